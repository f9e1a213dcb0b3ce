//! What can go wrong between an equation and its integrals.

use crate::budget::Stop;
use crate::domain::SettingError;
use crate::normal::Undefined;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum MathError {
    #[error("the equation is not linear in its unknown function")]
    Nonlinear,
    #[error("the equation has two unknown functions, {0} and {1}")]
    TwoUnknowns(String, String),
    #[error("the equation is of order {0}, and the method needs second order")]
    Order(u8),
    #[error(
        "the equation has a right-hand side, a term without the unknown function; only `solve` takes one"
    )]
    Inhomogeneous,
    #[error("the equation has no term {term}: its terms are 1 to {count}")]
    NoSuchTerm { term: usize, count: usize },
    #[error("term {term} cannot be split so: {why}")]
    NoSplit { term: usize, why: &'static str },
    #[error("this y is not a solution of the equation")]
    NotASolution,
    #[error("y is zero, a solution that gives no integral")]
    TrivialSolution,
    #[error("the equation's f is not exp ∫p")]
    WrongWeight,
    #[error("the formula has no value: {0}")]
    Undefined(#[from] Undefined),
    #[error(transparent)]
    Setting(#[from] SettingError),
    #[error("no derivative is left, so the fragment says nothing about h: switch on {0}")]
    NoDerivative(String),
    #[error("h is a multiple of y, which gives 0 = 0")]
    Trivial,
    #[error("a function that stands for any solution has no definite integral: leave out the ends")]
    AnySolution,
    #[error("there is no reduction in {0}: {1}")]
    NoParameter(String, &'static str),
    #[error("no reduction formula of at most {0} steps was found")]
    NoReduction(i64),
    #[error("no closed {0} was found")]
    NotFound(&'static str),
    #[error(
        "no closed form was found, and no numerical solution either: it needs real coefficients without a singular point in the interval"
    )]
    NoSolution,
    #[error(transparent)]
    Stopped(#[from] Stop),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    BadInput,
    /// There is no result.
    Nothing,
    Undecided,
}

/// The input that an error is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    Equation,
    Y,
    Terms,
}

impl MathError {
    pub fn severity(&self) -> Severity {
        match self {
            Self::NoDerivative(_) | Self::Trivial | Self::NoSplit { .. } => Severity::Nothing,
            Self::Stopped(Stop::TooLarge { .. }) => Severity::BadInput,
            Self::NotFound(_) | Self::NoReduction(_) | Self::NoSolution | Self::Stopped(_) => {
                Severity::Undecided
            }
            _ => Severity::BadInput,
        }
    }

    pub fn input(&self) -> Option<Input> {
        match self {
            Self::Nonlinear
            | Self::TwoUnknowns(..)
            | Self::Order(_)
            | Self::Inhomogeneous
            | Self::WrongWeight => Some(Input::Equation),
            Self::NotASolution | Self::TrivialSolution => Some(Input::Y),
            Self::NoSuchTerm { .. } => Some(Input::Terms),
            _ => None,
        }
    }
}
