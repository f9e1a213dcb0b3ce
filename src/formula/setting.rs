//! Where a formula is meant to hold: the variable, its interval and the parameters.

use std::collections::BTreeMap;

use super::{Expr, Symbol};

/// Values of parameters.
pub type Samples = BTreeMap<Symbol, Expr>;

/// A closed interval with `lo < hi`, both finite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub lo: f64,
    pub hi: f64,
}

impl Interval {
    pub fn width(&self) -> f64 {
        self.hi - self.lo
    }

    /// The point at `fraction` of the way from `lo` to `hi`.
    pub fn at(self, fraction: f64) -> f64 {
        self.lo + (self.hi - self.lo) * fraction
    }
}

/// The working interval and the sample values: they fix signs and branches, and the check uses them.
#[derive(Clone, Debug, PartialEq)]
pub struct Setting {
    pub var: Symbol,
    pub on: Interval,
    /// Each value is a formula without symbols.
    pub at: Samples,
}

impl Setting {
    /// A letter that is neither the variable nor a parameter.
    pub fn fresh_symbol(&self) -> Symbol {
        self.unused(&["k_0"])
    }

    /// The same, and if possible one of these.
    pub fn unused(&self, wishes: &[&str]) -> Symbol {
        Symbol::fresh(wishes, |name| {
            *name == self.var || self.at.contains_key(name)
        })
    }
}

/// y(at) = value, or the same for a derivative. Neither has the variable. At a singular point or at
/// infinity it is a limit.
#[derive(Clone, Debug, PartialEq)]
pub struct InitialValue {
    pub order: u8,
    pub at: super::End,
    pub value: Expr,
}

impl InitialValue {
    pub fn formulas(&self) -> impl Iterator<Item = &Expr> {
        self.at.finite().into_iter().chain([&self.value])
    }
}
