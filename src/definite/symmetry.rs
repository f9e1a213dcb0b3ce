//! Parts of an integrand that are easier than the whole: the even one, the real and the imaginary one.

use super::piece::Piece;
use super::zeros::singular;
use super::{Deduction, Found, Work};
use crate::exact::Frac;
use crate::formula::{End, Expr, Function};
use crate::local::Constants;
use crate::notation::size;
use crate::present::{present, present_frac};
use crate::proof::is_even;

impl Work<'_> {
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
        (size(&folded) <= size(integrand) + 8).then_some(())?;
        let integrand = folded.clone();
        self.instead(Deduction::Folded { about, integrand }, &folded, &half)
    }

    /// exp(iu) is cos u + i sin u, and the transforms know only real functions.
    pub(super) fn by_real_and_imaginary_part(&self, piece: &Piece) -> Option<Found> {
        let integrand = Some(self.problem.integrand).filter(|it| it.has_imaginary_unit())?;
        let constants = Constants::on(&self.parameters, piece.inner(&self.parameters)?);
        let parts = real_and_imaginary_parts(integrand, &constants)?;
        constants.commit();
        let units = [Expr::int(1), Expr::imaginary_unit()];
        Found::sum(
            parts
                .iter()
                .zip(units)
                .filter(|(part, _)| !part.is_zero())
                .map(|(part, unit)| {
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

/// Of a real formula times exp(u + iv).
fn real_and_imaginary_parts(formula: &Expr, constants: &Constants) -> Option<[Expr; 2]> {
    let (tower, factors) = (&constants.tower, formula.clone().into_factors());
    let (complex, real): (Vec<_>, Vec<_>) = factors.into_iter().partition(Expr::has_imaginary_unit);
    let exponent = |factor: &Expr| match factor {
        Expr::Call(Function::Exp, args) => Some(args[0].clone()),
        _ => None,
    };
    let exponent = Expr::sum(complex.iter().map(exponent).collect::<Option<Vec<_>>>()?);
    let parts = tower.real_and_imaginary_parts(&tower.read(&exponent).ok()?);
    let [u, v] = parts.map(|it| present(tower, &it));
    let is_plain =
        singular(&exponent, constants.parameters).is_empty() && !(&u + &v).has_imaginary_unit();
    let modulus = Expr::product(real)
        * if u.is_zero() {
            1.into()
        } else {
            Function::Exp.of([u])
        };
    is_plain.then(|| [Function::Cos, Function::Sin].map(|wave| &modulus * wave.of([v.clone()])))
}
