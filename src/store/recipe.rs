//! A recipe as it stands in the notebook: the command and its options.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::entry::EquationRecord;
use super::file::{ConditionRecord, FormulaRecord, IntervalRecord, Limit, Name, SamplesRecord};
use crate::domain::Given;
use crate::formula::{Ends, Expr, Symbol};
use crate::integral::{Derivation, Method, Question, Recipe, Unnamed};

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum CommandName {
    Derive,
    Integrate,
    Check,
    Reduce,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RecipeRecord {
    command: CommandName,
    var: Option<Name>,
    integrand: Option<FormulaRecord>,
    antiderivative: Option<FormulaRecord>,
    from: Option<Limit>,
    to: Option<Limit>,
    #[serde(rename = "in")]
    parameter: Option<Name>,
    y: Option<FormulaRecord>,
    drop: Option<BTreeSet<usize>>,
    h: Option<FormulaRecord>,
    forcing: Option<FormulaRecord>,
    energy: Option<bool>,
    on: Option<IntervalRecord>,
    #[serde(default, skip_serializing_if = "SamplesRecord::is_empty")]
    set: SamplesRecord,
    #[serde(default, skip_serializing_if = "SamplesRecord::is_empty")]
    at: SamplesRecord,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    assume: Vec<ConditionRecord>,
    /// In an integrand, the function that stands for any solution of `equation`.
    unknown: Option<Name>,
    equation: Option<EquationRecord>,
    conjugate: Option<EquationRecord>,
}

impl RecipeRecord {
    fn new(command: CommandName, given: &Given) -> Self {
        Self {
            command,
            var: None,
            integrand: None,
            antiderivative: None,
            from: None,
            to: None,
            parameter: None,
            y: None,
            drop: None,
            h: None,
            forcing: None,
            energy: None,
            on: given.on.map(IntervalRecord),
            set: (&given.set).into(),
            at: (&given.at).into(),
            assume: given.facts.iter().cloned().map(ConditionRecord).collect(),
            unknown: None,
            equation: None,
            conjugate: None,
        }
    }

    pub fn unknown(&self) -> Option<&Symbol> {
        self.unknown.as_ref().map(|name| &name.0)
    }

    fn asking(command: CommandName, question: &Question) -> Self {
        Self {
            var: Some(Name(question.var.clone())),
            integrand: Some(FormulaRecord(named(&question.integrand, &question.var))),
            unknown: question.unnamed.as_ref().map(|it| Name(it.name.clone())),
            equation: question.unnamed.as_ref().map(|it| (&it.equation).into()),
            ..Self::new(command, &question.given)
        }
    }

    fn deriving(derivation: &Derivation) -> Self {
        let mut record = Self::new(CommandName::Derive, &derivation.given);
        record.equation = Some((&derivation.equation).into());
        record.y = derivation.y.as_ref().map(FormulaRecord::from);
        match &derivation.method {
            Method::Drop(terms) => record.drop = Some(terms.clone()),
            Method::H(h) => record.h = Some(h.into()),
            Method::Forcing(forcing) => record.forcing = Some(forcing.into()),
            Method::Conjugate(other) => record.conjugate = Some(other.as_ref().into()),
            Method::Energy => record.energy = Some(true),
        }
        record
    }
}

impl From<&Recipe> for RecipeRecord {
    fn from(recipe: &Recipe) -> Self {
        match recipe {
            Recipe::Derive(derivation) => Self::deriving(derivation),
            Recipe::Integrate(question) => Self::asking(CommandName::Integrate, question),
            Recipe::Definite(question, ends) => Self {
                from: Some(Limit(ends.from.clone())),
                to: Some(Limit(ends.to.clone())),
                ..Self::asking(CommandName::Integrate, question)
            },
            Recipe::Reduce(question, parameter) => Self {
                parameter: Some(Name(parameter.clone())),
                ..Self::asking(CommandName::Reduce, question)
            },
            Recipe::Check(question, antiderivative) => Self {
                antiderivative: Some(FormulaRecord(named(antiderivative, &question.var))),
                ..Self::asking(CommandName::Check, question)
            },
        }
    }
}

impl TryFrom<RecipeRecord> for Recipe {
    type Error = String;

    fn try_from(record: RecipeRecord) -> Result<Self, String> {
        let lacks = |key: &str| format!("the recipe lacks `{key}`");
        let given = Given {
            set: record.set.into(),
            at: record.at.into(),
            on: record.on.map(|range| range.0),
            facts: record.assume.into_iter().map(|fact| fact.0).collect(),
        };
        let unknown = record.unknown.map(|name| name.0);
        let read =
            |formula: FormulaRecord| unnamed(&formula.0, &|name| unknown.as_ref() == Some(name));
        let equation = record.equation.ok_or_else(|| lacks("equation"));
        let equation = equation.and_then(EquationRecord::whole);
        let question = || -> Result<Question, String> {
            let solution = |name| equation.clone().map(|equation| Unnamed { name, equation });
            Ok(Question {
                integrand: read(record.integrand.ok_or_else(|| lacks("integrand"))?),
                var: record.var.ok_or_else(|| lacks("var"))?.0,
                given: given.clone(),
                unnamed: unknown.clone().map(solution).transpose()?,
            })
        };
        let methods = (record.drop, record.h, record.forcing, record.conjugate);
        let method = || match (methods, record.energy) {
            ((Some(terms), None, None, None), None) => Ok(Method::Drop(terms)),
            ((None, Some(h), None, None), None) => Ok(Method::H(h.0)),
            ((None, None, Some(forcing), None), None) => Ok(Method::Forcing(forcing.0)),
            ((None, None, None, Some(other)), None) => {
                Ok(Method::Conjugate(Box::new(other.whole()?)))
            }
            ((None, None, None, None), Some(true)) => Ok(Method::Energy),
            _ => Err("the recipe needs one of drop, h, forcing, conjugate and energy".to_owned()),
        };
        Ok(match record.command {
            CommandName::Derive => Self::Derive(Derivation {
                equation: equation?,
                y: record.y.map(|y| y.0),
                method: method()?,
                given,
            }),
            CommandName::Integrate => match ends(record.from, record.to)? {
                Some(ends) => Self::Definite(question()?, ends),
                None => Self::Integrate(question()?),
            },
            CommandName::Reduce => {
                Self::Reduce(question()?, record.parameter.ok_or_else(|| lacks("in"))?.0)
            }
            CommandName::Check => {
                let antiderivative = record.antiderivative.ok_or_else(|| lacks("antiderivative"));
                Self::Check(question()?, read(antiderivative?))
            }
        })
    }
}

pub(super) fn ends(from: Option<Limit>, to: Option<Limit>) -> Result<Option<Ends>, String> {
    match (from, to) {
        (Some(Limit(from)), Some(Limit(to))) => Ok(Some(Ends { from, to })),
        (None, None) => Ok(None),
        _ => Err("`from` and `to` go together".to_owned()),
    }
}

/// A stored formula has no unknown functions, so h′ is stored as `diff(h,x)`.
pub(super) fn named(expr: &Expr, var: &Symbol) -> Expr {
    match expr {
        Expr::Unknown(name, primes) => (0..*primes).fold(name.into(), |f: Expr, _| f.diff(var)),
        _ => expr.map(|child| named(child, var)),
    }
}

pub(super) fn unnamed(expr: &Expr, is_unknown: &impl Fn(&Symbol) -> bool) -> Expr {
    match expr {
        Expr::Symbol(name) if is_unknown(name) => Expr::Unknown(name.clone(), 0),
        Expr::Derivative(body, var) => unnamed(body, is_unknown).primed(var),
        _ => expr.map(|child| unnamed(child, is_unknown)),
    }
}
