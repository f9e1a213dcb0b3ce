//! From an integral to its h: the right side is f h′ · y − f h · y′, so h can be read off.

use super::identity::Ingredients;
use super::{Derivation, Method};
use crate::antiderivative::exp_integral;
use crate::domain::{Given, Place};
use crate::formula::Expr;
use crate::normal::{Form, Tower};
use crate::ode::{Equation, Forced, MathError, Operator, in_terms_of};
use crate::present::{present_terms, shortest, without_constant};

/// The h with h″ + p h′ + q h = factor/f.
pub fn h(base: &Ingredients, factor: &Expr) -> Result<Expr, MathError> {
    let tower = base.tower();
    let operator = Operator::of(&tower, &base.source.equation.terms())?;
    let (f, factor) = (tower.read(&base.f)?, tower.read(factor)?);
    let forced = Forced {
        tower: &tower,
        operator: &operator,
        f: &f,
    };
    let by_variation = || {
        let place = Place::new(tower.setting().clone());
        let basis = base.source.equation.basis(place).ok()?.closed(&tower)?;
        forced.by_variation(&factor, &basis)
    };
    (forced.by_any_solution(&factor))
        .or_else(|| forced.by_solution(&factor, &tower.read(&base.y).ok()?))
        .or_else(by_variation)
        .map(|h| shortest(&tower, &h))
        .ok_or(MathError::NotFound("h that gives this integrand"))
}

/// An integral as a case of the identity, with y one of the integrand's special functions.
pub fn instance(
    tower: &Tower,
    integrand: &Expr,
    found: &Form,
    given: &Given,
) -> Option<(Derivation, Expr)> {
    let factors = integrand.clone().into_factors();
    factors
        .iter()
        .rev()
        .filter(|factor| matches!(factor, Expr::Call(..)))
        .find_map(|y| {
            let form = tower.read(y).ok()?;
            let [q, p] = in_terms_of(tower, &-form.derivative().derivative(), &form)?;
            let printed = without_constant(tower, &exp_integral(tower, &p)?).0;
            let f = tower.read(&printed).ok()?;
            let [value, slope] = in_terms_of(tower, found, &form)?;
            let h = (-slope)
                .over(&f)
                .filter(|h| !h.is_zero() && tower.vanishes(&(h.derivative() * &f - value)))?;
            let (setting, f) = (tower.setting(), printed);
            let terms = Equation::new(
                &setting.var,
                present_terms(tower, &p),
                present_terms(tower, &q),
            );
            let equation = Equation {
                f: Some(f.clone()),
                solutions: vec![y.clone()],
                ..terms
            };
            let given = Given {
                at: setting.at.clone(),
                on: Some(setting.on),
                ..given.clone()
            };
            Some((
                Derivation {
                    equation,
                    y: Some(y.clone()),
                    method: Method::H(without_constant(tower, &h).0),
                    given,
                },
                f,
            ))
        })
}
