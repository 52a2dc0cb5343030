segspec::chip!("tm1637-clock"); //~ this describes a board, so use `board!`
segspec::board!("tm1637-clok"); //~ there is no built-in chip or board `tm1637-clok`

fn main() {}
