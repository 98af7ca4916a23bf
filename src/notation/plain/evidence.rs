//! Letters or words? Decided once for the whole grammar.

use rustc_hash::FxHashSet;

use super::faults::not_context_free;
use super::layout::Rule;
use super::names::{is_capital, is_familiar, is_jumble, is_one_letter, is_pronounceable, letters};
use super::page::Page;
use super::pieces::{Kind, Piece, runs};
use super::split::Vocabulary;
use crate::notation::note::brief;
use crate::notation::{Flag, Note, ReadError, Symbols};

pub struct Decision {
    pub symbols: Symbols,
    /// The characters that are plainly terminals by themselves.
    pub alphabet: FxHashSet<char>,
}

/// How surely a word is a head run together with other symbols.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Glue {
    None,
    /// `Stop` or `THEN`, which only happen to hold the heads S and T.
    Possible,
    Sure,
}

fn glue(word: &str, vocabulary: &Vocabulary) -> Glue {
    let is_head = |letter: &str| vocabulary.starts_head(letter);
    if !letters(word).any(is_head)
        || word.contains('_') && letters(word).any(|letter| letter == "_")
    {
        return Glue::None;
    }
    let capitals = || letters(word).filter(|letter| letter.starts_with(char::is_uppercase));
    let is_capitalised = word.starts_with(char::is_uppercase) && capitals().count() == 1;
    let is_name = is_pronounceable(word)
        && word.chars().count() > 3
        && (is_capitalised || !capitals().all(is_head));
    let is_acronym =
        !word.contains(char::is_lowercase) && !capitals().all(is_head) && word.chars().count() > 2;
    match is_name
        || is_acronym
        || word.contains('_')
            && word.contains(char::is_lowercase)
            && word.len() > 5
            && is_capitalised
        || capitals().next().is_none()
    {
        true => Glue::Possible,
        false => Glue::Sure,
    }
}

