use segspec::WriteOnly;
use segspec_sim::{Delay, Pin};

segspec::chip!("aip1635");

fn run(clk: Pin, dio: Pin, delay: Delay) {
    let _ = aip1635::Aip1635::new(clk, WriteOnly::new(dio), delay).read_keys(); //~ E0277 InputPin
}

fn main() {}
