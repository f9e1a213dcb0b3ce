//! The value of a definite integral against its quadrature, and the quadrature alone.

use num_complex::Complex64;

use super::meets::meets;
use super::probe::{Counterexample, far_samples};
use super::range::{Goal, integral};
use super::span::{ComparedSpan, digits};
use super::{Check, Doubt, Verdict, is_complex};
use crate::formula::{Condition, Ends, Expr, Setting};
use crate::functions::{Compiled, Estimate};

const CHECKING: Goal = Goal {
    target: 1e-12,
    tolerated: 2e-9,
    panels: 4000,
};
const PROBING: Goal = Goal {
    target: 1e-10,
    tolerated: f64::INFINITY,
    panels: 80,
};
const COMPUTING: Goal = Goal {
    target: 1e-13,
    tolerated: 1e-11,
    panels: 12_000,
};
/// The relative error of a number that is given to ten digits.
const TEN_DIGITS: f64 = 5e-11;

/// Of so many other sample values, the first few that meet the conditions are probed.
const PLACES: usize = 10;
const PROBES: usize = 2;

/// An integral between two ends, at the setting's samples.
#[derive(Clone, Copy)]
pub struct DefiniteClaim<'a> {
    pub integrand: &'a Expr,
    pub ends: &'a Ends,
    pub setting: &'a Setting,
}

/// The number that a formula without the variable stands for.
pub fn number_of(value: &Expr, setting: &Setting) -> Option<Estimate> {
    let formula = Compiled::new(value, &setting.var, &setting.at).ok()?;
    let quick = formula.estimate(0.0, &|_, _| Estimate::undefined());
    let is_good = quick.is_within(1e-13) || quick.is_zero();
    let precise = (!is_good).then(|| formula.precise(0.0, 1e-30)).flatten();
    Some(precise.unwrap_or(quick).tidy()).filter(Estimate::is_finite)
}

impl DefiniteClaim<'_> {
    /// The integral to ten digits. Unless it is known to converge, the values must show that too.
    pub fn number(&self, converges: bool) -> Result<Complex64, Doubt> {
        let (sum, _) = integral(self.integrand, self.ends, self.setting, COMPUTING)?;
        let value = sum.integral.tidy();
        match converges || sum.is_evident {
            false => Err(Doubt::NoLimit),
            true if value.is_within(TEN_DIGITS) => Ok(value.value),
            true => Err(Doubt::Inexact),
        }
    }

    /// At the samples, and where that is cheap, at other values that meet the conditions.
    pub fn check(
        &self,
        value: &Expr,
        conditions: &[Condition],
    ) -> Result<Check, Box<Counterexample>> {
        let (check, panels) = self.compare(value, CHECKING);
        if check.verdict != Verdict::Holds || panels > PROBING.panels {
            return Ok(check);
        }
        let places = (0..PLACES).map(|k| Setting {
            at: far_samples(&self.setting.at, k),
            ..self.setting.clone()
        });
        let is_admitted = |setting: &Setting| {
            setting.at != self.setting.at && conditions.iter().all(|it| meets(it, setting, 0.0))
        };
        for setting in places.filter(is_admitted).take(PROBES) {
            let there = DefiniteClaim {
                setting: &setting,
                ..*self
            };
            if there.compare(value, PROBING).0.verdict == Verdict::Fails
                && let (check, _) = there.compare(value, CHECKING)
                && check.verdict == Verdict::Fails
            {
                return Err(Box::new(Counterexample { setting, check }));
            }
        }
        Ok(check)
    }

    /// With the number of panels that it took.
    fn compare(&self, value: &Expr, goal: Goal) -> (Check, usize) {
        let Some(right) = number_of(value, self.setting) else {
            return (Check::undecided(Doubt::NoValue), 0);
        };
        let (sum, panels) = match integral(self.integrand, self.ends, self.setting, goal) {
            Ok(found) => found,
            Err(doubt) => return (Check::undecided(doubt), 0),
        };
        // Zero has no size of its own, so it takes that of the parts that cancel.
        let is_zero = right.may_be_zero() || right.size() < 1e-18 * sum.mass;
        let size = if is_zero { sum.mass } else { right.size() };
        let span = ComparedSpan {
            from: 0.0,
            to: 0.0,
            left: sum.integral.widen(1e-10 * size),
            right,
            size,
        };
        let verdict = match span.is_violated() {
            true => Verdict::Fails,
            false if span.resolves(size) => Verdict::Holds,
            false => Verdict::Undecided(Doubt::Cancellation),
        };
        let check = Check {
            digits: digits(&verdict, [span.relative_gap(size)].into_iter()),
            verdict,
            definite: Some(sum.integral.tidy().value),
            assured: super::assured_digits(sum.integral),
            real: !is_complex(&sum.integral),
            points: Vec::new(),
        };
        (check, panels)
    }
}
