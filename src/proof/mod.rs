//! The proof of a printed result, and the conditions under which it is a proof.
//!
//! The result is printed, parsed again and read into a fresh tower, so nothing that the search
//! believed carries over. An exact zero there is an identity for general parameters, wherever the
//! signs in the tower's ledger hold. It extends by continuity to every value at which the right
//! side is continuous. The conditions are therefore the ledger, with the places at which the
//! right side jumps or has no value, less whatever follows from the rest.
//!
//! For ∫ dx/√(a² − x²) = asin(x/|a|) the ledger has a > 0, a − x > 0 and a + x > 0. The first
//! follows from the others, and both sides are even in a, which leaves −|a| < x < |a|.

mod basis;
mod exclusions;
mod factors;
mod guards;
mod inequality;
mod known;
mod letters;
mod needs;
mod parity;
mod positive;
mod statement;

use std::collections::BTreeSet;

pub use self::basis::{has_closed_wronskian, prove_basis, prove_solution, wronskian};
pub use self::factors::{Factor, factors};
pub use self::known::{Harmonic, Known};
pub use self::letters::CosineLetters;
use self::needs::Needs;
pub use self::parity::{is_even, with_modulus};
use crate::formula::{Condition, Expr, Setting, Symbol};
use crate::functions::is_generalized_series;
use crate::normal::{Form, Law, Tower};
use crate::notation::parse_plain;

/// What a proof starts from.
#[derive(Clone, Copy)]
pub struct Premises<'a> {
    pub setting: &'a Setting,
    /// What the user assumes.
    pub facts: &'a [Condition],
    pub unknowns: &'a [Unknown],
}

/// A function known by its equation: name′ + q · name = 0, or name″ + p · name′ + q · name = 0.
#[derive(Clone, Debug)]
pub struct Unknown {
    pub name: Symbol,
    pub p: Option<Expr>,
    pub q: Expr,
}

#[derive(Clone, Debug, Default)]
pub struct Validity {
    pub proved: bool,
    /// The user's facts come first.
    pub conditions: Vec<Condition>,
}

/// ∫ integrand = antiderivative + ∫ remainder
pub fn prove_integral(
    premises: Premises,
    integrand: &Expr,
    antiderivative: &Expr,
    remainder: Option<&Expr>,
) -> Validity {
    let left = Vec::from_iter([integrand].into_iter().chain(remainder));
    let formulas = [&left[..], &[antiderivative]].concat();
    let carried_out = |proof: Proof| {
        let gap = || {
            let integrand = proof.read(integrand)?;
            let rest = remainder.map_or(Some(proof.tower.int(0)), |rest| proof.read(rest))?;
            Some(proof.read(antiderivative)?.derivative() + rest - integrand)
        };
        let (gap, mut needs) = (gap(), proof.needs());
        needs.regular(antiderivative, &left);
        if let Some(remainder) = remainder {
            needs.regular(remainder, &left);
        }
        needs.say_poles_that_are_not_shared();
        proof.outcome(gap, needs)
    };
    let mut outcome = carried_out(Proof::new(premises, &formulas));
    if !outcome.proved && formulas.iter().any(|it| it.any(&is_root_of_function)) {
        let finer = Proof::new(premises, &formulas);
        finer.tower.factor_radicands();
        outcome = Some(carried_out(finer))
            .filter(|it| it.proved)
            .unwrap_or(outcome);
    }
    // The normal form may take a series for erf √(x²), which asks for a sign that the series does not.
    let by_series = (remainder.is_none() && antiderivative.any(&is_generalized_series))
        .then(|| Proof::new(premises, &formulas).by_series(integrand, antiderivative));
    let in_letters = remainder
        .is_none()
        .then(|| in_letters(premises, integrand, antiderivative));
    for other in [by_series, in_letters].into_iter().flatten().flatten() {
        if other.proved && (!outcome.proved || other.conditions.len() <= outcome.conditions.len()) {
            outcome = other;
        }
    }
    outcome
}

fn in_letters(premises: Premises, integrand: &Expr, antiderivative: &Expr) -> Option<Validity> {
    let letters =
        CosineLetters::of(integrand, premises.setting).filter(|_| premises.facts.is_empty())?;
    let [integrand, antiderivative] = [integrand, antiderivative].map(|it| letters.put_in(it));
    let premises = Premises {
        setting: &letters.setting,
        ..premises
    };
    let mut outcome = prove_integral(premises, &integrand, &antiderivative, None);
    for condition in &mut outcome.conditions {
        *condition = condition.map(|side| letters.taken_out(side));
    }
    Some(outcome)
}

/// Whether it is a root of a formula with waves or with further roots.
fn is_root_of_function(node: &Expr) -> bool {
    use crate::formula::Function::{Cos, Cot, Csc, Sec, Sin, Tan};
    let is_inner = |it: &Expr| match it {
        Expr::Power(_, exponent) => exponent.as_whole().is_none(),
        other => matches!(other, Expr::Call(Sin | Cos | Tan | Cot | Sec | Csc, _)),
    };
    matches!(node, Expr::Power(base, _) if is_inner(node) && base.any(&is_inner))
}

