//! A student who does what the recipe does is never refused, and no move changes the language.

use super::hints;
use super::marking::{Marking, Prediction};
use super::questions::{Aim, AnswerForm, questions};
use crate::dice::Dice;
use crate::explain::Voice;
use crate::grammar::Production;
use crate::grammar::testing::{Shape, grammar, random_grammar, spaced, words};
use crate::transform::{self, Limits, Options, Step, Task, Timeline, moves};
use crate::work::Watch;

fn small(dice: &mut Dice) -> Options {
    let form = *dice.pick(&[transform::Form::Epsilon, transform::Form::EpsilonFree]);
    Options {
        task: *dice.pick(Task::ALL),
        form,
        limits: Limits {
            size: 100,
            ..Limits::default()
        },
        ..Options::default()
    }
}

#[test]
fn the_recipes_own_answers_are_right() {
    let (mut dice, mut written) = (Dice::new(11), 0);
    for _ in 0..250 {
        let (input, options) = (random_grammar(&mut dice, Shape::Any), small(&mut dice));
        let (mut timeline, _) = Timeline::record(&input, &options);
        for (index, step) in timeline.steps().to_vec().into_iter().enumerate() {
            timeline.seek(index);
            let grammar = timeline.grammar().clone();
            timeline.seek(index + 1);
            let voice = Voice(timeline.grammar());
            for question in questions(&grammar, timeline.latest(), &step) {
                let (head, replaced, aim) = match question.form {
                    AnswerForm::Pick { right, .. } => {
                        assert!(
                            right
                                .iter()
                                .all(|pick| grammar.bodies(pick.head).contains(&pick.body))
                        );
                        continue;
                    }
                    AnswerForm::Mark { choices, right, .. } => {
                        assert!(right.iter().all(|mark| choices.contains(mark)));
                        continue;
                    }
                    AnswerForm::Write {
                        head,
                        replaced,
                        aim,
                    } => (head, replaced, aim),
                };
                let kept = replaced
                    .iter()
                    .filter(|old| timeline.grammar().bodies(head).contains(&old.body));
                let typed = kept.map(|old| (head, &old.body)).chain(step.added());
                let text: String = typed
                    .map(|(head, body)| {
                        format!("{} -> {}\n", voice.symbol(head), voice.whole(body))
                    })
                    .collect();
                let prediction = Prediction {
                    grammar: grammar.clone(),
                    step: step.clone(),
                    task: options.task,
                    head,
                    replaced,
                    aim,
                };
                let marking = prediction.mark(&text, &Watch::default());
                assert!(
                    matches!(marking, Marking::Right(None)),
                    "{text} for {}: {marking:?}",
                    spaced(&grammar)
                );
                written += 1;
            }
        }
    }
    assert!(written > 200);
}

#[test]
fn every_move_keeps_the_language_and_one_is_there_until_the_goal_is_met() {
    let mut dice = Dice::new(12);
    for _ in 0..300 {
        let (mut grammar, options) = (random_grammar(&mut dice, Shape::Any), small(&mut dice));
        let language = words(&grammar, 4);
        for _ in 0..6 {
            let productions = grammar.owned_productions();
            let offered = |production: Production| {
                moves::available(&grammar, &production, &options)
                    .into_iter()
                    .map(move |chosen| (production.clone(), chosen))
            };
            let all: Vec<_> = productions.flat_map(offered).collect();
            if all.is_empty() {
                assert!(
                    options.task.flaw(&grammar).is_none(),
                    "stuck at {} for {:?}",
                    spaced(&grammar),
                    options.task
                );
                break;
            }
            let (production, chosen) = dice.pick(&all);
            let Ok((after, _)) = moves::make(&grammar, production, *chosen, &options) else {
                break;
            };
            assert_eq!(
                words(&after, 4),
                language,
                "{chosen:?} on {}",
                spaced(&grammar)
            );
            grammar = after;
        }
    }
}

#[test]
fn the_empty_variant_is_no_answer_where_epsilon_is_to_go() {
    let input = grammar("S -> a X ; X -> Y Y ; Y -> y | ε");
    let options = Options {
        task: Task::Epsilon,
        ..Options::default()
    };
    let (mut timeline, _) = Timeline::record(&input, &options);
    let head = input.find_nonterminal("X").unwrap();
    let adds_to_head = |step: &Step| step.added().any(|(owner, _)| owner == head);
    let index = timeline.steps().iter().position(adds_to_head).unwrap();
    timeline.seek(index);
    let prediction = Prediction {
        grammar: timeline.grammar().clone(),
        step: timeline.steps()[index].clone(),
        task: options.task,
        head,
        replaced: Vec::new(),
        aim: Aim::Variants,
    };
    let mark = |text| prediction.mark(text, &Watch::default());
    assert!(matches!(mark("X -> Y"), Marking::Right(None)));
    assert!(matches!(mark("X -> Y | ε"), Marking::Wrong(..)));
}

#[test]
fn a_hint_is_about_the_first_change_even_if_the_result_is_to_be_shrunk() {
    let options = Options {
        compact: true,
        ..Options::default()
    };
    let input = grammar("A -> A a | b ; B -> c");
    let hints = hints::for_grammar(&input, &options, &Watch::default());
    assert_eq!(hints[0].to_string(), "Look at the rule of A.");
}

#[test]
fn no_hint_on_useless_symbols_speaks_of_vanishing() {
    let options = Options {
        task: Task::Useless,
        ..Options::default()
    };
    let (timeline, _) = Timeline::record(&grammar("S -> a | B ; B -> b B ; C -> c"), &options);
    let asked = |step: &&Step| matches!(step.fact, transform::Fact::Useless(_));
    for step in timeline.steps().iter().filter(asked) {
        let [look, ..] = hints::for_step(timeline.latest(), step);
        assert!(!look.to_string().contains("vanish"), "{look}");
    }
}
