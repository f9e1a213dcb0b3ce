//! The hypergeometric functions pFq past ₂F₁, for p ≤ q + 1 and q ≤ 6 (DLMF 16.2, 16.3).

use super::kit::*;

macro_rules! entries {
    ($($name:ident $upper:literal $lower:literal,)*) => {$(
        pub const fn $name() -> Entry<{ $upper + $lower + 1 }> {
            series::<$upper, _>()
        }
    )*};
}

entries! {
    hyp0f2 0 2, hyp1f2 1 2, hyp2f2 2 2, hyp3f2 3 2,
    hyp0f3 0 3, hyp1f3 1 3, hyp2f3 2 3, hyp3f3 3 3, hyp4f3 4 3,
    hyp0f4 0 4, hyp1f4 1 4, hyp2f4 2 4, hyp3f4 3 4, hyp4f4 4 4, hyp5f4 5 4,
    hyp0f5 0 5, hyp1f5 1 5, hyp2f5 2 5, hyp3f5 3 5,
    hyp4f5 4 5, hyp5f5 5 5, hyp6f5 6 5,
    hyp0f6 0 6, hyp1f6 1 6, hyp2f6 2 6, hyp3f6 3 6,
    hyp4f6 4 6, hyp5f6 5 6, hyp6f6 6 6, hyp7f6 7 6,
}

/// The entry of those with P upper parameters.
const fn series<const P: usize, const N: usize>() -> Entry<N> {
    Entry {
        title: "generalized hypergeometric function",
        dlmf: "16.2",
        signature: Plain("a, b1, b2, x"),
        convention: "likewise `hyp2f3` and any pFq with p ≤ q + 1 and q ≤ 6, also as `hyper([a], [b1, b2], x)`",
        names: names!(mathematica "" sympy "" scipy "" sage "" maxima "" maple "" other ""),
        variants: &[],
        look: Look::series(P, N - P - 1),
        mathematica: Written(written::<P, N>),
        sympy: Written(written::<P, N>),
        derivative: Some(|args| Pfq::new(P, args).derivative()),
        algebra: Algebra::Derived {
            rule: |args, probe| Pfq::new(P, args).rule(probe),
            kin: &[],
        },
        singular: |args, integer| {
            let Pfq { upper, lower, z } = Pfq::new(P, args);
            let ends = upper.iter().any(|a| is_natural(&-a, integer));
            unless(ends || upper.len() <= lower.len(), z - 1)
        },
        poles: |args, _| Pfq::new(P, args).lower.to_vec(),
        vanishing: nowhere,
        parity: None,
        value: value!(|args| {
            let Pfq { upper, lower, z } = Pfq::new(P, args);
            value::hypergeometric(upper, lower, z)
        }),
        library: None,
    }
}

fn written<const P: usize, const N: usize>(args: &[Expr; N], target: &dyn Exporter) -> Expr {
    let Pfq { upper, lower, z } = Pfq::new(P, args);
    target.hypergeometric(upper, lower, z.clone())
}

/// (p, q), if the function is pFq.
pub fn series_shape(function: Function) -> Option<(usize, usize)> {
    match function.look().font {
        Font::Series(upper, lower) => Some((upper, lower)),
        _ => None,
    }
}

/// The function with so many upper and lower parameters.
pub fn pfq(upper: usize, lower: usize) -> Option<Function> {
    let mut all = Function::ALL.iter().copied();
    all.find(|&function| series_shape(function) == Some((upper, lower)))
}

/// The call with these parameters, if there is such a function.
pub fn hypergeometric(upper: &[Expr], lower: &[Expr], z: &Expr) -> Option<Expr> {
    Some(match (upper, lower) {
        ([], []) => exp(z),
        ([a], []) => power(1 - z, -a),
        // DLMF 13.6.21
        ([a, b], []) => power(-1 / z, a) * of!(HyperU, a, 1 + a - b, -1 / z),
        _ => Expr::Call(
            pfq(upper.len(), lower.len())?,
            [upper, lower, &list![z]].concat(),
        ),
    })
}

struct Pfq<'a, T> {
    upper: &'a [T],
    lower: &'a [T],
    z: &'a T,
}

impl<'a, T> Pfq<'a, T> {
    fn new<const N: usize>(upper: usize, args: &'a [T; N]) -> Self {
        let (upper, lower) = args[..N - 1].split_at(upper);
        Self {
            upper,
            lower,
            z: &args[N - 1],
        }
    }
}

