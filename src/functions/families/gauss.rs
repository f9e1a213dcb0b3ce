//! The hypergeometric function ₂F₁ (DLMF 15.4, 15.5, 15.9.24, 15.10).

use super::kit::*;

pub const fn hyp2f1() -> Entry<4> {
    const VARIANTS: &[Variant] = &[
        variant!([Other] Letter(0), "F"(a, b, c, x) => of!(Hyp2F1, a, b, c, x)),
        variant!([Mathematica] Anywhere, "Hypergeometric2F1Regularized"(a, b, c, x) =>
            of!(Hyp2F1, a, b, c, x) / of!(Gamma, c)),
    ];
    Entry {
        title: "Gauss's hypergeometric function",
        dlmf: "15.2",
        signature: Plain("a, b, c, x"),
        convention: "continued to x > 1 from below",
        names: names!(mathematica "Hypergeometric2F1" sympy "" scipy "hyp2f1" sage ""
            maxima "" maple "" other ""),
        variants: VARIANTS,
        look: Look::series(2, 1),
        mathematica: Same,
        sympy: Written(|[a, b, c, z], target| {
            target.hypergeometric(&list![a, b], &list![c], z.clone())
        }),
        derivative: Some(|[a, b, c, z]| a * b * of!(Hyp2F1, a + 1, b + 1, c + 1, z) / c),
        algebra: Algebra::Family(family),
        singular: |[a, b, _, z], integer| {
            unless(is_natural(&-a, integer) || is_natural(&-b, integer), z - 1)
        },
        poles: |[_, _, c, _], _| list![c],
        vanishing: nowhere,
        parity: None,
        value: value!(|[a, b, c, z]| value::hyp2f1(a, b, c, z)),
        library: None,
    }
}

fn family() -> Family {
    let [z, f, d] = &symbols(PLACEHOLDERS);
    let [a, b, c] = &symbols(["a", "b", "c"]);
    let w = &(1 - z);
    let law = DefiningOde::new((c - (a + b + 1) * z) / (z * w), -(a * b) / (z * w));
    let mut recurrences = vec![
        step(&[1, 1, 1], c * d / (a * b)),
        step(
            &[-1, -1, -1],
            ((c - 1 - (a + b - 1) * z) * f + z * w * d) / (c - 1),
        ),
        step(
            &[0, 0, 1],
            c * (w * d + (c - a - b) * f) / ((c - a) * (c - b)),
        ),
        step(&[0, 0, -1], f + z * d / (c - 1)),
    ];
    for (u, v, [i, j]) in [(a, b, [1, 0]), (b, a, [0, 1])] {
        recurrences.extend([
            step(&[i, j, 0], f + z * d / u),
            step(&[-i, -j, 0], ((c - u - v * z) * f + z * w * d) / (c - u)),
            step(&[i, j, 1], c * (u * f - w * d) / (u * (c - v))),
            step(&[-i, -j, -1], ((c - 1 - v * z) * f + z * w * d) / (c - 1)),
        ]);
    }
    let incomplete_beta = |u: &Expr, v: &Expr| u * (power(w, -v) - f) / z;
    let mut family = Family::new(&["a", "b", "c"], law, recurrences, special_cases())
        .first_order(Zero(c - a - 1), incomplete_beta(a, b))
        .first_order(Zero(c - b - 1), incomplete_beta(b, a))
        .symmetric(list![b, a, c]);
    family.partners = kummers_solutions();
    family
}

