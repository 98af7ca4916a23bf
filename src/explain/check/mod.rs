//! A verdict in words: what is wrong, the word that shows it, and where to look.

mod mistake;

pub use mistake::mistake_title;

use super::{Role, Text, Voice, count, flaw, goal, say};
use crate::check::{Counterexample, Language, Report, Side, Verdict};
use crate::grammar::Grammar;

pub fn verdict(exercise: &Grammar, answer: &Grammar, report: &Report) -> Text {
    let headline = match report.verdict() {
        Verdict::Correct => "Correct.",
        Verdict::Unproved => "Probably right, but not proved.",
        Verdict::Wrong => "Wrong.",
    };
    Text::new(Role::Strong, headline).then(reasons(exercise, answer, report))
}

/// A verdict without its headline.
pub fn reasons(exercise: &Grammar, answer: &Grammar, report: &Report) -> Text {
    let goal = goal(report.task);
    let flaw = report.flaw.as_ref().map(|found| flaw(Voice(answer), found));
    let mistakes = mistake::advice(Voice(exercise), Voice(answer), &report.diagnoses);
    match (&report.language, flaw) {
        (Language::Same, None) => say!(
            "In your grammar {goal}. It is proved to derive exactly the words of the original.",
            goal
        ),
        (&Language::Unknown { checked_length }, None) => say!(
            "In your grammar {goal}. No word was found on which it differs from the original: \
             all words of up to {length} were compared, and a sample of longer ones. \
             An answer that stays closer to the original's rules is easier to prove.",
            goal,
            length = count(checked_length, "symbol")
        ),
        (Language::Same, Some(flaw)) => say!("The language is the same, but the task is not done.")
            .then(flaw)
            .then(mistakes),
        (Language::Unknown { .. }, Some(flaw)) => {
            say!("The task is not done.").then(flaw).then(mistakes)
        }
        (Language::Different(word), flaw) => difference(exercise, answer, word)
            .then(mistakes)
            .then(flaw.map(|flaw| say!("Also, the task is not done.").then(flaw))),
    }
}

/// The word on which an answer differs from the original, with its derivation.
fn difference(original: &Grammar, answer: &Grammar, found: &Counterexample) -> Text {
    let voice = Voice(found.side.of(original, answer));
    let word = match found.word[..] {
        [] => say!("the empty word {word}", word = voice.word(&[])),
        _ => voice.word(&found.word),
    };
    let how = (found.derivation.as_ref()).map(|how| say!(": {how}", how = voice.derivation(how)));
    match found.side {
        Side::Original => say!(
            "Your grammar cannot derive {word}, but the original can{how}.",
            word,
            how
        ),
        Side::Answer => say!(
            "The original cannot derive {word}, but your grammar can{how}.",
            word,
            how
        ),
    }
}
