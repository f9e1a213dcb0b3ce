//! Elements of a [`Field`]: fractions in lowest terms, with factored denominators free of surds.
//!
//! A factor can cancel only if a denominator lists it, so trial division replaces the greatest common
//! divisor: 1/(x − 1) − 2/((x − 1)(x + 1)) has the numerator x − 1, which divides out. Only a
//! reciprocal has to factor, and it clears surds by their norm: 1/(1 + √2) is √2 − 1.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::fmt;
use std::rc::Rc;

use super::rational::over;
use super::{Factored, Field, Monomial, Poly, Rational, RationalExt, Var, X};
use crate::{budget, limits};

type Denominator = Vec<(Rc<Poly>, u32)>;

#[derive(Clone)]
pub struct Frac {
    numerator: Poly,
    denominator: Denominator,
    field: Field,
}

/// The two lists merged, with `combine` of the multiplicities.
pub(super) fn merge(
    a: &[(Rc<Poly>, u32)],
    b: &[(Rc<Poly>, u32)],
    combine: impl Fn(u32, u32) -> u32,
) -> Denominator {
    let mut all = a.to_vec();
    for (factor, count) in b {
        match all.binary_search_by(|(known, _)| known.cmp(factor)) {
            Ok(at) => all[at].1 = combine(all[at].1, *count),
            Err(at) => all.insert(at, (factor.clone(), *count)),
        }
    }
    all
}

pub(super) fn multiplicity(factors: &[(Rc<Poly>, u32)], factor: &Rc<Poly>) -> u32 {
    factors
        .iter()
        .find(|(known, _)| known == factor)
        .map_or(0, |(_, count)| *count)
}

/// Cancels those factors of the denominator that are worth a try.
fn cancel(numerator: &mut Poly, denominator: &mut Denominator, worth: impl Fn(&Rc<Poly>) -> bool) {
    denominator.retain_mut(|(factor, count)| {
        if numerator.is_zero() {
            return false;
        }
        if worth(factor) {
            *count -= numerator.remove(factor, *count);
        }
        *count > 0
    });
}

impl Frac {
    pub(super) fn from_parts(field: &Field, numerator: Poly, denominator: Denominator) -> Self {
        Self {
            numerator,
            denominator,
            field: field.clone(),
        }
    }

    pub(super) fn cancelled(
        field: &Field,
        mut numerator: Poly,
        mut denominator: Denominator,
    ) -> Self {
        cancel(&mut numerator, &mut denominator, |_| true);
        Self::from_parts(field, numerator, denominator)
    }

    pub fn field(&self) -> &Field {
        &self.field
    }

    pub fn numerator(&self) -> &Poly {
        &self.numerator
    }

    pub fn denominator(&self) -> &[(Rc<Poly>, u32)] {
        &self.denominator
    }

