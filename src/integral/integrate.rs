//! From an integrand to its antiderivative, and the verdicts on an identity that a user types.
//!
//! `antiderivative::search` finds the formula. This module settles where it holds: it cuts the
//! interval at the formula's singular points, starts again with an exact value where a sample is
//! one that the conditions exclude, and has the result judged. So xⁿ at the sample n = −1 gives ln x.

use super::{Integral, Method, Question, Recipe, forcing};
use crate::antiderivative::{Finding, Obstacle, antiderivative, search};
use crate::budget::{Budget, Stop};
use crate::check::{self, Check};
use crate::domain::{Given, Place, Subject, cut_remark};
use crate::exact::RationalExt;
use crate::formula::{Condition, Expr, Setting, Symbol};
use crate::functions::kin;
use crate::normal::{Form, Tower};
use crate::notation::size;
use crate::ode::MathError;
use crate::present::shortest_antiderivative;
use crate::proof::{Premises, is_even, with_modulus};

#[derive(Clone, Debug)]
pub enum Integration {
    /// Partial, if it has a remainder.
    Found(Box<Integral>),
    NotFound(Box<Unintegrated>),
}

#[derive(Clone, Debug)]
pub struct Unintegrated {
    pub why: Why,
    pub setting: Setting,
    /// A sentence for each change to the request.
    pub reading: Vec<String>,
    /// The definite integral and its curve.
    pub check: Check,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Why {
    #[error(transparent)]
    Obstacle(Obstacle),
    /// Special values of these parameters may still have one.
    #[error("for general {}, {}", .0.join(", "), Obstacle::NoneExists)]
    NoneInGeneral(Vec<String>),
    #[error("the search ended early: {0}")]
    Stopped(Stop),
    #[error("the search gave a formula that could not be proved, so it is not shown")]
    Unproved,
}

impl Why {
    pub fn is_impossible(&self) -> bool {
        matches!(
            self,
            Self::Obstacle(Obstacle::NoneExists) | Self::NoneInGeneral(_)
        )
    }
}

impl Question {
    /// The integrand with the exact values in place, and where it is real.
    pub(super) fn placed(&self) -> Result<(Expr, Place), MathError> {
        let integrand = self.given.apply(&self.integrand);
        let place = self.place(&[&integrand])?.where_real(&[&integrand]);
        Ok((integrand, place))
    }

    /// The user's interval, if that was cut although the integrand is real and integrable on it.
    fn whole(&self, integrand: &Expr, cut: &Setting) -> Option<(Setting, Check)> {
        let setting = Setting {
            on: self.given.on.filter(|on| *on != cut.on)?,
            ..cut.clone()
        };
        let check = check::quadrature(integrand, &setting);
        (check.real && check.definite.is_some()).then_some((setting, check))
    }

