//! `fragmint integrate`, `fragmint reduce` and `fragmint check`

use serde::Serialize;

use super::args::{CheckArgs, IntegrateArgs, ReduceArgs};
use super::failure::{Failure, Status};
use super::input::Arguments;
use super::{CommandResult, Session, definite};
use crate::export::{Block, Passage, Statement, Tone, assured, json, place};
use crate::formula::Expr;
use crate::integral::{self, Integral, Integration, Question, Unnamed};
use crate::notation::Problem;

pub fn run(session: &Session, args: &IntegrateArgs) -> CommandResult {
    let mut arguments = Arguments::new(&args.setting)?;
    let (mut problem, unnamed) = read(
        session,
        &mut arguments,
        &args.integrand,
        None,
        args.equation.as_deref(),
    )?;
    require_open(&problem, &args.integrand)?;
    let options = args.from.as_deref().zip(args.to.as_deref());
    let ends = arguments.ends(&mut problem, &args.integrand, options)?;
    let question = question(&mut arguments, problem, unnamed, &args.integrand)?;
    if let Some(ends) = ends {
        return definite::run(session, args, &arguments, &question, &ends);
    }
    match integral::integrate(&question, &session.budget)? {
        Integration::Found(mut found) => {
            arguments.annotate(&mut found);
            let remark = found
                .remainder
                .as_ref()
                .map(|_| "Only a part integrates".to_owned());
            let item = session.exported(&found, args.steps)?.with_remark(remark);
            let echo = echo(&question, &found, &found.antiderivative);
            session.print_results(echo, &[item])?;
            session.conclude(&[*found], &args.keep)
        }
        Integration::NotFound(failure) => {
            session.print(
                || vec![not_found(&question, &failure, &arguments)],
                || NotFound::new(&failure, &arguments),
            )?;
            let status = if failure.why.is_impossible() {
                Status::No
            } else {
                Status::Undecided
            };
            Err(Failure::new(status, &failure.why))
        }
    }
}

pub fn reduce(session: &Session, args: &ReduceArgs) -> CommandResult {
    let mut arguments = Arguments::new(&args.setting)?;
    let parameter = arguments.parameter(&args.parameter)?;
    let (problem, unnamed) = read(
        session,
        &mut arguments,
        &args.integrand,
        None,
        args.equation.as_deref(),
    )?;
    require_open(&problem, &args.integrand)?;
    let question = question(&mut arguments, problem, unnamed, &args.integrand)?;
    let mut result = session.work(|| integral::reduction(&question, &parameter))?;
    arguments.annotate(&mut result);
    session.print_results(None, &[session.exported(&result, false)?])?;
    session.conclude(&[result], &args.keep)
}

pub fn check(session: &Session, args: &CheckArgs) -> CommandResult {
    let mut arguments = Arguments::new(&args.setting)?;
    let (typed, equation) = (args.antiderivative.as_deref(), args.equation.as_deref());
    let (problem, unnamed) = read(session, &mut arguments, &args.integrand, typed, equation)?;
    let right_side = problem.antiderivative.clone();
    let question = question(&mut arguments, problem, unnamed, &args.integrand)?;
    let antiderivative = right_side.ok_or_else(|| {
        let help = "give it as a second argument, or after `=` in a whole integral".to_owned();
        Failure::bad_input("the antiderivative is missing").help(help)
    })?;
    let mut result = integral::verify(&question, &antiderivative, &session.budget)?;
    arguments.annotate(&mut result);
    let echo = echo(&question, &result, &antiderivative);
    session.print_results(echo, &[session.exported(&result, false)?])?;
    session.conclude(&[result], &args.keep)
}

/// With the right side, from either argument.
fn read(
    session: &Session,
    arguments: &mut Arguments,
    integrand: &str,
    right_side: Option<&str>,
    equation: Option<&str>,
) -> Result<(Problem, Option<Unnamed>), Failure> {
    let unnamed = equation.map(|text| arguments.unnamed(session, text, integrand));
    let unnamed = unnamed.transpose()?;
    Ok((arguments.integral(integrand, right_side)?, unnamed))
}

fn require_open(problem: &Problem, text: &str) -> Result<(), Failure> {
    if problem.antiderivative.is_none() {
        return Ok(());
    }
    let help = match problem.limits {
        Some(_) => "give the integral alone, and compare the values",
        None => "`fragmint check` decides whether it is true",
    };
    let failure = Failure::bad_input("this integral has a right side already");
    Err(failure.at_all_of("", text).help(help.to_owned()))
}

fn question(
    arguments: &mut Arguments,
    problem: Problem,
    unnamed: Option<Unnamed>,
    text: &str,
) -> Result<Question, Failure> {
    arguments.adopt(&problem, "", text)?;
    let mut given = arguments.given(&problem.var)?;
    if let Some(Unnamed { equation, .. }) = &unnamed {
        given = given.or(&equation.at, equation.on);
    }
    Ok(Question {
        given,
        integrand: problem.formula,
        var: problem.var,
        unnamed,
    })
}

/// The integrand as it was read, unless the result shows it so.
fn echo(question: &Question, result: &Integral, right_side: &Expr) -> Option<Passage> {
    let statement = if result.antiderivative != *right_side {
        Statement::integral(&question.integrand, right_side)
    } else if result.integrand != question.integrand {
        Statement::Formula(question.integrand.clone())
    } else {
        return None;
    };
    Some(Passage::new(
        &question.var,
        vec![Block::text("Read as"), Block::Aside(statement)],
    ))
}

fn not_found(
    question: &Question,
    failure: &integral::Unintegrated,
    arguments: &Arguments,
) -> Passage {
    let var = &question.var;
    let mut blocks = vec![
        Block::Text(
            Tone::Doubtful,
            format!("No antiderivative in {var} was found for"),
        ),
        Block::Aside(Statement::Formula(question.integrand.clone())),
    ];
    blocks.extend(arguments.notes());
    blocks.extend(failure.reading.iter().cloned().map(Block::Reading));
    blocks.extend(failure.check.definite.map(|value| {
        let (place, value) = (
            place(&failure.setting),
            assured(value, failure.check.assured),
        );
        Block::text(format!("By quadrature, its integral {place} is {value}."))
    }));
    Passage::within(&failure.setting, blocks)
}

#[derive(Serialize)]
struct NotFound {
    results: [(); 0],
    why: String,
    none_exists: bool,
    #[serde(flatten)]
    setting: json::SettingFields,
    definite: Option<json::Number>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    reading: Vec<String>,
}

impl NotFound {
    fn new(failure: &integral::Unintegrated, arguments: &Arguments) -> Self {
        Self {
            results: [],
            reading: [arguments.reading(), &failure.reading].concat(),
            why: failure.why.to_string(),
            none_exists: failure.why.is_impossible(),
            setting: (&failure.setting).into(),
            definite: failure.check.definite.map(json::Number::from),
        }
    }
}
