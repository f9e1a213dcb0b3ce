use num_complex::Complex64;

use super::*;
use crate::formula::{Expr, Samples, Symbol};
use crate::functions::expand_derivatives;
use crate::notation::parse;

fn at(x: &str) -> Samples {
    Samples::from([(Symbol::new("x"), parse(x).unwrap())])
}

fn value(text: &str) -> Result<Complex64, ValueError> {
    evaluate(&parse(text).unwrap(), &Samples::new())
}

fn estimate(expr: &Expr, x: f64) -> Estimate {
    let formula = Compiled::new(expr, &Symbol::new("x"), &Samples::new()).unwrap();
    formula.estimate(x, &|_, _| Estimate::undefined())
}

fn is_close(found: Complex64, wanted: Complex64, tolerance: f64) -> bool {
    (found - wanted).norm() <= tolerance * wanted.norm()
}

fn table() -> impl Iterator<Item = (&'static str, Complex64)> {
    include_str!("mpmath.txt").lines().skip(1).map(|line| {
        let mut fields = line.split_whitespace();
        let text = fields.next().unwrap();
        let mut part = || fields.next().map_or(0.0, |part| part.parse().unwrap());
        (text, Complex64::new(part(), part()))
    })
}

#[test]
fn values_match_mpmath() {
    for (text, wanted) in table() {
        let found = value(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert!(is_close(found, wanted, 1e-15), "{text}: {found}");
        assert_eq!(found.im == 0.0, wanted.im == 0.0, "{text}: {found}");
    }
}

#[test]
fn the_table_names_every_function() {
    for description in crate::functions::descriptions() {
        let name = Some(description.function.name());
        assert!(
            table().any(|(text, _)| text.split('(').next() == name),
            "{name:?}"
        );
    }
}

#[test]
fn double_precision_is_mostly_sharp_and_knows_when_it_is_not() {
    let mut sharp = 0;
    for (text, wanted) in table() {
        let found = estimate(&parse(text).unwrap(), 0.0);
        let honest = !found.is_finite() || (found.value - wanted).norm() <= 5.0 * found.error;
        assert!(honest, "{text}: {found:?}");
        sharp += usize::from(found.is_within(1e-10));
    }
    assert!(10 * sharp > 8 * table().count(), "{sharp}");
}

#[test]
fn wronskians_hold_in_both_tiers() {
    // (y₁, y₂, W) from DLMF 10.5.2, 10.28.2, 9.2.7, 14.2.4, 13.2.34, 12.2.10
    let pairs = [
        ("besselj(2*sqrt(-1),x)", "bessely(2*sqrt(-1),x)", "2/(pi*x)"),
        ("besselj(3,9*x)", "bessely(3,9*x)", "2/(pi*x)"),
        ("besselk(-7/3,x)", "besseli(7/3,x)", "1/x"),
        ("airyai(-8*x)", "airybi(-8*x)", "-8/pi"),
        (
            "legendrep(17/10,1,x)",
            "legendreq(17/10,1,x)",
            "17/10*27/10/(1-x^2)",
        ),
        (
            "legendrep(-1/2+sqrt(-1),x)",
            "legendreq(-1/2+sqrt(-1),x)",
            "1/(1-x^2)",
        ),
        (
            "hyp1f1(1/3,2,5*x)",
            "hyperu(1/3,2,5*x)",
            "-exp(5*x)/(5*x^2*gamma(1/3))",
        ),
        ("pcfu(2/3,4*x)", "pcfv(2/3,4*x)", "4*sqrt(2/pi)"),
    ];
    for (u, v, wanted) in pairs {
        let ratio = parse(&format!("({u}*diff({v},x)-{v}*diff({u},x))/({wanted})")).unwrap();
        for (text, x) in [("1/8", 0.125), ("31/32", 0.96875)] {
            let wide = evaluate(&ratio, &at(text)).unwrap();
            assert!(is_close(wide, Complex64::ONE, 1e-15), "{u} at {x}: {wide}");
            let double = estimate(&ratio, x).value;
            assert!(
                is_close(double, Complex64::ONE, 1e-11),
                "{u} at {x}: {double}"
            );
        }
    }
}

/// The rule's value beside a difference quotient, at x = `point`.
fn assert_rule_is_right(call: &str, point: &str) {
    let x = Symbol::new("x");
    let expr = parse(call).unwrap();
    let by_rule = evaluate(&expand_derivatives(&expr.clone().diff(&x)), &at(point))
        .unwrap_or_else(|error| panic!("{call}: {error}"));
    let step = Expr::ratio(1, 1 << 30);
    let moved = |by: Expr| expr.substitute(&Samples::from([(x.clone(), Expr::from(&x) + by)]));
    let quotient = (moved(step.clone()) - moved(-&step)) / (2 * step);
    let wanted = evaluate(&quotient, &at(point)).unwrap();
    assert!(
        is_close(by_rule, wanted, 1e-13),
        "{call} at {point}: {by_rule}, not {wanted}"
    );
}

#[test]
fn derivative_rules_hold_at_special_parameters() {
    for call in [
        "lommels1(1,0,x)",
        "lommels2(1,0,x)",
        "legendreq(0,x)",
        "legendreq(1,-1,x)",
        "legendrep(2,2,x)",
        "struveh(-1/2,x)",
        "hyp2f1(2,-1,-1,x)",
        "x+laguerrel(0,x)",
        "x+jacobip(0,-1,2,x)",
        "x^x*besselj(x,2)",
        "diff(gamma(x),x)",
    ] {
        assert_rule_is_right(call, "2/5");
    }
}

#[test]
fn cancellation_between_terms_does_no_harm() {
    assert_eq!(value("(exp(1/10^40)-1)*10^40"), Ok(Complex64::ONE));
    assert_eq!(value("cosh(200)^2-sinh(200)^2"), Ok(Complex64::ONE));
    assert_eq!(value("exp(1000)/exp(1000-log(2))"), Ok(2.0.into()));
    assert_eq!(value("exp(pi*sqrt(-1))"), Ok((-1.0).into()));
    for zero in [
        "sin(pi)",
        "acos(1)",
        "besselj(3,0)",
        "legendrep(5,0)",
        "sqrt(2)^2-2",
    ] {
        assert_eq!(value(zero), Ok(Complex64::ZERO), "{zero}");
    }
}

#[test]
fn a_parameter_is_not_rounded_to_a_whole_number() {
    // By mpmath at 400 digits. At a = −3 it is a cubic, of size 1e8.
    let found = value("hyp1f1(-3+exp(-500),1,900)").unwrap();
    assert!(
        is_close(found, (-4.861090531993402e162).into(), 1e-15),
        "{found}"
    );
}

#[test]
fn a_missing_value_names_its_cause() {
    assert_eq!(
        value("alpha+1").unwrap_err().to_string(),
        "alpha has no value"
    );
    for pole in [
        "1/0",
        "gamma(-2)",
        "tan(pi/2)",
        "log(0)",
        "ellipk(1)",
        "besselk(1,0)",
        "legendreq(1,-2,1/2)",
        "hyp1f1(1,-2,3)",
    ] {
        assert_eq!(value(pole), Err(ValueError::Undefined), "{pole}");
    }
    assert_eq!(
        evaluate(&parse("x*gamma(x)").unwrap(), &at("0")),
        Err(ValueError::Undefined)
    );
    for huge in ["gamma(200)", "besseli(0,10^4)", "exp(10^30)"] {
        assert_eq!(value(huge), Err(ValueError::Overflow), "{huge}");
    }
    // Most of these are what is left after a cancellation.
    for tiny in [
        "besselk(0,1000)",
        "hyperu(200,1,100)",
        "erf(30)-1",
        "cosh(800)-sinh(800)",
        "log(1+exp(-900))",
    ] {
        assert_eq!(value(tiny), Err(ValueError::Underflow), "{tiny}");
    }
}

#[test]
fn approximate_reads_signs_through_cancellation() {
    let quick = |text: &str| {
        approximate(&parse(text).unwrap(), &|s| {
            (s.name() == "x").then_some(30.0)
        })
    };
    assert!(is_close(
        quick("cosh(x)^2-sinh(x)^2").unwrap(),
        Complex64::ONE,
        1e-6
    ));
    assert_eq!(quick("sqrt(x)^2-x"), Some(Complex64::ZERO));
    assert_eq!(quick("sqrt(26-x)"), Some(Complex64::new(0.0, 2.0)));
    assert_eq!(quick("1/(x-30)"), None);
    assert_eq!(quick("x+a"), None);
}
