//! The parameters of a problem, and what has been taken for granted about them.

use std::cell::RefCell;
use std::collections::BTreeSet;

use crate::budget;
use crate::formula::{Condition, Expr, Function, List, Relation, Setting, Symbol};
use crate::functions::approximate;

/// Formulas in the parameters, on which an answer rests.
#[derive(Clone, Debug, Default)]
pub struct Provisos {
    pub positive: BTreeSet<Expr>,
    pub nonzero: BTreeSet<Expr>,
    /// Each must have a value.
    pub defined: BTreeSet<Expr>,
}

impl Provisos {
    pub fn map(&self, change: impl Fn(&Expr) -> Expr) -> Self {
        let each = |all: &BTreeSet<Expr>| all.iter().map(&change).collect();
        Self {
            positive: each(&self.positive),
            nonzero: each(&self.nonzero),
            defined: each(&self.defined),
        }
    }
}

pub struct Parameters {
    pub setting: Setting,
    /// Those that are assumed to be 0, 1, 2, …
    pub wholes: BTreeSet<Symbol>,
    pub provisos: RefCell<Provisos>,
    /// The first formula whose sign was needed, and which vanishes at the samples only.
    pub coincidence: RefCell<Option<Expr>>,
}

impl Parameters {
    pub fn new(setting: Setting, facts: &[Condition]) -> Self {
        let whole = |fact: &Condition| match fact {
            Condition::Listed(Expr::Symbol(n), List::Whole | List::Counting) => Some(n.clone()),
            _ => None,
        };
        Self {
            setting,
            wholes: facts.iter().filter_map(whole).collect(),
            provisos: RefCell::default(),
            coincidence: RefCell::default(),
        }
    }

    pub fn var(&self) -> &Symbol {
        &self.setting.var
    }

    pub fn has_whole(&self, formula: &Expr) -> bool {
        self.wholes.iter().any(|n| formula.depends_on(n))
    }

    /// Whether it is made of whole parameters and integers, by sums and products.
    fn is_count(&self, formula: &Expr) -> bool {
        !formula.any(&|it| match it {
            Expr::Symbol(name) => !self.wholes.contains(name),
            Expr::Sum(_) | Expr::Product(_) => false,
            other => other.as_whole().is_none(),
        })
    }

    /// The value of a real constant at the samples.
    pub fn sample(&self, constant: &Expr) -> Option<f64> {
        let value = approximate(&constant.substitute(&self.setting.at), &|_| None)?;
        (value.im == 0.0).then_some(value.re)
    }

    pub fn require_positive(&self, formula: Expr) {
        if !formula.symbols().is_empty() {
            self.provisos.borrow_mut().positive.insert(formula);
        }
    }

    pub fn require_nonzero(&self, formula: Expr) {
        if !formula.symbols().is_empty() {
            self.provisos.borrow_mut().nonzero.insert(formula);
        }
    }

    /// `None` for a condition that provisos cannot state.
    pub fn require(&self, condition: &Condition) -> Option<()> {
        let define = |formula: Expr| self.provisos.borrow_mut().defined.extend([formula]);
        match condition {
            Condition::Compare(hi, Relation::Greater, lo)
            | Condition::Compare(lo, Relation::Less, hi) => {
                self.require_positive(hi - lo);
            }
            // Between whole numbers, m ≤ n is m < n + 1.
            Condition::Compare(hi, Relation::AtLeast, lo)
            | Condition::Compare(lo, Relation::AtMost, hi)
                if self.is_count(lo) && self.is_count(hi) =>
            {
                self.require_positive(hi - lo + 1)
            }
            Condition::Compare(left, Relation::NotEqual, right) => {
                self.require_nonzero(left - right)
            }
            Condition::Between(lo, it, hi) => [it - lo, hi - it]
                .into_iter()
                .for_each(|it| self.require_positive(it)),
            Condition::Listed(z, List::OffPoles) => define(Function::Gamma.of([z.clone()])),
            Condition::Listed(z, List::NotInteger) => {
                define(Function::Sin.of([Expr::Pi * z]).recip())
            }
            _ => return None,
        }
        Some(())
    }

    pub fn adopt(&self, more: Provisos) {
        let mut own = self.provisos.borrow_mut();
        own.positive.extend(more.positive);
        own.nonzero.extend(more.nonzero);
        own.defined.extend(more.defined);
    }

    /// Work that fails, or grows past a limit, leaves no provisos behind.
    pub fn attempt<T>(&self, work: impl FnOnce() -> Option<T>) -> Option<T> {
        let before = self.provisos.borrow().clone();
        let outcome = budget::unless_too_large(work).flatten();
        if outcome.is_none() {
            self.provisos.replace(before);
        }
        outcome
    }
}
