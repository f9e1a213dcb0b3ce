//! The solution y_p + Σ cᵢ yᵢ that has given values.
//!
//! For y(x₀) and y′(x₀), Cramer's rule has the Wronskian as its determinant. The normal form knows
//! that of J₀ and Y₀ as functions, but not that of the numbers J₀(1), …. So the cᵢ are found and proved
//! as functions of x₀, and the point is put in last. Other values are left to `boundary`.

use super::problem::Posed;
use super::{Basis, OdeSolution, particular};
use crate::check::meets;
use crate::formula::{Condition, End, Expr, InitialValue, Samples};
use crate::functions::expand_derivatives;
use crate::local::Side;
use crate::normal::{Form, Tower};
use crate::notation::size;
use crate::present::{present, shortest};
use crate::proof::{prove_equality, prove_solution};

/// A condition is tested this close to a point that is its end, and this far out for infinity.
const NEAR: f64 = 1e-7;
const FAR: f64 = 200.0;

/// Why there is no solution to show.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Unmet {
    /// Then the general solution is all that can be asked for.
    #[error("they are too few to single out one solution")]
    TooFew,
    #[error("many solutions have them")]
    Ambiguous,
    #[error("no solution has them")]
    Contradictory,
    #[error("the solutions that were found do not reach to {0}")]
    Beyond(f64),
    #[error("no solution with them was found")]
    NotFound,
}

pub struct Fit<'a> {
    pub problem: &'a Posed,
    pub basis: &'a Basis,
    /// The particular solution, or 0.
    pub offset: Expr,
    pub tower: Tower,
}

/// The basis has these `conditions`.
pub fn solve(
    problem: &Posed,
    basis: &Basis,
    conditions: &[Condition],
    particular: Option<&OdeSolution>,
) -> Result<OdeSolution, Unmet> {
    let fit = Fit {
        problem,
        basis,
        offset: particular.map_or(Expr::int(0), |it| it.h.clone()),
        tower: Tower::new(&basis.setting),
    };
    let mut all = basis.solutions.iter().chain(particular);
    if all.any(|it| it.numerical.is_some()) {
        return fit.numerical();
    }
    let own = particular.iter().flat_map(|it| &it.conditions);
    let conditions: Vec<Condition> = conditions.iter().chain(own).cloned().collect();
    // Limits know more special values, such as Ai(0).
    let is_special_value = |node: &Expr| {
        matches!(node, Expr::Call(function, _) if function.is_special())
            && !node.depends_on(&basis.setting.var)
    };
    let by_limits = || {
        fit.near_the_points(&conditions)
            .and_then(|_| fit.by_limits())
    };
    let closed = match fit.by_wronskian(conditions.clone()) {
        Ok(found) if found.proved && !found.h.any(&is_special_value) => Ok(found),
        Ok(found) => {
            let is_better =
                |it: &OdeSolution| it.proved && (!found.proved || size(&it.h) <= size(&found.h));
            Ok(by_limits().ok().filter(is_better).unwrap_or(found))
        }
        Err(_) => by_limits(),
    };
    match closed {
        Err(why @ (Unmet::Beyond(_) | Unmet::NotFound)) => fit.numerical().map_err(|_| why),
        other => other,
    }
}

