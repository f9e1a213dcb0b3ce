//! All that a proof needs, before it is put briefly: the ledger, and the guards of its formulas.
//!
//! The zero test shows that G′ = g, but ∫ g = G also needs G to have a value and no jump. So each
//! place where a part of G is singular becomes a need, unless g is singular there too: xⁿ⁺¹/(n + 1)
//! needs n ≠ −1, and −1/x needs nothing, since 1/x² has no value at 0 either.

use std::collections::BTreeSet;

use super::factors::{Factor, factors, without_content};
use super::guards::{Guard, Guards, Trouble};
use super::known::Harmonic;
use crate::domain::{Assumption, Sign};
use crate::exact::{Frac, Poly};
use crate::formula::Expr;
use crate::normal::{Form, Tower};

#[derive(Clone)]
pub struct Needs<'a> {
    pub tower: &'a Tower,
    pub positive: BTreeSet<Poly>,
    pub positive_forms: BTreeSet<Form>,
    pub nonzero: BTreeSet<Factor>,

    /// None may be 0, −1, −2, …
    pub off_poles: BTreeSet<Frac>,
    /// The same for the functions of the problem itself, which go without saying.
    pub understood: BTreeSet<Frac>,
    /// False if there is a place that no condition keeps out.
    pub is_complete: bool,
}

impl<'a> Needs<'a> {
    pub fn new(tower: &'a Tower) -> Self {
        Self {
            tower,
            positive: BTreeSet::new(),
            positive_forms: BTreeSet::new(),
            nonzero: BTreeSet::new(),

            off_poles: BTreeSet::new(),
            understood: BTreeSet::new(),
            is_complete: true,
        }
    }

    /// That the formula has a value and does not jump, wherever the `given` ones have a value.
    pub fn regular(&mut self, formula: &Expr, given: &[&Expr]) {
        let mut excused = BTreeSet::new();
        for guards in given.iter().map(|given| Guards::of(self.tower, given)) {
            let poles = self.constants(&guards.poles);
            self.understood.extend(poles);
            for Guard {
                factors, trouble, ..
            } in guards.zeros
            {
                let is_undefined = |factor: &Factor| match trouble {
                    Trouble::Kink => false,
                    // Jₙ(αx) has its own trouble at α = 0, which goes without saying.
                    Trouble::Branch => !factor.varies(),
                    _ => factor.varies(),
                };
                excused.extend(factors.into_iter().filter(is_undefined));
            }
        }
        self.guard(Guards::of(self.tower, formula), &excused);
    }

    /// Lₙᵅ has a value at n + α = −1, which is not the limit in n. A formula without that pole
    /// of its own follows the limit, so there the pole must be said.
    pub fn say_poles_that_are_not_shared(&mut self) {
        let is_shared = |pole: &Frac| {
            self.off_poles
                .iter()
                .any(|it| (pole - it).as_whole().is_some())
        };
        let alone = Vec::from_iter(self.understood.extract_if(.., |pole| !is_shared(pole)));
        self.off_poles.extend(alone);
    }

    /// That the variable stays between the formula's singular points, poles too.
    pub fn analytic(&mut self, formula: &Expr) {
        let mut guards = Guards::of(self.tower, formula);
        for guard in &mut guards.zeros {
            guard.trouble = Trouble::Branch;
        }
        self.guard(guards, &BTreeSet::new());
    }

    pub fn constants(&self, formulas: &[Expr]) -> Vec<Frac> {
        let constant = |formula| self.tower.read(formula).ok()?.as_constant();
        formulas.iter().filter_map(constant).collect()
    }

