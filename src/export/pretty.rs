//! Typeset text for a terminal.

use clap::builder::styling::{AnsiColor, Style as AnsiStyle};
use unicode_width::UnicodeWidthStr;

use super::{Block, Passage, Statement, Tone};
use crate::notation::{Charset, Style, Syntax, in_ascii, printable, typeset_within};

const INDENT: &str = "  ";
/// A formula that would take more rows is written on wrapped lines.
const MOST_ROWS: usize = 60;

#[derive(Clone, Copy)]
pub struct Appearance {
    pub width: usize,
    pub charset: Charset,
    pub colour: bool,
}

impl Default for Appearance {
    fn default() -> Self {
        Self {
            width: 100,
            charset: Charset::Unicode,
            colour: false,
        }
    }
}

impl Appearance {
    pub fn syntax(self) -> Syntax {
        match self.charset {
            Charset::Unicode => Syntax::Pretty,
            Charset::Ascii => Syntax::Ascii,
        }
    }

    /// Words in the characters that this look has.
    pub fn spell(self, text: &str) -> String {
        match self.charset {
            Charset::Unicode => text.to_owned(),
            Charset::Ascii => in_ascii(text),
        }
    }

    /// Wrapped between words.
    fn paragraph(self, text: &str, ink: AnsiStyle) -> String {
        self.lines(self.spell(&printable(text)).split_inclusive(' '), ink)
    }

    /// Wrapped between pieces, each of which ends with its own space.
    fn lines<'a>(self, pieces: impl IntoIterator<Item = &'a str>, ink: AnsiStyle) -> String {
        let ink = if self.colour { ink } else { AnsiStyle::new() };
        let mut lines = vec![String::new()];
        for piece in pieces {
            match lines.last_mut() {
                Some(line)
                    if line.is_empty() || line.width() + piece.trim_end().width() <= self.width =>
                {
                    line.push_str(piece);
                }
                _ => lines.push(piece.to_owned()),
            }
        }
        let inked = |line: &String| format!("{ink}{}{ink:#}\n", line.trim_end());
        lines.iter().map(inked).collect()
    }
}

pub fn passage(passage: &Passage, look: Appearance) -> String {
    let mut text = String::new();
    let mut after_display = false;
    for block in &passage.blocks {
        let written = match block {
            Block::Section(title) => {
                look.paragraph(title, AnsiStyle::new().bold().underline()) + "\n"
            }
            Block::Title(title) => look.paragraph(title, AnsiStyle::new().bold()),
            Block::Command(words) => look.paragraph(words, AnsiStyle::new()),
            Block::Note(words) => look.paragraph(words, AnsiStyle::new().italic()),
            Block::Reading(words) => look.paragraph(words, ink(Tone::Doubtful)),
            Block::Text(tone, words) => look.paragraph(words, ink(*tone)),
            Block::Result(statement) | Block::Aside(statement) => display(passage, statement, look),
            Block::Names(..) | Block::Conditions(_) => clauses(passage, block, look),
        };
        let is_display = matches!(block, Block::Result(_) | Block::Aside(_));
        if written.is_empty() {
            continue;
        }
        if (std::mem::replace(&mut after_display, is_display) || is_display) && !text.is_empty() {
            text.push('\n');
        }
        text += &written;
    }
    text
}

fn ink(tone: Tone) -> AnsiStyle {
    match tone {
        Tone::Ordinary => AnsiStyle::new(),
        Tone::Good => AnsiColor::Green.on_default(),
        Tone::Doubtful => AnsiColor::Yellow.on_default(),
        Tone::Bad => AnsiColor::Red.on_default().bold(),
    }
}

fn display(passage: &Passage, statement: &Statement, look: Appearance) -> String {
    let style = Style {
        charset: look.charset,
        notation: passage.notation.clone(),
    };
    let width = look.width.saturating_sub(INDENT.len());
    let picture =
        typeset_within(&statement.parts(&passage.var), &style, width, MOST_ROWS).to_string();
    let indented = |row: &str| format!("{INDENT}{row}").trim_end().to_owned() + "\n";
    picture.lines().map(indented).collect()
}

/// A line is broken between formulas, and inside one only if it is too long for any line.
fn clauses(passage: &Passage, block: &Block, look: Appearance) -> String {
    let Some(phrase) = passage.phrase(block, look.syntax(), |formula| format!("\t{formula}"))
    else {
        return String::new();
    };
    let pieces = phrase
        .split('\t')
        .flat_map(|piece| match piece.width() > look.width {
            true => piece.split_inclusive(' ').collect(),
            false => vec![piece],
        });
    look.lines(pieces, AnsiStyle::new())
}
