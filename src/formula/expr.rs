//! Formulas as trees. The constructors flatten and fold numbers, and keep the order given.

use std::collections::BTreeSet;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use super::Function;
use crate::exact::{Rational, RationalExt, ratio};

/// A variable or parameter, by its ASCII name: `x`, `alpha`, `n_1`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(Arc<str>);

impl Symbol {
    pub fn new(name: &str) -> Self {
        Self(name.into())
    }

    /// The first of the wishes that is not taken, or else the last with a subscript.
    pub fn fresh(wishes: &[&str], is_taken: impl Fn(&Self) -> bool) -> Self {
        let stem = (wishes.last())
            .and_then(|name| name.split('_').next())
            .unwrap_or("a");
        let numbered = (2..).map(|k| Self::new(&format!("{stem}_{k}")));
        let mut names = wishes.iter().copied().map(Self::new).chain(numbered);
        names
            .find(|name| !is_taken(name))
            .unwrap_or_else(|| Self::new(stem))
    }

    pub fn name(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// −a is (−1)·a, a/b is a·b⁻¹, √a is a^(1/2), i is (−1)^(1/2), and e is exp(1).
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Expr {
    Number(Rational),
    Pi,
    Symbol(Symbol),
    Sum(Vec<Expr>),
    /// A numerical factor, if there is one, stands first.
    Product(Vec<Expr>),
    Power(Box<Expr>, Box<Expr>),
    /// Always with `Function::arity` arguments.
    Call(Function, Vec<Expr>),
    /// `diff(f, x)`.
    Derivative(Box<Expr>, Symbol),
    /// A function of the variable that has only a name, and its number of primes: y″, h′.
    Unknown(Symbol, u8),
}

/// Powers of numbers are folded up to this many bits, and stay powers beyond.
const FOLDED_BITS: u64 = 4096;

impl Expr {
    pub fn int(n: i64) -> Self {
        Self::Number(n.into())
    }

    pub fn ratio(numerator: i64, denominator: i64) -> Self {
        Self::Number(ratio(numerator, denominator))
    }

    pub fn symbol(name: &str) -> Self {
        Self::Symbol(Symbol::new(name))
    }

    pub fn imaginary_unit() -> Self {
        Self::int(-1).sqrt()
    }

    pub fn sum(terms: impl IntoIterator<Item = Expr>) -> Self {
        let mut flat: Vec<Expr> = Vec::new();
        let mut number_at: Option<usize> = None;
        let mut add = |term: Expr| match (term, number_at.map(|at| &mut flat[at])) {
            (Self::Number(n), Some(Self::Number(total))) => *total += n,
            (term, _) => {
                if term.as_number().is_some() {
                    number_at = Some(flat.len());
                }
                flat.push(term);
            }
        };
        for term in terms {
            match term {
                Self::Sum(inner) => inner.into_iter().for_each(&mut add),
                term => add(term),
            }
        }
        flat.retain(|term| !term.is_zero());
        match flat.len() {
            0 => Self::int(0),
            1 => flat.remove(0),
            _ => Self::Sum(flat),
        }
    }

    pub fn product(factors: impl IntoIterator<Item = Expr>) -> Self {
        let mut number = Rational::ONE;
        let mut flat = Vec::new();
        let mut multiply = |factor: Expr| match factor {
            Self::Number(n) if number.is_one() => number = n,
            Self::Number(n) => number *= n,
            other => flat.push(other),
        };
        for factor in factors {
            match factor {
                Self::Product(inner) => inner.into_iter().for_each(&mut multiply),
                factor => multiply(factor),
            }
        }
        // 0/0 must stay visible as an error.
        let divides_by_zero = |f: &Expr| matches!(f, Self::Power(base, _) if base.is_zero());
        if flat.is_empty() || (number.is_zero() && !flat.iter().any(divides_by_zero)) {
            return Self::Number(number);
        }
        if !number.is_one() {
            flat.insert(0, Self::Number(number));
        }
        match flat.len() {
            1 => flat.remove(0),
            _ => Self::Product(flat),
        }
    }

    pub fn pow(self, exponent: Expr) -> Self {
        match (self, exponent.as_whole()) {
            (base, Some(1)) => base,
            (base, Some(0)) if !base.is_zero() => Self::int(1),
            (base, _) if base.is_one() => base,
            (Self::Number(n), Some(e))
                if (e > 0 || !n.is_zero())
                    && (n.bits() as u64).saturating_mul(e.unsigned_abs() - 1) <= FOLDED_BITS =>
            {
                Self::Number(n.power(e))
            }
            (Self::Product(factors), Some(-1)) => {
                Self::product(factors.into_iter().map(Self::recip))
            }
            (Self::Power(base, inner), Some(-1)) if !base.is_zero() => base.pow(-*inner),
            (base, _) => Self::Power(Box::new(base), Box::new(exponent)),
        }
    }

    pub fn powi(self, exponent: i64) -> Self {
        self.pow(Self::int(exponent))
    }

    pub fn recip(self) -> Self {
        self.powi(-1)
    }

    pub fn sqrt(self) -> Self {
        self.pow(Self::ratio(1, 2))
    }

    pub fn diff(self, var: &Symbol) -> Self {
        Self::Derivative(Box::new(self), var.clone())
    }

    /// The derivative, as a prime on a function that has only a name.
    pub fn primed(self, var: &Symbol) -> Self {
        match self {
            Self::Unknown(name, primes) => Self::Unknown(name, primes.saturating_add(1)),
            other => other.diff(var),
        }
    }

    pub fn as_number(&self) -> Option<&Rational> {
        match self {
            Self::Number(n) => Some(n),
            _ => None,
        }
    }

    pub fn as_whole(&self) -> Option<i64> {
        self.as_number()?.whole()
    }

    pub fn is_zero(&self) -> bool {
        self.as_whole() == Some(0)
    }

    pub fn is_one(&self) -> bool {
        self.as_whole() == Some(1)
    }

    /// Whether it is written with a leading minus sign.
    pub fn has_minus_sign(&self) -> bool {
        match self {
            Self::Number(n) => n.is_negative(),
            Self::Product(factors) => {
                factors.first().is_some_and(Self::has_minus_sign)
                    && factors[0].as_number().is_some()
            }
            _ => false,
        }
    }

    pub fn into_terms(self) -> Vec<Expr> {
        match self {
            Self::Sum(terms) => terms,
            other => vec![other],
        }
    }

    pub fn into_factors(self) -> Vec<Expr> {
        match self {
            Self::Product(factors) => factors,
            other => vec![other],
        }
    }

    pub fn children(&self) -> SmallVec<[&Expr; 4]> {
        match self {
            Self::Sum(parts) | Self::Product(parts) | Self::Call(_, parts) => {
                parts.iter().collect()
            }
            Self::Power(base, exponent) => smallvec![&**base, &**exponent],
            Self::Derivative(body, _) => smallvec![&**body],
            Self::Number(_) | Self::Pi | Self::Symbol(_) | Self::Unknown(..) => SmallVec::new(),
        }
    }

    /// Levels of the tree: 1 for a leaf.
    pub fn depth(&self) -> usize {
        1 + self
            .children()
            .into_iter()
            .map(Self::depth)
            .max()
            .unwrap_or(0)
    }

    /// The same node over changed children.
    pub fn map(&self, mut change: impl FnMut(&Expr) -> Expr) -> Self {
        match self {
            Self::Sum(terms) => Self::sum(terms.iter().map(change)),
            Self::Product(factors) => Self::product(factors.iter().map(change)),
            Self::Power(base, exponent) => change(base).pow(change(exponent)),
            Self::Call(function, args) => Self::Call(*function, args.iter().map(change).collect()),
            Self::Derivative(body, var) => change(body).diff(var),
            leaf => leaf.clone(),
        }
    }

    /// With the outermost nodes for which `change` has a formula replaced by that.
    pub fn replaced(&self, change: &dyn Fn(&Expr) -> Option<Expr>) -> Self {
        change(self).unwrap_or_else(|| self.map(|child| child.replaced(change)))
    }

    /// Whether this node or one below it passes `test`.
    pub fn any(&self, test: &impl Fn(&Expr) -> bool) -> bool {
        test(self)
            || match self {
                Self::Sum(parts) | Self::Product(parts) | Self::Call(_, parts) => {
                    parts.iter().any(|part| part.any(test))
                }
                Self::Power(base, exponent) => base.any(test) || exponent.any(test),
                Self::Derivative(body, _) => body.any(test),
                Self::Number(_) | Self::Pi | Self::Symbol(_) | Self::Unknown(..) => false,
            }
    }

    /// Whether it varies with `var`. An `Unknown` always does.
    pub fn depends_on(&self, var: &Symbol) -> bool {
        self.any(&|node| match node {
            Self::Symbol(symbol) => symbol == var,
            node => matches!(node, Self::Unknown(..)),
        })
    }

    /// Whether it is written with i.
    pub fn has_imaginary_unit(&self) -> bool {
        let i = Self::imaginary_unit();
        self.any(&|node| *node == i)
    }

    pub fn has_unknown(&self) -> bool {
        self.unknown().is_some()
    }

    /// The name of its first `Unknown`.
    pub fn unknown(&self) -> Option<&Symbol> {
        match self {
            Self::Unknown(name, _) => Some(name),
            _ => self.children().into_iter().find_map(Self::unknown),
        }
    }

    pub fn symbols(&self) -> BTreeSet<Symbol> {
        fn gather(node: &Expr, all: &mut BTreeSet<Symbol>) {
            match node {
                Expr::Symbol(symbol) => drop(all.insert(symbol.clone())),
                _ => node.children().iter().for_each(|child| gather(child, all)),
            }
        }
        let mut all = BTreeSet::new();
        gather(self, &mut all);
        all
    }

    /// Replaces symbols, all at once. The variable of a `Derivative` can only be renamed.
    pub fn substitute(&self, values: &super::Samples) -> Self {
        match self {
            Self::Symbol(symbol) => values.get(symbol).unwrap_or(self).clone(),
            Self::Derivative(body, var) => body.substitute(values).diff(match values.get(var) {
                Some(Self::Symbol(renamed)) => renamed,
                _ => var,
            }),
            node => node.map(|child| child.substitute(values)),
        }
    }

    /// With `value` in place of one symbol.
    pub fn with(&self, symbol: &Symbol, value: impl Into<Expr>) -> Self {
        self.substitute(&[(symbol.clone(), value.into())].into())
    }
}

impl From<&Symbol> for Expr {
    fn from(symbol: &Symbol) -> Self {
        Self::Symbol(symbol.clone())
    }
}

impl From<&Expr> for Expr {
    fn from(expr: &Expr) -> Self {
        expr.clone()
    }
}

impl From<i64> for Expr {
    fn from(n: i64) -> Self {
        Self::int(n)
    }
}

/// Each operator takes owned or borrowed formulas, and integers on either side.
macro_rules! operator {
    ($trait:ident, $method:ident, $build:expr) => {
        impl<T: Into<Expr>> $trait<T> for Expr {
            type Output = Expr;
            fn $method(self, other: T) -> Expr {
                let build: fn(Expr, Expr) -> Expr = $build;
                build(self, other.into())
            }
        }
        impl<T: Into<Expr>> $trait<T> for &Expr {
            type Output = Expr;
            fn $method(self, other: T) -> Expr {
                self.clone().$method(other)
            }
        }
        impl $trait<Expr> for i64 {
            type Output = Expr;
            fn $method(self, other: Expr) -> Expr {
                Expr::int(self).$method(other)
            }
        }
        impl $trait<&Expr> for i64 {
            type Output = Expr;
            fn $method(self, other: &Expr) -> Expr {
                Expr::int(self).$method(other)
            }
        }
    };
}

operator!(Add, add, |a, b| Expr::sum([a, b]));
operator!(Sub, sub, |a, b| Expr::sum([a, -b]));
operator!(Mul, mul, |a, b| Expr::product([a, b]));
operator!(Div, div, |a, b| Expr::product([a, b.recip()]));

impl Neg for Expr {
    type Output = Expr;
    fn neg(self) -> Expr {
        -1 * self
    }
}

impl Neg for &Expr {
    type Output = Expr;
    fn neg(self) -> Expr {
        -1 * self
    }
}
