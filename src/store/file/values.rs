//! Formulas, names and intervals as TOML values. They are parsed while the TOML is, so that a
//! fault is reported with its line.
//!
//! What a letter means depends on the entry, and serde hands no context down to a value. So the
//! entry's reader is kept beside the thread while the entry is read, and the letters that need
//! declaring while it is written.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::formula::{Condition, End, Expr, Interval, Samples, Symbol};
use crate::notation::{
    ParseError, Problem, Reader, Syntax, parse_letters, print_condition, print_end, unusual_letters,
};

thread_local! {
    static READER: RefCell<Reader> = RefCell::default();
    static WRITTEN: RefCell<BTreeSet<Symbol>> = RefCell::default();
}

/// What `read` gives if its values go through `reader`, and the reader afterwards.
pub(super) fn reading<T>(reader: Reader, read: impl FnOnce() -> T) -> (T, Reader) {
    READER.set(reader);
    (read(), READER.take())
}

/// What `write` gives, and the letters in its values that would be read back as constants.
pub(super) fn writing<T>(write: impl FnOnce() -> T) -> (T, BTreeSet<Symbol>) {
    WRITTEN.take();
    (write(), WRITTEN.take())
}

fn written(symbols: BTreeSet<Symbol>) {
    WRITTEN.with_borrow_mut(|letters| letters.extend(unusual_letters(symbols)));
}

fn read<T>(how: impl FnOnce(&mut Reader) -> Result<T, ParseError>) -> Result<T, String> {
    READER
        .with_borrow_mut(how)
        .map_err(|error| match &error.help {
            Some(help) => format!("{error} ({help})"),
            None => error.to_string(),
        })
}

/// A whole equation in one string.
#[derive(Deserialize)]
#[serde(try_from = "String")]
pub struct TypedEquation(pub Problem);

impl TryFrom<String> for TypedEquation {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        match read(|reader| reader.equation(&text))? {
            problem if problem.limits.is_none() && problem.facts.is_empty() => Ok(Self(problem)),
            _ => Err("give the equation alone, without limits and assumptions".into()),
        }
    }
}

/// A string in any syntax that the parser reads, or a number. It is written in the plain syntax.
#[derive(Clone)]
pub struct FormulaRecord(pub Expr);

impl FormulaRecord {
    pub fn parse(text: &str) -> Result<Self, String> {
        read(|reader| reader.formula(text)).map(Self)
    }
}

impl From<&Expr> for FormulaRecord {
    fn from(expr: &Expr) -> Self {
        Self(expr.clone())
    }
}

impl Serialize for FormulaRecord {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        written(self.0.symbols());
        serializer.collect_str(&self.0)
    }
}

impl<'de> Deserialize<'de> for FormulaRecord {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Terms(terms) = deserializer.deserialize_any(Formulas { list: false })?;
        Ok(Self(Expr::sum(terms)))
    }
}

/// A list of formulas. One formula stands for a list of one, and zero for an empty list.
#[derive(Clone, Default)]
pub struct Terms(pub Vec<Expr>);

impl Terms {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl Serialize for Terms {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(FormulaRecord::from))
    }
}

impl<'de> Deserialize<'de> for Terms {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Formulas { list: true })
    }
}

struct Formulas {
    list: bool,
}

impl<'de> Visitor<'de> for Formulas {
    type Value = Terms;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let or_list = if self.list { ", or a list of them" } else { "" };
        write!(f, "a formula in quotes{or_list}")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Terms, E> {
        let FormulaRecord(formula) = FormulaRecord::parse(text).map_err(E::custom)?;
        Ok(Terms(Vec::from_iter(
            (!formula.is_zero()).then_some(formula),
        )))
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Terms, E> {
        self.visit_str(&number.to_string())
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<Terms, E> {
        if !number.is_finite() {
            return Err(E::custom("a number must be finite"));
        }
        self.visit_str(&number.to_string())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Terms, A::Error> {
        if !self.list {
            return Err(de::Error::invalid_type(de::Unexpected::Seq, &self));
        }
        let mut terms = Vec::new();
        while let Some(FormulaRecord(term)) = items.next_element()? {
            terms.push(term);
        }
        Ok(Terms(terms))
    }
}

/// The letters that are parameters in an entry whatever they usually mean: `["e", "I"]`. A table
/// writes the key itself.
#[derive(Default, Deserialize)]
#[serde(try_from = "Vec<String>")]
pub struct Declared(pub(super) BTreeSet<Symbol>);

impl TryFrom<Vec<String>> for Declared {
    type Error = String;

    fn try_from(letters: Vec<String>) -> Result<Self, String> {
        read(|_| parse_letters(&letters.join(","))).map(Self)
    }
}

/// The name of a variable or parameter.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Name(pub Symbol);

impl TryFrom<String> for Name {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let name = read(|reader| reader.variable(&text)).map(Self);
        name.or(Err("a variable or parameter is one Latin or Greek letter, such as x or nu; e, i and I must be listed in `parameters`"))
    }
}

impl From<Name> for String {
    fn from(name: Name) -> Self {
        written([name.0.clone()].into());
        name.0.to_string()
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct SamplesRecord(BTreeMap<Name, FormulaRecord>);

impl SamplesRecord {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl From<&Samples> for SamplesRecord {
    fn from(samples: &Samples) -> Self {
        let pair = |(name, value): (&Symbol, &Expr)| (Name(name.clone()), value.into());
        Self(samples.iter().map(pair).collect())
    }
}

impl From<SamplesRecord> for Samples {
    fn from(values: SamplesRecord) -> Self {
        let pairs = values.0.into_iter();
        pairs.map(|(name, value)| (name.0, value.0)).collect()
    }
}

/// `[lo, hi]`.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(try_from = "Vec<f64>", into = "[f64; 2]")]
pub struct IntervalRecord(pub Interval);

impl TryFrom<Vec<f64>> for IntervalRecord {
    type Error = &'static str;

    fn try_from(ends: Vec<f64>) -> Result<Self, Self::Error> {
        match ends[..] {
            [lo, hi] if lo < hi && (hi - lo).is_finite() => Ok(Self(Interval { lo, hi })),
            _ => Err("an interval is two finite numbers, the smaller first, as in [0.5, 2]"),
        }
    }
}

impl From<IntervalRecord> for [f64; 2] {
    fn from(IntervalRecord(Interval { lo, hi }): IntervalRecord) -> Self {
        [lo, hi]
    }
}

/// A condition as text: `n != -1/2`, `0 < k < 1`.
#[derive(Clone, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct ConditionRecord(pub Condition);

impl From<ConditionRecord> for String {
    fn from(ConditionRecord(condition): ConditionRecord) -> Self {
        written(condition.symbols());
        print_condition(&condition, Syntax::Plain)
    }
}

impl TryFrom<String> for ConditionRecord {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let conditions = read(|reader| reader.conditions(&text))?;
        match <[Condition; 1]>::try_from(conditions) {
            Ok([condition]) => Ok(Self(condition)),
            Err(_) => Err("each condition is a text of its own".into()),
        }
    }
}

/// An end of an integral as text: a formula, `inf` or `-inf`.
#[derive(Clone, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Limit(pub End);

impl From<Limit> for String {
    fn from(Limit(end): Limit) -> Self {
        written(end.finite().map(Expr::symbols).unwrap_or_default());
        print_end(&end, Syntax::Plain)
    }
}

impl TryFrom<String> for Limit {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        read(|reader| reader.end(&text)).map(Self)
    }
}
