//! A result with what every view shows beside it.

use std::sync::OnceLock;
use std::time::Duration;

use super::command::Direction;
use crate::budget::Budget;
use crate::check::{self, Numerical};
use crate::formula::{Expr, Interval, Setting};
use crate::integral::Integral;
use crate::ode::MathError;
use crate::store;

/// Curves are found when they are first drawn, so they may not take long.
const CURVE_TIME: Duration = Duration::from_millis(300);
const CURVE_POINTS: usize = 161;

pub type Curve = Vec<(f64, f64)>;

pub fn curve(formula: &Expr, setting: &Setting, named: &Numerical) -> Curve {
    let points = || check::curve(formula, setting, named, CURVE_POINTS);
    Budget::new(CURVE_TIME).run(points).unwrap_or_default()
}

#[derive(Clone)]
pub struct Shown {
    pub integral: Integral,
    /// Its number in the paper.
    pub paper: Option<u32>,
    curves: OnceLock<[Curve; 2]>,
}

impl Shown {
    /// Does algebra, to compare it with the paper's integrals.
    pub fn new(integral: Integral, budget: &Budget) -> Self {
        let paper = budget.run(|| store::paper_number(&integral));
        Self::numbered(integral, paper.ok().flatten())
    }

    pub fn numbered(integral: Integral, paper: Option<u32>) -> Self {
        Self {
            integral,
            paper,
            curves: OnceLock::new(),
        }
    }

    /// Of the integrand and of h.
    pub fn curves(&self) -> &[Curve; 2] {
        let Integral {
            integrand,
            h,
            setting,
            numerical,
            ..
        } = &self.integral;
        let of = |formula: Option<&Expr>| formula.map(|it| curve(it, setting, numerical));
        (self.curves)
            .get_or_init(|| [Some(integrand), h.as_ref()].map(|it| of(it).unwrap_or_default()))
    }

    /// Which of the interval's pieces it is on.
    pub fn piece(&self) -> Option<usize> {
        let Integral {
            pieces, setting, ..
        } = &self.integral;
        let place = pieces.iter().position(|piece| *piece == setting.on);
        place.filter(|_| pieces.len() > 1)
    }

    pub fn neighbouring_piece(&self, direction: Direction) -> Option<Interval> {
        let pieces = &self.integral.pieces;
        pieces
            .get(direction.around(self.piece()?, pieces.len()))
            .copied()
    }
}

/// The same result on another of its pieces. It remembers them all, for the way back.
pub fn on_piece(integral: &Integral, piece: Interval) -> Result<Integral, MathError> {
    let mut recipe = integral.recipe.clone();
    recipe.given_mut().on = Some(piece);
    let moved = recipe
        .run()?
        .into_iter()
        .take(integral.index + 1)
        .next_back();
    let mut moved = moved.unwrap_or_else(|| integral.clone());
    moved.pieces.clone_from(&integral.pieces);
    Ok(moved)
}

/// Runs fallible algebra under the budget.
pub fn attempt<T>(
    budget: &Budget,
    work: impl FnOnce() -> Result<T, MathError>,
) -> Result<T, MathError> {
    budget.run(work)?
}
