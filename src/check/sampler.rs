//! One side of a claim, with its three ways to a value.

use std::cell::OnceCell;

use super::numerical::{Numerical, unknown};
use super::printed::PrintedFormula;
use crate::formula::{Expr, Setting};
use crate::functions::{Compiled, Estimate, ValueError};

#[derive(Clone, Copy, PartialEq)]
pub enum Precision {
    /// By evalexpr, which says nothing of its error. What is not real goes to the tree.
    Printed,
    /// By the tree, with an estimate of the error.
    Double,
    /// With as many digits as it takes, where that is possible and affordable.
    Extra,
}

/// A value is zero once it is this much smaller than the noise of double precision.
pub const VANISHING: f64 = 1e-30;

pub struct Sampler<'a> {
    expr: &'a Expr,
    setting: &'a Setting,
    named: &'a Numerical,
    pub formula: Compiled,
    printed: OnceCell<Option<PrintedFormula<'a>>>,
}

impl<'a> Sampler<'a> {
    pub fn new(
        expr: &'a Expr,
        setting: &'a Setting,
        named: &'a Numerical,
    ) -> Result<Self, ValueError> {
        Ok(Self {
            formula: Compiled::new(expr, &setting.var, &setting.at)?,
            printed: OnceCell::new(),
            expr,
            setting,
            named,
        })
    }

    pub fn at(&self, x: f64, precision: Precision) -> Estimate {
        let double = || {
            self.formula
                .estimate(x, &|name, primes| unknown(self.named, name, primes, x))
        };
        match precision {
            Precision::Printed => {
                let printed = self
                    .printed
                    .get_or_init(|| PrintedFormula::new(self.expr, self.setting, self.named));
                let value = printed.as_ref().map(|printed| printed.at(x));
                value
                    .filter(|value| value.is_finite())
                    .map_or_else(double, Estimate::exact)
            }
            Precision::Double => double(),
            Precision::Extra => self.improved(x, double()),
        }
    }

    fn improved(&self, x: f64, double: Estimate) -> Estimate {
        self.formula
            .precise(x, VANISHING * double.error.min(1.0))
            .unwrap_or(double)
    }

    /// A value that is good enough to plot.
    pub fn rough(&self, x: f64) -> Estimate {
        let double = self.at(x, Precision::Double);
        if double.is_within(1e-3) || double.bound() < 1e-12 {
            return double;
        }
        let value = self.improved(x, double);
        if value.is_within(0.1) || value.bound() < 1e-6 {
            value
        } else {
            Estimate::undefined()
        }
    }
}
