//! Exact arithmetic: rationals, polynomials, fractions and linear systems.

mod rational;

pub use rational::{Integer, Rational, RationalExt, ratio};