pub fn decide(page: &mut Page, rules: &[Rule], vocabulary: &Vocabulary) -> Decision {
    let mut alphabet = FxHashSet::default();
    let asked = page.request.options.symbols;
    if let Some(exercise) = page.exercise() {
        let is_lettered = exercise.heads().any(|head| is_capital(exercise.name(head)))
            && is_capital(exercise.name(exercise.start()));
        let symbols = asked.unwrap_or(if is_lettered {
            Symbols::Letters
        } else {
            Symbols::Words
        });
        let names = exercise
            .terminals()
            .into_iter()
            .map(|terminal| exercise.name(terminal));
        alphabet.extend(
            names
                .filter(|name| name.chars().count() == 1)
                .flat_map(str::chars),
        );
        return Decision { symbols, alphabet };
    }
    let short = rules
        .iter()
        .filter(|rule| !rule.is_angled() && is_one_letter(&rule.name))
        .count();
    if short == 0 || asked.is_some() {
        return Decision {
            symbols: asked.unwrap_or(Symbols::Words),
            alphabet,
        };
    }

    let pieces = || rules.iter().flat_map(|rule| &rule.body);
    let is_gap =
        |pair: &[Piece]| !pair[0].is_bar() && !pair[1].is_bar() && !pair[0].touches(&pair[1]);
    let is_spaced = rules.iter().any(|rule| rule.body.windows(2).any(is_gap));
    let mut seen = FxHashSet::default();
    let mut doubtful = Vec::new();
    for word in pieces().filter(|piece| piece.is_word() && seen.insert(piece.text)) {
        let is_head = vocabulary.is_head(word.text) && (is_spaced || !is_jumble(word.text));
        let is_token =
            is_familiar(word.text) && !letters(word.text).all(|letter| vocabulary.is_head(letter));
        if letters(word.text).nth(1).is_none() {
            alphabet.extend(word.text.chars());
        } else if !(is_head || is_token || vocabulary.is_empty_word(word.text)) {
            let glue = glue(word.text, vocabulary);
            if glue == Glue::Sure {
                alphabet.extend(word.text.chars());
            }
            doubtful.push((glue, word));
        }
    }
    let all_short = short == rules.len();
    let Some(&(glue, word)) = doubtful
        .iter()
        .rev()
        .max_by_key(|(glue, word)| (*glue, !is_pronounceable(word.text)))
    else {
        let symbols = if is_spaced || !all_short {
            Symbols::Words
        } else {
            Symbols::Letters
        };
        return Decision { symbols, alphabet };
    };

    let mostly_short = 2 * short >= rules.len() || is_capital(&rules[0].name);
    let is_lower = rules
        .iter()
        .all(|rule| !rule.name.starts_with(char::is_uppercase));
    let all_words = doubtful.iter().all(|(_, word)| is_pronounceable(word.text));
    let all_spelt = doubtful.iter().all(|(_, word)| {
        word.text
            .chars()
            .all(|c| alphabet.contains(&c) || c.is_uppercase() && !is_pronounceable(word.text))
    });
    let has_quotes = pieces().any(|piece| piece.kind == Kind::Quoted && piece.text.len() > 2);
    let has_jumbles = rules.iter().any(|rule| {
        is_jumble(&rule.name)
            && rule.name.starts_with(char::is_lowercase)
            && rule.name.contains(char::is_uppercase)
    });
    let is_letters = match glue {
        // `aAb -> abb` is no name, but a left side with context.
        _ if has_jumbles && mostly_short && !is_spaced && !has_quotes => true,
        Glue::Sure => {
            all_short || mostly_short && (!is_spaced || word.text.contains(char::is_lowercase))
        }
        Glue::Possible if !is_spaced => mostly_short && (all_short || !is_lower) && !has_quotes,
        _ if has_quotes || !all_short => false,
        _ => {
            if is_spaced {
                all_spelt
            } else {
                !all_words
            }
        }
    };
    let symbols = if is_letters {
        Symbols::Letters
    } else {
        Symbols::Words
    };
    let is_plain = match symbols {
        Symbols::Letters => {
            glue == Glue::Sure || glue == Glue::Possible && !is_pronounceable(word.text)
        }
        Symbols::Words => glue != Glue::Sure && (all_words && is_spaced || !all_short),
    };
    if !is_plain {
        let reading = match symbols {
            Symbols::Letters => format!(
                "as {}",
                brief(&letters(word.text).take(40).collect::<Vec<_>>().join(" "))
            ),
            Symbols::Words => "as one terminal".into(),
        };
        page.note(word.at, || {
            Note::new(format!("{} is read {reading}.", brief(word.text)))
                .with(Flag::Symbols(symbols.other()))
        });
    }
    Decision { symbols, alphabet }
}

/// Refuses `cB -> Bc` where `cB` cannot be one name.
pub fn check_heads(page: &Page, rules: &[Rule], symbols: Symbols) -> Result<(), ReadError> {
    let is_lettered = is_capital(&rules[0].name)
        || is_jumble(&rules[0].name)
            && symbols == Symbols::Letters
            && page.request.options.symbols.is_none();
    if page.request.options.symbols == Some(Symbols::Words) || !is_lettered {
        return Ok(());
    }
    let is_known = |name: &str| {
        page.exercise()
            .is_some_and(|exercise| exercise.knows_name(name))
    };
    let is_suspect = |rule: &&Rule| {
        let could_be_new = page.exercise().is_some() && !letters(&rule.name).all(is_known);
        !rule.is_angled() && is_jumble(&rule.name) && !is_known(&rule.name) && !could_be_new
    };
    let mut suspects = rules.iter().filter(is_suspect).peekable();
    if suspects.peek().is_none() {
        return Ok(());
    }
    let bodies = rules.iter().flat_map(|rule| rule.body.split(Piece::is_bar));
    let spaced = bodies.filter(|body| symbols == Symbols::Words || runs(body).nth(1).is_some());
    let names: FxHashSet<_> = spaced
        .flat_map(|body| {
            runs(body)
                .map(|run| page.slice(run))
                .chain(body.iter().map(|piece| piece.text))
        })
        .collect();
    let all_short = rules.iter().all(|rule| {
        is_capital(&rule.name) || is_jumble(&rule.name) && !names.contains(&*rule.name)
    });
    match suspects.find(|rule| !names.contains(&*rule.name)) {
        Some(rule) if symbols == Symbols::Letters || all_short => {
            Err(not_context_free(page, &rule.head))
        }
        _ => Ok(()),
    }
}
