//! Linear equations of second order: their terms, fragments, transformations and solutions.
//! The solver takes those of first order too, since a fragment may be one.

mod equation;
mod error;
mod forced;
mod operator;
mod solve;
mod split;
mod transform;
mod typed;

pub use equation::{Equation, Term};
pub use error::{Input, MathError, Severity};
pub use forced::{Forced, in_terms_of};
pub use operator::Operator;
pub use solve::{
    Answer, Basis, Kinds, OdeSolution, Polynomial, SolveRequest, Unmet, solve, solve_for,
};
pub use split::Split;
pub use transform::Target;
