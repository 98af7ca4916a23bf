//! Hints in three levels: where to look, which rule, the step itself.

use super::Exercise;
use crate::check::{Language, check};
use crate::explain::{Role, Text, Voice, list, narration, say};
use crate::grammar::{Grammar, Production};
use crate::transform::{self, Fact, Options, Step};
use crate::work::Watch;

/// The three hints for `step`. `names` is a grammar that knows its new names.
pub fn for_step(names: &Grammar, step: &Step) -> [Text; 3] {
    let (voice, told, place) = (Voice(names), narration(&step.fact), step.place());
    let focus = place.focus.filter(|&focus| {
        !names.is_fresh(focus)
            || step.added().all(|(head, _)| head != focus)
            || step.removed().next().is_some()
    });
    let look = match (focus, &step.fact) {
        (Some(focus), _) => say!("Look at the rule of {focus}.", focus = voice.symbol(focus)),
        (None, Fact::Useless(_)) => say!("Compare the rules with the symbols found so far."),
        (None, Fact::Compact(_)) => {
            say!("Look for rules that are useless, or that repeat each other.")
        }
        (None, _) => say!("Look at the start symbol, and at which symbols can vanish."),
    };
    let rule = told
        .recipe()
        .map(|recipe| say!("The rule: {recipe}", recipe = Text::prose(recipe)));
    let added = list(
        step.added()
            .map(|(head, body)| voice.production(&Production::new(head, body))),
        "and",
    );
    let added = (!added.is_empty()).then(|| say!("New: {added}.", added));
    [
        look,
        say!("{title}.", title = told.title(voice)).then(rule),
        told.why(voice).then(added),
    ]
}

/// The hints for the next change to `grammar`, or for the first to the rule called `about`.
pub fn for_grammar(
    grammar: &Grammar,
    options: &Options,
    about: Option<&str>,
    watch: &Watch,
) -> Vec<Text> {
    let mut timeline = transform::Timeline::new(grammar);
    // A run that meets a limit still has first steps.
    let _ = transform::run(grammar, options, watch, &mut |step| timeline.push(step));
    let changes = || {
        timeline
            .steps()
            .iter()
            .filter(|step| !step.edits.is_empty())
    };
    let is_about = |step: &&Step| {
        step.place()
            .focus
            .is_some_and(|focus| Some(timeline.latest().name(focus)) == about)
    };
    match changes().find(is_about).or_else(|| changes().next()) {
        Some(step) => for_step(timeline.latest(), step).into(),
        None => vec![say!("There is nothing left to change.")],
    }
}

/// An answer that still has the right language is helped on from where it is. For any other, the
/// hints go back to the exercise, at the rule that went wrong.
pub fn for_answer(exercise: &Exercise, answer: Option<&Grammar>, watch: &Watch) -> Vec<Text> {
    let Exercise {
        grammar, options, ..
    } = exercise;
    match answer
        .and_then(|answer| Some((answer, check(grammar, answer, options.task, watch).ok()?)))
    {
        Some((answer, report)) if !matches!(report.language, Language::Different(_)) => {
            for_grammar(
                answer,
                &Options {
                    order: Default::default(),
                    ..options.clone()
                },
                None,
                watch,
            )
        }
        Some((answer, report)) => {
            let rule = report
                .diagnoses
                .first()
                .map(|found| answer.name(found.rule).trim_end_matches('\''));
            for_grammar(grammar, options, rule, watch)
        }
        None => for_grammar(grammar, options, None, watch),
    }
}

/// Hands out hints one at a time, and starts again when they are about something else.
#[derive(Debug, Default)]
pub struct Ladder {
    hints: Vec<Text>,
    given: usize,
}

impl Ladder {
    pub fn climb(&mut self, hints: Vec<Text>) -> Text {
        if hints != self.hints {
            *self = Self { hints, given: 0 };
        }
        self.given = self.hints.len().min(self.given + 1);
        let label = Text::new(
            Role::Strong,
            &format!("Hint {} of {}.", self.given, self.hints.len()),
        );
        label.then(self.hints.get(self.given.saturating_sub(1)))
    }
}
