//! A pFq in a value, as Euler's integral of a simpler one (DLMF 16.5.2).
//!
//! With c above and c + 1 below it is c ∫₀¹ tᶜ⁻¹ F(zt) dt, where F lacks both. So ₃F₂(1, 1, 3/2; 2, 2; z)
//! is a logarithm, since ₂F₁(1, 3/2; 2; z) is algebraic.

use super::limits::Thoroughness;
use super::piece::Piece;
use super::tidy::tidy;
use super::{DefiniteProblem, Work};
use crate::budget;
use crate::exact::Rational;
use crate::formula::{Expr, Function};
use crate::functions::{hypergeometric, is_generalized_series, upper_and_lower};
use crate::local::Constants;
use crate::notation::size;

const WORK: u64 = 1_000_000;

impl Work<'_> {
    /// `None` unless that leaves none.
    pub(super) fn without_series(&self, value: &Expr) -> Option<Expr> {
        value.any(&is_generalized_series).then_some(())?;
        let plainer = value.replaced(&|node| match node {
            Expr::Call(function, args) if is_generalized_series(node) => {
                budget::attempt(WORK, || self.integrated(*function, args))?
            }
            _ => None,
        });
        (!plainer.any(&is_generalized_series)).then_some(())?;
        tidy(&plainer, &self.parameters).filter(|it| size(it) < 2 * size(value))
    }

    fn integrated(&self, function: Function, args: &[Expr]) -> Option<Expr> {
        let ([upper, lower], z) = (upper_and_lower(function, args)?, args.last()?);
        let constants = Constants::new(&self.parameters);
        let paired = |c: &Expr| {
            c.as_number().filter(|c| **c > Rational::ZERO)?;
            (lower.iter()).position(|d| constants.integer(&(d - c)) == Some(1))
        };
        let (i, j) = (upper.iter().enumerate()).find_map(|(i, c)| Some((i, paired(c)?)))?;
        let without = |list: &[Expr], at: usize| [&list[..at], &list[at + 1..]].concat();
        let simpler = |z: &Expr| hypergeometric(&without(upper, i), &without(lower, j), z);

        // What holds for F near z holds all the way from 0, if both sides are analytic there.
        let (t, piece) = (Expr::from(self.problem.var), Piece::between(0, 1));
        let named = self
            .written_out_near(z, simpler)?
            .with(self.problem.var, z * &t);
        self.keep_analytic(&(&named * simpler(&(z * &t))?), &piece)?;
        let integrand = &(&upper[i] * t.pow(&upper[i] - 1) * named);
        let work = Work::new(DefiniteProblem {
            integrand,
            ..self.problem
        });
        let found = work
            .by_limits(&piece, Thoroughness::Near, 0)
            .filter(|it| it.proved)?;
        self.parameters.adopt(work.parameters.provisos.take());
        Some(found.value)
    }

    /// A function in better-known ones, as a formula in the variable that holds near z.
    fn written_out_near(&self, z: &Expr, function: impl Fn(&Expr) -> Option<Expr>) -> Option<Expr> {
        let (letter, mut at) = (
            self.parameters.setting.fresh_symbol(),
            self.problem.at.clone(),
        );
        at.insert(letter.clone(), z.substitute(self.problem.at));
        let work = Work::new(DefiniteProblem {
            at: &at,
            ..self.problem
        });
        let named = tidy(&function(&(&letter).into())?, &work.parameters)?;
        (self.parameters).adopt(
            work.parameters
                .provisos
                .take()
                .map(|it| it.with(&letter, z)),
        );
        Some(named.with(&letter, self.problem.var))
    }
}
