//! What a result claims: its conditions, its interval, and the reasons when there is none.

pub mod common;

use common::{ask, assert_sound, close, list, results, run, text, value};
use serde_json::Value;

fn texts(values: &Value) -> Vec<&str> {
    list(values).iter().map(text).collect()
}

fn integral(args: &[&str]) -> Value {
    let result = results(&[&["integrate"], args].concat()).remove(0);
    assert_sound(&result);
    result
}

fn failure(args: &[&str]) -> (i32, Value) {
    let output = run(&[args, &["--format=json"]].concat());
    (output.code, output.json())
}

#[test]
fn conditions_are_complete_and_short() {
    for (integrand, expected) in [
        ("sin(x)/x", &[][..]),
        ("tan(x)^2", &[]),
        ("x/(x^2+a^2)", &[]),
        ("1/(3+cos(x))", &[]),
        ("1/sqrt(x^2+a^2)", &["a != 0"]),
        ("1/sqrt(a^2-x^2)", &["-abs(a) < x < abs(a)"]),
        ("1/(a+b cos(x))", &["a > abs(b)"]),
        ("sqrt(1-cos(x)^2)", &["sin(x) > 0"]),
        ("sqrt(a x+b)", &["a != 0", "a*x > -b"]),
        ("log(x^2)", &["x != 0"]),
        ("c^x", &["c > 0", "c != 1"]),
        ("P_3^2(x)", &["-1 < x < 1"]),
        ("x tan(x)", &["cos(x) > 0"]),
        // The integrand is 0 at n = −3, and the series is not.
        (
            "sqrt(x) laguerrel(n,2,x^2)",
            &["n+3 != 0, -1, -2, ...", "x > 0"],
        ),
    ] {
        assert_eq!(
            texts(&integral(&[integrand])["conditions"]),
            expected,
            "{integrand}"
        );
    }
}

#[test]
fn an_integrand_that_is_even_in_a_parameter_is_integrated_for_both_signs() {
    let result = integral(&["1/sqrt(x^2+a^2)"]);
    let at = |x: &str| value(text(&result["antiderivative"]), &format!("x={x}, a=-2"));
    // asinh(3/4) = ln 2
    assert!(close(at("3/2") - at("0"), 2f64.ln()));
}

#[test]
fn facts_choose_the_samples_and_the_branch_and_are_stated() {
    let result = integral(&["1/(1-2a cos(x)+a^2)", "--assume=0 < a < 1"]);
    assert_eq!(texts(&result["conditions"]), ["0 < a < 1"]);
    let at = |x: &str| value(text(&result["antiderivative"]), &format!("x={x}, a=1/2"));
    // Poisson's integral is π/(1 − a²).
    assert!(close(at("pi") - at("0"), std::f64::consts::PI / 0.75));

    assert_eq!(
        integral(&["sqrt(x^2)", "--assume=x < 0"])["antiderivative"],
        "-x^2/2"
    );
    let whole = integral(&["x^n", "--assume=n whole"]);
    assert!(text(&whole["at"]["n"]).parse::<u32>().is_ok());
    assert!(!texts(&whole["conditions"]).contains(&"n != -1"));

    // DLMF 10.21: the first zero of J₀.
    let mode = integral(&["x J_0(a x)", "--assume=J_0(a) = 0"]);
    assert!(close(
        value(text(&mode["at"]["a"]), "x=1"),
        2.404825557695773
    ));

    for (args, cause) in [
        (["--assume=a < 0", "--at=a=1"], "contradict"),
        (["--assume=a < 0", "--assume=a > 1"], "no sample values"),
    ] {
        let output = run(&[&["integrate", "a x"], &args[..]].concat());
        assert!(
            output.code == 2 && output.stderr.contains(cause),
            "{output:?}"
        );
    }
}

#[test]
fn samples_make_the_problem_real_or_the_result_says_that_it_is_complex() {
    let result = integral(&["x sqrt(1-x^2-y^2)"]);
    assert!(close(
        value(text(&result["antiderivative"]), "x=0, y=3/5"),
        -0.512 / 3.0
    ));
    assert!(result["reading"].is_null());
    let complex = ask(&["solve", "y'' + (4 + 1/(1 + exp(x))) y = 0"]);
    assert!(texts(&complex["reading"])[0].contains("complex"));
}

#[test]
fn each_solution_has_its_own_conditions_and_both_are_independent() {
    // DLMF 13.2.34: the Wronskian of M and U has 1/Γ(a).
    let laguerre = ask(&["solve", "x y'' + (1-x) y' + n y = 0"]);
    assert!(texts(&laguerre["conditions"]).contains(&"n != ..., -1, 0, 1, ..."));
    let hydrogen = ask(&["solve", "u''(r) + (2/r - l(l+1)/r^2 - 1/n^2) u(r) = 0"]);
    let bound_states = "l-n+1 != 0, -1, -2, ...";
    assert!(texts(&hydrogen["conditions"]).contains(&bound_states));
    assert!(!texts(&hydrogen["solutions"][0]["conditions"]).contains(&bound_states));
    let waves = ask(&["solve", "y'' + k^2 y = 0"]);
    assert_eq!(texts(&waves["conditions"]), ["k != 0"]);
    assert_eq!(texts(&waves["solutions"][0]["conditions"]), [""; 0]);
}

