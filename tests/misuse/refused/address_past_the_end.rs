segspec::chip!("aip1635");

fn main() {
    let _ = aip1635::Address::at::<4>();
}
