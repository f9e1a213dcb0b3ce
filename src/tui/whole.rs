//! The definite integral that goes with the result on screen. It is sought once the keys have
//! rested, so that no key waits for it.

use std::time::Duration;

use super::integrate;
use super::model::{Currency, Model, View};
use super::report::reportable;
use super::worker::Lane;
use crate::budget::Budget;
use crate::formula::{Ends, Expr};
use crate::integral::{self, Evaluation, Integral, Recipe, Step};

pub const REST: Duration = Duration::from_millis(200);

/// What it belongs to.
#[derive(PartialEq)]
struct Owner {
    recipe: Recipe,
    integrand: Expr,
    /// Those that the user typed, in place of the singular points.
    ends: Option<Ends>,
}

pub struct Whole {
    subject: Owner,
    found: Sought,
}

pub enum Sought {
    Value(Box<Integral>, Vec<Step>),
    /// Why there is none between the user's own ends.
    Lacking(String),
    Nothing,
}

impl Model {
    fn subject(&self) -> Option<(&Integral, Owner)> {
        let ends = match self.view {
            View::Explore => self.study()?.ends.clone(),
            View::Paper | View::Discover => None,
            View::Integrate | View::Notebook => return None,
        };
        let is_current = self.currency() == Currency::Current;
        let integral = &self.shown().filter(|_| is_current)?.integral;
        let subject = Owner {
            recipe: integral.recipe.clone(),
            integrand: integral.integrand.clone(),
            ends,
        };
        Some((integral, subject))
    }

    /// For the result on screen, once it has been sought.
    pub fn whole(&self) -> Option<&Sought> {
        let (whole, (_, subject)) = self.whole.as_ref().zip(self.subject())?;
        (whole.subject == subject).then_some(&whole.found)
    }

    pub fn awaits_rest(&self) -> bool {
        self.subject().is_some() && self.whole().is_none() && !self.jobs.is_busy(Lane::Rest)
    }
}

pub fn seek(model: &mut Model) {
    let Some((integral, subject)) = model.subject() else {
        return;
    };
    let integral = integral.clone();
    model.jobs.ask(
        Lane::Rest,
        move |budget, _| Whole {
            found: find(&integral, subject.ends.as_ref(), budget),
            subject,
        },
        |model, whole| model.whole = Some(whole),
    );
}

fn find(integral: &Integral, ends: Option<&Ends>, budget: &Budget) -> Sought {
    let value = |value: Integral| {
        let steps = budget.run(|| value.steps()).unwrap_or_default();
        Sought::Value(value.into(), steps)
    };
    let Some((ends, question)) = ends.zip(integral.as_question()) else {
        return integral
            .over_whole_range(budget)
            .map_or(Sought::Nothing, value);
    };
    match integral::evaluate(&question, ends, budget) {
        Ok(Evaluation::Found(found)) if found.standing().fails() => {
            Sought::Lacking("the value that was found between these ends fails its check".into())
        }
        Ok(Evaluation::Found(found)) => value(*found),
        Ok(Evaluation::NotFound(lack)) => Sought::Lacking(lack.to_string()),
        Err(error) => {
            let recipe = Recipe::Definite(question, ends.clone());
            Sought::Lacking(reportable(error, &recipe).to_string())
        }
    }
}

/// In Integrate, where it can be copied and kept, or given other ends.
pub fn open(model: &mut Model) {
    let question = model.shown().and_then(|shown| shown.integral.as_question());
    match (model.whole(), question) {
        (Some(Sought::Value(value, _)), _) => integrate::open(model, value.recipe.clone()),
        (_, Some(question)) => {
            integrate::open(model, Recipe::Integrate(question));
            integrate::ask_limits(model);
        }
        (_, None) => model.say("There is no integrand here to take between two ends."),
    }
}
