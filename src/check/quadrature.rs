//! Adaptive quadrature that gives the integral over each cell of the plot's grid.
//!
//! A smooth integrand costs one Kronrod panel for many cells, since the polynomial through its nodes
//! can be integrated over each. A panel is halved until it settles. Towards a singular end the panels
//! shrink geometrically, and their sums are extrapolated.

use super::kronrod::{Integrand, Panel};
use super::landmarks::Landmark;
use super::limit::{approach, extrapolate};
use crate::formula::Interval;
use crate::functions::Estimate;

pub const CELLS: usize = 64;
/// A share of the interval with which no period keeps step, as one may with the grid.
pub const OFF_GRID: f64 = 0.618_033_988_749_895;
/// Cells in each of the first panels.
const FIRST_PANEL: usize = 16;
/// The error aimed at, relative to the integral of the modulus.
const TARGET: f64 = 2e-13;
/// The most bisections inside one cell, and inside all of them.
const CELL_SPLITS: usize = 120;
const ALL_SPLITS: usize = 1500;

#[derive(Clone, Copy)]
pub struct GridCell {
    pub integral: Estimate,
    /// The integral of the modulus, averaged over the cell's panel.
    pub mass: f64,
    /// The part of the error that more digits would not remove.
    pub truncation: f64,
    /// Where the rule did worst.
    pub worst: f64,
}

/// The ends of the cells.
pub fn grid(on: Interval) -> impl Iterator<Item = f64> {
    (0..=CELLS).map(move |i| edge(on, i))
}

fn edge(on: Interval, i: usize) -> f64 {
    if i == CELLS {
        on.hi
    } else {
        on.at(i as f64 / CELLS as f64)
    }
}

pub fn cells(f: Integrand, on: Interval, landmarks: &[Landmark]) -> Vec<GridCell> {
    let mut cells = Vec::with_capacity(CELLS);
    let mut splits = ALL_SPLITS;
    let mut count = FIRST_PANEL;
    while cells.len() < CELLS {
        let first = cells.len();
        let (from, to) = (edge(on, first), edge(on, first + count));
        let reach = on.width() / CELLS as f64;
        if landmarks
            .iter()
            .any(|it| from - reach < it.at && it.at < to + reach)
        {
            if count == 1 {
                cells.push(across(f, from, to, landmarks));
            }
            count = (count / 2)
                .max(1)
                .min(1 << cells.len().trailing_zeros().min(4));
            continue;
        }
        let panel = Panel::new(f, from, to);
        if count == 1 {
            let end = [(0, panel.to, on.lo), (CELLS - 1, panel.from, on.hi)];
            let singular = |&(cell, _, end): &(usize, f64, f64)| {
                cell == first && !is_settled(&panel) && !f(end).is_finite()
            };
            cells.push(match end.into_iter().find(singular) {
                Some((_, from, end)) => improper(f, from, end),
                None => bisected(f, panel, &mut splits),
            });
        } else if is_settled(&panel) {
            let share = 1.0 / count as f64;
            // The interpolant is less accurate than the rule, and magnifies noise a little.
            let error = (4.0 * panel.truncation + 4.0 * panel.noise + 1e-14 * panel.mass) * share;
            cells.extend((0..count).map(|i| GridCell {
                integral: Estimate::new(panel.part(i, count), error),
                mass: panel.mass * share,
                truncation: 0.0,
                worst: panel.from,
            }));
        } else {
            count /= 2;
            continue;
        }
        count = FIRST_PANEL.min(1 << cells.len().trailing_zeros());
    }
    cells
}

fn is_settled(panel: &Panel) -> bool {
    panel.holes == 0 && panel.truncation <= TARGET * panel.mass + panel.noise
}

/// The integral between two points, in panels that shrink towards the landmarks in or near them.
pub fn across(f: Integrand, from: f64, to: f64, landmarks: &[Landmark]) -> GridCell {
    let slack = 1e-9 * (to - from);
    let inside = landmarks.iter().map(|landmark| landmark.at);
    let mut stops: Vec<f64> =
        (inside.filter(|at| from + slack < *at && *at < to - slack)).collect();
    stops.extend([from, to]);
    stops.sort_by(f64::total_cmp);
    stops.dedup_by(|a, b| *a - *b < slack);
    let half = |middle: f64, end: f64| {
        let distance = |landmark: &Landmark| (landmark.at - end).abs();
        let scale = |landmark: &Landmark| match landmark.is_singular && distance(landmark) > slack {
            true => distance(landmark),
            false => landmark.scale.max(distance(landmark)),
        };
        let is_here = |landmark: &Landmark| landmark.is_singular && distance(landmark) <= slack;
        let landmark = Landmark {
            at: end,
            scale: landmarks.iter().map(scale).fold(f64::INFINITY, f64::min),
            is_singular: landmarks.iter().any(is_here) || !f(end).is_finite(),
        };
        towards(f, middle, landmark)
    };
    let is_near = |it: &Landmark| (it.at - from.midpoint(to)).abs() < 2.0 * (to - from);
    let halves = stops.windows(2).filter(|_| landmarks.iter().any(is_near));
    let halves = halves.flat_map(|pair| [0, 1].map(|k| half(pair[0].midpoint(pair[1]), pair[k])));
    halves
        .reduce(GridCell::plus)
        .unwrap_or_else(|| between(f, from, to))
}

fn towards(f: Integrand, from: f64, landmark: Landmark) -> GridCell {
    let ordered = |a: f64, b: f64| between(f, a.min(b), a.max(b));
    let nearer = landmark.at + (from - landmark.at) / 4.0;
    match (from - landmark.at).abs() > landmark.scale && nearer != landmark.at {
        true => ordered(from, nearer).plus(towards(f, nearer, landmark)),
        false if landmark.is_singular => improper(f, from, landmark.at),
        false => ordered(from, landmark.at),
    }
}

