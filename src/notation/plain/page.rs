//! The tidied text, with the way back to the lines and columns that the user sees.

use std::ops::Range;

use super::pieces::{Piece, span};
use super::tidy::Tidy;
use crate::grammar::Grammar;
use crate::notation::draft::Request;
use crate::notation::note::{Notes, line_number};
use crate::notation::{Note, ReadError};

pub struct Page<'t> {
    pub text: &'t str,
    pub request: Request<'t>,
    pub notes: Notes,
    tidy: &'t Tidy,
}

impl<'t> Page<'t> {
    pub fn new(request: Request<'t>, tidy: &'t Tidy) -> Self {
        Self {
            text: &tidy.text,
            request,
            notes: Notes::default(),
            tidy,
        }
    }

    /// From the first of `pieces` to the last.
    pub fn slice(&self, pieces: &[Piece]) -> &'t str {
        &self.text[span(pieces)]
    }

    pub fn exercise(&self) -> Option<&'t Grammar> {
        self.request.exercise
    }

    pub fn exercise_has(&self, terminal: &str) -> bool {
        self.exercise()
            .is_some_and(|exercise| exercise.find_terminal(terminal).is_some())
    }

    /// A note on the line of `at`, unless this place in the code has made one already.
    #[track_caller]
    pub fn note(&mut self, at: usize, make: impl FnOnce() -> Note) {
        let (original, tidy) = (self.request.text, self.tidy);
        self.notes.once(|| make().at(original, tidy.origin(at)));
    }

    pub fn push(&mut self, at: usize, note: Note) {
        self.notes
            .push(note.at(self.request.text, self.tidy.origin(at)));
    }

    /// `{}` in the message stands for the number of the line.
    pub fn error(&self, span: Range<usize>, message: &str, fix: impl Into<String>) -> ReadError {
        let span = self.tidy.origin(span.start)..self.tidy.origin(span.end);
        let line = line_number(self.request.text, span.start).to_string();
        ReadError::new(message.replacen("{}", &line, 1), fix).at(self.request.text, span)
    }
}
