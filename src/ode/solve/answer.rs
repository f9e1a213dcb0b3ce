//! All that `solve` says of an equation: a basis, a particular solution, the solution that has the
//! given values, and the conditions of each.

use super::class::{Class, class};
use super::initial::{self, Unmet};
use super::polynomial::Polynomial;
use super::problem::{Posed, SolveRequest};
use super::{Basis, OdeSolution, monic, particular, quadrature};
use crate::domain::{Given, Subject, are_real, complex_remark, cut_remark};
use crate::formula::{Condition, Expr, Interval, Setting};
use crate::normal::Tower;
use crate::ode::{MathError, Operator};
use crate::present::without_constant;
use crate::proof::prove_basis;

pub struct Answer {
    /// Of the equation without its right-hand side.
    pub basis: Basis,
    /// Where all of the basis are solutions, and independent.
    pub conditions: Vec<Condition>,
    pub particular: Option<OdeSolution>,
    /// The one with the question's values.
    pub solution: Option<Result<OdeSolution, Unmet>>,
    /// What the first solution becomes at whole values of a parameter.
    pub polynomial: Option<Polynomial>,
    /// Of an equation with a numerical solution.
    pub class: Option<Class>,
    /// A sentence for each change to the request, and on complex solutions.
    pub reading: Vec<String>,
}

pub fn solve(question: &SolveRequest, given: &Given) -> Result<Answer, MathError> {
    let answer = solve_asked(question, given, given.on)?;
    // The usual interval may lie across a singular point from the initial one.
    let is_closed = answer.basis.formulas().len() == answer.basis.solutions.len();
    let x = match &answer.solution {
        _ if given.on.is_some() => None,
        Some(Err(Unmet::Beyond(x))) => Some(*x),
        Some(Ok(found)) if is_closed => found.numerical.as_ref().map(|it| it.start()),
        _ => None,
    };
    let Some(x) = x.filter(|x| x.is_finite()) else {
        return Ok(answer);
    };
    let reach = if x == 0.0 {
        0.5
    } else {
        (x.abs() / 2.0).min(0.5)
    };
    let mut near = given.clone();
    near.on = Some(Interval {
        lo: x - reach,
        hi: x + reach,
    });
    let rank = |answer: &Answer| Some(answer.solution.as_ref()?.as_ref().ok()?.numerical.is_none());
    let near = solve_asked(question, &near, None).ok();
    Ok(near.filter(|it| rank(it) > rank(&answer)).unwrap_or(answer))
}

/// `asked` is the user's own interval.
fn solve_asked(
    question: &SolveRequest,
    given: &Given,
    asked: Option<Interval>,
) -> Result<Answer, MathError> {
    let problem = Posed::new(question, given)?;
    let mut basis = problem.basis(&question.var, given)?;
    let (setting, coefficients) = (&basis.setting, problem.coefficients(&basis));
    let (formulas, closed) = (problem.formulas(), basis.formulas());
    let numerical = closed.len() < basis.solutions.len();
    let outcome = prove_basis(problem.premises(setting), &coefficients, &closed, numerical);
    let particular = (!problem.right.is_zero()).then(|| particular::solve(&problem, &basis));
    let particular = particular.transpose()?;
    let excluded = match numerical {
        true => Given::suspects(setting),
        false => {
            let own = particular.iter().flat_map(|it| it.conditions.clone());
            Given::excluded(
                &Vec::from_iter(outcome.conditions.iter().cloned().chain(own)),
                setting,
            )
        }
    };
    if let Some(special) = given.specialised(&excluded, setting) {
        return solve_asked(question, &special, asked);
    }
    let solution = (!problem.values.is_empty())
        .then(|| initial::solve(&problem, &basis, &outcome.conditions, particular.as_ref()));

    let subjects =
        [("the equation", &formulas), ("a solution", &closed)].map(|(words, all)| Subject {
            words,
            formulas: all.clone(),
        });
    let cut = asked.and_then(|asked| cut_remark(asked, setting, &subjects));
    let complex = complex_remark(&formulas, &closed, setting).map(|remark| {
        match are_real(&closed, setting) {
            true => remark,
            false => remark + " Its real and imaginary parts are solutions too.",
        }
    });
    let polynomial = closed.first().and_then(|h| Polynomial::of(h, setting));
    let (class, integrand) = match numerical {
        true => remarks_on_numerical(&problem, setting, closed.first().copied())?,
        false => (None, None),
    };

    let values = given.conditions(&question.symbols());
    let conditions = [values.clone(), outcome.conditions].concat();
    let mut each = outcome.each.into_iter();
    for solution in &mut basis.solutions {
        (solution.proved, solution.conditions) = match each.next() {
            Some(own) => (own.proved, [values.clone(), own.conditions].concat()),
            None => {
                solution.integrands.extend(integrand.clone());
                (false, conditions.clone())
            }
        };
    }
    let with_values = |solution: OdeSolution| OdeSolution {
        conditions: match solution.numerical {
            Some(_) => conditions.clone(),
            None => [values.clone(), solution.conditions].concat(),
        },
        ..solution
    };
    Ok(Answer {
        particular: particular.map(with_values),
        solution: solution.map(|it| it.map(with_values)),
        basis,
        conditions,
        polynomial,
        class,
        reading: cut.into_iter().chain(complex).collect(),
    })
}

/// The class, and the 1/(f y₁²) that gives a second solution.
fn remarks_on_numerical(
    problem: &Posed,
    setting: &Setting,
    first: Option<&Expr>,
) -> Result<(Option<Class>, Option<Expr>), MathError> {
    let tower = Tower::new(setting).keeping_high_degrees();
    let [q, p] = &monic(&tower, &problem.terms)?.0[..] else {
        return Ok((None, None));
    };
    let integrand = first.and_then(|h| quadrature::integrand(&tower, p, &tower.read(h).ok()?));
    let (p, q) = (p.clone(), q.clone());
    Ok((
        class(&Operator { p, q }.invariant()),
        integrand.map(|it| without_constant(&tower, &it).0),
    ))
}
