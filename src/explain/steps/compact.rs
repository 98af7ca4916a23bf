use super::{Narration, Stage};
use crate::explain::{Text, Voice};
use crate::transform::compact::Fact;

impl Narration for Fact {
    fn stage(&self) -> &'static Stage {
        match *self {}
    }

    fn title(&self, _: Voice) -> Text {
        match *self {}
    }

    fn why(&self, _: Voice) -> Text {
        match *self {}
    }
}
