//! `fragmint sweep`

use indicatif::{ProgressBar, ProgressStyle};

use super::args::SweepArgs;
use super::failure::{Failure, Status};
use super::input::Arguments;
use super::{CommandResult, Session};
use crate::domain::Given;
use crate::export::{Block, Exported, Passage, Statement};
use crate::formula::Expr;
use crate::integral::{self, Derivation, Integral, Method, Progress, Recipe, SweepRequest};
use crate::ode::{Equation, Severity};
use crate::store::{NamedEquation, mention};

pub fn run(session: &Session, args: &SweepArgs) -> CommandResult {
    let mut arguments = Arguments::new(&args.setting)?;
    let search = search(session, args, &mut arguments)?;
    let bar = progress_bar();
    let report = |progress: Progress| {
        bar.set_length(progress.total as u64);
        bar.set_position(progress.done as u64);
    };
    let sweep = integral::sweep(&search, &session.budget, &report);
    bar.finish_and_clear();
    let mut sweep = sweep.map_err(|error| {
        let mut equations = search.equations.iter();
        let in_file = equations.find_map(|equation| session.blame_file(equation, &error));
        in_file.unwrap_or_else(|| error.into())
    })?;
    sweep
        .results
        .iter_mut()
        .for_each(|result| arguments.annotate(result));
    let found = sweep.results.len();
    let shown = &sweep.results[..args.top.map_or(found, |top| top.get().min(found))];
    let items = (1..).zip(shown).map(|(place, result)| {
        let paper = mention(result);
        let origin = args.all.then(|| origin(session, result)).flatten();
        let words = origin
            .into_iter()
            .chain(paper.is_none().then_some("not in the paper"));
        let remark = Some(words.collect::<Vec<_>>().join("; ")).filter(|words| !words.is_empty());
        Exported::from(result)
            .mentioned(paper)
            .placed(place)
            .with_remark(remark)
    });
    let echo = search
        .equations
        .first()
        .filter(|_| !args.all)
        .map(|equation| {
            let text = match shown.len() {
                top if top < found => format!("The simplest {top} of {found} integrals from"),
                _ => format!("{found} integrals, simplest first, from"),
            };
            let equation_block = Block::Aside(Statement::equation(equation.formula("y")));
            Passage::new(&equation.var, vec![Block::text(text), equation_block])
        });
    session.print_results(echo, &items.collect::<Vec<_>>())?;
    let stops = sweep.unfinished.sentences();
    for stop in &stops {
        session.console.tell(&format!("warning: {stop}"));
    }
    match (stops.is_empty(), found) {
        (true, 0) => Err(Failure::new(Status::No, "the search found no integral")),
        (true, _) => Ok(session.status(shown)),
        (false, _) => Ok(Status::Undecided),
    }
}

fn search(
    session: &Session,
    args: &SweepArgs,
    arguments: &mut Arguments,
) -> Result<SweepRequest, Failure> {
    // The further equations have so many parameters that each is a search of its own.
    let entries = || session.catalogue().main();
    let equations: Vec<Equation> = match &args.equation {
        Some(text) => vec![arguments.equation(session, text)?],
        None => entries()
            .filter(|entry| is_sound(session, entry))
            .map(|entry| arguments.clone().equation(session, &entry.id))
            .collect::<Result<_, _>>()?,
    };
    let mut given = Given::default();
    for equation in &equations {
        given = arguments.given(&equation.var)?;
    }
    let conjugates = || entries().map(|entry| entry.equation.clone()).collect();
    Ok(SweepRequest {
        equations,
        both_solutions: args.both,
        conjugates: args.conjugates.then(conjugates).unwrap_or_default(),
        given,
    })
}

/// A wrong y or f in the user's file leaves that entry out, and does not stop the search.
fn is_sound(session: &Session, entry: &NamedEquation) -> bool {
    let trial = Derivation {
        equation: entry.equation.clone(),
        y: None,
        method: Method::H(Expr::int(1)),
        given: Given::default(),
    };
    match entry.own.then(|| session.work(|| integral::derive(&trial))) {
        Some(Err(error)) if error.severity() == Severity::BadInput => {
            let in_file = session.catalogue().blame(&entry.equation, &error);
            let why = in_file.map_or(error.to_string(), |fault| fault.to_string());
            session
                .console
                .tell(&format!("warning: `{}` is left out: {why}", entry.id));
            false
        }
        _ => true,
    }
}

/// The id of the equation that a result comes from. A sweep splits terms, but keeps solutions.
fn origin<'a>(session: &'a Session, result: &Integral) -> Option<&'a str> {
    let Recipe::Derive(derivation) = &result.recipe else {
        return None;
    };
    let (used, entries) = (&derivation.equation, || session.catalogue().all());
    let same_terms = entries().find(|entry| {
        (&entry.equation.p_terms, &entry.equation.q_terms) == (&used.p_terms, &used.q_terms)
    });
    let same_solutions = || {
        entries().find(|entry| {
            entry.equation.solutions == used.solutions
                && (!used.solutions.is_empty() || entry.equation.f == used.f)
        })
    };
    Some(&same_terms.or_else(same_solutions)?.id)
}

/// It draws only if standard error is a terminal.
fn progress_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("searching [{bar:40}] {pos}/{len}");
    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::no_length().with_style(style.progress_chars("=> "))
}
