//! Factoring over ℚ in several variables, by Hensel lifting from one.
//!
//! A very large polynomial is left whole. That can cost a cancellation, never a wrong result.
//!
//! With numbers for all variables but one, the image is factored, and a factor of it is corrected
//! degree by degree in the others. At y = 2, x³ − y³ is (x − 2)(x² + 2x + 4), and x − 2 lifts to
//! x − y. Contents and quadratics need no lifting.

use std::rc::Rc;

use super::rational::over;
use super::{Monomial, Poly, Rational, Var, zassenhaus};

const LARGEST_DEGREE: u32 = 24;
const MOST_TERMS: usize = 400;
const MOST_BITS: usize = 600;
/// Values for the other variables; an unlucky choice splits more than the polynomial does.
const POINTS: [i64; 11] = [2, -3, 5, 7, -11, 13, 4, -17, 19, 6, 23];

/// `unit` times powers of primitive polynomials with positive leading coefficients, in order.
#[derive(Clone, Debug)]
pub struct Factored {
    pub unit: Rational,
    pub factors: Vec<(Rc<Poly>, u32)>,
}

/// Factors a nonzero polynomial, trying the `likely` irreducibles first.
pub fn factor(poly: &Poly, likely: &[Rc<Poly>]) -> Factored {
    let unit = poly.content();
    let mut rest = poly.scale(&over(Rational::ONE, &unit));
    let mut factors = Vec::new();
    let mut take = |rest: &mut Poly, factor: Rc<Poly>| match rest.remove(&factor, u32::MAX) {
        0 => {}
        count => factors.push((factor, count)),
    };
    for known in likely {
        take(&mut rest, known.clone());
    }
    while rest.as_number().is_none() {
        let factor = irreducible_factor(&rest);
        take(&mut rest, Rc::new(factor));
    }
    factors.sort();
    Factored { unit, factors }
}

/// One irreducible factor of a polynomial that is not a number.
fn irreducible_factor(poly: &Poly) -> Poly {
    match proper_factor(poly) {
        Some(smaller) => irreducible_factor(&smaller),
        None => poly.primitive(),
    }
}

fn proper_factor(poly: &Poly) -> Option<Poly> {
    let terms = poly.terms();
    if terms.iter().all(|(m, _)| m.total_degree() <= 1) {
        return None;
    }
    let common = terms
        .iter()
        .fold(terms.first()?.0, |all, (m, _)| all.gcd(m));
    if let Some((var, _)) = common.powers().next() {
        return Some(Poly::power_of(var, 1)).filter(|var| *var != poly.primitive());
    }
    let vars = poly.vars();
    let var = *vars.iter().min_by_key(|&&var| poly.degree(var))?;
    let parts = poly.coefficients(var);
    if let Some(content) = content_factor(poly, &parts) {
        return Some(content);
    }
    let huge = terms.len() > MOST_TERMS
        || terms
            .iter()
            .any(|(_, c)| super::RationalExt::bits(c) > MOST_BITS);
    match &parts[..] {
        [_, _] => None,
        _ if huge || poly.degree(var) > LARGEST_DEGREE => None,
        [c, b, a] => {
            let root = (&(b * b) - &(a * c).scale(&4.into())).square_root()?;
            let leading = (a * &Poly::power_of(var, 1)).scale(&2.into());
            part_with(&(&(&leading + b) + &root), var)
        }
        _ if vars.len() == 1 => {
            let (first, _) = zassenhaus::factor(poly, var).into_iter().next()?;
            (first.degree(var) < poly.degree(var)).then_some(first)
        }
        _ => lifted_factor(poly, var),
    }
}

/// A factor that all the coefficients share: it divides the shortest of them.
fn content_factor(poly: &Poly, coefficients: &[Poly]) -> Option<Poly> {
    let nonzero = coefficients.iter().filter(|part| !part.is_zero());
    let shortest = nonzero
        .min_by_key(|part| part.terms().len())
        .filter(|part| part.terms().len() > 1)?;
    let candidates = factor(shortest, &[]).factors.into_iter();
    candidates
        .map(|(f, _)| Rc::unwrap_or_clone(f))
        .find(|f| poly.divided(f).is_some())
}

/// An irreducible factor in which `var` occurs.
fn part_with(poly: &Poly, var: Var) -> Option<Poly> {
    let mut factors = factor(poly, &[]).factors.into_iter();
    factors
        .find(|(f, _)| f.has(var))
        .map(|(f, _)| Rc::unwrap_or_clone(f))
}

