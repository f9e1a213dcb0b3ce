//! Solutions of linear equations: closed ones by the methods of this folder, else numerical.
//!
//! y → g y changes p and q but not the invariant I = q − p′/2 − p²/4, so most methods look at I
//! alone. They match it with that of a known equation in some argument z, and g follows from p. For
//! x y″ + 2y′ + x y = 0 the invariant is 1, as for sin x and cos x, and g = 1/x.
//!
//! `methods` has the order in which they are tried, `search` tests what they offer, and `answer`
//! has the printed result proved.

mod answer;
mod back;
mod boundary;
mod chart;
mod class;
mod confluent;
mod darboux;
mod elementary;
mod fibre;
mod fuchsian;
mod hyperexponential;
mod initial;
mod methods;
mod oscillator;
mod particular;
mod polynomial;
mod problem;
mod pullback;
mod quadrature;
mod real;
mod search;
mod substitution;
mod variable;

pub use answer::{Answer, solve};
pub use initial::Unmet;
pub use methods::closed_solutions;
pub use polynomial::Polynomial;
pub use problem::SolveRequest;
use search::ClosedSolutions;

use super::operator::coefficients;
use super::{Equation, MathError, Operator, Term};
use crate::antiderivative::exp_integral;
use crate::check::NumericalSolution;
use crate::domain::{Given, Place};
use crate::formula::{Condition, Expr, Interval, Samples, Setting, Symbol};
use crate::normal::{Form, Tower};
use crate::present::{present, without_constant};

#[derive(Clone, Debug)]
pub struct OdeSolution {
    /// `Expr::Unknown` if it is numerical.
    pub h: Expr,
    pub numerical: Option<NumericalSolution>,
    pub proved: bool,
    /// Where it is a solution, whatever the other does.
    pub conditions: Vec<Condition>,
    /// A numerical one may be Σ yᵢ ∫ gᵢ dx, with the closed solutions yᵢ. These are the gᵢ.
    pub integrands: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub struct Basis {
    pub solutions: Vec<OdeSolution>,
    pub setting: Setting,
    /// The pieces of the interval, if the equation is singular inside it.
    pub pieces: Vec<Interval>,
    /// How it was solved, as in "solved by …".
    pub how: &'static str,
}

impl OdeSolution {
    fn closed(h: Expr) -> Self {
        Self {
            h,
            numerical: None,
            proved: false,
            conditions: Vec::new(),
            integrands: Vec::new(),
        }
    }

    pub fn numerical(solution: Option<NumericalSolution>) -> Result<Self, MathError> {
        Ok(Self {
            h: Expr::Unknown(Symbol::new("h"), 0),
            numerical: Some(solution.ok_or(MathError::NoSolution)?),
            proved: false,
            conditions: Vec::new(),
            integrands: Vec::new(),
        })
    }
}

impl Basis {
    /// Those solutions that are closed.
    fn formulas(&self) -> Vec<&Expr> {
        let closed = self.solutions.iter().filter(|it| it.numerical.is_none());
        closed.map(|it| &it.h).collect()
    }

    /// The normal forms, if all solutions are closed.
    pub fn closed(&self, tower: &Tower) -> Option<Vec<Form>> {
        let read = |it: &OdeSolution| it.numerical.is_none().then(|| tower.read(&it.h).ok())?;
        self.solutions.iter().map(read).collect()
    }
}

impl Equation {
    /// With f, the solutions, the samples and the interval filled in, where they can be.
    pub fn completed(&self, given: &Given) -> Result<Self, MathError> {
        let general = Given {
            set: Samples::new(),
            ..given.clone()
        };
        let place = self.place(&general, &[])?;
        let mut complete = Self {
            f: self.weight(&Tower::new(&place.setting))?,
            at: place.setting.at.clone(),
            on: self.on.or(Some(place.setting.on)),
            ..self.clone()
        };
        if complete.solutions.is_empty() {
            let found = solve_for(&self.terms(), place, Kinds::Closed)
                .map(|basis| basis.solutions)
                .unwrap_or_default();
            complete.solutions = found.into_iter().map(|solution| solution.h).collect();
        }
        Ok(complete)
    }

