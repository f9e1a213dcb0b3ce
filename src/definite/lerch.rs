//! Power series whose coefficients are rational in k, by partial fractions.
//!
//! Each fraction sums to Lerch's Φ(w, σ, β) = Σ wᵏ/(k + β)^σ (DLMF 25.14), which is a polylogarithm,
//! ζ or a polygamma function where w or β is simple. So ₃F₂(½, ½, 1; 3/2, 3/2; −1), which is
//! Σ (−1)ᵏ/(2k + 1)², comes out as Catalan's constant. With one binomial coefficient beside the
//! fractions, each sums at 1 to a derivative of Euler's beta function.

use std::collections::BTreeMap;

use crate::exact::Frac;
use crate::formula::{Expr, Function};
use crate::functions::expand_derivatives;
use crate::local::Constants;

/// pFq(upper; lower; argument)
pub struct Series {
    pub upper: Vec<Frac>,
    pub lower: Vec<Frac>,
    pub argument: Frac,
}

/// (k + shift)^(−order)
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Fraction {
    shift: Frac,
    order: i64,
}

/// The kth one of a series: weight · ∏ (k + above)/∏ (k + below), times (binomial)ₖ/k! if there is one.
struct Coefficient {
    weight: Frac,
    above: Vec<Frac>,
    below: Vec<Frac>,
    binomial: Option<Frac>,
}

type Fractions = BTreeMap<Fraction, Frac>;

/// How far an upper parameter may be from its lower one, and a shift from 0.
const MOST_STEPS: i64 = 12;

impl Series {
    /// The sum with its kth term divided by (k + shift)^exponent, for an argument of 1 or less.
    ///
    /// At the argument 1 a fraction of order 1 stands for 1/ε − ψ(β), where ε is the variable.
    pub fn sum(&self, shift: &Frac, exponent: &Frac, constants: &Constants) -> Option<Expr> {
        let margin = -&self.argument + 1;
        (constants.glance(&margin)? >= 0).then(|| constants.sign(&margin))??;
        let whole = exponent.as_whole();
        let first = Fraction {
            shift: shift.clone(),
            order: whole.map_or(Some(0), |n| (0..=MOST_STEPS).contains(&n).then_some(n))?,
        };
        let Coefficient {
            weight,
            above,
            below,
            binomial,
        } = self.coefficient(constants)?;
        (whole.is_some() || below.iter().all(|it| it == shift)).then_some(())?;
        let mut fractions = Fractions::from([(first, weight)]);
        for pole in &below {
            fractions = divided(fractions, pole)?;
        }
        for zero in &above {
            fractions = multiplied(fractions, zero, whole.map(|_| constants.int(1)));
        }
        if let Some(a) = binomial {
            (margin.is_zero() && whole.is_some() && a.as_whole().is_none()).then_some(())?;
            let terms = fractions
                .iter()
                .map(|(it, c)| constants.formula(c) * it.beside_binomial(&a, constants));
            return Some(Expr::sum(terms));
        }
        let (mut terms, mut residue) = (Vec::new(), constants.int(0));
        for (Fraction { shift, order }, c) in fractions {
            let order = whole.map_or(exponent + order, |_| constants.int(order));
            terms.push(constants.formula(&c) * lerch(&self.argument, &order, &shift, constants)?);
            if order.is_one() && margin.is_zero() {
                residue = residue + c;
            }
        }
        let pole = constants.formula(&residue) / Expr::from(constants.parameters.var());
        Some(Expr::sum(terms) + pole)
    }

    fn coefficient(&self, constants: &Constants) -> Option<Coefficient> {
        let one = constants.int(1);
        let with_factorial = [&self.lower[..], std::slice::from_ref(&one)].concat();
        (self.paired(&with_factorial, constants)).or_else(|| self.paired(&self.lower, constants))
    }

    /// With an upper parameter for each of these lower ones, a whole number away.
    fn paired(&self, lowers: &[Frac], constants: &Constants) -> Option<Coefficient> {
        let mut upper = self.upper.clone();
        let (mut weight, mut above, mut below) = (constants.int(1), Vec::new(), Vec::new());
        for lower in lowers {
            let gaps = upper.iter().enumerate();
            let gaps = gaps.filter_map(|(at, it)| Some((at, (it - lower).as_whole()?)));
            let (at, gap) = gaps.min_by_key(|(_, gap)| gap.abs())?;
            (gap.abs() <= MOST_STEPS).then(|| upper.remove(at))?;
            for shift in (0..gap).map(|j| lower + j) {
                weight = weight.over(&shift)?;
                above.push(shift);
            }
            for shift in (gap..0).map(|j| lower + j) {
                weight = weight * &shift;
                below.push(shift);
            }
        }
        (self.upper.len() == self.lower.len() + 1).then(|| Coefficient {
            weight,
            above,
            below,
            binomial: upper.pop(),
        })
    }
}

