//! From a question with two ends to its result: the sample values, the exact value and its check.
//!
//! Whether an integral converges can depend on its parameters. If it diverges at the samples, they
//! are chosen again to meet the condition that failed: ∫ xᵃ from 1 to ∞ needs a < −1.

use std::collections::BTreeSet;
use std::fmt;

use super::{Definite, Integral, IntegralKind, Question, Recipe};
use crate::budget::{Budget, Stop};
use crate::check::{self, Check, Counterexample, Doubt, Numerical, Verdict};
use crate::definite::{self, Cause, DefiniteProblem, Divergence, Outcome, Value, Where};
use crate::domain::{Given, Place};
use crate::formula::{Condition, End, Ends, Expr, List, Relation, Setting, Symbol};
use crate::functions::degrees;
use crate::notation::{Syntax, is_rounded, print, print_condition, print_end, print_sample};
use crate::ode::MathError;

/// Times that the samples are chosen again, each to meet one more condition for convergence.
const RESAMPLINGS: usize = 6;

#[derive(Clone, Debug)]
pub enum Evaluation {
    /// An exact value, or a number alone.
    Found(Box<Integral>),
    NotFound(Box<Unevaluated>),
}

#[derive(Clone, Debug)]
pub struct Unevaluated {
    pub integrand: Expr,
    pub ends: Ends,
    pub setting: Setting,
    pub why: Lack,
}

/// Why there is not even a number.
#[derive(Clone, Debug)]
pub enum Lack {
    Diverges(Divergence),
    Unknown {
        converges: bool,
        /// What ended the search for an exact value.
        stop: Option<Stop>,
        /// What the quadrature came to.
        doubt: Doubt,
    },
}

/// The question with its exact values in place, at one set of samples.
struct Attempt {
    given: Given,
    integrand: Expr,
    ends: Ends,
    setting: Setting,
    outcome: Result<Outcome, Stop>,
}

/// The search for the exact value and the quadrature each have the whole budget.
pub fn evaluate(
    question: &Question,
    ends: &Ends,
    budget: &Budget,
) -> Result<Evaluation, MathError> {
    if question.integrand.has_unknown() {
        return Err(MathError::AnySolution);
    }
    let attempt = Attempt::best(question, ends, budget)?;
    if !matches!(attempt.outcome, Ok(Outcome::Value(_)) | Err(_))
        && let Some(found) = at_whole_degrees(question, ends, budget)
    {
        return Ok(Evaluation::Found(Box::new(found)));
    }
    let recipe = Recipe::Definite(question.clone(), ends.clone());
    match attempt.outcome.clone() {
        Ok(Outcome::Value(value)) => attempt.with_value(value, recipe, budget),
        Ok(Outcome::Diverges(divergence)) => Ok(attempt.lacking(Lack::Diverges(divergence))),
        Ok(Outcome::Converges(_)) => attempt.with_number(true, recipe, budget),
        Ok(Outcome::Undecided) | Err(_) => attempt.with_number(false, recipe, budget),
    }
}

/// Whoever asks for the norm of Hₙ or Lₙ means the polynomial, unless n was given another value.
fn at_whole_degrees(question: &Question, ends: &Ends, budget: &Budget) -> Option<Integral> {
    let (mut letters, mut narrowed) = (BTreeSet::new(), question.clone());
    gather_degrees(&question.given.apply(&question.integrand), &mut letters);
    let whole = |letter: &Symbol| Condition::Listed(letter.into(), List::Whole);
    let facts = question.given.applied_facts();
    letters.retain(|it| {
        *it != question.var && !question.given.at.contains_key(it) && !facts.contains(&whole(it))
    });
    let names = Vec::from_iter(letters.iter().map(|it| format!("`{it}`"))).join(" and ");
    narrowed.given.facts.extend(letters.iter().map(whole));
    let mut found = (!letters.is_empty()).then(|| exact_value(&narrowed, ends, budget))??;
    found.recipe = Recipe::Definite(question.clone(), ends.clone());
    found.reading.push(format!("This is for whole {names}, since no value was found for a general degree; a sample value such as 1/2 asks for that."));
    Some(found)
}

fn gather_degrees(formula: &Expr, letters: &mut BTreeSet<Symbol>) {
    if let Expr::Call(function, args) = formula {
        letters.extend(degrees(*function, args).into_iter().flat_map(Expr::symbols));
    }
    formula
        .children()
        .into_iter()
        .for_each(|part| gather_degrees(part, letters));
}

/// The same as [`evaluate`], if the value is exact and can be relied on. No number is computed in its place.
pub(super) fn exact_value(question: &Question, ends: &Ends, budget: &Budget) -> Option<Integral> {
    let attempt = Attempt::best(question, ends, budget).ok()?;
    let Ok(Outcome::Value(value)) = attempt.outcome.clone() else {
        return None;
    };
    let recipe = Recipe::Definite(question.clone(), ends.clone());
    match attempt.with_value(value, recipe, budget).ok()? {
        Evaluation::Found(integral) if integral.standing().is_true() => Some(*integral),
        _ => None,
    }
}

