//! The last touches to a value, which undo habits of the normal form.
//!
//! That form clears cosines from denominators, splits logarithms, has no erfc, and puts everything
//! over one denominator. Each touch is an identity, and is kept where the value gets shorter.

use crate::exact::Frac;
use crate::formula::{Expr, Function};
use crate::local::{Constants, Parameters};
use crate::notation::size;
use crate::present::present_frac;

/// An equal formula, if it applies.
type Touch<'a> = &'a dyn Fn(&Expr) -> Option<Expr>;

pub fn polish(value: &Expr, parameters: &Parameters) -> Expr {
    let touches: [Touch; 9] = [
        &|it| with_cosines(it, parameters),
        &with_erfc,
        &|it| with_one_logarithm(it, parameters),
        &|it| with_hyperbolics(it, parameters),
        &|it| with_area_function(it, parameters),
        &|it| with_signed_base(it, parameters),
        &|it| with_imaginary_power(it, parameters),
        &|it| with_tangent(it, parameters),
        &distributed,
    ];
    let lowered = with_lower_digamma(value, parameters).filter(|it| size(it) < size(value));
    let start = lowered.unwrap_or_else(|| value.clone());
    let polished = (touches.iter()).fold(start, |it, touch| everywhere(&it, touch));
    in_order(&polished)
}

fn everywhere(formula: &Expr, touch: Touch) -> Expr {
    let formula = formula.map(|child| everywhere(child, touch));
    let touched = touch(&formula).filter(|it| size(it) < size(&formula));
    touched.unwrap_or(formula)
}

/// √(ab), not √(ba); K_ν, not K_−ν; iⁿ in front; and a⁻ⁿ⁻¹ below the line.
fn in_order(formula: &Expr) -> Expr {
    match formula {
        Expr::Product(factors) if factors.iter().all(|it| matches!(it, Expr::Symbol(_))) => {
            let mut factors = factors.clone();
            factors.sort();
            Expr::product(factors)
        }
        Expr::Product(factors) if factors.iter().any(is_power_of_i) => {
            let mut factors = Vec::from_iter(factors.iter().map(in_order));
            factors.sort_by_key(|it| (!it.symbols().is_empty(), !is_power_of_i(it)));
            Expr::product(factors)
        }
        Expr::Power(base, exponent)
            if let Expr::Sum(terms) = &**exponent
                && terms.iter().all(Expr::has_minus_sign) =>
        {
            let upright = Expr::sum(terms.iter().map(|it| -it));
            in_order(base).pow(Expr::product([Expr::int(-1), upright]))
        }
        Expr::Call(Function::BesselK, args) if args[0].has_minus_sign() => {
            Function::BesselK.of([-&args[0], in_order(&args[1])])
        }
        _ => formula.map(in_order),
    }
}

fn is_power_of_i(formula: &Expr) -> bool {
    matches!(formula, Expr::Power(base, _) if base.has_imaginary_unit() && base.symbols().is_empty())
}

/// The factors of a product, each base once, with whole exponents.
pub fn powers(formula: &Expr) -> Vec<(Expr, i64)> {
    let mut all: Vec<(Expr, i64)> = Vec::new();
    for factor in formula.clone().into_factors() {
        let own = match &factor {
            Expr::Power(base, by) if let Some(by) = by.as_whole() => {
                Vec::from_iter((powers(base).into_iter()).map(|(base, n)| (base, n * by)))
            }
            Expr::Call(Function::Exp, u) if u[0].has_minus_sign() => {
                vec![(Function::Exp.of([-&u[0]]), -1)]
            }
            _ => vec![(factor, 1)],
        };
        for (base, n) in own {
            match all.iter_mut().find(|(known, _)| *known == base) {
                Some((_, total)) => *total += n,
                None => all.push((base, n)),
            }
        }
    }
    all
}

pub fn multiplied(powers: Vec<(Expr, i64)>) -> Expr {
    Expr::product(powers.into_iter().map(|(base, n)| match base {
        Expr::Call(Function::Exp, u) if n != 0 => Function::Exp.of([n * &u[0]]),
        _ => base.powi(n),
    }))
}

