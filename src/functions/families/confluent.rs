//! ₀F₁, Kummer's ₁F₁ and Tricomi's U (DLMF 13.2, 13.3, 13.6).

use super::kit::*;

pub const fn hyp0f1() -> Entry<2> {
    const VARIANTS: &[Variant] = &[
        variant!([Mathematica] Anywhere, "Hypergeometric0F1Regularized"(b, x) =>
            of!(Hyp0F1, b, x) / of!(Gamma, b)),
    ];
    Entry {
        title: "confluent hypergeometric limit function",
        dlmf: "16.2",
        signature: Plain("b, x"),
        convention: "",
        names: names!(mathematica "Hypergeometric0F1" sympy "" scipy "hyp0f1" sage ""
            maxima "" maple "" other ""),
        variants: VARIANTS,
        look: Look::series(0, 1),
        mathematica: Same,
        sympy: Written(|[b, z], target| target.hypergeometric(&[], &list![b], z.clone())),
        derivative: Some(|[b, z]| of!(Hyp0F1, b + 1, z) / b),
        algebra: Algebra::Family(limit),
        singular: nowhere,
        poles: |[b, _], _| list![b],
        vanishing: nowhere,
        parity: None,
        value: value!(|[b, z]| value::hyp0f1(b, z)),
        library: None,
    }
}

pub const fn hyp1f1() -> Entry<3> {
    const VARIANTS: &[Variant] = &[
        variant!([Other] Letter(0), "M"(a, b, x) => of!(Hyp1F1, a, b, x)),
        variant!([Mathematica] Anywhere, "Hypergeometric1F1Regularized"(a, b, x) =>
            of!(Hyp1F1, a, b, x) / of!(Gamma, b)),
    ];
    Entry {
        title: "Kummer's confluent hypergeometric function",
        dlmf: "13.2",
        signature: Plain("a, b, x"),
        convention: "",
        names: names!(mathematica "Hypergeometric1F1" sympy "" scipy "hyp1f1"
            sage "hypergeometric_M" maxima "kummer_m" maple "KummerM" other ""),
        variants: VARIANTS,
        look: Look::series(1, 1),
        mathematica: Same,
        sympy: Written(|[a, b, z], target| target.hypergeometric(&list![a], &list![b], z.clone())),
        derivative: Some(|[a, b, z]| a * of!(Hyp1F1, a + 1, b + 1, z) / b),
        algebra: Algebra::Family(kummer),
        singular: nowhere,
        poles: |[_, b, _], _| list![b],
        vanishing: nowhere,
        parity: None,
        value: value!(|[a, b, z]| value::kummer_m(a, b, z)),
        library: None,
    }
}

pub const fn hyperu() -> Entry<3> {
    Entry {
        title: "Tricomi's confluent hypergeometric function",
        names: names!(mathematica "HypergeometricU" sympy "" scipy "hyperu"
            sage "hypergeometric_U" maxima "kummer_u" maple "KummerU" other ""),
        variants: &[],
        look: Look::letter("U"),
        sympy: Written(|[a, b, z], target| {
            exp(z) * target.meijer([&[], &[a - b + 1], &list![0, 1 - b], &[]], z.clone())
        }),
        derivative: Some(|[a, b, z]| -a * of!(HyperU, a + 1, b + 1, z)),
        algebra: Algebra::Family(tricomi),
        singular: |[a, _, z], integer| unless(is_natural(&-a, integer), z),
        poles: nowhere,
        value: value!(|[a, b, z]| value::kummer_u(a, b, z)),
        ..hyp1f1()
    }
}

fn limit() -> Family {
    let [z, f, d] = &symbols(PLACEHOLDERS);
    let [b] = &symbols(["b"]);
    Family::new(
        &["b"],
        DefiningOde::new(b / z, -1 / z),
        [step(&[1], b * d), step(&[-1], f + z * d / (b - 1))],
        [],
    )
}

/// Both solutions are polynomials at a = 0, −1, −2, …
fn kummers_equation(
    function: Function,
    recurrences: [Recurrence; 6],
    mut origins: Vec<SpecialCase>,
) -> Family {
    let [a, b, z] = &symbols(["a", "b", "z"]);
    let wronskian = -gamma(b) / gamma(a) * power(z, -b) * exp(z);
    origins.insert(0, origin([Natural(-a)], list![0, b], 1));
    Family::new(
        &["a", "b"],
        DefiningOde::new(b / z - 1, -a / z),
        recurrences,
        origins,
    )
    .one_of(function, [Hyp1F1, HyperU], wronskian)
}

