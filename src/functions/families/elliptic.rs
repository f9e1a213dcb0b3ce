//! Complete elliptic integrals K and E of the modulus (DLMF 19.4, 19.7.1).

use super::kit::*;

pub const fn ellipk() -> Entry<1> {
    const VARIANTS: &[Variant] = &[
        variant!([Mathematica, Sympy, Sage, Maxima] Anywhere, "EllipticK elliptic_k elliptic_kc"(m) =>
            of!(EllipticK, root_up_to_sign(m))),
        variant!([Scipy, Mpmath] Prefixed, "ellipk"(m) => of!(EllipticK, root_up_to_sign(m))),
        variant!([Scipy] Anywhere, "ellipkm1"(p) => of!(EllipticK, sqrt(1 - p))),
        variant!([Maple] Prefixed, "EllipticK"(k) => of!(EllipticK, k)),
    ];
    Entry {
        title: "complete elliptic integral of the first kind",
        dlmf: "19.2",
        signature: Plain("k"),
        convention: "of the modulus k, not of m = k²",
        names: names!(mathematica "" sympy "" scipy "" sage "" maxima "" maple "" other ""),
        variants: VARIANTS,
        look: Look::letter("K"),
        mathematica: Written(|[k], target| target.named("EllipticK", &[squared(k)])),
        sympy: Written(|[k], target| target.named("elliptic_k", &[squared(k)])),
        derivative: Some(|[k]| (of!(EllipticE, k) / (1 - power(k, 2)) - of!(EllipticK, k)) / k),
        algebra: Algebra::Family(first_kind),
        singular: at_units,
        poles: nowhere,
        vanishing: nowhere,
        parity: Some(even),
        value: value!(|[k]| value::elliptic(0.5, k)),
        library: library(Fine(1.0), |[k]| Some(xsf::ellipkm1((1.0 - k) * (1.0 + k)))),
    }
}

pub const fn ellipe() -> Entry<1> {
    const VARIANTS: &[Variant] = &[
        variant!([Mathematica, Sympy, Sage, Maxima] Anywhere, "EllipticE elliptic_e elliptic_ec"(m) =>
            of!(EllipticE, root_up_to_sign(m))),
        variant!([Scipy, Mpmath] Prefixed, "ellipe"(m) => of!(EllipticE, root_up_to_sign(m))),
        variant!([Maple] Prefixed, "EllipticE"(k) => of!(EllipticE, k)),
    ];
    Entry {
        title: "complete elliptic integral of the second kind",
        variants: VARIANTS,
        look: Look::letter("E"),
        mathematica: Written(|[k], target| target.named("EllipticE", &[squared(k)])),
        sympy: Written(|[k], target| target.named("elliptic_e", &[squared(k)])),
        derivative: Some(|[k]| (of!(EllipticE, k) - of!(EllipticK, k)) / k),
        algebra: Algebra::Companion(second_kind),
        value: value!(|[k]| value::elliptic(-0.5, k)),
        library: library(Fine(1.0), |[k]| Some(xsf::ellipe(k * k))),
        ..ellipk()
    }
}

fn first_kind() -> Family {
    let [k, ..] = &symbols(PLACEHOLDERS);
    let s = &(1 - k * k);
    Family::new(&[], DefiningOde::new(1 / k - 2 * k / s, -1 / s), [], [])
        .partner(EllipticK, &sqrt(s), -Expr::Pi / (2 * k * s))
        .companion(EllipticE, Vec::new())
}

fn second_kind() -> Companion {
    let [k, f, d] = &symbols(PLACEHOLDERS);
    Companion {
        parameters: Vec::new(),
        of: EllipticK,
        at: Vec::new(),
        value: (1 - k * k) * (f + k * d),
    }
}

/// DLMF 19.5.1, 19.5.2
pub fn shapes(function: Function, args: &[Expr], _: Near, _: &Query) -> Shapes {
    let a = if function == EllipticK {
        half()
    } else {
        -half()
    };
    formula(pi() / 2 * of!(Hyp2F1, a, half(), 1, squared(args.last()?)))
}

pub mod value {
    use crate::functions::families::gauss::value::hyp2f1;
    use crate::numeric::{ball::Ball, tier::Tier};

    /// K(k) for `a` = ½ and E(k) for `a` = −½ (DLMF 19.5.1, 19.5.2).
    pub fn elliptic<T: Tier>(a: f64, k: &Ball<T>) -> Ball<T> {
        if let Some([first, second]) = by_means(k) {
            return if a > 0.0 { first } else { second };
        }
        let [a, b, c] = [a, 0.5, 1.0].map(Ball::exact);
        hyp2f1(&a, &b, &c, &k.square()) * Ball::pi() / 2.0
    }

    /// Both for a real k² < 1, by the arithmetic-geometric mean (DLMF 19.8.5, 19.8.6). It is as quick
    /// next to k = 1, where the series has a logarithm, as anywhere.
    fn by_means<T: Tier>(k: &Ball<T>) -> Option<[Ball<T>; 2]> {
        const MOST_STEPS: i32 = 40;
        let complement = (Ball::exact(1.0) - k.square()).tidy();
        if complement.near().im != 0.0 || complement.near().re <= 0.0 || complement.may_be_zero() {
            return None;
        }
        let (mut a, mut b, mut deficit) = (Ball::exact(1.0), complement.sqrt(), k.square() / 2.0);
        for n in 0..MOST_STEPS {
            let (mean, gap) = ((&a + &b) / 2.0, (&a - &b) / 2.0);
            deficit = deficit + gap.square() * 2f64.powi(n);
            if gap.may_be_zero() {
                let first = Ball::pi() / (mean.widen(gap.bound()) * 2.0);
                return Some([first.clone(), first * (Ball::exact(1.0) - deficit)]);
            }
            (a, b) = (mean, (a * b).sqrt());
        }
        None
    }
}
