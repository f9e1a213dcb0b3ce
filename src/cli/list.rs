//! `fragmint list`

use serde_json::{Value, json};

use super::failure::Status;
use super::{CommandResult, Session};
use crate::export::{Block, Format, Passage, Statement};
use crate::formula::Expr;
use crate::notation::{Syntax, print};
use crate::store::NamedEquation;

pub fn run(session: &Session) -> CommandResult {
    let entries: Vec<&NamedEquation> = session.catalogue().all().collect();
    let syntax = match session.options.format {
        Format::Pretty => Some(session.console.look().syntax()),
        Format::Plain => Some(Syntax::Plain),
        _ => None,
    };
    match syntax {
        Some(syntax) => {
            let mut listing = Vec::new();
            for part in entries.chunk_by(|one, next| one.heading() == next.heading()) {
                listing.extend(part[0].heading().map(|heading| format!("# {heading}\n")));
                listing.extend(part.iter().map(|entry| table(entry, syntax)));
            }
            let text = session.console.look().spell(&listing.join("\n"));
            session.console.print(&text)?;
        }
        None => session.print(
            || entries.iter().copied().map(passage).collect(),
            || json!({"equations": entries.iter().copied().map(record).collect::<Vec<_>>()}),
        )?,
    }
    Ok(Status::Done)
}

fn title(entry: &NamedEquation) -> String {
    let mut title = format!("{}: {}", entry.id, entry.name);
    title.extend(entry.variant.iter().map(|variant| format!(", {variant}")));
    let numbers: Vec<String> = entry.paper.iter().map(u32::to_string).collect();
    match numbers.is_empty() {
        _ if entry.own => title + " (your own)",
        true => title,
        false => format!("{title} ({} in the paper)", numbers.join(" and ")),
    }
}

fn terms(entry: &NamedEquation) -> impl Iterator<Item = (usize, Expr)> {
    let terms = entry.equation.terms().into_iter();
    (1..).zip(terms.map(|term| term.formula("y")))
}

fn table(entry: &NamedEquation, syntax: Syntax) -> String {
    let mut table = title(entry) + "\n";
    table.extend(
        terms(entry).map(|(number, term)| format!("  {number}  {}\n", print(&term, syntax))),
    );
    let solutions: Vec<String> = entry
        .equation
        .solutions
        .iter()
        .map(|y| print(y, syntax))
        .collect();
    if !solutions.is_empty() {
        table += &format!("  y = {}\n", solutions.join("  or  "));
    }
    table
}

fn passage(entry: &NamedEquation) -> Passage {
    let equation = &entry.equation;
    let solutions = equation
        .solutions
        .iter()
        .map(|y| (Expr::symbol("y"), y.clone()));
    let blocks = vec![
        Block::Title(title(entry)),
        Block::Result(Statement::equation(equation.formula("y"))),
        Block::Names("solved by", solutions.collect()),
    ];
    Passage::new(&equation.var, blocks)
}

fn record(entry: &NamedEquation) -> Value {
    let equation = &entry.equation;
    let plain = |formulas: &[Expr]| formulas.iter().map(Expr::to_string).collect::<Vec<_>>();
    let at = equation
        .at
        .iter()
        .map(|(name, value)| (name.to_string(), value.to_string()));
    json!({
        "id": entry.id,
        "name": entry.name,
        "variant": entry.variant,
        "paper": entry.paper,
        "own": entry.own,
        "var": equation.var.name(),
        "terms": terms(entry).map(|(_, term)| term.to_string()).collect::<Vec<_>>(),
        "p": plain(&equation.p_terms),
        "q": plain(&equation.q_terms),
        "f": equation.f.as_ref().map(Expr::to_string),
        "y": plain(&equation.solutions),
        "at": Value::from_iter(at),
        "on": equation.on.map(|on| [on.lo, on.hi]),
    })
}
