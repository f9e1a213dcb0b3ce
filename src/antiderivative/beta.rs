//! Incomplete beta functions, which close a product of powers.
//!
//! ∫ zᵃ⁻¹ (1 − z)ᵝ dz = zᵃ ₂F₁(−β, a; a + 1; z)/a (DLMF 8.17.7). Each power of the product is tried as
//! (1 − z)ᵝ, with z = 0 at the origin or at the root of another base. For √(1 + x³) that is z = −x³.

use std::rc::Rc;

use super::transcendental::{PowerOf, Remainder};
use crate::exact::{Frac, Poly, X};
use crate::formula::Function::Hyp2F1;
use crate::normal::{Form, Product, Tower};

/// A base^exponent that may be the (1 − z)ᵝ.
#[derive(Clone)]
struct Candidate {
    base: Frac,
    exponent: Frac,
}

pub fn closers(tower: &Tower, product: &Product, own: &Frac, poles: &[Rc<Poly>]) -> Vec<Form> {
    if !product.atoms.is_empty() || product.exp.is_some() || product.wave.is_some() {
        return Vec::new();
    }
    let (remainder, field) = (Remainder::new(tower, product, own, poles), tower.field());
    let mut candidates = powers(product);
    let roots = candidates.iter().filter_map(|it| it.base.root());
    let centres = Vec::from_iter([field.int(0)].into_iter().chain(roots));
    let is_new = |pole: &&Frac| !candidates.iter().any(|it| it.base == **pole);
    // A rational function with small factors has logarithms and arctangents instead.
    let divisors = (remainder.poles.iter().filter(is_new))
        .filter(|pole| !product.is_one() || pole.degree() > 2)
        .map(|pole| Candidate {
            base: pole.clone(),
            exponent: field.int(-1),
        });
    candidates.extend(Vec::from_iter(divisors));
    let pairs = (candidates.iter()).flat_map(|it| centres.iter().map(move |centre| (it, centre)));
    let is_real = |it: &Form| (it.terms().next()).is_some_and(|(_, c)| tower.signs().is_real(c));
    (pairs.filter_map(|(it, centre)| about(&remainder, it, centre)))
        .flatten()
        .filter(is_real)
        .collect()
}

/// (1 − x)ᵝ (1 + x)ᵝ is best taken as one base, which comes first.
fn powers(product: &Product) -> Vec<Candidate> {
    let rational = |(base, exponent): &(Rc<Form>, Frac)| {
        Some(Candidate {
            base: base.as_frac()?,
            exponent: exponent.clone(),
        })
    };
    let mut all = Vec::from_iter(product.powers.iter().filter_map(rational));
    let sums = Vec::from_iter(
        all.iter()
            .filter(|it| it.base.numerator().terms().len() > 1),
    );
    if let [first, others @ ..] = &sums[..]
        && !others.is_empty()
        && others.iter().all(|it| it.exponent == first.exponent)
    {
        let base = (others.iter()).fold(first.base.clone(), |all, it| all * &it.base);
        all.insert(
            0,
            Candidate {
                base,
                exponent: first.exponent.clone(),
            },
        );
    }
    all
}

/// With z = 0 at the centre. Where the base is negative there, 1 − z would be too, so z = 0 at infinity.
fn about(
    remainder: &Remainder,
    Candidate { base, exponent }: &Candidate,
    centre: &Frac,
) -> Option<Vec<Form>> {
    let tower = remainder.tower;
    let at_centre = base.compose(centre).filter(|it| !it.is_zero())?;
    let scale = match tower.signs().is_negative(&at_centre) {
        true => base - &at_centre,
        false => at_centre,
    };
    let z = &Form::from(-base.over(&scale)? + 1);
    // β is the exponent as the integrand has it if that is symbolic, and otherwise lies in [−1, 0).
    let is_divisor = exponent.as_whole().is_some();
    let shift = match exponent.as_number() {
        None => multiplicity(base, remainder.own),
        Some(_) if is_divisor => 0,
        Some(_) => -1,
    };
    let beta = exponent + shift;
    let without_binomial =
        tower.power(&(tower.int(1) - z), &-exponent).ok()? * base.powi(-i64::from(is_divisor))?;
    let rest = Remainder {
        own: &(remainder.own * base.powi(-shift)?),
        poles: Vec::new(),
        ..*remainder
    };
    let closer = |PowerOf { mu, weight }| {
        let a = Form::from(Some(&mu + 1).filter(|a: &Frac| a.as_whole().is_none())?);
        let series = tower.apply(Hyp2F1, [&(-&beta).into(), &a, &(&a + 1), z])?;
        Some(weight * z.over(&z.derivative())? * series)
    };
    Some(
        rest.powers_of(z, &without_binomial)
            .into_iter()
            .filter_map(closer)
            .collect(),
    )
}

/// The exponent in a coefficient of its first factor that divides the base.
fn multiplicity(base: &Frac, coefficient: &Frac) -> i64 {
    let factors = (!coefficient.is_zero()).then(|| coefficient.factors().1);
    let divides = |factor: &Poly| factor.has(X) && base.numerator().divided(factor).is_some();
    (factors.into_iter().flatten())
        .find(|(factor, _)| divides(factor))
        .map_or(0, |(_, count)| count)
}
