//! The one error of the public functions.

use crate::budget::Stop;
use crate::integral::{Integral, Standing};
use crate::notation::ParseError;
use crate::ode::{self, Severity};

/// Why there is no result to give. It displays as a message for a person, and has a
/// [`kind`](Error::kind) for a program.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input cannot be read, is no problem of this kind, or is past a limit on its size.
    BadInput,
    /// It is shown that there is no result of the kind that the message names.
    NoneExists,
    /// The definite integral is shown to diverge.
    Diverges,
    /// No proved closed form was found. One may exist.
    NotFound,
    /// The work reached its time limit of 5 seconds.
    OutOfTime,
    /// A bug in this crate, or a thread that could not start.
    Internal,
}

impl Error {
    pub(super) fn new(kind: ErrorKind, message: impl ToString) -> Self {
        let message = message.to_string();
        Self { kind, message }
    }

    /// What went wrong, for a program to match. The message may change between releases.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

// These are functions, since an `impl From` would be part of the public type.

pub(super) fn unread(error: ParseError) -> Error {
    Error::new(ErrorKind::BadInput, error)
}

pub(super) fn failed(error: impl Into<ode::MathError>) -> Error {
    let error = error.into();
    let kind = match (&error, error.severity()) {
        (ode::MathError::Stopped(Stop::OutOfTime(_)), _) => ErrorKind::OutOfTime,
        (ode::MathError::Stopped(Stop::Fault(_)), _) => ErrorKind::Internal,
        (_, Severity::BadInput) => ErrorKind::BadInput,
        (_, Severity::Nothing) => ErrorKind::NoneExists,
        (_, Severity::Undecided) => ErrorKind::NotFound,
    };
    Error::new(kind, error)
}

pub(super) fn require_proof(result: &Integral) -> Result<(), Error> {
    match result.standing() {
        Standing::Proved => Ok(()),
        Standing::Checked | Standing::Undecided => Err(Error::new(
            ErrorKind::NotFound,
            "the result could not be proved",
        )),
        Standing::False | Standing::Faulty => Err(Error::new(
            ErrorKind::Internal,
            "the result fails its own check, which is a bug",
        )),
    }
}
