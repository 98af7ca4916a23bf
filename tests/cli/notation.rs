//! `unleft show`, and the ways to name a grammar.

use std::path::Path;

/// The exit status, stdout and stderr.
fn show(folder: &Path, args: &[&str], stdin: &[u8]) -> (i32, String, String) {
    crate::unleft_in(folder, &[&["show"], args].concat(), stdin)
}

#[test]
fn a_grammar_is_a_file_stdin_a_sample_or_an_expression() {
    let folder = tempfile::tempdir().unwrap();
    let typed = "E->E-T|T;T->id";
    std::fs::write(folder.path().join("g.txt"), typed).unwrap();
    std::fs::write(folder.path().join("g.y"), "E: E '-' T | T; T: \"id\";").unwrap();
    std::fs::create_dir(folder.path().join("subtraction")).unwrap();
    for args in [
        &["g.txt"][..],
        &["g.y"],
        &["-"],
        &["subtraction"],
        &["-e", typed],
    ] {
        let stdin = if args == ["-"] { typed } else { "" };
        let expected = (0, "E -> E - T | T\nT -> id\n".into(), String::new());
        assert_eq!(
            show(folder.path(), args, stdin.as_bytes()),
            expected,
            "{args:?}"
        );
    }
}

#[test]
fn notes_go_to_stderr_and_their_flags_work() {
    let here = Path::new(".");
    let (status, stdout, stderr) = show(here, &["-e", "S -> Sa | e", "--format", "json"], b"");
    assert_eq!(
        (status, &*stdout),
        (
            0,
            "{\"start\":\"S\",\"rules\":{\"S\":[[\"S\",\"a\"],[\"e\"]]}}\n"
        )
    );
    assert!(stderr.contains("--epsilon e"));
    let expected = (0, "S -> S a | ε\n".into(), String::new());
    assert_eq!(
        show(here, &["-e", "S -> Sa | e", "--epsilon", "e"], b""),
        expected
    );
}

#[test]
fn ascii_output_reads_back() {
    let (here, rules) = (Path::new("."), "Σ -> α Σ \"eps\" A | ε\nA -> ∅\n");
    let (_, ascii, _) = show(here, &["-e", rules, "--ascii"], b"");
    assert!(ascii.is_ascii());
    assert_eq!(show(here, &["-"], ascii.as_bytes()).1, rules);
}

#[test]
fn bad_input_is_refused_with_what_to_do() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("empty"), "").unwrap();
    std::fs::write(folder.path().join("g.cfg"), "S -> Aa | b\nA Ac | d").unwrap();
    let cases = [
        (&["expresion"][..], "Did you mean the sample expression?"),
        (&["S -> a"], "put -e before them"),
        (&["."], "is a folder"),
        (&["empty"], "is empty"),
        (&["-"], "standard input is empty"),
        (&["g.cfg"], "--> g.cfg:2:1"),
        (
            &["g.cfg", "--max-bytes", "5"],
            "limit of 5 bytes. Raise the limit with --max-bytes",
        ),
        (&["lists", "--start", "X"], "S and L"),
        (&["lists", "-e", "S -> a"], "Keep one"),
        (&[], "no grammar was given"),
    ];
    for (args, advice) in cases {
        let (status, stdout, stderr) = show(folder.path(), args, b"");
        assert!(
            status == 2 && stdout.is_empty() && stderr.contains(advice),
            "{args:?}: {stderr}"
        );
    }
}

#[test]
fn a_grammar_that_the_other_tool_will_refuse_gets_a_warning() {
    let warning = |sample, format| show(Path::new("."), &[sample, "--format", format], b"").2;
    assert_eq!(warning("expression", "antlr"), "");
    assert!(warning("indirect", "antlr").contains("unleft solve"));
    assert!(warning("no-way-out", "bison").contains("derives no word"));
}