impl Pfq<'_, Expr> {
    /// The quotient of the terms k + 1 and k, without z/(k + 1).
    fn quotient(&self, k: i64) -> Expr {
        let product = |all: &[Expr]| Expr::product(all.iter().map(|a| a + k));
        product(self.upper) / product(self.lower)
    }

    /// DLMF 16.3.1
    fn derivative(&self) -> Expr {
        let raised = |all: &[Expr]| all.iter().map(|a| a + 1).collect::<Vec<_>>();
        let next = hypergeometric(&raised(self.upper), &raised(self.lower), self.z);
        Expr::product([self.quotient(0)].into_iter().chain(next))
    }

    /// An upper parameter that a lower one exceeds by `gap`, and the function without the two.
    fn without_pair(&self, gap: i64, probe: &Probe) -> Option<(&Expr, Expr)> {
        let mut pairs =
            (0..self.upper.len()).flat_map(|i| (0..self.lower.len()).map(move |j| (i, j)));
        let (i, j) = pairs
            .find(|&(i, j)| (probe.integer)(&(&self.lower[j] - &self.upper[i])) == Some(gap))?;
        let without = |all: &[Expr], k: usize| [&all[..k], &all[k + 1..]].concat();
        let rest = hypergeometric(&without(self.upper, i), &without(self.lower, j), self.z)?;
        Some((&self.upper[i], rest))
    }

    fn rule(&self, probe: &Probe) -> Rule {
        const LONGEST_POLYNOMIAL: i64 = 40;
        if self.z.is_zero() {
            return Rule::Equals(1.into());
        }
        let degrees = self.upper.iter().filter_map(|a| (probe.integer)(&-a));
        if let Some(degree) = degrees
            .filter(|n| (0..=LONGEST_POLYNOMIAL).contains(n))
            .min()
        {
            let nested = |tail: Expr, k: i64| 1 + self.quotient(k) * self.z * tail / (k + 1);
            return Rule::Equals((0..degree).rev().fold(1.into(), nested));
        }
        if let Some((_, rest)) = self.without_pair(0, probe) {
            return Rule::Equals(rest);
        }
        // DLMF 11.9.3. Both sides are even in x.
        if let ([a], [b, c]) = (self.upper, self.lower)
            && a.is_one()
        {
            let (x, mu) = (&root_up_to_sign(&(-4 * self.z)), &(b + c - 3));
            return Rule::Equals(
                4 * (b - 1) * (c - 1) * power(x, -mu - 1) * of!(LommelS1, mu, c - b, x),
            );
        }
        // z F′ + a F turns (a)ₖ/(a + 1)ₖ into a.
        if let Some((a, rest)) = self.without_pair(1, probe) {
            return Rule::Slope {
                rate: -a / self.z,
                rest: a * rest / self.z,
            };
        }
        Rule::Free
    }
}

/// The upper and the lower parameters of a pFq.
pub fn upper_and_lower(function: Function, args: &[Expr]) -> Option<[&[Expr]; 2]> {
    let (count, _) = series_shape(function)?;
    let (upper, lower) = args.split_last()?.1.split_at_checked(count)?;
    Some([upper, lower])
}

/// A pFq past ₂F₁.
pub fn is_generalized_series(node: &Expr) -> bool {
    matches!(node, Expr::Call(function, _) if series_shape(*function).is_some_and(|(_, q)| q > 1))
}

/// A series that ends, written out.
fn polynomial([upper, lower]: [&[Expr]; 2], z: &Expr, query: &Query) -> Option<Expr> {
    let ends = upper.iter().filter_map(query.integer).filter(|a| *a <= 0);
    let degree = Some(-ends.max()?).filter(|n| *n <= crate::limits::ORDER_SHIFT)?;
    let mut terms = vec![Expr::int(1)];
    let mut coefficient = Expr::int(1);
    for k in 0..degree {
        let rising = |list: &[Expr]| Expr::product(list.iter().map(|a| a + k));
        coefficient = coefficient * rising(upper) / rising(lower) / (k + 1);
        terms.push(&coefficient * z.clone().powi(k + 1));
    }
    Some(Expr::sum(terms))
}

