//! Results as JSON, with formulas in the plain syntax.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use num_complex::Complex64;
use serde::Serialize;

use super::{Exported, Passage};
use crate::check::Start;
use crate::formula::{Condition, Ends, Expr, Setting};
use crate::integral::IntegralKind;
use crate::notation::{Syntax, print_condition, print_end, unusual_letters};
use crate::store::Agreement;
pub use crate::store::Number;

/// All in ASCII, so that nothing in a note can act on a terminal.
pub fn text(value: &impl Serialize) -> String {
    let raw = serde_json::to_string_pretty(value).unwrap_or_default();
    if raw.is_ascii() && !raw.contains('\u{7f}') {
        return raw + "\n";
    }
    let mut text = String::new();
    for sign in raw.chars() {
        if sign == '\n' || (' '..='~').contains(&sign) {
            text.push(sign);
        } else {
            for unit in sign.encode_utf16(&mut [0; 2]) {
                // Writing to a string cannot fail.
                let _ = write!(text, "\\u{unit:04x}");
            }
        }
    }
    text + "\n"
}

#[derive(Serialize)]
pub struct ResultsJson<'a> {
    results: Vec<Record<'a>>,
}

impl<'a> ResultsJson<'a> {
    pub fn new(items: &'a [Exported]) -> Self {
        Self {
            results: items.iter().map(Record::new).collect(),
        }
    }
}

/// The variable, the interval and the sample values.
#[derive(Serialize)]
pub struct SettingFields {
    var: String,
    on: [f64; 2],
    at: BTreeMap<String, String>,
    /// The letters that are parameters against their usual meaning.
    #[serde(skip_serializing_if = "BTreeSet::is_empty")]
    parameters: BTreeSet<String>,
}

impl From<&Setting> for SettingFields {
    fn from(setting: &Setting) -> Self {
        Self::new(setting, &[])
    }
}

impl SettingFields {
    /// A parameter with an exact value is left only in the conditions.
    pub fn new(Setting { var, on, at }: &Setting, conditions: &[Condition]) -> Self {
        let named = conditions.iter().flat_map(Condition::symbols);
        let unusual = unusual_letters(at.keys().chain([var]).cloned().chain(named));
        let at = at
            .iter()
            .map(|(name, value)| (name.to_string(), value.to_string()));
        Self {
            var: var.to_string(),
            on: [on.lo, on.hi],
            at: at.collect(),
            parameters: unusual.iter().map(ToString::to_string).collect(),
        }
    }
}

pub fn conditions(conditions: &[Condition]) -> Vec<String> {
    let plain = |condition| print_condition(condition, Syntax::Plain);
    conditions.iter().map(plain).collect()
}

#[derive(Serialize)]
pub struct Record<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    h: Option<String>,
    closed_form: bool,
    integrand: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    terms: Vec<ShiftedTerm>,
    #[serde(skip_serializing_if = "Option::is_none")]
    antiderivative: Option<String>,
    #[serde(flatten)]
    between: Option<Between>,
    #[serde(skip_serializing_if = "Option::is_none")]
    remainder: Option<String>,
    #[serde(flatten)]
    setting: SettingFields,
    conditions: Vec<String>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    reading: &'a [String],
    proved: bool,
    check: Agreement,
    #[serde(skip_serializing_if = "Option::is_none")]
    definite: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    y: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    f: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pieces: Vec<[f64; 2]>,
    paper: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    case_of: Option<u32>,
    #[serde(flatten)]
    case: Option<PaperCase<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    remark: Option<&'a str>,
    #[serde(skip_serializing_if = "str::is_empty")]
    note: &'a str,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    steps: Vec<StepJson<'a>>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    numerical: BTreeMap<&'a str, NumericalFunction>,
    #[serde(skip_serializing_if = "Option::is_none")]
    samples: Option<Vec<[f64; 3]>>,
}

#[derive(Serialize)]
struct ShiftedTerm {
    shift: i64,
    coefficient: String,
    integrand: String,
}

/// What a definite integral has in place of an antiderivative.
#[derive(Serialize)]
pub struct Between {
    from: String,
    to: String,
    value: Option<String>,
    number: Option<Number>,
}

