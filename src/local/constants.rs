//! Exact arithmetic on the constants of a problem. The signs that it uses become provisos.

use super::Parameters;
use crate::domain::{Assumption, Sign};
use crate::exact::{Frac, Rational, RationalExt};
use crate::formula::{Expr, Function, Interval, Setting};
use crate::functions::{Query, Shape, parity, singular_points, special_value};
use crate::normal::Tower;

/// A field holds few constants, so each step of the work has one of its own.
pub struct Constants<'a> {
    pub parameters: &'a Parameters,
    pub tower: Tower,
}

impl<'a> Constants<'a> {
    pub fn new(parameters: &'a Parameters) -> Self {
        Self::on(parameters, parameters.setting.on)
    }

    /// With a tower that also reads formulas in the variable, on this interval.
    pub fn on(parameters: &'a Parameters, on: Interval) -> Self {
        let setting = Setting {
            on,
            ..parameters.setting.clone()
        };
        let tower = Tower::new(&setting);
        Self { parameters, tower }
    }

    /// Hands over what the tower has assumed about the parameters.
    pub fn commit(&self) {
        let signs = self.tower.signs();
        for assumption in signs.take_ledger() {
            let formula = match assumption {
                Assumption::Poly(poly) => signs.formula(&poly),
                Assumption::Formula(formula) => formula,
            };
            if !formula.depends_on(self.parameters.var()) {
                self.parameters.require_positive(formula);
            }
        }
    }

    pub fn int(&self, n: i64) -> Frac {
        self.tower.field().int(n)
    }

    pub fn number(&self, number: &Rational) -> Frac {
        self.tower.field().number(number.clone())
    }

    pub fn formula(&self, constant: &Frac) -> Expr {
        self.tower.verbatim_frac(constant)
    }

    /// `None` if it has no value.
    pub fn read(&self, formula: &Expr) -> Option<Frac> {
        self.read_as_it_is(&self.closed(formula)?)
    }

    fn read_as_it_is(&self, formula: &Expr) -> Option<Frac> {
        self.tower.read(formula).ok()?.as_constant()
    }

    /// With special values in place, 0 for 1/Γ at a pole, and cos πn for (−1)ⁿ.
    pub fn closed(&self, formula: &Expr) -> Option<Expr> {
        self.closed_within(formula, Shape::DEEPEST)
    }

    /// A special value may have others in it, which are followed so many `steps` far.
    fn closed_within(&self, formula: &Expr, steps: u32) -> Option<Expr> {
        let is_pole = |z: &Expr| self.integer(z).is_some_and(|z| z <= 0);
        if let Expr::Power(base, exponent) = formula
            && let Expr::Call(Function::Gamma, args) = &**base
            && exponent.has_minus_sign()
            && exponent.as_number().is_some()
            && is_pole(&args[0])
        {
            return Some(Expr::int(0));
        }
        let children = formula
            .children()
            .into_iter()
            .map(|it| self.closed_within(it, steps));
        let mut children = children.collect::<Option<Vec<_>>>()?.into_iter();
        let formula = formula.map(|child| children.next().unwrap_or_else(|| child.clone()));
        match &formula {
            Expr::Call(Function::Gamma, args) if is_pole(&args[0]) => None,
            Expr::Call(Function::Exp | Function::Log | Function::Gamma, _) => Some(formula),
            Expr::Call(function, args) => {
                let plain = |arg: &Expr| Some(self.formula(&self.read_as_it_is(arg)?));
                let args: Vec<Expr> = args.iter().map(plain).collect::<Option<_>>()?;
                if let Some(upright) = self.upright(*function, &args) {
                    return self.closed_within(&upright, steps);
                }
                let sign = |formula: &Expr| self.sign(&self.read(formula)?);
                let known = |query: &Query| special_value(*function, &args, query);
                match (steps > 0).then(|| self.ask(&sign, known)).flatten() {
                    Some(value) => self.closed_within(&value, steps - 1),
                    None => {
                        let points = singular_points(*function, &args, &|it| self.integer(it));
                        let is_singular = points.iter().any(|it| self.integer(it) == Some(0));
                        let call = Expr::Call(*function, args);
                        (!is_singular || self.parameters.sample(&call).is_some()).then_some(call)
                    }
                }
            }
            Expr::Power(base, exponent)
                if self.parameters.has_whole(exponent)
                    && self.parameters.sample(base).is_some_and(|it| it < 0.0)
                    && self.is_integer(&self.read_as_it_is(exponent)?) =>
            {
                let turn = Function::Cos.of([Expr::Pi * &**exponent]);
                Some(turn * (-&**base).pow(Expr::clone(exponent)))
            }
            _ => Some(formula),
        }
    }

