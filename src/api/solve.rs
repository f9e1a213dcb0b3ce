//! Solutions of linear differential equations.

use super::error::{failed, unread};
use super::{Error, ErrorKind, plain, reader, work};
use crate::domain::Given;
use crate::ode::{self, SolveRequest};

/// What solves a linear equation, in closed form.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solutions {
    /// One or two solutions of the equation without its right-hand side, as many as its order.
    pub basis: Vec<Solution>,
    /// Where all of the basis are solutions, and independent.
    pub conditions: Vec<String>,
    /// A solution with the right-hand side, if the equation has one.
    pub particular: Option<Solution>,
    /// The solution with the initial values, if the text gives some.
    pub solution: Option<Solution>,
    /// A sentence for each guess at the input and each change to the request. Mostly empty.
    pub reading: Vec<String>,
}

/// A solution that is proved by substitution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solution {
    /// In the plain syntax, as in `airyai(x)`.
    pub formula: String,
    /// Where it is a solution.
    pub conditions: Vec<String>,
}

/// Solves a linear equation of first or second order in `variable`. The text may have a
/// right-hand side and initial values, in any syntax that the command line reads.
///
/// ```
/// let found = fragmint::solve("y'' = x y", "x")?;
/// assert_eq!(found.basis[0].formula, "airyai(x)");
/// assert_eq!(found.basis[1].formula, "airybi(x)");
///
/// let found = fragmint::solve("y'' + y = 1, y(0) = 0, y'(0) = 0", "t")?;
/// assert_eq!(found.solution.unwrap().formula, "1-cos(t)");
///
/// let mathieu = fragmint::solve("y'' + (a - 2q cos(2x)) y = 0", "x");
/// assert_eq!(mathieu.unwrap_err().kind(), fragmint::ErrorKind::NotFound);
/// # Ok::<(), fragmint::Error>(())
/// ```
///
/// # Errors
///
/// If the input cannot be read, is past a limit or is no such equation, or if a part of the
/// answer has no proved closed form. The command line then still gives numerical solutions.
pub fn solve(equation: &str, variable: &str) -> Result<Solutions, Error> {
    work(|budget| {
        let mut reader = reader(variable)?;
        let problem = reader.initial_value_problem(equation).map_err(unread)?;
        let given = Given {
            on: reader.interval(&problem, None).map_err(unread)?,
            facts: problem.facts,
            ..Given::default()
        };
        let question = SolveRequest {
            formula: problem.formula,
            var: problem.var,
            values: problem.initial_values,
        };
        let answer = budget.run(|| ode::solve(&question, &given));
        let answer = answer.map_err(failed)?.map_err(failed)?;
        let fitted = answer.solution.transpose().map_err(|why| {
            let message = format!("the initial values were not met: {why}");
            Error::new(ErrorKind::NotFound, message)
        })?;
        Ok(Solutions {
            basis: (answer.basis.solutions.iter().map(closed)).collect::<Result<_, _>>()?,
            conditions: plain(&answer.conditions),
            particular: answer.particular.as_ref().map(closed).transpose()?,
            solution: fitted.as_ref().map(closed).transpose()?,
            reading: [reader.reading(), &answer.reading].concat(),
        })
    })
}

fn closed(solution: &ode::OdeSolution) -> Result<Solution, Error> {
    match solution.numerical.is_none() && solution.proved {
        true => Ok(Solution {
            formula: solution.h.to_string(),
            conditions: plain(&solution.conditions),
        }),
        false => Err(Error::new(
            ErrorKind::NotFound,
            "no proved closed form was found",
        )),
    }
}
