//! `identify`: which channels are a display's bus, and which built-in chips explain its traffic.

mod search;
mod trace;
mod trial;

use std::io::{self, Write};
use std::path::PathBuf;

use indicatif::ProgressBar;
use segspec_chips::Kind;
use segspec_codegen::Description;
use segspec_codegen::model::Nanos;
use serde::Serialize;

use self::search::Fit;
pub use self::search::Search;
use crate::capture::{Channel, Input, Lines, SampleRate, name_of, plain};
use crate::failure::{Failure, Outcome};

/// Groups after the best that are printed as text.
const RUNNERS_UP: usize = 2;

#[derive(clap::Args)]
pub struct Options {
    /// A VCD file, a sigrok (.sr) or DSView (.dsl) session, or an analyser's CSV
    capture: PathBuf,
    /// The analyser's sample rate, such as 24MHz, if the file does not give it
    #[arg(long, value_name = "RATE")]
    sample_rate: Option<SampleRate>,
    /// Print {"candidates": [{"chip": .., "clk": .., "data": .., "strobe": ..}]}, best first
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Candidate<'a> {
    chip: &'a str,
    clk: Option<&'a str>,
    data: Option<&'a str>,
    strobe: Option<&'a str>,
    chain: usize,
    /// From 1. The capture cannot tell the chips of a group apart.
    group: usize,
    frames: usize,
    explained: usize,
}

/// A word as a shell needs it.
fn quoted(word: &str) -> String {
    let is_safe = !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "_-./".contains(c));
    if is_safe { word.into() } else { format!("'{}'", plain(word).replace('\'', r"'\''")) }
}

/// `--clk 0 --data 'Channel 1'`
pub fn flags(channels: &[Channel], lines: Lines<usize>) -> String {
    let flags = ["--clk", "--data", "--strobe"].into_iter().zip(lines);
    let flags =
        flags.filter_map(|(flag, signal)| Some(format!("{flag} {}", quoted(name_of(channels, signal?)))));
    flags.collect::<Vec<_>>().join(" ")
}

fn seen(channels: &[Channel], search: &Search<'_>) -> Vec<String> {
    let describe = |(signal, trace): &(usize, trace::Trace)| {
        let name = plain(name_of(channels, *signal));
        match (trace.edges_seen(), trace.gap(50)) {
            (0, _) => format!("`{name}` never changes"),
            (1, _) => format!("`{name}` changes once"),
            (edges, None) => format!("`{name}` has {edges} edges"),
            (edges, Some(gap)) => {
                format!("`{name}` has {edges} edges, typically {} apart", Nanos(gap as u64 / 1000))
            }
        }
    };
    search.traces.iter().map(describe).collect()
}

fn write_text(
    out: &mut impl Write,
    options: &Options,
    channels: &[Channel],
    groups: &[&[Fit<'_>]],
) -> io::Result<()> {
    let Fit { chip, lines, verdict, .. } = &groups[0][0];
    let found = ["clock", "data", "strobe"].into_iter().zip(lines);
    let found =
        found.filter_map(|(line, signal)| Some(format!("{line} `{}`", plain(name_of(channels, (*signal)?)))));
    writeln!(out, "Lines: {}", found.collect::<Vec<_>>().join(", "))?;
    for (rank, group) in groups.iter().enumerate().take(1 + RUNNERS_UP) {
        let title = match (rank, group.len()) {
            (0, 1) => "Best fit".into(),
            (0, count) => format!("Best fit, {count} chips that this capture cannot tell apart"),
            _ if trial::takes_anything(group[0].chip) => {
                "Less likely, since a shift register takes any bits".into()
            }
            _ => "Less likely".into(),
        };
        writeln!(
            out,
            "\n{title} ({} of {} frames explained):",
            group[0].verdict.explained, group[0].verdict.frames
        )?;
        let name = |fit: &Fit<'_>| match fit.verdict.chain {
            1 => fit.chip.about.id.clone(),
            chain => format!("{} (a chain of {chain})", fit.chip.about.id),
        };
        for row in group.chunks(8) {
            writeln!(out, "  {}", row.iter().map(name).collect::<Vec<_>>().join(", "))?;
        }
    }
    if trial::takes_anything(chip) {
        writeln!(out, "\nA shift register takes any bits, so this may be some other SPI device.")?;
    }
    let (id, path) = (&chip.about.id, quoted(&options.capture.to_string_lossy()));
    let chain = if verdict.chain > 1 { format!(" --chain {}", verdict.chain) } else { String::new() };
    let rate = options.sample_rate.map(|rate| format!(" --sample-rate {rate}")).unwrap_or_default();
    writeln!(out, "\nNext:\n  segspec decode {id} {path} {}{chain}{rate}", flags(channels, *lines))?;
    if verdict.explained < verdict.frames {
        let example = verdict.first_unknown_command.as_ref().map(|detail| format!(" ({detail})"));
        writeln!(
            out,
            "\nSome frames are unexplained{}. If the chip is a relative, describe it:",
            example.unwrap_or_default()
        )?;
        writeln!(out, "  segspec new variant mine.toml --from {id}")?;
    }
    Ok(())
}

pub fn run(options: &Options) -> Result<Outcome, Failure> {
    let progress = ProgressBar::hidden();
    let input =
        Input { path: &options.capture, rate: options.sample_rate, progress: &progress, is_explored: true };
    let mut capture = input.open()?;
    let entries = segspec_chips::ALL.iter().filter(|entry| entry.kind == Kind::Chip);
    let descriptions = entries.map(|entry| Description::load(entry.name)).collect::<Result<Vec<_>, _>>()?;
    let chips: Vec<_> = descriptions.iter().map(|description| description.model().chip()).collect();
    let search = Search::run(&mut *capture, &chips, [None; 3])?;

    let (channels, out) = (capture.channels(), &mut io::stdout().lock());
    let groups: Vec<_> = search.fits.chunk_by(|a, b| a.verdict.score == b.verdict.score).collect();
    if options.json {
        let ranked =
            groups.iter().zip(1..).flat_map(|(fits, group)| fits.iter().map(move |fit| (fit, group)));
        let candidates = ranked.map(|(fit, group)| {
            let [clk, data, strobe] = fit.lines.map(|signal| signal.map(|signal| name_of(channels, signal)));
            let trial::Verdict { chain, frames, explained, .. } = fit.verdict;
            Candidate { chip: &fit.chip.about.id, clk, data, strobe, chain, group, frames, explained }
        });
        let candidates: Vec<_> = candidates.collect();
        writeln!(
            out,
            "{:#}",
            serde_json::json!({"candidates": candidates, "seen": seen(channels, &search)})
        )?;
    } else if groups.is_empty() {
        writeln!(out, "No built-in chip explains the traffic on any of these channels:")?;
        seen(channels, &search).iter().try_for_each(|line| writeln!(out, "  {line}"))?;
    } else {
        write_text(out, options, channels, &groups)?;
    }
    Ok(if groups.is_empty() { Outcome::Faulty } else { Outcome::Fine })
}
