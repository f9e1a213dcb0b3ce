//! A constant as a table would print it.

use super::gammas::fewest_gammas;
use super::lerch::Series;
use crate::domain::Assumption;
use crate::formula::{Expr, Function, Interval};
use crate::functions::{expand_derivatives, upper_and_lower};
use crate::local::{Constants, Parameters};
use crate::notation::size;
use crate::present::shortest;

/// `None` if it has no value.
pub fn tidy(value: &Expr, parameters: &Parameters) -> Option<Expr> {
    let constants = Constants::new(parameters);
    let closed = written_out(&constants.closed(value)?, parameters);
    let mut general = fewest_gammas(&closed, parameters)?;
    if general.any(&is_complex_wave) {
        general = fewest_gammas(&with_real_angles(&general, &constants), parameters)?;
    }
    let tidied = match at_whole_values(&general, &constants) {
        same if same == general => general,
        special => {
            // sin πn is 0 only beside factors that have a value.
            parameters.provisos.borrow_mut().defined.insert(general);
            let squared = at_whole_values(&fewest_gammas(&special, parameters)?, &constants);
            fewest_gammas(&squared, parameters)?
        }
    };
    let tidied = with_signs(&tidied, &constants);
    constants.commit();
    Some(tidied)
}

/// With each special function that is known as a simpler one: ₂F₁(1, 1; 2; z) is a logarithm.
fn written_out(formula: &Expr, parameters: &Parameters) -> Expr {
    let formula = formula.map(|child| written_out(child, parameters));
    let Expr::Call(function, args) = &formula else {
        return formula;
    };
    if !function.is_special() || args.len() < 2 {
        return formula;
    }
    let transformed = || {
        let (Function::Hyp2F1, [a, b, c, z]) = (function, &args[..]) else {
            return None;
        };
        // DLMF 15.8.1
        let (rest, inner) = (&(1 - z), z / (z - 1));
        let forms = [
            (-a, [a.clone(), c - b, c.clone(), inner.clone()]),
            (-b, [c - a, b.clone(), c.clone(), inner]),
            (c - a - b, [c - a, c - b, c.clone(), z.clone()]),
        ];
        let equals = forms.into_iter().filter_map(|(exponent, args)| {
            let constants = Constants::new(parameters);
            let args = args.map(|it| constants.read(&it).map_or(it, |it| constants.formula(&it)));
            let simpler = parameters.attempt(|| by_family(*function, &args, parameters))?;
            Some(rest.clone().pow(exponent) * simpler)
        });
        let constants = Constants::new(parameters);
        (constants.glance(&constants.read(rest)?)? > 0).then(|| equals.min_by_key(size))?
    };
    let ways: [&dyn Fn() -> Option<Expr>; 3] = [
        &|| by_family(*function, args, parameters),
        &|| by_partial_fractions(*function, args, parameters),
        &transformed,
    ];
    let simpler = ways.iter().find_map(|way| parameters.attempt(way));
    simpler.unwrap_or_else(|| formula.clone())
}

fn by_family(function: Function, args: &[Expr], parameters: &Parameters) -> Option<Expr> {
    let (z, orders) = args.split_last()?;
    let sample = parameters.sample(z)?;
    let [lo, hi] = [-1e-9, 1e-9].map(|by| sample * (1.0 + by * sample.signum()));
    let tower = Constants::on(parameters, Some(Interval { lo, hi }).filter(|_| lo < hi)?).tower;
    let var = parameters.var();
    let call = Expr::Call(function, [orders, &[var.into()]].concat());
    let form = tower.read(&call).ok()?;
    let is_own = |node: &Expr| matches!(node, Expr::Call(it, _) if *it == function);
    (!tower.verbatim(&form).any(&is_own) && form.weight() < 60).then_some(())?;
    let constants = Constants::new(parameters);
    for assumption in tower.signs().take_ledger() {
        let positive = match assumption {
            Assumption::Poly(poly) => tower.signs().formula(&poly),
            Assumption::Formula(formula) => formula,
        };
        (constants.sign(&constants.read(&positive.with(var, z))?)? > 0).then_some(())?;
    }
    let simpler = expand_derivatives(&shortest(&tower, &form)).with(var, z);
    constants.read(&simpler)?;
    constants.commit();
    Some(simpler).filter(|it| !it.any(&is_own))
}

