//! An integral from an easier one beside it: in another variable, folded, or at a nearby order.

use super::changes::quarters;
use super::piece::Piece;
use super::zeros::singular;
use super::{Deduction, DefiniteProblem, Found, Outcome, Value, Work, evaluate};
use crate::exact::Frac;
use crate::formula::{Condition, End, Ends, Expr, Function, Relation, Samples};
use crate::local::{Approach, Constants, Parameters, Side, finite_part};
use crate::notation::size;
use crate::present::{present, present_frac};
use crate::proof::{CosineLetters, is_even};

/// How many such steps may follow one another.
pub const MOST_STEPS: u32 = 2;

impl Work<'_> {
    /// Over a piece of another integrand, which must be analytic inside it.
    pub(super) fn instead(
        &self,
        step: Deduction,
        integrand: &Expr,
        piece: &Piece,
    ) -> Option<Found> {
        let letters = CosineLetters::of(integrand, &self.parameters.setting);
        let put_in = |it: &Expr| {
            letters
                .as_ref()
                .map_or_else(|| it.clone(), |all| all.put_in(it))
        };
        let taken_out = |it: &Expr| {
            letters
                .as_ref()
                .map_or_else(|| it.clone(), |all| all.taken_out(it))
        };
        let (integrand, ends) = (&put_in(integrand), &piece.ends().map(put_in));
        let piece = &Piece {
            lo: ends.from.clone(),
            hi: ends.to.clone(),
        };
        let mut work = Work::new(DefiniteProblem {
            integrand,
            ends,
            at: letters
                .as_ref()
                .map_or(self.problem.at, |it| &it.setting.at),
            ..self.problem
        });
        work.depth = match step {
            Deduction::NewVariable { .. } => MOST_STEPS,
            // These take away what they need, so they cannot repeat.
            Deduction::ByParts(_) | Deduction::Part(_) => self.depth,
            _ => Some(self.depth + 1).filter(|it| *it <= MOST_STEPS)?,
        };
        work.keep_analytic(integrand, piece)?;
        let found = work.over(piece)?;
        self.parameters
            .adopt(work.parameters.provisos.take().map(taken_out));
        Some(Found {
            value: taken_out(&found.value),
            steps: [step]
                .into_iter()
                .chain(found.steps.iter().map(|it| it.map(taken_out)))
                .collect(),
            ..found
        })
    }

    /// Lₙ(2x/n) has a recurrence in n only once its argument is the variable.
    pub(super) fn by_scaling(&self, piece: &Piece) -> Option<Found> {
        let (var, constants) = (self.problem.var, Constants::new(&self.parameters));
        let is_fixed = |end: &End| end.finite().is_none_or(Expr::is_zero);
        let z = moving_argument(self.problem.integrand, &self.parameters)?;
        let rate = constants
            .tower
            .read(&(z / Expr::from(var)))
            .ok()?
            .as_constant()?;
        (is_fixed(&piece.lo) && is_fixed(&piece.hi) && constants.sign(&rate)? > 0).then_some(())?;
        let scale = present_frac(&constants.tower, &rate.recip()?);
        let old = &scale * Expr::from(var);
        let (mut outside, mut inside) = (vec![scale.clone()], Vec::new());
        for factor in self.problem.integrand.clone().into_factors() {
            match &factor {
                Expr::Power(base, by) if **base == var.into() && !by.depends_on(var) => {
                    outside.push(scale.clone().pow(Expr::clone(by)));
                    inside.push(factor);
                }
                _ if !factor.depends_on(var) => outside.push(factor),
                _ => inside.push(factor.substitute(&Samples::from([(var.clone(), old.clone())]))),
            }
        }
        let integrand = with_plain_arguments(&Expr::product(inside), &constants);
        constants.commit();
        let mut found = self.instead(self.substitution(&old)?, &integrand, piece)?;
        found.value = Expr::product(outside) * found.value;
        Some(found)
    }

    /// exp(iu) is cos u + i sin u, and the transforms know only real functions.
    pub(super) fn by_real_and_imaginary_part(&self, piece: &Piece) -> Option<Found> {
        let integrand = Some(self.problem.integrand).filter(|it| it.has_imaginary_unit())?;
        let constants = Constants::on(&self.parameters, piece.inner(&self.parameters)?);
        let parts = real_and_imaginary_parts(integrand, &constants)?;
        constants.commit();
        let units = [Expr::int(1), Expr::imaginary_unit()];
        Found::sum(
            parts
                .iter()
                .zip(units)
                .filter(|(part, _)| !part.is_zero())
                .map(|(part, unit)| {
                    let found = self.instead(Deduction::Part(&unit * part), part, piece)?;
                    Some(Found {
                        value: unit * found.value,
                        ..found
                    })
                }),
        )
    }

    /// Pₙᵐ(cos x) is a problem in cos x.
    pub(super) fn by_cosine(&self, piece: &Piece) -> Option<Found> {
        let (var, constants) = (self.problem.var, Constants::new(&self.parameters));
        let cosine = Function::Cos.of([var.into()]);
        let is_of_cosine = |it: &Expr| {
            matches!(it, Expr::Call(function, args)
                if function.is_special() && args.len() > 1 && args.last() == Some(&cosine))
        };
        self.problem.integrand.any(&is_of_cosine).then_some(())?;
        let [lo, hi] = quarters(piece, &constants).filter(|[lo, hi]| *lo >= 0 && *hi <= 2)?;
        let (integrand, step) = self.in_cosine(self.problem.integrand)?;
        self.instead(step, &integrand, &Piece::between(1 - hi, 1 - lo))
    }

    /// A symbolic power of ln x has no expansion, but that of u = ±ln x has.
    pub(super) fn in_logarithm(&self) -> Option<Value> {
        let (var, constants) = (self.problem.var, Constants::new(&self.parameters));
        let is_log = |it: &Expr| matches!(it, Expr::Call(Function::Log, _)) && it.depends_on(var);
        let is_deep = |it: &Expr| match it {
            Expr::Power(base, by) => by.as_number().is_none() && base.any(&is_log),
            _ => is_log(it) && it.children().iter().any(|it| it.any(&is_log)),
        };
        let (piece, _) = Piece::ordered(self.problem.ends, &self.parameters)?;
        let [lo, hi] = piece.sampled(&self.parameters)?;
        (self.problem.integrand.any(&is_deep)
            && self.problem.ends.symbols().is_empty()
            && lo >= 0.0)
            .then_some(())?;
        let unit = if hi <= 1.0 { -1 } else { 1 };
        let moved = |end: &End| match end.finite() {
            Some(place) if place.is_one() => End::Finite(0.into()),
            Some(place) if !place.is_zero() => {
                End::Finite(unit * Function::Log.of([place.clone()]))
            }
            Some(_) if unit > 0 => End::MinusInfinity,
            _ => End::Infinity,
        };
        let old = Function::Exp.of([unit * Expr::from(var)]);
        let integrand = self
            .problem
            .integrand
            .substitute(&Samples::from([(var.clone(), old.clone())]));
        let integrand = unit * &old * without_logarithms(&integrand, &constants);
        let outcome = (!integrand.any(&is_deep)).then(|| {
            evaluate(&DefiniteProblem {
                integrand: &integrand,
                ends: &Ends {
                    from: moved(&self.problem.ends.from),
                    to: moved(&self.problem.ends.to),
                },
                ..self.problem
            })
        });
        let Outcome::Value(mut value) = outcome? else {
            return None;
        };
        value.steps.insert(0, self.substitution(&old)?);
        Some(value)
    }

    /// f(m + x) + f(m − x) over half of the range: odd parts cancel, and x ln sin x becomes π ln cos x.
    ///
    /// The whole line is folded about the vertex of a quadratic, if the integrand has one.
    pub(super) fn by_folding(&self, piece: &Piece) -> Option<Found> {
        let (var, integrand) = (self.problem.var, self.problem.integrand);
        let constants = Constants::new(&self.parameters);
        piece.keep_order(&constants)?;
        let plain = |it: Expr| Some(present_frac(&constants.tower, &constants.read(&it)?));
        let (about, hi) = match (&piece.lo, &piece.hi) {
            (End::MinusInfinity, End::Infinity) => (
                plain(vertex(integrand, &constants).unwrap_or(0.into()))?,
                End::Infinity,
            ),
            (lo, hi) => {
                let (lo, hi) = (lo.finite()?, hi.finite()?);
                (plain((lo + hi) / 2)?, End::Finite(plain((hi - lo) / 2)?))
            }
        };
        constants.commit();
        let half = Piece {
            lo: End::Finite(0.into()),
            hi,
        };
        let folded = match about.is_zero() && is_even(&(integrand * var), var) {
            true => Expr::int(0),
            false => {
                let on = Constants::on(&self.parameters, half.inner(&self.parameters)?);
                let side = |x: Expr| {
                    let moved = integrand.substitute(&Samples::from([(var.clone(), x)]));
                    with_waves(&moved, &on)
                };
                let form = on.tower.read(&(side(&about + var) + side(&about - var)));
                on.commit();
                present(&on.tower, &form.ok()?)
            }
        };
        (size(&folded) <= size(integrand) + 8).then_some(())?;
        let integrand = folded.clone();
        self.instead(Deduction::Folded { about, integrand }, &folded, &half)
    }

    /// ∫ F_ν² is the limit of ∫ F_ν F_(ν+ε), which has an antiderivative by Lagrange's identity.
    ///
    /// The integral is continuous in ε if the conditions for its value admit both signs of ε.
    pub(super) fn by_nearby_order(&self, piece: &Piece) -> Option<Found> {
        let (step, var) = (self.unused(["eps", "h", "d"])?, self.problem.var);
        let mut factors = self.problem.integrand.clone().into_factors();
        let (function, args) = factors.iter_mut().find_map(|factor| match factor.clone() {
            Expr::Power(ref base, by) if let Expr::Call(function, args) = &**base => {
                let is_square = by.as_whole() == Some(2) && args.len() > 1 && base.depends_on(var);
                (is_square && function.is_special()).then(|| *factor = Expr::clone(base))?;
                Some((*function, args.clone()))
            }
            _ => None,
        })?;
        factors.push(Expr::Call(
            function,
            [&[&args[0] + &step], &args[1..]].concat(),
        ));
        let mut at = self.problem.at.clone();
        at.insert(step.clone(), Expr::ratio(1, 1009));
        let Outcome::Value(nearby) = evaluate(&DefiniteProblem {
            integrand: &Expr::product(factors),
            ends: &piece.ends(),
            at: &at,
            ..self.problem
        }) else {
            return None;
        };
        let put = |formula: &Expr, value: Expr| {
            formula.substitute(&Samples::from([(step.clone(), value)]))
        };
        let (constants, facts) = (Constants::new(&self.parameters), self.facts());
        for condition in nearby.conditions.iter().filter(|it| !facts.contains(it)) {
            let condition = condition.map(|side| put(side, 0.into()));
            let is_the_step = match &condition {
                Condition::Compare(left, Relation::NotEqual, right) => {
                    constants.read(&(left - right))?.is_zero()
                }
                _ => false,
            };
            if !is_the_step {
                self.is_met(&condition)
                    .then(|| self.parameters.require(&condition))??;
            }
        }
        let approach = Approach {
            place: &End::Finite(0.into()),
            from: Side::Above,
        };
        let value = finite_part(&put(&nearby.value, var.into()), approach, &self.parameters)?;
        Some(Found {
            steps: vec![Deduction::NearbyOrder(value.clone())],
            value,
            proved: nearby.proved,
        })
    }
}

