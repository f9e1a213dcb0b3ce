//! The whole search: the normal form's own integration first, then the methods that lead to
//! other integrals.
//!
//! ∫ sin x cos x J₀(sin x) dx lies in no finite space. With u = sin x it is ∫ u J₀(u) du, which
//! does. Each method turns a problem into others and offers what it builds from their answers.
//! An offer counts once it is proved, and the best one is kept. All chains of one step are tried
//! before any of two, within an allowance of work that does not depend on the machine.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use super::problem::{Subproblem, is_last_resort, is_short};
use super::{
    Obstacle, Reduction, adjoint, moments, parts, reduce, rotation, substitution, termwise,
};
use crate::budget;
use crate::formula::{Expr, Setting};
use crate::normal::{Form, Law, Tower, Undefined};
use crate::notation::size;
use crate::present::{shortest, shortest_antiderivative, tidied};
use crate::proof::CosineLetters;

/// ∫ integrand = formula + ∫ remainder
pub struct Finding {
    /// Zero if nothing was found.
    pub formula: Expr,
    pub remainder: Option<Expr>,
    /// Why the integrand's own functions did not suffice, even if others did.
    pub obstacle: Option<Obstacle>,
    /// The formula in the tower, if it was found there.
    pub form: Option<Form>,
}

/// Steps in one chain of methods.
const DEPTH: usize = 4;
/// Units of work for all methods together, and for one integration in the normal form.
const ALL_WORK: u64 = 12_000_000;
const STEP_WORK: u64 = 3_000_000;
/// What is granted beyond an answer: for one in better functions, and for a shorter one.
const BETTERING_WORK: u64 = 3_000_000;
const SHORTENING_WORK: u64 = 1_500_000;
/// Integrals that wait for one another, whatever the steps.
const MOST_NESTED: usize = 8;
/// A heavier answer is not worth printing before a shorter one has been looked for.
const HEAVY: usize = 2_000;

/// An antiderivative by any method. It is true on the tower's interval, and is yet to be proved.
pub fn search(tower: &Tower, integrand: &Expr) -> Result<Finding, Undefined> {
    let form = tower.read(integrand)?;
    let reduction = reduce(tower, &form);
    let obstacle = reduction.obstacle;
    let indirect = |direct: Option<&Finding>| {
        let problem = Subproblem::new(integrand, tower.setting(), direct)?;
        Some(Finding {
            formula: Search::new(problem, direct).best()?,
            remainder: None,
            obstacle,
            form: None,
        })
    };
    let has_equation = has_equation(&form);
    if integrand.has_unknown() {
        return Ok(printed(tower, integrand, reduction));
    }
    if reduction.found.weight() > HEAVY
        && !has_equation
        && let Some(finding) = indirect(None)
    {
        return Ok(finding);
    }
    let direct = printed(tower, integrand, reduction);
    let has_derivative = |it: &Expr| it.any(&|node| matches!(node, Expr::Derivative(..)));
    let is_final = obstacle.is_none()
        && !is_last_resort(&direct.formula, integrand)
        && match has_equation {
            true => has_derivative(integrand) || !has_derivative(&direct.formula),
            false => is_short(&direct.formula, integrand, tower.setting()),
        };
    let better = (!is_final).then(|| indirect(Some(&direct))).flatten();
    Ok(better
        .filter(|better| better.formula != direct.formula)
        .unwrap_or(direct))
}

/// For such functions the normal form's own answer is the table's.
fn has_equation(form: &Form) -> bool {
    (form.pairs().iter()).any(|pair| matches!(pair.law, Law::Second { .. }))
}

/// A remainder that is longer than the integrand is no progress.
fn printed(tower: &Tower, integrand: &Expr, reduction: Reduction) -> Finding {
    let Reduction {
        found,
        remainder,
        obstacle,
    } = reduction;
    let is_partial = obstacle.is_some() && !found.is_zero();
    let shorter = is_partial.then(|| shortest(tower, &remainder));
    let shorter = shorter.filter(|rest| varying_size(rest, tower) <= size(integrand) + 2);
    match obstacle.is_some() && shorter.is_none() {
        true => Finding {
            formula: Expr::int(0),
            remainder: Some(integrand.clone()),
            obstacle,
            form: None,
        },
        false => Finding {
            formula: match shortest_antiderivative(tower, &found) {
                formula if has_equation(&found) => formula,
                formula => tidied(tower, &formula, integrand),
            },
            remainder: shorter,
            obstacle,
            form: Some(found),
        },
    }
}

fn varying_size(expr: &Expr, tower: &Tower) -> usize {
    let factors = expr.clone().into_factors().into_iter();
    size(&Expr::product(
        factors.filter(|it| it.depends_on(&tower.setting().var)),
    ))
}