impl Between {
    pub fn new(ends: &Ends, value: Option<&Expr>, number: Option<Complex64>) -> Self {
        Self {
            from: print_end(&ends.from, Syntax::Plain),
            to: print_end(&ends.to, Syntax::Plain),
            value: value.map(Expr::to_string),
            number: number.map(Number::from),
        }
    }
}

#[derive(Serialize)]
struct PaperCase<'a> {
    case: &'a str,
    section: &'a str,
    equation: &'a str,
    in_print: Sides,
    #[serde(skip_serializing_if = "Option::is_none")]
    misprint: Option<MisprintJson<'a>>,
}

#[derive(Serialize)]
struct Sides {
    integrand: String,
    antiderivative: String,
}

#[derive(Serialize)]
struct MisprintJson<'a> {
    #[serde(flatten)]
    sides: Sides,
    difference: &'a str,
    check: Option<&'a Agreement>,
}

#[derive(Serialize)]
struct StepJson<'a> {
    caption: &'a str,
    lines: Vec<String>,
}

#[derive(Serialize)]
struct NumericalFunction {
    equation: Option<String>,
    start: Start,
}

impl<'a> Record<'a> {
    pub fn new(item: &'a Exported) -> Self {
        let it = item.integral.as_ref();
        let plain = |expr: &Option<Expr>| expr.as_ref().map(Expr::to_string);
        let context = Passage::new(&it.setting.var, Vec::new());
        let steps = item.steps.iter().map(|step| StepJson {
            caption: &step.caption,
            lines: (step
                .lines
                .iter()
                .map(|line| context.line(line, Syntax::Plain)))
            .collect(),
        });
        let numerical = it.starts.iter().map(|(name, &start)| {
            let equation = it.equation_of(name).map(|left| format!("{left} = 0"));
            (name.name(), NumericalFunction { equation, start })
        });
        let samples = match &it.h {
            Some(Expr::Unknown(name, _)) => it.numerical.get(name),
            _ => None,
        };
        let pieces = it.pieces.iter();
        let terms = match &it.kind {
            IntegralKind::Reduction(terms) => &terms[..],
            _ => &[],
        };
        let terms = terms.iter().map(|term| ShiftedTerm {
            shift: term.shift,
            coefficient: term.coefficient.to_string(),
            integrand: term.integrand.to_string(),
        });
        let definite = it.definite();
        Self {
            h: plain(&it.h),
            closed_form: it.starts.is_empty() && it.right_side().is_some(),
            integrand: it.integrand.to_string(),
            terms: terms.collect(),
            antiderivative: definite.is_none().then(|| it.antiderivative.to_string()),
            between: definite.map(|own| Between::new(&own.ends, it.right_side(), own.number)),
            remainder: plain(&it.remainder),
            setting: SettingFields::new(&it.setting, &it.conditions),
            conditions: conditions(&it.conditions),
            reading: &it.reading,
            proved: it.standing().is_proved(),
            check: (&it.check).into(),
            definite: it.check.definite.map(Number::from),
            y: plain(&it.y),
            f: plain(&it.f),
            pieces: pieces.map(|piece| [piece.lo, piece.hi]).collect(),
            paper: item.paper,
            case_of: item.case_of,
            case: PaperCase::new(item),
            remark: item.remark.as_deref(),
            note: item.note,
            steps: steps.collect(),
            numerical: numerical.collect(),
            samples: samples.map(|solution| solution.samples()),
        }
    }
}

impl<'a> PaperCase<'a> {
    fn new(item: &'a Exported) -> Option<Self> {
        let case = item.case?;
        let sides = |integrand: &Expr, antiderivative: &Expr| Sides {
            integrand: integrand.to_string(),
            antiderivative: antiderivative.to_string(),
        };
        Some(Self {
            case: &case.case,
            section: &case.section,
            equation: &case.equation_id,
            in_print: sides(&case.integrand, &case.antiderivative),
            misprint: case.misprint.as_ref().map(|misprint| MisprintJson {
                sides: sides(&misprint.integrand, &misprint.antiderivative),
                difference: &misprint.difference,
                check: item.printed_check.as_ref(),
            }),
        })
    }
}
