//! The Discover view: a sweep whose results stream into a ranked list.

mod found;

pub use found::{Discovery, Fold};
use found::{Mentions, folded};

use super::command::{Command, Discovering};
use super::explore::{self, RowOrigin};
use super::list::Selector;
use super::model::{Model, View};
use super::report::Activity;
use super::worker::Post;
use crate::budget::{Budget, Stop};
use crate::domain::Given;
use crate::integral::{self, Integral, Progress, Recipe, SweepRequest};
use crate::ode::{Equation, MathError};

#[derive(Default)]
pub struct Discover {
    pub all_equations: bool,
    pub both_solutions: bool,
    pub conjugates: bool,
    /// The name of what was swept.
    pub subject: String,
    swept: Vec<Equation>,
    pub state: State,
    pub found: Vec<Discovery>,
    pub list: Selector,
}

#[derive(Default)]
pub enum State {
    #[default]
    Idle,
    Running {
        done: usize,
        total: usize,
    },
    /// With a sentence for each reason that tries were stopped.
    Finished(Vec<String>),
    Cancelled,
    Failed(MathError),
}

impl Discover {
    /// All that pass the filter, folded or not.
    pub fn filtered(&self) -> Vec<usize> {
        self.list
            .matches(self.found.iter().map(|found| &found.search_text))
    }

    /// The rows of the list. A search also looks inside the folds.
    pub fn matches(&self) -> Vec<usize> {
        let mut rows = self.filtered();
        let mut is_shown = true;
        rows.retain(|&at| match self.found[at].fold {
            Fold::Head { is_open, .. } => {
                is_shown = is_open;
                true
            }
            Fold::Member => is_shown || !self.list.filter.is_empty(),
        });
        rows
    }

    pub fn selected(&self) -> Option<&Discovery> {
        self.found.get(self.list.selected)
    }

    /// Opens or closes the fold that the cursor is in.
    fn set_fold(&mut self, open: impl Fn(bool) -> bool) {
        let above = self
            .found
            .iter_mut()
            .enumerate()
            .take(self.list.selected + 1);
        let head = above.rev().find_map(|(at, it)| match &mut it.fold {
            Fold::Head { is_open, .. } => Some((at, is_open)),
            Fold::Member => None,
        });
        if let Some((at, is_open)) = head {
            *is_open = open(*is_open);
            if !*is_open && self.list.filter.is_empty() {
                self.list.selected = at;
            }
        }
    }

    /// Makes sure that the selected result is in sight.
    pub fn reveal(&mut self) {
        if self.selected().is_some_and(|it| it.fold == Fold::Member) {
            self.set_fold(|_| true);
        }
    }

    fn add(&mut self, found: Discovery) {
        let rank = found.rank();
        let place = self.found.partition_point(|other| other.rank() <= rank);
        self.found.insert(place, found);
        // A cursor at the top stays there; one that was moved stays on its result.
        if self.list.selected > 0 && place <= self.list.selected {
            self.list.selected += 1;
        }
    }

    fn replace(&mut self, found: Vec<Discovery>) {
        let followed = self.selected().filter(|_| self.list.selected > 0);
        let same = |old: &Discovery| {
            found
                .iter()
                .position(|new| new.search_text == old.search_text)
        };
        self.list.selected = followed.and_then(same).unwrap_or(0);
        self.found = found;
        self.reveal();
        self.list.go(None, &self.matches());
    }
}

pub fn update(model: &mut Model, command: Command) {
    let discover = &mut model.discover;
    match command {
        Command::Discover(option) => {
            match option {
                Discovering::AllEquations => discover.all_equations ^= true,
                Discovering::BothSolutions => discover.both_solutions ^= true,
                Discovering::Conjugates => discover.conjugates ^= true,
                Discovering::Again => {}
                Discovering::Unfold => return discover.set_fold(|_| true),
                Discovering::Fold => return discover.set_fold(|_| false),
                Discovering::SwitchFold => return discover.set_fold(|is_open| !is_open),
            }
            start(model);
        }
        Command::Accept => {
            let selected = discover.selected().map(|found| &found.shown.integral);
            match selected.map(|integral| (integral.recipe.clone(), integral.index)) {
                Some((Recipe::Derive(derivation), h)) => explore::open(model, derivation, h),
                Some((recipe @ Recipe::Integrate(_), _)) => super::integrate::open(model, recipe),
                _ => {}
            }
        }
        _ => {}
    }
}

