//! A whole LaTeX document that needs only the packages of a basic installation.

use std::fmt::Write;

use super::{Handout, Part, on_paper};
use crate::explain::{Role, Span, Text};
use crate::export::Charset;
use crate::lesson::Prose;
use crate::notation::latex::escape;
use crate::notation::printable;

const PREAMBLE: &str = include_str!("../../../assets/preamble.tex");

/// `body` ends with a line end.
pub fn document(body: &str) -> String {
    format!("{PREAMBLE}\\begin{{document}}\n{body}\\end{{document}}\n")
}

pub(super) fn write(handout: &Handout) -> String {
    let mut body = format!(
        "\\begin{{center}}\\LARGE {}\\end{{center}}\n\n",
        plain(&handout.title)
    );
    for slide in &handout.slides {
        if let Some(title) = &slide.section {
            let _ = writeln!(body, "\\section*{{{}}}", plain(title));
        }
        for part in slide.parts.iter().filter_map(part) {
            body.extend([&part, "\n\n"]);
        }
    }
    document(&body)
}

fn part(part: &Part) -> Option<String> {
    let rows = match part {
        Part::Prose(text) => return Some(prose(text)),
        Part::Rules(rows) => on_paper(rows),
    };
    let lines = rows.iter().map(|row| {
        // TeX reads a line at a time, into a buffer of fixed size.
        let bodies = inline(&row.bodies).replace(" \\textbar{} ", "\n  \\textbar{}~");
        format!(
            "\\production{{{}}}{{{}}}{{{bodies}}}\n",
            row.mark.sign().trim(),
            inline(&row.head)
        )
    });
    (!rows.is_empty()).then(|| display("", lines.collect()))
}

/// A short one stays on one page.
fn display(font: &str, lines: Vec<String>) -> String {
    const SHORT: usize = 20;
    let lines = lines.join(if lines.len() <= SHORT {
        "\\nopagebreak"
    } else {
        ""
    });
    format!("\\begin{{display}}{font}\n{lines}\\end{{display}}")
}

fn prose(prose: &Prose) -> String {
    match prose {
        Prose::Paragraph(text) => inline(text),
        Prose::Heading(text) => format!("\\subsubsection*{{{}}}", inline(text)),
        Prose::Quote(text) => format!("\\begin{{quote}}\n{}\n\\end{{quote}}", inline(text)),
        Prose::Item {
            depth,
            marker,
            text,
        } => {
            format!(
                "\\point{{{}}}{{{}}}{{{}}}",
                depth + 1,
                plain(&marker.label()),
                inline(text)
            )
        }
        Prose::Code(code) => {
            let code = printable(code);
            let widest = code.lines().map(|line| line.chars().count()).max();
            let size = match widest.unwrap_or(0) {
                ..=78 => "\\small",
                79..=108 => "\\scriptsize",
                _ => "\\tiny",
            };
            display(
                &format!("\\ttfamily{size}"),
                code.lines().map(code_line).collect(),
            )
        }
        Prose::Table(rows) => {
            let columns = rows.iter().map(Vec::len).max().unwrap_or(1);
            let length = |column: usize| {
                let cells = rows.iter().filter_map(|row| row.get(column));
                cells
                    .map(|cell| cell.to_string().chars().count())
                    .max()
                    .unwrap_or(0)
                    .clamp(3, 50)
                    + 2
            };
            let total = (0..columns).map(length).sum::<usize>().max(80) as f64;
            let shape: String = (0..columns)
                .map(|at| {
                    format!(
                        "p{{{:.3}\\linewidth}}@{{\\ }}",
                        0.9 * length(at) as f64 / total
                    )
                })
                .collect();
            let row = |(index, row): (usize, &Vec<Text>)| {
                let cells = Vec::from_iter(
                    row.iter()
                        .map(|cell| format!("\\raggedright {}", inline(cell))),
                );
                format!(
                    "{} \\tabularnewline{}\n",
                    cells.join(" & "),
                    if index == 0 { "\\hline" } else { "" }
                )
            };
            let rows: String = rows.iter().enumerate().map(row).collect();
            format!("\\begin{{tabular}}{{{shape}}}\n{rows}\\end{{tabular}}")
        }
    }
}

/// Every character takes one cell, so that trees and tables keep their shape.
fn code_line(line: &str) -> String {
    let mut out = String::from("\\mbox{}");
    for c in line.chars() {
        let alone = c.to_string();
        let _ = match c {
            ' ' => write!(out, "~"),
            '\\' | '{' | '}' | '_' | '^' | '~' | '<' | '>' | '|' => {
                write!(out, "\\symbol{{{}}}", u32::from(c))
            }
            _ if c.is_ascii() => write!(out, "{}", escape(&alone)),
            _ => match plain(&alone) {
                wide if wide.contains("U+") => write!(out, "{wide}"),
                glyph => write!(out, "\\cell{{{glyph}}}"),
            },
        };
    }
    out + "\\par\n"
}

fn inline(text: &Text) -> String {
    let span = |span: &Span| {
        let text = plain(&span.text);
        match span.role {
            Role::Prose | Role::Sign => text,
            Role::Strong => format!("\\textbf{{{text}}}"),
            Role::Emphasis => format!("\\emph{{{text}}}"),
            Role::Code | Role::Terminal => format!("\\texttt{{{text}}}"),
            Role::Nonterminal | Role::Fresh => {
                let stem = span.text.trim_end_matches('\'');
                match &span.text[stem.len()..] {
                    "" => format!("\\textit{{{text}}}"),
                    primes => format!("\\textit{{{}}}${primes}$", plain(stem)),
                }
            }
            Role::Alpha => format!("\\painted{{alpha}}{{{text}}}"),
            Role::Beta => format!("\\painted{{beta}}{{{text}}}"),
            Role::Gamma => format!("\\painted{{gamma}}{{{text}}}"),
            Role::Delta | Role::Marked => format!("\\painted{{delta}}{{{text}}}"),
        }
    };
    text.spans().iter().map(span).collect()
}

/// A sign that the fonts lack is given its stand-in in ASCII, if it has one.
fn plain(text: &str) -> String {
    let mut shown = String::new();
    for c in printable(text).chars() {
        let alone = c.to_string();
        let is_lacking = !c.is_ascii() && escape(&alone).contains("U+");
        match is_lacking.then(|| Charset::Ascii.render(&alone)) {
            Some(stand_in) if !stand_in.starts_with("\\u") => shown.push_str(&stand_in),
            _ => shown.push(c),
        }
    }
    escape(&shown).replace('\n', "\\leavevmode\\newline{}")
}
