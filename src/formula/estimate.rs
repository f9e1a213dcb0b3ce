//! Rough values of elementary constants, for the end of an interval or the choice of a branch.

use num_complex::Complex64;

use super::{Expr, Function};
use crate::exact::RationalExt;

type Map<T> = fn(T) -> T;

/// Nothing, if the formula has a symbol or a special function.
pub fn estimate(expr: &Expr) -> Option<Complex64> {
    Some(match expr {
        Expr::Number(n) => n.float().into(),
        Expr::Pi => std::f64::consts::PI.into(),
        Expr::Sum(terms) => terms.iter().map(estimate).sum::<Option<_>>()?,
        Expr::Product(factors) => factors.iter().map(estimate).product::<Option<_>>()?,
        Expr::Power(base, exponent) => {
            let (base, exponent) = (estimate(base)?, estimate(exponent)?);
            let real = base.re.powf(exponent.re);
            if base.im == 0.0 && exponent.im == 0.0 && !real.is_nan() {
                real.into()
            } else {
                base.powc(exponent)
            }
        }
        Expr::Call(function, args) => {
            let z = estimate(args.first()?)?;
            let (real, complex): (Map<f64>, Map<Complex64>) = match function {
                Function::Exp => (f64::exp, Complex64::exp),
                Function::Log => (f64::ln, Complex64::ln),
                Function::Abs => (f64::abs, |z| z.norm().into()),
                Function::Sin => (f64::sin, Complex64::sin),
                Function::Cos => (f64::cos, Complex64::cos),
                Function::Tan => (f64::tan, Complex64::tan),
                Function::Cot => (|x| x.tan().recip(), |z| z.tan().inv()),
                Function::Sec => (|x| x.cos().recip(), |z| z.cos().inv()),
                Function::Csc => (|x| x.sin().recip(), |z| z.sin().inv()),
                Function::Sinh => (f64::sinh, Complex64::sinh),
                Function::Cosh => (f64::cosh, Complex64::cosh),
                Function::Tanh => (f64::tanh, Complex64::tanh),
                Function::Coth => (|x| x.tanh().recip(), |z| z.tanh().inv()),
                Function::Sech => (|x| x.cosh().recip(), |z| z.cosh().inv()),
                Function::Csch => (|x| x.sinh().recip(), |z| z.sinh().inv()),
                Function::Asin => (f64::asin, Complex64::asin),
                Function::Acos => (f64::acos, Complex64::acos),
                Function::Atan => (f64::atan, Complex64::atan),
                Function::Asinh => (f64::asinh, Complex64::asinh),
                Function::Acosh => (f64::acosh, Complex64::acosh),
                Function::Atanh => (f64::atanh, Complex64::atanh),
                _ => return None,
            };
            match real(z.re) {
                value if z.im == 0.0 && !value.is_nan() => value.into(),
                _ => complex(z),
            }
        }
        _ => return None,
    })
}
