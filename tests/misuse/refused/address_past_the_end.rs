segspec::chip!("aip1635");

fn main() {
    let _ = aip1635::Address::at::<4>(); //~ E0080 this address is past the end of the chip's RAM
}
