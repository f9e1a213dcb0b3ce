//! A definite integral as it is asked, and what can be said of it.

use crate::formula::{Condition, End, Ends, Expr, Samples, Symbol};

#[derive(Clone, Copy, Debug)]
pub struct DefiniteProblem<'a> {
    pub integrand: &'a Expr,
    pub var: &'a Symbol,
    pub ends: &'a Ends,
    /// A value for each parameter of the integrand and the ends. They choose the case that is
    /// answered, as they do for an antiderivative.
    pub at: &'a Samples,
    /// What the user assumes. The samples meet it.
    pub facts: &'a [Condition],
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    Value(Value),
    /// Shown to converge where the conditions hold, but no closed form was found.
    Converges(Vec<Condition>),
    /// Shown to diverge at the sample values.
    Diverges(Divergence),
    /// Neither was shown.
    Undecided,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Value {
    pub value: Expr,
    /// With the facts among them. The samples meet them.
    pub conditions: Vec<Condition>,
    /// Whether every step is exact, convergence too.
    pub proved: bool,
    pub steps: Vec<Deduction>,
}

/// One sentence of the derivation, and the formula that it leads to.
#[derive(Clone, Debug, PartialEq)]
pub enum Deduction {
    /// "An antiderivative is …"
    Antiderivative(Expr),
    /// "As x → at, it tends to …"
    Limit { at: End, value: Expr },
    /// "By the Mellin transforms of its factors, the integral is …"
    Transform(Expr),
    /// "With x = …", a formula in a new variable.
    Substitution(Expr),
    /// "With … in place of x"
    InPlaceOfVariable(Expr),
    /// "With … as the new x"
    NewVariable(Expr),
    /// "With the range folded about …, the integrand from 0 on is …"
    Folded { about: Expr, integrand: Expr },
    /// "One part of the integrand is …": a partial fraction, or the real or imaginary part.
    Part(Expr),
    /// "By Rodrigues's formula and integration by parts, the integrand is …"
    ByParts(Expr),
    /// "As the limit from a nearby order, the integral is …"
    NearbyOrder(Expr),
    /// "The boundary terms vanish, so I(n + 1)/I(n) is …"
    Recurrence { n: Symbol, ratio: Expr },
    /// "At n = … the integral is …"
    First { n: Symbol, at: Expr, value: Expr },
}

impl Deduction {
    /// With each of its formulas changed.
    pub(super) fn map(&self, change: impl Fn(&Expr) -> Expr) -> Self {
        let mut changed = self.clone();
        let formulas = match &mut changed {
            Self::Antiderivative(it)
            | Self::Transform(it)
            | Self::Substitution(it)
            | Self::ByParts(it)
            | Self::Part(it)
            | Self::NearbyOrder(it)
            | Self::InPlaceOfVariable(it)
            | Self::NewVariable(it)
            | Self::Recurrence { ratio: it, .. }
            | Self::Limit {
                at: End::Infinity | End::MinusInfinity,
                value: it,
            } => vec![it],
            Self::Limit {
                at: End::Finite(place),
                value,
            }
            | Self::Folded {
                about: place,
                integrand: value,
            }
            | Self::First {
                at: place, value, ..
            } => vec![place, value],
        };
        formulas.into_iter().for_each(|it| *it = change(it));
        changed
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Divergence {
    pub at: Where,
    pub cause: Cause,
    /// Conditions on the parameters that the samples break, and that convergence at this place
    /// needs. Empty where other values would not help.
    pub unless: Vec<Condition>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Where {
    End(End),
    Inside(Expr),
    /// A zero of this formula, which is known only as a number.
    ZeroOf {
        formula: Expr,
        near: f64,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Cause {
    /// The integrand behaves like this formula in the variable, which is not integrable there.
    Size(Expr),
    /// It oscillates, with an amplitude like this formula, which does not fall off fast enough.
    Oscillation(Expr),
}