impl Fit<'_> {
    fn number(&self, formula: &Expr) -> Option<f64> {
        let value = self.tower.signs().sample_formula(formula, 0.0)?;
        (value.im == 0.0).then_some(value.re)
    }

    /// At the samples.
    pub fn place(&self, point: &End) -> Result<f64, Unmet> {
        match point {
            End::Finite(point) => self.number(point).ok_or(Unmet::NotFound),
            End::Infinity => Ok(f64::INFINITY),
            End::MinusInfinity => Ok(f64::NEG_INFINITY),
        }
    }

    /// The point, if the values are those of the unknown and its lower derivatives at one.
    fn start(&self) -> Result<&Expr, Unmet> {
        let (values, order) = (&self.problem.values, self.basis.solutions.len());
        let at = &values
            .first()
            .filter(|_| values.len() >= order)
            .ok_or(Unmet::TooFew)?
            .at;
        let has = |k: usize| {
            values
                .iter()
                .any(|it| usize::from(it.order) == k && it.at == *at)
        };
        let is_full = values.len() == order && (0..order).all(has);
        at.finite().filter(|_| is_full).ok_or(Unmet::NotFound)
    }

    fn numerical(&self) -> Result<OdeSolution, Unmet> {
        let start = self.number(self.start()?).ok_or(Unmet::NotFound)?;
        let mut initial = [0.0; 2];
        for InitialValue { order, value, .. } in &self.problem.values {
            initial[usize::from(*order)] = self.number(value).ok_or(Unmet::NotFound)?;
        }
        let (coefficients, setting) = (self.problem.coefficients(self.basis), &self.basis.setting);
        let found =
            particular::numerical(&coefficients, &self.problem.right, setting, start, initial);
        OdeSolution::numerical(found).map_err(|_| Unmet::Beyond(start))
    }

    pub fn at(&self, formula: &Expr, point: &Expr) -> Expr {
        let point = Samples::from([(self.basis.setting.var.clone(), point.clone())]);
        expand_derivatives(formula).substitute(&point)
    }

    pub fn derivative(&self, formula: &Expr, order: u8) -> Expr {
        (0..order).fold(formula.clone(), |it, _| it.diff(&self.basis.setting.var))
    }

    /// y_p + Σ cᵢ yᵢ
    pub fn combined(&self, constants: &[Expr]) -> Result<Expr, Unmet> {
        let (tower, solutions) = (&self.tower, self.basis.solutions.iter());
        let term = |(c, y): (&Expr, &OdeSolution)| {
            let tidied = present(tower, &tower.read(c).ok()?);
            Some(if size(c) < size(&tidied) {
                c * &y.h
            } else {
                tidied * &y.h
            })
        };
        let terms: Option<Vec<Expr>> = constants.iter().zip(solutions).map(term).collect();
        let sum = &self.offset + Expr::sum(terms.ok_or(Unmet::NotFound)?);
        let joined = shortest(tower, &tower.read(&sum).map_err(|_| Unmet::NotFound)?);
        Ok(if size(&joined) <= size(&sum) {
            joined
        } else {
            sum
        })
    }

    /// What the conditions say of the parameters, with each given point for x.
    fn at_the_points(&self, conditions: &[Condition]) -> Result<Vec<Condition>, Unmet> {
        self.substituted(conditions, |_, _| false)
    }

    /// The same, where a point may also be an end of the range that a condition allows.
    pub fn near_the_points(&self, conditions: &[Condition]) -> Result<Vec<Condition>, Unmet> {
        self.substituted(conditions, |condition, x| {
            let step = if self.side(x) == Side::Above {
                NEAR
            } else {
                -NEAR
            };
            meets(
                condition,
                &self.basis.setting,
                if x.is_finite() {
                    x + step
                } else {
                    FAR.copysign(x)
                },
            )
        })
    }

    fn substituted(
        &self,
        conditions: &[Condition],
        is_excused: impl Fn(&Condition, f64) -> bool,
    ) -> Result<Vec<Condition>, Unmet> {
        let mut left = Vec::new();
        for InitialValue { at, .. } in &self.problem.values {
            let x = self.place(at)?;
            for condition in conditions {
                let there = at
                    .finite()
                    .map(|at| condition.map(|side| self.at(side, at)));
                match there.filter(|it| meets(it, &self.basis.setting, x)) {
                    Some(there) => left.extend(Some(there).filter(|it| !it.symbols().is_empty())),
                    None if is_excused(condition, x) => {}
                    None => return Err(Unmet::Beyond(x)),
                }
            }
        }
        Ok(left)
    }

    /// The cᵢ with which Σ cᵢ yᵢ + y_p has the values at x.
    fn cramer(&self) -> Option<Vec<Form>> {
        let row = |given: &InitialValue| {
            let read = |y: &Expr| self.tower.read(&self.derivative(y, given.order)).ok();
            let rest = self.tower.read(&given.value).ok()? - read(&self.offset)?;
            let entries = self.basis.solutions.iter().map(|y| read(&y.h));
            entries.chain([Some(rest)]).collect::<Option<Vec<Form>>>()
        };
        let rows: Option<Vec<_>> = self.problem.values.iter().map(row).collect();
        let (above, determinant) = match &rows?.concat()[..] {
            [a, u] => (vec![u.clone()], a.clone()),
            [a, b, u, c, d, v] => (vec![u * d - v * b, a * v - c * u], a * d - b * c),
            _ => return None,
        };
        let inverse = determinant.recip()?;
        Some(above.iter().map(|it| it * &inverse).collect())
    }

    fn by_wronskian(&self, mut conditions: Vec<Condition>) -> Result<OdeSolution, Unmet> {
        let (problem, basis, start) = (self.problem, self.basis, self.start()?);
        self.at_the_points(&conditions)?;
        let printed = |it: &Form| expand_derivatives(&shortest(&self.tower, it));
        let functions = Vec::from_iter(self.cramer().ok_or(Unmet::NotFound)?.iter().map(printed));
        let constants = Vec::from_iter(functions.iter().map(|it| self.at(it, start)));
        let h = self.combined(&constants)?;

        let sum = |weights: &[Expr], order: u8| {
            let terms = weights.iter().zip(&basis.solutions);
            Expr::sum(terms.map(|(c, y)| c * self.derivative(&y.h, order)))
                + self.derivative(&self.offset, order)
        };
        let premises = problem.premises(&basis.setting);
        let meets_value =
            |it: &InitialValue| prove_equality(premises, &it.value, &sum(&functions, it.order));
        let own = prove_solution(
            premises,
            &problem.coefficients(basis),
            &problem.right,
            &h,
            &[],
        );
        let mut outcomes = Vec::from_iter(problem.values.iter().map(meets_value));
        outcomes.extend([
            prove_equality(premises, &h, &sum(&constants, 0)),
            own.clone(),
        ]);
        let proved = outcomes.iter().all(|it| it.proved);
        conditions.extend(outcomes.into_iter().flat_map(|it| it.conditions));
        Ok(stated(
            h,
            proved,
            [self.at_the_points(&conditions)?, own.conditions],
        ))
    }
}

/// With each of the conditions once.
pub fn stated(h: Expr, proved: bool, all: [Vec<Condition>; 2]) -> OdeSolution {
    let mut conditions = Vec::new();
    for condition in all.concat() {
        if !conditions.contains(&condition) {
            conditions.push(condition);
        }
    }
    OdeSolution {
        proved,
        conditions,
        ..OdeSolution::closed(h)
    }
}
