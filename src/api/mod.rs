//! The library's public functions. Formulas go in and come out as text.

mod derive;
mod error;
mod integrate;
mod solve;

use std::thread;

pub use derive::{Derived, derive};
pub use error::{Error, ErrorKind};
pub use integrate::{Antiderivative, DefiniteIntegral, integrate, integrate_between};
pub use solve::{Solution, Solutions, solve};

use crate::budget::Budget;
use crate::formula::Condition;
use crate::limits;
use crate::notation::{Origin, Reader, Syntax, print_condition};

/// On a thread of its own, since the caller's stack may be too small for a deep formula.
fn work<T: Send>(work: impl FnOnce(&Budget) -> Result<T, Error> + Send) -> Result<T, Error> {
    let internal = |cause: &dyn ToString| Error::new(ErrorKind::Internal, cause.to_string());
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(limits::STACK_BYTES);
        let running = thread.spawn_scoped(scope, || work(&Budget::fixed(limits::TIME)));
        let outcome = running.map_err(|error| internal(&error))?.join();
        outcome.map_err(|_| internal(&"internal error"))?
    })
}

fn reader(variable: &str) -> Result<Reader, Error> {
    let reader = Reader::new(Origin::Library);
    match reader.variable(variable) {
        Ok(var) => Ok(reader.with_variable(Some(var))),
        Err(_) => Err(Error::new(
            ErrorKind::BadInput,
            "the variable must be a name, such as x",
        )),
    }
}

fn plain(conditions: &[Condition]) -> Vec<String> {
    conditions
        .iter()
        .map(|condition| print_condition(condition, Syntax::Plain))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_time_limit_is_told_without_a_flag_of_the_command_line() {
        let endless = || loop {
            thread::sleep(limits::TIME / 20);
            crate::budget::spend(10_000);
        };
        let error = work::<()>(|budget| budget.run(endless).map_err(error::failed)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::OutOfTime);
        assert_eq!(error.to_string(), "stopped at the time limit of 5 s");
    }
}
