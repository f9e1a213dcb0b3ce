//! Numerical values of formulas, with the conventions of mpmath.
//!
//! Each family is written once, over numbers that carry their own error, and runs in two tiers:
//! doubles, and as many digits as it takes.
//!
//! | for | use |
//! |---|---|
//! | a sign or a guess, quickly | [`approximate`] |
//! | a number to print, right to its last digits | [`evaluate`] |
//! | many points of one formula, each with its error | [`Compiled`] |

mod approximate;
mod call;
mod compiled;
mod error;
mod evaluate;
mod program;
#[cfg(test)]
mod tests;

pub use approximate::{approximate, approximate_along};
pub use call::{Estimate, real_value};
pub use compiled::Compiled;
pub use error::ValueError;
pub use evaluate::evaluate;
