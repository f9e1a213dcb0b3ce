//! Integrals with a whole degree n, from their recurrence in n and their first value.
//!
//! (2n + 3) Pₙ₊₁² − (2n + 1) Pₙ² is the derivative of a formula that vanishes at ±1. So the norm
//! I(n) has I(n + 1)/I(n) = (2n + 1)/(2n + 3), and I(0) = 2 gives 2/(2n + 1). A rational ratio
//! always multiplies up to gamma functions. It must hold at each degree on the way.

use super::piece::Piece;
use super::tidy::tidy;
use super::{Deduction, DefiniteProblem, Found, Outcome, Value, Work};
use crate::antiderivative::recurrence;
use crate::exact::{Frac, Poly, Rational, RationalExt, Var};
use crate::formula::{Condition, Expr, Function, List, Relation, Symbol};
use crate::local::{Constants, Provisos, finite_part};
use crate::normal::Tower;
use crate::present::present_frac;

/// How far the first degree may move up, and two factors of the ratio stand apart.
const MOST_STEPS: i64 = 8;

impl Work<'_> {
    pub(super) fn by_recurrence(&self, piece: &Piece) -> Option<Found> {
        let ends = piece.ends();
        let in_degree = |n: &Symbol, more: &[Condition]| {
            let facts = [self.problem.facts, more].concat();
            let work = Work::new(DefiniteProblem {
                ends: &ends,
                facts: &facts,
                ..self.problem
            });
            let found = work.parameters.attempt(|| work.in_degree(n, piece))?;
            self.parameters.adopt(work.parameters.provisos.take());
            Some(found)
        };
        let mut degrees = Vec::from_iter(self.parameters.wholes.iter().rev());
        degrees.retain(|n| self.problem.integrand.depends_on(n) && !ends.symbols().contains(n));
        // Pₙᵐ starts at n = m.
        let from_order = |n: &Symbol, m: &Symbol| {
            let gap = Expr::from(n) - m;
            (m != n && self.parameters.sample(&gap)? >= 0.0).then_some(())?;
            let order = Condition::Compare(m.into(), Relation::AtMost, n.into());
            in_degree(n, &[order]).inspect(|_| self.parameters.require_positive(gap + 1))
        };
        (degrees.iter().find_map(|n| in_degree(n, &[]))).or_else(|| {
            (degrees.iter()).find_map(|n| degrees.iter().find_map(|m| from_order(n, m)))
        })
    }

    fn in_degree(&self, n: &Symbol, piece: &Piece) -> Option<Found> {
        let (parameters, constants) = (&self.parameters, Constants::new(&self.parameters));
        let [own, next] = self.relation(n, piece)?;
        let ratio = (-constants.read(&own)?).over(&constants.read(&next)?)?;
        let at = |formula: &Expr, value: &Expr| formula.with(n, value.clone());
        let (least, needs) = (self.least(n), parameters.provisos.take());
        let mut start = 0;
        for formula in needs.nonzero.iter().chain([&own, &next]) {
            let zeros = whole_zeros(&constants.read(&at(formula, &(&least + n)))?, n, &constants)?;
            start = zeros.into_iter().map(|zero| zero + 1).fold(start, i64::max);
        }
        let first = Some(&least + start).filter(|_| start <= MOST_STEPS)?;
        // What is linear in n, and holds at the first degree and the last, holds between.
        for formula in &needs.positive {
            let value = constants.read(formula)?;
            let is_linear = value.denominator().is_empty()
                && value.numerator().degree(var_of(n, &constants)?) <= 1;
            (is_linear && constants.sign(&constants.read(&at(formula, &first))?)? > 0)
                .then_some(())?;
        }
        parameters.adopt(Provisos {
            nonzero: needs
                .nonzero
                .into_iter()
                .filter(|it| !it.depends_on(n))
                .collect(),
            defined: needs
                .defined
                .iter()
                .flat_map(|it| [it.clone(), at(it, &first)])
                .collect(),
            positive: needs.positive,
        });
        let Value { value, proved, .. } = self.at_degree(n, &first)?;
        let general = tidy(
            &(&value * product(&ratio, n, &first, &constants)?),
            parameters,
        )?;
        let agrees = |k: &i64| {
            let gap = || {
                tidy(
                    &(self.at_degree(n, &(&least + *k))?.value - at(&general, &(&least + *k))),
                    parameters,
                )
            };
            parameters.attempt(|| gap().filter(Expr::is_zero)).is_some()
        };
        if let Some(k) = (0..start).rfind(|k| !agrees(k)) {
            parameters.require_positive(Expr::from(n) - &least - k);
        }
        constants.commit();
        let (n, ratio) = (n.clone(), present_frac(&constants.tower, &ratio));
        Some(Found {
            value: general,
            steps: vec![
                Deduction::Recurrence {
                    n: n.clone(),
                    ratio,
                },
                Deduction::First {
                    n,
                    at: first,
                    value,
                },
            ],
            proved,
        })
    }

    /// The c₀ and c₁ of c₀ I(n) + c₁ I(n + 1) = 0.
    fn relation(&self, n: &Symbol, piece: &Piece) -> Option<[Expr; 2]> {
        let (parameters, setting) = (&self.parameters, self.setting_on(piece)?);
        let tower = Tower::new(&setting);
        let found = recurrence(&tower, self.problem.integrand, n, 1)?;
        let [own, next] = &found.terms[..] else {
            return None;
        };
        let sum = &own.coefficient * &own.integrand + &next.coefficient * &next.integrand;
        let boundary = tower.verbatim(&tower.read(&found.antiderivative).ok()?);
        // Both sides are analytic on the piece, so what is proved on a part holds on all of it.
        self.proved(&sum, &boundary, &setting)?;
        piece.keep_order(&Constants::new(parameters))?;
        self.keep_analytic(&(&boundary + sum), piece)?;
        let [lo, hi] = piece
            .approaches()
            .map(|end| finite_part(&boundary, end, parameters));
        (tidy(&(hi? - lo?), parameters)?.is_zero())
            .then(|| [own, next].map(|it| it.coefficient.clone()))
    }

    /// The least degree that the facts admit: m, if m ≤ n.
    fn least(&self, n: &Symbol) -> Expr {
        let (constants, n) = (Constants::new(&self.parameters), &Expr::from(n));
        let bound = |fact: &Condition| match fact {
            Condition::Listed(it, List::Counting) if it == n => Some(Expr::int(1)),
            Condition::Compare(lo, Relation::AtMost, it)
            | Condition::Compare(it, Relation::AtLeast, lo)
                if it == n =>
            {
                Some(lo.clone())
            }
            Condition::Compare(lo, Relation::Less, it)
            | Condition::Compare(it, Relation::Greater, lo)
                if it == n =>
            {
                Some(lo + 1)
            }
            _ => None,
        };
        let mut bounds = self.problem.facts.iter().filter_map(bound);
        bounds
            .rfind(|lo| constants.is_whole(lo))
            .unwrap_or(Expr::int(0))
    }

    /// The integral at one degree, whose conditions become provisos.
    fn at_degree(&self, n: &Symbol, degree: &Expr) -> Option<Value> {
        let Outcome::Value(value) = self.specialised(n, degree) else {
            return None;
        };
        let facts = self.facts();
        let mut own = value.conditions.iter().filter(|it| !facts.contains(it));
        own.try_for_each(|it| self.parameters.require(it))?;
        Some(value)
    }
}

