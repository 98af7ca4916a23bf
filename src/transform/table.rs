//! The table of algorithms, and the types that are made from it.
//!
//! Each row names a module here and its namesake under `explain`. Every module has a `Fact`, the
//! data of one step. A task's module also has `run`, and `flaw`, which tests its goal.

use super::{Facts, Options, Place, Recorder, Stop};
use crate::grammar::Grammar;

/// Hands the table to the macro `$reader`.
macro_rules! algorithms {
    ($reader:ident) => {
        $reader! {
            tasks {
                LeftRecursion left_recursion "left-recursion" "Remove left recursion",
                Epsilon epsilon "epsilon" "Remove ε-productions",
                Unit unit "unit" "Remove unit productions",
                Useless useless "useless" "Remove useless symbols",
                Factor factor "factor" "Factor out common prefixes",
                Ll1 ll1 "ll1" "Remove left recursion, then factor",
                Cnf cnf "cnf" "Reach Chomsky normal form",
                Gnf gnf "gnf" "Reach Greibach normal form",
            }
            stages {
                Pipeline pipeline,
                Prepare prepare,
                Cycles cycles,
                Nonempty nonempty,
                Dead dead,
                LeftCorner left_corner,
                Compact compact,
                Moves moves,
            }
        }
    };
}
pub(crate) use algorithms;

macro_rules! facts {
    ($($variant:ident $module:ident,)*) => {
        /// What justifies a step.
        #[derive(Clone, Debug)]
        pub enum Fact {
            $($variant(super::$module::Fact),)*
        }

        impl Facts for Fact {
            fn place(&self) -> Place {
                match self {
                    $(Self::$variant(fact) => fact.place(),)*
                }
            }
        }

        $(impl From<super::$module::Fact> for Fact {
            fn from(fact: super::$module::Fact) -> Self {
                Self::$variant(fact)
            }
        })*
    };
}

macro_rules! types {
    (
        tasks { $($task:ident $module:ident $name:literal $title:literal,)* }
        stages { $($stages:tt)* }
    ) => {
        facts!($($task $module,)* $($stages)*);

        /// A transformation of the course.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, clap::ValueEnum)]
        #[non_exhaustive]
        pub enum Task {
            $(#[doc = $title] #[value(name = $name, help = $title)] $task,)*
        }

        /// Where a grammar misses the goal of a task.
        #[derive(Clone, Debug)]
        pub enum Flaw {
            $($task(super::$module::Flaw),)*
        }

        impl Task {
            /// Every task, in the order of the course.
            pub const ALL: &[Self] = &[$(Self::$task,)*];

            /// The value of `--task`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$task => $name,)*
                }
            }

            /// What the task asks, such as "Remove left recursion".
            pub fn title(self) -> &'static str {
                match self {
                    $(Self::$task => $title,)*
                }
            }

            /// `None` if `grammar` has the form that the task asks for.
            pub(crate) fn flaw(self, grammar: &Grammar) -> Option<Flaw> {
                match self {
                    $(Self::$task => super::$module::flaw(grammar).map(Flaw::$task),)*
                }
            }

            pub(super) fn run(self, recorder: &mut Recorder, options: &Options) -> Result<(), Stop> {
                match self {
                    $(Self::$task => super::$module::run(recorder, options),)*
                }
            }
        }
    };
}

algorithms!(types);
