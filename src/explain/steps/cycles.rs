use super::phrases::self_loop;
use super::{Narration, Stage};
use crate::explain::{Text, Voice, say};
use crate::grammar::Body;
use crate::transform::cycles::Fact;

const STAGE: Stage = Stage::new(
    "Cycles",
    &[
        "for each cycle A ⇒ B ⇒ … ⇒ A",
        "  give A every body that leaves it",
        "  leave each other member only → A",
    ],
);

impl Narration for Fact {
    fn stage(&self) -> &'static Stage {
        &STAGE
    }

    fn title(&self, voice: Voice) -> Text {
        say!(
            "Break the cycle of {members}",
            members = voice.names(&self.members)
        )
    }

    fn why(&self, voice: Voice) -> Text {
        match self.members[..] {
            [keeper, other, ..] => say!(
                "{members} derive each other by unit productions, so they all derive the same words. Then {keeper} can hold every body that leaves the cycle, and {pointer} is all that another member needs. No unit production leads back from {keeper} any more.",
                members = voice.names(&self.members),
                keeper = voice.symbol(keeper),
                pointer = voice.rule(other, &[Body::single(keeper)]),
            ),
            _ => Text::join(self.members.iter().map(|&only| self_loop(voice, only)), " "),
        }
    }
}
