//! Parts that every view is drawn from. Nothing here knows the model.

mod ascii;
mod canvas;
pub mod math;
mod page;
pub mod plot;
pub mod rows;
pub mod theme;

pub use canvas::{Canvas, Pane, cut_bottom, cut_left, cut_top};
pub use page::{Page, Scroll};
