//! Bodies of one odd symbol, which may be an ε that was mistyped or damaged on its way.

use rustc_hash::FxHashSet;

use super::layout::Rule;
use super::names::{Emptiness, emptiness};
use super::page::Page;
use super::pieces::Piece;
use super::split::Vocabulary;
use crate::notation::note::brief;
use crate::notation::{Flag, Note};

/// To write one of these for ε is a mistake, not a spelling.
const EMPTY_SETS: [&str; 5] = ["∅", "Ø", "φ", "ϕ", "Φ"];

/// The spellings that mean ε as a whole body. Each gets a note, and so does a doubtful terminal.
pub fn empty_bodies<'t>(
    page: &mut Page<'t>,
    rules: &[Rule<'t>],
    vocabulary: &Vocabulary,
) -> FxHashSet<&'t str> {
    let (mut lone, mut seen) = (Vec::<&Piece>::new(), FxHashSet::default());
    // The characters of longer bodies, and the names in them that could mean ε.
    let (mut characters, mut names) = (FxHashSet::default(), FxHashSet::default());
    for body in rules.iter().flat_map(|rule| rule.body.split(Piece::is_bar)) {
        match body {
            [only] if only.is_bare() && (is_odd(only.text) || emptiness(only.text).is_some()) => {
                lone.extend(seen.insert(only.text).then_some(only));
            }
            _ => {
                let texts = body.iter().map(|piece| piece.text);
                names.extend(texts.clone().filter(|text| emptiness(text).is_some()));
                characters.extend(texts.flat_map(str::chars).filter(|c| !c.is_ascii()));
            }
        }
    }
    let letters = || {
        characters
            .iter()
            .filter(|&&c| c.is_alphabetic() && c != 'ε')
    };
    let scripts: FxHashSet<_> = letters().map(|&c| script(c)).collect();

    let mut empty = FxHashSet::default();
    for only in lone {
        let text = only.text;
        let is_spelt = (text.chars()).all(|c| page.exercise_has(c.encode_utf8(&mut [0; 4])));
        if is_spelt
            || page.exercise_has(text)
            || vocabulary.is_head(text)
            || vocabulary.is_empty_word(text)
        {
            continue;
        }
        let is_always_alone = !names.contains(text) && !text.contains(|c| characters.contains(&c));
        let shown = brief(text);
        let terminal = || {
            Note::new(format!("{shown} is read as a terminal.")).with(Flag::Epsilon(text.into()))
        };
        let reason = match emptiness(text) {
            Some(Emptiness::Garbled) if is_always_alone => "that is how ε comes out of some PDFs",
            Some(Emptiness::Suspected)
                if page.exercise().is_some() && is_always_alone && !EMPTY_SETS.contains(&text) =>
            {
                "it stands alone, and the exercise has no such terminal"
            }
            Some(Emptiness::Garbled) => {
                page.push(only.at, terminal());
                continue;
            }
            // The β of A → A α | β is in good company.
            None if is_always_alone
                && !text.contains(|c: char| c.is_alphabetic() && scripts.contains(&script(c))) =>
            {
                page.note(only.at, terminal);
                continue;
            }
            _ => continue,
        };
        let message = format!("{shown} is read as ε: {reason}. For a terminal, write \"{shown}\".");
        page.push(only.at, Note::new(message));
        empty.insert(text);
    }
    empty
}

/// One character outside ASCII. Those for private use have a warning of their own.
fn is_odd(text: &str) -> bool {
    let mut characters = text.chars();
    let is_odd =
        |c: char| !c.is_ascii() && !c.is_control() && !('\u{e000}'..='\u{f8ff}').contains(&c);
    characters.next().is_some_and(is_odd) && characters.next().is_none()
}

/// Roughly: letters of one script get the same number.
fn script(letter: char) -> u32 {
    (u32::from(letter) >> 7).min(0x2e80 >> 7)
}