/// The argument of a special function, if a whole parameter stands in it beside the variable.
fn moving_argument<'a>(formula: &'a Expr, parameters: &Parameters) -> Option<&'a Expr> {
    match formula {
        Expr::Call(function, args) if function.is_special() => {
            (args.last()).filter(|z| z.depends_on(parameters.var()) && parameters.has_whole(z))
        }
        _ => (formula.children().into_iter()).find_map(|it| moving_argument(it, parameters)),
    }
}

fn with_plain_arguments(formula: &Expr, constants: &Constants) -> Expr {
    let plain = |z: &Expr| {
        Some(present_frac(
            &constants.tower,
            &constants.tower.read(z).ok()?.as_frac()?,
        ))
    };
    match formula {
        Expr::Call(function, _) if *function != Function::Abs => {
            formula.map(|z| plain(z).unwrap_or_else(|| z.clone()))
        }
        _ => formula.map(|child| with_plain_arguments(child, constants)),
    }
}

/// Of a real formula times exp(u + iv).
fn real_and_imaginary_parts(formula: &Expr, constants: &Constants) -> Option<[Expr; 2]> {
    let (tower, factors) = (&constants.tower, formula.clone().into_factors());
    let (complex, real): (Vec<_>, Vec<_>) = factors.into_iter().partition(Expr::has_imaginary_unit);
    let exponent = |factor: &Expr| match factor {
        Expr::Call(Function::Exp, args) => Some(args[0].clone()),
        _ => None,
    };
    let exponent = Expr::sum(complex.iter().map(exponent).collect::<Option<Vec<_>>>()?);
    let parts = tower.real_and_imaginary_parts(&tower.read(&exponent).ok()?);
    let [u, v] = parts.map(|it| present(tower, &it));
    let is_plain =
        singular(&exponent, constants.parameters).is_empty() && !(&u + &v).has_imaginary_unit();
    let modulus = Expr::product(real)
        * if u.is_zero() {
            1.into()
        } else {
            Function::Exp.of([u])
        };
    is_plain.then(|| [Function::Cos, Function::Sin].map(|wave| &modulus * wave.of([v.clone()])))
}

