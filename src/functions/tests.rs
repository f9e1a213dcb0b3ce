//! Every fact of every function against its numerical values, which share no code with the facts.

use num_complex::Complex64;

use super::family::{Family, Knowledge, Partner, Test};
use super::*;
use crate::formula::{Expr, Function, Samples, Symbol};

/// In hundredths. No two differ by a whole number.
const GENERAL: [i64; 13] = [173, 41, 229, 67, 319, 137, 283, 89, 353, 107, 257, 151, 197];
/// Twice the parameters at which functions degenerate.
const SPECIAL: [i64; 5] = [-4, -3, 0, 1, 4];
const POINTS: [f64; 4] = [0.43, -0.6, 1.7, -2.3];

/// A function with numbers for its parameters, at a point.
#[derive(Clone)]
struct Case {
    function: Function,
    parameters: Vec<Expr>,
    at: f64,
}

fn z() -> Expr {
    Expr::symbol("z")
}

fn prime(expr: Expr) -> Expr {
    expr.diff(&Symbol::new("z"))
}

fn call(function: Function, parameters: &[Expr], argument: Expr) -> Expr {
    Expr::Call(function, [parameters, &[argument]].concat())
}

fn value(expr: &Expr, at: f64) -> Option<Complex64> {
    approximate(expr, &|_| Some(at))
}

fn integer(expr: &Expr) -> Option<i64> {
    let value = approximate(expr, &|_| None)?;
    ((value - value.re.round()).norm() < 1e-12).then_some(value.re.round() as i64)
}

fn has_pole(formulas: &[Expr]) -> bool {
    formulas.iter().filter_map(integer).any(|n| n <= 0)
}

/// General parameters, and each in turn at the special values.
fn cases(function: Function) -> Vec<Case> {
    let general: Vec<Expr> = (GENERAL.iter().take(function.arity() - 1))
        .map(|n| Expr::ratio(*n, 100))
        .collect();
    let mut all = vec![general.clone()];
    for (position, halves) in
        (0..general.len().min(3)).flat_map(|at| SPECIAL.map(|halves| (at, halves)))
    {
        let mut parameters = general.clone();
        parameters[position] = Expr::ratio(halves, 2);
        all.push(parameters);
    }
    if general.len() == 2 {
        all.extend(
            [[0, 0], [1, 2], [2, 1], [-2, 1], [1, -2], [-1, 0]]
                .map(|pair| pair.map(Expr::int).to_vec()),
        );
    }
    let at = |parameters: &Vec<Expr>, at: f64| Case {
        function,
        parameters: parameters.clone(),
        at,
    };
    let mut cases: Vec<Case> = all
        .iter()
        .map(|parameters| at(parameters, POINTS[0]))
        .collect();
    cases.extend(POINTS[1..].iter().map(|&point| at(&general, point)));
    cases.extend(
        all.iter()
            .rev()
            .take(6)
            .zip(POINTS[1..].iter().cycle())
            .map(|(parameters, &point)| at(parameters, point)),
    );
    cases
}

impl Case {
    fn own(&self) -> Expr {
        call(self.function, &self.parameters, z())
    }

    fn args(&self) -> Vec<Expr> {
        [&self.parameters[..], &[z()]].concat()
    }

    fn is_general(&self) -> bool {
        self.parameters
            .iter()
            .zip(GENERAL)
            .all(|(p, n)| *p == Expr::ratio(n, 100))
    }

    /// At special parameters a formula may have no value, and then it claims nothing.
    #[track_caller]
    fn assert_same(&self, fact: &str, a: &Expr, b: &Expr) {
        let meets_pole = |node: &Expr| match node {
            Expr::Call(f, args) if !args.is_empty() => {
                has_pole(&poles(*f, &args[..args.len() - 1], &integer))
            }
            _ => false,
        };
        let at = self.at;
        match (value(a, at), value(b, at)) {
            _ if [a, b]
                .iter()
                .any(|side| expand_derivatives(side).any(&meets_pole)) => {}
            (Some(u), Some(v)) => assert!(
                (u - v).norm() <= 1e-6 * (1.0 + u.norm()),
                "{fact}: {a} = {u}, but {b} = {v} at {at}"
            ),
            _ => assert!(!self.is_general(), "{fact}: no value of {a} or {b} at {at}"),
        }
    }

    /// A formula in these parameter names, with `f` for its F.
    fn filled(&self, names: &[Symbol], formula: &Expr, f: &Expr) -> Expr {
        let mut values: Samples = names.iter().cloned().zip(self.parameters.clone()).collect();
        values.extend([
            (Symbol::new("D"), prime(f.clone())),
            (Symbol::new("F"), f.clone()),
        ]);
        formula.substitute(&values)
    }

