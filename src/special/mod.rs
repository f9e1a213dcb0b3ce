//! The families of special functions.

mod value;

pub use value::{Estimate, Formula, ValueError, approximate, evaluate, real_value};