/// The two terms of a sum, the one without a minus sign first, and the other without its sign.
fn difference(formula: &Expr) -> Option<[Expr; 2]> {
    let Expr::Sum(terms) = formula else {
        return None;
    };
    match &terms[..] {
        [a, b] | [b, a] if !a.has_minus_sign() && b.has_minus_sign() => Some([a.clone(), -b]),
        _ => None,
    }
}

/// 1 − sin²u is cos²u, 2 sin u cos u is sin 2u, and sin u/cos u is tan u.
fn with_cosines(formula: &Expr, parameters: &Parameters) -> Option<Expr> {
    use Function::{Cos, Cot, Sin, Tan};
    let squared_cosine = |base: &Expr| {
        let [first, second] = difference(base)?;
        let (unit, square) = if first.is_one() {
            (1, second)
        } else {
            second.is_one().then_some((-1, first))?
        };
        match &powers(&square)[..] {
            [(Expr::Call(Sin, angle), 2)] => Some(unit * Expr::Call(Cos, angle.clone()).powi(2)),
            _ => None,
        }
    };
    let each = powers(formula).into_iter();
    let each = each.map(|(base, n)| (squared_cosine(&base).unwrap_or(base), n));
    let mut all = powers(&multiplied(each.collect()));
    let doubled = all.iter().find_map(|(base, n)| match base {
        Expr::Call(Sin, u) if all.contains(&(Expr::Call(Cos, u.clone()), *n)) => {
            Some((u.clone(), *n))
        }
        _ => None,
    });
    if let Some((u, n)) = doubled {
        all.retain(|(base, _)| !matches!(base, Expr::Call(Sin | Cos, own) if *own == u));
        let constants = Constants::new(parameters);
        let twice = present_frac(&constants.tower, &constants.read(&(2 * &u[0]))?);
        all.extend([(Sin.of([twice]), n), (Expr::int(2), -n)]);
    }
    let quotient = all.iter().find_map(|(base, n)| match base {
        Expr::Call(Sin, u) if all.contains(&(Expr::Call(Cos, u.clone()), -n)) => {
            Some((u.clone(), *n))
        }
        _ => None,
    });
    if let Some((u, n)) = quotient {
        all.retain(|(base, _)| !matches!(base, Expr::Call(Sin | Cos, own) if *own == u));
        all.push((Expr::Call(if n > 0 { Tan } else { Cot }, u), n.abs()));
    }
    Some(multiplied(all))
}

fn with_erfc(formula: &Expr) -> Option<Expr> {
    match difference(formula)? {
        [one, Expr::Call(Function::Erf, z)] if one.is_one() => Some(Expr::Call(Function::Erfc, z)),
        [Expr::Call(Function::Erf, z), one] if one.is_one() => Some(-Expr::Call(Function::Erfc, z)),
        _ => None,
    }
}

fn with_one_logarithm(formula: &Expr, parameters: &Parameters) -> Option<Expr> {
    let [
        Expr::Call(Function::Log, above),
        Expr::Call(Function::Log, below),
    ] = difference(formula)?
    else {
        return None;
    };
    parameters.attempt(|| {
        let constants = Constants::new(parameters);
        let is_positive = constants.sign(&constants.read(&below[0])?)? > 0;
        constants.commit();
        is_positive.then(|| Function::Log.of([&above[0] / &below[0]]))
    })
}

