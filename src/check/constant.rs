//! Is a formula constant, with the value claimed?

use super::quadrature::{OFF_GRID, grid};
use super::sampler::{Precision, Sampler};
use super::span::{ComparedSpan, digits};
use super::{Check, Doubt, Numerical, PlotPoint, Verdict, is_complex, real_part, rounded_place};
use crate::formula::{Expr, Setting};

/// Of the points that cancel in double precision, one in so many gets extra digits.
const STRIDE: usize = 8;

/// Checks that `formula` equals the constant `value` across the interval, as a Wronskian does.
/// In the points, `right_side` is the formula and `quadrature` the constant.
pub fn constant(formula: &Expr, value: &Expr, setting: &Setting, named: &Numerical) -> Check {
    let (formula, value) = match [formula, value].map(|expr| Sampler::new(expr, setting, named)) {
        [Ok(formula), Ok(value)] => (formula, value),
        [Err(error), _] | [_, Err(error)] => return Check::undecided(error.into()),
    };
    let on = setting.on;
    let wanted = Some(value.at(on.lo, Precision::Double)).filter(|value| value.is_within(1e-13));
    let wanted = wanted.unwrap_or_else(|| value.at(on.lo, Precision::Extra));
    let compare = |x: f64, precision: Precision| ComparedSpan {
        from: x,
        to: x,
        left: wanted,
        right: formula.at(x, precision),
        // Zero has no size of its own, so it takes that of the terms that cancel.
        size: match wanted.may_be_zero() {
            true => formula.at(x, Precision::Double).error / f64::EPSILON,
            false => wanted.size(),
        },
    };
    let first_look = |x: f64| {
        let printed = compare(x, Precision::Printed);
        let agrees = printed.gap() <= 1e-12 * printed.size;
        if agrees {
            printed
        } else {
            compare(x, Precision::Double)
        }
    };
    let plotted: Vec<ComparedSpan> = grid(on).map(first_look).collect();

    let mut spans = Vec::new();
    let mut blind = 0..;
    for span in plotted.iter().copied().chain([first_look(on.at(OFF_GRID))]) {
        let doubtful = span.is_violated() || span.gap().is_nan();
        if !doubtful && span.resolves(span.size) {
            spans.push(span);
        } else if doubtful
            || blind
                .next()
                .is_some_and(|count: usize| count.is_multiple_of(STRIDE))
        {
            let retried = compare(span.from, Precision::Extra);
            spans.push(retried);
            if retried.is_violated() {
                break;
            }
        }
    }
    let verdict = if spans.iter().any(ComparedSpan::is_violated) {
        Verdict::Fails
    } else if let Some(span) = spans.iter().find(|span| span.gap().is_nan()) {
        Verdict::Undecided(Doubt::Unevaluable {
            near: rounded_place(span.from, on),
        })
    } else if spans.iter().all(|span| span.resolves(span.size)) {
        Verdict::Holds
    } else {
        Verdict::Undecided(Doubt::Cancellation)
    };
    let point = |span: &ComparedSpan| PlotPoint {
        x: span.from,
        right_side: real_part(&span.right),
        quadrature: real_part(&span.left),
        gap: span.relative_gap(span.size),
    };
    Check {
        digits: digits(
            &verdict,
            spans.iter().map(|span| span.relative_gap(span.size)),
        ),
        verdict,
        definite: None,
        assured: 0,
        real: !is_complex(&wanted) && !plotted.iter().any(|span| is_complex(&span.right)),
        points: plotted.iter().map(point).collect(),
    }
}
