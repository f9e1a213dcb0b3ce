//! Two equations side by side: one variable, different parameters, a common interval.

use std::collections::BTreeSet;

use crate::formula::{Interval, Samples, Symbol};
use crate::ode::Equation;

/// The letter that a table would use for a second parameter of the same kind.
const SECOND_NAMES: [(&str, &str); 7] = [
    ("n", "m"),
    ("alpha", "beta"),
    ("nu", "lambda"),
    ("mu", "kappa"),
    ("a", "r"),
    ("b", "s"),
    ("c", "t"),
];

/// `other` in the variable of `first`, with the parameters that they share renamed.
pub fn apart(other: &Equation, first: &Equation) -> Equation {
    let mut other = other.renamed(&first.var);
    let (own, theirs) = (other.parameters(), first.parameters());
    let mut taken: BTreeSet<Symbol> = own.union(&theirs).chain([&first.var]).cloned().collect();
    let mut names = Samples::new();
    for clash in own.intersection(&theirs) {
        let second = SECOND_NAMES
            .iter()
            .find(|(name, _)| *name == clash.name())
            .map(|(_, second)| *second);
        let name = Symbol::fresh(
            &second.into_iter().chain([clash.name()]).collect::<Vec<_>>(),
            |it| taken.contains(it),
        );
        other.at.remove(clash);
        names.insert(clash.clone(), (&name).into());
        taken.insert(name);
    }
    other.map(|formula| formula.substitute(&names))
}

pub fn shared_interval(a: &Equation, b: &Equation) -> Option<Interval> {
    match (a.on, b.on) {
        (Some(a), Some(b)) => Some(Interval {
            lo: a.lo.max(b.lo),
            hi: a.hi.min(b.hi),
        })
        .filter(|both| both.lo < both.hi),
        (a, b) => a.or(b),
    }
}
