//! Parabolic cylinder functions D, U and V, and the Hermite functions (DLMF 12.2, 12.7, 12.8, 18.9).

use super::kit::*;

pub const fn pcfd() -> Entry<2> {
    Entry {
        title: "parabolic cylinder function D",
        dlmf: "12.2",
        signature: Plain("nu, x"),
        convention: "U(−ν − ½, x)",
        names: names!(mathematica "ParabolicCylinderD" sympy "" scipy "" sage ""
            maxima "parabolic_cylinder_d" maple "CylinderD" other ""),
        variants: &[],
        look: Look::letter("D").lower(1),
        mathematica: Same,
        sympy: Written(|[nu, z], _| {
            let sum = hermite_series(nu, sqrt(2) * z, squared(z) / 2);
            power(2, nu / 2) * exp(squared(z) / -4) * sum
        }),
        derivative: Some(|[nu, z]| z * of!(ParabolicD, nu, z) / 2 - of!(ParabolicD, nu + 1, z)),
        algebra: Algebra::Family(whittakers),
        singular: nowhere,
        poles: nowhere,
        vanishing: nowhere,
        parity: None,
        value: value!(|[nu, z]| value::parabolic_d(nu, z)),
        library: None,
    }
}

pub const fn pcfu() -> Entry<2> {
    Entry {
        title: "parabolic cylinder function U",
        signature: Plain("a, x"),
        convention: "",
        names: names!(mathematica "" sympy "" scipy "" sage ""
            maxima "" maple "CylinderU" other ""),
        look: Look::letter("U"),
        mathematica: Written(|[a, z], _| of!(ParabolicD, -a - half(), z)),
        sympy: Written(|[a, z], _| of!(ParabolicD, -a - half(), z)),
        derivative: Some(|[a, z]| z * of!(ParabolicU, a, z) / 2 - of!(ParabolicU, a - 1, z)),
        algebra: Algebra::Family(decaying),
        value: value!(|[a, z]| value::parabolic_d(&(-0.5 - a), z)),
        ..pcfd()
    }
}

pub const fn pcfv() -> Entry<2> {
    Entry {
        title: "parabolic cylinder function V",
        names: names!(mathematica "" sympy "" scipy "" sage ""
            maxima "" maple "CylinderV" other ""),
        look: Look::letter("V"),
        mathematica: Written(from_kummer),
        sympy: Written(from_kummer),
        derivative: Some(|[a, z]| of!(ParabolicV, a + 1, z) - z * of!(ParabolicV, a, z) / 2),
        algebra: Algebra::Family(growing),
        value: value!(|[a, z]| value::parabolic_v(a, z)),
        ..pcfu()
    }
}

pub const fn hermiteh() -> Entry<2> {
    const VARIANTS: &[Variant] = &[
        variant!([Scipy, Sympy, Other] Anywhere, "eval_hermitenorm hermite_prob He"(n, x) =>
            power(2, -n / 2) * of!(Hermite, n, x / sqrt(2))),
    ];
    Entry {
        title: "Hermite polynomial",
        dlmf: "18.3",
        signature: Plain("n, x"),
        convention: "the physicists', for any n",
        names: names!(mathematica "HermiteH" sympy "hermite" scipy "eval_hermite" sage "hermite"
            maxima "hermite" maple "HermiteH" other ""),
        variants: VARIANTS,
        look: Look::letter("H").lower(1),
        sympy: Written(|args @ [n, z], target| match is_polynomial_degree(n) {
            true => target.named("hermite", args),
            false => power(2, n) * hermite_series(n, 2 * z, squared(z)),
        }),
        derivative: Some(|[n, z]| 2 * n * of!(Hermite, n - 1, z)),
        algebra: Algebra::Family(hermites),
        value: value!(|[n, z]| value::hermite(n, z)),
        ..pcfd()
    }
}

/// z F/2 + D and z F/2 − D, which shift the order, and the solution with neither.
fn ladder() -> [Expr; 3] {
    let [z, f, d] = &symbols(PLACEHOLDERS);
    [z / 2 * f + d, z / 2 * f - d, exp(-(z * z) / 4)]
}

fn whittakers() -> Family {
    let ([a, z], [rising, falling, gaussian]) = (&symbols(["a", "z"]), ladder());
    Family::new(
        &["a"],
        DefiningOde::new(0, a + half() - z * z / 4),
        [step(&[1], falling), step(&[-1], rising / a)],
        [origin([Natural(a.clone())], list![0], gaussian)],
    )
    .partner(ParabolicD, &-z, sqrt(2 * pi()) / gamma(-a))
    .with(Partner::new(
        ParabolicV,
        list![-a - half(), z],
        sqrt(2 / pi()),
    ))
}

fn webers(function: Function, [up, down]: [Expr; 2], origins: Vec<SpecialCase>) -> Family {
    let [a, z] = &symbols(["a", "z"]);
    Family::new(
        &["a"],
        DefiningOde::new(0, -a - z * z / 4),
        [step(&[1], up), step(&[-1], down)],
        origins,
    )
    .one_of(function, [ParabolicU, ParabolicV], sqrt(2 / pi()))
}

fn decaying() -> Family {
    let ([a], [rising, falling, gaussian]) = (&symbols(["a"]), ladder());
    let origins = vec![origin([Natural(-a - half())], list![-half()], gaussian)];
    webers(ParabolicU, [-rising / (a + half()), falling], origins)
}

fn growing() -> Family {
    let ([a], [rising, falling, _]) = (&symbols(["a"]), ladder());
    webers(ParabolicV, [rising, -falling / (a - half())], Vec::new())
}

