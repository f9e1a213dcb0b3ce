//! From the provisos of an answer to its conditions.

use std::collections::BTreeSet;

use super::Work;
use super::piece::{ANYWHERE, Piece};
use super::zeros::{Inside, inside, singular};
use crate::check::meets;
use crate::exact::RationalExt;
use crate::formula::{Condition, End, Expr, Function, Relation, Samples, Setting, Symbol};
use crate::local::{Constants, Parameters};
use crate::notation::size;
use crate::present::present_frac;
use crate::proof::{self, Premises};

impl Work<'_> {
    pub(super) fn is_met(&self, condition: &Condition) -> bool {
        meets(condition, &self.parameters.setting, 0.0)
    }

    /// `None` if the samples do not meet them.
    pub(super) fn conditions(&self, value: Option<&Expr>) -> Option<Vec<Condition>> {
        let (provisos, facts) = (self.parameters.provisos.borrow().clone(), self.facts());
        let setting = &self.parameters.setting;
        let premises = Premises {
            setting,
            facts: &facts,
            unknowns: &[],
        };
        let defined = provisos.defined.iter().chain(value);
        let defined = Vec::from_iter(defined.map(without_entire_parts));
        let needs: [&mut dyn Iterator<Item = &Expr>; 3] = [
            &mut provisos.positive.iter(),
            &mut provisos.nonzero.iter(),
            &mut defined.iter(),
        ];
        let mut own = proof::conditions(premises, needs, self.problem.integrand)?;
        // Reading the integrand leaves signs of the variable, which the ends have settled.
        own.retain(|it| !it.symbols().contains(self.problem.var) && !facts.contains(it));
        if let Some(broken) = own.iter().find(|it| !self.is_met(it)) {
            let gap = match broken {
                Condition::Compare(left, Relation::NotEqual, right) => left - right,
                _ => {
                    let name = broken.symbols().pop_last()?;
                    Expr::from(&name) - self.problem.at.get(&name)?
                }
            };
            self.parameters.coincidence.replace(Some(gap));
            return None;
        }
        let is_discrete = |it: &Condition| it.symbols().is_subset(&self.parameters.wholes);
        let halves = own.into_iter().flat_map(|it| match is_discrete(&it) {
            true => it.halves(),
            false => vec![it],
        });
        let mut own = Vec::from_iter(halves.filter_map(|it| self.among_wholes(it)));
        for at in (0..own.len()).rev() {
            let condition = own.remove(at);
            let implies = |other: &Condition| match (other, &condition) {
                (
                    Condition::Compare(a, Relation::Greater | Relation::Less, b),
                    Condition::Compare(c, Relation::NotEqual, d),
                ) => (a, b) == (c, d),
                _ => self.keeps_from_zero(other, &condition),
            };
            if !own.iter().any(implies)
                && !self.follows_from_range(&condition, &[&facts[..], &own].concat())
            {
                own.insert(at, condition);
            }
        }
        let mut own = chained(own, &self.parameters.wholes);
        own.sort_by_key(|it| {
            let is_exception = matches!(
                it,
                Condition::Listed(..) | Condition::Compare(_, Relation::NotEqual, _)
            );
            (is_exception, it.symbols().len(), it.symbols())
        });
        Some([facts, own].concat())
    }

    /// For whole m and n, n ≠ ½ is idle, and m < n + 1 is m ≤ n.
    fn among_wholes(&self, condition: Condition) -> Option<Condition> {
        let constants = Constants::new(&self.parameters);
        let Condition::Compare(left, relation, right) = &condition else {
            return Some(condition);
        };
        let Some(gap) = constants.read(&(left - right)) else {
            return Some(condition);
        };
        let number = gap.rational_part();
        if !constants.is_integer(&(&gap - constants.number(&number))) {
            return Some(condition);
        }
        let (weaker, step) = match relation {
            Relation::NotEqual if number.whole().is_none() => return None,
            Relation::Less if number.whole().is_some() => (Relation::AtMost, -1),
            Relation::Greater if number.whole().is_some() => (Relation::AtLeast, 1),
            _ => return Some(condition),
        };
        let bound = constants.read(&(right + step));
        let bound = bound.map(|it| present_frac(&constants.tower, &it));
        Some(match bound.filter(|it| size(it) < size(right)) {
            Some(bound) => Condition::Compare(left.clone(), weaker, bound),
            None => condition,
        })
    }

    /// cos a < 1 follows from 0 < a < π: it holds at the sample, and 1 − cos a has no zero between.
    fn follows_from_range(&self, condition: &Condition, others: &[Condition]) -> bool {
        let has_function = |side: &Expr| side.any(&|it| matches!(it, Expr::Call(..)));
        let holds_throughout = |half: &Condition| {
            let Condition::Compare(left, relation, right) = half else {
                return None;
            };
            let (gap, mut letters) = (left - right, half.symbols());
            let var = letters.pop_first().filter(|_| letters.is_empty())?;
            (*relation != Relation::Equal && has_function(&gap)).then_some(())?;
            let end = |wanted: Relation| {
                others
                    .iter()
                    .flat_map(Condition::halves)
                    .find_map(|it| match it {
                        Condition::Compare(Expr::Symbol(name), relation, edge)
                            if name == var && relation == wanted && edge.symbols().is_empty() =>
                        {
                            Some(End::Finite(edge))
                        }
                        _ => None,
                    })
            };
            let piece = Piece {
                lo: end(Relation::Greater).unwrap_or(End::MinusInfinity),
                hi: end(Relation::Less).unwrap_or(End::Infinity),
            };
            let setting = Setting {
                var,
                on: ANYWHERE,
                at: Samples::new(),
            };
            let parameters = Parameters::new(setting, &[]);
            let formulas = [singular(&gap, &parameters), vec![gap]].concat();
            let found = parameters.attempt(|| inside(&formulas, &piece, &parameters))?;
            matches!(found, Inside::Nothing).then_some(())
        };
        condition
            .halves()
            .iter()
            .all(|it| holds_throughout(it).is_some())
    }

    /// For whole m and n, m ≠ n implies m + n ≠ 0.
    fn keeps_from_zero(&self, known: &Condition, condition: &Condition) -> bool {
        let constants = Constants::new(&self.parameters);
        let gap = |condition: &Condition| match condition {
            Condition::Compare(left, Relation::NotEqual, right) => Some(left - right),
            _ => None,
        };
        let (Some(known), Some(sum)) = (gap(known), gap(condition)) else {
            return false;
        };
        let is_whole =
            |it: &Expr| matches!(it, Expr::Symbol(n) if self.parameters.wholes.contains(n));
        let zeros = Samples::from_iter(sum.symbols().into_iter().map(|n| (n, Expr::int(0))));
        sum.into_terms().iter().all(is_whole)
            && (constants.read(&known.substitute(&zeros))).is_some_and(|it| it.is_zero())
    }
}