/// Work that is out of time has an outcome of its own. Any other stop ends the whole.
fn timed<T>(budget: &Budget, work: impl FnOnce() -> T) -> Result<Result<T, Stop>, MathError> {
    match budget.run(work) {
        Err(stop @ (Stop::Cancelled | Stop::Fault(_))) => Err(stop.into()),
        outcome => Ok(outcome),
    }
}

impl Attempt {
    /// `wishes` are met by the samples, but are not assumed.
    fn new(
        question: &Question,
        ends: &Ends,
        given: Given,
        wishes: &[Condition],
        budget: &Budget,
    ) -> Result<Self, MathError> {
        let (integrand, var) = (given.apply(&question.integrand), &question.var);
        let ends = ends.map(|place| given.apply(place));
        let wished = Given {
            facts: [&given.facts, wishes].concat(),
            ..given.clone()
        };
        let setting = budget.run(|| wished.setting_between(var, &integrand, &ends))??;
        let mut facts = given.applied_facts();
        facts.retain(|fact| fact.symbols().iter().all(|it| setting.at.contains_key(it)));
        let problem = DefiniteProblem {
            integrand: &integrand,
            var,
            ends: &ends,
            at: &setting.at,
            facts: &facts,
        };
        let outcome = timed(budget, || definite::evaluate(&problem))?;
        Ok(Self {
            given,
            integrand,
            ends,
            setting,
            outcome,
        })
    }

    /// At samples for which it converges, if the user's values leave such.
    fn best(question: &Question, ends: &Ends, budget: &Budget) -> Result<Self, MathError> {
        let mut wishes = Vec::new();
        let at = |given: &Given, wishes: &[Condition]| {
            Self::new(question, ends, given.clone(), wishes, budget)
        };
        let (mut attempt, mut first) = (at(&question.given, &wishes)?, None::<Self>);
        for _ in 0..RESAMPLINGS {
            match &attempt.outcome {
                Ok(Outcome::Diverges(it)) if !it.unless.is_empty() => {
                    wishes.extend_from_slice(&it.unless)
                }
                _ => break,
            }
            match at(&question.given, &wishes) {
                Err(MathError::Setting(_)) => break,
                other => first = first.or(Some(std::mem::replace(&mut attempt, other?))),
            }
        }
        // Other samples did not help, so the plainest ones are reported, without advice.
        if let (Ok(Outcome::Diverges(_)), Some(mut first)) = (&attempt.outcome, first) {
            if let Ok(Outcome::Diverges(divergence)) = &mut first.outcome {
                divergence.unless.clear();
            }
            return Ok(first);
        }
        // At a special value that the user chose there may be a closed form that others lack.
        let mut suspects = Given::suspects(&attempt.setting);
        suspects.retain(|name| question.given.at.contains_key(name));
        if let Ok(Outcome::Converges(_) | Outcome::Undecided) = attempt.outcome
            && let Some(given) = question.given.specialised(&suspects, &attempt.setting)
        {
            let question = Question {
                given,
                ..question.clone()
            };
            let special = Self::best(&question, ends, budget)?;
            if let Ok(Outcome::Value(_) | Outcome::Diverges(_)) = special.outcome {
                return Ok(special);
            }
        }
        Ok(attempt)
    }

