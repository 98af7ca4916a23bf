//! Whether a `;`, `.` or `,` at the end of a rule is punctuation or a terminal.

use super::layout::Rule;
use super::openings::Opening;
use super::page::Page;
use super::pieces::Line;
use crate::notation::Note;

/// Whether the same `;` or `.` ends the text and the line before each later rule.
pub fn closes_every_rule(lines: &[Line], openings: &[Option<Opening>]) -> bool {
    let ending = |line: &Line| {
        line.pieces
            .last()
            .filter(|last| last.is(";."))
            .map(|last| last.text.as_bytes()[0])
    };
    let Some(sign) = lines.last().and_then(ending) else {
        return false;
    };
    let later_rules = (0..lines.len())
        .filter(|&index| openings[index].is_some())
        .skip(1);
    later_rules
        .into_iter()
        .all(|index| ending(&lines[index - 1]) == Some(sign))
}

pub fn strip_terminators(page: &mut Page, rules: &mut [Rule]) {
    let ends_with = |rule: &Rule, signs| rule.body.last().is_some_and(|last| last.is(signs));
    let Some((last, earlier)) = rules.split_last() else {
        return;
    };
    let all_end_with = |sign| {
        earlier
            .iter()
            .all(|rule| rule.is_closed || ends_with(rule, sign))
    };
    // A list of rules may close with a full stop, and one with commas may just stop.
    let sign = [";", ".", ","].into_iter().find(|&sign| {
        let is_used = rules
            .iter()
            .any(|rule| !rule.is_closed && ends_with(rule, sign));
        let last_fits =
            last.is_closed || ends_with(last, sign) || ends_with(last, ".") || sign == ",";
        is_used && all_end_with(sign) && last_fits && !is_terminal(page, rules, sign)
    });
    let is_full_stop = matches!(&last.body[..], [.., word, stop] if stop.is(".") && word.touches(stop) && !word.is("."))
        && !page.exercise_has(".")
        && rules
            .iter()
            .flat_map(|rule| &rule.body)
            .filter(|piece| piece.is("."))
            .count()
            == 1;
    let (count, is_single) = (rules.len(), earlier.is_empty());
    for (index, rule) in rules.iter_mut().enumerate() {
        let Some(&end) = rule
            .body
            .last()
            .filter(|end| !rule.is_closed && end.is(";.,"))
        else {
            continue;
        };
        let closes_text = index + 1 == count && end.is(".");
        let is_ellipsis = matches!(&rule.body[..], [.., dot, _] if dot.is(".") && dot.touches(&end) && end.is("."));
        if !is_ellipsis
            && (sign == Some(end.text) || closes_text && (sign.is_some() || is_full_stop))
        {
            rule.body.pop();
            if is_single || sign.is_none() {
                page.note(end.at, || Note::new(format!("The last {0} is read as the end of the rule. For a terminal, write \"{0}\".", end.text)));
            }
        } else if !page.exercise_has(end.text)
            && !is_ellipsis
            && !rule
                .body
                .iter()
                .nth_back(1)
                .is_none_or(|before| before.is_bar())
        {
            page.note(end.at, || Note::new(format!("The {} at the end of this rule is read as a terminal. If it only ends the rule, delete it.", end.text)));
        }
    }
}

/// In `S -> S a ; | b ;` the first `;` shows what the second is.
fn is_terminal(page: &Page, rules: &[Rule], sign: &str) -> bool {
    let is_doubled = |rule: &Rule| matches!(&rule.body[..], [.., first, second] if first.is(sign) && second.is(sign));
    let ends_inner_body = |rule: &Rule| {
        rule.body
            .windows(3)
            .any(|three| !three[0].is_bar() && three[1].is(sign) && three[2].is_bar())
    };
    let ends_exercise_body = page.exercise().is_some_and(|exercise| {
        exercise
            .productions()
            .any(|(_, body)| body.last().is_some_and(|&last| exercise.name(last) == sign))
    });
    let is_open = |rule: &&Rule| !rule.is_closed;
    let is_settled = rules.iter().filter(is_open).count() > 2 || rules.iter().any(is_doubled);
    !is_settled && (ends_exercise_body || rules.iter().any(ends_inner_body))
}
