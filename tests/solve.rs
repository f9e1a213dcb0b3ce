//! Closed solutions of equations. Expected functions are those of DLMF.

pub mod common;

use common::{ask, close, list, point, text, value};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The closed solutions, and a point at which to evaluate them.
fn solved(equation: &str, flags: &[&str]) -> (Vec<String>, String) {
    let reply = ask(&[&["solve", equation], flags].concat());
    let closed = list(&reply["solutions"])
        .iter()
        .filter(|solution| solution["closed_form"] == true);
    (
        closed
            .map(|solution| text(&solution["h"]).to_owned())
            .collect(),
        point(&reply, 0.37),
    )
}

#[test]
fn classical_equations_are_solved_by_the_functions_named_after_them() {
    for (equation, expected) in [
        ("y'' + a^2 y = 0", ["cos(a*x)", "sin(a*x)"]),
        ("y'' - 2y' + y = 0", ["exp(x)", "x*exp(x)"]),
        ("x^2 y'' + x y' + y = 0", ["cos(log(x))", "sin(log(x))"]),
        ("y'' = x y", ["airyai(x)", "airybi(x)"]),
        (
            "x^2 y'' + x y' + (x^2 - n^2) y = 0",
            ["besselj(n,x)", "bessely(n,x)"],
        ),
        ("x y'' + y' - x y = 0", ["besseli(0,x)", "besselk(0,x)"]),
        (
            "(1-x^2) y'' - 2x y' + n(n+1) y = 0",
            ["legendrep(n,x)", "legendreq(n,x)"],
        ),
        (
            "(1-x^2) y'' - x y' + n^2 y = 0",
            ["cos(n*asin(x))", "sin(n*asin(x))"],
        ),
        (
            "y'' - 2x y' + 2n y = 0",
            ["hermiteh(n,x)", "hermiteh(n,-x)"],
        ),
        ("y'' + (n + 1/2 - x^2/4) y = 0", ["pcfd(n,x)", "pcfd(n,-x)"]),
        (
            "x y'' + (a+1-x) y' + n y = 0",
            ["laguerrel(n,a,x)", "hyperu(-n,a+1,x)"],
        ),
        (
            "y'' + (k/x - 1/4 + (1/4-m^2)/x^2) y = 0",
            ["whitm(k,m,x)", "whitw(k,m,x)"],
        ),
        (
            "x(1-x^2) y'' + (1-3x^2) y' - x y = 0",
            ["ellipk(x)", "ellipk(sqrt(1-x^2))"],
        ),
    ] {
        assert_eq!(solved(equation, &[]).0, expected, "{equation}");
    }
}

#[test]
fn the_golden_ratio_is_a_degree() {
    let (found, at) = solved("y'' + y/(1-x^2) = 0", &[]);
    assert!(close(
        value(&found[0], &at),
        value("sqrt(1-x^2) legendrep((1+sqrt(5))/2 - 1, 1, x)", &at)
    ));
}

/// Two independent closed solutions of y″ + p y′ + q y = 0, judged by `eval` alone.
#[track_caller]
fn assert_solves(p: &str, q: &str, flags: &[&str]) {
    let (found, at) = solved(&format!("y'' + ({p}) y' + ({q}) y = 0"), flags);
    // A parameter that the solver had to set is no longer among the samples.
    let set = flags
        .iter()
        .filter_map(|flag| flag.strip_prefix("--at="))
        .filter(|set| !at.contains(set));
    let at = set.fold(at.clone(), |at, set| format!("{at}, {set}"));
    let [a, b] = &found[..] else {
        panic!("p = {p}, q = {q}: {found:?}")
    };
    for h in [a, b] {
        let quotient =
            format!("abs(1 + (diff(diff({h},x),x) + ({p})*diff({h},x) + ({q})*({h}))/({h}))");
        assert!(close(value(&quotient, &at), 1.0), "p = {p}, q = {q}: {h}");
    }
    assert!(value(&format!("abs(diff({a},x)/({a}) - diff({b},x)/({b}))"), &at) > 1e-8);
}

#[test]
fn harder_kinds_have_two_closed_solutions() {
    for (p, q) in [
        ("0", "a x^n"),
        ("0", "a exp(x) - b exp(2x) - c"),
        ("0", "2/x + e_1 - l(l+1)/x^2"),
        ("0", "1 - 6/x^2"),
        ("3x", "3"),
        ("(2 - 5x)/(x(1-x))", "-a/(x(1-x))"),
        ("(1 - 4x)/(x(1-x))", "-1/(x(1-x))"),
        ("2x/(x^2-3)", "a/(x^2-3)"),
        ("x/(x^2+4)", "-a^2/(x^2+4)"),
        ("1/(x-a) + 1/(x-b)", "c/((x-a)(x-b))"),
        ("2/x", "(a + b x)/x^5"),
        ("-1/x", "4a x^2/(x^2+1)"),
        ("1/(x (1 + a x^n))", "-b/(x^2 (1 + a x^n))"),
        ("0", "l(l+1) sech(x)^2 - m^2"),
        ("cot(x)", "n(n+1) - m^2/sin(x)^2"),
    ] {
        assert_solves(p, q, &[]);
    }
}

#[test]
fn solutions_stay_independent_at_special_sample_values() {
    assert_solves("1/x", "-n^2/x^2", &["--at=n=0"]);
    assert_solves("-2x", "2n", &["--at=n=3"]);
    assert_solves("(c - (a+b+1)x)/(x(1-x))", "-a b/(x(1-x))", &["--at=c=1"]);
}

/// w″ + P w′ + Q w = 0, in Z.
const KNOWN: [(&str, &str); 5] = [
    ("1/Z", "1 - 4/(9Z^2)"),
    ("0", "-Z"),
    ("(5/4 - Z)/Z", "-2/(7Z)"),
    ("-2Z/(1-Z^2)", "10/(9(1-Z^2))"),
    ("(3/5 - 2Z)/(Z(1-Z))", "-3/(49Z(1-Z))"),
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() })]

    /// y = g · w(z) with z = Möbius((x − x₀)ᵏ) and g = (x + 1)^α e^(βx).
    #[test]
    fn changes_of_variable_and_gauge_are_undone(
        known in 0..KNOWN.len(), k in 1..4, shift in 0..3, a in 1..4, b in 0..3, c in 0..2, alpha in -2..3, beta in -1..2,
    ) {
        let t = format!("(x+{shift})^{k}");
        // An irregular point must stay at t = 0 or t = ∞ for the power to be its own.
        let b = if known < 3 && k > 1 { 0 } else { b };
        let z = format!("(({a}*{t}+{b})/({}*{t}+100))", if known < 3 && k > 1 { 0 } else { c });
        let [big_p, big_q] = [KNOWN[known].0, KNOWN[known].1].map(|formula| formula.replace('Z', &z));
        let (speed, rate) = (format!("diff({z},x)"), format!("({alpha}/(3(x+1)) + {beta})"));
        let p = format!("(({big_p})*{speed} - diff({speed},x)/{speed})");
        let q = format!("({big_q})*{speed}^2 - {p}*{rate} + {rate}^2 - diff({rate},x)");
        assert_solves(&format!("{p} - 2*{rate}"), &q, &["--on=0.3..0.8"]);
    }
}
