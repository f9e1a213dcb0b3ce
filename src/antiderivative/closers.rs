//! Functions outside a space whose derivatives may lie in it.
//!
//! The space of x ln x/(1 + x) lacks ln(1 + x) and Li₂(−x). Each closer is one more column of the
//! linear system, and earlier ones are preferred.

use super::space::Space;
use super::{beta, elementary, elliptic, polylogarithm, rational, transcendental};
use crate::exact::Poly;
use crate::normal::{Atom, Form, Law, Product, Tower};

/// The kinds of closers, in the order in which they are tried.
#[derive(Clone, Copy)]
pub enum CloserKind {
    Usual,
    /// Of the real factors of the poles, after so many rounds of splitting.
    Factors(usize),
    Rare,
    Hypergeometric,
    Complex,
}

pub const STAGES: [CloserKind; 6] = [
    CloserKind::Usual,
    CloserKind::Factors(1),
    CloserKind::Factors(2),
    CloserKind::Rare,
    CloserKind::Hypergeometric,
    CloserKind::Complex,
];

impl CloserKind {
    pub fn closers(self, tower: &Tower, space: &Space) -> Vec<Closer> {
        match self {
            Self::Usual => usual(tower, space),
            Self::Factors(rounds) => of_factors(tower, space, rounds),
            Self::Rare => rare(tower, space),
            Self::Hypergeometric => hypergeometric(tower, space),
            Self::Complex => with_riders(tower, space, |product, core| {
                let own = space.integrand.coefficient(product);
                transcendental::complex(tower, core, &own, &space.poles)
            }),
        }
    }
}

#[derive(Clone)]
pub struct Closer {
    pub function: Form,
    pub derivative: Form,
}

impl From<Form> for Closer {
    fn from(function: Form) -> Self {
        Self {
            derivative: function.derivative(),
            function,
        }
    }
}

fn is_primitive(atom: &Atom) -> bool {
    match atom {
        Atom::Value(pair) => matches!(&pair.law, Law::First { rate, .. } if rate.is_zero()),
        atom => matches!(atom, Atom::Primitive(_)),
    }
}

/// The atoms that pass the test, as a form, and the rest of the product.
fn parted(tower: &Tower, product: &Product, test: fn(&Atom) -> bool) -> (Form, Product) {
    let (atoms, rest) = product.atoms.iter().cloned().partition(|(it, _)| test(it));
    let factor = Product {
        atoms,
        ..Product::default()
    };
    let core = Product {
        atoms: rest,
        ..product.clone()
    };
    (Form::term(tower.field().int(1), factor), core)
}

/// Logarithms and the like in a product ride along as factors: ∫ ln x/x = ½ ln² x.
fn with_riders(
    tower: &Tower,
    space: &Space,
    of: impl Fn(&Product, &Product) -> Vec<Closer>,
) -> Vec<Closer> {
    let mut found: Vec<Closer> = Vec::new();
    for product in space.products.iter().rev() {
        let (factor, core) = parted(tower, product, |it| matches!(it, Atom::Primitive(_)));
        for closer in of(product, &core) {
            let function = &closer.function * &factor;
            if found.iter().all(|known| known.function != function) {
                found.push(Closer {
                    derivative: closer.derivative * &factor + closer.function * factor.derivative(),
                    function,
                });
            }
        }
    }
    found
}

fn closers(functions: Vec<Form>) -> Vec<Closer> {
    functions.into_iter().map(Closer::from).collect()
}

/// Those that cost little to try.
fn usual(tower: &Tower, space: &Space) -> Vec<Closer> {
    let mut primitives = space.integrand.atoms();
    primitives.retain(is_primitive);
    let mut powers = Vec::new();
    for product in &space.products {
        let (factor, _) = parted(tower, product, is_primitive);
        for atom in &primitives {
            let power = &factor * Form::atom(tower.field(), atom.clone());
            if !powers.contains(&power) {
                powers.push(power);
            }
        }
    }
    let mut found = closers(powers);
    found.extend(with_riders(tower, space, |product, core| {
        let own = space.integrand.coefficient(product);
        let mut found = closers(elementary::closers(tower, core, &space.poles));
        found.extend(transcendental::closers(tower, core, &own, &space.poles));
        found
    }));
    found
}

fn of_factors(tower: &Tower, space: &Space, rounds: usize) -> Vec<Closer> {
    with_riders(tower, space, |product, core| {
        let own = space.integrand.coefficient(product);
        let poles = (space.poles.iter()).map(|it| tower.field().poly(Poly::clone(it)));
        let poles = poles.filter(|pole| core.is_one() && pole.degree() > 2);
        closers(
            poles
                .flat_map(|it| rational::closers(tower, &it, &own, rounds))
                .collect(),
        )
    })
}

/// Elliptic integrals and polylogarithms, which bring many columns.
fn rare(tower: &Tower, space: &Space) -> Vec<Closer> {
    let mut found = with_riders(tower, space, |_, core| {
        let is_algebraic = core.has_only_powers();
        let both = is_algebraic.then(|| elliptic::of_polynomial(tower, core));
        closers(both.flatten().unwrap_or_default())
    });
    found.extend(closers(polylogarithm::closers(tower, space)));
    found
}

fn hypergeometric(tower: &Tower, space: &Space) -> Vec<Closer> {
    let mut found = with_riders(tower, space, |product, core| {
        let own = space.integrand.coefficient(product);
        closers(beta::closers(tower, core, &own, &space.poles))
    });
    let atoms = space.integrand.atoms();
    found.extend(
        atoms
            .iter()
            .filter_map(|it| transcendental::beside_fresnel(tower, it)),
    );
    found
}
