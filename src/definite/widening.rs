//! Without the conditions that only the method needed.
//!
//! The transform of exp(−x²) cos(ax) is found for a > 0. The same value results for a < 0, by
//! symmetry or by a second computation, which leaves a ≠ 0. It is right at a = 0 too, which leaves none.

use super::piece::Piece;
use super::tidy::tidy;
use super::zeros::singular;
use super::{DefiniteProblem, Outcome, Value, Work};
use crate::budget;
use crate::domain::are_real;
use crate::formula::{Condition, Expr, Function, Relation, Setting, Symbol};
use crate::local::{Constants, Parameters};
use crate::proof::is_even;

/// The computations for one bound may take three times the work of the value, and this much more.
const SPARE_WORK: u64 = 200_000;

/// A letter on one side of an edge, or just off it.
struct Bound {
    letter: Symbol,
    relation: Relation,
    edge: Expr,
}

impl Bound {
    fn of(condition: &Condition) -> Option<Self> {
        use Relation::{Greater, Less, NotEqual};
        match condition.clone() {
            Condition::Compare(
                Expr::Symbol(letter),
                relation @ (Greater | Less | NotEqual),
                edge,
            ) if !edge.depends_on(&letter) => Some(Self {
                letter,
                relation,
                edge,
            }),
            _ => None,
        }
    }

    fn with(&self, relation: Relation) -> Condition {
        Condition::Compare((&self.letter).into(), relation, self.edge.clone())
    }
}

