//! `fragmint paper`

use super::args::PaperArgs;
use super::failure::{Failure, Status, clipped};
use super::{CommandResult, Session};
use crate::export::Exported;
use crate::ode::MathError;
use crate::store::{PaperIntegral, gallery};

pub fn run(session: &Session, args: &PaperArgs) -> CommandResult {
    let mut cases = match &args.number {
        Some(text) => numbered(text)?,
        None => gallery().iter().collect(),
    };
    cases.retain(|case| case.misprint.is_some() || !args.misprints);
    if cases.is_empty() {
        return Err(Failure::new(Status::No, "that integral is true as printed"));
    }
    let outcomes = session.budget.on_all_cores(&cases, |_, case| {
        let integral = case.derive()?;
        let steps = if args.steps {
            integral.steps()
        } else {
            Vec::new()
        };
        Ok((integral, steps, case.check_printed()))
    });
    let outcomes: Vec<Result<_, MathError>> = outcomes.into_iter().map(|it| it?).collect();
    let (mut items, mut status) = (Vec::new(), Status::Done);
    for (case, outcome) in cases.iter().zip(&outcomes) {
        match outcome {
            Ok((integral, steps, printed)) => {
                status = status.max(session.status([integral]));
                let item = Exported::from(integral).of_case(case, printed.as_ref());
                items.push(item.with_steps(steps.clone()));
            }
            Err(error) => {
                status = Status::Undecided;
                session
                    .console
                    .complain(&Failure::new(status, format!("({}): {error}", case.case)));
            }
        }
    }
    session.print_results(None, &items)?;
    Ok(status)
}

/// The cases of `65`, `(65)` or `65a`.
fn numbered(text: &str) -> Result<Vec<&'static PaperIntegral>, Failure> {
    let wanted = text.trim_matches(['(', ')', ' ']).to_lowercase();
    let is_wanted =
        |case: &&PaperIntegral| case.case == wanted || wanted.parse() == Ok(case.number);
    let cases: Vec<_> = gallery().iter().filter(is_wanted).collect();
    if !cases.is_empty() {
        return Ok(cases);
    }
    let number = wanted.trim_end_matches(char::is_alphabetic).parse().ok();
    let nearest = |number: u32| {
        gallery()
            .iter()
            .map(|case| case.number)
            .min_by_key(|n| n.abs_diff(number))
    };
    let help = match number.and_then(nearest) {
        Some(near) => format!("the nearest is {near}"),
        None => "give its number, as in `fragmint paper 181`".to_owned(),
    };
    let failure = Failure::bad_input(format!("the paper has no integral {}", clipped(text, 20)));
    Err(failure.at_all_of("", text).help(help))
}
