//! The equation list: the listed ones, the user's own, and drafts made from either.

use super::{Studied, Study, refresh};
use crate::integral::{Derivation, Method};
use crate::ode::Equation;
use crate::store::NamedEquation;
use crate::tui::command::{Command, Exploring};
use crate::tui::form::{Complaint, InputForm, TextField};
use crate::tui::model::{Model, View};
use crate::tui::overlay::Purpose;

#[derive(Clone, PartialEq)]
pub enum RowOrigin {
    /// One of the paper's.
    Listed,
    /// Listed after those.
    Further,
    /// With its id in the user's file.
    Own(String),
    /// Split, transformed or opened from elsewhere, and not saved.
    Draft,
}

pub struct Row {
    pub name: String,
    /// Shown indented, in place of the name.
    pub variant: Option<String>,
    pub origin: RowOrigin,
    /// Of its part of the list. A draft stands in any part.
    pub heading: Option<&'static str>,
    /// Its numbers in the paper.
    pub paper: Vec<u32>,
    pub equation: Equation,
    pub study: Study,
}

impl From<&NamedEquation> for Row {
    fn from(entry: &NamedEquation) -> Self {
        let mut study = Study::of(entry.equation.clone()).read_as(&entry.reading);
        if let Some(terms) = &entry.drop {
            study.choose(Method::Drop(terms.clone()));
        }
        Self {
            heading: entry.heading(),
            name: entry.name.clone(),
            variant: entry.variant.clone(),
            origin: match entry.own {
                true => RowOrigin::Own(entry.id.clone()),
                false if entry.paper.is_empty() => RowOrigin::Further,
                false => RowOrigin::Listed,
            },
            paper: entry.paper.clone(),
            equation: entry.equation.clone(),
            study,
        }
    }
}

impl Row {
    fn draft(name: String, variant: Option<String>, study: Study) -> Self {
        Self {
            name,
            variant,
            origin: RowOrigin::Draft,
            heading: None,
            paper: Vec::new(),
            equation: study.derivation.equation.clone(),
            study,
        }
    }

    pub fn full_name(&self) -> String {
        match &self.variant {
            Some(variant) => format!("{}, {variant}", self.name),
            None => self.name.clone(),
        }
    }

    pub(super) fn search_text(&self) -> String {
        format!("{} {:?}", self.full_name(), self.paper)
    }

    pub fn has_terms_of(&self, other: &Equation) -> bool {
        let Equation {
            var,
            p_terms,
            q_terms,
            ..
        } = &self.equation;
        (var, p_terms, q_terms) == (&other.var, &other.p_terms, &other.q_terms)
    }
}

fn insert(model: &mut Model, place: usize, row: Row) {
    model.explore.rows.insert(place, row);
    model.explore.list.selected = place;
    model.explore.list.filter.clear();
}

/// Shows a derivation from another view, with its result at `index`.
pub fn open(model: &mut Model, derivation: Derivation, index: usize) {
    let rows = &mut model.explore.rows;
    let known = rows
        .iter()
        .position(|row| row.has_terms_of(&derivation.equation));
    let study = Study::following(derivation, Some(index));
    let (place, row) = match known {
        Some(place) => (
            place,
            Row {
                study,
                ..rows.remove(place)
            },
        ),
        None => (rows.len(), Row::draft("Opened".into(), None, study)),
    };
    insert(model, place, row);
    model.view = View::Explore;
    model.explore.outcome = None;
    refresh(model);
}

/// Lists an equation made from the selected one, right under it.
pub(super) fn add_draft(model: &mut Model, variant: &str, outcome: Studied) {
    let Some(parent) = model.explore.row() else {
        return;
    };
    let row = Row::draft(
        parent.name.clone(),
        Some(variant.into()),
        outcome.study.clone(),
    );
    insert(model, model.explore.list.selected + 1, row);
    model.explore.outcome = Some(outcome);
    model.say("S saves this equation among your own, x removes it, and Esc goes back.");
}

/// Lists a typed equation and saves it. If that fails it stays, as a draft.
pub(super) fn add_own(model: &mut Model, name: &str, outcome: Studied) {
    let rows = &model.explore.rows;
    let unused = |name: &String| rows.iter().all(|row| row.name != *name);
    let name = match name {
        "" => (1..)
            .map(|n| format!("Equation {n}"))
            .find(unused)
            .unwrap_or_default(),
        name => name.to_owned(),
    };
    let row = Row::draft(name.clone(), None, outcome.study.clone());
    insert(model, rows.len(), row);
    model.explore.outcome = Some(outcome);
    if let Err(complaint) = save(model, &name) {
        model.complain(format!("Not saved (S tries again): {}", complaint.message));
    }
}

pub(super) fn ask_name(model: &mut Model) {
    match model
        .explore
        .row()
        .filter(|row| row.origin == RowOrigin::Draft)
    {
        Some(row) => {
            let field = TextField::new("name", "as the list will show it")
                .of_words()
                .with(&row.full_name());
            model.prompt(
                "Save the equation",
                Purpose::EquationName,
                InputForm::new([field]),
            );
        }
        None => model.say("This equation is already saved."),
    }
}

/// Moves the selected draft to the user's file, and to the end of the list.
pub fn save(model: &mut Model, name: &str) -> Result<(), Complaint> {
    let explore = &mut model.explore;
    let Some(draft) = explore.rows.get(explore.list.selected) else {
        return Ok(());
    };
    if name.is_empty() {
        return Err(Complaint::about(0, "the equation needs a name"));
    }
    let kept = explore.catalogue.keep(name, &draft.equation);
    let index = kept.map_err(|error| Complaint::about(0, error))?;
    if let Some(saved) = explore.catalogue.own.get(index).map(Row::from) {
        let study = explore.rows.remove(explore.list.selected).study;
        let end = explore.rows.len();
        insert(model, end, Row { study, ..saved });
        model.say(format!("Saved as “{name}” among your own equations."));
    }
    Ok(())
}

pub(super) fn ask_removal(model: &mut Model) {
    match model
        .explore
        .row()
        .map(|row| (row.origin.clone(), row.full_name()))
    {
        Some((RowOrigin::Draft, _)) => remove(model),
        Some((RowOrigin::Own(_), name)) => model.menu(
            format!("Remove “{name}” from your file?"),
            [
                ("keep it", Command::Back),
                ("remove it", Command::Explore(Exploring::ConfirmRemoval)),
            ],
        ),
        _ => model.complain("Only your own equations can be removed."),
    }
}

pub(super) fn remove(model: &mut Model) {
    let explore = &mut model.explore;
    let Some(origin) = explore.row().map(|row| row.origin.clone()) else {
        return;
    };
    let is_it = |entry: &NamedEquation| origin == RowOrigin::Own(entry.id.clone());
    if let Some(index) = explore.catalogue.own.iter().position(is_it)
        && let Err(error) = explore.catalogue.forget(index)
    {
        return model.complain(error);
    }
    explore.rows.remove(explore.list.selected);
    explore.list.selected = explore.list.selected.saturating_sub(1);
    explore.list.filter.clear();
    refresh(model);
}

/// From a draft to the equation that it was made from.
pub(super) fn leave_draft(model: &mut Model) {
    let explore = &mut model.explore;
    let is_variant = |row: &Row| row.origin == RowOrigin::Draft && row.variant.is_some();
    let mut above = explore.rows.iter().take(explore.list.selected);
    if explore.row().is_some_and(is_variant)
        && let Some(parent) = above.rposition(|row| !is_variant(row))
    {
        explore.list.selected = parent;
        refresh(model);
    }
}
