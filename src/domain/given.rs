//! From what the user fixed to a whole setting: sample values and a working interval.
//!
//! Samples are tried, the plainest first, until they meet the facts and leave a stretch on which the
//! formulas are real. For √(1 − k²x²) at k = 13/10, that lies below x = 1/k. The samples only choose
//! which case is answered: where the answer holds is for the proof to say.

use std::collections::BTreeSet;

use super::pieces::{Wanted, are_real, has_blind_spots, pieces};
use super::samples::candidates;
use crate::check::{meets, singular_places};
use crate::formula::{
    Condition, End, Ends, Expr, Function, Interval, List, Relation, Samples, Setting, Symbol,
};
use crate::functions::approximate;
use crate::notation::{Syntax, print_condition};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Given {
    /// Exact values, put into every formula.
    pub set: Samples,
    /// Sample values: results stay symbolic.
    pub at: Samples,
    pub on: Option<Interval>,
    /// What the user assumes. The samples meet it, and it is among the conditions.
    pub facts: Vec<Condition>,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SettingError {
    #[error("{0} is the variable, and cannot be set to a value")]
    VariableSet(String),
    #[error("the value given for {0} must be a real number")]
    BadSample(String),
    #[error("the value given for {0} must not depend on the variable")]
    VaryingValue(String),
    #[error("the values given contradict the assumption {0}")]
    Contradicted(String),
    #[error("no sample values were found that meet {0}; if there are any, give them")]
    Unmet(String),
    #[error("the ends of the integral must be real numbers at the sample values")]
    BadEnd,
}

/// Sets of samples that are tried for one at which the problem is real.
const REAL_TRIES: usize = 24;

/// Where an interval is looked for, and the one taken if nothing is singular.
const WINDOWS: [Interval; 3] = [
    Interval { lo: 0.05, hi: 6.0 },
    Interval {
        lo: -6.0,
        hi: -0.05,
    },
    Interval { lo: 6.0, hi: 100.0 },
];
const USUAL: Interval = Interval { lo: 0.5, hi: 4.0 };

impl Given {
    /// With the exact values in place. A value may name a parameter that is itself set.
    pub fn apply(&self, expr: &Expr) -> Expr {
        self.set
            .keys()
            .fold(expr.clone(), |expr, _| expr.substitute(&self.set))
    }

    /// The facts, with the exact values in place. An integer that is not negative is called whole.
    pub fn applied_facts(&self) -> Vec<Condition> {
        let applied = |fact: &Condition| fact.map(|side| self.apply(side));
        let mut facts = Vec::from_iter(self.facts.iter().map(applied));
        for fact in facts.clone() {
            let Condition::Listed(n, List::Integer) = &fact else {
                continue;
            };
            let bounds = [
                (Relation::Greater, 0, List::Counting),
                (Relation::AtLeast, 1, List::Counting),
                (Relation::AtLeast, 0, List::Whole),
            ];
            for (relation, least, list) in bounds {
                let bound = Condition::Compare(n.clone(), relation, Expr::int(least));
                if let Some(at) = facts.iter().position(|it| *it == bound) {
                    facts[at] = Condition::Listed(n.clone(), list);
                    facts.retain(|it| *it != fact);
                }
            }
        }
        facts
    }

    /// With these defaults where the user said nothing, by a value or by a fact.
    pub fn or(&self, at: &Samples, on: Option<Interval>) -> Self {
        let mut at = at.clone();
        at.retain(|name, _| !self.facts.iter().any(|it| it.symbols().contains(name)));
        at.extend(self.at.clone());
        Self {
            at,
            on: self.on.or(on),
            ..self.clone()
        }
    }

    /// What is fixed of the formulas' parameters, and what is left to choose.
    fn choice(&self, var: &Symbol, formulas: &[&Expr]) -> Result<FreeParameters, SettingError> {
        if self.set.contains_key(var) {
            return Err(SettingError::VariableSet(var.to_string()));
        }
        if let Some((name, _)) = self.set.iter().find(|(_, value)| value.depends_on(var)) {
            return Err(SettingError::VaryingValue(name.to_string()));
        }
        let mut symbols: BTreeSet<Symbol> = formulas.iter().flat_map(|it| it.symbols()).collect();
        symbols.insert(var.clone());
        let mut facts = self.applied_facts();
        facts.retain(|fact| fact.symbols().is_subset(&symbols));
        symbols.remove(var);
        let mut fixed = self.at.clone();
        fixed.retain(|name, _| symbols.remove(name));
        let is_real = |value: &Expr| approximate(value, &|_| None).is_some_and(|z| z.im == 0.0);
        if let Some((name, _)) = fixed.iter().find(|(_, value)| !is_real(value)) {
            return Err(SettingError::BadSample(name.to_string()));
        }
        let setting = Setting {
            var: var.clone(),
            on: self.on.unwrap_or(USUAL),
            at: fixed,
        };
        let is_broken = |fact: &&Condition| {
            fact.symbols().iter().all(|it| setting.at.contains_key(it))
                && !meets(fact, &setting, 0.0)
        };
        if let Some(fact) = facts.iter().find(is_broken) {
            return Err(SettingError::Contradicted(in_words(&[fact])));
        }
        Ok(FreeParameters {
            fixed: setting,
            free: Vec::from_iter(symbols),
            facts,
        })
    }

    /// A value for each parameter of the integrand and the ends, which meets the facts. If that can
    /// be had, the ends are in ascending order, and between them the integrand is real and regular.
    /// The interval is the range, or the start of an infinite one.
    pub fn setting_between(
        &self,
        var: &Symbol,
        integrand: &Expr,
        ends: &Ends,
    ) -> Result<Setting, SettingError> {
        let choice = self.choice(var, &Vec::from_iter(ends.formulas().chain([integrand])))?;
        let mut admitted = choice.admitted(&self.at).take(REAL_TRIES).peekable();
        if admitted.peek().is_none() {
            return Err(SettingError::Unmet(in_words(&Vec::from_iter(
                &choice.facts,
            ))));
        }
        let mut best = None;
        for setting in admitted {
            let Some((on, is_ascending)) = window(ends, &setting.at) else {
                continue;
            };
            let setting = Setting { on, ..setting };
            let is_inside = |at: &f64| (at - on.lo).min(on.hi - at) > 1e-6 * on.width();
            let is_regular = || {
                !singular_places(&[integrand], &setting)
                    .iter()
                    .any(is_inside)
            };
            let is_real = || integrand.has_imaginary_unit() || are_real(&[integrand], &setting);
            let merits = match choice.free.is_empty() {
                true => [true; 3],
                false => [is_real(), is_ascending, is_regular()],
            };
            if merits == [true; 3] {
                return Ok(setting);
            } else if best.as_ref().is_none_or(|(known, _)| *known < merits) {
                best = Some((merits, setting));
            }
        }
        best.map(|(_, setting)| setting).ok_or(SettingError::BadEnd)
    }

    /// A value for each parameter of the formulas, and an interval. They meet the facts, and
    /// if that can be had, the formulas are real there.
    pub fn setting(&self, var: &Symbol, formulas: &[&Expr]) -> Result<Setting, SettingError> {
        let choice = self.choice(var, formulas)?;
        let facts = &choice.facts;
        let ranges = Vec::from_iter(facts.iter().filter(|fact| fact.symbols().contains(var)));
        let search = IntervalSearch {
            formulas,
            ranges: &ranges,
            is_fixed: self.on.is_some(),
        };
        let admitted = choice.admitted(&self.at);
        let has_i = |formula: &&Expr| formula.has_imaginary_unit();
        let mut tried = Vec::new();
        for setting in admitted.take(if formulas.iter().any(has_i) {
            1
        } else {
            REAL_TRIES
        }) {
            // A power that overflows for x < 0 is not real there just because nobody saw it.
            let usual = tried.first().filter(|_| search.is_fixed);
            let is_blind = || usual.is_some_and(|it| has_blind_spots(formulas, &setting, it));
            if let Some(on) = search
                .interval(&setting, Wanted::Real)
                .filter(|_| !is_blind())
            {
                return Ok(Setting { on, ..setting });
            }
            tried.push(setting);
        }
        let regular = |setting: &Setting| {
            let anywhere = ranges.is_empty().then_some(setting.on);
            Some(Setting {
                on: search.interval(setting, Wanted::Regular).or(anywhere)?,
                ..setting.clone()
            })
        };
        let found = (tried
            .iter()
            .take(if ranges.is_empty() { 1 } else { REAL_TRIES }))
        .find_map(regular);
        found.ok_or_else(|| match self.on.is_some() && !tried.is_empty() {
            true => SettingError::Contradicted(in_words(&ranges)),
            false => SettingError::Unmet(in_words(&Vec::from_iter(facts))),
        })
    }

    /// The parameters of the first condition that the samples break.
    pub fn excluded(conditions: &[Condition], setting: &Setting) -> BTreeSet<Symbol> {
        let parameters = |condition: &Condition| {
            let mut symbols = condition.symbols();
            symbols.remove(&setting.var);
            // A parameter with an exact value has no sample.
            let is_sampled =
                !symbols.is_empty() && symbols.iter().all(|it| setting.at.contains_key(it));
            let mut points = [0.382, 0.618].into_iter().map(|t| setting.on.at(t));
            let is_broken = is_sampled && !points.any(|x| meets(condition, setting, x));
            is_broken.then_some(symbols)
        };
        conditions.iter().find_map(parameters).unwrap_or_default()
    }

    /// The exact values of those parameters that the formulas have.
    pub fn conditions(&self, parameters: &BTreeSet<Symbol>) -> Vec<Condition> {
        let mut named = parameters.clone();
        named.extend(
            self.set
                .iter()
                .filter(|(name, _)| parameters.contains(name))
                .flat_map(|(_, value)| value.symbols()),
        );
        let used = self.set.iter().filter(|(name, _)| named.contains(name));
        used.map(|(name, value)| Condition::equal(name.into(), self.apply(value)))
            .collect()
    }

    /// With one of these parameters set to its sample value, which a general result excludes.
    pub fn specialised(&self, parameters: &BTreeSet<Symbol>, setting: &Setting) -> Option<Self> {
        let mut samples = parameters
            .iter()
            .filter_map(|name| setting.at.get_key_value(name))
            .filter(|(name, _)| !self.set.contains_key(name));
        let (name, value) = samples
            .clone()
            .rfind(|(_, value)| is_special(value))
            .or_else(|| samples.next_back())?;
        let mut given = self.clone();
        given.set.insert(name.clone(), value.clone());
        Some(given)
    }

    /// The parameters whose samples are whole or half numbers, where functions degenerate.
    pub fn suspects(setting: &Setting) -> BTreeSet<Symbol> {
        setting
            .at
            .iter()
            .filter(|(_, value)| is_special(value))
            .map(|(name, _)| name.clone())
            .collect()
    }
}

/// The sample values that are left to choose.
struct FreeParameters {
    /// With the user's samples.
    fixed: Setting,
    free: Vec<Symbol>,
    facts: Vec<Condition>,
}

impl FreeParameters {
    /// The settings that meet the facts about the parameters, the plainest first.
    fn admitted(&self, taken: &Samples) -> impl Iterator<Item = Setting> {
        let is_met = |setting: &Setting| {
            let mut facts = self.facts.iter();
            facts.all(|fact| fact.symbols().contains(&setting.var) || meets(fact, setting, 0.0))
        };
        let with = |at: Samples| Setting {
            at,
            ..self.fixed.clone()
        };
        candidates(&self.fixed.at, &self.free, &self.facts, taken)
            .map(with)
            .filter(is_met)
    }
}

/// A finite part of the range at these samples, and whether the ends are in ascending order.
fn window(ends: &Ends, at: &Samples) -> Option<(Interval, bool)> {
    const SHOWN: f64 = 10.0;
    let number = |end: &End| match end {
        End::MinusInfinity => Some(f64::NEG_INFINITY),
        End::Infinity => Some(f64::INFINITY),
        End::Finite(place) => {
            let value = approximate(&place.substitute(at), &|_| None)?;
            (value.im == 0.0 && value.re.abs() < 1e300).then_some(value.re + 0.0)
        }
    };
    let (from, to) = (number(&ends.from)?, number(&ends.to)?);
    let length = |end: f64| SHOWN.max(end.abs());
    let (lo, hi) = match (from.min(to), from.max(to)) {
        (lo, hi) if lo.is_infinite() && hi.is_infinite() => (-SHOWN / 2.0, SHOWN / 2.0),
        (lo, hi) if lo.is_infinite() => (hi - length(hi), hi),
        (lo, hi) if hi.is_infinite() || lo == hi => (lo, lo + length(lo)),
        finite => finite,
    };
    Some((Interval { lo, hi }, from < to))
}

/// Formulas with poles where a function of the Legendre kind has its argument at ±1.
fn natural_ends(expr: &Expr) -> Vec<Expr> {
    use Function::{ChebyshevT, ChebyshevU, Gegenbauer, Jacobi, LegendreP};
    let own = match expr {
        Expr::Call(LegendreP | ChebyshevT | ChebyshevU | Gegenbauer | Jacobi, args) => {
            args.last().map(|z| 1 / (1 - z * z))
        }
        _ => None,
    };
    expr.children()
        .into_iter()
        .flat_map(natural_ends)
        .chain(own)
        .collect()
}

fn is_special(value: &Expr) -> bool {
    (2 * value).as_whole().is_some()
}

fn in_words(facts: &[&Condition]) -> String {
    let facts = facts
        .iter()
        .map(|fact| print_condition(fact, Syntax::Plain));
    facts.collect::<Vec<_>>().join(", ")
}

/// The search for a working interval.
struct IntervalSearch<'a> {
    formulas: &'a [&'a Expr],
    /// The facts about the variable.
    ranges: &'a [&'a Condition],
    /// Whether the user gave the interval.
    is_fixed: bool,
}

