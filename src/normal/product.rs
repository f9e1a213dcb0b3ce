//! The transcendental part of a term: atoms, powers, an exponential and a wave.

use std::rc::Rc;

use super::Form;
use crate::exact::Frac;
use crate::formula::{Expr, Function, Symbol};
use crate::operators::ordered_by;

/// A special function at particular parameters and a particular argument.
#[derive(Clone, Debug, PartialEq)]
pub struct Named {
    pub function: Function,
    pub parameters: Vec<Frac>,
    pub argument: Form,
}

/// The differential equation in x.
#[derive(Clone, Debug)]
pub enum Law {
    /// F′ = rate · F + rest
    First { rate: Form, rest: Form },
    /// F″ + p F′ + q F = forcing
    Second { p: Form, q: Form, forcing: Form },
}

/// For the pair G that holds it: F G′ = F′ G − rate · F G + value, where F is `first`.
#[derive(Debug)]
pub struct Wronskian {
    pub first: Rc<Pair>,
    pub rate: Form,
    pub value: Form,
}

/// A function F and F′ = dF/dx. All that recurrences link to F are combinations of the two.
#[derive(Debug)]
pub struct Pair {
    pub id: usize,
    /// Verbatim, or the name of a function that has only its equation.
    pub expr: Expr,
    /// `None` for a function that has only its equation.
    pub named: Option<Named>,
    pub law: Law,
    pub wronskian: Option<Wronskian>,
}

/// A function known by its derivative: a logarithm, an inverse tangent, erf.
#[derive(Debug)]
pub struct Primitive {
    pub id: usize,
    pub function: Function,
    pub argument: Form,
    pub derivative: Form,
    /// It is `offset` + Σ weight · function(argument).
    pub parts: Vec<BasicPart>,
    pub offset: Form,
}

#[derive(Clone, Debug)]
pub struct BasicPart {
    pub weight: Frac,
    pub function: Function,
    pub argument: Form,
}

ordered_by!(Pair, |pair| pair.id);
ordered_by!(Primitive, |primitive| primitive.id);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Atom {
    Primitive(Rc<Primitive>),
    Value(Rc<Pair>),
    Slope(Rc<Pair>),
    /// One over a sum or a wave. Its exponent is positive.
    Reciprocal(Rc<Form>),
    /// A function of the variable of which nothing is known.
    Opaque(Rc<Expr>, Symbol),
}

