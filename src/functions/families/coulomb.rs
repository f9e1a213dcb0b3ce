//! The Coulomb wave functions (DLMF 33.2, 33.4).

use super::kit::*;

pub const fn coulombf() -> Entry<3> {
    Entry {
        title: "regular Coulomb wave function",
        dlmf: "33.2",
        signature: Plain("l, eta, x"),
        convention: "for y″ + (1 − 2η/x − l(l + 1)/x²) y = 0",
        names: names!(mathematica "CoulombF" sympy "" scipy "" sage ""
            maxima "" maple "CoulombF" other ""),
        variants: &[],
        look: Look::letter("F").lower(1),
        mathematica: Same,
        sympy: Written(from_kummer),
        derivative: Some(|args| slope(CoulombF, args)),
        algebra: Algebra::Family(|| family(CoulombF, Sin)),
        singular: |[l, _, z], integer| unless(is_natural(l, integer), z),
        poles: |[l, ..], _| list![2 * l + 2],
        vanishing: nowhere,
        parity: None,
        value: value!(|[l, eta, z]| value::regular(l, eta, z)),
        library: None,
    }
}

pub const fn coulombg() -> Entry<3> {
    Entry {
        title: "irregular Coulomb wave function",
        names: names!(mathematica "CoulombG" sympy "" scipy "" sage ""
            maxima "" maple "" other ""),
        look: Look::letter("G").lower(1),
        sympy: Written(from_whittaker),
        derivative: Some(|args| slope(CoulombG, args)),
        algebra: Algebra::Family(|| family(CoulombG, Cos)),
        singular: at_zero,
        value: value!(|[l, eta, z]| value::irregular(l, eta, z)),
        ..coulombf()
    }
}

/// l Rₗ and l Sₗ of DLMF 33.4.1.
fn ladder(l: &Expr, eta: &Expr, z: &Expr) -> (Expr, Expr) {
    (sqrt(power(l, 2) + power(eta, 2)), power(l, 2) / z + eta)
}

/// DLMF 33.4.4
fn slope(function: Function, [l, eta, z]: &[Expr; 3]) -> Expr {
    let (r, s) = ladder(&(l + 1), eta, z);
    (s * of!(function, l, eta, z) - r * of!(function, l + 1, eta, z)) / (l + 1)
}

/// Without a charge, the function of order 0 is a `wave` (DLMF 33.5.4).
fn family(function: Function, wave: Function) -> Family {
    let [z, f, d] = &symbols(PLACEHOLDERS);
    let [l, eta] = &symbols(["l", "eta"]);
    let ((r, s), (next_r, next_s)) = (ladder(l, eta, z), ladder(&(l + 1), eta, z));
    Family::new(
        &["l", "eta"],
        DefiningOde::new(0, 1 - 2 * eta / z - l * (l + 1) / (z * z)),
        [
            step(&[1, 0], (next_s * f - (l + 1) * d) / next_r),
            step(&[-1, 0], (s * f + l * d) / r),
        ],
        [origin(
            [Natural(l.clone()), Zero(eta.clone())],
            list![0, 0],
            of!(wave, z),
        )],
    )
    .one_of(function, [CoulombG, CoulombF], 1.into())
}

/// DLMF 33.2.4, 33.2.5, for real l and η.
fn from_kummer([l, eta, z]: &[Expr; 3], target: &dyn Exporter) -> Expr {
    let size = of!(Abs, gamma(l + 1 + i() * eta));
    let sum = regularized(&[l + 1 - i() * eta], 2 * l + 2, 2 * i() * z, target);
    power(2, l) * size * power(z, l + 1) * exp(-pi() * eta / 2 - i() * z) * sum
}

/// H⁺ − iF, by DLMF 33.2.7.
fn from_whittaker(args @ [l, eta, z]: &[Expr; 3], target: &dyn Exporter) -> Expr {
    let phase = gamma(l + 1 + i() * eta);
    let wave = of!(WhittakerW, -i() * eta, l + half(), -2 * i() * z);
    exp(pi() * (eta - i() * l) / 2) * &phase / of!(Abs, &phase) * wave
        - i() * from_kummer(args, target)
}

/// Their kernels have complex parameters and an imaginary argument, which `local` does not take.
pub fn shapes(_: Function, _: &[Expr], _: Near, _: &Query) -> Shapes {
    None
}

pub mod value {
    use crate::functions::families::confluent::value::{kummer_u, m_regularised};
    use crate::functions::families::whittaker::value::whittaker;
    use crate::numeric::gamma::{gamma, log_gamma};
    use crate::numeric::{ball::Ball, tier::Tier};

    /// |Γ(l + 1 + iη)|, and its continuation to complex l and η.
    fn modulus<T: Tier>(l: &Ball<T>, eta: &Ball<T>) -> Ball<T> {
        let (centre, offset) = (l + 1.0, eta * Ball::i());
        if l.near().im == 0.0 && eta.near().im == 0.0 {
            return gamma(&(centre + offset)).abs();
        }
        ((log_gamma(&(&centre + &offset)) + log_gamma(&(centre - offset))) / 2.0).exp()
    }

    pub fn regular<T: Tier>(l: &Ball<T>, eta: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        let (power, turned) = (l + 1.0, z * Ball::i());
        let sum = m_regularised(
            &(&power - eta * Ball::i()),
            &(&power * 2.0),
            &(&turned * 2.0),
        );
        let scale =
            Ball::exact(2.0).pow(l) * modulus(l, eta) * (Ball::pi() * eta / -2.0 - turned).exp();
        scale * z.pow(&power) * sum
    }

    /// H± ∓ iF, on the side where ∓2iz stays clear of the cut of W.
    pub fn irregular<T: Tier>(l: &Ball<T>, eta: &Ball<T>, z: &Ball<T>) -> Ball<T> {
        if z.is_zero() {
            return Ball::undefined();
        }
        let turn = Ball::i() * if z.near().im < 0.0 { -1.0 } else { 1.0 };
        let phase = gamma(&(l + 1.0 + eta * &turn)) / modulus(l, eta);
        let wave = whittaker(kummer_u, &-(eta * &turn), &(l + 0.5), &(z * &turn * -2.0));
        ((eta - l * &turn) * Ball::pi() / 2.0).exp() * phase * wave - turn * regular(l, eta, z)
    }
}
