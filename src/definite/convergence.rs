//! Whether an integral converges: from the integrand alone, at each of its singular points.

use super::piece::Piece;
use super::scan::pole_between;
use super::zeros::{Inside, inside, singular};
use super::{Cause, Divergence, Where};
use crate::formula::{Condition, End, Expr, Relation, Samples, Setting};
use crate::local::{Approach, Constants, Integrable, Parameters, blowup, integrable};
use crate::present::{present, present_frac};
use crate::proof::{self, Premises};

pub enum Convergence {
    /// The integrand is analytic inside each piece, and integrable up to its ends.
    On {
        pieces: Vec<Piece>,
        /// False if a denominator was only seen to have no zero.
        is_certain: bool,
    },
    Fails(Divergence),
}

const MOST_PIECES: usize = 40;

/// A place at which nothing is known does not hide a divergence at another.
pub fn convergence(
    integrand: &Expr,
    range: &Piece,
    parameters: &Parameters,
) -> Option<Convergence> {
    let formulas = singular(integrand, parameters);
    let (mut waiting, mut pieces) = (vec![range.clone()], Vec::new());
    let (mut is_certain, mut is_known) = (true, true);
    while let Some(piece) = waiting.pop() {
        let is_room = pieces.len() + waiting.len() < MOST_PIECES;
        match is_room
            .then(|| inside(&formulas, &piece, parameters))
            .flatten()
        {
            Some(Inside::At(place)) => {
                waiting.extend(piece.cut(&place).into_iter().rev());
                continue;
            }
            Some(Inside::Between(formula, ends)) => match pole_between(integrand, ends, parameters)
            {
                Some(size) => {
                    return Some(Convergence::Fails(Divergence {
                        at: Where::ZeroOf {
                            formula: presented(&formula, &piece, parameters),
                            near: ends[0],
                        },
                        cause: Cause::Size(size),
                        unless: Vec::new(),
                    }));
                }
                None => is_known = false,
            },
            Some(Inside::NothingSeen) => is_certain = false,
            Some(Inside::Nothing) => {}
            None => is_known = false,
        }
        for approach in piece.approaches() {
            let needs = match integrable(integrand, approach, parameters) {
                Some(Integrable::Yes) => continue,
                Some(Integrable::Unless(needs)) => needs,
                None => Vec::new(),
            };
            let Some(cause) = cause(integrand, approach, parameters) else {
                suspect(&needs, parameters);
                is_known = false;
                continue;
            };
            let at = match approach.place {
                End::Finite(place) if ![&range.lo, &range.hi].contains(&approach.place) => {
                    Where::Inside(place.clone())
                }
                end => Where::End(end.clone()),
            };
            let unless = needs.iter().map(|it| as_condition(it, parameters));
            let mut unless = unless.collect::<Option<Vec<_>>>().unwrap_or_default();
            unless.dedup();
            return Some(Convergence::Fails(Divergence { at, cause, unless }));
        }
        pieces.push(piece);
    }
    is_known.then_some(Convergence::On { pieces, is_certain })
}

/// At the samples themselves, where a coefficient that is there in general may vanish.
fn cause(integrand: &Expr, approach: Approach, parameters: &Parameters) -> Option<Cause> {
    let put = |formula: &Expr| formula.substitute(&parameters.setting.at);
    let setting = Setting {
        at: Samples::new(),
        ..parameters.setting.clone()
    };
    let place = &approach.place.map(put);
    let found = blowup(
        &put(integrand),
        Approach { place, ..approach },
        &Parameters::new(setting, &[]),
    )?;
    Some(match found.oscillates {
        true => Cause::Oscillation(found.size),
        false => Cause::Size(found.size),
    })
}

/// What diverges in general and not at the samples has a special value among them.
fn suspect(needs: &[Expr], parameters: &Parameters) {
    let is_special = |(_, value): &(_, &Expr)| (2 * *value).as_whole().is_some();
    if let Some((name, value)) = parameters
        .setting
        .at
        .iter()
        .rfind(is_special)
        .filter(|_| !needs.is_empty())
    {
        parameters
            .coincidence
            .borrow_mut()
            .get_or_insert(Expr::from(name) - value);
    }
}

/// formula > 0, which the samples break. `None` for a number.
fn as_condition(formula: &Expr, parameters: &Parameters) -> Option<Condition> {
    formula.symbols().first()?;
    let premises = Premises {
        setting: &parameters.setting,
        facts: &[],
        unknowns: &[],
    };
    let opposite = [-formula];
    let none = || [].iter();
    let told = proof::conditions(
        premises,
        [&mut opposite.iter(), &mut none(), &mut none()],
        formula,
    );
    let constants = Constants::new(parameters);
    Some(match told.as_deref() {
        Some([Condition::Compare(left, relation, right)]) => {
            Condition::Compare(left.clone(), relation.reversed(), right.clone())
        }
        _ => {
            let subject = present_frac(&constants.tower, &constants.read(formula)?);
            Condition::Compare(subject, Relation::Greater, 0.into())
        }
    })
}

fn presented(formula: &Expr, piece: &Piece, parameters: &Parameters) -> Expr {
    let tower = piece
        .inner(parameters)
        .map(|on| Constants::on(parameters, on).tower);
    (tower.and_then(|tower| Some(present(&tower, &tower.read(formula).ok()?))))
        .unwrap_or_else(|| formula.clone())
}
