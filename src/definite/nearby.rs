//! The square of a function of any order, as the limit of a product of two orders.

use super::piece::Piece;
use super::{Deduction, DefiniteProblem, Found, Outcome, Work, evaluate};
use crate::formula::{Condition, End, Expr, Relation};
use crate::local::{Approach, Constants, Side, finite_part};

impl Work<'_> {
    /// ∫ F_ν² is the limit of ∫ F_ν F_(ν+ε), which has an antiderivative by Lagrange's identity.
    ///
    /// The integral is continuous in ε if the conditions for its value admit both signs of ε.
    pub(super) fn by_nearby_order(&self, piece: &Piece) -> Option<Found> {
        let (step, var) = (
            self.parameters.setting.unused(&["eps", "h", "d"]),
            self.problem.var,
        );
        let mut factors = self.problem.integrand.clone().into_factors();
        let (function, args) = factors.iter_mut().find_map(|factor| match factor.clone() {
            Expr::Power(ref base, by) if let Expr::Call(function, args) = &**base => {
                let is_square = by.as_whole() == Some(2) && args.len() > 1 && base.depends_on(var);
                (is_square && function.is_special()).then(|| *factor = Expr::clone(base))?;
                Some((*function, args.clone()))
            }
            _ => None,
        })?;
        factors.push(Expr::Call(
            function,
            [&[&args[0] + &step], &args[1..]].concat(),
        ));
        let mut at = self.problem.at.clone();
        at.insert(step.clone(), Expr::ratio(1, 1009));
        let Outcome::Value(nearby) = evaluate(&DefiniteProblem {
            integrand: &Expr::product(factors),
            ends: &piece.ends(),
            at: &at,
            ..self.problem
        }) else {
            return None;
        };
        let put = |formula: &Expr, value: Expr| formula.with(&step, value);
        let (constants, facts) = (Constants::new(&self.parameters), self.facts());
        for condition in nearby.conditions.iter().filter(|it| !facts.contains(it)) {
            let condition = condition.map(|side| put(side, 0.into()));
            let is_the_step = match &condition {
                Condition::Compare(left, Relation::NotEqual, right) => {
                    constants.read(&(left - right))?.is_zero()
                }
                _ => false,
            };
            if !is_the_step {
                self.is_met(&condition)
                    .then(|| self.parameters.require(&condition))??;
            }
        }
        let approach = Approach {
            place: &End::Finite(0.into()),
            from: Side::Above,
        };
        let value = finite_part(&put(&nearby.value, var.into()), approach, &self.parameters)?;
        Some(Found {
            steps: vec![Deduction::NearbyOrder(value.clone())],
            value,
            proved: nearby.proved,
        })
    }
}