/// DLMF 16.2.1, 16.5.1, 16.8.9
pub fn shapes(function: Function, args: &[Expr], near: Near, query: &Query) -> Shapes {
    let ([upper, lower], z) = (upper_and_lower(function, args)?, args.last()?);
    if let Some(polynomial) = polynomial([upper, lower], z, query) {
        return formula(polynomial);
    }
    if lower.iter().any(|b| query.is_pole(b)) {
        return None;
    }
    let degree = || upper.iter().map(|a| -a).find(|n| (query.is_whole)(n));
    let gammas = |list: &[Expr]| Expr::product(list.iter().map(gamma));
    let shape = match near {
        Near::MinusOne => return None,
        Near::One => {
            let excess = Expr::sum(lower.iter().cloned().chain(upper.iter().map(|a| -a)));
            query.positive(&excess)?;
            let [w, log] = [1 - z, of!(Log, 1 - z)];
            Shape::Bounded {
                value: hypergeometric(upper, lower, &1.into())?,
                order: (power(&w, excess) + w) * log,
            }
        }
        Near::Infinity if let Some(degree) = degree() => Shape::Bounded {
            value: 0.into(),
            order: power((query.sign)(z)? * z, degree),
        },
        Near::Infinity | Near::HalfLine if degree().is_none() && !query.is_positive(z)? => {
            let (above, below) = ([list![0], upper.to_vec()], [list![], lower.to_vec()]);
            barnes(gammas(lower) / gammas(upper), above, below, -z)
        }
        Near::Infinity => return None,
        Near::Zero | Near::HalfLine => Shape::Series {
            upper: upper.to_vec(),
            lower: lower.to_vec(),
            argument: z.clone(),
        },
    };
    Some(vec![shape])
}

/// A series that ends, has a parameter both above and below, or is one of the classical ones.
pub fn special_value(function: Function, args: &[Expr], query: &Query) -> Option<Expr> {
    let ([upper, lower], z) = (upper_and_lower(function, args)?, args.last()?);
    if query.is_zero(z) {
        return Some(1.into());
    }
    let cancelled = || {
        let twin = |a: &Expr| lower.iter().position(|b| query.is_zero(&(a - b)));
        let (i, j) = (upper.iter().enumerate()).find_map(|(i, a)| Some((i, twin(a)?)))?;
        let without = |list: &[Expr], at: usize| [&list[..at], &list[at + 1..]].concat();
        hypergeometric(&without(upper, i), &without(lower, j), z)
    };
    let classical = || match (upper, lower) {
        ([a, b, c], [d, e]) if query.is_zero(&(z - 1)) => {
            let mut orders = rotations([a, b, c]).flat_map(|it| [(it, [d, e]), (it, [e, d])]);
            orders.find_map(|(upper, lower)| sum_at_one(upper, lower, query))
        }
        ([a, b], [c, d, e]) => bessel_product([a, b], [c, d, e], z, query),
        // Each step brings a nearer to a lower parameter, until the two cancel.
        ([a], [c, d])
            if [c, d]
                .iter()
                .any(|it| matches!((query.integer)(&(a - *it)), Some(1..=3))) =>
        {
            let next = of!(function, a, c + 1, d + 1, z);
            Some(of!(function, a - 1, c, d, z) + z * next / (c * d))
        }
        ([a], [c, d]) => [a + half(), a - half()]
            .iter()
            .find_map(|b| bessel_product([a, b], [b, c, d], z, query)),
        _ => None,
    };
    (polynomial([upper, lower], z, query).or_else(cancelled)).or_else(classical)
}

fn rotations<T: Copy>([a, b, c]: [T; 3]) -> impl Iterator<Item = [T; 3]> {
    [[a, b, c], [b, c, a], [c, a, b]].into_iter()
}

/// The sums of Dixon, Watson and Whipple (DLMF 16.4.4, 16.4.6, 16.4.7).
fn sum_at_one([a, b, c]: [&Expr; 3], [d, e]: [&Expr; 2], query: &Query) -> Option<Expr> {
    let holds = |gaps: [Expr; 2]| gaps.iter().all(|gap| query.is_zero(gap));
    let (factor, above, below) = if holds([a - b + 1 - d, a - c + 1 - e]) {
        let h = &(a / 2 + 1);
        (
            1.into(),
            list![h, d, e, h - b - c],
            list![a + 1, h - b, h - c, d - c],
        )
    } else if holds([a + b + 1 - 2 * d, 2 * c - e]) {
        let [f, g] = &[a, b].map(|it| (it + 1) / 2);
        let below = list![f, g, c + 1 - f, c + 1 - g];
        (sqrt(pi()), list![c + half(), d, c + 1 - d], below)
    } else if holds([a + b - 1, d + e - 2 * c - 1]) {
        let below = list![(a + d) / 2, (a + e) / 2, (b + d) / 2, (b + e) / 2];
        (pi() * power(2, 1 - 2 * c), list![d, e], below)
    } else {
        return None;
    };
    query.positive(&(d + e - a - b - c))?;
    let gammas = |list: Vec<Expr>| Expr::product(list.into_iter().map(gamma));
    (!above.iter().any(|it| query.is_pole(it))).then(|| factor * gammas(above) / gammas(below))
}

