//! The functions that were defined to close a remainder z^μ F(z) dz: erf, Ei, Si, Ci, the
//! incomplete gamma functions, and those of Fresnel, Struve, Lommel and Scorer.
//!
//! The argument z is read off the product, and μ from a quotient of logarithmic derivatives. For
//! x² exp(−x²), z = −x² and μ is half an odd number, which proposes erf x. A proposal is only a column
//! of the linear system, so a wrong one does no harm.

use std::rc::Rc;

use super::closers::Closer;
use super::elliptic;
use crate::domain::Sign;
use crate::exact::{Frac, Poly, X};
use crate::formula::Expr;
use crate::formula::Function::{self, *};
use crate::normal::{Atom, Form, Named, Product, Tower, WaveKind};

/// The remainder's product, with the poles that its coefficient may have.
pub struct Remainder<'a> {
    pub tower: &'a Tower,
    pub product: &'a Product,
    /// Its coefficient in the integrand, which may be zero.
    pub own: &'a Frac,
    pub poles: Vec<Frac>,
}

/// A coefficient weight = const · z^μ z′.
pub struct PowerOf {
    pub mu: Frac,
    pub weight: Form,
}

pub fn closers(tower: &Tower, product: &Product, own: &Frac, poles: &[Rc<Poly>]) -> Vec<Closer> {
    let remainder = Remainder::new(tower, product, own, poles);
    let mut roots = (product.powers.iter()).filter(|(_, exponent)| (exponent * 2).is_one());
    let functions = match (&product.atoms[..], &product.exp, &product.wave) {
        _ if let Some(both) = roots.find_map(|(base, _)| elliptic::of_wave(tower, base)) => both,
        ([(atom, 1)], None, None) if let Some(next) = next_order(tower, atom) => vec![next],
        ([(Atom::Value(pair), 1)], None, None) if let Some(named) = &pair.named => {
            remainder.cylinder(named)
        }
        ([], Some(exponent), None) => remainder.exponential(exponent),
        ([], None, Some(wave)) => return remainder.wave(&wave.phase, &wave.kind.of(&wave.phase)),
        _ => Vec::new(),
    };
    functions.into_iter().map(Closer::from).collect()
}

/// eᵘ cos φ and eᵘ sin φ are made of exp(u ± iφ), whose closers have complex arguments.
pub fn complex(tower: &Tower, product: &Product, own: &Frac, poles: &[Rc<Poly>]) -> Vec<Closer> {
    let ([], Some(u), Some(wave)) = (&product.atoms[..], &product.exp, &product.wave) else {
        return Vec::new();
    };
    let (remainder, phase) = (Remainder::new(tower, product, own, poles), &*wave.phase);
    let of = |i: Frac| {
        let exponent = &**u + phase * &i;
        let turn = WaveKind::Cos.of(phase) + WaveKind::Sin.of(phase) * i;
        let closer = |function: Form| {
            let weight = function.derivative() * tower.exp(&-&exponent).ok()?;
            let derivative = weight * tower.exp(u).ok()? * &turn;
            Some(Closer {
                function,
                derivative,
            })
        };
        Vec::from_iter(
            remainder
                .exponential(&exponent)
                .into_iter()
                .filter_map(closer),
        )
    };
    [tower.imaginary_unit(), -tower.imaginary_unit()]
        .into_iter()
        .flat_map(of)
        .collect()
}

/// The function of the next order, whose derivative has this atom.
fn next_order(tower: &Tower, atom: &Atom) -> Option<Form> {
    let call = match atom {
        Atom::Value(pair) => &pair.expr,
        Atom::Opaque(expr, _) => expr,
        _ => return None,
    };
    let Expr::Call(function, args) = call else {
        return None;
    };
    let next = match (function, &args[..]) {
        (Polylog, [s, z]) => Polylog.of([s + 1, z.clone()]),
        (Polygamma, [n, z]) => Polygamma.of([n - 1, z.clone()]),
        (Digamma, [z]) => LogGamma.of([z.clone()]),
        _ => return None,
    };
    tower.read(&next).ok()
}

