//! Formulas as sums of hypergeometric series, and a test for zero by their terms.
//!
//! Two series in one argument whose parameters differ by whole numbers have terms whose quotient
//! is rational in the index. A sum of such series vanishes if its first terms cancel, and the sum
//! of those rational functions is zero. That proves every contiguous relation of every pFq, and
//! J₀(x) J₁(x) = ½x ₁F₂(3/2; 2, 2; −x²).

use super::tower::SLOW_TEST_WORK;
use super::{Form, Tower, WaveKind};
use crate::budget;
use crate::exact::{Frac, Poly, X};
use crate::formula::Expr;
use crate::functions::{ascending, is_recessive, series_shape};

/// The farthest that two related series may be apart, in terms or in a parameter.
const LARGEST_SHIFT: i64 = 60;

/// factor · Σ argumentⁿ ∏ (upper)ₙ / ∏ (lower)ₙ. The n! of pFq is a lower parameter 1.
#[derive(Clone)]
pub struct Hypergeometric {
    pub factor: Form,
    pub upper: Vec<Frac>,
    pub lower: Vec<Frac>,
    pub argument: Form,
}

/// plain + Σ series
#[derive(Clone)]
pub struct SeriesSum {
    pub plain: Form,
    pub series: Vec<Hypergeometric>,
}

fn is_pole(parameter: &Frac) -> bool {
    parameter.as_whole().is_some_and(|n| n <= 0)
}

impl Hypergeometric {
    fn scaled(&self, by: &Form) -> Self {
        Self {
            factor: &self.factor * by,
            ..self.clone()
        }
    }

    /// Without the parameters that are both upper and lower.
    pub fn cancelled(mut self) -> Self {
        let lower = &mut self.lower;
        self.upper.retain(|a| {
            let twin = lower.iter().position(|b| a == b && !is_pole(b));
            twin.map(|at| lower.remove(at)).is_none()
        });
        self
    }

    /// The sum of its first terms, and the series of the others.
    pub fn parted(mut self, count: i64) -> Option<(Form, Self)> {
        let mut head = Form::zero(self.factor.field());
        for _ in 0..count {
            head = head + &self.factor;
            let above = self
                .upper
                .iter()
                .fold(self.argument.clone(), |all, a| all * a);
            let step = self
                .lower
                .iter()
                .try_fold(above, |all, b| Some(all * b.recip()?))?;
            self.factor = self.factor * step;
            (self.upper.iter_mut().chain(&mut self.lower)).for_each(|it| *it = &*it + 1);
        }
        Some((head, self))
    }

    /// Σ n tₙ wⁿ starts at n = 1, and n + 1 is (2)ₙ/(1)ₙ.
    fn derivative(&self) -> Option<[Self; 2]> {
        let (_, mut inner) = self.scaled(&self.argument.rate()?).parted(1)?;
        inner.upper.push(self.factor.field().int(2));
        inner.lower.push(self.factor.field().int(1));
        let outer = Self {
            factor: self.factor.derivative(),
            ..self.clone()
        };
        Some([outer, inner.cancelled()])
    }

    /// Its parameters without the n!, if it is pFq with so many.
    fn shaped<const P: usize, const Q: usize>(&self) -> Option<([Frac; P], [Frac; Q])> {
        let (mut upper, mut lower) = (self.upper.clone(), self.lower.clone());
        match lower.iter().position(Frac::is_one) {
            Some(at) => drop(lower.remove(at)),
            None => upper.push(self.factor.field().int(1)),
        }
        Some((upper.try_into().ok()?, lower.try_into().ok()?))
    }

    fn pfq(factor: Form, upper: Vec<Frac>, mut lower: Vec<Frac>, argument: Form) -> Option<Self> {
        lower.push(factor.field().int(1));
        let series = Self {
            factor,
            upper,
            lower,
            argument,
        };
        (!series.lower.iter().any(is_pole)).then(|| series.cancelled())
    }

    /// The product of two ₀F₁ (DLMF 16.12.1).
    fn times(&self, other: &Self) -> Option<Self> {
        let (([], [a]), ([], [b])) = (self.shaped()?, other.shaped()?);
        let sum = (self.argument == other.argument).then(|| &a + &b)?;
        let upper = vec![sum.half(), (&sum - 1).half()];
        Self::pfq(
            &self.factor * &other.factor,
            upper,
            vec![a, b, sum - 1],
            &self.argument * 4,
        )
    }
}

impl SeriesSum {
    fn plus(mut self, other: Self) -> Self {
        self.series.extend(other.series);
        Self {
            plain: self.plain + other.plain,
            series: self.series,
        }
    }

    fn times(&self, other: &Self) -> Option<Self> {
        let mut series = Vec::new();
        for (one, another) in [(self, other), (other, self)] {
            series.extend(one.series.iter().map(|it| it.scaled(&another.plain)));
        }
        series.retain(|it| !it.factor.is_zero());
        for first in &self.series {
            for second in &other.series {
                series.push(first.times(second)?);
            }
        }
        let plain = &self.plain * &other.plain;
        Some(Self { plain, series })
    }
}