impl IntervalSearch<'_> {
    fn interval(&self, setting: &Setting, wanted: Wanted) -> Option<Interval> {
        let is_admitted = |on: &Interval| {
            let is_met = |t: f64| self.ranges.iter().all(|it| meets(it, setting, on.at(t)));
            [0.001, 0.53, 0.999].into_iter().all(is_met)
        };
        if self.is_fixed {
            let is_real = || setting.at.is_empty() || are_real(self.formulas, setting);
            return Some(setting.on)
                .filter(|on| is_admitted(on) && (wanted == Wanted::Regular || is_real()));
        }
        // Legendre's functions go on past 1, but their home is (−1, 1).
        let ends = self.formulas.iter().flat_map(|it| natural_ends(it));
        let ends: Vec<Expr> = ends
            .chain(self.ranges.iter().flat_map(|it| edges(it)))
            .collect();
        let formulas: Vec<&Expr> = self.formulas.iter().copied().chain(&ends).collect();
        WINDOWS.iter().find_map(|&on| {
            let window = Setting {
                on,
                ..setting.clone()
            };
            let mut pieces = pieces(&formulas, &window, wanted);
            pieces.retain(is_admitted);
            let widest = pieces.iter().map(Interval::width).fold(0.0, f64::max);
            let piece = (pieces.into_iter()).find(|piece| piece.width() >= widest.min(0.25))?;
            Some(match piece.lo <= USUAL.lo && USUAL.hi <= piece.hi {
                true => USUAL,
                false => Interval {
                    lo: piece.lo,
                    hi: piece.hi.min(piece.lo + WINDOWS[0].width()),
                },
            })
        })
    }
}

/// Formulas with poles where a fact about the variable stops being true.
fn edges(fact: &Condition) -> Vec<Expr> {
    match fact {
        Condition::Compare(_, Relation::Equal, _) | Condition::Listed(..) => Vec::new(),
        Condition::Compare(left, _, right) => vec![(left - right).recip()],
        Condition::Between(lo, x, hi) => vec![(x - lo).recip(), (hi - x).recip()],
    }
}
