//! CSV, with a row for each sample (sigrok, Digilent) or for each change (Saleae Logic, DSView).

mod head;

use std::io::{BufRead, Read};

use chrono::{DateTime, FixedOffset};
use csv::{ByteRecord, ReaderBuilder};

use self::head::{Unit, cells, delimiter, head, number, time_unit, timestamp};
use super::{Capture, Channel, Input, PICOS_PER_SECOND, SampleRate, Sink, grid, instant};
use crate::failure::Failure;

/// How much of the file the header must be within.
const HEAD_BYTES: u64 = 1 << 16;
/// How many rows an unstated sample rate is worked out from.
const PROBE_ROWS: usize = 20_000;

type Rows = csv::Reader<Box<dyn BufRead>>;

pub struct Csv<'a> {
    input: Input<'a>,
    delimiter: u8,
    /// Lines and bytes before the first row of data.
    skipped: (u64, u64),
    columns: usize,
    channels: Vec<Channel>,
    /// Its times count in `step`s. Without one, a row is one `step`.
    time_column: Option<usize>,
    /// The first row's time, where times are dates.
    origin: Option<DateTime<FixedOffset>>,
    step: f64,
    resolution: f64,
}

impl<'a> Csv<'a> {
    pub fn open(input: Input<'a>) -> Result<Self, Failure> {
        let mut bytes = Vec::new();
        input.text()?.take(HEAD_BYTES).read_to_end(&mut bytes).map_err(|error| input.unreadable(error))?;
        let head = head(&bytes);
        let first_row = head.first_row.ok_or_else(|| {
            input.broken("no row of samples was found; expected a VCD, sigrok session or CSV file")
        })?;
        let delimiter = delimiter(first_row);
        let first_cells = cells(first_row, delimiter);
        let columns = first_cells.len();
        let names = head.header.map(|header| cells(header, delimiter)).unwrap_or_default();
        let period = input.rate.or(head.rate).map(SampleRate::period);
        let timed = names
            .iter()
            .take(columns)
            .enumerate()
            .filter_map(|(column, label)| Some((column, time_unit(label)?)));
        // Further right, a label such as `sample_clk` is a channel's.
        let timed = timed.filter(|(column, unit)| {
            *column == 0 || matches!(unit, Unit::Picos(_)) || names[*column].chars().all(char::is_alphabetic)
        });
        // A count of samples is the last resort where no rate is known.
        let (time_column, unit) =
            timed.min_by_key(|(_, unit)| matches!(unit, Unit::Samples) && period.is_none()).unzip();
        let origin = time_column.and_then(|column| timestamp(first_cells[column].as_bytes()));
        // sigrok's header may have only the word "logic", and the names in a comment.
        let mut listed = head.listed_names();
        let channels =
            (0..columns).filter(|&column| Some(column) != time_column).enumerate().map(|(index, column)| {
                let listed = listed.next();
                let own =
                    names.get(column).map(String::as_str).filter(|name| !name.eq_ignore_ascii_case("logic"));
                Channel::flat(column, own.or(listed).unwrap_or(&format!("D{index}")))
            });
        let channels = channels.collect();

        let step = match (&unit, period) {
            _ if origin.is_some() => PICOS_PER_SECOND,
            (Some(Unit::Picos(picos)), _) => *picos,
            // sigrok then counts in the largest unit that fits in a sample.
            (Some(Unit::Unstated), Some(period)) if head.names.is_some() => {
                1000f64.powf(((period * 1.000_001).log10() / 3.0).floor())
            }
            (Some(Unit::Unstated), _) => PICOS_PER_SECOND,
            (Some(Unit::Samples) | None, period) => period.ok_or_else(|| input.no_rate())?,
        };
        let mut csv = Self {
            input,
            delimiter,
            skipped: head.skipped,
            columns,
            channels,
            time_column,
            origin,
            step,
            resolution: 0.0,
        };
        csv.resolution = period.map_or_else(|| csv.probe_resolution(), Ok)?;
        Ok(csv)
    }

    fn rows(&self) -> Result<Rows, Failure> {
        let mut text = self.input.text()?;
        std::io::copy(&mut text.by_ref().take(self.skipped.1), &mut std::io::sink())
            .map_err(|error| self.input.unreadable(error))?;
        Ok(ReaderBuilder::new().has_headers(false).flexible(true).delimiter(self.delimiter).from_reader(text))
    }

