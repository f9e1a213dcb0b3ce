//! Finds f, y, each h of a method, and an interval on which all of them are real.

use std::collections::BTreeSet;

use super::identity::Ingredients;
use super::result::Provenance;
use super::{Derivation, Method, conjugate, forcing};
use crate::check::kinks;
use crate::check::{self, Numerical, NumericalSolution, Verdict};
use crate::domain::{Given, Place};
use crate::formula::{Expr, Symbol};
use crate::normal::Tower;
use crate::ode::{Basis, Equation, Kinds, MathError, OdeSolution, Operator, Term, solve_for};
use crate::proof::Unknown;

/// A derivation with the exact values in place.
pub struct Request {
    equation: Equation,
    y: Option<Expr>,
    method: Method,
    given: Given,
    /// Which solutions of a fragment are wanted as h.
    kinds: Kinds,
}

impl Request {
    pub fn new(
        Derivation {
            equation,
            y,
            method,
            given,
        }: &Derivation,
    ) -> Self {
        let apply = |formula: &Expr| given.apply(formula);
        let mut given = given.clone();
        let method = match method {
            Method::H(h) => Method::H(apply(h)),
            Method::Forcing(factor) => Method::Forcing(apply(factor)),
            Method::Conjugate(other) => {
                let other = conjugate::apart(other, equation);
                given = given
                    .or(&equation.at, conjugate::shared_interval(equation, &other))
                    .or(&other.at, None);
                Method::Conjugate(Box::new(other.map(apply)))
            }
            other => other.clone(),
        };
        Self {
            equation: equation.map(apply),
            y: y.as_ref().map(apply),
            method,
            given,
            kinds: Kinds::Any,
        }
    }

    /// For a sweep, which lists no numerical h, and has looked for a closed y already.
    pub fn closed(derivation: &Derivation) -> Self {
        Self {
            kinds: Kinds::Closed,
            ..Self::new(derivation)
        }
    }

    fn place(&self) -> Result<Place, MathError> {
        let mut formulas: Vec<&Expr> = self
            .y
            .iter()
            .chain(self.equation.solutions.first())
            .take(1)
            .collect();
        // The right side has h′, which jumps at a kink of h.
        let kinks = match &self.method {
            Method::H(h) => kinks(h),
            _ => Vec::new(),
        };
        formulas.extend(&kinks);
        match &self.method {
            Method::H(formula) | Method::Forcing(formula) => formulas.push(formula),
            Method::Conjugate(other) => formulas.extend(other.formulas()),
            Method::Drop(_) | Method::Energy => {}
        }
        self.equation.place(&self.given, &formulas)
    }

    /// Solves a fragment; with all terms on, the solutions that the equation lists will do.
    fn fragment(
        &self,
        dropped: &BTreeSet<usize>,
        place: Place,
    ) -> Result<(Basis, Vec<Term>), MathError> {
        let terms = self.equation.fragment(dropped)?;
        let basis = match dropped.is_empty() {
            true => self.equation.basis(place),
            false => solve_for(&terms, place, self.kinds),
        };
        let derivatives = (1..)
            .zip(self.equation.terms())
            .filter(|(number, term)| term.order > 0 && dropped.contains(number));
        match basis {
            Err(MathError::Order(0)) => {
                let numbers: Vec<String> =
                    derivatives.map(|(number, _)| number.to_string()).collect();
                Err(MathError::NoDerivative(format!(
                    "term {}",
                    numbers.join(" or ")
                )))
            }
            basis => Ok((basis?, terms)),
        }
    }
}

pub fn ingredients(request: &Request) -> Result<Vec<Ingredients>, MathError> {
    let place = request.place()?;
    let with = |base: &Ingredients, h| Ingredients {
        h: Some(h),
        ..base.clone()
    };
    Ok(match &request.method {
        Method::Energy => vec![base(request, place)?],
        Method::H(h) => vec![with(&base(request, place)?, h.clone())],
        Method::Forcing(factor) => {
            let base = base(request, place)?;
            vec![with(&base, forcing::h(&base, factor)?)]
        }
        Method::Drop(dropped) => {
            let (basis, terms) = request.fragment(dropped, place)?;
            solving(request, basis, &terms)?
        }
        Method::Conjugate(other) => {
            let target = crate::ode::Target::P(Expr::sum(request.equation.p_terms.clone()));
            let here = Given {
                at: place.setting.at.clone(),
                on: Some(place.setting.on),
                ..Given::default()
            };
            let other = other.transformed(&target, &here)?;
            solving(request, other.basis(place)?, &other.terms())?
        }
    })
}

