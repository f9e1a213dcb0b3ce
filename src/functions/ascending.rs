//! The functions that are hypergeometric series at 0, times powers and perhaps beside a logarithm.
//!
//! Each formula holds for the principal branches, wherever its parts have a value. For most
//! functions that is their family's shape at 0. The others have a kernel there, or a shape that
//! depends on a sign, and are written out here.

use super::families::generalized::hypergeometric;
use super::shape::{Near, Query, Shape, shapes};
use crate::formula::Expr;
use crate::formula::Function::{self, *};

/// Its formula in pFq, or in functions that have one. `is_positive` may assume what it affirms.
pub fn ascending(
    function: Function,
    args: &[Expr],
    is_positive: &dyn Fn(&Expr) -> bool,
) -> Option<Expr> {
    let (z, parameters) = args.split_last()?;
    let (r, pi) = (Expr::ratio, &Expr::Pi);
    let (one, two) = (&r(1, 1), &r(2, 1));
    let gamma = |it: Expr| Gamma.of([it]);
    let series = |upper: &[&Expr], lower: &[&Expr], w: Expr| {
        let owned = |all: &[&Expr]| Vec::from_iter(all.iter().copied().cloned());
        hypergeometric(&owned(upper), &owned(lower), &w)
    };
    Some(match (function, parameters) {
        (BesselJ | BesselI | AiryAi | AiryBi | AiryAiPrime | AiryBiPrime, _)
        | (StruveH | StruveL | LommelS1 | EllipticK | EllipticE | WhittakerM | Laguerre, _)
        | (Erf | Erfi | FresnelS | FresnelC | Si | Shi | Polylog, _)
        | (Atan | Atanh | Asin | Asinh, _) => series_of_family(function, args)?,
        // DLMF 10.2.3, 10.27.4
        (BesselY, [nu]) => {
            let [plus, minus] = [nu.clone(), -nu].map(|nu| BesselJ.of([nu, z.clone()]));
            (plus * Cos.of([nu * pi]) - minus) / Sin.of([nu * pi])
        }
        (BesselK, [nu]) => {
            let [plus, minus] = [nu.clone(), -nu].map(|nu| BesselI.of([nu, z.clone()]));
            pi * (minus - plus) / (2 * Sin.of([nu * pi]))
        }
        (Erfc, []) => 1 - Erf.of([z.clone()]),
        // DLMF 6.6.1, 6.6.6
        (Ci | Chi, []) => {
            let w = z.clone().powi(2) / if function == Chi { 4 } else { -4 };
            let sum = series(&[one, one], &[&r(3, 2), two, two], w.clone())?;
            EulerGamma.of([]) + Log.of([z.clone()]) + w * sum
        }
        (Ei, []) => {
            let size = [z.clone(), -z].into_iter().find(is_positive)?;
            EulerGamma.of([]) + Log.of([size]) + z * series(&[one, one], &[two, two], z.clone())?
        }
        // DLMF 8.5.1
        (UpperGamma, [a]) => {
            gamma(a.clone()) - z.clone().pow(a.clone()) / a * series(&[a], &[&(a + 1)], -z)?
        }
        // DLMF 13.2.42, 14.3.1, 18.5.7
        (HyperU, [a, b]) => {
            let first = gamma(1 - b) / gamma(a - b + 1) * series(&[a], &[b], z.clone())?;
            let second = series(&[&(a - b + 1)], &[&(2 - b)], z.clone())?;
            first + gamma(b - 1) / gamma(a.clone()) * z.clone().pow(1 - b) * second
        }
        (LegendreP, [nu, mu]) if mu.is_zero() => series(&[&-nu, &(nu + 1)], &[one], (1 - z) / 2)?,
        (Jacobi, [n, a, b]) => {
            let sum = series(&[&-n, &(n + a + b + 1)], &[&(a + 1)], (1 - z) / 2)?;
            gamma(n + a + 1) / (gamma(n + 1) * gamma(a + 1)) * sum
        }
        _ => return None,
    })
}

/// The query knows no sign and no pole, so the family gives its general formula.
fn series_of_family(function: Function, args: &[Expr]) -> Option<Expr> {
    let query = Query {
        sign: &|_| None,
        integer: &|it| it.as_whole().filter(|n| *n > 0),
        is_whole: &|_| false,
    };
    match shapes(function, args, Near::Zero, &query)
        .into_iter()
        .next()?
    {
        Shape::Formula(series) => Some(series),
        _ => None,
    }
}

/// Whether it is a call whose formula is the small difference of two series that grow exponentially.
pub fn is_recessive(node: &Expr) -> bool {
    matches!(node, Expr::Call(AiryAi | AiryAiPrime | BesselK | HyperU, _))
}
