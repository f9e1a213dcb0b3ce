//! Is ∫ g dx = G? The integral over each cell of a grid is compared with the change of G.
//!
//! Plain agreement of the printed formulas settles it. Otherwise the errors are estimated, and
//! extra digits decide what double precision cannot.

use super::limit::{approach, extrapolate};
use super::quadrature::{self, CELLS, Cell, grid};
use super::sampler::{Precision, Sampler, VANISHING};
use super::span::{Span, digits, relative};
use super::{Check, Doubt, Numerical, Point, Verdict, is_complex, real_part};
use crate::formula::{Expr, Interval, Setting};
use crate::special::{Estimate, ValueError};

/// Cells that are joined where each value of G needs extra digits.
const GROUP: usize = 8;

/// Checks that `antiderivative` changes by the integral of `integrand` across the interval.
pub fn identity(
    integrand: &Expr,
    antiderivative: &Expr,
    setting: &Setting,
    named: &Numerical,
) -> Check {
    // The constant of integration could only drown the rest.
    let terms = antiderivative.clone().into_terms().into_iter();
    let (varying, constant): (Vec<_>, Vec<_>) =
        terms.partition(|term| term.depends_on(&setting.var));
    let (varying, constant) = (Expr::sum(varying), Expr::sum(constant));
    let check = || -> Result<Check, ValueError> {
        let offset = Sampler::new(&constant, setting, named)?.rough(setting.on.lo);
        if !offset.is_finite() {
            return Ok(Check::undecided(Doubt::Unevaluable {
                near: setting.on.lo,
            }));
        }
        let claim = Claim {
            integrand: Sampler::new(integrand, setting, named)?,
            antiderivative: Sampler::new(&varying, setting, named)?,
            on: setting.on,
            offset,
        };
        Ok(claim.check())
    };
    check().unwrap_or_else(|error| Check::undecided(error.into()))
}

struct Claim<'a> {
    integrand: Sampler<'a>,
    antiderivative: Sampler<'a>,
    on: Interval,
    offset: Estimate,
}

/// Both sides on the grid.
struct Table {
    x: Vec<f64>,
    cells: Vec<Cell>,
    values: Vec<Estimate>,
}

impl Table {
    fn span(&self, first: usize, count: usize) -> Span {
        let cells = &self.cells[first..first + count];
        Span {
            from: self.x[first],
            to: self.x[first + count],
            left: quadrature::running(cells)
                .last()
                .unwrap_or_else(Estimate::undefined),
            right: self.values[first + count] - self.values[first],
            size: quadrature::mass(cells),
        }
    }

    fn spans(&self, count: usize) -> Vec<Span> {
        (0..CELLS)
            .step_by(count)
            .map(|first| self.span(first, count))
            .collect()
    }

    /// How far the integral travels. An integrand that is zero has the size of G for its scale.
    fn scale(&self) -> f64 {
        if self.integrand_vanishes() {
            let finite = self.values.iter().filter(|value| value.is_finite());
            return finite.map(Estimate::bound).fold(0.0, f64::max);
        }
        let known = self
            .cells
            .iter()
            .filter(|cell| cell.integral.is_finite() && !cell.is_singular());
        known.map(|cell| cell.integral.size()).sum()
    }

    fn integrand_vanishes(&self) -> bool {
        self.cells
            .iter()
            .all(|cell| cell.integral.may_be_zero() && cell.mass <= 2.0 * cell.integral.error)
    }

    /// Agreement so close that neither rounding nor a mistake can be behind it.
    fn plainly_agrees(&self) -> bool {
        let scale = self.scale();
        let agrees = |span: &Span| {
            span.gap() <= (1e-12 * scale).min(1e-8 * span.size)
                && span.resolves(scale / CELLS as f64)
        };
        !self.integrand_vanishes() && scale > 1e-280 && self.spans(1).iter().all(agrees)
    }
}

