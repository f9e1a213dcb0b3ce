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

/// The first of the names that is free, or else one with a subscript.
pub fn fresh_name(wishes: &[&str], taken: &BTreeSet<Symbol>) -> Symbol {
    let stem = wishes
        .last()
        .and_then(|name| name.split('_').next())
        .unwrap_or("a");
    let numbered = (2..).map(|k| Symbol::new(&format!("{stem}_{k}")));
    let mut names = wishes.iter().copied().map(Symbol::new).chain(numbered);
    names
        .find(|name| !taken.contains(name))
        .unwrap_or_else(|| Symbol::new(stem))
}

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
        let name = fresh_name(
            &second.into_iter().chain([clash.name()]).collect::<Vec<_>>(),
            &taken,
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