/// exp(u + iv) and cos(x + c) by their addition theorems, in parts that have a parity.
fn with_waves(formula: &Expr, constants: &Constants) -> Expr {
    use Function::{Cos, Exp, Sin};
    let (tower, i) = (&constants.tower, Expr::imaginary_unit());
    let of = |function: Function, it: &Frac| function.of([constants.formula(it)]);
    let expanded = || {
        let Expr::Call(function @ (Exp | Sin | Cos), args) = formula else {
            return None;
        };
        let z = tower.read(&args[0]).ok()?.as_frac()?;
        if *function == Exp {
            let (u, v) = tower.real_and_imaginary(&z);
            let turn = with_waves(&(of(Cos, &v) + i * of(Sin, &v)), constants);
            return (!v.is_zero()).then(|| of(Exp, &u) * turn);
        }
        let shift = z.compose(&constants.int(0)).filter(|it| !it.is_zero())?;
        let (u, v) = (&(z - &shift), &shift);
        Some(match function {
            Sin => of(Sin, u) * of(Cos, v) + of(Cos, u) * of(Sin, v),
            _ => of(Cos, u) * of(Cos, v) - of(Sin, u) * of(Sin, v),
        })
    };
    expanded().unwrap_or_else(|| formula.map(|child| with_waves(child, constants)))
}

/// ln eᵘ is u.
fn without_logarithms(formula: &Expr, constants: &Constants) -> Expr {
    let formula = formula.map(|child| without_logarithms(child, constants));
    match &formula {
        Expr::Call(Function::Log, args)
            if args[0].any(&|it| matches!(it, Expr::Call(Function::Exp, _)))
                && let Some(u) = constants
                    .tower
                    .read(&formula)
                    .ok()
                    .and_then(|it| it.as_frac()) =>
        {
            present_frac(&constants.tower, &u)
        }
        _ => formula,
    }
}

fn vertex(formula: &Expr, constants: &Constants) -> Option<Expr> {
    let own = || {
        let form =
            matches!(formula, Expr::Sum(_)).then(|| constants.tower.read(formula).ok())??;
        let [_, b, a] = &form
            .as_frac()
            .filter(|it| it.poles().count() == 0)?
            .coefficients()[..]
        else {
            return None;
        };
        constants.nonzero(a)?;
        Some(constants.formula(&(-b).over(a)?.half()))
    };
    own().or_else(|| (formula.children().into_iter()).find_map(|it| vertex(it, constants)))
}
