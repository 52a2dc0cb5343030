// It is here, in a build of its own, since the feature would otherwise reach the tour and slow its build.
segspec::chip!("aip1612");
segspec::board!("tm1638-led-and-key");

fn loggable<T: defmt::Format>() {}

fn main() {
    loggable::<(aip1612::Mode, aip1612::DataCommand, aip1612::mode_7x10::Ram)>();
    loggable::<(aip1612::Keys, aip1612::Address, tm1638_led_and_key::Icon)>();
    loggable::<(segspec::Error<u8>, segspec::Time, segspec::Number<u32>)>();
}
