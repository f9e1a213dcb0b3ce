//! Integrals over (0, ∞) or (0, 1) by Mellin transforms.
//!
//! A power of x times one function is a value of that function's kernel. With two functions,
//! Parseval's formula (DLMF 2.5.3) makes it the Mellin–Barnes integral of the product of their
//! kernels, which `meijer` sums. On (0, 1) one of the two is (1 − xʳ)ᵝ, cut off at 1, whose kernel
//! is Euler's beta function. So ∫₀^∞ x^(s−1) K_ν(x) dx is 2^(s−2) Γ((s + ν)/2) Γ((s − ν)/2).
//!
//! Beside any power of ln x, a series on (0, 1) is integrated term by term, and `lerch` sums it.
//! With x = e⁻ᵘ that is ∫₀^∞ u^(s−1)/(eᵘ − 1) du = Γ(s) ζ(s).

use super::changes::{Change, quarters};
use super::lerch::Series;
use super::meijer::Meijer;
use super::piece::Piece;
use super::products::{apart, merged};
use super::terms::{Binomial, Core, MellinReader, MellinTerm, Range, Reading};
use super::tidy::tidy;
use super::{Deduction, Found, Work};
use crate::exact::{Frac, RationalExt};
use crate::formula::{End, Expr, Function};
use crate::functions::{Kernel, expand_derivatives, upper_and_lower};
use crate::local::{Approach, Constants, Side, finite_part};
use crate::notation::size;

/// A value of more names and operators than this tells less than its number.
const LONGEST: usize = 250;
const MOST_SERIES: usize = 3;
const MOST_LOGS: i64 = 8;
const MOST_QUARTERS: i64 = 8;

impl Work<'_> {
    /// With at most this many functions beside a power of the variable.
    pub(super) fn by_transform(&self, piece: &Piece, most: usize) -> Option<Found> {
        let constants = Constants::new(&self.parameters);
        piece.keep_order(&constants)?;
        constants.commit();
        let (changes, mut with_series) = (self.changes(piece), None);
        // A pFq is taken only if no other change of variable does without.
        let plain = changes.iter().find_map(|change| {
            self.parameters.attempt(|| {
                let found = self.after(change, most)?;
                let is_plain = series_count(&found.value) == 0;
                with_series = with_series.or(Some(change));
                is_plain.then_some(found)
            })
        });
        plain.or_else(|| self.after(with_series?, most))
    }

    fn after(&self, change: &Change, most: usize) -> Option<Found> {
        let (parameters, constants) = (&self.parameters, Constants::new(&self.parameters));
        let readings = readings(
            &self.changed(self.problem.integrand, change),
            change.range,
            most,
            &constants,
        );
        let is_readable = |value: &Expr| {
            size(value) <= LONGEST
                && series_count(value) <= MOST_SERIES
                && (!value.has_imaginary_unit() || self.problem.integrand.has_imaginary_unit())
        };
        let ways = [by_kernels, term_by_term];
        let mut tries = (ways.iter()).flat_map(|way| readings.iter().map(move |it| (way, it)));
        let value = tries.find_map(|(way, reading)| {
            parameters.attempt(|| {
                tidy(&way(reading, change.range, &constants)?, parameters).filter(is_readable)
            })
        })?;
        constants.commit();
        let steps = self.substitution(&change.old).into_iter();
        Some(Found {
            steps: steps.chain([Deduction::Transform(value.clone())]).collect(),
            value,
            proved: true,
        })
    }

    /// On either side of 0, or on each half or quarter of a turn.
    pub(super) fn by_transform_in_parts(&self, piece: &Piece) -> Option<Found> {
        let over = |parts: &[Piece]| Found::sum(parts.iter().map(|it| self.by_transform(it, 2)));
        let turn = quarters(piece, &Constants::new(&self.parameters));
        let Some([lo, hi]) = turn.filter(|[lo, hi]| (2..=MOST_QUARTERS).contains(&(hi - lo)))
        else {
            let [lo, hi] = piece.sampled(&self.parameters)?;
            return (lo < 0.0 && 0.0 < hi).then(|| over(&piece.cut(&Expr::int(0))))?;
        };
        let end = |k: i64| End::Finite(Expr::Pi * Expr::ratio(k.min(hi), 2));
        let mut widths = [2, 1].into_iter().filter(|width| *width < hi - lo);
        widths.find_map(|width| {
            let part = |k: i64| Piece {
                lo: end(k),
                hi: end(k + width),
            };
            let parts = Vec::from_iter((lo..hi).step_by(width as usize).map(part));
            self.parameters.attempt(|| over(&parts))
        })
    }
}

