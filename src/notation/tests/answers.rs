use super::{check_all, detect, notes, outcome};
use crate::notation::{ReadError, ReadOptions, Reading, read_answer};

const INDIRECT: &str = "S -> Aa | b ; A -> Ac | Sd | e";

fn answer(exercise: &str, text: &str) -> Result<Reading, ReadError> {
    read_answer(
        text,
        &detect(exercise).unwrap().grammar,
        &ReadOptions::default(),
    )
}

#[test]
fn an_answer_is_split_as_its_exercise_is() {
    let cases = [
        (INDIRECT, "A -> bdA' | eA'", "A -> b d A' | e A' ; A' -> ∅"),
        (
            INDIRECT,
            "A -> bd | Aad | Sx",
            "A -> b d | A a d | S x ; S -> ∅",
        ),
        (
            INDIRECT,
            "A -> bd Z\nZ -> ad Z / ε",
            "A -> b d Z ; Z -> a d Z | ε",
        ),
        (
            INDIRECT,
            "A -> bdAp\nAp -> cAp | ε",
            "A -> b d Ap ; Ap -> c Ap | ε",
        ),
        (
            INDIRECT,
            "A -> eA1\nA1 -> cA1 | ε",
            "A -> e A1 ; A1 -> c A1 | ε",
        ),
        (
            INDIRECT,
            "A -> e tail\ntail -> c tail | eps",
            "A -> e tail ; tail -> c tail | ε",
        ),
        (
            "E -> E+id | id",
            "E -> idE'\nE' -> +idE' | ε",
            "E -> id E' ; E' -> + id E' | ε",
        ),
        ("S -> S i | d", "S -> id | dS", "S -> i d | d S"),
        ("S -> S ab | a | bc", "S -> abc | abS", "S -> a bc | ab S"),
        ("S -> S < = | x", "S -> x<=", "S -> x < ="),
        (
            "expr -> expr + term | term ; term -> num",
            "expr -> termexpr'\nexpr' -> +term expr' | subexpr",
            "expr -> term expr' ; expr' -> + term expr' | subexpr ; term -> ∅",
        ),
        ("L -> L a ';' | b", "M -> a ;", "M -> a ;"),
        ("T -> T / n | n", "U -> n / n", "U -> n / n"),
        (
            "<a list> ::= <a list> x | x",
            "<a list> ::= x <a list>'\n<a list'> ::= x<a list'> | ε",
            "a list -> x a list' ; a list' -> x a list' | ε",
        ),
        (
            INDIRECT,
            r#"{"rules": {"A": [["S", "d"]]}}"#,
            "A -> S d ; S -> ∅",
        ),
    ];
    check_all(cases, |(exercise, text, meaning)| {
        Some(outcome(&answer(exercise, text))).filter(|found| found != meaning)
    });
}

#[test]
fn the_start_symbol_is_the_exercises_unless_a_new_one_stands_above_it() {
    let cases = [
        ("A -> e\nS -> Aa", "S"),
        ("A' -> cA' | ε\nS -> b", "S"),
        ("S0 -> S | ε\nS -> b", "S0"),
        ("Z -> S\nS -> bZ | b", "S"),
        ("A -> Sd\nS -> b", "S"),
        ("X -> Sd", "X"),
    ];
    check_all(cases, |(text, start)| {
        let grammar = answer(INDIRECT, text).unwrap().grammar;
        Some(grammar.name(grammar.start()).to_owned()).filter(|found| found != start)
    });
}

#[test]
fn only_a_missing_rule_is_remarked_on() {
    let found = notes(&answer(INDIRECT, "S -> Aa | e | bS'").unwrap());
    assert_eq!(
        found,
        "warning: A and S' are used but have no rules, so they derive nothing."
    );
}
