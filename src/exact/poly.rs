//! Sparse polynomials over ℚ in several variables.

use std::cmp::{Ordering, Reverse};
use std::collections::BTreeMap;
use std::ops::{Add, Mul, Neg, Sub};

use super::rational::{over, plus, times};
use super::{Monomial, Rational, RationalExt, Var, common_divisor};
use crate::{budget, limits};

type PolyTerm = (Monomial, Rational);

/// Nonzero terms, in descending order.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Poly(Vec<PolyTerm>);

impl Poly {
    pub fn new(mut terms: Vec<PolyTerm>) -> Self {
        terms.sort_by_key(|(monomial, _)| Reverse(*monomial));
        terms.dedup_by(|later, kept| {
            let alike = later.0 == kept.0;
            if alike {
                kept.1 = plus(&kept.1, &later.1);
            }
            alike
        });
        terms.retain(|(_, c)| !c.is_zero());
        Self(terms)
    }

    pub fn term(monomial: Monomial, c: Rational) -> Self {
        Self(if c.is_zero() {
            Vec::new()
        } else {
            vec![(monomial, c)]
        })
    }

    pub fn number(c: Rational) -> Self {
        Self::term(Monomial::ONE, c)
    }

    pub fn one() -> Self {
        Self::number(Rational::ONE)
    }

    pub fn power_of(var: Var, degree: u32) -> Self {
        Self::term(Monomial::ONE.with(var, degree), Rational::ONE)
    }

    pub fn terms(&self) -> &[PolyTerm] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn as_number(&self) -> Option<Rational> {
        match &self.0[..] {
            [] => Some(Rational::ZERO),
            [(Monomial::ONE, c)] => Some(c.clone()),
            _ => None,
        }
    }

    pub fn as_whole(&self) -> Option<i64> {
        match &self.0[..] {
            [] => Some(0),
            [(Monomial::ONE, c)] => c.whole(),
            _ => None,
        }
    }

    /// The variable, if the polynomial is just that.
    pub fn as_var(&self) -> Option<Var> {
        match &self.0[..] {
            [(monomial, c)] if c.is_one() && monomial.total_degree() == 1 => {
                monomial.powers().next().map(|(var, _)| var)
            }
            _ => None,
        }
    }

    pub fn degree(&self, var: Var) -> u32 {
        self.0.iter().map(|(m, _)| m.degree(var)).max().unwrap_or(0)
    }

    pub fn has(&self, var: Var) -> bool {
        self.0.iter().any(|(m, _)| m.degree(var) > 0)
    }

    pub fn vars(&self) -> Vec<Var> {
        let all = self
            .0
            .iter()
            .fold(Monomial::ONE, |all, (m, _)| all.union(m));
        all.powers().map(|(var, _)| var).collect()
    }

    pub fn coefficient(&self, monomial: &Monomial) -> Rational {
        let found = self.0.iter().find(|(m, _)| m == monomial);
        found.map_or(Rational::ZERO, |(_, c)| c.clone())
    }

    /// The coefficients of var⁰, var¹, …
    pub fn coefficients(&self, var: Var) -> Vec<Poly> {
        let mut parts = vec![Self::default(); self.degree(var) as usize + 1];
        for (m, c) in &self.0 {
            parts[m.degree(var) as usize]
                .0
                .push((m.with(var, 0), c.clone()));
        }
        parts
    }

    pub fn filter(&self, keep: impl Fn(&Monomial) -> bool) -> Self {
        Self(self.0.iter().filter(|(m, _)| keep(m)).cloned().collect())
    }

    pub fn scale(&self, factor: &Rational) -> Self {
        match factor.is_one() {
            true => self.clone(),
            false => self.times_term(&Monomial::ONE, factor),
        }
    }

    pub fn times_term(&self, monomial: &Monomial, factor: &Rational) -> Self {
        if factor.is_zero() {
            return Self::default();
        }
        Self(
            self.0
                .iter()
                .map(|(m, c)| (m.times(monomial), times(c, factor)))
                .collect(),
        )
    }

    /// The number that leaves coprime whole coefficients, the leading one positive.
    pub fn content(&self) -> Rational {
        let size = self
            .0
            .iter()
            .fold(Rational::ZERO, |all, (_, c)| common_divisor(&all, c));
        match self.0.first() {
            Some((_, lead)) if lead.is_negative() => -size,
            Some(_) => size,
            None => Rational::ONE,
        }
    }

    pub fn primitive(&self) -> Self {
        self.scale(&over(Rational::ONE, &self.content()))
    }

    pub fn pow(&self, exponent: u32) -> Self {
        match &self.0[..] {
            [(m, c)] => {
                limit_digits(c.bits().saturating_sub(1).saturating_mul(exponent as usize));
                let raised = m.powers().fold(Monomial::ONE, |all, (var, d)| {
                    all.with(var, d.saturating_mul(exponent))
                });
                Self::term(raised, c.power(exponent.into()))
            }
            _ => (0..exponent).fold(Self::one(), |product, _| &product * self),
        }
    }

    pub fn derivative(&self, var: Var) -> Self {
        let lowered = |(m, c): &PolyTerm| {
            let degree = m.degree(var);
            (degree > 0).then(|| (m.with(var, degree - 1), times(c, &degree.into())))
        };
        Self(self.0.iter().filter_map(lowered).collect())
    }

    pub fn substitute(&self, var: Var, value: &Poly) -> Self {
        let parts = self.coefficients(var);
        parts
            .iter()
            .rev()
            .fold(Self::default(), |sum, part| &(&sum * value) + part)
    }

