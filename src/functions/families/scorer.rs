//! Scorer functions (DLMF 9.12).

use super::airy::value::ValueOrSlope;
use super::kit::*;

pub const fn scorergi() -> Entry<1> {
    Entry {
        title: "Scorer function Gi",
        dlmf: "9.12",
        signature: Plain("x"),
        convention: "",
        names: names!(mathematica "ScorerGi" sympy "" scipy "" sage ""
            maxima "" maple "" other "Gi"),
        variants: &[],
        look: Look::upright("Gi"),
        mathematica: Same,
        sympy: Written(|[z], target| of!(AiryBi, z) / 3 - forced(ValueOrSlope::Value, z, target)),
        derivative: Some(|[z]| of!(ScorerGiPrime, z)),
        algebra: Algebra::Family(|| family(-1, ScorerGiPrime)),
        singular: nowhere,
        poles: nowhere,
        vanishing: nowhere,
        parity: None,
        value: value!(|[z]| value::scorer_gi(ValueOrSlope::Value, z)),
        library: None,
    }
}

pub const fn scorergiprime() -> Entry<1> {
    Entry {
        title: "derivative of the Scorer function Gi",
        names: names!(mathematica "ScorerGiPrime" sympy "" scipy "" sage ""
            maxima "" maple "" other ""),
        look: Look::upright("Gi").upper(Upper::Prime),
        sympy: Written(|[z], target| {
            of!(AiryBiPrime, z) / 3 - forced(ValueOrSlope::Slope, z, target)
        }),
        derivative: Some(|[z]| z * of!(ScorerGi, z) - 1 / pi()),
        algebra: Algebra::Companion(|| Companion::slope_of(ScorerGi)),
        value: value!(|[z]| value::scorer_gi(ValueOrSlope::Slope, z)),
        ..scorergi()
    }
}

pub const fn scorerhi() -> Entry<1> {
    Entry {
        title: "Scorer function Hi",
        names: names!(mathematica "ScorerHi" sympy "" scipy "" sage ""
            maxima "" maple "" other "Hi"),
        look: Look::upright("Hi"),
        sympy: Written(|[z], target| {
            2 * of!(AiryBi, z) / 3 + forced(ValueOrSlope::Value, z, target)
        }),
        derivative: Some(|[z]| of!(ScorerHiPrime, z)),
        algebra: Algebra::Family(|| family(1, ScorerHiPrime)),
        value: value!(|[z]| value::scorer_hi(ValueOrSlope::Value, z)),
        ..scorergi()
    }
}

pub const fn scorerhiprime() -> Entry<1> {
    Entry {
        title: "derivative of the Scorer function Hi",
        names: names!(mathematica "ScorerHiPrime" sympy "" scipy "" sage ""
            maxima "" maple "" other ""),
        look: Look::upright("Hi").upper(Upper::Prime),
        sympy: Written(|[z], target| {
            2 * of!(AiryBiPrime, z) / 3 + forced(ValueOrSlope::Slope, z, target)
        }),
        derivative: Some(|[z]| z * of!(ScorerHi, z) + 1 / pi()),
        algebra: Algebra::Companion(|| Companion::slope_of(ScorerHi)),
        value: value!(|[z]| value::scorer_hi(ValueOrSlope::Slope, z)),
        ..scorergi()
    }
}

fn family(sign: i64, prime: Function) -> Family {
    let [z, ..] = &symbols(PLACEHOLDERS);
    Family::new(&[], DefiningOde::new(0, -z).forced(sign / pi()), [], [])
        .companion(prime, Vec::new())
}

/// Hi − 2 Bi/3, which is also Bi/3 − Gi (DLMF 9.12.15 to 9.12.17, summed).
fn forced(order: ValueOrSlope, z: &Expr, target: &dyn Exporter) -> Expr {
    let (first, lower) = match order {
        ValueOrSlope::Value => (squared(z) / 2, [ratio(4, 3), ratio(5, 3)]),
        ValueOrSlope::Slope => (z.clone(), [ratio(2, 3), ratio(4, 3)]),
    };
    first * target.hypergeometric(&list![1], &lower, power(z, 3) / 9) / pi()
}

