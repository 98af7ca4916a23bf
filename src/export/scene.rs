//! The views of a word or of an analysis as plain text, for the command line and for handouts.

use super::grid::Grid;
use super::{Charset, paragraph, tree, wrap};
use crate::explain::scene::{Content, MOST_ROWS, Scene};
use crate::explain::{Text, say};
use crate::notation;

const INDENT: &str = "  ";
const WIDTH: usize = 80;

/// How much of a view is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    Result,
    /// And every step, with its reason.
    Steps,
}

/// A heading, and the view below it.
pub fn section(title: &str, scene: &Scene, detail: Detail, charset: Charset) -> String {
    let mut blocks: Vec<_> = scene
        .handout
        .iter()
        .map(|content| block(content, charset))
        .collect();
    if detail == Detail::Steps && scene.steps > 1 {
        let step = |at: usize| {
            let frame = scene.frame(at);
            say!(
                "{number}. {title}\n{why}",
                number = at + 1,
                title = frame.title,
                why = frame.why
            )
        };
        blocks.push(block(
            &Content::capped(0..scene.steps, MOST_ROWS, step),
            charset,
        ));
    }
    charset
        .render(&format!("{title}\n{}", blocks.join("\n")))
        .into_owned()
}

pub fn block(content: &Content, charset: Charset) -> String {
    let lines = match content {
        Content::Prose(text) => return paragraph(text, INDENT, charset),
        Content::Lines { lines, .. } => lines
            .iter()
            .flat_map(|line| hanging(line, WIDTH - INDENT.len(), charset))
            .map(|line| line.to_string())
            .collect(),
        Content::Tree(picture) => tree::lines(picture, charset),
        Content::Table(table) => {
            let grid = Grid::new(table, charset);
            let rows = (0..table.rows.len()).map(|row| grid.row(row, 0));
            [grid.header(0)]
                .into_iter()
                .chain(rows)
                .map(|row| row.to_string())
                .collect()
        }
        Content::Grammar { grammar, .. } => notation::text(grammar)
            .lines()
            .map(str::to_owned)
            .collect::<Vec<_>>(),
    };
    lines
        .iter()
        .map(|line| format!("{}\n", format!("{INDENT}{line}").trim_end()))
        .collect()
}

/// A line of a list, wrapped. It keeps its indent, and its later parts are indented further.
pub fn hanging(line: &Text, width: usize, charset: Charset) -> Vec<Text> {
    const HANG: usize = 2;
    let (mut indent, mut rest) = (0, Text::default());
    for span in line.spans() {
        let text = if rest.is_empty() {
            span.text.trim_start_matches(' ')
        } else {
            &span.text
        };
        indent += span.text.len() - text.len();
        rest.push(span.role, text);
    }
    let mut parts = wrap(&rest, width.saturating_sub(indent), charset);
    if parts.len() > 1 {
        parts = wrap(&rest, width.saturating_sub(indent + HANG), charset);
    }
    let indented = |(at, part): (usize, Text)| {
        say!(
            "{indent}{part}",
            indent = " ".repeat(indent + if at > 0 { HANG } else { 0 }),
            part
        )
    };
    parts.into_iter().enumerate().map(indented).collect()
}