/// Of the four products of C and S with their derivatives, C S′ − S C′ alone has no integral
/// among C², S² and C S. It is u³ times a ₁F₂ (DLMF 7.6.5, 7.6.7), so its integral is a ₂F₃.
pub fn beside_fresnel(tower: &Tower, atom: &Atom) -> Option<Closer> {
    let Atom::Primitive(primitive) = atom else {
        return None;
    };
    let u = &primitive.argument;
    let power = matches!(primitive.function, FresnelS | FresnelC).then(|| u.powi(4))??;
    let pi = tower.read(&Expr::Pi).ok()?;
    let z = &power * &pi * &pi * tower.ratio(-1, 16);
    let [one, two, b, c] = &[4, 8, 5, 7].map(|quarters| Form::from(tower.ratio(quarters, 4)));
    let series = tower.apply(Hyp2F3, [one, one, b, c, two, &z])?;
    let (sine, cosine) = (tower.apply(FresnelS, [u])?, tower.apply(FresnelC, [u])?);
    Some(Closer {
        function: power * series * pi * tower.ratio(1, 12),
        derivative: &cosine * sine.derivative() - sine * cosine.derivative(),
    })
}

/// (w, ±1) with `square` = ±w². A square factor comes out with no absolute value.
pub fn root_of_square(tower: &Tower, square: &Form) -> Option<(Form, i64)> {
    let factors = square.as_term().map(|(_, c)| c.factors().1);
    let mut outside = tower.field().int(1);
    for (factor, count) in factors.iter().flatten().filter(|(it, _)| it.has(X)) {
        let factor = tower.field().poly(tower.signs().oriented(factor));
        outside = outside * factor.powi(count / 2)?;
    }
    // Factoring does not see the square in x² − ix − ¼.
    if let Some(line) = square.as_frac().map(|it| it.derivative())
        && outside.is_one()
        && line.degree() == 1
        && (square * (&line * &line).recip()?).as_constant().is_some()
        && let Some(centre) = line.root()
    {
        outside = tower.field().x() - centre;
    }
    let signed = square * outside.powi(-2)?;
    let inside = tower.positive(&signed);
    let root = match inside.as_constant() {
        Some(constant) => tower.either_root(&constant)?.into(),
        None => tower.sqrt(&inside)?,
    };
    Some((root * outside, if inside == signed { 1 } else { -1 }))
}

/// The error function whose derivative is a multiple of eᶻ.
fn error_function(tower: &Tower, z: &Form) -> Option<Form> {
    let (root, sign) = root_of_square(tower, z)?;
    tower.apply(if sign < 0 { Erf } else { Erfi }, [&root])
}

/// a xᵏ + b x⁻ᵏ is a square in two ways, up to the constants ±2√(ab).
fn completed_squares(tower: &Tower, u: &Frac) -> Option<[Form; 2]> {
    let (k, field) = (u.degree(), tower.field());
    let poly = Some(u * field.x_power(k)).filter(|it| k > 0 && it.poles().next().is_none())?;
    let product = poly.coefficients().first()? * poly.coefficients().last()?;
    let is_binomial = poly.coefficients().iter().filter(|c| !c.is_zero()).count() == 2;
    let is_real = is_binomial && !product.is_zero() && !tower.signs().is_negative(&product);
    let (rising, falling) = (u.polynomial_part(), u - u.polynomial_part());
    let (first, sign) = is_real.then(|| root_of_square(tower, &rising.into()))??;
    let (second, _) = root_of_square(tower, &falling.into())?;
    let function = if sign < 0 { Erf } else { Erfi };
    let [sum, difference] = [&first + &second, first - second].map(|w| tower.apply(function, [&w]));
    Some([sum?, difference?])
}

/// `sine` and `cosine` have the derivatives w sin z and w cos z. These combinations of them have
/// w sin φ and w cos φ, for a phase φ = ±z + c.
fn turned(tower: &Tower, phase: &Form, z: &Form, [sine, cosine]: [Form; 2]) -> Option<[Closer; 2]> {
    let sign = if (phase - z).as_constant().is_some() {
        1
    } else {
        -1
    };
    let (turn, sine) = (tower.angle(&(phase - z * sign)).ok()?, sine * sign);
    let weight = cosine.derivative().over(&tower.angle(z).ok()?.cos)?;
    let closer = |function: Form, kind: WaveKind| Closer {
        function,
        derivative: &weight * kind.of(phase),
    };
    Some([
        closer(&sine * &turn.cos + &cosine * &turn.sin, WaveKind::Sin),
        closer(cosine * turn.cos - sine * turn.sin, WaveKind::Cos),
    ])
}

