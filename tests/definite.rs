//! Definite integrals. The expected values are those of the DLMF, or of a first course.

#[allow(dead_code)]
mod common;

use common::{assert_sound, close, list, run, text, value};
use serde_json::Value;

/// A problem is written `integrand; from; to`, and then any facts.
fn ask(problem: &str, at: &str) -> (i32, Value) {
    let parts = Vec::from_iter(problem.split("; "));
    let mut args = vec![
        format!("({})", parts[0]),
        format!("--from={}", parts[1]),
        format!("--to={}", parts[2]),
    ];
    args.extend(parts[3..].iter().map(|fact| format!("--assume={fact}")));
    args.extend((!at.is_empty()).then(|| format!("--at={at}")));
    let args = Vec::from_iter(args.iter().map(String::as_str));
    let output = run(&[&["integrate", "--var=x", "--format=json"], &args[..]].concat());
    (output.code, output.json())
}

#[track_caller]
fn exact(problem: &str, at: &str) -> Value {
    let (code, reply) = ask(problem, at);
    assert_eq!(code, 0, "{problem}: {reply}");
    let result = reply["results"][0].clone();
    assert_sound(&result);
    result
}

/// Compared at values of the parameters other than those that the program chose.
#[track_caller]
fn assert_values(at: &str, cases: &[(&str, &str)]) {
    for (problem, expected) in cases {
        let result = exact(problem, "");
        let found = text(&result["value"]);
        let [left, right] = [found, expected].map(|it| value(&format!("1+({it})"), at));
        assert!(close(left, right), "{problem}: {found}, not {expected}");
        assert!(
            found.len() <= 2 * expected.len() + 4,
            "{problem}: {found} is far longer than {expected}"
        );
    }
}

#[track_caller]
fn conditions(problem: &str) -> Vec<String> {
    let result = exact(problem, "");
    let all = list(&result["conditions"]).iter();
    all.map(|it| text(it).to_owned()).collect()
}

#[test]
fn the_limits_of_an_antiderivative_are_taken_at_singular_and_infinite_ends() {
    assert_values(
        "m=0.9, n=0.35, R=2.6",
        &[
            ("x ellipk(x); 0; 1", "1"),
            ("x J0(x); 0; R", "R*besselj(1,R)"),
            ("x besselk(0,x)^2; 0; inf", "1/2"),
            ("x kei(0,x); 0; inf", "-1"),
            ("airyai(x)^2; 0; inf", "1/(3^(2/3)*gamma(1/3)^2)"),
            (
                "besselj(m,x) besselj(n,x)/x; 0; inf",
                "2*sin(pi*(m-n)/2)/(pi*(m^2-n^2))",
            ),
            ("1/sqrt(abs(x)); -1; 4", "6"),
            ("exp(-x^2); inf; -inf", "-sqrt(pi)"),
        ],
    );
}

#[test]
fn an_antiderivative_that_jumps_is_taken_in_pieces() {
    assert_values(
        "a=1",
        &[
            ("1/(2+cos(x)); 0; 2pi", "2*pi/sqrt(3)"),
            ("abs(sin(x)); 0; 2pi", "4"),
            ("sqrt(1+sin(x)); 0; 2pi", "4*sqrt(2)"),
        ],
    );
}

#[test]
fn transforms_need_no_antiderivative() {
    assert_values(
        "s=1.45, n=0.35, a=0.6, b=0.85",
        &[
            (
                "x^(s-1) besselk(n,x); 0; inf",
                "2^(s-2)*gamma((s-n)/2)*gamma((s+n)/2)",
            ),
            ("exp(-s x) J0(a x); 0; inf", "1/sqrt(a^2+s^2)"),
            ("x J0(a x)/(x^2+b^2); 0; inf", "besselk(0,a*b)"),
            (
                "besselj(n,b x) cos(a x); 0; inf; a < b",
                "cos(n*asin(a/b))/sqrt(b^2-a^2)",
            ),
            (
                "exp(-s x)/(1+x^2); 0; inf",
                "ci(s)*sin(s)+(pi/2-si(s))*cos(s)",
            ),
            (
                "exp(-s x)/sqrt(1+x^2); 0; inf",
                "pi*(struveh(0,s)-bessely(0,s))/2",
            ),
            ("x exp(-2x/a) sin(b x); 0; inf", "4*a^3*b/(a^2*b^2+4)^2"),
            ("exp(-x) log(x); 0; inf", "-eulergamma"),
            ("x^(a-1) (1-x)^(b-1); 0; 1", "gamma(a)*gamma(b)/gamma(a+b)"),
        ],
    );
}

