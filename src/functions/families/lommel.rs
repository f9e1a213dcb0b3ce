//! Lommel functions s and S (DLMF 11.9; Watson, Bessel Functions, 10.72).

use super::kit::*;

pub const fn lommels1() -> Entry<3> {
    Entry {
        title: "Lommel function s",
        dlmf: "11.9",
        signature: Plain("mu, nu, x"),
        convention: "",
        names: names!(mathematica "" sympy "" scipy "" sage ""
            maxima "%s" maple "LommelS1" other ""),
        variants: &[],
        look: Look::letter("s").lower(2),
        mathematica: Written(ascending),
        sympy: Written(ascending),
        derivative: Some(first_slope),
        algebra: Algebra::Family(first_family),
        singular: |[mu, _, z], integer| unless(is_natural(&(mu + 1), integer), z),
        poles: |[mu, nu, _], _| list![(mu + nu + 1) / 2, (mu - nu + 1) / 2],
        vanishing: nowhere,
        parity: Some(|[mu, ..]| mu + 1),
        value: value!(|[mu, nu, z]| value::lommel_s1(mu, nu, z)),
        library: None,
    }
}

pub const fn lommels2() -> Entry<3> {
    Entry {
        title: "Lommel function S",
        names: names!(mathematica "" sympy "" scipy "" sage ""
            maxima "" maple "LommelS2" other ""),
        look: Look::letter("S").lower(2),
        mathematica: Written(from_first),
        sympy: Written(from_first),
        derivative: Some(|[mu, nu, z]| {
            (mu + nu - 1) * of!(LommelS2, mu - 1, nu - 1, z) - nu * of!(LommelS2, mu, nu, z) / z
        }),
        algebra: Algebra::Family(second_family),
        singular: at_zero,
        poles: nowhere,
        parity: None,
        value: value!(|[mu, nu, z]| value::lommel_s2(mu, nu, z)),
        ..lommels1()
    }
}

/// Lowering μ could meet a pole of s, so it is raised with DLMF 11.9.1.
fn first_slope([mu, nu, z]: &[Expr; 3]) -> Expr {
    (power(z, mu) - of!(LommelS1, mu + 1, nu - 1, z)) / (mu - nu + 1)
        - nu * of!(LommelS1, mu, nu, z) / z
}

fn family(origins: impl Into<Vec<SpecialCase>>) -> Family {
    let [z, f, d] = &symbols(PLACEHOLDERS);
    let [mu, nu] = &symbols(["mu", "nu"]);
    let (lower, upper) = (&(d + nu / z * f), &(d - nu / z * f));
    let law = DefiningOde::new(1 / z, 1 - (nu / z).powi(2)).forced(power(z, mu - 1));
    let recurrences = [
        step(&[-1, -1], lower / (mu + nu - 1)),
        step(&[-1, 1], upper / (mu - nu - 1)),
        step(&[1, 1], power(z, mu) - (mu + nu + 1) * upper),
        step(&[1, -1], power(z, mu) - (mu - nu + 1) * lower),
    ];
    Family::new(&["mu", "nu"], law, recurrences, origins).symmetric(list![mu, -nu])
}

/// DLMF 7.6.5 and 7.6.7, with 11.9.3
fn first_family() -> Family {
    let [mu, nu, z] = &symbols(["mu", "nu", "z"]);
    let u = &sqrt(2 * z / pi());
    family([origin(
        [Whole(nu - half()), Whole((mu - nu + half()) / 2)],
        list![0, half()],
        2 * (of!(FresnelC, u) * of!(Sin, z) - of!(FresnelS, u) * of!(Cos, z)) / u,
    )])
}

fn second_family() -> Family {
    let [mu, nu, z] = &symbols(["mu", "nu", "z"]);
    family([origin(
        [Natural((mu - nu - 1) / 2)],
        list![nu + 1, nu],
        power(z, nu),
    )])
}

/// DLMF 11.9.3
fn ascending([mu, nu, x]: &[Expr; 3], target: &dyn Exporter) -> Expr {
    let lower = [(mu - nu + 3) / 2, (mu + nu + 3) / 2];
    power(x, mu + 1) * target.hypergeometric(&list![1], &lower, squared(x) / -4)
        / ((mu - nu + 1) * (mu + nu + 1))
}

/// S by DLMF 11.9.5, or as Meijer's G where s has a pole.
fn from_first([mu, nu, x]: &[Expr; 3], target: &dyn Exporter) -> Expr {
    let (a, b) = ((mu - nu + 1) / 2, (mu + nu + 1) / 2);
    if is_pole_of_gamma(&a) || is_pole_of_gamma(&b) {
        let c = (mu + 1) / 2;
        let g = target.meijer(
            [
                std::slice::from_ref(&c),
                &[],
                &[c.clone(), nu / 2, -nu / 2],
                &[],
            ],
            squared(x) / 4,
        );
        if !is_pole_of_gamma(&(1 - &a)) && !is_pole_of_gamma(&(1 - &b)) {
            return power(2, mu - 1) * g / (gamma(1 - a) * gamma(1 - b));
        }
    }
    // The asymptotic series DLMF 11.9.9 ends here, and is exact.
    if is_pole_of_gamma(&(1 - &a)) || is_pole_of_gamma(&(1 - &b)) {
        return x.clone().pow(mu - 1)
            * target.hypergeometric(&[1.into(), 1 - a, 1 - b], &[], -4 / squared(x));
    }
    let angle = (mu - nu) * Expr::Pi / 2;
    let bessel = |function: Function| function.of([nu.clone(), x.clone()]);
    let wave = Sin.of([angle.clone()]) * bessel(BesselJ) - Cos.of([angle]) * bessel(BesselY);
    LommelS1.of([mu.clone(), nu.clone(), x.clone()]) + power(2, mu - 1) * gamma(a) * gamma(b) * wave
}

