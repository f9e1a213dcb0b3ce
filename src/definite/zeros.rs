//! Where a formula is singular inside a piece, for all values that the provisos admit.
//!
//! A polynomial has no zero on (0, ∞) if its coefficients have one sign, and any piece is mapped
//! there: 1 − k²x² on (0, 1) becomes 1 + 2t + (1 − k²)t², so it needs k² < 1. Another formula has
//! none if its terms have one sign, or if it is monotonic and has one sign at both ends.

use super::piece::Piece;
use super::scan::scanned;
use crate::exact::{Frac, Poly, X};
use crate::formula::{End, Expr, Function};
use crate::functions::singular_points;
use crate::local::{Constants, Parameters, sign_near};
use crate::normal::{Form, WaveKind};
use crate::present::present_frac;
use crate::proof::{Factor, Harmonic, Known, factors};

pub enum Inside {
    Nothing,
    /// None was seen among many points, which proves nothing.
    NothingSeen,
    /// One of the places.
    At(Expr),
    /// The formula changes its sign between two close numbers.
    Between(Expr, [f64; 2]),
}

/// How often a piece is halved, or a formula differentiated, to show that it has no zero.
const HALVINGS: u32 = 6;
const DERIVATIVES: u32 = 2;

/// Formulas between whose zeros this one is analytic, inner ones first.
pub fn singular(formula: &Expr, parameters: &Parameters) -> Vec<Expr> {
    fn visit(formula: &Expr, constants: &Constants, found: &mut Vec<Expr>) {
        let var = constants.parameters.var();
        if !formula.depends_on(var) {
            return;
        }
        (formula.children().into_iter()).for_each(|child| visit(child, constants, found));
        let is_whole = |it: &Expr| !it.depends_on(var) && constants.is_whole(it);
        let integer = |it: &Expr| constants.integer(it).or_else(|| is_whole(it).then_some(1));
        let own = match formula {
            Expr::Power(base, exponent) if !is_whole(exponent) => Expr::clone(base).into_factors(),
            Expr::Call(Function::Abs, args) => args.clone(),
            Expr::Call(function, args) => singular_points(*function, args, &integer),
            _ => Vec::new(),
        };
        for formula in own {
            if formula.depends_on(var) && !found.contains(&formula) {
                found.push(formula);
            }
        }
    }
    let (constants, mut found) = (Constants::new(parameters), Vec::new());
    visit(formula, &constants, &mut found);
    constants.commit();
    found
}

/// The first of these formulas that vanishes inside the piece. `None` if that is not known.
pub fn inside(formulas: &[Expr], piece: &Piece, parameters: &Parameters) -> Option<Inside> {
    if formulas.is_empty() {
        return Some(Inside::Nothing);
    }
    let constants = Constants::on(parameters, piece.inner(parameters)?);
    piece.keep_order(&constants)?;
    let search = ZeroFinder {
        constants: &constants,
        piece,
    };
    let found = first(formulas, |it| {
        search.in_form(&constants.tower.read(it).ok()?, DERIVATIVES)
    });
    constants.commit();
    found
}

fn first<T>(all: &[T], look: impl Fn(&T) -> Option<Inside>) -> Option<Inside> {
    let mut verdict = Inside::Nothing;
    for item in all {
        match look(item)? {
            Inside::Nothing => {}
            Inside::NothingSeen => verdict = Inside::NothingSeen,
            place => return Some(place),
        }
    }
    Some(verdict)
}

struct ZeroFinder<'a> {
    constants: &'a Constants<'a>,
    piece: &'a Piece,
}

