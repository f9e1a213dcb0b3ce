//! What all commands share: the budget, the user's files, and how results are written.

use std::sync::OnceLock;

use super::CommandResult;
use super::args::{GeneralOptions, Keep};
use super::console::Console;
use super::failure::{Failure, Status};
use crate::budget::Budget;
use crate::export::{self, Exported, Format, Passage, json};
use crate::integral::{Integral, Standing};
use crate::notation::Charset;
use crate::store::{Catalogue, Edit, Kept, Notebook, paper_number};
use crate::{limits, ode};

/// Further faults of the equations file are only counted.
const PROBLEMS_SHOWN: usize = 20;

pub struct Session {
    pub options: GeneralOptions,
    pub console: Console,
    pub budget: Budget,
    catalogue: OnceLock<Catalogue>,
}

impl Session {
    pub fn new(options: GeneralOptions) -> Self {
        let charset = if options.ascii {
            Charset::Ascii
        } else {
            Charset::Unicode
        };
        Self {
            console: Console { charset },
            budget: Budget::new(options.timeout.unwrap_or(limits::TIME)),
            catalogue: OnceLock::new(),
            options,
        }
    }

    /// One piece of symbolic work, with the whole time allowance.
    pub fn work<T>(
        &self,
        work: impl FnOnce() -> Result<T, ode::MathError>,
    ) -> Result<T, ode::MathError> {
        self.budget.run(work)?
    }

    /// Loaded on first use, with a warning for each fault in the user's file.
    pub fn catalogue(&self) -> &Catalogue {
        self.catalogue.get_or_init(|| {
            let catalogue = Catalogue::load(self.options.equations.as_deref());
            for problem in catalogue.problems.iter().take(PROBLEMS_SHOWN) {
                self.console.tell(&format!("warning: {problem}"));
            }
            if let Some(more @ 1..) = catalogue.problems.len().checked_sub(PROBLEMS_SHOWN) {
                self.console
                    .tell(&format!("warning: {more} more entries are faulty"));
            }
            catalogue
        })
    }

    /// For an error that is about a y or an f in the user's file.
    pub fn blame_file(&self, equation: &ode::Equation, error: &ode::MathError) -> Option<Failure> {
        let fault = self.catalogue.get()?.blame(equation, error)?;
        Some(Failure::from(fault).help("correct or remove it".to_owned()))
    }

    pub fn notebook(&self) -> Notebook {
        Notebook::at(self.options.notebook.as_deref())
    }

    /// Writes the passages in the chosen format, or else the JSON.
    pub fn print<J: serde::Serialize>(
        &self,
        passages: impl FnOnce() -> Vec<Passage>,
        json: impl FnOnce() -> J,
    ) -> Result<(), Failure> {
        let look = self.console.look();
        let text = self.budget.run(|| match self.options.format {
            Format::Json => json::text(&json()),
            format => look.spell(&export::write(&passages(), format, look)),
        });
        self.console.print(&text?)
    }

    /// `echo` shows what was read.
    pub fn print_results(&self, echo: Option<Passage>, items: &[Exported]) -> Result<(), Failure> {
        let passages = || echo.into_iter().chain(Exported::passages(items)).collect();
        self.print(passages, || json::ResultsJson::new(items))
    }

    /// A fresh result, with its number in the paper and, if wanted, its derivation.
    pub fn exported<'a>(
        &self,
        integral: &'a Integral,
        steps: bool,
    ) -> Result<Exported<'a>, Failure> {
        let steps = self
            .budget
            .run(|| if steps { integral.steps() } else { Vec::new() })?;
        let paper = self.budget.run(|| paper_number(integral)).ok().flatten();
        Ok(Exported::from(integral).numbered(paper).with_steps(steps))
    }

    /// Keeps the results if the user asked, and gives the status that they deserve.
    pub fn conclude(&self, results: &[Integral], keep: &Keep) -> CommandResult {
        for result in results.iter().filter(|_| keep.keep) {
            if result.standing().fails() {
                self.console.tell("Not kept: it fails its check.");
                continue;
            }
            let kept = Kept::new(result, keep.note.as_deref().unwrap_or_default());
            let (entries, _) = self.notebook().apply(Edit::Add(kept))?;
            let number = entries.len();
            self.console
                .tell(&format!("Kept as entry {number} of the notebook."));
        }
        Ok(self.status(results))
    }

    pub fn status<'a>(&self, results: impl IntoIterator<Item = &'a Integral>) -> Status {
        let of = |result: &Integral| match result.standing() {
            Standing::False => Status::No,
            Standing::Faulty => {
                let plea = export::plea(&export::command(result));
                self.console.tell(&format!(
                    "error: a result fails its own check, which is a bug. {plea}"
                ));
                Status::Undecided
            }
            Standing::Undecided => Status::Undecided,
            _ if result.remainder.is_some() => Status::Undecided,
            Standing::Proved | Standing::Checked => Status::Done,
        };
        results.into_iter().map(of).max().unwrap_or(Status::Done)
    }
}
