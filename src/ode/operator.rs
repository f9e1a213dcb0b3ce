//! The left side of an equation, in the normal form.

use super::{MathError, Term};
use crate::antiderivative::exp_integral;
use crate::formula::Symbol;
use crate::normal::{Form, Law, Tower};

/// h″ + p h′ + q h
#[derive(Clone, Debug, PartialEq)]
pub struct Operator {
    pub p: Form,
    pub q: Form,
}

/// The coefficients of h, h′ and h″.
pub fn coefficients(tower: &Tower, terms: &[Term]) -> Result<[Form; 3], MathError> {
    let of = |order| tower.read(&Term::sum(terms, order));
    Ok([of(0)?, of(1)?, of(2)?])
}

impl Operator {
    /// From terms among which h″ has the coefficient 1.
    pub fn of(tower: &Tower, terms: &[Term]) -> Result<Self, MathError> {
        let [q, p, _] = coefficients(tower, terms)?;
        Ok(Self { p, q })
    }

    pub fn apply(&self, h: &Form) -> Form {
        let slope = h.derivative();
        slope.derivative() + &self.p * slope + &self.q * h
    }

    /// q − p′/2 − p²/4, which no change y → g y alters.
    pub fn invariant(&self) -> Form {
        &self.q - self.p.derivative().half() - (&self.p * &self.p).half().half()
    }

    /// The g for which g·z solves this, if z solves an equation with the same invariant and `p`.
    pub fn gauge(&self, tower: &Tower, p: &Form) -> Option<Form> {
        exp_integral(tower, &(p - &self.p).half())
    }

    /// Makes `Expr::Unknown(name, _)` one of its solutions, and returns that.
    pub fn declare(&self, tower: &Tower, name: &Symbol) -> Form {
        let law = Law::Second {
            p: self.p.clone(),
            q: self.q.clone(),
            forcing: tower.int(0),
        };
        tower.declare(name, law)
    }
}
