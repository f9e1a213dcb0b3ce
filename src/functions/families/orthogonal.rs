//! The classical orthogonal polynomials, continued to any degree (DLMF 18.5, 18.8, 18.9).

use super::kit::*;
use crate::formula::{End, Ends, Symbol};

pub const fn laguerrel() -> Entry<3> {
    Entry {
        title: "Laguerre polynomial",
        dlmf: "18.3",
        signature: OptionalOrder("n, [alpha,] x"),
        convention: "for any n",
        names: names!(mathematica "LaguerreL" sympy "laguerre assoc_laguerre" scipy "eval_laguerre eval_genlaguerre"
            sage "laguerre gen_laguerre"
            maxima "laguerre gen_laguerre" maple "LaguerreL" other ""),
        variants: &[],
        look: Look::letter("L").lower(1).upper(Upper::Bracketed(1)),
        mathematica: Written(|args, target| match args {
            [n, a, z] if a.is_zero() => target.named("LaguerreL", &list![n, z]),
            _ => target.named("LaguerreL", args),
        }),
        sympy: Written(
            |args @ [n, a, z], target| match (is_polynomial_degree(n), a.is_zero()) {
                (true, true) => target.named("laguerre", &list![n, z]),
                (true, false) => target.named("assoc_laguerre", args),
                (false, true) => of!(Hyp1F1, -n, 1, z),
                (false, false) => normalized(n, a, &[-n], z.clone(), target),
            },
        ),
        derivative: Some(|[n, a, z]| -of!(Laguerre, n - 1, a + 1, z)),
        algebra: Algebra::Family(laguerre),
        singular: nowhere,
        poles: |[n, a, _], integer| unless(is_natural(n, integer), n + a + 1),
        vanishing: |[n, ..], _| list![n + 1],
        parity: None,
        value: value!(|[n, a, z]| value::laguerre(n, a, z)),
        library: None,
    }
}

pub const fn chebyshevt() -> Entry<2> {
    Entry {
        title: "Chebyshev polynomial of the first kind",
        dlmf: "18.3",
        signature: Plain("n, x"),
        convention: "cos(n arccos x), for any n",
        names: names!(mathematica "ChebyshevT" sympy "chebyshevt" scipy "eval_chebyt"
            sage "chebyshev_T" maxima "chebyshev_t" maple "ChebyshevT" other "chebyt"),
        variants: &[],
        look: Look::letter("T").lower(1),
        mathematica: Same,
        sympy: Written(|args @ [n, z], target| match is_polynomial_degree(n) {
            true => target.named("chebyshevt", args),
            false => of!(Hyp2F1, -n, n, half(), (1 - z) / 2),
        }),
        derivative: Some(|[n, z]| n * of!(ChebyshevU, n - 1, z)),
        algebra: Algebra::Family(chebyshev),
        singular: at_minus_one,
        poles: nowhere,
        vanishing: nowhere,
        parity: Some(|[n, _]| n.clone()),
        value: value!(|[n, z]| value::chebyshev_t(n, z)),
        library: None,
    }
}

pub const fn chebyshevu() -> Entry<2> {
    Entry {
        title: "Chebyshev polynomial of the second kind",
        convention: "sin((n + 1)θ)/sin θ at x = cos θ, for any n",
        names: names!(mathematica "ChebyshevU" sympy "chebyshevu" scipy "eval_chebyu"
            sage "chebyshev_U" maxima "chebyshev_u" maple "ChebyshevU" other "chebyu"),
        look: Look::letter("U").lower(1),
        sympy: Written(|args @ [n, z], target| match is_polynomial_degree(n) {
            true => target.named("chebyshevu", args),
            false => (n + 1) * of!(Hyp2F1, -n, n + 2, ratio(3, 2), (1 - z) / 2),
        }),
        derivative: Some(|[n, z]| {
            ((n + 1) * of!(ChebyshevT, n + 1, z) - z * of!(ChebyshevU, n, z)) / (power(z, 2) - 1)
        }),
        algebra: Algebra::Companion(chebyshev_second_kind),
        vanishing: |[n, _], _| list![n + 1],
        value: value!(|[n, z]| value::chebyshev_u(n, z)),
        ..chebyshevt()
    }
}

