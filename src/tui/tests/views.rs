//! Paper, Discover and Integrate.

use crossterm::event::{Event, KeyCode};

use super::User;
use crate::check::Verdict;
use crate::tui::model::View;
use crate::tui::update;

#[test]
fn tab_passes_through_the_fields_of_integrate_and_esc_never_quits() {
    let mut user = User::new(80, 24);
    user.keys("hk^2{esc}{tab}")
        .sees("The paper")
        .keys("{backtab}")
        .sees("h = ln k");
    user.keys("{backtab}{backtab}qx{tab}{tab}{tab}{tab}")
        .sees("notebook is empty");
    user.keys("{esc}{esc}{esc}");
    assert!(!user.explorer.model.quitting);
}

#[test]
fn a_paper_integral_opens_with_its_switches_set() {
    let mut user = User::new(100, 40);
    user.keys("{tab}")
        .find("(183)")
        .keys("{enter}")
        .sees("1 ○")
        .sees("2 ●");
    user.has("k (1 - k^2) (1 + 4k^2) (3k^2 - 1)^(-13/6) K(k)");
}

#[test]
fn a_misprint_fails_beside_its_correction() {
    let mut user = User::new(140, 50);
    user.keys("{tab}/misprint 240{enter}")
        .sees("Printed:")
        .sees("Corrected:");
    user.sees("printed: the sides differ")
        .sees("corrected: agrees");
}

#[test]
fn discover_finds_the_papers_integrals_and_opens_them() {
    let mut user = User::new(100, 40);
    user.keys("{tab}{tab}").sees("new ones first");
    user.keys("/paper (181){enter}").has("k (2 + ln(k)) K(k)");
    user.keys("{enter}").has("k (2 + ln(k)) K(k)");
    assert_eq!(user.explorer.model.view, View::Explore);
}

#[test]
fn discover_folds_special_cases_and_twins_and_shows_what_is_new_first() {
    let mut user = User::new(120, 130);
    user.find("Bessel").keys("{tab}{tab}").sees("▸new");
    // The first of these is the second at a = 1, and the third is its twin.
    let [case, general, twin] = ["(2x² + x − n²) eˣ", "eᵃˣ Jₙ(x)/x dx", "(2x² − x − n²) e⁻ˣ"];
    user.sees(general).misses(case).misses(twin);
    user.keys("{right}")
        .sees(case)
        .sees(twin)
        .keys("j{left}")
        .misses(twin);
    user.find("case x*besselj(0,x) (122)")
        .sees("a case of (122) in the paper");
}

#[test]
fn esc_cancels_a_sweep() {
    let mut user = User::new(100, 40);
    user.keys("{tab}");
    update::input(&mut user.explorer.model, Event::Key(KeyCode::Tab.into()));
    user.explorer.draw();
    user.sees("Esc cancel")
        .sees("░")
        .keys("{esc}")
        .sees("cancelled");
}

#[test]
fn an_integrand_is_integrated_as_it_is_typed() {
    let mut user = User::new(100, 40);
    user.keys("{backtab}{backtab}x J0(x)")
        .has("x J0(x)")
        .sees("x J₁(x)");
    user.keys("+(").sees("^").has("x J0(x)");
    user.keys("{clear}")
        .paste("k K(k)")
        .keys("{enter}{enter}")
        .has("k K(k)");
    assert_eq!(user.explorer.model.view, View::Explore);
}

#[test]
fn without_an_antiderivative_there_is_still_a_value() {
    let mut user = User::new(100, 40);
    user.keys("{backtab}{backtab}")
        .paste("x^x")
        .keys("{enter}i{clear}1..2{enter}");
    // By mpmath.
    user.sees("No antiderivative")
        .sees("from 1 to 2 = 2.0504462");
    user.keys("i{clear}-1..2{enter}").sees("was cut to");
}

#[test]
fn an_identity_is_judged_and_a_false_one_is_not_kept() {
    let mut user = User::new(100, 40);
    user.keys("=")
        .paste("J1(x)")
        .keys("{tab}")
        .paste("-J0(x)")
        .has("J1(x)");
    user.keys("{clear}")
        .paste("J0(x)")
        .sees("false")
        .sees("the sides differ")
        .misses("BUG");
    user.keys("{enter}K").sees("fails its check");
}

#[test]
fn a_derived_result_that_fails_its_check_is_called_a_bug() {
    let mut user = User::new(80, 24);
    let outcome = user.explorer.model.explore.outcome.as_mut().unwrap();
    outcome
        .derived
        .as_mut()
        .unwrap()
        .shown
        .integral
        .check
        .verdict = Verdict::Fails;
    user.explorer.draw();
    user.sees("BUG").sees("report").misses("proved");
}

#[test]
fn an_integrand_may_have_any_solution_of_an_equation() {
    let mut user = User::new(120, 40);
    user.keys("{backtab}{backtab}").paste("∫ t u(t)^2 dt");
    user.keys("{tab}{tab}").paste("u'' = t u").keys("{enter}");
    let found = user.sees("proved").result().antiderivative.clone();
    assert!(found.has_unknown());
    user.keys("K{enter}{tab}{enter}").sees("u''-t*u --var=t");
    assert_eq!(user.result().antiderivative, found);
}
