//! A use of every public item of 24b576b, and of every kind of generated item.

mod buses;
mod descriptions;
mod display;
mod driver;
mod generated;
mod simulator;

type Outcome = Result<(), Box<dyn std::error::Error>>;

segspec::chip!("aip1612");
segspec::chip!("aip1640");
segspec::chip!("aip1642");
segspec::chip!("ht16k33");
segspec::chip!("max7219");
segspec::chip!("tm1637");
segspec::chip!("tm1638");
segspec::board!("aip1642-panel");
segspec::board!("ht16k33-14-segment");
segspec::board!("max7219-4-matrix");
segspec::board!("tm1637-clock");
segspec::board!("tm1637-decimal");
segspec::board!("tm1638-led-and-key");
