//! The user's files: reading and replacing text, TOML in parts, and formulas as TOML values.

mod document;
mod error;
mod inline;
mod text;
mod values;

pub use document::{Document, Heading, Table};
pub use error::{Fault, FileCause, FileError};
pub use text::{Existing, read, update, write_export};
pub use values::{
    ConditionRecord, Declared, FormulaRecord, IntervalRecord, Limit, Name, SamplesRecord, Terms,
    TypedEquation,
};

use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;

/// The file that the user named, or else the usual one for the platform.
#[derive(Clone, Debug)]
pub struct Location(Option<PathBuf>);

impl Location {
    pub fn in_configuration(named: Option<&Path>, name: &str) -> Self {
        Self::new(named, name, || {
            Some(etcetera::choose_base_strategy().ok()?.config_dir())
        })
    }

    pub fn in_data(named: Option<&Path>, name: &str) -> Self {
        Self::new(named, name, || {
            Some(etcetera::choose_base_strategy().ok()?.data_dir())
        })
    }

    fn new(named: Option<&Path>, name: &str, folder: fn() -> Option<PathBuf>) -> Self {
        let usual = || Some(folder()?.join("fragmint").join(name));
        Self(named.map(Path::to_path_buf).or_else(usual))
    }

    pub fn path(&self) -> Result<&Path, FileError> {
        let homeless = || Fault::from(FileCause::NoHome).in_file(Path::new("~"));
        self.0.as_deref().ok_or_else(homeless)
    }
}
