//! Bessel functions J, Y, I and K (DLMF 10.2, 10.5, 10.6, 10.16, 10.25, 10.28, 10.29, 10.39).

use super::kit::*;

pub const fn besselj() -> Entry<2> {
    const VARIANTS: &[Variant] = &[
        variant!([Other] Letter(0), "J"(nu, x) => of!(BesselJ, nu, x)),
        variant!([Scipy] Anywhere, "jv"(nu, x) => of!(BesselJ, nu, x)),
        variant!([Scipy] Prefixed, "jn"(n, x) => of!(BesselJ, n, x)),
        variant!([Scipy, Mpmath] Prefixed, "j0"(x) => of!(BesselJ, 0, x)),
        variant!([Scipy, Mpmath] Prefixed, "j1"(x) => of!(BesselJ, 1, x)),
    ];
    Entry {
        title: "Bessel function of the first kind",
        dlmf: "10.2",
        signature: Plain("nu, x"),
        convention: "",
        names: names!(mathematica "BesselJ" sympy "besselj" scipy "" sage "bessel_J"
            maxima "bessel_j" maple "BesselJ" other ""),
        variants: VARIANTS,
        look: Look::letter("J").lower(1),
        mathematica: Same,
        sympy: Same,
        derivative: Some(|[nu, z]| cylinder_slope(BesselJ, nu, z)),
        algebra: Algebra::Family(|| ordinary(BesselJ, wave(Sin)).with(opposite(BesselJ))),
        singular: at_zero_unless_whole,
        poles: nowhere,
        vanishing: nowhere,
        parity: Some(|[nu, _]| nu.clone()),
        value: value!(|[nu, z]| value::bessel_j(nu, z)),
        library: library(Fine(1e6), |[nu, x]| {
            is_tame(nu, x).then(|| xsf::bessel_j(nu, x))
        }),
    }
}

pub const fn bessely() -> Entry<2> {
    const VARIANTS: &[Variant] = &[
        variant!([Other] Letter(0), "Y"(nu, x) => of!(BesselY, nu, x)),
        variant!([Scipy] Anywhere, "yv"(nu, x) => of!(BesselY, nu, x)),
        variant!([Scipy] Prefixed, "yn"(n, x) => of!(BesselY, n, x)),
        variant!([Scipy, Mpmath] Prefixed, "y0"(x) => of!(BesselY, 0, x)),
        variant!([Scipy, Mpmath] Prefixed, "y1"(x) => of!(BesselY, 1, x)),
    ];
    Entry {
        title: "Bessel function of the second kind",
        dlmf: "10.2",
        names: names!(mathematica "BesselY" sympy "bessely" scipy "" sage "bessel_Y"
            maxima "bessel_y" maple "BesselY" other ""),
        variants: VARIANTS,
        look: Look::letter("Y").lower(1),
        derivative: Some(|[nu, z]| cylinder_slope(BesselY, nu, z)),
        algebra: Algebra::Family(|| ordinary(BesselY, -wave(Cos))),
        singular: at_zero,
        parity: None,
        value: value!(|[nu, z]| value::bessel_y(nu, z)),
        library: library(Fine(1e6), |[nu, x]| {
            is_tame(nu, x).then(|| xsf::bessel_y(nu, x))
        }),
        ..besselj()
    }
}

pub const fn besseli() -> Entry<2> {
    const VARIANTS: &[Variant] = &[
        variant!([Other] Letter(0), "I"(nu, x) => of!(BesselI, nu, x)),
        variant!([Scipy] Anywhere, "iv"(nu, x) => of!(BesselI, nu, x)),
        variant!([Scipy, Mpmath] Prefixed, "i0"(x) => of!(BesselI, 0, x)),
        variant!([Scipy, Mpmath] Prefixed, "i1"(x) => of!(BesselI, 1, x)),
        variant!([Scipy] Anywhere, "ive"(nu, x) => exp(-of!(Abs, x)) * of!(BesselI, nu, x)),
    ];
    Entry {
        title: "modified Bessel function of the first kind",
        dlmf: "10.25",
        names: names!(mathematica "BesselI" sympy "besseli" scipy "" sage "bessel_I"
            maxima "bessel_i" maple "BesselI" other ""),
        variants: VARIANTS,
        look: Look::letter("I").lower(1),
        derivative: Some(|[nu, z]| (of!(BesselI, nu - 1, z) + of!(BesselI, nu + 1, z)) / 2),
        algebra: Algebra::Family(growing),
        singular: at_zero_unless_whole,
        parity: Some(|[nu, _]| nu.clone()),
        value: value!(|[nu, z]| value::bessel_i(nu, z)),
        library: library(Fine(1e6), |[nu, x]| {
            is_tame(nu, x).then(|| xsf::bessel_i(nu, x))
        }),
        ..besselj()
    }
}

