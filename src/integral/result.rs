//! The record of a result, for the command line, the explorer, the notebook and export alike.

use std::collections::BTreeMap;

use num_complex::Complex64;

use super::{Derivation, Recipe};
use crate::antiderivative::Shifted;
use crate::check::{Check, Numerical, Start};
use crate::definite;
use crate::formula::{Condition, Ends, Expr, Interval, Setting, Symbol};
use crate::notation::{Multiple, Statement, Syntax, print_statement};
use crate::ode::Equation;
use crate::proof::Unknown;

/// ∫ integrand = antiderivative + ∫ remainder
#[derive(Clone, Debug)]
pub struct Integral {
    /// 0 for a Wronskian.
    pub integrand: Expr,
    /// The right side: between two ends, the value.
    pub antiderivative: Expr,
    pub remainder: Option<Expr>,
    pub kind: IntegralKind,
    pub setting: Setting,
    pub conditions: Vec<Condition>,
    /// A sentence for each guess at the input and each change to the request.
    pub reading: Vec<String>,
    /// The derivative of the printed right side less the printed integrand is exactly zero.
    /// Others ask [`Integral::standing`].
    pub(super) proved: bool,
    pub check: Check,
    /// Each is `Expr::Unknown` where it has no closed form, and is then in `starts`.
    pub h: Option<Expr>,
    pub y: Option<Expr>,
    pub f: Option<Expr>,
    pub starts: BTreeMap<Symbol, Start>,
    /// Those functions across the interval. The notebook does not store them.
    pub numerical: Numerical,
    /// If the interval had to be cut: all its pieces, of which the setting has one.
    pub pieces: Vec<Interval>,
    /// Running it gives this result again, at `index`.
    pub recipe: Recipe,
    pub index: usize,
    /// For an antiderivative that was searched for: the same as a case of the paper's identity.
    pub instance: Option<Derivation>,
    pub(super) source: Option<Provenance>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum IntegralKind {
    Indefinite,
    /// The integrand is the sum of these terms, which are by ascending shift.
    Reduction(Vec<Shifted>),
    Definite(Definite),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Definite {
    pub ends: Ends,
    /// If not, there is only the number, and the right side means nothing.
    pub is_exact: bool,
    /// At the sample values.
    pub number: Option<Complex64>,
    /// The notebook does not store them.
    pub steps: Vec<definite::Deduction>,
}

/// What a derived integral was made from.
#[derive(Clone, Debug)]
pub(super) struct Provenance {
    /// With the exact values in place.
    pub equation: Equation,
    pub how: Option<&'static str>,
    /// The equation of each function that has no closed form.
    pub unknowns: Vec<Unknown>,
}

impl Integral {
    /// With verdicts that were reached earlier.
    pub fn recorded(
        integrand: Expr,
        antiderivative: Expr,
        setting: Setting,
        recipe: Recipe,
        check: Check,
        proved: bool,
    ) -> Self {
        Self {
            integrand,
            antiderivative,
            remainder: None,
            kind: IntegralKind::Indefinite,
            setting,
            conditions: Vec::new(),
            reading: Vec::new(),
            proved,
            check,
            h: None,
            y: None,
            f: None,
            starts: BTreeMap::new(),
            numerical: Numerical::new(),
            pieces: Vec::new(),
            recipe,
            index: 0,
            instance: None,
            source: None,
        }
    }

    /// For a recorded proof that can no longer be relied on.
    pub fn withdraw_proof(&mut self) {
        self.proved = false;
    }

    /// With h a solution too, the integrand is zero and the right side a constant.
    pub fn is_wronskian(&self) -> bool {
        self.integrand.is_zero() && self.h.is_some() && self.y.is_some()
    }

    /// Whether the two state the same formula, whatever their conditions.
    pub fn reads_as(&self, other: &Self) -> bool {
        let text = |it: &Self| print_statement(&it.statement(), &self.setting.var, Syntax::Plain);
        text(self) == text(other)
    }

    pub fn definite(&self) -> Option<&Definite> {
        match &self.kind {
            IntegralKind::Definite(definite) => Some(definite),
            _ => None,
        }
    }

    /// The right side, unless there is only a number.
    pub fn right_side(&self) -> Option<&Expr> {
        (self.definite().is_none_or(|it| it.is_exact)).then_some(&self.antiderivative)
    }

    pub fn statement(&self) -> Statement {
        let (integrand, antiderivative) = (self.integrand.clone(), self.antiderivative.clone());
        let multiple = |term: &Shifted| Multiple {
            coefficient: term.coefficient.clone(),
            integrand: term.integrand.clone(),
        };
        match &self.kind {
            IntegralKind::Indefinite => Statement::Integral {
                integrand,
                antiderivative,
                remainder: self.remainder.clone(),
            },
            IntegralKind::Reduction(terms) => Statement::Reduction {
                terms: terms.iter().rev().map(multiple).collect(),
                antiderivative,
            },
            IntegralKind::Definite(it) => match it.number.filter(|_| !it.is_exact) {
                Some(number) => Statement::Approximate(integrand, it.ends.clone(), number),
                None => Statement::Definite(integrand, it.ends.clone(), antiderivative),
            },
        }
    }
}
