//! Indefinite integrals of special functions, by Conway's Lagrangian method.

mod antiderivative;
mod budget;
mod check;
mod exact;
mod formula;
mod integral;
mod limits;
mod normal;
mod ode;
mod operators;
mod special;
