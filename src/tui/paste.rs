//! Telling a paste from typing on Windows, where crossterm reports it as single keys. Left as keys,
//! an empty line in it would run the grammar, and a `q` would quit.

use crossterm::event::{Event, KeyCode, KeyEventKind};

use super::keys::Key;

/// Nobody types this many characters at one instant.
const SHORTEST: usize = 6;

/// `burst` is the events that arrived together. If they spell a text, they become one paste.
pub fn gathered(burst: Vec<Event>) -> Vec<Event> {
    match spelled(&burst) {
        // A key that is held down also comes in bursts.
        Some(text) if text.len() >= SHORTEST && text.iter().any(|&c| c != text[0]) => {
            vec![Event::Paste(text.into_iter().collect())]
        }
        _ => burst,
    }
}

/// `None` if an event is no part of a text.
fn spelled(burst: &[Event]) -> Option<Vec<char>> {
    let mut text = Vec::new();
    for event in burst {
        let Event::Key(event) = event else {
            return None;
        };
        match (event.kind, event.code, Key::of(event)) {
            // A character that the keyboard lacks comes as an Alt code, which has only a release.
            (KeyEventKind::Release, KeyCode::Char(c), _) => {
                if !c.is_ascii() && text.last() != Some(&c) {
                    text.push(c);
                }
            }
            (KeyEventKind::Release, ..) => {}
            (_, KeyCode::Enter, _) => text.push('\n'),
            (_, KeyCode::Tab, _) => text.push('\t'),
            (_, _, Some(Key::Plain(KeyCode::Char(c)))) => text.push(c),
            _ => return None,
        }
    }
    Some(text)
}

#[cfg(test)]
mod tests {
    use crossterm::event::{KeyEvent, KeyModifiers};

    use super::*;

    /// As the Windows console reports `text` on a keyboard without ε.
    fn keys(text: &str) -> Vec<Event> {
        let mut events = Vec::new();
        for c in text.chars() {
            let code = match c {
                '\n' => KeyCode::Enter,
                '←' => KeyCode::Left,
                _ => KeyCode::Char(c),
            };
            let event = |kind| Event::Key(KeyEvent::new_with_kind(code, KeyModifiers::NONE, kind));
            events.extend((c != 'ε').then(|| event(KeyEventKind::Press)));
            events.push(event(KeyEventKind::Release));
        }
        events
    }

    #[test]
    fn a_burst_of_text_is_a_paste_and_other_keys_stay_keys() {
        let text = "S -> q A\n\nA -> é | ε";
        assert_eq!(gathered(keys(text)), [Event::Paste(text.into())]);
        for typed in ["lq", "llllllllll", "abcdef←"] {
            assert_eq!(gathered(keys(typed)), keys(typed));
        }
    }
}
