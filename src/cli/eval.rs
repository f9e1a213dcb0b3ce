//! `fragmint eval`

use serde::Serialize;

use super::args::{EvalArgs, SettingArgs};
use super::failure::{Failure, Status};
use super::input::Arguments;
use super::{CommandResult, Session};
use crate::export::{Block, Format, Passage, Statement, rounded};
use crate::formula::{Expr, Symbol};
use crate::functions::{ValueError, evaluate};
use crate::notation::{Syntax, print, unusual_letters};

pub fn run(session: &Session, args: &EvalArgs) -> CommandResult {
    let setting = SettingArgs {
        at: args.at.clone(),
        parameters: args.parameters.clone(),
        ..SettingArgs::default()
    };
    let mut arguments = Arguments::new(&setting)?;
    let formula = arguments.formula("", &args.formula)?;
    let mut samples = arguments.samples()?;
    let symbols = formula.symbols();
    let value = session.budget.run(|| evaluate(&formula, &samples))?;
    let value = value.map_err(|error| failure(error, &args.formula))?;
    if value.im != 0.0 {
        let message = format!("the value is not real: it is {}", rounded(value));
        return Err(Failure::new(Status::No, message));
    }
    let (format, number) = (session.options.format, format!("{:?}", value.re));
    if !matches!(format, Format::Pretty | Format::Json) {
        for sentence in arguments.reading() {
            session.console.tell(&format!("note: {sentence}"));
        }
        session
            .console
            .print(&(in_syntax(&number, format.syntax()) + "\n"))?;
        return Ok(Status::Done);
    }
    samples.retain(|name, _| symbols.contains(name));
    let passages = || {
        let values = samples
            .iter()
            .map(|(name, value)| (name.into(), value.clone()));
        let mut blocks = vec![
            Block::Aside(Statement::Formula(formula.clone())),
            Block::Names("at", values.collect()),
            Block::text(format!(
                "= {}",
                number.strip_suffix(".0").unwrap_or(&number)
            )),
        ];
        blocks.extend(arguments.notes());
        vec![Passage::new(&Symbol::new("x"), blocks)]
    };
    session.print(passages, || EvalReply {
        formula: formula.to_string(),
        value: value.re,
        parameters: Vec::from_iter(unusual_letters(symbols).iter().map(Symbol::to_string)),
        reading: arguments.reading(),
    })?;
    Ok(Status::Done)
}

#[derive(Serialize)]
struct EvalReply<'a> {
    formula: String,
    value: f64,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    parameters: Vec<String>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    reading: &'a [String],
}

fn failure(error: ValueError, text: &str) -> Failure {
    match &error {
        ValueError::NoValue(name) => {
            let help = format!("give it one with --at={name}=VALUE");
            let spellings = [name.to_string(), print(&Expr::from(name), Syntax::Pretty)];
            let span = spellings.iter().find_map(|name| word_in(text, name));
            Failure::bad_input(&error)
                .at("", text, span.unwrap_or(0..text.len()))
                .help(help)
        }
        ValueError::Undefined => Failure::new(Status::No, error),
        _ => Failure::new(Status::Undecided, error),
    }
}

/// Where `word` stands with no letter beside it.
fn word_in(text: &str, word: &str) -> Option<std::ops::Range<usize>> {
    let mut spans = text.match_indices(word).map(|(at, _)| at..at + word.len());
    spans.find(|span| {
        !text[..span.start].ends_with(char::is_alphabetic)
            && !text[span.end..].starts_with(char::is_alphabetic)
    })
}

/// Mathematica would read 1e-9 as e − 9.
fn in_syntax(number: &str, syntax: Syntax) -> String {
    match (number.split_once('e'), syntax) {
        (Some((digits, power)), Syntax::Mathematica) => format!("{digits}*^{power}"),
        (Some((digits, power)), Syntax::Latex) => format!("{digits} \\times 10^{{{power}}}"),
        _ => number.to_owned(),
    }
}
