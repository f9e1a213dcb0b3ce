//! Indefinite integrals of special functions, by Conway's Lagrangian method.

mod antiderivative;
mod budget;
mod check;
mod cli;
mod exact;
mod formula;
mod integral;
mod library;
mod limits;
mod normal;
mod ode;
mod operators;
mod special;
mod tui;

/// Runs the `fragmint` program on the arguments of this process, and returns its exit code.
pub fn run() -> std::process::ExitCode {
    cli::run()
}