/// (a′ b − a b′) / z′
fn concomitant(a: &Form, b: &Form, z: &Form) -> Option<Form> {
    (a.derivative() * b - a * b.derivative()).over(&z.derivative())
}

impl<'a> Remainder<'a> {
    pub fn new(tower: &'a Tower, product: &'a Product, own: &'a Frac, poles: &[Rc<Poly>]) -> Self {
        let oriented = |pole: &Rc<Poly>| tower.field().poly(tower.signs().oriented(pole));
        Self {
            tower,
            product,
            own,
            poles: poles.iter().map(oriented).collect(),
        }
    }

    /// The ways to write the product's powers, times a simple fraction and `extra`, as z^μ z′.
    pub fn powers_of(&self, z: &Form, extra: &Form) -> Vec<PowerOf> {
        let field = self.tower.field();
        let Some(rate) = z.rate().filter(|rate| !rate.is_zero()) else {
            return Vec::new();
        };
        let centre = rate
            .as_frac()
            .and_then(|rate| Some(field.poly(Poly::clone(&rate.poles().next()?.0))));
        let centre = centre
            .filter(|centre| centre.degree() == 1)
            .unwrap_or_else(|| field.x());
        let period = z.as_frac().map_or(2, |z| z.degree().abs().clamp(1, 8));
        let simple = (0..2 * period)
            .chain([-1, -2])
            .filter_map(|j| centre.powi(j));
        let powers = Product {
            powers: self.product.powers.clone(),
            ..Product::default()
        };
        let of = |fraction: Frac| {
            let weight = Form::term(fraction, powers.clone()) * extra;
            let mu = weight
                .over(&z.derivative())?
                .rate()?
                .over(&rate)?
                .as_constant()?;
            Some(PowerOf { mu, weight })
        };
        // A symbolic power is kept as it was written; a number is reduced first.
        let own = of(self.own.clone()).filter(|power| power.mu.as_number().is_none());
        own.into_iter().chain(simple.filter_map(of)).collect()
    }

    /// u less its value at each linear pole, and u itself.
    fn vanishing(&self, u: &Form) -> Vec<Form> {
        let at = |pole: &Frac| Some(u - Form::from(u.as_frac()?.compose(&pole.root()?)?));
        self.poles
            .iter()
            .filter_map(at)
            .chain([u.clone()])
            .collect()
    }

    /// A quadratic with its square completed, or else u itself.
    fn centred(u: &Form) -> Form {
        let shifted = u
            .as_frac()
            .and_then(|u| Some(&u - u.compose(&u.derivative().root()?)?));
        shifted.map_or_else(|| u.clone(), Form::from)
    }

    /// ∫ z^(a−1) eᶻ dz = zᵃ ₁F₁(a; a + 1; z)/a (DLMF 8.5.1), which is erf at a = ½. A table has
    /// Γ(a, −z) instead, where that is real.
    fn exponential(&self, u: &Form) -> Vec<Form> {
        let tower = self.tower;
        let mut found: Vec<Form> = self
            .vanishing(u)
            .iter()
            .filter_map(|z| tower.apply(Ei, [z]))
            .collect();
        for z in [vec![Self::centred(u)], self.vanishing(u)].concat() {
            let gamma = |PowerOf { mu, weight }| {
                let a = Form::from(Some(&mu + 1).filter(|a: &Frac| a.as_whole().is_none())?);
                if (&mu * 2).as_whole().is_some() {
                    return error_function(tower, &z);
                }
                let closer = match tower.form_sign(&z) == Sign::Negative {
                    true => {
                        tower.apply(UpperGamma, [&a, &-&z])? * tower.power(&-&z, &-(mu + 1)).ok()?
                    }
                    false => tower.apply(Hyp1F1, [&a, &(&a + 1), &z])?,
                };
                Some(weight * z.over(&z.derivative())? * closer)
            };
            found.extend(
                self.powers_of(&z, &tower.int(1))
                    .into_iter()
                    .filter_map(gamma),
            );
        }
        found.extend(
            u.as_frac()
                .and_then(|u| completed_squares(tower, &u))
                .into_iter()
                .flatten(),
        );
        found
    }

