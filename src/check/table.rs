//! Both sides of an identity on the grid, and the verdict that they support.

use super::quadrature::{self, CELLS, GridCell, grid};
use super::span::{ComparedSpan, digits, relative};
use super::{Check, Doubt, PlotPoint, Verdict, is_complex, real_part, rounded_place};
use crate::formula::Interval;
use crate::functions::{Estimate, ValueError};

/// Below this, doubles lose digits to underflow.
const SMALLEST: f64 = 1e-280;

pub struct GridTable {
    on: Interval,
    x: Vec<f64>,
    pub cells: Vec<GridCell>,
    /// G at each x.
    values: Vec<Estimate>,
    /// A span that ends off the grid.
    pub probe: ComparedSpan,
    /// The size of the terms of either side, before they cancel.
    terms: f64,
}

impl GridTable {
    pub fn new(
        on: Interval,
        cells: Vec<GridCell>,
        values: Vec<Estimate>,
        probe: ComparedSpan,
    ) -> Self {
        let all = values.iter().chain(cells.iter().map(|cell| &cell.integral));
        let noise = all
            .filter(|value| value.is_finite())
            .map(|value| value.error)
            .fold(0.0, f64::max);
        Self {
            on,
            x: grid(on).collect(),
            cells,
            values,
            probe,
            terms: noise / f64::EPSILON,
        }
    }

    /// The spans of `count` cells each.
    pub fn spans(&self, count: usize) -> Vec<ComparedSpan> {
        let span = |first: usize| {
            let cells = &self.cells[first..first + count];
            ComparedSpan {
                from: self.x[first],
                to: self.x[first + count],
                left: quadrature::running(cells)
                    .last()
                    .unwrap_or_else(Estimate::undefined),
                right: self.values[first + count] - self.values[first],
                size: quadrature::mass(cells),
            }
        };
        (0..CELLS).step_by(count).map(span).collect()
    }

    /// How far the integral travels. If it stays at zero, the size of the terms is the scale.
    pub fn scale(&self) -> f64 {
        if self.integrand_vanishes() {
            return self.terms;
        }
        let known = self
            .cells
            .iter()
            .filter(|cell| cell.integral.is_finite() && !cell.is_singular());
        let travel: f64 = known.map(|cell| cell.integral.size()).sum();
        if self.probe.left.is_finite() {
            travel.max(self.probe.left.size())
        } else {
            travel
        }
    }

    pub fn integrand_vanishes(&self) -> bool {
        let is_noise = |cell: &GridCell| cell.mass <= 2.0 * (cell.integral.error - cell.truncation);
        self.cells.iter().all(is_noise)
    }

    /// Agreement so close that neither rounding nor a mistake can be behind it.
    pub fn plainly_agrees(&self) -> bool {
        let scale = self.scale();
        let agrees = |span: &ComparedSpan| {
            span.gap() <= (1e-12 * scale).min(1e-8 * span.size)
                && span.resolves(scale / CELLS as f64)
        };
        !self.integrand_vanishes()
            && scale > SMALLEST
            && self.spans(1).iter().chain([&self.probe]).all(agrees)
    }

    /// The verdict on `spans`, which cover the interval.
    pub fn verdict(&self, spans: &[ComparedSpan]) -> Verdict {
        if spans
            .iter()
            .chain([&self.probe])
            .any(ComparedSpan::is_violated)
        {
            return Verdict::Fails;
        }
        let near = |x: f64| rounded_place(x, self.on);
        if let Some(cell) = self.cells.iter().find(|cell| cell.is_singular()) {
            return Verdict::Undecided(Doubt::Singular {
                near: near(cell.worst),
            });
        }
        if let Some(cell) = self.cells.iter().find(|cell| !cell.integral.is_finite()) {
            return Verdict::Undecided(Doubt::Unevaluable {
                near: near(cell.worst),
            });
        }
        if let Some(span) = spans.iter().find(|span| span.gap().is_nan()) {
            let holes = self
                .x
                .iter()
                .zip(&self.values)
                .filter(|(_, value)| !value.is_finite());
            let hole = holes.map(|(&x, _)| x).find(|&x| x >= span.from);
            return Verdict::Undecided(Doubt::Unevaluable {
                near: near(hole.unwrap_or(span.from)),
            });
        }
        let join = |a: ComparedSpan, b: ComparedSpan| ComparedSpan {
            left: a.left + b.left,
            right: a.right + b.right,
            size: a.size + b.size,
            ..a
        };
        let scale = self.scale();
        // With no integrand, the terms set the scale, so they must truly have cancelled.
        let uncertain = self.integrand_vanishes() && quadrature::mass(&self.cells) > 1e-20 * scale;
        match spans.iter().copied().reduce(join) {
            _ if scale > 0.0 && scale < SMALLEST => {
                Verdict::Undecided(ValueError::Underflow.into())
            }
            Some(whole) if whole.resolves(scale) && !uncertain => Verdict::Holds,
            _ => Verdict::Undecided(Doubt::Cancellation),
        }
    }

    /// `offset` is the constant that was taken out of G.
    pub fn report(&self, verdict: Verdict, spans: &[ComparedSpan], offset: Estimate) -> Check {
        let sums: Vec<Estimate> = quadrature::running(&self.cells).collect();
        let known = sums
            .iter()
            .chain([&self.probe.left])
            .filter(|sum| sum.is_finite());
        let scale = match self.integrand_vanishes() {
            true => self.terms,
            false => known.map(Estimate::size).fold(0.0, f64::max),
        };
        let start = self.values[0];
        let point = |((&x, value), sum): ((&f64, &Estimate), &Estimate)| {
            let gap = value - start - sum;
            PlotPoint {
                x,
                right_side: real_part(&(value + offset)),
                quadrature: real_part(&(start + sum + offset)),
                gap: if gap.is_finite() {
                    relative(gap.size(), scale)
                } else {
                    f64::NAN
                },
            }
        };
        let drift = spans.iter().scan(Estimate::exact(0.0), |drift, span| {
            *drift = *drift + (span.right - span.left);
            drift.is_finite().then(|| relative(drift.size(), scale))
        });
        let probed = self
            .probe
            .is_violated()
            .then(|| self.probe.relative_gap(scale));
        let right = self.values.iter().map(|value| value + offset);
        let mut both = right.chain(self.cells.iter().map(|cell| cell.integral));
        let total = quadrature::definite(&self.cells);
        Check {
            digits: digits(&verdict, drift.chain(probed)),
            verdict,
            definite: total.map(|it| it.value),
            assured: total.map_or(0, super::assured_digits),
            real: !both.any(|value| is_complex(&value)),
            points: self
                .x
                .iter()
                .zip(&self.values)
                .zip(&sums)
                .map(point)
                .collect(),
        }
    }
}
