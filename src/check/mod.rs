//! The numerical check. It shares no algebra with the engine: it compares values of the
//! formulas as printed.
//!
//! For ∫ x J₀ dx = x J₁, `identity` integrates x J₀ over each cell of a grid and compares that with the
//! change of x J₁, and `probe` repeats it at other sample values. `definite` does the like for a value
//! between two ends, and `constant` for a Wronskian. Every number carries its error, so a gap that
//! the errors explain never fails, and an agreement too blunt to show one part in 10⁶ never holds.

mod constant;
mod definite;
mod identity;
mod kronrod;
mod landmarks;
mod limit;
mod meets;
mod numerical;
mod printed;
mod probe;
mod quadrature;
mod range;
mod sampler;
mod singular;
mod span;
mod table;
mod tail;
#[cfg(test)]
mod tests;

use num_complex::Complex64;

pub use self::constant::constant;
pub use self::definite::{DefiniteClaim, number_of};
pub use self::identity::identity;
pub use self::meets::meets;
pub use self::numerical::{Numerical, NumericalSolution, Start};
pub use self::probe::{Counterexample, IndefiniteClaim};
use self::quadrature::grid;
use self::sampler::{Precision, Sampler};
pub use self::singular::{is_real_at, kinks, roundest, singular_places};

use crate::formula::{Expr, Interval, Samples, Setting};
use crate::functions::{Estimate, ValueError};

/// What an integral between ends must reach to be given as a number.
const DIGITS_OF_A_NUMBER: usize = 10;

#[derive(Clone, Debug)]
pub struct Check {
    pub verdict: Verdict,
    /// Digits to which the two sides agree; 0 if the verdict is undecided.
    pub digits: u32,
    /// The quadrature over the whole interval.
    pub definite: Option<Complex64>,
    /// The significant digits of `definite` that its estimated error leaves.
    pub assured: usize,
    /// Whether both sides are real throughout.
    pub real: bool,
    pub points: Vec<PlotPoint>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    Holds,
    Fails,
    Undecided(Doubt),
}

/// Why the check could not decide.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Doubt {
    #[error(transparent)]
    Formula(#[from] ValueError),
    #[error("a side could not be evaluated near {near}")]
    Unevaluable { near: f64 },
    #[error("the integrand is singular or varies too fast near {near}")]
    Singular { near: f64 },
    #[error("terms cancel beyond the precision of the check")]
    Cancellation,
    #[error("there is no right side to compare with")]
    NoRightSide,
    #[error("it agrees at these sample values, but no others could be tried")]
    OneSample,
    #[error("it agrees at these sample values, but fails at {}", listed(.0))]
    Elsewhere(Samples),
    #[error("the partial integrals were not seen to have a limit")]
    NoLimit,
    #[error("it is not accurate to 10 digits")]
    Inexact,
    #[error("the value could not be evaluated at these sample values")]
    NoValue,
    #[error("it ran out of time")]
    OutOfTime,
    /// In the words that the notebook has.
    #[error("{0}")]
    Recorded(String),
}

/// Real parts at one point of the plot, NaN where undefined.
#[derive(Clone, Copy, Debug)]
pub struct PlotPoint {
    pub x: f64,
    /// G(x)
    pub right_side: f64,
    /// G(lo) plus the integral from lo to x.
    pub quadrature: f64,
    /// The distance between the two, relative to the largest integral.
    pub gap: f64,
}

impl Check {
    /// The outcome of an earlier check, without its points.
    pub fn recorded(verdict: Verdict, digits: u32) -> Self {
        Self {
            verdict,
            digits,
            ..Self::undecided(Doubt::NoRightSide)
        }
    }

    fn undecided(doubt: Doubt) -> Self {
        Self {
            verdict: Verdict::Undecided(doubt),
            digits: 0,
            definite: None,
            assured: DIGITS_OF_A_NUMBER,
            real: true,
            points: Vec::new(),
        }
    }
}

fn listed(samples: &Samples) -> String {
    let pairs = samples
        .iter()
        .map(|(name, value)| format!("{name} = {value}"));
    pairs.collect::<Vec<_>>().join(", ")
}

/// A point as a message names it.
fn rounded_place(x: f64, on: Interval) -> f64 {
    let slack = 1e-3 * (on.hi - on.lo);
    roundest(x - slack, x + slack)
}

/// The error is at most half a unit of the last of them.
fn assured_digits(total: Estimate) -> usize {
    let first = total.value.norm().log10().floor();
    let last = (2.0 * total.error).log10().ceil();
    ((first - last + 1.0) as usize).clamp(1, 12)
}

fn real_part(value: &Estimate) -> f64 {
    if value.is_finite() {
        value.value.re
    } else {
        f64::NAN
    }
}

fn is_complex(value: &Estimate) -> bool {
    value.is_finite() && value.value.im.abs() > value.error
}

/// The integral alone, for an integrand whose antiderivative is not known.
pub fn quadrature(integrand: &Expr, setting: &Setting) -> Check {
    let named = Numerical::new();
    let mut landmarks = landmarks::peaks(integrand, setting);
    landmarks.extend(landmarks::singularities(&[integrand], setting));
    let integrand = match Sampler::new(integrand, setting, &named) {
        Ok(sampler) => sampler,
        Err(error) => return Check::undecided(error.into()),
    };
    let mut cells = quadrature::cells(
        &|x| integrand.at(x, Precision::Double),
        setting.on,
        &landmarks,
    );
    if quadrature::is_noisy(&cells) {
        cells = quadrature::cells(
            &|x| integrand.at(x, Precision::Extra),
            setting.on,
            &landmarks,
        );
    }
    let point = |(x, sum): (f64, Estimate)| PlotPoint {
        x,
        right_side: f64::NAN,
        quadrature: real_part(&sum),
        gap: f64::NAN,
    };
    let total = quadrature::definite(&cells);
    Check {
        definite: total.map(|it| it.value),
        assured: total.map_or(0, assured_digits),
        real: !cells.iter().any(|cell| is_complex(&cell.integral)),
        points: grid(setting.on)
            .zip(quadrature::running(&cells))
            .map(point)
            .collect(),
        ..Check::undecided(Doubt::NoRightSide)
    }
}

/// `count` evenly spaced points (x, value) to plot. The value is NaN where it is not real or
/// not finite.
pub fn curve(expr: &Expr, setting: &Setting, named: &Numerical, count: usize) -> Vec<(f64, f64)> {
    let sampler = Sampler::new(expr, setting, named).ok();
    let point = |i: usize| {
        let x = setting.on.at(i as f64 / (count - 1).max(1) as f64);
        let value = sampler.as_ref().map(|sampler| sampler.rough(x));
        let real = value.filter(|value| !is_complex(value));
        (x, real.map_or(f64::NAN, |value| real_part(&value)))
    };
    (0..count).map(point).collect()
}