impl Tower {
    /// Each series has a single term as its factor, with no exponential or wave that it could absorb.
    pub fn expansion(&self, expr: &Expr) -> Option<SeriesSum> {
        self.expansion_keeping(expr, |_| false)
    }

    /// The calls that are kept become part of the factors.
    fn expansion_keeping(&self, expr: &Expr, is_kept: fn(&Expr) -> bool) -> Option<SeriesSum> {
        let SeriesSum { plain, series } = self.expanded(expr, is_kept)?;
        let mut found: Vec<Hypergeometric> = Vec::new();
        for series in series {
            for factor in self.monomials(&series.factor, &series.argument)? {
                let series = Hypergeometric {
                    factor,
                    ..series.clone()
                };
                found.push(self.absorbed(&series).unwrap_or(series));
            }
        }
        Some(SeriesSum {
            plain,
            series: found,
        })
    }

    /// With the sines and cosines of its plain part as series too.
    pub fn with_wave_series(&self, mut expansion: SeriesSum) -> Option<SeriesSum> {
        let plain = expansion.plain;
        expansion.plain = plain.filter(|product| product.wave.is_none());
        for (product, c) in plain.terms() {
            if let Some(wave) = &product.wave {
                for term in self.monomials(&Form::term(c.clone(), product.clone()), &wave.phase)? {
                    expansion.series.push(self.wave_series(&term)?);
                }
            }
        }
        Some(expansion)
    }

    /// A term with a sine or cosine, which is a ₀F₁.
    fn wave_series(&self, term: &Form) -> Option<Hypergeometric> {
        let (product, c) = term.as_term()?;
        let rest = product.without_wave();
        let (rest, wave) = (Form::term(c.clone(), rest), product.wave.as_ref()?);
        let phase = &*wave.phase;
        let (factor, halves) = match wave.kind {
            WaveKind::Sin => (rest * phase, 3),
            WaveKind::Cos => (rest, 1),
        };
        let argument = phase * phase * self.ratio(-1, 4);
        Hypergeometric::pfq(factor, vec![], vec![self.ratio(halves, 2)], argument)
    }

    fn expanded(&self, expr: &Expr, is_kept: fn(&Expr) -> bool) -> Option<SeriesSum> {
        let plain = |plain: Form| SeriesSum {
            plain,
            series: Vec::new(),
        };
        let is_positive = |it: &Expr| self.read(it).is_ok_and(|it| self.assume_positive(&it));
        let of_series = |series: Vec<Hypergeometric>| SeriesSum {
            plain: self.int(0),
            series,
        };
        match expr {
            _ if !expr.depends_on(&self.setting().var) || is_kept(expr) => {
                self.read(expr).ok().map(plain)
            }
            Expr::Sum(terms) => (terms.iter()).try_fold(plain(self.int(0)), |all, it| {
                Some(all.plus(self.expanded(it, is_kept)?))
            }),
            Expr::Product(factors) => (factors.iter()).try_fold(plain(self.int(1)), |all, it| {
                all.times(&self.expanded(it, is_kept)?)
            }),
            Expr::Power(base, n) if n.as_whole() == Some(2) => {
                let base = self.expanded(base, is_kept)?;
                base.times(&base)
            }
            Expr::Derivative(body, var) if *var == self.setting().var => {
                let body = self.expanded(body, is_kept)?;
                let slopes: Option<Vec<_>> =
                    body.series.iter().map(Hypergeometric::derivative).collect();
                Some(plain(body.plain.derivative()).plus(of_series(slopes?.concat())))
            }
            Expr::Call(function, args) if let Some((p, _)) = series_shape(*function) => {
                let (z, parameters) = args.split_last()?;
                let constants = parameters
                    .iter()
                    .map(|it| self.read(it).ok()?.as_constant());
                let mut upper: Vec<Frac> = constants.collect::<Option<_>>()?;
                let lower = upper.split_off(p);
                if upper.iter().any(is_pole) {
                    return self.read(expr).ok().map(plain);
                }
                Some(of_series(vec![Hypergeometric::pfq(
                    self.int(1),
                    upper,
                    lower,
                    self.read(z).ok()?,
                )?]))
            }
            Expr::Call(function, args)
                if let Some(formula) = ascending(*function, args, &is_positive) =>
            {
                self.expanded(&formula, is_kept)
            }
            _ => self.read(expr).ok().map(plain),
        }
    }

    /// The form's terms, with their numerators in powers of the argument's linear factor.
    pub fn monomials(&self, form: &Form, argument: &Form) -> Option<Vec<Form>> {
        let rate = argument.rate()?.as_frac().unwrap_or(self.field.int(0));
        let mut lines = rate.poles().filter(|(pole, _)| pole.degree(X) == 1);
        let line = lines
            .next()
            .map_or(self.field.x(), |(it, _)| self.field.poly(Poly::clone(it)));
        let inverse = line.root()? + self.field.x().over(&line.derivative())?;
        let mut found = Vec::new();
        for (product, c) in form.terms() {
            let (above, below) = c.as_quotient();
            for (c, k) in above.compose(&inverse)?.coefficients().into_iter().zip(0..) {
                found.push(Form::term((c * line.pow(k)).over(&below)?, product.clone()));
            }
        }
        found.retain(|term| !term.is_zero());
        Some(found)
    }

