//! An internal error gives the command that repeats it.

use super::User;
use crate::budget::IS_FAULTY;

/// On Airy's equation, with a fault in all further work.
fn unlucky() -> User {
    let mut user = User::new(220, 50);
    user.find("airy");
    IS_FAULTY.set(true);
    user
}

#[test]
fn in_a_sweep() {
    let mut user = unlucky();
    user.keys("{tab}{tab}").sees("This is a bug");
    user.sees(r#"fragmint sweep "y''-x*y" --var=x"#);
    user.keys("a").sees("fragmint sweep --all");
}

#[test]
fn in_reading_an_equation() {
    let command = r#"fragmint derive "u''+t*u" --var=t"#;
    unlucky().keys("a").paste("u''(t) + t u = 0").sees(command);
    IS_FAULTY.set(false);
    let mut user = unlucky();
    user.keys("={clear}").paste("u(t)").keys("{tab}{tab}");
    user.paste("u''(t) + t u = 0").sees(command);
}

#[test]
fn in_a_split() {
    let mut user = unlucky();
    user.keys("s{enter}").sees("fragmint derive");
    user.sees("with term 2 split by partial fractions");
}

#[test]
fn in_a_transformation() {
    let mut user = unlucky();
    user.keys("t{enter}").paste("1/x");
    user.sees("fragmint derive").sees("--to-p=1/x");
}
