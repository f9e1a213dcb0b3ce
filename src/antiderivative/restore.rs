//! An antiderivative in u = g(x), written in x again.
//!
//! Putting g for u would leave √(1 − sin² x) and atan(tan x), which are long, and true only on
//! one stretch. They become cos x and x, and atan(p tan x + q) gets a continuous form.

use std::f64::consts::FRAC_PI_2;

use super::inverse::real_value;
use super::problem::Subproblem;
use super::substitution::Substitution;
use crate::exact::Frac;
use crate::formula::Expr;
use crate::formula::Function::{self, *};
use crate::normal::Tower;
use crate::present::present_frac;

struct Restorer<'a> {
    old: &'a Tower,
    new: Tower,
    change: &'a Substitution,
    u: Expr,
    /// Whether arctangents lose their jumps, and with them a constant.
    is_continuous: bool,
}

pub fn in_old_variable(problem: &Subproblem, change: &Substitution, found: &Expr) -> [Expr; 2] {
    [true, false].map(|is_continuous| {
        let restorer = Restorer {
            old: &problem.tower,
            new: Tower::new(&change.setting),
            change,
            u: problem.var().into(),
            is_continuous,
        };
        restorer.restored(found)
    })
}

impl Restorer<'_> {
    fn restored(&self, expr: &Expr) -> Expr {
        expr.replaced(&|node| match node {
            node if *node == self.u => self
                .power(node, &Expr::int(1))
                .or_else(|| Some(self.change.inner.clone())),
            Expr::Power(base, exponent) if !exponent.depends_on(&self.old.setting().var) => {
                self.power(base, exponent)
            }
            Expr::Sum(_) => self.power(node, &Expr::int(1)),
            Expr::Call(Log, args) => self.logarithm(&args[0]),
            // Only as waves are the exponentials of an inverse function seen to be algebraic.
            Expr::Call(Exp, args)
                if args[0].has_imaginary_unit()
                    && matches!(self.change.inner, Expr::Call(Asin | Acos | Atan | Acot, _)) =>
            {
                let angle = self.restored(&args[0]) / Expr::imaginary_unit();
                Some(Cos.of([angle.clone()]) + Expr::imaginary_unit() * Sin.of([angle]))
            }
            Expr::Call(function, args) if args.len() == 1 => self.angle(*function, &args[0]),
            _ => None,
        })
    }

    fn power(&self, base: &Expr, exponent: &Expr) -> Option<Expr> {
        if *base == self.u {
            return match &self.change.inner {
                Expr::Call(Exp, args) => Some(Exp.of([exponent * &args[0]])),
                Expr::Power(base, inner) => Some(self.raised(base, &(exponent * &**inner))),
                _ => None,
            };
        }
        let (constant, root, power) = self.as_square(base)?;
        let root = if exponent.as_whole().is_some() {
            root
        } else {
            self.positive(root)
        };
        let constant = present_frac(&self.new, &constant).pow(exponent.clone());
        Some(constant * root.pow(exponent * power))
    }

    /// (x³/b)^(1/3) is x/b^(1/3), which goes on through x = 0.
    fn raised(&self, base: &Expr, exponent: &Expr) -> Expr {
        if let Expr::Product(factors) = base
            && let [Expr::Power(x, n), Expr::Power(rest, m)] = &factors[..]
            && **x == self.u
            && self.change.point > 0.0
            && (&**n * exponent).as_whole().is_some()
        {
            return x.clone().pow(&**n * exponent) * rest.clone().pow(&**m * exponent);
        }
        base.clone().pow(exponent.clone())
    }

    fn logarithm(&self, argument: &Expr) -> Option<Expr> {
        if let (true, Expr::Call(Exp, args)) = (*argument == self.u, &self.change.inner) {
            return Some(args[0].clone());
        }
        let (_, root, power) = self.as_square(argument).filter(|(c, ..)| c.is_one())?;
        Some(power * Log.of([self.positive(root)]))
    }

    /// (c, w, n) with sum = c wⁿ, by the theorem of Pythagoras.
    fn as_square(&self, sum: &Expr) -> Option<(Frac, Expr, i64)> {
        let (Expr::Sum(_), Expr::Call(function, angle)) = (sum, &self.change.inner) else {
            return None;
        };
        let square = self.new.field().x_power(2);
        let (known, other, power) = match function {
            Sin => (-square + 1, Cos, 2),
            Cos => (-square + 1, Sin, 2),
            Tan => (square + 1, Cos, -2),
            Cot => (square + 1, Sin, -2),
            Sinh => (square + 1, Cosh, 2),
            Cosh => (square - 1, Sinh, 2),
            Tanh => (-square + 1, Cosh, -2),
            _ => return None,
        };
        let constant = self.new.read(sum).ok()?.as_frac()?.over(&known)?;
        (constant.is_constant()).then(|| (constant, Expr::Call(other, angle.clone()), power))
    }

    fn positive(&self, formula: Expr) -> Expr {
        match real_value(self.old, &formula, self.change.point) {
            Some(value) if value < 0.0 => -formula,
            _ => formula,
        }
    }

    fn angle(&self, function: Function, argument: &Expr) -> Option<Expr> {
        let Expr::Call(inner, args) = &self.change.inner else {
            return None;
        };
        let (angle, is_plain) = (args.last()?, *argument == self.u);
        match (function, inner) {
            (Asinh, Sinh) | (Atanh, Tanh) if is_plain => Some(angle.clone()),
            (Acosh, Cosh) if is_plain => Some(self.positive(angle.clone())),
            (Asin | Acos, Sin | Cos) | (Atan, Tan | Cot) if is_plain => {
                let value = |it: &Expr| real_value(self.old, it, self.change.point);
                let wanted = value(&function.of([self.change.inner.clone()]))?;
                [angle.clone(), -angle].into_iter().find_map(|angle| {
                    let quarters = (wanted - value(&angle)?) / FRAC_PI_2;
                    ((quarters - quarters.round()).abs() < 1e-7)
                        .then(|| angle + Expr::ratio(quarters.round() as i64, 2) * Expr::Pi)
                })
            }
            (Atan, Tan) if self.is_continuous => self.continuous(argument, angle),
            _ => None,
        }
    }

    /// atan(p tan θ + q) is the argument of α exp(iθ) + β exp(−iθ), with 2α = 1 + p + iq and
    /// 2β = 1 − p + iq. For p > 0, |β| < |α|, so it is θ + arg(1 + exp(−2iθ) β/α) and a constant.
    fn continuous(&self, argument: &Expr, theta: &Expr) -> Option<Expr> {
        let line = self.new.read(argument).ok()?.as_frac()?;
        let ([q, p], None) = (&line.coefficients()[..], line.poles().next()) else {
            return None;
        };
        let sign = if self.new.signs().is_negative(p) {
            -1
        } else {
            1
        };
        let (p, q) = (&(p * sign), &(q * sign));
        let norm = (p + 1) * (p + 1) + q * q;
        let share = |part: Frac| Some(present_frac(&self.new, &part.over(&norm)?));
        let (a, b) = (&share(q * q - p * p + 1)?, &share(p * q * 2)?);
        let [sin, cos] = &[Sin, Cos].map(|it| it.of([2 * theta]));
        Some(sign * (theta + Atan.of([(b * cos - a * sin) / (1 + a * cos + b * sin)])))
    }
}