    /// Reads the next row that is neither empty nor a comment, and says whether there was one.
    fn next_row(&self, rows: &mut Rows, row: &mut ByteRecord) -> Result<bool, Failure> {
        while rows.read_byte_record(row).map_err(|error| self.input.unreadable(error))? {
            // A row with a damaged time, such as a spreadsheet's #N/A, still ends in a level.
            let has_level = || row.iter().skip(1).any(|cell| level(cell.trim_ascii()).is_some());
            if !matches!(row[0].trim_ascii(), [] | [b';' | b'#', ..]) || has_level() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn steps(&self, time: &[u8]) -> Option<f64> {
        match self.origin {
            Some(origin) => Some((timestamp(time)? - origin).num_nanoseconds()? as f64 / 1e9),
            None => number(time),
        }
    }

    fn probe_resolution(&self) -> Result<f64, Failure> {
        let (mut rows, mut row) = (self.rows()?, ByteRecord::new());
        let (mut times, mut precision) = (Vec::new(), self.step);
        while times.len() < PROBE_ROWS && self.next_row(&mut rows, &mut row)? {
            let cell = self.time_column.and_then(|column| row.get(column)).unwrap_or_default();
            times.extend(self.steps(cell).map(|time| time * self.step));
            let text = String::from_utf8_lossy(cell.trim_ascii()).to_lowercase();
            let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
            let decimals =
                digits.split(['.', ',']).nth(1).and_then(|rest| rest.split(['z', '+', '-']).next());
            let decimals = decimals.map_or(0, |decimals| decimals.trim_end_matches('0').len());
            precision =
                precision.min(self.step * 10f64.powf(exponent.parse().unwrap_or(0.0) - decimals as f64));
        }
        Ok(grid::coarsest(&times, precision.max(1.0)))
    }
}

impl Capture for Csv<'_> {
    fn channels(&self) -> &[Channel] {
        &self.channels
    }

    fn resolution(&self) -> f64 {
        self.resolution
    }

    fn stream(&mut self, signals: &[Option<usize>], sink: Sink<'_>) -> Result<(), Failure> {
        let (mut rows, mut row) = (self.rows()?, ByteRecord::new());
        let (mut index, mut last, mut levels) = (0u64, None, vec![None; signals.len()]);
        while self.next_row(&mut rows, &mut row)? {
            let broken = |what: String| {
                self.input.broken_at(self.skipped.0 + row.position().map_or(0, csv::Position::line), what)
            };
            let wrong =
                |cell: &[u8], what| broken(format!("`{}` is not {what}", String::from_utf8_lossy(cell)));
            if row.len() < self.columns {
                return Err(broken(format!(
                    "this row has {} of {} columns; is the file cut short?",
                    row.len(),
                    self.columns
                )));
            }
            let cell = &row[self.time_column.unwrap_or(0)];
            let count = if self.time_column.is_some() { self.steps(cell) } else { Some(index as f64) };
            let time =
                count.and_then(|count| instant(count, self.step)).ok_or_else(|| wrong(cell, "a time"))?;
            let mut has_changed = false;
            for (known, column) in levels.iter_mut().zip(signals) {
                let new = match column.map(|column| row[column].trim_ascii()) {
                    Some(b"z" | b"Z") => Some(true),
                    Some(b"x" | b"X") | None => None,
                    Some(cell) if self.input.is_explored => level(cell),
                    Some(cell) => Some(level(cell).ok_or_else(|| wrong(cell, "a logic level, 0 or 1"))?),
                };
                has_changed |= std::mem::replace(known, new) != new;
            }
            if last.replace(time) > Some(time) {
                return Err(broken("time runs backwards".into()));
            }
            if has_changed && sink(time, &levels)?.is_break() {
                return Ok(());
            }
            index += 1;
        }
        last.map_or(Ok(()), |time| sink(time, &levels).map(drop))
    }
}

fn level(cell: &[u8]) -> Option<bool> {
    match cell {
        b"0" => Some(false),
        b"1" => Some(true),
        _ => number(cell).filter(|&value| value == 0.0 || value == 1.0).map(|value| value == 1.0),
    }
}