impl Work<'_> {
    /// `work` is what the value has cost.
    pub(super) fn widened(&self, value: Value, work: u64) -> Value {
        let (facts, allowance) = (self.facts(), 3 * work + SPARE_WORK);
        let own = comparisons(&value.conditions[facts.len()..]);
        let mut wider = own.clone();
        for condition in own.iter().rev() {
            let mut others = wider.clone();
            others.retain(|it| it != condition);
            if let Some(bound) = Bound::of(condition)
                && !budget::is_half_spent()
                && (bound.relation == Relation::NotEqual
                    || !self.parameters.wholes.contains(&bound.letter))
                && let Some(fewer) =
                    budget::attempt(allowance, || self.without(&bound, &value.value, others))
                        .flatten()
                && fewer.len() <= wider.len()
            {
                wider = fewer;
            }
        }
        let is_same = wider.len() == own.len() && wider.iter().all(|it| own.contains(it));
        let fewest = (!is_same)
            .then(|| self.parameters.attempt(|| self.fewest(&wider)))
            .flatten();
        Value {
            conditions: fewest.unwrap_or(value.conditions),
            ..value
        }
    }

    /// The conditions for the value on both sides of the bound.
    fn without(
        &self,
        bound: &Bound,
        value: &Expr,
        others: Vec<Condition>,
    ) -> Option<Vec<Condition>> {
        let facts = self.facts();
        let is_alone = !others
            .iter()
            .chain(&facts)
            .any(|it| it.symbols().contains(&bound.letter));
        if is_alone
            && !self.parameters.wholes.contains(&bound.letter)
            && self.is_entire_in(&bound.letter, value)
        {
            return Some(others);
        }
        let is_symmetric = || {
            let is_odd = |it: &Expr| is_even(&(it * &bound.letter), &bound.letter);
            let sides = [self.problem.integrand, value];
            bound.edge.is_zero()
                && !self.problem.ends.symbols().contains(&bound.letter)
                && (sides.iter().all(|it| is_even(it, &bound.letter))
                    || sides.into_iter().all(is_odd))
        };
        let mut wider = match bound.relation == Relation::NotEqual || is_alone && is_symmetric() {
            true => others,
            false => self.beyond(bound, value, others)?,
        };
        if self.holds_at_edge(bound, value, &wider).is_none() {
            wider.push(bound.with(Relation::NotEqual));
        }
        Some(wider)
    }

    /// Over a fixed finite range, the integral is entire in a letter if the factors that have it are.
    /// It then agrees everywhere with an entire value.
    fn is_entire_in(&self, letter: &Symbol, value: &Expr) -> bool {
        let (ends, mut factors) = (
            self.problem.ends,
            self.problem.integrand.clone().into_factors(),
        );
        factors.retain(|it| it.depends_on(letter));
        let moving = Expr::product(factors);
        let is_entire = |formula: &Expr, var: &Symbol| {
            let setting = Setting {
                var: var.clone(),
                ..self.parameters.setting.clone()
            };
            let parameters = Parameters::new(setting, self.problem.facts);
            let is_order = |it: &Expr| match it {
                Expr::Call(_, args) => args.iter().rev().skip(1).any(|it| it.depends_on(var)),
                _ => false,
            };
            !formula.any(&is_order)
                && singular(formula, &parameters).is_empty()
                && parameters.provisos.borrow().positive.is_empty()
        };
        ends.from.finite().and(ends.to.finite()).is_some()
            && !ends.symbols().contains(letter)
            && is_entire(value, letter)
            && is_entire(&moving, letter)
            && is_entire(&moving, self.problem.var)
    }

    /// `others`, with what a second computation needs on the other side of the edge. `None` if that
    /// has another value, or needs what would narrow this side.
    fn beyond(
        &self,
        bound: &Bound,
        value: &Expr,
        others: Vec<Condition>,
    ) -> Option<Vec<Condition>> {
        let (facts, edge) = (self.facts(), &bound.edge.substitute(self.problem.at));
        let distance = self.problem.at.get(&bound.letter)? - edge;
        let mirrored = [1, 7].into_iter().find_map(|shrunk| {
            let mut at = self.problem.at.clone();
            let sample = Constants::new(&self.parameters).read(&(edge - &distance / shrunk))?;
            at.insert(bound.letter.clone(), Expr::Number(sample.as_number()?));
            let work = Work::new(DefiniteProblem {
                at: &at,
                ..self.problem
            });
            let is_met = facts.iter().chain(&others).all(|it| work.is_met(it));
            (is_met && work.is_real(value)).then(|| work.needs_of(value))?
        });
        let opposite = bound.with(match bound.relation {
            Relation::Less => Relation::Greater,
            _ => Relation::Less,
        });
        let mut needs = comparisons(&mirrored?);
        needs.retain(|it| *it != opposite && !others.contains(it) && !facts.contains(it));
        let own = [&others[..], &[bound.with(bound.relation)]].concat();
        self.follow(&needs, &own).then(|| [others, needs].concat())
    }

    /// A real problem gains nothing from values at which it is complex.
    fn is_real(&self, value: &Expr) -> bool {
        let range = Piece::ordered(self.problem.ends, &self.parameters);
        let setting = range.and_then(|(range, _)| self.setting_on(&range));
        let sides = [self.problem.integrand, value];
        setting.is_some_and(|it| sides[0].has_imaginary_unit() || are_real(&sides, &it))
    }

    /// The conditions under which this problem has that value, if it has.
    fn needs_of(&self, value: &Expr) -> Option<Vec<Condition>> {
        self.parameters.attempt(|| match self.general()? {
            Outcome::Value(own) => self.equates(value, own),
            _ => None,
        })
    }

    fn holds_at_edge(&self, bound: &Bound, value: &Expr, conditions: &[Condition]) -> Option<()> {
        let (work, at_edge) = (Work::new(self.problem), |it: &Expr| {
            it.with(&bound.letter, &bound.edge)
        });
        // a · atan(1/a) has no value at 0, though one factor vanishes.
        let has_none = |it: &Expr| {
            matches!(it, Expr::Power(..) | Expr::Call(..))
                && it.depends_on(&bound.letter)
                && Constants::new(&Work::new(self.problem).parameters)
                    .read(&at_edge(it))
                    .is_none()
        };
        let needs = work.parameters.attempt(|| {
            let general =
                (!value.any(&has_none)).then(|| tidy(&at_edge(value), &work.parameters))??;
            match self.specialised(&bound.letter, &bound.edge) {
                Outcome::Value(special) => work.equates(&general, special),
                _ => None,
            }
        });
        self.follow(&comparisons(&needs?), conditions).then_some(())
    }

    fn follow(&self, needs: &[Condition], known: &[Condition]) -> bool {
        let (facts, mut needs) = (self.facts(), needs.to_vec());
        needs.retain(|it| !known.contains(it) && !facts.contains(it));
        let adds_nothing = || Some(self.fewest(&[known, &needs].concat())? == self.fewest(known)?);
        needs.is_empty() || adds_nothing() == Some(true)
    }

    /// The conditions under which a formula is the `known` value.
    fn equates(&self, formula: &Expr, known: Value) -> Option<Vec<Condition>> {
        let gap = tidy(&(formula - &known.value), &self.parameters)?;
        (known.proved && gap.is_zero()).then_some(())?;
        Some([known.conditions, self.conditions(Some(formula))?].concat())
    }

    /// The facts, and those of the conditions that do not follow from others.
    fn fewest(&self, conditions: &[Condition]) -> Option<Vec<Condition>> {
        let work = Work::new(self.problem);
        (conditions.iter()).try_for_each(|it| work.parameters.require(it))?;
        work.conditions(None)
    }
}

/// With each chain as its two halves, and a > |b| as a > b and a > −b.
fn comparisons(conditions: &[Condition]) -> Vec<Condition> {
    let signed = |condition: Condition| match &condition {
        Condition::Compare(left, relation @ Relation::Greater, Expr::Call(Function::Abs, u)) => {
            [u[0].clone(), -&u[0]]
                .map(|it| Condition::Compare(left.clone(), *relation, it))
                .into()
        }
        _ => vec![condition],
    };
    let mut distinct = Vec::new();
    for half in conditions
        .iter()
        .flat_map(Condition::halves)
        .flat_map(signed)
    {
        if !distinct.contains(&half) {
            distinct.push(half);
        }
    }
    distinct
}
