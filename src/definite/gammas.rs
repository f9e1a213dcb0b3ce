//! Fewer gamma functions, by reflection and multiplication (DLMF 5.5.3 to 5.5.6).
//!
//! The normal form knows only Γ(z + 1) = z Γ(z). Here each identity that could make two gamma
//! functions meet is tried, and kept if the formula gets shorter: Γ(ν) Γ(1 − ν) is π/sin πν, and
//! Γ(2ν)/Γ(ν) is a multiple of Γ(ν + ½). Then each argument moves by whole steps to its best place.

use super::polish::powers;
use crate::exact::Rational;
use crate::formula::{Expr, Function};
use crate::functions::expand_derivatives;
use crate::local::{Constants, Parameters};
use crate::notation::size;
use crate::present::present_frac;

/// What a gamma function costs beyond its length.
const PENALTY: usize = 30;
const MOST_ROUNDS: usize = 12;

pub fn fewest_gammas(value: &Expr, parameters: &Parameters) -> Option<Expr> {
    let cost = |formula: &Expr| {
        let kinds = [Function::Gamma, Function::Digamma, Function::Polygamma];
        size(formula) + PENALTY * kinds.iter().flat_map(|it| calls(formula, *it)).count()
    };
    let mut best = collected(value, &[], parameters)?;
    for _ in 0..MOST_ROUNDS {
        let moves = identities(&best, &Constants::new(parameters)).into_iter();
        let mut tries = moves.filter_map(|(call, equal)| {
            let rewritten = best.replaced(&|it| (*it == call).then(|| equal.clone()));
            collected(&rewritten, &[], parameters)
        });
        let Some(better) = tries.find(|it| cost(it) < cost(&best)) else {
            break;
        };
        best = better;
    }
    let mut anchors = arguments(&best, Function::Gamma);
    for at in 0..anchors.len() {
        let is_whole = anchors[at].symbols().is_subset(&parameters.wholes);
        if anchors[at].as_number().is_some() {
            continue;
        }
        // n Γ(n) is as short as Γ(n + 1), but has no value at 0.
        for step in [1, -1] {
            for _ in 0..MOST_ROUNDS {
                let mut moved = anchors.clone();
                moved[at] = &moved[at] + step;
                let cost = |it: &Expr| size(it) + divisors(it);
                let is_shorter = |it: &Expr| cost(it) < cost(&best) + usize::from(step > 0);
                let is_safe = step > 0 || !is_whole || number_in(&moved[at]) > Rational::ZERO;
                match collected(&best, &moved, parameters).filter(|it| is_safe && is_shorter(it)) {
                    Some(shorter) => (best, anchors) = (shorter, moved),
                    None => break,
                }
            }
        }
    }
    Some(best)
}

fn gamma(z: Expr) -> Expr {
    Function::Gamma.of([z])
}

fn number_in(sum: &Expr) -> Rational {
    let terms = sum.clone().into_terms();
    terms
        .iter()
        .find_map(Expr::as_number)
        .cloned()
        .unwrap_or_default()
}

/// In normal form, with Γ at these arguments, and a number's Γ at its fractional part.
fn collected(value: &Expr, anchors: &[Expr], parameters: &Parameters) -> Option<Expr> {
    parameters.attempt(|| {
        let constants = Constants::new(parameters);
        let value = constants.closed(value)?;
        let own = arguments(&value, Function::Gamma).into_iter();
        let numbers = own.filter_map(|z| Constants::new(parameters).read(&z)?.as_number());
        let fractions = numbers
            .filter(|z| !z.is_int())
            .map(|z| Expr::Number(&z - Rational::from(z.floor())));
        for anchor in fractions.chain(anchors.iter().cloned()) {
            constants.read(&gamma(anchor))?;
        }
        let printed = present_frac(&constants.tower, &constants.read(&value)?);
        constants.commit();
        Some(printed)
    })
}

/// What the divisors cost that have a zero and are no gamma functions: each is a condition.
fn divisors(value: &Expr) -> usize {
    let is_divisor = |(base, exponent): &(Expr, i64)| {
        *exponent < 0
            && !matches!(base, Expr::Call(..) | Expr::Power(..))
            && !base.symbols().is_empty()
    };
    4 * powers(value).into_iter().filter(is_divisor).count()
}

/// The arguments of each call of the function.
fn calls(formula: &Expr, function: Function) -> Vec<Vec<Expr>> {
    let mut all = match formula {
        Expr::Call(own, args) if *own == function => vec![args.clone()],
        _ => (formula.children().into_iter())
            .flat_map(|it| calls(it, function))
            .collect(),
    };
    all.sort();
    all.dedup();
    all
}

