//! ∫ f (h″ + p h′ + q h) y dx = f (h′ y − h y′), and the energy integral.
//!
//! For Airy's y″ − x y = 0, f is 1, and h = 1 gives ∫ −x y dx = −y′. The constant of the integrand
//! then moves to the right: ∫ x Ai(x) dx = Ai′(x).

use std::collections::BTreeSet;

use super::result::Provenance;
use super::{Derivation, Integral, Recipe};
use crate::check::{self, Numerical, Verdict};
use crate::domain::Place;
use crate::formula::{Expr, Symbol};
use crate::normal::{Form, Tower};
use crate::notation::size;
use crate::ode::{MathError, Operator};
use crate::present::{shortest, without_constant};
use crate::proof::Premises;

/// All that the identity needs, with the exact values in place.
#[derive(Clone)]
pub struct Ingredients {
    pub source: Provenance,
    pub place: Place,
    pub f: Expr,
    pub y: Expr,
    /// `None` for the energy integral.
    pub h: Option<Expr>,
    pub numerical: Numerical,
}

/// An integral, and the parameters whose sample values it may exclude.
pub struct Judged {
    pub integral: Integral,
    pub excluded: BTreeSet<Symbol>,
}

/// Both sides in print, with the integrand's constant moved to the right.
fn normalised(tower: &Tower, integrand: &Form, antiderivative: &Form) -> Option<(Expr, Expr)> {
    let (left, constant) = without_constant(tower, integrand);
    let inverse = constant.recip()?;
    let right = shortest(tower, &(antiderivative * &inverse));
    // A polynomial in the integrand may be able to take the right side's minus sign.
    let opposite = right
        .has_minus_sign()
        .then(|| shortest(tower, &-(integrand * inverse)));
    Some(
        match opposite
            .filter(|opposite| !opposite.has_minus_sign() && size(opposite) <= size(&left))
        {
            Some(opposite) => (opposite, -right),
            None => (left, right),
        },
    )
}

impl Ingredients {
    pub fn tower(&self) -> Tower {
        let premises = Premises {
            setting: &self.place.setting,
            facts: &[],
            unknowns: &self.source.unknowns,
        };
        premises.tower()
    }

    /// The integrand and the antiderivative.
    pub fn sides(&self, tower: &Tower) -> Result<[Form; 2], MathError> {
        let operator = Operator::of(tower, &self.source.equation.terms())?;
        let (f, y) = (tower.read(&self.f)?, tower.read(&self.y)?);
        let slope = y.derivative();
        Ok(match &self.h {
            Some(h) => {
                let h = tower.read(h)?;
                [
                    operator.apply(&h) * &f * &y,
                    (h.derivative() * y - h * slope) * f,
                ]
            }
            None => {
                let (fq, square, slope_square) = (&f * operator.q, &y * &y, &slope * &slope);
                [
                    fq.derivative() * &square - f.derivative() * &slope_square,
                    f * slope_square + fq * square,
                ]
            }
        })
    }

    /// The right side with nothing simplified.
    pub fn right_side(&self) -> Expr {
        let equation = &self.source.equation;
        let prime = |u: &Expr| u.clone().primed(&equation.var);
        let y = &self.y;
        &self.f
            * match &self.h {
                Some(h) => prime(h) * y - h * prime(y),
                None => prime(y).powi(2) + Expr::sum(equation.q_terms.clone()) * y.clone().powi(2),
            }
    }

    /// `None` if both sides vanish.
    pub fn integral(self, derivation: &Derivation) -> Result<Option<Judged>, MathError> {
        let tower = self.tower();
        let [integrand, antiderivative] = self.sides(&tower)?;
        if tower.vanishes(&antiderivative) {
            return Ok(None);
        }
        let (integrand, antiderivative) = match tower.vanishes(&integrand) {
            true => (Expr::int(0), shortest(&tower, &antiderivative)),
            false => normalised(&tower, &integrand, &antiderivative).ok_or(MathError::Trivial)?,
        };
        let (setting, zero) = (&self.place.setting, Expr::int(0));
        // The normal form may have missed that h is a multiple of y.
        if integrand.is_zero()
            && antiderivative.depends_on(&setting.var)
            && check::constant(&antiderivative, &zero, setting, &self.numerical).verdict
                == Verdict::Holds
        {
            return Ok(None);
        }
        let recipe = Recipe::Derive(derivation.clone());
        let mut integral = Integral {
            h: self.h,
            y: Some(self.y),
            f: Some(self.f),
            source: Some(self.source),
            ..Integral::new(
                integrand,
                antiderivative,
                self.place,
                self.numerical,
                recipe,
            )
        };
        let excluded = integral.judge();
        integral.add_remarks();
        Ok(Some(Judged { integral, excluded }))
    }
}