    fn guard(&mut self, guards: Guards, excused: &BTreeSet<Factor>) {
        self.is_complete &= !guards.is_partial;
        let poles = self.constants(&guards.poles);
        self.off_poles.extend(poles);
        // A kink over a pole is a jump: |x|/x.
        let has_pole = (guards.zeros.iter()).any(|guard| {
            guard.trouble == Trouble::Pole && guard.factors.iter().any(Factor::varies)
        });
        for guard in &guards.zeros {
            for factor in &guard.factors {
                let factor = self.root_among(factor, excused).unwrap_or(factor);
                let is_harmless = match guard.trouble {
                    Trouble::Kink => !has_pole || !factor.varies(),
                    Trouble::Pole | Trouble::Logarithm => {
                        factor.varies() && excused.contains(factor)
                    }
                    Trouble::Branch => !factor.varies() && excused.contains(factor),
                    Trouble::InnerPole => false,
                };
                if !is_harmless {
                    self.nonzero.insert(factor.clone());
                }
                if factor.varies() && guard.trouble != Trouble::Pole {
                    self.keep_side(guard, factor);
                }
            }
        }
    }

    /// The problem's own divisor 4 − 5 sin x, for its square, which the normal form has multiplied out.
    fn root_among<'f>(&self, factor: &Factor, own: &'f BTreeSet<Factor>) -> Option<&'f Factor> {
        let Factor::Form(square) = factor else {
            return None;
        };
        own.iter().find(|it| {
            let share = || match it {
                Factor::Form(root) if root.terms().len() <= 3 => {
                    self.tower.proportion(square, &(root * root))?.as_number()
                }
                _ => None,
            };
            share().is_some()
        })
    }

    /// Keeps the variable on the interval's side of the factor's zeros.
    fn keep_side(&mut self, guard: &Guard, factor: &Factor) {
        let (tower, form) = (self.tower, factor.form(self.tower));
        // A function of a periodic argument is wanted across its periods, as |k| < 1 gives F(x, k).
        if matches!(guard.trouble, Trouble::InnerPole | Trouble::Branch)
            && let Some(Harmonic { mean, margin }) = Harmonic::of(&form)
            && tower.assume_positive(&margin.into())
            && tower.assume(&mean.into()).is_some()
        {
            return;
        }
        // ln(1 + cos x) is the same on either side of π.
        let is_square =
            guard.trouble == Trouble::Logarithm && tower.as_squared_wave(&guard.form).is_some();
        let form = if is_square { guard.form.clone() } else { form };
        if tower.assume(&form).is_none() && tower.form_sign(&form) == Sign::NotReal {
            self.is_complete &= self.stays_off_axis(&guard.form);
        }
    }

    /// Every cut lies on the real axis. Whether the form can be kept from crossing that.
    fn stays_off_axis(&mut self, form: &Form) -> bool {
        let tower = self.tower;
        let [real, imaginary] = tower.real_and_imaginary_parts(&tower.with_waves(form));
        let has_sign = |factor: &Factor| match factor.varies() {
            true => tower.assume(&factor.form(tower)).is_some(),
            false => true,
        };
        tower.stays_real(&real)
            && tower.stays_real(&imaginary)
            && factors(
                tower,
                if imaginary.is_zero() {
                    &real
                } else {
                    &imaginary
                },
            )
            .iter()
            .all(has_sign)
    }

    /// Takes over the ledger, and returns the forms in it that are new.
    pub fn read_ledger(&mut self) -> Vec<Form> {
        let mut forms = Vec::new();
        // Reading a formula of the ledger can add to it.
        loop {
            let count = forms.len();
            for assumption in self.tower.signs().take_ledger() {
                match assumption {
                    Assumption::Poly(poly) => self.positive.extend([poly]),
                    Assumption::Formula(formula) => match self.tower.read(&formula) {
                        Ok(form) => forms.extend(self.new_form(without_content(&form))),
                        Err(_) => self.is_complete = false,
                    },
                }
            }
            if count == forms.len() {
                return forms;
            }
        }
    }

    fn new_form(&mut self, form: Form) -> Option<Form> {
        self.positive_forms.insert(form.clone()).then_some(form)
    }
}
