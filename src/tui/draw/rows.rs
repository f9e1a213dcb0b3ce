//! A list in a pane, scrolled to its cursor.

use std::cell::Cell;

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Canvas, Pane, theme};

pub struct Rows<'a> {
    pub count: usize,
    pub cursor: Option<usize>,
    /// The first row on screen, which is kept from frame to frame.
    pub top: &'a Cell<usize>,
}

impl Rows<'_> {
    /// Asks `line` only for the rows on screen. Those off it are counted in the border.
    pub fn draw(
        self,
        pane: Pane,
        area: Rect,
        canvas: &mut Canvas,
        line: impl Fn(usize) -> Line<'static>,
    ) {
        let inside = canvas.pane(pane, area);
        let height = usize::from(inside.height);
        let mut top = self.top.get();
        if let Some(cursor) = self.cursor {
            let margin = usize::from(height > 4);
            top = top
                .min(cursor.saturating_sub(margin))
                .max((cursor + 1 + margin).saturating_sub(height));
        }
        top = top.min(self.count.saturating_sub(height));
        self.top.set(top);
        for (index, row) in (top..self.count).zip(0..inside.height) {
            let mut line = line(index);
            if self.cursor == Some(index) {
                let bar = Rect {
                    y: inside.y + row,
                    height: 1,
                    ..inside
                };
                canvas.buffer.set_style(bar, theme::SELECTED);
                line = Line::raw(format!("▸{line}"));
            } else {
                line.spans.insert(0, " ".into());
            }
            canvas.put(line, inside, row);
        }
        let hidden = [(top, '▲'), (self.count.saturating_sub(top + height), '▼')];
        let signs = hidden.iter().filter(|(count, _)| *count > 0);
        let signs: Vec<_> = signs
            .map(|(count, sign)| format!("{sign} {count}"))
            .collect();
        let signs = Line::styled(signs.join(" "), theme::FAINT).right_aligned();
        canvas.inscribe(signs, area, area.height.saturating_sub(1));
    }
}
