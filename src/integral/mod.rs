//! Integrals: the paper's identity, the ways to choose h, the method backwards, and the sweep.

mod choice;
mod compare;
mod conjugate;
mod definite;
mod derive;
mod forcing;
mod identity;
mod integrate;
mod judge;
mod recipe;
mod reduction;
mod result;
mod special_values;
mod standing;
mod steps;
mod sweep;
#[cfg(test)]
mod tests;
mod unnamed;
mod whole;

pub use compare::Profile;
pub use definite::{Evaluation, Lack, Unevaluated, evaluate};
pub use derive::derive;
pub use integrate::{Integration, Unintegrated, Why, integrate, verify};
pub use recipe::{Derivation, Method, Question, Recipe};
pub use reduction::reduction;
pub use result::{Definite, Integral, IntegralKind};
pub use standing::Standing;
pub use steps::Step;
pub use sweep::{Progress, SweepRequest, heads, sweep};
pub use unnamed::Unnamed;