pub const fn besselk() -> Entry<2> {
    const VARIANTS: &[Variant] = &[
        variant!([Other] Letter(0), "K"(nu, x) => of!(BesselK, nu, x)),
        variant!([Scipy] Anywhere, "kv"(nu, x) => of!(BesselK, nu, x)),
        variant!([Scipy] Prefixed, "kn"(n, x) => of!(BesselK, n, x)),
        variant!([Scipy, Mpmath] Prefixed, "k0"(x) => of!(BesselK, 0, x)),
        variant!([Scipy, Mpmath] Prefixed, "k1"(x) => of!(BesselK, 1, x)),
        variant!([Scipy] Anywhere, "kve"(nu, x) => exp(x) * of!(BesselK, nu, x)),
    ];
    Entry {
        title: "modified Bessel function of the second kind",
        dlmf: "10.25",
        names: names!(mathematica "BesselK" sympy "besselk" scipy "" sage "bessel_K"
            maxima "bessel_k" maple "BesselK" other ""),
        variants: VARIANTS,
        look: Look::letter("K").lower(1),
        derivative: Some(|[nu, z]| (of!(BesselK, nu - 1, z) + of!(BesselK, nu + 1, z)) / -2),
        algebra: Algebra::Family(decaying),
        singular: at_zero,
        parity: None,
        value: value!(|[nu, z]| value::bessel_k(nu, z)),
        library: library(Fine(1e6), |[nu, x]| {
            is_tame(nu, x).then(|| xsf::bessel_k(nu, x))
        }),
        ..besselj()
    }
}

/// DLMF 10.6.1
pub fn cylinder_slope(function: Function, nu: &Expr, z: &Expr) -> Expr {
    (of!(function, nu - 1, z) - of!(function, nu + 1, z)) / 2
}

pub fn at_zero_unless_whole([nu, z]: &[Expr; 2], integer: Integers) -> Vec<Expr> {
    unless(integer(nu).is_some(), z)
}

/// Whether xsf is right here. Near a negative multiple of ½ it magnifies the order's rounding.
pub fn is_tame(nu: f64, x: f64) -> bool {
    let offset = (2.0 * nu - (2.0 * nu).round()).abs();
    (nu >= 0.0 || offset == 0.0 || offset > 1e-2) && nu.abs() < 500.0 && x > 0.0
}

fn wave(kind: Function) -> Expr {
    let [z, ..] = &symbols(PLACEHOLDERS);
    sqrt(2 / pi()) * of!(kind, z) / sqrt(z)
}

/// With `sign` = −1 the equation is the modified one. The order ±1 away is `weights`[…]·(ν F/z, D).
fn family(sign: i64, weights: [[i64; 2]; 2], at_half: Expr) -> Family {
    let [z, f, d] = &symbols(PLACEHOLDERS);
    let [nu] = &symbols(["nu"]);
    let [up, down] = weights.map(|[of_value, of_slope]| of_value * nu / z * f + of_slope * d);
    Family::new(
        &["nu"],
        DefiningOde::new(1 / z, sign - (nu / z).powi(2)),
        [step(&[1], up), step(&[-1], down)],
        [origin([Whole(nu - half())], list![half()], at_half)],
    )
}

fn ordinary(function: Function, at_half: Expr) -> Family {
    let [z, nu] = &symbols(["z", "nu"]);
    let both = [BesselJ, BesselY];
    family(1, [[1, -1], [1, 1]], at_half)
        .one_of(function, both, 2 / (pi() * z))
        .with(conjugate(function, -2 / (gamma(nu) * gamma(1 - nu) * z)))
}

/// The function of the order −ν, where ν is imaginary (DLMF 10.5.1, 10.28.2, with 5.5.3).
fn conjugate(function: Function, wronskian: Expr) -> Partner {
    let [z, nu] = &symbols(["z", "nu"]);
    Partner {
        when: vec![Positive(-(nu * nu))],
        ..Partner::new(function, list![-nu, z], wronskian)
    }
}

/// The function of order −ν (DLMF 10.5.1, 10.28.1).
fn opposite(function: Function) -> Partner {
    let [z, nu] = &symbols(["z", "nu"]);
    Partner::new(
        function,
        list![-nu, z],
        -2 * of!(Sin, nu * pi()) / (pi() * z),
    )
}

