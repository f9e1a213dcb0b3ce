//! The tree that people type and read: its parser, printers and layout.

mod alphabet;
mod derivative;
mod estimate;
mod expr;
mod function;
mod layout;
mod parse;
mod print;
mod setting;
#[cfg(test)]
mod tests;
mod text;

pub use alphabet::{Script, greek_name};
pub use derivative::expand_derivatives;
pub use expr::{Expr, Symbol};
pub use function::Function;
pub use layout::{Charset, Part, Picture, Role, Run, Style, typeset_within};
pub use parse::{
    ParseError, equation_variable, parse, parse_assignments, parse_equation, parse_interval,
};
pub use print::{Notation, Syntax, print, print_condition, print_integral, size};
pub use setting::{Condition, Interval, Samples, Setting, usual_variable};
pub use text::{in_ascii, near_name, printable};
