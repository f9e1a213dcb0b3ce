//! A stretch of the range of integration, from left to right.

use crate::formula::{End, Ends, Expr, Interval};
use crate::local::{Approach, Constants, Parameters, Side};

/// For a tower that reads only constants.
pub const ANYWHERE: Interval = Interval { lo: 1.0, hi: 2.0 };

#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    pub lo: End,
    pub hi: End,
}

impl Piece {
    pub fn between(lo: i64, hi: i64) -> Self {
        let [lo, hi] = [lo, hi].map(|end| End::Finite(end.into()));
        Self { lo, hi }
    }

    /// With 1 if the ends are in this order at the samples, −1 if not, and 0 if they are the same.
    pub fn ordered(Ends { from, to }: &Ends, parameters: &Parameters) -> Option<(Self, i64)> {
        let unit = match (from, to) {
            (End::Finite(from), End::Finite(to)) => {
                let constants = Constants::new(parameters);
                let length = constants.read(&(to - from))?;
                constants
                    .glance(&length)
                    .or_else(|| constants.sign(&length))?
            }
            _ => to.cmp(from) as i64,
        };
        let [lo, hi] = if unit < 0 { [to, from] } else { [from, to] }.map(End::clone);
        Some((Self { lo, hi }, unit))
    }

    /// Makes it a proviso that the ends are in this order.
    pub fn keep_order(&self, constants: &Constants) -> Option<()> {
        match (self.lo.finite(), self.hi.finite()) {
            (Some(lo), Some(hi)) => {
                (constants.sign(&constants.read(&(hi - lo))?)? > 0).then_some(())
            }
            _ => Some(()),
        }
    }

    pub fn cut(&self, at: &Expr) -> [Self; 2] {
        let at = End::Finite(at.clone());
        [(self.lo.clone(), at.clone()), (at, self.hi.clone())].map(|(lo, hi)| Self { lo, hi })
    }

    pub fn ends(&self) -> Ends {
        Ends {
            from: self.lo.clone(),
            to: self.hi.clone(),
        }
    }

    pub fn approaches(&self) -> [Approach<'_>; 2] {
        [(&self.lo, Side::Above), (&self.hi, Side::Below)]
            .map(|(place, from)| Approach { place, from })
    }

    /// From 0 to an infinity.
    pub fn is_half_line(&self) -> bool {
        matches!((self.lo.finite(), self.hi.finite()), (Some(end), None) | (None, Some(end)) if end.is_zero())
    }

    /// Its ends at the samples, which may be infinite.
    pub fn sampled(&self, parameters: &Parameters) -> Option<[f64; 2]> {
        let value = |end: &End| match end {
            End::MinusInfinity => Some(f64::NEG_INFINITY),
            End::Finite(place) => parameters.sample(place),
            End::Infinity => Some(f64::INFINITY),
        };
        Some([value(&self.lo)?, value(&self.hi)?])
    }

    /// A short interval well inside it, and off its middle, on which signs are taken.
    pub fn inner(&self, parameters: &Parameters) -> Option<Interval> {
        let [lo, hi] = self.sampled(parameters)?;
        let whole = match (lo.is_finite(), hi.is_finite()) {
            (true, true) => Interval { lo, hi },
            (true, false) => Interval {
                lo,
                hi: lo + 2.0 + lo.abs(),
            },
            (false, true) => Interval {
                lo: hi - 2.0 - hi.abs(),
                hi,
            },
            (false, false) => Interval { lo: -2.0, hi: 2.0 },
        };
        Some(Interval {
            lo: whole.at(0.583),
            hi: whole.at(0.593),
        })
        .filter(|it| it.lo < it.hi)
    }
}
