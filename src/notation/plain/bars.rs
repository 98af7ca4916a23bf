//! What separates the bodies of a rule: `|`, sometimes `/`, and not always `||`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::layout::Rule;
use super::names::{Emptiness, emptiness, is_familiar};
use super::page::Page;
use super::pieces::{Kind, Piece, runs};
use crate::notation::Note;

/// Afterwards, exactly the pieces of kind `Bar` separate.
pub fn settle(page: &mut Page, rules: &mut [Rule]) {
    settle_double_bars(page, rules);
    if rules
        .iter()
        .any(|rule| rule.body.iter().any(|piece| piece.is("/")))
    {
        settle_slashes(page, rules);
    }
}

fn settle_double_bars(page: &mut Page, rules: &mut [Rule]) {
    let is_double =
        |pair: &[Piece]| pair[0].is("|") && pair[1].is("|") && pair[0].touches(&pair[1]);
    let count = |test: &dyn Fn(&Rule) -> usize| rules.iter().map(test).sum::<usize>();
    let doubles = count(&|rule| rule.body.windows(2).filter(|pair| is_double(pair)).count());
    if doubles == 0 {
        return;
    }
    let has_singles =
        count(&|rule| rule.body.iter().filter(|piece| piece.is_bar()).count()) > 2 * doubles;
    let has_repeats = rules
        .iter()
        .map(|rule| &rule.name)
        .collect::<FxHashSet<_>>()
        .len()
        < rules.len();
    let is_terminal = has_singles || has_repeats || page.exercise_has("||");
    for rule in rules {
        let mut at = 0;
        while let Some(pair) = rule.body.get_mut(at..at + 2) {
            if !is_double(pair) {
                at += 1;
                continue;
            }
            if is_terminal {
                (pair[0].kind, pair[1].kind) = (Kind::Sign, Kind::Sign);
                page.note(pair[0].at, || Note::new("|| is read as one terminal. For an empty body between two bars, write | ε |."));
            } else {
                pair[1].text = "";
                pair[1].kind = Kind::Sign;
                page.note(pair[0].at, || {
                    Note::new("|| is read as one bar. For a terminal, write \"||\".")
                });
            }
            at += 2;
        }
        rule.body
            .retain(|piece| piece.is_bar() || !piece.text.is_empty());
    }
}

fn settle_slashes(page: &mut Page, rules: &mut [Rule]) {
    let mut lines = FxHashMap::<&str, usize>::default();
    for rule in rules.iter() {
        *lines.entry(&rule.name).or_default() += 1;
    }
    let slashes: Vec<_> = rules
        .iter()
        .map(|rule| slashes(page, rule, &lines))
        .collect();
    let has_bars = rules.iter().any(|rule| rule.body.iter().any(Piece::is_bar));
    let all = || slashes.iter().flatten();
    // In `E+E / E*E / E/E` the spaced ones separate and the others divide.
    let only_spaced = all().any(|slash| slash.divides)
        && all().any(|slash| slash.is_spaced && !slash.divides)
        && !all().any(|slash| slash.is_spaced && slash.divides);
    let divides = match page.exercise() {
        Some(_) => page.exercise_has("/") && (has_bars || !only_spaced),
        None => has_bars || all().any(|slash| slash.divides) && !only_spaced,
    };
    for (rule, slashes) in rules.iter_mut().zip(&slashes) {
        let offers_empty = slashes.iter().any(|slash| slash.offers_empty);
        let is_doubtful =
            !rule.body.iter().any(Piece::is_bar) && !slashes.iter().any(|slash| slash.divides);
        for slash in slashes {
            let piece = &mut rule.body[slash.index];
            if (!divides && (slash.is_spaced || !only_spaced)) || (offers_empty && !slash.divides) {
                piece.kind = Kind::Bar;
                page.note(piece.at, || {
                    Note::new("/ is read as a bar between bodies. For a terminal, write \"/\".")
                });
            } else if (is_doubtful || !has_bars) && !page.exercise_has("/") {
                page.note(piece.at, || {
                    Note::new("/ is read as a terminal. To separate bodies, write |.")
                });
            }
        }
    }
}

struct Slash {
    index: usize,
    is_spaced: bool,
    /// As a bar it would make no sense.
    divides: bool,
    /// An ε stands alone beside it.
    offers_empty: bool,
}

/// The slashes of a rule that are no part of a name, given how many `lines` each head has.
fn slashes(page: &Page, rule: &Rule, lines: &FxHashMap<&str, usize>) -> Vec<Slash> {
    let (body, mut indices, mut at) = (&rule.body, Vec::new(), 0);
    for run in runs(body) {
        let name = page.slice(run);
        if !lines.contains_key(name)
            && page
                .exercise()
                .is_none_or(|exercise| exercise.find_nonterminal(name).is_none())
        {
            indices.extend((at..at + run.len()).filter(|&index| body[index].is("/")));
        }
        at += run.len();
    }
    let slash = |nth: usize| {
        let index = indices[nth];
        let left = &body[nth.checked_sub(1).map_or(0, |before| indices[before] + 1)..index];
        let right = &body[index + 1..indices.get(nth + 1).copied().unwrap_or(body.len())];
        let is_head = |side: &[Piece]| matches!(side, [only] if only.name() == rule.name);
        let is_empty = |side: &[Piece]| matches!(side, [only] if only.is_bare() && emptiness(only.text).is_some_and(|sure| sure != Emptiness::Suspected));
        let is_spaced = left.last().is_none_or(|last| !last.touches(&body[index]))
            && right.first().is_none_or(|next| !body[index].touches(next));
        let is_operand = |side: &[Piece]| matches!(side, [only] if lines.contains_key(&*only.name()) || only.text.len() > 1 && is_familiar(only.text));
        let is_own_line = lines[&*rule.name] > 1 && indices.len() == 1;
        let divides = left.is_empty()
            || right.is_empty()
            || is_head(left)
            || is_head(right)
            || is_own_line && (is_operand(left) || is_operand(right));
        // Among other spaced slashes, one beside the head more likely separates.
        let is_one_of_many = is_spaced && indices.len() > 1;
        let is_sure = left.is_empty() || right.is_empty() || is_head(left) && is_head(right);
        let divides = is_sure || divides && !is_one_of_many;
        Slash {
            index,
            is_spaced,
            divides,
            offers_empty: is_empty(left) || is_empty(right),
        }
    };
    (0..indices.len()).map(slash).collect()
}
