//! Equations with one irregular singular point, after Chan and Cheb-Terrab (2004).
//!
//! In σ = ln s they are w″ + (A + B sᵏ + C s²ᵏ) w = 0: Bessel's equation if one of B and C
//! is zero, else Whittaker's. Here s is a Möbius function of x, or eˣ.
//!
//! For y″ + (1 − ν(ν + 1)/x²) y = 0, s = x gives A = −(ν + ½)², B = 1, k = 2 and C = 0. So the
//! solutions are √x times Bessel's functions of order ν + ½.

mod bessel;
mod whittaker;

use self::bessel::as_bessel;
use self::whittaker::as_whittaker;
use super::chart::{Chart, centre};
use super::search::{BasisSearch, Flow, GO_ON};
use crate::domain::Sign;
use crate::exact::{Frac, Poly};
use crate::normal::{Form, Tower};

/// constant + Σ coefficient · sᵏ
pub struct Potential {
    s: Form,
    constant: Frac,
    powers: Vec<Power>,
}

struct Power {
    coefficient: Frac,
    k: Frac,
}

impl Potential {
    fn new(s: Form, terms: Vec<Power>) -> Self {
        let (constants, powers): (Vec<_>, Vec<_>) = terms
            .into_iter()
            .filter(|term| !term.coefficient.is_zero())
            .partition(|term| term.k.is_zero());
        let constant = constants
            .iter()
            .fold(s.field().int(0), |sum, term| sum + &term.coefficient);
        Self {
            s,
            constant,
            powers,
        }
    }

    /// A + B t + C t² in ln t, for t = sᵏ.
    pub fn in_power(tower: &Tower, s: &Frac, k: i64, coefficients: [Frac; 3]) -> Self {
        let sign: i64 = if tower.form_sign(&s.clone().into()) == Sign::Negative {
            -1
        } else {
            1
        };
        let term = |(j, c): (i64, Frac)| Power {
            coefficient: c * (k * k * sign.pow((j * k) as u32)),
            k: tower.field().int(j * k),
        };
        Self::new(
            (s * sign).into(),
            (0..).zip(coefficients).map(term).collect(),
        )
    }

    pub fn offer(&self, search: &mut BasisSearch) -> Flow {
        as_bessel(search, self)?;
        as_whittaker(search, self)
    }

    fn of(search: &BasisSearch) -> Option<Self> {
        match search.invariant.as_frac() {
            Some(invariant) => {
                let whole = Chart::new(&invariant);
                let in_powers = || {
                    whole
                        .recentred()
                        .filter_map(|chart| chart.in_power())
                        .find_map(|chart| Self::rational(search.tower, chart))
                };
                // A change of variable cannot make an irregular point.
                let irregular =
                    invariant.degree() > -2 || invariant.poles().any(|(_, order)| *order > 2);
                Self::rational(search.tower, whole.clone()).or_else(|| irregular.then(in_powers)?)
            }
            None => Self::of_powers(&search.invariant)
                .or_else(|| Self::of_exponentials(search.tower, &search.invariant)),
        }
    }

    fn rational(tower: &Tower, mut chart: Chart) -> Option<Self> {
        let root = |pole: &Poly| tower.field().poly(pole.clone()).root();
        let invariant = chart.invariant.clone();
        if let Some((pole, _)) = invariant.poles().find(|(_, order)| *order > 2) {
            chart = chart.inverted(&root(pole)?)?;
        }
        let origin = match &chart.invariant.poles().collect::<Vec<_>>()[..] {
            [] => centre(&chart.invariant)?,
            [(pole, 1 | 2)] => root(pole)?,
            _ => return None,
        };
        chart = chart.centred(&origin)?;
        if tower.signs().is_negative(&chart.s)
            && tower.signs().sign(chart.s.numerator()) != Sign::Mixed
        {
            chart = chart.reflected()?;
        }
        Some(Self::new(
            chart.s.clone().into(),
            laurent(&chart.logarithmic(), &tower.field().int(0))?,
        ))
    }

    /// Sums of powers of one linear function, with any exponents.
    fn of_powers(invariant: &Form) -> Option<Self> {
        let s = invariant
            .terms()
            .find_map(|(product, _)| product.powers.first())?
            .0
            .as_frac()?;
        let field = s.field();
        let inverse_slope = s.derivative().recip()?;
        let x = field.x() * &inverse_slope + s.root()?;
        let mut terms = vec![Power {
            coefficient: -field.int(1).half().half(),
            k: field.int(0),
        }];
        for (product, c) in invariant.terms() {
            let k = match &product.powers[..] {
                _ if product.is_one() => field.int(0),
                [(base, k)]
                    if base.as_frac()? == s
                        && product.atoms.is_empty()
                        && product.exp.is_none()
                        && product.wave.is_none() =>
                {
                    k.clone()
                }
                _ => return None,
            };
            terms.extend(laurent(
                &(c.compose(&x)? * (field.x() * &inverse_slope).pow(2)),
                &k,
            )?);
        }
        Some(Self::new(s.into(), terms))
    }

    fn of_exponentials(tower: &Tower, invariant: &Form) -> Option<Self> {
        let term = |(product, c): (&crate::normal::Product, &Frac)| {
            let k = product.rate(tower.field()).as_constant()?;
            (c.is_constant() && *product == product.hyperexponential()).then(|| Power {
                coefficient: c.clone(),
                k,
            })
        };
        Some(Self::new(
            tower.exp(&tower.field().x().into()).ok()?,
            invariant.terms().map(term).collect::<Option<_>>()?,
        ))
    }

    /// √square · s^exponent
    fn argument(&self, tower: &Tower, square: &Frac, exponent: &Frac) -> Option<Form> {
        Some(tower.power(&self.s, exponent).ok()? * tower.either_root(square)?)
    }
}

/// The terms of s^shift times a polynomial in s and 1/s.
fn laurent(frac: &Frac, shift: &Frac) -> Option<Vec<Power>> {
    let (above, below) = frac.as_quotient();
    let lowest = -below.degree();
    let terms = above
        .coefficients()
        .into_iter()
        .zip(lowest..)
        .map(|(coefficient, j)| Power {
            coefficient,
            k: shift + j,
        });
    (below == frac.field().x_power(-lowest)).then(|| terms.collect())
}

pub fn bessel(search: &mut BasisSearch) -> Flow {
    Potential::of(search).map_or(GO_ON, |potential| as_bessel(search, &potential))
}

pub fn whittaker(search: &mut BasisSearch) -> Flow {
    Potential::of(search).map_or(GO_ON, |potential| as_whittaker(search, &potential))
}