impl Claim<'_> {
    fn check(&self) -> Check {
        let clean = |t: &f64| {
            self.integrand
                .at(self.on.at(*t), Precision::Double)
                .is_within(1e-11)
        };
        if [0.03, 0.58].iter().all(clean) {
            let table = self.table(Precision::Printed);
            if table.plainly_agrees() {
                return self.report(&table, Verdict::Holds, &table.spans(1));
            }
        }
        let mut table = self.table(Precision::Double);
        let mut spans = table.spans(1);
        let violated: Vec<&Span> = spans.iter().filter(|span| span.is_violated()).collect();
        let excess = |span: &Span| span.gap() / span.allowed();
        let worst = violated
            .iter()
            .max_by(|a, b| excess(a).total_cmp(&excess(b)));
        if let Some(worst) = worst.filter(|worst| self.values_are_confirmed(worst)) {
            let isolated = violated.len() <= GROUP;
            let verdict = match isolated.then(|| self.missed_peak(worst)).flatten() {
                Some(near) => Verdict::Undecided(Doubt::Singular { near }),
                None => Verdict::Fails,
            };
            return self.report(&table, verdict, &spans);
        }
        let distrusted = worst.is_some();
        if distrusted || table.integrand_vanishes() || verdict(&table, &spans) != Verdict::Holds {
            if distrusted || quadrature::is_noisy(&table.cells) {
                table.cells = self.cells(Precision::Extra);
            }
            spans = self.refined(&table, distrusted);
        }
        self.report(&table, verdict(&table, &spans), &spans)
    }

    fn cells(&self, precision: Precision) -> Vec<Cell> {
        quadrature::cells(&|x| self.integrand.at(x, precision), self.on)
    }

    fn table(&self, precision: Precision) -> Table {
        let x: Vec<f64> = grid(self.on).collect();
        let at = |x: f64| self.antiderivative.at(x, precision);
        let mut values: Vec<Estimate> = x.iter().copied().map(at).collect();
        for (end, neighbour) in [(0, 1), (CELLS, CELLS - 1)] {
            if !values[end].is_finite() && values[neighbour].is_finite() {
                let nearer: Vec<Estimate> =
                    approach(x[neighbour], x[end]).into_iter().map(at).collect();
                values[end] = extrapolate(&nearer);
            }
        }
        Table {
            cells: self.cells(precision),
            x,
            values,
        }
    }

    /// Whether extra digits leave the values of a span as they are: no fault of a special
    /// function's may fail an identity.
    fn values_are_confirmed(&self, span: &Span) -> bool {
        let slack = span.gap() / 8.0;
        let middle = span.from.midpoint(span.to);
        let [double, extra] =
            [Precision::Double, Precision::Extra].map(|p| self.integrand.at(middle, p));
        let change = self
            .antiderivative
            .formula
            .precise_change(span.from, span.to, slack / 8.0);
        (double - extra).size() * (span.to - span.from) <= slack
            && change.is_none_or(|change| (change - span.right).size() <= slack)
    }

    /// Follows a gap that few cells have, by halves. It may be a jump of G or a local mistake,
    /// but it may also be a peak of the integrand that fell between the nodes.
    fn missed_peak(&self, start: &Span) -> Option<f64> {
        let half = |from: f64, to: f64| {
            let cell = quadrature::between(&|x| self.integrand.at(x, Precision::Double), from, to);
            let [before, after] = [from, to].map(|x| self.antiderivative.at(x, Precision::Double));
            Span {
                from,
                to,
                left: cell.integral,
                right: after - before,
                size: cell.mass,
            }
        };
        let mut span = *start;
        for _ in 0..40 {
            let middle = span.from.midpoint(span.to);
            let (first, second) = (half(span.from, middle), half(middle, span.to));
            if (first.left + second.left - span.left).size() > span.gap() / 4.0 {
                return Some(middle);
            }
            span = if first.gap() > second.gap() {
                first
            } else {
                second
            };
            if !span.is_violated() || span.gap() < start.gap() / 100.0 {
                break;
            }
        }
        None
    }

    /// Longer spans, with the change of G in extra digits where it needs them.
    fn refined(&self, table: &Table, distrusted: bool) -> Vec<Span> {
        let (scale, vanishes) = (table.scale(), table.integrand_vanishes());
        let refine = |mut span: Span| {
            let share = scale / (CELLS / GROUP) as f64;
            if span.left.is_finite() && (distrusted || vanishes || !span.resolves(share)) {
                let floor = match vanishes {
                    true => VANISHING * span.right.error.min(1.0),
                    false => 1e-15 * scale,
                };
                let change = self
                    .antiderivative
                    .formula
                    .precise_change(span.from, span.to, floor);
                let unknown = distrusted
                    || (vanishes && span.right.bound() < 1e-280 && !span.right.is_zero());
                span.right = change.unwrap_or(if unknown {
                    Estimate::undefined()
                } else {
                    span.right
                });
            }
            span
        };
        table.spans(GROUP).into_iter().map(refine).collect()
    }

    fn report(&self, table: &Table, verdict: Verdict, spans: &[Span]) -> Check {
        let sums: Vec<Estimate> = quadrature::running(&table.cells).collect();
        let known = sums.iter().filter(|sum| sum.is_finite());
        let scale = match table.integrand_vanishes() {
            true => table.scale(),
            false => known.map(Estimate::size).fold(0.0, f64::max),
        };
        let start = table.values[0];
        let point = |((&x, value), sum): ((&f64, &Estimate), &Estimate)| {
            let gap = value - start - sum;
            Point {
                x,
                right_side: real_part(&(value + self.offset)),
                quadrature: real_part(&(start + sum + self.offset)),
                gap: if gap.is_finite() {
                    relative(gap.size(), scale)
                } else {
                    f64::NAN
                },
            }
        };
        let drift = spans.iter().scan(Estimate::exact(0.0), |drift, span| {
            *drift = *drift + span.right - span.left;
            drift.is_finite().then(|| relative(drift.size(), scale))
        });
        let right = table.values.iter().map(|value| value + self.offset);
        Check {
            verdict,
            digits: digits(drift),
            definite: quadrature::definite(&table.cells),
            real: !right
                .chain(table.cells.iter().map(|cell| cell.integral))
                .any(|v| is_complex(&v)),
            points: table
                .x
                .iter()
                .zip(&table.values)
                .zip(&sums)
                .map(point)
                .collect(),
        }
    }
}

