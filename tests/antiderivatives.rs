//! The methods around the normal form's own integration. Expected forms are those of the tables,
//! or follow from the substitution that a textbook makes.

pub mod common;

use common::{assert_integrates, assert_sound, close, list, results, run, text, value};

fn assert_all(cases: &[(&str, &str)], flags: &[&str]) {
    for (integrand, expected) in cases {
        assert_integrates(integrand, expected, &[flags, &["--timeout=60"]].concat());
    }
}

fn printed(integrand: &str) -> String {
    let result = &results(&["integrate", integrand, "--timeout=60"])[0];
    text(&result["antiderivative"]).to_owned()
}

#[test]
fn substitutions() {
    let cases = [
        ("sin(x) cos(x) J_0(3 sin(x))", "sin(x) J_1(3 sin(x))/3"),
        ("erfc(ln(x))/x", "ln(x) erfc(ln(x)) - e^(-ln(x)^2)/sqrt(pi)"),
        ("sin(x) ln(cos(x))", "cos(x) - cos(x) ln(cos(x))"),
        ("1/(2+e^x)", "(x - ln(2+e^x))/2"),
        (
            "1/(sqrt(x)+x^(1/4))",
            "2 sqrt(x) - 4 x^(1/4) + 4 ln(1+x^(1/4))",
        ),
        (
            "1/(1+x^4)^(1/4)",
            "(atan(x/(1+x^4)^(1/4)) + atanh(x/(1+x^4)^(1/4)))/2",
        ),
        ("sqrt(1+sec(x))", "2 atan(sqrt(sec(x)-1))"),
        (
            "x^2/(e^x+1)",
            "2 polylog(3,-e^(-x)) + 2x polylog(2,-e^(-x)) - x^2 ln(1+e^(-x))",
        ),
    ];
    assert_all(&cases, &["--on=0.2..1.2"]);
}

#[test]
fn a_polynomial_times_a_quotient_of_waves_gives_a_polylogarithm() {
    // ∫ from 0.3 to 1.1, by mpmath's quadrature.
    for (integrand, expected) in [
        ("x tan(x)", 0.6029280109017),
        ("ln(sin(x))", -0.408303884985),
        ("x/sin(x)", 0.8793299860439),
        ("x sec(x)", 0.8414410872529),
        ("x^2 cot(x+1)", -0.122908443585),
    ] {
        let result = &results(&["integrate", integrand, "--on=0.3..1.1", "--timeout=60"])[0];
        let found = text(&result["antiderivative"]);
        assert!(found.contains("polylog"), "{result}");
        assert_sound(result);
        let change = result["definite"].as_f64().expect("a real integral");
        assert!(close(change, expected), "{result}");
    }
}

#[test]
fn rational_and_algebraic_integrands() {
    let cases = [
        ("x/(x^4+4x^2+13)", "atan((x^2+2)/3)/6"),
        ("(x^2+1)/(x^4+1)", "atan((x-1/x)/sqrt(2))/sqrt(2)"),
        ("x/(1+x^5)", "x^2 hyp2f1(1,2/5,7/5,-x^5)/2"),
        (
            "(2x^2+1)/(x^4+x^2-1)",
            "sqrt(2) ((sqrt(5)-1)^(-1/2) (-atanh(sqrt(2) x/sqrt(sqrt(5)-1))) + (sqrt(5)+1)^(-1/2) atan(sqrt(2) x/sqrt(sqrt(5)+1)))",
        ),
        (
            "(1-x^2)/((1+x^2) sqrt(1+x^4))",
            "atan(sqrt(2) x/sqrt(1+x^4))/sqrt(2)",
        ),
        ("1/sqrt(1-x^4)", "-ellipf(acos(x),1/sqrt(2))/sqrt(2)"),
        ("1/sqrt((1-x^2) (4-x^2))", "ellipf(asin(x),1/2)/2"),
    ];
    assert_all(&cases, &["--on=0.1..0.7"]);
    assert!(!printed("x/(1+x^5)").contains("hyp"));
}

#[test]
fn an_integral_of_waves_does_not_jump() {
    // Over a period, ∫ dx/(a + b cos x) = 2π/√(a² − b²) and ∫ dx/(1 + 3 sin² x) = π.
    for (integrand, period) in [("1/(13+5cos(x))", 1.0 / 6.0), ("1/(1+3sin(x)^2)", 1.0)] {
        let formula = printed(integrand);
        let rise = value(&formula, "x=1+2*pi") - value(&formula, "x=1");
        assert!(
            common::close(rise, period * std::f64::consts::PI),
            "{formula}"
        );
    }
}

#[test]
fn special_functions() {
    let cases = [
        ("e^(-x^2) erfc(x)", "-sqrt(pi) erfc(x)^2/4"),
        ("sin(x+1) si(x+1)", "si(2x+2)/2 - cos(x+1) si(x+1)"),
        ("K_1(x)/K_0(x)", "-ln(K_0(x))"),
        (
            "cos(x) ellipf(x,1/2)",
            "sin(x) ellipf(x,1/2) + 2 asinh(cos(x)/sqrt(3))",
        ),
        (
            "ln(x)^2/(1-x)",
            "2 polylog(3,x) - 2 ln(x) polylog(2,x) - ln(x)^2 ln(1-x)",
        ),
        // The series of DLMF 19.5.2 and 10.2.2, term by term.
        ("E(x)", "pi x hyp3f2(-1/2,1/2,1/2,1,3/2,x^2)/2"),
        ("x^(1/3) I_0(x)", "3 x^(4/3) hyp1f2(2/3,1,5/3,x^2/4)/4"),
    ];
    assert_all(&cases, &["--on=0.2..0.8"]);
}

