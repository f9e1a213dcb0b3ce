//! `fragmint derive`

use super::args::{DeriveArgs, MethodArgs};
use super::failure::{Failure, Status};
use super::input::{self, Arguments};
use super::{CommandResult, Session};
use crate::export::{Block, Passage, Statement};
use crate::formula::Expr;
use crate::integral::{self, Derivation, Method};
use crate::ode::{self, Equation, Input, Target};

pub fn run(session: &Session, args: &DeriveArgs) -> CommandResult {
    let mut arguments = Arguments::new(&args.setting)?;
    let read = arguments.equation(session, &args.equation)?;
    let given = arguments.given(&read.var)?;
    let y = (args.y.as_ref().map(|text| arguments.formula("--y=", text))).transpose()?;
    let mut derivation = Derivation {
        equation: read.clone(),
        y,
        method: Method::Energy,
        given,
    };
    let blame = |error: ode::MathError, latest| {
        let is_typed = args.y.is_some() && error.input() == Some(Input::Y);
        match session.blame_file(&read, &error).filter(|_| !is_typed) {
            Some(failure) => failure,
            None => blame(error, args, latest),
        }
    };
    if let Some((option, text, target)) = target(args, &mut arguments)? {
        // The transformation carries the equation's solutions along.
        if let Some(y) = derivation.y.take() {
            derivation.equation.solutions = vec![y];
        }
        let transformed =
            session.work(|| derivation.equation.transformed(&target, &derivation.given));
        derivation.equation = transformed.map_err(|error| blame(error, Some((option, text))))?;
    }
    derivation.method = method(session, &args.method, &derivation.equation, &mut arguments)?;
    let results = session.work(|| integral::derive(&derivation));
    let mut results = results.map_err(|error| blame(error, chosen(&args.method)))?;
    results
        .iter_mut()
        .for_each(|result| arguments.annotate(result));
    let items = results
        .iter()
        .map(|result| session.exported(result, args.steps));
    let items = items.collect::<Result<Vec<_>, _>>()?;
    let several = items.len() > 1;
    let placed = (1..)
        .zip(items)
        .map(|(place, item)| if several { item.placed(place) } else { item });
    // The steps begin with the equation themselves.
    let echo = (!args.steps).then(|| echo(&read, &derivation));
    session.print_results(echo, &placed.collect::<Vec<_>>())?;
    session.conclude(&results, &args.keep)
}

fn target<'a>(
    args: &'a DeriveArgs,
    arguments: &mut Arguments,
) -> Result<Option<(&'static str, &'a str, Target)>, Failure> {
    Ok(match (&args.to_p, &args.to_q) {
        (Some(p), _) => Some(("--to-p=", p, Target::P(arguments.formula("--to-p=", p)?))),
        (_, Some(q)) => Some(("--to-q=", q, Target::Q(arguments.formula("--to-q=", q)?))),
        _ => None,
    })
}

fn method(
    session: &Session,
    choice: &MethodArgs,
    equation: &Equation,
    arguments: &mut Arguments,
) -> Result<Method, Failure> {
    Ok(if let Some(text) = &choice.h {
        Method::H(arguments.formula("--h=", text)?)
    } else if let Some(text) = &choice.forcing {
        Method::Forcing(arguments.formula("--forcing=", text)?)
    } else if let Some(text) = &choice.conjugate {
        Method::Conjugate(Box::new(arguments.conjugate(session, text)?))
    } else if choice.energy {
        Method::Energy
    } else {
        let text = choice.drop.as_deref().unwrap_or_default();
        Method::Drop(input::term_numbers(text, equation.terms().len())?)
    })
}

/// The option that chose h, and its text.
fn chosen(choice: &MethodArgs) -> Option<(&'static str, &str)> {
    let options = [
        ("--drop=", &choice.drop),
        ("--h=", &choice.h),
        ("--forcing=", &choice.forcing),
        ("--conjugate=", &choice.conjugate),
    ];
    options
        .into_iter()
        .find_map(|(option, text)| Some((option, text.as_deref()?)))
}

/// `latest` is the argument to point at where the error names none.
fn blame(error: ode::MathError, args: &DeriveArgs, latest: Option<(&str, &str)>) -> Failure {
    let culprit = match error.input() {
        Some(Input::Equation) => Some(("", args.equation.as_str())),
        Some(Input::Y) => Some(
            args.y
                .as_deref()
                .map_or(("", args.equation.as_str()), |y| ("--y=", y)),
        ),
        Some(Input::Terms) => args.method.drop.as_deref().map(|text| ("--drop=", text)),
        None if matches!(error, ode::MathError::Setting(_)) => None,
        None => latest,
    };
    match (Failure::from(error), culprit) {
        (failure, Some((option, text))) if failure.status == Status::BadInput => {
            failure.at_all_of(option, text)
        }
        (failure, _) => failure,
    }
}

fn echo(read: &Equation, derivation: &Derivation) -> Passage {
    let equation = &derivation.equation;
    let shown = |left_side: Expr| Block::Aside(Statement::equation(left_side));
    let mut blocks = vec![Block::text("y solves"), shown(read.formula("y"))];
    if (&read.p_terms, &read.q_terms) != (&equation.p_terms, &equation.q_terms) {
        blocks[0] = Block::text("The equation");
        blocks.extend([
            Block::text("is transformed, so that y solves"),
            shown(equation.formula("y")),
        ]);
    }
    match &derivation.method {
        Method::Drop(dropped) if dropped.is_empty() => {
            blocks.push(Block::text("and so does h. That gives the Wronskian."));
        }
        Method::Drop(dropped) => {
            let terms = equation.fragment(dropped).unwrap_or_default();
            let terms = terms.iter().map(|term| term.formula("h"));
            blocks.extend([
                Block::text("and h solves the fragment"),
                shown(Expr::sum(terms)),
            ]);
        }
        Method::Conjugate(other) => blocks.extend([
            Block::text("and h comes from this equation, with the same variable and p, and its own parameters:"),
            shown(other.formula("h")),
        ]),
        Method::H(h) => blocks.push(Block::Names("and", vec![(Expr::symbol("h"), h.clone())])),
        Method::Forcing(forcing) => {
            let names = vec![(Expr::symbol("R"), forcing.clone())];
            blocks.push(Block::Names("and h makes the integrand R y, with", names));
        }
        Method::Energy => blocks.push(Block::text("and this is its energy integral.")),
    }
    Passage::new(&equation.var, blocks)
}
