//! Circular functions, integrated as hyperbolic ones.
//!
//! With y = ix, ∫ x tan x dx is a multiple of ∫ y tanh y dy, which u = e²ʸ turns into a dilogarithm.
//! So the answer has Li₂(−e²ⁱˣ), as the tables do. Where that leaves complex poles, as for x sec x,
//! the angle is counted from π/2.

use super::problem::{Subproblem, is_last_resort};
use super::search::Search;
use crate::formula::Function::{self, *};
use crate::formula::{Expr, Interval};
use crate::normal::Tower;
use crate::present::{present, present_frac};

/// Here |eʸ| < 1, so the polylogarithms that serve are those of the unit disc.
const LEFT: Interval = Interval { lo: -2.0, hi: -0.5 };

pub fn offer(search: &Search, problem: &Subproblem, depth: usize) {
    let is_quotient = (problem.form.terms()).any(|(it, _)| it.divisors().next().is_some());
    if !problem.is_solved()
        && is_quotient
        && is_polynomial_in_waves(problem, &problem.integrand)
        && let Some(origin) = origin(problem)
        && let Some(found) = about(search, problem, &origin, depth)
    {
        // The integrand is real, so the conjugate serves too.
        let i = Expr::imaginary_unit();
        let conjugate = found.replaced(&|node| (*node == i).then(|| -&i));
        problem.offer([found, conjugate].map(|it| multiplied_out(&it)));
    }
}

/// Where the first angle is 0, or π/2 for waves that have a pole there and not the period π.
fn origin(problem: &Subproblem) -> Option<Expr> {
    let (tower, var) = (&problem.tower, problem.var());
    let angle = first_angle(problem, &problem.integrand)?;
    let slope = tower.read(angle).ok()?.derivative().as_constant()?;
    let place = |turns: Expr| (turns * Expr::Pi - angle.with(var, 0)) / present_frac(tower, &slope);
    let waves_at = |x: Expr| {
        let is_wave = |node: &Expr| matches!(node, Expr::Call(..));
        tower
            .read(
                &problem
                    .integrand
                    .replaced(&|it| is_wave(it).then(|| it.with(var, &x))),
            )
            .ok()
    };
    let has_pole = [1, -1]
        .into_iter()
        .any(|k| waves_at(place(Expr::ratio(k, 2))).is_none());
    let half_turn = place(1.into()) - place(0.into());
    let is_moved = has_pole && waves_at(half_turn + var) != waves_at(var.into());
    let origin = tower.read(&place(Expr::ratio(is_moved.into(), 2))).ok()?;
    Some(present(tower, &origin))
}

fn first_angle<'a>(problem: &Subproblem, formula: &'a Expr) -> Option<&'a Expr> {
    match formula {
        Expr::Call(_, args) => args.first().filter(|it| problem.varies(it)),
        _ => (formula.children().into_iter()).find_map(|it| first_angle(problem, it)),
    }
}

/// With x = origin − iy. Outside the waves a letter stands for i · origin, which keeps the powers of x whole.
fn about(search: &Search, problem: &Subproblem, origin: &Expr, depth: usize) -> Option<Expr> {
    let (var, i) = (problem.var(), &Expr::imaginary_unit());
    let (mut setting, letter) = (problem.setting().clone(), problem.setting().fresh_symbol());
    setting.on = LEFT;
    setting.at.insert(letter.clone(), Expr::ratio(17, 5));
    let shift = if origin.is_zero() {
        0.into()
    } else {
        Expr::from(&letter)
    };
    let turned = problem.integrand.replaced(&|node| match node {
        Expr::Call(function, args) if problem.varies(node) => {
            let [start, at_origin] = [&0.into(), origin].map(|x| args[0].with(var, x));
            Some(hyperbolic(*function, &at_origin, &(&args[0] - start)))
        }
        _ => (*node == var.into()).then(|| -i * (&shift + var)),
    });
    let tower = Tower::new(&setting);
    let parts = tower.real_and_imaginary_parts(&tower.read(&(-i * turned)).ok()?);
    let mut found = Expr::int(0);
    for (part, unit) in parts
        .iter()
        .zip([&1.into(), i])
        .filter(|(it, _)| !it.is_zero())
    {
        let part = Some(present(&tower, part)).filter(|it| !it.has_imaginary_unit())?;
        found = found + unit * on_unit_circle(&search.solve(&part, &setting, depth + 1)?);
    }
    let has_polylogarithm = found.any(&|it| matches!(it, Expr::Call(Polylog, _)));
    (has_polylogarithm && !is_last_resort(&found, &problem.integrand)).then_some(())?;
    let back = found.replaced(&|node| match node {
        Expr::Call(Exp, u) if problem.varies(node) => exponential(problem, &u[0], origin),
        _ => (*node == var.into()).then(|| i * (Expr::from(var) - origin)),
    });
    Some(back.with(&letter, i * origin))
}

