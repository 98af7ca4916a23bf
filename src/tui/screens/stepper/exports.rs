//! What can be saved of a run.

use std::rc::Rc;

use clap::ValueEnum;

use crate::export::{Charset, steps};
use crate::grammar::Grammar;
use crate::notation::{self, Output};
use crate::transform::Timeline;
use crate::tui::run::Run;
use crate::tui::screens::save::Export;

pub fn all(run: &Run, charset: Charset) -> Vec<Export> {
    let timeline = Rc::new(run.timeline.clone());
    let grammar =
        |label: String, ending: String, output: Output, pick: fn(&Timeline) -> &Grammar| {
            let timeline = Rc::clone(&timeline);
            Export::new(label, ending, move || {
                let text =
                    notation::write(pick(&timeline), output).map_err(|error| error.to_string())?;
                Ok(if output == Output::Text {
                    charset.render(&text).into_owned()
                } else {
                    text
                })
            })
        };
    let solution = |label: &str, ending: &str, write: fn(&Timeline, Charset) -> String| {
        let timeline = Rc::clone(&timeline);
        Export::new(
            format!("The worked solution, as {label}"),
            ending,
            move || Ok(write(&timeline, charset)),
        )
    };
    let result = |&output: &Output| {
        let name = output
            .to_possible_value()
            .map(|value| value.get_name().to_owned())
            .unwrap_or_default();
        grammar(
            format!("The result, as {name}"),
            format!("-result.{}", output.extension()),
            output,
            Timeline::latest,
        )
    };
    let outputs = if run.result_size().is_some() {
        Output::value_variants()
    } else {
        &[]
    };
    let mut exports: Vec<_> = outputs.iter().take(1).map(result).collect();
    exports.extend([
        grammar(
            "The grammar at this step".into(),
            format!("-step-{}.cfg", run.position()),
            Output::Text,
            Timeline::grammar,
        ),
        grammar(
            "The input grammar".into(),
            ".cfg".into(),
            Output::Text,
            Timeline::input,
        ),
        solution("text", "-steps.txt", |timeline, charset| {
            charset.render(&steps::text(timeline, charset)).into_owned()
        }),
        solution("json", "-steps.json", |timeline, _| {
            steps::json(timeline).collect()
        }),
    ]);
    exports.extend(outputs.iter().skip(1).map(result));
    exports
}
