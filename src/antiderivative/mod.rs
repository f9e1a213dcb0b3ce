//! Antiderivatives in the normal form.
//!
//! The integrand's products and their derivatives span a space over the rational functions.
//! An antiderivative in that space is a rational solution of v′ + Aᵀv = g: one linear system,
//! once its poles and degree are bounded (Abramov and van Hoeij's accurate integration).
//! What the space cannot absorb is closed by new functions, as further columns of that system.
//!
//! That is [`reduce`]. Around it [`search`] tries substitutions, parts and series.

mod adjoint;
mod ansatz;
mod beta;
mod bounds;
mod closers;
mod coefficients;
mod elementary;
mod elliptic;
mod exponential;
mod independence;
mod inner;
mod inverse;
mod moments;
mod parts;
mod periodic;
mod polylogarithm;
mod problem;
mod quotient;
mod rational;
mod restore;
mod rotation;
mod search;
mod space;
mod substitution;
mod telescope;
mod termwise;
mod transcendental;

pub use exponential::exp_integral;
pub use rational::real_factors;
pub use search::{Finding, search};
pub use substitution::{Substitution, substitutions};
pub use telescope::{Shifted, Telescoper, recurrence};

use self::ansatz::Ansatz;
use self::bounds::Bounds;
use self::closers::CloserKind;
use self::space::Space;
use crate::budget;
use crate::exact::X;
use crate::normal::{Form, Product, Tower};

/// Units of work for closers with nested or complex roots, whose arithmetic can be very slow.
const SURD_WORK: u64 = 3_000_000;
const GUESS_WORK: u64 = 1_500_000;

/// Why a remainder is left. Later variants know less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
pub enum Obstacle {
    #[error(
        "none exists among these functions with rational coefficients, and no standard function closes the rest"
    )]
    NoneExists,
    #[error(
        "the search found none among these functions, their logarithms and the standard functions that it tried"
    )]
    NoCloser,
    #[error("the search stopped: it did not find the roots of a denominator of degree {0}")]
    NoRoots(u32),
    #[error(
        "the search found none with rational coefficients, but these functions may obey a relation that it does not know"
    )]
    MaybeDependent,
    #[error(
        "the search stopped: the integrand's derivatives span no space of small finite dimension, and no quotient rule fits"
    )]
    NoSpace,
}

/// ∫ integrand = found + ∫ remainder
pub struct Reduction {
    pub found: Form,
    pub remainder: Form,
    pub obstacle: Option<Obstacle>,
}

impl Reduction {
    fn whole(found: Form) -> Self {
        Self {
            remainder: Form::zero(found.field()),
            found,
            obstacle: None,
        }
    }

    fn stuck(remainder: Form, obstacle: Obstacle) -> Self {
        Self {
            found: Form::zero(remainder.field()),
            remainder,
            obstacle: Some(obstacle),
        }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            found: self.found + other.found,
            remainder: self.remainder + other.remainder,
            obstacle: self.obstacle.max(other.obstacle),
        }
    }
}

/// An antiderivative of the whole integrand, if one is found.
pub fn antiderivative(tower: &Tower, integrand: &Form) -> Option<Form> {
    let reduction = reduce(tower, integrand);
    reduction.remainder.is_zero().then_some(reduction.found)
}

pub fn reduce(tower: &Tower, integrand: &Form) -> Reduction {
    let (spaces, outside) = Space::split(integrand);
    let mut total = Reduction::whole(tower.int(0));
    // Where all is elementary, a substitution will do better than a long guess.
    let work = match integrand.pairs().is_empty() {
        true => GUESS_WORK,
        false => u64::MAX,
    };
    let guess = |part: &Form| budget::attempt(work, || quotient::guess(tower, part)).flatten();
    if !outside.is_zero() {
        let special = periodic::integrate(tower, integrand);
        if let Some(found) = special.or_else(|| coefficients::guess(tower, integrand)) {
            return Reduction::whole(found);
        }
        // The derivative of a quotient can have terms that are no quotients.
        if !spaces.is_empty()
            && let Some(found) = guess(integrand)
        {
            return Reduction::whole(found);
        }
        total = guess(&outside).map_or_else(
            || Reduction::stuck(outside, Obstacle::NoSpace),
            Reduction::whole,
        );
    }
    let mut total = (spaces.iter()).fold(total, |total, space| total.plus(reduce_in(tower, space)));
    if total.obstacle == Some(Obstacle::NoneExists)
        && !independence::between(&total.remainder.pairs())
    {
        total.obstacle = Some(Obstacle::MaybeDependent);
    }
    total
}

fn reduce_in(tower: &Tower, space: &Space) -> Reduction {
    let near = Bounds::from_integrand(space);
    let first = Ansatz::new(space, &near);
    if let Some(found) = first.solve(&[]) {
        return Reduction::whole(found);
    }
    let (far, rigorous) = near.with_resonances(tower, space);
    let wider = (far != near).then(|| Ansatz::new(space, &far));
    if let Some(found) = wider.as_ref().and_then(|ansatz| ansatz.solve(&[])) {
        return Reduction::whole(found);
    }
    let (ansatz, mut closers) = (wider.unwrap_or(first), Vec::new());
    for stage in closers::STAGES {
        let mut tried = || {
            let more = Some(stage.closers(tower, space)).filter(|more| !more.is_empty())?;
            if let CloserKind::Factors(_) = stage {
                // ln(x⁴ + 1) gives way to the logarithms of its factors. Their surds are not kept.
                return ansatz.solve(&[more, closers.clone()].concat());
            }
            closers.extend(more);
            ansatz.solve(&closers)
        };
        let found = match stage {
            CloserKind::Factors(_) | CloserKind::Complex => {
                budget::attempt(SURD_WORK, tried).flatten()
            }
            _ => tried(),
        };
        if let Some(found) = found {
            return Reduction::whole(found);
        }
    }
    let simpler = |(_, remainder): &(Form, Form)| {
        remainder.weight() <= space.integrand.weight()
            || factor_count(remainder) < factor_count(&space.integrand)
    };
    let (found, remainder) = ansatz
        .reduce(&closers)
        .filter(simpler)
        .unwrap_or_else(|| (tower.int(0), space.integrand.clone()));
    let obstacle = match remainder.pairs().is_empty() {
        true => {
            let poles = remainder
                .as_frac()
                .into_iter()
                .flat_map(|frac| frac.denominator().to_vec());
            let degree = poles
                .map(|(pole, _)| pole.degree(X))
                .max()
                .filter(|degree| *degree > 2);
            degree.map_or(Obstacle::NoCloser, Obstacle::NoRoots)
        }
        false if rigorous && independence::within(tower, space) => Obstacle::NoneExists,
        false => Obstacle::MaybeDependent,
    };
    Reduction {
        found,
        remainder,
        obstacle: Some(obstacle),
    }
}

/// The most special functions in one term.
fn factor_count(form: &Form) -> Option<i64> {
    let count = |product: &Product| {
        let special = product
            .atoms
            .iter()
            .filter(|(atom, _)| atom.pair().is_some());
        special.map(|(_, degree)| degree).sum()
    };
    form.terms().map(|(product, _)| count(product)).max()
}
