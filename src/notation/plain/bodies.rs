//! From the pieces of each rule to its bodies: symbols, ε and ∅.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::layout::{Rule, name_of};
use super::lone::empty_bodies;
use super::names::{Emptiness, canonical, emptiness, is_capital, is_prime};
use super::page::Page;
use super::pieces::{Kind, Piece, runs, span};
use super::ranges::{is_ellipsis, range};
use super::split::{Doubt, Splitter};
use crate::grammar::Symbol;
use crate::notation::draft::Draft;
use crate::notation::note::brief;
use crate::notation::{Flag, Note, ReadError, Symbols};

pub struct Bodies<'b, 't> {
    page: &'b mut Page<'t>,
    draft: &'b mut Draft<'t>,
    splitter: Splitter<'b>,
    /// Each distinct run is split once. Its symbols are this part of `pool`.
    split: FxHashMap<&'t str, Range<usize>>,
    pool: Vec<Symbol>,
    /// The likes of λ that are a whole body somewhere, and so mean ε everywhere.
    lone: FxHashSet<&'t str>,
    suspects: FxHashSet<&'t str>,
    /// Names that look like nonterminals but have no rule, with where each first occurs.
    ruleless: Vec<(usize, String)>,
}

impl<'b, 't> Bodies<'b, 't> {
    pub fn new(page: &'b mut Page<'t>, draft: &'b mut Draft<'t>, splitter: Splitter<'b>) -> Self {
        Self {
            page,
            draft,
            splitter,
            split: FxHashMap::default(),
            pool: Vec::new(),
            lone: FxHashSet::default(),
            suspects: FxHashSet::default(),
            ruleless: Vec::new(),
        }
    }

