//! One rough value, quickly.

use num_complex::Complex64;

use super::call::Estimate;
use super::compiled;
use super::program::Program;
use crate::formula::{Expr, Samples, Symbol};
use crate::numeric::ball::Ball;
use crate::numeric::wide::{Wide, Workspace};

/// Products in extra digits that [`approximate`] may take: some tens of milliseconds.
const QUICK_ALLOWANCE: usize = 30_000;

/// A quick value, good for its sign and some digits; 0 if it cannot be told from 0.
pub fn approximate(expr: &Expr, values: &dyn Fn(&Symbol) -> Option<f64>) -> Option<Complex64> {
    run(&compiled(expr)?, values)
}

/// The same at each of several values of one symbol.
pub fn approximate_along<const N: usize>(
    expr: &Expr,
    var: &Symbol,
    points: [f64; N],
    values: &dyn Fn(&Symbol) -> f64,
) -> [Option<Complex64>; N] {
    let program = compiled(expr);
    points.map(|x| {
        run(program.as_ref()?, &|symbol| {
            Some(if symbol == var { x } else { values(symbol) })
        })
    })
}

fn compiled(expr: &Expr) -> Option<Program> {
    Program::new(expr, &Samples::new(), &|_| true).ok()
}

fn run(program: &Program, values: &dyn Fn(&Symbol) -> Option<f64>) -> Option<Complex64> {
    let input = |leaf: &Expr| match leaf {
        Expr::Symbol(symbol) => values(symbol).filter(|value| value.is_finite()),
        _ => None,
    };
    if program.inputs().any(|leaf| input(leaf).is_none()) {
        return None;
    }
    let quick: Estimate = program.run(&mut Vec::new(), &|leaf| {
        Ball::exact(input(leaf).unwrap_or(0.0))
    });
    if quick.is_within(1e-6) || quick.is_zero() {
        return Some(quick.value);
    }
    let wide: Ball<Wide> = Workspace::new(QUICK_ALLOWANCE).with_bits(192, || {
        program.run(&mut Vec::new(), &|leaf| {
            Ball::exact(input(leaf).unwrap_or(0.0))
        })
    });
    let wide = compiled::narrowed(&wide).filter(Ball::is_finite);
    match wide {
        Some(wide) if wide.may_be_zero() => (wide.error < 1e-20).then_some(Complex64::ZERO),
        Some(wide) => Some(wide.value),
        None => quick.is_within(0.1).then_some(quick.value),
    }
}
