//! What the engine knows of a special function, as formulas in its parameters.
//!
//! In these formulas `z` is the argument, `F` the function and `D` its derivative dF/dz.
//!
//! For J the equation is F″ + F′/z + (1 − ν²/z²) F = 0, the step to the order ν + 1 is ν F/z − D, the
//! special case ν = ½ is √(2/πz) sin z, and Y is a partner with the Wronskian 2/(πz). From these the
//! normal form writes J at any ν + n in one pair (F, D).

use crate::formula::{Expr, Function, Symbol};

/// F″ + p F′ + q F = forcing.
#[derive(Debug)]
pub struct DefiningOde {
    pub p: Expr,
    pub q: Expr,
    pub forcing: Expr,
}

/// The function with its parameters moved by `halves`/2.
#[derive(Debug)]
pub struct Recurrence {
    pub halves: Vec<i64>,
    pub value: Expr,
}

#[derive(Debug)]
pub enum Test {
    Whole(Expr),
    /// 0, 1, 2, …
    Natural(Expr),
    Zero(Expr),
    Positive(Expr),
}

/// Where the tests pass, recurrences lead from the known `value` at the parameters `at`.
#[derive(Debug)]
pub struct SpecialCase {
    pub when: Vec<Test>,
    pub at: Vec<Expr>,
    pub value: Expr,
}

/// Where the test passes, D is `slope`: the equation is in effect of first order.
#[derive(Debug)]
pub struct FirstOrder {
    pub when: Test,
    pub slope: Expr,
}

/// A second function G with F G′ − F′ G + rate·F G = wronskian, where the tests pass.
/// G times exp ∫ rate solves the equation of F.
#[derive(Debug)]
pub struct Partner {
    pub when: Vec<Test>,
    pub function: Function,
    pub parameters: Vec<Expr>,
    pub argument: Expr,
    pub rate: Expr,
    pub wronskian: Expr,
}

#[derive(Debug)]
pub struct Family {
    pub parameters: Vec<Symbol>,
    pub law: DefiningOde,
    pub recurrences: Vec<Recurrence>,
    /// Other parameters that give the same function.
    pub symmetries: Vec<Vec<Expr>>,
    pub origins: Vec<SpecialCase>,
    pub first_order: Vec<FirstOrder>,
    /// The first is the standard one.
    pub partners: Vec<Partner>,
    /// Functions with other names that are combinations of F and D, and their parameters.
    pub companions: Vec<(Function, Vec<Expr>)>,
    /// Its [`super::poles`] for general parameters, filled in from its entry.
    pub poles: Vec<Expr>,
}

/// A function that is a combination of another's F and D.
#[derive(Debug)]
pub struct Companion {
    pub parameters: Vec<Symbol>,
    pub of: Function,
    pub at: Vec<Expr>,
    pub value: Expr,
}

#[derive(Debug)]
pub enum Knowledge {
    Family(Box<Family>),
    Companion(Companion),
}

/// The names of the argument, the function and its derivative.
pub const PLACEHOLDERS: [&str; 3] = ["z", "F", "D"];

impl DefiningOde {
    pub(super) fn new(p: impl Into<Expr>, q: impl Into<Expr>) -> Self {
        Self {
            p: p.into(),
            q: q.into(),
            forcing: 0.into(),
        }
    }

    pub(super) fn forced(self, forcing: Expr) -> Self {
        Self { forcing, ..self }
    }
}

pub(super) fn step(shift: &[i64], value: Expr) -> Recurrence {
    Recurrence {
        halves: shift.iter().map(|by| 2 * by).collect(),
        value,
    }
}

pub(super) fn origin(
    when: impl Into<Vec<Test>>,
    at: Vec<Expr>,
    value: impl Into<Expr>,
) -> SpecialCase {
    SpecialCase {
        when: when.into(),
        at,
        value: value.into(),
    }
}

impl Partner {
    /// `args` ends with the argument.
    pub(super) fn new(function: Function, mut args: Vec<Expr>, wronskian: Expr) -> Self {
        Self {
            when: Vec::new(),
            function,
            argument: args.pop().unwrap_or_else(|| Expr::symbol(PLACEHOLDERS[0])),
            parameters: args,
            rate: 0.into(),
            wronskian,
        }
    }

    pub(super) fn at_rate(self, rate: Expr) -> Self {
        Self { rate, ..self }
    }
}

impl Family {
    pub(super) fn new(
        parameters: &[&str],
        law: DefiningOde,
        recurrences: impl Into<Vec<Recurrence>>,
        origins: impl Into<Vec<SpecialCase>>,
    ) -> Self {
        Self {
            parameters: parameters.iter().copied().map(Symbol::new).collect(),
            law,
            recurrences: recurrences.into(),
            symmetries: Vec::new(),
            origins: origins.into(),
            first_order: Vec::new(),
            partners: Vec::new(),
            companions: Vec::new(),
            poles: Vec::new(),
        }
    }

    pub(super) fn symmetric(mut self, parameters: Vec<Expr>) -> Self {
        self.symmetries.push(parameters);
        self
    }

    pub(super) fn first_order(mut self, when: Test, slope: Expr) -> Self {
        self.first_order.push(FirstOrder { when, slope });
        self
    }

    pub(super) fn companion(mut self, function: Function, parameters: Vec<Expr>) -> Self {
        self.companions.push((function, parameters));
        self
    }

    /// A second solution of the same equation, at `argument`.
    pub(super) fn partner(self, function: Function, argument: &Expr, wronskian: Expr) -> Self {
        let own = self.parameters.iter().map(Expr::from);
        let call = own.chain([argument.clone()]).collect();
        self.with(Partner::new(function, call, wronskian))
    }

    pub(super) fn with(mut self, partner: Partner) -> Self {
        self.partners.push(partner);
        self
    }

    /// `function` is one of two solutions that have this Wronskian, in this order.
    pub(super) fn one_of(
        self,
        function: Function,
        [first, second]: [Function; 2],
        wronskian: Expr,
    ) -> Self {
        let z = &Expr::symbol(PLACEHOLDERS[0]);
        if function == first {
            self.partner(second, z, wronskian)
        } else {
            self.partner(first, z, -wronskian)
        }
    }
}

impl Companion {
    /// The derivative of a function without parameters.
    pub(super) fn slope_of(of: Function) -> Self {
        Self {
            parameters: Vec::new(),
            of,
            at: Vec::new(),
            value: Expr::symbol(PLACEHOLDERS[2]),
        }
    }
}