/// For w > 0, ln w is asinh((w − 1/w)/2) and 2 atanh((w − 1)/(w + 1)).
fn with_area_function(formula: &Expr, parameters: &Parameters) -> Option<Expr> {
    let is_root = |it: &Expr| matches!(it, Expr::Power(base, by) if by.as_whole().is_none() && !base.symbols().is_empty());
    let Expr::Call(Function::Log, args) = formula else {
        return None;
    };
    args[0].any(&is_root).then_some(())?;
    let constants = Constants::new(parameters);
    let w = constants.read(&args[0])?;
    let odd = |function: Function, u: Frac| {
        let unit = if u.leads_negative() { -1 } else { 1 };
        unit * function.of([present_frac(&constants.tower, &(u * unit))])
    };
    let spellings = [
        odd(Function::Asinh, (&w - w.recip()?).half()),
        2 * odd(Function::Atanh, (&w - 1).over(&(&w + 1))?),
    ];
    let shortest = spellings.into_iter().min_by_key(size)?;
    // The logarithm's own conditions keep w positive.
    (constants.glance(&w)? > 0 && size(&shortest) < size(formula)).then(|| constants.commit())?;
    Some(shortest)
}

/// cos u ± i sin u is exp(±iu), and a power of ±i if u is a whole multiple of π/2.
fn with_imaginary_power(formula: &Expr, parameters: &Parameters) -> Option<Expr> {
    let terms = formula.clone().into_terms();
    let ([Expr::Call(Function::Cos, angle), other] | [other, Expr::Call(Function::Cos, angle)]) =
        &terms[..]
    else {
        return None;
    };
    let (constants, i) = (Constants::new(parameters), Expr::imaginary_unit());
    let sine = Expr::Call(Function::Sin, angle.clone());
    let unit = constants
        .read(&(other / (&i * sine)))?
        .as_whole()
        .filter(|it| it.abs() == 1)?;
    let quarters = constants.read(&(2 * &angle[0] / Expr::Pi))?;
    Some(match constants.is_integer(&quarters) {
        true => (unit * i).pow(present_frac(&constants.tower, &quarters)),
        false => Function::Exp.of([unit * i * &angle[0]]),
    })
}

/// For a whole n, (−1)ⁿ (1 − s)ⁿ is (s − 1)ⁿ.
fn with_signed_base(formula: &Expr, parameters: &Parameters) -> Option<Expr> {
    let mut factors = formula.clone().into_factors();
    let is_sign = |it: &Expr| matches!(it, Expr::Power(base, _) if base.as_whole() == Some(-1));
    let Expr::Power(_, n) = factors.remove(factors.iter().position(is_sign)?) else {
        return None;
    };
    let constants = Constants::new(parameters);
    let turned = |factor: &Expr| match factor {
        Expr::Power(base, own) if *own == n && !base.symbols().is_empty() => {
            let opposite = -constants.read(base)?;
            Some(present_frac(&constants.tower, &opposite).pow(Expr::clone(own)))
        }
        _ => None,
    };
    let (at, power) = (factors.iter().enumerate()).find_map(|(at, it)| Some((at, turned(it)?)))?;
    factors[at] = power;
    constants
        .is_integer(&constants.read(&n)?)
        .then(|| Expr::product(factors))
}

/// eᵘ ± 1 is 2 e^(u/2) cosh(u/2), or the same with sinh.
fn with_hyperbolics(formula: &Expr, parameters: &Parameters) -> Option<Expr> {
    use Function::{Cosh, Exp, Sinh, Tanh};
    let constants = Constants::new(parameters);
    let plain = |u: Expr| Some(present_frac(&constants.tower, &constants.read(&u)?));
    let (mut rest, mut exponents, mut halves) = (Vec::new(), Vec::new(), Vec::new());
    for (mut base, n) in powers(formula) {
        if let Some([one, exponential @ Expr::Call(Exp, _)]) = difference(&base)
            && one.is_one()
        {
            rest.push((Expr::int(-1), n));
            base = exponential - 1;
        }
        match &base.clone().into_terms()[..] {
            [Expr::Call(Exp, u)] => exponents.push(n * &u[0]),
            [Expr::Call(Exp, u), unit] | [unit, Expr::Call(Exp, u)]
                if let Some(unit @ (1 | -1)) = unit.as_whole() =>
            {
                let half = plain(&u[0] / 2)?;
                exponents.push(n * &half);
                rest.push((Expr::int(2), n));
                halves.push((if unit > 0 { Cosh } else { Sinh }, half, n));
            }
            _ => rest.push((base, n)),
        }
    }
    let cancels = !halves.is_empty() && plain(Expr::sum(exponents))?.is_zero();
    match &halves[..] {
        [(Sinh, u, n), (Cosh, v, m)] | [(Cosh, v, m), (Sinh, u, n)] if u == v && n + m == 0 => {
            rest.push((Tanh.of([u.clone()]), *n))
        }
        _ => rest.extend(halves.into_iter().map(|(it, u, n)| (it.of([u]), n))),
    }
    cancels.then(|| multiplied(rest))
}

