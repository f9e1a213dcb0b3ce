//! The gamma function, its logarithm and the derivatives of that (DLMF 5).

use super::kit::*;
use crate::numeric::{ball::Ball, gamma as numeric};

pub const fn gamma() -> Entry<1> {
    const VARIANTS: &[Variant] = &[
        variant!([Scipy, Mpmath] Anywhere, "rgamma"(x) => 1 / of!(Gamma, x)),
        variant!([Mathematica, Sympy, Scipy] Letter(0), "beta B"(a, b) =>
            of!(Gamma, a) * of!(Gamma, b) / of!(Gamma, a + b)),
    ];
    Entry {
        title: "gamma function",
        dlmf: "5.2",
        signature: Plain("x"),
        convention: "`n!` is Γ(n + 1)",
        names: names!(mathematica "Gamma" sympy "gamma" scipy "gamma" sage "gamma"
            maxima "gamma" maple "GAMMA" other ""),
        variants: VARIANTS,
        look: Look::letter("Gamma"),
        mathematica: Same,
        sympy: Same,
        derivative: Some(|[z]| of!(Gamma, z) * of!(Digamma, z)),
        algebra: Algebra::Basic,
        singular: |[z], _| list![1 / of!(Gamma, z)],
        poles: nowhere,
        vanishing: nowhere,
        parity: None,
        value: value!(|[z]| numeric::gamma(z)),
        library: None,
    }
}

pub const fn loggamma() -> Entry<1> {
    const VARIANTS: &[Variant] = &[
        variant!([Scipy, Other] Anywhere, "gammaln lgamma"(x) => of!(Log, of!(Abs, of!(Gamma, x)))),
    ];
    Entry {
        title: "logarithm of the gamma function",
        convention: "analytic off the negative axis",
        names: names!(mathematica "LogGamma" sympy "loggamma" scipy "loggamma" sage "log_gamma"
            maxima "log_gamma" maple "lnGAMMA" other ""),
        variants: VARIANTS,
        look: Look::upright("logGamma"),
        derivative: Some(|[z]| of!(Digamma, z)),
        algebra: Algebra::Derived {
            rule: |_, _| Rule::Free,
            kin: &[],
        },
        singular: |[z], _| list![z, 1 / of!(Gamma, z)],
        value: value!(|[z]| numeric::log_gamma(z)),
        ..gamma()
    }
}

pub const fn digamma() -> Entry<1> {
    const VARIANTS: &[Variant] = &[
        variant!([Mathematica] Anywhere, "PolyGamma"(x) => of!(Digamma, x)),
        variant!([Maple] Letter(0), "Psi"(x) => of!(Digamma, x)),
    ];
    Entry {
        title: "digamma function",
        convention: "ψ = Γ′/Γ; in an equation, ψ(x) is the unknown",
        names: names!(mathematica "" sympy "digamma" scipy "digamma" sage "digamma"
            maxima "" maple "" other ""),
        variants: VARIANTS,
        look: Look::letter("psi"),
        mathematica: Written(|z, target| target.named("PolyGamma", z)),
        derivative: Some(|[z]| of!(Polygamma, 1, z)),
        algebra: Algebra::Derived {
            rule: |[z], probe| at_halves(0, z, probe),
            kin: &[],
        },
        value: value!(|[z]| value::polygamma(&Ball::exact(0.0), z)),
        ..gamma()
    }
}

pub const fn polygamma() -> Entry<2> {
    const VARIANTS: &[Variant] = &[
        variant!([Sympy] Anywhere, "trigamma"(x) => of!(Polygamma, 1, x)),
        variant!([Mpmath, Sage, Maple] Letter(0), "psi Psi"(n, x) => of!(Polygamma, n, x)),
        variant!([Maxima, Other] Letter(1), "psi"(n, x) => of!(Polygamma, n, x)),
    ];
    Entry {
        title: "polygamma functions",
        dlmf: "5.15",
        signature: Plain("n, x"),
        convention: "the nth derivative of ψ, for n = 0, 1, 2, …",
        names: names!(mathematica "PolyGamma" sympy "polygamma" scipy "polygamma" sage ""
            maxima "" maple "" other ""),
        variants: VARIANTS,
        look: Look::letter("psi").upper(Upper::Bracketed(1)),
        mathematica: Same,
        sympy: Same,
        derivative: Some(|[n, z]| of!(Polygamma, n + 1, z)),
        algebra: Algebra::Derived {
            rule: |[n, z], probe| match (probe.integer)(n) {
                Some(0) => Rule::Equals(of!(Digamma, z)),
                Some(n @ 1..=LARGEST) => at_halves(n, z, probe),
                _ => Rule::Free,
            },
            kin: &[],
        },
        singular: |[_, z], _| list![1 / of!(Gamma, z)],
        poles: |[n, _], _| list![n + 1],
        vanishing: nowhere,
        parity: None,
        value: value!(|[n, z]| value::polygamma(n, z)),
        library: None,
    }
}

