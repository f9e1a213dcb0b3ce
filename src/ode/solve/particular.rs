//! A solution for the right-hand side: by the methods of `ode::Forced` term by term, since the
//! equation is linear; else as quadratures and numerical values.

use super::problem::Posed;
use super::{Basis, OdeSolution, monic};
use crate::antiderivative::{antiderivative, exp_integral};
use crate::check::NumericalSolution;
use crate::formula::{Expr, Setting};
use crate::normal::{Form, Tower};
use crate::ode::{Forced, MathError, Operator};
use crate::present::{present, shortest};
use crate::proof::{prove_solution, wronskian};

pub fn solve(problem: &Posed, basis: &Basis) -> Result<OdeSolution, MathError> {
    let (setting, tower) = (&basis.setting, &Tower::new(&basis.setting));
    let (lower, inverse) = monic(tower, &problem.terms)?;
    let right = tower.read(&problem.right)? * inverse;
    let forms = basis.closed(tower).unwrap_or_default();
    let found = match (&lower[..], &forms[..]) {
        ([q, p], _) => {
            let (p, q) = (p.clone(), q.clone());
            second_order(tower, &Operator { p, q }, &right, &forms)
        }
        (_, [y]) => (right.over(y)).and_then(|it| Some(antiderivative(tower, &it)? * y)),
        _ => None,
    };
    let closed = found.map(|h| shortest(tower, &forms.iter().fold(h, without)));
    let coefficients = problem.coefficients(basis);
    if let Some(h) = closed {
        let outcome = prove_solution(
            problem.premises(setting),
            &coefficients,
            &problem.right,
            &h,
            &[],
        );
        return Ok(OdeSolution {
            proved: outcome.proved,
            conditions: outcome.conditions,
            ..OdeSolution::closed(h)
        });
    }
    let integrands = match &forms[..] {
        [y] => Vec::from_iter(right.over(y)),
        [a, b] if let Some(scaled) = right.over(&wronskian(a, b)) => {
            vec![-(b * &scaled), a * scaled]
        }
        _ => Vec::new(),
    };
    Ok(OdeSolution {
        integrands: integrands.iter().map(|it| present(tower, it)).collect(),
        ..OdeSolution::numerical(numerical(
            &coefficients,
            &problem.right,
            setting,
            setting.on.lo,
            [0.0; 2],
        ))?
    })
}

/// For the coefficients of y, y′, …
pub fn numerical(
    coefficients: &[Expr],
    right: &Expr,
    setting: &Setting,
    start: f64,
    initial: [f64; 2],
) -> Option<NumericalSolution> {
    let (lead, lower) = coefficients.split_last()?;
    let lower: Vec<Expr> = lower.iter().map(|it| it / lead).collect();
    NumericalSolution::forced(
        &Vec::from_iter(&lower),
        &(right / lead),
        setting,
        start,
        initial,
    )
}

fn second_order(tower: &Tower, operator: &Operator, right: &Form, basis: &[Form]) -> Option<Form> {
    let f = &exp_integral(tower, &operator.p)?;
    let (forced, factor) = (Forced { tower, operator, f }, right * f);
    let whole = |factor: &Form| {
        (forced.by_any_solution(factor))
            .or_else(|| forced.by_solution(factor, basis.first()?))
            .or_else(|| forced.by_variation(factor, basis))
    };
    let by_terms = || {
        let mut terms = factor
            .terms()
            .map(|(product, c)| Form::term(c.clone(), product.clone()));
        (terms.len() > 1)
            .then(|| terms.try_fold(tower.int(0), |sum, term| Some(sum + whole(&term)?)))?
    };
    whole(&factor).or_else(by_terms)
}

/// Less the multiple of a solution y that leaves the least.
fn without(h: Form, y: &Form) -> Form {
    let options = y.terms().filter_map(|(product, c)| {
        let multiple = Form::from(h.coefficient(product).over(c)?).constant_term();
        Some(&h - y * multiple)
    });
    let lightest = options.min_by_key(Form::weight);
    lightest.filter(|it| it.weight() < h.weight()).unwrap_or(h)
}