pub const fn gegenbauerc() -> Entry<3> {
    Entry {
        title: "Gegenbauer polynomial",
        dlmf: "18.3",
        signature: Plain("n, lambda, x"),
        convention: "for any n; 0 at λ = 0, −1, −2, …",
        names: names!(mathematica "GegenbauerC" sympy "gegenbauer" scipy "eval_gegenbauer"
            sage "gegenbauer" maxima "ultraspherical" maple "GegenbauerC" other ""),
        variants: &[],
        look: Look::letter("C").lower(1).upper(Upper::Bracketed(1)),
        mathematica: Same,
        sympy: Written(|args @ [n, l, z], target| {
            if is_polynomial_degree(n) {
                return target.named("gegenbauer", args);
            }
            let gauss = regularized(&[-n, n + 2 * l], l + half(), (1 - z) / 2, target);
            sqrt(pi()) * power(2, 1 - 2 * l) * gamma(n + 2 * l) * gauss / (gamma(l) * gamma(n + 1))
        }),
        derivative: Some(|[n, l, z]| match n.is_zero() {
            true => Expr::int(0),
            false => 2 * l * of!(Gegenbauer, n - 1, l + 1, z),
        }),
        algebra: Algebra::Family(gegenbauer),
        singular: at_minus_one,
        poles: |[n, l, _], integer| [list![l], unless(is_natural(n, integer), n + 2 * l)].concat(),
        vanishing: |[n, l, _], _| list![n + 1, l],
        parity: None,
        value: value!(|[n, l, z]| value::gegenbauer(n, l, z)),
        library: None,
    }
}

pub const fn jacobip() -> Entry<4> {
    Entry {
        title: "Jacobi polynomial",
        dlmf: "18.3",
        signature: Plain("n, alpha, beta, x"),
        convention: "for any n",
        names: names!(mathematica "JacobiP" sympy "jacobi" scipy "eval_jacobi" sage "jacobi_P"
            maxima "jacobi_p" maple "JacobiP" other ""),
        variants: &[],
        look: Look::letter("P").lower(1).upper(Upper::Bracketed(2)),
        mathematica: Same,
        sympy: Written(
            |args @ [n, a, b, z], target| match is_polynomial_degree(n) {
                true => target.named("jacobi", args),
                false => normalized(n, a, &[-n, n + a + b + 1], (1 - z) / 2, target),
            },
        ),
        derivative: Some(|[n, a, b, z]| match n.is_zero() {
            true => Expr::int(0),
            false => (n + a + b + 1) * of!(Jacobi, n - 1, a + 1, b + 1, z) / 2,
        }),
        algebra: Algebra::Family(jacobi),
        singular: at_minus_one,
        poles: |[n, a, ..], integer| unless(is_natural(n, integer), n + a + 1),
        vanishing: |[n, a, ..], _| list![n + 1, a + 1],
        parity: None,
        value: value!(|[n, a, b, z]| value::jacobi(n, a, b, z)),
        library: None,
    }
}

/// At −1, unless it is a polynomial.
fn at_minus_one<const N: usize>(args: &[Expr; N], integer: Integers) -> Vec<Expr> {
    unless(is_natural(&args[0], integer), &args[N - 1] + 1)
}

/// DLMF 18.5.7 and 18.5.12, which hold for any degree.
fn normalized(n: &Expr, a: &Expr, upper: &[Expr], z: Expr, target: &dyn Exporter) -> Expr {
    gamma(n + a + 1) * regularized(upper, a + 1, z, target) / gamma(n + 1)
}

/// Degree 0 is the constant 1, and leads to the whole degrees. The degree is the first parameter.
fn polynomials(parameters: &[&str], law: DefiningOde, recurrences: Vec<Recurrence>) -> Family {
    let others = parameters.iter().skip(1).copied().map(Expr::symbol);
    let at = [Expr::int(0)].into_iter().chain(others).collect();
    Family::new(
        parameters,
        law,
        recurrences,
        [origin([Natural(Expr::symbol("n"))], at, 1)],
    )
}

