//! An internal error asks for a report, with the command that does the same work.

use crate::budget::Stop;
use crate::export::{command_of, plea, quoted, shell_line};
use crate::formula::{Expr, Symbol};
use crate::integral::{Derivation, Recipe};
use crate::ode::{Equation, MathError, Split, Target};

/// What a worker was doing.
pub enum Activity {
    Running(Box<Recipe>),
    /// The left side of an equation, and its variable.
    Reading(Expr, Symbol),
    /// With the number of the term.
    Splitting(Box<Derivation>, usize, Split),
    Transforming(Box<Derivation>, Target),
    Sweeping {
        /// None for all of them.
        equation: Option<Box<Equation>>,
        both_solutions: bool,
        conjugates: bool,
    },
}

impl Activity {
    pub fn deriving(derivation: &Derivation) -> Self {
        Self::Running(Recipe::Derive(derivation.clone()).into())
    }

    fn command(&self) -> String {
        let about = |left_side: &Expr, var| [left_side.to_string(), format!("--var={var}")];
        match self {
            Self::Running(recipe) => command_of(recipe),
            Self::Reading(left_side, var) => {
                shell_line(["derive".into()].into_iter().chain(about(left_side, var)))
            }
            // No flag splits a term.
            Self::Splitting(derivation, term, how) => {
                let how = match how {
                    Split::PartialFractions => "by partial fractions".into(),
                    Split::PolynomialPart => "into its polynomial part and the rest".into(),
                    Split::Piece(piece) => format!("into {piece} and the rest"),
                };
                let command = Self::deriving(derivation).command();
                format!("{command} # in the explorer, with term {term} split {how}")
            }
            Self::Transforming(derivation, target) => {
                let option = quoted(match target {
                    Target::P(p) => format!("--to-p={p}"),
                    Target::Q(q) => format!("--to-q={q}"),
                });
                format!("{} {option}", Self::deriving(derivation).command())
            }
            Self::Sweeping {
                equation,
                both_solutions,
                conjugates,
            } => {
                let mut words = vec!["sweep".to_owned()];
                match equation {
                    Some(it) => words.extend(about(&it.formula("y"), &it.var)),
                    None => words.push("--all".into()),
                }
                words.extend(both_solutions.then(|| "--both".into()));
                words.extend(conjugates.then(|| "--conjugates".into()));
                shell_line(words)
            }
        }
    }

    /// An internal error gets a second line. Any other stop stays as it is.
    pub fn reportable_stop(&self, stop: Stop) -> Stop {
        match stop {
            Stop::Fault(why) => {
                Stop::Fault(format!("{why}\nThis is a bug. {}", plea(&self.command())))
            }
            other => other,
        }
    }

    pub fn reportable(&self, error: MathError) -> MathError {
        match error {
            MathError::Stopped(stop) => self.reportable_stop(stop).into(),
            other => other,
        }
    }
}

pub fn reportable(error: MathError, recipe: &Recipe) -> MathError {
    Activity::Running(recipe.clone().into()).reportable(error)
}