/// Past this order or argument a special value is not written out.
const LARGEST: i64 = 20;

/// ψ⁽ⁿ⁾ at 1 and ½, and from there by steps of 1 (DLMF 5.4.12, 5.4.13, 5.15.2, 5.15.3, 5.15.5).
fn at_halves(n: i64, z: &Expr, probe: &Probe) -> Rule {
    let Some(halves) =
        (probe.integer)(&(2 * z)).filter(|halves| (1..=2 * LARGEST).contains(halves))
    else {
        return Rule::Free;
    };
    let scale = power(-1, n) * (1..=n).product::<i64>();
    let (first, start) = match (halves % 2, n) {
        (0, 0) => (2, -of!(EulerGamma)),
        (_, 0) => (1, -of!(EulerGamma) - 2 * of!(Log, 2)),
        (0, _) => (2, -&scale * of!(Zeta, n + 1)),
        _ => (1, &scale * (1 - power(2, n + 1)) * of!(Zeta, n + 1)),
    };
    let steps = (first..halves)
        .step_by(2)
        .map(|at| power(ratio(at, 2), -n - 1));
    Rule::Equals(start + scale * Expr::sum(steps))
}

/// Their series at finite points come from their derivatives.
pub fn shapes(_: Function, _: &[Expr], _: Near, _: &Query) -> Shapes {
    None
}

/// ψ and its derivatives go back to an argument between 0 and 1 (DLMF 5.4, 5.15).
pub fn special_value(function: Function, args: &[Expr], query: &Query) -> Option<Expr> {
    let (order, z) = match (function, args) {
        (Digamma, [z]) => (0, z),
        (Polygamma, [n, z]) => ((query.integer)(n).filter(|n| (0..=LARGEST).contains(n))?, z),
        _ => return None,
    };
    let psi = |z: Expr| match order {
        0 => of!(Digamma, z),
        _ => of!(Polygamma, order, z),
    };
    // The derivative of 1/z of that order is `scale`/z^(order + 1).
    let scale = Expr::product((1..=order).map(|k| Expr::int(-k)));
    let terms = z.clone().into_terms();
    let number = terms.iter().find_map(Expr::as_number).cloned();
    let steps = i64::try_from(number.unwrap_or_default().ceil()).ok()? - 1;
    // A quotient such as 2/a or a/π takes each step into its numerator, and would ask for the next.
    let is_quotient = z.any(&|it| {
        matches!(it, Expr::Power(base, by) if by.has_minus_sign() && base.as_number().is_none())
    });
    if steps != 0 && steps.abs() <= crate::limits::ORDER_SHIFT && !is_quotient {
        let between = (1..=steps).map(|k| (z - k).powi(-order - 1));
        let beyond = (0..-steps).map(|k| -(z + k).powi(-order - 1));
        return Some(psi(z - steps) + scale * Expr::sum(between.chain(beyond)));
    }
    let (at_one, log) = (-of!(EulerGamma), |n: i64| of!(Log, n));
    match ((query.integer)(&(12 * z))?, order) {
        (k @ (3 | 9), 0) => Some(at_one - 3 * log(2) + (k - 6) * pi() / 6),
        (k @ (4 | 8), 0) => Some(at_one - 3 * log(3) / 2 + (k - 6) * pi() * sqrt(3) / 12),
        (k @ (3 | 9), 1) => Some(pi().powi(2) + ratio(8 * (6 - k), 3) * of!(Catalan)),
        _ => None,
    }
}

pub mod value {
    use crate::numeric::gamma::{gamma, hurwitz};
    use crate::numeric::{ball::Ball, tier::Tier};

    /// DLMF 25.11.12, and 5.5.4 on the left.
    pub fn polygamma<T: Tier>(n: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        match n.whole() {
            _ if z.non_positive_whole().is_some() => Ball::undefined(),
            Some(0.0) if z.near().re < 0.0 => {
                let (sin, cos) = z.sin_cos_pi();
                polygamma(n, &(1.0 - z)) - Ball::pi() * cos / sin
            }
            Some(0.0..) => -n.turn() * gamma(&(n + 1.0)) * hurwitz(&(n + 1.0), z),
            _ => Ball::undefined(),
        }
    }
}
