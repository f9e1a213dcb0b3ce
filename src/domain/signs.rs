//! Signs at the sample values, across the working interval, and a ledger of those relied on.
//!
//! √(a²x²) is a x only where a x > 0. The algebra asks here, takes the branch that the samples
//! suggest, and has `a > 0` and `x > 0` written down. So whatever it then proves is true wherever
//! the ledger is, however far from the samples. Nothing else in the algebra sees their values.
//!
//! A sign that no condition can carry, that of π − 3.14159265358980, has to be right. Constants
//! are evaluated with error bounds and rising precision, polynomials have their roots counted
//! exactly, and the answer may be [`Sign::Unknown`].

use std::cell::{OnceCell, RefCell};
use std::cmp::Ordering;
use std::collections::BTreeSet;

use num_complex::Complex64;
use rustc_hash::FxHashMap;

use crate::exact::{Frac, Poly, Rational, RationalExt, Var, X, sign_between};
use crate::formula::{Expr, Setting};
use crate::functions::{Compiled, Estimate};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Positive,
    Negative,
    Zero,
    /// It has a zero in the interval.
    Mixed,
    NotReal,
    Unknown,
}

/// Something that was taken to be positive.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Assumption {
    Poly(Poly),
    Formula(Expr),
}

pub struct Signs {
    setting: Setting,
    /// By variable of the field.
    constants: RefCell<Vec<Sample>>,
    known: RefCell<FxHashMap<Poly, Sign>>,
    ledger: RefCell<BTreeSet<Assumption>>,
    inner_ends: OnceCell<Option<[Rational; 2]>>,
}

struct Sample {
    formula: Expr,
    exact: Option<Rational>,
    value: OnceCell<Estimate>,
}

/// A value that cannot be told from zero at this size has no known sign.
const FLOOR: f64 = 1e-120;

/// Points at which a formula that is no polynomial is looked at.
const POINTS: u32 = 48;

/// A root may lie at an end of the interval, or within this share of it, since the ends are doubles.
const END_MARGIN: f64 = 1e-9;

impl Sign {
    /// ±1, if it is one of these.
    pub fn unit(self) -> Option<i64> {
        match self {
            Self::Positive => Some(1),
            Self::Negative => Some(-1),
            _ => None,
        }
    }

    fn of(value: &Estimate) -> Self {
        match value.tidy().value {
            _ if value.is_zero() => Self::Zero,
            _ if !value.is_finite() || value.may_be_zero() => Self::Unknown,
            z if z.im != 0.0 => Self::NotReal,
            z if z.re < 0.0 => Self::Negative,
            _ => Self::Positive,
        }
    }

    fn on_interval(order: Option<Ordering>) -> Self {
        match order {
            Some(Ordering::Greater) => Self::Positive,
            Some(Ordering::Less) => Self::Negative,
            Some(Ordering::Equal) => Self::Mixed,
            None => Self::Unknown,
        }
    }
}

impl Signs {
    pub fn new(setting: &Setting) -> Self {
        let x = Sample {
            formula: (&setting.var).into(),
            exact: None,
            value: Estimate::exact(setting.on.at(0.5)).into(),
        };
        Self {
            setting: setting.clone(),
            constants: RefCell::new(vec![x]),
            known: RefCell::default(),
            ledger: RefCell::default(),
            inner_ends: OnceCell::new(),
        }
    }

    pub fn setting(&self) -> &Setting {
        &self.setting
    }

    /// Tells what the field's next variable stands for.
    pub fn adjoin(&self, formula: Expr) {
        let sample = match &formula {
            Expr::Symbol(name) => self.setting.at.get(name),
            _ => None,
        };
        self.constants.borrow_mut().push(Sample {
            exact: sample.and_then(Expr::as_number).cloned(),
            formula,
            value: OnceCell::new(),
        });
    }

    /// The polynomial term by term, in what its variables stand for.
    pub fn formula(&self, poly: &Poly) -> Expr {
        let constants = self.constants.borrow();
        Expr::sum(poly.terms().iter().map(|(monomial, c)| {
            let power = |(var, n): (Var, u32)| constants[var].formula.clone().powi(n.into());
            Expr::Number(c.clone()) * Expr::product(monomial.powers().map(power))
        }))
    }

