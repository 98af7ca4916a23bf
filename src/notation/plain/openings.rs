//! Which lines open a rule, with which arrow, and which are only prose.

use std::cell::OnceCell;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::margins::marker;
use super::names::{is_capital, is_familiar, is_pronounceable};
use super::pieces::{Arrow, Kind, Line, Piece, runs};

/// A head and its arrow, near the start of a line.
#[derive(Clone, Debug)]
pub struct Opening {
    /// The arrow is the piece after these.
    pub head: Range<usize>,
    pub arrow: Arrow,
    /// Whether more than a bullet or a number comes before the head: `P = {`, `Consider:`.
    pub has_lead_in: bool,
}

/// What the whole text says about each of its lines.
pub struct Survey<'l, 't> {
    lines: &'l [Line<'t>],
    pub arrow: Arrow,
    /// Whether the first rule has a number. Only then is `2 | T` a numbered line.
    pub is_numbered: bool,
    uses: OnceCell<FxHashMap<&'t str, usize>>,
}

impl<'l, 't> Survey<'l, 't> {
    pub fn new(lines: &'l [Line<'t>]) -> Self {
        let mut survey = Self {
            lines,
            arrow: Arrow::Single,
            is_numbered: true,
            uses: OnceCell::new(),
        };
        let mut votes = Vec::<(Arrow, usize, bool)>::new();
        for Line { pieces, .. } in lines {
            let Some(opening) = survey.labelled(pieces).or_else(|| survey.direct(pieces)) else {
                continue;
            };
            let before = &pieces[..opening.head.start];
            let is_numbered = before
                .iter()
                .any(|piece| piece.is_number() || piece.is_word() && !opening.has_lead_in);
            if opening.arrow.is_sure()
                && (!opening.has_lead_in || before.last().is_some_and(|last| last.is("{")))
            {
                votes = vec![(opening.arrow, 1, is_numbered)];
                break;
            }
            let weight = if is_set(&pieces[opening.head.end + 1..]) {
                1
            } else {
                8
            };
            match votes.iter_mut().find(|(arrow, ..)| *arrow == opening.arrow) {
                Some((_, count, _)) => *count += weight,
                None => votes.push((opening.arrow, weight, is_numbered)),
            }
        }
        let winner = votes
            .into_iter()
            .min_by_key(|&(arrow, count, _)| (std::cmp::Reverse(count), arrow));
        (survey.arrow, _, survey.is_numbered) = winner.unwrap_or((Arrow::Single, 0, false));
        survey
    }

    pub fn opening(&self, pieces: &[Piece]) -> Option<Opening> {
        let direct = self.direct(pieces);
        if let Some(opening) = &direct
            && (opening.arrow == self.arrow || opening.arrow.is_sure())
        {
            return direct;
        }
        self.labelled(pieces).or(direct.filter(|opening| {
            // Among `->` rules, `A = a | b` is a rule too, but `V = {S, A}` and `Note: …` are not.
            let (head, body) = (&pieces[opening.head.start], &pieces[opening.head.end + 1..]);
            let is_symbol =
                is_capital(head.text) || head.kind == Kind::Angled || self.is_repeated(head);
            let is_list = body.iter().any(|piece| piece.is(",")) && !body.iter().any(Piece::is_bar);
            is_symbol && !body.is_empty() && !is_set(body) && !is_list && !self.is_prose(body)
        }))
    }

    fn direct(&self, pieces: &[Piece]) -> Option<Opening> {
        let start = marker(pieces, self.is_numbered);
        let first = pieces.get(start)?;
        let length = match first.kind {
            Kind::Angled => {
                1 + pieces[start + 1..]
                    .iter()
                    .take_while(|piece| piece.is("'"))
                    .count()
            }
            Kind::Word => runs(&pieces[start..])
                .next()?
                .iter()
                .take_while(|piece| piece.arrow().is_none() && !piece.is(",;"))
                .count(),
            Kind::Sign
                if first.is("$@")
                    && pieces
                        .get(start + 1)
                        .is_some_and(|word| word.is_word() && first.touches(word)) =>
            {
                2
            }
            _ => return None,
        };
        let arrow = pieces.get(start + length)?.arrow()?;
        Some(Opening {
            head: start..start + length,
            arrow,
            has_lead_in: false,
        })
    }

    /// `G: S -> a`, `P = { S -> a`, `Consider the grammar S -> a`.
    fn labelled(&self, pieces: &[Piece]) -> Option<Opening> {
        let before_bars = pieces.iter().take_while(|piece| !piece.is_bar());
        let (end, arrow) = before_bars.enumerate().find_map(|(at, piece)| {
            Some((at, piece.arrow().filter(|arrow| *arrow <= Arrow::Double)?))
        })?;
        let start = head_before(&pieces[..end])?;
        let lead_in = &pieces[..start];
        let is_label = match lead_in.last()? {
            last if last.is("{") => true,
            last if last.is(":=") => {
                let label = &lead_in[0];
                let is_usual =
                    is_capital(label.text) && label.text.starts_with(['G', 'P', 'R', 'Q']);
                is_usual || lead_in.len() > 2 || !self.is_repeated(label)
            }
            _ => is_capital(pieces[start].text) && lead_in.len() > 1 && self.is_prose(lead_in),
        };
        is_label.then_some(Opening {
            head: start..end,
            arrow,
            has_lead_in: true,
        })
    }

    /// Whether the word occurs twice or more in the lines that have an arrow or a bar.
    pub fn is_repeated(&self, word: &Piece) -> bool {
        self.uses(word) > 1
    }

    pub fn uses(&self, word: &Piece) -> usize {
        let uses = self.uses.get_or_init(|| {
            let mut uses = FxHashMap::default();
            let is_rule = |line: &&Line| {
                line.pieces
                    .iter()
                    .any(|piece| piece.is_bar() || piece.arrow().is_some())
            };
            for piece in self
                .lines
                .iter()
                .filter(is_rule)
                .flat_map(|line| &line.pieces)
            {
                *uses.entry(piece.text).or_default() += 1;
            }
            uses
        });
        uses.get(word.text).copied().unwrap_or(0)
    }

    /// Whether the pieces read as a sentence rather than as symbols.
    pub fn is_prose(&self, pieces: &[Piece]) -> bool {
        let is_prose = |word: &&Piece| {
            let is_word = word.text.chars().skip(1).all(char::is_lowercase)
                && word.text.chars().nth(2).is_some();
            word.is_word()
                && is_word
                && !is_familiar(word.text)
                && !self.is_repeated(word)
                && is_pronounceable(word.text)
        };
        pieces.iter().filter(is_prose).nth(1).is_some() && !pieces.iter().any(Piece::is_bar)
    }
}

/// `{S, A}` or `(V, T, P, S)`.
pub fn is_set(body: &[Piece]) -> bool {
    let has = |test: fn(&Piece) -> bool| body.iter().any(test);
    let is_tuple = body.first().is_some_and(|first| first.is("(<")) && has(|piece| piece.is(","));
    (is_tuple || body.first().is_some_and(|first| first.is("{"))) && !has(|piece| piece.is_bar())
}

/// Where the name that `pieces` end with starts: `A`, `<item list>`, `if-stmt`.
pub fn head_before(pieces: &[Piece]) -> Option<usize> {
    let mut start = pieces.len().checked_sub(1)?;
    if pieces[start].kind == Kind::Angled {
        return Some(start);
    }
    while let [.., word, hyphen, last] = &pieces[..=start]
        && word.is_word()
        && hyphen.is("-")
        && word.touches(hyphen)
        && hyphen.touches(last)
    {
        start -= 2;
    }
    pieces[pieces.len() - 1].is_word().then_some(start)
}
