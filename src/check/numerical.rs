//! Numerical solutions of linear equations, as Chebyshev interpolants on short pieces.
//!
//! The equation is the system v′ = A v for v = (h, h′). On a piece where |A| times the length is
//! small, Picard's iteration v ← v₀ + ∫ A v converges, and at Chebyshev nodes the integral is one
//! matrix. A piece is taken if the last coefficients of v′ have fallen to the rounding error.

use std::collections::BTreeMap;
use std::f64::consts::PI;
use std::sync::{Arc, LazyLock};

use super::quadrature::grid;
use crate::budget;
use crate::formula::{Expr, Interval, Setting, Symbol};
use crate::functions::{Compiled, Estimate};

/// The functions that are known only numerically, by name.
pub type Numerical = BTreeMap<Symbol, NumericalSolution>;

const DEGREE: usize = 20;
/// The most pieces tried on one side of the start.
const ATTEMPTS: usize = 5_000;

type AtNodes = [f64; DEGREE + 1];
/// The rows of A and b, for v′ = A v + b at a point.
type SystemRows<'a> = &'a dyn Fn(f64) -> [[Estimate; 3]; 2];

/// The Chebyshev points of [−1, 1], ascending.
static NODES: LazyLock<AtNodes> = LazyLock::new(|| std::array::from_fn(|j| chebyshev(1, j)));

/// Row k takes values at the nodes to the coefficient of Tₖ.
static COEFFICIENTS: LazyLock<[AtNodes; DEGREE + 1]> = LazyLock::new(|| {
    let entry = |k, j| 2.0 / DEGREE as f64 * halved(k) * halved(j) * chebyshev(k, j);
    std::array::from_fn(|k| std::array::from_fn(|j| entry(k, j)))
});

/// Row i takes values at the nodes to the integral from −1 to node i.
static INTEGRALS: LazyLock<[AtNodes; DEGREE + 1]> = LazyLock::new(|| {
    let rise = |k: usize, i| (chebyshev(k, i) - chebyshev(k, 0)) / (2 * k.max(1)) as f64;
    let integral = |k: usize, i| match k {
        0 => 2.0 * rise(1, i),
        _ => rise(k + 1, i) - rise(k - 1, i),
    };
    std::array::from_fn(|i| {
        let of_terms: AtNodes = std::array::from_fn(|k| integral(k, i));
        std::array::from_fn(|j| (0..=DEGREE).map(|k| of_terms[k] * COEFFICIENTS[k][j]).sum())
    })
});

/// Tₖ at node j.
fn chebyshev(k: usize, j: usize) -> f64 {
    (PI * (k * (DEGREE - j) % (2 * DEGREE)) as f64 / DEGREE as f64).cos()
}

fn halved(j: usize) -> f64 {
    if j == 0 || j == DEGREE { 0.5 } else { 1.0 }
}

fn dot(a: &AtNodes, b: &AtNodes) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn largest(values: &AtNodes) -> f64 {
    values.iter().fold(0.0, |most, value| value.abs().max(most))
}

#[derive(Debug)]
struct Interpolant {
    from: f64,
    to: f64,
    /// h and h′ at the nodes.
    values: [AtNodes; 2],
}

impl Interpolant {
    /// The piece and v at its end, by Picard's iteration, unless it is too long for that.
    fn new(system: SystemRows, from: f64, to: f64, start: [f64; 2]) -> Option<(Self, [f64; 2])> {
        budget::spend(1000);
        let half = (to - from) / 2.0;
        let matrices = NODES.map(|t| system(from + half * (t + 1.0)));
        let usable = |entry: &Estimate| entry.is_finite() && entry.value.im == 0.0;
        let short = |[[a, b, _], [c, d, _]]: &[[Estimate; 3]; 2]| {
            (a.size() + d.size() + (b.size() * c.size()).sqrt()) * half.abs() <= 1.5
        };
        if !(matrices.iter().flatten().flatten().all(usable) && matrices.iter().all(short)) {
            return None;
        }
        let apply = |v: &[AtNodes; 2], part: fn(&Estimate, f64) -> f64| -> [AtNodes; 2] {
            let entry = |row: &[Estimate; 3], j: usize| {
                part(&row[0], v[0][j]) + part(&row[1], v[1][j]) + part(&row[2], 1.0)
            };
            [0, 1].map(|row| std::array::from_fn(|j| entry(&matrices[j][row], j)))
        };
        let slopes_of = |v: &[AtNodes; 2]| apply(v, |entry, v| entry.value.re * v);
        let mut v = start.map(|value| [value; DEGREE + 1]);
        for _ in 0..40 {
            let slopes = slopes_of(&v);
            let next = [0, 1].map(|i| {
                INTEGRALS
                    .each_ref()
                    .map(|row| start[i] + half * dot(row, &slopes[i]))
            });
            if std::mem::replace(&mut v, next) == next {
                break;
            }
        }
        let (slopes, noise) = (slopes_of(&v), apply(&v, |entry, v| entry.error * v.abs()));
        let resolved = |i: usize| {
            let tail: f64 = COEFFICIENTS[DEGREE - 1..]
                .iter()
                .map(|row| dot(row, &slopes[i]).abs())
                .sum();
            let floor = 4.0 * largest(&noise[i]) + 1e-15 * largest(&slopes[i]);
            tail <= floor + 2e-15 * largest(&v[i]) / half.abs()
        };
        let piece = Self {
            from,
            to,
            values: [v[0], slopes[0]],
        };
        (resolved(0) && resolved(1)).then_some((piece, v.map(|values| values[DEGREE])))
    }

