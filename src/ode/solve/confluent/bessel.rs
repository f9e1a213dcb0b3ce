//! A potential with one power: Bessel's functions, or the spherical ones, or Airy's.

use super::{Potential, Power};
use crate::exact::Frac;
use crate::formula::Function::*;
use crate::limits;
use crate::normal::{Form, Tower};
use crate::ode::solve::search::{BasisSearch, Flow, GO_ON};
use crate::present::{present, present_frac, without_constant};

pub fn as_bessel(search: &mut BasisSearch, potential: &Potential) -> Flow {
    let tower = search.tower;
    let [Power { coefficient, k }] = &potential.powers[..] else {
        return GO_ON;
    };
    // In σ, w″ + (A + B sᵏ) w = 0 has w = C_ν(z), with z² = 4B sᵏ/k² and ν² = −4A/k².
    let Some(scale) = (k * k).recip().map(|inverse| inverse * 4) else {
        return GO_ON;
    };
    let Some(nu) = tower.either_root(&(-&potential.constant * &scale)) else {
        return GO_ON;
    };
    let square = coefficient * scale;
    if let Some(thirds @ (1 | 2)) = (&nu * 3).as_whole()
        && k.as_whole().is_some_and(|k| k % 3 == 0)
    {
        airy(search, potential, &square, k, thirds == 2)?;
    }
    let modified = tower.signs().is_negative(&square);
    let Some(z) = potential.argument(tower, &if modified { -square } else { square }, &k.half())
    else {
        return GO_ON;
    };
    if !modified {
        spherical(search, &(&nu - tower.ratio(1, 2)), &z)?;
    }
    let gauge = z.recip().and_then(|p| search.gauge(&z, &p));
    let pair = if modified {
        [BesselI, BesselK]
    } else {
        [BesselJ, BesselY]
    };
    pair.into_iter().try_for_each(|function| {
        search.offer_named(
            &gauge,
            function,
            &[&nu],
            &z,
            "matching with Bessel's equation",
        )
    })
}

/// jₗ(z) and yₗ(z), if l looks whole and they need no root beside them. A low l is written out.
fn spherical(search: &mut BasisSearch, l: &Frac, z: &Form) -> Flow {
    let tower = search.tower;
    let is_named = match l.as_whole() {
        Some(l) => l > limits::WRITTEN_DEGREE,
        None => is_letter(tower, &l.split_whole().1),
    };
    let is_apt = is_named && !search.is_mapped() && z.as_frac().is_some();
    let p = is_apt.then(|| tower.int(2).over(z)).flatten();
    let p = p.filter(|p| search.has_rational_gauge(z, p));
    let Some(gauge) = p.and_then(|p| search.gauge(z, &p)) else {
        return GO_ON;
    };
    let (gauge, _) = without_constant(tower, &gauge);
    [SphericalJ, SphericalY]
        .into_iter()
        .try_for_each(|function| {
            let call = function.of([present_frac(tower, l), present(tower, z)]);
            search.offer_printed(&gauge * call, "matching with the spherical Bessel equation")
        })
}

fn is_letter(tower: &Tower, constant: &Frac) -> bool {
    let var = constant.numerator().as_var();
    constant.denominator().is_empty() && var.is_some_and(|var| tower.parameter(var).is_some())
}

/// Ai(ζ) with ζ³ = −9z²/4, or its derivative (DLMF 9.6).
fn airy(
    search: &mut BasisSearch,
    potential: &Potential,
    square: &Frac,
    k: &Frac,
    is_slope: bool,
) -> Flow {
    let tower = search.tower;
    let (cube, third) = (square * tower.ratio(-9, 4), tower.ratio(1, 3));
    let sign = if tower.signs().is_negative(&cube) {
        -1
    } else {
        1
    };
    let (Ok(scale), Ok(power)) = (
        tower.power(&(cube * sign).into(), &third),
        tower.power(&potential.s, &(k * third)),
    ) else {
        return GO_ON;
    };
    let zeta = scale * power * sign;
    let (pair, p) = match is_slope {
        true => ([AiryAiPrime, AiryBiPrime], (-&zeta).recip()),
        false => ([AiryAi, AiryBi], Some(tower.int(0))),
    };
    let gauge = p.and_then(|p| search.gauge(&zeta, &p));
    pair.into_iter().try_for_each(|function| {
        search.offer_named(
            &gauge,
            function,
            &[],
            &zeta,
            "matching with Airy's equation",
        )
    })
}
