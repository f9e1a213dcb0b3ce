//! A change of variable u = g(x), for the inner functions g that `inner` proposes.
//!
//! If the integrand is g′ times a function of g, that function is the new integrand:
//! ∫ J₁ sin J₀ dx = −∫ sin u du. Otherwise g is inverted on a stretch where it is monotone, and
//! the normal form simplifies what comes out: with u = sin x, ∫ sec x dx = ∫ du/(1 − u²).
//! The new variable keeps the old one's name.

use super::inverse::{MonotonePart, inverse};
use super::problem::Subproblem;
use super::search::Search;
use super::{inner, restore};
use crate::budget;
use crate::formula::{Expr, Function, Setting};
use crate::functions::expand_derivatives;
use crate::normal::{Atom, Tower};
use crate::notation::size;
use crate::present::{present, present_frac};

/// So many of the simplest new integrands are tried, and half of them by further methods.
const MOST_CHANGES: usize = 10;
/// Units of work for carrying out one change.
const WORK: u64 = 500_000;

/// ∫ f(x) dx = ∫ integrand(u) du, with u = inner(x)
pub struct Substitution {
    pub inner: Expr,
    pub integrand: Expr,
    pub setting: Setting,
    /// An x on the stretch that the new interval stands for.
    pub point: f64,
}

pub fn offer(search: &Search, problem: &Subproblem, depth: usize) {
    let changes = problem.changes.get_or_init(|| changes(problem));
    for (place, change) in changes.iter().enumerate() {
        let depth = if 2 * place < MOST_CHANGES { depth } else { 0 };
        if !problem.is_settled()
            && let Some(found) = search.solve(&change.integrand, &change.setting, depth)
        {
            let found = expand_derivatives(&found);
            problem.offer(restore::in_old_variable(problem, change, &found));
        }
    }
}

/// The changes of variable that the search would try, the simplest first. They are not proved.
pub fn substitutions(integrand: &Expr, setting: &Setting) -> Vec<Substitution> {
    Subproblem::new(integrand, setting, None).map_or(Vec::new(), |problem| changes(&problem))
}

fn changes(problem: &Subproblem) -> Vec<Substitution> {
    let each = |inner| budget::attempt(WORK, || change(problem, inner)).flatten();
    let mut changes: Vec<Substitution> = inner::proposals(problem)
        .into_iter()
        .filter_map(each)
        .collect();
    changes.retain(|change| size(&change.integrand) <= 3 * size(&problem.integrand) + 20);
    // ln(sin x) is no simpler in 1/x or in x².
    let is_call = |node: &Expr| matches!(node, Expr::Call(..));
    let longest = longest_argument(problem, &problem.integrand);
    changes
        .retain(|it| it.inner.any(&is_call) || longest_argument(problem, &it.integrand) <= longest);
    changes.sort_by_cached_key(|change| size(&change.integrand));
    changes.truncate(MOST_CHANGES);
    changes
}

fn longest_argument(problem: &Subproblem, expr: &Expr) -> usize {
    let lengths = expr
        .children()
        .into_iter()
        .filter(|it| problem.varies(it))
        .map(|child| match expr {
            Expr::Call(..) => size(child),
            _ => longest_argument(problem, child),
        });
    lengths.max().unwrap_or(0)
}

fn change(problem: &Subproblem, inner: Expr) -> Option<Substitution> {
    let stretch = MonotonePart::of(&problem.tower, &inner)?;
    let setting = Setting {
        on: stretch.image,
        ..problem.setting().clone()
    };
    let integrand =
        by_division(problem, &inner).or_else(|| by_inverse(problem, &inner, &stretch, &setting))?;
    Some(Substitution {
        inner,
        integrand,
        setting,
        point: stretch.point,
    })
}

/// The factors that have x only inside g stay as they are. The others must be a multiple of g′ gⁿ.
fn by_division(problem: &Subproblem, inner: &Expr) -> Option<Expr> {
    let (tower, u) = (&problem.tower, Expr::from(problem.var()));
    let with =
        |factor: &Expr, value: &Expr| factor.replaced(&|it| (it == inner).then(|| value.clone()));
    let marker = Expr::from(&problem.setting().fresh_symbol());
    let (outer, rest): (Vec<Expr>, Vec<Expr>) =
        (problem.integrand.clone().into_factors().into_iter())
            .partition(|factor| !problem.varies(&with(factor, &marker)));
    let (g, rest) = (
        tower.read(inner).ok()?,
        tower.read(&Expr::product(rest)).ok()?,
    );
    let slope = tower.with_known_derivatives(&g.derivative());
    let (constant, power) = (tower.proportion(&rest, &slope).map(|c| (c, 0)))
        .or_else(|| Some((tower.proportion(&(rest * g), &slope)?, -1)))?;
    Some(present_frac(tower, &constant) * with(&Expr::product(outer), &u) * u.powi(power))
}

fn by_inverse(
    problem: &Subproblem,
    inner: &Expr,
    stretch: &MonotonePart,
    setting: &Setting,
) -> Option<Expr> {
    let (tower, u) = (Tower::new(setting), Expr::from(problem.var()));
    let x = inverse(&problem.tower, inner, stretch)?;
    let substituted = problem.integrand.replaced(&|node| match node {
        node if node == inner => Some(u.clone()),
        node => (*node == u).then(|| x.clone()),
    });
    let (old, x) = (tower.read(&substituted).ok()?, tower.read(&x).ok()?);
    let new = old * x.derivative();
    // x sin x is no simpler as u asin u/√(1 − u²). A logarithm may lead to polylogarithms.
    let is_inverse =
        |atom: &Atom| matches!(atom, Atom::Primitive(it) if it.function != Function::Log);
    let keeps_inverse =
        (x.atoms().iter()).any(|atom| is_inverse(atom) && new.atoms().contains(atom));
    (!keeps_inverse).then(|| present(&tower, &new))
}
