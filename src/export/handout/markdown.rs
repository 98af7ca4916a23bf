//! Markdown in which no symbol of a grammar is taken for markup, mathematics or HTML.

use super::{Handout, Part, on_paper};
use crate::explain::{Role, Span, Text};
use crate::export::Charset;
use crate::lesson::{Marker, Prose};

pub(super) fn write(handout: &Handout, charset: Charset) -> String {
    let writer = Writer(charset);
    let mut blocks = vec![format!("# {}", writer.escape(&handout.title))];
    for slide in &handout.slides {
        blocks.extend(
            slide
                .section
                .iter()
                .map(|title| format!("## {}", writer.escape(title))),
        );
        blocks.extend(slide.parts.iter().filter_map(|part| writer.part(part)));
    }
    blocks.join("\n\n") + "\n"
}

/// A code block that nothing in `text` can close. It has no line end after it.
pub fn fenced(language: &str, text: &str) -> String {
    let fence = "`".repeat((longest_ticks(text) + 1).max(3));
    format!("{fence}{language}\n{}\n{fence}", text.trim_end())
}

fn longest_ticks(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or(0)
}

#[derive(Clone, Copy)]
struct Writer(Charset);

impl Writer {
    fn part(self, part: &Part) -> Option<String> {
        let rows = match part {
            Part::Prose(prose) => return Some(self.prose(prose)),
            Part::Rules(rows) => on_paper(rows),
        };
        let is_diff = rows.iter().any(|row| row.mark.sign() != " ");
        let lines = rows.iter().map(|row| match is_diff {
            true => format!("{} {} → {}\n", row.mark.sign(), row.head, row.bodies),
            false => format!("{} → {}\n", row.head, row.bodies),
        });
        let text: String = lines.collect();
        (!text.is_empty())
            .then(|| fenced(if is_diff { "diff" } else { "text" }, &self.0.render(&text)))
    }

    fn prose(self, prose: &Prose) -> String {
        match prose {
            Prose::Paragraph(text) => self.lines(text, ""),
            Prose::Heading(text) => format!("### {}", self.inline(text).replace('\n', " ")),
            Prose::Quote(text) => format!("> {}", self.lines(text, "> ")),
            Prose::Item {
                depth,
                marker,
                text,
            } => {
                let indent = "    ".repeat(*depth);
                let marker = match marker {
                    Marker::Bullet => "-".to_owned(),
                    _ => marker.label(),
                };
                format!(
                    "{indent}{marker:3} {}",
                    self.lines(text, &format!("{indent}    "))
                )
            }
            Prose::Code(code) => fenced("text", &self.0.render(code)),
            Prose::Table(rows) => {
                let cell = |text: &Text| self.spans(text, "\\|").replace('\n', " ");
                let row = |row: &Vec<Text>| {
                    format!("| {} |", Vec::from_iter(row.iter().map(cell)).join(" | "))
                };
                let mut lines = Vec::from_iter(rows.iter().map(row));
                let rule = format!("|{}", "---|".repeat(rows.first().map_or(0, Vec::len)));
                lines.insert(lines.len().min(1), rule);
                lines.join("\n")
            }
        }
    }

    /// No line starts as a list or a rule would.
    fn lines(self, text: &Text, indent: &str) -> String {
        let guarded = |line: &str| {
            let rest = line.trim_start_matches(|c: char| c.is_ascii_digit());
            let number = &line[..line.len() - rest.len()];
            let signs: &[char] = if number.is_empty() {
                &['-', '+', '=']
            } else {
                &['.', ')']
            };
            format!(
                "{number}{}{rest}",
                if rest.starts_with(signs) { "\\" } else { "" }
            )
        };
        let text = self.inline(text);
        let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
        Vec::from_iter(lines.map(guarded)).join(&format!("\\\n{indent}"))
    }

    fn inline(self, text: &Text) -> String {
        self.spans(text, "|")
    }

    /// `bar` stands for | in code, where only a table needs it escaped.
    fn spans(self, text: &Text, bar: &str) -> String {
        let span = |span: &Span| {
            let marked = |mark: &str| {
                let escaped = self.escape(&span.text);
                let core = escaped.trim();
                if core.is_empty() {
                    escaped.clone()
                } else {
                    escaped.replacen(core, &format!("{mark}{core}{mark}"), 1)
                }
            };
            match span.role {
                Role::Strong => marked("**"),
                Role::Emphasis => marked("*"),
                Role::Code => {
                    let code = self
                        .0
                        .render(&span.text)
                        .replace('\n', " ")
                        .replace('|', bar);
                    let ticks = "`".repeat(longest_ticks(&code) + 1);
                    let pad = if ticks.len() > 1 { " " } else { "" };
                    format!("{ticks}{pad}{code}{pad}{ticks}")
                }
                _ => self.escape(&span.text),
            }
        };
        text.spans().iter().map(span).collect()
    }

    fn escape(self, text: &str) -> String {
        let mut escaped = String::with_capacity(text.len());
        for c in self.0.render(text).chars() {
            match c {
                // Older dialects know no backslash before these.
                '<' => escaped.push_str("&lt;"),
                '>' => escaped.push_str("&gt;"),
                '&' => escaped.push_str("&amp;"),
                '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '$' | '~' | '#' => {
                    escaped.extend(['\\', c])
                }
                _ => escaped.push(c),
            }
        }
        escaped
    }
}
