//! What each command does in Explore.

use super::prompts::{self, Ask};
use super::study::Pick;
use super::{Build, Studied, Study, adopt, change, derive, equations, refresh};
use crate::budget::Stop;
use crate::domain::Given;
use crate::formula::Samples;
use crate::integral::Method;
use crate::ode::{MathError, Split};
use crate::tui::command::{Command, Direction, Exploring as E};
use crate::tui::draw::math;
use crate::tui::keys::{self, Scope};
use crate::tui::model::Model;

pub fn update(model: &mut Model, command: Command) {
    let Some(study) = model.explore.row().map(|row| row.study.clone()) else {
        if matches!(command, Command::Accept | Command::Explore(E::AddEquation)) {
            prompts::ask(model, Ask::Equation);
        }
        return;
    };
    match command {
        Command::Explore(exploring) => explore(model, exploring, &study),
        Command::Parameters => prompts::ask(model, Ask::Parameters),
        Command::Interval => prompts::ask(model, Ask::Interval),
        Command::Piece(direction) => move_to_piece(model, direction),
        Command::Steps => {
            model.steps = Some(!model.shows_steps());
            refresh(model);
        }
        Command::Back if model.steps == Some(true) => model.steps = None,
        Command::Back => equations::leave_draft(model),
        _ => {}
    }
}

fn explore(model: &mut Model, exploring: E, study: &Study) {
    let (term, terms) = (model.explore.term(study), study.term_count());
    let choose = |model: &mut Model, method| edit(model, |study| study.choose(method));
    match exploring {
        E::Toggle(term) if term > terms => {
            model.complain(format!(
                "There is no term {term}: this equation has {terms}."
            ));
        }
        E::Toggle(term) => {
            model.explore.term = term - 1;
            edit(model, |study| study.toggle(term));
        }
        E::ToggleSelected => edit(model, |study| study.toggle(term)),
        E::SelectTerm(direction) => model.explore.term = direction.around(term - 1, terms),
        E::NextH => match model.explore.derived().map(|d| d.results.integrals.len()) {
            Some(1) if !model.is_busy() => model.say("There is no other h here."),
            _ => edit(model, |Study { pick, .. }| {
                *pick = Pick {
                    h: pick.h + 1,
                    ..Pick::default()
                };
            }),
        },
        E::NextForm => edit(model, |study| study.pick.form += 1),
        E::NextY => next_y(model),
        E::Fragment => choose(model, Method::Drop(study.dropped.clone())),
        E::Energy => choose(model, Method::Energy),
        E::Wronskian => edit(model, |study| {
            // The switches are remembered for the way back.
            study.derivation.method = Method::Drop([].into());
            study.pick = Pick::default();
        }),
        E::ConjugateWith(row) => {
            if let Some(row) = model.explore.rows.get(row) {
                choose(model, Method::Conjugate(row.equation.clone().into()));
            }
        }
        E::Set(values) => edit(model, |study| {
            study.derivation.given.set = values;
            study.pick.piece = None;
        }),
        E::Reset => {
            if let Some(equation) = model.explore.row().map(|row| row.equation.clone()) {
                edit(model, |study| *study = Study::of(equation));
            }
        }
        E::PartialFractions => split(model, study, Split::PartialFractions),
        E::PolynomialPart => split(model, study, Split::PolynomialPart),
        E::TypeH => prompts::ask(model, Ask::H),
        E::TypeY => prompts::ask(model, Ask::Y),
        E::Forcing => prompts::ask(model, Ask::Forcing),
        E::TypeConjugate => prompts::ask(model, Ask::Conjugate),
        E::TypePiece => prompts::ask(model, Ask::Piece(term)),
        E::ToP => prompts::ask(model, Ask::P),
        E::ToQ => prompts::ask(model, Ask::Q),
        E::AddEquation => prompts::ask(model, Ask::Equation),
        E::VaryEquation => {
            let equation = &study.derivation.equation;
            // y″(k) names the variable.
            let text = format!("{} = 0", equation.formula("y")).replacen(
                "y''",
                &format!("y''({})", equation.var),
                1,
            );
            prompts::ask_equation(model, &text);
        }
        E::SaveEquation => equations::ask_name(model),
        E::RemoveEquation => equations::ask_removal(model),
        E::ConfirmRemoval => equations::remove(model),
        E::SpecialValues => offer_special_values(model, &study.derivation.given.set),
        E::Methods => {
            let methods = keys::bindings(Scope::Methods)
                .flat_map(|method| method.keys.iter().map(|key| (method.help, key.1.clone())));
            model.menu("How to choose h", methods);
        }
        E::Conjugates => {
            let rows = model.explore.rows.iter().enumerate();
            let listed = rows.map(|(place, row)| (row.full_name(), E::ConjugateWith(place)));
            let mut choices = vec![("type an equation…".to_owned(), E::TypeConjugate)];
            choices.extend(listed);
            offer(model, "The equation that h solves", choices);
        }
        E::Splits if term == 1 => {
            model.complain("Select a term of p or q with ← and → to split it.")
        }
        E::Splits => offer(
            model,
            &format!("Split term {term}"),
            [
                ("by partial fractions", E::PartialFractions),
                ("into its polynomial part and the rest", E::PolynomialPart),
                ("into a piece that you type and the rest…", E::TypePiece),
            ],
        ),
        E::Transformations => offer(
            model,
            "Transform the equation, and y with it",
            [
                ("to a p that you type…", E::ToP),
                ("to a q that you type, through a Riccati equation…", E::ToQ),
            ],
        ),
    }
}

