//! Tries every fragment and a range of h on some equations, and ranks what comes out.
//!
//! Many fragments share an h, so the first pass only finds each try's h, and the second
//! makes the integral of each distinct one.

mod collection;
mod energy;
mod kinship;
mod plan;

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use self::collection::{Collection, Specimen};
pub use self::kinship::heads;
use super::choice::{self, Request};
use super::identity::Ingredients;
use super::{Derivation, Integral, Method, Recipe, derive};
use crate::budget::{Budget, Stop};
use crate::domain::Given;
use crate::formula::{Condition, Expr, Samples};
use crate::notation::size;
use crate::ode::{Equation, MathError};

#[derive(Clone, Debug)]
pub struct SweepRequest {
    pub equations: Vec<Equation>,
    pub both_solutions: bool,
    /// Each is paired with each of the equations.
    pub conjugates: Vec<Equation>,
    pub given: Given,
}

#[derive(Clone, Debug)]
pub struct Progress {
    pub done: usize,
    pub total: usize,
    /// Those not reported before.
    pub found: Vec<Integral>,
}

#[derive(Clone, Debug)]
pub struct Sweep {
    /// Proved and checked, distinct, and the simplest first. The order does not depend on timing.
    pub results: Vec<Integral>,
    pub unfinished: Unfinished,
}

/// Each reason for which tries were stopped, with their number.
#[derive(Clone, Debug, Default)]
pub struct Unfinished(Vec<(Stop, usize)>);

impl Unfinished {
    fn count<T>(&mut self, outcomes: &[Result<T, Stop>]) {
        for stop in outcomes.iter().filter_map(|outcome| outcome.as_ref().err()) {
            match self.0.iter_mut().find(|known| known.0 == *stop) {
                Some((_, count)) => *count += 1,
                None => self.0.push((stop.clone(), 1)),
            }
        }
    }

    pub fn reworded(self, reword: impl Fn(Stop) -> Stop) -> Self {
        let reworded = self
            .0
            .into_iter()
            .map(|(stop, count)| (reword(stop), count));
        Self(reworded.collect())
    }

    pub fn sentences(&self) -> Vec<String> {
        let sentence =
            |(stop, count): &(Stop, usize)| format!("{count} of the tries did not finish: {stop}");
        self.0.iter().map(sentence).collect()
    }
}

/// How many parameters are given special values in turn.
const SPECIAL_VALUES: usize = 2;
/// A longer integrand stays long at its special values, so they are not tried.
const LONGEST_SPECIALISED: usize = 56;
/// From a split equation, a longer h gives nothing that a table would print.
const LONGEST_SPLIT_H: usize = 40;

/// One h of one try.
struct Trial<'a> {
    derivation: &'a Derivation,
    index: usize,
    ingredients: Ingredients,
}

/// Runs the budget once for each try. When it is cancelled, returns what it has.
pub fn sweep(
    search: &SweepRequest,
    budget: &Budget,
    report: &(dyn Fn(Progress) + Sync),
) -> Result<Sweep, MathError> {
    // A numerical h would not be listed.
    let is_solved = |other: &Equation| {
        let completed = || budget.run(|| other.completed(&Given::default()));
        !other.solutions.is_empty() || matches!(completed(), Ok(Ok(it)) if !it.solutions.is_empty())
    };
    let mut search = search.clone();
    search.conjugates.retain(is_solved);
    let search = &search;
    let (mut tries, mut questions) = (Vec::new(), Vec::new());
    for equation in &search.equations {
        let equation = budget.run(|| equation.completed(&search.given))??;
        tries.extend(budget.run(|| plan::plan(&equation, search))??);
        questions.extend(budget.run(|| energy::relatives(&equation, &search.given))??);
    }
    let solved = budget.on_all_cores(&tries, |_, derivation| {
        choice::ingredients(&Request::closed(derivation)).unwrap_or_default()
    });
    let mut unfinished = Unfinished::default();
    unfinished.count(&solved);

    let (mut candidates, mut seen) = (Vec::new(), BTreeSet::new());
    let unsplit: Vec<_> = search.equations.iter().map(Equation::terms).collect();
    for (derivation, found) in tries.iter().zip(solved) {
        let is_split = !unsplit.contains(&derivation.equation.terms());
        for (index, ingredients) in found.into_iter().flatten().enumerate() {
            let Ingredients {
                f, y, h, numerical, ..
            } = &ingredients;
            let long = is_split && h.as_ref().is_some_and(|h| size(h) > LONGEST_SPLIT_H);
            // Any solution may stand for y, but a numerical h or f would say nothing.
            let is_closed = numerical
                .keys()
                .all(|name| *y == Expr::Unknown(name.clone(), 0));
            if is_closed && !long && seen.insert((f.clone(), y.clone(), h.clone())) {
                candidates.push(Trial {
                    derivation,
                    index,
                    ingredients,
                });
            }
        }
    }

    let mut collection = Collection::default();
    let relatives = budget.on_all_cores(&questions, |_, question| {
        Recipe::Integrate(question.clone()).run()
    });
    unfinished.count(&relatives);
    let relatives = relatives
        .into_iter()
        .flatten()
        .flatten()
        .flatten()
        .filter(is_worth_listing);
    let add =
        |(index, integral)| collection.add(Specimen::new(integral, [candidates.len(), index]));
    report(Progress {
        done: 0,
        total: candidates.len(),
        found: relatives.enumerate().filter_map(add).collect(),
    });
    let collected = Mutex::new((collection, 0));
    let finished = budget.on_all_cores(&candidates, |number, candidate| {
        let found = candidate.explore().into_iter().enumerate();
        let found: Vec<Specimen> = found
            .map(|(index, integral)| Specimen::new(integral, [number, index]))
            .collect();
        let (collection, done) = &mut *collected.lock().unwrap_or_else(PoisonError::into_inner);
        *done += 1;
        let found = found
            .into_iter()
            .filter_map(|found| collection.add(found))
            .collect();
        report(Progress {
            done: *done,
            total: candidates.len(),
            found,
        });
    });
    unfinished.count(&finished);
    let (collection, _) = collected
        .into_inner()
        .unwrap_or_else(PoisonError::into_inner);
    Ok(Sweep {
        results: collection.ranked(),
        unfinished,
    })
}

