//! Legendre functions P and Q: Ferrers' on −1 < z < 1, the other kind outside (DLMF 14.2, 14.10).

use super::kit::*;

pub const fn legendrep() -> Entry<3> {
    const VARIANTS: &[Variant] = &[
        variant!([Other] Letter(0), "P"(nu, x) => of!(LegendreP, nu, 0, x)),
        variant!([Other] Letter(0), "P"(nu, mu, x) => of!(LegendreP, nu, mu, x)),
        variant!([Scipy] Anywhere, "lpmv"(mu, nu, x) => of!(LegendreP, nu, mu, x)),
    ];
    Entry {
        title: "Legendre function of the first kind",
        dlmf: "14.3",
        signature: OptionalOrder("nu, [mu,] x"),
        convention: "Ferrers' function for −1 < x < 1, and else the one for x > 1",
        names: names!(mathematica "LegendreP" sympy "legendre assoc_legendre" scipy "eval_legendre"
            sage "legendre_P gen_legendre_P"
            maxima "legendre_p assoc_legendre_p" maple "LegendreP" other "legenp"),
        variants: VARIANTS,
        look: Look::letter("P").lower(1).upper(Upper::Bare),
        mathematica: Written(|args, target| with_type("LegendreP", true, args, target)),
        sympy: Written(
            |[nu, mu, x], target| match is_polynomial_degree(nu) && mu.is_zero() {
                true => target.named("legendre", &list![nu, x]),
                false => legendre_p(nu, mu, x, target),
            },
        ),
        derivative: Some(|args| slope(LegendreP, args)),
        algebra: Algebra::Family(first_kind),
        singular: |[nu, mu, z], integer| match integer(mu) {
            Some(0) => unless(integer(nu).is_some(), z + 1),
            _ => list![z - 1, z + 1],
        },
        poles: nowhere,
        vanishing: |[nu, mu, _], integer| {
            unless(
                integer(mu).map_or(mu.as_number().is_some(), |mu| mu <= 0),
                nu - mu + 1,
            )
        },
        parity: None,
        value: value!(|[nu, mu, z]| value::legendre_p(nu, mu, z)),
        library: None,
    }
}

pub const fn legendreq() -> Entry<3> {
    const VARIANTS: &[Variant] = &[
        variant!([Other] Letter(0), "Q"(nu, x) => of!(LegendreQ, nu, 0, x)),
        variant!([Other] Letter(0), "Q"(nu, mu, x) => of!(LegendreQ, nu, mu, x)),
    ];
    Entry {
        title: "Legendre function of the second kind",
        names: names!(mathematica "LegendreQ" sympy "" scipy "" sage "legendre_Q gen_legendre_Q"
            maxima "legendre_q assoc_legendre_q" maple "LegendreQ" other "legenq"),
        variants: VARIANTS,
        look: Look::letter("Q").lower(1).upper(Upper::Bare),
        mathematica: Written(|args, target| {
            with_type("LegendreQ", target.is_on_cut(), args, target)
        }),
        sympy: Written(|[nu, mu, x], target| legendre_q(nu, mu, x, target)),
        derivative: Some(|args| slope(LegendreQ, args)),
        algebra: Algebra::Family(second_kind),
        singular: at_units,
        poles: |[nu, mu, _], _| list![nu + mu + 1],
        vanishing: |[nu, mu, _], integer| unless(integer(mu).is_some(), nu - mu + 1),
        value: value!(|[nu, mu, z]| value::legendre_q(nu, mu, z)),
        ..legendrep()
    }
}

/// DLMF 14.10.4, which holds for x > 1 too.
fn slope(function: Function, [nu, mu, z]: &[Expr; 3]) -> Expr {
    ((mu - nu - 1) * of!(function, nu + 1, mu, z) + (nu + 1) * z * of!(function, nu, mu, z))
        / (1 - power(z, 2))
}

