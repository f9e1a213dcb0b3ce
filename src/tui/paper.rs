//! The Paper view: its numbered integrals, each derived again from its recipe.

use std::sync::OnceLock;

use super::explore;
use super::list::Selector;
use super::model::{Model, View};
use super::report::reportable;
use super::shown::{Shown, attempt};
use crate::check::Check;
use crate::integral::Recipe;
use crate::notation::{Syntax, print};
use crate::ode::MathError;
use crate::store::{PaperIntegral, gallery};

#[derive(Default)]
pub struct PaperView {
    pub list: Selector,
    pub checked: Option<Checked>,
    search_texts: OnceLock<Vec<String>>,
}

pub struct Checked {
    pub derived: Result<Shown, MathError>,
    /// The check of the form in print, if that is a misprint.
    pub printed: Option<Check>,
}

impl PaperView {
    pub fn matches(&self) -> Vec<usize> {
        if self.list.filter.is_empty() {
            return (0..gallery().len()).collect();
        }
        let texts = || gallery().iter().map(search_text).collect();
        self.list.matches(self.search_texts.get_or_init(texts))
    }

    pub fn selected(&self) -> Option<&'static PaperIntegral> {
        gallery().get(self.list.selected)
    }

    pub fn shown(&self) -> Option<&Shown> {
        self.checked.as_ref()?.derived.as_ref().ok()
    }
}

fn search_text(entry: &PaperIntegral) -> String {
    let PaperIntegral {
        case,
        section,
        equation_id,
        integrand,
        ..
    } = entry;
    let (plain, pretty) = (
        print(integrand, Syntax::Plain),
        print(integrand, Syntax::Pretty),
    );
    let misprint = entry.misprint.as_ref().map_or("", |_| "misprints errata");
    format!("({case}) {section} {equation_id} {plain} {pretty} {misprint}")
}

pub fn refresh(model: &mut Model) {
    let Some(entry) = model.paper.selected() else {
        return;
    };
    model.paper.checked = None;
    model.rewind();
    model.jobs.ask(
        View::Paper,
        |budget, _| Checked {
            derived: attempt(budget, || entry.derive())
                .map_err(|error| reportable(error, &Recipe::Derive(entry.derivation.clone())))
                .map(|integral| Shown::numbered(integral, Some(entry.number))),
            printed: budget.run(|| entry.check_printed()).ok().flatten(),
        },
        |model, checked| model.paper.checked = Some(checked),
    );
}

pub fn open(model: &mut Model) {
    let derived = model.paper.shown().map(|shown| &shown.integral);
    match (
        derived.map(|it| (&it.recipe, it.index)),
        model.paper.selected(),
    ) {
        (Some((Recipe::Derive(derivation), h)), _) => explore::open(model, derivation.clone(), h),
        (_, Some(entry)) => explore::open(model, entry.derivation.clone(), 0),
        _ => {}
    }
}
