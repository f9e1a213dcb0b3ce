//! What a sweep tries on one equation.

use std::collections::BTreeSet;

use super::SweepRequest;
use crate::domain::Given;
use crate::exact::X;
use crate::formula::{Expr, Function, Symbol};
use crate::integral::{Derivation, Method};
use crate::limits;
use crate::normal::Tower;
use crate::ode::{Equation, MathError, Split};
use crate::present::present_poly;

/// For an equation that is completed.
pub fn plan(equation: &Equation, search: &SweepRequest) -> Result<Vec<Derivation>, MathError> {
    let count = equation.terms().len();
    crate::budget::require(
        "the number of terms in a sweep",
        count as u64,
        limits::SWEEP_TERMS as u64,
    );
    // Equations without a closed y have many terms and parameters. Without y″, two terms of p already put a
    // symbolic polynomial below the line, and give nothing that a table would print.
    let is_unnamed = equation.solutions.is_empty();
    let is_promising = |dropped: &BTreeSet<usize>| {
        let kept = (2..2 + equation.p_terms.len()).filter(|term| !dropped.contains(term));
        !is_unnamed || !dropped.contains(&1) || kept.count() <= 1
    };
    let mut choices: Vec<(Equation, Method)> = fragments(count)
        .filter(is_promising)
        .map(|dropped| (equation.clone(), Method::Drop(dropped)))
        .collect();
    for (term, how) in (2..=count)
        .filter(|_| !is_unnamed)
        .flat_map(|term| [Split::PolynomialPart, Split::PartialFractions].map(|how| (term, how)))
    {
        let Some(split) = equation
            .split(term, &how)
            .ok()
            .filter(|split| split.terms().len() <= limits::SWEEP_TERMS)
        else {
            continue;
        };
        // One piece is off. With none or all off, it is a fragment of the equation as it was.
        let pieces = term..=term + split.terms().len() - count;
        let parts_them = |dropped: &BTreeSet<usize>| dropped.range(pieces.clone()).count() == 1;
        choices.extend(
            fragments(split.terms().len())
                .filter(parts_them)
                .map(|dropped| (split.clone(), Method::Drop(dropped))),
        );
    }
    let others = families(equation, &search.given)?
        .into_iter()
        .map(Method::H);
    let others = others.chain(
        search
            .conjugates
            .iter()
            .map(|other| Method::Conjugate(Box::new(other.clone()))),
    );
    choices.extend(others.map(|method| (equation.clone(), method)));
    if is_unnamed {
        choices.push((equation.clone(), Method::Energy));
    }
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

/// xᵐ, alone and times sin x, cos x, e^(±x) and ln x; e^(ax), sin ax, cos ax, e^(ax²);
/// powers and logarithms of f's factors.
fn families(equation: &Equation, given: &Given) -> Result<Vec<Expr>, MathError> {
    use Function::{Cos, Exp, Log, Sin};
    let taken: BTreeSet<Symbol> = equation
        .parameters()
        .into_iter()
        .chain([equation.var.clone()])
        .chain(given.set.keys().cloned())
        .collect();
    let [m, a] = [["m", "r"], ["a", "lambda"]]
        .map(|wishes| Expr::from(&Symbol::fresh(&wishes, |it| taken.contains(it))));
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
    all.extend([Exp, Sin, Cos].map(|function| function.of([&a * x])));
    all.push(Exp.of([&a * x.clone().powi(2)]));

    // The factors of f are the poles of p.
    let tower = Tower::new(&equation.place(given, &[])?.setting);
    let p = tower.read(&Expr::sum(equation.p_terms.clone()))?.as_frac();
    let poles = p
        .iter()
        .flat_map(|p| p.poles())
        .filter(|(pole, _)| pole.as_var() != Some(X));
    let mut bases: Vec<_> = poles
        .map(|(pole, _)| tower.signs().oriented(pole))
        .collect();
    if let [first, second] = &bases[..] {
        bases.push(first * second);
    }
    for base in bases.iter().map(|base| present_poly(&tower, base)) {
        all.extend([base.clone().pow(m.clone()), Log.of([base])]);
    }
    Ok(all)
}