fn family(function: Function, origins: impl Into<Vec<SpecialCase>>) -> Family {
    let [z, f, d] = &symbols(PLACEHOLDERS);
    let [nu, mu] = &symbols(["nu", "mu"]);
    let s = &(1 - z * z);
    let sign = |u: &Expr| Abs.of([u.clone()]) / u;
    // √(1 − z²) inside, and √(z − 1) √(z + 1) outside.
    let w = &(Abs.of([s.clone()]).sqrt() * sign(&(1 + z)));
    let wronskian = sign(s).pow(mu.clone()) * gamma(nu + mu + 1) / (gamma(nu - mu + 1) * s);
    let law = DefiningOde::new(-2 * z / s, nu * (nu + 1) / s - (mu / s).powi(2));
    let recurrences = [
        step(&[1, 0], ((nu + 1) * z * f - s * d) / (nu - mu + 1)),
        step(&[-1, 0], (nu * z * f + s * d) / (nu + mu)),
        step(&[0, 1], -(s * d + mu * z * f) / w),
        step(
            &[0, -1],
            w * (d - mu * z * f / s) / ((nu + mu) * (nu - mu + 1)),
        ),
    ];
    Family::new(&["nu", "mu"], law, recurrences, origins).one_of(
        function,
        [LegendreP, LegendreQ],
        wronskian,
    )
}

fn first_kind() -> Family {
    let [nu, mu, z] = &symbols(["nu", "mu", "z"]);
    let s = &(1 - z * z);
    let whole = origin([Natural(nu.clone()), Whole(mu.clone())], list![0, 0], 1);
    // DLMF 14.2.3, 14.2.7
    let reflected = Partner {
        when: vec![Positive(s.clone())],
        ..Partner::new(
            LegendreP,
            list![nu, mu, -z],
            2 / (gamma(nu - mu + 1) * gamma(-nu - mu) * s),
        )
    };
    let opposite = Partner::new(
        LegendreP,
        list![nu, -mu, z],
        -2 / (gamma(mu) * gamma(1 - mu) * s),
    );
    // For a conical function, Q of the degree −ν − 1 is the conjugate of Q.
    let conjugate = Partner {
        when: vec![
            Positive(-power(2 * nu + 1, 2)),
            Positive(-s),
            Whole(mu.clone()),
        ],
        ..Partner::new(
            LegendreQ,
            list![-nu - 1, mu, z],
            power(-1, mu) * gamma(mu - nu) / (gamma(-nu - mu) * s),
        )
    };
    family(LegendreP, [whole])
        .symmetric(list![-nu - 1, mu])
        .with(reflected)
        .with(opposite)
        .with(conjugate)
}

fn second_kind() -> Family {
    let [nu, mu, z] = &symbols(["nu", "mu", "z"]);
    let whole = |side: Expr| [Natural(nu.clone()), Whole(mu.clone()), Positive(side)];
    let inside = origin(whole(1 - z * z), list![0, 0], of!(Atanh, z));
    let outside = origin(whole(z * z - 1), list![0, 0], of!(Acoth, z));
    family(LegendreQ, [inside, outside])
}

/// Mathematica's call. Its types 2 and 3 are ours on and off the cut.
fn with_type(
    name: &str,
    may_drop_order: bool,
    [nu, mu, x]: &[Expr; 3],
    target: &dyn Exporter,
) -> Expr {
    if may_drop_order && mu.is_zero() {
        return target.named(name, &list![nu, x]);
    }
    target.named(
        name,
        &list![nu, mu, if target.is_on_cut() { 2 } else { 3 }, x],
    )
}

/// The even and the odd solution on the cut, without their factor (1 − x²)^(−μ/2).
fn even_and_odd(nu: &Expr, mu: &Expr, x: &Expr) -> (Expr, Expr) {
    let square = squared(x);
    (
        Hyp2F1.of([-(nu + mu) / 2, (nu - mu + 1) / 2, half(), square.clone()]),
        2 * x * Hyp2F1.of([(1 - nu - mu) / 2, (nu - mu) / 2 + 1, ratio(3, 2), square]),
    )
}

fn legendre_p(nu: &Expr, mu: &Expr, x: &Expr, target: &dyn Exporter) -> Expr {
    // DLMF 14.3.11, for an order that may yet be whole.
    if target.is_on_cut() && !mu.symbols().is_empty() {
        let (even, odd) = even_and_odd(nu, mu, x);
        let even = even / (gamma((1 - nu - mu) / 2) * gamma((nu - mu) / 2 + 1));
        let odd = odd / (gamma((nu - mu + 1) / 2) * gamma(-(nu + mu) / 2));
        return power(2, mu.clone())
            * Expr::Pi.sqrt()
            * (1 - squared(x)).pow(-mu / 2)
            * (even - odd);
    }
    // DLMF 14.3.1, 14.3.6.
    let gauss = regularized_by_cases(&[-nu, nu + 1], 1 - mu, (1 - x) / 2, target);
    match mu.is_zero() {
        true => gauss,
        false => ((1 + x) / if target.is_on_cut() { 1 - x } else { x - 1 }).pow(mu / 2) * gauss,
    }
}

