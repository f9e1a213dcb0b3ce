//! The paper's identity, with a hypergeometric series for h.
//!
//! If y″ + p y′ + q y = 0 and u″ − (p u)′ + q u = g, then ∫ g y dx = (u′ − p u) y − u y′. For a power g,
//! and the equations of Airy, Bessel and Kummer, u is a ₁F₂ or a ₂F₂. This serves the solutions that
//! die away, as in ∫ xᵐ Ai(x) dx. Term by term, they would give two series that grow and cancel.

use super::problem::Subproblem;
use super::search::Search;
use super::termwise::printed;
use crate::exact::Frac;
use crate::formula::Expr;
use crate::functions::is_recessive;
use crate::normal::{Atom, Form, Hypergeometric, Law, Tower};
use crate::present::shortest;

const MOST_TERMS: usize = 4;

/// With θ = t d/dt, t² times the operator on u is (θ − r₁)(θ − r₂) + tᵏ (slope · θ + shift).
struct Operator {
    t: Frac,
    roots: [Frac; 2],
    k: i64,
    slope: Frac,
    shift: Frac,
}

pub fn offer(_: &Search, problem: &Subproblem, depth: usize) {
    let dies_away = || problem.tower.verbatim(&problem.form).any(&is_recessive);
    if depth == 0 && !problem.is_solved() && dies_away() {
        let each = |root| integral(&problem.tower, &problem.form, root);
        problem.offer([0, 1].into_iter().filter_map(each));
    }
}

/// The coefficient of y has θ − r for u′, where r is the first or the second root.
fn integral(tower: &Tower, integrand: &Form, root: usize) -> Option<Expr> {
    let [pair] = &integrand.pairs()[..] else {
        return None;
    };
    let Law::Second { p, q, forcing } = &pair.law else {
        return None;
    };
    let [value, slope] = [Atom::Value(pair.clone()), Atom::Slope(pair.clone())];
    let (c, d) = (integrand.cofactor(&value, 1), integrand.cofactor(&slope, 1));
    let [y, dy] = &[value, slope].map(|it| Form::atom(tower.field(), it));
    (forcing.is_zero() && &c * y + &d * dy == *integrand).then_some(())?;
    let operator = Operator::of(tower, &p.as_frac()?, &q.as_frac()?)?;
    let (t, r) = (&operator.t, &operator.roots[root]);
    let beside_u = y * (Form::from(r.over(t)?) - p) - dy;
    let powers = tower.monomials(&(c - d.derivative()), &t.clone().into())?;
    let mut terms = vec![shortest(tower, &(d * y))];
    for power in Some(powers).filter(|it| it.len() <= MOST_TERMS)? {
        let (u, exponent) = operator.solution(&power)?;
        let mut turned = u.clone();
        let step = (&exponent - r).over(&tower.field().int(operator.k))?;
        turned.factor = turned.factor * (exponent - r).over(t)? * y;
        turned.upper.push(&step + 1);
        turned.lower.push(step);
        let u = Hypergeometric {
            factor: u.factor * &beside_u,
            ..u
        };
        for series in [turned, u] {
            terms.push(printed(tower, series.cancelled())?);
        }
    }
    Some(Expr::sum(terms))
}

impl Operator {
    fn of(tower: &Tower, p: &Frac, q: &Frac) -> Option<Self> {
        let field = tower.field();
        let centre = (p.poles().chain(q.poles()).next()).map(|(it, _)| field.poly((**it).clone()));
        let centre = centre.or_else(|| Some(q.clone()).filter(|it| it.degree() == 1));
        let centre = centre.map_or(Some(field.int(0)), |it| it.root())?;
        let (t, old) = (field.x() - &centre, field.x() + centre);
        let of_slope = (p * &t).compose(&old)?;
        let of_value = ((q - p.derivative()) * &t * &t).compose(&old)?;
        let k = of_slope.degree().max(of_value.degree());
        let ends = |it: &Frac| {
            let all = Some(it)
                .filter(|it| it.poles().count() == 0)?
                .coefficients();
            let at = |j: i64| all.get(j as usize).cloned().unwrap_or(field.int(0));
            (k > 0 && (1..k).all(|j| at(j).is_zero())).then(|| (at(0), at(k)))
        };
        let ((p0, p1), (q0, q1)) = (ends(&of_slope)?, ends(&of_value)?);
        let middle = (p0 + 1).half();
        let spread = (&middle * &middle - q0).square_root()?;
        Some(Self {
            t,
            roots: [&middle - &spread, middle + spread],
            k,
            slope: -p1,
            shift: q1,
        })
    }

    /// For a right side that is a power of t, with the exponent of its own first term.
    fn solution(&self, right: &Form) -> Option<(Hypergeometric, Frac)> {
        let (field, first) = (self.t.field(), right * (&self.t * &self.t));
        let s = (first.rate()? * &self.t).as_constant()?;
        let (k, gaps) = (field.int(self.k), self.roots.clone().map(|r| &s - r));
        let (upper, weight) = match self.slope.is_zero() {
            true => (Vec::new(), self.shift.clone()),
            false => (
                vec![(&s + self.shift.over(&self.slope)?).over(&k)?],
                &self.slope * &k,
            ),
        };
        let lower = gaps.iter().map(|gap| Some(gap.over(&k)? + 1));
        let lower = lower.collect::<Option<Vec<_>>>()?;
        let series = Hypergeometric {
            factor: first * (&gaps[0] * &gaps[1]).recip()?,
            argument: (-weight * self.t.powi(self.k)?).over(&(&k * &k))?.into(),
            upper,
            lower,
        };
        let is_regular = |b: &Frac| b.as_whole().is_none_or(|b| b > 0);
        series.lower.iter().all(is_regular).then_some((series, s))
    }
}
