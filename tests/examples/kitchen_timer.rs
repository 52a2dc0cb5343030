//! A kitchen timer. S1 chooses minutes or seconds, S2 counts them up, and S3 starts and stops.

use segspec::KeyEvent::{Press, Repeat};
use segspec::{Blink, DisplayError, KeepMarks, Keypad, Millis, Separator, Time, bus::ReadBus};

segspec::board!("aip1612-panel");
use aip1612_panel::{Display, Key, chip::Beep, chip::Chip};

/// The main loop. `clock` gives the time, every 10 ms or so.
pub fn run<B: ReadBus<Chip>>(
    mut display: Display<B>,
    clock: impl Iterator<Item = Millis>,
) -> Result<(), DisplayError<B::Error>> {
    let (mut keypad, blink) = (Keypad::new(), Blink::new(Millis(400), Millis(0)));
    // `tick` is when the current second began, while the timer runs.
    let (mut time, mut field, mut tick) = ([0u8, 0], 0, None);
    for now in clock {
        for event in keypad.poll(display.read_keys()?, now) {
            match event {
                Press(Key::S3) => tick = tick.xor(Some(now)).filter(|_| time != [0, 0]),
                _ if tick.is_some() => {}
                Press(Key::S1) => field ^= 1,
                Press(Key::S2) | Repeat(Key::S2) => time[field] = (time[field] + 1) % 60,
                _ => {}
            }
        }
        if let Some(Millis(began)) = tick.filter(|&began| now.since(began).0 >= 1000) {
            time = if time[1] > 0 { [time[0], time[1] - 1] } else { [time[0] - 1, 59] };
            tick = (time != [0, 0]).then_some(Millis(began.wrapping_add(1000)));
            if tick.is_none() {
                display.driver_mut().beep(Beep::ALL[0])?;
            }
        }
        display.draw_in(..4, Time::new(time[0], time[1]).zero_padded().separator(Separator::Point))?;
        if tick.is_none() && !blink.is_lit(now) {
            display.draw_in(2 * field..2 * field + 2, KeepMarks("  "))?;
        }
        display.flush()?;
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let sim = segspec_sim::Sim::new("aip1612-panel")?;
    sim.press("S2");
    run(Display::new(sim.clk(), sim.data(), sim.delay()), (0..2000).step_by(10).map(Millis))?;
    print!("{}", sim.picture());
    Ok(())
}
