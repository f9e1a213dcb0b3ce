//! The tree that people type and read: its parser, printers and layout.

mod expr;
mod function;
mod setting;

pub use expr::{Expr, Symbol};
pub use function::Function;
pub use setting::{Condition, Interval, Samples, Setting};
