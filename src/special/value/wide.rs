//! The tier of extra digits: complex numbers of any precision and of a vast range.

use std::cell::{Cell, RefCell};
use std::f64::consts::LN_2;
use std::ops::{Add, Div, Mul};

use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_float::round::mode::HalfEven;
use dashu_float::{ConstCache, Context, FBig};
use num_complex::Complex64;

use super::ball::Ball;
use super::tier::{Size, Tier};
use crate::budget;
use crate::exact::{Integer, Rational};

type Real = FBig<HalfEven, 2>;

thread_local! {
    static BITS: Cell<usize> = const { Cell::new(128) };
    static WORK_LEFT: Cell<usize> = const { Cell::new(0) };
    static CONSTANTS: RefCell<ConstCache> = RefCell::new(ConstCache::new());
}

/// Does `work` with `bits` of precision, and takes its cost from `allowance`, in units of one
/// short product. Once that is spent every result is out of reach, which ends all loops.
pub fn with_bits<R>(bits: usize, allowance: &Cell<usize>, work: impl FnOnce() -> R) -> R {
    BITS.set(bits);
    WORK_LEFT.set(allowance.get());
    let result = work();
    allowance.set(WORK_LEFT.get());
    result
}

/// Records the cost of so many products.
fn charge(products: usize) {
    let cost = products * (1 + (BITS.get() / 700).pow(2) / 2 + BITS.get() / 700);
    WORK_LEFT.set(WORK_LEFT.get().saturating_sub(cost));
    budget::spend(10 * cost);
}

/// An exponential, logarithm or sine costs about this many products.
fn charge_function() {
    charge(40 + BITS.get() / 8);
}

/// A magnitude, kept as its logarithm to base 2.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Log2(f64);

/// Magnitudes past this are infinite, which keeps exponents inside a machine word.
const LARGEST: f64 = 1e15;

impl Size for Log2 {
    fn of(magnitude: f64) -> Self {
        Self(magnitude.log2())
    }

    fn from_log2(log2: f64) -> Self {
        Self(log2)
    }

    fn log2(self) -> f64 {
        self.0
    }

    fn is_bounded(self) -> bool {
        self.0 < LARGEST
    }
}

impl Add for Log2 {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        if self.0.is_nan() || other.0.is_nan() {
            return Self(f64::NAN);
        }
        let (small, large) = (self.0.min(other.0), self.0.max(other.0));
        if large.is_infinite() || large - small > 30.0 {
            return Self(large);
        }
        Self(large + (small - large).exp2().ln_1p() / LN_2)
    }
}

impl Mul for Log2 {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        if self.is_bounded() && other.is_bounded() {
            Self(self.0.add(other.0))
        } else {
            self.add(other)
        }
    }
}

impl Div for Log2 {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        self.mul(Self(-other.0))
    }
}

#[derive(Clone, Debug)]
pub struct Wide {
    re: Real,
    im: Real,
    size: Log2,
}

fn real(x: Real) -> Real {
    x.with_precision(BITS.get()).value()
}

fn is_zero(x: &Real) -> bool {
    x.repr().significand().is_zero()
}

fn is_negative(x: &Real) -> bool {
    x.repr().significand().sign() == Sign::Negative
}

/// (m, e) with |x| = m·2^e to the precision of a double.
fn leading(x: &Real) -> (f64, f64) {
    let digits = x.repr().significand().unsigned_abs();
    let dropped = digits.bit_len().saturating_sub(64);
    let top = u64::try_from(digits >> dropped).unwrap_or(u64::MAX);
    (top as f64, x.repr().exponent() as f64 + dropped as f64)
}

fn log2(x: &Real) -> f64 {
    let (m, e) = leading(x);
    m.log2() + e
}

fn double(x: &Real) -> f64 {
    let (m, e) = leading(x);
    let e = if m == 0.0 {
        0
    } else {
        e.clamp(-2000.0, 2000.0) as i32
    };
    let magnitude = m * 2f64.powi(e / 2) * 2f64.powi(e - e / 2);
    if is_negative(x) {
        -magnitude
    } else {
        magnitude
    }
}

impl Wide {
    /// Parts that are lost beside the other, or out of range, become zero.
    fn new(re: Real, im: Real) -> Self {
        let (of_re, of_im) = (log2(&re), log2(&im));
        let size = Log2((Log2(2.0 * of_re) + Log2(2.0 * of_im)).0 / 2.0);
        let least = (size.0 - 2.0 * Self::bits()).max(-LARGEST);
        let keep = |x: Real, log2: f64| {
            let in_range = log2 >= least && log2 < 2.0 * LARGEST;
            if in_range { x } else { Real::ZERO }
        };
        Self {
            re: keep(re, of_re),
            im: keep(im, of_im),
            size,
        }
    }

    fn is_real(&self) -> bool {
        is_zero(&self.im)
    }

    fn norm(&self) -> Real {
        &self.re * &self.re + &self.im * &self.im
    }
}

