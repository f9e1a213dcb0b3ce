//! Products of powers of variables, packed so that words multiply and compare them.

use crate::{budget, limits};

/// The index of a variable of a [`Field`](super::Field).
pub type Var = usize;
/// The variable of integration. All others are constants.
pub const X: Var = 0;

const PER_WORD: usize = 4;
const WORDS: usize = limits::CONSTANTS.div_ceil(PER_WORD);
/// The top bit of each exponent stays clear, to catch overflow and borrowing.
const GUARDS: u64 = 0x8000_8000_8000_8000;
const LARGEST_DEGREE: u64 = 0x7fff;

/// Ordered lexicographically, with `X` foremost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial([u64; WORDS]);

impl Monomial {
    pub const ONE: Self = Self([0; WORDS]);

    fn shift(var: Var) -> usize {
        16 * (PER_WORD - 1 - var % PER_WORD)
    }

    pub fn degree(&self, var: Var) -> u32 {
        (self.0[var / PER_WORD] >> Self::shift(var) & 0xffff) as u32
    }

    pub fn with(mut self, var: Var, degree: u32) -> Self {
        budget::require("a degree", degree.into(), LARGEST_DEGREE);
        let word = &mut self.0[var / PER_WORD];
        *word = *word & !(0xffff << Self::shift(var)) | u64::from(degree) << Self::shift(var);
        self
    }

    /// The variables that occur, with their degrees.
    pub fn powers(&self) -> impl Iterator<Item = (Var, u32)> + '_ {
        (0..WORDS)
            .filter(|&word| self.0[word] != 0)
            .flat_map(|word| word * PER_WORD..(word + 1) * PER_WORD)
            .map(|var| (var, self.degree(var)))
            .filter(|&(_, degree)| degree > 0)
    }

    pub fn total_degree(&self) -> u32 {
        self.powers().map(|(_, degree)| degree).sum()
    }

    pub fn times(&self, other: &Self) -> Self {
        let words: [u64; WORDS] = std::array::from_fn(|i| self.0[i] + other.0[i]);
        if words.iter().fold(0, |all, word| all | word) & GUARDS != 0 {
            budget::require("a degree", u64::MAX, LARGEST_DEGREE);
        }
        Self(words)
    }

    pub fn over(&self, other: &Self) -> Option<Self> {
        let words: [u64; WORDS] = std::array::from_fn(|i| (self.0[i] | GUARDS) - other.0[i]);
        let divides = words.iter().fold(GUARDS, |all, word| all & word) == GUARDS;
        divides.then(|| Self(words.map(|word| word & !GUARDS)))
    }

    pub fn gcd(&self, other: &Self) -> Self {
        self.powers().fold(Self::ONE, |common, (var, degree)| {
            common.with(var, degree.min(other.degree(var)))
        })
    }

    /// A monomial in which just the variables of the two occur; its degrees mean nothing.
    pub(super) fn union(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] | other.0[i]))
    }
}
