//! Boxes of text with a baseline.

use std::fmt;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::notation::printable;

/// What a piece of text means. The front end chooses the colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Operator,
    /// Also π, e and i.
    Number,
    Variable,
    Parameter,
    /// Also an equation's unknown.
    Function,
    Bracket,
    /// Words and blank space.
    Text,
    /// In a traced integrand: y, and what the terms that are off contribute.
    Solution,
    Share,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub text: String,
    pub role: Role,
}

/// At least one row, and every row is padded to the same width.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    rows: Vec<Vec<Run>>,
    width: usize,
    baseline: usize,
}

fn append(row: &mut Vec<Run>, run: Run) {
    match row.last_mut() {
        _ if run.text.is_empty() => {}
        Some(last) if last.role == run.role => last.text.push_str(&run.text),
        _ => row.push(run),
    }
}

fn pad(row: &mut Vec<Run>, width: usize) {
    append(
        row,
        Run {
            text: " ".repeat(width),
            role: Role::Text,
        },
    );
}

impl Picture {
    /// One row. Control characters are made harmless.
    pub fn text(text: &str, role: Role) -> Self {
        let text = printable(text);
        let (mut row, width) = (Vec::new(), text.width());
        append(&mut row, Run { text, role });
        Self {
            rows: vec![row],
            width,
            baseline: 0,
        }
    }

    pub(super) fn blank(width: usize) -> Self {
        Self::text(&" ".repeat(width), Role::Text)
    }

    pub fn rows(&self) -> &[Vec<Run>] {
        &self.rows
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// The row on which neighbours line up, counted from the top.
    pub fn baseline(&self) -> usize {
        self.baseline
    }

    /// Side by side, on one baseline.
    pub fn beside(pictures: impl IntoIterator<Item = Picture>) -> Self {
        let pictures: Vec<Picture> = pictures.into_iter().collect();
        let baseline = pictures.iter().map(|p| p.baseline).max().unwrap_or(0);
        let depth = pictures
            .iter()
            .map(|p| p.height() - p.baseline)
            .max()
            .unwrap_or(1);
        let mut rows = vec![Vec::new(); baseline + depth];
        let width = pictures.iter().map(|p| p.width).sum();
        for picture in pictures {
            let (top, mut own) = (baseline - picture.baseline, picture.rows.into_iter());
            for (at, row) in rows.iter_mut().enumerate() {
                match (at >= top).then(|| own.next()).flatten() {
                    Some(runs) => runs.into_iter().for_each(|run| append(row, run)),
                    None => pad(row, picture.width),
                }
            }
        }
        Self {
            rows,
            width,
            baseline,
        }
    }

    /// One below the other, flush left, with the baseline of the first.
    pub fn stack(pictures: impl IntoIterator<Item = Picture>) -> Self {
        let pictures: Vec<Picture> = pictures.into_iter().collect();
        let Some(baseline) = pictures.first().map(|first| first.baseline) else {
            return Self::blank(0);
        };
        let width = pictures.iter().map(|p| p.width).max().unwrap_or(0);
        let mut rows = Vec::new();
        for picture in pictures {
            for mut row in picture.rows {
                pad(&mut row, width - picture.width);
                rows.push(row);
            }
        }
        Self {
            rows,
            width,
            baseline,
        }
    }

    /// In the middle of `width` columns, if there are that many to spare.
    pub fn centred(self, width: usize) -> Self {
        let spare = width.saturating_sub(self.width);
        Self::beside([Self::blank(spare / 2), self, Self::blank(spare - spare / 2)])
    }

    /// All in one role, except for what is a solution already.
    pub(super) fn cast(mut self, role: Role) -> Self {
        let runs = self.rows.iter_mut().flatten();
        runs.filter(|run| run.role != Role::Solution)
            .for_each(|run| run.role = role);
        self
    }

    /// The columns from the first ink in this role to the last.
    pub(super) fn extent(&self, role: Role) -> Option<Range<usize>> {
        let mut inked = Vec::new();
        for row in &self.rows {
            let mut column = 0;
            for Run { text, role: own } in row {
                if *own == role && !text.trim().is_empty() {
                    let blank = text.width() - text.trim_start().width();
                    inked.extend([column + blank, column + text.trim_end().width()]);
                }
                column += text.width();
            }
        }
        Some(*inked.iter().min()?..*inked.iter().max()?)
    }

    pub(super) fn with_baseline(mut self, baseline: usize) -> Self {
        self.baseline = baseline.min(self.height() - 1);
        self
    }
}

/// The bare text, without spaces at the ends of rows.
impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let line = |row: &Vec<Run>| {
            row.iter()
                .map(|run| run.text.as_str())
                .collect::<String>()
                .trim_end()
                .to_string()
        };
        f.write_str(&self.rows.iter().map(line).collect::<Vec<_>>().join("\n"))
    }
}