/// Those with at most this many factors in a term, the fewest first.
fn readings(integrand: &Expr, range: Range, most: usize, constants: &Constants) -> Vec<Reading> {
    let reader = MellinReader::new(constants, range);
    let is_edge = |it: &Binomial| range == Range::Unit && it.weight.as_whole() == Some(-1);
    let own = reader.readings(integrand).into_iter();
    let mut all = Vec::from_iter(own.map(|it| reader.expanded(&it, is_edge)));
    let count = |reading: &Reading| {
        reading
            .iter()
            .map(MellinTerm::factor_count)
            .max()
            .unwrap_or(0)
    };
    for reading in all.clone().into_iter().filter(|_| most > 1) {
        let merge = |term: &MellinTerm| merged(term, constants).unwrap_or_else(|| term.clone());
        let mut simpler = Vec::from_iter(reading.iter().map(merge));
        if count(&simpler) > most {
            simpler = simpler.iter().flat_map(|it| apart(it, constants)).collect();
        }
        all.extend((count(&simpler) < count(&reading)).then_some(simpler));
    }
    all.retain(|reading| count(reading) <= most);
    all.sort_by_key(count);
    all
}

fn series_count(value: &Expr) -> usize {
    let is_series = matches!(value, Expr::Call(it, args) if upper_and_lower(*it, args).is_some());
    usize::from(is_series)
        + value
            .children()
            .into_iter()
            .map(series_count)
            .sum::<usize>()
}

/// The sum over the terms. One with a single kernel gets x^ε, where the variable stands for ε:
/// that turns ln x into a derivative, and lets the poles of divergent terms cancel.
fn by_kernels(reading: &Reading, range: Range, constants: &Constants) -> Option<Expr> {
    let var = constants.parameters.var();
    let (mut plain, mut regulated) = (Vec::new(), Vec::new());
    for term in reading {
        let (factor, cores) = cores(term, range, constants)?;
        let logs = (term.logs.as_whole()).filter(|n| (0..=MOST_LOGS).contains(n))?;
        match &cores[..] {
            // A power alone has the finite part 0.
            [] => {}
            [core] if !core.is_series => {
                let s =
                    (constants.formula(&term.power) + 1 + var) / constants.formula(&core.degree);
                let value = transform_at(core, &s, constants)?;
                let value = (0..logs).fold(value, |it, _| expand_derivatives(&it.diff(var)));
                regulated.push(factor * value * Expr::int(range.log_sign()).powi(logs));
            }
            [a, b] if logs == 0 => {
                let [first, second] = if b.is_series { [b, a] } else { [a, b] };
                plain.push(factor * by_parseval(&term.power, first, second, constants)?);
            }
            _ => return None,
        }
    }
    let regulated = Expr::sum(regulated);
    let limit = || {
        plain
            .is_empty()
            .then(|| constant_term(&regulated, constants))?
    };
    Some(at_zero(&regulated, constants).or_else(limit)? + Expr::sum(plain))
}

/// ∫₀¹ x^(a−1) |ln x|^(s−1) Σ cₖ x^(dk) dx = Γ(s) Σ cₖ/(a + dk)ˢ, with s + ε where Γ or the sum has a pole.
fn term_by_term(reading: &Reading, range: Range, constants: &Constants) -> Option<Expr> {
    let (f, var) = (
        |it: &Frac| constants.formula(it),
        constants.parameters.var(),
    );
    let gammas = |list: &[Frac]| Expr::product(list.iter().map(|it| Function::Gamma.of([f(it)])));
    let value = |term: &MellinTerm| {
        let (a, s) = (&term.power + 1, &term.logs + 1);
        let is_positive =
            |it: &Frac| constants.glance(it) == Some(1) && constants.sign(it).is_some();
        (term.exponent.is_empty() && is_positive(&constants.tower.real_and_imaginary(&a).0))
            .then_some(())?;
        let scale = |base: &Frac| Function::Gamma.of([f(&s) + var]) * f(base).pow(-f(&s) - var);
        let binomials = Vec::from_iter(&term.binomials);
        let (factor, degree, series) = match (&binomials[..], &term.cores[..]) {
            ([], []) => return Some(&term.coefficient * scale(&a)),
            ([(Binomial { degree, weight }, exponent)], []) => {
                let series = Series {
                    upper: vec![-*exponent],
                    lower: Vec::new(),
                    argument: -weight,
                };
                (Expr::int(1), degree, series)
            }
            ([], [core]) => {
                let Kernel {
                    left,
                    right,
                    under_left,
                    under_right,
                } = &core.kernel;
                (left[..] == [constants.int(0)] && under_left.is_empty()).then_some(())?;
                let series = Series {
                    upper: right.clone(),
                    lower: under_right.clone(),
                    argument: &core.scale * if core.is_series { 1 } else { -1 },
                };
                (gammas(right) / gammas(under_right), &core.degree, series)
            }
            _ => return None,
        };
        (is_positive(degree) && s.as_whole().is_none_or(|s| s > 0)).then_some(())?;
        let sum = series.sum(&a.over(degree)?, &s, constants)?;
        Some(&term.coefficient * factor * scale(degree) * sum)
    };
    (range == Range::Unit).then_some(())?;
    let sum = Expr::sum(reading.iter().map(value).collect::<Option<Vec<_>>>()?);
    at_zero(&sum, constants).or_else(|| constant_term(&sum, constants))
}

