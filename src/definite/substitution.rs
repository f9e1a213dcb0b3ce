//! A change to one of the integrand's inner functions, as the search for antiderivatives makes it.
//!
//! With u = √(x² + m²), ∫₀^∞ x² exp(−b √(x² + m²)) dx is a Laplace transform from m on. The search only
//! proposes the change. Here it is proved, u is shown to be monotonic, and the new ends are its limits.

use super::piece::Piece;
use super::related::MOST_STEPS;
use super::tidy::tidy;
use super::zeros::{Inside, inside, singular};
use super::{Deduction, Found, Work};
use crate::antiderivative::{Substitution, substitutions};
use crate::budget;
use crate::formula::{End, Setting};
use crate::functions::expand_derivatives;
use crate::local::{Approach, Integrable, finite_part, integrable, sign_near};
use crate::proof::{CosineLetters, prove_equality};

const MOST_CHANGES: usize = 4;
const WORK: u64 = 3_000_000;

impl Work<'_> {
    pub(super) fn by_substitution(&self, piece: &Piece) -> Option<Found> {
        let setting = self.setting_on(piece).filter(|_| self.depth < MOST_STEPS)?;
        let letters = CosineLetters::of(self.problem.integrand, &setting)
            .unwrap_or_else(|| CosineLetters::none(&setting));
        let changes = substitutions(&letters.put_in(self.problem.integrand), &letters.setting);
        changes
            .into_iter()
            .take(MOST_CHANGES)
            .find_map(|mut change| {
                change.integrand = letters.taken_out(&change.integrand);
                let changed = || self.in_inner_function(&change, piece, &setting);
                self.parameters.attempt(|| budget::attempt(WORK, changed)?)
            })
    }

    fn in_inner_function(
        &self,
        change: &Substitution,
        piece: &Piece,
        setting: &Setting,
    ) -> Option<Found> {
        let (var, parameters, inner) = (self.problem.var, &self.parameters, &change.inner);
        let slope = expand_derivatives(&inner.clone().diff(var));
        let back = change.integrand.with(var, inner) * &slope;
        let mut edges = self.edges(setting, |it| {
            prove_equality(it, self.problem.integrand, &back)
        })?;
        edges.extend(
            singular(inner, parameters)
                .into_iter()
                .chain([slope.clone()]),
        );
        matches!(inside(&edges, piece, parameters)?, Inside::Nothing).then_some(())?;
        let [lo, hi] = piece.approaches();
        let unit = sign_near(&slope, lo, parameters)?;
        let limit =
            |approach: Approach, beyond: End| match integrable(&slope, approach, parameters)? {
                Integrable::Yes => Some(End::Finite(tidy(
                    &finite_part(inner, approach, parameters)?,
                    parameters,
                )?)),
                Integrable::Unless(needs) => needs
                    .iter()
                    .all(|it| it.symbols().is_empty())
                    .then_some(beyond),
            };
        let [lo, hi] = if unit > 0 { [lo, hi] } else { [hi, lo] };
        let image = Piece {
            lo: limit(lo, End::MinusInfinity)?,
            hi: limit(hi, End::Infinity)?,
        };
        let step = Deduction::NewVariable(inner.clone());
        self.instead(step, &(unit * &change.integrand), &image)
    }
}