/// DLMF 11.9.3, 11.9.5
pub fn shapes(function: Function, args: &[Expr], _: Near, query: &Query) -> Shapes {
    let [mu, nu, z] = args else { return None };
    let (sum, gap) = (&((mu + nu + 1) / 2), &((mu - nu + 1) / 2));
    if function == LommelS1 {
        let series = of!(Hyp1F2, 1, sum + 1, gap + 1, squared(z) / -4);
        return formula(power(z, mu + 1) / (4 * sum * gap) * series);
    }
    query.positive(z)?;
    let scale = power(2, mu - 1) / (gamma(1 - sum) * gamma(1 - gap));
    let above = [list![(mu + 1) / 2, nu / 2, nu / -2], list![(1 - mu) / 2]];
    Some(vec![barnes(
        scale,
        above,
        [list![], list![]],
        squared(z) / 4,
    )])
}

/// S as H − Y (DLMF 11.9.5 at μ = ±ν), or as an auxiliary function of Si and Ci (6.2.17, 6.2.18).
pub fn special_value(function: Function, args: &[Expr], query: &Query) -> Option<Expr> {
    let (LommelS2, [mu, nu, z]) = (function, args) else {
        return None;
    };
    query.positive(z)?;
    let (si, ci) = (of!(Si, z) - pi() / 2, of!(Ci, z));
    let [sin, cos] = [Sin, Cos].map(|wave| of!(wave, z));
    match [mu, nu].map(|it| (query.integer)(&(2 * it))) {
        [Some(-1), Some(1 | -1)] => Some((ci * sin - si * cos) / sqrt(z)),
        [Some(-3), Some(1 | -1)] => Some(-(ci * cos + si * sin) / sqrt(z)),
        _ if query.is_pole(&(mu + half())) => None,
        _ => (query.is_zero(&(mu - nu)) || query.is_zero(&(mu + nu))).then(|| {
            let scale = sqrt(pi()) * power(2, mu - 1) * gamma(mu + half());
            scale * (of!(StruveH, mu, z) - of!(BesselY, mu, z))
        }),
    }
}

pub mod value {
    use crate::functions::families::bessel::value::{bessel_j, bessel_y};
    use crate::functions::families::confluent::value::hyp0f1;
    use crate::numeric::gamma::{gamma, reciprocal_gamma};
    use crate::numeric::series::{asymptotic, best_of, degree, limit, nearly_whole, series};
    use crate::numeric::{ball::Ball, tier::Tier};

    pub fn is_far<T: Tier>(z: &Ball<T>) -> bool {
        z.near().re > 0.6 * T::bits()
    }

    /// s by its power series (DLMF 11.9.3).
    fn ascending<T: Tier>(mu: &Ball<T>, nu: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        let (minus, plus) = (mu - nu + 1.0, mu + nu + 1.0);
        let lower = [&minus / 2.0 + 1.0, &plus / 2.0 + 1.0];
        let sum = series(
            &[&Ball::exact(1.0)],
            &lower.each_ref(),
            &(z.square() / -4.0),
        );
        z.pow(&(mu + 1.0)) * sum / (minus * plus)
    }

    /// S for large z (DLMF 11.9.9), or where that series ends.
    pub fn descending<T: Tier>(mu: &Ball<T>, nu: &Ball<T>, z: &Ball<T>) -> Option<Ball<T>> {
        let upper = [
            Ball::exact(1.0),
            (1.0 - mu + nu) / 2.0,
            (1.0 - mu - nu) / 2.0,
        ];
        (is_far(z) || degree(&upper.each_ref()).is_some())
            .then(|| z.pow(&(mu - 1.0)) * asymptotic(&upper.each_ref(), &(-4.0 / z.square())))
    }

    pub fn lommel_s1<T: Tier>(mu: &Ball<T>, nu: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        // DLMF 11.9.5
        let far = || {
            let second = descending(mu, nu, z).filter(Ball::is_finite)?;
            let (sin, cos) = ((mu - nu) / 2.0).sin_cos_pi();
            let scale = gamma(&((mu + nu + 1.0) / 2.0)) * gamma(&((mu - nu + 1.0) / 2.0));
            let waves = sin * bessel_j(nu, z) - cos * bessel_y(nu, z);
            Some(second - Ball::exact(2.0).pow(&(mu - 1.0)) * scale * waves)
        };
        best_of(&[&|| is_far(z).then(far)?, &|| Some(ascending(mu, nu, z))])
    }

    pub fn lommel_s2<T: Tier>(mu: &Ball<T>, nu: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        let homogeneous = |mu: &Ball<T>, nu: &Ball<T>| {
            let scale = gamma(nu) * gamma(&((mu + nu + 1.0) / 2.0));
            let power = Ball::exact(2.0).pow(&(mu + nu - 1.0)) * z.pow(&-nu);
            let sum = hyp0f1(&(1.0 - nu), &(z.square() / -4.0));
            scale * reciprocal_gamma(&((nu - mu + 1.0) / 2.0)) * power * sum
        };
        let has_pole = |sum: Ball<T>| sum.near().re < 0.0 && nearly_whole(&((sum + 1.0) / 2.0));
        let singular = nearly_whole(nu) || has_pole(mu + nu) || has_pole(mu - nu);
        let from_s = |shift: &Ball<T>| {
            let (mu, nu) = (mu + shift * Ball::i(), nu + shift);
            lommel_s1(&mu, &nu, z) + homogeneous(&mu, &nu) + homogeneous(&mu, &-&nu)
        };
        best_of(&[&|| descending(mu, nu, z), &|| Some(limit(singular, from_s))])
    }
}
