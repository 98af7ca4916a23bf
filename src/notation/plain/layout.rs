//! From lines to rules: titles, continuation lines, and several rules on one line.

use std::borrow::Cow;

use super::endings::{closes_every_rule, strip_terminators};
use super::faults::not_a_rule;
use super::margins::{self, marker};
use super::names::{canonical, is_capital};
use super::openings::{Opening, Survey, head_before};
use super::page::Page;
use super::pieces::{Arrow, Kind, Line, Piece};
use super::remarks::{drop_false_titles, is_declaration, start_in_remarks};
use crate::notation::note::brief;
use crate::notation::{Note, ReadError};

pub struct Rule<'t> {
    pub head: Vec<Piece<'t>>,
    pub name: Cow<'t, str>,
    /// With its bars.
    pub body: Vec<Piece<'t>>,
    /// Whether the sign that ends it is gone already.
    pub is_closed: bool,
}

pub struct Layout<'t> {
    pub rules: Vec<Rule<'t>>,
    pub start: Option<Cow<'t, str>>,
}

impl Rule<'_> {
    pub fn is_angled(&self) -> bool {
        self.head[0].kind == Kind::Angled
    }
}

pub fn rules<'t>(page: &mut Page<'t>, mut lines: Vec<Line<'t>>) -> Result<Layout<'t>, ReadError> {
    margins::trim(page, &mut lines);
    let (lines, start) = join_and_declare(page, lines);
    let survey = Survey::new(&lines);
    let mut openings: Vec<_> = lines
        .iter()
        .map(|line| survey.opening(&line.pieces))
        .collect();
    drop_false_titles(&survey, &lines, &mut openings);
    let last_opening = openings.iter().rposition(Option::is_some);
    let mut reader = Reader {
        is_terminated: closes_every_rule(&lines, &openings),
        survey: &survey,
        page,
        rules: Vec::new(),
        remarks: Vec::new(),
        set: Set::None,
        rule_indent: 0,
        lists_bodies: false,
        depth: 0,
    };
    for (index, (line, opening)) in lines.iter().zip(openings).enumerate() {
        match opening {
            Some(opening) if !reader.continues(line, &opening) => reader.open(line, &opening),
            _ if last_opening.is_none() => return Err(reader.not_a_rule(&lines[0].pieces, &lines)),
            _ => reader.other(line, last_opening < Some(index), &lines)?,
        }
    }
    let (mut rules, remarks) = (reader.rules, reader.remarks);
    super::asides::settle(page, &mut rules);
    strip_terminators(page, &mut rules);
    let start = start.or_else(|| start_in_remarks(page, &remarks, &rules));
    Ok(Layout { rules, start })
}

/// Joins a head that has a line to itself to its arrow, and takes out `%start S`.
fn join_and_declare<'t>(
    page: &Page<'t>,
    lines: Vec<Line<'t>>,
) -> (Vec<Line<'t>>, Option<Cow<'t, str>>) {
    let (mut joined, mut start) = (Vec::<Line>::with_capacity(lines.len()), None);
    for line in lines {
        let above = joined.last_mut();
        match &line.pieces[..] {
            [percent, word, name @ ..]
                if percent.is("%") && word.text == "start" && !name.is_empty() =>
            {
                start = Some(name_of(page, name))
            }
            [first, ..]
                if first.arrow().is_some()
                    && let Some(above) = above
                    && head_before(&above.pieces) == Some(0) =>
            {
                above.pieces.extend(line.pieces)
            }
            _ => joined.push(line),
        }
    }
    (joined, start)
}

pub fn name_of<'t>(page: &Page<'t>, head: &[Piece<'t>]) -> Cow<'t, str> {
    match head {
        [angled] if angled.kind == Kind::Angled => angled.name(),
        [angled, primes @ ..] if angled.kind == Kind::Angled => {
            Cow::Owned(angled.name().into_owned() + page.slice(primes))
        }
        _ => canonical(page.slice(head)),
    }
}

/// The braces of `P = { … }`.
#[derive(Clone, Copy, PartialEq)]
enum Set {
    None,
    /// With this many braces of the rules' own open inside.
    Open(usize),
}

struct Reader<'r, 'l, 't> {
    page: &'r mut Page<'t>,
    survey: &'r Survey<'l, 't>,
    rules: Vec<Rule<'t>>,
    /// The prose that was left out.
    remarks: Vec<&'l [Piece<'t>]>,
    /// Whether a sign ends each rule, so that a body may go on over several lines.
    is_terminated: bool,
    set: Set,
    rule_indent: usize,
    /// Whether the rule's first line ended at the arrow, with a body on each line below.
    lists_bodies: bool,
    /// How many parentheses are open in the current body.
    depth: usize,
}

