//! The listed equations, followed by those in the user's file.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::{LazyLock, OnceLock};

use super::NamedEquation;
use super::file::{self, Document, Fault, FileCause, FileError, Heading, Location};
use crate::ode::{Equation, Input, MathError};

const HEADING: Heading = Heading {
    title: "Your equations for fragmint. You can edit this file.",
    kind: super::entry::KIND,
    version: 1,
};

#[derive(Clone, Debug)]
pub struct Catalogue {
    /// Those in the user's file.
    pub own: Vec<NamedEquation>,
    /// Why the user's file, or some of its entries, could not be read.
    pub problems: Vec<FileError>,
    location: Location,
    /// Of the user's file, as it was last read.
    text: String,
}

/// An entry of the embedded file. Most commands need one or none, so each is read on its first use.
struct Listed {
    id: &'static str,
    is_in_paper: bool,
    /// Its table, less the header.
    text: &'static str,
    entry: OnceLock<NamedEquation>,
}

const HEADER: &str = "\n[[equation]]";

static LISTED: LazyLock<Vec<Listed>> = LazyLock::new(|| {
    let tables = include_str!("../../assets/equations.toml").split(HEADER);
    let listed = |text: &'static str| Listed {
        id: text.split('"').nth(1).unwrap_or_default(),
        is_in_paper: text.contains("\npaper = "),
        text,
        entry: OnceLock::new(),
    };
    tables.skip(1).map(listed).collect()
});

impl Listed {
    fn entry(&self) -> &NamedEquation {
        self.entry.get_or_init(|| {
            let entry = Document::parse(&format!("{HEADER}{}", self.text), HEADING)
                .and_then(|document| NamedEquation::read(&document.tables[0], false));
            entry.expect("the tests read the embedded equations")
        })
    }
}

fn in_paper() -> impl Iterator<Item = &'static Listed> {
    LISTED.iter().filter(|listed| listed.is_in_paper)
}

/// The paper's equations.
pub(super) fn listed() -> impl Iterator<Item = &'static NamedEquation> {
    in_paper().map(Listed::entry)
}

impl Catalogue {
    /// `named` replaces the file in the configuration folder, and unlike that one must exist.
    pub fn load(named: Option<&Path>) -> Self {
        let location = Location::in_configuration(named, "equations.toml");
        let mut catalogue = Self {
            own: Vec::new(),
            problems: Vec::new(),
            location: location.clone(),
            text: String::new(),
        };
        if let Ok(path) = location.path() {
            match file::read(path) {
                Ok(Some(text)) => catalogue.adopt(&text, path),
                Ok(None) if named.is_none() => {}
                Ok(None) => {
                    catalogue.problems = vec![Fault::from(FileCause::Missing).in_file(path)]
                }
                Err(error) => catalogue.problems = vec![error],
            }
        }
        catalogue
    }

    /// The paper's equations, the further ones and the user's. One of the user's takes the place of
    /// a further one with its id.
    pub fn all(&self) -> impl Iterator<Item = &NamedEquation> {
        let is_free = |listed: &&Listed| self.own.iter().all(|own| own.id != listed.id);
        let listed = LISTED.iter().filter(is_free).map(Listed::entry);
        listed.chain(&self.own)
    }

    /// The paper's and the user's, without the further ones.
    pub fn main(&self) -> impl Iterator<Item = &NamedEquation> {
        in_paper().map(|it| it.entry()).chain(&self.own)
    }

    /// By its id, or else by its name. The further equations come last.
    pub fn find(&self, id: &str) -> Option<&NamedEquation> {
        let is_named = |entry: &&NamedEquation| NamedEquation::id_for(&entry.name) == id;
        let listed = LISTED.iter().find(|listed| listed.id == id);
        (listed.filter(|it| it.is_in_paper).map(Listed::entry))
            .or_else(|| self.own.iter().find(|entry| entry.id == id))
            .or_else(|| self.own.iter().find(is_named).filter(|_| listed.is_some()))
            .or_else(|| listed.map(Listed::entry))
            .or_else(|| self.main().chain(self.all()).find(is_named))
    }

