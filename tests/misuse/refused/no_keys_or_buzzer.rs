segspec::chip!("aip1640");

fn run(chip: &mut aip1640::Aip1640<impl segspec::bus::ReadBus<aip1640::Chip>>) {
    let _ = chip.read_keys(); //~ E0599 read_keys
    let _ = chip.silence(); //~ E0277 has no buzzer
    let _ = aip1640::Beep::OneSecond; //~ E0433 Beep
}

fn main() {}