fn legendre_q(nu: &Expr, mu: &Expr, x: &Expr, target: &dyn Exporter) -> Expr {
    let sum = nu + mu;
    if target.is_on_cut() {
        // DLMF 14.3.12.
        let (even, odd) = even_and_odd(nu, mu, x);
        let angle = &sum * Expr::Pi / 2;
        let even =
            Sin.of([angle.clone()]) * gamma((&sum + 1) / 2) * even / gamma((nu - mu) / 2 + 1);
        let odd = Cos.of([angle]) * gamma(&sum / 2 + 1) * odd / gamma((nu - mu + 1) / 2);
        return power(2, mu - 1) * Expr::Pi.sqrt() * (1 - squared(x)).pow(-mu / 2) * (odd - even);
    }
    // DLMF 14.3.7.
    let phase = Expr::int(-1).pow(mu.clone());
    let gauss = regularized_by_cases(
        &[&sum / 2 + 1, (&sum + 1) / 2],
        nu + ratio(3, 2),
        squared(x).recip(),
        target,
    );
    let top = phase
        * Expr::Pi.sqrt()
        * gamma(&sum + 1)
        * (x + 1).pow(mu / 2)
        * (x - 1).pow(mu / 2)
        * gauss;
    top / (power(2, nu + 1) * x.clone().pow(sum + 1))
}

/// DLMF 14.3.1, 14.3.5, 14.3.6, 14.3.11, 14.3.12, 14.3.19, 14.9.10
pub fn shapes(function: Function, args: &[Expr], near: Near, query: &Query) -> Shapes {
    let [nu, mu, z] = args else { return None };
    let (plus, minus) = (&((nu + mu) / 2), &((nu - mu) / 2));
    let by_parity = || {
        let part = |odd: Expr, weight: Expr| {
            let series = of!(
                Hyp2F1,
                &odd - plus,
                minus + &odd + half(),
                2 * &odd + half(),
                squared(z)
            );
            weight * gamma(plus + &odd + half()) / gamma(minus - odd + 1) * series
        };
        let [sin, cos] = [Sin, Cos].map(|wave| of!(wave, pi() * plus));
        let sum = match function {
            LegendreP => (part(0.into(), cos) + part(half(), 2 * sin * z)) / sqrt(pi()),
            _ => (part(half(), cos * z) - part(0.into(), sin / 2)) * sqrt(pi()),
        };
        formula(power(2, mu) * power(1 - squared(z), mu / -2) * sum)
    };
    if near == Near::Zero {
        return by_parity();
    }
    let is_plain = function == LegendreP && query.is_zero(mu);
    let is_ferrers = is_plain || query.is_positive(&(1 - z))?;
    if !is_plain {
        (near == Near::HalfLine || query.is_positive(&(1 + z))?).then_some(())?;
    }
    let (distance, w) = (if is_ferrers { 1 - z } else { z - 1 }, (1 - z) / 2);
    let is_integer = |n: &Expr| (query.integer)(n).is_some() || (query.is_whole)(n);
    match function {
        LegendreP if near == Near::MinusOne && (query.is_whole)(nu) && (query.is_whole)(mu) => {
            formula(power(-1, nu + mu) * of!(LegendreP, nu, mu, -z))
        }
        LegendreP if !is_plain && (query.is_whole)(mu) => {
            let sign = power(if is_ferrers { -1 } else { 1 }, mu);
            let scale = gamma(nu + mu + 1) / (power(2, mu) * gamma(mu + 1) * gamma(nu - mu + 1));
            let series = of!(Hyp2F1, mu - nu, nu + mu + 1, mu + 1, w);
            formula(sign * scale * power(distance, mu / 2) * power(1 + z, mu / 2) * series)
        }
        LegendreP => {
            let series = of!(Hyp2F1, -nu, nu + 1, 1 - mu, w) / gamma(1 - mu);
            let weight = power(1 + z, mu / 2) * power(distance, mu / -2);
            formula(if is_plain { series } else { weight * series })
        }
        _ if is_ferrers && is_integer(&(nu + mu)) => by_parity(),
        _ if is_ferrers => {
            let [sin, cos] = [Sin, Cos].map(|wave| of!(wave, pi() * (nu + mu)));
            let p = |z: Expr| of!(LegendreP, nu, mu, z);
            formula(pi() / (2 * sin) * (cos * p(z.clone()) - p(-z)))
        }
        _ => {
            let scale = power(2, nu) * gamma(nu + 1) * gamma(nu + mu + 1) / gamma(2 * nu + 2);
            let series = of!(Hyp2F1, nu + 1, nu + mu + 1, 2 * nu + 2, 1 / w);
            let weight = power(z + 1, mu / 2) * power(distance, mu / -2 - nu - 1);
            formula(power(-1, mu) * scale * weight * series)
        }
    }
}

