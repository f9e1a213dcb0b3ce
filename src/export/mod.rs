//! Results for people and for other programs.
//!
//! A result becomes a [`Passage`] of formulas and text, which each format writes in its own
//! way. JSON is written from the result itself.

mod code;
mod command;
mod exported;
pub mod json;
mod latex;
mod markdown;
mod numerical;
mod passage;
mod pretty;
mod wording;

pub use crate::notation::Statement;
pub use command::{command, command_of, plea, quoted, shell_line};
pub use exported::Exported;
pub use passage::{Block, Passage, Tone};
pub use pretty::Appearance;
pub use wording::{assured, place, rounded};

use crate::notation::Syntax;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Pretty,
    Plain,
    #[value(alias = "tex")]
    Latex,
    #[value(alias = "md")]
    Markdown,
    Mathematica,
    #[value(alias = "python")]
    Sympy,
    Json,
}

impl Format {
    /// How a formula is written in it.
    pub fn syntax(self) -> Syntax {
        match self {
            Self::Pretty => Syntax::Pretty,
            Self::Plain | Self::Json => Syntax::Plain,
            Self::Latex | Self::Markdown => Syntax::Latex,
            Self::Mathematica => Syntax::Mathematica,
            Self::Sympy => Syntax::Sympy,
        }
    }
}

/// A complete document.
pub fn export(items: &[Exported], format: Format) -> String {
    match format {
        Format::Json => json::text(&json::ResultsJson::new(items)),
        _ => write(&Exported::passages(items), format, Appearance::default()),
    }
}

/// One result, to paste into a document of the user's own.
pub fn snippet(item: &Exported, format: Format) -> String {
    let passage = item.brief();
    let text = match format {
        Format::Json => json::text(&json::Record::new(item)),
        Format::Pretty => pretty::passage(&passage, Appearance::default()),
        Format::Latex => latex::snippet(&passage),
        Format::Markdown => markdown::passage(&passage),
        Format::Plain | Format::Mathematica | Format::Sympy => {
            code::passage(&passage, format.syntax(), code::CodePurpose::Snippet)
        }
    };
    text.trim_end().to_owned()
}

/// A complete document. Passages have no JSON form, and get the plain one in its place.
pub fn write(passages: &[Passage], format: Format, look: Appearance) -> String {
    let joined = |each: &dyn Fn(&Passage) -> String| {
        let texts: Vec<String> = passages.iter().map(each).collect();
        texts.join("\n")
    };
    let program =
        |passage: &Passage| code::passage(passage, format.syntax(), code::CodePurpose::Document);
    match format {
        Format::Pretty => joined(&|passage| pretty::passage(passage, look)),
        Format::Latex => latex::document(passages),
        Format::Markdown => joined(&markdown::passage),
        Format::Sympy => code::python_script(&joined(&program)),
        Format::Plain | Format::Json | Format::Mathematica => joined(&program),
    }
}