/// The second solution at 0 and the two at 1, each also after Euler's transformation (DLMF 15.10.3,
/// 15.10.12 to 15.10.14, 15.10.17, 15.10.18).
fn kummers_solutions() -> Vec<Partner> {
    let [a, b, c, z] = &symbols(["a", "b", "c", "z"]);
    let (w, excess) = (&(1 - z), &(c - a - b));
    // Whether the solution has the factors z^(1−c) and (1 − z)^(c−a−b).
    let solution = |args: Vec<Expr>, [at_zero, at_one]: [i64; 2], constant: &Expr| {
        let (p, q) = (at_zero * (1 - c), at_one * excess);
        let wronskian = constant * power(z, -c - &p) * power(w, excess - 1 - &q);
        Partner::new(Hyp2F1, args, wronskian).at_rate(p / z - q / w)
    };
    let third = &(-gamma(c) * gamma(1 - excess) / (gamma(a) * gamma(b)));
    let fourth = &(-gamma(c) * gamma(1 + excess) / (gamma(c - a) * gamma(c - b)));
    vec![
        solution(list![a - c + 1, b - c + 1, 2 - c, z], [1, 0], &(1 - c)),
        solution(list![1 - a, 1 - b, 2 - c, z], [1, 1], &(1 - c)),
        solution(list![a, b, 1 - excess, w], [0, 0], third),
        solution(list![a - c + 1, b - c + 1, 1 - excess, w], [1, 0], third),
        solution(list![c - a, c - b, 1 + excess, w], [0, 1], fourth),
        solution(list![1 - a, 1 - b, 1 + excess, w], [1, 1], fourth),
    ]
}

fn special_cases() -> Vec<SpecialCase> {
    let [a, b, c, z] = &symbols(["a", "b", "c", "z"]);
    let inverse = |function: Function, second: Expr, u: &Expr| {
        origin(
            [
                Whole(a - half()),
                Whole(b - &second),
                Whole(c - half()),
                Positive(u.clone()),
            ],
            list![half(), second, ratio(3, 2)],
            of!(function, sqrt(u)) / sqrt(u),
        )
    };
    vec![
        origin([Natural(-a)], list![0, b, c], 1),
        origin([Natural(b - c)], list![a, b, b], power(1 - z, -a)),
        origin(
            [Natural(a - 1), Natural(b - 1), Natural(c - 2)],
            list![1, 1, 2],
            -of!(Log, 1 - z) / z,
        ),
        origin(
            [
                Whole(a - half()),
                Whole(b - half()),
                Natural(c - 1),
                Positive(z.clone()),
            ],
            list![half(), half(), 1],
            2 / pi() * of!(EllipticK, sqrt(z)),
        ),
        inverse(Asin, half(), z),
        inverse(Asinh, half(), &-z),
        inverse(Atanh, 1.into(), z),
        inverse(Atan, 1.into(), &-z),
        origin(
            [Natural(c - b - 2)],
            list![a, b, b + 1],
            of!(Hyp2F1, a, b, b + 1, z),
        ),
    ]
}

/// About 1 it has a kernel of its own (DLMF 15.6.7, 15.8.1).
pub fn shapes(function: Function, args: &[Expr], near: Near, query: &Query) -> Shapes {
    let [a, b, c, z] = args else { return None };
    let series = || super::generalized::shapes(function, args, near, query);
    if !matches!(near, Near::One | Near::HalfLine) || query.is_pole(a) || query.is_pole(b) {
        return series();
    }
    if query.is_pole(&(c - a)) || query.is_pole(&(c - b)) {
        return formula(power(1 - z, c - a - b) * of!(Hyp2F1, c - a, c - b, c, z));
    }
    let scale = gamma(c) / (gamma(a) * gamma(b) * gamma(c - a) * gamma(c - b));
    let about_one = barnes(
        scale,
        [list![0, c - a - b], list![a, b]],
        [list![], list![]],
        1 - z,
    );
    let about_zero = (near == Near::HalfLine).then(series).flatten();
    Some([about_zero.unwrap_or_default(), vec![about_one]].concat())
}

