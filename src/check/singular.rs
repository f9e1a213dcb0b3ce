//! Where on the interval formulas are singular, by a numerical search.
//!
//! Each singular point is a zero of a simpler formula, its guard: u for ln u and for 1/u. The guards
//! are sampled on a grid, where a zero shows as a change of sign or as a deep dip, and is then refined.

use std::collections::BTreeSet;

use super::is_complex;
use crate::exact::RationalExt;
use crate::formula::{Expr, Function, Interval, Setting};
use crate::functions::{Compiled, Estimate, singular_points};

/// Steps of the search for zeros.
const STEPS: usize = 96;

pub fn compile(expr: &Expr, setting: &Setting) -> Option<Compiled> {
    Compiled::new(expr, &setting.var, &setting.at).ok()
}

/// A function that has only a name is taken to be real, regular and not zero.
pub fn with_stand_ins(formula: &Compiled, x: f64) -> Estimate {
    formula.estimate(x, &|_, primes| Estimate::exact(0.7311 + f64::from(primes)))
}

/// In ascending order.
pub fn singular_places(formulas: &[&Expr], setting: &Setting) -> Vec<f64> {
    let mut guards = BTreeSet::new();
    for formula in formulas {
        collect_guards(formula, setting, &mut guards);
    }
    guards.retain(|guard| !is_far_from_zero(guard, setting));
    let guards = guards.iter().filter_map(|guard| compile(guard, setting));
    let mut places: Vec<f64> = guards
        .flat_map(|guard| zeros(&|x| with_stand_ins(&guard, x), setting.on))
        .collect();
    places.sort_by(f64::total_cmp);
    places
}

/// Formulas with poles where an absolute value in `formula` has its kinks.
pub fn kinks(formula: &Expr) -> Vec<Expr> {
    let own = matches!(formula, Expr::Call(Function::Abs, _)).then(|| formula.clone().recip());
    formula
        .children()
        .into_iter()
        .flat_map(kinks)
        .chain(own)
        .collect()
}

/// Tells whether the formula is real at a point; `None` where it has no value.
pub fn is_real_at(formula: &Expr, setting: &Setting) -> impl Fn(f64) -> Option<bool> + use<> {
    let formula = compile(formula, setting);
    move |x| {
        let formula = formula.as_ref()?;
        let value = Some(with_stand_ins(formula, x)).filter(Estimate::is_finite);
        Some(!is_complex(&value.or_else(|| formula.precise(x, 1e-30))?))
    }
}

/// Gathers formulas whose zeros are the singular points of `expr`.
fn collect_guards(expr: &Expr, setting: &Setting, guards: &mut BTreeSet<Expr>) {
    if !expr.depends_on(&setting.var) {
        return;
    }
    for child in expr.children() {
        collect_guards(child, setting, guards);
    }
    let whole = |expr: &Expr| {
        let constant = Some(expr).filter(|expr| !expr.depends_on(&setting.var))?;
        Some(with_stand_ins(&compile(constant, setting)?, 0.0).whole()? as i64)
    };
    let natural = |expr: &Expr| whole(expr).is_some_and(|n| n >= 0);
    let found = match expr {
        Expr::Power(base, exponent) if !natural(exponent) => vec![(**base).clone()],
        Expr::Call(function, args) => singular_points(*function, args, &whole),
        _ => vec![],
    };
    for guard in found {
        insert_factors(guard, setting, guards);
    }
}

/// Factors have simpler zeros than their product.
fn insert_factors(guard: Expr, setting: &Setting, guards: &mut BTreeSet<Expr>) {
    match guard {
        Expr::Product(factors) => {
            for factor in factors {
                insert_factors(factor, setting, guards);
            }
        }
        Expr::Power(base, _) => insert_factors(*base, setting, guards),
        Expr::Call(Function::Abs, mut args) if !args.is_empty() => {
            insert_factors(args.remove(0), setting, guards)
        }
        Expr::Call(Function::Exp, _) => {}
        guard if guard.depends_on(&setting.var) => drop(guards.insert(guard)),
        _ => {}
    }
}

/// Most guards are like x or 1 − x², and their bounds spare the search.
fn is_far_from_zero(guard: &Expr, setting: &Setting) -> bool {
    bounds(guard, setting).is_some_and(|[lo, hi]| lo > 1e-6 * hi || hi < 1e-6 * lo)
}