pub fn kummer() -> Family {
    let [z, f, d] = &symbols(PLACEHOLDERS);
    let [a, b] = &symbols(["a", "b"]);
    let recurrences = [
        step(&[1, 1], b * d / a),
        step(&[-1, -1], ((b - 1 - z) * f + z * d) / (b - 1)),
        step(&[1, 0], f + z * d / a),
        step(&[-1, 0], ((b - a - z) * f + z * d) / (b - a)),
        step(&[0, 1], b * (f - d) / (b - a)),
        step(&[0, -1], f + z * d / (b - 1)),
    ];
    let error_function = |function: Function, u: &Expr| {
        origin(
            [Whole(a - half()), Whole(b - half()), Positive(u.clone())],
            list![half(), ratio(3, 2)],
            sqrt(pi()) / 2 * of!(function, sqrt(u)) / sqrt(u),
        )
    };
    let origins = vec![
        origin([Natural(a - b)], list![b, b], exp(z)),
        origin(
            [Natural(a - 1), Natural(b - 2)],
            list![1, 2],
            (exp(z) - 1) / z,
        ),
        error_function(Erf, &-z),
        error_function(Erfi, z),
        origin(
            [Natural(b - a - 2)],
            list![a, a + 1],
            of!(Hyp1F1, a, a + 1, z),
        ),
    ];
    let second = Partner::new(Hyp1F1, list![a - b + 1, 2 - b, z], (1 - b) * exp(z) / z);
    // DLMF 13.2.35, for z < 0
    let wronskian = gamma(b.clone()) / gamma(b - a) * (-z).pow(-b);
    let reflected = Partner::new(HyperU, list![b - a, b, -z], wronskian);
    kummers_equation(Hyp1F1, recurrences, origins)
        .with(second.at_rate((1 - b) / z))
        .with(reflected.at_rate(Expr::int(1)))
        .first_order(Zero(b - a - 1), a * (exp(z) - f) / z)
}

pub fn tricomi() -> Family {
    let [z, f, d] = &symbols(PLACEHOLDERS);
    let [a, b] = &symbols(["a", "b"]);
    let recurrences = [
        step(&[1, 1], -d / a),
        step(&[-1, -1], (1 - b + z) * f - z * d),
        step(&[1, 0], (a * f + z * d) / (a * (a - b + 1))),
        step(&[-1, 0], (a - b + z) * f - z * d),
        step(&[0, 1], f - d),
        step(&[0, -1], -((b - 1) * f + z * d) / (a - b + 1)),
    ];
    let origins = vec![origin([Natural(b - a - 1)], list![a, a + 1], power(z, -a))];
    kummers_equation(HyperU, recurrences, origins)
}

/// DLMF 10.39.9, 13.2.39, 13.4.17, 13.4.18
pub fn shapes(function: Function, args: &[Expr], near: Near, query: &Query) -> Shapes {
    let series = || super::generalized::shapes(function, args, near, query);
    match (function, args) {
        (HyperU, [a, b, z]) => {
            query.positive(z)?;
            let (left, c) = (list![0, 1 - b], a - b + 1);
            let scale = 1 / (gamma(a) * gamma(&c));
            Some(vec![
                barnes(exp(z), [left.clone(), list![]], [list![c], list![]], z),
                barnes(scale, [left, list![a]], [list![], list![]], z),
            ])
        }
        _ if near == Near::Zero => series(),
        (Hyp1F1, [a, b, z]) => {
            let turned = Shape::Formula(exp(z) * of!(Hyp1F1, b - a, b, -z));
            let ends = (query.is_whole)(&-a);
            if !ends && (query.is_pole(&(b - a)) || query.is_positive(z)?) {
                let termwise = series().filter(|_| near == Near::HalfLine);
                return Some([vec![turned], termwise.unwrap_or_default()].concat());
            }
            series()
        }
        (_, [b, z]) if near == Near::Infinity && query.is_positive(z)? => {
            formula(special_value(function, &list![b, z], query)?)
        }
        _ => series(),
    }
}