/// Sweeps Explore's equation, unless it is the one of the last sweep or of one of its results.
pub fn enter(model: &mut Model) {
    let (discover, (_, equations)) = (&model.discover, subject(model));
    let came_from_here = discover.selected().is_some_and(|found| {
        let study = model.explore.row().map(|row| &row.study);
        study.is_some_and(|study| {
            found.shown.integral.recipe == Recipe::Derive(study.derivation.clone())
        })
    });
    if equations != discover.swept && !came_from_here && !equations.is_empty() {
        start(model);
    }
}

fn listed(model: &Model) -> Vec<Equation> {
    let rows = model
        .explore
        .rows
        .iter()
        .filter(|row| !matches!(row.origin, RowOrigin::Draft | RowOrigin::Further));
    rows.map(|row| row.equation.clone()).collect()
}

fn subject(model: &Model) -> (String, Vec<Equation>) {
    match (model.discover.all_equations, model.explore.row()) {
        (true, _) => ("all equations".into(), listed(model)),
        (false, Some(row)) => (row.full_name(), vec![row.equation.clone()]),
        (false, None) => Default::default(),
    }
}

fn start(model: &mut Model) {
    let (subject, equations) = subject(model);
    let search = SweepRequest {
        equations: equations.clone(),
        both_solutions: model.discover.both_solutions,
        conjugates: if model.discover.conjugates {
            listed(model)
        } else {
            Vec::new()
        },
        given: Given::default(),
    };
    let row = model
        .explore
        .row()
        .filter(|_| !model.discover.all_equations);
    let activity = Activity::Sweeping {
        equation: row.map(|row| row.equation.clone().into()),
        both_solutions: model.discover.both_solutions,
        conjugates: model.discover.conjugates,
    };
    let guesses = row
        .map(|row| row.study.guesses.equation.clone())
        .unwrap_or_default();
    // What a cancelled sweep has found is folded too.
    let for_folding = model.jobs.budget();
    let discover = &mut model.discover;
    (discover.subject, discover.swept) = (subject, equations);
    discover.state = State::Running { done: 0, total: 0 };
    discover.replace(Vec::new());
    let work = move |budget: &Budget, post: &Post| {
        let mentions = Mentions::default();
        let found = |mut integral: Integral| {
            integral.reading.splice(..0, guesses.iter().cloned());
            Discovery::new(integral, &mentions)
        };
        let sweep = integral::sweep(&search, budget, &|progress| report(progress, &found, post))
            .map_err(|error| activity.reportable(error))?;
        let unfinished = sweep
            .unfinished
            .reworded(|stop| activity.reportable_stop(stop));
        let state = match budget.is_cancelled() {
            true => State::Cancelled,
            false => State::Finished(unfinished.sentences()),
        };
        let found = sweep.results.into_iter().map(found);
        let budget = if budget.is_cancelled() {
            &for_folding
        } else {
            budget
        };
        Ok((folded(found.collect(), budget), state))
    };
    model.jobs.ask(View::Discover, work, |model, outcome| {
        model.discover.state = match outcome {
            Ok((found, state)) => {
                model.discover.replace(found);
                state
            }
            Err(MathError::Stopped(Stop::Cancelled)) => State::Cancelled,
            Err(error) => State::Failed(error),
        };
    });
}

fn report(progress: Progress, listed: &impl Fn(Integral) -> Discovery, post: &Post) {
    let Progress { done, total, found } = progress;
    let found = Vec::from_iter(found.into_iter().map(listed));
    post.report(move |Model { discover, .. }| {
        discover.state = State::Running { done, total };
        found.into_iter().for_each(|found| discover.add(found));
    });
}
