//! The incomplete gamma and beta functions, not regularised (DLMF 8.2, 8.8, 8.17).

use super::confluent::value::{kummer_m, kummer_u};
use super::gauss::value::hyp2f1;
use super::kit::*;

fn integrand(a: &Expr, z: &Expr) -> Expr {
    power(z, a - 1) * exp(-z)
}

pub const fn uppergamma() -> Entry<2> {
    const VARIANTS: &[Variant] = &[
        variant!([Mathematica, Maple] Anywhere, "Gamma"(a, x) => of!(UpperGamma, a, x)),
        variant!([Sage] Prefixed, "gamma"(a, x) => of!(UpperGamma, a, x)),
        variant!([Mathematica] Anywhere, "Gamma"(a, x, y) => between(a, x, y)),
        variant!([Mathematica, Scipy, Maxima] Anywhere,
            "GammaRegularized gammaincc gamma_incomplete_regularized"(a, x) =>
            of!(UpperGamma, a, x) / gamma(a)),
        variant!([Mpmath] Prefixed, "gammainc"(a, x) => of!(UpperGamma, a, x)),
        variant!([Mpmath] Anywhere, "gammainc"(a, x, y) => between(a, x, y)),
    ];
    Entry {
        title: "upper incomplete gamma function",
        dlmf: "8.2",
        signature: Plain("a, x"),
        convention: "∫ t^(a−1) exp(−t) dt from x to ∞, not regularised",
        names: names!(mathematica "" sympy "uppergamma" scipy "" sage "gamma_inc"
            maxima "gamma_incomplete" maple "" other ""),
        variants: VARIANTS,
        look: Look::letter("Gamma"),
        mathematica: Written(|args, target| target.named("Gamma", args)),
        sympy: Same,
        derivative: Some(|[a, z]| -integrand(a, z)),
        algebra: Algebra::Family(upper_family),
        singular: |[a, z], integer| unless(is_natural(&(a - 1), integer), z),
        poles: nowhere,
        vanishing: nowhere,
        parity: None,
        value: value!(|[a, z]| (-z).exp() * kummer_u(&(1.0 - a), &(1.0 - a), z)),
        library: None,
    }
}

pub const fn lowergamma() -> Entry<2> {
    const VARIANTS: &[Variant] = &[
        variant!([Other] Guess("Sage's is `uppergamma(a, x)`"), "gamma"(a, x) => of!(LowerGamma, a, x)),
        variant!([Scipy] Guess("mpmath's is `uppergamma(a, x)`"), "gammainc"(a, x) =>
            of!(LowerGamma, a, x) / gamma(a)),
    ];
    Entry {
        title: "lower incomplete gamma function",
        convention: "Γ(a) − Γ(a, x)",
        names: names!(mathematica "" sympy "lowergamma" scipy "" sage "gamma_inc_lower"
            maxima "gamma_incomplete_lower" maple "" other ""),
        variants: VARIANTS,
        look: Look::letter("gamma"),
        mathematica: Written(|[a, z], target| target.named("Gamma", &list![a, 0, z])),
        derivative: Some(|[a, z]| integrand(a, z)),
        algebra: Algebra::Derived {
            rule: |[a, z], _| Rule::Equals(gamma(a) - of!(UpperGamma, a, z)),
            kin: &[LowerGamma],
        },
        poles: |[a, _], _| list![a],
        value: value!(|[a, z]| z.pow(a) / a * kummer_m(a, &(a + 1.0), &-z)),
        ..uppergamma()
    }
}

/// The integral from x to y.
fn between(a: &Expr, x: &Expr, y: &Expr) -> Expr {
    if x.is_zero() {
        return of!(LowerGamma, a, y);
    }
    of!(UpperGamma, a, x) - of!(UpperGamma, a, y)
}

