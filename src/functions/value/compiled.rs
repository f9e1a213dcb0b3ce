//! A formula in one variable, made ready for many evaluations.

use std::cell::{Cell, RefCell};

use num_complex::Complex64;

use super::program::Program;
use super::{call::Estimate, error::ValueError};
use crate::formula::{Expr, Samples, Symbol};
use crate::numeric::wide::{Wide, Workspace};
use crate::numeric::{ball::Ball, size::Size, tier::Tier};

/// The values of functions that have only a name: of (name, primes) at the current point.
pub type Unknowns<'a> = &'a dyn Fn(&Symbol, u8) -> Estimate;

/// Products in extra digits that one formula may take over all its evaluations.
const ALLOWANCE: usize = 400_000;
/// The precisions tried, in bits.
const PRECISIONS: [usize; 6] = [112, 224, 448, 896, 1792, 3584];

#[derive(Debug)]
pub struct Compiled {
    program: Program,
    steps: RefCell<Vec<Estimate>>,
    /// The same for each of the precisions.
    wide_steps: RefCell<[Vec<Ball<Wide>>; PRECISIONS.len()]>,
    /// The precisions before this one have proved too low.
    first_precision: Cell<usize>,
    workspace: Workspace,
}

impl Compiled {
    pub fn new(expr: &Expr, var: &Symbol, samples: &Samples) -> Result<Self, ValueError> {
        Ok(Self {
            program: Program::new(expr, samples, &|symbol| symbol == var)?,
            steps: RefCell::default(),
            wide_steps: RefCell::default(),
            first_precision: Cell::new(0),
            workspace: Workspace::new(ALLOWANCE),
        })
    }

    /// The value in double precision.
    pub fn estimate(&self, x: f64, unknowns: Unknowns) -> Estimate {
        self.program
            .run(&mut self.steps.borrow_mut(), &|leaf| match leaf {
                Expr::Unknown(name, primes) => unknowns(name, *primes),
                _ => Ball::exact(x),
            })
    }

    /// The value to about 14 digits or within `floor`, unless the work allowed runs out.
    /// A formula with an `Unknown` has none.
    pub fn precise(&self, x: f64, floor: f64) -> Option<Estimate> {
        self.refine(floor, |at| at(x))
    }

    /// The value at `to` less that at `from`, as [`Self::precise`] would give it.
    pub fn precise_change(&self, from: f64, to: f64, floor: f64) -> Option<Estimate> {
        self.refine(floor, |at| at(to) - at(from))
    }

    fn refine(
        &self,
        floor: f64,
        wanted: impl Fn(&mut dyn FnMut(f64) -> Ball<Wide>) -> Ball<Wide>,
    ) -> Option<Estimate> {
        if self
            .program
            .inputs()
            .any(|leaf| matches!(leaf, Expr::Unknown(..)))
        {
            return None;
        }
        let mut undefined = false;
        let mut steps = self.wide_steps.borrow_mut();
        for (level, bits) in PRECISIONS
            .into_iter()
            .enumerate()
            .skip(self.first_precision.get())
        {
            if self.workspace.work_left() == 0 {
                break;
            }
            let value = self.workspace.with_bits(bits, || {
                wanted(&mut |x| self.program.run(&mut steps[level], &|_| Ball::exact(x)))
            });
            if value.is_within(Size::of(1e-14)) {
                self.first_precision.set(level);
                return narrowed(&value);
            }
            if value.error <= Size::of(floor) {
                return narrowed(&value);
            }
            // What is undefined at two precisions is taken for a pole.
            if value.error.log2().is_nan() && std::mem::replace(&mut undefined, true) {
                break;
            }
        }
        None
    }
}

/// The same in doubles, unless it is out of their range.
pub fn narrowed(value: &Ball<Wide>) -> Option<Estimate> {
    let near = value.near();
    let error = value.error.log2().exp2() + near.size() * Complex64::rounding();
    (near.size().is_normal() || value.may_be_zero()).then(|| Ball::new(near, error).tidy())
}
