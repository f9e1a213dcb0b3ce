//! Tries every fragment and a range of h on some equations, and ranks what comes out.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::thread;

use super::conjugate::fresh_name;
use super::{Derivation, Integral, Method, derive};
use crate::budget::Budget;
use crate::check::Verdict;
use crate::exact::X;
use crate::formula::{Expr, Function};
use crate::limits;
use crate::normal::Tower;
use crate::ode::{Equation, Error, Given, Split};

#[derive(Clone, Debug)]
pub struct Search {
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
    /// Tries that ran out of time or were cancelled.
    pub unfinished: usize,
}

/// An equation with more terms has too many fragments to try them all.
const MOST_TERMS: usize = 10;
/// How many parameters are given special values in turn.
const SPECIAL_VALUES: usize = 2;

/// Runs the budget once for each try. When it is cancelled, returns what it has.
pub fn sweep(
    search: &Search,
    budget: &Budget,
    report: &(dyn Fn(Progress) + Sync),
) -> Result<Sweep, Error> {
    let mut tries = Vec::new();
    for equation in &search.equations {
        tries.extend(budget.run(|| plan(equation, search))??);
    }
    let (next, collected) = (AtomicUsize::new(0), Mutex::new(Collection::default()));
    let work = || loop {
        let number = next.fetch_add(1, Ordering::Relaxed);
        let Some(derivation) = tries.get(number).filter(|_| !budget.is_cancelled()) else {
            break;
        };
        let mut found = Vec::new();
        let finished = budget
            .run(|| explore(derivation, SPECIAL_VALUES, &mut found))
            .is_ok();
        let found: Vec<Found> = found
            .into_iter()
            .enumerate()
            .map(|(index, integral)| Found::new(integral, [number, index]))
            .collect();
        let mut collected = collected.lock().unwrap_or_else(PoisonError::into_inner);
        collected.done += 1;
        collected.finished += usize::from(finished);
        let found = found
            .into_iter()
            .filter_map(|found| collected.add(found))
            .collect();
        report(Progress {
            done: collected.done,
            total: tries.len(),
            found,
        });
    };
    thread::scope(|scope| {
        // If a thread cannot start, the others do its share.
        for _ in 1..thread::available_parallelism().map_or(1, usize::from) {
            drop(
                thread::Builder::new()
                    .stack_size(limits::STACK_BYTES)
                    .spawn_scoped(scope, work),
            );
        }
        work();
    });
    let Collection {
        mut kept, finished, ..
    } = collected
        .into_inner()
        .unwrap_or_else(PoisonError::into_inner);
    kept.sort_by_cached_key(|found| (found.integral.rank(), found.origin));
    Ok(Sweep {
        results: kept.into_iter().map(|found| found.integral).collect(),
        unfinished: tries.len() - finished,
    })
}

struct Found {
    integral: Integral,
    fingerprint: Option<f64>,
    /// The try and the place in it, which settle ties.
    origin: [usize; 2],
}

impl Found {
    fn new(integral: Integral, origin: [usize; 2]) -> Self {
        Self {
            fingerprint: integral.fingerprint(),
            integral,
            origin,
        }
    }

    fn is_multiple_of(&self, other: &Found) -> bool {
        let near = self
            .fingerprint
            .zip(other.fingerprint)
            .is_some_and(|(a, b)| (a - b).abs() <= 1e-8 * a);
        let (own, theirs) = (&self.integral, &other.integral);
        let proportional = || {
            Budget::new(limits::TIME)
                .run(|| own.has_integrand(&theirs.integrand, &theirs.setting.var))
        };
        own.integrand == theirs.integrand || near && proportional() == Ok(true)
    }
}

#[derive(Default)]
struct Collection {
    kept: Vec<Found>,
    done: usize,
    finished: usize,
}

impl Collection {
    /// Keeps the simplest of those that differ by a factor; returns it if it is the first.
    fn add(&mut self, found: Found) -> Option<Integral> {
        let Some(known) = self
            .kept
            .iter_mut()
            .find(|known| found.is_multiple_of(known))
        else {
            let integral = found.integral.clone();
            self.kept.push(found);
            return Some(integral);
        };
        if (found.integral.rank(), found.origin) < (known.integral.rank(), known.origin) {
            *known = found;
        }
        None
    }
}