impl Fraction {
    /// The sum of (a)ₖ/k! times the fraction. For the order 1 it is B(shift, 1 − a) (DLMF 15.4.20).
    /// Those of a polynomial part are 0, as far as the whole series converges.
    fn beside_binomial(&self, a: &Frac, constants: &Constants) -> Expr {
        let (var, a) = (constants.parameters.var(), &constants.formula(a));
        let gamma = |z: Expr| Function::Gamma.of([z]);
        let beta = gamma(var.into()) * gamma(1 - a) / gamma(1 - a + var);
        let sum = (1..self.order).fold(beta, |it, k| -expand_derivatives(&it.diff(var)) / k);
        sum.with(var, constants.formula(&self.shift)) * i64::from(self.order > 0)
    }
}

/// By k + pole, with 1/((k + β)(k + γ)) = (1/(k + β) − 1/(k + γ))/(γ − β).
fn divided(fractions: Fractions, pole: &Frac) -> Option<Fractions> {
    let mut all = Fractions::new();
    for (Fraction { shift, mut order }, mut c) in fractions {
        while shift != *pole && order > 0 {
            c = c.over(&(pole - &shift))?;
            let shift = shift.clone();
            c.clone().add_to(&mut all, Fraction { shift, order });
            (c, order) = (-c, order - 1);
        }
        let (shift, order) = (pole.clone(), order + 1);
        c.add_to(&mut all, Fraction { shift, order });
    }
    Some(all)
}

/// By k + zero. The polynomial part is written in powers of k + `home`, if that is given.
fn multiplied(fractions: Fractions, zero: &Frac, home: Option<Frac>) -> Fractions {
    let mut all = Fractions::new();
    for (Fraction { shift, order }, c) in fractions {
        let shift = home.clone().filter(|_| order == 0).unwrap_or(shift);
        for (order, c) in [(order, &c * (zero - &shift)), (order - 1, c)] {
            let shift = shift.clone();
            c.add_to(&mut all, Fraction { shift, order });
        }
    }
    all
}

/// Φ(w, σ, β), and at w = σ = 1 its constant term (DLMF 25.14.2, 25.14.3, 25.11.12, 25.11.35).
fn lerch(w: &Frac, sigma: &Frac, beta: &Frac, constants: &Constants) -> Option<Expr> {
    let f = |it: &Frac| constants.formula(it);
    let (unit, order) = (w.as_whole(), sigma.as_whole());
    let steps = beta.as_number().map(|it| i64::try_from(it.ceil()));
    match (unit, order) {
        (Some(1), Some(..=0)) => return None,
        (_, Some(0)) => return Some(f(&(-w + 1).recip()?)),
        (Some(1), Some(1)) => return Some(-Function::Digamma.of([f(beta)])),
        (Some(1), Some(n)) => {
            let psi = Function::Polygamma.of([Expr::int(n - 1), f(beta)]);
            return Some(Expr::int(-1).powi(n) * psi / Function::Gamma.of([n.into()]));
        }
        (Some(-1), Some(n @ 1..)) => {
            let part = |beta: Frac| lerch(&-w, sigma, &beta.half(), constants);
            return Some((part(beta.clone())? - part(beta + 1)?) / Expr::int(2).powi(n));
        }
        _ => {}
    }
    let steps = Some(steps?.ok()? - 1).filter(|n| n.abs() <= MOST_STEPS)?;
    (steps >= 0 || order.is_some()).then_some(())?;
    let base = beta - steps;
    let two_to = |exponent: Expr| Expr::int(2).pow(exponent);
    let (zeta, s) = (Function::Zeta.of([f(sigma)]), &f(sigma));
    let polylog = |z: Expr| Function::Polylog.of([s.clone(), z]);
    let whole = match ((&base * 2).as_whole()?, unit) {
        (2, Some(1)) => zeta,
        (2, Some(-1)) => (1 - two_to(1 - s)) * zeta,
        (2, _) => polylog(f(w)) / f(w),
        (1, Some(1)) => (two_to(s.clone()) - 1) * zeta,
        _ if constants.sign(w)? > 0 => {
            let root = &f(w).sqrt();
            two_to(s - 1) * (polylog(root.clone()) - polylog(-root)) / root
        }
        _ if sigma.is_one() => 2 * Function::Atan.of([f(&-w).sqrt()]) / f(&-w).sqrt(),
        _ => return None,
    };
    let term = |j: i64| f(w).powi(j) * f(&(&base + j)).pow(-s);
    let skipped = Expr::sum((0..steps).map(term)) - Expr::sum((steps..0).map(term));
    Some((whole - skipped) * f(w).powi(-steps))
}