    /// Appends to the user's file, and returns the entry's index among the user's own.
    pub fn keep(&mut self, name: &str, equation: &Equation) -> Result<usize, FileError> {
        self.edit(|document| {
            let own = own_entries(document);
            // Such a file may be something else altogether.
            if let (Some(Err(fault)), true) = (own.first(), own.iter().all(Result::is_err)) {
                return Err(fault.clone());
            }
            let own_ids = own.iter().flatten().map(|entry| entry.id.as_str());
            let id = free_id(name, &own_ids.chain(in_paper().map(|it| it.id)).collect());
            let name = Some(name.trim()).filter(|name| !name.is_empty());
            let table = NamedEquation::table(&id, name.unwrap_or(&id), equation)?;
            document.insert(own.len(), table);
            // An unclosed string further up would swallow the new entry.
            match own_entries(&Document::parse(&document.to_string(), HEADING)?).pop() {
                Some(Err(fault)) => Err(fault),
                _ => Ok(()),
            }
        })?;
        Ok(self.own.len().saturating_sub(1))
    }

    /// Removes one of the user's own entries from the file.
    pub fn forget(&mut self, index: usize) -> Result<(), FileError> {
        let entry = self.own.get(index).cloned();
        self.edit(|document| {
            let mut own = own_entries(document).into_iter();
            let at = own.position(|own| own.is_ok_and(|own| Some(own) == entry));
            document.delete(at.ok_or(FileCause::Gone)?);
            Ok(())
        })
    }

    /// The error with its line, if it is about a y or an f that the user's file gives `equation`.
    pub fn blame(&self, equation: &Equation, error: &MathError) -> Option<FileError> {
        let key = match error {
            MathError::WrongWeight => "f",
            _ if error.input() == Some(Input::Y) => "y",
            _ => return None,
        };
        let document = Document::parse(&self.text, HEADING).ok()?;
        let is_it = |entry: NamedEquation| entry.equation.renamed(&equation.var) == *equation;
        let mut tables = document.tables.iter();
        let table = tables.find(|table| NamedEquation::read(table, true).is_ok_and(is_it))?;
        Some(Fault::at(table.line_of(key), error).in_file(self.location.path().ok()?))
    }

    /// Changes the file as it is now, which may not be as it was loaded, and loads the result.
    fn edit(
        &mut self,
        change: impl FnOnce(&mut Document) -> Result<(), Fault>,
    ) -> Result<(), FileError> {
        let path = self.location.path()?.to_path_buf();
        let text = file::update(&path, |text| {
            let mut document = Document::parse(text, HEADING)?;
            change(&mut document)?;
            Ok((document.to_string(), document.to_string()))
        })?;
        self.adopt(&text, &path);
        Ok(())
    }

    fn adopt(&mut self, text: &str, path: &Path) {
        self.own.clear();
        self.problems.clear();
        text.clone_into(&mut self.text);
        let own = Document::parse(text, HEADING).map(|document| own_entries(&document));
        for outcome in own.unwrap_or_else(|fault| vec![Err(fault)]) {
            match outcome {
                Ok(entry) => self.own.push(entry),
                Err(fault) => self.problems.push(fault.in_file(path)),
            }
        }
    }
}

/// One outcome for each table.
fn own_entries(document: &Document) -> Vec<Result<NamedEquation, Fault>> {
    let mut taken: BTreeSet<String> = in_paper().map(|listed| listed.id.to_owned()).collect();
    let outcomes = document.tables.iter().map(|table| {
        let entry = NamedEquation::read(table, true)?;
        if !taken.insert(entry.id.clone()) {
            let message = format!("the id `{}` is taken; give this entry another", entry.id);
            return Err(Fault::at(table.line, message));
        }
        Ok(entry)
    });
    outcomes.collect()
}

fn free_id(name: &str, taken: &BTreeSet<&str>) -> String {
    let stem = Some(NamedEquation::id_for(name)).filter(|id| !id.is_empty());
    let stem = stem.unwrap_or_else(|| "own".into());
    let numbered = (2usize..).map(|n| format!("{stem}-{n}"));
    let mut ids = std::iter::once(stem.clone()).chain(numbered);
    ids.find(|id| !taken.contains(id.as_str()))
        .unwrap_or_default()
}

#[cfg(test)]
#[test]
fn the_first_lines_of_a_listed_entry_say_what_the_whole_does() {
    assert_eq!(in_paper().count(), 18);
    for listed in LISTED.iter() {
        let NamedEquation { id, paper, .. } = listed.entry();
        assert_eq!((listed.id, listed.is_in_paper), (&**id, !paper.is_empty()));
    }
}
