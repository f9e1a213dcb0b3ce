//! The Integrate view: an integrand gets its antiderivative, its definite integral or its reduction
//! formula, or both sides get a verdict.

mod fields;
mod response;

use fields::{ANTIDERIVATIVE, INTEGRAND, LIMITS, PARAMETER, fields, parameter_field};
pub use response::Response;
use response::solve;

use super::command::{Command, Direction};
use super::form::{Complaint, Echo, InputForm, TypedInterval, written_ends};
use super::model::{Model, View};
use super::overlay::{Purpose, Stage};
use super::report::reportable;
use super::shown::{Shown, attempt, on_piece};
use super::{drafts, explore};
use crate::budget::Budget;
use crate::domain::Given;
use crate::formula::{Expr, Setting, Symbol};
use crate::integral::{Question, Recipe};
use crate::notation::retyped;
use crate::ode::MathError;

pub struct Integrate {
    pub form: InputForm,
    pub editing: bool,
    pub given: Given,
    pub outcome: Option<Response>,
    /// Whether the outcome is that of the present text.
    answered: bool,
    pub shows_steps: bool,
}

impl Integrate {
    pub fn new() -> Self {
        Self {
            form: fields(["", "", "", ""]),
            editing: true,
            given: Given::default(),
            outcome: None,
            answered: false,
            shows_steps: false,
        }
    }

    pub fn shown(&self) -> Option<&Shown> {
        match self.outcome.as_ref()? {
            Response::Found(shown, _) => Some(shown),
            Response::NotFound(..) | Response::NoValue(..) => None,
        }
    }

    pub fn setting(&self) -> Option<&Setting> {
        match self.outcome.as_ref()? {
            Response::Found(shown, _) => Some(&shown.integral.setting),
            Response::NotFound(failure, ..) => Some(&failure.setting),
            Response::NoValue(lack, ..) => Some(&lack.setting),
        }
    }

    pub fn is_outdated(&self) -> bool {
        self.outcome.is_some() && !self.answered
    }
}

pub fn update(model: &mut Model, command: Command) {
    let view = &mut model.integrate;
    let setting = view.setting();
    match command {
        Command::Back if !view.editing => view.shows_steps = false,
        Command::Back => view.editing = false,
        Command::Accept if view.editing => view.editing = view.form.complaint.is_some(),
        Command::Accept | Command::Piece(_) if view.is_outdated() => view.editing = true,
        Command::Accept => open_in_explore(model),
        Command::Search => (view.editing, view.form.focus) = (true, INTEGRAND),
        Command::Piece(direction) => move_to_piece(model, direction),
        Command::Parameters => {
            let samples = setting.map_or(&view.given.at, |setting| &setting.at);
            let form = InputForm::of_parameters(&view.given, samples);
            let purpose = Purpose::Parameters(view.given.clone());
            model.prompt("Parameters", purpose, form);
        }
        Command::Limits => ask_limits(model),
        Command::Interval if !view.form.text(LIMITS).trim().is_empty() => ask_limits(model),
        Command::Reduce => ask_reduction(model),
        Command::Steps => {
            view.shows_steps = !view.shows_steps;
            refresh(model);
        }
        Command::Interval => {
            let form = InputForm::of_interval(setting.map(|s| s.on).or(view.given.on), None);
            let purpose = Purpose::Interval(view.given.clone());
            model.prompt("Interval", purpose, form);
        }
        Command::Edit(_) | Command::Paste(_) | Command::Field(_) | Command::Move(_) => {
            view.editing = true;
            let changed = match command {
                Command::Move(motion) => drafts::recall(model, motion),
                _ => view.form.edit(&command),
            };
            if changed {
                refresh(model);
            }
        }
        _ => {}
    }
    let Integrate { form, editing, .. } = &mut model.integrate;
    if !*editing && form.text(PARAMETER).trim().is_empty() {
        form.fields.truncate(PARAMETER);
        form.focus = form.focus.min(LIMITS);
    }
}

pub fn ask_limits(model: &mut Model) {
    (model.integrate.editing, model.integrate.form.focus) = (true, LIMITS);
}

/// At first in the parameter that most looks like an index.
fn ask_reduction(model: &mut Model) {
    let view = &mut model.integrate;
    if view.form.fields.len() == PARAMETER {
        let parameters = view.setting().into_iter().flat_map(|it| it.at.keys());
        let likely = parameters.min_by_key(|it| !matches!(it.name(), "m" | "n"));
        let Some(field) = likely.map(|it| parameter_field(it.name())) else {
            return model.say("A reduction formula needs a parameter, as the m of x^m Ai(x).");
        };
        view.form.fields.push(field);
    }
    (view.editing, view.form.focus) = (true, PARAMETER);
    refresh(model);
}

pub fn ask_identity(model: &mut Model) {
    let view = &mut model.integrate;
    view.editing = true;
    view.form.focus = if view.form.text(INTEGRAND).is_empty() {
        INTEGRAND
    } else {
        ANTIDERIVATIVE
    };
    model.view = View::Integrate;
    model.say("Type the integrand, then Tab and the antiderivative to check.");
}

