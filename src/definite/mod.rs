//! Definite integrals, exactly.
//!
//! The range is cut where the integrand is singular, and its expansions at the ends of each piece
//! decide whether the integral converges, and for which parameters. Only then is a value sought:
//! from the limits of an antiderivative, from Mellin transforms, from a recurrence in a whole
//! degree, or from a related integral. Each of these yields the finite part of the integral, which is the integral itself
//! where that converges. So no method has to know when its own steps converge.

mod arguments;
mod changes;
mod conditions;
mod convergence;
mod euler;
mod facts;
mod fourier;
mod fractions;
mod gammas;
mod lerch;
mod limits;
mod meijer;
mod nearby;
mod norm;
mod outcome;
mod piece;
mod polish;
mod products;
mod related;
mod rivals;
mod rodrigues;
mod scan;
mod substitution;
mod symmetry;
mod terms;
mod tidy;
mod transform;
mod widening;
mod zeros;

pub use outcome::{Cause, Deduction, DefiniteProblem, Divergence, Outcome, Value, Where};
pub use tidy::tidy;

use self::convergence::{Convergence, convergence};
use self::limits::Thoroughness;
use self::piece::Piece;
use crate::budget;
use crate::formula::{Condition, Ends, Expr, Setting, Symbol};
use crate::local::{Constants, Parameters};
use crate::present::present_frac;

/// The value over a piece, before it is tidied.
struct Found {
    value: Expr,
    steps: Vec<Deduction>,
    proved: bool,
}

/// A problem, and all that its answer has come to rest on.
struct Work<'a> {
    problem: DefiniteProblem<'a>,
    parameters: Parameters,
    /// How many related integrals lie between it and the one that was asked.
    depth: u32,
}

/// Runs under the caller's budget.
pub fn evaluate(problem: &DefiniteProblem) -> Outcome {
    let (work, start) = (Work::new(*problem), budget::spent());
    let general = (work.parameters.attempt(|| work.general())).unwrap_or(Outcome::Undecided);
    match general {
        Outcome::Value(value) => Outcome::Value(work.widened(value, budget::spent() - start)),
        Outcome::Diverges(_) => general,
        _ => (work
            .parameters
            .attempt(|| work.in_logarithm().map(Outcome::Value)))
        .or_else(|| work.at_coincidence())
        .unwrap_or(general),
    }
}

impl Found {
    fn sum(parts: impl IntoIterator<Item = Option<Self>>) -> Option<Self> {
        let zero = Self {
            value: Expr::int(0),
            steps: Vec::new(),
            proved: true,
        };
        parts.into_iter().try_fold(zero, |sum, part| {
            let part = part?;
            Some(Self {
                value: sum.value + part.value,
                steps: [sum.steps, part.steps].concat(),
                proved: sum.proved && part.proved,
            })
        })
    }
}

impl<'a> Work<'a> {
    fn new(problem: DefiniteProblem<'a>) -> Self {
        let setting = Setting {
            var: problem.var.clone(),
            on: piece::ANYWHERE,
            at: problem.at.clone(),
        };
        let parameters = Parameters::new(setting, problem.facts);
        Self {
            problem,
            parameters,
            depth: 0,
        }
    }

    fn general(&self) -> Option<Outcome> {
        let (range, unit) = Piece::ordered(self.problem.ends, &self.parameters)?;
        let (pieces, is_certain) = match unit {
            0 => (Vec::new(), true),
            _ => match convergence(self.problem.integrand, &range, &self.parameters)? {
                Convergence::On { pieces, is_certain } => (pieces, is_certain),
                Convergence::Fails(why) => return Some(Outcome::Diverges(why)),
            },
        };
        let value = self.parameters.attempt(|| {
            let found = Found::sum(pieces.iter().map(|piece| self.over(piece)))?;
            let value = tidy::tidy(&(unit * found.value), &self.parameters)?;
            let (value, conditions) = self.best_spelling(self.in_neighbours(value))?;
            Some(Outcome::Value(Value {
                conditions,
                value,
                proved: found.proved && is_certain,
                steps: found.steps,
            }))
        });
        value.or_else(|| is_certain.then(|| self.conditions(None).map(Outcome::Converges))?)
    }

