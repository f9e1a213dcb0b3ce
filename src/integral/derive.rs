//! From an equation and a way to choose h, to the integrals.

use std::collections::BTreeSet;

use super::choice::{self, Request};
use super::{Derivation, Integral, Method, conjugate};
use crate::formula::{Expr, Symbol};
use crate::ode::MathError;

impl Derivation {
    /// Before exact values are put in.
    pub(super) fn parameters(&self) -> BTreeSet<Symbol> {
        let own = match &self.method {
            Method::H(formula) | Method::Forcing(formula) => formula.symbols(),
            Method::Conjugate(other) => conjugate::apart(other, &self.equation).parameters(),
            Method::Drop(_) | Method::Energy => BTreeSet::new(),
        };
        let all = self
            .equation
            .parameters()
            .into_iter()
            .chain(own)
            .chain(self.y.iter().flat_map(Expr::symbols));
        all.filter(|symbol| *symbol != self.equation.var).collect()
    }
}

/// One integral for each h that the method gives, leaving out 0 = 0.
pub fn derive(derivation: &Derivation) -> Result<Vec<Integral>, MathError> {
    let mut results = Vec::new();
    for ingredients in choice::ingredients(&Request::new(derivation))? {
        let Some(mut derived) = ingredients.integral(derivation)? else {
            continue;
        };
        if let Some(given) = derivation
            .given
            .specialised(&derived.excluded, &derived.integral.setting)
            && let Ok(special) = derive(&Derivation {
                given,
                ..derivation.clone()
            })
        {
            return Ok(special);
        }
        derived.integral.index = results.len();
        results.push(derived.integral);
    }
    if results.is_empty() {
        Err(MathError::Trivial)
    } else {
        Ok(results)
    }
}