/// Shows a question from another view.
pub fn open(model: &mut Model, recipe: Recipe) {
    let (question, antiderivative, ends, parameter) = match recipe {
        Recipe::Derive(derivation) => return explore::open(model, derivation, 0),
        Recipe::Integrate(question) => (question, None, None, None),
        Recipe::Check(question, claimed) => (question, Some(claimed), None, None),
        Recipe::Definite(question, ends) => (question, None, Some(ends), None),
        Recipe::Reduce(question, parameter) => (question, None, None, Some(parameter)),
    };
    let Question {
        integrand,
        var,
        unnamed,
        ..
    } = &question;
    let left_side = unnamed
        .as_ref()
        .map(|it| it.equation.formula(it.name.name()));
    let text = |formula: Option<&Expr>, var| formula.map(|it| retyped(it, var)).unwrap_or_default();
    let mut form = fields([
        &retyped(integrand, unnamed.is_none().then_some(var)),
        &text(antiderivative.as_ref(), None),
        &text(left_side.as_ref(), Some(var)),
        &ends.as_ref().map(written_ends).unwrap_or_default(),
    ]);
    form.fields
        .extend(parameter.map(|it| parameter_field(it.name())));
    model.integrate = Integrate {
        form,
        editing: false,
        given: question.given,
        ..Integrate::new()
    };
    model.view = View::Integrate;
    refresh(model);
}

pub fn give(model: &mut Model, given: Given) {
    model.integrate.given = given;
    refresh(model);
}

fn variable(model: &Model) -> Symbol {
    match &model.integrate.form.echo {
        Some(Echo::Integral(_, var)) => var.clone(),
        _ => Symbol::new("x"),
    }
}

pub fn give_parameters(model: &mut Model, before: Given) -> Result<(), Complaint> {
    let var = variable(model);
    if let Some(form) = model.form() {
        let given = form.read_parameters(&var, before)?;
        give(model, given);
    }
    Ok(())
}

/// Ends that are no working interval become the limits, once they are accepted.
pub fn give_interval(model: &mut Model, before: Given, stage: Stage) -> Result<(), Complaint> {
    let var = variable(model);
    let Some(form) = model.form() else {
        return Ok(());
    };
    let on = match form.read_extent(&var)? {
        Some(TypedInterval::Working(on)) => Some(on),
        Some(TypedInterval::Between(_)) if stage == Stage::Accepted => {
            let typed = form.fields[0].input.clone();
            model.integrate.form.fields[LIMITS].input = typed;
            before.on
        }
        Some(TypedInterval::Between(_)) => before.on,
        None => None,
    };
    give(model, Given { on, ..before });
    Ok(())
}

fn refresh(model: &mut Model) {
    model.jobs.abandon(View::Integrate);
    model.rewind();
    let view = &mut model.integrate;
    (view.form.complaint, view.answered) = (None, false);
    match view.read(&model.explore.catalogue) {
        Err(complaint) => view.form.complaint = Some(complaint),
        // Clearing the field starts afresh, so that an old interval does not haunt a new integrand.
        Ok(None) => {
            (view.outcome, view.form.echo) = (None, None);
            view.given = Given::default();
        }
        Ok(Some(request)) => {
            model
                .jobs
                .ask(View::Integrate, |budget, _| solve(request, budget), show)
        }
    }
}

fn show(model: &mut Model, outcome: Result<Response, MathError>) {
    let view = &mut model.integrate;
    match outcome {
        Ok(outcome) => (view.outcome, view.answered) = (Some(outcome), true),
        Err(error) => view.form.complaint = Some(Complaint::about(view.form.focus, error)),
    }
}

fn move_to_piece(model: &mut Model, direction: Direction) {
    let shown = model.integrate.shown().cloned();
    let Some((piece, shown)) = shown.and_then(|s| Some((s.neighbouring_piece(direction)?, s)))
    else {
        return model.say("The interval is in one piece. i changes it.");
    };
    let with_steps = model.integrate.shows_steps;
    let work = move |budget: &Budget| {
        let mut recipe = shown.integral.recipe.clone();
        recipe.given_mut().on = Some(piece);
        let moved = attempt(budget, || on_piece(&shown.integral, piece))
            .map_err(|error| reportable(error, &recipe))?;
        let steps = with_steps
            .then(|| budget.run(|| moved.steps()))
            .transpose()?;
        Ok(Response::Found(
            Shown::numbered(moved, shown.paper).into(),
            steps.unwrap_or_default(),
        ))
    };
    model
        .jobs
        .ask(View::Integrate, move |budget, _| work(budget), show);
}

fn open_in_explore(model: &mut Model) {
    match model
        .integrate
        .shown()
        .map(|shown| shown.integral.instance.clone())
    {
        Some(Some(derivation)) => explore::open(model, derivation, 0),
        Some(None) => {
            model.say("No h is known for this result, so it cannot be explored. e edits it.")
        }
        None => model.integrate.editing = true,
    }
}
