//! The paper's numbered integrals: for each a recipe, and the form in print to compare with.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use serde::Deserialize;

use super::catalogue::listed;
use super::file::{Formula, Name, Range, Values};
use crate::budget::Budget;
use crate::check::{self, Check};
use crate::formula::{Expr, Setting};
use crate::integral::{self, Derivation, Integral, Method};
use crate::limits;
use crate::ode::{Error, Given};

#[derive(Clone, Debug)]
pub struct PaperIntegral {
    pub number: u32,
    /// The number, with a letter where the paper's braces stand for several integrals: `65a`.
    pub case: String,
    pub section: String,
    pub equation_id: String,
    pub derivation: Derivation,
    /// The h in print.
    pub h: Expr,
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
        let paper: Paper = toml::from_str(include_str!("../../assets/paper.toml"))
            .expect("the tests read the embedded gallery");
        let cases = |Section { title, integral }| {
            let records = integral.into_iter();
            records.filter_map(move |record: Record| record.resolve(&title))
        };
        paper.section.into_iter().flat_map(cases).collect()
    });
    &GALLERY
}

/// The number under which the paper has this integrand, up to a constant factor.
pub fn paper_number(integral: &Integral) -> Option<u32> {
    if integral.remainder.is_some() {
        return None;
    }
    // The paper has one integral twice, in x and in k.
    let (same_variable, other): (Vec<_>, Vec<_>) =
        (gallery().iter()).partition(|case| case.derivation.equation.var == integral.setting.var);
    let mut cases = same_variable.into_iter().chain(other);
    let search = || cases.find(|case| case.has_integrand_of(integral));
    Some(Budget::new(limits::TIME).run(search).ok()??.number)
}

impl PaperIntegral {
    /// The engine's result for the recipe. A fragment has many bases of solutions: if the
    /// paper's h is not in the one that the engine finds, that h is put into the identity.
    pub fn derive(&self) -> Result<Integral, Error> {
        let mut results = integral::derive(&self.derivation)?;
        if let Some(at) = results
            .iter()
            .position(|result| self.has_integrand_of(result))
        {
            return Ok(self.in_printed_functions(results.swap_remove(at)));
        }
        let with_printed_h = Derivation {
            method: Method::H(self.h.clone()),
            ..self.derivation.clone()
        };
        Ok(integral::derive(&with_printed_h)?.swap_remove(0))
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

    /// 37, 40 and 41 are one integral, and differ only in the functions on the right.
    fn in_printed_functions(&self, integral: Integral) -> Integral {
        let wanted = functions(&self.antiderivative);
        if functions(&integral.antiderivative) == wanted {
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
struct Paper {
    section: Vec<Section>,
}

#[derive(Deserialize)]
struct Section {
    title: String,
    integral: Vec<Record>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Record {
    case: String,
    equation: String,
    var: Option<Name>,
    #[serde(default)]
    set: Values,
    #[serde(default)]
    at: Values,
    on: Option<Range>,
    y: Formula,
    drop: Option<BTreeSet<usize>>,
    forcing: Option<Formula>,
    h: Formula,
    integrand: Formula,
    antiderivative: Formula,
    misprint: Option<MisprintRecord>,
}

/// Only the side that is misprinted is given.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct MisprintRecord {
    integrand: Option<Formula>,
    antiderivative: Option<Formula>,
    difference: String,
}

impl Record {
    fn resolve(self, section: &str) -> Option<PaperIntegral> {
        let entry = listed().iter().find(|entry| entry.id == self.equation)?;
        let method = match (self.drop, self.forcing) {
            (Some(terms), _) => Method::Drop(terms),
            (None, Some(forcing)) => Method::Forcing(forcing.0),
            (None, None) => Method::H(self.h.0.clone()),
        };
        let derivation = Derivation {
            equation: match &self.var {
                Some(Name(var)) => entry.equation.renamed(var),
                None => entry.equation.clone(),
            },
            y: Some(self.y.0),
            method,
            given: Given {
                set: self.set.into(),
                at: self.at.into(),
                on: self.on.map(|range| range.0),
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
            number: self
                .case
                .trim_end_matches(char::is_alphabetic)
                .parse()
                .ok()?,
            case: self.case,
            section: section.to_owned(),
            equation_id: self.equation,
            derivation,
            h: self.h.0,
            integrand: self.integrand.0,
            antiderivative: self.antiderivative.0,
            misprint,
        })
    }
}
