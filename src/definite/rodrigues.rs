//! A classical polynomial of whole degree n against a function whose nth derivative is known.
//!
//! Its weight times the polynomial is an nth derivative (Rodrigues), and n integrations by parts
//! move that to the other factor. So ∫₋₁¹ Pₙ(x) eᵃˣ dx is aⁿ/(2ⁿ n!) ∫₋₁¹ (1 − x²)ⁿ eᵃˣ dx, which a
//! transform finishes. The boundary terms vanish if the weight is integrable and the other factor
//! is analytic at the ends.

use super::piece::Piece;
use super::tidy::tidy;
use super::{Deduction, Found, Work};
use crate::exact::Frac;
use crate::formula::{Expr, Function};
use crate::functions::{Rodrigues, rodrigues};
use crate::local::Constants;
use crate::normal::Form;
use crate::present::{present, present_frac};

impl Work<'_> {
    pub(super) fn by_rodrigues(&self, integrand: &Expr, piece: &Piece) -> Option<Found> {
        let mut factors = integrand.clone().into_factors();
        let known = |factor: &Expr| match factor {
            Expr::Call(function, args) if args.last() == Some(&self.problem.var.into()) => {
                rodrigues(*function, args)
            }
            _ => None,
        };
        let fits =
            |it: &Rodrigues| it.ends == piece.ends() && self.parameters.has_whole(&it.degree);
        let mut polynomials = factors.iter().map(|it| known(it).filter(fits)).enumerate();
        let (at, rule) = polynomials.find_map(|(at, it)| Some((at, it?)))?;
        factors.remove(at);
        let other = Expr::product(factors) / &rule.weight;

        let constants = Constants::on(&self.parameters, piece.inner(&self.parameters)?);
        constants.is_whole(&rule.degree).then_some(())?;
        for exponent in &rule.exponents {
            (constants.sign(&(constants.read(exponent)? + 1))? > 0).then_some(())?;
        }
        let form = constants.tower.read(&other).ok()?;
        let derivatives = Derivatives {
            constants: &constants,
            piece,
            n: &rule.degree,
        };
        let derivative = derivatives.of_sum(&form)?;
        // The normal form is that of one stretch, so the factor must not change its formula.
        self.keep_analytic(&other, piece)?;
        let scale = tidy(&rule.scale, &self.parameters)?;
        let whole = scale * rule.weight * rule.base.pow(rule.degree.clone()) * derivative;
        // aⁿ is real for a negative a too.
        let is_constant_power =
            |it: &Expr| matches!(it, Expr::Power(..)) && !it.depends_on(self.problem.var);
        let whole = whole.replaced(&|it| is_constant_power(it).then(|| constants.closed(it))?);
        let form = constants.tower.read(&whole).ok()?;
        constants.commit();
        let integrand = present(&constants.tower, &form);
        self.instead(Deduction::ByParts(integrand.clone()), &integrand, piece)
    }
}

struct Derivatives<'a> {
    constants: &'a Constants<'a>,
    piece: &'a Piece,
    n: &'a Expr,
}

impl Derivatives<'_> {
    fn of_sum(&self, form: &Form) -> Option<Expr> {
        let logarithm = || {
            let (slope, n) = (form.derivative(), &(self.n - 1));
            slope.as_frac().filter(|it| it.poles().count() > 0)?;
            self.constants
                .is_whole(n)
                .then(|| Derivatives { n, ..*self }.of_power(&slope))?
        };
        let terms = form
            .terms()
            .map(|(it, c)| Form::term(c.clone(), it.clone()));
        let terms = terms.map(|it| self.of_exponential(&it).or_else(|| self.of_power(&it)));
        (terms.collect::<Option<Vec<_>>>().map(Expr::sum)).or_else(logarithm)
    }

    /// If f′ = a f, or f″ = −a² f.
    fn of_exponential(&self, form: &Form) -> Option<Expr> {
        let (tower, slope) = (&self.constants.tower, form.derivative());
        let power = |a: &Frac| present_frac(tower, a).pow(self.n.clone());
        if let Some(a) = tower.proportion(&slope, form) {
            let (real, imaginary) = tower.real_and_imaginary(&a);
            let quarter_turns =
                self.wave(Function::Cos) + Expr::imaginary_unit() * self.wave(Function::Sin);
            return match (real.is_zero(), imaginary.is_zero()) {
                (false, true) => Some(power(&a) * present(tower, form)),
                (true, false) => Some(power(&imaginary) * quarter_turns * present(tower, form)),
                _ => None,
            };
        }
        let a = tower.either_root(&-tower.proportion(&slope.derivative(), form)?)?;
        let turned = present(tower, &(slope * a.recip()?));
        Some(
            power(&a)
                * (self.wave(Function::Cos) * present(tower, form)
                    + self.wave(Function::Sin) * turned),
        )
    }

    fn wave(&self, function: Function) -> Expr {
        function.of([Expr::Pi * self.n / 2])
    }

    /// If f′/f = μ/(x − r), with r beyond one of the ends.
    fn of_power(&self, form: &Form) -> Option<Expr> {
        let (constants, tower) = (self.constants, &self.constants.tower);
        let line = tower.rational_ratio(form, &form.derivative())?;
        let ([_, slope], 0) = (&line.coefficients()[..], line.poles().count()) else {
            return None;
        };
        let (mu, root) = (slope.recip()?, line.root()?);
        let [lo, hi] = [&self.piece.lo, &self.piece.hi].map(|it| constants.read(it.finite()?));
        let gaps = [hi.map(|hi| (1, &root - hi)), lo.map(|lo| (-1, lo - &root))];
        let (side, gap) =
            (gaps.into_iter().flatten()).find(|(_, it)| constants.glance(it) == Some(1))?;
        constants
            .sign(&gap)
            .filter(|_| mu.as_whole().is_none_or(|mu| mu < 0))?;
        let gamma = |z: Expr| Function::Gamma.of([z]);
        let rising = gamma(self.n - constants.formula(&mu)) / gamma(constants.formula(&-mu));
        let distance = present_frac(tower, &((root - tower.field().x()) * side));
        Some(
            Expr::int(side).pow(self.n.clone())
                * rising
                * present(tower, form)
                * distance.pow(-self.n),
        )
    }
}
