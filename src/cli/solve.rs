//! `fragmint solve`

use serde::Serialize;

use super::args::SolveArgs;
use super::failure::{Failure, Status};
use super::input::Arguments;
use super::{CommandResult, Session};
use crate::check::Start;
use crate::export::{Block, Passage, Statement, Tone, json, place};
use crate::formula::{Expr, InitialValue, Symbol};
use crate::notation::{Multiple, Syntax, print_end};
use crate::ode::{self, Answer, OdeSolution, Polynomial, SolveRequest, Unmet};

pub fn run(session: &Session, args: &SolveArgs) -> CommandResult {
    let mut arguments = Arguments::new(&args.setting)?;
    let (question, given) = arguments.question(session, &args.equation)?;
    let answer = session.work(|| ode::solve(&question, &given));
    let mut answer = answer.map_err(|error| match Failure::from(error) {
        failure if failure.status == Status::BadInput => failure.at_all_of("", &args.equation),
        failure => failure,
    })?;
    let unmet = answer.solution.as_ref().and_then(|it| it.as_ref().err());
    let is_unmet = unmet.is_some_and(|why| *why != Unmet::TooFew);
    let left_out = unmet.map(|why| {
        let depends = *why != Unmet::TooFew && !answer.basis.setting.at.is_empty();
        let place = if depends {
            ", with the parameters at their samples"
        } else {
            ""
        };
        format!(
            "The values `{}` were left out: {why}{place}.",
            values(&question)
        )
    });
    answer.reading = [arguments.reading(), &answer.reading, left_out.as_slice()].concat();
    session.print(
        || vec![passage(&question, &answer)],
        || SolveReply::new(&answer),
    )?;
    let is_doubtful = |solution: &OdeSolution| solution.numerical.is_none() && !solution.proved;
    Ok(match is_unmet || all(&answer).any(is_doubtful) {
        true => Status::Undecided,
        false => Status::Done,
    })
}

fn fitted(answer: &Answer) -> Option<&OdeSolution> {
    answer.solution.as_ref()?.as_ref().ok()
}

fn all(answer: &Answer) -> impl Iterator<Item = &OdeSolution> {
    (answer.basis.solutions.iter().chain(&answer.particular)).chain(fitted(answer))
}

fn unknown(question: &SolveRequest) -> &str {
    question.formula.unknown().map_or("y", Symbol::name)
}

/// y(0) = 1, y'(0) = 0
fn values(question: &SolveRequest) -> String {
    let each = |InitialValue { order, at, value }: &InitialValue| {
        let primes = "'".repeat(usize::from(*order));
        let at = print_end(at, Syntax::Plain);
        format!("{}{primes}({at}) = {value}", unknown(question))
    };
    Vec::from_iter(question.values.iter().map(each)).join(", ")
}

