//! Values at any points, as limits: y(0) = 1 for Bessel's equation, or y(∞) = 0.
//!
//! Each term of y_p + Σ cᵢ yᵢ that does not tend to 0 at a point gives one linear equation for the cᵢ.
//! So one value can be enough: J₀ + c Y₀ has a logarithm unless c = 0. The formula that comes out is
//! expanded afresh, and that is the proof of its values.

use super::OdeSolution;
use super::initial::{Fit, Unmet, stated};
use crate::definite::tidy;
use crate::exact::Frac;
use crate::formula::{Condition, End, Expr, InitialValue};
use crate::local::{Approach, Constants, Parameters, Principal, Side};
use crate::notation::size;
use crate::proof::{self, Premises, prove_solution};

/// Equations Σ aᵢ cᵢ + b = 0, each as [a₁, …, b].
struct LinearSystem {
    rows: Vec<Vec<Expr>>,
    /// Whether some only keep the solution from growing.
    is_singular: bool,
    is_complete: bool,
}

impl Fit<'_> {
    pub fn by_limits(&self) -> Result<OdeSolution, Unmet> {
        let (problem, basis) = (self.problem, self.basis);
        let premises = problem.premises(&basis.setting);
        let parameters = || Parameters::new(basis.setting.clone(), premises.facts);
        let formulas = basis.solutions.iter().map(|it| &it.h).chain([&self.offset]);
        let (guessing, formulas) = (parameters(), Vec::from_iter(formulas));
        let system = self.system(&formulas, &guessing)?;
        let solved = guessing.attempt(|| Some(self.solved(&system, &guessing)));
        let (constants, determinant) = solved.ok_or(Unmet::NotFound)??;
        let h = self.as_quotient(self.combined(&constants)?);

        let proving = parameters();
        let left = self.system(&[&h], &proving)?;
        let vanishes =
            |gap: &Expr| gap.is_zero() || tidy(gap, &proving).is_some_and(|it| it.is_zero());
        if !left.is_complete || !left.rows.iter().flatten().all(vanishes) {
            return Err(Unmet::NotFound);
        }
        let provisos = proving.provisos.take();
        // At a singular point the determinant also vanishes where the basis is none.
        let divisor = (!system.is_singular || h.is_zero()).then_some(determinant);
        let prove = |facts: &[Condition]| {
            let needs: [&mut dyn Iterator<Item = &Expr>; 3] = [
                &mut provisos.positive.iter(),
                &mut provisos.nonzero.iter(),
                &mut provisos.defined.iter(),
            ];
            let all = proof::conditions(Premises { facts, ..premises }, needs, &Expr::int(1));
            let facts = &all.ok_or(Unmet::NotFound)?;
            let (premises, coefficients) =
                (Premises { facts, ..premises }, problem.coefficients(basis));
            let outcome = prove_solution(
                premises,
                &coefficients,
                &problem.right,
                &h,
                divisor.as_slice(),
            );
            let own = facts
                .iter()
                .filter(|it| !problem.facts.contains(it))
                .cloned();
            Ok(stated(
                h.clone(),
                outcome.proved,
                [own.collect(), outcome.conditions],
            ))
        };
        // With R > 0 as a fact, the conditions that follow from it are left out.
        let mut found = prove(premises.facts)?;
        let mut on_x = found.conditions.clone();
        on_x.retain(|it| it.symbols().contains(&basis.setting.var));
        let at_the_points = self.near_the_points(&on_x)?;
        if !at_the_points.is_empty() {
            found = prove(&[premises.facts, &at_the_points].concat())?;
        }
        let at_the_points = self.near_the_points(&found.conditions)?;
        Ok(stated(
            found.h,
            found.proved,
            [at_the_points, found.conditions],
        ))
    }

    /// As value · y(x)/y(a), if that is the same and shorter.
    fn as_quotient(&self, h: Expr) -> Expr {
        let quotients = self.problem.values.iter().flat_map(|given| {
            let point = given.at.finite().filter(|_| given.order == 0);
            let solutions = self.basis.solutions.iter();
            solutions.filter_map(move |y| Some(&given.value * &y.h / self.at(&y.h, point?)))
        });
        let is_same = |other: &Expr| (self.tower.read(&(other - &h))).is_ok_and(|it| it.is_zero());
        let mut shorter = quotients.filter(|it| size(it) < size(&h));
        shorter.find(is_same).unwrap_or_else(|| h.clone())
    }

    /// A point is neared from the side of the working interval.
    pub fn side(&self, x: f64) -> Side {
        match x < self.basis.setting.on.at(0.5) {
            true => Side::Above,
            false => Side::Below,
        }
    }

    /// For Σ cᵢ formulasᵢ, in which the last c is 1.
    fn system(&self, formulas: &[&Expr], parameters: &Parameters) -> Result<LinearSystem, Unmet> {
        let mut system = LinearSystem {
            rows: Vec::new(),
            is_singular: false,
            is_complete: true,
        };
        for InitialValue { order, at, value } in &self.problem.values {
            let x = self.place(at)?;
            let approach = Approach {
                place: at,
                from: self.side(x),
            };
            let derivatives = Vec::from_iter(formulas.iter().map(|it| self.derivative(it, *order)));
            let mut terms =
                Principal::of(&derivatives, approach, parameters).ok_or(Unmet::Beyond(x))?;
            if let Some(last) = terms.constant.last_mut() {
                *last = &*last - value;
            }
            system.is_singular |= !terms.others.is_empty() || !matches!(at, End::Finite(_));
            system.is_complete &= terms.is_complete;
            // The terms that grow come first, because they often make one constant 0.
            system.rows.splice(0..0, terms.others);
            system.rows.push(terms.constant);
        }
        Ok(system)
    }

    /// The constants and the determinant, by Gauss and Jordan's elimination.
    fn solved(
        &self,
        system: &LinearSystem,
        parameters: &Parameters,
    ) -> Result<(Vec<Expr>, Expr), Unmet> {
        let (field, order) = (Constants::new(parameters), self.basis.solutions.len());
        let read = |entry: &Expr| field.read(&tidy(entry, parameters)?);
        let rows = system.rows.iter().map(|row| row.iter().map(read).collect());
        let mut rows: Vec<Vec<Frac>> = rows.collect::<Option<_>>().ok_or(Unmet::NotFound)?;
        let (mut rank, mut determinant) = (0, field.int(1));
        for column in 0..order {
            let Some(at) = (rank..rows.len()).find(|at| !rows[*at][column].is_zero()) else {
                continue;
            };
            rows.swap(rank, at);
            let pivot = rows[rank][column].clone();
            let inverse = field
                .nonzero(&pivot)
                .and(pivot.recip())
                .ok_or(Unmet::NotFound)?;
            let unit = Vec::from_iter(rows[rank].iter().map(|it| it * &inverse));
            for row in &mut rows {
                let factor = row[column].clone();
                (row.iter_mut().zip(&unit)).for_each(|(it, by)| *it = &*it - by * &factor);
            }
            (rows[rank], determinant) = (unit, determinant * pivot);
            rank += 1;
        }
        if rows[rank..]
            .iter()
            .any(|row| field.nonzero(&row[order]).is_some())
        {
            return Err(Unmet::Contradictory);
        }
        if rank < order {
            return Err(match self.problem.values.len() < order {
                true => Unmet::TooFew,
                false => Unmet::Ambiguous,
            });
        }
        let printed = |constant: &Frac| tidy(&field.formula(constant), parameters);
        let constants = rows[..order].iter().map(|row| printed(&-&row[order]));
        let constants: Option<Vec<Expr>> = constants.collect();
        constants.zip(printed(&determinant)).ok_or(Unmet::NotFound)
    }
}