/// Of a polynomial with rational samples, by interval arithmetic.
fn bounds(expr: &Expr, setting: &Setting) -> Option<[f64; 2]> {
    let times = |[a, b]: [f64; 2], [c, d]: [f64; 2]| {
        let corners = [a * c, a * d, b * c, b * d];
        [f64::min, f64::max].map(|extreme| corners.into_iter().fold(a * c, extreme))
    };
    let [lo, hi] = match expr {
        Expr::Number(number) => [number.float(); 2],
        Expr::Symbol(name) if *name == setting.var => [setting.on.lo, setting.on.hi],
        Expr::Symbol(name) => [setting.at.get(name)?.as_number()?.float(); 2],
        Expr::Sum(terms) => terms.iter().try_fold([0.0; 2], |[lo, hi], term| {
            bounds(term, setting).map(|[a, b]| [lo + a, hi + b])
        })?,
        Expr::Product(factors) => (factors.iter()).try_fold([1.0; 2], |all, factor| {
            Some(times(all, bounds(factor, setting)?))
        })?,
        Expr::Power(base, exponent) => {
            let degree = exponent.as_whole().filter(|n| (1..=8).contains(n))?;
            let base = bounds(base, setting)?;
            (1..degree).fold(base, |all, _| times(all, base))
        }
        _ => return None,
    };
    let rounding = 1e-12 * lo.abs().max(hi.abs());
    (lo + hi)
        .is_finite()
        .then_some([lo - rounding, hi + rounding])
}

/// Where `f` vanishes, changes sign, or has no value at an isolated point.
fn zeros(f: &dyn Fn(f64) -> Estimate, on: Interval) -> Vec<f64> {
    let x = |i: usize| on.at(i as f64 / STEPS as f64);
    let values: Vec<Estimate> = (0..=STEPS).map(|i| f(x(i))).collect();
    let lost = |value: &Estimate| !value.is_finite() || value.size() <= value.error;
    let opposite = |a: &Estimate, b: &Estimate| {
        let real = |value: &Estimate| !lost(value) && value.value.im == 0.0;
        real(a) && real(b) && (a.value.re < 0.0) != (b.value.re < 0.0)
    };
    let mut found = Vec::new();
    for (i, here) in values.iter().enumerate() {
        let (before, after) = (i.saturating_sub(1), (i + 1).min(STEPS));
        let (left, right) = (&values[before], &values[after]);
        if lost(here) {
            found.extend((!lost(left) || !lost(right)).then(|| x(i)));
        } else if opposite(here, right) {
            let (mut lo, mut hi) = (x(i), x(after));
            for _ in 0..52 {
                let middle = lo.midpoint(hi);
                *if opposite(here, &f(middle)) {
                    &mut hi
                } else {
                    &mut lo
                } = middle;
            }
            found.push(lo);
        } else if !opposite(left, here) {
            // A zero without a change of sign leaves a deep dip.
            let (lower, higher) = (left.size().min(right.size()), left.size().max(right.size()));
            if here.size() <= lower && here.size() < higher / 2.0 {
                let bottom = minimum(&|x| f(x).size(), x(before), x(after));
                let depth = f(bottom);
                found.extend(
                    (lost(&depth) || depth.size() < 1e-9 * higher)
                        .then_some(bottom)
                        .filter(|&at| {
                            // A small value at an end of the interval is no zero.
                            lost(&depth) || (at - on.lo).min(on.hi - at) > 1e-9 * (on.hi - on.lo)
                        }),
                );
            }
        }
    }
    found
}

/// By golden section.
pub fn minimum(f: &dyn Fn(f64) -> f64, mut lo: f64, mut hi: f64) -> f64 {
    const SHORTER: f64 = 0.381_966_011_250_105;
    let mut best = lo + SHORTER * (hi - lo);
    let mut least = f(best);
    for _ in 0..64 {
        let far = if hi - best > best - lo { hi } else { lo };
        let mut other = best + SHORTER * (far - best);
        let value = f(other);
        if value < least {
            least = value;
            std::mem::swap(&mut best, &mut other);
        }
        *if other < best { &mut lo } else { &mut hi } = other;
    }
    best
}

/// The number between `lo` and `hi` that takes the fewest digits, a last 5 counting as half.
pub fn roundest(lo: f64, hi: f64) -> f64 {
    let (middle, coarsest) = (lo.midpoint(hi), (hi - lo).log10().ceil() as i32 + 1);
    let steps = (coarsest - 3..=coarsest)
        .rev()
        .flat_map(|power| [(10.0, power), (5.0, power)]);
    let mut candidates = steps.filter_map(|(unit, power)| {
        let count = (middle / (unit * 10f64.powi(power))).round() * unit;
        format!("{}e{power}", count + 0.0).parse::<f64>().ok()
    });
    candidates.find(|x| (lo..=hi).contains(x)).unwrap_or(middle)
}