    /// Whether it has neither the variable nor a parameter.
    pub fn is_numeric(&self, poly: &Poly) -> bool {
        let constants = self.constants.borrow();
        let numeric = |var: &Var| constants[*var].formula.symbols().is_empty();
        poly.vars().iter().all(numeric)
    }

    /// Takes ±`poly` to be positive, as the samples suggest, and returns that sign. `None` if
    /// neither will do. What vanishes at the samples may be taken either way.
    pub fn assume(&self, poly: &Poly) -> Option<i64> {
        let unit = match self.sign(poly) {
            sign if self.is_numeric(poly) => return sign.unit(),
            Sign::Zero => 1,
            Sign::Unknown if !poly.has(X) => 1,
            sign => sign.unit()?,
        };
        let positive = Assumption::Poly(poly.scale(&unit.into()));
        self.ledger.borrow_mut().insert(positive);
        Some(unit)
    }

    /// The same for any formula.
    pub fn assume_formula(&self, formula: &Expr) -> Option<i64> {
        let unit = self.formula_sign(formula).unit()?;
        let positive = Assumption::Formula(unit * formula);
        self.ledger.borrow_mut().insert(positive);
        Some(unit)
    }

    /// What was assumed since this was last asked.
    pub fn take_ledger(&self) -> BTreeSet<Assumption> {
        self.ledger.take()
    }

    /// This and the methods below leave no trace: they may guide a guess or the order of a
    /// printed sum, but no step of a proof.
    pub fn sign(&self, poly: &Poly) -> Sign {
        if let Some(&known) = self.known.borrow().get(poly) {
            return known;
        }
        let sign = match poly.has(X) {
            true => self.varying_sign(poly),
            false => match self.exact(poly) {
                Some(value) if value.is_zero() => Sign::Zero,
                Some(value) => Sign::on_interval(Some(value.cmp(&Rational::ZERO))),
                None => Sign::of(&self.estimate(poly)),
            },
        };
        self.known.borrow_mut().insert(poly.clone(), sign);
        sign
    }

    /// Whichever of ±poly is positive on the interval, or poly itself if neither is.
    pub fn oriented(&self, poly: &Poly) -> Poly {
        match self.sign(poly) {
            Sign::Negative => -poly,
            _ => poly.clone(),
        }
    }

    /// From its values at many points. Between them it may still change, which makes a
    /// condition narrower than the interval, and no less true.
    pub fn formula_sign(&self, formula: &Expr) -> Sign {
        let count = match formula.depends_on(&self.setting.var) {
            true => POINTS,
            false => 1,
        };
        let Some(formula) = self.compiled(formula) else {
            return Sign::Unknown;
        };
        let mut found = Sign::Unknown;
        for k in 0..count {
            let x = self.setting.on.at((f64::from(k) + 0.5) / f64::from(count));
            match Sign::of(&value_of(&formula, x, 0.1)) {
                Sign::NotReal => return Sign::NotReal,
                Sign::Unknown | Sign::Zero => {}
                sign if found == Sign::Unknown => found = sign,
                sign if sign != found => found = Sign::Mixed,
                _ => {}
            }
        }
        found
    }

    /// The value with the variable at the middle of the interval; 0 if it cannot be told from 0.
    pub fn sample(&self, frac: &Frac) -> Complex64 {
        let of = |poly: &Poly| settled(self.estimate(poly)).unwrap_or(Complex64::ONE);
        let below = frac.denominator().iter();
        below.fold(of(frac.numerator()), |all, (factor, count)| {
            all / of(factor).powu(*count)
        })
    }

    /// The value of a formula with the variable at `x`.
    pub fn sample_formula(&self, formula: &Expr, x: f64) -> Option<Complex64> {
        settled(value_of(&self.compiled(formula)?, x, 1e-6))
    }

    pub fn is_real(&self, frac: &Frac) -> bool {
        self.sample(frac).im == 0.0
    }

    /// At the middle of the interval.
    pub fn is_negative(&self, frac: &Frac) -> bool {
        let value = self.sample(frac);
        value.im == 0.0 && value.re < 0.0
    }

    /// Rationals on either side of a real constant.
    pub fn bounds(&self, poly: &Poly) -> Option<[Rational; 2]> {
        let value = Some(self.estimate(poly)).filter(|value| value.value.im == 0.0)?;
        let slack = 2.0 * value.error + 1e-12 * value.size();
        let near = |side: f64| between(value.value.re + side * slack, side * slack);
        Some([near(-1.0)?, near(1.0)?])
    }

