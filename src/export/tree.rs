//! A parse tree drawn top-down in box characters, any window of it at a time.

use std::ops::Range;

use rustc_hash::FxHashMap;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::Charset;
use crate::explain::scene::Picture;
use crate::explain::{Role, Text, Voice};
use crate::grammar::Symbol;
use crate::parse::{NodeId, Tree, Visit};

const GAP: usize = 2;

/// Where each node stands. It is laid out whole, so nothing moves while it grows.
pub struct Drawing<'p> {
    picture: &'p Picture,
    labels: FxHashMap<Symbol, (String, Role)>,
    epsilon: String,
    /// These four are indexed by node.
    lefts: Vec<usize>,
    centres: Vec<usize>,
    depths: Vec<usize>,
    open: Vec<bool>,
    /// The nodes that show, by depth, from left to right.
    levels: Vec<Vec<NodeId>>,
    pub width: usize,
    pub height: usize,
}

impl<'p> Drawing<'p> {
    pub fn new(picture: &'p Picture, charset: Charset) -> Self {
        let (tree, count) = (&picture.tree, picture.tree.nodes().len());
        let mut labels = FxHashMap::default();
        let epsilon = charset.render("ε").into_owned();
        let (mut widths, mut spans) = (vec![0; count], vec![0; count]);
        for node in tree.nodes().rev() {
            let symbol = tree.symbol(node);
            let (label, _) = labels.entry(symbol).or_insert_with(|| {
                let name = Voice(&picture.names).symbol(symbol);
                (
                    charset.render(&name.to_string()).into_owned(),
                    name.spans().first().map_or(Role::Sign, |span| span.role),
                )
            });
            spans[node.index()] = tree
                .children(node)
                .map(|child| widths[child.index()] + GAP)
                .sum::<usize>()
                .saturating_sub(GAP);
            let least = if symbol.nonterminal().is_some() {
                epsilon.width()
            } else {
                1
            };
            widths[node.index()] = spans[node.index()].max(label.width()).max(least);
        }
        let (mut lefts, mut depths, mut centres) = (vec![0; count], vec![0; count], vec![0; count]);
        for node in tree.nodes() {
            let mut left = lefts[node.index()] + (widths[node.index()] - spans[node.index()]) / 2;
            for child in tree.children(node) {
                (lefts[child.index()], depths[child.index()]) = (left, depths[node.index()] + 1);
                left += widths[child.index()] + GAP;
            }
        }
        for node in tree.nodes().rev() {
            let (left, width, label) = (
                lefts[node.index()],
                widths[node.index()],
                labels[&tree.symbol(node)].0.width().max(1),
            );
            let below: Vec<_> = tree
                .children(node)
                .map(|child| centres[child.index()])
                .collect();
            let wish = match below.len() {
                0 => left + (width - 1) / 2,
                children => (below[(children - 1) / 2] + below[children / 2]) / 2,
            };
            centres[node.index()] =
                wish.clamp(left + (label - 1) / 2, left + width - 1 - label / 2);
        }
        let mut open = vec![picture.grown.is_none(); count];
        picture
            .grown
            .iter()
            .flatten()
            .for_each(|node| open[node.index()] = true);
        let mut levels = vec![vec![Tree::ROOT]];
        while let Some(last) = levels.last().filter(|last| !last.is_empty()) {
            levels.push(
                last.iter()
                    .filter(|node| open[node.index()])
                    .flat_map(|&node| tree.children(node))
                    .collect(),
            );
        }
        let rows = |node: NodeId| {
            2 * depths[node.index()]
                + if tree.symbol(node).nonterminal().is_some() && open[node.index()] {
                    3
                } else {
                    1
                }
        };
        let height = levels
            .iter()
            .flatten()
            .map(|&node| rows(node))
            .max()
            .unwrap_or(1);
        Self {
            picture,
            labels,
            epsilon,
            lefts,
            centres,
            depths,
            open,
            levels,
            width: widths[0],
            height,
        }
    }

    /// The column and the row of the marked node, or else of the root.
    pub fn focus(&self) -> (usize, usize) {
        let node = self.picture.marked.unwrap_or(Tree::ROOT).index();
        (self.centres[node], 2 * self.depths[node])
    }

