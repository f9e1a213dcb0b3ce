//! Numerical values, with the conventions of mpmath.
//!
//! Each family is written once, over numbers that carry their own error ([`ball::Ball`]), and
//! runs in two tiers: doubles, and as many digits as it takes.

mod airy;
mod ball;
mod bessel;
mod call;
mod confluent;
mod elementary;
mod formula;
mod gamma;
mod gauss;
mod incomplete;
mod legendre;
mod library;
mod lommel;
mod orthogonal;
mod parabolic;
mod program;
mod series;
mod tier;
mod wide;

use std::cell::Cell;

use num_complex::Complex64;
use smallvec::SmallVec;

use self::ball::Ball;
pub use self::formula::Formula;
use self::program::Program;
use self::tier::Size;
use self::wide::{Wide, with_bits};
use crate::formula::{Expr, Function, Samples, Symbol};

/// A complex double with an estimate of its error.
pub type Estimate = Ball<Complex64>;

/// Why a formula has no value to print.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ValueError {
    #[error("{0} has no value")]
    NoValue(Symbol),
    #[error("the formula is undefined here: a pole, or a division by zero")]
    Undefined,
    #[error("the value overflows a double, whose largest is about 1e308")]
    Overflow,
    #[error("the value underflows a double: it is not zero, but below 1e-308")]
    Underflow,
    #[error("the value could not be found to 12 digits")]
    Inaccurate,
}

/// Products in extra digits that [`evaluate`] may take: some seconds.
const ALLOWANCE: usize = 6_000_000;
/// The same for [`approximate`]: some milliseconds.
const QUICK_ALLOWANCE: usize = 30_000;
const MOST_BITS: usize = 1 << 16;
/// log₂ of the smallest double. A value that may be zero and is less than this is zero.
const VANISHING: f64 = -1075.0;
/// A divisor that cannot be told from zero with this many bits is taken for zero.
const POLE_BITS: usize = 1500;

/// The value, right to the last digit or two of a double. A real value has imaginary part 0.
pub fn evaluate(expr: &Expr, samples: &Samples) -> Result<Complex64, ValueError> {
    let program = Program::new(expr, samples, &|_| false)?;
    if let Some(Expr::Unknown(name, _)) = program.inputs().next() {
        return Err(ValueError::NoValue(name.clone()));
    }
    let allowance = Cell::new(ALLOWANCE);
    // Enough bits to tell every number that was typed from a whole one.
    let least = 96 + 2 * program.longest_number();
    let (mut bits, mut previous) = (least, None::<Ball<Wide>>);
    let mut fault = ValueError::Inaccurate;
    while bits <= MOST_BITS {
        let (value, agrees) = with_bits(bits, &allowance, || {
            let value: Ball<Wide> = program.run(&mut Vec::new(), &|_| Ball::undefined());
            let change = previous.as_ref().map(|previous| (previous - &value).size());
            let agrees = change.is_some_and(|change| change <= value.size() * Size::of(1e-16));
            (value, agrees)
        });
        if allowance.get() == 0 {
            break;
        }
        let (size, error) = (value.size().log2(), value.error.log2());
        let accurate = value.is_within(Size::of(1e-18));
        fault = if error.is_nan() {
            ValueError::Undefined
        } else {
            ValueError::Inaccurate
        };
        if accurate && agrees {
            let range = if size > 0.0 {
                ValueError::Overflow
            } else {
                ValueError::Underflow
            };
            return match value.near() {
                near if near.norm().is_normal() || value.is_zero() => Ok(near),
                _ => Err(range),
            };
        }
        if value.may_be_zero() && error < VANISHING && bits > least {
            let shrinks = previous.is_some_and(|previous| previous.error.log2() > error + 1.0);
            return if shrinks || value.is_zero() || error < -2e14 {
                Ok(Complex64::ZERO)
            } else {
                Err(ValueError::Underflow)
            };
        }
        if error.is_nan() && bits > least + POLE_BITS {
            break;
        }
        bits += match (accurate, value.is_finite()) {
            (true, _) => 40,
            (false, true) if value.may_be_zero() => bits,
            (false, true) => (error - size) as usize + 100,
            (false, false) => bits,
        };
        previous = Some(value);
    }
    let rough: Estimate = program.run(&mut Vec::new(), &|_| Ball::undefined());
    Err(
        if rough.value.re.is_infinite() && fault == ValueError::Inaccurate {
            ValueError::Overflow
        } else {
            fault
        },
    )
}

/// A quick value, good for its sign and some digits; 0 if it cannot be told from 0.
pub fn approximate(expr: &Expr, values: &dyn Fn(&Symbol) -> Option<f64>) -> Option<Complex64> {
    let program = Program::new(expr, &Samples::new(), &|_| true).ok()?;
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
    let allowance = Cell::new(QUICK_ALLOWANCE);
    let wide: Ball<Wide> = with_bits(192, &allowance, || {
        program.run(&mut Vec::new(), &|leaf| {
            Ball::exact(input(leaf).unwrap_or(0.0))
        })
    });
    let wide = formula::narrowed(&wide).filter(Ball::is_finite);
    match wide {
        Some(wide) if wide.may_be_zero() => (wide.error < 1e-20).then_some(Complex64::ZERO),
        Some(wide) => Some(wide.value),
        None => quick.is_within(0.1).then_some(quick.value),
    }
}

/// A function of real arguments, for evalexpr. It is NaN if the value is not real or not known.
pub fn real_value(function: Function, args: &[f64]) -> f64 {
    library::value(function, args).unwrap_or_else(|| {
        let rounded = |&x: &f64| Ball::new(x.into(), x.abs() * f64::EPSILON / 2.0);
        let args: SmallVec<[Estimate; 4]> = args.iter().map(rounded).collect();
        let value = call::call(function, &args);
        if value.is_finite() && value.value.im == 0.0 {
            value.value.re
        } else {
            f64::NAN
        }
    })
}
