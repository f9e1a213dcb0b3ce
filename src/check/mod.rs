//! The numerical check. It shares no algebra with the engine: it compares values of the
//! formulas as printed.

mod identity;
mod kronrod;
mod limit;
mod numerical;
mod pieces;
mod printed;
mod quadrature;
mod sampler;
mod span;

use num_complex::Complex64;

pub use self::identity::identity;
pub use self::numerical::{Numerical, NumericalSolution};
pub use self::pieces::{real_pieces, regular_pieces};
use self::quadrature::{CELLS, grid};
use self::sampler::{Precision, Sampler};
use self::span::{Span, digits};
use crate::formula::{Expr, Setting};
use crate::special::{Estimate, ValueError};

#[derive(Clone, Debug)]
pub struct Check {
    pub verdict: Verdict,
    /// Digits to which the two sides agree.
    pub digits: u32,
    /// The quadrature over the whole interval.
    pub definite: Option<Complex64>,
    /// Whether both sides are real throughout.
    pub real: bool,
    pub points: Vec<Point>,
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
    #[error("a side could not be evaluated near {}", short(*near))]
    Unevaluable { near: f64 },
    #[error("the integrand is singular or varies too fast near {}", short(*near))]
    Singular { near: f64 },
    #[error("terms cancel beyond the precision of the check")]
    Cancellation,
    #[error("there is no right side to compare with")]
    NoRightSide,
}

/// To three significant digits.
fn short(x: f64) -> f64 {
    format!("{x:.2e}").parse().unwrap_or(x)
}

/// Real parts at one point of the plot, NaN where undefined.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub x: f64,
    /// G(x)
    pub right_side: f64,
    /// G(lo) plus the integral from lo to x.
    pub quadrature: f64,
    /// The distance between the two, relative to the largest integral.
    pub gap: f64,
}

impl Check {
    fn undecided(doubt: Doubt) -> Self {
        Self {
            verdict: Verdict::Undecided(doubt),
            digits: 0,
            definite: None,
            real: true,
            points: Vec::new(),
        }
    }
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

/// Whether `formula` equals the constant `value` across the interval, as a Wronskian does.
/// In the points, `right_side` is the formula and `quadrature` the constant.
pub fn constant(formula: &Expr, value: &Expr, setting: &Setting, named: &Numerical) -> Check {
    let samplers = [formula, value].map(|expr| Sampler::new(expr, setting, named));
    let (formula, value) = match samplers {
        [Ok(formula), Ok(value)] => (formula, value),
        [Err(error), _] | [_, Err(error)] => return Check::undecided(error.into()),
    };
    let wanted = value.at(setting.on.at(0.5), Precision::Extra);
    let compare = |precision: Precision, stride: usize| -> Vec<Span> {
        let span = |x: f64| {
            let found = formula.at(x, precision);
            // Zero has no size of its own, so it takes that of the terms that cancel.
            let size = match wanted.may_be_zero() {
                true => formula.at(x, Precision::Double).error / f64::EPSILON,
                false => wanted.size(),
            };
            Span {
                from: x,
                to: x,
                left: wanted,
                right: found,
                size,
            }
        };
        grid(setting.on).step_by(stride).map(span).collect()
    };
    let mut spans = compare(Precision::Printed, 1);
    if !spans.iter().all(|span| span.gap() <= 1e-12 * span.size) {
        spans = compare(Precision::Double, 1);
    }
    let point = |span: &Span| Point {
        x: span.from,
        right_side: real_part(&span.right),
        quadrature: real_part(&span.left),
        gap: span.relative_gap(span.size),
    };
    let points = spans.iter().map(point).collect();
    let real = !spans
        .iter()
        .any(|span| is_complex(&span.left) || is_complex(&span.right));
    let doubtful = |span: &Span| span.is_violated() || !span.resolves(span.size);
    if spans.iter().any(doubtful) {
        let undefined = spans
            .iter()
            .filter(|span| !span.right.is_finite())
            .take(CELLS / 8);
        let retried = undefined.map(|span| Span {
            right: formula.at(span.from, Precision::Extra),
            ..*span
        });
        let violated = spans.iter().find(|span| span.is_violated());
        let confirmed = violated.map(|span| Span {
            right: formula.at(span.from, Precision::Extra),
            ..*span
        });
        spans = match confirmed.filter(Span::is_violated) {
            Some(span) => vec![span],
            None => retried.chain(compare(Precision::Extra, 8)).collect(),
        };
    }
    let verdict = if spans.iter().any(Span::is_violated) {
        Verdict::Fails
    } else if let Some(span) = spans.iter().find(|span| span.gap().is_nan()) {
        Verdict::Undecided(Doubt::Unevaluable { near: span.from })
    } else if spans.iter().any(doubtful) {
        Verdict::Undecided(Doubt::Cancellation)
    } else {
        Verdict::Holds
    };
    let digits = digits(spans.iter().map(|span| span.relative_gap(span.size)));
    Check {
        verdict,
        digits,
        definite: None,
        real,
        points,
    }
}

/// The integral alone, for an integrand whose antiderivative is not known.
pub fn quadrature(integrand: &Expr, setting: &Setting) -> Check {
    let named = Numerical::new();
    let integrand = match Sampler::new(integrand, setting, &named) {
        Ok(sampler) => sampler,
        Err(error) => return Check::undecided(error.into()),
    };
    let mut cells = quadrature::cells(&|x| integrand.at(x, Precision::Double), setting.on);
    if quadrature::is_noisy(&cells) {
        cells = quadrature::cells(&|x| integrand.at(x, Precision::Extra), setting.on);
    }
    let point = |(x, sum): (f64, Estimate)| Point {
        x,
        right_side: f64::NAN,
        quadrature: real_part(&sum),
        gap: f64::NAN,
    };
    Check {
        definite: quadrature::definite(&cells),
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