/// DLMF 8.2.12, 8.8.2, 8.4.4 to 8.4.6
fn upper_family() -> Family {
    let [z, f, _] = &symbols(PLACEHOLDERS);
    let [a] = &symbols(["a"]);
    let e1 = -of!(Ei, -z);
    Family::new(
        &["a"],
        DefiningOde::new(1 + (1 - a) / z, 0),
        [
            step(&[1], a * f + integrand(&(a + 1), z)),
            step(&[-1], (f - integrand(a, z)) / (a - 1)),
        ],
        [
            origin([Natural(a - 1)], list![1], exp(-z)),
            origin([Natural(-a), Positive(z.clone())], list![0], &e1),
            origin([Natural(-a), Positive(-z)], list![0], e1 - i() * pi()),
            origin(
                [Whole(a - half()), Positive(z.clone())],
                list![half()],
                sqrt(pi()) * of!(Erfc, sqrt(z)),
            ),
        ],
    )
    .first_order(Zero(0.into()), -integrand(a, z))
}

pub const fn incbeta() -> Entry<3> {
    const VARIANTS: &[Variant] = &[
        variant!([Mathematica] Letter(0), "beta"(x, a, b) => of!(IncompleteBeta, a, b, x)),
        variant!([Mathematica] Anywhere, "BetaRegularized"(x, a, b) => regularized_beta(a, b, x)),
        variant!([Scipy] Guess("`incbeta(a, b, x)` is not regularised"), "betainc"(a, b, x) =>
            regularized_beta(a, b, x)),
        variant!([Sympy, Mpmath] Anywhere, "betainc"(a, b, x, y) => match x.is_zero() {
            true => of!(IncompleteBeta, a, b, y),
            false => of!(IncompleteBeta, a, b, y) - of!(IncompleteBeta, a, b, x),
        }),
        variant!([Other] Letter(1), "B"(x, a, b) => of!(IncompleteBeta, a, b, x)),
    ];
    Entry {
        title: "incomplete beta function",
        dlmf: "8.17",
        signature: Plain("a, b, x"),
        convention: "∫ t^(a−1) (1 − t)^(b−1) dt from 0 to x",
        names: names!(mathematica "" sympy "" scipy "" sage ""
            maxima "beta_incomplete" maple "" other ""),
        variants: VARIANTS,
        look: Look {
            argument_below: true,
            ..Look::letter("B")
        },
        mathematica: Written(|[a, b, z], target| target.named("Beta", &list![z, a, b])),
        sympy: Written(|args, _| from_gauss(args)),
        derivative: Some(|[a, b, z]| power(z, a - 1) * power(1 - z, b - 1)),
        algebra: Algebra::Derived {
            rule: |args, _| Rule::Equals(from_gauss(args)),
            kin: &[IncompleteBeta],
        },
        singular: |[a, b, z], integer| {
            let at = |exponent: &Expr, place| unless(is_natural(&(exponent - 1), integer), place);
            [at(a, z.clone()), at(b, z - 1)].concat()
        },
        poles: |[a, ..], _| list![a],
        vanishing: nowhere,
        parity: None,
        value: value!(|[a, b, z]| z.pow(a) / a * hyp2f1(a, &(1.0 - b), &(a + 1.0), z)),
        library: None,
    }
}

fn regularized_beta(a: &Expr, b: &Expr, x: &Expr) -> Expr {
    of!(IncompleteBeta, a, b, x) * gamma(a + b) / (gamma(a) * gamma(b))
}

/// DLMF 8.17.7
fn from_gauss([a, b, z]: &[Expr; 3]) -> Expr {
    power(z, a) / a * of!(Hyp2F1, 1 - b, a, a + 1, z)
}

/// DLMF 8.5.1, 8.5.3
pub fn shapes(function: Function, args: &[Expr], _: Near, _: &Query) -> Shapes {
    match (function, args) {
        (UpperGamma, [a, z]) => formula(exp(-z) * of!(HyperU, 1 - a, 1 - a, z)),
        (LowerGamma, [a, z]) => formula(power(z, a) / a * of!(Hyp1F1, a, a + 1, -z)),
        _ => None,
    }
}
