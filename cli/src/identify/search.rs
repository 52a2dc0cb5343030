//! Trying chips on the channels that behave like a bus, until one convinces or the capture ends.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::ControlFlow;

use segspec_codegen::model::Chip;
use segspec_sim::Instant;

use super::trace::{self, Trace};
use super::trial::{self, Verdict};
use crate::capture::{Capture, Lines};
use crate::failure::Failure;

/// Bounds on the signals that are watched, and on those with edges that are tried as lines.
const MOST_WATCHED: usize = 512;
const MOST_TRIED: usize = 32;
/// The percentage of edges in step with a clock, below which a line is not its data.
const LEAST_STEP: usize = 20;

pub struct Fit<'c> {
    pub chip: &'c Chip,
    /// As the capture's signals.
    pub lines: Lines<usize>,
    pub verdict: Verdict,
    step: usize,
}

impl Fit<'_> {
    fn merit(&self) -> usize {
        self.verdict.score * self.step
    }
}

pub struct Search<'c> {
    chips: &'c [&'c Chip],
    /// Lines that are already known.
    given: Lines<usize>,
    resolution: i64,
    /// By signal.
    pub traces: Vec<(usize, Trace)>,
    /// The chips that fit the best clock and data lines, best first.
    pub fits: Vec<Fit<'c>>,
}

impl<'c> Search<'c> {
    pub fn run(
        capture: &mut dyn Capture,
        chips: &'c [&'c Chip],
        given: Lines<usize>,
    ) -> Result<Self, Failure> {
        let all: BTreeSet<_> = capture.channels().iter().map(|channel| channel.signal).collect();
        let watched: BTreeSet<_> =
            all.into_iter().take(MOST_WATCHED).chain(given.into_iter().flatten()).collect();
        let signals: Vec<_> = watched.iter().copied().map(Some).collect();
        let traces = watched.into_iter().map(|signal| (signal, Trace::default())).collect();
        let resolution = capture.resolution().ceil() as i64;
        let mut search = Self { chips, given, resolution, traces, fits: Vec::new() };
        let mut end = Instant::default();
        capture.stream(&signals, &mut |time, levels| {
            end = time;
            Ok(search.record(time, levels))
        })?;
        if !search.is_convinced() {
            search.try_all(None, end);
        }
        Ok(search)
    }

    fn is_convinced(&self) -> bool {
        self.fits.first().is_some_and(|best| best.verdict.is_convincing())
    }

    fn record(&mut self, time: Instant, levels: &[Option<bool>]) -> ControlFlow<()> {
        let mut full = Vec::new();
        for (place, ((_, trace), level)) in self.traces.iter_mut().zip(levels).enumerate() {
            full.extend(level.is_some_and(|high| trace.record(time, high)).then_some(place));
        }
        for place in full {
            // A busy channel that leads nowhere is looked at less and less often.
            let (signal, trace) = &self.traces[place];
            if 8usize.pow((trace.restarts + 1).ilog(8)) == trace.restarts + 1 {
                self.try_all(Some(*signal), time);
            }
            if self.is_convinced() {
                return ControlFlow::Break(());
            }
            self.traces[place].1.restart(time);
        }
        ControlFlow::Continue(())
    }

    /// The channels that may be a line.
    fn choices(&self, line: usize) -> impl Iterator<Item = (usize, &Trace)> {
        let is_allowed = move |signal| {
            self.given[line].map_or(!self.given.contains(&Some(signal)), |given| given == signal)
        };
        let traces = self.traces.iter().map(|(signal, trace)| (*signal, trace));
        traces.filter(move |(signal, trace)| trace.edges_kept() > 1 && is_allowed(*signal)).take(MOST_TRIED)
    }

    /// Tries each choice of lines, or each in which this signal sets the pace: as the clock, or as a UART.
    fn try_all(&mut self, with: Option<usize>, now: Instant) {
        let mut rounds = Vec::new();
        for data in self.choices(1).filter(|data| with.is_none_or(|with| with == data.0)) {
            rounds.push(self.try_lines([None, Some(data), None], 100, 0, now));
        }
        for clock in self.choices(0).filter(|clock| with.is_none_or(|with| with == clock.0)) {
            let Some(reach) = clock.1.gap(90).map(|gap| gap.saturating_mul(4)) else { continue };
            for data in self.choices(1).filter(|data| data.0 != clock.0) {
                let step = data.1.step_with(clock.1, reach);
                if step < LEAST_STEP {
                    continue;
                }
                let mut fits = self.try_lines([Some(clock), Some(data), None], step, 0, now);
                for strobe in self.choices(2).filter(|strobe| ![clock.0, data.0].contains(&strobe.0)) {
                    let Some(clocks) = strobe.1.frames_of(clock.1) else { continue };
                    fits.extend(self.try_lines([Some(clock), Some(data), Some(strobe)], step, clocks, now));
                }
                rounds.push(fits);
            }
        }
        rounds.push(std::mem::take(&mut self.fits));
        let mut fits =
            rounds.into_iter().max_by_key(|fits| fits.iter().map(Fit::merit).max()).unwrap_or_default();
        fits.sort_by_key(|fit| {
            (Reverse(fit.verdict.score), trial::takes_anything(fit.chip), Reverse(fit.verdict.coverage))
        });
        let (best, mut listed) = (fits.first().map_or(0, |fit| fit.verdict.score), BTreeSet::new());
        fits.retain(|fit| 2 * fit.verdict.score >= best && listed.insert(&fit.chip.about.id));
        self.fits = fits;
    }

    fn try_lines(
        &self,
        lines: Lines<(usize, &Trace)>,
        step: usize,
        usual_clocks: usize,
        now: Instant,
    ) -> Vec<Fit<'c>> {
        let samples = trace::samples(lines.map(|line| line.map(|(_, trace)| trace)), now);
        let lines = lines.map(|line| line.map(|(signal, _)| signal));
        let has_these =
            |chip: &&Chip| chip.bus.lines().map(|pin| pin.is_some()) == lines.map(|line| line.is_some());
        let fit = |chip| {
            Some(Fit {
                chip,
                lines,
                step,
                verdict: trial::run(chip, &samples, usual_clocks, self.resolution)?,
            })
        };
        self.chips.iter().copied().filter(has_these).filter_map(fit).collect()
    }
}