    fn at(&self, x: f64) -> [f64; 2] {
        let t = 2.0 * (x - self.from) / (self.to - self.from) - 1.0;
        if let Some(j) = NODES.iter().position(|&node| node == t) {
            return self.values.each_ref().map(|values| values[j]);
        }
        let sign = |j: usize| if j.is_multiple_of(2) { 1.0 } else { -1.0 };
        let weights: AtNodes = std::array::from_fn(|j| sign(j) * halved(j) / (t - NODES[j]));
        let total: f64 = weights.iter().sum();
        self.values
            .each_ref()
            .map(|values| dot(&weights, values) / total)
    }
}

/// The initial values of a numerical solution.
#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Start {
    pub at: f64,
    pub value: f64,
    pub slope: f64,
}

impl Start {
    pub fn of(solution: &NumericalSolution) -> Self {
        let [value, slope] = solution.initial();
        Self {
            at: solution.start(),
            value,
            slope,
        }
    }
}

/// A solution h across the working interval, to about 14 digits.
#[derive(Clone, Debug)]
pub struct NumericalSolution {
    /// In ascending order.
    pieces: Arc<[Interpolant]>,
    on: Interval,
    start: f64,
}

impl NumericalSolution {
    /// Solves h″ + p h′ + q h = 0 with (h, h′) = `initial` at `start`. `None` unless p and q
    /// are real and regular on the interval.
    pub fn new(
        p: &Expr,
        q: &Expr,
        setting: &Setting,
        start: f64,
        initial: [f64; 2],
    ) -> Option<Self> {
        Self::forced(&[q, p], &Expr::int(0), setting, start, initial)
    }

    /// Solves h′ = `rate`·h with h = 1 at `start`.
    pub fn first_order(rate: &Expr, setting: &Setting, start: f64) -> Option<Self> {
        Self::forced(&[&-rate], &Expr::int(0), setting, start, [1.0, 0.0])
    }

    /// With a right-hand side. `lower` is [q, p], or [q] for h′ + q h.
    pub fn forced(
        lower: &[&Expr],
        right: &Expr,
        setting: &Setting,
        start: f64,
        initial: [f64; 2],
    ) -> Option<Self> {
        let (q, right) = (
            coefficient(lower.first()?, setting)?,
            coefficient(right, setting)?,
        );
        let [zero, one] = [0.0, 1.0].map(Estimate::exact);
        let Some(p) = lower.get(1) else {
            let system = |x| [[-q(x), zero, right(x)], [zero; 3]];
            return Self::solve(&system, setting.on, start, initial);
        };
        let p = coefficient(p, setting)?;
        let system = |x| [[zero, one, zero], [-q(x), -p(x), right(x)]];
        Self::solve(&system, setting.on, start, initial)
    }

    fn solve(system: SystemRows, on: Interval, start: f64, initial: [f64; 2]) -> Option<Self> {
        let mut pieces = march(system, start, on.lo.min(start), initial)?;
        pieces.reverse();
        pieces.extend(march(system, start, on.hi.max(start), initial)?);
        Some(Self {
            pieces: pieces.into(),
            on,
            start,
        })
    }

    fn piece(&self, x: f64) -> Option<&Interpolant> {
        let slack = 1e-12 * (self.on.hi - self.on.lo);
        let index = self
            .pieces
            .partition_point(|piece| piece.from.max(piece.to) + slack < x);
        self.pieces
            .get(index)
            .filter(|piece| piece.from.min(piece.to) - slack <= x)
    }

    /// (h, h′), or NaN outside the interval.
    pub fn at(&self, x: f64) -> [f64; 2] {
        self.piece(x).map_or([f64::NAN; 2], |piece| piece.at(x))
    }

    /// (x, h, h′) across the interval.
    pub fn samples(&self) -> Vec<[f64; 3]> {
        let sample = |x| {
            let [h, slope] = self.at(x);
            [x, h, slope]
        };
        grid(self.on).map(sample).collect()
    }

    pub fn start(&self) -> f64 {
        self.start
    }

    /// (h, h′) at the start.
    pub fn initial(&self) -> [f64; 2] {
        self.at(self.start)
    }
}

fn coefficient(expr: &Expr, setting: &Setting) -> Option<impl Fn(f64) -> Estimate + use<>> {
    let formula = Compiled::new(expr, &setting.var, &setting.at).ok()?;
    Some(move |x| formula.estimate(x, &|_, _| Estimate::undefined()))
}

fn march(system: SystemRows, mut from: f64, end: f64, mut v: [f64; 2]) -> Option<Vec<Interpolant>> {
    let mut pieces = Vec::new();
    let mut step = (end - from) / 2.0;
    let shortest = 1e-11 * step.abs();
    for _ in 0..ATTEMPTS {
        if from == end {
            return Some(pieces);
        }
        let to = if 1.1 * step.abs() >= (end - from).abs() {
            end
        } else {
            from + step
        };
        match Interpolant::new(system, from, to, v) {
            Some((piece, next)) if next.iter().all(|value| value.is_finite()) => {
                pieces.push(piece);
                (from, v, step) = (to, next, 1.3 * step);
            }
            _ if step.abs() < shortest => break,
            _ => step = (to - from) / 2.0,
        }
    }
    None
}

/// The value of h or h′ at `x`, for the evaluators.
pub fn unknown(named: &Numerical, name: &Symbol, primes: u8, x: f64) -> Estimate {
    let value = || {
        let piece = named.get(name)?.piece(x)?;
        let size = largest(piece.values.get(usize::from(primes))?);
        Some(Estimate::exact(piece.at(x)[usize::from(primes)]).widen(2e-14 * size))
    };
    value().unwrap_or_else(Estimate::undefined)
}