/// J_μ J_ν or I_μ I_ν (DLMF 10.8.3, 10.31.3).
fn bessel_product([a, b]: [&Expr; 2], lower: [&Expr; 3], z: &Expr, query: &Query) -> Option<Expr> {
    let sum = &(a + b - half());
    let is_pair = [1, -1]
        .iter()
        .any(|unit| query.is_zero(&(2 * (a - b) - *unit)));
    let [c, d, _] = rotations(lower).find(|[c, d, e]| {
        is_pair && query.is_zero(&(*e - sum)) && query.is_zero(&(*c + *d - 1 - sum))
    })?;
    let (kind, root) = match query.is_positive(z)? {
        true => (BesselI, sqrt(z)),
        false => (BesselJ, sqrt(-z)),
    };
    let part = |c: &Expr| gamma(c) * power(&root / 2, 1 - c) * of!(kind, c - 1, &root);
    Some(part(c) * part(d))
}

pub mod value {
    use crate::budget;
    use crate::numeric::continuation::continued;
    use crate::numeric::series::{degree, series};
    use crate::numeric::size::Size;
    use crate::numeric::{ball::Ball, tier::Tier};

    pub fn hypergeometric<T: Tier>(upper: &[Ball<T>], lower: &[Ball<T>], z: &Ball<T>) -> Ball<T> {
        let (upper, lower): (Vec<_>, Vec<_>) = (upper.iter().collect(), lower.iter().collect());
        let ends = degree(&upper).or(degree(&lower)).is_some();
        if ends || upper.len() <= lower.len() || z.near().norm() < 0.85 {
            series(&upper, &lower, z)
        } else if (1.0 - z).may_be_zero() {
            at_one(&upper, &lower, z)
        } else {
            continued(&upper, &lower, z).unwrap_or_else(Ball::out_of_reach)
        }
    }

    /// The sum of n terms is S + n⁻ˢ (c₀ + c₁/n + …), with s = Σ b − Σ a. So the mth difference of
    /// n^(s+m−1) times that sum is S times the same difference of the power alone.
    fn at_one<T: Tier>(upper: &[&Ball<T>], lower: &[&Ball<T>], z: &Ball<T>) -> Ball<T> {
        let total = |all: &[&Ball<T>]| all.iter().fold(Ball::exact(0.0), |sum, &a| sum + a);
        let excess = total(lower) - total(upper);
        if excess.near().re <= 0.0 || excess.real_part().may_be_zero() {
            return Ball::undefined();
        }
        let size: f64 = upper.iter().chain(lower).map(|a| a.near().norm()).sum();
        let (order, start) = (
            (T::bits() / 8.0) as usize,
            (T::bits() / 4.0 + 4.0 * size) as usize,
        );
        if start > 100_000 {
            return Ball::out_of_reach();
        }
        let (mut term, mut sums) = (Ball::exact(1.0), vec![Ball::exact(0.0)]);
        for n in 0..start + order {
            budget::spend(5);
            let k = n as f64;
            sums.push(&sums[n] + &term);
            term = upper.iter().fold(term, |term, &a| term * (a + k));
            term = lower
                .iter()
                .fold(term / (k + 1.0), |term, &b| term / (b + k));
        }
        let extrapolated = |order: usize| {
            let (mut binomial, mut above, mut below) =
                (Ball::exact(1.0), Ball::exact(0.0), Ball::exact(0.0));
            for (j, sum) in sums[start..=start + order].iter().enumerate() {
                let n = Ball::ratio((start + j) as f64, start as f64);
                let weight = &binomial * n.pow(&(&excess + (order as f64 - 1.0)));
                (above, below) = (above + &weight * sum, below + weight);
                binomial = binomial * (j as f64 - order as f64) / (j as f64 + 1.0);
            }
            above / below
        };
        let (value, distance) = (extrapolated(order), (1.0 - z).bound().log2());
        let error = (&value - extrapolated(order - 1)).bound();
        value.widen(error + Size::from_log2(distance * excess.near().re.min(0.9)))
    }
}
