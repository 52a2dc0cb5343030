//! sigrok's `.sr`: a zip file of metadata and chunks of raw samples.

use std::fs::File;
use std::io::{BufReader, Read};

use zip::ZipArchive;

use super::{Capture, Channel, Input, Lines, SampleRate, Sink, instant};
use crate::failure::Failure;

const WIDEST_UNIT: usize = 1024;
/// Samples that are compared with their predecessors in one go. Most of a capture is silence.
const STRIDE: usize = 64;

pub struct Session<'a> {
    input: Input<'a>,
    archive: ZipArchive<BufReader<File>>,
    channels: Vec<Channel>,
    chunks: Vec<String>,
    unit: usize,
    rate: SampleRate,
}

impl<'a> Session<'a> {
    pub fn open(input: Input<'a>) -> Result<Self, Failure> {
        let archive = ZipArchive::new(BufReader::new(input.file()?));
        let mut archive = archive.map_err(|error| {
            input.broken(format_args!(
                "the zip directory at the end of the file is missing or damaged ({error})"
            ))
        })?;
        let mut bytes = Vec::new();
        let entry = archive
            .by_name("metadata")
            .map_err(|_| input.broken("this zip file has no `metadata`, so it is no sigrok session"))?;
        entry
            .take(1 << 20)
            .read_to_end(&mut bytes)
            .map_err(|error| input.broken(format_args!("`metadata`: {error}")))?;
        let metadata = String::from_utf8_lossy(&bytes);

        let device = metadata
            .lines()
            .skip_while(|line| !line.starts_with("[device"))
            .skip(1)
            .take_while(|line| !line.starts_with('['));
        let pairs: Vec<_> = device
            .filter_map(|line| line.split_once('='))
            .map(|(key, value)| (key.trim(), value.trim()))
            .collect();
        let get = |wanted: &str| pairs.iter().find(|(key, _)| *key == wanted).map(|&(_, value)| value);
        let prefix = get("capturefile").ok_or_else(|| input.broken("`metadata` names no logic data"))?;
        let unit = get("unitsize")
            .and_then(|size| size.parse().ok())
            .filter(|size| (1..=WIDEST_UNIT).contains(size));
        let unit = unit.ok_or_else(|| {
            input.broken(format_args!("`metadata` needs a `unitsize` from 1 to {WIDEST_UNIT}"))
        })?;
        let rate = input.rate.or_else(|| get("samplerate")?.parse().ok()).ok_or_else(|| input.no_rate())?;
        let probes = pairs.iter().filter_map(|(key, name)| {
            Some((key.strip_prefix("probe")?.parse::<usize>().ok()?.checked_sub(1)?, name))
        });
        let channels =
            probes.filter(|&(bit, _)| bit < 8 * unit).map(|(bit, name)| Channel::flat(bit, name)).collect();

        let numbered = (1..).map(|number| format!("{prefix}-{number}"));
        let is_there = |name: &String| archive.index_for_name(name).is_some();
        let chunks: Vec<_> =
            [prefix.to_string()].into_iter().filter(is_there).chain(numbered.take_while(is_there)).collect();
        let listed = archive
            .file_names()
            .flatten()
            .filter(|name| name.starts_with(&format!("{prefix}-")) || name == prefix)
            .count();
        if chunks.is_empty() || chunks.len() < listed {
            return Err(input.broken(format_args!("the chunk `{prefix}-{}` is missing", chunks.len() + 1)));
        }
        input
            .progress
            .set_length(archive.decompressed_size().map_or(0, |size| size.try_into().unwrap_or(u64::MAX)));
        Ok(Self { input, archive, channels, chunks, unit, rate })
    }
}

impl Capture for Session<'_> {
    fn channels(&self) -> &[Channel] {
        &self.channels
    }

    fn resolution(&self) -> f64 {
        self.rate.period()
    }

    fn stream(&mut self, signals: Lines<usize>, sink: Sink<'_>) -> Result<(), Failure> {
        let (input, unit, period) = (self.input, self.unit, self.rate.period());
        let time = |index: u64| {
            instant(index as f64, period).ok_or_else(|| input.broken("the capture is longer than 100 days"))
        };
        let (mut index, mut last) = (0u64, [None; 3]);
        // A sample may straddle two reads, or two chunks.
        let mut buffer = Vec::new();
        for name in &self.chunks {
            let damaged = |index, error: &dyn std::fmt::Display| {
                input.broken(format_args!("`{name}`, near sample {index}: {error}"))
            };
            let mut chunk =
                input.progress.wrap_read(self.archive.by_name(name).map_err(|error| damaged(index, &error))?);
            while chunk
                .by_ref()
                .take(1 << 18)
                .read_to_end(&mut buffer)
                .map_err(|error| damaged(index, &error))?
                > 0
            {
                let whole = buffer.len() / unit * unit;
                for block in buffer[..whole].chunks(STRIDE * unit) {
                    let is_steady = block[unit..] == block[..block.len() - unit];
                    for (sample, offset) in
                        block.chunks(unit).take(if is_steady { 1 } else { STRIDE }).zip(0..)
                    {
                        let levels = signals.map(|bit| bit.map(|bit| sample[bit / 8] >> (bit % 8) & 1 == 1));
                        if std::mem::replace(&mut last, levels) != levels {
                            sink(time(index + offset)?, levels)?;
                        }
                    }
                    index += (block.len() / unit) as u64;
                }
                buffer.drain(..whole);
            }
        }
        if !buffer.is_empty() {
            return Err(input.broken(format_args!("the data ends inside sample {index}")));
        }
        sink(time(index)?, last)
    }
}
