//! Undoes what slides, PDFs, web pages and Markdown do to a grammar. Straight quotes protect
//! what they hold.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{compose, is_combining_mark};

use super::tex::Tex;
use crate::notation::escapes::{escape, is_invisible};

pub struct Tidy {
    pub text: String,
    /// Offsets in `text` and in the original, from each of which the two run alike.
    anchors: Vec<(usize, usize)>,
}

#[rustfmt::skip]
const MARKUP: [(&str, &str); 21] = [
    ("&gt;", ">"), ("&lt;", "<"), ("&amp;", "&"), ("&quot;", "\""), ("&#39;", "'"), ("&nbsp;", " "),
    ("&rarr;", "→"), ("&rArr;", "⇒"), ("&epsilon;", "ε"), ("&lambda;", "λ"), ("&prime;", "'"),
    ("&#124;", "|"), ("<br>", "\n"), ("<br/>", "\n"), ("<br />", "\n"), ("<sub>", "_"), ("</sub>", ""),
    ("<pre>", ""), ("</pre>", ""), ("\\|", "|"), (" \\\n", " "),
];

impl Tidy {
    pub fn new(original: &str) -> Self {
        let mut tidy = Self {
            text: String::with_capacity(original.len()),
            anchors: vec![(0, 0)],
        };
        let mut tidier = Tidier {
            tex: Tex::new(original),
            has_arrow: ["->", "→", "::="]
                .iter()
                .any(|arrow| original.contains(arrow)),
            is_one_line: !original.trim().contains('\n'),
            in_code: false,
            in_bold: false,
        };
        let mut at = 0;
        while at < original.len() {
            let rest = &original[at..];
            let is_plain = |byte: &u8| {
                byte.is_ascii_alphanumeric()
                    || matches!(byte, b' ' | b'_' | b'|' | b'\n' | b'-' | b'>')
            };
            let plain = rest.bytes().take_while(is_plain).count();
            // The last of them may start ` \` or `_{`.
            let plain = plain - usize::from(rest[..plain].ends_with([' ', '_']));
            tidy.text.push_str(&rest[..plain]);
            at += if plain > 0 {
                plain
            } else {
                tidier.step(rest, &mut tidy.text)
            };
            tidy.anchor(at);
        }
        tidy
    }

    fn anchor(&mut self, original: usize) {
        let here = self.text.len();
        while self.anchors.pop_if(|(tidied, _)| *tidied > here).is_some() {}
        if self
            .anchors
            .last()
            .is_none_or(|(tidied, from)| from + (here - tidied) != original)
        {
            self.anchors.push((here, original));
        }
    }

    /// Where the text at `offset` came from.
    pub fn origin(&self, offset: usize) -> usize {
        let after = self
            .anchors
            .partition_point(|(tidied, _)| *tidied <= offset);
        let (tidied, original) = self.anchors[after.saturating_sub(1)];
        original + offset.saturating_sub(tidied)
    }
}

struct Tidier {
    tex: Tex,
    has_arrow: bool,
    is_one_line: bool,
    in_code: bool,
    in_bold: bool,
}

impl Tidier {
    /// Tidies the start of `rest` onto `out`, and returns how much of it that took.
    fn step(&mut self, rest: &str, out: &mut String) -> usize {
        let Some(c) = rest.chars().next() else {
            return 0;
        };
        let after = &rest[c.len_utf8()..];
        if c == ' ' && !after.starts_with('\\') {
            out.push(c);
            return 1;
        }
        if let Some(length) = self.tex.step(rest, out).or_else(|| self.markup(rest, out)) {
            return length;
        }
        let follows_name = out.ends_with(|c: char| c.is_alphanumeric() || c == '\'');
        match c {
            '\'' | '’' | '′' | '″' if is_detached_prime(c, out, after) => {
                out.pop();
                push_tidied(c, out);
            }
            '"' | '\'' if !follows_name && let Some(length) = quoted(rest, c) => {
                out.push_str(&rest[..length]);
                return length;
            }
            '\\' if rest.starts_with("\\u{")
                && let Some((c, length)) = escape(rest)
                && !c.is_ascii()
                && is_stable(c) =>
            {
                out.push(c);
                return length;
            }
            // A shell leaves `\n` as it was typed.
            '\\' if self.is_one_line && after.starts_with('n') => {
                out.push('\n');
                return 2;
            }
            // What is left of an arrow when its symbol font is lost.
            '®' if !self.has_arrow => out.push('→'),
            'à' | 'è' if !self.has_arrow && out.ends_with(' ') && after.starts_with(' ') => {
                out.push('→')
            }
            _ => push_tidied(c, out),
        }
        c.len_utf8()
    }

