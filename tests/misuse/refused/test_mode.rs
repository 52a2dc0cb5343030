segspec::chip!("aip1640");

fn main() {
    let _ = aip1640::DataCommand::new().test_mode(); //~ E0599 test_mode
}
