//! The paper's numbered integrals: for each a recipe, and the form in print to compare with.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use serde::Deserialize;

use super::catalogue::listed;
use super::file::{FormulaRecord, IntervalRecord, Name, SamplesRecord};
use crate::check::{self, Check};
use crate::domain::Given;
use crate::formula::{Expr, Setting};
use crate::integral::{self, Derivation, Integral, Method};
use crate::ode::MathError;

pub(super) const PAPER: &str = include_str!("../../assets/paper.toml");

#[derive(Clone, Debug)]
pub struct PaperIntegral {
    pub number: u32,
    /// The number, with a letter where the paper's braces stand for several integrals: `65a`.
    pub case: String,
    pub section: String,
    pub equation_id: String,
    pub derivation: Derivation,
    /// The form in print, corrected.
    pub integrand: Expr,
    pub antiderivative: Expr,
    pub misprint: Option<Misprint>,
}

/// A form in print that is false.
#[derive(Clone, Debug)]
pub struct Misprint {
    pub integrand: Expr,
    pub antiderivative: Expr,
    pub difference: String,
}

/// Every case, in the paper's order.
pub fn gallery() -> &'static [PaperIntegral] {
    static GALLERY: LazyLock<Vec<PaperIntegral>> = LazyLock::new(|| {
        let cases = |Section { title, integral }| {
            let records = integral.into_iter();
            records.filter_map(move |record: CaseRecord| record.resolve(&title))
        };
        let paper: PaperRecord =
            toml::from_str(PAPER).expect("the tests read the embedded gallery");
        paper.section.into_iter().flat_map(cases).collect()
    });
    &GALLERY
}

/// 65 for `65a`.
pub(super) fn number_of(case: &str) -> Option<u32> {
    case.trim_end_matches(char::is_alphabetic).parse().ok()
}

impl PaperIntegral {
    /// Of the engine's results for the recipe, the one with the integrand in print.
    pub fn derive(&self) -> Result<Integral, MathError> {
        let mut results = integral::derive(&self.derivation)?.into_iter();
        let found = results.find(|result| self.has_integrand_of(result));
        let found = found.ok_or(MathError::NotFound("h for the integrand in print"))?;
        Ok(self.in_printed_functions(found))
    }

    /// The numerical check of the misprinted form, if there is one.
    pub fn check_printed(&self) -> Option<Check> {
        let misprint = self.misprint.as_ref()?;
        let Derivation {
            equation, given, ..
        } = &self.derivation;
        let given = given.or(&equation.at, equation.on);
        let setting = Setting {
            var: equation.var.clone(),
            on: given.on?,
            at: given.at,
        };
        Some(check::identity(
            &misprint.integrand,
            &misprint.antiderivative,
            &setting,
            &Default::default(),
        ))
    }

    /// Some numbers, such as 37, 40 and 41, differ only in the functions on the right.
    fn in_printed_functions(&self, integral: Integral) -> Integral {
        let wanted = functions(&self.antiderivative);
        let is_twin = |other: &Self| {
            other.number != self.number
                && other.derivation == self.derivation
                && other.integrand == self.integrand
        };
        if functions(&integral.antiderivative) == wanted || !gallery().iter().any(is_twin) {
            return integral;
        }
        let mut forms = integral.forms().into_iter();
        forms
            .find(|form| functions(&form.antiderivative) == wanted)
            .unwrap_or(integral)
    }

    fn has_integrand_of(&self, integral: &Integral) -> bool {
        integral.has_integrand(&self.integrand, &self.derivation.equation.var)
    }
}

/// The functions that have an order, and the derivatives.
fn functions(expr: &Expr) -> BTreeSet<&Expr> {
    match expr {
        Expr::Call(_, args) if args.len() > 1 => BTreeSet::from([expr]),
        Expr::Derivative(..) => BTreeSet::from([expr]),
        _ => expr.children().into_iter().flat_map(functions).collect(),
    }
}

#[derive(Deserialize)]
struct PaperRecord {
    section: Vec<Section>,
}

#[derive(Deserialize)]
struct Section {
    title: String,
    integral: Vec<CaseRecord>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct CaseRecord {
    case: String,
    equation: String,
    var: Name,
    #[serde(default)]
    set: SamplesRecord,
    #[serde(default)]
    at: SamplesRecord,
    on: Option<IntervalRecord>,
    y: FormulaRecord,
    drop: Option<BTreeSet<usize>>,
    forcing: Option<FormulaRecord>,
    h: FormulaRecord,
    integrand: FormulaRecord,
    antiderivative: FormulaRecord,
    misprint: Option<MisprintRecord>,
}

/// Only the side that is misprinted is given.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct MisprintRecord {
    integrand: Option<FormulaRecord>,
    antiderivative: Option<FormulaRecord>,
    difference: String,
}

impl CaseRecord {
    fn resolve(self, section: &str) -> Option<PaperIntegral> {
        let entry = listed().find(|entry| entry.id == self.equation)?;
        let method = match (self.drop, self.forcing) {
            (Some(terms), _) => Method::Drop(terms),
            (None, Some(forcing)) => Method::Forcing(forcing.0),
            (None, None) => Method::H(self.h.0),
        };
        let derivation = Derivation {
            equation: entry.equation.renamed(&self.var.0),
            y: Some(self.y.0),
            method,
            given: Given {
                set: self.set.into(),
                at: self.at.into(),
                on: self.on.map(|range| range.0),
                ..Given::default()
            },
        };
        let misprint = self.misprint.map(|printed| Misprint {
            integrand: printed.integrand.unwrap_or(self.integrand.clone()).0,
            antiderivative: (printed
                .antiderivative
                .unwrap_or(self.antiderivative.clone()))
            .0,
            difference: printed.difference,
        });
        Some(PaperIntegral {
            number: number_of(&self.case)?,
            case: self.case,
            section: section.to_owned(),
            equation_id: self.equation,
            derivation,
            integrand: self.integrand.0,
            antiderivative: self.antiderivative.0,
            misprint,
        })
    }
}