/// DLMF 9.12.11, 9.12.15 to 9.12.18, 9.12.24. The kernel is that of the one that falls off.
pub fn shapes(function: Function, args: &[Expr], near: Near, query: &Query) -> Shapes {
    let z = args.last()?;
    let is_gi = matches!(function, ScorerGi | ScorerGiPrime);
    let is_slope = matches!(function, ScorerGiPrime | ScorerHiPrime);
    let [bi, gi, hi] = match is_slope {
        true => [AiryBiPrime, ScorerGiPrime, ScorerHiPrime],
        false => [AiryBi, ScorerGi, ScorerHi],
    };
    let (bi, w) = (of!(bi, z), z.clone().powi(3) / 9);
    if near == Near::Zero {
        let forced = match is_slope {
            true => z / pi() * of!(Hyp1F2, 1, ratio(2, 3), ratio(4, 3), w),
            false => squared(z) / (2 * pi()) * of!(Hyp1F2, 1, ratio(4, 3), ratio(5, 3), w),
        };
        return formula(if is_gi {
            bi / 3 - forced
        } else {
            2 * bi / 3 + forced
        });
    }
    if query.is_positive(z)? != is_gi {
        return formula(bi - of!(if is_gi { hi } else { gi }, z));
    }
    let slope = if is_slope { -3 / z } else { 1.into() };
    let scale = slope * power(3, ratio(-1, 6)) / (2 * pi());
    let above = [
        list![i64::from(is_slope), ratio(1, 3), ratio(2, 3)],
        list![ratio(1, 3)],
    ];
    Some(vec![match is_gi {
        true => barnes(scale, above, [list![ratio(1, 6)], list![ratio(5, 6)]], w),
        false => barnes(scale / pi(), above, [list![], list![]], -w),
    }])
}

pub mod value {
    use crate::functions::families::airy::value::{ValueOrSlope, airy_bi, thirds};
    use crate::numeric::series::{asymptotic, best_of, series};
    use crate::numeric::{ball::Ball, tier::Tier};

    /// Hi − 2 Bi/3, which is also Bi/3 − Gi.
    fn forced<T: Tier>(order: ValueOrSlope, z: &Ball<T>) -> Ball<T> {
        let (b, first) = match order {
            ValueOrSlope::Value => (5.0, z.square() / 2.0),
            ValueOrSlope::Slope => (2.0, z.clone()),
        };
        let sum = series(
            &[&Ball::exact(1.0)],
            &[&thirds(4.0), &thirds(b)],
            &(z.powi(3) / 9.0),
        );
        first * sum / Ball::pi()
    }

    /// Gi far to the right and −Hi far to the left (DLMF 9.12.25 to 9.12.28).
    fn algebraic<T: Tier>(order: ValueOrSlope, z: &Ball<T>) -> Ball<T> {
        let (a, first) = match order {
            ValueOrSlope::Value => (1.0, 1.0 / z),
            ValueOrSlope::Slope => (4.0, -1.0 / z.square()),
        };
        let sum = asymptotic(
            &[&Ball::exact(1.0), &thirds(a), &thirds(2.0)],
            &(9.0 / z.powi(3)),
        );
        first * sum / Ball::pi()
    }

    /// Whether z is large and within 0.3 of the positive axis in angle.
    fn is_far_right<T: Tier>(z: &Ball<T>) -> bool {
        z.near().size().powf(1.5) > T::bits() && z.near().arg().abs() < 0.3
    }

    pub fn scorer_gi<T: Tier>(order: ValueOrSlope, z: &Ball<T>) -> Ball<T> {
        best_of(&[
            &|| is_far_right(z).then(|| algebraic(order, z)),
            &|| is_far_right(&-z).then(|| airy_bi(order, z) + algebraic(order, z)),
            &|| Some(airy_bi(order, z) / 3.0 - forced(order, z)),
        ])
    }

    pub fn scorer_hi<T: Tier>(order: ValueOrSlope, z: &Ball<T>) -> Ball<T> {
        best_of(&[
            &|| is_far_right(&-z).then(|| -algebraic(order, z)),
            &|| is_far_right(z).then(|| airy_bi(order, z) - algebraic(order, z)),
            &|| Some(airy_bi(order, z) * thirds(2.0) + forced(order, z)),
        ])
    }
}
