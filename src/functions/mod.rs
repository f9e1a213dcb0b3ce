//! Everything that is known of each function.
//!
//! A file of `families` describes its functions in the terms of `entry`, `spelling`, `look`,
//! `export`, `family` and `shape`. `description` lists them, and the rest of the program asks `facts`,
//! `derivative` and `value`.

mod ascending;
mod derivative;
mod description;
mod entry;
mod export;
mod facts;
mod families;
mod family;
mod look;
mod shape;
mod spelling;
#[cfg(test)]
mod tests;
mod value;

pub use ascending::{ascending, is_recessive};
pub use derivative::expand_derivatives;
pub use description::{Description, descriptions};
pub use entry::{Definition, Probe, Rule, Signature};
pub use export::Exporter;
pub use facts::{
    definition, degrees, family, is_odd, kin, knowledge, parity, poles, rewritten, rule,
    singular_points, slope, vanishing,
};
pub use families::generalized::{
    hypergeometric, is_generalized_series, pfq, series_shape, upper_and_lower,
};
pub use families::orthogonal::{Rodrigues, rodrigues};
pub use family::{Companion, Family, Knowledge, PLACEHOLDERS, Partner, Test};
pub use look::{Font, Upper};
pub use shape::{Kernel, Near, Query, Shape, shapes, special_value, unfolded};
pub use spelling::{Reach, System, Variant};
pub use value::{
    Compiled, Estimate, ValueError, approximate, approximate_along, evaluate, real_value,
};
