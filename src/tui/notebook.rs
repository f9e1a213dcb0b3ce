//! The Notebook view, and keeping results from the other views.

use super::command::{Direction, Keeping};
use super::form::{Complaint, InputForm, TextField};
use super::list::Selector;
use super::model::{Model, View};
use super::overlay::Purpose;
use super::report::reportable;
use super::shown::{Shown, attempt};
use super::{explore, integrate, share};
use crate::integral::Recipe;
use crate::notation::{Syntax, print};
use crate::ode::MathError;
use crate::store::{Edit, FileError, Id, Kept, Notebook};

pub struct Shelf {
    file: Notebook,
    pub entries: Vec<Kept>,
    /// Why the file, or one of its entries, could not be read.
    pub problem: Option<String>,
    pub list: Selector,
    /// The selected entry, derived and checked again.
    pub reopened: Option<Result<Shown, MathError>>,
    undo: Vec<Edit>,
}

impl Shelf {
    pub fn new(file: Notebook) -> Self {
        Self {
            file,
            entries: Vec::new(),
            problem: None,
            list: Selector::default(),
            reopened: None,
            undo: Vec::new(),
        }
    }

    pub fn matches(&self) -> Vec<usize> {
        if self.list.filter.is_empty() {
            return (0..self.entries.len()).collect();
        }
        self.list
            .matches(self.entries.iter().map(|Kept { integral, note, .. }| {
                let integrand = &integral.integrand;
                format!(
                    "{} {} {note}",
                    print(integrand, Syntax::Plain),
                    print(integrand, Syntax::Pretty)
                )
            }))
    }

    pub fn selected(&self) -> Option<&Kept> {
        self.entries.get(self.list.selected)
    }

    pub fn shown(&self) -> Option<&Shown> {
        self.reopened.as_ref()?.as_ref().ok()
    }

    /// Another explorer may have written since. If the file cannot be read, the entries stay.
    pub fn reload(&mut self) {
        match self.file.read() {
            Ok(contents) => {
                self.replace(contents.entries);
                self.problem = contents.damage.map(|damage| damage.to_string());
            }
            Err(error) => self.problem = Some(error.to_string()),
        }
    }

    /// The cursor follows its entry.
    fn replace(&mut self, entries: Vec<Kept>) {
        let same = |old: &Kept| entries.iter().position(|new| new.id == old.id);
        let nearest = self.list.selected.min(entries.len().saturating_sub(1));
        self.list.selected = self.selected().and_then(same).unwrap_or(nearest);
        (self.entries, self.problem) = (entries, None);
    }

    /// Returns the edit that undoes it.
    fn write(&mut self, edit: Edit) -> Result<Edit, FileError> {
        let concerned = match &edit {
            Edit::Add(kept) | Edit::Insert(_, kept) => kept.id,
            Edit::Delete(id) | Edit::Move(id, _) | Edit::Note(id, _) => *id,
        };
        let (entries, inverse) = self.file.apply(edit)?;
        self.replace(entries);
        if let Some(place) = self.entries.iter().position(|kept| kept.id == concerned) {
            self.list.selected = place;
        }
        Ok(inverse)
    }

    fn apply(&mut self, edit: Edit) -> Result<(), FileError> {
        self.write(edit).map(|inverse| self.undo.push(inverse))
    }
}

pub fn enter(model: &mut Model) {
    model.notebook.reload();
    refresh(model);
}

pub fn refresh(model: &mut Model) {
    model.jobs.abandon(View::Notebook);
    model.rewind();
    model.notebook.reopened = None;
    if let Some(kept) = model.notebook.selected().cloned() {
        model.jobs.ask(
            View::Notebook,
            move |budget, _| {
                attempt(budget, || kept.reopen())
                    .map(|integral| Shown::new(integral, budget))
                    .map_err(|error| reportable(error, &kept.integral.recipe))
            },
            |model, reopened| model.notebook.reopened = Some(reopened),
        );
    }
}

pub fn open(model: &mut Model) {
    let Some(kept) = model.notebook.selected().cloned() else {
        return;
    };
    match kept.integral.recipe {
        Recipe::Derive(derivation) => explore::open(model, derivation, kept.integral.index),
        recipe => integrate::open(model, recipe),
    }
}

pub fn update(model: &mut Model, keeping: Keeping) {
    let shelf = &mut model.notebook;
    let (place, count) = (shelf.list.selected, shelf.entries.len());
    let outcome = match (keeping, shelf.selected().map(|kept| kept.id)) {
        (Keeping::Keep, _) => return drop(keep(model)),
        (Keeping::Note, _) => return ask_note(model),
        (Keeping::Undo, _) => match shelf.undo.last().cloned() {
            Some(edit) => shelf
                .write(edit)
                .map(|_| shelf.undo.pop())
                .map(|_| Some("Undone.")),
            None => Ok(Some("There is nothing to undo.")),
        },
        (Keeping::Delete, Some(id)) => shelf
            .apply(Edit::Delete(id))
            .map(|()| Some("Deleted. u undoes it.")),
        (Keeping::Shift(Direction::Previous), Some(id)) if place > 0 => {
            shelf.apply(Edit::Move(id, place - 1)).map(|()| None)
        }
        (Keeping::Shift(Direction::Next), Some(id)) if place + 1 < count => {
            shelf.apply(Edit::Move(id, place + 1)).map(|()| None)
        }
        _ => return,
    };
    match outcome {
        Ok(Some(message)) => model.say(message),
        Ok(None) => {}
        Err(error) => return model.complain(error),
    }
    model.notebook.list.go(None, &model.notebook.matches());
    refresh(model);
}

/// The entry for the result on screen, which is added unless it is there already.
fn keep(model: &mut Model) -> Option<Kept> {
    if model.view == View::Notebook {
        return model.notebook.selected().cloned();
    }
    let kept = match share::trusted(model) {
        Ok(shown) => Kept::new(&shown.integral, ""),
        Err(why) => {
            model.complain(why);
            return None;
        }
    };
    model.notebook.reload();
    let same = |old: &&Kept| {
        let has_conditions = kept
            .integral
            .conditions
            .iter()
            .all(|it| old.has_condition(it));
        old.integral.reads_as(&kept.integral) && has_conditions
    };
    if let Some(old) = model.notebook.entries.iter().find(same).cloned() {
        model.say("It is in the notebook already. N writes its note.");
        return Some(old);
    }
    if let Err(error) = model.notebook.apply(Edit::Add(kept.clone())) {
        model.complain(format!("Not kept: {error}"));
        return None;
    }
    let count = model.notebook.entries.len();
    model.say(format!(
        "Kept as entry {count} of the notebook. N adds a note."
    ));
    Some(kept)
}

fn ask_note(model: &mut Model) {
    if let Some(kept) = keep(model) {
        model.status = None;
        let field = TextField::new("note", "any text")
            .of_words()
            .with(&kept.note);
        model.prompt(
            "Note in the notebook",
            Purpose::Note(kept.id),
            InputForm::new([field]),
        );
    }
}

pub fn annotate(model: &mut Model, id: Id, note: &str) -> Result<(), Complaint> {
    let written = model.notebook.apply(Edit::Note(id, note.to_owned()));
    written.map_err(|error| Complaint::about(0, error))?;
    model.say("The note is saved.");
    Ok(())
}