/// One set of ingredients for each solution of Σ terms = 0.
fn solving(request: &Request, basis: Basis, terms: &[Term]) -> Result<Vec<Ingredients>, MathError> {
    if basis.solutions.is_empty() {
        return Ok(Vec::new());
    }
    let mut base = base(
        request,
        Place {
            setting: basis.setting,
            pieces: basis.pieces,
        },
    )?;
    base.source.how = Some(basis.how);
    let each = |solution: OdeSolution| {
        let mut ingredients = base.clone();
        ingredients.h = Some(ingredients.adopt("h", solution, terms));
        ingredients
    };
    Ok(basis.solutions.into_iter().map(each).collect())
}

/// With f and y, but no h yet.
fn base(request: &Request, place: Place) -> Result<Ingredients, MathError> {
    let equation = &request.equation;
    let tower = Tower::new(&place.setting);
    let source = Provenance {
        equation: equation.clone(),
        how: None,
        unknowns: Vec::new(),
    };
    let mut base = Ingredients {
        source,
        place: place.clone(),
        f: Expr::int(1),
        y: Expr::int(1),
        h: None,
        numerical: Numerical::new(),
    };
    base.f = match equation.weight(&tower)? {
        Some(f) => f,
        None => {
            let p = Expr::sum(equation.p_terms.clone());
            let numerical = NumericalSolution::first_order(&p, &place.setting, place.setting.on.lo);
            let terms = [
                Term {
                    coefficient: Expr::int(1),
                    order: 1,
                },
                Term {
                    coefficient: -p,
                    order: 0,
                },
            ];
            base.adopt("f", OdeSolution::numerical(numerical)?, &terms)
        }
    };
    base.y = match request.y.as_ref().or(equation.solutions.first()) {
        Some(y) => verified(y, equation, &tower)?,
        None => {
            let mut basis = match request.kinds {
                Kinds::Closed if request.given.set.is_empty() => {
                    solve_for(&equation.terms(), place, Kinds::Numerical)?
                }
                _ => equation.basis(place)?,
            };
            base.place = Place {
                setting: basis.setting,
                pieces: basis.pieces,
            };
            base.adopt("y", basis.solutions.swap_remove(0), &equation.terms())
        }
    };
    Ok(base)
}

/// The normal form cannot show that y is no solution; the numerical check can.
fn verified(y: &Expr, equation: &Equation, tower: &Tower) -> Result<Expr, MathError> {
    let form = tower.read(y)?;
    if form.is_zero() {
        return Err(MathError::TrivialSolution);
    }
    if tower.vanishes(&Operator::of(tower, &equation.terms())?.apply(&form)) {
        return Ok(y.clone());
    }
    let terms = equation.terms().into_iter();
    let left = Expr::sum(terms.map(|term| {
        term.coefficient * (0..term.order).fold(y.clone(), |y, _| y.diff(&equation.var))
    }));
    match check::constant(&left, &Expr::int(0), tower.setting(), &Numerical::new()).verdict {
        Verdict::Holds => Ok(y.clone()),
        _ => Err(MathError::NotASolution),
    }
}

impl Ingredients {
    /// The solution's formula. A numerical one is entered under `name`, with its equation.
    fn adopt(&mut self, name: &str, solution: OdeSolution, terms: &[Term]) -> Expr {
        let Some(numerical) = solution.numerical else {
            return solution.h;
        };
        let name = Symbol::new(name);
        let [q, p, lead] = [0, 1, 2].map(|order| Term::sum(terms, order));
        let (p, q) = if lead.is_zero() {
            (None, q / p)
        } else {
            (Some(p), q)
        };
        self.source.unknowns.push(Unknown {
            name: name.clone(),
            p,
            q,
        });
        self.numerical.insert(name.clone(), numerical);
        Expr::Unknown(name, 0)
    }
}
