//! Zeros that are only seen, among many values at the samples.

use super::piece::Piece;
use super::zeros::Inside;
use crate::exact::{Rational, RationalExt};
use crate::formula::{End, Expr, Function};
use crate::functions::approximate;
use crate::local::Parameters;

/// Points at which a formula is looked at, where nothing better is known.
const POINTS: u32 = 400;

/// A formula with parameters may have a zero at values that were not looked at.
pub fn scanned(formula: &Expr, piece: &Piece, parameters: &Parameters) -> Option<Inside> {
    let fixed = formula.substitute(&parameters.setting.at);
    let value = |x: f64| {
        approximate(&fixed, &|_| Some(x))
            .filter(|it| it.im == 0.0)
            .map(|it| it.re)
    };
    let [lo, hi] = piece.sampled(parameters)?;
    let point = |k: u32| {
        let t = f64::from(k) / f64::from(POINTS);
        match (lo.is_finite(), hi.is_finite()) {
            (true, true) => lo + (hi - lo) * t,
            (true, false) => lo + t / (1.0 - t),
            (false, true) => hi - (1.0 - t) / t,
            (false, false) => (t - 0.499) / (t * (1.0 - t)),
        }
    };
    let mut last: Option<(f64, bool)> = None;
    for x in (1..POINTS).map(point) {
        let Some(is_positive) = value(x).filter(|it| *it != 0.0).map(|it| it > 0.0) else {
            continue;
        };
        if let Some((before, _)) = last.filter(|(_, was)| *was != is_positive) {
            let mut ends = [before, x];
            while ends[1] - ends[0] > 1e-9 * (1.0 + x.abs()) {
                let middle = ends[0] + (ends[1] - ends[0]) * 0.499;
                ends[usize::from((value(middle)? > 0.0) == is_positive)] = middle;
            }
            return Some(Inside::Between(formula.clone(), ends));
        }
        last = Some((x, is_positive));
    }
    // A zero without a change of sign shows as a dip that goes down to rounding.
    let size = |x: f64| value(x).map_or(f64::NAN, f64::abs);
    let points = Vec::from_iter((1..POINTS).map(point).map(|x| (x, size(x))));
    let is_touching = |around: &[(f64, f64)]| {
        let rim = around[0].1.min(around[2].1);
        around[1].1 <= rim && least(size, [around[0].0, around[2].0]) < 1e-6 * rim
    };
    if points.windows(3).any(is_touching) {
        return None;
    }
    let ends = [&piece.lo, &piece.hi].into_iter().filter_map(End::finite);
    let is_fixed = fixed == *formula && ends.flat_map(Expr::symbols).count() == 0;
    (is_fixed && last.is_some()).then_some(Inside::NothingSeen)
}

/// The least value of a function with one dip between the ends.
fn least(function: impl Fn(f64) -> f64, [mut lo, mut hi]: [f64; 2]) -> f64 {
    for _ in 0..40 {
        let [left, right] = [(2.0 * lo + hi) / 3.0, (lo + 2.0 * hi) / 3.0];
        match function(left) < function(right) {
            true => hi = right,
            false => lo = left,
        }
    }
    function(lo)
}

/// Whether a factor with an exponent of −1 or less vanishes between two close numbers, where the
/// other factors are all but constant. An analytic function has no zero of an order below 1.
pub fn pole_between(integrand: &Expr, ends: [f64; 2], parameters: &Parameters) -> Option<Expr> {
    fn powers(formula: &Expr, exponent: Rational, all: &mut Vec<(Expr, Rational)>) {
        match formula {
            Expr::Product(parts) => (parts.iter()).for_each(|it| powers(it, exponent.clone(), all)),
            Expr::Power(base, by) if let Some(by) = by.as_number() => {
                powers(base, exponent * by, all)
            }
            Expr::Call(Function::Abs, args) => powers(&args[0], exponent, all),
            _ => all.push((formula.clone(), exponent)),
        }
    }
    let (mut all, mut vanishing) = (Vec::new(), Vec::new());
    powers(
        &integrand.substitute(&parameters.setting.at),
        Rational::ONE,
        &mut all,
    );
    for (factor, exponent) in all {
        let [left, right] = ends.map(|x| approximate(&factor, &|_| Some(x)));
        let (left, right) = (left?, right?);
        if (left - right).norm() < 1e-3 * left.norm() {
            continue;
        }
        let further = approximate(&factor, &|_| Some(ends[1] + 1e3 * (ends[1] - ends[0])))?;
        let is_zero = (left * right).re < 0.0 && further.norm() > 100.0 * right.norm();
        (is_zero && exponent.is_negative()).then(|| vanishing.push((factor, exponent)))?;
    }
    let is_pole = |(_, exponent): &(Expr, Rational)| *exponent <= Rational::NEG_ONE;
    let (factor, exponent) = vanishing.into_iter().find(is_pole)?;
    Some(factor.pow(Expr::Number(exponent)))
}