    /// For a whole n, Jₙ(−z) is (−1)ⁿ Jₙ(z).
    fn upright(&self, function: Function, args: &[Expr]) -> Option<Expr> {
        let (z, orders) = args.split_last()?;
        let n = parity(function, orders).filter(|_| function.is_special())?;
        let opposite = -self.read_as_it_is(z).filter(Frac::leads_negative)?;
        let call = Expr::Call(function, [orders, &[self.formula(&opposite)]].concat());
        (self.integer(&n).is_some() || self.is_whole(&n)).then(|| Expr::int(-1).pow(n) * call)
    }

    /// Answers a family's questions, those about signs by `sign`.
    pub fn ask<T>(&self, sign: &dyn Fn(&Expr) -> Option<i64>, ask: impl FnOnce(&Query) -> T) -> T {
        ask(&Query {
            sign,
            integer: &|formula| self.integer(formula),
            is_whole: &|formula| self.is_whole(formula),
        })
    }

    pub fn integer(&self, formula: &Expr) -> Option<i64> {
        let is_constant = !formula.depends_on(self.parameters.var());
        (formula.as_whole())
            .or_else(|| is_constant.then(|| self.read_as_it_is(formula)?.as_whole())?)
    }

    /// Whether it is an integer wherever the whole parameters are.
    pub fn is_integer(&self, constant: &Frac) -> bool {
        let is_whole = |var| {
            (self.tower.parameter(var)).is_some_and(|name| self.parameters.wholes.contains(&name))
        };
        let poly = constant.numerator();
        constant.denominator().is_empty()
            && poly.vars().into_iter().all(is_whole)
            && poly.terms().iter().all(|(_, c)| c.is_int())
    }

    /// n − 1 is whole too, with the proviso n > 0.
    pub fn is_whole(&self, formula: &Expr) -> bool {
        let value = self.read_as_it_is(formula).filter(|it| self.is_integer(it));
        value.is_some_and(|value| {
            let next = &value + 1;
            let has_minus = value
                .numerator()
                .terms()
                .iter()
                .any(|(_, c)| c.is_negative());
            !has_minus || self.glance(&next) == Some(1) && self.sign(&next).is_some()
        })
    }

    /// The sign at the samples, without a proviso; 0 only for an exact zero.
    pub fn glance(&self, constant: &Frac) -> Option<i64> {
        if let Some(number) = constant.as_number() {
            return Some(number.cmp(&Rational::ZERO) as i64);
        }
        self.tower.form_sign(&constant.clone().into()).unit()
    }

    /// The sign at the samples, with provisos that keep it so.
    pub fn sign(&self, constant: &Frac) -> Option<i64> {
        if constant.as_number().is_some() {
            return self.glance(constant);
        }
        self.nonzero_at_samples(constant)?;
        let (unit, signs) = (self.glance(constant)?, self.tower.signs());
        for (factor, count) in constant.factors().1 {
            match count % 2 == 0 && self.tower.poly_stays_real(&factor) {
                true => self.parameters.require_nonzero(signs.formula(&factor)),
                false => drop(signs.assume(&factor)?),
            }
        }
        Some(unit)
    }

    /// `None` if it vanishes at the samples.
    pub fn nonzero(&self, constant: &Frac) -> Option<()> {
        self.nonzero_at_samples(constant)?;
        let above = self.tower.signs().formula(constant.numerator());
        self.parameters.require_nonzero(above);
        Some(())
    }

    fn nonzero_at_samples(&self, constant: &Frac) -> Option<()> {
        let signs = self.tower.signs();
        let is_zero = |poly| matches!(signs.sign(poly), Sign::Zero | Sign::Unknown);
        if !is_zero(constant.numerator()) {
            return Some(());
        }
        let factors = (!constant.is_zero()).then(|| constant.factors().1)?;
        let (factor, _) = factors.iter().find(|(factor, _)| is_zero(factor))?;
        let mut coincidence = self.parameters.coincidence.borrow_mut();
        coincidence.get_or_insert_with(|| signs.formula(factor));
        None
    }
}