/// It may ask for other integrals by chains of so many steps, and offers its answers to the problem.
type Tactic = fn(&Search, &Subproblem, usize);

const METHODS: &[Tactic] = &[
    in_letters,
    moments::offer,
    termwise::offer,
    adjoint::offer,
    substitution::offer,
    parts::offer,
    rotation::offer,
    by_terms,
    after_reduction,
];

/// An integrand, with the ends of its interval in hundredths.
type SubproblemKey = (Expr, [i64; 2]);

pub(super) struct Search {
    root: Rc<Subproblem>,
    /// Whether there is something to report without it, which a time limit would lose.
    has_finding: bool,
    /// The work at which it starts nothing new.
    end: Cell<u64>,
    nesting: Cell<usize>,
    problems: RefCell<HashMap<SubproblemKey, Option<Rc<Subproblem>>>>,
}

fn key(integrand: &Expr, setting: &Setting) -> SubproblemKey {
    let ends = [setting.on.lo, setting.on.hi];
    (integrand.clone(), ends.map(|x| (100.0 * x).round() as i64))
}

impl Search {
    fn new(root: Subproblem, direct: Option<&Finding>) -> Self {
        let root = Rc::new(root);
        let own = (key(&root.integrand, root.setting()), Some(root.clone()));
        Self {
            has_finding: root.partial.is_some()
                || direct.is_some_and(|it| it.obstacle == Some(Obstacle::NoneExists)),
            root,
            end: Cell::new(budget::spent().saturating_add(ALL_WORK)),
            nesting: Cell::new(0),
            problems: RefCell::new([own].into()),
        }
    }

    fn best(&self) -> Option<Expr> {
        (1..=DEPTH).for_each(|depth| self.deepen(&self.root, depth));
        self.root.answer()
    }

    fn is_over(&self) -> bool {
        let (now, has_answer) = (budget::spent(), self.root.has_answer());
        if has_answer {
            let granted = match self.root.is_solved() {
                true => SHORTENING_WORK,
                false => BETTERING_WORK,
            };
            self.end
                .set(self.end.get().min(now.saturating_add(granted)));
        }
        now >= self.end.get() || (has_answer || self.has_finding) && budget::is_half_spent()
    }

    /// An antiderivative by a chain of at most `depth` steps.
    pub fn solve(&self, integrand: &Expr, setting: &Setting, depth: usize) -> Option<Expr> {
        let key = key(integrand, setting);
        let known = self.problems.borrow().get(&key).cloned();
        if self.is_over() || self.nesting.get() >= MOST_NESTED {
            return known??.answer();
        }
        let problem = known.unwrap_or_else(|| {
            let start = || {
                let tower = Tower::new(setting);
                let reduction = reduce(&tower, &tower.read(integrand).ok()?);
                let direct = printed(&tower, integrand, reduction);
                Subproblem::new(integrand, setting, Some(&direct)).map(Rc::new)
            };
            let problem = budget::attempt(STEP_WORK, start).flatten();
            self.problems.borrow_mut().insert(key, problem.clone());
            problem
        })?;
        self.deepen(&problem, depth);
        problem.answer()
    }

    /// A problem that is met again on the way has its depth set already, which ends the circle.
    fn deepen(&self, problem: &Subproblem, depth: usize) {
        if depth <= problem.depth.get() || problem.depth.get() > 0 && problem.is_solved() {
            return;
        }
        problem.depth.set(depth);
        self.nesting.update(|count| count + 1);
        for method in METHODS {
            if !problem.is_settled() && !self.is_over() {
                budget::attempt(2 * ALL_WORK, || method(self, problem, depth - 1));
            }
        }
        self.nesting.update(|count| count - 1);
    }
}

/// The cosine of a parameter is better taken for a letter.
fn in_letters(search: &Search, problem: &Subproblem, depth: usize) {
    if let Some(letters) = CosineLetters::of(&problem.integrand, problem.setting()) {
        let found = search.solve(
            &letters.put_in(&problem.integrand),
            &letters.setting,
            depth + 1,
        );
        problem.offer(found.map(|it| letters.taken_out(&it)));
    }
}

/// Each term of a sum may need a method of its own.
fn by_terms(search: &Search, problem: &Subproblem, depth: usize) {
    let terms = problem.terms();
    if terms.len() > 1 {
        let each = |term| search.solve(term, problem.setting(), depth + 1);
        problem.offer(
            terms
                .iter()
                .map(each)
                .collect::<Option<Vec<_>>>()
                .map(Expr::sum),
        );
    }
}

/// What the normal form's own integration left.
fn after_reduction(search: &Search, problem: &Subproblem, depth: usize) {
    if let Some((found, remainder)) = &problem.partial {
        let rest = search.solve(remainder, problem.setting(), depth + 1);
        problem.offer(rest.map(|rest| found + rest));
    }
}
