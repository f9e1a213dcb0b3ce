//! What must be true of the variable and the parameters for a result to hold.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::{Expr, Symbol};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Condition {
    /// An inequality also says that the difference of its sides is real.
    Compare(Expr, Relation, Expr),
    /// lo < x < hi, as (lo, x, hi).
    Between(Expr, Expr, Expr),
    Listed(Expr, List),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// The values that a formula may take, told by whole numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum List {
    /// Not 0, −1, −2, …, where Γ has its poles.
    OffPoles,
    NotInteger,
    /// 0, 1, 2, …
    Whole,
    /// 1, 2, 3, …
    Counting,
    Integer,
}

impl Relation {
    /// Whether it holds where the left side compares so with the right.
    pub fn admits(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }

    /// The same, read from right to left.
    pub fn reversed(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::Greater => Self::Less,
            Self::AtLeast => Self::AtMost,
            Self::Equal | Self::NotEqual => self,
        }
    }
}

impl List {
    pub const ALL: [Self; 5] = [
        Self::OffPoles,
        Self::NotInteger,
        Self::Whole,
        Self::Counting,
        Self::Integer,
    ];

    /// `None` stands for any number that is no integer.
    pub fn admits(self, integer: Option<i64>) -> bool {
        match self {
            Self::OffPoles => integer.is_none_or(|n| n > 0),
            Self::NotInteger => integer.is_none(),
            Self::Whole => integer.is_some_and(|n| n >= 0),
            Self::Counting => integer.is_some_and(|n| n > 0),
            Self::Integer => integer.is_some(),
        }
    }
}

impl Condition {
    pub fn equal(left: Expr, right: Expr) -> Self {
        Self::Compare(left, Relation::Equal, right)
    }

    pub fn formulas(&self) -> Vec<&Expr> {
        match self {
            Self::Compare(left, _, right) => vec![left, right],
            Self::Between(lo, x, hi) => vec![lo, x, hi],
            Self::Listed(subject, _) => vec![subject],
        }
    }

    /// A chain as its two comparisons, and any other as it is.
    pub fn halves(&self) -> Vec<Self> {
        match self.clone() {
            Self::Between(lo, it, hi) => vec![
                Self::Compare(it.clone(), Relation::Greater, lo),
                Self::Compare(it, Relation::Less, hi),
            ],
            other => vec![other],
        }
    }

    pub fn symbols(&self) -> BTreeSet<Symbol> {
        let formulas = self.formulas().into_iter();
        formulas.flat_map(Expr::symbols).collect()
    }

    /// With each of its formulas changed.
    pub fn map(&self, change: impl Fn(&Expr) -> Expr) -> Self {
        match self {
            Self::Compare(left, relation, right) => {
                Self::Compare(change(left), *relation, change(right))
            }
            Self::Between(lo, x, hi) => Self::Between(change(lo), change(x), change(hi)),
            Self::Listed(subject, list) => Self::Listed(change(subject), *list),
        }
    }
}
