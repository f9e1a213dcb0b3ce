//! One entry of the notebook: a result as it was when it was kept, and its recipe.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::hash::{BuildHasher, RandomState};
use std::time::SystemTime;

use num_complex::Complex64;
use serde::{Deserialize, Serialize};

use super::file::{
    ConditionRecord, Declared, Fault, FormulaRecord, IntervalRecord, Limit, Name, SamplesRecord,
    Table,
};
use super::recipe::{RecipeRecord, ends, named, unnamed};
use super::{Agreement, Number};
use crate::antiderivative::Shifted;
use crate::budget::Budget;
use crate::check::Start;
use crate::formula::{Condition, Expr, Setting, Symbol};
use crate::integral::{Definite, Integral, IntegralKind, Recipe};
use crate::notation::{Syntax, print_condition};
use crate::ode::MathError;

pub(super) const KIND: &str = "integral";
/// Of the notebook's format. Each entry has it too, since one file can hold old and new ones.
pub(super) const VERSION: u32 = 2;

/// Names an entry wherever another program may have moved it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Id(u64);

#[derive(Clone, Debug)]
pub struct Kept {
    pub id: Id,
    pub note: String,
    /// Its number in the paper.
    pub paper: Option<u32>,
    /// As it stands in the file. Its verdict is to be taken from [`Kept::vouched`].
    pub integral: Integral,
    /// Of the format that it was written in; the first did not say.
    version: Option<u32>,
}

impl Kept {
    pub fn new(integral: &Integral, note: &str) -> Self {
        let random = RandomState::new().hash_one((std::process::id(), SystemTime::now()));
        Self {
            // TOML's integers are signed.
            id: Id(random >> 1),
            note: note.to_owned(),
            paper: super::paper_number(integral),
            integral: integral.clone(),
            version: Some(VERSION),
        }
    }

    /// Runs the recipe again, and gives the result in the form that was kept if that is still
    /// proved. Another version may order its results differently, so the integrand decides
    /// before the index does.
    pub fn reopen(&self) -> Result<Integral, MathError> {
        let kept = &self.integral;
        let mut results = kept.recipe.run()?;
        let same = |result: &Integral| result.has_integrand(&kept.integrand, &kept.setting.var);
        let at = match results.get(kept.index) {
            Some(result) if results.len() == 1 || same(result) => kept.index,
            _ => (results.iter().position(same)).unwrap_or(kept.index.min(results.len() - 1)),
        };
        let fresh = results.swap_remove(at);
        let restated = (!fresh.reads_as(kept)).then(|| fresh.restated(kept));
        let mut integral = restated.flatten().unwrap_or(fresh);
        // The recipe holds what was read, and no longer the guesses that led to it.
        integral.reading.retain(|it| !kept.reading.contains(it));
        integral.reading.splice(..0, kept.reading.iter().cloned());
        Ok(integral)
    }