    fn claim(&self) -> check::DefiniteClaim<'_> {
        check::DefiniteClaim {
            integrand: &self.integrand,
            ends: &self.ends,
            setting: &self.setting,
        }
    }

    fn lacking(self, why: Lack) -> Evaluation {
        Evaluation::NotFound(Box::new(Unevaluated {
            integrand: self.integrand,
            ends: self.ends,
            setting: self.setting,
            why,
        }))
    }

    /// Without verdicts, and with the exact values as its only conditions.
    fn record(self, value: Expr, definite: Definite, recipe: Recipe) -> Integral {
        Integral {
            conditions: self.given.conditions(&recipe.parameters()),
            kind: IntegralKind::Definite(definite),
            ..Integral::new(
                self.integrand,
                value,
                Place::new(self.setting),
                Numerical::new(),
                recipe,
            )
        }
    }

    fn with_value(
        mut self,
        found: Value,
        recipe: Recipe,
        budget: &Budget,
    ) -> Result<Evaluation, MathError> {
        let checked = timed(budget, || {
            self.claim().check(&found.value, &found.conditions)
        })?;
        let undecided = |doubt| Check::recorded(Verdict::Undecided(doubt), 0);
        let check = match checked {
            Ok(Ok(check)) => check,
            Ok(Err(counterexample)) => {
                let Counterexample { setting, check } = *counterexample;
                self.setting = setting;
                check
            }
            Err(_) => undecided(Doubt::OutOfTime),
        };
        let number = timed(budget, || check::number_of(&found.value, &self.setting))?;
        // At a root that is known to some digits, the value 0 is only nearly so.
        let number = number.ok().flatten().and_then(|it| match it.may_be_zero() {
            true => (it.error < 1e-20).then(Default::default),
            false => it.is_within(1e-11).then_some(it.value),
        });
        let definite = Definite {
            ends: self.ends.clone(),
            is_exact: true,
            number,
            steps: found.steps,
        };
        let mut integral = self.record(found.value, definite, recipe);
        integral.conditions.extend(found.conditions);
        (integral.proved, integral.check) = (found.proved, check);
        Ok(Evaluation::Found(Box::new(integral)))
    }

    /// `converges` if that was shown exactly.
    fn with_number(
        self,
        converges: bool,
        recipe: Recipe,
        budget: &Budget,
    ) -> Result<Evaluation, MathError> {
        let stop = self.outcome.clone().err();
        let number = timed(budget, || self.claim().number(converges))?;
        let number = match number.unwrap_or(Err(Doubt::OutOfTime)) {
            Ok(number) => number,
            Err(doubt) => {
                return Ok(self.lacking(Lack::Unknown {
                    converges,
                    stop,
                    doubt,
                }));
            }
        };
        let definite = Definite {
            ends: self.ends.clone(),
            is_exact: false,
            number: Some(number),
            steps: Vec::new(),
        };
        // The number is that of the samples, so they are its conditions. A root has its equation.
        let mut samples = self.given.applied_facts();
        samples.retain(|fact| matches!(fact, Condition::Compare(_, Relation::Equal, _)));
        let plain = self
            .setting
            .at
            .iter()
            .filter(|(_, value)| !is_rounded(value));
        samples.splice(
            ..0,
            plain.map(|(name, value)| Condition::equal(name.into(), value.clone())),
        );
        let mut integral = self.record(Expr::int(0), definite, recipe);
        integral.conditions.extend(samples);
        (integral.check.definite, integral.check.real) = (Some(number), number.im == 0.0);
        let ended = stop.map(|stop| format!("The search for a closed form ended early: {stop}."));
        integral.reading.extend(ended);
        if !converges {
            let remark = "That it converges was seen in the quadrature, but not proved.";
            integral.reading.push(remark.to_owned());
        }
        Ok(Evaluation::Found(Box::new(integral)))
    }
}

impl Unevaluated {
    pub fn diverges(&self) -> bool {
        matches!(self.why, Lack::Diverges(_))
    }

    fn divergence(&self, f: &mut fmt::Formatter, divergence: &Divergence) -> fmt::Result {
        let show = |formula: &Expr| print(formula, Syntax::Pretty);
        let var = show(&(&self.setting.var).into());
        if !self.setting.at.is_empty() {
            let samples = self.setting.at.iter();
            let samples = samples.map(|(name, it)| print_sample(name, it, Syntax::Pretty));
            write!(f, "for {} ", Vec::from_iter(samples).join(", "))?;
        }
        write!(f, "the integral diverges ")?;
        match &divergence.at {
            Where::End(End::Finite(place)) => write!(f, "at its end {var} = {}", show(place)),
            Where::End(end) => write!(f, "at {}", print_end(end, Syntax::Pretty)),
            Where::Inside(place) => write!(f, "at {var} = {}, inside the range", show(place)),
            Where::ZeroOf { formula, near } => {
                let near: f64 = format!("{near:.7e}").parse().unwrap_or(*near);
                write!(f, "at the zero of {} near {var} = {near}", show(formula))
            }
        }?;
        match &divergence.cause {
            Cause::Size(size) => write!(f, ", where the integrand behaves like {}", show(size)),
            Cause::Oscillation(size) if size.is_one() => {
                write!(f, ", where the integrand oscillates and does not die away")
            }
            Cause::Oscillation(size) => {
                let size = show(size);
                write!(
                    f,
                    ", where the integrand oscillates with an amplitude like {size}"
                )
            }
        }?;
        let needs = divergence.unless.iter();
        let needs = Vec::from_iter(needs.map(|it| print_condition(it, Syntax::Pretty)));
        match needs.is_empty() {
            true => Ok(()),
            false => write!(f, "; to converge there it needs {}", needs.join(", ")),
        }
    }
}

impl fmt::Display for Unevaluated {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.why {
            Lack::Diverges(divergence) => self.divergence(f, divergence),
            Lack::Unknown {
                converges,
                stop,
                doubt,
            } => {
                f.write_str(match converges {
                    true => "the integral converges, but no closed form was found",
                    false => "it is undecided whether the integral converges",
                })?;
                if let Some(stop) = stop {
                    write!(f, " ({stop})")?;
                }
                write!(f, ", and quadrature gives no number: {doubt}")
            }
        }
    }
}
