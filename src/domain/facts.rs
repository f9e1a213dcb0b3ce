//! What follows, for all values, from polynomials that are known to be positive.
//!
//! P > 0 follows if P is a sum of known facts, of their products in pairs and of even monomials,
//! with weights that are not negative: a² − x² + x⁴ = (a − x)(a + x) + x⁴. With each monomial
//! taken as an unknown of its own, finding the weights is a linear programme. The test is sound
//! but not complete, so a needless condition may stay, and a needed one never goes.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use crate::exact::{Monomial, Poly, Rational, RationalExt, Var, in_cone, root_bound, sign_between};

/// All its variables are real.
#[derive(Clone, Default)]
pub struct Facts {
    positive: Vec<Poly>,
    nonnegative: Vec<Poly>,
    /// The answers of `implies` since the last new fact.
    decided: RefCell<FxHashMap<(Poly, bool), bool>>,
}

/// Longer polynomials are not worth a linear programme, nor more facts their products.
const MOST_TERMS: usize = 40;
const MOST_MULTIPLIED: usize = 10;

impl Facts {
    pub fn add_positive(&mut self, poly: Poly) {
        self.positive.push(poly);
        self.decided.get_mut().clear();
    }

    pub fn add_nonnegative(&mut self, poly: Poly) {
        self.nonnegative.push(poly);
        self.decided.get_mut().clear();
    }

    pub fn implies_positive(&self, poly: &Poly) -> bool {
        self.positive.contains(poly)
            || self.implies(poly, true)
            || self.has_no_root(poly)
            || self.has_no_real_root(poly)
    }

    pub fn implies_nonnegative(&self, poly: &Poly) -> bool {
        self.implies(poly, false)
    }

    /// ±1, if one of ±poly is sure to be positive.
    pub fn sign(&self, poly: &Poly) -> Option<i64> {
        [1, -1]
            .into_iter()
            .find(|unit| self.implies_positive(&poly.scale(&(*unit).into())))
    }

    /// The facts that share a variable with `poly`, or with another such fact, and whether each is strict.
    fn linked(&self, poly: &Poly) -> Vec<(Poly, bool)> {
        let strict = self.positive.iter().map(|fact| (fact, true));
        let weak = self.nonnegative.iter().map(|fact| (fact, false));
        let short = |(fact, _): &(&Poly, bool)| fact.terms().len() <= MOST_TERMS;
        let mut rest: Vec<_> = strict.chain(weak).filter(short).collect();
        let (mut vars, mut linked) = (poly.vars(), Vec::new());
        while let Some(at) = (rest.iter()).position(|(fact, _)| vars.iter().any(|v| fact.has(*v))) {
            let (fact, strict) = rest.swap_remove(at);
            vars.extend(fact.vars());
            linked.push((fact.clone(), strict));
        }
        linked
    }

    fn implies(&self, poly: &Poly, strictly: bool) -> bool {
        if let Some(number) = poly.as_number() {
            return number > Rational::ZERO || number.is_zero() && !strictly;
        }
        if poly.terms().len() > MOST_TERMS {
            return false;
        }
        let question = (poly.clone(), strictly);
        if let Some(&answer) = self.decided.borrow().get(&question) {
            return answer;
        }
        let answer = self.is_weighted_sum(poly, strictly);
        self.decided.borrow_mut().insert(question, answer);
        answer
    }

    fn is_weighted_sum(&self, poly: &Poly, strictly: bool) -> bool {
        let mut parts = self.linked(poly);
        let is_free = |var: Var| !parts.iter().any(|(part, _)| part.has(var));
        let is_unbounded =
            |(m, _): &(Monomial, _)| m.powers().any(|(var, n)| n % 2 == 1 && is_free(var));
        if poly.terms().iter().any(is_unbounded) {
            return false;
        }
        let is_curved = poly.terms().iter().any(|(m, _)| m.total_degree() > 1);
        if is_curved && parts.len() <= MOST_MULTIPLIED {
            let single = parts.clone();
            for (i, (a, first)) in single.iter().enumerate() {
                let product = |(b, second): &(Poly, bool)| (a * b, *first && *second);
                parts.extend(single[i..].iter().map(product));
            }
        }
        let mut signs = BTreeMap::new();
        let mut sign = |var: Var| {
            *signs
                .entry(var)
                .or_insert_with(|| self.var_sign(var, is_curved))
        };
        let all = monomials(&parts, poly).into_iter();
        parts.extend(Vec::from_iter(
            all.filter_map(|m| self.signed_monomial(&m, &mut sign)),
        ));
        prune(&mut parts, poly);
        let monomials = monomials(&parts, poly);
        // The last component adds up the weights of the strict parts.
        let vector = |part: &Poly, strict: bool| -> Vec<Rational> {
            let entries = monomials.iter().map(|m| part.coefficient(m));
            let weight = Rational::from(u8::from(strict && strictly));
            entries.chain([weight]).collect()
        };
        let mut columns: Vec<_> =
            (parts.iter().map(|(part, strict)| vector(part, *strict))).collect();
        if !strictly {
            return in_cone(&columns, &vector(poly, false));
        }
        columns.push(vector(&-poly, false));
        in_cone(&columns, &vector(&Poly::default(), true))
    }