impl ZeroFinder<'_> {
    fn in_form(&self, form: &Form, derivatives: u32) -> Option<Inside> {
        let tower = &self.constants.tower;
        first(&factors(tower, form), |factor| {
            let exact = || match factor {
                _ if !factor.varies() => Some(Inside::Nothing),
                Factor::Poly(poly) => self.in_poly(poly),
                Factor::Form(form) => (self.in_wave(form))
                    .or_else(|| self.has_one_sign(form).then_some(Inside::Nothing))
                    .or_else(|| self.at_round_number(form))
                    .or_else(|| self.in_monotonic(form, derivatives.checked_sub(1)?)),
            };
            let seen = || {
                scanned(
                    &tower.verbatim(&factor.form(tower)),
                    self.piece,
                    self.constants.parameters,
                )
            };
            (self.constants.parameters.attempt(exact))
                .or_else(|| (derivatives == DERIVATIVES).then(seen)?)
        })
    }

    fn end(&self, end: &End) -> Option<Option<Frac>> {
        end.finite()
            .map_or(Some(None), |place| self.constants.read(place).map(Some))
    }

    fn in_poly(&self, poly: &Poly) -> Option<Inside> {
        let (constants, tower) = (self.constants, &self.constants.tower);
        let (lo, hi) = (self.end(&self.piece.lo)?, self.end(&self.piece.hi)?);
        let frac = tower.field().poly(poly.clone());
        let without_real_roots = || self.has_no_real_root(&frac, [lo.as_ref(), hi.as_ref()]);
        if constants.parameters.attempt(without_real_roots).is_some() {
            return Some(Inside::Nothing);
        }
        let is_numeric = |it: &Frac| {
            constants
                .formula(it)
                .symbols()
                .iter()
                .all(|it| it == constants.parameters.var())
        };
        let is_fixed = [&frac].into_iter().chain(&lo).chain(&hi).all(is_numeric);
        let halvings = if is_fixed && poly.degree(X) > 2 {
            HALVINGS
        } else {
            1
        };
        let has_none = || is_numeric(&frac) && self.by_descartes(&frac, [None, None], HALVINGS);
        if !is_fixed && has_none() || self.by_descartes(&frac, [lo.as_ref(), hi.as_ref()], halvings)
        {
            return Some(Inside::Nothing);
        }
        let roots = tower
            .roots(poly)
            .filter(|all| all.iter().all(|it| tower.signs().is_real(it)))?;
        first(&roots, |root| self.placed(root))
    }

    /// For x − a + ib, an even polynomial with coefficients of one sign, or a quadratic in xᵏ.
    /// Where it is x² + z², a piece that ends at 0 does without z ≠ 0.
    fn has_no_real_root(&self, poly: &Frac, ends: [Option<&Frac>; 2]) -> Option<()> {
        let (constants, all) = (self.constants, poly.coefficients());
        let (real, imaginary) = constants.tower.real_and_imaginary(poly);
        if !imaginary.is_zero() {
            let parts = [imaginary, real];
            let is_real = |it: &Frac| constants.tower.stays_real(&it.clone().into());
            let fixed = parts.iter().find(|it| it.is_constant() && !it.is_zero())?;
            return parts
                .iter()
                .all(is_real)
                .then(|| constants.nonzero(fixed))?;
        }
        let is_even = all.iter().skip(1).step_by(2).all(Frac::is_zero);
        if is_even && self.by_descartes(poly, [Some(&constants.int(0)), None], 1) {
            let ends_at_zero = ends.into_iter().flatten().any(Frac::is_zero);
            return (ends_at_zero || constants.sign(&all[0])? != 0).then_some(());
        }
        let k = Some(all.len() / 2).filter(|k| all.len() == 2 * k + 1 && *k > 0)?;
        let discriminant = &all[k] * &all[k] - &all[0] * &all[2 * k] * 4;
        let is_trinomial = (0..2 * k).all(|j| j % k == 0 || all[j].is_zero());
        (is_trinomial && constants.glance(&discriminant)? < 0)
            .then(|| constants.sign(&discriminant).map(drop))?
    }

    /// Whether the rule of signs leaves no zero. The whole line counts as halved once.
    fn by_descartes(&self, poly: &Frac, ends: [Option<&Frac>; 2], halvings: u32) -> bool {
        let (constants, t) = (self.constants, self.constants.tower.field().x());
        let mapped = match ends {
            [Some(lo), Some(hi)] => (lo + hi * &t)
                .over(&(&t + 1))
                .and_then(|x| Some(poly.compose(&x)? * (&t + 1).powi(poly.degree())?)),
            [Some(lo), None] => poly.compose(&(lo + &t)),
            [None, Some(hi)] => poly.compose(&(hi - &t)),
            [None, None] => None,
        };
        let mut coefficients = mapped.map_or(Vec::new(), |it| it.coefficients());
        coefficients.retain(|c| !c.is_zero());
        let unit = coefficients.first().and_then(|c| constants.glance(c));
        if unit.is_some() && coefficients.iter().all(|c| constants.glance(c) == unit) {
            // Beside a number, a square may vanish.
            let has_number = coefficients.iter().any(|c| c.as_number().is_some());
            let is_square = |c: &Frac| {
                c.factors()
                    .1
                    .iter()
                    .all(|(it, n)| n % 2 == 0 && constants.tower.poly_stays_real(it))
            };
            return (coefficients.iter())
                .all(|c| has_number && is_square(c) || constants.sign(c).is_some());
        }
        let middle = match ends {
            [None, None] => constants.int(0),
            _ if halvings <= 1 => return false,
            [Some(lo), Some(hi)] => (lo + hi).half(),
            [Some(lo), None] => lo * lo + lo + 1,
            [None, Some(hi)] => hi - hi * hi - 1,
        };
        let at_middle = poly.compose(&middle).and_then(|it| constants.sign(&it));
        let halves = [[ends[0], Some(&middle)], [Some(&middle), ends[1]]];
        at_middle.is_some_and(|sign| sign != 0)
            && halves
                .into_iter()
                .all(|half| self.by_descartes(poly, half, halvings.saturating_sub(1)))
    }

    /// Whether a known zero is inside, with the provisos that keep it on its side of the ends.
    fn placed(&self, zero: &Frac) -> Option<Inside> {
        let constants = self.constants;
        let above = self.end(&self.piece.lo)?.map(|lo| zero - lo);
        let below = self.end(&self.piece.hi)?.map(|hi| hi - zero);
        let gaps = Vec::from_iter(above.into_iter().chain(below));
        if let Some(gap) = gaps.iter().find(|gap| constants.glance(gap) != Some(1)) {
            return constants.sign(gap).map(|_| Inside::Nothing);
        }
        let is_kept = gaps.iter().all(|gap| constants.sign(gap).is_some());
        is_kept.then(|| Inside::At(present_frac(&constants.tower, zero)))
    }

    /// The sine or cosine of a linear function, or A + B cos θ + C sin θ with numbers that let it vanish.
    fn in_wave(&self, form: &Form) -> Option<Inside> {
        let (constants, Harmonic { mean, margin }) = (self.constants, Harmonic::of(form)?);
        let phase = &form.terms().find_map(|(it, _)| it.wave.as_ref())?.phase;
        let linear = phase.as_frac().filter(|it| it.poles().count() == 0)?;
        let [shift, slope] = &linear.coefficients()[..] else {
            return None;
        };
        let weight = |kind: WaveKind| Some(form.coefficient(kind.of(phase).as_term()?.0));
        let (b, c) = (weight(WaveKind::Cos)?, weight(WaveKind::Sin)?);
        let is_fixed = |it: &Frac| constants.formula(it).symbols().is_empty();
        ([&mean, &b, &c].into_iter().all(is_fixed) && constants.glance(&margin)? <= 0)
            .then_some(())?;
        // It is A + R cos(θ − φ).
        let [mean, b, c] = [&mean, &b, &c].map(|it| constants.formula(it));
        let (radius, crest) = match b.is_zero() {
            true => (c, Expr::Pi / 2),
            false => (
                &b * (1 + (&c / &b).powi(2)).sqrt(),
                Function::Atan.of([c / &b]),
            ),
        };
        let spread = Function::Acos.of([-mean / radius]);
        let period = (constants.read(&Expr::Pi)? * 2).over(&(slope * constants.sign(slope)?))?;
        let [lo, hi] = self.piece.sampled(constants.parameters)?;
        let start = [lo, hi]
            .into_iter()
            .find(|it| it.is_finite())
            .unwrap_or(0.0);
        let sample = |it: &Frac| constants.tower.signs().sample(it).re;
        first(&[&crest - &spread, crest + spread], |angle| {
            let origin = (constants.read(angle)? - shift).over(slope)?;
            let count = Some(((start - sample(&origin)) / sample(&period)).round())
                .filter(|n| n.abs() < 1e6)? as i64;
            // The three zeros nearest to an end: if none is inside, two of them enclose the piece.
            first(&[count - 1, count, count + 1], |k| {
                self.placed(&(&origin + &period * *k))
            })
        })
    }

    fn has_one_sign(&self, form: &Form) -> bool {
        let (constants, tower) = (self.constants, &self.constants.tower);
        if let Some(Harmonic { margin, .. }) = Harmonic::of(form)
            && constants.glance(&margin) == Some(1)
        {
            return constants.sign(&margin).is_some();
        }
        let x = tower.field().x();
        let above = self.end(&self.piece.lo).flatten().map(|lo| &x - lo);
        let below = self.end(&self.piece.hi).flatten().map(|hi| hi - &x);
        let ranges = above
            .into_iter()
            .chain(below)
            .filter(|it| it.denominator().is_empty());
        let mut known = Known {
            tower,
            positive: ranges.map(|it| it.numerator().clone()).collect(),
            nonnegative: Vec::new(),
        };
        if known.form_sign(form).is_some() {
            return true;
        }
        let parts = form
            .terms()
            .flat_map(|(_, c)| c.factors().1)
            .filter(|(it, _)| !it.has(X));
        let signed = Vec::from_iter(parts.map(|(it, _)| tower.signs().oriented(&it)));
        known.positive.extend(signed.iter().cloned());
        known.form_sign(form).is_some()
            && signed
                .into_iter()
                .all(|it| constants.sign(&tower.field().poly(it)) == Some(1))
    }

    /// The zeros of ln x, eˣ − 1 and their like.
    fn at_round_number(&self, form: &Form) -> Option<Inside> {
        let (constants, formula) = (self.constants, self.constants.tower.verbatim(form));
        let [lo, hi] = self.piece.sampled(constants.parameters)?;
        let mut places = [0, 1, -1]
            .into_iter()
            .filter(|x| lo < f64::from(*x) && f64::from(*x) < hi);
        let place = places.find(|x| {
            constants
                .read(&formula.with(constants.parameters.var(), i64::from(*x)))
                .is_some_and(|it| it.is_zero())
        })?;
        self.placed(&constants.int(place.into()))
    }

    fn in_monotonic(&self, form: &Form, derivatives: u32) -> Option<Inside> {
        let (parameters, slope) = (self.constants.parameters, form.derivative());
        let formula = self.constants.tower.verbatim(form);
        let is_clear =
            |form: &Form| matches!(self.in_form(form, derivatives), Some(Inside::Nothing));
        let [lo, hi] = self.piece.approaches();
        let is_monotonic = form.pairs().is_empty()
            && self.constants.tower.stays_real(form)
            && is_clear(&slope)
            && form.cleared().1.as_constant().is_some();
        let sign = |end| sign_near(&formula, end, parameters);
        (is_monotonic && sign(lo)? == sign(hi)?).then_some(Inside::Nothing)
    }
}
