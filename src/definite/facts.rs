//! A value written in the best neighbours of its special functions, with facts such as Jₙ(a) = 0.
//!
//! With a as the variable, the value is a polynomial in one pair F(a), F′(a), and the fact is a
//! linear relation between the two. What is left is written in the neighbour that is shortest.

use super::Work;
use crate::formula::{Condition, Expr, Function, Interval, Relation, Setting};
use crate::functions::expand_derivatives;
use crate::local::Constants;
use crate::normal::{Atom, Form, Tower};
use crate::notation::size;
use crate::present::{present, shortest};

impl Work<'_> {
    pub(super) fn in_neighbours(&self, value: Expr) -> Expr {
        let shorter = self.parameters.attempt(|| self.shortened(&value));
        let value = shorter.unwrap_or(value);
        self.facts().iter().fold(value, |value, fact| match fact {
            Condition::Compare(left, Relation::Equal, right) => {
                let reduced = || self.modulo(&value, &(left - right));
                self.parameters.attempt(reduced).unwrap_or(value)
            }
            _ => value,
        })
    }

    /// A tower whose variable is a parameter of the call's argument, just beside its sample, where
    /// every factor has a sign.
    fn beside(&self, args: &[Expr]) -> Option<Constants<'_>> {
        let (z, orders) = args.split_last()?;
        let mut names = z.symbols().into_iter();
        let var = names.find(|name| !orders.iter().any(|it| it.depends_on(name)))?;
        let mut at = self.problem.at.clone();
        let sample = self.parameters.sample(&at.remove(&var)?)?;
        let [lo, hi] = [1e-6, 2e-6].map(|by| sample + by * sample.abs().max(1e-3));
        let on = Interval { lo, hi };
        Some(Constants {
            parameters: &self.parameters,
            tower: Tower::new(&Setting { var, on, at }),
        })
    }

    /// 2 J₁(a) − a J₀(a) is a J₂(a).
    fn shortened(&self, value: &Expr) -> Option<Expr> {
        let (_, args) = special_call(value).filter(|_| !self.parameters.has_whole(value))?;
        let constants = self.beside(args).filter(|_| value.any(&is_special_sum))?;
        let tower = &constants.tower;
        // Read first, so that the user's own functions come back.
        for end in self.problem.ends.formulas().filter(|it| !it.is_zero()) {
            let (function, args) = special_call(self.problem.integrand)?;
            drop(tower.read(&Expr::Call(function, args.to_vec()).with(self.problem.var, end)));
        }
        let shorter = expand_derivatives(&shortest(tower, &tower.read(value).ok()?));
        constants.commit();
        (size(&shorter) < size(value)).then_some(shorter)
    }

    fn modulo(&self, value: &Expr, zero: &Expr) -> Option<Expr> {
        let (function, args) = special_call(zero)?;
        let (constants, orders) = (self.beside(args)?, args.split_last()?.1);
        let tower = &constants.tower;
        let relation = tower.read(zero).ok()?;
        let [pair] = &relation.pairs()[..] else {
            return None;
        };
        let [of_value, of_slope, rest] = tower.components(&relation, pair)?;
        let (f, slope) = (Atom::Value(pair.clone()), Atom::Slope(pair.clone()));
        let (gone, kept, by) = match of_slope.is_zero() {
            true => (f, slope, of_value),
            false => (slope, f, of_slope),
        };
        let others = &relation - &by * Form::atom(tower.field(), gone.clone());
        let rule = [(gone, (-others).over(&by)?)];
        let form = tower.read(value).ok()?;
        let reduced = form.replace(&rule).filter(|reduced| *reduced != form)?;
        let in_neighbour = |shift: i64| {
            let (order, more) = args
                .split_first()
                .filter(|_| !orders.is_empty() && rest.is_zero())?;
            let neighbour = Expr::Call(function, [&[order + shift], more].concat());
            let share = tower
                .read(&neighbour)
                .ok()?
                .replace(&rule)?
                .cofactor(&kept, 1);
            let is_new = !value.any(&|node| *node == neighbour);
            let written =
                reduced.replace(&[(kept.clone(), tower.opaque(neighbour).over(&share)?)])?;
            Some((present(tower, &written), is_new))
        };
        let forms = [1, -1].into_iter().filter_map(in_neighbour);
        let forms = forms.chain([(shortest(tower, &reduced), false)]);
        let (best, _) = forms.min_by_key(|(formula, is_new)| (size(formula), *is_new))?;
        self.parameters.require_nonzero(tower.verbatim(&by));
        // Two zeros a and b of J₀ make 0 of a quotient that has no value at a = b.
        let mut provisos = self.parameters.provisos.borrow_mut();
        provisos.defined.insert(value.clone());
        drop(provisos);
        constants.commit();
        Some(best)
    }
}

fn special_call(formula: &Expr) -> Option<(Function, &[Expr])> {
    match formula {
        Expr::Call(function, args) if function.is_special() => Some((*function, args)),
        _ => formula.children().into_iter().find_map(special_call),
    }
}

fn is_special_sum(formula: &Expr) -> bool {
    let has_call = |term: &&Expr| special_call(term).is_some();
    matches!(formula, Expr::Sum(terms) if terms.iter().filter(has_call).count() > 1)
}