/// The value at ε = 0, if it has one.
fn at_zero(formula: &Expr, constants: &Constants) -> Option<Expr> {
    let parameters = constants.parameters;
    let value = formula.with(parameters.var(), Expr::int(0));
    Constants::new(parameters).read(&value).map(|_| value)
}

/// Of the Laurent series in ε.
fn constant_term(formula: &Expr, constants: &Constants) -> Option<Expr> {
    let approach = Approach {
        place: &End::Finite(Expr::int(0)),
        from: Side::Above,
    };
    finite_part(formula, approach, constants.parameters)
}

/// The term's coefficient, and each of its other factors as a core.
fn cores(term: &MellinTerm, range: Range, constants: &Constants) -> Option<(Expr, Vec<Core>)> {
    let gamma = |z: &Frac| Function::Gamma.of([constants.formula(z)]);
    let (mut factor, mut cores) = (term.coefficient.clone(), term.cores.clone());
    let series = |upper: Vec<Frac>, weight: &Frac, degree: &Frac| {
        let unit = constants.sign(weight)?;
        Some(Core {
            kernel: Kernel::of_series(upper, Vec::new(), constants.int(0)),
            scale: weight * unit,
            degree: degree.clone(),
            is_series: unit < 0,
        })
    };
    for (degree, c) in &term.exponent {
        cores.push(series(Vec::new(), &-c, degree)?);
    }
    let mut edge = None;
    for (Binomial { degree, weight }, exponent) in &term.binomials {
        if range == Range::Unit && edge.is_none() && weight.as_whole() == Some(-1) {
            edge = Some((degree.clone(), exponent + 1));
            continue;
        }
        factor = factor / gamma(&-exponent);
        let core = series(vec![-exponent], weight, degree)?;
        cores.push(Some(core).filter(|it| range == Range::Unit || !it.is_series)?);
    }
    if range == Range::Unit {
        let own = cores
            .first()
            .map(|it| it.degree.clone())
            .filter(|it| it.as_number().is_some_and(|n| !n.is_negative()));
        let (degree, order) = edge.unwrap_or((own.unwrap_or(constants.int(1)), constants.int(1)));
        factor = factor * gamma(&order);
        let mut core = series(Vec::new(), &constants.int(1), &degree)?;
        core.kernel.under_left.push(order);
        cores.push(core);
    }
    Some((factor, cores))
}

/// ∫₀^∞ x^(degree·s − 1) core dx
fn transform_at(core: &Core, s: &Expr, constants: &Constants) -> Option<Expr> {
    let kernel = &core.kernel;
    let gammas = |list: &[Frac], unit: i64| {
        Expr::product(
            list.iter()
                .map(|it| Function::Gamma.of([constants.formula(it) + unit * s])),
        )
    };
    let above = gammas(&kernel.left, 1) * gammas(&kernel.right, -1);
    let below = gammas(&kernel.under_left, 1) * gammas(&kernel.under_right, -1);
    let width = constants.formula(&(&core.degree * constants.sign(&core.degree)?));
    (!kernel.collides() && kernel.decay() >= 0)
        .then(|| above / below / width * constants.formula(&core.scale).pow(-s))
}

/// ∫₀^∞ x^power · first · second dx
fn by_parseval(power: &Frac, first: &Core, second: &Core, constants: &Constants) -> Option<Expr> {
    let share = first.degree.over(&second.degree)?.as_number()?;
    let (p, q) = (
        i64::try_from(share.numerator()).ok()?,
        i64::try_from(share.denominator()).ok()?,
    );
    let is_sound =
        |core: &Core| !core.kernel.collides() && (core.is_series || core.kernel.decay() >= 0);
    // A series may be integrated term by term against a function that has all its moments.
    let has_moments =
        second.kernel.right.is_empty() && second.kernel.under_right.is_empty() && p > 0;
    let is_allowed = !second.is_series && (!first.is_series || has_moments);
    (is_allowed && is_sound(first) && is_sound(second) && p.abs() + q <= 7).then_some(())?;
    // With u = qv the first kernel is taken at u, and the second at s = s₀ − pv.
    let s0 = (power + 1).over(&second.degree)?;
    let width = constants.formula(&(&second.degree * constants.sign(&second.degree)?));
    let mut meijer = Meijer::new(first.scale.powi(q)? * second.scale.powi(-p)?, constants);
    meijer.include(&first.kernel, &constants.int(0), q);
    meijer.include(&second.kernel, &s0, -p);
    let sum = match first.is_series {
        true => meijer.alternating(q)?,
        false => meijer.value()?,
    };
    Some(
        sum * q / width
            * constants
                .formula(&second.scale)
                .pow(-constants.formula(&s0)),
    )
}