pub mod value {
    use crate::functions::families::gauss::value::{hyp2f1, hyp2f1_regularised};
    use crate::numeric::gamma::{gamma, reciprocal_gamma};
    use crate::numeric::series::limit;
    use crate::numeric::{ball::Ball, tier::Tier};

    fn is_ferrers<T: Tier>(z: &Ball<T>) -> bool {
        let margin = 1.0 - z.abs();
        margin.near().re.is_sign_positive() && !margin.may_be_zero()
    }

    /// DLMF 14.3.1, 14.3.6
    pub fn legendre_p<T: Tier>(nu: &Ball<T>, mu: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        let ferrers = is_ferrers(z);
        let distance = if ferrers { 1.0 - z } else { z - 1.0 };
        let (w, half) = ((1.0 - z) / 2.0, mu / 2.0);
        let Some(m) = mu.whole().filter(|&m| m > 0.0 && m < 1e3) else {
            if let (Some(n), Some(m), true) = (nu.whole(), mu.whole(), (z + 1.0).may_be_zero())
                && m < 0.0
                && -m <= n.max(-n - 1.0)
            {
                return (z + 1.0).pow(&-half);
            }
            let sum = hyp2f1_regularised(&-nu, &(nu + 1.0), &(1.0 - mu), &w);
            return (z + 1.0).pow(&half) * distance.pow(&-half) * sum;
        };
        // DLMF 14.3.5, which has no quotient of zeros at z = 1
        let factors = (0..m as u32)
            .map(f64::from)
            .map(|k| (nu - k) * (nu + (k + 1.0)) / (2.0 * k + 2.0));
        let scale = factors.fold(Ball::exact(1.0), |product, factor| product * factor);
        if nu.whole().is_some_and(|n| -m <= n && n < m) {
            return Ball::exact(0.0);
        }
        let sum = hyp2f1(&(m - nu), &(nu + (m + 1.0)), &(mu + 1.0), &w);
        let value = scale * (z + 1.0).pow(&half) * distance.pow(&half) * sum;
        if ferrers { value * mu.turn() } else { value }
    }

    pub fn legendre_q<T: Tier>(nu: &Ball<T>, mu: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        if (z.square() - 1.0).may_be_zero() {
            return Ball::undefined();
        }
        let q = if is_ferrers(z) { ferrers_q } else { outer_q };
        let singular = (nu + mu + 1.0).non_positive_whole().is_some();
        limit(singular, |shift| q(&(nu + shift), mu, z))
    }

    /// DLMF 14.3.12: the even and the odd solution, which need no limit at whole orders.
    fn ferrers_q<T: Tier>(nu: &Ball<T>, mu: &Ball<T>, x: &Ball<T>) -> Ball<T> {
        let (plus, minus, square) = ((nu + mu) / 2.0, (nu - mu) / 2.0, x.square());
        let (sin, cos) = plus.sin_cos_pi();
        let part = |weight: Ball<T>, odd: f64| {
            let scale =
                weight * gamma(&(&plus + (0.5 + odd))) * reciprocal_gamma(&(&minus + (1.0 - odd)));
            if scale.is_zero() {
                return scale;
            }
            let c = Ball::exact(0.5 + 2.0 * odd);
            scale * hyp2f1(&(odd - &plus), &(&minus + (0.5 + odd)), &c, &square)
        };
        let sum = part(cos * x, 0.5) - part(sin / 2.0, 0.0);
        sum * Ball::pi().sqrt() * (2.0 / (1.0 - &square).sqrt()).pow(mu)
    }

    /// DLMF 14.3.7
    fn outer_q<T: Tier>(nu: &Ball<T>, mu: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        let (power, half) = (nu + mu + 1.0, mu / 2.0);
        let a = &power / 2.0;
        let sum = hyp2f1_regularised(&(&a + 0.5), &a, &(nu + 1.5), &(1.0 / z.square()));
        let scale =
            mu.turn() * Ball::pi().sqrt() * gamma(&power) * Ball::exact(0.5).pow(&(nu + 1.0));
        scale * z.pow(&-power) * (z - 1.0).pow(&half) * (z + 1.0).pow(&half) * sum
    }
}
