//! Airy functions (DLMF 9.2).

use self::value::ValueOrSlope;
use super::kit::*;

pub const fn airyai() -> Entry<1> {
    Entry {
        title: "Airy function Ai",
        dlmf: "9.2",
        signature: Plain("x"),
        convention: "",
        names: names!(mathematica "AiryAi" sympy "airyai" scipy "" sage "airy_ai"
            maxima "airy_ai" maple "AiryAi" other "Ai"),
        variants: &[],
        look: Look::upright("Ai"),
        mathematica: Same,
        sympy: Same,
        derivative: Some(|[z]| of!(AiryAiPrime, z)),
        algebra: Algebra::Family(|| family(AiryAi, AiryAiPrime)),
        singular: nowhere,
        poles: nowhere,
        vanishing: nowhere,
        parity: None,
        value: value!(|[z]| value::airy_ai(ValueOrSlope::Value, z)),
        library: library(Fine(1e4), |[x]| Some(xsf::airy(x)[0])),
    }
}

pub const fn airyaiprime() -> Entry<1> {
    Entry {
        title: "derivative of the Airy function Ai",
        names: names!(mathematica "AiryAiPrime" sympy "airyaiprime" scipy "" sage "airy_ai_prime"
            maxima "airy_dai" maple "" other ""),
        look: Look::upright("Ai").upper(Upper::Prime),
        derivative: Some(|[z]| z * of!(AiryAi, z)),
        algebra: Algebra::Companion(|| Companion::slope_of(AiryAi)),
        value: value!(|[z]| value::airy_ai(ValueOrSlope::Slope, z)),
        library: library(Fine(1e4), |[x]| Some(xsf::airy(x)[1])),
        ..airyai()
    }
}

pub const fn airybi() -> Entry<1> {
    Entry {
        title: "Airy function Bi",
        names: names!(mathematica "AiryBi" sympy "airybi" scipy "" sage "airy_bi"
            maxima "airy_bi" maple "AiryBi" other "Bi"),
        variants: &[],
        look: Look::upright("Bi"),
        derivative: Some(|[z]| of!(AiryBiPrime, z)),
        algebra: Algebra::Family(|| family(AiryBi, AiryBiPrime)),
        value: value!(|[z]| value::airy_bi(ValueOrSlope::Value, z)),
        library: library(Fine(1e4), |[x]| Some(xsf::airy(x)[2])),
        ..airyai()
    }
}

pub const fn airybiprime() -> Entry<1> {
    Entry {
        title: "derivative of the Airy function Bi",
        names: names!(mathematica "AiryBiPrime" sympy "airybiprime" scipy "" sage "airy_bi_prime"
            maxima "airy_dbi" maple "" other ""),
        look: Look::upright("Bi").upper(Upper::Prime),
        derivative: Some(|[z]| z * of!(AiryBi, z)),
        algebra: Algebra::Companion(|| Companion::slope_of(AiryBi)),
        value: value!(|[z]| value::airy_bi(ValueOrSlope::Slope, z)),
        library: library(Fine(1e4), |[x]| Some(xsf::airy(x)[3])),
        ..airyai()
    }
}

fn family(function: Function, prime: Function) -> Family {
    let [z, ..] = &symbols(PLACEHOLDERS);
    Family::new(&[], DefiningOde::new(0, -z), [], [])
        .one_of(function, [AiryAi, AiryBi], 1 / pi())
        .companion(prime, Vec::new())
}

/// DLMF 9.4, 9.6
pub fn shapes(function: Function, args: &[Expr], near: Near, query: &Query) -> Shapes {
    let z = args.last()?;
    let is_ai = matches!(function, AiryAi | AiryAiPrime);
    let is_slope = matches!(function, AiryAiPrime | AiryBiPrime);
    if near == Near::Zero {
        let part = |thirds: i64, degree: i64| {
            let b = ratio(thirds, 3);
            let series = of!(Hyp0F1, &b, z.clone().powi(3) / 9);
            z.clone().powi(degree) * series / (power(3, &b) * gamma(b))
        };
        let (even, odd) = match is_slope {
            true => (part(5, 2), part(1, 0)),
            false => (part(2, 0), part(4, 1)),
        };
        return formula(if is_ai {
            even - odd
        } else {
            sqrt(3) * (even + odd)
        });
    }
    let unit = (query.sign)(z)?;
    let (y, order) = (unit * z, ratio(1 + i64::from(is_slope), 3));
    let bessel =
        |kind: Function, side: i64| of!(kind, side * &order, ratio(2, 3) * power(&y, ratio(3, 2)));
    let (scale, flip) = match is_slope {
        true => (y.clone(), -1),
        false => (sqrt(&y), 1),
    };
    formula(match (is_ai, unit > 0) {
        (true, true) => flip * scale / (pi() * sqrt(3)) * bessel(BesselK, 1),
        (false, true) => scale / sqrt(3) * (bessel(BesselI, 1) + bessel(BesselI, -1)),
        (true, false) => scale / 3 * (bessel(BesselJ, 1) + flip * bessel(BesselJ, -1)),
        (false, false) => scale / sqrt(3) * (bessel(BesselJ, -1) - flip * bessel(BesselJ, 1)),
    })
}

pub mod value {
    use crate::functions::families::bessel::value::bessel_k;
    use crate::functions::families::confluent::value::hyp0f1_regularised;
    use crate::numeric::{ball::Ball, tier::Tier};

    /// A function, or its derivative.
    #[derive(Clone, Copy)]
    pub enum ValueOrSlope {
        Value,
        Slope,
    }

    pub fn thirds<T: Tier>(count: f64) -> Ball<T> {
        Ball::ratio(count, 3.0)
    }

    /// The two series of DLMF 9.4: Ai is their difference, and Bi is √3 times their sum.
    fn parts<T: Tier>(order: ValueOrSlope, z: &Ball<T>) -> (Ball<T>, Ball<T>) {
        let w = z.powi(3) / 9.0;
        let part = |b: f64| hyp0f1_regularised(&thirds(b), &w) * Ball::exact(3.0).pow(&thirds(-b));
        match order {
            ValueOrSlope::Value => (part(2.0), part(4.0) * z),
            ValueOrSlope::Slope => (part(5.0) * z.square(), part(1.0)),
        }
    }

    pub fn airy_ai<T: Tier>(order: ValueOrSlope, z: &Ball<T>) -> Ball<T> {
        if z.near().re < 2.0 || z.near().arg().abs() > 1.5 {
            let (even, odd) = parts(order, z);
            return even - odd;
        }
        // DLMF 9.6.1, 9.6.2
        let zeta = z * z.sqrt() * thirds(2.0);
        let scaled = match order {
            ValueOrSlope::Value => z.sqrt() * bessel_k(&thirds(1.0), &zeta),
            ValueOrSlope::Slope => -z * bessel_k(&thirds(2.0), &zeta),
        };
        scaled / (Ball::pi() * Ball::exact(3.0).sqrt())
    }

    pub fn airy_bi<T: Tier>(order: ValueOrSlope, z: &Ball<T>) -> Ball<T> {
        let (even, odd) = parts(order, z);
        (even + odd) * Ball::exact(3.0).sqrt()
    }
}
