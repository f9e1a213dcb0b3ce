//! A function that is known only by its equation, and stands for any solution of it.
//!
//! The proof uses nothing but the equation. The check needs values, and takes one solution.

use super::result::Provenance;
use super::{Integral, Question};
use crate::check::{Numerical, NumericalSolution};
use crate::domain::Place;
use crate::formula::{Expr, Symbol};
use crate::functions::expand_derivatives;
use crate::ode::{Equation, MathError};
use crate::proof::Unknown;

#[derive(Clone, Debug, PartialEq)]
pub struct Unnamed {
    pub name: Symbol,
    pub equation: Equation,
}

/// The value and slope of the solution that is checked. Neither is 0, which could hide a term.
const START: [f64; 2] = [1.0, 0.5];

impl Question {
    /// With the exact values in place.
    fn equation(&self) -> Option<(&Symbol, Equation)> {
        let Unnamed { name, equation } = self.unnamed.as_ref()?;
        let bare = Equation {
            f: None,
            solutions: Vec::new(),
            ..equation.map(|formula| self.given.apply(formula))
        };
        Some((name, bare))
    }

    pub(super) fn unknowns(&self) -> Vec<Unknown> {
        let unknown = |(name, equation): (&Symbol, Equation)| Unknown {
            name: name.clone(),
            p: Some(Expr::sum(equation.p_terms)),
            q: Expr::sum(equation.q_terms),
        };
        Vec::from_iter(self.equation().map(unknown))
    }

    /// Where the formulas are real, and the equation is regular too.
    pub(super) fn place(&self, formulas: &[&Expr]) -> Result<Place, MathError> {
        match self.equation() {
            Some((_, equation)) => equation.place(&self.given, formulas),
            None => Ok(Place::new(self.given.setting(&self.var, formulas)?)),
        }
    }

    /// Empty if there is no such function, or no numerical solution of its equation.
    pub(super) fn numerical(&self, place: &Place) -> Numerical {
        let setting = &place.setting;
        let solved = |Unknown { name, p, q }| {
            Some((
                name,
                NumericalSolution::new(&p?, &q, setting, setting.on.lo, START)?,
            ))
        };
        self.unknowns().into_iter().filter_map(solved).collect()
    }

    pub(super) fn source(&self) -> Option<Provenance> {
        Some(Provenance {
            equation: self.equation()?.1,
            how: None,
            unknowns: self.unknowns(),
        })
    }
}

impl Integral {
    /// With y″ and higher derivatives in terms of y and y′, which are all that has values.
    pub(super) fn lowered(&self, formula: &Expr) -> Expr {
        let mut unknowns = self.unknowns().iter();
        match formula {
            _ if self.unknowns().is_empty() => formula.clone(),
            Expr::Derivative(..) => match expand_derivatives(formula) {
                same @ Expr::Derivative(..) => same,
                expanded => self.lowered(&expanded),
            },
            Expr::Unknown(name, primes @ 2..)
                if let Some(Unknown { p: Some(p), q, .. }) =
                    unknowns.find(|it| it.name == *name) =>
            {
                let second =
                    -(p * Expr::Unknown(name.clone(), 1) + q * Expr::Unknown(name.clone(), 0));
                self.lowered(&(2..*primes).fold(second, |all, _| all.diff(&self.setting.var)))
            }
            _ => formula.map(|part| self.lowered(part)),
        }
    }
}