#[test]
fn a_geometric_series_gives_zeta_and_its_kin() {
    assert_values(
        "s=2.45, m=0.6",
        &[
            ("x^3/(exp(x)-1); 0; inf", "pi^4/15"),
            ("x^(s-1)/(exp(x)+1); 0; inf", "(1-2^(1-s))*gamma(s)*zeta(s)"),
            ("x^2/(exp(x-m)+1); 0; inf", "-2*polylog(3,-exp(m))"),
            ("x/cosh(x); 0; inf", "2*catalan"),
            ("(x^m-1)/log(x); 0; 1", "log(m+1)"),
            ("atan(x)/x; 0; 1", "catalan"),
        ],
    );
}

#[test]
fn changes_of_variable_and_symmetry_lead_to_a_transform() {
    assert_values(
        "a=0.6, n=0.35",
        &[
            ("exp(-a cosh(x)) cosh(n x); 0; inf", "besselk(n,a)"),
            ("cos(a x)/cosh(x); 0; inf", "pi/(2*cosh(pi*a/2))"),
            ("exp(a sin(x)); 0; 2pi", "2*pi*besseli(0,a)"),
            ("besselj(2n,2a cos(x)); 0; pi/2", "pi*besselj(n,a)^2/2"),
            ("cos(x)/(x^2+2x+2); -inf; inf", "pi*cos(1)*exp(-1)"),
            (
                "cos(x)/((x^2+1)(x^2+4)); -inf; inf",
                "pi*(2*exp(-1)-exp(-2))/6",
            ),
            ("log(1/x)^a; 0; 1", "gamma(a+1)"),
            ("x log(sin(x)); 0; pi", "-pi^2*log(2)/2"),
            ("exp(i a x)/(1+x^2); -inf; inf", "pi*exp(-a)"),
        ],
    );
}

#[test]
fn two_bessel_functions_of_one_argument_leave_room_for_a_third_factor() {
    assert_values(
        "a=0.6, b=0.85, n=0.35, s=0.7",
        &[
            (
                "x besselj(n,a x)^2/(x^2+b^2); 0; inf",
                "besseli(n,a*b)*besselk(n,a*b)",
            ),
            (
                "x exp(-b x^2) J0(a x)^2; 0; inf",
                "exp(-a^2/(2*b))*besseli(0,a^2/(2*b))/(2*b)",
            ),
            (
                "x^(s-1) besseli(n,x) besselk(n,x); 0; inf",
                "gamma(s/2)*gamma(n+s/2)*gamma((1-s)/2)/(4*sqrt(pi)*gamma(n-s/2+1))",
            ),
            (
                "x^(s-1) besselk(0,x)^2; 0; inf",
                "2^(s-3)*gamma(s/2)^4/gamma(s)",
            ),
        ],
    );
}

#[test]
fn a_square_is_the_limit_of_two_orders() {
    let case = ("legendreq(n,x)^2; 1; inf", "polygamma(1,n+1)/(2*n+1)");
    assert_values("n=0.35", &[case]);
}

#[test]
fn a_whole_degree_gives_norms_and_matrix_elements() {
    assert_values(
        "n=5, m=2, l=1, a=0.6",
        &[
            ("legendrep(n,x)^2; -1; 1; n whole", "2/(2*n+1)"),
            (
                "exp(-x^2) hermiteh(n,x)^2; -inf; inf; n whole",
                "sqrt(pi)*2^n*gamma(n+1)",
            ),
            (
                "x^(a+1) exp(-x) laguerrel(n,a,x)^2; 0; inf; n whole",
                "(2*n+a+1)*gamma(n+a+1)/gamma(n+1)",
            ),
            (
                "legendrep(n,m,cos(x))^2 sin(x); 0; pi; m whole; n whole",
                "2*gamma(n+m+1)/((2*n+1)*gamma(n-m+1))",
            ),
            (
                "x^(2l+2) exp(-2x/n) laguerrel(n-l-1,2l+1,2x/n)^2; 0; inf; n whole; l whole; l<n",
                "(n/2)^(2*l+3)*2*n*gamma(n+l+1)/gamma(n-l)",
            ),
            (
                "legendrep(m,x) legendrep(n,x); -1; 1; m whole; n whole",
                "0",
            ),
        ],
    );
}

