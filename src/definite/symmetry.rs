//! Parts of an integrand that are easier than the whole: the even one, the real and the imaginary one.

use super::piece::Piece;
use super::{Deduction, Found, Work};
use crate::exact::Frac;
use crate::formula::{End, Expr, Function};
use crate::local::Constants;
use crate::notation::size;
use crate::present::{present, present_frac};
use crate::proof::is_even;

impl Work<'_> {
    /// The limits of an antiderivative would be two long formulas that are not seen to cancel.
    pub(super) fn by_oddness(&self, piece: &Piece) -> Option<Found> {
        let (var, about) = (self.problem.var, Expr::int(0));
        is_even(&(self.problem.integrand * var), var).then_some(())?;
        let constants = Constants::new(&self.parameters);
        let sum = constants.read(&(piece.lo.finite()? + piece.hi.finite()?))?;
        sum.is_zero().then(|| constants.commit())?;
        Some(Found {
            value: 0.into(),
            steps: vec![Deduction::Folded {
                about,
                integrand: 0.into(),
            }],
            proved: true,
        })
    }

    /// f(m + x) + f(m − x) over half of the range: odd parts cancel, and x ln sin x becomes π ln cos x.
    ///
    /// The whole line is folded about the vertex of a quadratic, if the integrand has one.
    pub(super) fn by_folding(&self, piece: &Piece) -> Option<Found> {
        let (var, integrand) = (self.problem.var, self.problem.integrand);
        let constants = Constants::new(&self.parameters);
        piece.keep_order(&constants)?;
        let plain = |it: Expr| Some(present_frac(&constants.tower, &constants.read(&it)?));
        let (about, hi) = match (&piece.lo, &piece.hi) {
            (End::MinusInfinity, End::Infinity) => (
                plain(vertex(integrand, &constants).unwrap_or(0.into()))?,
                End::Infinity,
            ),
            (lo, hi) => {
                let (lo, hi) = (lo.finite()?, hi.finite()?);
                (plain((lo + hi) / 2)?, End::Finite(plain((hi - lo) / 2)?))
            }
        };
        constants.commit();
        let half = Piece {
            lo: End::Finite(0.into()),
            hi,
        };
        let folded = match about.is_zero() && is_even(&(integrand * var), var) {
            true => Expr::int(0),
            false => {
                let on = Constants::on(&self.parameters, half.inner(&self.parameters)?);
                let side = |x: Expr| {
                    let moved = integrand.with(var, x);
                    with_waves(&moved, &on)
                };
                let form = on.tower.read(&(side(&about + var) + side(&about - var)));
                on.commit();
                present(&on.tower, &form.ok()?)
            }
        };
        // The transforms need the half line, so there a longer integrand is progress too.
        let allowed = size(integrand) * if half.is_half_line() { 3 } else { 1 };
        (size(&folded) <= allowed + 8).then_some(())?;
        let integrand = folded.clone();
        self.instead(Deduction::Folded { about, integrand }, &folded, &half)
    }

    /// The transforms know only real functions. The factors without i stay as they are written.
    pub(super) fn by_real_and_imaginary_part(&self, piece: &Piece) -> Option<Found> {
        let factors = self.problem.integrand.clone().into_factors().into_iter();
        let (complex, real): (Vec<_>, Vec<_>) = factors.partition(Expr::has_imaginary_unit);
        let complex = Some(Expr::product(complex)).filter(Expr::has_imaginary_unit)?;
        let constants = Constants::on(&self.parameters, piece.inner(&self.parameters)?);
        let tower = &constants.tower;
        let parts = tower.real_and_imaginary_parts(&tower.with_waves(&tower.read(&complex).ok()?));
        constants.commit();
        let parts = parts.iter().zip([Expr::int(1), Expr::imaginary_unit()]);
        Found::sum(
            parts
                .filter(|(part, _)| !part.is_zero())
                .map(|(part, unit)| {
                    let factor =
                        Some(present(tower, part)).filter(|it| !it.has_imaginary_unit())?;
                    let part = &(Expr::product(real.clone()) * factor);
                    let found = self.instead(Deduction::Part(&unit * part), part, piece)?;
                    Some(Found {
                        value: unit * found.value,
                        ..found
                    })
                }),
        )
    }
}

fn vertex(formula: &Expr, constants: &Constants) -> Option<Expr> {
    let own = || {
        let form =
            matches!(formula, Expr::Sum(_)).then(|| constants.tower.read(formula).ok())??;
        let [_, b, a] = &form
            .as_frac()
            .filter(|it| it.poles().count() == 0)?
            .coefficients()[..]
        else {
            return None;
        };
        constants.nonzero(a)?;
        Some(constants.formula(&(-b).over(a)?.half()))
    };
    own().or_else(|| (formula.children().into_iter()).find_map(|it| vertex(it, constants)))
}

/// exp(u + iv) and cos(x + c) by their addition theorems, in parts that have a parity.
fn with_waves(formula: &Expr, constants: &Constants) -> Expr {
    use Function::{Cos, Exp, Sin};
    let (tower, i) = (&constants.tower, Expr::imaginary_unit());
    let of = |function: Function, it: &Frac| function.of([constants.formula(it)]);
    let expanded = || {
        let Expr::Call(function @ (Exp | Sin | Cos), args) = formula else {
            return None;
        };
        let z = tower.read(&args[0]).ok()?.as_frac()?;
        if *function == Exp {
            let (u, v) = tower.real_and_imaginary(&z);
            let turn = with_waves(&(of(Cos, &v) + i * of(Sin, &v)), constants);
            return (!v.is_zero()).then(|| of(Exp, &u) * turn);
        }
        let shift = z.compose(&constants.int(0)).filter(|it| !it.is_zero())?;
        let (u, v) = (&(z - &shift), &shift);
        Some(match function {
            Sin => of(Sin, u) * of(Cos, v) + of(Cos, u) * of(Sin, v),
            _ => of(Cos, u) * of(Cos, v) - of(Sin, u) * of(Sin, v),
        })
    };
    expanded().unwrap_or_else(|| formula.map(|child| with_waves(child, constants)))
}
