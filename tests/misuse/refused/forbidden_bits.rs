segspec::chip!("aip1635");

fn run(chip: &mut aip1635::Aip1635<impl segspec::bus::Bus<aip1635::Chip>>) {
    let _ = chip.send(aip1635::DataCommand(0x41)); //~ E0603 DataCommand
    let _ = chip.send(0x43u8); //~ E0277 `u8` is not a command of
}

fn main() {}