fn laguerre() -> Family {
    let [z, f, d] = &symbols(PLACEHOLDERS);
    let [n, a] = &symbols(["n", "alpha"]);
    let recurrences = vec![
        step(&[1, 0], ((n + a + 1 - z) * f + z * d) / (n + 1)),
        step(&[-1, 0], (n * f - z * d) / (n + a)),
        step(&[-1, 1], -d),
        step(&[1, -1], ((a - z) * f + z * d) / (n + 1)),
        step(&[0, 1], f - d),
        step(&[0, -1], (a * f + z * d) / (n + a)),
    ];
    // DLMF 13.2.33, 13.2.34, with 13.6.19
    let scale = -gamma(n + a + 1) / gamma(n + 1) * exp(z) / z;
    let tricomi = Partner::new(
        HyperU,
        list![-n, a + 1, z],
        &scale * power(z, -a) / gamma(-n),
    );
    let kummer = Partner::new(Hyp1F1, list![-n - a, 1 - a, z], scale / gamma(a));
    // DLMF 13.2.35, for z < 0
    let wronskian = power(-z, -a - 1) / gamma(n + 1);
    let reflected = Partner::new(HyperU, list![n + a + 1, a + 1, -z], wronskian);
    polynomials(
        &["n", "alpha"],
        DefiningOde::new((a + 1 - z) / z, n / z),
        recurrences,
    )
    .with(tricomi)
    .with(kummer.at_rate(-a / z))
    .with(reflected.at_rate(Expr::int(1)))
}

fn chebyshev() -> Family {
    let [z, f, d] = &symbols(PLACEHOLDERS);
    let [n] = &symbols(["n"]);
    let s = &(1 - z * z);
    Family::new(
        &["n"],
        DefiningOde::new(-z / s, n * n / s),
        [
            step(&[1], z * f - s * d / n),
            step(&[-1], z * f + s * d / n),
        ],
        [origin([Natural(n.clone())], list![1], z)],
    )
    .symmetric(list![-n])
    .companion(ChebyshevU, list![n - 1])
    .companion(ChebyshevU, list![n - 2])
    .companion(ChebyshevU, list![n])
}

/// Uₙ = T′ₙ₊₁ / (n + 1).
fn chebyshev_second_kind() -> Companion {
    let [n, d] = &symbols(["n", "D"]);
    Companion {
        parameters: vec![Symbol::new("n")],
        of: ChebyshevT,
        at: list![n + 1],
        value: d / (n + 1),
    }
}

fn gegenbauer() -> Family {
    let [z, f, d] = &symbols(PLACEHOLDERS);
    let [n, l] = &symbols(["n", "lambda"]);
    let s = &(1 - z * z);
    let law = DefiningOde::new(-(2 * l + 1) * z / s, n * (n + 2 * l) / s);
    let recurrences = vec![
        step(&[1, 0], ((n + 2 * l) * z * f - s * d) / (n + 1)),
        step(&[-1, 0], (n * z * f + s * d) / (n + 2 * l - 1)),
        step(&[-1, 1], d / (2 * l)),
        step(
            &[1, -1],
            2 * (l - 1) * ((2 * l - 1) * z * f - s * d) / ((n + 1) * (n + 2 * l - 1)),
        ),
        step(&[0, 1], ((n + 2 * l) * f + z * d) / (2 * l)),
    ];
    polynomials(&["n", "lambda"], law, recurrences)
}

fn jacobi() -> Family {
    let [z, f, d] = &symbols(PLACEHOLDERS);
    let [n, a, b] = &symbols(["n", "alpha", "beta"]);
    let (s, sum, twice) = (&(1 - z * z), &(n + a + b + 1), &(2 * n + a + b));
    let up = (sum * (a - b + (twice + 2) * z) * f - (twice + 2) * s * d) / (2 * (n + 1) * sum);
    let down = &((twice * s * d - n * (a - b - twice * z) * f) / (2 * (n + a) * (n + b)));
    let law = DefiningOde::new((b - a - (a + b + 2) * z) / s, n * sum / s);
    let recurrences = vec![
        step(&[1, 0, 0], up),
        step(&[-1, 0, 0], down.clone()),
        step(&[-1, 1, 1], 2 * d / sum),
        step(
            &[1, -1, -1],
            ((a - b + (a + b) * z) * f - s * d) / (2 * (n + 1)),
        ),
        step(&[0, 1, 0], f + (z + 1) * d / sum),
        step(&[0, 0, 1], f + (z - 1) * d / sum),
        step(&[0, -1, 0], ((sum - 1) * f - (n + b) * down) / twice),
        step(&[0, 0, -1], ((sum - 1) * f + (n + a) * down) / twice),
        step(&[0, -1, 1], (a * f + (z - 1) * d) / (n + a)),
        step(&[0, 1, -1], (b * f + (z + 1) * d) / (n + b)),
    ];
    polynomials(&["n", "alpha", "beta"], law, recurrences)
}

