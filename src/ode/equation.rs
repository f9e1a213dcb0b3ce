//! An equation y″ + p y′ + q y = 0, term by term as it was written.

use std::collections::BTreeSet;

use super::{MathError, Operator};
use crate::antiderivative::exp_integral;
use crate::domain::{Given, Place};
use crate::formula::{Expr, Interval, Samples, Symbol};
use crate::normal::Tower;
use crate::present::without_constant;

/// Term 1 is y″, then come the terms of p, then those of q.
#[derive(Clone, Debug, PartialEq)]
pub struct Equation {
    pub var: Symbol,
    pub p_terms: Vec<Expr>,
    pub q_terms: Vec<Expr>,
    /// exp ∫p. If it is missing, the engine looks for it.
    pub f: Option<Expr>,
    /// If there are none, the engine looks for them.
    pub solutions: Vec<Expr>,
    /// The sample values and the interval, unless the user gives others.
    pub at: Samples,
    pub on: Option<Interval>,
}

/// A coefficient times the derivative of this order.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub coefficient: Expr,
    pub order: u8,
}

impl Term {
    /// The whole coefficient of one derivative.
    pub fn sum(terms: &[Term], order: u8) -> Expr {
        Expr::sum(
            terms
                .iter()
                .filter(|term| term.order == order)
                .map(|term| term.coefficient.clone()),
        )
    }

    pub fn formula(&self, unknown: &str) -> Expr {
        &self.coefficient * Expr::Unknown(Symbol::new(unknown), self.order)
    }
}

impl Equation {
    pub fn new(var: &Symbol, p_terms: Vec<Expr>, q_terms: Vec<Expr>) -> Self {
        Self {
            var: var.clone(),
            p_terms,
            q_terms,
            f: None,
            solutions: Vec::new(),
            at: Samples::new(),
            on: None,
        }
    }

    pub fn term_count(&self) -> usize {
        1 + self.p_terms.len() + self.q_terms.len()
    }

    pub fn terms(&self) -> Vec<Term> {
        let orders = [
            (&[Expr::int(1)][..], 2),
            (&self.p_terms, 1),
            (&self.q_terms, 0),
        ];
        orders
            .iter()
            .flat_map(|&(terms, order)| {
                terms.iter().map(move |term| Term {
                    coefficient: term.clone(),
                    order,
                })
            })
            .collect()
    }

    /// The terms that stay when those with these numbers are switched off.
    pub fn fragment(&self, dropped: &BTreeSet<usize>) -> Result<Vec<Term>, MathError> {
        let terms = self.terms();
        if let Some(&term) = dropped
            .iter()
            .find(|term| !(1..=terms.len()).contains(term))
        {
            return Err(MathError::NoSuchTerm {
                term,
                count: terms.len(),
            });
        }
        Ok((1..)
            .zip(terms)
            .filter(|(number, _)| !dropped.contains(number))
            .map(|(_, term)| term)
            .collect())
    }

    /// The left side.
    pub fn formula(&self, unknown: &str) -> Expr {
        Expr::sum(self.terms().iter().map(|term| term.formula(unknown)))
    }

    /// Its terms, f and solutions.
    pub fn formulas(&self) -> Vec<&Expr> {
        self.p_terms
            .iter()
            .chain(&self.q_terms)
            .chain(&self.f)
            .chain(&self.solutions)
            .collect()
    }

    pub fn parameters(&self) -> BTreeSet<Symbol> {
        self.formulas()
            .into_iter()
            .flat_map(Expr::symbols)
            .filter(|symbol| *symbol != self.var)
            .collect()
    }

    /// With each of its formulas changed.
    pub fn map(&self, change: impl Fn(&Expr) -> Expr) -> Self {
        let all = |formulas: &[Expr]| formulas.iter().map(&change).collect();
        Self {
            p_terms: all(&self.p_terms),
            q_terms: all(&self.q_terms),
            f: self.f.as_ref().map(&change),
            solutions: all(&self.solutions),
            ..self.clone()
        }
    }

    /// In another variable. A parameter of that name takes the old variable's.
    pub fn renamed(&self, var: &Symbol) -> Self {
        let swap = Samples::from([
            (self.var.clone(), var.into()),
            (var.clone(), (&self.var).into()),
        ]);
        let mut renamed = Self {
            var: var.clone(),
            ..self.map(|formula| formula.substitute(&swap))
        };
        if let Some(sample) = renamed.at.remove(var) {
            renamed.at.insert(self.var.clone(), sample);
        }
        renamed
    }

    /// A setting in which the equation and the `others` are real. Exact values must be in place.
    pub fn place(&self, given: &Given, others: &[&Expr]) -> Result<Place, MathError> {
        let terms = self.p_terms.iter().chain(&self.q_terms).chain(&self.f);
        let formulas: Vec<&Expr> = terms.chain(others.iter().copied()).collect();
        let given = given.or(&self.at, self.on);
        let place = Place::new(given.setting(&self.var, &formulas)?).where_real(&formulas);
        Ok(place.extended(&given, &self.formulas())?)
    }

    /// exp ∫p, if it has a closed form.
    pub fn weight(&self, tower: &Tower) -> Result<Option<Expr>, MathError> {
        let p = Operator::of(tower, &self.terms())?.p;
        let Some(f) = &self.f else {
            return Ok(exp_integral(tower, &p).map(|f| without_constant(tower, &f).0));
        };
        let form = tower.read(f)?;
        let right = !form.is_zero() && tower.vanishes(&(form.derivative() - p * form));
        if right {
            Ok(Some(f.clone()))
        } else {
            Err(MathError::WrongWeight)
        }
    }
}