/// Those that are Bessel or incomplete gamma functions (DLMF 10.16.9, 13.6).
pub fn special_value(function: Function, args: &[Expr], query: &Query) -> Option<Expr> {
    let z = args
        .last()
        .filter(|_| matches!(function, Hyp0F1 | Hyp1F1 | HyperU))?;
    let size = || Some((query.sign)(z)? * z);
    match (function, args) {
        (Hyp0F1, [b, _]) => {
            let kind = if query.is_positive(z)? {
                BesselI
            } else {
                BesselJ
            };
            let root = sqrt(size()?);
            Some(gamma(b) * power(&root, 1 - b) * of!(kind, b - 1, 2 * &root))
        }
        (Hyp1F1, [a, b, _]) if query.is_pole(&(b - a)) && !query.is_pole(a) => {
            Some(exp(z) * of!(Hyp1F1, b - a, b, -z))
        }
        (Hyp1F1, [a, b, _]) if query.is_zero(&(b - 2 * a)) => {
            let (nu, size) = (a - half(), size()?);
            Some(gamma(&nu + 1) * exp(z / 2) * power(&size / 4, -&nu) * of!(BesselI, nu, size / 2))
        }
        (Hyp1F1, [a, b, _]) if query.is_zero(&(a - 1)) && query.is_positive(z)? => {
            Some((b - 1) * exp(z) * power(z, 1 - b) * of!(LowerGamma, b - 1, z))
        }
        (HyperU, [a, b, _]) if query.is_zero(&(b - a - 1)) => Some(power(z, -a)),
        (HyperU, [a, b, _]) if query.is_zero(&(b - a)) => Some(exp(z) * of!(UpperGamma, 1 - a, z)),
        (HyperU, [a, b, _]) if query.is_zero(&(a - 1)) => {
            Some(exp(z) * power(z, 1 - b) * of!(UpperGamma, b - 1, z))
        }
        (HyperU, [a, b, _]) if query.is_zero(&(b - 2 * a)) => {
            query.positive(z)?;
            let nu = a - half();
            Some(exp(z / 2) / sqrt(pi()) * power(z, -&nu) * of!(BesselK, nu, z / 2))
        }
        (Hyp1F1 | HyperU, [a, b, _]) if (query.integer)(a).is_none() => {
            let gap = (query.integer)(&(b - 2 * a)).filter(|n| n.abs() <= MOST_STEPS)?;
            ((query.integer)(b)? > gap.abs()).then(|| nearer_to_bessel(function, [a, b, z], gap))
        }
        _ => None,
    }
}

/// How far b may be from 2a for a sum of Bessel functions.
const MOST_STEPS: i64 = 4;

/// In two neighbours whose b − 2a, which is `gap`, is nearer to 0 by one (DLMF 13.3.3 to 13.3.10).
fn nearer_to_bessel(function: Function, [a, b, z]: [&Expr; 3], gap: i64) -> Expr {
    let at = |da: i64, db: i64| of!(function, a + da, b + db, z);
    let sum = match (function, gap > 0) {
        (Hyp1F1, true) => (b - 1) * at(0, -1) - a * z * at(1, 1) / b,
        (Hyp1F1, false) => (b - 1) * at(-1, -1) + (b - a) * z * at(0, 1) / b,
        (_, true) => a * z * at(1, 1) - (a - b + 1) * at(0, -1),
        (_, false) => z * at(0, 1) - at(-1, -1),
    };
    sum / (b - 1)
}

pub mod value {
    use crate::budget;
    use crate::numeric::gamma::{gamma, reciprocal_gamma};
    use crate::numeric::series::{
        asymptotic, best_of, degree, limit, nearly_whole, regularised, series,
    };
    use crate::numeric::size::Size;
    use crate::numeric::{ball::Ball, tier::Tier};

    /// U for large |z| (DLMF 13.7.3), or where that series ends.
    fn u_asymptotic<T: Tier>(a: &Ball<T>, b: &Ball<T>, z: &Ball<T>) -> Option<Ball<T>> {
        let other = a - b + 1.0;
        let upper = [a, &other];
        (degree(&upper).is_some() || z.near().size() > 0.5 * T::bits())
            .then(|| asymptotic(&upper, &(-1.0 / z)) * z.pow(&-a))
    }

    /// U by Miller's method: DLMF 13.3.7 run backwards in a, and scaled by
    /// Σ (a)ₙ (a − b + 1)ₙ U(a + n, b, z)/n! = z⁻ᵃ, whose terms fall like exp(−2√(nz)).
    fn u_backwards<T: Tier>(a: &Ball<T>, b: &Ball<T>, z: &Ball<T>) -> Option<Ball<T>> {
        let other = a - b + 1.0;
        let spread = a.near().size() + other.near().size();
        let decay = (0.36 * T::bits() + 1.5 * spread + 2.0) / z.near().sqrt().re;
        let terms = decay * decay + 2.0 * spread + 0.4 * T::bits();
        (terms < 12.0 * T::bits()).then(|| {
            budget::spend(2 * terms as usize);
            let middle = a + &other + z - 1.0;
            let mut ratio = Ball::exact(0.0);
            let mut sum = Ball::exact(1.0).widen(Size::of(terms));
            for n in (1..terms as u32).rev().map(f64::from) {
                let weight = (a + (n - 1.0)) * (&other + (n - 1.0));
                ratio = weight / (&middle + 2.0 * n - ratio);
                sum = 1.0 + &ratio * sum / n;
            }
            z.pow(&-a) / sum
        })
    }