fn is_worth_listing(integral: &Integral) -> bool {
    integral.is_certain()
        && integral.check.real
        && !integral.integrand.is_zero()
        && integral.remainder.is_none()
}

impl Trial<'_> {
    /// Its integral, and those at the parameter values where the integrand loses terms.
    fn explore(&self) -> Vec<Integral> {
        let made = self.ingredients.clone().integral(self.derivation);
        let Ok(Some(derived)) = made else {
            return Vec::new();
        };
        let mut found: Vec<Integral> = [Integral {
            index: self.index,
            ..derived.integral
        }]
        .into_iter()
        .filter(is_worth_listing)
        .collect();
        let (mut tried, mut start) = (Vec::new(), 0);
        for _ in 0..SPECIAL_VALUES {
            let wanted: Vec<Derivation> = found[start..]
                .iter()
                .filter(|integral| size(&integral.integrand) <= LONGEST_SPECIALISED)
                .flat_map(special_cases)
                .collect();
            start = found.len();
            for special in wanted {
                if !tried.contains(&special) && !self.degenerates(&special.given) {
                    let results = derive(&special).into_iter().flatten();
                    found.extend(
                        results
                            .filter(is_worth_listing)
                            .map(|it| self.tidied(it, &special.given)),
                    );
                    tried.push(special);
                }
            }
        }
        found
    }

    /// Without "for n = 0" where the sweep chose that value: the result no longer has an n.
    fn tidied(&self, mut integral: Integral, given: &Given) -> Integral {
        let chosen = given
            .set
            .keys()
            .filter(|name| !self.derivation.given.set.contains_key(name));
        // A y that has only its equation still depends on n.
        for name in chosen.filter(|_| integral.starts.is_empty()) {
            let stated = Condition::equal(name.into(), given.apply(&name.into()));
            integral.conditions.retain(|condition| *condition != stated);
        }
        integral
    }

    /// Whether these values make a special function y elementary, as ν = 1 does P_ν.
    fn degenerates(&self, given: &Given) -> bool {
        let (tower, y) = (self.ingredients.tower(), &self.ingredients.y);
        let is_special = |y: &Expr| tower.read(y).is_ok_and(|form| !form.pairs().is_empty());
        let special = given.apply(y);
        special != *y && !is_special(&special) && is_special(y)
    }
}

/// Its derivation at each of its special values. That of a letter which only h has goes into h.
fn special_cases(integral: &Integral) -> Vec<Derivation> {
    let (Recipe::Derive(derivation), Some(h)) = (&integral.recipe, &integral.h) else {
        return Vec::new();
    };
    let of_equation = derivation.equation.parameters();
    let at = |values: Samples| {
        let mut special = derivation.clone();
        special.method = Method::H(h.substitute(&values));
        let set = &mut special.given.set;
        set.values_mut()
            .for_each(|old| *old = old.substitute(&values));
        set.extend(
            values
                .into_iter()
                .filter(|(name, _)| of_equation.contains(name)),
        );
        special
    };
    integral.special_values().into_iter().map(at).collect()
}
