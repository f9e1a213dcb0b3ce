//! One integral of the search, and the best of the answers that were offered for it.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashSet;

use super::search::Finding;
use super::substitution::Substitution;
use crate::budget;
use crate::domain::are_real;
use crate::exact::Frac;
use crate::formula::{Expr, Function, Setting, Symbol};
use crate::functions::{expand_derivatives, series_shape};
use crate::normal::{Form, Product, Tower};
use crate::notation::size;
use crate::present::{present, shortest_antiderivative, tidied};
use crate::proof::{CosineLetters, Premises, prove_integral};

/// Units of work for printing one offer anew.
const PRINTING_WORK: u64 = 1_500_000;
/// For proving the first answer, and a later one.
const PROOF_WORK: u64 = 8_000_000;
const RIVAL_PROOF_WORK: u64 = 1_500_000;
const MOST_TERMS: usize = 12;
const BLEMISH_LENGTH: usize = 6;

pub struct Subproblem {
    pub integrand: Expr,
    pub tower: Tower,
    pub form: Form,
    /// What the normal form's own integration found, and the remainder that it left.
    pub partial: Option<(Expr, Expr)>,
    pub changes: OnceCell<Vec<Substitution>>,
    /// The longest chains of methods that have been tried.
    pub depth: Cell<usize>,
    best: RefCell<Option<Offer>>,
    offered: RefCell<HashSet<Expr>>,
}

struct Offer {
    formula: Expr,
    /// The normal form's own answer is ranked only when it gets a rival.
    rank: Option<Rank>,
}

/// The least is the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_complex: bool,
    is_last_resort: bool,
    /// Tripled for each condition on the variable, so that a continuous formula wins.
    length: usize,
}

/// Whether the answer brings in a hypergeometric series, or a Lommel function, which is no better
/// known. Beside J and Y the tables do use Lommel's s.
pub fn is_last_resort(answer: &Expr, integrand: &Expr) -> bool {
    use Function::{BesselJ, BesselY, LommelS1, LommelS2};
    let has_cylinder = answer.any(&|node| matches!(node, Expr::Call(BesselJ | BesselY, _)));
    let is_obscure = |it: Function| {
        series_shape(it).is_some() || it == LommelS2 || it == LommelS1 && !has_cylinder
    };

    answer.any(&|node| matches!(node, Expr::Call(it, _) if is_obscure(*it) && !has(integrand, *it)))
}

/// Whether no other method is likely to do better.
pub fn is_short(answer: &Expr, integrand: &Expr, setting: &Setting) -> bool {
    size(answer) <= size(integrand) && CosineLetters::of(integrand, setting).is_none()
}

fn has(expr: &Expr, function: Function) -> bool {
    expr.any(&|node| matches!(node, Expr::Call(it, _) if *it == function))
}

/// Li₂(e²ⁱˣ) is complex, but it is what the tables have, and ranks with the series.
fn is_on_circle(formula: &Expr) -> bool {
    formula.any(&|it| matches!(it, Expr::Call(Function::Polylog, _)) && it.has_imaginary_unit())
}

/// With −γ(a, x) for Γ(a, x). They differ by a constant, so the proof will tell if that serves.
fn in_lower_gamma(formula: &Expr) -> Expr {
    formula.replaced(&|node| match node {
        Expr::Call(Function::UpperGamma, args) => {
            Some(-Expr::Call(Function::LowerGamma, args.clone()))
        }
        _ => None,
    })
}

/// The parts that no table would print: sin(atan u), atan(tan u), a derivative left undone.
fn blemishes(expr: &Expr) -> usize {
    use Function::*;
    let is_inverse = |it: &Function| matches!(it, Asin | Acos | Atan | Asinh | Acosh | Atanh);
    let is_wave = |it: &Function| matches!(it, Sin | Cos | Tan | Cot | Sinh | Cosh | Tanh);
    let is_one = match expr {
        Expr::Call(outer, args) if let [Expr::Call(inner, _)] = &args[..] => {
            is_inverse(outer) && is_wave(inner) || is_wave(outer) && is_inverse(inner)
        }
        other => matches!(other, Expr::Derivative(..)),
    };
    usize::from(is_one) + expr.children().into_iter().map(blemishes).sum::<usize>()
}

impl Subproblem {
    pub fn new(integrand: &Expr, setting: &Setting, direct: Option<&Finding>) -> Option<Self> {
        let tower = Tower::new(setting);
        let whole = direct.filter(|it| it.remainder.is_none());
        let partial = direct.filter(|it| !it.formula.is_zero());
        Some(Self {
            integrand: expand_derivatives(integrand),
            form: tower.read(integrand).ok()?,
            tower,
            partial: partial.and_then(|it| Some((it.formula.clone(), it.remainder.clone()?))),
            changes: OnceCell::new(),
            depth: Cell::new(0),
            best: RefCell::new(whole.map(|it| Offer {
                formula: it.formula.clone(),
                rank: None,
            })),
            offered: RefCell::default(),
        })
    }

    pub fn setting(&self) -> &Setting {
        self.tower.setting()
    }

    pub fn var(&self) -> &Symbol {
        &self.setting().var
    }

    pub fn varies(&self, expr: &Expr) -> bool {
        expr.depends_on(self.var())
    }

    pub fn answer(&self) -> Option<Expr> {
        self.best.borrow().as_ref().map(|it| it.formula.clone())
    }

    pub fn has_answer(&self) -> bool {
        self.best.borrow().is_some()
    }

    /// Whether it has an answer of the best kind.
    pub fn is_solved(&self) -> bool {
        self.best.borrow().as_ref().is_some_and(|best| {
            !is_last_resort(&best.formula, &self.integrand)
                && !best
                    .rank
                    .map_or_else(|| self.brings_i(&best.formula), |rank| rank.is_complex)
        })
    }

