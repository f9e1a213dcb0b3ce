//! Hypergeometric series, integrated term by term.
//!
//! If the integrand is w^(α−1) w′ Σ tₙ wⁿ, the integral is w^α Σ tₙ wⁿ/(α + n), and α/(α + n) is
//! (α)ₙ/(α + 1)ₙ: one more pair of parameters. So ∫ K(k) dk = ½π k ₃F₂(½, ½, ½; 1, 3/2; k²). A term
//! with α + n = 0 gives a logarithm, and is taken out with those before it. Ai and K are left to `adjoint`.

use super::antiderivative;
use super::problem::Subproblem;
use super::search::Search;
use crate::exact::Frac;
use crate::formula::Expr;
use crate::functions::{hypergeometric, is_recessive};
use crate::normal::{Form, Hypergeometric, Tower};
use crate::present::{present, present_frac, shortest, shortest_antiderivative};

const MOST_SERIES: usize = 8;
const LONGEST_HEAD: i64 = 20;

pub fn offer(_: &Search, problem: &Subproblem, depth: usize) {
    if depth == 0 && !problem.is_solved() {
        let spellings = [
            problem.integrand.clone(),
            problem.tower.verbatim(&problem.form),
        ];
        let each = |integrand: &Expr| integral(&Tower::new(problem.setting()), integrand);
        problem.offer((spellings.iter().filter(|it| !it.any(&is_recessive))).filter_map(each));
    }
}

fn integral(tower: &Tower, integrand: &Expr) -> Option<Expr> {
    let mut expansion = tower.expansion(integrand)?;
    if expansion.series.is_empty() {
        expansion = tower.with_wave_series(expansion)?;
    }
    let (mut plain, mut terms) = (expansion.plain, Vec::new());
    (1..=MOST_SERIES)
        .contains(&expansion.series.len())
        .then_some(())?;
    for mut series in expansion.series {
        let rate = series.argument.rate()?;
        let raised = |series: &Hypergeometric| series.factor.over(&rate);
        let mut alpha = raised(&series)?.rate()?.over(&rate)?.as_constant()?;
        if let Some(whole) = alpha.as_whole().filter(|n| (-LONGEST_HEAD..=0).contains(n)) {
            let head;
            (head, series) = series.parted(1 - whole)?;
            (plain, alpha) = (plain + head, tower.field().int(1));
        }
        series.factor = raised(&series)? * alpha.recip()?;
        series.lower.push(&alpha + 1);
        series.upper.push(alpha);
        let series = series.cancelled();
        terms.push(printed(tower, started_earlier(&series).unwrap_or(series))?);
    }
    let plain: Form = antiderivative(tower, &plain)?;
    Some(shortest_antiderivative(tower, &plain) + Expr::sum(terms))
}

/// If the term before its first is a constant, the series that starts there. That has the n! back
/// which integration made (n + 1)!, and so the integrand's own numbers of parameters.
fn started_earlier(series: &Hypergeometric) -> Option<Hypergeometric> {
    let [upper, lower] =
        [&series.upper, &series.lower].map(|all| Vec::from_iter(all.iter().map(|it| it - 1)));
    let is_regular = |it: &Frac| it.as_whole().is_none_or(|n| n > 0);
    let fits = lower.iter().any(Frac::is_one) && upper.iter().chain(&lower).all(is_regular);
    let first = fits.then(|| series.factor.over(&series.argument)?.as_constant())??;
    let first = lower.iter().fold(first, |all, b| all * b);
    Some(Hypergeometric {
        factor: upper.iter().try_fold(first, |all, a| all.over(a))?.into(),
        upper,
        lower,
        argument: series.argument.clone(),
    })
}

pub fn printed(tower: &Tower, mut series: Hypergeometric) -> Option<Expr> {
    match series.lower.iter().position(|it| it.is_one()) {
        Some(factorial) => drop(series.lower.remove(factorial)),
        None => series.upper.push(tower.field().int(1)),
    }
    let [upper, lower] = [series.upper, series.lower].map(|mut parameters| {
        parameters.sort_by_cached_key(|it| (it.as_number().is_none(), it.as_number()));
        Vec::from_iter(parameters.iter().map(|it| present_frac(tower, it)))
    });
    let function = hypergeometric(&upper, &lower, &present(tower, &series.argument))?;
    Some(shortest(tower, &series.factor) * function)
}
