//! Indefinite integrals of special functions, by Conway's Lagrangian method.

mod budget;
mod check;
mod exact;
mod formula;
mod limits;
mod normal;
mod operators;
mod special;
