//! `unleft parse`.

use serde_json::{Value, json};

/// Stdout and stderr of a run that must end with `status`.
fn parse(args: &[&str], stdin: &str, status: i32) -> (String, String) {
    let (actual, out, err) = crate::unleft_in(".", &[&["parse"], args].concat(), stdin);
    assert_eq!(actual, status, "{err}");
    (out, err)
}

fn parsed(rules: &str, word: &str, status: i32) -> Value {
    serde_json::from_str(&parse(&["-e", rules, word, "--format", "json"], "", status).0).unwrap()
}

#[test]
fn the_json_has_derivations_and_trees() {
    let found = parsed("S -> A B ; A -> a | ε ; B -> b", "b", 0);
    assert_eq!(found["leftmost"], json!([["S"], ["A", "B"], ["B"], ["b"]]));
    assert_eq!(
        found["rightmost"],
        json!([["S"], ["A", "B"], ["A", "b"], ["b"]])
    );
    let node = |symbol: &str, children: Value| json!({"symbol": symbol, "children": children});
    let children = json!([
        node("A", json!([])),
        node("B", json!([node("b", json!([]))]))
    ]);
    assert_eq!(found["trees"], json!([node("S", children)]));

    let found = parsed("E -> E + E | - E | id", "-id+id", 0);
    assert_eq!(
        (&found["accepted"], &found["ambiguous"]),
        (&json!(true), &json!(true))
    );
    assert_ne!(found["trees"][0], found["trees"][1]);

    let found = parsed("S -> a S | b", "ax", 1);
    assert_eq!(
        found["error"],
        json!({"position": 1, "expected": ["a", "b"], "could_end": false, "unknown": ["x"]})
    );
    assert_eq!(
        (&found["accepted"], &found["trees"]),
        (&json!(false), &json!([]))
    );
}

#[test]
fn the_empty_word_has_three_spellings() {
    for word in ["", "ε", "-"] {
        assert_eq!(
            parsed("S -> a S | ε", word, 0)["leftmost"],
            json!([["S"], []])
        );
    }
}

#[test]
fn every_view_as_text() {
    insta::assert_snapshot!(
        "accepted",
        parse(&["subtraction", "id-id-id", "--all"], "", 0).0
    );
    insta::assert_snapshot!(
        "rejected",
        parse(
            &[
                "statements",
                "id = + num; print id;",
                "--show",
                "phrase,error-productions,correction",
                "--explain"
            ],
            "",
            1
        )
        .0
    );
    insta::assert_snapshot!(
        "dot",
        parse(
            &["-e", r#"S -> '"' A ; A -> ε"#, "\"", "--format", "dot"],
            "",
            0
        )
        .0
    );
    assert!(
        parse(&["expression", "id+*id", "--all", "--ascii"], "", 1)
            .0
            .is_ascii()
    );
}

#[test]
fn a_choice_of_split_is_told() {
    let (_, note) = parse(&["-e", r#"S -> "ab" c | a b"#, "ab"], "", 0);
    assert!(
        note.contains("It was read as a b (2 tokens), which parses"),
        "{note}"
    );
}

#[test]
fn bad_usage_says_what_to_do() {
    for (args, advice) in [
        (&["expression"][..], "Try 'id'"),
        (&["-", "-"], "cannot both come from standard input"),
        (
            &["expression", "id+id", "--max-tokens", "2"],
            "--max-tokens",
        ),
        (
            &["expression", "id", "--format", "json", "--show", "descent"],
            "Leave them out",
        ),
    ] {
        let (_, error) = parse(args, "", 2);
        assert!(error.contains(advice), "{error}");
    }
}

#[test]
fn a_deep_word_overflows_no_stack_and_no_page() {
    let word = format!("{}id{}", "(".repeat(5_000), ")".repeat(5_000));
    assert!(parse(&["expression", "-", "--all"], &word, 0).0.len() < 400_000);
    assert_eq!(
        parse(&["expression", "-", "--format", "dot"], &word, 0)
            .0
            .matches("shape=box")
            .count(),
        10_001
    );
    // Unit productions make a deep tree with short forms.
    let chain: String = (0..20_000)
        .map(|n| format!("N{n} -> N{}\n", n + 1))
        .collect();
    let (json, _) = parse(&["-", "x", "--format", "json"], &(chain + "N20000 -> x"), 0);
    assert_eq!(json.matches("\"children\"").count(), 20_002);
}
