//! What a function is near a place, said once for series, asymptotics and transforms alike.
//!
//! Nearly every function here is a Mellin–Barnes integral (DLMF 16.17): its Mellin transform is a
//! quotient of gamma functions. The poles on the left give its series at 0, logarithms included,
//! and those on the right its powers at infinity. So 2 K_ν(2√w) needs no more than
//! Γ(s + ν/2) Γ(s − ν/2). A family gives that kernel, or a formula in functions that have one.

use super::entry::{Integers, Probe, Rule};
use super::facts::{definition, parity, rewritten, rule, singular_points, slope};
use super::families;
use crate::exact::Frac;
use crate::formula::{Expr, Function, Symbol, every_family};

/// Where the argument is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Near {
    Zero,
    One,
    MinusOne,
    /// Of either sign.
    Infinity,
    /// Anywhere from 0 on, on one side.
    HalfLine,
}

/// What a family may ask about the arguments. Each answer becomes a condition of the result.
pub struct Query<'a> {
    /// ±1, or 0 for an exact zero.
    pub sign: &'a dyn Fn(&Expr) -> Option<i64>,
    pub integer: Integers<'a>,
    /// Whether it is 0, 1, 2, …, perhaps by an assumption.
    pub is_whole: &'a dyn Fn(&Expr) -> bool,
}

/// ∏ Γ(left + s) Γ(right − s) / ∏ Γ(under_left + s) Γ(under_right − s)
#[derive(Clone, Debug, PartialEq)]
pub struct Kernel<T> {
    pub left: Vec<T>,
    pub right: Vec<T>,
    pub under_left: Vec<T>,
    pub under_right: Vec<T>,
}

#[derive(Clone, Debug)]
pub enum Shape {
    Formula(Expr),
    /// pFq(upper; lower; argument)
    Series {
        upper: Vec<Expr>,
        lower: Vec<Expr>,
        argument: Expr,
    },
    /// factor · (1/2πi) ∫ kernel · argument⁻ˢ ds, for a positive argument.
    Barnes {
        factor: Expr,
        kernel: Kernel<Expr>,
        argument: Expr,
    },
    /// value + O(order)
    Bounded {
        value: Expr,
        order: Expr,
    },
}

/// Equal alternatives, the best for a series first. `None` if nothing is known there.
pub type Shapes = Option<Vec<Shape>>;

impl Shape {
    /// How often a shape is followed into another. Two families may each name the other.
    pub const DEEPEST: u32 = 8;
}

impl<T> Default for Kernel<T> {
    fn default() -> Self {
        Self {
            left: Vec::new(),
            right: Vec::new(),
            under_left: Vec::new(),
            under_right: Vec::new(),
        }
    }
}

impl Kernel<Frac> {
    /// Whether a pole on the left is one on the right too, so that no contour parts them.
    pub fn collides(&self) -> bool {
        let is_pole = |z: Frac| z.as_whole().is_some_and(|n| n <= 0);
        (self.left.iter()).any(|b| self.right.iter().any(|a| is_pole(a + b)))
    }
}

impl<T> Kernel<T> {
    /// That of pFq(upper; lower; −w) · ∏ Γ(upper)/∏ Γ(lower).
    pub fn of_series(upper: Vec<T>, lower: Vec<T>, zero: T) -> Self {
        Self {
            left: vec![zero],
            right: upper,
            under_left: Vec::new(),
            under_right: lower,
        }
    }

    /// With −s for s, which belongs to the reciprocal argument.
    pub fn mirrored(self) -> Self {
        Self {
            left: self.right,
            right: self.left,
            under_left: self.under_right,
            under_right: self.under_left,
        }
    }

    pub fn try_map<U>(&self, change: impl Fn(&T) -> Option<U>) -> Option<Kernel<U>> {
        let all = |list: &[T]| list.iter().map(&change).collect::<Option<Vec<U>>>();
        Some(Kernel {
            left: all(&self.left)?,
            right: all(&self.right)?,
            under_left: all(&self.under_left)?,
            under_right: all(&self.under_right)?,
        })
    }

    /// q − p of Meijer's G.
    pub fn excess(&self) -> i64 {
        (self.left.len() + self.under_right.len()) as i64
            - (self.right.len() + self.under_left.len()) as i64
    }

    /// Along the imaginary axis it falls off like exp(−decay · π|s|/2).
    pub fn decay(&self) -> i64 {
        (self.left.len() + self.right.len()) as i64
            - (self.under_left.len() + self.under_right.len()) as i64
    }
}

