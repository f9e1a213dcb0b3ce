//! The reduction formula of an integrand in one of its parameters.

use super::{Integral, IntegralKind, Question, Recipe};
use crate::antiderivative::{Telescoper, recurrence};
use crate::formula::{Expr, Symbol};
use crate::limits;
use crate::ode::MathError;
use crate::proof::Premises;

/// Its `integrand` is the sum of the shifted ones, and is judged like any other.
pub fn reduction(question: &Question, parameter: &Symbol) -> Result<Integral, MathError> {
    let (integrand, place) = question.placed()?;
    let refusal = |why| Err(MathError::NoParameter(parameter.to_string(), why));
    if *parameter == question.var {
        return refusal("it is the variable");
    } else if question.given.set.contains_key(parameter) {
        return refusal("it is set to a value");
    } else if !integrand.symbols().contains(parameter) {
        return refusal("the integrand does not have it");
    } else if (question.unnamed.iter()).any(|it| it.equation.parameters().contains(parameter)) {
        return refusal("the function's equation has it, and does not say how its solutions shift");
    }
    let premises = Premises {
        setting: &place.setting,
        facts: &[],
        unknowns: &question.unknowns(),
    };
    let tower = premises.tower();
    tower.read(&integrand)?;
    let Telescoper {
        terms,
        antiderivative,
    } = recurrence(&tower, &integrand, parameter, limits::REDUCTION_STEPS)
        .ok_or(MathError::NoReduction(limits::REDUCTION_STEPS))?;
    let sum = Expr::sum(terms.iter().rev().map(|it| &it.coefficient * &it.integrand));
    let place = place.where_regular(&[&sum, &antiderivative]);
    let numerical = question.numerical(&place);
    let recipe = Recipe::Reduce(question.clone(), parameter.clone());
    let mut integral = Integral {
        kind: IntegralKind::Reduction(terms),
        source: question.source(),
        ..Integral::new(sum, antiderivative, place, numerical, recipe)
    };
    integral.judge();
    if !integral.proved {
        return Err(MathError::NoReduction(limits::REDUCTION_STEPS));
    }
    integral.add_remarks();
    Ok(integral)
}
