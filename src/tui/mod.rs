//! The explorer. Keys become commands, `update` changes the model, and `view` draws it.

mod command;
mod discover;
mod drafts;
mod draw;
mod explore;
mod finder;
mod form;
mod headless;
mod integrate;
mod keys;
mod list;
mod model;
mod notebook;
mod overlay;
mod paper;
mod report;
mod samples;
mod session;
mod share;
mod shown;
mod terminal;
#[cfg(test)]
mod tests;
mod update;
mod view;
mod whole;
mod worker;

use std::path::PathBuf;
use std::time::Duration;

pub use headless::Headless;
pub use session::run;

pub struct Options {
    /// The user's equations; by default those in the configuration folder.
    pub equations: Option<PathBuf>,
    /// By default the notebook in the data folder.
    pub notebook: Option<PathBuf>,
    /// By default the history in the data folder.
    pub history: Option<PathBuf>,
    pub ascii: bool,
    pub timeout: Duration,
}
