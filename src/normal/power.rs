//! Powers, exponentials and absolute values. Only positive factors are taken apart.

use std::rc::Rc;

use super::constant::{Base, Constant};
use super::{Atom, Form, Product, Sign, Tower, Undefined};
use crate::exact::{Frac, Poly, RationalExt, Root, X, prime_factors, ratio};
use crate::formula::Function;

/// A form as rest · exp(exponent) · ∏ baseᵉ, where all but `rest` is positive.
pub(super) struct Split {
    pub constants: Vec<(Base, Frac)>,
    pub bases: Vec<(Form, Frac)>,
    pub exponent: Form,
    pub rest: Form,
}

impl Tower {
    pub(super) fn split(&self, form: &Form) -> Result<Split, Undefined> {
        let mut split = Split {
            constants: Vec::new(),
            bases: Vec::new(),
            exponent: self.int(0),
            rest: form.clone(),
        };
        if let Some((factor, wave)) = self.as_squared_wave(form) {
            let mut split = self.split(&factor.into())?;
            split.bases.push((wave, self.field.int(2)));
            return Ok(split);
        }
        let Some((product, coefficient)) = form.as_term() else {
            return Ok(split);
        };
        let (unit, factors) = coefficient.factors();
        let mut rest = self.field.int(if unit.is_negative() { -1 } else { 1 });
        let primes = prime_factors(&unit).into_iter();
        split
            .constants
            .extend(primes.map(|(prime, count)| {
                (Base::Positive(Poly::number(prime)), self.field.int(count))
            }));
        for (factor, count) in factors {
            let (sign, exponent) = (self.sign(&factor), self.field.int(count));
            if matches!(sign, Sign::Mixed | Sign::NotReal) {
                rest = rest
                    * self
                        .field
                        .poly(Poly::clone(&factor))
                        .powi(count)
                        .ok_or(Undefined::DivisionByZero)?;
                continue;
            }
            if sign == Sign::Negative && count % 2 != 0 {
                rest = -rest;
            }
            let base = self.oriented(&factor);
            match base.as_var().map(|var| self.meaning(var)) {
                _ if base.has(X) => split.bases.push((self.field.poly(base).into(), exponent)),
                Some(Constant::Power(inner, by)) if self.is_real(&by) => {
                    split.constants.push((inner, by * count))
                }
                _ => split.constants.push((Base::Positive(base), exponent)),
            }
        }
        let mut kept = product.clone();
        let positive = |(base, exponent): &(Rc<Form>, Frac)| {
            let plain = base.as_frac().filter(|base| base.denominator().is_empty());
            self.is_real(exponent)
                && plain.is_some_and(|base| self.sign(base.numerator()) == Sign::Positive)
        };
        let apart = kept.powers.extract_if(.., |power| positive(power));
        split
            .bases
            .extend(apart.map(|(base, exponent)| (Form::clone(&base), exponent)));
        let real = |exponent: &mut Rc<Form>| match exponent.as_frac() {
            Some(frac) => self.sign(frac.numerator()) != Sign::NotReal,
            None => self.form_sign(exponent) != Sign::NotReal,
        };
        if let Some(exponent) = kept.exp.take_if(real) {
            split.exponent = Form::clone(&exponent);
        }
        for (atom, degree) in &product.atoms {
            let (form, degree) = match atom {
                Atom::Reciprocal(sum) => (Form::clone(sum), -degree),
                _ => (Form::atom(&self.field, atom.clone()), *degree),
            };
            let sign = match self.form_sign(&form) {
                Sign::Positive => 1,
                Sign::Negative => -1,
                Sign::Mixed | Sign::NotReal => continue,
            };
            kept = kept.times_atom(atom, -product.degree(atom));
            rest = rest * if degree % 2 == 0 { 1 } else { sign };
            split.bases.push((form * sign, self.field.int(degree)));
        }
        split.rest = Form::term(rest, kept);
        Ok(split)
    }

    /// Records that the split rests on the signs of its constants.
    pub(super) fn assume(&self, split: &Split) {
        let constants = split.constants.iter().filter_map(|(base, _)| match base {
            Base::Positive(poly) => Some(poly.clone()),
            Base::E => None,
        });
        self.assumed.borrow_mut().extend(constants);
    }

    /// The principal value, for a constant exponent.
    pub fn power(&self, base: &Form, exponent: &Frac) -> Result<Form, Undefined> {
        if let Some(whole) = exponent.as_number().filter(|number| number.is_int()) {
            return base
                .powi(whole.whole().unwrap_or(i64::MAX))
                .ok_or(Undefined::DivisionByZero);
        }
        if base.is_zero() {
            return if self.is_negative(exponent) {
                Err(Undefined::DivisionByZero)
            } else {
                Ok(base.clone())
            };
        }
        let split = self.split(base)?;
        self.assume(&split);
        let mut product = self.exp(&(split.exponent * exponent))?;
        for (base, by) in &split.constants {
            product = product * self.constant_power(base, &(by * exponent))?;
        }
        for (base, by) in &split.bases {
            product =
                product * Form::raised(base, &(by * exponent)).ok_or(Undefined::DivisionByZero)?;
        }
        let rest = match split.rest.as_constant() {
            Some(constant) => self.signed_power(&constant, exponent).map(Form::from),
            None => Form::raised(&split.rest, exponent),
        };
        Ok(product * rest.ok_or(Undefined::DivisionByZero)?)
    }