fn between(f: Integrand, from: f64, to: f64) -> GridCell {
    bisected(f, Panel::new(f, from, to), &mut { CELL_SPLITS })
}

/// Halves the worst panel until the error is small, or stops falling.
fn bisected(f: Integrand, whole: Panel, splits: &mut usize) -> GridCell {
    let (mut open, mut closed) = (vec![whole], Vec::new());
    let badness = |panel: &Panel| {
        if panel.holes > 0 {
            f64::INFINITY
        } else {
            panel.truncation
        }
    };
    for _ in 0..CELL_SPLITS.min(*splits) {
        let mass: f64 = open.iter().chain(&closed).map(|panel| panel.mass).sum();
        open.sort_by(|a, b| badness(a).total_cmp(&badness(b)));
        let Some(worst) = open.pop_if(|worst| worst.holes < 2 && badness(worst) > TARGET * mass)
        else {
            break;
        };
        let middle = worst.from.midpoint(worst.to);
        if is_settled(&worst) || (worst.to - worst.from).abs() < 1e-13 * middle.abs() {
            closed.push(worst);
            continue;
        }
        *splits -= 1;
        let halves = [
            Panel::new(f, worst.from, middle),
            Panel::new(f, middle, worst.to),
        ];
        let stalls = |half: &Panel| {
            badness(half) > worst.truncation / 20.0 && badness(half) < 1e-9 * half.mass
        };
        if halves.iter().all(stalls) {
            &mut closed
        } else {
            &mut open
        }
        .extend(halves);
    }
    let sum = |part: fn(&Panel) -> f64| open.iter().chain(&closed).map(part).sum::<f64>();
    let mass = sum(|panel| panel.mass);
    let truncation = sum(|panel| {
        if is_settled(panel) {
            0.0
        } else {
            panel.truncation
        }
    });
    let error = sum(|panel| {
        if panel.holes > 0 {
            f64::NAN
        } else {
            panel.truncation + panel.noise
        }
    });
    let integral = open.iter().chain(&closed).map(|panel| panel.integral).sum();
    let worst = open
        .iter()
        .chain(&closed)
        .max_by(|a, b| badness(a).total_cmp(&badness(b)));
    GridCell {
        integral: Estimate::new(integral, error + 1e-15 * mass),
        mass,
        truncation,
        worst: worst.map_or(f64::NAN, |panel| panel.from.midpoint(panel.to)),
    }
}

/// The integral over the cell between `from` and a singular `end` of the interval.
fn improper(f: Integrand, from: f64, end: f64) -> GridCell {
    let mut sums = vec![Estimate::exact(0.0)];
    let (mut sum, mut mass, mut truncation) = (Estimate::exact(0.0), 0.0, 0.0);
    for pair in approach(from, end).windows(2) {
        let panel = Panel::new(f, pair[0].min(pair[1]), pair[0].max(pair[1]));
        let error = if panel.holes > 0 {
            f64::NAN
        } else {
            panel.truncation + panel.noise
        };
        sum = sum + Estimate::new(panel.integral, error);
        mass += panel.mass;
        truncation += panel.truncation;
        sums.push(sum);
    }
    let limit = extrapolate(&sums);
    let unknown = match (sum.is_finite(), limit.is_finite()) {
        (false, _) => 0.0,
        (true, false) => f64::INFINITY,
        (true, true) => limit.error,
    };
    GridCell {
        integral: limit.widen(sum.error),
        mass,
        truncation: truncation + unknown,
        worst: end,
    }
}

impl GridCell {
    fn plus(self, other: Self) -> Self {
        Self {
            integral: self.integral + other.integral,
            mass: self.mass + other.mass,
            truncation: self.truncation + other.truncation,
            worst: if self.truncation > other.truncation {
                self.worst
            } else {
                other.worst
            },
        }
    }

    /// Whether the rule itself failed, as it does at a pole.
    pub fn is_singular(&self) -> bool {
        self.truncation > 1e-6 * self.mass && self.truncation > 1e-290
    }
}

/// The integrals from the start of the interval to each point of the grid.
pub fn running(cells: &[GridCell]) -> impl Iterator<Item = Estimate> {
    let start = Estimate::exact(0.0);
    let sums = cells.iter().scan(start, |sum, cell| {
        *sum = if cell.is_singular() {
            Estimate::undefined()
        } else {
            *sum + cell.integral
        };
        Some(*sum)
    });
    std::iter::once(start).chain(sums)
}

pub fn mass(cells: &[GridCell]) -> f64 {
    cells.iter().map(|cell| cell.mass).sum()
}

/// Whether more digits in the integrand's values would give a better integral.
pub fn is_noisy(cells: &[GridCell]) -> bool {
    let regular = cells.iter().filter(|cell| !cell.is_singular());
    let noise: f64 = regular
        .map(|cell| cell.integral.error - cell.truncation)
        .sum();
    noise.is_nan() || noise > 5e-9 * mass(cells)
}

/// The integral over the whole interval, if it is known to some digits.
pub fn definite(cells: &[GridCell]) -> Option<Estimate> {
    let total = running(cells).last()?.tidy();
    // An integrand that underflows throughout is small, but its integral is not 0.
    let is_lost = mass(cells) < 1e-290 && !total.is_zero();
    let known = !is_lost && (total.error <= 1e-6 * mass(cells) || total.bound() < 1e-25);
    known.then_some(if total.may_be_zero() {
        Estimate::exact(0.0)
    } else {
        total
    })
}
