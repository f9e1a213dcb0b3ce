//! A cursor in a list that a search can narrow.

use std::cell::Cell;

use super::command::Motion;

#[derive(Default)]
pub struct Selector {
    /// The selected item, by its place among all items.
    pub selected: usize,
    pub filter: String,
    /// The first row on screen. Drawing moves it, since only drawing knows the height.
    pub top: Cell<usize>,
}

impl Selector {
    /// The items whose text has every word of the filter, in any letter case.
    pub fn matches<T: AsRef<str>>(&self, texts: impl IntoIterator<Item = T>) -> Vec<usize> {
        let filter = self.filter.to_lowercase();
        let wanted = |text: &T| {
            filter.is_empty() || {
                let text = text.as_ref().to_lowercase();
                filter.split_whitespace().all(|word| text.contains(word))
            }
        };
        let numbered = texts.into_iter().enumerate();
        numbered
            .filter_map(|(index, text)| wanted(&text).then_some(index))
            .collect()
    }

    /// Moves among `matches`, or with no motion only makes sure to be on one of them.
    /// Returns whether the selection changed.
    pub fn go(&mut self, motion: Option<Motion>, matches: &[usize]) -> bool {
        let place = matches.iter().position(|&item| item == self.selected);
        let place = match (place, motion) {
            (Some(place), Some(motion)) => motion.from(place, matches.len()),
            (place, _) => place.unwrap_or(0),
        };
        let before = self.selected;
        self.selected = matches.get(place).copied().unwrap_or(before);
        self.selected != before
    }
}
