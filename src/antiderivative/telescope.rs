//! Creative telescoping: constants cⱼ with Σ cⱼ Gⱼ = H′, where no Gⱼ need have an antiderivative.
//!
//! It is the integrator's linear system, with the integral of each Gⱼ but the last as one more
//! closer. For Gⱼ = xᵐ⁺ʲ Ai(x) there is first a solution with j ≤ 3, which is the reduction formula
//! ∫ xᵐ⁺³ Ai = xᵐ⁺² Ai′ − (m + 2) xᵐ⁺¹ Ai + (m + 1)(m + 2) ∫ xᵐ Ai.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::ansatz::{Ansatz, Components};
use super::bounds::Bounds;
use super::closers::Closer;
use super::quotient;
use super::space::Space;
use crate::exact::{Frac, Poly, combination};
use crate::formula::{Expr, Symbol};
use crate::functions::expand_derivatives;
use crate::normal::{Form, Product, Tower};
use crate::notation::size;
use crate::present::{present, present_factored, present_frac, shortest};

/// Σ coefficient · integrand = antiderivative′
#[derive(Clone, Debug, PartialEq)]
pub struct Telescoper {
    /// By ascending shift. No coefficient is zero, or has a denominator.
    pub terms: Vec<Shifted>,
    pub antiderivative: Expr,
}

/// An integrand with m + shift for its parameter m.
#[derive(Clone, Debug, PartialEq)]
pub struct Shifted {
    pub shift: i64,
    pub coefficient: Expr,
    pub integrand: Expr,
}

/// The one of least order, with shifts from 0 to at most `longest`. It has a single term if the
/// integrand has an antiderivative in its own functions.
pub fn recurrence(
    tower: &Tower,
    integrand: &Expr,
    parameter: &Symbol,
    longest: i64,
) -> Option<Telescoper> {
    let (mut formulas, mut forms) = (Vec::new(), Vec::new());
    let (coefficients, found) = (0..=longest).find_map(|shift| {
        let formula = shifted(tower, integrand, parameter, shift);
        forms.push(tower.read(&formula).ok()?);
        formulas.push((shift, formula));
        telescope(tower, &forms)
    })?;
    let scale = clearing(tower, &coefficients)?;
    let terms = (formulas.into_iter().zip(coefficients)).filter(|(_, c)| !c.is_zero());
    let terms = terms.map(|((shift, integrand), c)| Shifted {
        shift,
        coefficient: present_factored(tower, &(c * &scale)),
        integrand,
    });
    let found = found * &scale;
    let printed = [shortest(tower, &found)].into_iter();
    Some(Telescoper {
        terms: terms.collect(),
        antiderivative: by_parts(tower, integrand, &found)
            .into_iter()
            .chain(printed)
            .min_by_key(size)?,
    })
}

/// The antiderivative as a multiple of the integrand with each power raised by one, and perhaps of
/// a base's derivative: sinᵐ⁺¹x cos x, which the normal form has as ½ sinᵐx sin 2x. Or of the
/// integrand and a base's rate: sechᵐx tanh x.
fn by_parts(tower: &Tower, integrand: &Expr, found: &Form) -> Option<Expr> {
    let (mut raised, mut slopes, mut rates) = (Vec::new(), vec![Expr::int(1)], Vec::new());
    for factor in integrand.clone().into_factors() {
        let Expr::Power(base, exponent) = factor else {
            return None;
        };
        slopes.push(present(tower, &tower.read(&base).ok()?.derivative()));
        let mut rate = expand_derivatives(&base.clone().diff(&tower.setting().var)).into_factors();
        if let Some(at) = rate.iter().position(|factor| *factor == *base) {
            rate.remove(at);
            rates.push(integrand * Expr::product(rate));
        }
        raised.push(base.pow(present(tower, &tower.read(&(*exponent + 1)).ok()?)));
    }
    let terms = slopes
        .into_iter()
        .map(|slope| Expr::product(raised.clone()) * slope);
    terms.chain(rates).find_map(|term| {
        let multiple = tower.proportion(found, &tower.read(&term).ok()?)?;
        Some(present_frac(tower, &multiple) * term)
    })
}

/// The formula at parameter + shift, with its indices and exponents multiplied out.
fn shifted(tower: &Tower, formula: &Expr, parameter: &Symbol, shift: i64) -> Expr {
    if shift == 0 || !formula.symbols().contains(parameter) {
        return formula.clone();
    }
    let is_index = !formula.depends_on(&tower.setting().var)
        && !formula.has_minus_sign()
        && !formula.any(&|node| matches!(node, Expr::Call(..) | Expr::Power(..)));
    if !is_index {
        return formula.map(|part| shifted(tower, part, parameter, shift));
    }
    let moved = formula.with(parameter, Expr::from(parameter) + shift);
    (tower.read(&moved)).map_or(moved, |form| present(tower, &form))
}