    fn markup(&mut self, rest: &str, out: &mut String) -> Option<usize> {
        if !rest.starts_with(['&', '<', '\\', ' ', '`', '~', '*']) {
            return None;
        }
        if let Some((markup, plain)) = MARKUP.iter().find(|(markup, _)| rest.starts_with(markup)) {
            out.push_str(plain);
            return Some(markup.len());
        }
        let follows_name = out.ends_with(|c: char| c.is_alphanumeric() || c == '\'');
        if rest.starts_with("```")
            || (rest.starts_with("~~~") && (out.is_empty() || out.ends_with('\n')))
        {
            let fence = rest.trim_start_matches(['`', '~']);
            let language =
                fence.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == ' ');
            return Some(
                rest.len()
                    - if language.starts_with('\n') {
                        language.len()
                    } else {
                        fence.len()
                    },
            );
        }
        if let Some(code) = rest.strip_prefix('`') {
            if std::mem::take(&mut self.in_code) {
                return Some(1);
            }
            let held = code
                .find(['`', '\n'])
                .filter(|&end| !follows_name && code[end..].starts_with('`'));
            let held = &code[..held?];
            // Backticks hold either a whole rule or one terminal.
            self.in_code =
                held.len() > 3 && (held.contains([' ', '→', '|']) || held.contains("->"));
            if !self.in_code && !held.is_empty() && !held.contains(['"', '\\']) {
                out.extend(["\"", held, "\""]);
                return Some(held.len() + 2);
            }
            return self.in_code.then_some(1);
        }
        let bold = rest.strip_prefix("**")?;
        if std::mem::take(&mut self.in_bold) {
            return Some(2);
        }
        let end = bold
            .find(['*', '\n'])
            .filter(|_| !follows_name && bold.starts_with(char::is_alphabetic))?;
        self.in_bold = bold[end..].starts_with("**") && !bold[..end].ends_with(' ');
        self.in_bold.then_some(2)
    }
}

/// A PDF sets the prime of `E′` apart.
fn is_detached_prime(prime: char, out: &str, after: &str) -> bool {
    let follows_capital = out
        .strip_suffix(' ')
        .is_some_and(|name| name.ends_with(char::is_uppercase));
    let stands_alone = after.is_empty()
        || after.starts_with('\n')
        || (after.starts_with(' ') && !after[1..].starts_with(prime));
    follows_capital && (stands_alone || matches!(prime, '′' | '″'))
}

/// The length of the quoted text that `rest` starts with, if it is closed on its line.
fn quoted(rest: &str, quote: char) -> Option<usize> {
    let end = 1 + rest[1..].find([quote, '\n'])?;
    rest[end..].starts_with(quote).then_some(end + 1)
}

/// Whether `c` is read as itself outside quotes, and is no arrow.
pub fn is_stable(c: char) -> bool {
    if c.is_ascii() {
        return !c.is_control() && c != '`';
    }
    let mut tidied = String::new();
    push_tidied(c, &mut tidied);
    tidied.chars().eq([c]) && !c.is_control() && !is_combining_mark(c) && !"→⇒®\u{fffd}".contains(c)
}

fn push_tidied(c: char, out: &mut String) {
    let plain = match c {
        // The first is PowerPoint's soft line break.
        '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => "\n",
        _ if c.is_whitespace() && c != '\n' => " ",
        '`' => "'",
        '\u{1a}' => "",
        _ if c.is_ascii() => return out.push(c),
        _ if is_invisible(c) => "",
        '‐'..='―' | '−' | '⁃' | '─' => "-",
        '∣' | '│' | '┃' | '¦' | 'ǀ' | '⏐' | '❘' | '丨' | '\u{f0bd}' | '\u{f0e7}' | '\u{f0ef}' => {
            "|"
        }
        '∗' | '⁎' | '⋆' => "*",
        '∕' | '⁄' => "/",
        '′' | '’' | '‘' | 'ʹ' | 'ʼ' | '´' | '\u{f0a2}' => "'",
        '″' | 'ʺ' => "''",
        '‴' => "'''",
        '“' | '”' | '„' => "\"",
        '⟶' | '➔' | '➙' | '➛' | '➜' | '➝' | '➞' | '⇾' | '⭢' | '↦' | '⟼' | '➡' | '￫' | '🡒' | '🡢'
        | '🡪' | '🡺' => "→",
        // The arrows of the fonts Symbol and Wingdings.
        '\u{f0ae}' | '\u{f0e0}' | '\u{f0e8}' => "→",
        '⟹' | '⇨' | '\u{f0de}' | '\u{f0f0}' => "⇒",
        '∷' => "::",
        '⩴' => "::=",
        '≔' => ":=",
        '⟨' | '\u{2329}' | '\u{3008}' | '‹' | '\u{f0e1}' => "<",
        '⟩' | '\u{232a}' | '\u{3009}' | '›' | '\u{f0f1}' => ">",
        '…' | '⋯' | '\u{f0bc}' => "...",
        '。' => ".",
        '、' => ",",
        '\u{f065}' => "ε",
        '\u{f06c}' => "λ",
        '\u{f04c}' => "Λ",
        '\u{f0ce}' => "∈",
        '\u{f0c6}' => "∅",
        '\u{f0b7}' | '\u{f0a7}' | '\u{f0d8}' | '\u{f0fc}' | '\u{f0a8}' => "•",
        // Symbol has the signs and digits of ASCII in their usual places.
        '\u{f020}'..='\u{f03f}' | '\u{f05b}' | '\u{f05d}' | '\u{f07b}'..='\u{f07d}' => {
            return out.push(char::from(c as u8));
        }
        '①'..='⑳' => return out.extend(format!("({})", c as u32 - '①' as u32 + 1).chars()),
        // Maths italics, ligatures and full-width forms.
        '\u{1d400}'..='\u{1d7ff}' | 'ℎ' | 'ﬀ'..='ﬆ' | '！'..='～' => {
            return out.extend(c.nfkc());
        }
        _ => {
            let composed = out
                .chars()
                .next_back()
                .filter(|_| is_combining_mark(c))
                .and_then(|base| compose(base, c));
            if composed.is_some() {
                out.pop();
            }
            return out.push(composed.unwrap_or(c));
        }
    };
    out.push_str(plain);
}
