//! The command line that gives a result again, for a bug report.

use crate::domain::Given;
use crate::formula::{Expr, Interval, Samples, Setting, Symbol};
use crate::integral::{Integral, Method, Question, Recipe};
use crate::notation::{Syntax, print_condition, print_end, printable, unusual_letters};

/// The arguments as a POSIX shell would take them.
pub fn shell_line(arguments: impl IntoIterator<Item = String>) -> String {
    let words = ["fragmint".to_owned()].into_iter().chain(arguments);
    printable(&Vec::from_iter(words.map(quoted)).join(" "))
}

/// One word of a [`shell_line`].
pub fn quoted(word: String) -> String {
    let is_safe = |c: char| c.is_ascii_alphanumeric() || "-_=/.,+".contains(c);
    match !word.is_empty() && word.chars().all(is_safe) {
        true => word,
        false if word.contains(['"', '$', '`', '\\', '!']) => {
            format!("'{}'", word.replace('\'', r"'\''"))
        }
        false => format!("\"{word}\""),
    }
}

/// The sentence that asks for a report.
pub fn plea(command: &str) -> String {
    let version = env!("CARGO_PKG_VERSION");
    format!("Please report it, with the version, {version}, and this command: {command}")
}

pub fn command(integral: &Integral) -> String {
    let Setting { var, on, at } = &integral.setting;
    line(&integral.recipe, var, at, Some(*on))
}

/// For a recipe that has given no result, and so has no setting yet.
pub fn command_of(recipe: &Recipe) -> String {
    let (var, mut given) = match recipe {
        Recipe::Derive(it) => (
            &it.equation.var,
            it.given.or(&it.equation.at, it.equation.on),
        ),
        Recipe::Integrate(question)
        | Recipe::Check(question, _)
        | Recipe::Definite(question, _)
        | Recipe::Reduce(question, _) => (&question.var, question.given.clone()),
    };
    given
        .at
        .retain(|name, _| !recipe.given().set.contains_key(name));
    line(recipe, var, &given.at, given.on)
}

fn line(recipe: &Recipe, var: &Symbol, at: &Samples, on: Option<Interval>) -> String {
    let option = |name: &str, formula: &Expr| format!("--{name}={formula}");
    let asked = |name: &str, question: &Question, rest: &[String]| {
        let mut words = vec![name.to_owned(), question.integrand.to_string()];
        words.extend_from_slice(rest);
        let unnamed = question.unnamed.iter();
        words.extend(unnamed.map(|it| option("where", &it.equation.formula(it.name.name()))));
        words
    };
    let mut words = match recipe {
        Recipe::Integrate(question) => asked("integrate", question, &[]),
        Recipe::Check(question, claimed) => asked("check", question, &[claimed.to_string()]),
        Recipe::Reduce(question, name) => asked("reduce", question, &[format!("--in={name}")]),
        Recipe::Definite(question, ends) => {
            let end = |(name, end)| format!("--{name}={}", print_end(end, Syntax::Plain));
            asked(
                "integrate",
                question,
                &[("from", &ends.from), ("to", &ends.to)].map(end),
            )
        }
        Recipe::Derive(derivation) => {
            let equation = &derivation.equation;
            let method = match &derivation.method {
                Method::Drop(terms) => format!(
                    "--drop={}",
                    Vec::from_iter(terms.iter().map(usize::to_string)).join(",")
                ),
                Method::H(h) => option("h", h),
                Method::Forcing(forcing) => option("forcing", forcing),
                Method::Conjugate(other) => option("conjugate", &other.formula("y")),
                Method::Energy => "--energy".to_owned(),
            };
            let y = derivation.y.as_ref().or(equation.solutions.first());
            let words = [
                "derive".to_owned(),
                equation.formula("y").to_string(),
                method,
            ];
            words.into_iter().chain(y.map(|y| option("y", y))).collect()
        }
    };
    let Given { set, facts, .. } = recipe.given();
    let values = |option: &str, values: &Samples| {
        Vec::from_iter(
            values
                .iter()
                .map(|(name, value)| format!("--{option}={name}={value}")),
        )
    };
    words.push(format!("--var={var}"));
    words.extend([values("set", set), values("at", at)].concat());
    words.extend(
        facts
            .iter()
            .map(|it| format!("--assume={}", print_condition(it, Syntax::Plain))),
    );
    let unusual = unusual_letters(at.keys().cloned());
    words.extend(unusual.iter().map(|it| format!("--parameters={it}")));
    let on = on.filter(|_| !matches!(recipe, Recipe::Definite(..)));
    words.extend(on.map(|Interval { lo, hi }| format!("--on={lo}..{hi}")));
    shell_line(words)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Budget;

    use crate::integral::verify;
    use crate::notation::parse;

    #[test]
    fn the_command_has_the_question_and_its_setting() {
        let question = Question {
            integrand: parse("cos(a x)").unwrap(),
            var: Symbol::new("x"),
            given: Given {
                at: [(Symbol::new("a"), Expr::ratio(2, 3))].into(),
                on: Some(Interval { lo: 1.0, hi: 2.5 }),
                ..Given::default()
            },
            unnamed: None,
        };
        let budget = Budget::new(crate::limits::TIME);
        let result = verify(&question, &parse("sin(a x)").unwrap(), &budget).unwrap();
        assert_eq!(
            command(&result),
            r#"fragmint check "cos(a*x)" "sin(a*x)" --var=x --at=a=2/3 --on=1..2.5"#
        );
        assert_eq!(
            command_of(&Recipe::Integrate(question)),
            r#"fragmint integrate "cos(a*x)" --var=x --at=a=2/3 --on=1..2.5"#
        );
    }

    #[test]
    fn a_shell_expands_nothing_in_it() {
        let words = ["y' = $x", "", "y'"].map(String::from);
        assert_eq!(shell_line(words), r#"fragmint 'y'\'' = $x' "" "y'""#);
    }
}
