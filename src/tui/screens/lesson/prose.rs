//! Teaching text as lines, and lines as sheets that fit the window.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::explain::{Role, Text};
use crate::lesson::{Marker, Prose};
use crate::tui::canvas::{ACCENT, Look, QUIET};

/// Longer lines are tiring to read.
pub const WIDEST: u16 = 88;

/// Lines that stay on one sheet if they can.
pub struct Chunk {
    pub lines: Vec<Line<'static>>,
    /// Whether it follows the chunk above with no empty line.
    pub tight: bool,
}

impl From<Vec<Line<'static>>> for Chunk {
    fn from(lines: Vec<Line<'static>>) -> Self {
        Self {
            lines,
            tight: false,
        }
    }
}

pub fn chunks(look: Look, prose: &[Prose], width: u16) -> Vec<Chunk> {
    let is_item = |at: usize| matches!(prose[at], Prose::Item { .. });
    let chunk = |(at, part)| Chunk {
        lines: lines(look, part, width),
        tight: at > 0
            && is_item(at - 1)
            && is_item(at)
            && !matches!(
                part,
                Prose::Item {
                    marker: Marker::None,
                    ..
                }
            ),
    };
    prose.iter().enumerate().map(chunk).collect()
}

fn lines(look: Look, prose: &Prose, width: u16) -> Vec<Line<'static>> {
    match prose {
        Prose::Paragraph(text) => look.wrapped(&as_formulas(text), width),
        Prose::Heading(text) => look.wrapped(&text.as_role(Role::Strong), width),
        Prose::Quote(text) => {
            let mut lines = look.wrapped(&as_formulas(text), width.saturating_sub(2));
            lines
                .iter_mut()
                .for_each(|line| line.spans.insert(0, look.span("│ ", ACCENT)));
            lines
        }
        Prose::Item {
            depth,
            marker,
            text,
        } => {
            let lead = format!("{}{} ", "  ".repeat(*depth), marker.label());
            look.hanging(look.span(&lead, Style::new()), &as_formulas(text), width)
        }
        Prose::Code(code) => code
            .lines()
            .flat_map(|line| look.hanging("  ", &Text::prose(line), width))
            .collect(),
        Prose::Table(rows) => table(look, rows, width),
    }
}

/// Code in a lesson is mostly symbols, so it looks and wraps as they do, and not as keys do.
pub fn as_formulas(text: &Text) -> Text {
    let mut shown = Text::default();
    for span in text.spans() {
        let role = if span.role == Role::Code {
            Role::Nonterminal
        } else {
            span.role
        };
        shown.push(role, &span.text);
    }
    shown
}

fn table(look: Look, rows: &[Vec<Text>], width: u16) -> Vec<Line<'static>> {
    const GAP: usize = 2;
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let natural = |at| {
        rows.iter()
            .filter_map(|row| row.get(at))
            .map(|cell| look.line(cell).width())
            .max()
    };
    let mut widths: Vec<_> = (0..columns).map(|at| natural(at).unwrap_or(0)).collect();
    let fits = |most: &usize| {
        widths
            .iter()
            .map(|width| width.min(most) + GAP)
            .sum::<usize>()
            <= usize::from(width) + GAP
    };
    let most = (1..=usize::from(width)).rfind(fits).unwrap_or(1);
    widths
        .iter_mut()
        .for_each(|width| *width = most.min(*width));
    let mut lines = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let cells = Vec::from_iter(
            row.iter()
                .zip(&widths)
                .map(|(cell, &width)| look.wrapped(&as_formulas(cell), width as u16)),
        );
        for at in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            let spans = cells.iter().zip(&widths).flat_map(|(cell, width)| {
                let line = cell.get(at).cloned().unwrap_or_default();
                let padding = Span::raw(" ".repeat((width + GAP).saturating_sub(line.width())));
                line.spans.into_iter().chain([padding])
            });
            lines.push(spans.collect());
        }
        if index == 0 {
            let length = widths
                .iter()
                .map(|width| width + GAP)
                .sum::<usize>()
                .saturating_sub(GAP);
            lines.push(look.span(&"─".repeat(length), QUIET).into());
        }
    }
    lines
}

pub struct Sheets {
    /// At least one.
    pub lines: Vec<Vec<Line<'static>>>,
    /// The sheet that each chunk starts on.
    pub starts: Vec<usize>,
}

pub fn paginate(chunks: Vec<Chunk>, height: u16) -> Sheets {
    let height = usize::from(height).max(1);
    let (mut sheets, mut starts, mut sheet) = (Vec::new(), Vec::new(), Vec::new());
    for Chunk { lines, tight } in chunks {
        if !sheet.is_empty() && sheet.len() + usize::from(!tight) + lines.len() > height {
            sheets.push(std::mem::take(&mut sheet));
        }
        sheet.extend((!sheet.is_empty() && !tight).then(Line::default));
        starts.push(sheets.len());
        for line in lines {
            if sheet.len() == height {
                sheets.push(std::mem::take(&mut sheet));
            }
            sheet.push(line);
        }
    }
    sheets.push(sheet);
    Sheets {
        lines: sheets,
        starts,
    }
}