/// Over eᵘ + 1, eᵘ is (1 + t)/(1 − t) with t = tanh(u/2). Over eᵘ − 1 the same serves with coth.
fn with_tangent(formula: &Expr, parameters: &Parameters) -> Option<Expr> {
    let terms = formula.clone().into_terms();
    let mut divisors = terms.iter().flat_map(powers).filter(|(_, n)| *n < 0);
    let (exponential, unit) = divisors.find_map(|(base, _)| match &base.into_terms()[..] {
        [it @ Expr::Call(Function::Exp, _), unit] | [unit, it @ Expr::Call(Function::Exp, _)] => {
            Some((it.clone(), unit.as_whole().filter(|it| it.abs() == 1)?))
        }
        _ => None,
    })?;
    let constants = Constants::new(parameters);
    let plain = |it: &Expr| Some(present_frac(&constants.tower, &constants.read(it)?));
    let half = plain(&(*exponential.children().first()? / 2))?;
    let (var, function) = (
        parameters.var(),
        if unit > 0 {
            Function::Tanh
        } else {
            Function::Coth
        },
    );
    let quotient = unit * (1 + Expr::from(var)) / (1 - Expr::from(var));
    let rational = formula.replaced(&|it| (*it == exponential).then(|| quotient.clone()));
    let rational = constants.tower.read(&rational).ok()?.as_frac()?;
    constants.commit();
    let terms = rational.coefficients().into_iter().enumerate().rev();
    let terms = terms.map(|(k, c)| {
        present_frac(&constants.tower, &c) * function.of([half.clone()]).powi(k as i64)
    });
    (rational.poles().count() == 0).then(|| Expr::sum(terms))
}

/// ψ(z + 1) − 1/z is ψ(z).
fn with_lower_digamma(formula: &Expr, parameters: &Parameters) -> Option<Expr> {
    let constants = Constants::new(parameters);
    let lowered = formula.replaced(&|node| match node {
        Expr::Call(Function::Digamma, args) => {
            let z = constants
                .read(&(&args[0] - 1))
                .filter(|z| z.rational_part().is_zero())?;
            let z = present_frac(&constants.tower, &z);
            // The first Γ that is read is the one that is printed.
            constants
                .tower
                .read(&Function::Gamma.of([z.clone()]))
                .ok()?;
            Some(Function::Digamma.of([z.clone()]) + z.recip())
        }
        _ => None,
    });
    let lowered = (lowered != *formula).then(|| constants.tower.read(&lowered).ok())??;
    constants.commit();
    Some(present_frac(&constants.tower, &lowered.as_constant()?))
}

/// Divides each term of a sum by those parts of the denominator that some term has.
fn distributed(formula: &Expr) -> Option<Expr> {
    let mut all = powers(formula);
    let at = (all.iter()).rposition(|(base, n)| matches!(base, Expr::Sum(_)) && *n == 1)?;
    let terms = all.remove(at).0.into_terms();
    let is_shared = |(base, n): &mut (Expr, i64)| {
        let has = |term: &Expr| powers(term).iter().any(|(it, _)| it == base);
        *n < 0 && matches!(base, Expr::Call(..)) && terms.iter().any(has)
    };
    let below = multiplied(all.extract_if(.., is_shared).collect());
    let terms = terms.iter().map(|it| multiplied(powers(&(it * &below))));
    Some(multiplied(all) * Expr::sum(terms))
}
