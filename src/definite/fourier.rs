//! Fourier coefficients of a whole index n.
//!
//! With t = cos x, cos nx is Tₙ(t) and sin nx is Uₙ₋₁(t) sin x, so Rodrigues's formula applies. Over a
//! whole period the angle may be counted from π/2 instead, which serves functions of sin x. That
//! gives Bessel's ∫ cos(nx − z sin x) dx = π Jₙ(z), from 0 to π.

use super::changes::quarters;
use super::piece::Piece;
use super::{Deduction, Found, Work};
use crate::exact::Frac;
use crate::formula::Expr;
use crate::formula::Function::{self, *};
use crate::local::Constants;
use crate::proof::is_even;

/// The integrand is `of_cosine` · cos nx + `of_sine` · sin nx.
struct Modulated {
    n: Expr,
    of_cosine: Expr,
    of_sine: Expr,
}

impl Work<'_> {
    pub(super) fn by_harmonic(&self, piece: &Piece) -> Option<Found> {
        let (var, constants) = (self.problem.var, Constants::new(&self.parameters));
        self.parameters
            .has_whole(self.problem.integrand)
            .then_some(())?;
        let [lo, hi] = quarters(piece, &constants)?;
        let modulated = self.modulated(&constants)?;
        constants.commit();
        let periods = match hi - lo {
            4 => Expr::int(1),
            2 if lo % 2 == 0 && is_even(self.problem.integrand, var) => Expr::ratio(1, 2),
            _ => return (lo == 0 && hi == 2).then(|| self.over_half_turn(&modulated))?,
        };
        is_periodic(self.problem.integrand, &constants).then_some(())?;
        [Expr::int(0), Expr::Pi / 2].into_iter().find_map(|about| {
            let folded = self.folded(&modulated, &about, &periods);
            let mut found = self.parameters.attempt(|| self.over_half_turn(&folded))?;
            let side = |x: Expr| self.problem.integrand.with(var, x);
            let integrand = &periods * (side(&about + var) + side(&about - var));
            found
                .steps
                .insert(0, Deduction::Folded { about, integrand });
            Some(found)
        })
    }

    /// From a factor cos(nx + φ), sin(nx + φ) or exp(inx + φ).
    fn modulated(&self, constants: &Constants) -> Option<Modulated> {
        let factors = self.problem.integrand.clone().into_factors();
        factors.iter().enumerate().find_map(|(at, factor)| {
            let Expr::Call(function @ (Sin | Cos | Exp), args) = factor else {
                return None;
            };
            let mut terms = args[0].clone().into_terms();
            let is_harmonic =
                |it: &Expr| self.parameters.has_whole(it) && it.depends_on(self.problem.var);
            let harmonic = terms.remove(terms.iter().position(is_harmonic)?);
            let multiple = frequency(*function, &harmonic, constants)?;
            let sign = constants
                .glance(&multiple)
                .filter(|it| *it != 0)
                .unwrap_or(1);
            let n =
                Some(constants.formula(&(multiple * sign))).filter(|n| constants.is_whole(n))?;
            let rest = Expr::product([&factors[..at], &factors[at + 1..]].concat());
            let call = |function: Function| function.of([Expr::sum(terms.clone())]);
            let turned = match function {
                Cos => -call(Sin),
                Sin => call(Cos),
                _ => Expr::imaginary_unit() * call(Exp),
            };
            Some(Modulated {
                n,
                of_cosine: &rest * call(*function),
                of_sine: sign * rest * turned,
            })
        })
    }

    /// scale · (f(about + x) + f(about − x))
    fn folded(&self, modulated: &Modulated, about: &Expr, scale: &Expr) -> Modulated {
        let (
            Modulated {
                n,
                of_cosine,
                of_sine,
            },
            var,
        ) = (modulated, self.problem.var);
        let [cos, sin] = &[Cos, Sin].map(|it| it.of([n * about]));
        let [even, odd] = [
            cos * of_cosine + sin * of_sine,
            cos * of_sine - sin * of_cosine,
        ];
        Modulated {
            n: n.clone(),
            of_cosine: scale * (even.with(var, about + var) + even.with(var, about - var)),
            of_sine: scale * (odd.with(var, about + var) - odd.with(var, about - var)),
        }
    }

    fn keep_zero(&self, formula: &Expr, piece: &Piece) -> Option<()> {
        let constants = Constants::on(&self.parameters, piece.inner(&self.parameters)?);
        constants
            .tower
            .read(formula)
            .ok()
            .filter(|it| constants.tower.vanishes(it))?;
        constants.commit();
        self.keep_analytic(formula, piece)
    }

    fn over_half_turn(
        &self,
        Modulated {
            n,
            of_cosine,
            of_sine,
        }: &Modulated,
    ) -> Option<Found> {
        let t = Expr::from(self.problem.var);
        let piece = Piece::between(-1, 1);
        let parts = [
            (of_cosine.clone(), ChebyshevT.of([n.clone(), t.clone()])),
            (of_sine * Sin.of([t.clone()]), ChebyshevU.of([n - 1, t])),
        ];
        Found::sum(parts.into_iter().map(|(factor, polynomial)| {
            let (factor, step) = self.in_cosine(&factor);
            if self
                .parameters
                .attempt(|| self.keep_zero(&factor, &piece))
                .is_some()
            {
                return Found::sum([]);
            }
            let mut found = self.by_rodrigues(&(factor * polynomial), &piece)?;
            found.steps.insert(0, step);
            Some(found)
        }))
    }
}

/// The k of cos kx, sin kx or exp ikx.
fn frequency(function: Function, phase: &Expr, constants: &Constants) -> Option<Frac> {
    let unit = match function {
        Exp => Expr::imaginary_unit(),
        _ => Expr::int(1),
    };
    let slope = phase / (unit * constants.parameters.var());
    let slope = constants.tower.read(&slope).ok()?.as_constant()?;
    constants.is_integer(&slope).then_some(slope)
}

/// Whether the variable stands only in whole multiples, and inside waves.
fn is_periodic(formula: &Expr, constants: &Constants) -> bool {
    match formula {
        Expr::Symbol(name) => name != constants.parameters.var(),
        Expr::Call(function @ (Sin | Cos | Exp), args) => (args[0].clone().into_terms().iter())
            .all(|it| is_periodic(it, constants) || frequency(*function, it, constants).is_some()),
        _ => (formula.children().into_iter()).all(|it| is_periodic(it, constants)),
    }
}
