//! What a view of a word or of an analysis shows: frames to step through, and the same at one
//! glance for paper. The TUI and the printed text both draw from this.

use std::sync::Arc;

use super::{Text, say};
use crate::grammar::{Grammar, Nonterminal};
use crate::parse::{NodeId, Tree};
use crate::work::Halt;

/// A list on paper has no more rows than this.
pub const MOST_ROWS: usize = 1000;
/// A frame holds no more rows of a list that grows from step to step.
pub const RECENT_ROWS: usize = 100;

pub struct Scene {
    /// At least one.
    pub steps: usize,
    frame: Box<dyn Fn(usize) -> Frame + Send + Sync>,
    pub handout: Vec<Content>,
}

impl Scene {
    pub fn new(
        steps: usize,
        handout: Vec<Content>,
        frame: impl Fn(usize) -> Frame + Send + Sync + 'static,
    ) -> Self {
        Self {
            steps,
            frame: Box::new(frame),
            handout,
        }
    }

    /// Of frames that are all made already. There must be one.
    pub fn of(frames: Vec<Frame>, handout: Vec<Content>) -> Self {
        Self::new(frames.len(), handout, move |at| frames[at].clone())
    }

    /// One step that says why there is nothing to step through.
    pub fn remark(title: Text, why: Text, panels: Vec<Panel>) -> Self {
        let handout = vec![Content::Prose(why.clone())];
        Self::of(vec![Frame::new(title, why, panels)], handout)
    }

    pub fn halted(halt: Halt) -> Self {
        Self::remark(say!("Stopped"), halted(halt), Vec::new())
    }

    /// `at` counts from 0.
    pub fn frame(&self, at: usize) -> Frame {
        (self.frame)(at.min(self.steps - 1))
    }
}

pub fn halted(halt: Halt) -> Text {
    match halt {
        Halt::Cancelled => say!("This was cancelled."),
        Halt::OutOfWork => say!(
            "This takes more work than the limit allows; on the command line, {flag} allows N times as much.",
            flag = Text::code("--effort N")
        ),
    }
}

#[derive(Clone)]
pub struct Frame {
    pub title: Text,
    pub why: Text,
    /// At most two. Where there is room for one only, it is the last.
    pub panels: Vec<Panel>,
    /// The panels stand above each other, not side by side.
    pub stacked: bool,
}

impl Frame {
    pub fn new(title: Text, why: Text, panels: Vec<Panel>) -> Self {
        Self {
            title,
            why,
            panels,
            stacked: false,
        }
    }

    pub fn stacked(self) -> Self {
        Self {
            stacked: true,
            ..self
        }
    }
}

#[derive(Clone)]
pub struct Panel {
    pub title: Text,
    pub content: Content,
}

#[derive(Clone)]
pub enum Content {
    Prose(Text),
    Lines {
        lines: Vec<Text>,
        current: Option<usize>,
    },
    Tree(Picture),
    Table(Table),
    Grammar {
        grammar: Arc<Grammar>,
        focus: Option<Nonterminal>,
    },
}

impl Content {
    pub fn titled(self, title: Text) -> Panel {
        Panel {
            title,
            content: self,
        }
    }

    pub fn lines(lines: Vec<Text>) -> Self {
        Self::Lines {
            lines,
            current: None,
        }
    }

    /// With the last line as the current one.
    pub fn log(lines: Vec<Text>) -> Self {
        Self::Lines {
            current: lines.len().checked_sub(1),
            lines,
        }
    }

    /// A line for each of the first `most` items, and one that counts the rest.
    pub fn capped<T>(
        items: impl IntoIterator<Item = T>,
        most: usize,
        line: impl FnMut(T) -> Text,
    ) -> Self {
        let mut items = items.into_iter();
        let mut lines: Vec<_> = items.by_ref().take(most).map(line).collect();
        let more = items.count();
        lines.extend((more > 0).then(|| say!("… and {more} more", more)));
        Self::lines(lines)
    }
}

pub fn grammar_panel(grammar: &Arc<Grammar>, focus: Option<Nonterminal>) -> Panel {
    Content::Grammar {
        grammar: Arc::clone(grammar),
        focus,
    }
    .titled(say!("Grammar"))
}

/// A tree, whole or as far as it has grown.
#[derive(Clone)]
pub struct Picture {
    pub names: Arc<Grammar>,
    pub tree: Arc<Tree>,
    /// The nodes whose children show; `None` for all.
    pub grown: Option<Vec<NodeId>>,
    pub marked: Option<NodeId>,
}

impl Picture {
    pub fn whole(names: &Arc<Grammar>, tree: &Tree) -> Self {
        Self {
            names: Arc::clone(names),
            tree: Arc::new(tree.clone()),
            grown: None,
            marked: None,
        }
    }
}

#[derive(Clone)]
pub struct Table {
    pub header: Vec<Text>,
    pub rows: Vec<Vec<Text>>,
    /// A row and a column.
    pub current: Option<(usize, usize)>,
}