impl<'l, 't> Reader<'_, 'l, 't> {
    /// Whether the last rule stops at a bar or at its arrow.
    fn dangles(&self) -> bool {
        self.rules
            .last()
            .is_some_and(|rule| !rule.is_closed && rule.body.last().is_none_or(Piece::is_bar))
    }

    /// After `S -> a |`, the line `id := E` is a body.
    fn continues(&self, line: &Line, opening: &Opening) -> bool {
        let is_foreign = opening.arrow != self.survey.arrow && !opening.arrow.is_sure();
        is_foreign && self.dangles() && line.indent > self.rule_indent
    }

    fn open(&mut self, line: &'l Line<'t>, opening: &Opening) {
        let (before, arrow) = (
            &line.pieces[..opening.head.start],
            &line.pieces[opening.head.end],
        );
        if opening.has_lead_in {
            self.leave_out(before);
        }
        if opening.arrow != self.survey.arrow && !opening.arrow.is_sure() {
            self.page.note(arrow.at, || {
                Note::new(format!(
                    "{} is read as an arrow, though other rules use another.",
                    arrow.text
                ))
            });
        }
        self.begin(line.pieces[opening.head.clone()].to_vec());
        let body = &line.pieces[opening.head.end + 1..];
        (self.rule_indent, self.lists_bodies) = (line.indent, body.is_empty());
        self.append(body);
    }

    fn begin(&mut self, head: Vec<Piece<'t>>) {
        let name = name_of(self.page, &head);
        self.rules.push(Rule {
            head,
            name,
            body: Vec::new(),
            is_closed: false,
        });
        self.depth = 0;
    }

    /// A line that opens no rule.
    fn other(
        &mut self,
        line: &'l Line<'t>,
        is_after_rules: bool,
        lines: &[Line],
    ) -> Result<(), ReadError> {
        let skipped = marker(&line.pieces, self.survey.is_numbered);
        let is_marked = line.pieces.get(skipped).is_some_and(Piece::is_bar)
            && (self.survey.is_numbered || !self.dangles());
        let pieces = &line.pieces[if is_marked { skipped } else { 0 }..];
        let (first, dangles) = (pieces[0], self.dangles());
        let is_indented = line.indent > self.rule_indent;
        let bar = Piece {
            kind: Kind::Bar,
            text: "",
            at: first.at,
        };
        let Some(rule) = self.rules.last_mut() else {
            return self.remark(pieces, lines);
        };
        let is_ended = rule.is_closed || rule.body.last().is_some_and(|last| last.is(";."));
        if first.is(";.") && pieces.len() == 1 {
            rule.is_closed = true;
        } else if first.is_bar() || first.is("/") && !dangles {
            // A bar at the end of one line and at the start of the next is one bar.
            let is_twice = first.is_bar() && rule.body.len() > 1 && dangles && !self.is_terminated;
            (rule.is_closed, self.lists_bodies) = (false, false);
            self.append(&pieces[usize::from(is_twice)..]);
        } else if first.arrow() == Some(self.survey.arrow) {
            rule.body.push(bar);
            self.append(&pieces[1..]);
        } else if first.is("}") && self.set == Set::Open(0)
            || self.is_terminated && !is_ended && is_indented
        {
            self.append(pieces);
        } else if dangles && (is_indented || !rule.body.is_empty() && !lacks_arrow(pieces)) {
            self.lists_bodies &= !pieces.iter().any(Piece::is_bar);
            self.append(pieces);
        } else if self.lists_bodies && is_indented && !pieces.iter().any(Piece::is_bar) {
            rule.body.push(bar);
            self.page.note(first.at, || {
                Note::new("Each line under a head is read as one of its bodies.")
            });
            self.append(pieces);
        } else if is_after_rules && (self.survey.is_prose(pieces) || is_declaration(pieces)) {
            return self.remark(pieces, lines);
        } else {
            return Err(self.not_a_rule(pieces, lines));
        }
        Ok(())
    }

    /// Leaves out a title or a closing remark, unless it looks like a rule gone wrong.
    fn remark(&mut self, pieces: &'l [Piece<'t>], lines: &[Line]) -> Result<(), ReadError> {
        let rest = &pieces[marker(pieces, false)..];
        let first = &rest[0];
        let has_bar = pieces.iter().any(Piece::is_bar);
        let counts_itself = has_bar || pieces.iter().any(|piece| piece.arrow().is_some());
        let is_used = |piece: &Piece| {
            piece.kind != Kind::Sign
                && piece.arrow().is_none()
                && self.survey.uses(piece) > usize::from(counts_itself)
        };
        let is_symbol = is_capital(first.text) || first.kind == Kind::Angled || is_used(first);
        let is_prose = self.survey.is_prose(pieces) && (is_capital(first.text) || !is_used(first));
        let has_arrow = pieces
            .iter()
            .any(|piece| piece.arrow().is_some_and(Arrow::is_sure));
        let is_heading = pieces.last().is_some_and(|last| last.is(":{"));
        let is_broken = has_arrow
            || (has_bar && (is_symbol || !first.text.starts_with(char::is_uppercase)))
            || (!is_prose
                && !is_heading
                && !is_declaration(pieces)
                && rest.len() > 1
                && (is_symbol
                    || !first.text.starts_with(char::is_uppercase) && rest.iter().any(is_used)));
        if is_broken {
            return Err(self.not_a_rule(pieces, lines));
        }
        self.leave_out(pieces);
        Ok(())
    }

    fn leave_out(&mut self, pieces: &'l [Piece<'t>]) {
        if pieces.last().is_some_and(|last| last.is("{")) {
            self.set = Set::Open(0);
        }
        // `P = {` and `R1:` say nothing that could be missed.
        let is_label =
            pieces.len() <= 3 && pieces[0].text.len() <= 3 && pieces[pieces.len() - 1].is("{:=");
        if !is_label && pieces.iter().any(Piece::is_word) {
            self.remarks.push(pieces);
        }
    }

    fn not_a_rule(&self, pieces: &[Piece], lines: &[Line]) -> ReadError {
        not_a_rule(self.page, self.survey, self.rules.is_empty(), pieces, lines)
    }

    /// Adds pieces to the last rule, and starts a new rule at each further head and arrow.
    fn append(&mut self, pieces: &'l [Piece<'t>]) {
        for (index, piece) in pieces.iter().enumerate() {
            if piece.kind == Kind::Sign {
                match (self.set, piece.text) {
                    (Set::Open(0), "}") => {
                        self.set = Set::None;
                        return self.leave_out(&pieces[index..]);
                    }
                    (Set::Open(depth), "}") => self.set = Set::Open(depth - 1),
                    (Set::Open(depth), "{") => self.set = Set::Open(depth + 1),
                    (_, "(") => self.depth += 1,
                    (_, ")") => self.depth = self.depth.saturating_sub(1),
                    _ => {}
                }
            } else if piece.is_bar() {
                self.depth = 0;
            } else if self.repeats_head(piece) {
                self.page.note(piece.at, || {
                    Note::warning(format!(
                        "The head and its arrow are written twice, so the second {} is read as a terminal. Write them once.",
                        piece.text
                    ))
                });
            } else if let Some(arrow) = piece.arrow()
                && (arrow == self.survey.arrow || arrow.is_sure() && self.survey.arrow.is_sure())
            {
                if let Some(head) = self.take_head(arrow) {
                    self.begin(head);
                    continue;
                }
                if arrow.is_sure() && arrow == self.survey.arrow {
                    self.page.note(piece.at, || Note::warning(format!("The second {} is read as a terminal. If it starts a rule, give that rule its own line.", piece.text)));
                }
            }
            if let Some(rule) = self.rules.last_mut() {
                rule.body.push(*piece);
            }
        }
    }

    /// `L -> L -> x`, as when an answer is typed whole after a head that was given.
    fn repeats_head(&self, piece: &Piece) -> bool {
        let is_head = |rule: &Rule| {
            rule.body.len() == rule.head.len() && name_of(self.page, &rule.body) == rule.name
        };
        piece.arrow().is_some()
            && self.page.exercise().is_some()
            && !self.page.exercise_has(piece.text)
            && self.rules.last().is_some_and(is_head)
    }

    /// If the arrow that comes next starts a rule, takes that rule's head off the current body.
    fn take_head(&mut self, arrow: Arrow) -> Option<Vec<Piece<'t>>> {
        let rule = self.rules.last_mut()?;
        let start = head_before(&rule.body)?;
        let head = rule.body[start];
        let is_symbol = is_capital(head.text) || head.kind == Kind::Angled;
        let number = match &rule.body[..start] {
            _ if !self.survey.is_numbered => 0,
            [.., open, number, close]
                if open.is("(") && (number.is_number() || number.is_roman()) && close.is(")") =>
            {
                3
            }
            [.., number, close] if number.is_number() && close.is(".)") => 2,
            _ => 0,
        };
        let before = rule.body[..start - number].last()?;
        let is_separated = before.is(";")
            || (before.is(",") && self.depth == 0 && (is_symbol || arrow.is_sure()))
            || (before.is(".") && self.is_terminated);
        if !is_separated && number == 0 {
            let is_head = match arrow {
                Arrow::Single | Arrow::Defines => arrow == self.survey.arrow || is_symbol,
                Arrow::Double | Arrow::Assign => is_symbol,
                Arrow::Equals | Arrow::Colon => false,
            };
            if !is_head
                || before.is_bar()
                || before.touches(&head) && head.kind != Kind::Angled
                || self.depth > 0
            {
                return None;
            }
            self.page.note(head.at, || {
                Note::new(format!(
                    "A new rule is taken to start at {}, in the middle of the line.",
                    brief(head.text)
                ))
            });
        }
        let head = rule.body.split_off(start);
        rule.body
            .truncate(start - number - usize::from(is_separated));
        rule.is_closed = true;
        Some(head)
    }
}

/// `A Ac | d`: a capital, a space and more.
fn lacks_arrow(pieces: &[Piece]) -> bool {
    matches!(pieces, [head, next, ..] if is_capital(head.text) && !head.touches(next) && !next.is_bar())
}