fn arguments(formula: &Expr, function: Function) -> Vec<Expr> {
    calls(formula, function).concat()
}

/// Calls, each with an equal formula that has a partner in the value.
fn identities(value: &Expr, constants: &Constants) -> Vec<(Expr, Expr)> {
    let plain = |z: Expr| (constants.read(&z)).map_or(z, |it| present_frac(&constants.tower, &it));
    let sine = |z: &Expr| {
        let angles = [
            (Function::Sin, z.clone()),
            (Function::Sin, plain(1 - z)),
            (Function::Cos, plain(z - Expr::ratio(1, 2))),
        ];
        let waves = angles.map(|(wave, turns)| wave.of([Expr::Pi * turns]));
        Expr::product(waves.into_iter().min_by_key(size))
    };
    let meets = |all: &[Expr], z: &Expr, new: Expr| {
        (all.iter()).any(|other| other != z && constants.integer(&(other - &new)).is_some())
    };
    // Γ(z) loses to Γ(1 − z) if z has the minus sign.
    let is_upright = |z: &Expr| !constants.read(z).is_some_and(|it| it.leads_negative());
    let mut gammas = arguments(value, Function::Gamma);
    gammas.sort_by_key(is_upright);
    let mut found = Vec::new();
    for function in [Function::Digamma, Function::Polygamma] {
        let mut all = calls(value, function);
        all.sort_by_key(|args| args.last().is_some_and(is_upright));
        let places = Vec::from_iter(all.iter().filter_map(|args| args.last().cloned()));
        for (args, z) in all
            .iter()
            .zip(&places)
            .filter(|(_, z)| meets(&places, z, -*z))
        {
            // ψ(z) = ψ(1 − z) − π cot πz, and its derivatives.
            let (orders, var) = (&args[..args.len() - 1], constants.parameters.var());
            let order = orders.first().map_or(Some(0), Expr::as_whole);
            let Some(order) = order.filter(|n| (0..=MOST_ROUNDS as i64).contains(n)) else {
                continue;
            };
            let waves = [
                (1, Function::Cot, z.clone()),
                (-1, Function::Tan, plain(z - Expr::ratio(1, 2))),
                (-1, Function::Tan, plain(z + Expr::ratio(1, 2))),
            ];
            let Some((unit, wave, turns)) = waves.into_iter().min_by_key(|(.., turns)| size(turns))
            else {
                continue;
            };
            let cotangent = unit * Expr::Pi * wave.of([Expr::Pi * var]);
            let slope = (0..order).fold(cotangent, |it, _| expand_derivatives(&it.diff(var)));
            let mirrored = Expr::Call(function, [orders, &[1 - z]].concat());
            let slope = slope.with(var, turns);
            let call = Expr::Call(function, args.clone());
            found.push((call, Expr::int(-1).powi(order) * mirrored - slope));
        }
    }
    let has_wave = value.any(&|it| matches!(it, Expr::Call(Function::Sin | Function::Cos, _)))
        && !value.any(&|it| matches!(it, Expr::Sum(_)) && !calls(it, Function::Gamma).is_empty());
    for z in gammas.iter().filter(|z| has_wave || meets(&gammas, z, -*z)) {
        found.push((gamma(z.clone()), Expr::Pi / (sine(z) * gamma(1 - z))));
    }
    for (z, n) in gammas.iter().flat_map(|z| [(z, 2), (z, 3)]) {
        // Γ(nw) = scale(w) ∏ Γ(w + k/n)
        let scale = |w: &Expr| {
            (2 * Expr::Pi).pow(Expr::ratio(1 - n, 2)) * Expr::int(n).pow(n * w - Expr::ratio(1, 2))
        };
        let parts = |w: &Expr, from: i64| Vec::from_iter((from..n).map(|k| w + Expr::ratio(k, n)));
        let product = |all: Vec<Expr>| Expr::product(all.into_iter().map(gamma));
        let has_partner = |all: Vec<Expr>| all.into_iter().any(|it| meets(&gammas, z, it));
        if has_partner(parts(z, 1)) {
            found.push((
                gamma(z.clone()),
                gamma(n * z) / (scale(z) * product(parts(z, 1))),
            ));
        }
        let w = &(z / n);
        if has_partner(parts(w, 0)) {
            found.push((gamma(z.clone()), scale(w) * product(parts(w, 0))));
        }
    }
    found
}
