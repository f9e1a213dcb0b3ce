//! The functions of Anger and Weber (DLMF 11.10).

use super::bessel::cylinder_slope;
use super::kit::*;

pub const fn angerj() -> Entry<2> {
    Entry {
        title: "Anger function",
        dlmf: "11.10",
        signature: Plain("nu, x"),
        convention: "Bessel's J at whole orders",
        names: names!(mathematica "AngerJ" sympy "" scipy "" sage ""
            maxima "" maple "AngerJ" other ""),
        variants: &[],
        look: Look::marked("AngerJ", "mathbf", "J").lower(1),
        mathematica: Same,
        sympy: Written(|args, target| integral(Cos, args, target)),
        derivative: Some(|[nu, z]| cylinder_slope(AngerJ, nu, z)),
        algebra: Algebra::Family(anger_family),
        singular: nowhere,
        poles: nowhere,
        vanishing: nowhere,
        parity: Some(|[nu, _]| nu.clone()),
        value: value!(|[nu, z]| value::anger(nu, z)),
        library: None,
    }
}

pub const fn webere() -> Entry<2> {
    Entry {
        title: "Weber function",
        convention: "",
        names: names!(mathematica "WeberE" sympy "" scipy "" sage ""
            maxima "" maple "WeberE" other ""),
        look: Look::marked("WeberE", "mathbf", "E").lower(1),
        sympy: Written(|args, target| integral(Sin, args, target)),
        derivative: Some(|[nu, z]| cylinder_slope(WeberE, nu, z)),
        algebra: Algebra::Family(weber_family),
        parity: Some(|[nu, _]| nu + 1),
        value: value!(|[nu, z]| value::weber(nu, z)),
        ..angerj()
    }
}

/// Bessel's equation with the right side (u z − v ν)/(π z²) (DLMF 11.10.5 to 11.10.7, 11.10.34 to
/// 11.10.37).
fn family(u: Expr, v: Expr, at_order_zero: Expr) -> Family {
    let [z, f, d] = &symbols(PLACEHOLDERS);
    let [nu] = &symbols(["nu"]);
    let mean = nu / z * f - &v / (pi() * z);
    Family::new(
        &["nu"],
        DefiningOde::new(1 / z, 1 - (nu / z).powi(2)).forced((u * z - v * nu) / (pi() * z * z)),
        [step(&[1], &mean - d), step(&[-1], &mean + d)],
        [origin([Whole(nu.clone())], list![0], at_order_zero)],
    )
}

fn anger_family() -> Family {
    let [nu, z] = &symbols(["nu", "z"]);
    let sin = of!(Sin, pi() * nu);
    family(sin.clone(), sin, of!(BesselJ, 0, z))
}

fn weber_family() -> Family {
    let [nu, z] = &symbols(["nu", "z"]);
    let cos = of!(Cos, pi() * nu);
    family(-1 - &cos, 1 - cos, -of!(StruveH, 0, z))
}

/// DLMF 11.10.1, 11.10.2. Unlike the series, these hold at whole orders too.
fn integral(wave: Function, [nu, z]: &[Expr; 2], target: &dyn Exporter) -> Expr {
    let t = Expr::symbol("Symbol(\"t_\")");
    let body = of!(wave, nu * &t - z * of!(Sin, &t));
    target.named(
        "Integral",
        &[body, target.named("Tuple", &list![t, 0, pi()])],
    ) / pi()
}

/// DLMF 11.10.8 to 11.10.11
pub fn shapes(function: Function, args: &[Expr], _: Near, query: &Query) -> Shapes {
    let [nu, z] = args else { return None };
    if function == AngerJ && (query.integer)(nu).is_some() {
        return formula(of!(BesselJ, nu, z));
    }
    let series = |c: Expr| {
        let (a, b) = (&c + nu / 2, &c - nu / 2);
        of!(Hyp1F2, 1, &a, &b, squared(z) / -4) / (gamma(a) * gamma(b))
    };
    let (even, odd) = (series(1.into()), z / 2 * series(ratio(3, 2)));
    let [sin, cos] = [Sin, Cos].map(|wave| of!(wave, pi() * nu / 2));
    formula(match function {
        AngerJ => cos * even + sin * odd,
        _ => sin * even - cos * odd,
    })
}

pub mod value {
    use crate::functions::families::bessel::value::{bessel_j, bessel_y};
    use crate::functions::families::lommel::value::{descending, is_far};
    use crate::numeric::gamma::reciprocal_gamma;
    use crate::numeric::series::{best_of, series};
    use crate::numeric::{ball::Ball, tier::Tier};

    /// S₁ for `odd` = 0 and S₂ for 1 (DLMF 11.10.10, 11.10.11), times a weight that may spare the work.
    fn part<T: Tier>(weight: Ball<T>, odd: f64, nu: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        if weight.is_zero() {
            return weight;
        }
        let lower = [nu, &-nu].map(|nu| (nu + (2.0 + odd)) / 2.0);
        let poles = lower.iter().filter_map(Ball::non_positive_whole);
        let first = poles.fold(0.0, |first, n| f64::max(first, n + 1.0));
        let ([b, c], half) = (lower.map(|b| b + first), z / 2.0);
        let scale = Ball::exact(first).turn() * half.pow(&Ball::exact(2.0 * first + odd));
        let sum = series(&[&Ball::exact(1.0)], &[&b, &c], &-half.square());
        weight * scale * reciprocal_gamma(&b) * reciprocal_gamma(&c) * sum
    }

    /// What the right side (u z − v ν)/(π z²) adds to a Bessel function for large z (DLMF 11.11.2).
    fn tail<T: Tier>(u: Ball<T>, v: Ball<T>, nu: &Ball<T>, z: &Ball<T>) -> Option<Ball<T>> {
        let lommel = |mu: f64| descending(&Ball::exact(mu), nu, z).filter(Ball::is_finite);
        is_far(z).then(|| Some((u * lommel(0.0)? - v * nu * lommel(-1.0)?) / Ball::pi()))?
    }

    pub fn anger<T: Tier>(nu: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        // DLMF 11.10.12
        if is_far(&-z) {
            return anger(&-nu, &-z);
        }
        let sin = nu.sin_cos_pi().0;
        let far = || tail(sin.clone(), sin.clone(), nu, z).map(|tail| tail + bessel_j(nu, z));
        let near = || {
            let (sin, cos) = (nu / 2.0).sin_cos_pi();
            Some(part(cos, 0.0, nu, z) + part(sin, 1.0, nu, z))
        };
        best_of(&[&far, &near])
    }

    pub fn weber<T: Tier>(nu: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        if is_far(&-z) {
            return -weber(&-nu, &-z);
        }
        let cos = nu.sin_cos_pi().1;
        let far = || tail(-1.0 - &cos, 1.0 - &cos, nu, z).map(|tail| tail - bessel_y(nu, z));
        let near = || {
            let (sin, cos) = (nu / 2.0).sin_cos_pi();
            Some(part(sin, 0.0, nu, z) - part(cos, 1.0, nu, z))
        };
        best_of(&[&far, &near])
    }
}