fn hermites() -> Family {
    let [z, f, d] = &symbols(PLACEHOLDERS);
    let [n] = &symbols(["n"]);
    let wronskian = power(2, n + 1) * sqrt(pi()) * exp(z * z) / gamma(-n);
    // DLMF 12.2.20, 12.7.2. Unlike Hₙ(−z), it is a second solution at whole degrees too.
    let growing = Partner::new(
        ParabolicV,
        list![-n - half(), sqrt(2) * z],
        power(2, n / 2 + 1) * exp(z * z / 2) / sqrt(pi()),
    );
    Family::new(
        &["n"],
        DefiningOde::new(-2 * z, 2 * n),
        [step(&[1], 2 * z * f - d), step(&[-1], d / (2 * n))],
        [origin([Natural(n.clone())], list![0], 1)],
    )
    .partner(Hermite, &-z, wronskian)
    .with(growing.at_rate(z.clone()))
}

/// V by DLMF 12.2.8, 12.2.9 and 12.4.2.
fn from_kummer([a, z]: &[Expr; 2], _: &dyn Exporter) -> Expr {
    let part = |shift: Expr, b: Expr| {
        let c = &(a / 2 + shift);
        power(2, c) * of!(Hyp1F1, c, b, squared(z) / 2) / (gamma(1 - c).powi(2) * gamma(c))
    };
    pi() * exp(squared(z) / -4) * (part(ratio(1, 4), half()) + z * part(ratio(3, 4), ratio(3, 2)))
}

/// H_ν(x)/2^ν, given 2x and x² (DLMF 12.2.6, 12.2.7, 12.4.1).
fn hermite_series(nu: &Expr, doubled: Expr, square: Expr) -> Expr {
    let (even, odd) = (-nu / 2, (1 - nu) / 2);
    let first = Hyp1F1.of([even.clone(), half(), square.clone()]) / gamma(odd.clone());
    let second = doubled * Hyp1F1.of([odd, ratio(3, 2), square]) / gamma(even);
    Expr::Pi.sqrt() * (first - second)
}

/// DLMF 12.2.15, 12.2.20, 12.4, 12.7.2, 12.7.14
pub fn shapes(function: Function, args: &[Expr], near: Near, query: &Query) -> Shapes {
    let [nu, z] = args else { return None };
    let w = &(squared(z) / 2);
    let scale = power(2, nu / 2) * exp(w / -2);
    formula(match function {
        Hermite => power(2, nu / 2) * exp(w) * of!(ParabolicD, nu, sqrt(2) * z),
        ParabolicU => of!(ParabolicD, -nu - half(), z),
        ParabolicV => {
            let u = |z: Expr| of!(ParabolicU, nu, z);
            gamma(nu + half()) / pi() * (of!(Sin, pi() * nu) * u(z.clone()) + u(-z))
        }
        _ if near != Near::Zero && query.is_positive(z)? => scale * of!(HyperU, nu / -2, half(), w),
        _ if near != Near::Zero && (query.is_whole)(nu) => power(-1, nu) * of!(ParabolicD, nu, -z),
        _ => {
            let (a, b) = (nu / -2, (1 - nu) / 2);
            let even = of!(Hyp1F1, &a, half(), w) / gamma(&b);
            let odd = sqrt(2) * z * of!(Hyp1F1, b, ratio(3, 2), w) / gamma(a);
            scale * sqrt(pi()) * (even - odd)
        }
    })
}

pub mod value {
    use crate::functions::families::confluent::value::{kummer_m, kummer_u};
    use crate::numeric::gamma::reciprocal_gamma;
    use crate::numeric::{ball::Ball, tier::Tier};

    /// `even`·M(a, ½, w) + `odd`·M(a + ½, 3/2, w), skipping a term whose weight is zero.
    fn combination<T: Tier>(even: Ball<T>, odd: Ball<T>, a: &Ball<T>, w: &Ball<T>) -> Ball<T> {
        let term = |weight: Ball<T>, shift: f64| {
            if weight.is_zero() {
                return weight;
            }
            weight * kummer_m(&(a + shift), &Ball::exact(0.5 + 2.0 * shift), w)
        };
        term(even, 0.0) + term(odd, 0.5)
    }

    /// DLMF 12.7.14 where it decays, and else 12.4.1.
    pub fn hermite<T: Tier>(nu: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        let (a, w, scale) = (nu / -2.0, z.square(), Ball::exact(2.0).pow(nu));
        if z.near().re > 1.0 {
            return scale * kummer_u(&a, &Ball::exact(0.5), &w);
        }
        let (even, odd) = (
            reciprocal_gamma(&(&a + 0.5)),
            reciprocal_gamma(&a) * z * -2.0,
        );
        scale * Ball::pi().sqrt() * combination(even, odd, &a, &w)
    }

    /// DLMF 12.7.2
    pub fn parabolic_d<T: Tier>(nu: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        let root = Ball::exact(0.5).sqrt();
        root.pow(nu) * (z.square() / -4.0).exp() * hermite(nu, &(z * root))
    }

    /// DLMF 12.4.2, with 12.2.8 and 12.2.9
    pub fn parabolic_v<T: Tier>(a: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        let initial =
            |s: &Ball<T>| Ball::exact(2.0).pow(s) * reciprocal_gamma(&(1.0 - s)) * s.sin_cos_pi().0;
        let (s, w) = (a / 2.0 + 0.25, z.square() / 2.0);
        (&w / -2.0).exp() * combination(initial(&s), initial(&(&s + 0.5)) * z, &s, &w)
    }
}
