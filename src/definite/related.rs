//! An integral from an easier one beside it: with the same parameters, and provisos that become our own.

use super::piece::Piece;
use super::{Deduction, DefiniteProblem, Found, Work};
use crate::budget;
use crate::formula::Expr;
use crate::proof::CosineLetters;

/// How many such steps may follow one another.
pub const MOST_STEPS: u32 = 2;
/// Units of work for one of them, with those that follow it.
const WORK: u64 = 5_000_000;

impl Work<'_> {
    /// Over a piece of another integrand, which must be analytic inside it.
    pub(super) fn instead(
        &self,
        step: Deduction,
        integrand: &Expr,
        piece: &Piece,
    ) -> Option<Found> {
        // An end such as cos a comes from a new variable.
        let setting = &self.parameters.setting;
        let letters = CosineLetters::of(integrand, setting)
            .filter(|_| matches!(step, Deduction::NewVariable(_)))
            .unwrap_or_else(|| CosineLetters::none(setting));
        let taken_out = |it: &Expr| letters.taken_out(it);
        let (integrand, ends) = (
            &letters.put_in(integrand),
            &piece.ends().map(|it| letters.put_in(it)),
        );
        let piece = &Piece {
            lo: ends.from.clone(),
            hi: ends.to.clone(),
        };
        let mut work = Work::new(DefiniteProblem {
            integrand,
            ends,
            at: &letters.setting.at,
            ..self.problem
        });
        work.depth = match step {
            Deduction::NewVariable(_) => MOST_STEPS,
            // These take away what they need, so they cannot repeat.
            Deduction::ByParts(_) | Deduction::Part(_) => self.depth,
            _ => Some(self.depth + 1).filter(|it| *it <= MOST_STEPS)?,
        };
        work.keep_analytic(integrand, piece)?;
        let found = budget::attempt(WORK, || work.over(piece))??;
        self.parameters
            .adopt(work.parameters.provisos.take().map(taken_out));
        Some(Found {
            value: taken_out(&found.value),
            steps: [step]
                .into_iter()
                .chain(found.steps.iter().map(|it| it.map(taken_out)))
                .collect(),
            ..found
        })
    }
}
