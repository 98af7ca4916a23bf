//! Judges an answer by its meaning: the same language? the goal met? which mistake?

mod compare;
mod diagnose;
mod draft;
mod fold;
mod machine;
mod missing;
mod mistake;
mod pair;
mod partners;
mod proof;
mod repairs;
mod samples;
mod start;
#[cfg(test)]
mod tests;

pub use compare::{Counterexample, Language, compare};
pub use mistake::{Diagnosis, Mistake};
pub use pair::Side;
pub use start::read_answer;

use crate::grammar::Grammar;
use crate::transform::{Flaw, Limits, Options, Task, solve};
use crate::work::{Halt, Watch};

/// The mark that an answer gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The goal is met, and the languages are proved equal.
    Correct,
    /// The goal is met, and no difference was found.
    Unproved,
    /// The goal is missed, or some word is in one language only.
    Wrong,
}

impl Verdict {
    /// `correct`, `unproved` or `wrong`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Unproved => "unproved",
            Self::Wrong => "wrong",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Report {
    pub task: Task,
    pub language: Language,
    /// Where the answer misses the goal.
    pub flaw: Option<Flaw>,
    /// The mistakes that together explain a wrong answer; empty if no known ones do.
    pub diagnoses: Vec<Diagnosis>,
}

impl Report {
    pub fn verdict(&self) -> Verdict {
        match (&self.language, &self.flaw) {
            (Language::Same, None) => Verdict::Correct,
            (Language::Unknown { .. }, None) => Verdict::Unproved,
            _ => Verdict::Wrong,
        }
    }

    pub fn counterexample(&self) -> Option<&Counterexample> {
        match &self.language {
            Language::Different(found) => Some(found),
            _ => None,
        }
    }

    pub fn mistake(&self) -> Option<Mistake> {
        self.diagnoses.first().map(|found| found.mistake)
    }
}

/// Symbols match by name. The only error is `Halt::Cancelled`.
pub fn check(
    exercise: &Grammar,
    answer: &Grammar,
    task: Task,
    watch: &Watch,
) -> Result<Report, Halt> {
    let flaw = task.flaw(answer);
    let language = match compare(exercise, answer, watch)? {
        Language::Unknown { .. } if equals_solution(exercise, answer, task, watch)? => {
            Language::Same
        }
        language => language,
    };
    let diagnoses = match &language {
        Language::Different(word) => diagnose::language(exercise, answer, task, word, watch)?,
        _ if flaw.is_some() => Vec::from_iter(diagnose::form(exercise, answer, task)),
        _ => Vec::new(),
    };
    Ok(Report {
        task,
        language,
        flaw,
        diagnoses,
    })
}

/// The task's own result has the exercise's language, and an answer that followed the recipe a
/// long way is easier to prove equal to that.
fn equals_solution(
    exercise: &Grammar,
    answer: &Grammar,
    task: Task,
    watch: &Watch,
) -> Result<bool, Halt> {
    let limits = Limits {
        size: 4 * answer.size().max(exercise.size()),
        ..Limits::default()
    };
    match solve(
        exercise,
        &Options {
            task,
            limits,
            ..Options::default()
        },
    ) {
        Ok(solution) if solution.outcome.changed => {
            Ok(compare(&solution.grammar, answer, watch)? == Language::Same)
        }
        _ => Ok(false),
    }
}
