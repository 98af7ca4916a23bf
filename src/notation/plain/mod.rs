//! The plain notation: rules as people write them on slides and in homework.
//!
//! Reading is a pipeline. [`tidy`] undoes typography and markup, [`pieces`] finds the raw pieces
//! of each line, [`layout`] finds the rules, [`bars`] their bodies, [`evidence`] chooses between
//! letters and words, and [`bodies`] makes the symbols. Each doubtful choice leaves a note.

mod asides;
mod bars;
mod bodies;
mod endings;
mod evidence;
mod extended;
mod faults;
mod layout;
mod lone;
mod margins;
mod names;
mod openings;
mod page;
mod pdf;
mod pieces;
mod ranges;
mod remarks;
mod split;
mod tex;
mod tidy;
mod write;

use super::draft::{Draft, Request};
use super::{Notation, ReadError, Reading};

pub use names::{ERROR, Emptiness, emptiness};
pub use page::Page;
pub use tidy::Tidy;
pub use write::{bnf, quoted, spell, text};

use bodies::Bodies;
use split::{Splitter, Vocabulary};

pub enum Outcome {
    Read(Box<Reading>),
    /// The text turned out to be in this notation, and none was asked for.
    Other(Notation),
}

pub fn read(request: Request) -> Result<Outcome, ReadError> {
    pdf::refuse_glyph_numbers(request.text)?;
    read_as_typed(request).or_else(|error| {
        let pdf::Restored { text, notes } = pdf::restore(request.text).ok_or(error.clone())?;
        let text = &text;
        let Outcome::Read(mut reading) = read_as_typed(Request { text, ..request })? else {
            return Err(error);
        };
        reading.notes.splice(..0, notes);
        Ok(Outcome::Read(reading))
    })
}

fn read_as_typed(request: Request) -> Result<Outcome, ReadError> {
    let tidy = Tidy::new(request.text);
    let mut page = Page::new(request, &tidy);
    let lines = pieces::lines(&page)?;
    if request.options.from.is_none()
        && let Some(other) = extended::notation(&lines)
    {
        return Ok(Outcome::Other(other));
    }
    let layout::Layout { mut rules, start } = layout::rules(&mut page, lines)?;
    let mut draft = Draft::new(
        request,
        rules.iter().map(|rule| &rule.name),
        faults::EXAMPLE,
    )?;
    if let Some(start) = start {
        draft.declare_start(&start);
    }
    bars::settle(&mut page, &mut rules);
    extended::remark(&mut page, &rules);

    let vocabulary = Vocabulary::new(&page, &rules);
    let decision = evidence::decide(&mut page, &rules, &vocabulary);
    evidence::check_heads(&page, &rules, decision.symbols)?;
    let splitter = Splitter {
        vocabulary: &vocabulary,
        decision: &decision,
        is_asked: request.options.symbols.is_some(),
    };
    Bodies::new(&mut page, &mut draft, splitter).read(&rules)?;
    draft.notes = page.notes;
    let reading = draft.finish(Notation::Plain, decision.symbols)?;
    Ok(Outcome::Read(Box::new(reading)))
}

/// The name that a user means by typing `E′`, `A₁` or `<item list>`.
pub fn typed_name(typed: &str) -> String {
    let tidy = Tidy::new(typed.trim());
    let inner = tidy
        .text
        .strip_prefix('<')
        .and_then(|name| name.strip_suffix('>'));
    super::escapes::unescape(&names::canonical(inner.unwrap_or(&tidy.text))).into_owned()
}