/// The factor that makes polynomials of them, with whole coefficients.
fn clearing(tower: &Tower, coefficients: &[Frac]) -> Option<Frac> {
    let field = tower.field();
    let mut orders: BTreeMap<&Rc<Poly>, u32> = BTreeMap::new();
    for (factor, order) in coefficients.iter().flat_map(Frac::denominator) {
        let highest = orders.entry(factor).or_default();
        *highest = (*highest).max(*order);
    }
    let powers = orders.into_iter().map(|(factor, n)| factor.pow(n));
    let mut scale = powers.fold(field.int(1), |all, power| all * field.poly(power));
    for c in coefficients.iter().filter(|c| !c.is_zero()) {
        let content = (c * &scale).numerator().content();
        scale = scale.scale(&content.denominator().clone().into());
    }
    let leading = coefficients.last()? * &scale;
    Some(if leading.leads_negative() {
        -scale
    } else {
        scale
    })
}

/// Constants cⱼ, of which the last is 1, and H with Σ cⱼ · integrandⱼ = H′.
fn telescope(tower: &Tower, integrands: &[Form]) -> Option<(Vec<Frac>, Form)> {
    let (last, lower) = integrands.split_last()?;
    // Nothing cancels in it, so it has the products, the poles and the degree of them all.
    let weighted =
        (integrands.iter().zip(1..)).map(|(form, k)| form * &tower.ratio(1, 1009 * k + 4));
    let all = Form::sum(tower.field(), weighted);
    let (mut coefficients, found) = match Space::split(&all) {
        (spaces, outside) if outside.is_zero() => within(tower, spaces, all, lower, last),
        _ => by_guess(tower, &all, lower, last),
    }?;
    coefficients.push(tower.field().int(1));
    Some((coefficients, found))
}

fn within(
    tower: &Tower,
    spaces: Vec<Space>,
    all: Form,
    lower: &[Form],
    last: &Form,
) -> Option<(Vec<Frac>, Form)> {
    let mut space = spaces.into_iter().reduce(|mut all, next| {
        all.products.extend(next.products);
        all.derivatives.extend(next.derivatives);
        all.poles.extend(next.poles);
        all
    })?;
    space.poles.sort();
    space.poles.dedup();
    space.integrand = all;
    let near = Bounds::from_integrand(&space);
    let (far, _) = near.with_resonances(tower, &space);
    space.integrand = last.clone();
    let closer = |(integrand, k): (&Form, i64)| Closer {
        function: tower.opaque(Expr::int(k)),
        derivative: integrand.clone(),
    };
    let closers = Vec::from_iter(lower.iter().zip(0..).map(closer));
    let solve = |bounds: &Bounds| Ansatz::new(&space, bounds).solve(&closers);
    let mut found = solve(&near).or_else(|| (far != near).then(|| solve(&far))?)?;
    let mut coefficients = Vec::new();
    for Closer { function, .. } in &closers {
        let c = -found.coefficient(function.as_term()?.0);
        found = found + function * &c;
        coefficients.push(c);
    }
    Some((coefficients, found))
}

/// Where the derivatives span no finite space, as those of sinᵐ x, H is sought among the products
/// of the integrands and next to them.
fn by_guess(tower: &Tower, all: &Form, lower: &[Form], last: &Form) -> Option<(Vec<Frac>, Form)> {
    const LARGEST_DEGREE: i64 = 8;
    let field = tower.field();
    let mut products = quotient::neighbours(all, &quotient::denominators(all));
    let slope = all.derivative();
    for (product, _) in slope.terms() {
        if !products.contains(product) {
            products.push(product.clone());
        }
    }
    let degree = all.terms().map(|(_, c)| c.degree()).max()?;
    let poles = all.terms().flat_map(|(_, c)| c.poles());
    let poles = BTreeSet::from_iter(poles.map(|(pole, _)| pole));
    let fractions = (0..=degree.clamp(0, LARGEST_DEGREE) + 1).map(|j| field.x_power(j));
    let fractions = fractions.chain(poles.into_iter().map(|pole| field.pole_power(pole, -1)));
    let term = |c: &Frac, product: &Product| Form::term(c.clone(), product.clone());
    let candidates = Vec::from_iter(
        fractions.flat_map(|c| Vec::from_iter(products.iter().map(|product| term(&c, product)))),
    );
    let slopes = (candidates.iter()).map(|it| tower.with_known_derivatives(&it.derivative()));
    let forms = Vec::from_iter(slopes.chain(lower.iter().chain([last]).cloned()));
    let (cleared, _) = Form::over_common_denominator(&forms);
    let (one, mut components) = (field.int(1), Components::default());
    let mut columns = Vec::from_iter(cleared.iter().map(|form| components.vector(&one, form)));
    let target = columns.pop()?;
    let (mut coefficients, mut found) = (vec![field.int(0); lower.len()], Vec::new());
    for (column, c) in combination(&columns, &target)? {
        match column.checked_sub(candidates.len()) {
            Some(at) => coefficients[at] = -c,
            None => found.push(&candidates[column] * &c),
        }
    }
    Some((coefficients, Form::sum(field, found)))
}