impl Query<'_> {
    pub(super) fn is_positive(&self, formula: &Expr) -> Option<bool> {
        Some((self.sign)(formula)? > 0)
    }

    /// `None` unless it is positive.
    pub(super) fn positive(&self, formula: &Expr) -> Option<()> {
        self.is_positive(formula)?.then_some(())
    }

    pub(super) fn is_zero(&self, formula: &Expr) -> bool {
        (self.integer)(formula) == Some(0)
    }

    /// Whether it is one of the numbers 0, −1, −2, …
    pub(super) fn is_pole(&self, formula: &Expr) -> bool {
        (self.integer)(formula).is_some_and(|n| n <= 0)
    }
}

pub(super) fn formula(formula: Expr) -> Shapes {
    Some(vec![Shape::Formula(formula)])
}

/// The gamma functions as [left, right] above and below.
pub(super) fn barnes(
    factor: impl Into<Expr>,
    [left, right]: [Vec<Expr>; 2],
    [under_left, under_right]: [Vec<Expr>; 2],
    argument: impl Into<Expr>,
) -> Shape {
    Shape::Barnes {
        factor: factor.into(),
        kernel: Kernel {
            left,
            right,
            under_left,
            under_right,
        },
        argument: argument.into(),
    }
}

macro_rules! dispatch {
    ($($family:ident: $($variant:ident $name:ident $arity:literal),*;)*) => {
        fn of_family(function: Function, args: &[Expr], near: Near, query: &Query) -> Shapes {
            match function {
                $($(Function::$variant)|* => families::$family::shapes(function, args, near, query),)*
            }
        }
    };
}
every_family!(dispatch);

/// Empty if the function is regular at ±1 and its values there have no name, or nothing is known.
pub fn shapes(function: Function, args: &[Expr], near: Near, query: &Query) -> Vec<Shape> {
    if matches!(near, Near::One | Near::MinusOne) && !is_singular_at_a_unit(function) {
        return Vec::new();
    }
    let reflected = || {
        let (z, parameters) = args.split_last().filter(|_| near != Near::Zero)?;
        let n = parity(function, parameters)?;
        let is_integer = (query.integer)(&n).is_some() || (query.is_whole)(&n);
        (is_integer && function.is_special() && !query.is_positive(z)?).then_some(())?;
        let call = Expr::Call(function, [parameters, &[-z]].concat());
        formula(Expr::int(-1).pow(n) * call)
    };
    (reflected())
        .or_else(|| of_family(function, args, near, query))
        .or_else(|| formula(unfolded(function, args, query)?))
        .unwrap_or_default()
}

fn is_singular_at_a_unit(function: Function) -> bool {
    let parameters = vec![Expr::symbol("a"); function.arity().saturating_sub(1)];
    [1, -1].into_iter().any(|unit| {
        let args = [&parameters[..], &[Expr::int(unit)]].concat();
        (singular_points(function, &args, &|_| None).iter()).any(Expr::is_zero)
    })
}

/// A function that is known through others, in those.
pub fn unfolded(function: Function, args: &[Expr], query: &Query) -> Option<Expr> {
    let z = args.last()?;
    if let Some(known) = definition(function, z).filter(|_| slope(function, z).is_none()) {
        let parts = known.parts.into_iter();
        let parts = parts.map(|(weight, basic, inner)| weight * basic.of([inner]));
        return Some(known.offset + Expr::sum(parts));
    }
    let probe = Probe {
        integer: query.integer,
        is_positive: &|formula| query.positive(formula).is_some(),
    };
    match rule(function, args, &probe) {
        Some(Rule::Equals(formula)) => Some(formula),
        _ => rewritten(function, z),
    }
}

/// A call at constant arguments in better-known functions: ψ(1) is −γ, ₀F₁ a Bessel function.
pub fn special_value(function: Function, args: &[Expr], query: &Query) -> Option<Expr> {
    use families::*;
    type SpecialValue = fn(Function, &[Expr], &Query) -> Option<Expr>;
    const KNOWN: [SpecialValue; 7] = [
        generalized::special_value,
        gauss::special_value,
        confluent::special_value,
        gamma::special_value,
        lommel::special_value,
        polylog::special_value,
        inverse::special_value,
    ];
    let (z, parameters) = args.split_last()?;
    let is_regular = || !(singular_points(function, args, query.integer).iter()).any(Expr::is_zero);
    let order = parity(function, parameters).and_then(|n| n.as_whole());
    if let Some(order) = order.filter(|_| query.is_zero(z) && is_regular()) {
        if order % 2 != 0 {
            return Some(Expr::int(0));
        }
        // No parameter can have this name.
        let z = Symbol::new("·");
        let near = [parameters, &[(&z).into()]].concat();
        if let Some(Shape::Formula(series)) = shapes(function, &near, Near::Zero, query).first() {
            return Some(series.with(&z, Expr::int(0)));
        }
    }
    KNOWN.iter().find_map(|known| known(function, args, query))
}