fn growing() -> Family {
    let [z, ..] = &symbols(PLACEHOLDERS);
    family(-1, [[-1, 1], [1, 1]], wave(Sinh))
        .partner(BesselK, z, -1 / z)
        .with(opposite(BesselI))
}

fn decaying() -> Family {
    let [z, nu] = &symbols(["z", "nu"]);
    family(-1, [[1, -1], [-1, -1]], sqrt(pi() / 2) * exp(-z) / sqrt(z))
        .partner(BesselI, z, 1 / z)
        .with(conjugate(BesselI, 1 / z))
        .symmetric(list![-nu])
}

/// DLMF 10.9.22, 10.16.9, 10.22.43, 10.32.13, 10.39.6, 10.39.9, 10.43.23
pub fn shapes(function: Function, args: &[Expr], near: Near, query: &Query) -> Shapes {
    let [nu, z] = args else { return None };
    let (w, none) = (&(squared(z) / 4), Vec::new);
    let series =
        |w: Expr| Shape::Formula(power(z / 2, nu) / gamma(nu + 1) * of!(Hyp0F1, nu + 1, w));
    match (function, near) {
        (BesselJ, _) if query.is_pole(&(nu + 1)) => {
            return formula(power(-1, nu) * of!(BesselJ, -nu, z));
        }
        (BesselI, _) if query.is_pole(&(nu + 1)) => return formula(of!(BesselI, -nu, z)),
        (BesselI, _) if query.is_pole(&(nu + half())) => {
            let weight = 2 / pi() * of!(Sin, pi() * nu);
            return formula(of!(BesselI, -nu, z) - weight * of!(BesselK, nu, z));
        }
        (BesselJ, Near::Zero) => return Some(vec![series(-w)]),
        (BesselI, Near::Zero) => return Some(vec![series(w.clone())]),
        _ => query.positive(z)?,
    }
    let both = [list![nu / 2, nu / -2], none()];
    Some(match function {
        BesselJ => vec![barnes(
            1,
            [list![nu / 2], none()],
            [none(), list![nu / 2 + 1]],
            w,
        )],
        BesselY => vec![barnes(
            1,
            both,
            [list![(nu + 1) / -2], list![(nu + 3) / 2]],
            w,
        )],
        BesselI => {
            let (above, below) = ([list![nu], list![half()]], [none(), list![nu + 1]]);
            vec![
                barnes(exp(z) / sqrt(pi()), above, below, 2 * z),
                series(w.clone()),
            ]
        }
        _ => {
            let tricomi = of!(HyperU, nu + half(), 2 * nu + 1, 2 * z);
            let scaled = sqrt(pi()) * power(2 * z, nu) * exp(-z) * tricomi;
            vec![
                barnes(half(), both, [none(), none()], w),
                Shape::Formula(scaled),
            ]
        }
    })
}

pub mod value {
    use crate::functions::families::confluent::value::{hyp0f1_regularised, kummer_u};
    use crate::numeric::series::{limit, nearly_whole};
    use crate::numeric::{ball::Ball, tier::Tier};

    /// J for `sign` = −1 and I for `sign` = 1 (DLMF 10.16.9, 10.39.9).
    fn first_kind<T: Tier>(sign: f64, nu: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        if nu.whole().is_some_and(|n| n < 0.0) {
            let mirrored = first_kind(sign, &-nu, z);
            return if sign < 0.0 {
                mirrored * nu.turn()
            } else {
                mirrored
            };
        }
        let half = z / 2.0;
        half.pow(nu) * hyp0f1_regularised(&(nu + 1.0), &(half.square() * sign))
    }

    pub fn bessel_j<T: Tier>(nu: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        first_kind(-1.0, nu, z)
    }

    pub fn bessel_i<T: Tier>(nu: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        first_kind(1.0, nu, z)
    }

    /// DLMF 10.2.3
    pub fn bessel_y<T: Tier>(nu: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        limit(nearly_whole(nu), |shift| {
            let nu = nu + shift;
            let (sin, cos) = nu.sin_cos_pi();
            let direct = if cos.is_zero() {
                cos
            } else {
                cos * bessel_j(&nu, z)
            };
            (direct - bessel_j(&-nu, z)) / sin
        })
    }

    /// DLMF 10.39.6
    pub fn bessel_k<T: Tier>(nu: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        if z.is_zero() {
            return Ball::undefined();
        }
        let (a, double) = (nu + 0.5, z * 2.0);
        Ball::pi().sqrt() * double.pow(nu) * (-z).exp() * kummer_u(&a, &(&a * 2.0), &double)
    }
}