    /// A power of ±1 or of a constant that is not real.
    fn signed_power(&self, base: &Frac, exponent: &Frac) -> Option<Frac> {
        let (whole, rest) = exponent.split_whole();
        let printed = || Constant::Other(self.present_frac(base).pow(self.present_frac(&rest)));
        let part = match (base.as_whole(), rest.as_number() == Some(ratio(1, 2))) {
            (Some(1), _) => base.clone(),
            (Some(-1), true) => self.imaginary_unit(),
            (_, true) if base.denominator().is_empty() => self.constant(
                printed(),
                Some(Root {
                    index: 2,
                    radicand: base.numerator().clone(),
                }),
            ),
            _ => self.constant(printed(), None),
        };
        Some(part * base.powi(whole)?)
    }

    pub fn sqrt(&self, form: &Form) -> Option<Form> {
        self.power(form, &self.ratio(1, 2)).ok()
    }

    /// Either square root of a constant. Squares come out as they are, so no sign is assumed.
    pub fn either_root(&self, constant: &Frac) -> Option<Frac> {
        if constant.is_zero() {
            return Some(constant.clone());
        }
        let (unit, factors) = constant.factors();
        let (mut outside, mut inside) = (self.field.int(1), self.field.number(unit));
        for (factor, count) in factors {
            let factor = self.field.poly(Poly::clone(&factor));
            outside = outside * factor.powi(count.div_euclid(2))?;
            inside = inside * factor.powi(count.rem_euclid(2))?;
        }
        let root = outside
            * self
                .power(&inside.into(), &self.ratio(1, 2))
                .ok()?
                .as_constant()?;
        Some(if self.is_negative(&root) { -root } else { root })
    }

    /// exp(c log b) becomes bᶜ, and the constant term a factor.
    pub fn exp(&self, exponent: &Form) -> Result<Form, Undefined> {
        let (mut product, mut rest) = (self.int(1), exponent.clone());
        for atom in exponent.atoms() {
            let Atom::Primitive(log) = &atom else {
                continue;
            };
            let c = exponent.coefficient(&Product::of(atom.clone()));
            if c.is_constant()
                && !c.is_zero()
                && log.parts.iter().all(|part| part.function == Function::Log)
            {
                rest = rest + (&log.offset - Form::atom(&self.field, atom.clone())) * &c;
                for part in &log.parts {
                    product = product * self.power(&part.argument, &(&part.weight * &c))?;
                }
            }
        }
        let constant = rest.constant_term();
        let rest = rest - Form::from(constant.clone());
        let exp = (!rest.is_zero()).then(|| Rc::new(rest));
        Ok(product
            * Form::term(
                self.constant_exp(constant)?,
                Product {
                    exp,
                    ..Product::default()
                },
            ))
    }

    fn constant_exp(&self, mut exponent: Frac) -> Result<Frac, Undefined> {
        let mut product = self.field.int(1);
        for var in exponent.numerator().vars() {
            if let (Constant::Log(base), [rest, by]) = (
                self.meaning(var),
                &exponent.numerator().coefficients(var)[..],
            ) {
                product = product
                    * self.constant_power(
                        &Base::Positive(base),
                        &exponent.with_numerator(by.clone()),
                    )?;
                exponent = exponent.with_numerator(rest.clone());
            }
        }
        Ok(product * self.constant_power(&Base::E, &exponent)?)
    }

    pub(super) fn abs(&self, form: &Form) -> Result<Form, Undefined> {
        if form.is_zero() {
            return Ok(form.clone());
        }
        let split = self.split(form)?;
        self.assume(&split);
        let size = match split.rest.as_constant().and_then(|rest| rest.as_whole()) {
            Some(sign) => return Ok(form * sign),
            None if self.form_sign(&split.rest) == Sign::NotReal => {
                Some(self.unread(Function::Abs.of([self.present(&split.rest)])))
            }
            None => Form::raised(&(&split.rest * &split.rest), &self.ratio(1, 2)),
        };
        size.and_then(|size| Some(form.over(&split.rest)? * size))
            .ok_or(Undefined::DivisionByZero)
    }
}

impl Form {
    /// The constant term of its polynomial part.
    pub fn constant_term(&self) -> Frac {
        self.coefficient(&Product::default())
            .polynomial_part()
            .coefficients()
            .swap_remove(0)
    }
}