/// DLMF 15.9.5, 15.9.6, 18.5.7, 18.5.9, 18.5.12, 18.6.1
pub fn shapes(function: Function, args: &[Expr], near: Near, query: &Query) -> Shapes {
    let (n, z) = (args.first()?, args.last()?);
    let binomial = |top: Expr| gamma(n + &top) / (gamma(n + 1) * gamma(top));
    let gauss = |b: Expr, c: Expr| of!(Hyp2F1, -n, n + b, c, (1 - z) / 2);
    formula(match (function, args) {
        (Laguerre, [_, a, _]) => binomial(a + 1) * of!(Hyp1F1, -n, a + 1, z),
        (ChebyshevT, _) if near == Near::Zero => of!(Cos, n * of!(Acos, z)),
        (ChebyshevU, _) if near == Near::Zero => {
            of!(Sin, (n + 1) * of!(Acos, z)) / sqrt(1 - squared(z))
        }
        _ if near == Near::Zero => return None,
        (Jacobi, [_, a, b, _]) if near == Near::MinusOne && (query.is_whole)(n) => {
            power(-1, n) * of!(Jacobi, n, b, a, -z)
        }
        (Gegenbauer | ChebyshevU, [parameters @ .., _])
            if near == Near::MinusOne && (query.is_whole)(n) =>
        {
            power(-1, n) * Expr::Call(function, [parameters, &[-z]].concat())
        }
        (Jacobi, [_, a, b, _]) => binomial(a + 1) * gauss(a + b + 1, a + 1),
        (Gegenbauer, [_, lambda, _]) => binomial(2 * lambda) * gauss(2 * lambda, lambda + half()),
        (ChebyshevU, _) => (n + 1) * gauss(2.into(), ratio(3, 2)),
        _ => gauss(0.into(), half()),
    })
}

/// For a whole degree n, weight · polynomial = (−1)ⁿ scale · dⁿ/dzⁿ (weight · baseⁿ).
pub struct Rodrigues {
    pub degree: Expr,
    pub ends: Ends,
    pub weight: Expr,
    pub base: Expr,
    pub scale: Expr,
    /// The weight has these exponents at the finite ends.
    pub exponents: Vec<Expr>,
}

/// DLMF 18.5.5, with its table.
pub fn rodrigues(function: Function, args: &[Expr]) -> Option<Rodrigues> {
    let (n, z) = (args.first()?, args.last()?);
    let rising = |a: Expr| gamma(&a + n) / gamma(a);
    let symmetric = |a: Expr, scale: Expr| Rodrigues {
        degree: n.clone(),
        ends: Ends {
            from: End::Finite((-1).into()),
            to: End::Finite(1.into()),
        },
        weight: power(1 - squared(z), &a),
        base: 1 - squared(z),
        scale: scale / power(2, n),
        exponents: list![a],
    };
    let factorial = gamma(n + 1);
    let to_infinity = |from: End, weight: Expr, base: Expr| Rodrigues {
        ends: Ends {
            from,
            to: End::Infinity,
        },
        weight,
        base,
        scale: 1.into(),
        exponents: Vec::new(),
        degree: n.clone(),
    };
    Some(match (function, args) {
        (LegendreP, [_, order, _]) if order.is_zero() => symmetric(0.into(), 1 / factorial),
        (ChebyshevT, _) => symmetric(-half(), 1 / rising(half())),
        (ChebyshevU, _) => symmetric(half(), (n + 1) / rising(ratio(3, 2))),
        (Gegenbauer, [_, l, _]) => {
            symmetric(l - half(), rising(2 * l) / (rising(l + half()) * factorial))
        }
        (Jacobi, [_, a, b, _]) => Rodrigues {
            weight: power(1 - z, a) * power(1 + z, b),
            exponents: list![a, b],
            ..symmetric(0.into(), 1 / factorial)
        },
        (Laguerre, [_, a, _]) => Rodrigues {
            scale: power(-1, n) / factorial,
            exponents: list![a],
            ..to_infinity(End::Finite(0.into()), power(z, a) * exp(-z), z.clone())
        },
        (Hermite, _) => to_infinity(End::MinusInfinity, exp(-squared(z)), 1.into()),
        _ => return None,
    })
}

