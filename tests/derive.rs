//! From an equation and a choice of h to an integral. Expected forms are the paper's.

pub mod common;

use common::{ask, assert_multiple, assert_sound, close, list, results, run, text, value};
use serde_json::Value;

fn ids() -> Vec<String> {
    let listed = ask(&["list"]);
    list(&listed["equations"])
        .iter()
        .map(|equation| text(&equation["id"]).to_owned())
        .collect()
}

/// The result whose integrand and antiderivative are the same multiple of these.
#[track_caller]
fn assert_gives(args: &[&str], integrand: &str, antiderivative: &str) {
    let found = results(&[&["derive"], args].concat());
    found.iter().for_each(assert_sound);
    let result = found
        .iter()
        .find(|result| common::ratio(result, "integrand", integrand).is_some());
    let result = result.unwrap_or_else(|| panic!("{args:?} does not give {integrand}: {found:?}"));
    let factor = assert_multiple(result, "integrand", integrand);
    assert!(close(
        assert_multiple(result, "antiderivative", antiderivative),
        factor
    ));
}

#[test]
fn fragments_give_the_papers_integrals() {
    assert_gives(
        &["elliptic-k", "--drop=3,4"],
        "k (2 + ln(k)) K(k)",
        "ln(k) E(k) - (1-k^2) (1 + ln(k)) K(k)",
    );
    assert_gives(
        &["elliptic-k", "--drop=1,3"],
        "k K(k)/(1-k^2)^(3/2)",
        "(K(k) - E(k))/sqrt(1-k^2)",
    );
    assert_gives(
        &["bessel", "--drop=3"],
        "x^(1-n) J_n(x)",
        "-x^(1-n) J_{n-1}(x)",
    );
    assert_gives(
        &["elliptic-e-split", "--drop=4"],
        "k^3 J_0(k) E(k)/(1-k^2)",
        "J_0(k) (K(k) - E(k)) - k J_1(k) E(k)",
    );
    assert_gives(
        &["hypergeometric", "--drop=1,4"],
        "x^(c-1) (1-x)^(a+b-c) hyp2f1(a,b,c,x)",
        "x^c (1-x)^(a+b-c+1) hyp2f1(a+1,b+1,c+1,x)/c",
    );
}

#[test]
fn every_toggle_state_gives_a_proved_integral_or_says_why_not() {
    for equation in list(&ask(&["list"])["equations"]) {
        let (id, count) = (text(&equation["id"]), list(&equation["terms"]).len());
        for bits in 1..1usize << count {
            let dropped: Vec<String> = (1..=count)
                .filter(|term| bits >> (term - 1) & 1 == 1)
                .map(|term| term.to_string())
                .collect();
            let output = run(&[
                "derive",
                id,
                &format!("--drop={}", dropped.join(",")),
                "--format=json",
            ]);
            match output.code {
                0 => list(&output.json()["results"])
                    .iter()
                    .for_each(assert_sound),
                code => assert!(
                    code == 1 && output.stderr.contains("switch on term 1"),
                    "{id} {dropped:?}: {}",
                    output.stderr
                ),
            }
        }
    }
}

#[test]
fn a_singular_h_picks_a_piece_of_the_interval_and_says_which() {
    let [result] = &results(&["derive", "elliptic-k", "--drop=1"])[..] else {
        panic!("one h")
    };
    assert!(result["on"][0].as_f64().unwrap() > 1.0 / 3f64.sqrt());
    assert_multiple(result, "h", "(3k^2-1)^(-1/6)");
    let [other] = &results(&["derive", "elliptic-k", "--drop=1", "--on=0.1..0.5"])[..] else {
        panic!("one h")
    };
    assert_multiple(other, "h", "(1-3k^2)^(-1/6)");
    assert_sound(other);
}

#[test]
fn a_fragment_of_heuns_class_has_a_numerical_h() {
    let found = results(&["derive", "elliptic-k-split", "--drop=4,3,2"]);
    assert_eq!(found.len(), 2);
    for result in &found {
        assert_eq!(result["closed_form"], false);
        assert_sound(result);
    }
}

#[test]
fn an_excluded_sample_value_gets_its_own_result() {
    let general = &results(&["derive", "bessel", "--h=x^n cos(x)"])[0];
    assert!(list(&general["conditions"]).contains(&Value::from("n != -1/2")));
    let special = &results(&["derive", "bessel", "--drop=4", "--at=n=0"])[0];
    assert!(list(&special["conditions"]).contains(&Value::from("n = 0")));
    assert_sound(special);
}

