//! Derivatives of trees, term by term and without simplifying.
//!
//! No rule divides by a parameter where the function itself is defined.

use super::{Expr, Function, Symbol};
use crate::budget;

/// d`expr`/d`var`. A derivative of Γ, or with respect to an order or a degree, stays a
/// `Derivative` node.
fn derivative(expr: &Expr, var: &Symbol) -> Expr {
    budget::spend(20);
    if !expr.depends_on(var) {
        return Expr::int(0);
    }
    match expr {
        Expr::Number(_) | Expr::Pi => Expr::int(0),
        Expr::Symbol(_) => Expr::int(1),
        Expr::Unknown(name, primes) => Expr::Unknown(name.clone(), primes.saturating_add(1)),
        Expr::Sum(terms) => Expr::sum(terms.iter().map(|term| derivative(term, var))),
        Expr::Product(factors) => {
            let varying = (0..factors.len()).filter(|&i| factors[i].depends_on(var));
            Expr::sum(varying.map(|i| {
                budget::spend(20 * factors.len());
                let mut term = factors.clone();
                term[i] = derivative(&factors[i], var);
                Expr::product(term)
            }))
        }
        Expr::Power(base, exponent) => {
            let (base, exponent) = (&**base, &**exponent);
            let by_base = || exponent * base.clone().pow(exponent - 1) * derivative(base, var);
            let by_exponent =
                || expr * Function::Log.of([base.clone()]) * derivative(exponent, var);
            let by_base = base.depends_on(var).then(by_base);
            let by_exponent = exponent.depends_on(var).then(by_exponent);
            Expr::sum(by_base.into_iter().chain(by_exponent))
        }
        Expr::Call(function, args) => match args.split_last() {
            Some((z, parameters)) if !parameters.iter().any(|p| p.depends_on(var)) => {
                match slope(*function, parameters, z) {
                    Some(slope) => slope * derivative(z, var),
                    None => expr.clone().diff(var),
                }
            }
            _ => expr.clone().diff(var),
        },
        Expr::Derivative(..) => match expand_derivatives(expr) {
            unexpanded @ Expr::Derivative(..) => unexpanded.diff(var),
            expanded => derivative(&expanded, var),
        },
    }
}

/// Carries out every `diff` that has a rule.
pub fn expand_derivatives(expr: &Expr) -> Expr {
    match expr {
        Expr::Derivative(body, var) => match expand_derivatives(body) {
            unexpanded @ Expr::Derivative(..) if unexpanded.depends_on(var) => unexpanded.diff(var),
            expanded => derivative(&expanded, var),
        },
        node => node.map(expand_derivatives),
    }
}