fn explore(derivation: &Derivation, depth: usize, found: &mut Vec<Integral>) {
    let sound = |integral: &Integral| {
        integral.proved && integral.check.verdict == Verdict::Holds && integral.check.real
    };
    let results = derive(derivation).unwrap_or_default().into_iter();
    let results: Vec<Integral> = results
        .filter(|integral| {
            sound(integral) && integral.numerical.is_empty() && !integral.integrand.is_zero()
        })
        .collect();
    let values: BTreeSet<_> = results
        .iter()
        .filter(|_| depth > 0)
        .flat_map(Integral::special_values)
        .collect();
    found.extend(results);
    for value in values {
        let mut special = derivation.clone();
        special.given.set.extend(value);
        explore(&special, depth - 1, found);
    }
}

fn plan(equation: &Equation, search: &Search) -> Result<Vec<Derivation>, Error> {
    let equation = equation.completed(&search.given)?;
    let count = equation.terms().len();
    crate::budget::require(
        "the number of terms in a sweep",
        count as u64,
        MOST_TERMS as u64,
    );
    let mut choices: Vec<(Equation, Method)> = fragments(count)
        .map(|dropped| (equation.clone(), Method::Drop(dropped)))
        .collect();
    for (term, how) in (2..=count)
        .flat_map(|term| [Split::PolynomialPart, Split::PartialFractions].map(|how| (term, how)))
    {
        let Some(split) = equation
            .split(term, &how)
            .ok()
            .filter(|split| split.terms().len() <= MOST_TERMS)
        else {
            continue;
        };
        // With the pieces all on or all off, it is a fragment of the equation as it was.
        let pieces = term..=term + split.terms().len() - count;
        let parts_them = |dropped: &BTreeSet<usize>| {
            pieces
                .clone()
                .any(|piece| dropped.contains(&piece) != dropped.contains(&term))
        };
        choices.extend(
            fragments(split.terms().len())
                .filter(parts_them)
                .map(|dropped| (split.clone(), Method::Drop(dropped))),
        );
    }
    let others = families(&equation, &search.given)?
        .into_iter()
        .map(Method::H);
    let others = others.chain(
        search
            .conjugates
            .iter()
            .map(|other| Method::Conjugate(Box::new(other.clone()))),
    );
    choices.extend(others.map(|method| (equation.clone(), method)));
    let second = equation
        .solutions
        .get(1)
        .filter(|_| search.both_solutions)
        .cloned();
    let with = |y: Option<Expr>| {
        choices
            .iter()
            .cloned()
            .map(move |(equation, method)| Derivation {
                equation,
                y: y.clone(),
                method,
                given: search.given.clone(),
            })
    };
    Ok([None]
        .into_iter()
        .chain(second.map(Some))
        .flat_map(with)
        .collect())
}

/// Every set of terms to drop but the empty one.
fn fragments(count: usize) -> impl Iterator<Item = BTreeSet<usize>> {
    (1..1usize << count).map(move |bits| {
        (1..=count)
            .filter(|term| bits >> (term - 1) & 1 == 1)
            .collect()
    })
}

/// xᵐ, alone and times sin x, cos x, e^(±x) and ln x; e^(ax); e^(ax²); powers of f's factors.
fn families(equation: &Equation, given: &Given) -> Result<Vec<Expr>, Error> {
    use Function::{Cos, Exp, Log, Sin};
    let taken = equation
        .parameters()
        .into_iter()
        .chain([equation.var.clone()])
        .chain(given.set.keys().cloned())
        .collect();
    let [m, a] =
        [["m", "r"], ["a", "lambda"]].map(|wishes| Expr::from(&fresh_name(&wishes, &taken)));
    let x = &Expr::from(&equation.var);
    let factors = [
        Expr::int(1),
        Sin.of([x.clone()]),
        Cos.of([x.clone()]),
        Exp.of([x.clone()]),
        Exp.of([-x]),
        Log.of([x.clone()]),
    ];
    let mut all: Vec<Expr> = factors
        .iter()
        .flat_map(|factor| [factor.clone(), x.clone().pow(m.clone()) * factor])
        .collect();
    all.extend([Exp.of([&a * x]), Exp.of([&a * x.clone().powi(2)])]);

    // The factors of f are the poles of p.
    let tower = Tower::new(&equation.place(given, &[])?.setting);
    let p = tower.read(&Expr::sum(equation.p_terms.clone()))?.as_frac();
    let poles = p
        .iter()
        .flat_map(|p| p.poles())
        .filter(|(pole, _)| pole.as_var() != Some(X));
    let mut bases: Vec<_> = poles.map(|(pole, _)| tower.oriented(pole)).collect();
    if let [first, second] = &bases[..] {
        bases.push(first * second);
    }
    all.extend(
        bases
            .iter()
            .map(|base| tower.present_poly(base).pow(m.clone())),
    );
    Ok(all)
}
