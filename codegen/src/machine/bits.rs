//! Frames that are not whole bytes.

use super::{Instant, Judge, LONGEST_MEANING, Machine, Progress, Rule, find};

#[derive(Default)]
pub struct Gathered {
    /// The bits of the command, or of the data byte, so far.
    value: u32,
    count: u32,
    /// The frame as a report lists it: the command as a number, and then the data.
    listed: Vec<u8>,
}

impl Machine {
    /// Takes a bit of a frame.
    pub fn bit(&mut self, log: &mut impl Judge, now: Instant, bit: bool) {
        let (value, count) = (self.bits.value << 1 | u32::from(bit), self.bits.count + 1);
        let is_complete = match self.progress {
            Progress::Start | Progress::Partial(_) => {
                let may_go_on = self.chip.commands.iter().any(|command| command.width > count);
                let is_complete = !may_go_on || find(&self.chip, value, count).is_some();
                if is_complete {
                    self.progress = Progress::Ignored;
                    self.run(log, now, value, count);
                }
                is_complete
            }
            Progress::Data(bytes) => {
                if count % (8 / self.step as u32) == 0 {
                    self.store_part(log, now, value as u8);
                }
                self.progress = Progress::Data(bytes + usize::from(count == 1));
                count == 8
            }
            Progress::Complete => {
                return log
                    .fault(now, Rule::FrameTooLong, || "bits follow a command that takes no data".into());
            }
            Progress::Ignored => return,
        };
        (self.bits.value, self.bits.count) = if is_complete { (0, 0) } else { (value, count) };
        if is_complete && self.bits.listed.len() < LONGEST_MEANING {
            self.bits.listed.extend(&value.to_be_bytes()[4 - count.div_ceil(8) as usize..]);
        }
    }

    /// The frame so far. Data that is less than a byte has that byte's highest bits.
    pub fn listed_bits(&self) -> Vec<u8> {
        let Gathered { value, count, listed } = &self.bits;
        let rest =
            (*count > 0 && matches!(self.progress, Progress::Data(_))).then(|| (value << (8 - count)) as u8);
        listed.iter().copied().chain(rest).collect()
    }

    pub(super) fn bits_are_whole(&self, log: &mut impl Judge, now: Instant) {
        let unit = if let Progress::Data(_) = self.progress { 8 / self.step as u32 } else { u32::MAX };
        if let left @ 1.. = self.bits.count % unit {
            log.fault(now, Rule::FrameCutShort, || format!("the frame ends with {left} bits left over"));
        }
    }
}
