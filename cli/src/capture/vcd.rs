//! Value change dumps.
//!
//! The `vcd` crate refuses what analysers write: names with spaces, and sigrok's `META` line.

use std::collections::HashMap;
use std::io::BufRead;

use super::{Capture, Channel, Input, Lines, SampleRate, Sink, instant};
use crate::failure::Failure;

/// What is kept of one word, and of one declaration, so that memory stays flat.
const LONGEST: usize = 4096;

pub struct Vcd<'a> {
    input: Input<'a>,
    text: Box<dyn BufRead>,
    line: u64,
    word: Vec<u8>,
    channels: Vec<Channel>,
    /// Each signal's identifier code.
    codes: Vec<Vec<u8>>,
    tick: f64,
    rate: Option<SampleRate>,
}

impl<'a> Vcd<'a> {
    pub fn open(input: Input<'a>) -> Result<Self, Failure> {
        let (text, rate) = (input.text()?, input.rate);
        let mut vcd = Self {
            input,
            text,
            line: 1,
            word: Vec::new(),
            channels: Vec::new(),
            codes: Vec::new(),
            tick: 0.0,
            rate,
        };
        vcd.read_header()?;
        Ok(vcd)
    }

    fn broken(&self, what: impl std::fmt::Display) -> Failure {
        self.input.broken_at(self.line, what)
    }

    fn unexpected(&self, expected: &str) -> Failure {
        self.broken(format_args!("expected {expected}, found `{}`", String::from_utf8_lossy(&self.word)))
    }

    /// Reads the next word into `word`, and says whether there was one.
    fn next_word(&mut self) -> Result<bool, Failure> {
        self.word.clear();
        loop {
            let buffer = self.text.fill_buf().map_err(|error| self.input.unreadable(error))?;
            let blank = if self.word.is_empty() {
                buffer.iter().take_while(|byte| byte.is_ascii_whitespace()).count()
            } else {
                0
            };
            let length = buffer[blank..].iter().take_while(|byte| !byte.is_ascii_whitespace()).count();
            self.line += buffer[..blank].iter().filter(|&&byte| byte == b'\n').count() as u64;
            self.word.extend(&buffer[blank..blank + length.min(LONGEST - self.word.len())]);
            let is_complete = buffer.is_empty() || blank + length < buffer.len();
            self.text.consume(blank + length);
            if is_complete {
                return Ok(!self.word.is_empty());
            }
        }
    }

    /// The words up to the next `$end`.
    fn declaration(&mut self) -> Result<Vec<String>, Failure> {
        let (mut words, line) = (Vec::new(), self.line);
        while self.next_word()? {
            if self.word == b"$end" {
                return Ok(words);
            }
            words.extend((words.len() < LONGEST).then(|| String::from_utf8_lossy(&self.word).into_owned()));
        }
        Err(self.input.broken_at(line, "the file ends before this declaration's `$end`"))
    }

    fn read_header(&mut self) -> Result<(), Failure> {
        let (mut scopes, mut signals) = (Vec::new(), HashMap::new());
        loop {
            if !self.next_word()? {
                return Err(self.broken("the file ends before `$enddefinitions`"));
            }
            if self.word == b"META" {
                self.next_word()?;
                self.next_word()?;
                continue;
            }
            if !self.word.starts_with(b"$") {
                return Err(self.unexpected("a declaration"));
            }
            let (keyword, words) = (self.word.to_ascii_lowercase(), self.declaration()?);
            match (&keyword[..], &words[..]) {
                (b"$enddefinitions", _) if self.tick > 0.0 => return Ok(()),
                (b"$enddefinitions", _) => return Err(self.broken("the header has no `$timescale`")),
                (b"$timescale", _) => {
                    self.tick = timescale(&words.concat())
                        .ok_or_else(|| self.broken("this is not a timescale such as `10 ns`"))?
                }
                // sigrok's ticks are finer than its samples, and it says so here.
                (b"$comment", [first, .., at, number, unit]) if first == "Acquisition" && at == "at" => {
                    self.rate = self.rate.or(format!("{number}{unit}").parse().ok());
                }
                (b"$scope", _) => scopes.push(words.last().cloned().unwrap_or_default()),
                (b"$upscope", _) => drop(scopes.pop()),
                (b"$var", [kind, width, code, name @ ..])
                    if width == "1" && kind != "real" && !name.is_empty() =>
                {
                    let signal = *signals.entry(code.clone()).or_insert_with(|| {
                        self.codes.push(code.clone().into_bytes());
                        self.codes.len() - 1
                    });
                    let name = name.join(" ").replace(" [", "[");
                    let path = scopes.iter().chain([&name]).cloned().collect::<Vec<_>>().join(".");
                    self.channels.push(Channel { name, path, signal });
                }
                (b"$var", [] | [_] | [_, _] | [_, _, _]) => {
                    return Err(self.broken("`$var` needs a type, a width, a code and a name"));
                }
                _ => {}
            }
        }
    }
}

/// In picoseconds.
fn timescale(text: &str) -> Option<f64> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic)?);
    let step = ["fs", "ps", "ns", "us", "ms", "s"].iter().position(|name| name.eq_ignore_ascii_case(unit))?;
    Some(number.parse::<f64>().ok()? * 1000f64.powi(step as i32 - 1)).filter(|&tick| tick > 0.0)
}

impl Capture for Vcd<'_> {
    fn channels(&self) -> &[Channel] {
        &self.channels
    }

    fn resolution(&self) -> f64 {
        // Samples that fall between ticks are rounded to them.
        let rounded =
            |period: f64| if (period / self.tick).fract() == 0.0 { period } else { period + self.tick };
        self.rate.map_or(self.tick, |rate| rounded(rate.period()))
    }

    fn stream(&mut self, signals: Lines<usize>, sink: Sink<'_>) -> Result<(), Failure> {
        let codes = signals.map(|signal| signal.map(|signal| self.codes[signal].clone()));
        let (mut now, mut levels) = (Default::default(), [None; 3]);
        while self.next_word()? {
            let (value, code_start) = match self.word[..] {
                [b'#', ref digits @ ..] => {
                    let ticks = str::from_utf8(digits).ok().and_then(|digits| digits.parse::<u64>().ok());
                    let next = ticks
                        .and_then(|ticks| instant(ticks as f64, self.tick))
                        .ok_or_else(|| self.unexpected("a time within 100 days"))?;
                    if next < now {
                        return Err(self.broken("time runs backwards; is the file cut short?"));
                    }
                    if next > now {
                        sink(std::mem::replace(&mut now, next), levels)?;
                    }
                    continue;
                }
                [b'$', ..] => {
                    if self.word == b"$comment" {
                        self.declaration()?;
                    }
                    continue;
                }
                [b'b' | b'B' | b'r' | b'R' | b's' | b'S', ..] => {
                    let lowest_bit = self.word[self.word.len() - 1];
                    self.next_word()?;
                    (lowest_bit, 0)
                }
                [value, ..] if b"01xXzZuUwWlLhH-".contains(&value) => (value, 1),
                _ => return Err(self.unexpected("a time or a value")),
            };
            let code = &self.word[code_start..];
            if code.is_empty() {
                return Err(self.broken("this value names no signal; is the file cut short?"));
            }
            for (level, _) in levels.iter_mut().zip(&codes).filter(|(_, own)| own.as_deref() == Some(code)) {
                // A line that nothing drives is high, by its pull-up.
                *level = b"01zlh".contains(&value.to_ascii_lowercase()).then_some(!b"0lL".contains(&value));
            }
        }
        sink(now, levels)
    }
}
