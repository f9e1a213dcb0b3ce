//! One equation with its names, and how it stands in a file.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::file::{
    Declared, Fault, FormulaRecord, IntervalRecord, Name, SamplesRecord, Table, Terms,
    TypedEquation,
};
use crate::budget::Budget;
use crate::formula::{Samples, Symbol};
use crate::limits;
use crate::notation::printable;
use crate::ode::Equation;

pub(super) const KIND: &str = "equation";

#[derive(Clone, Debug, PartialEq)]
pub struct NamedEquation {
    pub id: String,
    pub name: String,
    /// What sets it apart from the entry that has the same name and no variant.
    pub variant: Option<String>,
    /// Its numbers in the paper.
    pub paper: Vec<u32>,
    pub equation: Equation,
    /// The terms that are off when the explorer opens it, if not just the last.
    pub drop: Option<BTreeSet<usize>>,
    /// A sentence for each guess at its formulas.
    pub reading: Vec<String>,
    /// Whether it is from the user's file.
    pub own: bool,
}

impl NamedEquation {
    /// The id that a name stands for: `Elliptic K` gives `elliptic-k`. Accents are dropped.
    pub fn id_for(name: &str) -> String {
        let letters = name.nfkd().filter(|&c| !is_combining_mark(c));
        let name: String = letters.nfc().collect();
        let words = name.split(|c: char| !c.is_alphanumeric());
        let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
        words.join("-").to_lowercase()
    }

    /// Whether a text is meant as an id or a name, and not as an equation.
    pub fn is_name(text: &str) -> bool {
        let is_in_name = |c: char| c.is_alphanumeric() || "-_ ".contains(c);
        text.chars().all(is_in_name) && !text.trim().is_empty()
    }

    /// Of the part of the list that it stands in. The paper's part comes first, and has none.
    pub fn heading(&self) -> Option<&'static str> {
        match (self.own, self.paper.is_empty()) {
            (true, _) => Some("Your own"),
            (false, true) => Some("More equations"),
            (false, false) => None,
        }
    }

    pub(super) fn read(table: &Table, own: bool) -> Result<Self, Fault> {
        let (mut record, reading): (EquationRecord, _) = table.read(KIND)?;
        let fault = |message: &str| Fault::at(table.line, message);
        let [id, name] = [&mut record.id, &mut record.name]
            .map(|it| it.take().filter(|it| !it.trim().is_empty()));
        let (Some(id), Some(name)) = (id.clone().or(name.clone()), name.or(id)) else {
            return Err(fault("the entry needs a `name` or an `id`"));
        };
        let id = Self::id_for(&id);
        if id.is_empty() || id.len().max(name.chars().count()) > limits::NAME_LENGTH {
            let limit = limits::NAME_LENGTH;
            return Err(fault(&format!(
                "a name needs a letter or digit, and has a limit of {limit} characters"
            )));
        }
        let (variant, paper, drop) = (
            record.variant.take(),
            std::mem::take(&mut record.paper),
            record.drop.take(),
        );
        let equation: Equation = record.try_into().map_err(|why: String| fault(&why))?;
        let terms = equation.term_count();
        if drop
            .iter()
            .flatten()
            .any(|term| !(1..=terms).contains(term))
        {
            let message = format!("the terms are numbered 1 to {terms}");
            return Err(Fault::at(table.line_of("drop"), message));
        }
        Ok(Self {
            id,
            name: printable(&name),
            variant: variant.as_deref().map(printable),
            paper,
            equation,
            drop,
            reading,
            own,
        })
    }

    pub(super) fn table(id: &str, name: &str, equation: &Equation) -> Result<Table, Fault> {
        let record = EquationRecord {
            id: Some(id.to_owned()),
            name: Some(name.to_owned()),
            ..equation.into()
        };
        Table::new(KIND, &record)
    }
}

/// The names are absent where the equation is part of a recipe.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct EquationRecord {
    id: Option<String>,
    name: Option<String>,
    variant: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    paper: Vec<u32>,
    var: Option<Name>,
    #[serde(skip_serializing, rename = "parameters")]
    _parameters: Declared,
    #[serde(skip_serializing)]
    equation: Option<TypedEquation>,
    p: Option<Terms>,
    q: Option<Terms>,
    f: Option<FormulaRecord>,
    #[serde(skip_serializing_if = "Terms::is_empty")]
    y: Terms,
    on: Option<IntervalRecord>,
    #[serde(skip_serializing_if = "SamplesRecord::is_empty")]
    at: SamplesRecord,
    drop: Option<BTreeSet<usize>>,
}

impl EquationRecord {
    /// A recipe is written with both p and q, so one that lacks either was cut short.
    pub fn whole(self) -> Result<Equation, String> {
        match self.equation.is_some() || (self.p.is_some() && self.q.is_some()) {
            true => self.try_into(),
            false => Err("the recipe's equation needs both `p` and `q`".into()),
        }
    }
}

impl From<&Equation> for EquationRecord {
    fn from(equation: &Equation) -> Self {
        Self {
            var: Some(Name(equation.var.clone())),
            p: Some(Terms(equation.p_terms.clone())),
            q: Some(Terms(equation.q_terms.clone())),
            f: equation.f.as_ref().map(FormulaRecord::from),
            y: Terms(equation.solutions.clone()),
            on: equation.on.map(IntervalRecord),
            at: (&equation.at).into(),
            ..Self::default()
        }
    }
}

impl TryFrom<EquationRecord> for Equation {
    type Error = String;

    fn try_from(record: EquationRecord) -> Result<Self, String> {
        let named = record.equation.as_ref().map(|typed| typed.0.var.clone());
        let var = record.var.map(|name| name.0).or(named);
        let var = var.unwrap_or_else(|| Symbol::new("x"));
        let (p_terms, q_terms) = match (record.equation, record.p, record.q) {
            (None, None, None) => return Err("the entry needs `equation`, or `p` and `q`".into()),
            (None, p, q) => (p.unwrap_or_default().0, q.unwrap_or_default().0),
            (Some(TypedEquation(typed)), None, None) => {
                let read =
                    Budget::new(limits::TIME).run(|| Self::from_formula(&typed.formula, &var));
                let read = read.unwrap_or_else(|stop| Err(stop.into()));
                let typed = read.map_err(|error| error.to_string())?;
                (typed.p_terms, typed.q_terms)
            }
            _ => return Err("the entry has `equation`, so it cannot have `p` or `q` too".into()),
        };
        let at: Samples = record.at.into();
        if let Some((name, _)) = at.iter().find(|(_, value)| !value.symbols().is_empty()) {
            return Err(format!("the sample value of `{name}` must be a number"));
        }
        Ok(Self {
            var,
            p_terms,
            q_terms,
            f: record.f.map(|f| f.0),
            solutions: record.y.0,
            at,
            on: record.on.map(|range| range.0),
        })
    }
}
