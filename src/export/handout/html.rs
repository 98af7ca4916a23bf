//! One HTML file that needs nothing else. Without scripts, and in print, it shows every slide.

use std::fmt::Write;

use super::{Handout, Mark, Part, Row};
use crate::explain::{Change, Role, Span, Text};
use crate::lesson::Prose;
use crate::notation::printable;

const PAGE: &str = include_str!("../../../assets/handout.html");

pub(super) fn write(handout: &Handout) -> String {
    let (mut slides, mut section) = (String::new(), None);
    for slide in &handout.slides {
        section = slide.section.as_ref().or(section);
        slides += "<section>\n";
        if let Some(title) = section {
            let class = if slide.section.is_some() {
                ""
            } else {
                " class=\"again\""
            };
            let _ = writeln!(slides, "<h2{class}>{}</h2>", escape(title));
        }
        slides.extend(slide.parts.iter().map(part));
        slides += "</section>\n";
    }
    // Cut first, so that no text of the author's is taken for a place to fill.
    let (before, after) = PAGE.split_once("{slides}").unwrap_or_default();
    [
        &before.replace("{title}", &escape(&handout.title)),
        &slides,
        after,
    ]
    .concat()
}

fn part(part: &Part) -> String {
    match part {
        Part::Rules(rows) if rows.is_empty() => String::new(),
        Part::Rules(rows) => {
            let is_context = rows.iter().all(|row| row.mark == Mark::Context);
            let class = if is_context { "rules context" } else { "rules" };
            format!(
                "<table class=\"{class}\">\n{}</table>\n",
                String::from_iter(rows.iter().map(row))
            )
        }
        Part::Prose(Prose::Paragraph(text)) => format!("<p>{}</p>\n", inline(text)),
        Part::Prose(Prose::Heading(text)) => format!("<h3>{}</h3>\n", inline(text)),
        Part::Prose(Prose::Quote(text)) => format!("<blockquote>{}</blockquote>\n", inline(text)),
        Part::Prose(Prose::Item {
            depth,
            marker,
            text,
        }) => format!(
            "<p class=\"item\" style=\"margin-left:{}em\"><span>{}</span>{}</p>\n",
            2 * (depth + 1),
            escape(&marker.label()),
            inline(text)
        ),
        Part::Prose(Prose::Code(code)) => format!("<pre>\n{}</pre>\n", escape(code)),
        Part::Prose(Prose::Table(rows)) => {
            let row = |(index, row): (usize, &Vec<Text>)| {
                let tag = if index == 0 { "th" } else { "td" };
                let cells = row
                    .iter()
                    .map(|cell| format!("<{tag}>{}</{tag}>", inline(cell)));
                format!("<tr>{}</tr>\n", String::from_iter(cells))
            };
            format!(
                "<table class=\"grid\">\n{}</table>\n",
                String::from_iter(rows.iter().enumerate().map(row))
            )
        }
    }
}

fn row(row: &Row) -> String {
    let class = match row.mark {
        Mark::Plain | Mark::Step(Change::Kept) => "",
        Mark::Step(Change::Removed) => " class=\"removed\"",
        Mark::Step(Change::Added) => " class=\"added\"",
        Mark::Context => " class=\"context\"",
    };
    let (sign, head, bodies) = (
        row.mark.sign().trim(),
        inline(&row.head),
        inline(&row.bodies),
    );
    format!("<tr{class}><td>{sign}</td><td>{head}</td><td>&rarr;</td><td>{bodies}</td></tr>\n")
}

fn inline(text: &Text) -> String {
    let span = |span: &Span| {
        let text = escape(&span.text).replace('\n', "<br>");
        let class = match span.role {
            Role::Prose | Role::Sign => return text,
            Role::Strong => return format!("<strong>{text}</strong>"),
            Role::Emphasis => return format!("<em>{text}</em>"),
            Role::Code | Role::Terminal => return format!("<code>{text}</code>"),
            Role::Nonterminal => return format!("<var>{text}</var>"),
            Role::Fresh => "fresh",
            Role::Alpha => "alpha",
            Role::Beta => "beta",
            Role::Gamma => "gamma",
            Role::Delta | Role::Marked => "delta",
        };
        format!("<var class=\"{class}\">{text}</var>")
    };
    text.spans().iter().map(span).collect()
}

fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in printable(text).chars() {
        match c {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '"' => escaped.push_str("&quot;"),
            _ if c.is_ascii() => escaped.push(c),
            _ => drop(write!(escaped, "&#{};", u32::from(c))),
        }
    }
    escaped
}
