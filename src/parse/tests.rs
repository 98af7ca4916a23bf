use rustc_hash::FxHashMap;

use super::*;
use crate::analysis::{Derivation, Move};
use crate::dice::Dice;
use crate::grammar::testing::{Shape, grammar, random_grammar, spaced, words};
use crate::grammar::{Grammar, Symbol, Terminal};
use crate::work::{Budget, Halt};

const EXPRESSIONS: &str = "E -> E + T | T ; T -> T * F | F ; F -> ( E ) | id";
const TRANSFORMED: &str =
    "E -> T E' ; E' -> + T E' | ε ; T -> F T' ; T' -> * F T' | ε ; F -> ( E ) | id";

fn tokens(grammar: &Grammar, word: &str) -> Vec<Terminal> {
    let unknown = Terminal::from_index(grammar.terminal_names());
    let token = |name| grammar.find_terminal(name).unwrap_or(unknown);
    word.split_whitespace().map(token).collect()
}

fn parse(grammar: &Grammar, word: &[Terminal]) -> Result<Outcome, Halt> {
    Parser::new(grammar).parse(word, &mut Budget::new(1_000_000))
}

fn tree_count(outcome: &Outcome) -> usize {
    match outcome {
        Outcome::Accepted { second, .. } => 1 + usize::from(second.is_some()),
        Outcome::Rejected(_) => 0,
    }
}

/// The number of trees, up to two, as a least fixed point over all spans.
fn count_by_brute_force(grammar: &Grammar, word: &[Terminal]) -> usize {
    let mut trees: FxHashMap<(Symbol, usize, usize), usize> = (word.iter().enumerate())
        .map(|(at, &token)| ((token.into(), at, at + 1), 1))
        .collect();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (head, from) in (grammar.heads()).flat_map(|h| (0..=word.len()).map(move |i| (h, i))) {
            let mut total = vec![0; word.len() + 1];
            for body in grammar.bodies(head) {
                let mut ways: Vec<_> = (0..=word.len()).map(|to| usize::from(to == from)).collect();
                for &symbol in body.iter() {
                    let via = |mid, to| ways[mid] * trees.get(&(symbol, mid, to)).unwrap_or(&0);
                    ways = (0..=word.len())
                        .map(|to| (from..=to).map(|mid| via(mid, to)).sum())
                        .collect();
                }
                (0..=word.len()).for_each(|to| total[to] += ways[to]);
            }
            for (to, count) in total.into_iter().enumerate().skip(from) {
                let count = count.min(2);
                changed |= trees.insert((head.into(), from, to), count) != Some(count);
            }
        }
    }
    trees[&(grammar.start().into(), 0, word.len())]
}

/// Each move must rewrite the nonterminal that `choose` picks, by one of its bodies.
fn assert_derives(
    grammar: &Grammar,
    derivation: &Derivation,
    word: &[Terminal],
    choose: impl Fn(&[Symbol]) -> Option<usize>,
) {
    for (form, next) in derivation.forms().zip(&derivation.moves) {
        let Move::Expand { at, body } = next else {
            panic!("a tree erases nothing at once");
        };
        assert_eq!(choose(&form), Some(*at));
        assert!((grammar.bodies(form[*at].nonterminal().unwrap())).contains(body));
    }
    let word: Vec<Symbol> = word.iter().map(|&token| token.into()).collect();
    assert_eq!(derivation.last_form(), word);
}

#[test]
fn counts_the_trees_of_classic_words() {
    let ambiguous = "E -> E + E | E * E | ( E ) | - E | id";
    let dangling = "S -> if E then S | if E then S else S | other ; E -> cond";
    let matched = "S -> M | U ; M -> if cond then M else M | other ; \
                   U -> if cond then S | if cond then M else U";
    let nested = "if cond then if cond then other else other";
    for (rules, word, trees) in [
        (ambiguous, "id + id * id", 2),
        (ambiguous, "- ( id + id )", 1),
        (EXPRESSIONS, "id + id * id", 1),
        (EXPRESSIONS, "id + * id", 0),
        ("S -> A B ; A -> a a A | ε ; B -> B b | ε", "a a b", 1),
        ("X -> X + X | X * X | X | a", "a", 2),
        ("S -> A B | a a B ; A -> a | A a ; B -> b", "a a b", 2),
        ("S -> A | B ; A -> ε ; B -> ε", "", 2),
        (dangling, nested, 2),
        (matched, nested, 1),
    ] {
        let grammar = grammar(rules);
        let outcome = parse(&grammar, &tokens(&grammar, word)).unwrap();
        assert_eq!(tree_count(&outcome), trees, "{word} in {rules}");
    }
}

