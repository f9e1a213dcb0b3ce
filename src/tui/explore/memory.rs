//! Results that are ready before they are asked for.
//!
//! While the user reads, the states that are one key away are derived, so that the next key
//! only has to draw.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::study::Results;
use super::{Studied, Study};
use crate::budget::Budget;
use crate::ode::MathError;
use crate::tui::model::{Model, View};

const REMEMBERED: usize = 48;
/// Work that nobody has asked for gets no more time than this.
const FORESIGHT: Duration = Duration::from_millis(150);
/// The terms that have a key of their own.
const SWITCHES: usize = 9;

#[derive(PartialEq)]
struct MemoryKey {
    study: Study,
    with_steps: bool,
}

/// Clones share what they hold, the newest first.
#[derive(Clone, Default)]
pub struct Memory(Arc<Mutex<VecDeque<(MemoryKey, Studied)>>>);

impl Memory {
    fn entries(&self) -> MutexGuard<'_, VecDeque<(MemoryKey, Studied)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// What the study leads to. `known` is as for [`Study::outcome`].
    pub fn outcome(
        &self,
        study: Study,
        known: Option<Arc<Results>>,
        with_steps: bool,
        budget: &Budget,
    ) -> Studied {
        let question = MemoryKey { study, with_steps };
        if let Some((_, outcome)) = self.entries().iter().find(|entry| entry.0 == question) {
            return outcome.clone();
        }
        let start = Instant::now();
        let outcome = question.study.clone().outcome(known, with_steps, budget);
        // An outcome that was cut short may lack its steps or its number in the paper.
        let is_whole = start.elapsed() < FORESIGHT && !budget.is_cancelled();
        if is_whole && !matches!(outcome.derived, Err(MathError::Stopped(_))) {
            let mut entries = self.entries();
            entries.push_front((question, outcome.clone()));
            entries.truncate(REMEMBERED);
        }
        outcome
    }
}

/// The work for an idle moment, if there is any, and the budget that cancels it.
pub fn foresight(model: &Model) -> Option<(Budget, impl FnOnce() + Send + use<>)> {
    let explore = &model.explore;
    if model.view != View::Explore || model.overlay.is_some() || model.is_busy() {
        return None;
    }
    let toggled = |study: &Study| {
        let toggle = |term| {
            let mut next = study.clone();
            next.toggle(term);
            next
        };
        Vec::from_iter((1..=study.term_count().min(SWITCHES)).map(toggle))
    };
    let selected = explore.list.selected;
    let neighbours = [selected + 1, selected.wrapping_sub(1)].map(|place| explore.rows.get(place));
    let mut studies = Vec::from_iter(neighbours.iter().flatten().map(|row| row.study.clone()));
    studies.extend(
        explore
            .row()
            .into_iter()
            .flat_map(|row| toggled(&row.study)),
    );
    let (memory, with_steps) = (explore.memory.clone(), model.shows_steps());
    let budget = Budget::new(FORESIGHT);
    Some((budget.clone(), move || {
        for study in studies.into_iter().take_while(|_| !budget.is_cancelled()) {
            memory.outcome(study, None, with_steps, &budget);
        }
    }))
}