    /// A shorter answer is looked for one step away, and no farther.
    pub fn is_settled(&self) -> bool {
        let is_short = |answer| is_short(&answer, &self.integrand, self.setting());
        self.is_solved() && (self.depth.get() > 1 || self.answer().is_some_and(is_short))
    }

    /// The integrand's terms as it is written, or with its first bracket multiplied out, or else
    /// those of its normal form.
    pub fn terms(&self) -> Vec<Expr> {
        let mut factors = self.integrand.clone().into_factors();
        let is_bracket = |it: &Expr| matches!(it, Expr::Sum(_)) && self.varies(it);
        match factors.iter().position(is_bracket) {
            _ if self.is_solved() && factors.len() > 1 => Vec::new(),
            Some(at) => {
                let (bracket, rest) = (factors.remove(at), Expr::product(factors));
                bracket.into_terms().iter().map(|it| it * &rest).collect()
            }
            None if self.is_solved() || self.form.terms().len() > MOST_TERMS => Vec::new(),
            None => {
                // Under a divisor, sin(x + 1) is better left as it is.
                let divides = self
                    .form
                    .terms()
                    .any(|(it, _)| it.divisors().next().is_some());
                let form = if divides {
                    self.form.clone()
                } else {
                    self.tower.with_phases_expanded(&self.form)
                };
                let term = |(product, c): (&Product, &Frac)| Form::term(c.clone(), product.clone());
                form.terms()
                    .map(|it| present(&self.tower, &term(it)))
                    .collect()
            }
        }
    }

    /// Keeps the best of these formulas that can be proved, as it stands or printed anew.
    pub fn offer(&self, formulas: impl IntoIterator<Item = Expr>) {
        let is_new = |formula: &Expr| self.offered.borrow_mut().insert(formula.clone());
        let mut options = Vec::new();
        for formula in formulas.into_iter().filter(is_new) {
            let anew = budget::attempt(PRINTING_WORK, || self.printed_anew(&formula));
            options.extend(anew.flatten().filter(|anew| *anew != formula));
            let terms = formula.into_terms().into_iter();
            options.push(Expr::sum(terms.filter(|term| self.varies(term))));
        }
        if self.is_in_lower_gamma() {
            options.extend(Vec::from_iter(options.iter().map(in_lower_gamma)));
        }
        let tidy = |formula: &Expr| tidied(&self.tower, formula, &self.integrand);
        let mut options = Vec::from_iter(options.iter().map(tidy));
        options.sort_by_cached_key(size);
        options.dedup();
        for formula in options {
            let to_beat = self.best_rank();
            let beats = |rank: &Rank| to_beat.is_none_or(|best| *rank < best);
            if beats(&self.highest_rank(&formula))
                && let Some(rank) = self.rank(&formula).filter(beats)
            {
                let rank = Some(rank);
                self.best.replace(Some(Offer { formula, rank }));
            }
        }
    }

    fn printed_anew(&self, formula: &Expr) -> Option<Expr> {
        let tower = Tower::new(self.setting());
        let form = tower.read(&self.integrand).and(tower.read(formula)).ok()?;
        let form = &form - Form::from(form.constant_term());
        Some(shortest_antiderivative(&tower, &form))
    }

    fn best_rank(&self) -> Option<Rank> {
        let (formula, known) =
            (self.best.borrow().as_ref()).map(|it| (it.formula.clone(), it.rank))?;
        // A rival has to be clearly shorter than the normal form's own answer.
        let favoured = |rank: Rank| Rank {
            length: rank.length - rank.length / 10,
            ..rank
        };
        let rank = known.or_else(|| self.rank(&formula).map(favoured));
        self.best.replace(Some(Offer { formula, rank }));
        rank
    }

    fn is_in_lower_gamma(&self) -> bool {
        has(&self.integrand, Function::LowerGamma) && !has(&self.integrand, Function::UpperGamma)
    }

    fn brings_i(&self, formula: &Expr) -> bool {
        formula.has_imaginary_unit() && !self.integrand.has_imaginary_unit()
    }

    /// What its rank is at best, before any proof.
    fn highest_rank(&self, formula: &Expr) -> Rank {
        let is_mixed = self.is_in_lower_gamma() && has(formula, Function::UpperGamma);
        Rank {
            is_complex: self.brings_i(formula) && !is_on_circle(formula),
            is_last_resort: is_last_resort(formula, &self.integrand) || self.brings_i(formula),
            length: size(formula) + BLEMISH_LENGTH * (blemishes(formula) + usize::from(is_mixed)),
        }
    }

    /// `None` if it cannot be proved.
    fn rank(&self, formula: &Expr) -> Option<Rank> {
        let setting = self.setting();
        let premises = Premises {
            setting,
            facts: &[],
            unknowns: &[],
        };
        let prove = || prove_integral(premises, &self.integrand, formula, None);
        let is_rival = self
            .best
            .borrow()
            .as_ref()
            .is_some_and(|best| best.formula != *formula);
        let work = if is_rival {
            RIVAL_PROOF_WORK
        } else {
            PROOF_WORK
        };
        let outcome = budget::attempt(work, prove).filter(|outcome| outcome.proved)?;
        let on_variable =
            (outcome.conditions.iter()).filter(|it| it.symbols().contains(self.var()));
        let highest = self.highest_rank(formula);
        let length = highest.length + 2 * outcome.conditions.len();
        Some(Rank {
            is_complex: highest.is_complex
                || !is_on_circle(formula)
                    && !are_real(&[formula], setting)
                    && are_real(&[&self.integrand], setting),
            length: on_variable.fold(length, |length, _| length.saturating_mul(3)),
            ..highest
        })
    }
}