    /// The entry with a verdict that can be relied on. Release 0.1.0 could call a result proved
    /// under too few conditions, so what it kept is proved again. The file stays as it is.
    pub fn vouched(&self, budget: &Budget) -> Cow<'_, Integral> {
        let kept = &self.integral;
        if !self.is_of_first_release() || !kept.standing().is_proved() {
            return Cow::Borrowed(kept);
        }
        let fresh = budget.run(|| self.reopen()).ok().and_then(Result::ok);
        let mut integral = kept.clone();
        match fresh.filter(|fresh| fresh.reads_as(kept) && fresh.standing().is_proved()) {
            Some(fresh) if (fresh.conditions.iter()).all(|it| self.has_condition(it)) => {}
            Some(fresh) => {
                integral.conditions = fresh.conditions;
                integral.reading.push(format!(
                    "The conditions are those of a new proof. Release 0.1.0 kept this entry with {}.",
                    quoted(&kept.conditions)
                ));
            }
            None => {
                integral.withdraw_proof();
                let doubt = "Release 0.1.0 kept this entry as proved, but its conditions could be \
                             incomplete, and it was not proved again.";
                integral.reading.push(doubt.to_owned());
            }
        }
        Cow::Owned(integral)
    }

    pub fn is_of_first_release(&self) -> bool {
        self.version.is_none()
    }

    /// By their text, since a condition that was read back may be another tree.
    pub fn has_condition(&self, condition: &Condition) -> bool {
        let plain = |condition| print_condition(condition, Syntax::Plain);
        (self.integral.conditions.iter()).any(|own| plain(own) == plain(condition))
    }

    pub(super) fn table(&self) -> Result<Table, Fault> {
        let it = &self.integral;
        let written = |expr: &Expr| FormulaRecord(named(expr, &it.setting.var));
        let start = |(name, start): (&Symbol, &Start)| (Name(name.clone()), *start);
        let definite = it.definite();
        let term = |term: &Shifted| ShiftedRecord {
            shift: term.shift,
            coefficient: written(&term.coefficient),
            integrand: written(&term.integrand),
        };
        let record = KeptRecord {
            id: self.id,
            version: self.version,
            note: self.note.clone(),
            integrand: written(&it.integrand),
            antiderivative: definite.is_none().then(|| written(&it.antiderivative)),
            from: definite.map(|it| Limit(it.ends.from.clone())),
            to: definite.map(|it| Limit(it.ends.to.clone())),
            value: definite.and(it.right_side()).map(written),
            number: definite.and_then(|it| it.number).map(Number::from),
            terms: match &it.kind {
                IntegralKind::Reduction(terms) => terms.iter().map(term).collect(),
                _ => Vec::new(),
            },
            remainder: it.remainder.as_ref().map(written),
            var: Name(it.setting.var.clone()),
            _parameters: Declared::default(),
            conditions: it.conditions.iter().cloned().map(ConditionRecord).collect(),
            reading: it.reading.clone(),
            h: it.h.as_ref().map(written),
            y: it.y.as_ref().map(written),
            f: it.f.as_ref().map(written),
            paper: self.paper,
            proved: it.standing().is_proved(),
            on: IntervalRecord(it.setting.on),
            index: it.index,
            at: (&it.setting.at).into(),
            check: (&it.check).into(),
            numerical: it.starts.iter().map(start).collect(),
            recipe: (&it.recipe).into(),
        };
        Table::new(KIND, &record)
    }

    pub(super) fn read(table: &Table) -> Result<Self, Fault> {
        let record: KeptRecord = table.parse(KIND)?;
        let starts = record.numerical.into_iter();
        let starts: BTreeMap<_, _> = starts.map(|(name, start)| (name.0, start)).collect();
        let solution = record.recipe.unknown().cloned();
        let is_unknown =
            |name: &Symbol| starts.contains_key(name) || solution.as_ref() == Some(name);
        let read = |formula: FormulaRecord| unnamed(&formula.0, &is_unknown);
        let fault = |why: &str| Fault::at(table.line, why);
        let term = |term: ShiftedRecord| Shifted {
            shift: term.shift,
            coefficient: read(term.coefficient),
            integrand: read(term.integrand),
        };
        let between = ends(record.from, record.to).map_err(|why| fault(&why))?;
        let (kind, right_side) = match (between, record.antiderivative) {
            (None, Some(right)) if record.terms.is_empty() => {
                (IntegralKind::Indefinite, read(right))
            }
            (None, Some(right)) => {
                let terms = record.terms.into_iter().map(term);
                (IntegralKind::Reduction(terms.collect()), read(right))
            }
            (Some(ends), None) if record.value.is_some() || record.number.is_some() => {
                let definite = Definite {
                    ends,
                    is_exact: record.value.is_some(),
                    number: record.number.map(Complex64::from),
                    steps: Vec::new(),
                };
                (
                    IntegralKind::Definite(definite),
                    record.value.map_or(Expr::int(0), read),
                )
            }
            _ => {
                return Err(fault(
                    "an entry needs `antiderivative`, or else `from` and `to` with `value` or `number`",
                ));
            }
        };
        let mut it = Integral::recorded(
            read(record.integrand),
            right_side,
            Setting {
                var: record.var.0,
                on: record.on.0,
                at: record.at.into(),
            },
            Recipe::try_from(record.recipe).map_err(|why| Fault::at(table.line, why))?,
            record.check.into(),
            record.proved,
        );
        [it.remainder, it.h, it.y, it.f] =
            [record.remainder, record.h, record.y, record.f].map(|formula| formula.map(read));
        it.kind = kind;
        it.conditions = record.conditions.into_iter().map(|c| c.0).collect();
        (it.reading, it.starts, it.index) = (record.reading, starts, record.index);
        Ok(Self {
            id: record.id,
            note: record.note,
            paper: record.paper,
            integral: it,
            version: record.version,
        })
    }
}

fn quoted(conditions: &[Condition]) -> String {
    let one = |condition| format!("`{}`", print_condition(condition, Syntax::Plain));
    match conditions {
        [] => "none".to_owned(),
        _ => Vec::from_iter(conditions.iter().map(one)).join(", "),
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct KeptRecord {
    id: Id,
    version: Option<u32>,
    #[serde(default)]
    note: String,
    integrand: FormulaRecord,
    antiderivative: Option<FormulaRecord>,
    from: Option<Limit>,
    to: Option<Limit>,
    value: Option<FormulaRecord>,
    number: Option<Number>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    terms: Vec<ShiftedRecord>,
    remainder: Option<FormulaRecord>,
    var: Name,
    #[serde(default, skip_serializing, rename = "parameters")]
    _parameters: Declared,
    #[serde(default)]
    conditions: Vec<ConditionRecord>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    reading: Vec<String>,
    h: Option<FormulaRecord>,
    y: Option<FormulaRecord>,
    f: Option<FormulaRecord>,
    paper: Option<u32>,
    proved: bool,
    on: IntervalRecord,
    index: usize,
    #[serde(default, skip_serializing_if = "SamplesRecord::is_empty")]
    at: SamplesRecord,
    check: Agreement,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    numerical: BTreeMap<Name, Start>,
    recipe: RecipeRecord,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ShiftedRecord {
    shift: i64,
    coefficient: FormulaRecord,
    integrand: FormulaRecord,
}
