//! Holding the times between edges to the datasheet's minima.

use segspec_codegen::machine::Judge;
use segspec_codegen::model::{self, Nanos};

use super::Log;
use crate::{Instant, Rule};

/// Who puts a bit on the data line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sender {
    Host,
    /// The chip acknowledges.
    Ack,
    /// The chip replies.
    Reply,
}

/// When each thing last happened, if that still matters.
#[derive(Default)]
pub struct Timing {
    limits: model::Timing,
    periods: [Nanos; 2],
    resolution: i64,
    pub powered: Option<Instant>,
    rise: Option<Instant>,
    fall: Option<Instant>,
    data: Option<Instant>,
    sampled: Option<Instant>,
    start: Option<Instant>,
    end: Option<Instant>,
}

impl Timing {
    pub fn new(limits: model::Timing, resolution: i64) -> Self {
        Self { limits, periods: [limits.clock_period(), limits.read_period()], resolution, ..Self::default() }
    }

    /// A span between sampled edges is off by less than one sample either way.
    fn check(&self, log: &mut Log, rule: Rule, since: Option<Instant>, now: Instant, least: Nanos) {
        let Some(since) = since else { return };
        let (measured, required) = (now.picos_since(since), least.0 as i64 * 1000);
        if measured.saturating_add(self.resolution.max(1)) <= required {
            log.fault(now, rule, || {
                format!("measured {}, needs at least {least}", Nanos(measured.max(0) as u64 / 1000))
            });
        } else if measured - self.resolution < required && required > 0 && self.resolution > required / 20 {
            log.unjudged.insert(rule);
        }
    }

    /// `strobe` or a start condition opens a frame.
    pub fn frame_start(&mut self, log: &mut Log, now: Instant) {
        self.check(log, Rule::PowerOn, self.powered, now, self.limits.power_on);
        self.check(log, Rule::FrameGap, self.end, now, self.limits.frame_gap);
        (self.start, self.end, self.rise, self.fall) = (Some(now), None, None, None);
    }

    /// A stop condition, or a start inside a frame.
    pub fn condition(&mut self, log: &mut Log, now: Instant) {
        self.check(log, Rule::StartStop, self.rise, now, self.limits.start_stop);
        self.sampled = None;
    }

    pub fn frame_end(&mut self, log: &mut Log, now: Instant) {
        self.check(log, Rule::ClockToStrobe, self.rise, now, self.limits.clock_to_strobe);
        (self.start, self.end) = (None, Some(now));
    }

    pub fn data(&mut self, log: &mut Log, now: Instant) {
        let sampled = self.sampled.take();
        self.check(log, Rule::Hold, sampled, now, self.limits.hold);
        self.data = Some(now);
    }

    pub fn clock_rise(&mut self, log: &mut Log, now: Instant, sender: Sender) {
        let [period, read_period] = self.periods;
        self.check(log, Rule::ClockLow, self.fall, now, self.limits.clock_low);
        self.check(log, Rule::ClockPeriod, self.rise, now, period);
        match sender {
            Sender::Host => self.check(log, Rule::Setup, self.data, now, self.limits.setup),
            Sender::Reply => self.check(log, Rule::ReadPeriod, self.rise, now, read_period),
            Sender::Ack => {}
        }
        (self.rise, self.sampled) = (Some(now), Some(now).filter(|_| sender == Sender::Host));
    }

    pub fn clock_fall(&mut self, log: &mut Log, now: Instant) {
        let start = self.start.take();
        self.check(log, Rule::StartStop, start, now, self.limits.start_stop);
        self.check(log, Rule::ClockHigh, self.rise, now, self.limits.clock_high);
        self.fall = Some(now);
    }

    /// The clock falls for the first bit of a reply.
    pub fn reply_start(&self, log: &mut Log, now: Instant) {
        self.check(log, Rule::ReadWait, self.rise, now, self.limits.read_wait);
    }
}