    pub fn read(mut self, rules: &[Rule<'t>]) -> Result<(), ReadError> {
        for body in rules.iter().flat_map(|rule| rule.body.split(Piece::is_bar)) {
            if let [only] = body
                && !only.text.is_ascii()
                && emptiness(only.text) == Some(Emptiness::Alone)
            {
                self.lone.insert(only.text);
            }
        }
        let empty = empty_bodies(self.page, rules, self.splitter.vocabulary);
        let mut symbols = Vec::new();
        for rule in rules {
            let head = self.draft.grammar.define(&rule.name);
            if self.has_no_productions(rule) {
                continue;
            }
            let bodies: Vec<_> = rule.body.split(Piece::is_bar).collect();
            for (index, body) in bodies.iter().enumerate() {
                if let Some(characters) = range(&bodies, index) {
                    if !is_ellipsis(body) {
                        let text = brief(self.page.slice(body));
                        self.page.note(body[0].at, || {
                            Note::new(format!(
                                "{text} is read as a range, with one body for each character."
                            ))
                        });
                    }
                    for c in characters {
                        let terminal = self.draft.terminal(c.encode_utf8(&mut [0; 4]));
                        self.draft.add(head, vec![terminal]);
                    }
                    continue;
                }
                symbols.clear();
                if !matches!(body, [only] if empty.contains(only.text)) {
                    self.body(body, &mut symbols)?;
                }
                self.remark_on(rule, body, &symbols);
                self.draft.add(head, &symbols[..]);
            }
        }
        self.report_missing_rules();
        Ok(())
    }

    fn has_no_productions(&mut self, rule: &Rule) -> bool {
        let text = self.page.slice(&rule.body);
        if self.splitter.vocabulary.is_empty_word(text) {
            return false;
        }
        let is_braces = text == "{}" && !self.page.exercise_has("{");
        if is_braces {
            self.page.note(rule.body[0].at, || {
                Note::new("{} is read as ∅: no bodies at all. For two terminals, write { }.")
                    .with(Flag::Epsilon("{}".into()))
            });
        }
        is_braces || text == "∅"
    }

    fn body(&mut self, body: &[Piece<'t>], symbols: &mut Vec<Symbol>) -> Result<(), ReadError> {
        let mut rest = body;
        while let Some(mut run) = runs(rest).next() {
            let first = &run[0];
            match first.kind {
                Kind::Quoted if first.text.len() == 2 => {}
                Kind::Quoted => symbols.push(self.draft.terminal(&first.name())),
                Kind::Angled => {
                    run = &rest[..1 + rest[1..].iter().take_while(|piece| piece.is("'")).count()];
                    symbols.extend(self.angled(run));
                }
                _ => {
                    let range = self.run(run)?;
                    symbols.extend_from_slice(&self.pool[range]);
                }
            }
            rest = &rest[run.len()..];
        }
        Ok(())
    }

    fn angled(&mut self, pieces: &[Piece<'t>]) -> Option<Symbol> {
        let name = name_of(self.page, pieces);
        if let Some(nonterminal) = self.draft.nonterminal(&name) {
            return Some(nonterminal.into());
        }
        let is_declared = [&*name, pieces[0].text]
            .iter()
            .any(|name| self.splitter.vocabulary.is_empty_word(name));
        if is_declared
            || name.eq_ignore_ascii_case("empty")
            || emptiness(&name) == Some(Emptiness::Always)
        {
            return None;
        }
        if self.draft.grammar.find_terminal(&name).is_none() && !self.page.exercise_has(&name) {
            self.ruleless.push((pieces[0].at, pieces[0].text.into()));
        }
        Some(self.draft.terminal(&name))
    }

    fn run(&mut self, run: &[Piece<'t>]) -> Result<Range<usize>, ReadError> {
        let (text, at) = (self.page.slice(run), run[0].at);
        if let Some(known) = self.split.get(text) {
            return Ok(known.clone());
        }
        self.check_signs(run)?;
        let mut names = Vec::new();
        let doubt = self.splitter.split(text, &mut names);
        match doubt {
            Some(Doubt::KeptWhole(word)) => self.page.note(at, || {
                Note::new(format!("{} is read as one terminal.", brief(word)))
                    .with(Flag::Symbols(Symbols::Letters))
            }),
            Some(Doubt::Parted(word)) => self.page.note(at, || {
                Note::new(format!(
                    "{} is read as several nonterminals run together.",
                    brief(word)
                ))
                .with(Flag::Symbols(Symbols::Words))
            }),
            Some(Doubt::Token(word)) => self.page.note(at, || {
                Note::new(format!(
                    "{word} is read as one terminal. For two, put a space between its letters."
                ))
            }),
            None => {}
        }
        let start = self.pool.len();
        for name in names {
            let symbol = self.symbol(name, at);
            self.pool.extend(symbol);
        }
        self.split.insert(text, start..self.pool.len());
        Ok(start..self.pool.len())
    }

    fn check_signs(&mut self, run: &[Piece]) -> Result<(), ReadError> {
        for (index, sign) in run
            .iter()
            .enumerate()
            .filter(|(_, piece)| piece.kind == Kind::Sign)
        {
            let place = span(&run[index..=index]);
            if sign.text.starts_with(is_prime) {
                let fix = if sign.is("'") {
                    "Close it. For a prime, put it right after its name; for a terminal, write \"'\"."
                } else if run.len() == 1 {
                    "Close it. For a terminal, write '\"'. If it is an ε copied from a PDF, type eps."
                } else {
                    "Close it. For a terminal, write '\"'."
                };
                return Err(self
                    .page
                    .error(place, "The quote on line {} is not closed.", fix));
            } else if sign.is("\u{fffd}") {
                return Err(self.page.error(
                    place,
                    "A character on line {} was lost when the text was saved or copied.",
                    "Type it again; eps will do for ε.",
                ));
            } else if sign
                .text
                .starts_with(|c: char| c.is_control() || ('\u{e000}'..='\u{f8ff}').contains(&c))
            {
                let code = sign.text.escape_unicode();
                self.page.note(sign.at, || {
                    Note::warning(format!(
                        "The unprintable character {code} is read as a terminal."
                    ))
                });
            } else if sign.is("\\")
                && let Some(command) = run.get(index + 1).filter(|next| next.is_word())
            {
                let command = brief(command.text);
                self.page.note(sign.at, || Note::warning(format!("\\{command} is not a LaTeX command that is known here; it is read as it is spelled.")));
            }
        }
        Ok(())
    }

    /// `None` for ε.
    fn symbol(&mut self, name: &str, at: usize) -> Option<Symbol> {
        let vocabulary = self.splitter.vocabulary;
        if let Some(head) = vocabulary.head(name) {
            return Some(self.draft.symbol(head));
        }
        let is_set = self.page.exercise_has(name);
        match emptiness(name) {
            _ if vocabulary.is_empty_word(name) => return None,
            Some(Emptiness::Always) if !is_set || !name.is_ascii() => return None,
            Some(Emptiness::Alone) if self.lone.contains(name) && !is_set => return None,
            Some(Emptiness::Alone) if !is_set => {
                self.page.note(at, || {
                    Note::new(format!(
                        "{name} is read as a terminal, since it is never a whole body."
                    ))
                    .with(Flag::Epsilon(name.into()))
                });
                return Some(self.draft.terminal(name));
            }
            _ => {}
        }
        let name = canonical(name);
        if self.page.exercise().is_some()
            && !is_set
            && let Some(nonterminal) = self.draft.nonterminal(&name)
        {
            return Some(nonterminal.into());
        }
        let stem = name.trim_end_matches('\'');
        if self.draft.grammar.find_nonterminal(&name).is_some() && !is_set {
            let name = brief(&name);
            self.page.note(at, || {
                Note::new(format!(
                    "{name} without angle brackets is read as a terminal, not as <{name}>."
                ))
            });
        } else if (is_capital(&name) || vocabulary.is_head(stem))
            && !is_set
            && self.draft.grammar.find_terminal(&name).is_none()
        {
            self.ruleless.push((at, name.to_string()));
        }
        Some(self.draft.terminal(&name))
    }

    /// Notes on a body that may have been meant otherwise.
    fn remark_on(&mut self, rule: &Rule, body: &[Piece<'t>], symbols: &[Symbol]) {
        match (body, symbols) {
            ([], _) => {
                let name = &rule.name;
                self.page.note(rule.head[0].at, || {
                    Note::new(format!("An empty body of {} is read as ε.", brief(name)))
                });
            }
            ([only], [Symbol::Terminal(_)])
                if only.is_bare()
                    && emptiness(only.text) == Some(Emptiness::Suspected)
                    && !self.page.exercise_has(only.text)
                    && self.suspects.insert(only.text) =>
            {
                let note = Note::new(format!("{} is read as a terminal.", only.text));
                self.page
                    .push(only.at, note.with(Flag::Epsilon(only.text.into())));
            }
            ([first, _, ..], [_, ..]) if first.text == "ε" => {
                self.page.note(first.at, || Note::new("ε before other symbols adds nothing, and is left out. For a terminal, write \"ε\"."));
            }
            _ if is_ellipsis(body) => {
                self.page.note(body[0].at, || Note::warning("The dots are read as a terminal. A range needs one character on each side: 0 | 1 | ... | 9."));
            }
            _ => {}
        }
    }

    fn report_missing_rules(&mut self) {
        if let Some((at, _)) = self.ruleless.first() {
            let names: Vec<_> = self.ruleless.iter().map(|(_, name)| name).collect();
            self.page.push(*at, Note::no_rules(&names));
        }
    }
}