    fn compiled(&self, formula: &Expr) -> Option<Compiled> {
        Compiled::new(formula, &self.setting.var, &self.setting.at).ok()
    }

    fn exact(&self, poly: &Poly) -> Option<Rational> {
        let constants = self.constants.borrow();
        (poly.terms().iter()).try_fold(Rational::ZERO, |sum, (monomial, c)| {
            let term = monomial.powers().try_fold(c.clone(), |all, (var, n)| {
                Some(all * constants[var].exact.as_ref()?.power(n.into()))
            });
            Some(sum + term?)
        })
    }

    /// To some digits, if that can be had.
    fn estimate(&self, poly: &Poly) -> Estimate {
        let of_formula = |formula: &Expr| match self.compiled(formula) {
            Some(formula) => value_of(&formula, self.setting.on.at(0.5), 1e-13),
            None => Estimate::undefined(),
        };
        let constants = self.constants.borrow();
        let constant = |sample: &Sample| {
            *sample.value.get_or_init(|| match &sample.exact {
                Some(exact) => Estimate::rational(exact),
                None => of_formula(&sample.formula),
            })
        };
        let terms = poly.terms().iter().map(|(monomial, c)| {
            (monomial.powers()).fold(Estimate::rational(c), |all, (var, n)| {
                all * constant(&constants[var]).powi(n as i32)
            })
        });
        let quick = terms.fold(Estimate::exact(0.0), |sum, term| sum + term);
        if quick.is_within(1e-10) {
            return quick.tidy();
        }
        match self.exact(poly) {
            Some(exact) => Estimate::rational(&exact),
            None => of_formula(&self.formula(poly)),
        }
    }

    fn varying_sign(&self, poly: &Poly) -> Sign {
        let ends = self.inner_ends.get_or_init(|| {
            let on = self.setting.on;
            let margin = END_MARGIN * (on.hi - on.lo);
            let ends = [
                between(on.lo + margin, margin)?,
                between(on.hi - margin, -margin)?,
            ];
            Some(ends).filter(|[lo, hi]| lo < hi)
        });
        let Some([lo, hi]) = ends else {
            return Sign::Unknown;
        };
        // The true polynomial lies within `margin` of the one with these coefficients.
        let (mut coefficients, mut margin) = (Vec::new(), Rational::ZERO);
        let reach = lo.magnitude().max(hi.magnitude());
        for (k, part) in (0..).zip(poly.coefficients(X)) {
            if let Some(exact) = self.exact(&part) {
                coefficients.push(exact);
                continue;
            }
            let Some([below, above]) = self.bounds(&part) else {
                return match self.sign(&part) {
                    Sign::NotReal => Sign::NotReal,
                    _ => Sign::Unknown,
                };
            };
            margin += (above - &below) * reach.power(k);
            coefficients.push(below);
        }
        if coefficients.iter().all(Rational::is_zero) {
            return Sign::Zero;
        }
        let moved = |by: &Rational| {
            let mut moved = coefficients.clone();
            moved[0] += by;
            Sign::on_interval(sign_between(&moved, lo, hi))
        };
        match moved(&margin) {
            sign if margin.is_zero() || moved(&-&margin) == sign => sign,
            _ => Sign::Unknown,
        }
    }
}

/// In extra digits, unless doubles reach this relative `tolerance`.
fn value_of(formula: &Compiled, x: f64, tolerance: f64) -> Estimate {
    let quick = formula.estimate(x, &|_, _| Estimate::undefined());
    match quick.is_within(tolerance) || quick.is_zero() {
        true => quick.tidy(),
        false => formula.precise(x, FLOOR).unwrap_or(quick),
    }
}

fn settled(value: Estimate) -> Option<Complex64> {
    match value.may_be_zero() {
        true => (value.error < 1e-20).then_some(Complex64::ZERO),
        false => value.is_finite().then_some(value.value),
    }
}

/// A short binary fraction between `from` and `from + by`.
fn between(from: f64, by: f64) -> Option<Rational> {
    let unit = (by.abs().log2().floor() - 1.0).exp2().copysign(by);
    let rounded = Some((from / unit).ceil() * unit).filter(|it| it.is_finite());
    Rational::try_from(rounded.unwrap_or(from)).ok()
}
