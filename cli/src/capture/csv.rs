//! CSV, as sigrok exports it (a row for each sample) and as Saleae Logic does (one for each change).

use std::io::{BufRead, Read};

use csv::{ByteRecord, ReaderBuilder};

use super::{Capture, Channel, Input, Lines, PICOS_PER_SECOND, SampleRate, Sink, grid, instant};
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
    /// The first column is a time, in units of `step`. If not, a row is one `step`.
    has_time: bool,
    step: f64,
    resolution: f64,
}

/// What stands above the data.
#[derive(Default)]
struct Head<'t> {
    names: Option<&'t str>,
    rate: Option<SampleRate>,
    header: Option<&'t str>,
    first_row: Option<&'t str>,
    skipped: (u64, u64),
}

fn delimiter(line: &str) -> u8 {
    let mut outside_quotes = line.split('"').step_by(2).flat_map(str::bytes);
    b"\t;|"
        .iter()
        .copied()
        .find(|delimiter| outside_quotes.clone().any(|byte| byte == *delimiter))
        .or(outside_quotes.find(|&byte| byte == b','))
        .unwrap_or(b',')
}

fn cells(line: &str, delimiter: u8) -> Vec<String> {
    let mut reader =
        ReaderBuilder::new().has_headers(false).delimiter(delimiter).from_reader(line.as_bytes());
    let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
    let mut cells: Vec<String> = record.iter().map(|cell| cell.trim().trim_matches('"').into()).collect();
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    cells
}

fn number(cell: &[u8]) -> Option<f64> {
    let text = str::from_utf8(cell).ok()?.trim();
    text.parse().ok().or_else(|| text.replace(',', ".").parse().ok()).filter(|value: &f64| value.is_finite())
}

fn head(bytes: &[u8]) -> Head<'_> {
    let (mut head, mut title) = (Head::default(), None);
    for raw in bytes.split_inclusive(|&byte| byte == b'\n' || byte == b'\r') {
        let line = raw.utf8_chunks().next().map_or("", |chunk| chunk.valid()).trim();
        let fields = cells(line, delimiter(line));
        // A spreadsheet puts quotes round a comment, and separators after it.
        let comment = line.trim_start_matches('"');
        if comment.starts_with([';', '#']) || comment.starts_with("META ") {
            match comment.trim_matches([';', '#', ' ', '"', ',', '\t']).split_once(':') {
                Some((key, names)) if key.starts_with("Channels") => head.names = Some(names),
                Some((key, rate)) if key.to_lowercase().ends_with("samplerate") => {
                    head.rate = rate.parse().ok()
                }
                _ => {}
            }
        } else if fields.len() > 1
            && fields.iter().filter(|field| number(field.as_bytes()).is_some()).count() > 1
        {
            head.first_row = Some(line);
            break;
        } else if matches!(line, "0" | "1") {
            // A UART's one channel, under a name that would otherwise be a title.
            (head.header, head.first_row) = (title, Some(line));
            break;
        } else if fields.len() > 1 {
            head.header = Some(line);
        } else if !line.is_empty() {
            title = Some(line);
        }
        head.skipped = (head.skipped.0 + u64::from(raw.ends_with(b"\n")), head.skipped.1 + raw.len() as u64);
    }
    head
}

/// What a time column with this label counts in.
enum Unit {
    Picos(f64),
    Samples,
    Unstated,
}

fn time_unit(label: &str) -> Option<Unit> {
    let label = label.to_lowercase().replace(['\u{B5}', '\u{3BC}'], "u");
    let has = |names: &[&str]| label.split(|c: char| !c.is_alphabetic()).any(|word| names.contains(&word));
    let units = [
        ["ps", "picoseconds"],
        ["ns", "nanoseconds"],
        ["us", "microseconds"],
        ["ms", "milliseconds"],
        ["s", "seconds"],
    ];
    match units.iter().position(|names| has(names)) {
        Some(step) if has(&["time", "t", units[step][1]]) => Some(Unit::Picos(1000f64.powi(step as i32))),
        _ if has(&["sample", "samples"]) => Some(Unit::Samples),
        _ => has(&["time"]).then_some(Unit::Unstated),
    }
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
        let columns = cells(first_row, delimiter).len();
        let mut names = head.header.map(|header| cells(header, delimiter)).unwrap_or_default();
        let unit = names.first().and_then(|label| time_unit(label));
        let first = usize::from(unit.is_some());
        // sigrok's header has only the word "logic"; its names are in a comment.
        if names.iter().skip(first).all(|name| name.eq_ignore_ascii_case("logic")) {
            names.truncate(first);
            names.extend(
                head.names
                    .into_iter()
                    .flat_map(|names| names.split([',', ';', '\t']))
                    .map(|name| name.trim_matches([' ', '"']).into()),
            );
        }
        let channels = (first..columns)
            .map(|column| Channel::flat(column, names.get(column).unwrap_or(&format!("D{}", column - first))))
            .collect();

        let period = input.rate.or(head.rate).map(SampleRate::period);
        let step = match (&unit, period) {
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
            has_time: unit.is_some(),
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
            let has_level = row.iter().skip(1).any(|cell| matches!(cell.trim_ascii(), b"0" | b"1"));
            if has_level || !matches!(row[0].trim_ascii(), [] | [b';' | b'#', ..]) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn probe_resolution(&self) -> Result<f64, Failure> {
        let (mut rows, mut row) = (self.rows()?, ByteRecord::new());
        let (mut times, mut precision) = (Vec::new(), self.step);
        while times.len() < PROBE_ROWS && self.next_row(&mut rows, &mut row)? {
            times.extend(number(&row[0]).map(|time| time * self.step));
            let text = String::from_utf8_lossy(row[0].trim_ascii()).to_lowercase();
            let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
            let decimals =
                digits.split_once(['.', ',']).map_or(0, |(_, decimals)| decimals.trim_end_matches('0').len());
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

    fn stream(&mut self, signals: Lines<usize>, sink: Sink<'_>) -> Result<(), Failure> {
        let (mut rows, mut row) = (self.rows()?, ByteRecord::new());
        let (mut index, mut last) = (0u64, None);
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
            let count = if self.has_time { number(&row[0]) } else { Some(index as f64) };
            let time =
                count.and_then(|count| instant(count, self.step)).ok_or_else(|| wrong(&row[0], "a time"))?;
            let mut levels = [None; 3];
            for (level, column) in levels.iter_mut().zip(signals) {
                *level = match column.map(|column| row[column].trim_ascii()) {
                    Some(b"0") => Some(false),
                    Some(b"1" | b"z" | b"Z") => Some(true),
                    Some(b"x" | b"X") | None => None,
                    Some(cell) => return Err(wrong(cell, "a logic level, 0 or 1")),
                };
            }
            match last.replace((time, levels)) {
                Some((before, _)) if time < before => return Err(broken("time runs backwards".into())),
                Some((_, same)) if same == levels => {}
                _ => sink(time, levels)?,
            }
            index += 1;
        }
        last.map_or(Ok(()), |(time, levels)| sink(time, levels))
    }
}
