//! One term as several, which gives more fragments: 1/(1 − k²) = 1 + k²/(1 − k²).

use super::{Equation, MathError};
use crate::domain::Given;
use crate::exact::Frac;
use crate::formula::Expr;
use crate::normal::{Form, Tower};
use crate::present::{present, present_frac};

#[derive(Clone, Debug, PartialEq)]
pub enum Split {
    PartialFractions,
    /// The polynomial part, or if there is none, the value at 0; and the rest.
    PolynomialPart,
    /// This piece and the rest.
    Piece(Expr),
}

impl Equation {
    pub fn split(&self, term: usize, how: &Split) -> Result<Self, MathError> {
        let refuse = |why| MathError::NoSplit { term, why };
        self.fragment(&[term].into())?;
        let mut split = self.clone();
        let (terms, at) = match term.checked_sub(2).ok_or(refuse("it is y″ itself"))? {
            at if at < self.p_terms.len() => (&mut split.p_terms, at),
            past => (&mut split.q_terms, past - self.p_terms.len()),
        };
        let extra = if let Split::Piece(piece) = how {
            vec![piece]
        } else {
            Vec::new()
        };
        let tower = Tower::new(&self.place(&Given::default(), &extra)?.setting);
        let whole = tower.read(&terms[at])?;
        let rational = || {
            whole
                .as_frac()
                .ok_or(refuse("it is not a rational function"))
        };
        let with_rest =
            |piece: &Form, printed: Expr| vec![printed, present(&tower, &(&whole - piece))];
        let mut pieces = match how {
            Split::Piece(piece) => with_rest(&tower.read(piece)?, piece.clone()),
            Split::PolynomialPart => {
                let part = polynomial_part(&rational()?);
                with_rest(&part.clone().into(), present_frac(&tower, &part))
            }
            Split::PartialFractions => {
                let (polynomial, parts) = rational()?
                    .partial_fractions()
                    .ok_or(refuse("its denominator is too large"))?;
                let powers = polynomial
                    .coefficients()
                    .into_iter()
                    .zip(0..)
                    .map(|(c, k)| c * tower.field().x_power(k));
                powers
                    .chain(parts.iter().map(|part| part.value()))
                    .map(|piece| present_frac(&tower, &piece))
                    .collect()
            }
        };
        pieces.retain(|piece| !piece.is_zero());
        if pieces.len() < 2 {
            return Err(refuse("that leaves it in one piece"));
        }
        terms.splice(at..=at, pieces);
        Ok(split)
    }
}

fn polynomial_part(frac: &Frac) -> Frac {
    match frac.polynomial_part() {
        none if none.is_zero() => frac.compose(&none).unwrap_or(none),
        part => part,
    }
}