    fn check_derivative(&self) {
        let step = Expr::ratio(1, 1 << 20);
        let at = |by: &Expr| call(self.function, &self.parameters, z() + by);
        let quotient = (at(&step) - at(&-&step)) / (2 * step);
        self.assert_same("derivative", &prime(self.own()), &quotient);
    }

    fn check_short_formulas(&self) {
        let (function, own) = (self.function, &self.own());
        if let Some(formula) = rewritten(function, &z()) {
            self.assert_same("rewritten", own, &formula);
        }
        let is_positive = &|expr: &Expr| value(expr, self.at).is_some_and(|value| value.re > 0.0);
        if let Some(formula) = ascending(function, &self.args(), is_positive) {
            self.assert_same("ascending", own, &formula);
        }
        if let Some(Definition { offset, parts }) = definition(function, &z()) {
            assert!(
                parts
                    .iter()
                    .all(|(_, basic, _)| slope(*basic, &z()).is_some())
            );
            let parts = parts
                .into_iter()
                .map(|(weight, basic, argument)| weight * basic.of([argument]));
            self.assert_same("definition", own, &(Expr::sum(parts) + offset));
        }
        let probe = Probe {
            integer: &integer,
            is_positive,
        };
        match rule(function, &self.args(), &probe) {
            Some(Rule::Equals(formula)) => self.assert_same("rule", own, &formula),
            Some(Rule::Slope { rate, rest }) => {
                self.assert_same("rule", &prime(own.clone()), &(rate * own + rest))
            }
            Some(Rule::Free) | None => {}
        }
        for halves in [-6, -2, 0, 1, 2, 4, 5]
            .into_iter()
            .filter(|_| self.at == POINTS[0])
        {
            let args = [&self.parameters[..], &[Expr::ratio(halves, 2)]].concat();
            let is_positive = &|_: &Expr| halves > 0;
            let probe = Probe {
                integer: &integer,
                is_positive,
            };
            let call = Expr::Call(function, args.clone());
            if let Some(Rule::Equals(formula)) = rule(function, &args, &probe)
                && value(&call, 0.0).is_some()
                && value(&formula, 0.0).is_some()
            {
                self.assert_same("special value", &call, &formula);
            }
        }
        if let Some(n) = parity(function, &self.parameters)
            .as_ref()
            .and_then(integer)
        {
            let reflected = call(function, &self.parameters, -z());
            self.assert_same("parity", &reflected, &(Expr::int(-1).powi(n) * own));
        }
    }

    /// It has a value off its poles, is the limit of its neighbours there, and is zero only where
    /// it says that it may be.
    fn check_poles(&self) {
        let own = self.own();
        let here =
            value(&own, self.at).unwrap_or_else(|| panic!("{own} has no value at {}", self.at));
        let may_vanish = has_pole(&vanishing(self.function, &self.parameters, &integer));
        assert!(here != Complex64::ZERO || may_vanish, "{own} vanishes");
        // The degree of a polynomial stays whole.
        for position in (0..self.parameters.len()).filter(|_| !self.is_general()) {
            let mut near = self.parameters.clone();
            near[position] = &near[position] + Expr::ratio(1, 1 << 40);
            let is_exception =
                position == 0 && has_pole(&poles(self.function, &self.parameters, &|_| None));
            if !is_exception && self.function != Function::Polygamma {
                self.assert_same("continuity", &own, &call(self.function, &near, z()));
            }
        }
    }

    /// Off its singular points it is analytic: its neighbours give its value.
    fn check_singular_points(&self) {
        if self.at != POINTS[0] || self.function == Function::Abs {
            return;
        }
        let guards = singular_points(self.function, &self.args(), &integer);
        for centre in [-1, 0, 1] {
            let vanishes =
                |guard: &Expr| value(guard, centre as f64).is_none_or(|value| value.norm() < 1e-9);
            if guards.iter().any(vanishes) {
                continue;
            }
            let step = |by: i64| {
                call(
                    self.function,
                    &self.parameters,
                    Expr::ratio(by, 1 << 12) + centre,
                )
            };
            // The fourth difference of an analytic function is of the size of the step's fourth power.
            let inner = 4 * (step(1) + step(-1)) - step(2) - step(-2);
            self.assert_same("analytic", &step(0), &(inner / 6));
        }
    }

