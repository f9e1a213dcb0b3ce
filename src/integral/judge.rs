//! The two verdicts on a result, with the conditions and remarks that go with them.
//!
//! The check runs on the working interval, and the proof gives the conditions. Then the check probes
//! far from the samples, at values that those conditions admit, which would show one to be missing.

use std::collections::BTreeSet;

use super::{Integral, Recipe};
use crate::check::{
    self, Check, Counterexample, Doubt, IndefiniteClaim, Numerical, Start, Verdict,
};
use crate::domain::{Given, Place, Subject, are_real, complex_remark, cut_remark};
use crate::formula::{Condition, Expr, Interval, Relation, Setting, Symbol};
use crate::normal::Tower;
use crate::present::variants;
use crate::proof::{Premises, Unknown, Validity, prove_equality, prove_integral};

impl Integral {
    /// With neither verdict yet.
    pub(super) fn new(
        integrand: Expr,
        antiderivative: Expr,
        place: Place,
        numerical: Numerical,
        recipe: Recipe,
    ) -> Self {
        let start = |(name, solution): (&Symbol, _)| (name.clone(), Start::of(solution));
        let check = Check::recorded(Verdict::Undecided(Doubt::NoRightSide), 0);
        Self {
            starts: numerical.iter().map(start).collect(),
            conditions: recipe.given().conditions(&recipe.parameters()),
            numerical,
            pieces: place.pieces,
            ..Self::recorded(
                integrand,
                antiderivative,
                place.setting,
                recipe,
                check,
                false,
            )
        }
    }

    pub(super) fn unknowns(&self) -> &[Unknown] {
        self.source.as_ref().map_or(&[], |source| &source.unknowns)
    }

    pub(super) fn tower(&self) -> Tower {
        let premises = Premises {
            setting: &self.setting,
            facts: &[],
            unknowns: self.unknowns(),
        };
        premises.tower()
    }

    /// The part of the integrand that the antiderivative accounts for.
    pub(super) fn integrated(&self) -> Expr {
        let remainder = self.remainder.iter();
        remainder.fold(self.integrand.clone(), |all, remainder| all - remainder)
    }

    /// f (h′ y − h y′), if the statement is that this has the right side's value.
    fn wronskian(&self) -> Option<Expr> {
        let (h, y, f) = (self.h.as_ref()?, self.y.as_ref()?, self.f.as_ref()?);
        let prime = |u: &Expr| u.clone().primed(&self.setting.var);
        let is_constant = !self.antiderivative.depends_on(&self.setting.var);
        (self.is_wronskian() && is_constant).then(|| f * (prime(h) * y - h * prime(y)))
    }

    pub(super) fn run_check(&mut self) {
        let (right, setting, named) = (&self.antiderivative, &self.setting, &self.numerical);
        self.check = match self.wronskian() {
            Some(left) => check::constant(&left, right, setting, named),
            None => check::identity(
                &self.lowered(&self.integrated()),
                &self.lowered(right),
                setting,
                named,
            ),
        };
    }

    /// Of the old conditions, only the exact values stay.
    pub(super) fn run_proof(&mut self) {
        let facts = self.recipe.given().applied_facts();
        let mut outcome = self.proof_in(&self.setting, &facts);
        if outcome.proved && self.unknowns().is_empty() {
            for at in 0..outcome.conditions.len() {
                if let Some(wider) = self.on_both_sides(&outcome.conditions, at, &facts) {
                    outcome.conditions[at] = wider;
                    break;
                }
            }
        }
        self.proved = outcome.proved;
        self.conditions.retain(|condition| {
            matches!(condition, Condition::Compare(_, Relation::Equal, _))
                && !facts.contains(condition)
        });
        self.conditions.extend(outcome.conditions);
    }

    fn proof_in(&self, setting: &Setting, facts: &[Condition]) -> Validity {
        let premises = Premises {
            setting,
            facts,
            unknowns: self.unknowns(),
        };
        let right = &self.antiderivative;
        match self.wronskian() {
            Some(left) => prove_equality(premises, &left, right),
            None => prove_integral(premises, &self.integrand, right, self.remainder.as_ref()),
        }
    }

    /// x ≠ 0 for the condition x > 0, if the result is real for x < 0, and proved there too.
    fn on_both_sides(
        &self,
        conditions: &[Condition],
        at: usize,
        facts: &[Condition],
    ) -> Option<Condition> {
        let Condition::Compare(
            subject @ Expr::Symbol(letter),
            side @ (Relation::Greater | Relation::Less),
            zero,
        ) = &conditions[at]
        else {
            return None;
        };
        let mut mirror = self.setting.clone();
        match mirror.at.get_mut(letter) {
            Some(sample) => *sample = -&*sample,
            None => (mirror.on.lo, mirror.on.hi) = (-mirror.on.hi, -mirror.on.lo),
        }
        let is_hopeful = zero.is_zero()
            && !facts.contains(&conditions[at])
            && are_real(&[&self.antiderivative, &self.integrand], &mirror);
        let other = is_hopeful.then(|| self.proof_in(&mirror, facts))?;
        let with = |relation| Condition::Compare(subject.clone(), relation, zero.clone());
        let is_met = |it: &Condition| {
            *it == with(side.reversed()) || *it != conditions[at] && conditions.contains(it)
        };
        (other.proved && other.conditions.iter().all(is_met)).then(|| with(Relation::NotEqual))
    }