#[test]
fn wronskians_have_their_standard_values() {
    // DLMF 10.5.2, 9.2.7, 14.2.4, 10.28.2 and 19.7.1
    for (id, constant) in [
        ("bessel", "2/pi"),
        ("airy", "1/pi"),
        ("legendre", "1"),
        ("bessel-modified", "-1"),
        ("elliptic-k", "-pi/2"),
    ] {
        let [result] = &results(&["derive", id])[..] else {
            panic!("one Wronskian for {id}")
        };
        assert_sound(result);
        assert!(
            close(
                value(text(&result["antiderivative"]), "x=1"),
                value(constant, "x=1")
            ),
            "{result}"
        );
    }
}

#[test]
fn forcing_gives_the_integrand_that_was_asked_for() {
    assert_gives(
        &["legendre", "--forcing=1"],
        "P_nu(x)",
        "(P_{nu+1}(x) - x P_nu(x))/nu",
    );
    assert_gives(
        &["airy", "--forcing=x^4"],
        "x^4 Ai(x)",
        "(x^3 + 6) Ai'(x) - 3x^2 Ai(x)",
    );
    assert_gives(
        &["airy", "--forcing=1"],
        "Ai(x)",
        "pi (Ai'(x) Gi(x) - Ai(x) Gi'(x))",
    );
    let struve =
        "sqrt(pi) 2^(n-1) gamma(n+1/2) x (struveh(n-1,x) J_n(x) - struveh(n,x) J_{n-1}(x))";
    assert_gives(&["bessel", "--forcing=x^n"], "x^n J_n(x)", struve);
    assert_eq!(run(&["derive", "elliptic-k", "--forcing=exp(k)"]).code, 3);
}

#[test]
fn the_energy_integral_of_airys_equation() {
    assert_gives(&["airy", "--energy"], "Ai(x)^2", "x Ai(x)^2 - Ai'(x)^2");
}

#[test]
fn every_pair_of_listed_equations_has_a_conjugate_integral() {
    let ids = ids();
    for (first, second) in ids
        .iter()
        .flat_map(|first| ids.iter().map(move |second| (first, second)))
    {
        let found = results(&["derive", first, &format!("--conjugate={second}")]);
        assert!(!found.is_empty());
        found.iter().for_each(assert_sound);
    }
}

#[test]
fn an_equation_paired_with_itself_gets_new_parameters() {
    let right = "x (J_m(x) J_{n+1}(x) - J_n(x) J_{m+1}(x))/(m^2-n^2) + J_m(x) J_n(x)/(m+n)";
    assert_gives(&["bessel", "--conjugate=bessel"], "J_m(x) J_n(x)/x", right);
}

#[test]
fn transformations_lead_from_the_parents_to_the_listed_forms() {
    // With h = 1 the integrand is f q y and the right side −f y′, which fix the equation.
    for (parent, target, child) in [
        (
            "legendre-associated",
            "--to-p=-2(x-mu)/(1-x^2)",
            "legendre-riccati",
        ),
        ("elliptic-k", "--to-p=1/k", "elliptic-k-bessel"),
        ("elliptic-k", "--to-p=-2k/(1-k^2)", "elliptic-k-legendre"),
        ("elliptic-e", "--to-p=1/k-2k/(1-k^2)", "elliptic-e-k"),
        ("elliptic-e", "--to-p=-2k/(1-k^2)", "elliptic-e-legendre"),
        ("elliptic-k", "--to-q=1/(4k^2)", "elliptic-k-legendre"),
    ] {
        let listed = &results(&["derive", child, "--h=1"])[0];
        assert_gives(
            &[parent, target, "--h=1"],
            text(&listed["integrand"]),
            text(&listed["antiderivative"]),
        );
    }
    let right = "((1+x)/(1-x))^(mu/2) ((nu x + mu) legendrep(nu,mu,x) - (nu+mu) legendrep(nu-1,mu,x))/(nu (nu+1))";
    let riccati = ["legendre-associated", "--to-q=nu(nu+1)/(1-x^2)", "--h=1"];
    assert_gives(&riccati, "((1+x)/(1-x))^(mu/2) legendrep(nu,mu,x)", right);
}

#[test]
fn a_typed_equation_works_without_a_closed_y_or_f() {
    for equation in [
        "y'' + (1 - 2cos(2x)) y = 0",
        "y'' + exp(x^3)/(1+x) y' + x y = 0",
    ] {
        let result = &results(&["derive", equation, "--h=x", "--on=0.1..1"])[0];
        assert_eq!(result["closed_form"], false);
        assert_sound(result);
    }
}
