//! The integral as the difference of the limits of a proved antiderivative.

use super::piece::Piece;
use super::tidy::tidy;
use super::zeros::{Inside, inside, singular};
use super::{Deduction, Found, Work};
use crate::antiderivative::{antiderivative, search};
use crate::formula::{Condition, Expr, Relation, Setting};
use crate::local::finite_part;
use crate::normal::Tower;
use crate::notation::size;
use crate::present::shortest_antiderivative;
use crate::proof::{Premises, Validity, prove_integral};

#[derive(Clone, Copy, PartialEq)]
pub enum Thoroughness {
    /// Among the integrand's own functions, and the usual new ones.
    Near,
    /// With substitutions and series too.
    Far,
}

/// How often a piece is cut again, where its antiderivative jumps.
const MOST_CUTS: u32 = 8;
const LONG: usize = 60;

impl Work<'_> {
    pub(super) fn setting_on(&self, piece: &Piece) -> Option<Setting> {
        Some(Setting {
            on: piece.inner(&self.parameters)?,
            ..self.parameters.setting.clone()
        })
    }

    /// A long number, as partial fractions give, yields to a shorter transform.
    pub(super) fn by_short_limits(&self, piece: &Piece) -> Option<Found> {
        let found = self.by_limits(piece, Thoroughness::Near, 0)?;
        let length = size(&found.value);
        let shorter = || {
            self.by_transform(piece, 2)
                .filter(|it| 2 * size(&it.value) < length)
        };
        let is_long = length > LONG && self.problem.at.is_empty();
        Some(
            is_long
                .then(|| self.parameters.attempt(shorter))
                .flatten()
                .unwrap_or(found),
        )
    }

    pub(super) fn by_limits(&self, piece: &Piece, how: Thoroughness, cuts: u32) -> Option<Found> {
        let (integrand, setting) = (self.problem.integrand, self.setting_on(piece)?);
        let tower = Tower::new(&setting);
        let (found, printed) = match how {
            Thoroughness::Near => {
                let found = antiderivative(&tower, &tower.read(integrand).ok()?)?;
                let printed = shortest_antiderivative(&tower, &found);
                (found, printed)
            }
            Thoroughness::Far => {
                let finding = search(&tower, integrand).ok()?;
                let printed = finding.remainder.is_none().then_some(finding.formula)?;
                (tower.read(&printed).ok()?, printed)
            }
        };
        let mut formulas = self.proved(integrand, &printed, &setting)?;
        // Pₙ₋₁ is no polynomial at n = 0, but the derivative of Pₙ is.
        let is_discrete = self.parameters.has_whole(integrand) && !found.pairs().is_empty();
        let used = if is_discrete {
            tower.verbatim(&found)
        } else {
            printed.clone()
        };
        if is_discrete {
            self.proved(integrand, &used, &setting)?;
        }
        formulas.splice(0..0, singular(&used, &self.parameters));
        let proved = match inside(&formulas, piece, &self.parameters)? {
            Inside::Nothing => true,
            Inside::NothingSeen => false,
            Inside::At(place) if cuts < MOST_CUTS => {
                return Found::sum(
                    piece
                        .cut(&place)
                        .iter()
                        .map(|it| self.by_limits(it, how, cuts + 1)),
                );
            }
            _ => return None,
        };
        let mut steps = vec![Deduction::Antiderivative(printed)];
        let mut limits = Vec::new();
        for approach in piece.approaches() {
            let value = tidy(
                &finite_part(&used, approach, &self.parameters)?,
                &self.parameters,
            )?;
            limits.push(value.clone());
            let at = approach.place.clone();
            steps.push(Deduction::Limit { at, value });
        }
        Some(Found {
            value: limits.pop()? - limits.pop()?,
            steps,
            proved,
        })
    }

    /// Proves an antiderivative, and returns formulas in the variable between whose zeros that holds.
    ///
    /// The real parameters that it excludes, such as m = n, are reached by continuity if the
    /// definite value is regular there. Whole ones are not.
    pub(super) fn proved(
        &self,
        integrand: &Expr,
        antiderivative: &Expr,
        setting: &Setting,
    ) -> Option<Vec<Expr>> {
        self.edges(setting, |it| {
            prove_integral(it, integrand, antiderivative, None)
        })
    }

    /// The same for any proof. Its conditions on the parameters become provisos.
    pub(super) fn edges(
        &self,
        setting: &Setting,
        prove: impl FnOnce(Premises) -> Validity,
    ) -> Option<Vec<Expr>> {
        let (parameters, facts) = (&self.parameters, self.facts());
        let premises = Premises {
            setting,
            facts: &facts,
            unknowns: &[],
        };
        let outcome = Some(prove(premises)).filter(|it| it.proved)?;
        let mut edges = Vec::new();
        for condition in outcome.conditions.iter().filter(|it| !facts.contains(it)) {
            let symbols = condition.symbols();
            match condition {
                Condition::Compare(left, _, right) if symbols.contains(&setting.var) => {
                    edges.push(left - right)
                }
                Condition::Between(lo, it, hi) if symbols.contains(&setting.var) => {
                    edges.extend([it - lo, hi - it])
                }
                Condition::Compare(_, Relation::NotEqual, _) | Condition::Listed(..)
                    if !symbols.is_subset(&parameters.wholes) => {}
                _ => parameters.require(condition)?,
            }
        }
        Some(edges)
    }
}
