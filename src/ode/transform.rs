//! The change y → g y that gives an equation another p or another q (the paper's 78 and 99).

use super::solve::closed_solutions;
use super::{Equation, MathError, Operator};
use crate::domain::Given;
use crate::formula::Expr;
use crate::normal::{Form, Tower};
use crate::notation::size;
use crate::present::{present, present_terms};

#[derive(Clone, Debug, PartialEq)]
pub enum Target {
    P(Expr),
    Q(Expr),
}

impl Equation {
    /// The solutions are transformed with it.
    pub fn transformed(&self, target: &Target, given: &Given) -> Result<Self, MathError> {
        let (Target::P(wanted) | Target::Q(wanted)) = target;
        let wanted = given.apply(wanted);
        let source = self.map(|formula| given.apply(formula)).completed(given)?;
        let place = source.place(given, &[&wanted])?;
        let tower = Tower::new(&place.setting);
        let old = Operator::of(&tower, &source.terms())?;
        let form = tower.read(&wanted)?;
        let p = match target {
            Target::P(_) => form,
            Target::Q(_) => {
                riccati(&tower, &old, &form).ok_or(MathError::NotFound("p that gives this q"))?
            }
        };
        // The invariant stays, and it is q less a part that depends on p alone.
        let q = old.invariant()
            - Operator {
                p: p.clone(),
                q: tower.int(0),
            }
            .invariant();
        let written = || {
            wanted
                .clone()
                .into_terms()
                .into_iter()
                .filter(|term| !term.is_zero())
                .collect()
        };
        let (p_terms, q_terms) = match target {
            Target::P(_) => (written(), present_terms(&tower, &q)),
            Target::Q(_) => (present_terms(&tower, &p), written()),
        };
        let gauge = Operator { p, q }.gauge(&tower, &old.p);
        let moved = |y: &Expr| Some(present(&tower, &(tower.read(y).ok()? * gauge.as_ref()?)));
        let solutions = source.solutions.iter().filter_map(moved).collect();
        let mut equation = Self {
            solutions,
            at: place.setting.at.clone(),
            on: Some(place.setting.on),
            ..Self::new(&self.var, p_terms, q_terms)
        };
        equation.f = equation.weight(&tower)?;
        Ok(equation)
    }
}

/// p′/2 + p²/4 = q − I becomes linear with p = 2w′/w: w″ + (I − q) w = 0.
fn riccati(tower: &Tower, old: &Operator, q: &Form) -> Option<Form> {
    let linear = Operator {
        p: tower.int(0),
        q: old.invariant() - q,
    };
    let rates = closed_solutions(tower, &linear, &[])
        .solutions
        .into_iter()
        .filter_map(|w| Some(tower.read(&w).ok()?.rate()? * 2));
    rates.min_by_key(|p| (p.as_frac().is_none(), size(&present(tower, p))))
}