    /// The quotient, if `divisor` divides this exactly.
    pub fn divided(&self, divisor: &Poly) -> Option<Self> {
        let ((lead, lead_c), rest) = divisor.0.split_first()?;
        let (Some(first), Some(last)) = (self.0.first(), self.0.last()) else {
            return Some(Self::default());
        };
        first.0.over(lead)?;
        let lowest = last.0.over(&rest.last().map_or(*lead, |term| term.0))?;
        let scaled = |c: Rational| over(c, lead_c);
        if rest.is_empty() {
            let terms = self
                .0
                .iter()
                .map(|(m, c)| Some((m.over(lead)?, scaled(c.clone()))));
            return terms.collect::<Option<_>>().map(Self);
        }
        if self == divisor {
            return Some(Self::one());
        }
        // Only a monomial divides a monomial.
        let is_higher = |var: &Var| divisor.degree(*var) > self.degree(*var);
        if self.0.len() == 1 || divisor.vars().iter().any(is_higher) {
            return None;
        }
        let mut remainder: BTreeMap<Monomial, Rational> = self.0.iter().cloned().collect();
        let mut quotient = Vec::new();
        while let Some((m, c)) = remainder.pop_last() {
            if c.is_zero() {
                continue;
            }
            budget::spend(rest.len());
            let (m, c) = (m.over(lead).filter(|m| *m >= lowest)?, scaled(c));
            let minus = -&c;
            for (other, other_c) in rest {
                let slot = remainder.entry(m.times(other)).or_default();
                *slot = plus(slot, &times(&minus, other_c));
            }
            quotient.push((m, c));
        }
        Some(Self(quotient))
    }

    /// Divides by `divisor` as often as it goes, at most `most` times; how often it went.
    pub fn remove(&mut self, divisor: &Poly, most: u32) -> u32 {
        let mut count = 0;
        while count < most
            && let Some(quotient) = self.divided(divisor)
        {
            *self = quotient;
            count += 1;
        }
        count
    }

    /// The polynomial whose square this is, if there is one.
    pub fn square_root(&self) -> Option<Self> {
        let Some((lead, c)) = self.0.first() else {
            return Some(Self::default());
        };
        if c.is_negative() {
            return None;
        }
        let half = lead
            .powers()
            .fold(Monomial::ONE, |all, (var, d)| all.with(var, d / 2));
        let size = Rational::from_parts(c.numerator().nth_root(2), c.denominator().nth_root(2));
        let mut root = Self::term(half, size.clone());
        let mut rest = self - &(&root * &root);
        while let Some((m, c)) = rest.0.first() {
            let next = m
                .over(&half)
                .filter(|next| *next < half && root.0.len() <= self.0.len())?;
            let next = Self::term(next, c / &size / Rational::from(2));
            let longer = &root + &next;
            rest = &rest - &(&(&root + &longer) * &next);
            root = longer;
        }
        Some(root)
    }
}

fn limit_digits(bits: usize) {
    budget::require(
        "the number of digits",
        bits as u64 * 3 / 10,
        limits::NUMBER_DIGITS as u64,
    );
}

impl Add for &Poly {
    type Output = Poly;

    fn add(self, other: &Poly) -> Poly {
        budget::spend(self.0.len() + other.0.len());
        let mut terms = Vec::with_capacity(self.0.len() + other.0.len());
        let (mut left, mut right) = (&self.0[..], &other.0[..]);
        while let ([a, more_left @ ..], [b, more_right @ ..]) = (left, right) {
            match a.0.cmp(&b.0) {
                Ordering::Greater => {
                    terms.push(a.clone());
                    left = more_left;
                }
                Ordering::Less => {
                    terms.push(b.clone());
                    right = more_right;
                }
                Ordering::Equal => {
                    terms.extend(Some((a.0, plus(&a.1, &b.1))).filter(|(_, c)| !c.is_zero()));
                    (left, right) = (more_left, more_right);
                }
            }
        }
        terms.extend(left.iter().chain(right).cloned());
        Poly(terms)
    }
}

impl Neg for &Poly {
    type Output = Poly;

    fn neg(self) -> Poly {
        Poly(self.0.iter().map(|(m, c)| (*m, -c)).collect())
    }
}

impl Sub for &Poly {
    type Output = Poly;

    fn sub(self, other: &Poly) -> Poly {
        self + &-other
    }
}

/// Halving the shorter factor merges like terms early, which bounds the memory.
fn product(short: &[PolyTerm], long: &Poly) -> Poly {
    match short {
        [] => Poly::default(),
        [(m, c)] => {
            budget::spend(long.0.len() * (1 + c.bits() / 64));
            long.times_term(m, c)
        }
        _ => {
            let (upper, lower) = short.split_at(short.len() / 2);
            let sum = &product(upper, long) + &product(lower, long);
            let most = limits::POLYNOMIAL_TERMS as u64;
            budget::require(
                "the number of terms of a polynomial",
                sum.0.len() as u64,
                most,
            );
            sum
        }
    }
}

impl Mul for &Poly {
    type Output = Poly;

    fn mul(self, other: &Poly) -> Poly {
        let (short, long) = if self.0.len() <= other.0.len() {
            (self, other)
        } else {
            (other, self)
        };
        let result = product(&short.0, long);
        limit_digits(result.0.first().map_or(0, |(_, c)| c.bits()));
        result
    }
}
