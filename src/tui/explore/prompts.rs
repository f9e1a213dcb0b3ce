//! The fields of Explore. Each keystroke is tried out, and Enter keeps what is on screen.

use super::{Build, Studied, Study, adopt, derive, equations, refresh};
use crate::domain::Given;
use crate::formula::Expr;
use crate::integral::Method;
use crate::notation::{self, Origin, ParseError, Problem, Reader, unusual_letters};
use crate::ode::{Equation, Split, Target};
use crate::tui::form::{Complaint, Echo, InputForm, TextField, TypedInterval};
use crate::tui::model::{Model, View};
use crate::tui::overlay::{Purpose, Stage};
use crate::tui::report::Activity;

#[derive(Clone, Copy, PartialEq)]
pub enum Ask {
    H,
    Y,
    Forcing,
    Conjugate,
    /// A piece of the term with this number.
    Piece(usize),
    P,
    Q,
    Parameters,
    Interval,
    Equation,
}

impl Ask {
    fn makes_equation(self) -> bool {
        matches!(self, Self::Equation | Self::Piece(_) | Self::P | Self::Q)
    }
}

const EXAMPLE_EQUATION: &str = "such as y'' - 2x y' + 2n y = 0";

pub fn ask(model: &mut Model, ask: Ask) {
    let derivation = model.explore.row().map(|row| &row.study.derivation);
    let setting = model.shown().map(|shown| &shown.integral.setting);
    let given = derivation.map(|d| d.given.clone()).unwrap_or_default();
    let typed = match (ask, derivation.map(|d| &d.method)) {
        (Ask::H, Some(Method::H(typed))) | (Ask::Forcing, Some(Method::Forcing(typed))) => {
            notation::retyped(typed, None)
        }
        _ => String::new(),
    };
    let one = |label, example| InputForm::new([TextField::new(label, example).with(&typed)]);
    let (title, form) = match ask {
        Ask::H => ("Type an h", one("h", "any function, such as x^m sin x")),
        Ask::Y => (
            "Type a solution y",
            one("y", "it is verified to solve the equation"),
        ),
        Ask::Forcing => (
            "Forcing: the integrand will be R·y",
            one("R", "such as 1 or x^2"),
        ),
        Ask::Conjugate => (
            "The equation that h solves",
            one("equation", EXAMPLE_EQUATION),
        ),
        Ask::Piece(_) => (
            "Split a piece off the term",
            one("piece", "part of its coefficient, with its sign"),
        ),
        Ask::P => ("Transform to this p", one("p", "such as 0 or 1/x")),
        Ask::Q => ("Transform to this q", one("q", "such as 1")),
        Ask::Interval => (
            "Interval",
            InputForm::of_interval(
                setting.map(|s| s.on).or(given.on),
                model.study().and_then(|it| it.ends.as_ref()),
            ),
        ),
        Ask::Parameters => {
            let samples = setting.map_or(&given.at, |setting| &setting.at);
            let has_none = derivation.is_some_and(|d| d.equation.parameters().is_empty());
            if has_none && samples.is_empty() && given.set.is_empty() {
                return model.say("There are no parameters here.");
            }
            ("Parameters", InputForm::of_parameters(&given, samples))
        }
        Ask::Equation => return ask_equation(model, ""),
    };
    model.prompt(title, Purpose::Explore(ask), form);
}

/// With a text to start from.
pub fn ask_equation(model: &mut Model, text: &str) {
    let form = InputForm::new([
        TextField::new("equation", EXAMPLE_EQUATION).with(text),
        TextField::new("name", "optional").of_words(),
        TextField::new(
            "variable",
            "optional: such as t, where the equation does not show it",
        ),
    ]);
    model.prompt("Your own equation", Purpose::Explore(Ask::Equation), form);
    answer(model, Ask::Equation, Stage::Typed);
}

pub fn answer(model: &mut Model, ask: Ask, stage: Stage) {
    let study = model.explore.row().map(|row| row.study.clone());
    let Some(form) = model.form() else {
        return refresh(model);
    };
    let name = form.text(1).trim().to_owned();
    let build = match read(form, ask, study) {
        Ok(Some(build)) => build,
        Ok(None) => {
            form.echo = None;
            if stage == Stage::Accepted {
                model.overlay = None;
            }
            return refresh(model);
        }
        Err(complaint) => {
            model.jobs.abandon(View::Explore);
            return model.object(complaint);
        }
    };
    derive(model, build, move |model, outcome| {
        // A new equation is welcome even if its first fragment gives nothing.
        let outcome = outcome.and_then(|outcome| match outcome.derived {
            Err(error) if !ask.makes_equation() => Err(error),
            _ => Ok(outcome),
        });
        match outcome {
            Ok(outcome) if stage == Stage::Accepted => accept(model, ask, &name, outcome),
            Ok(outcome) => model.explore.outcome = Some(outcome),
            Err(error) => {
                let focus = model
                    .form()
                    .filter(|_| ask == Ask::Parameters)
                    .map(|f| f.focus);
                model.object(Complaint::about(focus.unwrap_or(0), error));
            }
        }
    });
}