fn var_of(n: &Symbol, constants: &Constants) -> Option<Var> {
    constants.tower.symbol(n).numerator().as_var()
}

/// The whole n at which a factor vanishes for general real parameters. `None` if they are not known.
fn whole_zeros(constant: &Frac, n: &Symbol, constants: &Constants) -> Option<Vec<i64>> {
    let (var, mut zeros) = (var_of(n, constants)?, Vec::new());
    for (factor, _) in constant.factors().1 {
        let is_discrete = constants.is_integer(&constants.tower.field().poly(factor.primitive()));
        let terms = factor.terms();
        let has_one_sign = terms.iter().all(|(_, c)| !c.is_negative())
            && terms.iter().any(|(m, _)| m.total_degree() == 0);
        match &factor.coefficients(var)[..] {
            _ if !is_discrete || has_one_sign => {}
            _ if factor.vars() != [var] => return None,
            [b, a] => zeros.extend(
                (-b.as_number()? / a.as_number()?)
                    .whole()
                    .filter(|it| *it >= 0),
            ),
            _ => {}
        }
    }
    Some(zeros)
}

/// ∏ ratio(k), for k from `first` to n − 1.
fn product(ratio: &Frac, n: &Symbol, first: &Expr, constants: &Constants) -> Option<Expr> {
    let (var, field) = (var_of(n, constants)?, constants.tower.field());
    let formula = |poly: &Poly| constants.formula(&field.poly(poly.clone()));
    let (count, (unit, mut factors)) = (Expr::from(n) - first, ratio.factors());
    let mut all = vec![Expr::Number(unit).pow(count.clone())];
    while let Some((factor, exponent)) = factors.pop() {
        let shifted = |poly: &Poly, by: i64| {
            poly.substitute(
                var,
                &(&Poly::power_of(var, 1) + &Poly::number(Rational::from(by))),
            )
        };
        let gamma = |z: Expr| Function::Gamma.of([z]);
        let own = match &factor.coefficients(var)[..] {
            [c] => formula(c).pow(count.clone()),
            [b, a] => {
                let root = formula(b) / formula(a);
                let mut letters = b
                    .terms()
                    .iter()
                    .filter(|(it, _)| it.total_degree() > 0)
                    .peekable();
                // ∏ (k − s) falls from s, and so has no poles at whole s.
                match letters.peek().is_some()
                    && a.as_number().is_some()
                    && letters.all(|(_, c)| c.is_negative())
                {
                    true => {
                        (-formula(a)).pow(count.clone()) * gamma(1 - &root - first)
                            / gamma(1 - root - n)
                    }
                    false => formula(a).pow(count.clone()) * gamma(&root + n) / gamma(root + first),
                }
            }
            // p(k + h)/p(k) leaves h factors at each end.
            _ => {
                let mut shifts = (-MOST_STEPS..=MOST_STEPS)
                    .flat_map(|h| (0..factors.len()).map(move |at| (h, at)));
                let (h, at) = shifts.find(|(h, at)| {
                    factors[*at].1 == -exponent && shifted(&factors[*at].0, *h) == *factor
                })?;
                let (lower, _) = factors.remove(at);
                let ends =
                    Expr::product((h.min(0)..h.max(0)).map(|j| formula(&shifted(&lower, j))));
                let at_first = ends.with(n, first.clone());
                (ends / at_first).powi(h.signum())
            }
        };
        all.push(own.powi(exponent));
    }
    Some(Expr::product(all))
}