    /// Another numerator over the same denominator.
    pub fn with_numerator(&self, numerator: Poly) -> Self {
        Self::cancelled(&self.field, numerator, self.denominator.clone())
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn is_one(&self) -> bool {
        self.as_whole() == Some(1)
    }

    pub fn as_number(&self) -> Option<Rational> {
        self.denominator
            .is_empty()
            .then(|| self.numerator.as_number())?
    }

    pub fn as_whole(&self) -> Option<i64> {
        self.denominator
            .is_empty()
            .then(|| self.numerator.as_whole())?
    }

    pub fn has(&self, var: Var) -> bool {
        self.numerator.has(var) || self.denominator.iter().any(|(factor, _)| factor.has(var))
    }

    pub fn is_constant(&self) -> bool {
        !self.has(X)
    }

    /// Whether its leading coefficient is negative: true of just one of ±self.
    pub fn leads_negative(&self) -> bool {
        self.numerator
            .terms()
            .first()
            .is_some_and(|(_, c)| c.is_negative())
    }

    /// A rough cost of working with it.
    pub fn weight(&self) -> usize {
        let of = |poly: &Poly| {
            poly.terms()
                .iter()
                .map(|(m, _)| 1 + m.powers().count())
                .sum::<usize>()
        };
        of(&self.numerator)
            + self
                .denominator
                .iter()
                .map(|(factor, _)| of(factor))
                .sum::<usize>()
    }

    /// A number that grows by n when n is added: for a polynomial, its constant term.
    pub fn rational_part(&self) -> Rational {
        let (mut lead, mut size) = (Monomial::ONE, Rational::ONE);
        for (factor, count) in &self.denominator {
            if let Some((m, c)) = factor.terms().first() {
                lead = (0..*count).fold(lead, |lead, _| lead.times(m));
                size *= c.power((*count).into());
            }
        }
        self.numerator.coefficient(&lead) / size
    }

    /// The whole part and the rest, whose rational part lies in [0, 1).
    pub fn split_whole(&self) -> (i64, Frac) {
        let whole = i64::try_from(self.rational_part().floor()).unwrap_or(i64::MAX);
        budget::require(
            "an exponent or order",
            whole.unsigned_abs(),
            limits::EXPONENT as u64,
        );
        (
            whole,
            if whole == 0 {
                self.clone()
            } else {
                self - whole
            },
        )
    }

    pub fn scale(&self, factor: &Rational) -> Self {
        if factor.is_zero() {
            return self.field.int(0);
        }
        Self::from_parts(
            &self.field,
            self.numerator.scale(factor),
            self.denominator.clone(),
        )
    }

    /// Adds it to one entry of a sparse vector, which keeps no zeros.
    pub fn add_to<K: Ord>(self, vector: &mut BTreeMap<K, Frac>, key: K) {
        match vector.entry(key) {
            _ if self.is_zero() => {}
            Entry::Vacant(slot) => drop(slot.insert(self)),
            Entry::Occupied(mut slot) => match slot.get() + self {
                sum if sum.is_zero() => drop(slot.remove()),
                sum => drop(slot.insert(sum)),
            },
        }
    }

    pub fn half(&self) -> Self {
        self.scale(&super::ratio(1, 2))
    }

    /// The irreducible factors of a nonzero fraction, with positive and negative exponents.
    pub fn factors(&self) -> (Rational, Vec<(Rc<Poly>, i64)>) {
        let Factored { unit, factors } = self.field.factor_with_roots(&self.numerator);
        let above = factors
            .into_iter()
            .map(|(factor, count)| (factor, i64::from(count)));
        let below = self
            .denominator
            .iter()
            .map(|(factor, count)| (factor.clone(), -i64::from(*count)));
        (unit, above.chain(below).collect())
    }

    /// `None` for zero.
    pub fn recip(&self) -> Option<Self> {
        if self.is_zero() {
            return None;
        }
        let top = self
            .denominator
            .iter()
            .fold(Poly::one(), |all, (factor, count)| {
                &all * &factor.pow(*count)
            });
        if let Some(number) = self.numerator.as_number() {
            return Some(self.field.poly(top.scale(&over(Rational::ONE, &number))));
        }
        let Factored { unit, factors } = self.field.factor(&self.numerator);
        let (plain, with_surds): (Denominator, Denominator) = factors
            .into_iter()
            .partition(|(factor, _)| self.field.last_surd(factor).is_none());
        plain
            .iter()
            .for_each(|(factor, _)| self.field.remember_pole(factor));
        let start = Self::from_parts(&self.field, top.scale(&over(Rational::ONE, &unit)), plain);
        with_surds.iter().try_fold(start, |all, (factor, count)| {
            Some(all * self.rationalised(factor)?.pow(*count))
        })
    }

    /// 1/u as adjugate over norm, by Faddeev and LeVerrier's recursion for the last surd of u.
    fn rationalised(&self, u: &Poly) -> Option<Self> {
        let (surd, root) = self.field.last_surd(u)?;
        let u = self.field.poly(u.clone());
        let mut adjugate = self.field.int(1);
        for k in 1..root.index {
            let product = &u * &adjugate;
            let trace = product.numerator.filter(|m| m.degree(surd) == 0);
            adjugate = product
                - self
                    .field
                    .poly(trace)
                    .scale(&super::ratio(root.index.into(), k.into()));
        }
        adjugate.over(&(u * &adjugate))
    }

    pub fn over(&self, divisor: &Frac) -> Option<Self> {
        Some(self * divisor.recip()?)
    }

    pub fn pow(&self, exponent: u32) -> Self {
        budget::require("an exponent", exponent.into(), limits::EXPONENT as u64);
        if exponent == 0 {
            return self.field.int(1);
        }
        if exponent == 1 {
            return self.clone();
        }
        if self.field.last_surd(&self.numerator).is_some() {
            return (1..exponent).fold(self.clone(), |all, _| all * self);
        }
        let below = self
            .denominator
            .iter()
            .map(|(factor, count)| (factor.clone(), count.saturating_mul(exponent)));
        Self::from_parts(&self.field, self.numerator.pow(exponent), below.collect())
    }

    pub fn powi(&self, exponent: i64) -> Option<Self> {
        let size = u32::try_from(exponent.unsigned_abs()).unwrap_or(u32::MAX);
        Some(if exponent < 0 {
            self.recip()?.pow(size)
        } else {
            self.pow(size)
        })
    }

    /// A square root that lies in the field already: 1 + √2 for 3 + 2√2.
    pub fn square_root(&self) -> Option<Self> {
        let Some((var, root)) = self.field.last_surd(&self.numerator) else {
            let halved = |(factor, count): &(Rc<Poly>, u32)| {
                (count % 2 == 0).then(|| (factor.clone(), count / 2))
            };
            let below = self.denominator.iter().map(halved).collect::<Option<_>>()?;
            let above = match self.is_zero() {
                true => Poly::default(),
                false => self.numerator.square_root()?,
            };
            return Some(Self::from_parts(&self.field, above, below));
        };
        let parts = self.numerator.coefficients(var).into_iter();
        let [a, b] = &Vec::from_iter(parts.map(|part| self.with_numerator(part)))[..] else {
            return None;
        };
        // (u + v√r)² = a + b√r has u² = (a ± √(a² − r b²))/2 and v = b/2u.
        let radicand = self
            .field
            .poly(Some(root).filter(|it| it.index == 2)?.radicand);
        let norm = (a * a - b * b * radicand).square_root()?;
        let u = [a + &norm, a - norm]
            .iter()
            .find_map(|it| it.half().square_root())?;
        Some(b.half().over(&u)? * self.field.var(var) + u)
    }

    pub fn derivative(&self) -> Self {
        // (N/∏Pᵉ)′ = (N′ ∏P − N Σ e P′ ∏others) / ∏Pᵉ⁺¹
        let (mut above, mut scaled) = (self.numerator.derivative(X), self.numerator.clone());
        let mut below = self.denominator.clone();
        for (factor, count) in below.iter_mut().filter(|(factor, _)| factor.has(X)) {
            above = &(&above * factor) - &(&scaled * &factor.derivative(X).scale(&(*count).into()));
            scaled = &scaled * factor;
            *count += 1;
        }
        cancel(&mut above, &mut below, |factor| !factor.has(X));
        Self::from_parts(&self.field, above, below)
    }

    /// The numerator over `common`, a multiple of the denominator.
    pub(super) fn numerator_over(&self, common: &[(Rc<Poly>, u32)]) -> Poly {
        common
            .iter()
            .fold(self.numerator.clone(), |all, (factor, count)| {
                match count.saturating_sub(multiplicity(&self.denominator, factor)) {
                    0 => all,
                    missing => &all * &factor.pow(missing),
                }
            })
    }

    fn plus(&self, other: &Frac) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() {
                other.clone()
            } else {
                self.clone()
            };
        }
        if self.denominator == other.denominator {
            return self.with_numerator(&self.numerator + &other.numerator);
        }
        let mut below = merge(&self.denominator, &other.denominator, u32::max);
        let mut above = &self.numerator_over(&below) + &other.numerator_over(&below);
        let in_both_alike = |f: &Rc<Poly>| {
            multiplicity(&self.denominator, f) == multiplicity(&other.denominator, f)
        };
        cancel(&mut above, &mut below, in_both_alike);
        Self::from_parts(&self.field, above, below)
    }

    fn times(&self, other: &Frac) -> Self {
        match (self.as_number(), other.as_number()) {
            (Some(number), _) => return other.scale(&number),
            (_, Some(number)) => return self.scale(&number),
            _ => {}
        }
        let (mut a, mut a_below) = (self.numerator.clone(), self.denominator.clone());
        let (mut b, mut b_below) = (other.numerator.clone(), other.denominator.clone());
        cancel(&mut a, &mut b_below, |factor| {
            multiplicity(&self.denominator, factor) == 0
        });
        cancel(&mut b, &mut a_below, |factor| {
            multiplicity(&other.denominator, factor) == 0
        });
        let (mut above, mut below) = (&a * &b, merge(&a_below, &b_below, u32::saturating_add));
        if self.field.reduce(&mut above) {
            cancel(&mut above, &mut below, |_| true);
        }
        Self::from_parts(&self.field, above, below)
    }

    fn key(&self) -> (&Poly, &Denominator) {
        (&self.numerator, &self.denominator)
    }
}

impl fmt::Debug for Frac {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.key().fmt(f)
    }
}

crate::operators::ordered_by!(Frac, |frac| frac.key());
crate::operators::ring_operators!(Frac, |frac, n| frac.field.int(n));
