//! Numbers that carry their own error, in doubles or in as many digits as it takes.

pub mod ball;
pub mod continuation;
pub mod gamma;
pub mod library;
pub mod series;
pub mod size;
pub mod tier;
pub mod wide;