/// left = right
pub fn prove_equality(premises: Premises, left: &Expr, right: &Expr) -> Validity {
    let proof = Proof::new(premises, &[left, right]);
    let gap = (proof.read(left)).and_then(|left| Some(left - proof.read(right)?));
    let mut needs = proof.needs();
    needs.regular(left, &[left]);
    needs.regular(right, &[left]);
    proof.outcome(gap, needs)
}

/// The fewest conditions that make some constants positive, others not zero, and give the
/// `defined` ones a value wherever the `given` formula has one.
pub fn conditions(
    premises: Premises,
    [positive, nonzero, defined]: [&mut dyn Iterator<Item = &Expr>; 3],
    given: &Expr,
) -> Option<Vec<Condition>> {
    let tower = premises.tower();
    let mut needs = Needs::new(&tower);
    for formula in positive {
        (tower.assume(&tower.read(formula).ok()?)? == 1).then_some(())?;
    }
    for formula in nonzero {
        let form = tower.read(formula).ok().filter(|form| !form.is_zero())?;
        needs.nonzero.extend(factors(&tower, &form));
    }
    defined.for_each(|formula| needs.regular(formula, &[given]));
    // A polynomial of whole degree has none of the poles that its function has in general.
    let wholes = premises
        .facts
        .iter()
        .filter(|it| matches!(it, Condition::Listed(..)));
    let wholes = BTreeSet::from_iter(wholes.flat_map(Condition::symbols));
    (needs.understood).retain(|it| tower.verbatim_frac(it).symbols().is_disjoint(&wholes));
    let conditions = needs.conditions(premises.facts, &BTreeSet::new());
    needs.is_complete.then_some(conditions)
}

impl Premises<'_> {
    /// A tower in which the unknown functions obey their equations.
    pub fn tower(&self) -> Tower {
        let tower = Tower::new(self.setting);
        for Unknown { name, p, q } in self.unknowns {
            let zero = tower.int(0);
            let law = match (p.as_ref().map(|p| tower.read(p)), tower.read(q)) {
                (Some(Ok(p)), Ok(q)) => Law::Second {
                    p,
                    q,
                    forcing: zero,
                },
                (None, Ok(q)) => Law::First {
                    rate: -q,
                    rest: zero,
                },
                _ => continue,
            };
            tower.declare(name, law);
        }
        tower
    }
}

struct Proof<'a> {
    tower: Tower,
    unknowns: &'a [Unknown],
    /// Those of the user's facts that are about this statement.
    facts: Vec<Condition>,
    /// The parameters in which the statement is even. Their samples are taken positive.
    even: BTreeSet<Symbol>,
}

impl<'a> Proof<'a> {
    fn new(premises: Premises<'a>, formulas: &[&Expr]) -> Self {
        let laws = premises.unknowns.iter();
        let laws = laws.flat_map(|unknown| unknown.p.iter().chain([&unknown.q]));
        let formulas: Vec<&Expr> = formulas.iter().copied().chain(laws).collect();
        let mut symbols: BTreeSet<Symbol> = formulas.iter().flat_map(|it| it.symbols()).collect();
        let mut setting = premises.setting.clone();
        symbols.insert(setting.var.clone());
        let mut facts = premises.facts.to_vec();
        facts.retain(|fact| fact.symbols().is_subset(&symbols));
        let mut even = symbols;
        even.retain(|letter| {
            *letter != setting.var
                && formulas.iter().all(|formula| is_even(formula, letter))
                && !facts.iter().any(|fact| fact.symbols().contains(letter))
        });
        for (_, sample) in (setting.at.iter_mut()).filter(|(name, _)| even.contains(name)) {
            if sample.has_minus_sign() {
                *sample = -&*sample;
            }
        }
        let setting = &setting;
        Self {
            tower: Premises {
                setting,
                ..premises
            }
            .tower(),
            unknowns: premises.unknowns,
            facts,
            even,
        }
    }

    fn parsed(&self, formula: &Expr) -> Option<Expr> {
        let names = self.unknowns.iter().map(|unknown| unknown.name.clone());
        parse_plain(&formula.to_string(), &names.collect()).ok()
    }

    /// The normal form of a formula's text.
    fn read(&self, formula: &Expr) -> Option<Form> {
        self.tower.read(&self.parsed(formula)?).ok()
    }

    /// By the terms of the series as they are printed.
    fn by_series(&self, integrand: &Expr, antiderivative: &Expr) -> Option<Validity> {
        let slope = self.parsed(antiderivative)?.diff(&self.tower.setting().var);
        self.tower
            .vanishes_as_series(&(slope - self.parsed(integrand)?))
            .then_some(())?;
        let mut needs = self.needs();
        needs.regular(antiderivative, &[integrand]);
        needs.say_poles_that_are_not_shared();
        Some(self.outcome(Some(self.tower.int(0)), needs))
    }

    /// A function known by its equation is singular where that is.
    fn needs(&self) -> Needs<'_> {
        let mut needs = Needs::new(&self.tower);
        for Unknown { p, q, .. } in self.unknowns {
            p.iter().chain([q]).for_each(|law| needs.analytic(law));
        }
        needs
    }

    fn outcome(&self, gap: Option<Form>, mut needs: Needs) -> Validity {
        let vanishes = gap.is_some_and(|gap| self.tower.vanishes_at_length(&gap));
        Validity {
            conditions: needs.conditions(&self.facts, &self.even),
            proved: vanishes && needs.is_complete,
        }
    }
}
