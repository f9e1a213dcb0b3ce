//! Whether given values meet a condition.

use std::cmp::Ordering;

use crate::exact::RationalExt;
use crate::formula::{Condition, Expr, Relation, Setting};
use crate::functions::{Compiled, Estimate};

/// At the setting's samples and this value of the variable. What has no value meets nothing.
pub fn meets(condition: &Condition, setting: &Setting, x: f64) -> bool {
    let value = |formula: &Expr| {
        let formula = Compiled::new(formula, &setting.var, &setting.at).ok()?;
        let quick = formula.estimate(x, &|_, _| Estimate::undefined());
        let value = match quick.is_within(1e-6) || quick.is_zero() {
            true => quick,
            false => formula.precise(x, 1e-40)?,
        };
        value.is_finite().then(|| value.tidy())
    };
    // A root such as that of J₀ has a long fraction as its sample. Ai(40) is small, but no root.
    let has_root = || {
        let samples = condition
            .symbols()
            .into_iter()
            .filter_map(|it| setting.at.get(&it));
        samples.filter_map(Expr::as_number).any(|it| it.bits() > 32)
    };
    let compares = |left: &Expr, relation: Relation, right: &Expr| {
        value(&(left - right)).is_some_and(|gap| match gap.value {
            _ if relation == Relation::Equal && gap.size() < 1e-20 && has_root() => true,
            _ if gap.may_be_zero() => relation.admits(Ordering::Equal),
            z if z.im != 0.0 => relation == Relation::NotEqual,
            z => relation.admits(z.re.total_cmp(&0.0)),
        })
    };
    match condition {
        Condition::Compare(left, relation, right) => compares(left, *relation, right),
        Condition::Between(lo, x, hi) => {
            compares(lo, Relation::Less, x) && compares(x, Relation::Less, hi)
        }
        Condition::Listed(subject, list) => {
            value(subject).is_some_and(|value| list.admits(value.whole().map(|n| n as i64)))
        }
    }
}