    /// The cheap methods with short answers come first.
    fn over(&self, piece: &Piece) -> Option<Found> {
        let methods: &[&dyn Fn() -> Option<Found>] = &[
            &|| self.by_oddness(piece),
            &|| piece.is_half_line().then(|| self.by_transform(piece, 1))?,
            &|| self.by_cosine(piece),
            &|| self.by_short_limits(piece),
            &|| self.by_recurrence(piece),
            &|| self.by_rodrigues(self.problem.integrand, piece),
            &|| self.by_harmonic(piece),
            &|| self.by_scaling(piece),
            &|| self.by_partial_fractions(piece),
            &|| self.by_real_and_imaginary_part(piece),
            &|| self.by_transform(piece, 2),
            &|| self.by_folding(piece),
            &|| self.by_transform_in_parts(piece),
            &|| self.by_nearby_order(piece),
            &|| self.by_limits(piece, Thoroughness::Far, 0),
            &|| self.by_substitution(piece),
        ];
        (methods.iter()).find_map(|method| self.parameters.attempt(method))
    }

    /// With provisos that keep the formula's singular points out of the piece.
    fn keep_analytic(&self, formula: &Expr, piece: &Piece) -> Option<()> {
        let formulas = zeros::singular(formula, &self.parameters);
        let found = zeros::inside(&formulas, piece, &self.parameters)?;
        matches!(found, zeros::Inside::Nothing).then_some(())
    }

    /// The user's facts about the parameters.
    fn facts(&self) -> Vec<Condition> {
        let mut facts = self.problem.facts.to_vec();
        facts.retain(|fact| {
            fact.symbols()
                .iter()
                .all(|it| self.problem.at.contains_key(it))
        });
        facts
    }

    /// The same problem with a formula for one of its parameters.
    fn specialised(&self, name: &Symbol, value: &Expr) -> Outcome {
        let put = |formula: &Expr| formula.with(name, value);
        let (mut at, mut facts) = (self.problem.at.clone(), self.facts());
        at.remove(name);
        facts.retain(|fact| {
            !matches!(fact, Condition::Listed(..)) || !fact.symbols().contains(name)
        });
        let mut facts = Vec::from_iter(facts.iter().map(|fact| fact.map(put)));
        let is_idle = |fact: &Condition| {
            fact.symbols().is_empty()
                || matches!(fact, Condition::Compare(left, _, right) if left == right)
        };
        facts.retain(|fact| !is_idle(fact));
        let ends: Ends = self.problem.ends.map(put);
        evaluate(&DefiniteProblem {
            integrand: &put(self.problem.integrand),
            ends: &ends,
            at: &at,
            facts: &facts,
            ..self.problem
        })
    }

    /// Samples with a = b, where the general answer divides by a − b, get the answer for a = b.
    fn at_coincidence(&self) -> Option<Outcome> {
        let gap = self.parameters.coincidence.take()?;
        let name = gap
            .symbols()
            .into_iter()
            .rfind(|it| self.problem.at.contains_key(it))?;
        let solved = || {
            let constants = Constants::new(&self.parameters);
            let at = |value: i64| constants.read(&gap.with(&name, value));
            let (rest, slope) = (at(0)?, at(1)? - at(0)?);
            let is_linear = constants.read(&gap)? == &rest + &slope * constants.tower.symbol(&name);
            let root = (-rest)
                .over(&slope)
                .filter(|_| is_linear && slope.as_number().is_some())?;
            Some(present_frac(&constants.tower, &root))
        };
        let value = solved().or_else(|| self.problem.at.get(&name).cloned())?;
        let stated = |conditions: Vec<Condition>| {
            let mut all = self.facts();
            let more = [Condition::equal((&name).into(), value.clone())]
                .into_iter()
                .chain(conditions);
            let is_new = |it: &Condition| !all.contains(it) && !it.symbols().is_empty();
            all.extend(Vec::from_iter(more.filter(is_new)));
            all
        };
        match self.specialised(&name, &value) {
            Outcome::Value(special) => Some(Outcome::Value(Value {
                conditions: stated(special.conditions),
                ..special
            })),
            Outcome::Converges(conditions) => Some(Outcome::Converges(stated(conditions))),
            Outcome::Undecided => None,
            diverges => Some(diverges),
        }
    }
}
