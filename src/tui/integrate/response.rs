//! The worker's part of Integrate: from a request to what the view shows.

use crate::budget::Budget;
use crate::check::Numerical;
use crate::formula::{Ends, Expr, Symbol};
use crate::integral::{
    self, Evaluation, Integration, Question, Recipe, Step, Unevaluated, Unintegrated, Unnamed,
};
use crate::ode::{Equation, MathError};
use crate::tui::report::{Activity, reportable};
use crate::tui::shown::{Curve, Shown, attempt, curve};

pub struct IntegrateRequest {
    pub question: Question,
    /// The left side of the equation for the integrand's unknown.
    pub equation: Option<Expr>,
    pub aim: Aim,
    pub with_steps: bool,
    pub reading: Vec<String>,
}

pub enum Aim {
    Antiderivative,
    Check(Expr),
    Between(Ends),
    Reduction(Symbol),
}

pub enum Response {
    /// The steps are empty unless they are on screen.
    Found(Box<Shown>, Vec<Step>),
    /// With the curve of the integrand, and the guesses at its text.
    NotFound(Box<Unintegrated>, Curve, Vec<String>),
    NoValue(Box<Unevaluated>, Curve, Vec<String>),
}

pub fn solve(request: IntegrateRequest, budget: &Budget) -> Result<Response, MathError> {
    let IntegrateRequest {
        mut question,
        equation,
        aim,
        with_steps,
        reading,
    } = request;
    if let Some(left_side) = equation
        && let Some(name) = left_side.unknown().cloned()
    {
        let equation = attempt(budget, || Equation::from_formula(&left_side, &question.var))
            .map_err(|error| {
                Activity::Reading(left_side, question.var.clone()).reportable(error)
            })?;
        question.unnamed = Some(Unnamed { name, equation });
    }
    let asked = question.clone();
    let recipe = match &aim {
        Aim::Antiderivative => Recipe::Integrate(asked),
        Aim::Check(right_side) => Recipe::Check(asked, right_side.clone()),
        Aim::Between(ends) => Recipe::Definite(asked, ends.clone()),
        Aim::Reduction(parameter) => Recipe::Reduce(asked, parameter.clone()),
    };
    respond(question, aim, with_steps, reading, budget).map_err(|error| reportable(error, &recipe))
}

fn respond(
    question: Question,
    aim: Aim,
    with_steps: bool,
    reading: Vec<String>,
    budget: &Budget,
) -> Result<Response, MathError> {
    let mut integral = match aim {
        Aim::Check(right_side) => integral::verify(&question, &right_side, budget)?,
        Aim::Reduction(parameter) => {
            attempt(budget, || integral::reduction(&question, &parameter))?
        }
        Aim::Between(ends) => match integral::evaluate(&question, &ends, budget)? {
            Evaluation::Found(integral) => *integral,
            Evaluation::NotFound(lack) => {
                let curve = curve(&lack.integrand, &lack.setting, &Numerical::new());
                return Ok(Response::NoValue(lack, curve, reading));
            }
        },
        Aim::Antiderivative => match integral::integrate(&question, budget)? {
            Integration::Found(integral) => *integral,
            Integration::NotFound(failure) => {
                let integrand = question.integrand.substitute(&question.given.set);
                let curve = curve(&integrand, &failure.setting, &Numerical::new());
                return Ok(Response::NotFound(failure, curve, reading));
            }
        },
    };
    integral.reading.splice(..0, reading);
    let steps = with_steps
        .then(|| budget.run(|| integral.steps()))
        .transpose()?;
    Ok(Response::Found(
        Shown::new(integral, budget).into(),
        steps.unwrap_or_default(),
    ))
}