impl Tier for Wide {
    type Size = Log2;

    fn bits() -> f64 {
        BITS.get() as f64
    }

    fn rounding() -> Log2 {
        match WORK_LEFT.get() {
            0 => Log2(f64::INFINITY),
            _ => Log2(1.0 - Self::bits()),
        }
    }

    /// More bits cure cancellation, so any method that gives a value will do.
    fn tolerance() -> Log2 {
        Log2(f64::INFINITY)
    }

    fn underflow() -> Log2 {
        Log2(-LARGEST / 2.0)
    }

    fn exact(z: Complex64) -> Self {
        let part = |x: f64| match Real::try_from(x) {
            Ok(part) if x.is_finite() && x != 0.0 => real(part),
            _ => Real::ZERO,
        };
        Self::new(part(z.re), part(z.im))
    }

    fn rational(q: &Rational) -> Self {
        charge(2);
        let denominator = Integer::from(q.denominator().clone());
        let quotient = real(q.numerator().clone().into()) / real(denominator.into());
        Self::new(quotient, Real::ZERO)
    }

    fn pi() -> Self {
        charge(5);
        let pi = CONSTANTS.with_borrow_mut(|cache| Context::new(BITS.get()).pi(Some(cache)));
        Self::new(pi.value(), Real::ZERO)
    }

    fn near(&self) -> Complex64 {
        Complex64::new(double(&self.re), double(&self.im))
    }

    fn size(&self) -> Log2 {
        self.size
    }

    fn re(&self) -> Self {
        Self::new(self.re.clone(), Real::ZERO)
    }

    fn im(&self) -> Self {
        Self::new(self.im.clone(), Real::ZERO)
    }

    fn neg(&self) -> Self {
        Self {
            re: -&self.re,
            im: -&self.im,
            size: self.size,
        }
    }

    fn add(&self, other: &Self) -> Self {
        let lead = self.size.0 - other.size.0;
        if lead.abs() > Self::bits() + 8.0 {
            return if lead > 0.0 { self } else { other }.clone();
        }
        Self::new(&self.re + &other.re, &self.im + &other.im)
    }

    fn mul(&self, other: &Self) -> Self {
        if self.is_real() && other.is_real() {
            charge(1);
            return Self::new(&self.re * &other.re, Real::ZERO);
        }
        charge(3);
        Self::new(
            &self.re * &other.re - &self.im * &other.im,
            &self.re * &other.im + &self.im * &other.re,
        )
    }

    fn div(&self, other: &Self) -> Self {
        charge(2);
        let (top, bottom) = if other.is_real() {
            (self.clone(), other.re.clone())
        } else {
            let conjugate = Self::new(other.re.clone(), -&other.im);
            (Tier::mul(self, &conjugate), other.norm())
        };
        if is_zero(&bottom) {
            return top;
        }
        Self::new(top.re / &bottom, top.im / &bottom)
    }

    fn sqrt(&self) -> Self {
        if self.is_real() && is_zero(&self.re) {
            return self.clone();
        }
        charge(10);
        let left = is_negative(&self.re);
        let across = if left { -&self.re } else { self.re.clone() };
        let larger = ((self.norm().sqrt() + across) >> 1).sqrt();
        let smaller = (&self.im / &larger) >> 1;
        match (left, is_negative(&self.im)) {
            (false, _) => Self::new(larger, smaller),
            (true, false) => Self::new(smaller, larger),
            (true, true) => Self::new(-smaller, -larger),
        }
    }

    fn exp(&self) -> Self {
        charge_function();
        let modulus = real(self.re.clone()).exp();
        let (sin, cos) = circular(&self.im);
        Self::new(&modulus * cos, modulus * sin)
    }

    fn ln(&self) -> Self {
        let norm = self.norm();
        if is_zero(&norm) {
            return self.clone();
        }
        charge_function();
        let angle = match (self.is_real(), is_negative(&self.re)) {
            (true, false) => Real::ZERO,
            (true, true) => Self::pi().re,
            (false, _) => {
                charge_function();
                self.im.atan2(&real(self.re.clone()))
            }
        };
        Self::new(norm.ln() >> 1, angle)
    }

    fn sin_cos(&self) -> (Self, Self) {
        let (sin, cos) = circular(&self.re);
        if self.is_real() {
            return (Self::new(sin, Real::ZERO), Self::new(cos, Real::ZERO));
        }
        charge_function();
        let (sinh, cosh) = self.im.sinh_cosh();
        (
            Self::new(&sin * &cosh, &cos * &sinh),
            Self::new(cos * cosh, -sin * sinh),
        )
    }

    fn gamma(z: &Ball<Self>) -> Ball<Self> {
        super::gamma::stirling(z)
    }
}

fn circular(x: &Real) -> (Real, Real) {
    if log2(x) < -Wide::bits() {
        return (x.clone(), real(Real::ONE));
    }
    charge_function();
    x.sin_cos()
}
