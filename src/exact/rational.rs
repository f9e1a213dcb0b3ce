//! Integers and rationals of any size. Small ones need no allocation.

use dashu_base::{BitTest, Gcd, UnsignedAbs};

pub type Integer = dashu_int::IBig;
pub type Rational = dashu_ratio::RBig;

/// `numerator / denominator`, for a denominator that is not zero.
pub fn ratio(numerator: i64, denominator: i64) -> Rational {
    Rational::from_parts_signed(numerator.into(), denominator.into())
}

pub trait RationalExt {
    /// The value, if it is whole and fits with either sign.
    fn whole(&self) -> Option<i64>;
    fn is_negative(&self) -> bool;
    fn magnitude(&self) -> Rational;
    fn float(&self) -> f64;
    /// Bits in the longer of numerator and denominator.
    fn bits(&self) -> usize;
    /// A whole power; the base must not be zero if the exponent is negative.
    fn power(&self, exponent: i64) -> Rational;
}

impl RationalExt for Rational {
    fn whole(&self) -> Option<i64> {
        let whole: i64 = self.is_int().then(|| self.numerator().try_into().ok())??;
        (whole != i64::MIN).then_some(whole)
    }

    fn is_negative(&self) -> bool {
        *self.numerator() < Integer::ZERO
    }

    fn magnitude(&self) -> Rational {
        dashu_base::Abs::abs(self.clone())
    }

    fn float(&self) -> f64 {
        // Doubles hold such parts exactly, and round their quotient correctly.
        match (
            i32::try_from(self.numerator()),
            u32::try_from(self.denominator()),
        ) {
            (Ok(above), Ok(below)) => f64::from(above) / f64::from(below),
            _ => self.to_f64().value(),
        }
    }

    fn bits(&self) -> usize {
        self.numerator().bit_len().max(self.denominator().bit_len())
    }

    fn power(&self, exponent: i64) -> Rational {
        if self.is_one() || exponent == 1 {
            return self.clone();
        }
        let raised = match exponent.unsigned_abs() as usize {
            1 => self.clone(),
            n => Rational::from_parts(self.numerator().pow(n), self.denominator().pow(n)),
        };
        if exponent < 0 {
            Rational::ONE / raised
        } else {
            raised
        }
    }
}

// Most coefficients are whole, and then no greatest common divisor is needed.
pub(super) fn times(a: &Rational, b: &Rational) -> Rational {
    if a.is_one() || b.is_one() {
        if a.is_one() { b } else { a }.clone()
    } else if a.is_int() && b.is_int() {
        (a.numerator() * b.numerator()).into()
    } else {
        a * b
    }
}

pub(super) fn plus(a: &Rational, b: &Rational) -> Rational {
    if a.is_int() && b.is_int() {
        (a.numerator() + b.numerator()).into()
    } else {
        a + b
    }
}

pub(super) fn over(a: Rational, b: &Rational) -> Rational {
    match b.whole() {
        Some(1) => a,
        Some(-1) => -a,
        _ => a / b,
    }
}

/// The largest positive rational of which both are whole multiples.
pub fn common_divisor(a: &Rational, b: &Rational) -> Rational {
    if a.is_zero() || b.is_zero() {
        return if a.is_zero() { b } else { a }.magnitude();
    }
    if a.is_int() && b.is_int() {
        return a.numerator().gcd(b.numerator()).into();
    }
    let (m, n) = (a.denominator(), b.denominator());
    Rational::from_parts(a.numerator().gcd(b.numerator()).into(), m / m.gcd(n) * n)
}

/// The primes of |r| with their exponents. A large cofactor may stay composite.
pub fn prime_factors(r: &Rational) -> Vec<(Rational, i64)> {
    const LARGEST_TRIAL: u32 = 10_000;
    let mut primes = Vec::new();
    for (mut rest, sign) in [
        (r.numerator().unsigned_abs(), 1),
        (r.denominator().clone(), -1),
    ] {
        for trial in 2..LARGEST_TRIAL {
            if rest < (trial * trial).into() {
                break;
            }
            let mut count = 0;
            while &rest % trial == 0 {
                rest /= trial;
                count += sign;
            }
            if count != 0 {
                primes.push((trial.into(), count));
            }
        }
        if rest > 1u8.into() {
            let root = rest.nth_root(2);
            let square = &root * &root == rest;
            primes.push(if square {
                (root.into(), 2 * sign)
            } else {
                (rest.into(), sign)
            });
        }
    }
    primes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_whole_value_can_be_negated() {
        assert_eq!(Rational::from(-i64::MAX).whole(), Some(-i64::MAX));
        assert_eq!(Rational::from(i64::MIN).whole(), None);
    }
}
