segspec::chip!("aip1640");
segspec::chip!("aip1635");

fn run(chip: &mut aip1640::Aip1640<impl segspec::bus::Bus<aip1640::Chip>>) {
    let _ = chip.send(aip1635::DisplayControl::new()); //~ E0277 is not a command of
    let _ = chip.write(aip1635::Address::FIRST, &[]); //~ E0308
    let _ = chip.set_brightness(aip1635::Brightness::Duty1of16); //~ E0308
}

fn main() {}
