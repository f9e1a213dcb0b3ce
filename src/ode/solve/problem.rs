//! What `solve` is asked, and the basis in which it answers: real if it can be, and with the solution
//! that is regular at the origin first.

use std::collections::BTreeSet;

use super::real::{has_i, has_known_wronskian, real_pair};
use super::{Basis, OdeSolution, solve_terms};
use crate::domain::{Given, Place, Signs};
use crate::formula::{Condition, Expr, Function, InitialValue, Relation, Setting, Symbol};
use crate::ode::typed::linear_terms;
use crate::ode::{MathError, Term};
use crate::proof::Premises;

pub struct SolveRequest {
    /// The left side less the right.
    pub formula: Expr,
    pub var: Symbol,
    pub values: Vec<InitialValue>,
}

/// The question, with the exact values of parameters in place.
pub struct Posed {
    pub terms: Vec<Term>,
    pub right: Expr,
    pub values: Vec<InitialValue>,
    pub facts: Vec<Condition>,
    /// One over the highest derivative's coefficient.
    inverse: Expr,
}

impl SolveRequest {
    /// The terms with the unknown, and the right-hand side.
    pub fn sides(&self) -> [Expr; 2] {
        let terms = self.formula.clone().into_terms().into_iter();
        let (left, right): (Vec<_>, Vec<_>) = terms.partition(Expr::has_unknown);
        [
            Expr::sum(left),
            Expr::sum(right.into_iter().map(|term| -term)),
        ]
    }

    pub(super) fn symbols(&self) -> BTreeSet<Symbol> {
        let values = self.values.iter().flat_map(InitialValue::formulas);
        values
            .chain([&self.formula])
            .flat_map(Expr::symbols)
            .collect()
    }
}

impl Posed {
    pub fn new(question: &SolveRequest, given: &Given) -> Result<Self, MathError> {
        let (mut terms, right) = linear_terms(&question.formula)?;
        for term in &mut terms {
            term.coefficient = given.apply(&term.coefficient);
        }
        let applied = |it: &InitialValue| InitialValue {
            order: it.order,
            at: it.at.map(|at| given.apply(at)),
            value: given.apply(&it.value),
        };
        let order = terms.iter().map(|term| term.order).max().unwrap_or(0);
        Ok(Self {
            inverse: Term::sum(&terms, order).recip(),
            terms,
            right: given.apply(&right),
            values: question.values.iter().map(applied).collect(),
            facts: given.applied_facts(),
        })
    }

    pub fn formulas(&self) -> Vec<&Expr> {
        let coefficients = self.terms.iter().map(|term| &term.coefficient);
        let values = self.values.iter().flat_map(InitialValue::formulas);
        let right = Some(&self.right).filter(|right| !right.is_zero());
        coefficients
            .chain([&self.inverse])
            .chain(right)
            .chain(values)
            .collect()
    }

    /// Those of y, y′, …
    pub fn coefficients(&self, basis: &Basis) -> Vec<Expr> {
        let orders = 0..=basis.solutions.len() as u8;
        orders.map(|order| Term::sum(&self.terms, order)).collect()
    }

    pub fn premises<'a>(&'a self, setting: &'a Setting) -> Premises<'a> {
        Premises {
            setting,
            facts: &self.facts,
            unknowns: &[],
        }
    }

    pub fn basis(&self, var: &Symbol, given: &Given) -> Result<Basis, MathError> {
        let mut basis = self.with_real_roots(var, given)?;
        let is_real = !self.terms.iter().any(|term| has_i(&term.coefficient));
        if let closed @ [_, _] = &basis.formulas()[..]
            && is_real
            && let Some(pair) = real_pair(closed, &basis.setting)
        {
            basis.solutions = pair.map(OdeSolution::closed).into();
        }
        Ok(basis)
    }

    /// At the usual samples, unless others make the square roots in the solutions real.
    fn with_real_roots(&self, var: &Symbol, given: &Given) -> Result<Basis, MathError> {
        let basis = self.basis_in(given.setting(var, &self.formulas())?)?;
        let is_free = |name: &Symbol| name != var && !given.at.contains_key(name);
        let is_real = |it: &Basis| {
            it.formulas().len() == basis.formulas().len() && !it.formulas().into_iter().any(has_i)
        };
        let mut tried = BTreeSet::new();
        let with_negative = |roots: SuspectRoots| {
            let mut wishes = BTreeSet::new();
            let complex = basis.formulas().into_iter().filter(|h| has_i(h));
            complex.for_each(|h| roots.wish(h, &mut wishes));
            wishes
                .retain(|wish| !wish.symbols().contains(var) && wish.symbols().iter().any(is_free));
            if wishes.is_empty() || std::mem::replace(&mut tried, wishes.clone()) == wishes {
                return None;
            }
            let mut other = given.clone();
            other.facts.extend(wishes);
            let setting = other.setting(var, &self.formulas()).ok()?;
            self.basis_in(setting).ok().filter(is_real)
        };
        let real = [SuspectRoots::BesideI, SuspectRoots::All]
            .into_iter()
            .find_map(with_negative);
        Ok(real.unwrap_or(basis))
    }

    fn basis_in(&self, setting: Setting) -> Result<Basis, MathError> {
        let place = match self.right.is_zero() {
            true => Place::new(setting),
            false => Place::new(setting).where_regular(&[&self.right]),
        };
        let mut basis = solve_terms(&self.terms, place)?;
        if is_second_regular(&basis) {
            basis.solutions.swap(0, 1);
        }
        Ok(basis)
    }
}

/// The square roots that may be to blame for an i.
#[derive(Clone, Copy, PartialEq)]
enum SuspectRoots {
    BesideI,
    All,
}

impl SuspectRoots {
    /// For each such √r, the fact r < 0.
    fn wish(self, formula: &Expr, facts: &mut BTreeSet<Condition>) {
        let factors = formula.clone().into_factors();
        if self == Self::All || factors.contains(&Expr::imaginary_unit()) {
            for factor in factors {
                if let Expr::Power(radicand, exponent) = factor
                    && (2 * &*exponent).as_whole().is_some_and(|n| n % 2 != 0)
                {
                    facts.insert(Condition::Compare(
                        Expr::clone(&radicand),
                        Relation::Less,
                        Expr::int(0),
                    ));
                }
            }
        }
        (formula.children().into_iter()).for_each(|child| self.wish(child, facts));
    }
}

/// Whether the first solution is unbounded at the origin, and the second is not and can come first.
fn is_second_regular(basis: &Basis) -> bool {
    let (signs, side) = (
        Signs::new(&basis.setting),
        basis.setting.on.at(0.5).signum(),
    );
    let grows = |h: &Expr| {
        let [near, nearer] = [1e-3, 1e-6].map(|x| signs.sample_formula(h, side * x));
        let (near, nearer) = near.zip(nearer).filter(|(near, _)| near.im == 0.0)?;
        Some(nearer.norm() > 1.5 * near.norm())
    };
    // Of a named pair the regular one comes first, so only these can make it unbounded.
    let is_suspect = |node: &Expr| match node {
        Expr::Power(base, exponent) => {
            base.depends_on(&basis.setting.var) && exponent.as_whole().is_none_or(|n| n < 0)
        }
        Expr::Call(function, _) => {
            matches!(function, Function::Log | Function::Cot | Function::Coth)
        }
        _ => false,
    };
    matches!(basis.formulas()[..], [first, second]
        if first.any(&is_suspect) && grows(first) == Some(true) && grows(second) == Some(false)
            && (basis.setting.at.is_empty() || has_known_wronskian([second, first], &basis.setting)))
}
