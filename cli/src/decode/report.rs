//! Printing a decoded capture as it streams by, as text or as JSON.

use std::io::{self, BufWriter, Seek, Write};

use indicatif::ProgressBar;
use segspec_codegen::model::Model;
use segspec_sim::{Decoder, render};
use serde::Serialize;
use tempfile::SpooledTempFile;

use crate::output::hex;

/// Standard output, written around the progress bar.
struct Terminal(ProgressBar);

impl Write for Terminal {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.suspend(|| io::stdout().write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

/// A JSON array that waits on disk, so that memory stays flat and a broken file prints no half.
struct Spool(BufWriter<SpooledTempFile>, &'static str);

impl Spool {
    fn new() -> Self {
        Self(BufWriter::new(SpooledTempFile::new(1 << 20)), "\n")
    }

    fn push(&mut self, item: &impl Serialize) -> io::Result<()> {
        self.0.write_all(std::mem::replace(&mut self.1, ",\n").as_bytes())?;
        Ok(serde_json::to_writer(&mut self.0, item)?)
    }

    fn write_to(self, out: &mut impl Write) -> io::Result<()> {
        let mut file = self.0.into_inner()?;
        file.rewind()?;
        io::copy(&mut file, out).map(drop)
    }
}

/// Times are in seconds.
#[derive(Serialize)]
struct JsonFrame<'a> {
    time: f64,
    bytes: &'a [u8],
    meaning: &'a str,
}

#[derive(Serialize)]
struct JsonFault<'a> {
    time: f64,
    rule: &'a str,
    detail: &'a str,
}

/// Says which of a board's several chips is meant.
fn prefix(member: Option<u8>) -> String {
    member.map(|chip| format!("chip {chip}: ")).unwrap_or_default()
}

pub struct Report {
    out: BufWriter<Terminal>,
    /// Frames and faults.
    json: Option<[Spool; 2]>,
    frames: u64,
    faults: u64,
    notes: Vec<String>,
}

impl Report {
    pub fn new(json: bool, progress: ProgressBar) -> Self {
        let out = BufWriter::with_capacity(1 << 16, Terminal(progress));
        Self {
            out,
            json: json.then(|| [Spool::new(), Spool::new()]),
            frames: 0,
            faults: 0,
            notes: Vec::new(),
        }
    }

    pub fn note(&mut self, note: String) {
        self.notes.push(note);
    }

    pub fn add(&mut self, decoder: &mut Decoder, member: Option<u8>) -> io::Result<()> {
        let (frames, faults) = decoder.drain();
        for mut frame in frames {
            frame.meaning.insert_str(0, &prefix(member));
            self.frames += 1;
            match &mut self.json {
                Some([spool, _]) => spool.push(&JsonFrame {
                    time: frame.start.as_secs_f64(),
                    bytes: &frame.bytes,
                    meaning: &frame.meaning,
                })?,
                None => self
                    .out
                    .write_all(format!("{:>16}  {frame}  {}\n", frame.start, frame.meaning).as_bytes())?,
            }
        }
        for mut fault in faults {
            fault.detail.insert_str(0, &prefix(member));
            self.faults += 1;
            match &mut self.json {
                Some([_, spool]) => spool.push(&JsonFault {
                    time: fault.time.as_secs_f64(),
                    rule: &fault.rule.to_string(),
                    detail: &fault.detail,
                })?,
                None => self.out.write_all(
                    format!("{:>16}  FAULT {}: {}\n", fault.time, fault.rule, fault.detail).as_bytes(),
                )?,
            }
        }
        Ok(())
    }

    /// Gives the number of faults.
    pub fn finish(mut self, model: &Model, decoders: &[Decoder]) -> io::Result<u64> {
        let [ram, lit] =
            [Decoder::ram, Decoder::lit].map(|part| decoders.iter().flat_map(part).collect::<Vec<_>>());
        let mut notes = self.notes;
        for (chip, decoder) in decoders.iter().enumerate() {
            let prefix = prefix((decoders.len() > 1).then_some(chip as u8));
            notes.extend(decoder.notes().iter().map(|note| format!("{prefix}{note}")));
        }
        if self.frames == 0 {
            notes.push("no frame was found; are clock and data the right way round?".into());
        }
        let text =
            model.board().filter(|board| !board.digits.is_empty()).map(|board| render::text(board, &lit));
        let out = &mut self.out;
        if let Some([frames, faults]) = self.json {
            write!(out, "{{\"frames\": [")?;
            frames.write_to(out)?;
            write!(out, "],\n\"faults\": [")?;
            faults.write_to(out)?;
            let [ram, text, notes] =
                [serde_json::json!(ram), serde_json::json!(text), serde_json::json!(notes)];
            writeln!(out, "],\n\"ram\": {ram},\n\"text\": {text},\n\"notes\": {notes}}}")?;
        } else {
            let count =
                |count: u64, what: &str| format!("{count} {what}{}", if count == 1 { "" } else { "s" });
            writeln!(out, "\n{}, {}", count(self.frames, "frame"), count(self.faults, "fault"))?;
            notes.iter().try_for_each(|note| writeln!(out, "Note: {note}"))?;
            if !ram.is_empty() {
                writeln!(out, "RAM: {}", hex(ram))?;
            }
            text.iter().try_for_each(|text| writeln!(out, "Text: \"{text}\""))?;
            if model.board().is_some() {
                write!(out, "\n{}", render::picture(model, &lit))?;
            }
        }
        out.flush().map(|()| self.faults)
    }
}
