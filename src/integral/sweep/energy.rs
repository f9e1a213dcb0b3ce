//! The relatives of the energy integral, for an equation whose solutions have no name.
//!
//! With the invariant I, the function u = √f y solves u″ + I u = 0, and for any g
//! ∫ (g‴ + 4 I g′ + 2 I′ g) u² dx = (g″ + 2 I g) u² − 2 g′ u u′ + 2 g u′².
//! g = 1 gives the energy of u, and g = x the virial theorem.

use std::collections::BTreeSet;

use crate::domain::Given;
use crate::formula::{Expr, Symbol};
use crate::integral::{Question, Unnamed};
use crate::normal::{Form, Tower, WaveKind};
use crate::ode::{Equation, MathError, Operator};
use crate::present::without_constant;

/// g is 1, x or x² times 1 or the product of I's poles, or else one of I's waves or its partner.
pub fn relatives(equation: &Equation, given: &Given) -> Result<Vec<Question>, MathError> {
    let Some(f) = equation
        .f
        .as_ref()
        .filter(|_| equation.solutions.is_empty())
    else {
        return Ok(Vec::new());
    };
    let tower = Tower::new(&equation.place(&Given::default(), &[])?.setting);
    let (field, f) = (tower.field(), tower.read(f)?);
    let invariant = Operator::of(&tower, &equation.terms())?.invariant();
    let poles = invariant
        .terms()
        .flat_map(|(_, c)| c.poles())
        .map(|(pole, _)| pole);
    let poles = BTreeSet::from_iter(poles).into_iter();
    let below = poles.fold(field.int(1), |all, pole| all * field.pole_power(pole, 1));
    let powers = (0..3).flat_map(|j| [field.x_power(j), field.x_power(j) * &below]);
    let waves = invariant
        .terms()
        .filter_map(|(product, _)| product.wave.as_ref());
    let waves = waves.flat_map(|wave| [WaveKind::Sin, WaveKind::Cos].map(|it| it.of(&wave.phase)));
    let multipliers: BTreeSet<Form> = powers.map(Form::from).chain(waves).collect();
    let name = Symbol::new("y");
    let question = |g: &Form| {
        let slope = g.derivative();
        let weight = slope.derivative().derivative()
            + &invariant * slope * 4
            + invariant.derivative() * g * 2;
        let (weight, _) = without_constant(&tower, &Some(weight * &f).filter(|it| !it.is_zero())?);
        Some(Question {
            integrand: weight * Expr::Unknown(name.clone(), 0).powi(2),
            var: equation.var.clone(),
            given: given.clone(),
            unnamed: Some(Unnamed {
                name: name.clone(),
                equation: equation.clone(),
            }),
        })
    };
    Ok(multipliers.iter().filter_map(question).collect())
}
