//! Whether the paper has a result.
//!
//! Every result is looked up, and parsing the whole gallery would take longer than deriving
//! it. So the few keys that are needed are taken from their lines, and only the integrands with
//! the right functions are parsed.

use std::collections::BTreeSet;
use std::sync::{LazyLock, OnceLock};

use super::gallery::{PAPER, number_of};
use crate::budget::Budget;
use crate::formula::{Expr, Function, Symbol};
use crate::integral::{Integral, IntegralKind, Profile};
use crate::limits;
use crate::notation::parse_plain;

/// What the paper has of a result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mention {
    Is(u32),
    /// It is that integral at special values of the parameters.
    CaseOf(u32),
}

#[derive(Default)]
struct PaperLines {
    case: &'static str,
    var: &'static str,
    integrand: &'static str,
    h: &'static str,
    parsed: OnceLock<Option<Profile>>,
}

impl PaperLines {
    fn profile(&self) -> Option<&Profile> {
        let parse = |text| parse_plain(text, &BTreeSet::new()).ok();
        let read = || {
            Some(Profile::new(
                parse(self.integrand)?,
                parse(self.h),
                &Symbol::new(self.var),
            ))
        };
        self.parsed.get_or_init(read).as_ref()
    }
}

static PRINTED: LazyLock<Vec<PaperLines>> = LazyLock::new(|| {
    let mut cases = Vec::<PaperLines>::new();
    for line in PAPER.lines() {
        let value = |key: &str| line.strip_prefix(key)?.strip_suffix('"');
        if let Some(case) = value("case = \"") {
            cases.push(PaperLines {
                case,
                ..PaperLines::default()
            });
        } else if let Some(last) = cases.last_mut() {
            last.var = value("var = \"").unwrap_or(last.var);
            last.integrand = value("integrand = \"").unwrap_or(last.integrand);
            last.h = value("h = \"").unwrap_or(last.h);
        }
    }
    cases
});

/// The number under which the paper has this integrand, up to a constant factor. An identity
/// that is not known to be true has none.
pub fn paper_number(integral: &Integral) -> Option<u32> {
    let own = integral.profile();
    first(candidates(integral), |printed| {
        own.is_multiple_of(printed, &integral.setting)
    })
}

/// Its number, or else that of the nearest integral of which it is a special case.
pub fn mention(integral: &Integral) -> Option<Mention> {
    paper_number(integral).map(Mention::Is).or_else(|| {
        let mut candidates = candidates(integral);
        candidates.sort_by_cached_key(|printed| printed.profile().map(|it| it.parameters().len()));
        let own = integral.profile();
        first(candidates, |printed| {
            own.is_case_of(printed, &integral.setting)
        })
        .map(Mention::CaseOf)
    })
}

fn candidates(integral: &Integral) -> Vec<&'static PaperLines> {
    let calls = |function: &&Function| {
        (integral.integrand)
            .any(&|node| matches!(node, Expr::Call(called, _) if called == *function))
    };
    let special = Function::ALL
        .iter()
        .filter(|function| function.is_special());
    let names: Vec<&str> = special
        .filter(calls)
        .map(|function| function.name())
        .collect();
    let is_other = integral.kind != IntegralKind::Indefinite;
    if names.is_empty()
        || is_other
        || integral.remainder.is_some()
        || !integral.standing().is_true()
    {
        return Vec::new();
    }
    let has_names =
        |printed: &&PaperLines| names.iter().all(|name| printed.integrand.contains(name));
    let mut candidates: Vec<&PaperLines> = PRINTED.iter().filter(has_names).collect();
    // The paper has one integral twice, in x and in k.
    candidates.sort_by_key(|printed| printed.var != integral.setting.var.name());
    candidates
}

/// The number of the first candidate that passes the test.
fn first(candidates: Vec<&PaperLines>, test: impl Fn(&Profile) -> bool) -> Option<u32> {
    let passes = |printed: &&PaperLines| printed.profile().is_some_and(&test);
    let found = Budget::new(limits::TIME).run(|| candidates.into_iter().find(passes));
    number_of(found.ok()??.case)
}

#[cfg(test)]
#[test]
fn the_lines_say_what_the_whole_gallery_does() {
    assert_eq!(PRINTED.len(), super::gallery().len());
    for (printed, case) in PRINTED.iter().zip(super::gallery()) {
        assert_eq!(printed.case, case.case);
        assert_eq!(printed.var, case.derivation.equation.var.name());
        let plain = |text| parse_plain(text, &BTreeSet::new());
        assert_eq!(plain(printed.integrand).as_ref(), Ok(&case.integrand));
        assert_eq!(plain(printed.h), crate::notation::parse(printed.h));
    }
}