/// exp(ky) at y = i (x − origin), with a whole quarter turn as a power of i.
fn exponential(problem: &Subproblem, exponent: &Expr, origin: &Expr) -> Option<Expr> {
    let (tower, var, i) = (&problem.tower, problem.var(), Expr::imaginary_unit());
    let angle = tower
        .read(&exponent.with(var, Expr::from(var) - origin))
        .ok()?;
    let start = present_frac(tower, &angle.constant_term());
    let quarters = tower
        .read(&(2 * &start / Expr::Pi))
        .ok()?
        .as_constant()?
        .as_whole();
    Some(match quarters {
        Some(k) => i.clone().powi(k.rem_euclid(4)) * Exp.of([i * exponent]),
        None => Exp.of([i * present(tower, &angle)]),
    })
}

/// With i taken into each bracket that has it too, and i² as −1.
fn multiplied_out(formula: &Expr) -> Expr {
    let i = Expr::imaginary_unit();
    let (units, mut factors): (Vec<Expr>, Vec<Expr>) = match formula {
        Expr::Product(factors) => factors.iter().cloned().partition(|it| *it == i),
        _ => return formula.map(multiplied_out),
    };
    let unit = [1.into(), i.clone(), (-1).into(), -i][units.len() % 4].clone();
    let is_bracket = |it: &Expr| matches!(it, Expr::Sum(_)) && it.has_imaginary_unit();
    match factors
        .iter()
        .position(is_bracket)
        .filter(|_| units.len() % 2 == 1)
    {
        Some(at) => {
            let terms = factors.remove(at).into_terms().into_iter();
            let terms = terms.map(|it| multiplied_out(&(it * &unit)));
            Expr::product(factors.iter().map(multiplied_out)) * Expr::sum(terms)
        }
        None => unit * Expr::product(factors.iter().map(multiplied_out)),
    }
}

/// Li₂(1 − eᵘ) would meet its cut at eᵘ = −1. Up to a constant it is −Li₂(eᵘ) − u ln(1 − eᵘ) (DLMF 25.12.6).
fn on_unit_circle(formula: &Expr) -> Expr {
    formula.replaced(&|node| {
        let Expr::Call(Polylog, args) = node else {
            return None;
        };
        let [one, other] = &args[1].clone().into_terms()[..] else {
            return None;
        };
        let exponential = -other;
        match (&exponential, args[0].as_whole()?) {
            (Expr::Call(Exp, u), 2) if one.is_one() => {
                let log = &u[0] * Log.of([args[1].clone()]);
                Some(-Polylog.of([2.into(), exponential.clone()]) - log)
            }
            _ => None,
        }
    })
}

/// The function at u − iv.
fn hyperbolic(function: Function, u: &Expr, v: &Expr) -> Expr {
    let part = |of_u: Function, of_v: Function| of_u.of([u.clone()]) * of_v.of([v.clone()]);
    let i = &Expr::imaginary_unit();
    let sin = part(Sin, Cosh) - i * part(Cos, Sinh);
    let cos = part(Cos, Cosh) + i * part(Sin, Sinh);
    match function {
        Sin => sin,
        Cos => cos,
        Tan => sin / cos,
        Cot => cos / sin,
        Sec => cos.recip(),
        _ => sin.recip(),
    }
}

/// Whether the variable stands only in whole powers, and in waves of linear angles.
fn is_polynomial_in_waves(problem: &Subproblem, formula: &Expr) -> bool {
    let is_linear = |angle: &Expr| {
        let slope = problem.tower.read(angle).map(|it| it.derivative());
        slope.is_ok_and(|it| it.as_constant().is_some())
    };
    match formula {
        _ if !problem.varies(formula) => !formula.has_imaginary_unit(),
        Expr::Call(function, args) => {
            matches!(function, Sin | Cos | Tan | Cot | Sec | Csc) && is_linear(&args[0])
        }
        Expr::Power(_, exponent) if exponent.as_whole().is_none() => false,
        _ => (formula.children().into_iter()).all(|it| is_polynomial_in_waves(problem, it)),
    }
}
