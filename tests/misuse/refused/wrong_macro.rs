segspec::chip!("tm1637-clock");
segspec::board!("tm1637-clok");

fn main() {}
