//! A function's argument as the new variable: a multiple of x, its cosine or its logarithm.

use super::changes::quarters;
use super::piece::Piece;
use super::{Deduction, DefiniteProblem, Found, Outcome, Value, Work, evaluate};
use crate::formula::{End, Ends, Expr, Function};
use crate::local::{Constants, Parameters};
use crate::present::present_frac;

impl Work<'_> {
    /// Lₙ(2x/n) has a recurrence in n only once its argument is the variable.
    pub(super) fn by_scaling(&self, piece: &Piece) -> Option<Found> {
        let (var, constants) = (self.problem.var, Constants::new(&self.parameters));
        let is_fixed = |end: &End| end.finite().is_none_or(Expr::is_zero);
        let z = moving_argument(self.problem.integrand, &self.parameters)?;
        let rate = constants
            .tower
            .read(&(z / Expr::from(var)))
            .ok()?
            .as_constant()?;
        (is_fixed(&piece.lo) && is_fixed(&piece.hi) && constants.sign(&rate)? > 0).then_some(())?;
        let scale = present_frac(&constants.tower, &rate.recip()?);
        let old = &scale * Expr::from(var);
        let (mut outside, mut inside) = (vec![scale.clone()], Vec::new());
        for factor in self.problem.integrand.clone().into_factors() {
            match &factor {
                Expr::Power(base, by) if **base == var.into() && !by.depends_on(var) => {
                    outside.push(scale.clone().pow(Expr::clone(by)));
                    inside.push(factor);
                }
                _ if !factor.depends_on(var) => outside.push(factor),
                _ => inside.push(factor.with(var, old.clone())),
            }
        }
        let integrand = with_plain_arguments(&Expr::product(inside), &constants);
        constants.commit();
        let mut found = self.instead(Deduction::InPlaceOfVariable(old), &integrand, piece)?;
        found.value = Expr::product(outside) * found.value;
        Some(found)
    }

    /// Pₙᵐ(cos x) is a problem in cos x.
    pub(super) fn by_cosine(&self, piece: &Piece) -> Option<Found> {
        let (var, constants) = (self.problem.var, Constants::new(&self.parameters));
        let cosine = Function::Cos.of([var.into()]);
        let is_of_cosine = |it: &Expr| {
            matches!(it, Expr::Call(function, args)
                if function.is_special() && args.len() > 1 && args.last() == Some(&cosine))
        };
        self.problem.integrand.any(&is_of_cosine).then_some(())?;
        let [lo, hi] = quarters(piece, &constants).filter(|[lo, hi]| *lo >= 0 && *hi <= 2)?;
        let (integrand, step) = self.in_cosine(self.problem.integrand);
        self.instead(step, &integrand, &Piece::between(1 - hi, 1 - lo))
    }

    /// A symbolic power of ln x has no expansion, but that of u = ±ln x has.
    pub(super) fn in_logarithm(&self) -> Option<Value> {
        let (var, constants) = (self.problem.var, Constants::new(&self.parameters));
        let is_log = |it: &Expr| matches!(it, Expr::Call(Function::Log, _)) && it.depends_on(var);
        let is_deep = |it: &Expr| match it {
            Expr::Power(base, by) => by.as_number().is_none() && base.any(&is_log),
            _ => is_log(it) && it.children().iter().any(|it| it.any(&is_log)),
        };
        let (piece, _) = Piece::ordered(self.problem.ends, &self.parameters)?;
        let [lo, hi] = piece.sampled(&self.parameters)?;
        (self.problem.integrand.any(&is_deep)
            && self.problem.ends.symbols().is_empty()
            && lo >= 0.0)
            .then_some(())?;
        let unit = if hi <= 1.0 { -1 } else { 1 };
        let moved = |end: &End| match end.finite() {
            Some(place) if place.is_one() => End::Finite(0.into()),
            Some(place) if !place.is_zero() => {
                End::Finite(unit * Function::Log.of([place.clone()]))
            }
            Some(_) if unit > 0 => End::MinusInfinity,
            _ => End::Infinity,
        };
        let old = Function::Exp.of([unit * Expr::from(var)]);
        let integrand = self.problem.integrand.with(var, old.clone());
        let integrand = unit * &old * without_logarithms(&integrand, &constants);
        let outcome = (!integrand.any(&is_deep)).then(|| {
            evaluate(&DefiniteProblem {
                integrand: &integrand,
                ends: &Ends {
                    from: moved(&self.problem.ends.from),
                    to: moved(&self.problem.ends.to),
                },
                ..self.problem
            })
        });
        let Outcome::Value(mut value) = outcome? else {
            return None;
        };
        value.steps.insert(0, Deduction::InPlaceOfVariable(old));
        Some(value)
    }
}

/// The argument of a special function, if a whole parameter stands in it beside the variable.
fn moving_argument<'a>(formula: &'a Expr, parameters: &Parameters) -> Option<&'a Expr> {
    match formula {
        Expr::Call(function, args) if function.is_special() => {
            (args.last()).filter(|z| z.depends_on(parameters.var()) && parameters.has_whole(z))
        }
        _ => (formula.children().into_iter()).find_map(|it| moving_argument(it, parameters)),
    }
}

fn with_plain_arguments(formula: &Expr, constants: &Constants) -> Expr {
    let plain = |z: &Expr| {
        Some(present_frac(
            &constants.tower,
            &constants.tower.read(z).ok()?.as_frac()?,
        ))
    };
    match formula {
        Expr::Call(function, _) if *function != Function::Abs => {
            formula.map(|z| plain(z).unwrap_or_else(|| z.clone()))
        }
        _ => formula.map(|child| with_plain_arguments(child, constants)),
    }
}

/// ln eᵘ is u.
fn without_logarithms(formula: &Expr, constants: &Constants) -> Expr {
    let formula = formula.map(|child| without_logarithms(child, constants));
    match &formula {
        Expr::Call(Function::Log, args)
            if args[0].any(&|it| matches!(it, Expr::Call(Function::Exp, _)))
                && let Some(u) = constants
                    .tower
                    .read(&formula)
                    .ok()
                    .and_then(|it| it.as_frac()) =>
        {
            present_frac(&constants.tower, &u)
        }
        _ => formula,
    }
}