    fn failure(&self, why: Why) -> Result<Integration, MathError> {
        let (integrand, Place { setting, .. }) = self.placed()?;
        let (setting, check) = (self.whole(&integrand, &setting))
            .unwrap_or_else(|| (setting.clone(), check::quadrature(&integrand, &setting)));
        let subject = [Subject {
            words: "the integrand",
            formulas: vec![&integrand],
        }];
        let cut = (self.given.on).and_then(|asked| cut_remark(asked, &setting, &subject));
        Ok(Integration::NotFound(Box::new(Unintegrated {
            why,
            reading: Vec::from_iter(cut),
            setting,
            check,
        })))
    }
}

/// Runs the budget itself, so that a search that is out of time still has its plot.
pub fn integrate(question: &Question, budget: &Budget) -> Result<Integration, MathError> {
    match budget.run(|| find(question)) {
        Err(stop @ Stop::OutOfTime(_)) => budget.run(|| question.failure(Why::Stopped(stop)))?,
        outcome => outcome?,
    }
}

pub(super) fn find(question: &Question) -> Result<Integration, MathError> {
    let (integrand, place) = question.placed()?;
    let mut found = find_in(question, &integrand, place, Cuts::Allowed)?;
    let Integration::Found(integral) = &mut found else {
        return Ok(found);
    };
    // A formula for one piece may have a sibling for all: 2x/√|x| for 2√x.
    let whole = question.whole(&integrand, &integral.setting);
    let whole = whole.filter(|_| !integral.standing().fails());
    if let Some((setting, _)) = &whole
        && let Ok(Integration::Found(other)) = find_in(
            question,
            &integrand,
            Place::new(setting.clone()),
            Cuts::None,
        )
        && other.is_certain()
        && other.check.real
    {
        *integral = other;
    }
    if integral.reading.is_empty() {
        integral.add_remarks();
    }
    if let Some((
        Setting { on, .. },
        Check {
            definite: Some(value),
            assured,
            ..
        },
    )) = whole
        && on != integral.setting.on
    {
        let decimals = assured.clamp(1, 6) - 1;
        let value: f64 = format!("{:.decimals$e}", value.re)
            .parse()
            .unwrap_or(value.re);
        let (lo, hi) = (on.lo, on.hi);
        let remark = format!("By quadrature, the integral over `{lo}..{hi}` is {value}.");
        integral.reading.push(remark);
    }
    Ok(found)
}

/// Whether the interval may be cut at the right side's singular points.
#[derive(Clone, Copy, PartialEq)]
enum Cuts {
    Allowed,
    None,
}

fn find_in(
    question: &Question,
    integrand: &Expr,
    place: Place,
    cuts: Cuts,
) -> Result<Integration, MathError> {
    let premises = Premises {
        setting: &place.setting,
        facts: &[],
        unknowns: &question.unknowns(),
    };
    let tower = premises.tower();
    let Finding {
        formula: printed,
        remainder,
        obstacle,
        form: found,
    } = search(&tower, integrand)?;
    let parameters = Vec::from_iter(place.setting.at.keys().map(Symbol::to_string));
    let specialised = |parameters| {
        let given = question.given.specialised(parameters, &place.setting)?;
        Some(find(&Question {
            given,
            ..question.clone()
        }))
    };
    if let Some(obstacle) = obstacle.filter(|_| printed.is_zero() && remainder.is_some()) {
        // At a special value there may be an antiderivative that the general case lacks.
        return match (specialised(&Given::suspects(&place.setting)), obstacle) {
            (Some(found @ Ok(Integration::Found(_))), _) => found,
            (_, Obstacle::NoneExists) if !parameters.is_empty() => {
                question.failure(Why::NoneInGeneral(parameters))
            }
            _ => question.failure(Why::Obstacle(obstacle)),
        };
    }
    // The user's jₗ is worth some length.
    let has_own_name = |node: &Expr| matches!(node, Expr::Call(it, _) if !kin(*it).is_empty());
    let allowance = 1 + usize::from(integrand.any(&has_own_name) && !printed.any(&has_own_name));
    let shorter = |general: &Expr| {
        let is_same = |form: Form| {
            found
                .iter()
                .any(|it| tower.vanishes(&(&form - it).derivative()))
        };
        remainder.is_none()
            && size(general) < allowance * size(&printed)
            && tower.read(general).is_ok_and(is_same)
    };
    let printed = for_any_order(integrand, &printed, &place)
        .filter(shorter)
        .unwrap_or(printed);
    let narrower = match cuts {
        Cuts::Allowed => place.clone().where_regular(&[&printed]),
        Cuts::None => place.clone(),
    };
    if narrower.setting != place.setting {
        // Its signs were chosen for an interval in which it is singular.
        return find_in(question, integrand, narrower, cuts);
    }
    let (recipe, numerical) = (
        Recipe::Integrate(question.clone()),
        question.numerical(&narrower),
    );
    let mut integral = Integral {
        remainder,
        source: question.source(),
        ..Integral::new(integrand.clone(), printed, narrower, numerical, recipe)
    };
    let excluded = integral.judge();
    if let Some(special) = specialised(&excluded) {
        return special;
    }
    if !integral.proved {
        return question.failure(Why::Unproved);
    }
    if integral.remainder.is_none()
        && question.unnamed.is_none()
        && let Some(found) = &found
        && let Some((instance, f)) =
            forcing::instance(&tower, &integral.integrand, found, &question.given)
    {
        integral.h = if let Method::H(h) = &instance.method {
            Some(h.clone())
        } else {
            None
        };
        (integral.y, integral.f, integral.instance) = (instance.y.clone(), Some(f), Some(instance));
    }
    let mut integral = for_both_signs(integral);
    if obstacle == Some(Obstacle::NoneExists) && integral.remainder.is_none() {
        let general =
            (!parameters.is_empty()).then(|| format!(" for general `{}`", parameters.join("`, `")));
        integral.add_remarks();
        integral.reading.push(format!(
            "No antiderivative exists among the integrand's own functions with rational coefficients{}.",
            general.unwrap_or_default()
        ));
    }
    Ok(Integration::Found(Box::new(integral)))
}

/// An integrand that is even in a has the integral G(|a|), if G(a) is one only for a > 0.
fn for_both_signs(integral: Integral) -> Integral {
    let is_one_sided = |letter: &&Symbol| {
        let mut opposite = integral.setting.clone();
        (opposite.at.entry(Symbol::clone(letter))).and_modify(|sample| *sample = -&*sample);
        let is_lost = |it: &Condition| {
            it.symbols().contains(letter) && !check::meets(it, &opposite, opposite.on.at(0.5))
        };
        let mut facts = integral.recipe.given().facts.iter();
        is_even(&integral.integrated(), letter)
            && !facts.any(|fact| fact.symbols().contains(letter))
            && integral.conditions.iter().any(is_lost)
    };
    let samples = integral.setting.at.iter();
    let mut antiderivative = integral.antiderivative.clone();
    for (letter, sample) in samples.filter(|(letter, _)| is_one_sided(letter)) {
        let upright = if sample.has_minus_sign() {
            -Expr::from(letter)
        } else {
            letter.into()
        };
        let mirrored = antiderivative.with(letter, upright);
        antiderivative = with_modulus(&mirrored, letter);
    }
    let even = (antiderivative != integral.antiderivative).then(|| Integral {
        antiderivative,
        ..integral.clone()
    });
    even.and_then(Integral::judged_afresh).unwrap_or(integral)
}

/// The normal form writes P₁₀ or J_{7/2} out. The integral for a symbolic order may be shorter.
fn for_any_order(integrand: &Expr, written_out: &Expr, place: &Place) -> Option<Expr> {
    fn orders<'a>(expr: &'a Expr, written_out: &Expr) -> Vec<&'a Expr> {
        match expr {
            Expr::Call(function, args)
                if args.len() > 1
                    && !written_out
                        .any(&|node| matches!(node, Expr::Call(kept, _) if kept == function)) =>
            {
                vec![&args[0]]
            }
            _ => expr
                .children()
                .into_iter()
                .flat_map(|child| orders(child, written_out))
                .collect(),
        }
    }
    let order = orders(integrand, written_out)
        .into_iter()
        .find_map(Expr::as_number)?;
    let n = Symbol::fresh(&["n"], |it| {
        integrand.depends_on(it) || *it == place.setting.var
    });
    fn loosened(expr: &Expr, order: &crate::exact::Rational, n: &Symbol) -> Expr {
        let mut expr = expr.map(|child| loosened(child, order, n));
        if let Expr::Call(_, args) = &mut expr
            && let [first, _, ..] = &mut args[..]
            && let Some(shift) = first
                .as_number()
                .and_then(|own| (own - order).whole())
                .filter(|shift| shift.abs() <= 1)
        {
            *first = Expr::from(n) + shift;
        }
        expr
    }
    let general = loosened(integrand, order, &n);
    let tower = Tower::new(
        &place
            .clone()
            .extended(&Given::default(), &[&general])
            .ok()?
            .setting,
    );
    let found = shortest_antiderivative(
        &tower,
        &antiderivative(&tower, &tower.read(&general).ok()?)?,
    );
    Some(found.with(&n, Expr::Number(order.clone())))
}