fn by_partial_fractions(
    function: Function,
    args: &[Expr],
    parameters: &Parameters,
) -> Option<Expr> {
    let ([upper, lower], constants) =
        (upper_and_lower(function, args)?, Constants::new(parameters));
    let read = |list: &[Expr]| {
        list.iter()
            .map(|it| constants.read(it))
            .collect::<Option<_>>()
    };
    let series = Series {
        upper: read(upper)?,
        lower: read(lower)?,
        argument: constants.read(args.last()?)?,
    };
    let sum = series.sum(&constants.int(1), &constants.int(0), &constants)?;
    constants.read(&sum)?;
    constants.commit();
    Some(sum)
}

fn is_complex_wave(formula: &Expr) -> bool {
    matches!(formula, Expr::Call(Function::Sin | Function::Cos, args)
        if args[0].has_imaginary_unit())
}

/// sin(u + iv) and cos(u + iv), by the addition theorems.
fn with_real_angles(formula: &Expr, constants: &Constants) -> Expr {
    use Function::{Cos, Cosh, Sin, Sinh};
    match formula {
        Expr::Call(wave, args)
            if is_complex_wave(formula)
                && let Some(angle) = constants.read(&args[0]) =>
        {
            let (u, v) = constants.tower.real_and_imaginary(&angle);
            let part = |of_u: Function, of_v: Function| {
                of_u.of([constants.formula(&u)]) * of_v.of([constants.formula(&v)])
            };
            match wave {
                Sin => part(Sin, Cosh) + Expr::imaginary_unit() * part(Cos, Sinh),
                _ => part(Cos, Cosh) - Expr::imaginary_unit() * part(Sin, Sinh),
            }
        }
        _ => formula.map(|child| with_real_angles(child, constants)),
    }
}

/// The whole parameters that stand an odd number of times in a multiple of π, if it is whole.
fn half_turns(angle: &Expr, constants: &Constants) -> Option<Vec<Expr>> {
    let turns = constants
        .read(&(angle / Expr::Pi))
        .filter(|it| constants.is_integer(it))?;
    let terms = constants.formula(&turns).into_terms().into_iter();
    let odd = terms.filter_map(|term| {
        let (numbers, names): (Vec<_>, Vec<_>) = term
            .into_factors()
            .into_iter()
            .partition(|it| it.as_number().is_some());
        (Expr::product(numbers) / 2)
            .as_whole()
            .is_none()
            .then(|| Expr::product(names))
    });
    Some(odd.collect())
}

/// sin πn is 0, exp iπn is cos πn, and cos π(m + n) is cos πm cos πn.
fn at_whole_values(formula: &Expr, constants: &Constants) -> Expr {
    match formula {
        Expr::Call(wave @ (Function::Sin | Function::Cos), args)
            if let Some(odd) = half_turns(&args[0], constants) =>
        {
            let sign = |n: Expr| Function::Cos.of([Expr::Pi * n]);
            Expr::product(odd.into_iter().map(sign)) * i64::from(*wave == Function::Cos)
        }
        Expr::Call(Function::Exp, args)
            if args[0].has_imaginary_unit()
                && let angle = &args[0] / Expr::imaginary_unit()
                && half_turns(&angle, constants).is_some() =>
        {
            at_whole_values(&Function::Cos.of([angle]), constants)
        }
        Expr::Power(base, two)
            if let (Expr::Call(Function::Sin, args), Some(2)) = (&**base, two.as_whole())
                && half_turns(&(2 * &args[0]), constants).is_some() =>
        {
            (1 - at_whole_values(&Function::Cos.of([2 * &args[0]]), constants)) / 2
        }
        _ => formula.map(|child| at_whole_values(child, constants)),
    }
}

/// cos πn is (−1)ⁿ.
fn with_signs(formula: &Expr, constants: &Constants) -> Expr {
    match formula {
        Expr::Call(Function::Cos, args) if let Some(odd) = half_turns(&args[0], constants) => {
            Expr::int(-1).pow(Expr::sum(odd))
        }
        Expr::Product(factors) => {
            let (mut exponents, mut rest) = (Vec::new(), Vec::new());
            for factor in factors.iter().map(|it| with_signs(it, constants)) {
                match factor {
                    Expr::Power(base, n)
                        if base.as_whole() == Some(-1) && n.as_number().is_none() =>
                    {
                        exponents.push(*n)
                    }
                    other => rest.push(other),
                }
            }
            Expr::int(-1).pow(Expr::sum(exponents)) * Expr::product(rest)
        }
        _ => formula.map(|child| with_signs(child, constants)),
    }
}