impl Atom {
    pub fn pair(&self) -> Option<&Rc<Pair>> {
        match self {
            Self::Value(pair) | Self::Slope(pair) => Some(pair),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum WaveKind {
    Sin,
    Cos,
}

/// Products of sines and cosines become sums, so a term has at most one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Wave {
    pub phase: Rc<Form>,
    pub kind: WaveKind,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Product {
    /// In order, with nonzero exponents.
    pub atoms: Vec<(Atom, i64)>,
    /// In order, with constant exponents reduced modulo 1.
    pub powers: Vec<(Rc<Form>, Frac)>,
    /// The exponent of e, without a constant term.
    pub exp: Option<Rc<Form>>,
    pub wave: Option<Wave>,
}

impl Product {
    pub fn of(atom: Atom) -> Self {
        Self::default().times_atom(&atom, 1)
    }

    pub fn is_one(&self) -> bool {
        *self == Self::default()
    }

    pub fn degree(&self, atom: &Atom) -> i64 {
        self.atoms
            .iter()
            .find(|(known, _)| known == atom)
            .map_or(0, |(_, degree)| *degree)
    }

    /// Changes an exponent and nothing else: no Wronskian is applied.
    pub fn times_atom(mut self, atom: &Atom, degree: i64) -> Self {
        match self.atoms.binary_search_by(|(known, _)| known.cmp(atom)) {
            Ok(at) => self.atoms[at].1 += degree,
            Err(at) => self.atoms.insert(at, (atom.clone(), degree)),
        }
        self.atoms.retain(|(_, degree)| *degree != 0);
        self
    }

    /// The powers and the exponential: the part with a rational logarithmic derivative.
    pub fn hyperexponential(&self) -> Self {
        Self {
            powers: self.powers.clone(),
            exp: self.exp.clone(),
            ..Self::default()
        }
    }

    pub fn without_wave(&self) -> Self {
        Self {
            wave: None,
            ..self.clone()
        }
    }

    /// True of 1 too.
    pub fn has_only_powers(&self) -> bool {
        self.atoms.is_empty() && self.exp.is_none() && self.wave.is_none()
    }

    /// The atoms that stand in a denominator.
    pub fn divisors(&self) -> impl Iterator<Item = &Atom> {
        let below = self
            .atoms
            .iter()
            .filter(|(atom, degree)| *degree < 0 || matches!(atom, Atom::Reciprocal(_)));
        below.map(|(atom, _)| atom)
    }

    /// The atom 1/wave, if it has that.
    fn reciprocal_of(&self, wave: &Wave) -> Option<&Atom> {
        self.divisors().find(
            |atom| matches!(atom, Atom::Reciprocal(sum) if **sum == wave.kind.of(&wave.phase)),
        )
    }

    /// coefficient · self · other, in normal form.
    pub(super) fn times(&self, other: &Self, coefficient: Frac) -> Form {
        if self.is_one() || other.is_one() {
            return Form::term(
                coefficient,
                if self.is_one() { other } else { self }.clone(),
            );
        }
        for (below, above) in [(self, other), (other, self)] {
            if let Some(atom) = above
                .wave
                .as_ref()
                .and_then(|wave| below.reciprocal_of(wave))
            {
                let rest = above.without_wave();
                return below.clone().times_atom(atom, -1).times(&rest, coefficient);
            }
        }
        let mut product = other
            .atoms
            .iter()
            .fold(self.clone(), |all, (atom, degree)| {
                all.times_atom(atom, *degree)
            });
        let mut carried = Vec::new();
        for (base, exponent) in &other.powers {
            match product
                .powers
                .binary_search_by(|(known, _)| known.cmp(base))
            {
                Err(at) => product.powers.insert(at, (base.clone(), exponent.clone())),
                Ok(at) => {
                    // With a parameter in a denominator, the whole part may be any integer.
                    let sum = &product.powers[at].1 + exponent;
                    let (whole, rest) = sum.split_whole();
                    let power = (whole != 0).then(|| base.powi(whole)).flatten();
                    product.powers[at].1 = if power.is_some() { rest } else { sum };
                    carried.extend(power);
                }
            }
        }
        product.powers.retain(|(_, exponent)| !exponent.is_zero());
        product.exp = match (&self.exp, &other.exp) {
            (Some(a), Some(b)) => Some(&**a + &**b).filter(|sum| !sum.is_zero()).map(Rc::new),
            (a, b) => a.clone().or(b.clone()),
        };
        product.wave = match (&self.wave, &other.wave) {
            (Some(a), Some(b)) => {
                carried.push(a.times(b));
                None
            }
            (a, b) => a.clone().or(b.clone()),
        };
        carried
            .iter()
            .fold(product.with_wronskians(coefficient), |all, factor| {
                all * factor
            })
    }

    fn with_wronskians(self, coefficient: Frac) -> Form {
        let found = self.atoms.iter().find_map(|(atom, degree)| match atom {
            Atom::Slope(second) if *degree > 0 => {
                let wronskian = second.wronskian.as_ref()?;
                (self.degree(&Atom::Value(wronskian.first.clone())) > 0)
                    .then_some((second, wronskian))
            }
            _ => None,
        });
        let Some((second, Wronskian { first, rate, value })) = found else {
            return Form::term(coefficient, self);
        };
        let field = coefficient.field();
        let (f, g) = (Atom::Value(first.clone()), Atom::Value(second.clone()));
        let factor =
            Form::atom(field, Atom::Slope(first.clone())) - rate * Form::atom(field, f.clone());
        let replacement = factor * Form::atom(field, g) + value;
        let rest = self
            .clone()
            .times_atom(&f, -1)
            .times_atom(&Atom::Slope(second.clone()), -1);
        rest.with_wronskians(coefficient) * replacement
    }
}