fn verdict(table: &Table, spans: &[Span]) -> Verdict {
    if spans.iter().any(Span::is_violated) {
        return Verdict::Fails;
    }
    let middle = |cell: usize| table.x[cell].midpoint(table.x[cell + 1]);
    if let Some(cell) = table.cells.iter().position(Cell::is_singular) {
        return Verdict::Undecided(Doubt::Singular { near: middle(cell) });
    }
    if let Some(cell) = table
        .cells
        .iter()
        .position(|cell| !cell.integral.is_finite())
    {
        return Verdict::Undecided(Doubt::Unevaluable { near: middle(cell) });
    }
    if let Some(span) = spans.iter().find(|span| span.gap().is_nan()) {
        let holes = table
            .x
            .iter()
            .zip(&table.values)
            .filter(|(_, value)| !value.is_finite());
        let near = holes
            .map(|(&x, _)| x)
            .find(|&x| x >= span.from)
            .unwrap_or(span.from);
        return Verdict::Undecided(Doubt::Unevaluable { near });
    }
    let join = |a: Span, b: Span| Span {
        left: a.left + b.left,
        right: a.right + b.right,
        size: a.size + b.size,
        ..a
    };
    let whole = spans.iter().copied().reduce(join);
    match whole {
        Some(whole) if whole.resolves(table.scale()) => Verdict::Holds,
        _ => Verdict::Undecided(Doubt::Cancellation),
    }
}
