//! The explorer as a user meets it: keys in, screens out.

mod definite;
mod explore;
mod forms;
mod keeping;
mod random;
mod reports;
mod screens;
mod views;

use std::path::PathBuf;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use tempfile::TempDir;
use unicode_width::UnicodeWidthStr;

use super::{Headless, Options};
use crate::check;
use crate::integral::Integral;
use crate::limits;
use crate::notation::parse;

/// An explorer with files of its own.
struct User {
    explorer: Headless,
    folder: TempDir,
}

/// Characters are typed, and names in braces such as `{enter}` are keys.
fn events(script: &str) -> Vec<Event> {
    let mut events = Vec::new();
    let mut signs = script.chars();
    while let Some(sign) = signs.next() {
        let name: String = match sign {
            '{' => signs.by_ref().take_while(|&letter| letter != '}').collect(),
            _ => String::new(),
        };
        let key = match name.as_str() {
            "" => KeyCode::Char(sign).into(),
            "enter" => KeyCode::Enter.into(),
            "esc" => KeyCode::Esc.into(),
            "tab" => KeyCode::Tab.into(),
            "backtab" => KeyCode::BackTab.into(),
            "down" => KeyCode::Down.into(),
            "up" => KeyCode::Up.into(),
            "f1" => KeyCode::F(1).into(),
            "right" => KeyCode::Right.into(),
            "left" => KeyCode::Left.into(),
            "pgdn" => KeyCode::PageDown.into(),
            "clear" => KeyEvent::new(KeyCode::Char('u'), KeyModifiers::CONTROL),
            other => panic!("no key is called {other}"),
        };
        events.push(Event::Key(key));
    }
    events
}

impl User {
    fn new(columns: u16, rows: u16) -> Self {
        let folder = TempDir::new().unwrap();
        std::fs::write(folder.path().join("equations.toml"), "version = 1\n").unwrap();
        Self::within(folder, columns, rows)
    }

    fn within(folder: TempDir, columns: u16, rows: u16) -> Self {
        let options = Options {
            equations: Some(folder.path().join("equations.toml")),
            notebook: Some(folder.path().join("notebook.toml")),
            history: Some(folder.path().join("history.toml")),
            ascii: false,
            timeout: limits::TIME,
        };
        let explorer = Headless::new(&options, columns, rows);
        Self { explorer, folder }
    }

    fn file(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn restarted(self) -> Self {
        Self::within(self.folder, 100, 40)
    }

    fn keys(&mut self, script: &str) -> &mut Self {
        events(script)
            .into_iter()
            .for_each(|event| self.explorer.feed(event));
        self
    }

    fn rest(&mut self) -> &mut Self {
        self.explorer.rest();
        self
    }

    fn paste(&mut self, text: &str) -> &mut Self {
        self.explorer.feed(Event::Paste(text.into()));
        self
    }

    /// Goes to a row of the list by searching for it.
    fn find(&mut self, words: &str) -> &mut Self {
        self.keys("g/").paste(words).keys("{enter}{esc}")
    }

    fn screen(&self) -> String {
        let buffer = self.explorer.terminal.backend().buffer();
        let row = |cells: &[ratatui::buffer::Cell]| {
            let mut text = String::new();
            for (column, cell) in cells.iter().enumerate() {
                if text.width() <= column {
                    text.push_str(cell.symbol());
                }
            }
            text.trim_end().to_owned()
        };
        let rows = buffer.content.chunks(buffer.area.width.into()).map(row);
        rows.collect::<Vec<_>>().join("\n")
    }

    #[track_caller]
    fn sees(&mut self, text: &str) -> &mut Self {
        assert!(
            self.screen().contains(text),
            "no {text:?} on\n{}",
            self.screen()
        );
        self
    }

    #[track_caller]
    fn misses(&mut self, text: &str) -> &mut Self {
        assert!(
            !self.screen().contains(text),
            "{text:?} is on\n{}",
            self.screen()
        );
        self
    }

    #[track_caller]
    fn result(&self) -> &Integral {
        let shown = self.explorer.model.shown();
        &shown
            .unwrap_or_else(|| panic!("no result on\n{}", self.screen()))
            .integral
    }

    /// The result is proved and checked, and its integrand is a multiple of this one.
    #[track_caller]
    fn has(&mut self, integrand: &str) -> &mut Self {
        let result = self.result();
        let ratio = &result.integrand / parse(integrand).unwrap();
        let values = check::curve(&ratio, &result.setting, &result.numerical, 8);
        let is_constant = values
            .iter()
            .all(|point| (point.1 / values[0].1 - 1.0).abs() < 1e-8);
        let is_sound = result.is_certain();
        assert!(
            is_constant && is_sound,
            "not {integrand} on\n{}",
            self.screen()
        );
        self
    }
}
