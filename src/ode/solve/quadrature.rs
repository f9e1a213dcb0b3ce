//! Solutions that one integration gives.

use std::ops::RangeBounds;

use super::search::{GO_ON, Progress, Search};
use crate::antiderivative::{antiderivative, exp_integral};

/// With q = 0, the constant 1 is a solution.
pub fn without_h(search: &mut Search) -> Progress {
    if !search.operator.q.is_zero() {
        return GO_ON;
    }
    search.offer(Some(search.tower.int(1)), "a quadrature")?;
    reduction_of_order(search, ..)
}

/// h₂ = h₁ ∫ dx/(f h₁²), if h₁ has one of these weights.
pub fn reduction_of_order(search: &mut Search, weights: impl RangeBounds<usize>) -> Progress {
    let tower = search.tower;
    let second = search
        .first()
        .filter(|first| weights.contains(&first.weight()))
        .and_then(|first| {
            let integrand = exp_integral(tower, &-&search.operator.p)? * first.powi(-2)?;
            Some(antiderivative(tower, &integrand)? * first)
        });
    search.offer(second, "reduction of order")
}