#[test]
fn a_polynomial_or_a_harmonic_of_whole_degree_meets_an_exponential_or_a_power() {
    assert_values(
        "n=5, z=1.7",
        &[
            ("cos(n x - z sin(x)); 0; pi; n whole", "pi*besselj(n,z)"),
            (
                "exp(i (z sin(x) - n x)); -pi; pi; n whole",
                "2*pi*besselj(n,z)",
            ),
            ("exp(z cos(x)) cos(n x); 0; pi; n whole", "pi*besseli(n,z)"),
            (
                "cos(n x) exp(z sin(x)); 0; 2pi; n whole",
                "2*pi*cos(pi*n/2)*besseli(n,z)",
            ),
            (
                "cos(n x)/(1-2z cos(x)+z^2); 0; pi; n whole; z > 1",
                "pi/(z^n*(z^2-1))",
            ),
            (
                "sin(n x) sin(x)/(1-2z cos(x)+z^2); 0; pi; n whole; z > 1",
                "pi/(2*z^(n+1))",
            ),
            (
                "cos(n x) log(1-2z cos(x)+z^2); 0; pi; n whole; z > 1",
                "-pi/(n*z^n)",
            ),
            (
                "legendrep(n,x)/(z-x); -1; 1; n whole; z > 1",
                "2*legendreq(n,z)",
            ),
            (
                "legendrep(n,x) exp(z x); -1; 1; n whole",
                "sqrt(2*pi/z)*besseli(n+1/2,z)",
            ),
        ],
    );
    assert_eq!(
        conditions("exp(i n x); 0; 2pi; n whole"),
        ["n = 0, 1, 2, ...", "n != 0"]
    );
}

#[test]
fn an_inner_function_becomes_the_variable() {
    let pendulum = "1/sqrt(cos(x)-cos(a)); 0; a";
    assert_values(
        "a=0.6, m=1.45",
        &[
            ("x^2 exp(-a sqrt(x^2+m^2)); 0; inf", "m^2*besselk(2,a*m)/a"),
            (pendulum, "sqrt(2)*ellipk(sin(a/2))"),
        ],
    );
    assert_eq!(conditions(pendulum), ["0 < a < pi"]);
}

#[test]
fn a_value_is_in_the_functions_of_a_table() {
    assert_values(
        "a=0.6, z=1.45",
        &[
            ("1/sqrt(x^2+z^2); -a; a", "2*asinh(a/z)"),
            (
                "sin(x) cos(x) exp(a cos(x)); 0; pi",
                "2*(cosh(a)/a-sinh(a)/a^2)",
            ),
            ("sin(a x)/(exp(x)-1); 0; inf", "pi*coth(pi*a)/2-1/(2*a)"),
            ("1/((x^2-z^2)^2+a^2 x^2); 0; inf", "pi/(2*a*z^2)"),
            ("exp(z cos(x)) cos(2x); 0; pi", "pi*besseli(2,z)"),
            ("log(1-2a cos(x)+a^2); 0; pi; 0 < a < 1", "0"),
            ("x^2 cos(a x)/(x^2+1)^2; 0; inf", "pi*(1-a)*exp(-a)/4"),
            ("exp(i a x)/(x-i)^2; -inf; inf", "-2*pi*a*exp(-a)"),
            ("cos(a x)/(x^4+4); 0; inf", "pi*exp(-a)*(cos(a)+sin(a))/8"),
            ("sinh(a x)/sinh(pi x); 0; inf", "tan(a/2)/2"),
            ("x^2 tanh(a x); -z; z", "0"),
            ("x^(a-1) exp(-x) log(x); 0; inf", "gamma(a)*digamma(a)"),
            ("x/tan(x); 0; pi/2", "pi*log(2)/2"),
            ("x/sin(x); 0; pi/2", "2*catalan"),
        ],
    );
    let damped = exact("exp(-a x) cos(z x); 0; T", "");
    assert_eq!(text(&damped["value"]).matches("exp").count(), 1, "{damped}");
}

