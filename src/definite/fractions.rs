//! A wave times a rational function over the whole line, by partial fractions.
//!
//! About its vertex each real quadratic is x² + v², which a transform knows. So ∫ cos ax/(x⁴ + b⁴) dx
//! is elementary, where the kernel of x⁴ + b⁴ itself would give three ₀F₃.

use super::piece::Piece;
use super::{Deduction, Found, Work};
use crate::antiderivative::real_factors;
use crate::exact::{Frac, Poly};
use crate::formula::{End, Expr, Function};
use crate::local::Constants;
use crate::present::present_frac;
use crate::proof::is_even;

const WHOLE_LINE: Piece = Piece {
    lo: End::MinusInfinity,
    hi: End::Infinity,
};

impl Work<'_> {
    pub(super) fn by_partial_fractions(&self, piece: &Piece) -> Option<Found> {
        let (var, integrand) = (self.problem.var, self.problem.integrand);
        let share = match *piece == WHOLE_LINE {
            true => Expr::int(1),
            false => {
                (piece.is_half_line() && is_even(integrand, var)).then(|| Expr::ratio(1, 2))?
            }
        };
        let constants = Constants::on(&self.parameters, piece.inner(&self.parameters)?);
        let (tower, factors) = (
            &constants.tower,
            integrand.clone().into_factors().into_iter(),
        );
        let (waves, rest): (Vec<_>, Vec<_>) = factors.partition(|it| is_wave(it, &constants));
        let rational = tower.read(&Expr::product(rest)).ok()?.as_frac()?;
        let poles = Vec::from_iter(
            rational
                .poles()
                .map(|(it, _)| tower.field().poly(Poly::clone(it))),
        );
        let is_off_centre = |it: &Frac| poles.len() > 1 && !it.coefficients()[1].is_zero();
        let is_needed = poles.iter().any(|it| it.degree() > 2 || is_off_centre(it));
        (is_needed && waves.len() == 1 && rational.degree() < 0).then_some(())?;
        let quadratics = poles
            .into_iter()
            .flat_map(|it| [real_factors(tower, &it), vec![it]].concat());
        let monic = |it: Frac| {
            it.over(it.coefficients().last()?)
                .filter(|it| it.degree() == 2)
        };
        let quadratics = Vec::from_iter(quadratics.filter_map(monic));
        let above = quadratics.iter().fold(rational, |all, it| all * it);
        (above.poles().count() == 0).then_some(())?;
        let parts = (0..quadratics.len()).map(|at| fraction(&above, &quadratics, at));
        let parts = parts.collect::<Option<Vec<_>>>()?;
        let found = Found::sum(parts.iter().zip(&quadratics).map(|(above, below)| {
            let old = tower.field().x() - below.coefficients()[1].half();
            let shown = |it: &Frac| present_frac(tower, it);
            let moved = shown(&above.compose(&old)?) / shown(&below.compose(&old)?)
                * waves[0].with(var, shown(&old));
            let part = Deduction::Part(shown(above) / shown(below) * &waves[0]);
            let mut found = self.instead(part, &moved, &WHOLE_LINE)?;
            found
                .steps
                .insert(1, Deduction::InPlaceOfVariable(shown(&old)));
            Some(found)
        }))?;
        constants.commit();
        Some(Found {
            value: share * found.value,
            ..found
        })
    }
}

/// sin u, cos u or exp iu, for a linear u.
fn is_wave(factor: &Expr, constants: &Constants) -> bool {
    let (tower, i) = (&constants.tower, Expr::imaginary_unit());
    let angle = match factor {
        Expr::Call(Function::Sin | Function::Cos, args) => args[0].clone(),
        Expr::Call(Function::Exp, args) => &args[0] / i,
        _ => return false,
    };
    let slope = tower
        .read(&angle)
        .ok()
        .and_then(|it| it.derivative().as_constant());
    slope.is_some_and(|it| !it.is_zero() && tower.stays_real(&it.into()))
}

/// The numerator over one of the monic quadratics, in above/∏ quadratics.
fn fraction(above: &Frac, quadratics: &[Frac], at: usize) -> Option<Frac> {
    let (own, field) = (&quadratics[at], above.field());
    let others = quadratics.iter().enumerate().filter(|(j, _)| *j != at);
    let line = others
        .fold(field.int(1), |all, (_, it)| all * it)
        .modulo(own.numerator())?;
    // The two roots add up to −p, so a line times its mirror image is a constant.
    let mirrored = line.compose(&(-field.x() - &own.coefficients()[1]))?;
    let norm = (&line * &mirrored).modulo(own.numerator())?;
    (above * mirrored).modulo(own.numerator())?.over(&norm)
}