/// The derivative with respect to the argument `z`.
fn slope(function: Function, parameters: &[Expr], z: &Expr) -> Option<Expr> {
    use Function::*;
    let call = |f: Function, parameters: &[Expr]| {
        Expr::Call(f, parameters.iter().chain([z]).cloned().collect())
    };
    let at = |parameters: &[Expr]| call(function, parameters);
    let same = at(parameters);
    let half = Expr::ratio(1, 2);
    Some(match (function, parameters) {
        (_, []) => return slope_without_parameters(function, z),
        // DLMF 10.6.1, 10.29.1
        (BesselJ | BesselY, [nu]) => (at(&[nu - 1]) - at(&[nu + 1])) / 2,
        (BesselI, [nu]) => (at(&[nu - 1]) + at(&[nu + 1])) / 2,
        (BesselK, [nu]) => (at(&[nu - 1]) + at(&[nu + 1])) / -2,
        // DLMF 11.4.27, 11.4.29
        (StruveH | StruveL, [nu]) => at(&[nu - 1]) - nu * same / z,
        // Lowering μ could meet a pole of s, so it is raised with DLMF 11.9.1.
        (LommelS1, [mu, nu]) => {
            (z.clone().pow(mu.clone()) - at(&[mu + 1, nu - 1])) / (mu - nu + 1) - nu * same / z
        }
        (LommelS2, [mu, nu]) => (mu + nu - 1) * at(&[mu - 1, nu - 1]) - nu * same / z,
        // DLMF 14.10.4, which holds for x > 1 too
        (LegendreP | LegendreQ, [nu, mu]) => {
            ((mu - nu - 1) * at(&[nu + 1, mu.clone()]) + (nu + 1) * z * same)
                / (1 - z.clone().powi(2))
        }
        // DLMF 16.3.1, 13.3.22
        (Hyp0F1, [b]) => at(&[b + 1]) / b,
        (Hyp1F1, [a, b]) => a * at(&[a + 1, b + 1]) / b,
        (Hyp2F1, [a, b, c]) => a * b * at(&[a + 1, b + 1, c + 1]) / c,
        (HyperU, [a, b]) => -a * at(&[a + 1, b + 1]),
        // DLMF 13.15.20, 13.15.26
        (WhittakerM, [kappa, mu]) => {
            ((z / 2 - kappa) * same + (kappa + mu + half) * at(&[kappa + 1, mu.clone()])) / z
        }
        (WhittakerW, [kappa, mu]) => ((z / 2 - kappa) * same - at(&[kappa + 1, mu.clone()])) / z,
        // DLMF 12.8
        (ParabolicD, [nu]) => z * same / 2 - at(&[nu + 1]),
        (ParabolicU, [a]) => z * same / 2 - at(&[a - 1]),
        (ParabolicV, [a]) => at(&[a + 1]) - z * same / 2,
        // DLMF 18.9
        (Hermite, [n]) => 2 * n * at(&[n - 1]),
        (Laguerre, [n, alpha]) => -at(&[n - 1, alpha + 1]),
        (ChebyshevT, [n]) => n * call(ChebyshevU, &[n - 1]),
        (ChebyshevU, [n]) => {
            ((n + 1) * call(ChebyshevT, &[n + 1]) - z * same) / (z.clone().powi(2) - 1)
        }
        (Gegenbauer | Jacobi, [n, ..]) if n.is_zero() => Expr::int(0),
        (Gegenbauer, [n, lambda]) => 2 * lambda * at(&[n - 1, lambda + 1]),
        (Jacobi, [n, a, b]) => (n + a + b + 1) * at(&[n - 1, a + 1, b + 1]) / 2,
        _ => return None,
    })
}

fn slope_without_parameters(function: Function, z: &Expr) -> Option<Expr> {
    use Function::*;
    let of = |f: Function| f.of([z.clone()]);
    let square = || z.clone().powi(2);
    let over_root = |radicand: Expr| radicand.pow(Expr::ratio(-1, 2));
    let bell = |exponent: Expr| 2 * Exp.of([exponent]) * over_root(Expr::Pi);
    Some(match function {
        Exp => of(Exp),
        Log => 1 / z,
        Abs => z / of(Abs),
        Sin => of(Cos),
        Cos => -of(Sin),
        Tan => of(Sec).powi(2),
        Cot => -of(Csc).powi(2),
        Sec => of(Sec) * of(Tan),
        Csc => -of(Csc) * of(Cot),
        Sinh => of(Cosh),
        Cosh => of(Sinh),
        Tanh => of(Sech).powi(2),
        Coth => -of(Csch).powi(2),
        Sech => -of(Sech) * of(Tanh),
        Csch => -of(Csch) * of(Coth),
        Asin => over_root(1 - square()),
        Acos => -over_root(1 - square()),
        Atan => 1 / (1 + square()),
        Acot => -1 / (1 + square()),
        Asec => over_root(1 - 1 / square()) / square(),
        Acsc => -over_root(1 - 1 / square()) / square(),
        Asinh => over_root(1 + square()),
        Acosh => over_root(z - 1) * over_root(z + 1),
        Atanh | Acoth => 1 / (1 - square()),
        Erf => bell(-square()),
        Erfc => -bell(-square()),
        Erfi => bell(square()),
        Ei => of(Exp) / z,
        Si => of(Sin) / z,
        Ci => of(Cos) / z,
        Shi => of(Sinh) / z,
        Chi => of(Cosh) / z,
        AiryAi => of(AiryAiPrime),
        AiryBi => of(AiryBiPrime),
        ScorerGi => of(ScorerGiPrime),
        ScorerHi => of(ScorerHiPrime),
        AiryAiPrime => z * of(AiryAi),
        AiryBiPrime => z * of(AiryBi),
        // DLMF 9.12.1
        ScorerGiPrime => z * of(ScorerGi) - 1 / Expr::Pi,
        ScorerHiPrime => z * of(ScorerHi) + 1 / Expr::Pi,
        // DLMF 19.4.1, 19.4.2
        EllipticK => (of(EllipticE) / (1 - square()) - of(EllipticK)) / z,
        EllipticE => (of(EllipticE) - of(EllipticK)) / z,
        _ => return None,
    })
}
