//! What a user asks for: all that is needed to get a result again.

use std::collections::BTreeSet;
use std::time::Duration;

use super::integrate::{Integration, checked, find, proved};
use super::{Evaluation, Integral, Unnamed, derive, evaluate, reduction};
use crate::budget::Budget;
use crate::domain::Given;
use crate::formula::{Ends, Expr, Symbol};
use crate::ode::{Equation, MathError};

/// A way to choose h.
#[derive(Clone, Debug, PartialEq)]
pub enum Method {
    /// h solves the equation without these terms. With none dropped, the result is the Wronskian.
    Drop(BTreeSet<usize>),
    H(Expr),
    /// The h that makes the integrand this times y.
    Forcing(Expr),
    /// h solves this equation, transformed to the same p.
    Conjugate(Box<Equation>),
    /// No h: the energy integral.
    Energy,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Derivation {
    pub equation: Equation,
    /// If it is missing, the equation's first solution.
    pub y: Option<Expr>,
    pub method: Method,
    pub given: Given,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    pub integrand: Expr,
    pub var: Symbol,
    pub given: Given,
    /// The function that `Expr::Unknown` stands for in the integrand.
    pub unnamed: Option<Unnamed>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Recipe {
    Derive(Derivation),
    Integrate(Question),
    /// With the antiderivative that is claimed.
    Check(Question, Expr),
    Definite(Question, Ends),
    /// In this parameter.
    Reduce(Question, Symbol),
}

impl Question {
    fn parameters(&self) -> BTreeSet<Symbol> {
        let of_equation = self.unnamed.iter().flat_map(|it| it.equation.parameters());
        of_equation.chain(self.integrand.symbols()).collect()
    }
}

impl Recipe {
    pub fn given(&self) -> &Given {
        match self {
            Self::Derive(derivation) => &derivation.given,
            Self::Integrate(question)
            | Self::Check(question, _)
            | Self::Definite(question, _)
            | Self::Reduce(question, _) => &question.given,
        }
    }

    /// Before exact values are put in.
    pub(super) fn parameters(&self) -> BTreeSet<Symbol> {
        match self {
            Self::Derive(derivation) => derivation.parameters(),
            Self::Integrate(question) | Self::Reduce(question, _) => question.parameters(),
            Self::Definite(question, ends) => &question.parameters() | &ends.symbols(),
            Self::Check(question, right) => &question.parameters() | &right.symbols(),
        }
    }

    pub fn given_mut(&mut self) -> &mut Given {
        match self {
            Self::Derive(derivation) => &mut derivation.given,
            Self::Integrate(question)
            | Self::Check(question, _)
            | Self::Definite(question, _)
            | Self::Reduce(question, _) => &mut question.given,
        }
    }

    pub fn run(&self) -> Result<Vec<Integral>, MathError> {
        match self {
            Self::Derive(derivation) => derive(derivation),
            Self::Check(question, antiderivative) => {
                Ok(vec![proved(checked(question, antiderivative)?)?])
            }
            Self::Reduce(question, parameter) => Ok(vec![reduction(question, parameter)?]),
            // The caller's budget is running.
            Self::Definite(question, ends) => {
                match evaluate(question, ends, &Budget::new(Duration::MAX))? {
                    Evaluation::Found(integral) => Ok(vec![*integral]),
                    Evaluation::NotFound(_) => Err(MathError::NotFound("value")),
                }
            }
            Self::Integrate(question) => match find(question)? {
                Integration::Found(integral) => Ok(vec![*integral]),
                Integration::NotFound(_) => Err(MathError::NotFound("antiderivative")),
            },
        }
    }
}
