//! The derivation of a result, step by step.

use super::identity::Ingredients;
use super::{Definite, Integral, IntegralKind, Method, Recipe};
use crate::definite;
use crate::domain::Place;
use crate::formula::{Expr, Symbol};
use crate::normal::{Form, Tower};
use crate::notation::{Statement, Syntax, print};
use crate::ode::Operator;
use crate::present::{present, present_terms, shortest};

#[derive(Clone, Debug)]
pub struct Step {
    pub caption: String,
    pub lines: Vec<Statement>,
}

fn step(caption: impl Into<String>, lines: impl IntoIterator<Item = Statement>) -> Step {
    Step {
        caption: caption.into(),
        lines: lines.into_iter().collect(),
    }
}

fn named(name: &str, primes: u8) -> Expr {
    Expr::Unknown(Symbol::new(name), primes)
}

/// "name = value", unless the function has no closed form.
fn defined(name: &str, value: &Expr) -> Option<Statement> {
    (!matches!(value, Expr::Unknown(..)))
        .then(|| Statement::Equality(named(name, 0), value.clone()))
}

impl Integral {
    pub fn steps(&self) -> Vec<Step> {
        if let Some(definite) = self.definite() {
            return self.evaluation(definite);
        }
        if let Some(derived) = self
            .instance
            .as_ref()
            .and_then(|instance| super::derive(instance).ok()?.pop())
        {
            return derived.steps();
        }
        let tower = self.tower();
        let mut steps = self.derivation(&tower).unwrap_or_default();
        let rules = self.rules(&tower);
        if !rules.is_empty() {
            steps.push(step("The derivatives, by the recurrences", rules));
        }
        let caption = if self.standing().is_proved() {
            "The result, proved by differentiating it"
        } else {
            "The result, not proved"
        };
        let result = match self.kind {
            IntegralKind::Indefinite => {
                Statement::integral(&self.integrated(), &self.antiderivative)
            }
            _ => self.statement(),
        };
        steps.push(step(caption, [result]));
        steps
    }

    fn evaluation(&self, definite: &Definite) -> Vec<Step> {
        let var = &self.setting.var;
        let pretty = |formula: &Expr| print(formula, Syntax::Pretty);
        let symbols: Vec<Symbol> = self
            .statement()
            .formulas()
            .into_iter()
            .flat_map(Expr::symbols)
            .collect();
        let primitive = Expr::Unknown(
            Symbol::fresh(&["G", "F", "H"], |it| symbols.contains(it)),
            0,
        );
        let name = pretty(&var.into());
        let mut steps: Vec<Step> = Vec::new();
        for taken in &definite.steps {
            let formula = |value: &Expr| Statement::Formula(value.clone());
            let (caption, line) = match taken {
                definite::Deduction::Antiderivative(found) => (
                    "An antiderivative".to_owned(),
                    Statement::Equality(primitive.clone(), found.clone()),
                ),
                definite::Deduction::Limit { at, value } => (
                    "Its limits".to_owned(),
                    Statement::Limit(primitive.clone(), at.clone(), value.clone()),
                ),
                definite::Deduction::Transform(value) => (
                    "From the Mellin transforms or series of the factors".to_owned(),
                    formula(value),
                ),
                definite::Deduction::Substitution(value) => (
                    "A change of variable".to_owned(),
                    Statement::Equality(var.into(), value.clone()),
                ),
                definite::Deduction::InPlaceOfVariable(old) => (format!("With this in place of {name}"), formula(old)),
                definite::Deduction::NewVariable(inner) => (format!("With this as the new {name}"), formula(inner)),
                definite::Deduction::Folded { about, integrand } => (
                    format!(
                        "With the range folded about {}, the integrand from 0 on is",
                        pretty(about)
                    ),
                    formula(integrand),
                ),
                definite::Deduction::Part(part) => ("One part of the integrand".to_owned(), formula(part)),
                definite::Deduction::ByParts(integrand) => (
                    "By Rodrigues's formula and repeated integration by parts, the integrand becomes".to_owned(),
                    formula(integrand),
                ),
                definite::Deduction::NearbyOrder(value) => (
                    "As the limit of a product of two orders that meet".to_owned(),
                    formula(value),
                ),
                definite::Deduction::Recurrence { n, ratio } => {
                    let (from, to) = (pretty(&n.into()), pretty(&(Expr::from(n) + 1)));
                    let caption = format!(
                        "The boundary terms vanish, so the integral at {to} is that at {from} times"
                    );
                    (caption, formula(ratio))
                }
                definite::Deduction::First { n, at, value } => (
                    format!("The integral at {} = {}", pretty(&n.into()), pretty(at)),
                    formula(value),
                ),
            };
            match steps.last_mut().filter(|last| last.caption == caption) {
                Some(last) => last.lines.push(line),
                None => steps.push(step(caption, [line])),
            }
        }
        let caption = match (self.standing().is_proved(), definite.is_exact) {
            (true, _) => "The result",
            (false, true) => "The result, not proved",
            (false, false) => "By quadrature",
        };
        steps.push(step(caption, [self.statement()]));
        steps
    }