    fn check_family(&self, family: &Family) {
        let own = &self.own();
        let filled = |formula: &Expr| self.filled(&family.parameters, formula, own);
        let all = |formulas: &[Expr]| formulas.iter().map(filled).collect::<Vec<_>>();
        let at = |parameters: &[Expr]| call(self.function, parameters, z());
        let has_sign = |test: &Test| match test {
            Test::Positive(u) => value(&filled(u), self.at).is_some_and(|u| u.re > 0.0),
            _ => true,
        };
        let law = &family.law;
        let left = prime(prime(own.clone())) + filled(&law.p) * prime(own.clone());
        self.assert_same(
            "equation",
            &left,
            &(filled(&law.forcing) - filled(&law.q) * own),
        );
        for step in &family.recurrences {
            let moved = self.parameters.iter().zip(&step.halves);
            let moved: Vec<Expr> = moved
                .map(|(value, by)| value + Expr::ratio(*by, 2))
                .collect();
            self.assert_same("recurrence", &at(&moved), &filled(&step.value));
        }
        for symmetry in &family.symmetries {
            self.assert_same("symmetry", &at(&all(symmetry)), own);
        }
        for origin in family
            .origins
            .iter()
            .filter(|origin| origin.when.iter().all(has_sign))
        {
            self.assert_same(
                "special case",
                &at(&all(&origin.at)),
                &filled(&origin.value),
            );
        }
        for case in &family.first_order {
            if matches!(&case.when, Test::Zero(gap) if filled(gap).is_zero()) {
                self.assert_same("first order", &prime(own.clone()), &filled(&case.slope));
            }
        }
        for partner in family
            .partners
            .iter()
            .filter(|partner| partner.when.iter().all(has_sign))
        {
            let Partner {
                rate, wronskian, ..
            } = partner;
            let g = call(
                partner.function,
                &all(&partner.parameters),
                partner.argument.clone(),
            );
            let left = own * prime(g.clone()) - prime(own.clone()) * &g + filled(rate) * own * g;
            // Powers of z and of 1 − z leave their principal branches together only on 0 < z < 1.
            if self.at == POINTS[0] || partner.argument == z() {
                self.assert_same("Wronskian", &left, &filled(wronskian));
            }
        }
    }

    fn check(&self) {
        if has_pole(&poles(self.function, &self.parameters, &integer)) {
            return;
        }
        self.check_poles();
        self.check_derivative();
        self.check_short_formulas();
        self.check_singular_points();
        match knowledge(self.function) {
            Some(Knowledge::Family(family)) => self.check_family(family),
            Some(Knowledge::Companion(Companion {
                parameters,
                of,
                at,
                value,
            })) => {
                let at: Vec<Expr> = at
                    .iter()
                    .map(|formula| self.filled(parameters, formula, &z()))
                    .collect();
                let formula = self.filled(parameters, value, &call(*of, &at, z()));
                self.assert_same("companion", &self.own(), &formula);
            }
            None => {}
        }
    }
}

#[test]
fn every_fact_agrees_with_the_values() {
    let listed = descriptions().map(|description| description.function);
    let mut failed = Vec::new();
    for function in listed
        .chain([Function::Hyp2F2, Function::Hyp3F2])
        .filter(|f| f.arity() > 0)
    {
        let mut cases = cases(function);
        // These need parameters of their own.
        match function {
            Function::Polygamma => cases.retain(|case| integer(&case.parameters[0]).is_some()),
            Function::Hyp1F1
            | Function::Hyp2F1
            | Function::Hyp1F2
            | Function::Hyp2F2
            | Function::Hyp3F2 => {
                let (mut case, Font::Series(upper, _)) = (cases[0].clone(), function.look().font)
                else {
                    continue;
                };
                for (position, gap) in
                    (0..upper).flat_map(|position| [(position, 0), (position, 1)])
                {
                    case.parameters[upper] = &case.parameters[position] + gap;
                    cases.push(case.clone());
                }
            }
            _ => {}
        }
        let fails = |case: &&Case| std::panic::catch_unwind(|| case.check()).is_err();
        failed.extend(
            cases
                .iter()
                .filter(fails)
                .take(3)
                .map(|case| case.own().to_string()),
        );
    }
    assert!(failed.is_empty(), "{failed:?}");
}

#[test]
fn a_family_with_parameters_has_recurrences() {
    for &function in Function::ALL {
        if let Some(family) = family(function) {
            assert_eq!(family.parameters.len() + 1, function.arity());
            assert_eq!(family.recurrences.is_empty(), family.parameters.is_empty());
        }
    }
}
