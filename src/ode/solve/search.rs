//! Tries the methods in turn, and keeps the first two independent solutions that are proved.

use std::ops::ControlFlow;

use num_complex::Complex64;

use super::{confluent, fuchsian, hyperexponential, oscillator, quadrature, substitution};
use crate::exact::Frac;
use crate::formula::{Expr, Function};
use crate::normal::{Form, Tower};
use crate::ode::Operator;

pub const NUMERICALLY: &str = "numerical steps, since no closed form was found";

/// Breaks once the basis is complete.
pub type Progress = ControlFlow<()>;
pub const GO_ON: Progress = ControlFlow::Continue(());

pub struct Found {
    pub solutions: Vec<Expr>,
    pub how: &'static str,
    /// The constant in their Wronskian.
    pub independence: Option<Expr>,
}

pub struct Search<'a> {
    pub tower: &'a Tower,
    pub operator: &'a Operator,
    pub invariant: Form,
    kept: Vec<Kept>,
    how: &'static str,
}

struct Kept {
    expr: Expr,
    form: Form,
    values: Vec<Complex64>,
}

/// From a heavier first solution, reduction of order gives a second in which long terms
/// cancel, so a named function is tried first.
const SHORT: usize = 14;

/// The simpler kinds of function come first.
const METHODS: [fn(&mut Search) -> Progress; 9] = [
    quadrature::without_h,
    oscillator::two_singular_points,
    confluent::bessel,
    hyperexponential::solve,
    |search| quadrature::reduction_of_order(search, ..=SHORT),
    confluent::whittaker,
    fuchsian::solve,
    substitution::solve,
    |search| quadrature::reduction_of_order(search, SHORT + 1..),
];

pub fn closed_solutions(tower: &Tower, operator: &Operator) -> Found {
    let mut search = Search {
        tower,
        operator,
        invariant: operator.invariant(),
        kept: Vec::new(),
        how: NUMERICALLY,
    };
    let _ = METHODS.iter().try_for_each(|method| method(&mut search));
    let independence = match &search.kept[..] {
        [a, b] => Some(&a.form * b.form.derivative() - a.form.derivative() * &b.form)
            .filter(|wronskian| wronskian.as_term().is_some()),
        _ => None,
    };
    Found {
        independence: independence
            .map(|wronskian| tower.present_frac(&tower.without_constant(&wronskian).1)),
        solutions: search.kept.into_iter().map(|kept| kept.expr).collect(),
        how: search.how,
    }
}

impl Search<'_> {
    pub fn first(&self) -> Option<&Form> {
        self.kept.first().map(|kept| &kept.form)
    }

    /// Keeps `h` if it is defined at the samples, independent, and a solution as printed.
    pub fn offer(&mut self, h: Option<Form>, how: &'static str) -> Progress {
        if let Some(kept) = h.and_then(|h| self.examined(&h)) {
            if self.kept.is_empty() {
                self.how = how;
            }
            self.kept.push(kept);
        }
        if self.kept.len() < 2 {
            GO_ON
        } else {
            ControlFlow::Break(())
        }
    }

    fn examined(&self, h: &Form) -> Option<Kept> {
        let tower = self.tower;
        let expr = tower.without_constant(Some(h).filter(|h| !h.is_zero())?).0;
        let values = [0.21, 0.53, 0.87].map(|t| tower.sample_expr(&expr, tower.setting().on.at(t)));
        let values: Vec<Complex64> = values.into_iter().collect::<Option<_>>()?;
        let differs = |other: &Kept| {
            let crosses = (1..values.len())
                .map(|i| (values[0] * other.values[i], values[i] * other.values[0]));
            crosses
                .into_iter()
                .any(|(a, b)| (a - b).norm() > 1e-9 * (a.norm() + b.norm()))
        };
        if !self.kept.iter().all(differs) || values.iter().all(|value| value.norm() == 0.0) {
            return None;
        }
        let form = tower.read(&expr).ok()?;
        tower
            .vanishes(&self.operator.apply(&form))
            .then_some(Kept { expr, form, values })
    }

    /// g′/g for the g with which g·w(z) solves the equation, if w″ + `p` w′ + … = 0 in z.
    pub fn gauge_rate(&self, z: &Form, p: &Form) -> Option<Form> {
        let speed = z.derivative();
        Some((p * &speed - speed.rate()? - &self.operator.p).half())
    }

    pub fn gauge(&self, z: &Form, p: &Form) -> Option<Form> {
        crate::antiderivative::exp_integral(self.tower, &self.gauge_rate(z, p)?)
    }

    /// Offers gauge · function(parameters; z).
    pub fn offer_named(
        &mut self,
        gauge: &Option<Form>,
        function: Function,
        parameters: &[&Frac],
        z: &Form,
        how: &'static str,
    ) -> Progress {
        let named = crate::normal::Named {
            function,
            parameters: parameters.iter().copied().cloned().collect(),
            argument: z.clone(),
        };
        let h = gauge
            .as_ref()
            .and_then(|gauge| Some(self.tower.special(&named, true).ok()? * gauge));
        self.offer(h, how)
    }
}
