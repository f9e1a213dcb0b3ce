//! The fields of Integrate, and the request that their text makes.

use super::Integrate;
use super::response::{Aim, IntegrateRequest};
use crate::domain::Given;
use crate::formula::Expr;
use crate::integral::Question;
use crate::notation::{Origin, ParseError, Reader, Statement, parse_letters, unusual_letters};
use crate::store::{Catalogue, NamedEquation};
use crate::tui::form::{Complaint, Echo, InputForm, TextField};

pub const INTEGRAND: usize = 0;
pub const ANTIDERIVATIVE: usize = 1;
pub const EQUATION: usize = 2;
pub const LIMITS: usize = 3;
/// The form has this field only while a reduction is asked for.
pub const PARAMETER: usize = 4;

impl Integrate {
    /// What the fields ask, echoed.
    pub(super) fn read(
        &mut self,
        catalogue: &Catalogue,
    ) -> Result<Option<IntegrateRequest>, Complaint> {
        let (form, given) = (&self.form, &self.given);
        let valued = given
            .set
            .keys()
            .cloned()
            .chain(unusual_letters(given.at.keys().cloned()));
        let mut reader = Reader::new(Origin::Explorer).beside(valued);
        let mut given = given.clone();
        let parameter = form.read(PARAMETER, parse_letters)?.unwrap_or_default();
        if parameter.len() > 1 {
            return Err(Complaint::about(PARAMETER, "give one parameter"));
        }
        reader = reader.beside(parameter.clone());
        let equation = form.read(EQUATION, |text| {
            reader.foresee(&form.text(INTEGRAND), text);
            read_equation(text, &mut reader, &mut given, catalogue)
        })?;
        let right_side = Some(form.text(ANTIDERIVATIVE)).filter(|text| !text.trim().is_empty());
        let problem = form.read(INTEGRAND, |text| {
            reader.integral(text, right_side.as_deref())
        })?;
        let typed = form.read(ANTIDERIVATIVE, |text| reader.formula(text))?;
        let Some(mut problem) = problem else {
            return Ok(None);
        };
        if typed.is_some() && problem.antiderivative.is_some() {
            return Err(Complaint::about(
                ANTIDERIVATIVE,
                "the integral has a right side already",
            ));
        }
        problem.antiderivative = problem.antiderivative.or(typed);
        let own = form
            .read(INTEGRAND, |_| reader.take_ends(&mut problem))?
            .flatten();
        let ends = match (own, form.read(LIMITS, |text| reader.ends(text))?) {
            (Some(_), Some(_)) => {
                return Err(Complaint::about(LIMITS, "the integral has limits already"));
            }
            (own, typed) => own.or(typed),
        };
        let aim = match (
            problem.antiderivative.clone(),
            ends,
            parameter.into_iter().next(),
        ) {
            (None, None, None) => Aim::Antiderivative,
            (Some(right_side), None, None) => Aim::Check(right_side),
            (None, Some(ends), None) => Aim::Between(ends),
            (None, None, Some(parameter)) => Aim::Reduction(parameter),
            (.., Some(_)) => {
                let message = "a reduction formula takes neither limits nor an antiderivative";
                return Err(Complaint::about(PARAMETER, message));
            }
            (Some(_), Some(_), None) => {
                return Err(Complaint::about(
                    LIMITS,
                    "an antiderivative is checked without limits",
                ));
            }
        };
        given.on = form
            .read(INTEGRAND, |_| reader.interval(&problem, given.on))?
            .flatten();
        given.facts.extend(problem.facts);
        let statement = match &aim {
            Aim::Check(right_side) => Statement::integral(&problem.formula, right_side),
            Aim::Between(ends) => Statement::Asked(problem.formula.clone(), Some(ends.clone())),
            _ => Statement::Asked(problem.formula.clone(), None),
        };
        self.form.echo = Some(Echo::Integral(statement.into(), problem.var.clone()));
        let (integrand, var) = (problem.formula, problem.var);
        Ok(Some(IntegrateRequest {
            question: Question {
                integrand,
                var,
                given,
                unnamed: None,
            },
            equation,
            aim,
            with_steps: self.shows_steps,
            reading: reader.reading().to_vec(),
        }))
    }
}

/// The left side of a listed or a typed equation, whose unknown the integrand may then have.
fn read_equation(
    text: &str,
    reader: &mut Reader,
    given: &mut Given,
    catalogue: &Catalogue,
) -> Result<Expr, ParseError> {
    let listed = catalogue
        .find(&NamedEquation::id_for(text))
        .filter(|_| NamedEquation::is_name(text));
    let left_side = match listed {
        Some(entry) => {
            let var = reader.listed_equation(
                &entry.equation.var,
                entry.equation.parameters(),
                &entry.reading,
                text,
            )?;
            *given = given.or(&entry.equation.at, entry.equation.on);
            entry.equation.renamed(&var).formula("y")
        }
        None => {
            let problem = reader.equation(text)?;
            given.on = reader.interval(&problem, given.on)?;
            given.facts.extend(problem.facts);
            problem.formula
        }
    };
    if let Some(name) = left_side.unknown() {
        reader.admit_unknown(name);
    }
    Ok(left_side)
}

pub fn fields([integrand, antiderivative, equation, limits]: [&str; 4]) -> InputForm {
    InputForm::new([
        TextField::new("integrand", "such as x^3 J0(x)").with(integrand),
        TextField::new("antiderivative", "optional: type one to have it checked")
            .with(antiderivative),
        TextField::new("where", "optional: an equation for a y in the integrand").with(equation),
        TextField::new("limits", "optional: such as 0..1, 0..R or -inf..inf").with(limits),
    ])
}

pub fn parameter_field(text: &str) -> TextField {
    TextField::new("reduce in", "a parameter, or nothing for no reduction")
        .of_words()
        .with(text)
}
