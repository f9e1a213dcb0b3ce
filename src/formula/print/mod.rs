//! Formulas as text.

mod code;
mod term;

use std::fmt;

pub use code::size;

use super::{Condition, Expr};
use code::Language;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    Plain,
    Pretty,
    Ascii,
    Latex,
    Mathematica,
    Sympy,
}

/// So far every syntax is written as the plain one.
pub fn print(expr: &Expr, _syntax: Syntax) -> String {
    code::write(expr, Language::Plain)
}

pub fn print_condition(condition: &Condition, syntax: Syntax) -> String {
    let show = |expr| print(expr, syntax);
    match condition {
        Condition::Equal(a, b) => format!("{} = {}", show(a), show(b)),
        Condition::NotEqual(a, b) => format!("{} != {}", show(a), show(b)),
        Condition::Greater(a, b) => format!("{} > {}", show(a), show(b)),
        Condition::Less(a, b) => format!("{} < {}", show(a), show(b)),
        Condition::Between(a, x, b) => format!("{} < {} < {}", show(a), show(x), show(b)),
        Condition::NotWhole(a) => format!("{} is not an integer", show(a)),
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&print(self, Syntax::Plain))
    }
}