#[test]
fn says_where_a_word_fails_and_what_could_come() {
    for (rules, word, position, expected, could_end) in [
        (EXPRESSIONS, "id + * id", 2, "( id", false),
        (TRANSFORMED, "id id", 1, "+ *", true),
        (TRANSFORMED, "( id", 2, "+ * )", false),
        (EXPRESSIONS, "id ? id", 1, "+ *", true),
        (EXPRESSIONS, "?", 0, "( id", false),
        ("S -> a B | a c ; B -> b B", "a b", 1, "c", false),
        ("S -> S a", "a", 0, "", false),
    ] {
        let grammar = grammar(rules);
        let rejection = Rejection {
            position,
            expected: tokens(&grammar, expected),
            could_end,
        };
        let outcome = parse(&grammar, &tokens(&grammar, word));
        assert_eq!(outcome, Ok(Outcome::Rejected(rejection)), "{word}");
    }
}

#[test]
fn agrees_with_brute_force() {
    let mut dice = Dice::new(1);
    let is_open = |symbol: &Symbol| symbol.nonterminal().is_some();
    for _ in 0..400 {
        let grammar = random_grammar(&mut dice, Shape::Any);
        let language = words(&grammar, 4);
        let mut tried: Vec<_> = (language.iter().take(6).map(|word| word.join(" "))).collect();
        tried.extend((0..5).map(|n| (0..n).map(|_| *dice.pick(&["a ", "b "])).collect()));
        for text in tried {
            let word = tokens(&grammar, &text);
            let outcome = parse(&grammar, &word).unwrap();
            let expected = count_by_brute_force(&grammar, &word);
            assert_eq!(
                tree_count(&outcome),
                expected,
                "{text} in {}",
                spaced(&grammar)
            );
            let Outcome::Accepted { tree, second } = outcome else {
                continue;
            };
            assert_ne!(second.as_ref().map(Tree::leftmost), Some(tree.leftmost()));
            for tree in second.iter().chain([&tree]) {
                assert_derives(&grammar, &tree.leftmost(), &word, |f| {
                    f.iter().position(is_open)
                });
                assert_derives(&grammar, &tree.rightmost(), &word, |f| {
                    f.iter().rposition(is_open)
                });
            }
        }
    }
}

#[test]
fn long_and_deep_words_take_linear_work() {
    let deep = format!("{}id{}", "( ".repeat(10_000), " )".repeat(10_000));
    for word in [
        "id + ".repeat(5_000) + "id",
        "id * ".repeat(5_000) + "id",
        deep,
    ] {
        for grammar in [EXPRESSIONS, TRANSFORMED].map(grammar) {
            let word = tokens(&grammar, &word);
            let Ok(Outcome::Accepted { tree, second: None }) = parse(&grammar, &word) else {
                panic!("no single tree within the budget");
            };
            assert_eq!(tree.leftmost().moves.len(), tree.rightmost().moves.len());
        }
    }
}

#[test]
fn an_exponential_tree_runs_out_of_work() {
    let doubling = (0..60).map(|n| format!("A{n} -> A{0} A{0} ; ", n + 1));
    let grammar = grammar(&(doubling.collect::<String>() + "A60 -> ε"));
    assert_eq!(
        Parser::new(&grammar).accepts(&[], &mut Budget::new(1_000)),
        Ok(true)
    );
    assert_eq!(parse(&grammar, &[]), Err(Halt::OutOfWork));
}
