//! From a formula in y, y′ and y″ to the terms of an equation.

use super::operator::coefficients;
use super::{Equation, MathError, Term};
use crate::domain::Given;
use crate::formula::{Expr, Symbol};
use crate::functions::expand_derivatives;
use crate::normal::{Tower, Undefined};
use crate::present::present;

#[derive(Default)]
struct Collected {
    unknown: Option<Symbol>,
    terms: Vec<Term>,
    /// The terms without the unknown, moved to the right.
    right: Vec<Expr>,
}

impl Collected {
    fn add(&mut self, expr: &Expr, factor: &Expr) -> Result<(), MathError> {
        match expr {
            _ if !expr.has_unknown() => self.right.push(-(factor * expr)),
            Expr::Unknown(name, order) => {
                let first = self.unknown.get_or_insert_with(|| name.clone());
                if first != name {
                    return Err(MathError::TwoUnknowns(first.to_string(), name.to_string()));
                }
                self.terms
                    .extend(summands(factor).into_iter().map(|coefficient| Term {
                        coefficient,
                        order: *order,
                    }));
            }
            Expr::Sum(terms) => terms.iter().try_for_each(|term| self.add(term, factor))?,
            Expr::Product(factors) => {
                match factors
                    .iter()
                    .cloned()
                    .partition::<Vec<_>, _>(Expr::has_unknown)
                {
                    (linear, rest) if linear.len() == 1 => {
                        self.add(&linear[0], &(factor * Expr::product(rest)))?
                    }
                    _ => return Err(MathError::Nonlinear),
                }
            }
            Expr::Derivative(..) => match expand_derivatives(expr) {
                same if same == *expr => return Err(MathError::Nonlinear),
                expanded => self.add(&expanded, factor)?,
            },
            _ => return Err(MathError::Nonlinear),
        }
        Ok(())
    }
}

/// The terms of a sum, or of a number times a sum.
pub fn summands(coefficient: &Expr) -> Vec<Expr> {
    match &coefficient.clone().into_factors()[..] {
        [number @ Expr::Number(_), Expr::Sum(terms)] => {
            terms.iter().map(|term| number * term).collect()
        }
        _ => coefficient.clone().into_terms(),
    }
}

/// The terms of a linear equation of order at most 2, and its right-hand side.
pub fn linear_terms(formula: &Expr) -> Result<(Vec<Term>, Expr), MathError> {
    let mut collected = Collected::default();
    collected.add(formula, &Expr::int(1))?;
    match collected
        .terms
        .iter()
        .map(|term| term.order)
        .max()
        .unwrap_or(0)
    {
        order @ (0 | 3..) => Err(MathError::Order(order)),
        _ => Ok((collected.terms, Expr::sum(collected.right))),
    }
}

impl Equation {
    /// Each term is divided by the coefficient of y″, and otherwise stays as written.
    pub fn from_formula(formula: &Expr, var: &Symbol) -> Result<Self, MathError> {
        let (terms, right) = linear_terms(formula)?;
        if !right.is_zero() {
            return Err(MathError::Inhomogeneous);
        }
        let of_order = |order: u8| {
            terms
                .iter()
                .filter(move |term| term.order == order)
                .map(|term| term.coefficient.clone())
        };
        let lead = Term::sum(&terms, 2);
        if lead.is_zero() {
            return Err(MathError::Order(1));
        }
        if lead.is_one() {
            return Ok(Self::new(var, of_order(1).collect(), of_order(0).collect()));
        }
        let inverse = lead.recip();
        let formulas = terms.iter().map(|term| &term.coefficient).chain([&inverse]);
        let tower = Tower::new(&Given::default().setting(var, &Vec::from_iter(formulas))?);
        let [_, _, lead] = coefficients(&tower, &terms)?;
        let inverse = lead.recip().ok_or(MathError::Order(1))?;
        let divided = |order| {
            of_order(order)
                .map(|term| Ok(present(&tower, &(tower.read(&term)? * &inverse))))
                .collect::<Result<Vec<_>, Undefined>>()
        };
        Ok(Self::new(var, divided(1)?, divided(0)?))
    }
}
