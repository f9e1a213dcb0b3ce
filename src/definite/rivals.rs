//! Other spellings of a value. One is kept if it is shorter, and needs no further condition.
//!
//! To the normal form a constant is a quotient of polynomials in its exponentials, logarithms and
//! roots. A function is printed with more care, so the value is also printed as a function of each
//! parameter in turn. That turns e⁻ᵃ (a e²ᵃ + a − e²ᵃ + 1) into 2 (a cosh a − sinh a).

use super::Work;
use super::polish::polish;
use super::tidy::tidy;
use crate::budget;
use crate::exact::Frac;
use crate::formula::{Condition, Expr, Interval, Setting, Symbol};
use crate::local::Constants;
use crate::normal::Tower;
use crate::notation::size;
use crate::present::{shortest, tidied};
use crate::proof::{Premises, prove_equality};

/// Shorter values have no rival, and longer ones no reader.
const LENGTHS: std::ops::Range<usize> = 16..400;
const WORK: u64 = 1_000_000;

impl Work<'_> {
    /// With its conditions. `None` if the samples do not meet them.
    pub(super) fn best_spelling(&self, value: Expr) -> Option<(Expr, Vec<Condition>)> {
        let value = [Self::without_series, Self::denested]
            .iter()
            .fold(value, |value, way| {
                self.parameters
                    .attempt(|| way(self, &value))
                    .unwrap_or(value)
            });
        let mut best = polish(&value, &self.parameters);
        let conditions = self.conditions(Some(&best))?;
        for name in value.symbols().difference(&self.parameters.wholes) {
            if !LENGTHS.contains(&size(&best)) || !is_added_in_functions(&value, name) {
                continue;
            }
            let rival = || {
                let setting = self.about(name)?;
                let printed = as_function(&value, &setting)?;
                let rival = Some(polish(&printed, &self.parameters));
                let rival = rival.filter(|it| 10 * size(it) < 9 * size(&best))?;
                self.require_equal(&value, &printed, &setting)?;
                (self.conditions(Some(&rival))? == conditions).then_some(rival)
            };
            let rival = self.parameters.attempt(|| budget::attempt(WORK, rival)?);
            best = rival.unwrap_or(best);
        }
        Some((best, conditions))
    }

    /// With a parameter as the variable, close to its sample.
    fn about(&self, name: &Symbol) -> Option<Setting> {
        let mut at = self.problem.at.clone();
        let sample = self.parameters.sample(&at.remove(name)?)?;
        let [lo, hi] = [-1e-6, 1e-6].map(|by| sample + by * sample.abs());
        (lo < hi).then(|| Setting {
            var: name.clone(),
            on: Interval { lo, hi },
            at,
        })
    }

    fn require_equal(&self, left: &Expr, right: &Expr, setting: &Setting) -> Option<()> {
        let premises = Premises {
            setting,
            facts: &[],
            unknowns: &[],
        };
        let proof = Some(prove_equality(premises, left, right)).filter(|it| it.proved)?;
        (proof.conditions.iter()).try_for_each(|it| self.parameters.require(it))
    }

    /// √(a ± √b) is √((a + d)/2) ± √((a − d)/2), if d = √(a² − b) needs no new root.
    fn denested(&self, value: &Expr) -> Option<Expr> {
        let constants = Constants::new(&self.parameters);
        let apart = |radicand: &Expr| {
            let (sum, field) = (constants.read(radicand)?, constants.tower.field());
            let (surd, _) = field.last_surd(sum.numerator())?;
            let a = sum.with_numerator(sum.numerator().coefficients(surd).into_iter().next()?);
            let root = &sum - &a;
            let d = (&a * &a - &root * &root).square_root()?;
            let d = &d * constants.sign(&d)?;
            let part = |it: Frac| (constants.sign(&it)? > 0).then(|| constants.formula(&it).sqrt());
            Some(part((&a + &d).half())? + constants.sign(&root)? * part((a - d).half())?)
        };
        let plainer = value.replaced(&|node| match node {
            Expr::Power(base, by) if is_root(node) && base.any(&is_root) => {
                Some(apart(base)?.powi((2 * &**by).as_whole()?))
            }
            _ => None,
        });
        (plainer != *value).then(|| constants.commit())?;
        tidy(&plainer, &self.parameters).filter(|it| size(it) < size(value))
    }
}

fn is_root(formula: &Expr) -> bool {
    matches!(formula, Expr::Power(_, by) if by.as_whole().is_none())
}

/// Whether a sum has a function or a root of the parameter in one of its terms.
fn is_added_in_functions(value: &Expr, name: &Symbol) -> bool {
    let is_function =
        |it: &Expr| (matches!(it, Expr::Call(..)) || is_root(it)) && it.depends_on(name);
    value.any(&|it| matches!(it, Expr::Sum(_)) && it.any(&is_function))
}

fn as_function(value: &Expr, setting: &Setting) -> Option<Expr> {
    let tower = Tower::new(setting);
    let printed = shortest(&tower, &tower.read(value).ok()?);
    let has_derivative = printed.any(&|it| matches!(it, Expr::Derivative(..)));
    (!has_derivative).then(|| tidied(&tower, &printed, value))
}
