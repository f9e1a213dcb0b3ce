//! pFq with p = q + 1 by Taylor steps of its differential equation, from near 0 and around 1.
//!
//! They serve where no series converges fast, and where large parameters make the series cancel.

use num_complex::Complex64;

use super::series::series;
use super::size::Size;
use super::{ball::Ball, tier::Tier};
use crate::budget;

/// The most Taylor steps along one path.
const STEPS: usize = 600;

/// The equation is P(θ) F = z Q(θ) F, with θ = z d/dz (DLMF 16.8.3). The path reaches the cut from
/// below. Nothing if it is too long, or if the series at z is as good.
pub fn continued<T: Tier>(upper: &[&Ball<T>], lower: &[&Ball<T>], z: &Ball<T>) -> Option<Ball<T>> {
    let p = coefficients(lower.iter().map(|&b| b - 1.0).chain([Ball::exact(0.0)]));
    let q = coefficients(upper.iter().map(|&a| a.clone()));
    let end = z.near();
    let side = if end.im > 0.0 { 1.0 } else { -1.0 };
    let mut detour =
        (end.re > 1.0 && end.im.abs() < end.re).then(|| Complex64::new(1.0, 0.8 * side));
    let heading = detour.unwrap_or(end);
    // Doubles start so near to 0 that the terms of the series fall from the first.
    let above: f64 = upper.iter().map(|a| a.near().norm()).product();
    let below: f64 = lower.iter().map(|b| b.near().norm().max(1.0)).product();
    let start = if T::FIXED {
        (below / above).min(0.5)
    } else {
        0.6
    };
    if end.norm() <= start {
        return None;
    }
    let mut at = heading * (start / heading.norm());
    let mut jet = initial_jet(upper, lower, &Ball::exact(at));
    for _ in 0..STEPS {
        let length = step_length(&p, &q, at);
        let way = detour.unwrap_or(end) - at;
        let arrived = way.norm() <= length;
        let next = at
            + if arrived {
                way
            } else {
                way * (length / way.norm())
            };
        let done = arrived && detour.take().is_none();
        let step = if done { z.clone() } else { Ball::exact(next) } - Ball::exact(at);
        // Errors would grow with every term of a step, so each step starts from exact unit vectors.
        let mut moved = vec![Ball::exact(0.0); jet.len()];
        for (position, weight) in jet.iter().enumerate() {
            let unit = (0..jet.len()).map(|j| Ball::exact(f64::from(j == position)));
            let column = taylor_step(&p, &q, &Ball::exact(at), &step, unit.collect());
            moved = moved
                .into_iter()
                .zip(column)
                .map(|(sum, entry)| sum + entry * weight)
                .collect();
        }
        jet = moved;
        if done || !jet[0].is_finite() {
            return Some(jet.swap_remove(0));
        }
        at = next;
    }
    None
}

/// The coefficients of Π (θ + root) but the leading one, from the constant term up.
fn coefficients<T: Tier>(roots: impl Iterator<Item = Ball<T>>) -> Vec<Ball<T>> {
    roots.fold(Vec::new(), |mut all, root| {
        all.push(Ball::exact(1.0));
        let below = std::iter::once(Ball::exact(0.0)).chain(all.clone());
        all.iter()
            .zip(below)
            .map(|(own, below)| own * &root + below)
            .collect()
    })
}

/// A step is a part of the way to the nearest singular point. In doubles, which cannot afford to
/// cancel, it is shorter where the solutions grow fast, at a rate that the roots of z Q − P bound.
fn step_length<T: Tier>(p: &[Ball<T>], q: &[Ball<T>], at: Complex64) -> f64 {
    let distance = at.norm().min((1.0 - at).norm());
    if !T::FIXED {
        return distance / 2.5;
    }
    let root = |((p, q), degree): ((&Ball<T>, &Ball<T>), usize)| {
        ((at * q.near() - p.near()) / (1.0 - at))
            .norm()
            .powf(1.0 / degree as f64)
    };
    let roots = p.iter().zip(q).zip((1..=p.len()).rev()).map(root);
    let rate = roots.sum::<f64>() / at.norm();
    (2.0 / rate).min(distance / 2.5)
}

/// F, θF, …, θ^q F. A factor k + 1 in a series is one more pair of parameters (2; 1).
fn initial_jet<T: Tier>(upper: &[&Ball<T>], lower: &[&Ball<T>], z: &Ball<T>) -> Vec<Ball<T>> {
    let first = upper.iter().fold(z.clone(), |first, &a| first * a);
    let first = lower.iter().fold(first, |first, &b| first / b);
    let derivative = |pairs: usize| {
        let [upper, lower] = [(upper, 2.0), (lower, 1.0)].map(|(all, extra)| {
            let extra = std::iter::repeat_n(Ball::exact(extra), pairs);
            all.iter()
                .map(|&a| a + 1.0)
                .chain(extra)
                .collect::<Vec<_>>()
        });
        &first * series(&Vec::from_iter(&upper), &Vec::from_iter(&lower), z)
    };
    std::iter::once(series(upper, lower, z))
        .chain((0..lower.len()).map(derivative))
        .collect()
}

/// The jet at `at` + h, from z Yⱼ′ = Yⱼ₊₁ and (1 − z) Y_(q+1) = Σ (z Qⱼ − Pⱼ) Yⱼ.
fn taylor_step<T: Tier>(
    p: &[Ball<T>],
    q: &[Ball<T>],
    at: &Ball<T>,
    h: &Ball<T>,
    jet: Vec<Ball<T>>,
) -> Vec<Ball<T>> {
    let dot = |weights: &[Ball<T>], terms: &[Ball<T>]| {
        weights
            .iter()
            .zip(terms)
            .fold(Ball::exact(0.0), |sum, (weight, term)| sum + weight * term)
    };
    let (stride, gap) = (h / at, 1.0 - at);
    let (mut terms, mut sums, mut carried) = (jet.clone(), jet, Ball::exact(0.0));
    for k in (0..8 * T::bits() as u32).map(f64::from) {
        budget::spend(5 * terms.len());
        let by_q = dot(q, &terms);
        let top = (at * &by_q - dot(p, &terms) + carried) / &gap;
        carried = (by_q + &top) * h;
        let (scale, next) = (&stride / (k + 1.0), terms.iter().skip(1).chain([&top]));
        terms = terms
            .iter()
            .zip(next)
            .map(|(own, next)| (next - own * k) * &scale)
            .collect();
        sums = sums
            .into_iter()
            .zip(&terms)
            .map(|(sum, term)| sum + term)
            .collect();
        let is_settled = |(sum, term): (&Ball<T>, &Ball<T>)| {
            term.size() <= (sum.size() + Size::of(1e-3)) * T::rounding()
        };
        if !top.is_finite() || (k > 8.0 && sums.iter().zip(&terms).all(is_settled)) {
            let widened = |(sum, term): (Ball<T>, &Ball<T>)| sum.widen(term.bound());
            return sums.into_iter().zip(&terms).map(widened).collect();
        }
    }
    vec![Ball::out_of_reach()]
}
