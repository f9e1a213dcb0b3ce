//! Is a vector a combination of others with weights that are not negative?
//!
//! This is the first phase of the simplex method, in rationals. Each row starts with a slack of
//! its own, and pivots lower the sum of the slacks: the answer is yes if it reaches zero. Bland's
//! rule, always to take the first column and the first row that will do, prevents cycles.

use super::rational::{over, plus, times};
use super::{Rational, RationalExt};
use crate::budget;

/// All the vectors have the same length.
pub fn in_cone(generators: &[Vec<Rational>], target: &[Rational]) -> bool {
    let is_positive = |it: &Rational| !it.is_zero() && !it.is_negative();
    let count = generators.len();
    let row = |(i, wanted): (usize, &Rational)| -> Vec<Rational> {
        let entries = generators.iter().map(|column| &column[i]).chain([wanted]);
        let upright = |entry: &Rational| match wanted.is_negative() {
            true => -entry,
            false => entry.clone(),
        };
        entries.map(upright).collect()
    };
    let mut rows: Vec<Vec<Rational>> = target.iter().enumerate().map(row).collect();
    // The unknown that each row solves for; the slacks come after the weights.
    let mut basis: Vec<usize> = (count..count + rows.len()).collect();
    loop {
        budget::spend(rows.len() * count);
        let slack_sum = |column: usize| {
            let slack = rows.iter().zip(&basis).filter(|(_, of)| **of >= count);
            let entries = slack
                .map(|(row, _)| &row[column])
                .filter(|it| !it.is_zero());
            entries.fold(Rational::ZERO, |sum, entry| plus(&sum, entry))
        };
        if slack_sum(count).is_zero() {
            return true;
        }
        let Some(column) = (0..count).find(|&column| is_positive(&slack_sum(column))) else {
            return false;
        };
        let limiting = (0..rows.len()).filter(|&i| is_positive(&rows[i][column]));
        let room = |&i: &usize| (over(rows[i][count].clone(), &rows[i][column]), basis[i]);
        let Some(tightest) = limiting.min_by_key(room) else {
            return false;
        };
        let lead = &rows[tightest][column];
        let pivot: Vec<Rational> = rows[tightest]
            .iter()
            .map(|entry| over(entry.clone(), lead))
            .collect();
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            let factor = -&row[column];
            for (entry, by) in row.iter_mut().zip(&pivot).filter(|(_, by)| !by.is_zero()) {
                *entry = plus(entry, &times(by, &factor));
            }
        }
        (rows[tightest], basis[tightest]) = (pivot, column);
    }
}