    /// ±1, if that is a fact, or if asked `deeply`, follows from the facts.
    fn var_sign(&self, var: Var, deeply: bool) -> Option<i64> {
        [1, -1].into_iter().find(|unit| {
            let poly = Poly::power_of(var, 1).scale(&(*unit).into());
            self.positive.contains(&poly) || deeply && self.implies(&poly, true)
        })
    }

    /// ±monomial, if the signs of its variables keep that from being negative, and whether from 0 too.
    fn signed_monomial(
        &self,
        monomial: &Monomial,
        sign: &mut impl FnMut(Var) -> Option<i64>,
    ) -> Option<(Poly, bool)> {
        let (mut unit, mut strict) = (1, true);
        for (var, degree) in monomial.powers() {
            match degree % 2 {
                0 => {
                    strict &= sign(var).is_some() || self.positive.contains(&Poly::power_of(var, 2))
                }
                _ => unit *= sign(var)?,
            }
        }
        Some((Poly::term(*monomial, unit.into()), strict))
    }

    /// A polynomial in one variable, between the bounds that the facts put on that.
    fn has_no_root(&self, poly: &Poly) -> bool {
        let [var] = poly.vars()[..] else {
            return false;
        };
        let numbers = |poly: &Poly| -> Option<Vec<Rational>> {
            let parts = poly.coefficients(var);
            parts.iter().map(Poly::as_number).collect()
        };
        let Some(coefficients) = numbers(poly).filter(|all| all.len() > 2) else {
            return false;
        };
        let mut hi = root_bound(&coefficients);
        let mut lo = -&hi;
        for fact in self.positive.iter().chain(&self.nonnegative) {
            match numbers(fact).as_deref() {
                Some([b, a]) if a.is_negative() => hi = hi.min(-b / a),
                Some([b, a]) => lo = lo.max(-b / a),
                _ => {}
            }
        }
        // Beyond the bound on its roots, it has the sign that it has there.
        let (lo, hi) = (lo.clone().min(hi.clone()), hi.max(lo));
        sign_between(&coefficients, &lo, &hi) == Some(Ordering::Greater)
    }

    /// a t² + b t + c with a > 0 and b² < 4ac.
    fn has_no_real_root(&self, poly: &Poly) -> bool {
        let in_var = |var: Var| match &poly.coefficients(var)[..] {
            [c, b, a] if !b.is_zero() => {
                let negated_discriminant = &(a * c).scale(&4.into()) - &(b * b);
                self.implies(a, true) && self.implies(&negated_discriminant, true)
            }
            _ => false,
        };
        poly.vars().into_iter().any(in_var)
    }
}

fn monomials(parts: &[(Poly, bool)], poly: &Poly) -> BTreeSet<Monomial> {
    let all = parts.iter().map(|(part, _)| part).chain([poly]);
    let monomials = all.flat_map(Poly::terms).map(|(monomial, _)| *monomial);
    monomials.chain([Monomial::ONE]).collect()
}

/// Drops each part with a term that neither `poly` has nor another part can cancel.
fn prune(parts: &mut Vec<(Poly, bool)>, poly: &Poly) {
    loop {
        let terms = parts.iter().flat_map(|(part, _)| part.terms());
        let cancelled = terms.map(|(m, c)| (*m, !c.is_negative()));
        let wanted = poly.terms().iter().map(|(m, c)| (*m, c.is_negative()));
        let welcome: BTreeSet<(Monomial, bool)> = cancelled.chain(wanted).collect();
        let count = parts.len();
        parts.retain(|(part, _)| {
            part.terms()
                .iter()
                .all(|(m, c)| welcome.contains(&(*m, c.is_negative())))
        });
        if parts.len() == count {
            return;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_holds_for_all_values_follows() {
        let [x, a] = [0, 1].map(|var| Poly::power_of(var, 1));
        let mut facts = Facts::default();
        facts.add_positive(&a - &x);
        assert!(!facts.implies_positive(&a));
        facts.add_positive(&a + &x);
        assert!(facts.implies_positive(&a));
        assert!(facts.implies_positive(&(&a.pow(2) - &x.pow(2))));
        assert!(facts.implies_nonnegative(&x.pow(2)));
        assert!(!facts.implies_positive(&x.pow(2)));
        assert_eq!(facts.sign(&x), None);
        assert_eq!(facts.sign(&(&x - &a.scale(&2.into()))), Some(-1));
    }
}
