//! A potential with a power and its square: the functions of Whittaker, Kummer, Weber or Coulomb.

use super::Potential;
use crate::domain::Sign;
use crate::exact::Frac;
use crate::formula::Function::{self, *};
use crate::limits;
use crate::normal::Form;
use crate::ode::solve::quadrature::{FirstSolution, reduction_of_order};
use crate::ode::solve::search::{BasisSearch, Flow, GO_ON};

/// M_{κ,μ}(z) with z = λ sᵏ, λ² = −4C/k², κ = B/(λk²) and μ² = −A/k².
struct Whittaker {
    kappa: Frac,
    mu: Frac,
    z: Form,
}

pub fn as_whittaker(search: &mut BasisSearch, potential: &Potential) -> Flow {
    let tower = search.tower;
    let (b, c) = match &potential.powers[..] {
        [b, c] | [c, b] if c.k == &b.k * 2 => (b, c),
        _ => return GO_ON,
    };
    let matched = || {
        let inverse = (&b.k * &b.k).recip()?;
        let lambda = tower.either_root(&(&c.coefficient * &inverse * -4))?;
        let z = tower.power(&potential.s, &b.k).ok()? * &lambda;
        Some((
            Whittaker {
                kappa: (&b.coefficient * &inverse).over(&lambda)?,
                mu: tower.either_root(&(-&potential.constant * inverse))?,
                z,
            },
            lambda,
        ))
    };
    let Some((found, lambda)) = matched() else {
        return GO_ON;
    };
    let real = tower.signs().is_real(&lambda);
    let is_webers = (&found.mu * 4).is_one() && b.k.as_whole().is_some_and(|k| k % 2 == 0);
    let variants = [(1, 1), (-1, 1), (1, -1), (-1, -1)].map(|(m, l)| Whittaker {
        kappa: &found.kappa * l,
        mu: &found.mu * m,
        z: &found.z * l,
    });
    // A series that soon ends gives an elementary solution.
    let ends = |variant: &&Whittaker| {
        let degree = (-variant.kummer_a()).as_whole();
        degree.is_some_and(|degree| (0..=limits::WRITTEN_DEGREE).contains(&degree))
    };
    if real && search.first().is_none() {
        for variant in variants.iter().filter(ends) {
            variant.offer_kummer(search, Hyp1F1)?;
        }
        reduction_of_order(search, FirstSolution::Short)?;
        // The quadrature is easier after a change of variable.
        if search.first().is_some() && search.invariant.as_frac().is_none() {
            return GO_ON;
        }
    }
    if real && is_webers {
        weber(search, potential, &found.kappa, &lambda, &b.k)?;
    }
    // Weber's equation has no singular point at s = 0, where Coulomb's functions end.
    if !real && !is_webers {
        coulomb(search, &found)?;
    }
    // Kummer's own equation is best solved by Kummer's functions.
    let plain = |variant: &&Whittaker| {
        (variant.kummer_p()).is_some_and(|p| search.needs_no_gauge(&variant.z, &p))
    };
    if let Some(variant) = variants.iter().find(plain).filter(|_| real) {
        variant.offer_kummer(search, Hyp1F1)?;
        if search.first().is_none() {
            // b is 0, −1, −2, …, so the series has the other exponent.
            let other = Whittaker {
                kappa: variant.kappa.clone(),
                mu: -&variant.mu,
                z: variant.z.clone(),
            };
            other.offer_kummer(search, Hyp1F1)?;
        }
        // U is real for a positive argument.
        let upright = Whittaker {
            kappa: found.kappa.clone(),
            mu: variant.mu.clone(),
            z: found.z.clone(),
        };
        upright.offer_kummer(search, HyperU)?;
    }
    if real {
        let gauge = search.gauge(&found.z, &tower.int(0));
        for (function, mu) in [
            (WhittakerM, &found.mu),
            (WhittakerW, &found.mu),
            (WhittakerM, &-&found.mu),
        ] {
            search.offer_named(
                &gauge,
                function,
                &[&found.kappa, mu],
                &found.z,
                "matching with Whittaker's equation",
            )?;
        }
    }
    // With an imaginary argument these are real, where Whittaker's M has a constant phase.
    variants[0].offer_kummer(search, Hyp1F1)?;
    if (&found.mu * 2).as_whole().is_none() {
        variants[1].offer_kummer(search, Hyp1F1)?;
    }
    variants[0].offer_kummer(search, HyperU)
}

