//! The changes of variable that take a piece to (0, ∞) or (0, 1), where the transforms live.

use super::piece::Piece;
use super::polish::{multiplied, powers};
use super::terms::Range;
use super::{Deduction, Work};
use crate::formula::{End, Expr, Function, Interval};
use crate::local::{Constants, Parameters};
use crate::present::present;
use crate::proof::is_even;

/// The old variable as a formula in the new one, which keeps its name.
pub struct Change {
    pub old: Expr,
    /// |d old / d new|
    pub weight: Expr,
    pub range: Range,
}

impl Work<'_> {
    pub(super) fn changes(&self, piece: &Piece) -> Vec<Change> {
        let (t, integrand) = (&Expr::from(self.problem.var), self.problem.integrand);
        let (constants, mut all) = (Constants::new(&self.parameters), Vec::new());
        let mut add = |old: Expr, weight: Expr, range| all.push(Change { old, weight, range });
        let [angle, log] = [Function::Asin, Function::Log].map(|it| it.of([t.clone()]));
        if let Some([lo, hi]) = quarters(piece, &constants).filter(|[lo, hi]| hi - lo <= 2) {
            let weight = (hi - lo) * (1 - t.clone().powi(2)).sqrt().recip();
            for (end, unit) in [(lo, hi - lo), (hi, lo - hi)] {
                let old = Expr::Pi * Expr::ratio(end, 2) + unit * &angle;
                add(old, weight.clone(), Range::Unit);
            }
        }
        if quarters(piece, &constants) == Some([0, 1]) {
            let weight = 2 / (1 + t.clone().powi(2));
            add(2 * Function::Atan.of([t.clone()]), weight, Range::Unit);
        }
        match (piece.lo.finite(), piece.hi.finite()) {
            (Some(lo), Some(hi)) => {
                add(lo + (hi - lo) * t, hi - lo, Range::Unit);
                add(hi - (hi - lo) * t, hi - lo, Range::Unit);
                if lo.is_zero() {
                    let root = &(1 - t).sqrt();
                    add(hi * root, hi / (2 * root), Range::Unit);
                }
            }
            (Some(lo), None) => {
                add(lo + t, 1.into(), Range::HalfLine);
                if self.parameters.sample(lo).is_some_and(|lo| lo > 0.0) {
                    // The weight is a power, so that its sign becomes a proviso.
                    add(lo / t, (lo.clone().sqrt() / t).powi(2), Range::Unit);
                }
                if lo.is_zero() && is_even(integrand, self.problem.var) {
                    // Half of the whole line.
                    add(log.clone(), 1 / (2 * t), Range::HalfLine);
                }
                add(lo - log, 1 / t, Range::Unit);
            }
            (None, Some(hi)) => {
                add(hi - t, 1.into(), Range::HalfLine);
                add(hi + log, 1 / t, Range::Unit);
            }
            (None, None) => add(log, 1 / t, Range::HalfLine),
        }
        all
    }

    /// An integrand in the new variable.
    pub(super) fn changed(&self, integrand: &Expr, change: &Change) -> Expr {
        let integrand = integrand.with(self.problem.var, &change.old);
        match change.old.any(&is_angle) {
            true => multiplied(powers(
                &(&change.weight * without_angles(&integrand, &self.parameters)),
            )),
            false => &change.weight * integrand,
        }
    }

    /// An integrand on (0, π), with its cosine as the variable.
    pub(super) fn in_cosine(&self, integrand: &Expr) -> (Expr, Deduction) {
        let t = Expr::from(self.problem.var);
        let change = Change {
            old: Expr::Pi / 2 - Function::Asin.of([t.clone()]),
            weight: (1 - t.clone().powi(2)).sqrt().recip(),
            range: Range::Unit,
        };
        let step = Deduction::InPlaceOfVariable(Function::Acos.of([t]));
        (self.changed(integrand, &change), step)
    }

    pub(super) fn substitution(&self, old: &Expr) -> Option<Deduction> {
        let var = self.problem.var;
        let name = self.parameters.setting.unused(&["t", "u", "v"]);
        (*old != var.into()).then(|| Deduction::Substitution(old.with(var, &name)))
    }
}

/// Its ends, as multiples of π/2.
pub fn quarters(piece: &Piece, constants: &Constants) -> Option<[i64; 2]> {
    let count = |end: &End| {
        let count = constants.integer(&(2 * end.finite()? / Expr::Pi))?;
        i32::try_from(count).ok().map(i64::from)
    };
    Some([count(&piece.lo)?, count(&piece.hi)?])
}

fn is_angle(formula: &Expr) -> bool {
    matches!(formula, Expr::Call(Function::Asin | Function::Atan, _))
}

/// sin(asin t) and its like, written out.
fn without_angles(formula: &Expr, parameters: &Parameters) -> Expr {
    use Function::*;
    let formula = formula.map(|child| without_angles(child, parameters));
    match &formula {
        Expr::Call(Sin | Cos | Tan | Cot | Sec | Csc, args) if args[0].any(&is_angle) => {
            let constants = Constants::on(parameters, Interval { lo: 0.4, hi: 0.6 });
            let form = constants.tower.read(&formula);
            constants.commit();
            form.map_or(formula.clone(), |it| present(&constants.tower, &it))
        }
        _ => formula,
    }
}