/// b > 0 and a > b make 0 < b < a.
fn chained(mut all: Vec<Condition>, wholes: &BTreeSet<Symbol>) -> Vec<Condition> {
    let chain = |lower: &Condition, upper: &Condition| match (lower, upper) {
        (
            Condition::Compare(it @ Expr::Symbol(name), Relation::Greater, lo),
            Condition::Compare(hi, Relation::Greater, same),
        ) if it == same && !wholes.contains(name) => {
            Some(Condition::Between(lo.clone(), it.clone(), hi.clone()))
        }
        _ => None,
    };
    let count = all.len();
    let mut pairs = (0..count).flat_map(|i| (0..count).map(move |j| (i, j)));
    let found = pairs.find_map(|(i, j)| Some((i, j, chain(&all[i], &all[j])?)));
    if let Some((i, j, joined)) = found {
        all[i] = joined;
        all.remove(j);
    }
    all
}

/// 1/Γ is entire, and 0 at the poles of Γ, so it needs no more conditions than exp does.
fn without_entire_parts(formula: &Expr) -> Expr {
    let entire = |factor: Expr| match factor {
        Expr::Call(Function::Gamma, args) => Expr::Call(Function::Exp, args),
        other => other,
    };
    match formula {
        Expr::Power(base, exponent) if exponent.as_whole().is_some_and(|n| n < 0) => {
            let factors = Expr::clone(base).into_factors().into_iter();
            Expr::product(factors.map(entire)).pow(Expr::clone(exponent))
        }
        Expr::Sum(_) | Expr::Product(_) => formula.map(without_entire_parts),
        _ => formula.clone(),
    }
}
