//! Whittaker's functions: e^(−z/2) z^(½+μ) times ₁F₁ or U of (½ + μ − κ, 1 + 2μ) (DLMF 13.14).

use super::confluent::value::{kummer_m, kummer_u};
use super::confluent::{kummer, tricomi};
use super::kit::*;
use crate::formula::{Samples, Symbol};

pub const fn whitm() -> Entry<3> {
    Entry {
        title: "Whittaker function M",
        dlmf: "13.14",
        signature: Plain("kappa, mu, x"),
        convention: "",
        names: names!(mathematica "WhittakerM" sympy "" scipy "" sage ""
            maxima "%m" maple "WhittakerM" other ""),
        variants: &[],
        look: Look::letter("M").lower(2),
        mathematica: Same,
        sympy: Written(|[kappa, mu, z], _| {
            gauge(mu, z) * of!(Hyp1F1, mu - kappa + half(), 2 * mu + 1, z)
        }),
        derivative: Some(|[kappa, mu, z]| {
            // DLMF 13.15.20
            let next = (kappa + mu + half()) * of!(WhittakerM, kappa + 1, mu, z);
            ((z / 2 - kappa) * of!(WhittakerM, kappa, mu, z) + next) / z
        }),
        algebra: Algebra::Family(|| {
            let [kappa, mu, z] = &symbols(["kappa", "mu", "z"]);
            family(WhittakerM, kummer()).with(Partner::new(
                WhittakerM,
                list![kappa, -mu, z],
                -2 * mu,
            ))
        }),
        singular: at_zero,
        poles: |[_, mu, _], _| list![1 + 2 * mu],
        vanishing: nowhere,
        parity: None,
        value: value!(|[kappa, mu, z]| value::whittaker(kummer_m, kappa, mu, z)),
        library: None,
    }
}

pub const fn whitw() -> Entry<3> {
    Entry {
        title: "Whittaker function W",
        names: names!(mathematica "WhittakerW" sympy "" scipy "" sage ""
            maxima "%w" maple "WhittakerW" other ""),
        look: Look::letter("W").lower(2),
        sympy: Written(|[kappa, mu, z], target| {
            let lower = [half() + mu, half() - mu];
            exp(z / 2) * target.meijer([&[], &[1 - kappa], &lower, &[]], z.clone())
        }),
        derivative: Some(|[kappa, mu, z]| {
            // DLMF 13.15.26
            ((z / 2 - kappa) * of!(WhittakerW, kappa, mu, z) - of!(WhittakerW, kappa + 1, mu, z))
                / z
        }),
        algebra: Algebra::Family(|| {
            let [kappa, mu] = symbols(["kappa", "mu"]);
            family(WhittakerW, tricomi()).symmetric(list![kappa, -mu])
        }),
        poles: nowhere,
        value: value!(|[kappa, mu, z]| value::whittaker(kummer_u, kappa, mu, z)),
        ..whitm()
    }
}

fn gauge(mu: &Expr, z: &Expr) -> Expr {
    exp(-z / 2) * power(z, mu + half())
}

/// The recurrences of the `plain` function carry over.
fn family(function: Function, plain: Family) -> Family {
    let [z, f, d] = &symbols(PLACEHOLDERS);
    let [kappa, mu] = &symbols(["kappa", "mu"]);
    let (a, b) = (half() + mu - kappa, 1 + 2 * mu);
    let q = kappa / z + (Expr::ratio(1, 4) - mu * mu) / (z * z) - Expr::ratio(1, 4);
    let wronskian = -gamma(&b) / gamma(&a);
    let polynomial = origin([Natural(-&a)], list![half() + mu, mu], gauge(mu, z));
    let slope = d + (half() - (half() + mu) / z) * f;
    let names: Samples = [("a", a), ("b", b), ("D", slope)]
        .map(|(name, value)| (Symbol::new(name), value))
        .into();
    let carried = |Recurrence { halves, value }| {
        let by_mu = halves[1] / 2;
        Recurrence {
            halves: vec![by_mu - halves[0], by_mu],
            value: power(z, ratio(by_mu, 2)) * value.substitute(&names),
        }
    };
    let recurrences: Vec<_> = plain.recurrences.into_iter().map(carried).collect();
    Family::new(
        &["kappa", "mu"],
        DefiningOde::new(0, q),
        recurrences,
        [polynomial],
    )
    .one_of(function, [WhittakerM, WhittakerW], wronskian)
}

/// DLMF 13.14.2, 13.14.3
pub fn shapes(function: Function, args: &[Expr], _: Near, _: &Query) -> Shapes {
    let [kappa, mu, z] = args else { return None };
    let kind = if function == WhittakerM {
        Hyp1F1
    } else {
        HyperU
    };
    let kummer = of!(kind, mu - kappa + half(), 2 * mu + 1, z);
    formula(exp(z / -2) * power(z, mu + half()) * kummer)
}

pub mod value {
    use crate::numeric::{ball::Ball, tier::Tier};

    /// Whittaker's M or W, from Kummer's M or U (DLMF 13.14.2, 13.14.3).
    pub fn whittaker<T: Tier>(
        kummer: impl Fn(&Ball<T>, &Ball<T>, &Ball<T>) -> Ball<T>,
        kappa: &Ball<T>,
        mu: &Ball<T>,
        z: &Ball<T>,
    ) -> Ball<T> {
        let power = mu + 0.5;
        if z.is_zero() && mu.near().re.abs() < 0.5 {
            return z.clone();
        }
        (z * -0.5).exp() * z.pow(&power) * kummer(&(&power - kappa), &(&power * 2.0), z)
    }
}