    /// The two solutions that it lists, or else those that can be found.
    pub fn basis(&self, place: Place) -> Result<Basis, MathError> {
        if self.solutions.len() < 2 {
            return solve_terms(&self.terms(), place);
        }
        let solutions = self
            .solutions
            .iter()
            .cloned()
            .map(OdeSolution::closed)
            .collect();
        let Place { setting, pieces } = place.where_regular(&self.formulas());
        Ok(Basis {
            solutions,
            setting,
            pieces,
            how: "the equation's own solutions",
        })
    }
}

/// Solves Σ terms = 0 on a piece of the interval that has no singular point.
pub fn solve_terms(terms: &[Term], place: Place) -> Result<Basis, MathError> {
    solve_for(terms, place, Kinds::Any)
}

/// Which solutions are wanted.
#[derive(Clone, Copy, PartialEq)]
pub enum Kinds {
    Any,
    /// So there may be fewer than the order.
    Closed,
    /// For an equation that is known to have no closed one.
    Numerical,
}

/// The coefficients below the highest derivative, divided by its own, and the inverse of that.
fn monic(tower: &Tower, terms: &[Term]) -> Result<(Vec<Form>, Form), MathError> {
    let mut lower: Vec<Form> = coefficients(tower, terms)?.into();
    while lower.pop_if(|lead| tower.vanishes(lead)).is_some() {}
    let lead = lower.pop().filter(|_| !lower.is_empty());
    let inverse = lead
        .and_then(|lead| lead.recip())
        .ok_or(MathError::Order(0))?;
    Ok((lower.iter().map(|it| it * &inverse).collect(), inverse))
}

pub fn solve_for(terms: &[Term], place: Place, kinds: Kinds) -> Result<Basis, MathError> {
    let tower = Tower::new(&place.setting).keeping_high_degrees();
    let (monic, _) = monic(&tower, terms)?;
    let printed: Vec<Expr> = monic
        .iter()
        .map(|coefficient| present(&tower, coefficient))
        .collect();
    let setting = place.setting.clone();
    let place = place.where_regular(&printed.iter().collect::<Vec<_>>());
    if place.setting != setting {
        return solve_for(terms, place, kinds);
    }
    let start = setting.on.lo;
    let (solutions, how) = match &monic[..] {
        [q, p] => {
            let (p, q) = (p.clone(), q.clone());
            let found = match kinds {
                Kinds::Numerical => ClosedSolutions {
                    solutions: Vec::new(),
                    how: search::NUMERICALLY,
                },
                _ => {
                    let written: Vec<&Expr> = terms.iter().map(|term| &term.coefficient).collect();
                    closed_solutions(&tower, &Operator { p, q }, &written)
                }
            };
            let mut solutions: Vec<OdeSolution> = found
                .solutions
                .into_iter()
                .map(OdeSolution::closed)
                .collect();
            // A second solution is independent if it vanishes where the first does not.
            let vanishes = |solution: &OdeSolution| {
                tower
                    .signs()
                    .sample_formula(&solution.h, start)
                    .is_some_and(|value| value.norm() < 1e-9)
            };
            let initials = if solutions.iter().any(vanishes) {
                [[1.0, 0.0]; 2]
            } else {
                [[1.0, 0.0], [0.0, 1.0]]
            };
            let missing = initials.into_iter().skip(solutions.len());
            for initial in missing.filter(|_| kinds != Kinds::Closed) {
                solutions.push(OdeSolution::numerical(NumericalSolution::new(
                    &printed[1],
                    &printed[0],
                    &setting,
                    start,
                    initial,
                ))?);
            }
            (solutions, found.how)
        }
        first_order => {
            let rate = -&first_order[0];
            let solves = |h: &Expr| {
                tower
                    .read(h)
                    .is_ok_and(|h| tower.vanishes(&(h.derivative() - &rate * h)))
            };
            match exp_integral(&tower, &rate)
                .map(|h| without_constant(&tower, &h).0)
                .filter(solves)
            {
                Some(h) => (vec![OdeSolution::closed(h)], "separating the variables"),
                None if kinds == Kinds::Closed => (Vec::new(), search::NUMERICALLY),
                None => (
                    vec![OdeSolution::numerical(NumericalSolution::first_order(
                        &-&printed[0],
                        &setting,
                        start,
                    ))?],
                    search::NUMERICALLY,
                ),
            }
        }
    };
    // A closed form can have a branch point where the equation has none.
    let basis = Basis {
        solutions,
        setting,
        pieces: place.pieces.clone(),
        how,
    };
    let place = place.where_regular(&basis.formulas());
    if place.setting != basis.setting {
        return solve_for(terms, place, kinds);
    }
    Ok(basis)
}
