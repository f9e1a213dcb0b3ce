//! The Integrate view: an integrand gets its antiderivative, its definite integral or its reduction
//! formula, or both sides get a verdict.

use super::command::{Command, Direction};
use super::form::{Complaint, Echo, InputForm, TextField, TypedInterval, written_ends};
use super::model::{Model, View};
use super::overlay::{Purpose, Stage};
use super::shown::{Curve, Shown, attempt, curve, on_piece, reportable};
use super::{drafts, explore};
use crate::budget::Budget;
use crate::check::Numerical;
use crate::domain::Given;
use crate::formula::{Ends, Expr, Setting, Symbol};
use crate::integral::{
    self, Evaluation, Integration, Question, Recipe, Step, Unevaluated, Unintegrated, Unnamed,
};
use crate::notation::{
    Origin, ParseError, Reader, Statement, parse_letters, retyped, unusual_letters,
};
use crate::ode::{Equation, MathError};
use crate::store::{Catalogue, NamedEquation};

const INTEGRAND: usize = 0;
const ANTIDERIVATIVE: usize = 1;
const EQUATION: usize = 2;
const LIMITS: usize = 3;
/// The form has this field only while a reduction is asked for.
const PARAMETER: usize = 4;

pub struct Integrate {
    pub form: InputForm,
    pub editing: bool,
    pub given: Given,
    pub outcome: Option<Response>,
    /// Whether the outcome is that of the present text.
    answered: bool,
    pub shows_steps: bool,
}

pub enum Response {
    /// The steps are empty unless they are on screen.
    Found(Box<Shown>, Vec<Step>),
    /// With the curve of the integrand, and the guesses at its text.
    NotFound(Box<Unintegrated>, Curve, Vec<String>),
    NoValue(Box<Unevaluated>, Curve, Vec<String>),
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

    /// What the fields ask, echoed.
    fn read(&mut self, catalogue: &Catalogue) -> Result<Option<IntegrateRequest>, Complaint> {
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

struct IntegrateRequest {
    question: Question,
    /// The left side of the equation for the integrand's unknown.
    equation: Option<Expr>,
    aim: Aim,
    with_steps: bool,
    reading: Vec<String>,
}

enum Aim {
    Antiderivative,
    Check(Expr),
    Between(Ends),
    Reduction(Symbol),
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

fn fields([integrand, antiderivative, equation, limits]: [&str; 4]) -> InputForm {
    InputForm::new([
        TextField::new("integrand", "such as x^3 J0(x)").with(integrand),
        TextField::new("antiderivative", "optional: type one to have it checked")
            .with(antiderivative),
        TextField::new("where", "optional: an equation for a y in the integrand").with(equation),
        TextField::new("limits", "optional: such as 0..1, 0..R or -inf..inf").with(limits),
    ])
}

fn parameter_field(text: &str) -> TextField {
    TextField::new("reduce in", "a parameter, or nothing for no reduction")
        .of_words()
        .with(text)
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

fn solve(request: IntegrateRequest, budget: &Budget) -> Result<Response, MathError> {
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
        let equation = attempt(budget, || Equation::from_formula(&left_side, &question.var))?;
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
