//! How a command ends: its exit code, and a message that points at the cause.

use std::fmt::Display;
use std::ops::Range;
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::budget::Stop;
use crate::export::Appearance;
use crate::notation::{ParseError, printable};
use crate::ode::{self, Severity};
use crate::store::FileError;

/// Characters of the input that are shown on each side of a fault, and within it.
const CONTEXT: usize = 40;
const LONGEST_MESSAGE: usize = 600;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Done = 0,
    /// False, or there is none.
    No = 1,
    BadInput = 2,
    /// Undecided, partly done, or out of time.
    Undecided = 3,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

#[derive(Debug)]
pub struct Failure {
    pub status: Status,
    message: String,
    excerpt: Option<Box<Excerpt>>,
    help: Option<String>,
}

/// The text before the fault in an argument, the fault, and the text after it.
#[derive(Debug)]
struct Excerpt([String; 3]);

/// The text on one harmless line of at most `length` characters.
pub fn clipped(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((cut, _)) => printable(&text[..cut]) + "...",
        None => printable(text),
    }
}

impl Failure {
    pub fn new(status: Status, message: impl Display) -> Self {
        Self {
            status,
            message: clipped(&message.to_string(), LONGEST_MESSAGE),
            excerpt: None,
            help: None,
        }
    }

    pub fn bad_input(message: impl Display) -> Self {
        Self::new(Status::BadInput, message)
    }

    /// `option` is what stands before the text on the command line, such as `--h=`.
    pub fn unparsed(option: &str, text: &str, error: ParseError) -> Self {
        let failure = Self::bad_input(&error.message).at(option, text, error.span);
        failure.help(error.help)
    }

    pub fn help(self, help: impl Into<Option<String>>) -> Self {
        let help = help.into().map(|help| clipped(&help, LONGEST_MESSAGE));
        Self { help, ..self }
    }

    pub fn at_all_of(self, option: &str, text: &str) -> Self {
        self.at(option, text, 0..text.len())
    }

    pub fn at(self, option: &str, text: &str, span: Range<usize>) -> Self {
        let part = |range: Range<usize>| text.get(range).unwrap_or_default();
        let before = part(0..span.start);
        let before = match before.char_indices().nth_back(CONTEXT) {
            Some((cut, _)) => format!("{option}...{}", printable(&before[cut..])),
            None => format!("{option}{}", printable(before)),
        };
        let fault = clipped(part(span.clone()), 2 * CONTEXT);
        let after = clipped(part(span.end..text.len()), CONTEXT);
        let parts = [before, fault, after];
        let is_visible = parts.iter().any(|part| !part.trim().is_empty());
        Self {
            excerpt: is_visible.then(|| Box::new(Excerpt(parts))),
            ..self
        }
    }

    pub fn render(&self, look: Appearance, colour: bool) -> String {
        let level = match self.status {
            Status::BadInput => Level::ERROR,
            _ => Level::WARNING.with_name("no result"),
        };
        let snippet = self.excerpt.as_ref().map(|excerpt| {
            let [before, fault, after] = excerpt.0.each_ref().map(|part| look.spell(part));
            let mark = AnnotationKind::Primary.span(before.len()..before.len() + fault.len());
            (Snippet::source(before + &fault + &after).line_numbering(false)).annotation(mark)
        });
        let group = Group::with_title(level.primary_title(&self.message))
            .elements(snippet)
            .elements(self.help.as_ref().map(|help| Level::HELP.message(help)));
        let renderer = if colour {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        renderer.term_width(6 * CONTEXT).render(&[group])
    }
}

impl From<ode::MathError> for Failure {
    fn from(error: ode::MathError) -> Self {
        let status = match error.severity() {
            Severity::BadInput => Status::BadInput,
            Severity::Nothing => Status::No,
            Severity::Undecided => Status::Undecided,
        };
        Self::new(status, error)
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        ode::MathError::from(stop).into()
    }
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        Self::bad_input(error)
    }
}