pub fn give(model: &mut Model, given: Given) {
    edit(model, |study| study.derivation.given = given);
}

/// Changes the selected study at once, so that the switches answer before the algebra does.
fn edit(model: &mut Model, edit: impl FnOnce(&mut Study)) {
    let explore = &mut model.explore;
    if let Some(row) = explore.rows.get_mut(explore.list.selected) {
        edit(&mut row.study);
        refresh(model);
    }
}

fn offer<L: ToString>(model: &mut Model, title: &str, choices: impl IntoIterator<Item = (L, E)>) {
    let choices = choices.into_iter();
    model.menu(
        title,
        choices.map(|(label, choice)| (label, Command::Explore(choice))),
    );
}

fn next_y(model: &mut Model) {
    change(model, |mut study| {
        let derivation = &mut study.derivation;
        if derivation.equation.solutions.len() < 2 {
            derivation.equation = derivation.equation.completed(&derivation.given)?;
        }
        let solutions = &study.derivation.equation.solutions;
        let next = study.y_place().and_then(|place| solutions.get(place + 1));
        study.derivation.y = next.cloned();
        study.pick = study.pick.same_h();
        Ok(study)
    });
}

fn move_to_piece(model: &mut Model, direction: Direction) {
    match model
        .shown()
        .and_then(|shown| shown.neighbouring_piece(direction))
    {
        Some(piece) => edit(model, |study| study.pick.piece = Some(piece)),
        None => model.say("The interval is in one piece. i changes it."),
    }
}

fn split(model: &mut Model, study: &Study, how: Split) {
    let (study, term) = (study.clone(), model.explore.term(study));
    derive(
        model,
        Build::split(study.clone(), term, how),
        |model, outcome| match outcome {
            Ok(outcome) => equations::add_draft(model, "split", outcome),
            // The status line has no room for the command.
            Err(fault @ MathError::Stopped(Stop::Fault(_))) => {
                let derived = Err(fault);
                adopt(model, Studied { study, derived });
            }
            Err(error) => {
                model.complain(error);
                refresh(model);
            }
        },
    );
}

fn offer_special_values(model: &mut Model, set: &Samples) {
    let special = model
        .explore
        .derived()
        .map(|derived| &derived.special_values);
    let mut choices: Vec<(String, E)> = (special.into_iter().flatten())
        .map(|values| {
            let known = set
                .iter()
                .map(|(name, old)| (name.clone(), old.substitute(values)));
            (
                math::values(values, model.ascii),
                E::Set(known.chain(values.clone()).collect()),
            )
        })
        .collect();
    if !set.is_empty() {
        choices.push(("general parameters again".into(), E::Set(Samples::new())));
    }
    match choices.is_empty() {
        true => model.say("No value of a parameter was found that shortens this integrand."),
        false => offer(model, "The integrand loses terms at", choices),
    }
}