fn lifted_factor(poly: &Poly, var: Var) -> Option<Poly> {
    let others: Vec<Var> = poly
        .vars()
        .into_iter()
        .filter(|&other| other != var)
        .collect();
    for attempt in 0..3 {
        let point = |i: usize| Poly::number(POINTS[(i + 4 * attempt) % POINTS.len()].into());
        let moved = |poly: &Poly, to: &dyn Fn(Poly, Poly) -> Poly| {
            let each = others.iter().enumerate();
            each.fold(poly.clone(), |poly, (i, &other)| {
                poly.substitute(other, &to(Poly::power_of(other, 1), point(i)))
            })
        };
        let image = moved(poly, &|_, point| point);
        if image.degree(var) < poly.degree(var) {
            continue;
        }
        let images = zassenhaus::factor(&image, var);
        if let Some(most @ 2..) = images.iter().map(|&(_, count)| count).max() {
            // The factor that is repeated most is a simple one of this derivative.
            let slope = (1..most).fold(poly.clone(), |all, _| all.derivative(var));
            let mut factors = factor(&slope, &[]).factors.into_iter().map(|(it, _)| it);
            match factors.find(|it| it.has(var) && poly.divided(it).is_some()) {
                Some(repeated) => return Some(Rc::unwrap_or_clone(repeated)),
                None => continue,
            }
        }
        if images.len() == 1 {
            return None;
        }
        let centred = moved(poly, &|other, point| &other + &point);
        if let Some(found) = images
            .iter()
            .find_map(|(start, _)| lift(&centred, var, start))
        {
            return part_with(&moved(&found, &|other, point| &other - &point), var);
        }
    }
    None
}

/// Solves L·poly = G·H degree by degree in the other variables, where G and H both have
/// poly's leading coefficient L, and G is a multiple of the monic `start` at the origin.
fn lift(poly: &Poly, var: Var, start: &Poly) -> Option<Poly> {
    let order = |m: &Monomial| m.total_degree() - m.degree(var);
    let at_origin = |poly: &Poly| poly.filter(|m| order(m) == 0);
    let lead = poly.coefficients(var).pop()?;
    let g0 = start * &at_origin(&lead);
    let h0 = at_origin(poly).divided(start)?;
    let (_, inverse) = zassenhaus::gcd(&h0, &g0, var);
    let excess = &lead - &at_origin(&lead);
    let with_lead = |part: &Poly| part + &(&excess * &Poly::power_of(var, part.degree(var)));
    let (mut g, mut h) = (with_lead(&g0), with_lead(&h0));
    let target = poly * &lead;
    let highest = target.terms().iter().map(|(m, _)| order(m)).max()?;
    for degree in 1..=highest + 1 {
        let error = &target - &(&g * &h);
        if error.is_zero() {
            return Some(g);
        }
        let error = error.filter(|m| order(m) == degree);
        let step = remainder(&error * &inverse, start, var);
        h = &h + &(&error - &(&step * &h0)).divided(&g0)?;
        g = &g + &step;
        let top = |poly: &Poly| {
            poly.terms()
                .iter()
                .map(|(m, _)| order(m))
                .max()
                .unwrap_or(0)
        };
        if top(&g) + top(&h) > highest {
            return None;
        }
    }
    None
}

fn remainder(mut poly: Poly, monic: &Poly, var: Var) -> Poly {
    let degree = monic.degree(var);
    while let Some(excess) = poly.degree(var).checked_sub(degree)
        && let Some(lead) = poly.coefficients(var).pop()
    {
        poly = &poly - &(&(&lead * &Poly::power_of(var, excess)) * monic);
    }
    poly
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn small_poly() -> impl Strategy<Value = Poly> {
        let term = (0..3u32, 0..3u32, 0..2u32, -4..5i64)
            .prop_map(|(a, b, c, n)| (Monomial::ONE.with(0, a).with(1, b).with(2, c), n.into()));
        prop::collection::vec(term, 2..5)
            .prop_map(Poly::new)
            .prop_filter("not a number", |p| p.as_number().is_none())
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn a_product_has_the_factors_of_its_parts(a in small_poly(), b in small_poly(), c in small_poly()) {
            let count = |poly: &Poly| factor(poly, &[]).factors.iter().map(|(_, n)| n).sum::<u32>();
            let product = &(&a * &b) * &c;
            let Factored { unit, factors } = factor(&product, &[]);
            let again = factors.iter().fold(Poly::number(unit), |all, (f, n)| &all * &f.pow(*n));
            prop_assert_eq!(&again, &product);
            prop_assert_eq!(count(&product), count(&a) + count(&b) + count(&c));
        }
    }
}