#[test]
fn a_bound_goes_only_if_the_value_is_the_same_beyond_it() {
    assert_eq!(conditions("1/(x^2+z^2)^(3/2); -L; L"), ["z != 0"]);
    assert_eq!(conditions("1/(a+b cos(x)); 0; pi"), ["a > abs(b)"]);
    assert_eq!(conditions("log(x^2+a^2); -L; L"), ["a != 0"]);
    assert!(conditions("exp(z cos(x)); 0; pi").is_empty());
    // It is 0 for a > 0, and 2π exp(a) for a < 0.
    assert_eq!(
        conditions("(cos(a x) - x sin(a x))/(1+x^2); -inf; inf"),
        ["a > 0"]
    );
}

#[test]
fn a_zero_of_a_bessel_function_shortens_the_norm_of_its_mode() {
    let result = exact("x besselj(n,a x)^2; 0; 1; besselj(n,a) = 0", "");
    assert_eq!(result["value"], "besselj(n+1,a)^2/2");
}

#[test]
fn two_modes_are_orthogonal_only_if_their_zeros_differ() {
    let problem = "x J0(a x) J0(b x); 0; 1; J0(a) = 0; J0(b) = 0";
    assert_eq!(exact(problem, "")["value"], "0");
    assert!(conditions(problem).contains(&"a != b".to_owned()));
}

#[test]
fn a_zero_of_ai_is_no_point_where_ai_is_small() {
    let result = exact("airyai(x+a)^2; 0; inf; airyai(a) = 0", "");
    assert_eq!(result["value"], "airyaiprime(a)^2");
}

#[test]
fn a_divisor_keeps_its_condition_and_an_idle_sign_has_none() {
    assert_eq!(conditions("pcfd(m,x) pcfd(n,x); 0; inf"), ["m != n"]);
    assert_eq!(conditions("exp(-s x) J0(a x); 0; inf"), ["s > 0"]);
    assert_eq!(conditions("sin(a x)/x; 0; inf"), ["a > 0"]);
}

#[test]
fn the_conditions_are_those_of_convergence() {
    assert_eq!(conditions("x^(a-1)/(1+x); 0; inf"), ["0 < a < 1"]);
    assert_eq!(conditions("besselj(n,x)^2/x; 0; inf"), ["n > 0"]);
    let orthogonal = conditions("legendrep(m,x) legendrep(n,x); -1; 1; m whole; n whole");
    assert!(orthogonal.contains(&"m != n".to_owned()), "{orthogonal:?}");
}

#[test]
fn a_degree_at_which_the_norm_differs_is_excluded_or_answered_apart() {
    let problem = "chebyshevt(n,x)^2/sqrt(1-x^2); -1; 1; n whole";
    assert_eq!(exact(problem, "n=0")["value"], "pi");
    assert_eq!(exact(problem, "n=3")["value"], "pi/2");
    assert_ne!(conditions(problem), ["n = 0, 1, 2, ..."]);
}

#[test]
fn a_divergence_is_named_and_gets_no_number() {
    for (problem, at, words) in [
        ("1/x^2; -1; 1", "", "at x = 0, inside the range"),
        ("1/x; 1; inf", "", "at ∞"),
        ("1/(1+sin(x)); 0; 2pi", "", "at x = 3π/2"),
        ("ellipk(x)/(1-x); 0; 1", "", "at its end x = 1"),
        ("sqrt(x) J0(x); 0; inf", "", "oscillates"),
        ("J1(x)/J0(x)^2; 1; 3", "", "near x = 2.40482"),
        ("x^a exp(-x); 0; inf", "a=-2", "it needs a > −1"),
    ] {
        let (code, reply) = ask(problem, at);
        assert_eq!((code, &reply["diverges"]), (1, &true.into()), "{problem}");
        assert!(text(&reply["why"]).contains(words), "{reply}");
        assert!(list(&reply["results"]).is_empty(), "{reply}");
    }
}