/// F_l(η, ρ) with z = 2iρ, κ = iη and μ = l + ½ (DLMF 33.2.3).
fn coulomb(search: &mut BasisSearch, Whittaker { kappa, mu, z }: &Whittaker) -> Flow {
    let (tower, turn) = (search.tower, -search.tower.imaginary_unit());
    let (rho, eta) = ((z * &turn).half(), kappa * turn);
    let (rho, eta) = match tower.form_sign(&rho) {
        Sign::Negative => (-rho, -eta),
        _ => (rho, eta),
    };
    if !tower.signs().is_real(mu) || !tower.signs().is_real(&eta) {
        return GO_ON;
    }
    let (l, gauge) = (mu - tower.ratio(1, 2), search.gauge(&rho, &tower.int(0)));
    [CoulombF, CoulombG].into_iter().try_for_each(|function| {
        let how = "matching with Coulomb's wave equation";
        search.offer_named(&gauge, function, &[&l, &eta], &rho, how)
    })
}

impl Whittaker {
    fn kummer_a(&self) -> Frac {
        (&self.mu - &self.kappa) + self.mu.field().int(1).half()
    }

    fn kummer_p(&self) -> Option<Form> {
        Some(self.z.recip()? * (&self.mu * 2 + 1) - 1)
    }

    fn offer_kummer(&self, search: &mut BasisSearch, function: Function) -> Flow {
        let (a, b) = (self.kummer_a(), &self.mu * 2 + 1);
        let Some(p) = self.kummer_p() else {
            return GO_ON;
        };
        let gauge = search.gauge(&self.z, &p);
        // The degree is a letter, or a whole number that is too high to be written out.
        let is_degree = (a.field().number(a.rational_part()) - &a)
            .numerator()
            .as_var()
            .is_some()
            && (a.rational_part().is_zero() || search.is_mapped() && a.rational_part().is_int())
            && search.needs_no_gauge(&self.z, &p)
            || a.as_whole().is_some_and(|a| a < -limits::WRITTEN_DEGREE);
        if function == Hyp1F1 && is_degree {
            return search.offer_named(
                &gauge,
                Laguerre,
                &[&-a, &(b - 1)],
                &self.z,
                "matching with Laguerre's equation",
            );
        }
        search.offer_named(
            &gauge,
            function,
            &[&a, &b],
            &self.z,
            "matching with Kummer's equation",
        )
    }
}

/// D_ν(ζ) with ζ² = 2z and ν = 2κ − ½, or H_ν(ζ/√2) if that needs no factor.
fn weber(
    search: &mut BasisSearch,
    potential: &Potential,
    kappa: &Frac,
    lambda: &Frac,
    k: &Frac,
) -> Flow {
    let tower = search.tower;
    let nu = kappa * 2 - tower.ratio(1, 2);
    let (Some(root), Some(zeta)) = (
        potential.argument(tower, lambda, &k.half()),
        potential.argument(tower, &(lambda * 2), &k.half()),
    ) else {
        return GO_ON;
    };
    let (function, z, p, how) = match search.needs_no_gauge(&root, &(&root * -2)) {
        true => (
            Hermite,
            root.clone(),
            root * -2,
            "matching with Hermite's equation",
        ),
        false => (
            ParabolicD,
            zeta.clone(),
            tower.int(0),
            "matching with Weber's equation",
        ),
    };
    let gauge = search.gauge(&z, &p);
    search.offer_named(&gauge, function, &[&nu], &z, how)?;
    if nu.as_whole().is_none_or(|nu| nu < 0) {
        return search.offer_named(&gauge, function, &[&nu], &-z, how);
    }
    // At a whole degree the function is even or odd.
    let (gauge, a) = (search.gauge(&zeta, &tower.int(0)), -(kappa * 2));
    search.offer_named(&gauge, ParabolicV, &[&a], &zeta, how)
}