fn accept(model: &mut Model, ask: Ask, name: &str, outcome: Studied) {
    model.overlay = None;
    match ask {
        Ask::Equation => equations::add_own(model, name, outcome),
        Ask::Piece(_) => equations::add_draft(model, "split", outcome),
        Ask::P => equations::add_draft(model, "other p", outcome),
        Ask::Q => equations::add_draft(model, "other q", outcome),
        _ => adopt(model, outcome),
    }
}

/// Parses and echoes the text. Nothing if there is nothing to try.
fn read(form: &mut InputForm, ask: Ask, study: Option<Study>) -> Result<Option<Build>, Complaint> {
    let mut study = match (ask, study) {
        (Ask::Equation, _) => return read_own(form),
        (_, Some(study)) => study,
        (_, None) => return Ok(None),
    };
    study.pick = study.pick.same_h();
    let Equation { var, .. } = &study.derivation.equation;
    let met = unusual_letters(study.derivation.equation.parameters());
    let mut reader = Reader::new(Origin::Explorer)
        .beside(met)
        .with_variable(Some(var.clone()));
    match ask {
        Ask::Parameters => {
            let derivation = &mut study.derivation;
            derivation.given =
                form.read_parameters(&derivation.equation.var, derivation.given.clone())?;
        }
        Ask::Interval => {
            (study.derivation.given.on, study.ends) =
                match form.read_extent(&study.derivation.equation.var)? {
                    Some(TypedInterval::Working(on)) => (Some(on), None),
                    Some(TypedInterval::Between(ends)) => (study.derivation.given.on, Some(ends)),
                    None => (None, None),
                };
        }
        Ask::Conjugate => {
            let Some(other) = read_equation(form, |text| reader.second_equation(text))? else {
                return Ok(None);
            };
            let activity = Activity::Reading(other.formula.clone(), other.var.clone());
            return Ok(Some(Build::new(activity, move || {
                let other = Equation::from_formula(&other.formula, &other.var)?;
                study.choose(Method::Conjugate(other.into()));
                study.guesses.method = reader.reading().to_vec();
                Ok(study)
            })));
        }
        _ => {
            let Some(typed) = form.read(0, |text| reader.formula(text))? else {
                return Ok(None);
            };
            let label = form.fields.first().map_or("", |field| field.label);
            form.echo = Some(Echo::Equalities(vec![(Expr::symbol(label), typed.clone())]));
            return Ok(Some(with_formula(study, ask, typed, reader.reading())));
        }
    }
    Ok(Some(Build::ready(study)))
}

fn with_formula(mut study: Study, ask: Ask, typed: Expr, reading: &[String]) -> Build {
    match ask {
        Ask::Piece(term) => return Build::split(study.read_as(reading), term, Split::Piece(typed)),
        Ask::P => return Build::transformed(study.read_as(reading), Target::P(typed)),
        Ask::Q => return Build::transformed(study.read_as(reading), Target::Q(typed)),
        Ask::Y => {
            (study.derivation.y, study.guesses.y) = (Some(typed), reading.to_vec());
            return Build::ready(study);
        }
        Ask::Forcing => study.choose(Method::Forcing(typed)),
        _ => study.choose(Method::H(typed)),
    }
    study.guesses.method = reading.to_vec();
    Build::ready(study)
}

/// The form of [`ask_equation`].
fn read_own(form: &mut InputForm) -> Result<Option<Build>, Complaint> {
    let reader = Reader::new(Origin::Explorer);
    let var = form.read(2, |text| reader.variable(text))?;
    let mut reader = reader.with_variable(var);
    let Some(problem) = read_equation(form, |text| reader.equation(text))? else {
        return Ok(None);
    };
    let given = Given {
        on: form.read(0, |_| reader.interval(&problem, None))?.flatten(),
        facts: problem.facts,
        ..Given::default()
    };
    let activity = Activity::Reading(problem.formula.clone(), problem.var.clone());
    Ok(Some(Build::new(activity, move || {
        let equation = Equation::from_formula(&problem.formula, &problem.var)?;
        let mut study = Study::of(equation.completed(&given)?).read_as(reader.reading());
        study.derivation.given = given;
        Ok(study)
    })))
}

fn read_equation(
    form: &mut InputForm,
    read: impl FnOnce(&str) -> Result<Problem, ParseError>,
) -> Result<Option<Problem>, Complaint> {
    let problem = form.read(0, read)?;
    if let Some(Problem { formula, .. }) = &problem {
        form.echo = Some(Echo::Equalities(vec![(formula.clone(), Expr::int(0))]));
    }
    Ok(problem)
}
