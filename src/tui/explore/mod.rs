//! The Explore view: an equation, a way to choose h, and the integral that follows.

mod commands;
mod equations;
mod memory;
mod prompts;
mod study;

pub use commands::{give, update};
pub use equations::{Row, RowOrigin, open, save};
pub use memory::foresight;
pub use prompts::{Ask, answer};
pub use study::{Picked, Studied, Study};

use super::list::Selector;
use super::model::{Model, View};
use super::overlay::{Purpose, Stage};
use super::report::Activity;
use super::shown::attempt;
use crate::integral::Method;
use crate::ode::{MathError, Split, Target};
use crate::store::Catalogue;

/// The first screen is the paper's (181).
const FIRST_EQUATION: &str = "elliptic-k";
const FIRST_DROPPED: [usize; 2] = [3, 4];
pub const INVITATION: &str = "+ your own";

pub struct Explore {
    pub catalogue: Catalogue,
    pub rows: Vec<Row>,
    /// Over the rows and, after them, the invitation to add one.
    pub list: Selector,
    /// The selected term, counted from 0.
    term: usize,
    pub outcome: Option<Studied>,
    memory: memory::Memory,
}

impl Explore {
    pub fn new(catalogue: Catalogue) -> Self {
        let mut rows: Vec<Row> = catalogue.all().map(Row::from).collect();
        let first = catalogue.all().position(|entry| entry.id == FIRST_EQUATION);
        let selected = first.unwrap_or(0);
        if let Some(row) = rows.get_mut(selected) {
            row.study.choose(Method::Drop(FIRST_DROPPED.into()));
        }
        Self {
            catalogue,
            rows,
            list: Selector {
                selected,
                ..Selector::default()
            },
            term: usize::MAX,
            outcome: None,
            memory: memory::Memory::default(),
        }
    }

    pub fn row(&self) -> Option<&Row> {
        self.rows.get(self.list.selected)
    }

    pub fn matches(&self) -> Vec<usize> {
        let names = self.rows.iter().map(Row::search_text);
        self.list.matches(names.chain([INVITATION.to_owned()]))
    }

    pub fn derived(&self) -> Option<&Picked> {
        self.outcome.as_ref()?.derived.as_ref().ok()
    }

    /// The selected term's number in `study`, which may have fewer terms than the last one.
    pub fn term(&self, study: &Study) -> usize {
        self.term.min(study.term_count() - 1) + 1
    }
}

impl Model {
    fn open_question(&self) -> Option<Ask> {
        match self.open_prompt()?.purpose {
            Purpose::Explore(ask) => Some(ask),
            _ => None,
        }
    }

    /// Whether what is being typed is in the variable of the selected equation.
    pub fn has_formula_of_equation(&self) -> bool {
        self.open_question()
            .is_some_and(|ask| !matches!(ask, Ask::Equation | Ask::Conjugate))
    }

    /// Whether the equation on screen comes from a field, and is in no row yet.
    pub fn is_trying_an_equation(&self) -> bool {
        let differs = |(row, study): (&Row, &Study)| !row.has_terms_of(&study.derivation.equation);
        self.explore.row().zip(self.study()).is_none_or(differs)
    }

    /// What Explore shows: while a field is open, the last text that gave a result.
    pub fn study(&self) -> Option<&Study> {
        match &self.explore.outcome {
            Some(outcome) if self.open_question().is_some() => Some(&outcome.study),
            _ => self.explore.row().map(|row| &row.study),
        }
    }
}

/// Derives the selected row's result.
pub fn refresh(model: &mut Model) {
    match model.explore.row() {
        Some(_) => change(model, Ok),
        None => {
            model.jobs.abandon(View::Explore);
            model.explore.outcome = None;
        }
    }
}

/// Derives what is on screen again, be it a row or an open field.
pub fn retry(model: &mut Model) {
    match model.open_question() {
        Some(ask) => answer(model, ask, Stage::Typed),
        None => refresh(model),
    }
}

/// Changes the selected row's study by some algebra, and derives the result.
fn change(
    model: &mut Model,
    edit: impl FnOnce(Study) -> Result<Study, MathError> + Send + 'static,
) {
    let Some(study) = model.explore.row().map(|row| row.study.clone()) else {
        return;
    };
    let unchanged = study.clone();
    derive(
        model,
        Build::new(Activity::deriving(&unchanged.derivation), || edit(study)),
        move |model, outcome| {
            let outcome = outcome.unwrap_or_else(|error| Studied {
                study: unchanged,
                derived: Err(error),
            });
            adopt(model, outcome);
        },
    );
}

/// Makes `outcome` the selected row's.
fn adopt(model: &mut Model, outcome: Studied) {
    let explore = &mut model.explore;
    if let Some(row) = explore.rows.get_mut(explore.list.selected) {
        row.study = outcome.study.clone();
    }
    explore.outcome = Some(outcome);
}

/// The algebra that leads to a study.
struct Build {
    activity: Activity,
    work: Box<dyn FnOnce() -> Result<Study, MathError> + Send>,
}

impl Build {
    fn new(
        activity: Activity,
        work: impl FnOnce() -> Result<Study, MathError> + Send + 'static,
    ) -> Self {
        let work = Box::new(work);
        Self { activity, work }
    }

    fn split(study: Study, term: usize, how: Split) -> Self {
        let activity = Activity::Splitting(study.derivation.clone().into(), term, how.clone());
        Self::new(activity, move || study.split(term, &how))
    }

    fn transformed(study: Study, target: Target) -> Self {
        let activity = Activity::Transforming(study.derivation.clone().into(), target.clone());
        Self::new(activity, move || study.transformed(&target))
    }

    fn ready(study: Study) -> Self {
        Self::new(Activity::deriving(&study.derivation), || Ok(study))
    }
}

/// On the worker: builds a study and derives its result. `then` gets an error if it cannot be built.
fn derive(
    model: &mut Model,
    Build { activity, work }: Build,
    then: impl FnOnce(&mut Model, Result<Studied, MathError>) + Send + 'static,
) {
    let known = model
        .explore
        .derived()
        .map(|derived| derived.results.clone());
    let (with_steps, memory) = (model.shows_steps(), model.explore.memory.clone());
    model.rewind();
    model.jobs.ask(
        View::Explore,
        move |budget, _| {
            let study = attempt(budget, work).map_err(|error| activity.reportable(error))?;
            Ok(memory.outcome(study, known, with_steps, budget))
        },
        then,
    );
}
