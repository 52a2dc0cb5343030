//! `decode`: a capture, through the simulator's engine, into the description's words.

mod channels;
mod report;

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::path::PathBuf;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use segspec_codegen::Description;
use segspec_codegen::model::Model;
use segspec_sim::{Decoder, Setup, render};

use self::report::Report;
use crate::capture::{Input, SampleRate};
use crate::failure::{Failure, Outcome};
use crate::identify::{self, Search};
use crate::output;

/// From this many bytes, a capture takes long enough for a progress bar.
const LONG_CAPTURE: u64 = 32 << 20;

#[derive(clap::Args)]
pub struct Options {
    /// A built-in chip or board, or a .toml file
    #[arg(value_name = "CHIP|BOARD|FILE")]
    description: PathBuf,
    /// A VCD file, a sigrok (.sr) or DSView (.dsl) session, or an analyser's CSV
    capture: PathBuf,
    /// The clock's channel, if neither its name nor its behaviour tells
    #[arg(long, value_name = "CHANNEL")]
    clk: Option<String>,
    /// The data line's channel. Where a board's chips have one each, list them: D1,D2
    #[arg(long, value_name = "CHANNEL")]
    data: Option<String>,
    /// The strobe's channel, or one for each chip
    #[arg(long, value_name = "CHANNEL")]
    strobe: Option<String>,
    /// How many chips are daisy-chained
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    chain: Option<u16>,
    /// The analyser's sample rate, such as 24MHz, if the file does not give it
    #[arg(long, value_name = "RATE")]
    sample_rate: Option<SampleRate>,
    /// The capture begins at the chip's power-on, so judge its start-up too
    #[arg(long)]
    from_power_on: bool,
    /// Print {"frames": [..], "faults": [..], "ram": [..], "text": "..", "notes": [..]}
    #[arg(long)]
    json: bool,
    /// Save a board's final picture
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

fn chain(model: &Model, asked: Option<u16>) -> Result<usize, Failure> {
    let name = &model.about().name;
    match (asked.map(usize::from), model.board().map(|board| board.chain)) {
        (Some(asked), Some(own)) if asked != own => {
            Err(Failure::unusable(format!("{name} has a chain of {own}; for another length, name its chip")))
        }
        (Some(2..), _) if !model.chip().can_be_in_a_chain() => {
            Err(Failure::unusable(format!("{name} cannot be daisy-chained")))
        }
        (asked, own) => Ok(asked.or(own).unwrap_or(1)),
    }
}

pub fn run(options: &Options) -> Result<Outcome, Failure> {
    let extension = options.description.extension().unwrap_or_default();
    if ["vcd", "sr", "dsl", "csv"].iter().any(|capture| extension.eq_ignore_ascii_case(capture)) {
        return Err(Failure::unusable("the chip or board comes first, and the capture second"));
    }
    let description = Description::load(&options.description)?;
    let model = description.model();
    let chain = chain(model, options.chain)?;
    if options.svg.is_some() && model.board().is_none() {
        return Err(Failure::unusable(format!("--svg needs a board, and {} is a chip", model.about().name)));
    }

    let progress = ProgressBar::hidden().with_finish(indicatif::ProgressFinish::AndClear);
    let input =
        Input { path: &options.capture, rate: options.sample_rate, progress: &progress, is_explored: false };
    let mut capture = input.open()?;
    let buses = model.board().map_or(1, |board| board.buses);
    let asked = [&options.clk, &options.data, &options.strobe];
    let mut searched = None;
    let signals = (0..buses).map(|chip| {
        channels::choose(capture.channels(), &model.chip().bus, asked, (buses > 1).then_some(chip), |given| {
            if searched.is_none() {
                let (mut capture, chips) = (Input { is_explored: true, ..input }.open()?, [model.chip()]);
                searched = Search::run(&mut *capture, &chips, given)?.fits.first().map(|fit| fit.lines);
            }
            Ok(searched)
        })
    });
    let signals = signals.collect::<Result<Vec<_>, _>>()?;
    if io::stderr().is_terminal() && progress.length() >= Some(LONG_CAPTURE) {
        progress.set_style(
            ProgressStyle::with_template("{wide_bar} {percent:>3}%, {eta} left")
                .unwrap_or(ProgressStyle::default_bar()),
        );
        progress.set_draw_target(ProgressDrawTarget::stderr());
    }

    let (resolution, from_power_on) = (capture.resolution().ceil() as i64, options.from_power_on);
    let mut report = Report::new(options.json, progress.clone());
    if let Some(lines) = searched {
        report.note(format!(
            "the channels were chosen by their behaviour: {}",
            identify::flags(capture.channels(), lines)
        ));
    }
    let mut decoders = Vec::new();
    for (chip, signals) in signals.into_iter().enumerate() {
        if chip > 0 {
            capture = input.open()?;
        }
        let member = (buses > 1).then_some(chip as u8);
        let mut decoder = Decoder::new(model.chip(), Setup { chain, resolution, from_power_on, member });
        let streamed = capture.stream(&signals, &mut |time, levels| {
            decoder.sample(time, std::array::from_fn(|line| levels[line]));
            if decoder.has_news() {
                report.add(&mut decoder, member)?;
            }
            Ok(ControlFlow::Continue(()))
        });
        progress.finish_and_clear();
        streamed?;
        decoder.finish();
        report.add(&mut decoder, member)?;
        decoders.push(decoder);
    }

    let lit: Vec<_> = decoders.iter().flat_map(Decoder::lit).collect();
    if let Some((path, svg)) = options.svg.as_ref().zip(render::svg(model, &lit)) {
        output::replace(path, &svg)?;
    }
    Ok(if report.finish(model, &decoders)? == 0 { Outcome::Fine } else { Outcome::Faulty })
}
