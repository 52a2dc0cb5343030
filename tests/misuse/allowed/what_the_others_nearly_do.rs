segspec::chip!("aip1612");

fn main() {
    assert_eq!(aip1612::Address::at::<13>().get(), 13);
    assert_eq!(aip1612::mode_6x11::Segment::Seg12 as u8, 11);
}
