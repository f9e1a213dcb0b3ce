//! Calls into the algebra crates, which have number and polynomial types of their own.

use num_bigint::BigInt;
use num_rational::BigRational;
use polycore::{Order, Uni};

use super::{Integer, Monomial, Poly, Rational, Var};

fn export(r: &Rational) -> BigRational {
    let big = |n: &Integer| BigInt::from_signed_bytes_le(&n.to_le_bytes());
    BigRational::new_raw(big(r.numerator()), big(&r.denominator().clone().into()))
}

fn import(r: &BigRational) -> Rational {
    let small = |n: &BigInt| Integer::from_le_bytes(&n.to_signed_bytes_le());
    Rational::from_parts_signed(small(r.numer()), small(r.denom()))
}

fn export_dense(poly: &Poly, var: Var) -> Uni<BigRational> {
    let coefficient = |degree| export(&poly.coefficient(&Monomial::ONE.with(var, degree)));
    Uni::new((0..=poly.degree(var)).map(coefficient).collect())
}

fn import_dense(dense: &Uni<BigRational>, var: Var) -> Poly {
    let terms = (0..)
        .zip(&dense.0)
        .map(|(degree, c)| (Monomial::ONE.with(var, degree), import(c)));
    Poly::new(terms.collect())
}

/// The monic irreducible factors of a polynomial in `var` alone, with their multiplicities.
pub fn factor(poly: &Poly, var: Var) -> Vec<(Poly, u32)> {
    let factors = polyfactor::factor(&export_dense(poly, var));
    factors
        .iter()
        .map(|(factor, count)| (import_dense(factor, var), *count))
        .collect()
}

/// The inverse of `poly` modulo a coprime `modulus`, both in `var` alone.
pub fn inverse_modulo(poly: &Poly, modulus: &Poly, var: Var) -> Poly {
    import_dense(
        &export_dense(poly, var)
            .bezout(&export_dense(modulus, var))
            .0,
        var,
    )
}

/// The greatest common divisor of a polynomial and its derivative.
pub fn repeated_part(poly: &Poly, var: Var) -> Poly {
    let vars = poly.vars();
    let sparse = |poly: &Poly| {
        let terms = poly.terms().iter().map(|(m, c)| {
            let degrees: Vec<u32> = vars.iter().map(|&var| m.degree(var)).collect();
            (polycore::Monomial::new(degrees), export(c))
        });
        polycore::Poly::new(terms.collect(), vars.len(), Order::Lex)
    };
    let common = zippel_gcd::gcd(&sparse(poly), &sparse(&poly.derivative(var)));
    let terms = common.terms.iter().map(|(m, c)| {
        let powers = vars.iter().zip(m.exps());
        (
            powers.fold(Monomial::ONE, |all, (&var, &d)| all.with(var, d)),
            import(c),
        )
    });
    Poly::new(terms.collect())
}
