//! Points that a quadrature must not step over.
//!
//! On [0, 10⁶] every node of a rule sees exp(−x²) as 0, and the rule agrees with itself. Such a
//! peak lies where a function's argument, which elsewhere is huge, comes nearest to 0. The panels
//! shrink towards that point until the argument changes by about 1 across them.

use std::collections::BTreeSet;

use super::singular::{compile, minimum, singular_places, with_stand_ins};
use crate::formula::{Expr, Function, Interval, Setting};
use crate::functions::Compiled;

#[derive(Clone, Copy, Debug)]
pub struct Landmark {
    pub at: f64,
    /// Within this distance nothing is steep.
    pub scale: f64,
    pub is_singular: bool,
}

/// An argument that changes by more than this across the interval is steep.
const STEEP: f64 = 200.0;
const STEPS: usize = 96;
const MOST: usize = 32;

pub fn peaks(integrand: &Expr, setting: &Setting) -> Vec<Landmark> {
    let mut found = BTreeSet::new();
    arguments(integrand, setting, &mut found);
    let compiled = found
        .iter()
        .filter_map(|argument| compile(argument, setting));
    let all = compiled.flat_map(|argument| dips(&argument, setting.on));
    all.take(MOST).collect()
}

/// The singular points inside the interval.
pub fn singularities(formulas: &[&Expr], setting: &Setting) -> Vec<Landmark> {
    let Interval { lo, hi } = setting.on;
    let places = singular_places(formulas, setting).into_iter();
    let inside = places.filter(|at| (at - lo).min(hi - at) > 1e-9 * (hi - lo));
    let landmark = |at| Landmark {
        at,
        scale: f64::INFINITY,
        is_singular: true,
    };
    inside.take(MOST).map(landmark).collect()
}

fn arguments(formula: &Expr, setting: &Setting, found: &mut BTreeSet<Expr>) {
    let argument = match formula {
        Expr::Call(_, args) => args.last().cloned(),
        Expr::Power(base, exponent) if exponent.as_whole().is_none_or(|n| n.abs() > 50) => {
            Some(&**exponent * Function::Log.of([Expr::clone(base)]))
        }
        _ => None,
    };
    let is_tame = |argument: &Expr| {
        matches!(argument, Expr::Symbol(_)) && setting.on.hi - setting.on.lo < STEEP
    };
    found.extend(argument.filter(|it| it.depends_on(&setting.var) && !is_tame(it)));
    for child in formula.children() {
        arguments(child, setting, found);
    }
}

/// Where a steep argument is smallest.
fn dips(argument: &Compiled, on: Interval) -> Vec<Landmark> {
    let value = |x: f64| with_stand_ins(argument, x).value;
    let change = |a: f64, b: f64| (value(a) - value(b)).norm();
    let inner = [0.01, 0.47, 0.99].map(|t| on.at(t));
    if !inner
        .windows(2)
        .any(|pair| change(pair[0], pair[1]) > STEEP / 2.0)
    {
        return Vec::new();
    }
    let x = |i: usize| on.at(i.min(STEPS) as f64 / STEPS as f64);
    let sizes: Vec<f64> = (0..=STEPS).map(|i| value(x(i)).norm()).collect();
    let is_dip = |&i: &usize| {
        (i == 0 || sizes[i] < sizes[i - 1]) && (i == STEPS || sizes[i] <= sizes[i + 1])
    };
    let landmark = |i: usize| {
        let bottom = minimum(&|x| value(x).norm(), x(i.saturating_sub(1)), x(i + 1));
        let mut ends = [on.lo, on.hi].into_iter();
        let at = (ends.find(|end| change(*end, bottom) < 1.0 && (end - x(i)).abs() < x(1) - x(0)))
            .unwrap_or(bottom);
        let is_gentle = |reach: &f64| {
            let sides = [at - reach, at + reach].map(|x| x.clamp(on.lo, on.hi));
            sides.iter().all(|side| change(*side, at) < 1.0)
        };
        let mut reaches = (0..60).map(|k| (on.hi - on.lo) / 2f64.powi(k));
        Some(Landmark {
            at,
            scale: reaches.find(is_gentle)?,
            is_singular: false,
        })
    };
    (0..=STEPS).filter(is_dip).filter_map(landmark).collect()
}
