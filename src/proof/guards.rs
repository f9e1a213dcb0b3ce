//! The places at which a printed formula may stop being analytic.
//!
//! A guard is a part of the formula that vanishes there. ln(x)/(n + 1) has the guards x and n + 1.
//! They are read from the tree, since the normal form may have cancelled them. `needs` decides which
//! of them become conditions.

use super::factors::{Factor, factors};
use super::known::Harmonic;
use crate::exact::{Rational, RationalExt};
use crate::formula::{Expr, Function};
use crate::functions::{poles, singular_points};
use crate::normal::{Form, Tower};

/// What happens where a guard vanishes.
#[derive(Clone, Copy, PartialEq)]
pub enum Trouble {
    /// The formula stays continuous, as |u| and √u do.
    Kink,
    /// The whole formula is divided by it, and goes on analytically beyond.
    Pole,
    /// A function's argument has a pole, so the function may jump, as atan(1/u) does.
    InnerPole,
    /// The logarithm is unbounded, and so makes no step that could pass unseen.
    Logarithm,
    /// Any other singular point.
    Branch,
}

pub struct Guard {
    pub form: Form,
    pub factors: Vec<Factor>,
    pub trouble: Trouble,
}

#[derive(Default)]
pub struct Guards {
    pub zeros: Vec<Guard>,
    /// A function has no value where one of these is 0, −1, −2, …
    pub poles: Vec<Expr>,
    /// Whether some part could not be read.
    pub is_partial: bool,
}

impl Guards {
    pub fn of(tower: &Tower, formula: &Expr) -> Self {
        let mut guards = Self::default();
        guards.visit(tower, formula, Trouble::Pole);
        guards
    }

    /// `pole` is what a pole at this depth means.
    fn visit(&mut self, tower: &Tower, formula: &Expr, pole: Trouble) {
        use Function::*;
        let is_inner = match formula {
            Expr::Power(_, exponent) => exponent.as_whole().is_none(),
            other => matches!(other, Expr::Call(..)),
        };
        for child in formula.children() {
            self.visit(
                tower,
                child,
                if is_inner { Trouble::InnerPole } else { pole },
            );
        }
        match formula {
            Expr::Power(base, exponent) => match exponent.as_number() {
                Some(n) if n.is_int() && !n.is_negative() => {}
                Some(n) if n.is_int() => self.divisor(tower, base, pole),
                Some(n) if !n.is_negative() => self.add(tower, base, Trouble::Kink),
                _ => self.add(tower, base, Trouble::Branch),
            },
            Expr::Call(Abs, args) => self.add(tower, &args[0], Trouble::Kink),
            Expr::Call(Gamma | Digamma | Polygamma, args)
                if !formula.depends_on(&tower.setting().var) =>
            {
                self.poles.extend(args.last().cloned())
            }
            Expr::Call(function, args) => {
                let trouble = match function {
                    Tan | Cot | Sec | Csc | Coth | Csch | Gamma => pole,
                    Log => Trouble::Logarithm,
                    _ => Trouble::Branch,
                };
                self.call(tower, *function, args, trouble);
            }
            _ => {}
        }
    }

    fn call(&mut self, tower: &Tower, function: Function, args: &[Expr], trouble: Trouble) {
        let Some((z, parameters)) = args.split_last() else {
            return;
        };
        let mut points = singular_points(function, args, &Expr::as_whole);
        let has_i = z.has_imaginary_unit();
        if has_i && matches!(function, Function::Atan | Function::Acot | Function::Asinh) {
            points.push(1 + z * z);
        }
        if has_i && let Some(margins) = margins_from_cuts(tower, function, z) {
            points = margins;
        }
        // (1 − cos x)(1 + cos x) is better told by sin x.
        self.add(tower, &Expr::product(points), trouble);
        self.poles
            .extend(poles(function, parameters, &Expr::as_whole));
    }

    /// Taken apart first, so that a product is never multiplied out to be factored.
    fn divisor(&mut self, tower: &Tower, base: &Expr, trouble: Trouble) {
        match base {
            Expr::Product(parts) => (parts.iter()).for_each(|it| self.divisor(tower, it, trouble)),
            Expr::Power(inner, _) => self.divisor(tower, inner, trouble),
            _ => self.add(tower, base, trouble),
        }
    }

    fn add(&mut self, tower: &Tower, vanishing: &Expr, trouble: Trouble) {
        if vanishing.as_number().is_some() {
            return;
        }
        match tower.read(vanishing) {
            Ok(form) => self.zeros.push(Guard {
                factors: factors(tower, &form),
                form,
                trouble,
            }),
            Err(_) => self.is_partial = true,
        }
    }
}

/// How far the real part of a complex argument is from the start of each cut, if that is never
/// negative. For ln(1 + e²ⁱˣ) it is 1 + cos 2x, and for ₂F₁ at (1 + i cot x)/2 it is ½.
fn margins_from_cuts(tower: &Tower, function: Function, z: &Expr) -> Option<Vec<Expr>> {
    use Function::*;
    let i = &Expr::imaginary_unit();
    let z = &z.replaced(&|node| match node {
        Expr::Call(Exp, u) if u[0].has_imaginary_unit() => {
            Some(Cos.of([&u[0] / i]) + i * Sin.of([&u[0] / i]))
        }
        _ => None,
    });
    let margin = |gap: Expr| {
        let [real, imaginary] = tower.real_and_imaginary_parts(&tower.read(&gap).ok()?);
        let mean = match Harmonic::of(&real) {
            Some(Harmonic { mean, margin }) => margin.is_zero().then_some(mean)?,
            None => real.as_constant()?,
        };
        let is_sound = tower.stays_real(&real) && tower.stays_real(&imaginary);
        (is_sound && mean.as_number()? > Rational::ZERO).then(|| tower.verbatim(&real))
    };
    match function {
        Log => Some(vec![margin(z.clone())?]),
        Hyp2F1 | Polylog => Some(vec![margin(1 - z)?]),
        Atanh => Some(vec![margin(1 - z)?, margin(1 + z)?]),
        _ => None,
    }
}
