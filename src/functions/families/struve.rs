//! Struve functions H and L (DLMF 11.2, 11.4).

use super::bessel::is_tame;
use super::kit::*;

pub const fn struveh() -> Entry<2> {
    Entry {
        title: "Struve function",
        dlmf: "11.2",
        signature: Plain("nu, x"),
        convention: "a plain H is Hermite's",
        names: names!(mathematica "StruveH" sympy "" scipy "struve" sage "struve_H"
            maxima "struve_h" maple "StruveH" other ""),
        variants: &[],
        look: Look::marked("StruveH", "mathbf", "H").lower(1),
        mathematica: Same,
        sympy: Written(|args, target| ascending(-1, BesselJ, args, target)),
        derivative: Some(|[nu, z]| of!(StruveH, nu - 1, z) - nu * of!(StruveH, nu, z) / z),
        algebra: Algebra::Family(|| family(1, BesselJ)),
        singular: |[nu, z], integer| unless(is_natural(&(nu + 1), integer), z),
        poles: nowhere,
        vanishing: nowhere,
        parity: Some(|[nu, _]| nu + 1),
        value: value!(|[nu, z]| value::struve_h(nu, z)),
        library: library(Rough(1e6), |[nu, x]| {
            (is_tame(nu, x) && x > 8.0 && nu.abs() < 20.0).then(|| xsf::struve_h(nu, x))
        }),
    }
}

pub const fn struvel() -> Entry<2> {
    Entry {
        title: "modified Struve function",
        convention: "a plain L is Laguerre's",
        names: names!(mathematica "StruveL" sympy "" scipy "modstruve" sage "struve_L"
            maxima "struve_l" maple "StruveL" other ""),
        look: Look::marked("StruveL", "mathbf", "L").lower(1),
        sympy: Written(|args, target| ascending(1, BesselI, args, target)),
        derivative: Some(|[nu, z]| of!(StruveL, nu - 1, z) - nu * of!(StruveL, nu, z) / z),
        algebra: Algebra::Family(|| family(-1, BesselI)),
        value: value!(|[nu, z]| value::struve_l(nu, z)),
        library: None,
        ..struveh()
    }
}

fn family(sign: i64, bessel: Function) -> Family {
    let [z, f, d] = &symbols(PLACEHOLDERS);
    let [nu] = &symbols(["nu"]);
    let source = |order: &Expr| power(z / 2, order) / (sqrt(pi()) * gamma(order + ratio(3, 2)));
    Family::new(
        &["nu"],
        DefiningOde::new(1 / z, sign - (nu / z).powi(2)).forced(source(&(nu - 1))),
        [
            step(&[1], sign * (nu / z * f - d + source(nu))),
            step(&[-1], nu / z * f + d),
        ],
        [origin(
            [Whole(nu + half())],
            list![-half()],
            of!(bessel, half(), z),
        )],
    )
}

/// DLMF 11.2.1, 11.2.2, and at their poles 11.4.3, 11.4.4.
fn ascending(sign: i64, bessel: Function, [nu, x]: &[Expr; 2], target: &dyn Exporter) -> Expr {
    let b = nu + ratio(3, 2);
    if is_pole_of_gamma(&b) {
        return power(sign, nu + half()) * of!(bessel, -nu, x);
    }
    let sum = target.hypergeometric(&list![1], &list![ratio(3, 2), &b], sign * squared(x) / 4);
    2 * power(x / 2, nu + 1) * sum / (sqrt(pi()) * gamma(b))
}

/// DLMF 11.2.1, 11.2.2; and L − I, which does not grow (11.2.6).
pub fn shapes(function: Function, args: &[Expr], near: Near, query: &Query) -> Shapes {
    let [nu, z] = args else { return None };
    let (w, three_halves) = (squared(z) / 4, ratio(3, 2));
    if function == StruveL && near == Near::Infinity {
        query.positive(z)?;
        let order = power(z, nu - 1);
        let value = of!(BesselI, nu, z);
        return Some(vec![Shape::Bounded { value, order }]);
    }
    let scale = power(z / 2, nu + 1) / (gamma(&three_halves) * gamma(nu + &three_halves));
    let w = if function == StruveL { w } else { -w };
    formula(scale * of!(Hyp1F2, 1, &three_halves, nu + &three_halves, w))
}

pub mod value {
    use crate::functions::families::bessel::value::{bessel_i, bessel_j, bessel_y};
    use crate::functions::families::lommel::value::{descending, is_far};
    use crate::numeric::gamma::reciprocal_gamma;
    use crate::numeric::series::{best_of, series};
    use crate::numeric::{ball::Ball, tier::Tier};

    /// H for `sign` = −1 and L for `sign` = 1 (DLMF 11.2.1, 11.2.2).
    fn struve_series<T: Tier>(sign: f64, nu: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        let (half, b) = (z / 2.0, nu + 1.5);
        if b.non_positive_whole().is_some() {
            // DLMF 11.4.3, 11.4.4
            let order = -nu;
            return match sign < 0.0 {
                true => (nu + 0.5).turn() * bessel_j(&order, z),
                false => bessel_i(&order, z),
            };
        }
        let sum = series(
            &[&Ball::exact(1.0)],
            &[&Ball::exact(1.5), &b],
            &(half.square() * sign),
        );
        half.pow(&(nu + 1.0)) * sum * reciprocal_gamma(&b) * 2.0 / Ball::pi().sqrt()
    }

    pub fn struve_h<T: Tier>(nu: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        if is_far(&-z) {
            // DLMF 11.4.16
            let side = if z.near().im < 0.0 { -1.0 } else { 1.0 };
            return ((nu + 1.0) * side).turn() * struve_h(nu, &-z);
        }
        // DLMF 11.6.1
        let far = || {
            let second = descending(nu, nu, z).filter(Ball::is_finite)?;
            let scale = Ball::exact(2.0).pow(&(1.0 - nu)) * reciprocal_gamma(&(nu + 0.5));
            Some(bessel_y(nu, z) + second * scale / Ball::pi().sqrt())
        };
        best_of(&[&|| is_far(z).then(far)?, &|| {
            Some(struve_series(-1.0, nu, z))
        }])
    }

    pub fn struve_l<T: Tier>(nu: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        struve_series(1.0, nu, z)
    }
}
