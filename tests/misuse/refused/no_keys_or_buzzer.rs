segspec::chip!("aip1640");

fn run(chip: &mut aip1640::Aip1640<impl segspec::bus::ReadBus<aip1640::Chip>>) {
    let _ = chip.read_keys();
    let _ = chip.silence();
    let _ = aip1640::Beep::OneSecond;
}

fn main() {}