    pub fn row(&self, row: usize, columns: Range<usize>) -> Text {
        let tree = &self.picture.tree;
        let mut strip = Strip {
            from: columns.start,
            cells: vec![(' ', Role::Sign); columns.len()],
        };
        let level = |depth: Option<usize>| {
            let nodes = depth
                .and_then(|depth| self.levels.get(depth))
                .map_or(&[][..], Vec::as_slice);
            let before = |column| nodes.partition_point(|node| self.lefts[node.index()] <= column);
            nodes[before(columns.start).saturating_sub(1)..before(columns.end)]
                .iter()
                .copied()
        };
        let is_open =
            |node: &NodeId| self.open[node.index()] && tree.symbol(*node).nonterminal().is_some();
        if row % 2 == 1 {
            level(Some(row / 2))
                .filter(is_open)
                .for_each(|node| self.branches(node, &mut strip));
        } else {
            for node in level(Some(row / 2)) {
                let (label, role) = &self.labels[&tree.symbol(node)];
                strip.label(
                    self.centres[node.index()],
                    label,
                    if self.picture.marked == Some(node) {
                        Role::Marked
                    } else {
                        *role
                    },
                );
            }
            for node in level((row / 2).checked_sub(1))
                .filter(is_open)
                .filter(|&node| tree.children(node).next().is_none())
            {
                strip.label(self.centres[node.index()], &self.epsilon, Role::Sign);
            }
        }
        let mut text = Text::default();
        for (c, role) in strip.cells.into_iter().filter(|cell| cell.0 != COVERED) {
            text.push(role, c.encode_utf8(&mut [0; 4]));
        }
        text
    }

    fn branches(&self, node: NodeId, strip: &mut Strip) {
        let up = self.centres[node.index()];
        let mut downs: Vec<_> = self
            .picture
            .tree
            .children(node)
            .map(|child| self.centres[child.index()])
            .collect();
        downs.extend(downs.is_empty().then_some(up));
        let (first, last) = (up.min(downs[0]), up.max(downs[downs.len() - 1]));
        for column in first.max(strip.from)..(last + 1).min(strip.from + strip.cells.len()) {
            let c = match (
                column == up,
                downs.binary_search(&column).is_ok(),
                column > first,
                column < last,
            ) {
                (true, true, true, true) => '┼',
                (true, true, true, false) => '┤',
                (true, true, false, true) => '├',
                (true, false, true, true) => '┴',
                (true, false, true, false) => '┘',
                (true, false, false, true) => '└',
                (false, true, true, true) => '┬',
                (false, true, true, false) => '┐',
                (false, true, false, true) => '┌',
                (_, _, false, false) => '│',
                (false, false, ..) => '─',
            };
            strip.cells[column - strip.from] = (c, Role::Sign);
        }
    }
}

/// Stands in the second cell of a wide character.
const COVERED: char = '\0';

struct Strip {
    from: usize,
    cells: Vec<(char, Role)>,
}

impl Strip {
    fn label(&mut self, centre: usize, label: &str, role: Role) {
        let mut column = centre.saturating_sub(label.width().saturating_sub(1) / 2);
        for c in label.chars() {
            let width = c.width().unwrap_or(0);
            let cells = column
                .checked_sub(self.from)
                .and_then(|at| self.cells.get_mut(at..at + width));
            if let Some([first, covered @ ..]) = cells {
                *first = (c, role);
                covered.fill((COVERED, role));
            }
            column += width;
        }
    }
}

/// The tree for paper: top-down if it fits a page, else one node a line, else a note.
pub fn lines(picture: &Picture, charset: Charset) -> Vec<String> {
    const WIDEST: usize = 116;
    const MOST_LINES: usize = 600;
    let (drawing, tree) = (Drawing::new(picture, charset), &picture.tree);
    if drawing.width <= WIDEST && drawing.height <= MOST_LINES {
        return (0..drawing.height)
            .map(|row| drawing.row(row, 0..drawing.width).to_string())
            .collect();
    }
    if tree.nodes().len() > MOST_LINES {
        let nodes = crate::explain::number(tree.nodes().len());
        return vec![format!(
            "The tree has {nodes} nodes, too many to draw. `parse --format dot` writes it."
        )];
    }
    let line = |visit| {
        let Visit::Enter(node) = visit else {
            return None;
        };
        let (symbol, indent) = (tree.symbol(node), "│ ".repeat(drawing.depths[node.index()]));
        let vanishes = symbol.nonterminal().is_some() && tree.children(node).next().is_none();
        Some(format!(
            "{indent}{}{}",
            drawing.labels[&symbol].0,
            if vanishes { " → ε" } else { "" }
        ))
    };
    tree.walk().filter_map(line).collect()
}