fn passage(question: &SolveRequest, answer: &Answer) -> Passage {
    let Answer {
        basis, conditions, ..
    } = answer;
    let stem = unknown(question).split('_').next().unwrap_or("y");
    let indexed = |index: &dyn std::fmt::Display| Symbol::new(&format!("{stem}_{index}"));
    let shown = |name: &Symbol, solution: &OdeSolution| {
        let Some(numerical) = &solution.numerical else {
            return vec![Block::Result(Statement::Equality(
                name.into(),
                solution.h.clone(),
            ))];
        };
        let start = Start::of(numerical).describe(name, basis.solutions.len() > 1);
        if solution.integrands.is_empty() {
            return vec![Block::text(format!("A numerical solution, with {start}."))];
        }
        let terms = (1..)
            .zip(&solution.integrands)
            .map(|(number, integrand)| Multiple {
                coefficient: Expr::Symbol(indexed(&number)),
                integrand: integrand.clone(),
            });
        vec![
            Block::Result(Statement::Quadratures(name.into(), terms.collect())),
            Block::text(format!(
                "No closed form was found for that. A numerical solution has {start}."
            )),
        ]
    };

    let [left, right] = question.sides();
    let mut blocks = vec![Block::Aside(Statement::Equality(left, right))];
    blocks.push(Block::text(format!("Method: {}.", basis.how)));
    blocks.extend((answer.class).map(|class| Block::text(format!("Class: {class}."))));
    if answer.particular.is_some() {
        blocks.push(Block::text("Without the right-hand side:"));
    }
    let differ = (basis.solutions.iter()).any(|solution| solution.conditions != *conditions);
    for (number, solution) in (1..).zip(&basis.solutions) {
        blocks.extend(shown(&indexed(&number), solution));
        if differ {
            blocks.push(Block::Conditions(solution.conditions.clone()));
        }
    }
    if differ {
        blocks.push(Block::text("Both are solutions, and are independent,"));
    }
    blocks.push(Block::Conditions(conditions.clone()));
    if let Some(Polynomial {
        name,
        formula,
        conditions,
    }) = &answer.polynomial
    {
        if *formula == basis.solutions[0].h {
            blocks.push(Block::text(format!("The first is the {name} polynomial")));
        } else {
            blocks.extend([
                Block::text(format!(
                    "The first is an elementary factor times the {name} polynomial"
                )),
                Block::Aside(Statement::Formula(formula.clone())),
            ]);
        }
        blocks.push(Block::Conditions(conditions.clone()));
    }
    if let Some(particular) = &answer.particular {
        blocks.push(Block::text("With the right-hand side, one solution is"));
        blocks.extend(shown(&indexed(&"p"), particular));
        blocks.push(Block::Conditions(particular.conditions.clone()));
    }
    if let Some(solution) = fitted(answer) {
        blocks.push(Block::text(format!("With {}:", values(question))));
        blocks.extend(shown(&Symbol::new(unknown(question)), solution));
        blocks.push(Block::Conditions(solution.conditions.clone()));
    }
    blocks.extend(answer.reading.iter().cloned().map(Block::Reading));

    let (closed, numerical): (Vec<_>, Vec<_>) = all(answer).partition(|it| it.numerical.is_none());
    if !numerical.is_empty() {
        let place = place(&basis.setting);
        blocks.push(Block::text(format!(
            "--format json gives the values {place}."
        )));
    }
    if closed.iter().any(|solution| !solution.proved) {
        blocks.push(Block::Text(
            Tone::Doubtful,
            "Not proved by substitution.".into(),
        ));
    } else if !closed.is_empty() {
        blocks.push(Block::Text(Tone::Good, "Proved by substitution.".into()));
    }
    Passage::within(&basis.setting, blocks)
}

#[derive(Serialize)]
struct SolveReply<'a> {
    solutions: Vec<SolutionRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    particular: Option<SolutionRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    solution: Option<SolutionRecord>,
    #[serde(flatten)]
    setting: json::SettingFields,
    conditions: Vec<String>,
    method: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    class: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    polynomial: Option<Ending>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    reading: &'a [String],
}

#[derive(Serialize)]
struct SolutionRecord {
    h: String,
    closed_form: bool,
    proved: bool,
    conditions: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    integrands: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    start: Option<Start>,
    #[serde(skip_serializing_if = "Option::is_none")]
    samples: Option<Vec<[f64; 3]>>,
}

#[derive(Serialize)]
struct Ending {
    name: &'static str,
    formula: String,
    conditions: Vec<String>,
}

impl SolutionRecord {
    fn new(solution: &OdeSolution) -> Self {
        Self {
            h: solution.h.to_string(),
            closed_form: solution.numerical.is_none(),
            proved: solution.proved,
            conditions: json::conditions(&solution.conditions),
            integrands: solution.integrands.iter().map(Expr::to_string).collect(),
            start: solution.numerical.as_ref().map(Start::of),
            samples: solution.numerical.as_ref().map(|h| h.samples()),
        }
    }
}

impl<'a> SolveReply<'a> {
    fn new(answer: &'a Answer) -> Self {
        Self {
            solutions: answer
                .basis
                .solutions
                .iter()
                .map(SolutionRecord::new)
                .collect(),
            particular: answer.particular.as_ref().map(SolutionRecord::new),
            solution: fitted(answer).map(SolutionRecord::new),
            setting: (&answer.basis.setting).into(),
            conditions: json::conditions(&answer.conditions),
            method: answer.basis.how,
            class: answer.class.map(|class| class.to_string()),
            polynomial: answer.polynomial.as_ref().map(|it| Ending {
                name: it.name,
                formula: it.formula.to_string(),
                conditions: json::conditions(&it.conditions),
            }),
            reading: &answer.reading,
        }
    }
}
