use tempfile::tempdir;

use crate::session::{DOWN, ENTER, Session};

#[test]
fn an_exercise_is_solved_with_one_mistake_and_one_hint() {
    let folder = tempdir().unwrap();
    let mut session = Session::start(folder.path(), &["practice", "-e", "A -> A a | b"]);
    session
        .expect("By moves")
        .send(DOWN)
        .send(DOWN)
        .send(ENTER)
        .expect("Your answer");
    session
        .send(&"\x7f".repeat("A a | b".len()))
        .send("bA'\rA' -> aA'\x12")
        .expect("cannot derive b");
    session.send("\x14").expect("Hint 1 of 3");
    session
        .send(" | \x05\x12")
        .expect("Correct.")
        .expect("solved: 1 mistake, 1 hint");
    session.send("\x03").ends();

    let mut session = Session::start(folder.path(), &["practice"]);
    session
        .expect("Your most frequent mistake")
        .expect("1 solved")
        .send("q")
        .ends();
}

#[test]
fn a_draft_survives_the_closing_of_the_window() {
    let folder = tempdir().unwrap();
    let args = ["practice", "indirect", "--mode", "free"];
    let mut session = Session::start(folder.path(), &args);
    session
        .expect("Your answer")
        .send("\rZ -> mine")
        .expect("Z -> mine");
    session.hang_up();
    Session::start(folder.path(), &args).expect("Z -> mine");
}
