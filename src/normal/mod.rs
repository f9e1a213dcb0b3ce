//! The normal form: sums of rational functions times products of atoms, closed under d/dx.
//!
//! A [`Tower`] reads formulas into [`Form`]s, proves identities between them, and presents
//! them again as a table would print them.

mod conditions;
mod constant;
mod derivative;
mod form;
mod pair;
mod power;
mod present;
mod primitive;
mod product;
mod range;
mod read;
mod reciprocal;
mod recurrence;
mod sign;
mod tower;
mod wave;

pub use form::Form;
pub use product::{Atom, Law, Named, Pair, Product, Wave, WaveKind};
pub use read::Undefined;
pub use sign::Sign;
pub use tower::Tower;