/// The classical sums, and the elementary cases (DLMF 15.4.7 to 15.4.18, 15.4.20 to 15.4.30).
pub fn special_value(function: Function, args: &[Expr], query: &Query) -> Option<Expr> {
    let (Hyp2F1, [first, second, c, z]) = (function, args) else {
        return None;
    };
    let holds = |gap: Expr| query.is_zero(&gap);
    let in_order = |[a, b]: [&Expr; 2]| {
        if holds(z - 1) {
            query.positive(&(c - a - b))?;
            return Some(gamma(c) * gamma(c - a - b) / (gamma(c - a) * gamma(c - b)));
        }
        if holds(z + 1) && holds(c - a + b - 1) {
            let below = gamma((a + 1) / 2) * gamma(a / 2 - b + 1);
            return Some(sqrt(pi()) * power(2, -a) * gamma(c) / below);
        }
        if holds(2 * z - 1) && holds(2 * c - a - b - 1) {
            return Some(sqrt(pi()) * gamma(c) / (gamma((a + 1) / 2) * gamma((b + 1) / 2)));
        }
        if holds(2 * z - 1) && holds(a + b - 1) {
            let below = gamma((a + c) / 2) * gamma((b + c) / 2);
            return Some(sqrt(pi()) * power(2, 1 - c) * gamma(c) / below);
        }
        if query.is_pole(&(c - a)) {
            return Some(power(1 - z, c - a - b) * of!(Hyp2F1, c - a, c - b, c, z));
        }
        holds(b - a - half()).then(|| query.positive(&(1 - z)))??;
        let Some(step) = (query.integer)(&(c - 2 * a)).filter(|n| (0..=1).contains(n)) else {
            let odd = (query.integer)(&(c - half())).filter(|n| (0..=1).contains(n))?;
            let n = &(odd - 2 * a);
            (!query.is_zero(n)).then_some(())?;
            let (root, part) = if query.is_positive(z)? {
                let part = |unit: i64| power(1 + unit * sqrt(z), n);
                (sqrt(z), (part(1) + (1 - 2 * odd) * part(-1)) / 2)
            } else {
                let wave = if odd == 1 { Sin } else { Cos };
                (
                    sqrt(-z),
                    power(1 - z, n / 2) * of!(wave, n * of!(Atan, sqrt(-z))),
                )
            };
            return Some(part / (n * root).powi(odd));
        };
        let root = sqrt(1 - z);
        Some(power((1 + &root) / 2, 1 - c) * root.powi(step - 1))
    };
    let of_angle = || {
        let odd = (query.integer)(&(c - half())).filter(|n| (0..=1).contains(n))?;
        let below = (query.integer)(&(first + second - odd)).filter(|n| (0..=1).contains(n))?;
        let n = &Some(first - second).filter(|n| (query.integer)(n).is_none())?;
        let (root, [inverse, even_wave, odd_wave]) = match query.is_positive(z)? {
            true => (query.positive(&(1 - z)).map(|_| sqrt(z))?, [Asin, Cos, Sin]),
            false => (sqrt(-z), [Asinh, Cosh, Sinh]),
        };
        let wave = if odd == 1 { odd_wave } else { even_wave };
        Some(of!(wave, n * of!(inverse, &root)) / ((n * root).powi(odd) * sqrt(1 - z).powi(below)))
    };
    // DLMF 14.3.19, with 15.8.1. A whole or half-whole degree is elementary or elliptic instead.
    let of_legendre = || {
        let (a, is_general) = (first, (query.integer)(c).is_none());
        (is_general && holds(a - second) && holds(c - 2 * a))
            .then(|| query.positive(&(1 - z)))??;
        let unit = (query.sign)(z)?;
        let q = of!(LegendreQ, a - 1, 0, unit * (2 / z - 1));
        Some(2 * gamma(c) * power(unit * z, -a) * q / gamma(a).powi(2))
    };
    (in_order([first, second]).or_else(|| in_order([second, first])))
        .or_else(of_angle)
        .or_else(of_legendre)
}

pub mod value {
    use crate::numeric::continuation::continued;
    use crate::numeric::gamma::{gamma, reciprocal_gamma};
    use crate::numeric::series::{best_of, degree, limit, nearly_whole, regularised, series};
    use crate::numeric::size::Size;
    use crate::numeric::{ball::Ball, tier::Tier};