pub mod value {
    use crate::functions::families::confluent::value::m_regularised;
    use crate::functions::families::gauss::value::{hyp2f1, hyp2f1_regularised};
    use crate::functions::families::inverse::value::acos;
    use crate::numeric::gamma::{gamma, reciprocal_gamma};
    use crate::numeric::series::{best_of, limit};
    use crate::numeric::{ball::Ball, tier::Tier};

    /// `sum(n, α)`·Γ(n + α + 1)/n!. At a pole of the gamma function it is the limit in α, unless
    /// the degree is negative and the limit `in_degree` is wanted.
    fn normalised<T: Tier>(
        n: &Ball<T>,
        alpha: &Ball<T>,
        in_degree: bool,
        sum: impl Fn(&Ball<T>, &Ball<T>) -> Ball<T>,
    ) -> Ball<T> {
        let singular = (n + alpha + 1.0).non_positive_whole().is_some();
        let negative = (n + 1.0).non_positive_whole().is_some();
        if negative && !(singular && in_degree) {
            return Ball::exact(0.0);
        }
        limit(singular, |shift| {
            let (n, alpha) = if negative {
                (n + shift, alpha.clone())
            } else {
                (n.clone(), alpha + shift)
            };
            gamma(&(&n + &alpha + 1.0)) * reciprocal_gamma(&(&n + 1.0)) * sum(&n, &alpha)
        })
    }

    /// DLMF 18.5.12
    pub fn laguerre<T: Tier>(n: &Ball<T>, alpha: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        normalised(n, alpha, false, |n, alpha| {
            m_regularised(&-n, &(alpha + 1.0), z)
        })
    }

    /// DLMF 18.5.7
    pub fn jacobi<T: Tier>(n: &Ball<T>, alpha: &Ball<T>, beta: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        normalised(
            n,
            alpha,
            (alpha + 1.0).non_positive_whole().is_none(),
            |n, alpha| {
                let c = alpha + 1.0;
                hyp2f1_regularised(&-n, &(n + &c + beta), &c, &((1.0 - z) / 2.0))
            },
        )
    }

    /// DLMF 18.5.9. It is zero for λ = 0, −1, −2, …
    pub fn gegenbauer<T: Tier>(n: &Ball<T>, lambda: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        if lambda.non_positive_whole().is_some() {
            return Ball::exact(0.0);
        }
        let in_degree = (lambda + 0.5).non_positive_whole().is_none();
        normalised(n, &(lambda * 2.0 - 1.0), in_degree, |n, alpha| {
            let lambda = (alpha + 1.0) / 2.0;
            let scale = Ball::pi().sqrt() * Ball::exact(0.5).pow(alpha) * reciprocal_gamma(&lambda);
            scale * hyp2f1_regularised(&-n, &(n + alpha + 1.0), &(lambda + 0.5), &((1.0 - z) / 2.0))
        })
    }

    /// z = cos θ, away from ±1 where θ is ill-conditioned.
    fn angle<T: Tier>(z: &Ball<T>) -> Option<Ball<T>> {
        (!(z.square() - 1.0).may_be_zero()).then(|| acos(z))
    }

    /// DLMF 18.5.1, 15.9.5
    pub fn chebyshev_t<T: Tier>(n: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        best_of(&[&|| angle(z).map(|theta| (theta * n).sin_cos().1), &|| {
            Some(hyp2f1(&-n, n, &Ball::exact(0.5), &((1.0 - z) / 2.0)))
        }])
    }

    /// DLMF 18.5.2, 15.9.6
    pub fn chebyshev_u<T: Tier>(n: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        best_of(&[
            &|| angle(z).map(|theta| (&theta * (n + 1.0)).sin_cos().0 / theta.sin_cos().0),
            &|| Some((n + 1.0) * hyp2f1(&-n, &(n + 2.0), &Ball::exact(1.5), &((1.0 - z) / 2.0))),
        ])
    }
}