    /// h″ + h = z^μ has the solution h = √z s_{μ+½,½}(z). Half-odd μ leads to Fresnel's integrals.
    fn wave(&self, phase: &Form, wave: &Form) -> Vec<Closer> {
        let tower = self.tower;
        let both = |functions: [Function; 2], u: &Form, z: &Form| {
            let [sine, cosine] = functions.map(|it| tower.apply(it, [u]));
            turned(tower, phase, z, [sine?, cosine?])
        };
        let arguments = self
            .vanishing(phase)
            .into_iter()
            .map(|z| tower.positive(&z));
        let mut found: Vec<Closer> = arguments
            .filter_map(|z| both([Si, Ci], &z, &z))
            .flatten()
            .collect();
        let z = tower.positive(&Self::centred(phase));
        let (halves, others): (Vec<_>, Vec<_>) = (self.powers_of(&z, &tower.int(1)).into_iter())
            .filter(|power| power.mu.as_whole().is_none())
            .partition(|power| (&power.mu * 2).as_whole().is_some());
        let fresnel = || {
            let (u, sign) = root_of_square(tower, &(tower.read(&(2 / Expr::Pi)).ok()? * &z))?;
            both([FresnelS, FresnelC], &u, &(&z * sign))
        };
        found.extend(
            (!halves.is_empty())
                .then(fresnel)
                .flatten()
                .into_iter()
                .flatten(),
        );
        let lommel = |PowerOf { mu, .. }| {
            let half = tower.int(1).half();
            let order = Form::from(mu) + &half;
            concomitant(
                &(tower.sqrt(&z)? * tower.apply(LommelS1, [&order, &half, &z])?),
                wave,
                &z,
            )
        };
        found.extend(others.into_iter().filter_map(lommel).map(Closer::from));
        found
    }

    /// The paper's identity, with an h that makes the integrand z^μ C_ν(z) or Ai(z).
    fn cylinder(&self, named: &Named) -> Vec<Form> {
        let (tower, z) = (self.tower, &named.argument);
        let with = |h: Option<Form>, y: Option<Form>| concomitant(&h?, &y?, z);
        let struve = match named.function {
            AiryAi | AiryBi => {
                return with(tower.apply(ScorerGi, [z]), tower.apply(named.function, [z]))
                    .into_iter()
                    .collect();
            }
            BesselJ | BesselY => StruveH,
            BesselI | BesselK => StruveL,
            _ => return Vec::new(),
        };
        let nu = &named.parameters[0];
        let solving = |function: Function, first: Option<&Frac>, order: &Frac| {
            let parameters = first.into_iter().chain([order]).cloned().collect();
            let h = tower
                .special(
                    &Named {
                        function,
                        parameters,
                        argument: z.clone(),
                    },
                    true,
                )
                .ok();
            let order = if (order - nu).as_whole().is_some() {
                order
            } else {
                nu
            };
            Some(with(h, tower.apply(named.function, [&order.clone().into(), z]))? * z)
        };
        let powers = self.powers_of(z, &tower.int(1));
        let mut found = Vec::new();
        let order = if nu.as_whole().is_some() {
            tower.field().int(0)
        } else {
            nu.clone()
        };
        for order in [order.clone(), -order] {
            if powers
                .iter()
                .any(|power| (&power.mu - &order).as_whole().is_some())
            {
                found.extend(solving(struve, None, &order));
            }
        }
        for PowerOf { mu, .. } in powers.iter().filter(|_| struve == StruveH) {
            // s is undefined where μ ± ν is a negative odd number, and needless at a positive one.
            let odd = [mu + nu, mu - nu].map(|sum| sum.as_whole().filter(|sum| sum % 2 != 0));
            if !odd.iter().flatten().any(|sum| *sum > 0) || odd.iter().flatten().any(|sum| *sum < 0)
            {
                found.extend(solving(
                    if odd.iter().any(Option::is_some) {
                        LommelS2
                    } else {
                        LommelS1
                    },
                    Some(mu),
                    nu,
                ));
            }
        }
        found
    }
}
