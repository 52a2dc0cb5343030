//! `show`: a text on a board, laid out by the same code as in firmware.

mod face;

use std::io::{self, Write};
use std::path::PathBuf;

use segspec::__private::draw;
use segspec::DrawError;
use segspec_codegen::Description;
use segspec_codegen::model::Board;
use segspec_sim::render;

use self::face::LoadedFace;
use crate::failure::Failure;
use crate::output;

#[derive(clap::Args)]
pub struct Options {
    /// A built-in board, or a .toml file
    #[arg(value_name = "BOARD|FILE")]
    board: PathBuf,
    /// What to show
    #[arg(allow_hyphen_values = true)]
    text: String,
    /// Lay the text out for a board that is mounted upside down. The drawing stays upright
    #[arg(long)]
    upside_down: bool,
    /// Print {"ram": [bytes]}
    #[arg(long)]
    json: bool,
    /// Also save the picture
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

pub fn run(options: &Options) -> Result<(), Failure> {
    let description = Description::load(&options.board)?;
    let (model, name) = (description.model(), &description.model().about().name);
    let board = model.board().ok_or_else(|| {
        Failure::unusable(format!(
            "{name} is a chip, and `show` needs a board; see `segspec list` and `segspec new board`"
        ))
    })?;
    if board.digits.is_empty() {
        return Err(Failure::faulty(format!("{name} has no digits to show a text on")));
    }
    let ram = lay_out(board, &options.text, options.upside_down).map_err(|error| {
        let is_unknown =
            |character: &char| lay_out(board, &character.to_string(), false) == Err(DrawError::NoGlyph);
        let which = match (error, options.text.chars().find(is_unknown)) {
            (DrawError::TooLong, _) => format!(" ({})", board.digits.len()),
            (DrawError::NoGlyph, Some(character)) => format!(" ({character:?})"),
            _ => String::new(),
        };
        Failure::faulty(format!("cannot show {:?} on {name}: {error}{which}", options.text))
    })?;

    let lit: Vec<_> = ram.iter().copied().map(Some).collect();
    if let Some((path, svg)) = options.svg.as_ref().zip(render::svg(model, &lit)) {
        output::replace(path, &svg)?;
    }
    match options.json {
        true => writeln!(io::stdout(), "{}", serde_json::json!({ "ram": ram }))?,
        false => writeln!(
            io::stdout(),
            "{}\nRAM: {}",
            render::picture(model, &lit),
            output::hex(lit.iter().copied())
        )?,
    }
    Ok(())
}

fn lay_out(board: &Board, text: &str, upside_down: bool) -> Result<Vec<u8>, DrawError> {
    let mut ram = vec![0; board.ram_size()];
    if let Some(face) = LoadedFace::new(board) {
        draw(&face, upside_down, &mut ram, 0..board.digits.len(), text)?;
    }
    Ok(ram)
}
