//! The listed equations, the paper's gallery and the user's notebook.

mod agreement;
mod catalogue;
mod entry;
mod file;
mod gallery;
mod history;
mod kept;
mod notebook;
mod numbers;
mod recipe;
#[cfg(test)]
mod tests;

pub use agreement::{Agreement, Number};
pub use catalogue::Catalogue;
pub use entry::NamedEquation;
pub use file::{Existing, FileCause, FileError, write_export};
pub use gallery::{Misprint, PaperIntegral, gallery};
pub use history::{History, Typed};
pub use kept::{Id, Kept};
pub use notebook::{Contents, Edit, Notebook};
pub use numbers::{Mention, mention, paper_number};