#[test]
fn answers_are_as_short_as_a_tables() {
    for (integrand, table) in [
        ("x (3+x^2)^7", "(3+x^2)^8/16"),
        ("1/(1+cos(x))", "tan(x/2)"),
        ("csc(x)", "-atanh(cos(x))"),
        ("1/ln(x)", "li(x)"),
        ("sinh(x)/x", "shi(x)"),
        ("1/sqrt(x^2-1)", "acosh(x)"),
        ("x^x (1+ln(x))", "x^x"),
        ("(1+e^x)/(sqrt(x+e^x) (x+e^x))", "-2/sqrt(x+exp(x))"),
        ("H_{n-1}(x)/H_n(x)", "log(hermiteh(n,x))/(2*n)"),
        (
            "x^50 uppergamma(a,x)",
            "(x^51*uppergamma(a,x)-uppergamma(a+51,x))/51",
        ),
        ("sqrt((1-k^2 x^2)/(1-x^2))", "ellipeinc(asin(x),k)"),
    ] {
        assert_eq!(printed(integrand), table);
    }
}

#[test]
fn a_series_comes_with_the_remark_that_nothing_simpler_exists() {
    let result = &results(&["integrate", "K(k)", "--timeout=60"])[0];
    let mut remarks = list(&result["reading"]).iter().map(text);
    assert!(remarks.any(|it| it.starts_with("No antiderivative exists among")));
}

#[test]
fn a_function_that_dies_away_stays_beside_the_series() {
    // ∫ from 6 to 9, by mpmath's quadrature.
    for (integrand, function, expected) in [
        ("Ai(x)/sqrt(x)", "airyai", 1.53827918276e-6),
        ("sqrt(x) K_0(x)", "besselk", 0.00290149898823),
        ("x^(1/5) hyperu(1/3,1/4,x)", "hyperu", 2.19975482999),
    ] {
        let found = printed(integrand);
        assert!(found.contains(function) && found.contains("hyp"), "{found}");
        let change = value(&found, "x=9") - value(&found, "x=6");
        assert!((change / expected - 1.0).abs() < 1e-7, "{found}");
    }
}

#[test]
fn powers_whose_exponents_are_quotients_of_parameters_keep_their_whole_part() {
    let found = printed("x^(5/2) besselj(n,x^(m/2+1))");
    let at = |x: u8| value(&found, &format!("x={x}, m=0.7, n=0.2"));
    // From 1 to 2, by mpmath's quadrature.
    assert!(close(at(2) - at(1), 1.122122339149), "{found}");
}

#[test]
fn an_entire_series_has_no_condition_on_the_variable() {
    // Term by term from DLMF 7.6.1 and 11.2.2.
    let cases = [
        ("erf(2x)/x", "4x hyp2f2(1/2,1/2,3/2,3/2,-4x^2)/sqrt(pi)"),
        ("struvel(0,x)", "x^2 hyp2f3(1,1,3/2,3/2,2,x^2/4)/pi"),
    ];
    for (integrand, expected) in cases {
        let result = assert_integrates(integrand, expected, &["--timeout=60"]);
        assert!(list(&result["conditions"]).is_empty(), "{result}");
    }
}

#[test]
fn the_pendulum_keeps_the_cosine_of_its_amplitude() {
    // cos x − cos a = 2 sin² ½a (1 − sin² ½x/sin² ½a)
    let expected = "sqrt(2) ellipf(x/2,1/sin(a/2))/sin(a/2)";
    let flags = ["--at=a=6/5", "--on=0.1..1", "--timeout=60"];
    let result = assert_integrates("1/sqrt(cos(x)-cos(a))", expected, &flags);
    let mut printed = list(&result["conditions"])
        .iter()
        .chain([&result["antiderivative"]]);
    assert!(printed.all(|it| !text(it).contains("sin(a")), "{result}");
}

#[test]
fn a_logarithm_inside_an_exponential_integral_is_printed() {
    let result = &results(&[
        "integrate",
        "x expint(1,2+3ln(x))",
        "--on=1..2",
        "--timeout=60",
    ])[0];
    common::assert_sound(result);
}

/// Each true identity stands beside a false one that the same test for zero gets.
#[test]
fn the_slower_proofs_prove_only_what_is_true() {
    for (integrand, right, wrong, on) in [
        (
            "sin(x^3)",
            "x^4 hyp1f2(2/3,3/2,5/3,-x^6/4)/4",
            "x^4 hyp1f2(2/3,3/2,5/3,x^6/4)/4",
            "0.2..1",
        ),
        (
            "hyp2f2(a,b,c,d,x)",
            "x hyp3f3(1,a,b,2,c,d,x)",
            "x hyp3f3(1,a,b,3,c,d,x)",
            "0.2..1",
        ),
        (
            "e^x cos(x)/x",
            "(ei((1+sqrt(-1)) x) + ei((1-sqrt(-1)) x))/2",
            "ei((1+sqrt(-1)) x)",
            "0.2..1",
        ),
        (
            "sqrt(1+sec(x))",
            "-2 atan(sqrt(sec(x)-1))",
            "2 atan(sqrt(sec(x)-1))",
            "-1..-0.2",
        ),
    ] {
        for (antiderivative, is_true) in [(right, true), (wrong, false)] {
            let on = &format!("--on={on}");
            let output = run(&[
                "check",
                integrand,
                antiderivative,
                on,
                "--timeout=60",
                "--format=json",
            ]);
            assert_eq!(
                output.json()["results"][0]["proved"],
                is_true,
                "{antiderivative}"
            );
        }
    }
}