    /// U by the methods that do not rest on M.
    fn u_far<T: Tier>(a: &Ball<T>, b: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        best_of(&[&|| u_asymptotic(a, b, z), &|| u_backwards(a, b, z)])
    }

    /// DLMF 13.2.42
    fn u_from_m<T: Tier>(a: &Ball<T>, b: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        limit(nearly_whole(b), |shift| {
            let b = b + shift;
            let other = a - &b + 1.0;
            let first = m_regularised(a, &b, z) * reciprocal_gamma(&other);
            let second = m_regularised(&other, &(2.0 - &b), z) * reciprocal_gamma(a);
            (first - second * z.pow(&(1.0 - &b))) * Ball::pi() / b.sin_cos_pi().0
        })
    }

    pub fn kummer_u<T: Tier>(a: &Ball<T>, b: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        if z.is_zero() {
            // DLMF 13.2.7, 13.2(iii)
            return match a.non_positive_whole() {
                Some(n) if b.near().re >= 1.0 => a.turn() * gamma(&(b + n)) * reciprocal_gamma(b),
                _ if b.near().re < 1.0 => gamma(&(1.0 - b)) * reciprocal_gamma(&(a - b + 1.0)),
                _ => Ball::undefined(),
            };
        }
        best_of(&[&|| Some(u_far(a, b, z)), &|| Some(u_from_m(a, b, z))])
    }

    /// Whether the power series of M(a, b, z) or ₀F₁(z²/16) is long, or cancels.
    fn is_far<T: Tier>(z: &Ball<T>) -> bool {
        let z = z.near();
        z.size() > T::bits() || (T::FIXED && z.size() - z.re.abs() > 6.5)
    }

    /// ±1, such that −z = e^(±iπ) z on the principal branch.
    fn half_turn<T: Tier>(z: &Ball<T>) -> f64 {
        let z = z.near();
        if z.im > 0.0 || (z.im == 0.0 && z.re < 0.0) {
            -1.0
        } else {
            1.0
        }
    }

    pub fn kummer_m<T: Tier>(a: &Ball<T>, b: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        if b.non_positive_whole().is_some() || a.non_positive_whole().is_some() {
            return series(&[a], &[b], z);
        }
        // DLMF 13.2.41
        let from_u = || {
            let (side, rest) = (half_turn(z), b - a);
            let first = (a * -side).turn() * u_far(a, b, z) * reciprocal_gamma(&rest);
            let second = (&rest * side).turn() * u_far(&rest, b, &-z) * reciprocal_gamma(a);
            (first + second * z.exp()) * gamma(b)
        };
        let left = z.near().re < 0.0;
        best_of(&[
            &|| is_far(z).then(from_u),
            // DLMF 13.2.39
            &|| left.then(|| z.exp() * series(&[&(b - a)], &[b], &-z)),
            &|| Some(series(&[a], &[b], z)),
        ])
    }

    /// M(a, b, z)/Γ(b)
    pub fn m_regularised<T: Tier>(a: &Ball<T>, b: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        regularised([a], b, z, |[a], b| kummer_m(a, b, z))
    }

    pub fn hyp0f1<T: Tier>(b: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        let w = z.sqrt() * 4.0;
        // DLMF 10.39.5 with 13.2.41
        let from_u = || {
            let (a, side) = (b - 0.5, half_turn(&w));
            let part = |w: &Ball<T>, side: f64| {
                (&a * -side).turn() * (w * -0.5).exp() * u_far(&a, &(&a * 2.0), w)
            };
            let scale = Ball::exact(4.0).pow(&(b - 1.0)) * gamma(b) / Ball::pi().sqrt();
            (part(&w, side) + part(&-&w, -side)) * scale
        };
        best_of(&[&|| is_far(&(&w / 2.0)).then(from_u), &|| {
            Some(series(&[], &[b], z))
        }])
    }

    /// ₀F₁(b, z)/Γ(b)
    pub fn hyp0f1_regularised<T: Tier>(b: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        regularised([], b, z, |[], b| hyp0f1(b, z))
    }
}