    /// Kummer's transformation (DLMF 13.2.39), eᵛ times a ₀F₁ (13.6.9), and a wave as a ₀F₁.
    fn absorbed(&self, series: &Hypergeometric) -> Option<Hypergeometric> {
        let ((product, _), w) = (series.factor.as_term()?, &series.argument);
        if let Some(wave) = self.wave_series(&series.factor) {
            let bare = Hypergeometric {
                factor: self.int(1),
                ..series.clone()
            };
            return bare.times(&wave);
        }
        let v = &**product.exp.as_ref()?;
        if let Some(([a], [b])) = series.shaped()
            && (v + w).as_constant().is_some()
        {
            let upper = Some(&b - a).filter(|it| !is_pole(it))?;
            return Hypergeometric::pfq(
                &series.factor * self.exp(w).ok()?,
                vec![upper],
                vec![b],
                -w,
            );
        }
        let ([], [b]) = series.shaped().filter(|_| v * v == w * 4)?;
        let (factor, twice) = (&series.factor * self.exp(&-v).ok()?, b * 2 - 1);
        Hypergeometric::pfq(factor, vec![twice.half()], vec![twice], v * 2)
    }

    pub(super) fn series_cancel(&self, form: &Form) -> bool {
        let mut form = form.clone();
        while let Some((pole, order)) =
            { form.terms().find_map(|(_, c)| c.poles().next().cloned()) }
        {
            form = &form * self.field.poly(pole.pow(order));
        }
        self.terms_cancel(&self.verbatim(&form))
    }

    /// Whether a formula is zero as it is written, before any function has become another.
    pub fn vanishes_as_series(&self, formula: &Expr) -> bool {
        budget::attempt(SLOW_TEST_WORK, || self.terms_cancel(formula)) == Some(true)
    }

    fn terms_cancel(&self, formula: &Expr) -> bool {
        let left = |SeriesSum {
                        mut plain,
                        mut series,
                    }| {
            while let Some(first) = series.first().cloned() {
                let offsets: Vec<Option<i64>> =
                    series.iter().map(|it| self.offset(it, &first)).collect();
                let start = offsets.iter().flatten().copied().max()?;
                let (_, unit) = first.parted(start)?;
                let mut sum = self.field.int(0);
                for (other, offset) in std::mem::take(&mut series).into_iter().zip(offsets) {
                    let Some(offset) = offset else {
                        series.push(other);
                        continue;
                    };
                    let (head, tail) = other.parted(start - offset)?;
                    let size = self.proportion(&tail.factor, &unit.factor)?;
                    (plain, sum) = (plain + head, sum + size * self.quotient(&tail, &unit)?);
                }
                sum.is_zero().then_some(())?;
            }
            Some(plain)
        };
        let cancels = |it: SeriesSum| left(it).is_some_and(|plain| self.vanishes(&plain));
        let vanishes = |it: SeriesSum| {
            !it.series.is_empty()
                && (cancels(it.clone()) || self.with_wave_series(it).is_some_and(cancels))
        };
        // Beside a series, Ai and Ai′ are two coefficients.
        let beside = || {
            self.expansion_keeping(formula, is_recessive)
                .is_some_and(vanishes)
        };
        formula.any(&is_recessive) && beside() || self.expansion(formula).is_some_and(vanishes)
    }

    /// The k for which the series starts where the other has its term k, if the two are related.
    fn offset(&self, series: &Hypergeometric, other: &Hypergeometric) -> Option<i64> {
        let rate = (series.argument == other.argument).then(|| series.argument.rate())??;
        let k = series
            .factor
            .over(&other.factor)?
            .rate()?
            .over(&rate)?
            .as_constant()?
            .as_whole()?;
        (k.abs() <= LARGEST_SHIFT && self.quotient(series, other).is_some()).then_some(k)
    }

    /// The quotient of their coefficients, with the field's x as the index.
    fn quotient(&self, series: &Hypergeometric, other: &Hypergeometric) -> Option<Frac> {
        let mut below = [&series.lower[..], &other.upper].concat();
        let (mut quotient, n) = (self.field.int(1), self.field.x());
        for a in series.upper.iter().chain(&other.lower) {
            let gap = |b: &Frac| (a - b).as_whole().filter(|k| k.abs() <= LARGEST_SHIFT);
            let b = below.remove(below.iter().position(|b| gap(b).is_some())?);
            // (b + k)ₙ/(b)ₙ = (b + n)ₖ/(b)ₖ
            let k = gap(&b)?;
            for j in k.min(0)..k.max(0) {
                quotient = quotient * (&b + &n + j).over(&(&b + j))?.powi(k.signum())?;
            }
        }
        below.is_empty().then_some(quotient)
    }
}