    pub fn hyp2f1<T: Tier>(a: &Ball<T>, b: &Ball<T>, c: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        let direct = || series(&[a, b], &[c], z);
        if c.non_positive_whole().is_some() {
            return direct();
        }
        let (rest, excess) = (1.0 - z, c - a - b);
        let ends = degree(&[a, b]).is_some();
        if rest.may_be_zero() && !ends {
            return at_one(a, b, c).widen(Size::from_log2(
                rest.bound().log2() * excess.near().re.clamp(0.0, 0.9),
            ));
        }
        // DLMF 15.8.1
        let pfaff =
            |a: &Ball<T>, b: &Ball<T>| rest.pow(&-a) * series(&[a, &(c - b)], &[c], &(-z / &rest));
        let euler_ends = degree(&[&(c - a), &(c - b)]).is_some();
        let euler = || rest.pow(&excess) * series(&[&(c - a), &(c - b)], &[c], z);
        let (to_zero, to_one) = (z.near().size(), rest.near().size());
        // A limit costs eight evaluations, so a slower series is then the better one.
        let reach = |difference: &Ball<T>| if nearly_whole(difference) { 0.9 } else { 0.7 };
        let inside = to_zero <= reach(&excess);
        let by_pfaff = to_zero <= reach(&(a - b)) * to_one;
        best_of(&[
            &|| (ends || (inside && to_zero <= to_zero / to_one)).then(direct),
            &|| euler_ends.then(euler),
            &|| by_pfaff.then(|| pfaff(a, b)),
            &|| (inside && !ends && to_one > 1.0).then(direct),
            &|| (to_one <= 0.7 && !ends).then(|| around_one(a, b, c, &rest)),
            &|| (to_one >= 1.4 && !ends).then(|| around_infinity(a, b, c, &rest)),
            &|| continued(&[a, b], &[c], z),
        ])
    }

    /// ₂F₁(a, b; c; z)/Γ(c)
    pub fn hyp2f1_regularised<T: Tier>(
        a: &Ball<T>,
        b: &Ball<T>,
        c: &Ball<T>,
        z: &Ball<T>,
    ) -> Ball<T> {
        regularised([a, b], c, z, |[a, b], c| hyp2f1(a, b, c, z))
    }

    /// DLMF 15.4.20
    fn at_one<T: Tier>(a: &Ball<T>, b: &Ball<T>, c: &Ball<T>) -> Ball<T> {
        let excess = c - a - b;
        if excess.near().re <= 0.0 || excess.real_part().may_be_zero() {
            return Ball::undefined();
        }
        gamma(c) * gamma(&excess) * reciprocal_gamma(&(c - a)) * reciprocal_gamma(&(c - b))
    }

    /// DLMF 15.10.21, with `rest` = 1 − z.
    fn around_one<T: Tier>(a: &Ball<T>, b: &Ball<T>, c: &Ball<T>, rest: &Ball<T>) -> Ball<T> {
        limit(nearly_whole(&(c - a - b)), |shift| {
            let a = a + shift;
            let (from_a, from_b) = (c - &a, c - b);
            let excess = &from_a - b;
            let first = gamma(&excess) * reciprocal_gamma(&from_a) * reciprocal_gamma(&from_b);
            let second = gamma(&-&excess) * reciprocal_gamma(&a) * reciprocal_gamma(b);
            first * series(&[&a, b], &[&(1.0 - &excess)], rest)
                + second
                    * rest.pow(&excess)
                    * series(&[&from_a, &from_b], &[&(1.0 + &excess)], rest)
        }) * gamma(c)
    }

    /// DLMF 15.8.3, with `rest` = 1 − z.
    fn around_infinity<T: Tier>(a: &Ball<T>, b: &Ball<T>, c: &Ball<T>, rest: &Ball<T>) -> Ball<T> {
        let part = |a: &Ball<T>, b: &Ball<T>| {
            let scale = gamma(&(b - a)) * reciprocal_gamma(b) * reciprocal_gamma(&(c - a));
            scale * rest.pow(&-a) * series(&[a, &(c - b)], &[&(a - b + 1.0)], &(1.0 / rest))
        };
        limit(nearly_whole(&(a - b)), |shift| {
            let a = a + shift;
            part(&a, b) + part(b, &a)
        }) * gamma(c)
    }
}