/// The proof and the check each have the whole budget, and the check stands without the proof.
pub fn verify(
    question: &Question,
    antiderivative: &Expr,
    budget: &Budget,
) -> Result<Integral, MathError> {
    let mut integral = budget.run(|| checked(question, antiderivative))??;
    match budget.run(|| proved(integral.clone())) {
        Ok(proved) => integral = proved?,
        Err(Stop::OutOfTime(_) | Stop::TooLarge { .. }) => budget.run(|| integral.run_probes())?,
        Err(stop) => return Err(stop.into()),
    }
    Ok(integral)
}

pub(super) fn checked(question: &Question, antiderivative: &Expr) -> Result<Integral, MathError> {
    let Question {
        integrand, given, ..
    } = question;
    let (left, right) = (given.apply(integrand), given.apply(antiderivative));
    let place = question.place(&[&left, &right])?;
    let numerical = question.numerical(&place);
    let recipe = Recipe::Check(question.clone(), antiderivative.clone());
    let mut integral = Integral {
        source: question.source(),
        ..Integral::new(left, right, place, numerical, recipe)
    };
    integral.run_check();
    Ok(integral)
}

pub(super) fn proved(mut integral: Integral) -> Result<Integral, MathError> {
    let tower = integral.tower();
    (tower.read(&integral.integrand)).and(tower.read(&integral.antiderivative))?;
    integral.run_proof();
    integral.run_probes();
    Ok(integral)
}
