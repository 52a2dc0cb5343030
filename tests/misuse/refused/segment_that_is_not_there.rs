segspec::chip!("aip1612");
use aip1612::{mode_4x13, mode_7x10};

fn main() {
    let _ = mode_4x13::Segment::Seg11; //~ E0599 Seg11
    let _ = mode_7x10::Segment::Seg12; //~ E0599 Seg12
    let _ = mode_4x13::Grid::Grid5; //~ E0599 Grid5
    let _ = mode_7x10::Ram::BLANK.with(mode_7x10::Grid::Grid7, mode_4x13::Segment::Seg14); //~ E0308
}