#[test]
fn an_identity_that_is_true_only_at_its_samples_is_not_called_true() {
    let (code, reply) = failure(&["check", "a x", "x^2", "--at=a=2"]);
    assert_eq!(
        (code, &reply["results"][0]["check"]["verdict"]),
        (1, &"fails".into())
    );
    // DLMF 10.27.4 is unknown to the proof, and true at every order that is no integer.
    let known = results(&[
        "check",
        "K_n(x) sin(pi n) - pi/2 (I_(-n)(x) - I_n(x)) + 1",
        "x",
    ]);
    assert_eq!(known[0]["check"]["verdict"], "holds");
}

#[test]
fn none_exists_is_said_only_of_independent_functions() {
    assert_eq!(
        integral(&["x J_0(x)/2 + x J_0(-x)/2 + J_1(x)/x^2 + J_1(-x)/x^2"])["antiderivative"],
        "x*besselj(1,x)"
    );
    // DLMF 9.6.1 makes this 0.
    let (code, twins) = failure(&["integrate", "3 pi^2 Ai(x)^2/x^2 - K_{1/3}(2/3 x^(3/2))^2/x"]);
    assert!(code == 3 && twins["none_exists"] != true, "{twins}");
    let (code, general) = failure(&["integrate", "x^m J_n(x)^3"]);
    assert!(code == 1 && text(&general["why"]).starts_with("for general m, n,"));
}

#[test]
fn a_coefficient_that_is_a_large_prime_does_not_hide_the_antiderivative() {
    // 2³¹ − 1 is the first prime that the linear system is taken modulo. DLMF 10.22.1.
    let result = integral(&["x J_0(x) + 2147483647 J_1(x)"]);
    assert!(!text(&result["antiderivative"]).contains("hyp"), "{result}");
}

#[test]
fn a_denominator_with_many_roots_is_factored() {
    let factors: Vec<String> = (1..=21).map(|k| format!("(x+{k})")).collect();
    // As a sum it is multiplied out, and has to be factored.
    let result = integral(&[&format!("1/(x-x+{})", factors.join("*")), "--timeout=60"]);
    assert_eq!(text(&result["antiderivative"]).matches("log").count(), 21);
}

#[test]
fn an_interval_stays_whole_where_the_integrand_is_integrable() {
    for (integrand, on, expected) in [
        ("k K(k)", [0.0, 1.0], 1.0),
        ("1/sqrt(1-x^2)", [-1.0, 1.0], std::f64::consts::PI),
        ("1/sqrt(abs(x))", [-1.0, 4.0], 6.0),
        // 2 Si(1), by mpmath
        ("sin(x)/x", [-1.0, 1.0], 1.892166140734366),
    ] {
        let result = integral(&[integrand, &format!("--on={}..{}", on[0], on[1])]);
        assert_eq!(result["on"], Value::from(on.to_vec()));
        assert!(
            (result["definite"].as_f64().unwrap() - expected).abs() < 1e-9,
            "{result}"
        );
    }
}

#[test]
fn a_cut_is_explained() {
    for (integrand, on, cause) in [
        ("1/x", "--on=-1..1", "the integrand is singular at `x = 0`"),
        (
            "sqrt(1-x)",
            "--on=0..3",
            "the integrand is not real beyond `x = 1`",
        ),
        (
            "1/(x (J_0(x)^2+Y_0(x)^2))",
            "--on=2..3",
            "the right side is singular at `x = 2.4048",
        ),
    ] {
        let result = integral(&[integrand, on]);
        assert!(texts(&result["reading"])[0].contains(cause), "{result}");
    }
}

#[test]
fn a_quadrature_finds_a_peak_on_a_long_interval_and_calls_no_underflow_zero() {
    let definite = |integrand, on| failure(&["integrate", integrand, on]).1["definite"].as_f64();
    // By mpmath.
    assert!(close(
        definite("exp(-x^2) J_0(x)^2", "--on=0..1000000").unwrap(),
        0.714928081066450
    ));
    assert_eq!(definite("exp(-x^2) J_0(x)^2", "--on=100..200"), None);
}

#[test]
fn a_sample_value_is_not_one_at_which_the_formula_overflows() {
    for h in ["--h=x^m", "--h=sqrt(1-x^2) legendreq(0,m,x)"] {
        assert_sound(&results(&["derive", "airy", h])[0]);
    }
}

#[test]
fn a_quadrature_is_printed_with_the_digits_that_it_has() {
    // By mpmath.
    for (integrand, on, exact) in [
        ("x^x/(1-x)^(7/8)", "--on=0..1", 7.511038562002958),
        ("x^x ln(1-x)/(1-x)^(3/4)", "--on=0..1", -15.528688375306606),
        ("x^x ln(x)/sqrt(x)", "--on=0..1", -3.477156353639848),
    ] {
        let printed = run(&["integrate", integrand, on]).stdout;
        let number = printed.trim().trim_end_matches('.').rsplit(' ').next();
        let decimals = number.unwrap().split_once('.').unwrap().1.len();
        let error = (number.unwrap().parse::<f64>().unwrap() - exact).abs();
        assert!(decimals >= 4, "{printed}");
        assert!(error <= 0.1f64.powi(decimals as i32), "{printed}");
    }
}