    fn derivation(&self, tower: &Tower) -> Option<Vec<Step>> {
        let (Recipe::Derive(derivation), Some(source), Some(f), Some(y)) =
            (&self.recipe, &self.source, &self.f, &self.y)
        else {
            return None;
        };
        let equation = &source.equation;
        let zero = |left: Expr| Statement::Equality(left, Expr::int(0));
        let operator = Operator::of(tower, &equation.terms()).ok()?;
        let q = present(tower, &operator.q);
        let closed = |name: &str, value: &Expr| {
            if matches!(value, Expr::Unknown(..)) {
                format!(" ({name} has no closed form, and is numerical)")
            } else {
                String::new()
            }
        };
        let lagrangian = f * (named("y", 1).powi(2) - &q * named("y", 0).powi(2));
        let mut steps = vec![
            step(
                format!("The equation and its solution{}", closed("y", y)),
                [zero(equation.formula("y"))]
                    .into_iter()
                    .chain(defined("y", y)),
            ),
            step(format!("f = exp ∫p{}", closed("f", f)), defined("f", f)),
            step(
                "The Lagrangian, whose Euler–Lagrange equation this is",
                [Statement::Equality(Expr::symbol("L"), lagrangian)],
            ),
        ];
        let ingredients = Ingredients {
            source: source.clone(),
            place: Place::new(self.setting.clone()),
            f: f.clone(),
            y: y.clone(),
            h: self.h.clone(),
            numerical: self.numerical.clone(),
        };
        let Some(h) = &self.h else {
            let [integrand, _] = ingredients.sides(tower).ok()?;
            let line = Statement::integral(&present(tower, &integrand), &ingredients.right_side());
            steps.push(step(
                "The energy integral, ∫ ((f q)′ y² − f′ y′²) = f (y′² + q y²)",
                [line],
            ));
            return Some(steps);
        };
        let form = tower.read(y).and(tower.read(h)).ok()?;
        let left = operator.apply(&form);
        let solved = source.how.map_or_else(
            || "The choice of h".to_owned(),
            |how| format!("Solved by {how}"),
        );
        match &derivation.method {
            Method::Drop(dropped) => {
                let terms = equation.fragment(dropped).ok()?;
                let caption = if dropped.is_empty() {
                    "No term is switched off"
                } else {
                    "The fragment"
                };
                steps.push(step(
                    caption,
                    [zero(Expr::sum(terms.iter().map(|term| term.formula("h"))))],
                ));
            }
            Method::Forcing(_) => steps.push(step(
                "The forced equation",
                [Statement::Equality(
                    equation.formula("h"),
                    shortest(tower, &left),
                )],
            )),
            Method::Conjugate(_) => {
                let other = tower
                    .rational_ratio(&left, &form)
                    .map(|gap| present_terms(tower, &(&operator.q - Form::from(gap))));
                let conjugate = other.map(|q_terms| {
                    crate::ode::Equation {
                        q_terms,
                        ..equation.clone()
                    }
                    .formula("h")
                });
                steps.push(step(
                    "The second equation, transformed to the same p",
                    conjugate.map(zero),
                ));
            }
            Method::H(_) | Method::Energy => {}
        }
        steps.push(step(solved, defined("h", h)));
        let integrand = shortest(tower, &(tower.read(f).ok()? * &left)) * y;
        let line = Statement::integral(&integrand, &ingredients.right_side());
        steps.push(step(
            "The identity, ∫ f (h″ + p h′ + q h) y = f (h′ y − h y′)",
            [line],
        ));
        Some(steps)
    }

    /// The derivative of each special function in y and h, in the functions of the result.
    fn rules(&self, tower: &Tower) -> Vec<Statement> {
        fn calls<'a>(expr: &'a Expr, found: &mut Vec<&'a Expr>) {
            if matches!(expr, Expr::Call(function, _) if crate::functions::knowledge(*function).is_some())
                && !found.contains(&expr)
            {
                found.push(expr);
            }
            expr.children()
                .into_iter()
                .for_each(|child| calls(child, found));
        }
        let mut found = Vec::new();
        let sources = if self.y.is_some() {
            [self.y.as_ref(), self.h.as_ref()]
        } else {
            [Some(&self.antiderivative), None]
        };
        sources
            .into_iter()
            .flatten()
            .for_each(|formula| calls(formula, &mut found));
        if tower.read(&self.antiderivative).is_err() {
            return Vec::new();
        }
        let rule = |call: &Expr| {
            let slope = present(tower, &tower.read(call).ok()?.derivative());
            let primed = matches!(slope, Expr::Call(..))
                && !self
                    .antiderivative
                    .any(&|node| matches!(node, Expr::Call(_, args) if args.len() > 1));
            (!primed).then(|| Statement::Equality(call.clone().diff(&self.setting.var), slope))
        };
        found.into_iter().filter_map(rule).collect()
    }
}