    /// Tries it away from its samples. Where it fails becomes its setting.
    pub(super) fn run_probes(&mut self) {
        if !self.unknowns().is_empty()
            || self.is_wronskian()
            || self.check.verdict == Verdict::Fails
        {
            return;
        }
        let mut conditions = self.conditions.clone();
        // Exact values are in the formulas already.
        let is_known =
            |name: &Symbol| *name == self.setting.var || self.setting.at.contains_key(name);
        conditions.retain(|condition| condition.symbols().iter().all(is_known));
        let statement = IndefiniteClaim {
            integrand: &self.integrated(),
            antiderivative: &self.antiderivative,
            conditions: &conditions,
            setting: &self.setting,
        };
        let found = match (self.proved, &self.check.verdict) {
            (true, _) => statement.far_counterexample(),
            (false, Verdict::Holds) => match statement.at_other_samples() {
                Ok(Some(doubt)) => {
                    (self.check.verdict, self.check.digits) = (Verdict::Undecided(doubt), 0);
                    None
                }
                other => other.err(),
            },
            (false, _) => None,
        };
        if let Some(found) = found {
            let Counterexample { setting, check } = *found;
            (self.setting, self.check) = (setting, check);
        }
    }

    /// Both verdicts, on all of the user's interval if it holds there. Returns the parameters
    /// whose samples it may exclude.
    pub(super) fn judge(&mut self) -> BTreeSet<Symbol> {
        if !self.widen() {
            self.run_check();
            self.run_proof();
        }
        let excluded = Given::excluded(&self.conditions, &self.setting);
        match self.check.verdict {
            _ if !excluded.is_empty() => return excluded,
            Verdict::Holds => {}
            _ if let suspects = Given::suspects(&self.setting)
                && !suspects.is_empty() =>
            {
                return suspects;
            }
            _ => {}
        }
        self.run_probes();
        excluded
    }

    /// An interval is cut at every singular point, but the integrand may be integrable there.
    fn widen(&mut self) -> bool {
        let is_cut = |on: &Interval| *on != self.setting.on && self.unknowns().is_empty();
        let Some(on) = self.recipe.given().on.filter(is_cut) else {
            return false;
        };
        let mut whole = Self {
            setting: Setting {
                on,
                ..self.setting.clone()
            },
            pieces: Vec::new(),
            ..self.clone()
        };
        whole.run_check();
        if whole.check.verdict == Verdict::Holds && whole.check.real {
            whole.run_proof();
        }
        let holds = whole.is_certain() && whole.check.definite.is_some();
        if holds {
            *self = whole;
        }
        holds
    }

    /// Says what was cut from the user's interval, and whether the formula is complex.
    pub(super) fn add_remarks(&mut self) {
        let equation = self.source.as_ref().map(|source| &source.equation);
        let terms = equation
            .iter()
            .flat_map(|it| it.p_terms.iter().chain(&it.q_terms));
        let terms: Vec<&Expr> = terms.collect();
        let subject = |words, formulas| Subject { words, formulas };
        let parts = self.h.iter().chain(&self.y).chain(&self.f);
        let subjects = [
            subject("the integrand", vec![&self.integrand]),
            subject("the right side", vec![&self.antiderivative]),
            subject("the equation", terms.clone()),
            subject("h, y or f", parts.collect()),
        ];
        let asked = self.recipe.given().on.filter(|_| !self.standing().fails());
        let cut = asked.and_then(|asked| cut_remark(asked, &self.setting, &subjects));
        let problem = match &self.recipe {
            Recipe::Derive(_) => terms,
            Recipe::Integrate(question)
            | Recipe::Check(question, _)
            | Recipe::Definite(question, _)
            | Recipe::Reduce(question, _) => (question.unnamed.iter())
                .flat_map(|it| it.equation.p_terms.iter().chain(&it.equation.q_terms))
                .chain([&self.integrand])
                .collect(),
        };
        let sides = [&self.integrand, &self.antiderivative];
        let has_i = |side: &&Expr| side.has_imaginary_unit();
        let complex = (!self.check.real || sides.iter().any(has_i))
            .then(|| complex_remark(&problem, &sides, &self.setting));
        self.reading
            .extend(cut.into_iter().chain(complex.flatten()));
    }

    /// The same integral with its right side in other functions, this one first.
    pub fn forms(&self) -> Vec<Integral> {
        let tower = self.tower();
        let form = tower
            .read(&self.integrand)
            .and(tower.read(&self.antiderivative));
        let mut forms = vec![self.clone()];
        for antiderivative in form.map(|form| variants(&tower, &form)).unwrap_or_default() {
            if forms.iter().all(|it| it.antiderivative != antiderivative) {
                let form = Self {
                    antiderivative,
                    ..self.clone()
                };
                forms.extend(form.judged_afresh());
            }
        }
        forms
    }

    /// This result in the formulas of `other`, if they can be proved and checked here.
    pub fn restated(&self, other: &Self) -> Option<Self> {
        if other.definite().is_some() {
            return None;
        }
        let form = Self {
            kind: other.kind.clone(),
            integrand: other.integrand.clone(),
            antiderivative: other.antiderivative.clone(),
            remainder: other.remainder.clone(),
            ..self.clone()
        };
        form.judged_afresh()
    }

    /// After a change of its formulas.
    pub(super) fn judged_afresh(mut self) -> Option<Self> {
        (self.judge().is_empty() && self.is_certain()).then_some(self)
    }
}
