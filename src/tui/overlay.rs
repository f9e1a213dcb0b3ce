//! What can lie over a view: the help, a menu, or a question with fields.

use crossterm::event::{KeyEvent, KeyModifiers};

use super::command::{Command, Extent, Motion};
use super::draw::Scroll;
use super::explore::{self, Ask};
use super::form::{Complaint, InputForm};
use super::list::Selector;
use super::model::Model;
use super::{drafts, integrate, keys, notebook, share, update};
use crate::domain::Given;
use crate::export::Format;
use crate::store::Id;

pub enum Overlay {
    Help(Scroll),
    Menu(Menu),
    Prompt(Box<Prompt>),
}

pub struct Menu {
    pub title: String,
    pub choices: Vec<MenuItem>,
    pub list: Selector,
}

impl Menu {
    /// The key that picks a choice: its command's own key if it has one, else its number.
    pub fn key(&self, place: usize) -> Option<char> {
        let own = keys::letter_of(&self.choices.get(place)?.command);
        own.or_else(|| char::from_digit(u32::try_from(place).ok()? + 1, 10))
    }

    pub fn shortcut(&self, event: KeyEvent) -> Option<Command> {
        let pressed = event.code.as_char()?;
        let place = (0..self.choices.len()).find(|&place| self.key(place) == Some(pressed))?;
        let plain = !event.modifiers.contains(KeyModifiers::CONTROL);
        plain.then(|| self.choices[place].command.clone())
    }
}

pub struct MenuItem {
    pub label: String,
    pub command: Command,
}

pub struct Prompt {
    pub title: String,
    pub purpose: Purpose,
    pub form: InputForm,
}

#[derive(Clone, PartialEq)]
pub enum Purpose {
    Search,
    Explore(Ask),
    EquationName,
    /// Of the Integrate view, with what to go back to.
    Parameters(Given),
    Interval(Given),
    Note(Id),
    File(Extent, Format),
}

/// What happened in a prompt.
#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    Typed,
    Accepted,
    Abandoned,
}

impl Model {
    pub fn menu<L: ToString>(
        &mut self,
        title: impl ToString,
        choices: impl IntoIterator<Item = (L, Command)>,
    ) {
        let choice = |(label, command): (L, _)| MenuItem {
            label: label.to_string(),
            command,
        };
        self.overlay = Some(Overlay::Menu(Menu {
            title: title.to_string(),
            choices: choices.into_iter().map(choice).collect(),
            list: Selector::default(),
        }));
    }

    pub fn prompt(&mut self, title: impl ToString, purpose: Purpose, form: InputForm) {
        let title = title.to_string();
        let mut prompt = Prompt {
            title,
            purpose,
            form,
        };
        let draft = self.drafts.take(&prompt);
        let is_draft = draft.is_some();
        prompt.form = draft.unwrap_or(prompt.form);
        self.overlay = Some(Overlay::Prompt(Box::new(prompt)));
        if is_draft {
            answer(self, Stage::Typed);
        }
    }

    pub fn open_prompt(&self) -> Option<&Prompt> {
        match &self.overlay {
            Some(Overlay::Prompt(prompt)) => Some(prompt),
            _ => None,
        }
    }

    /// The open prompt's fields.
    pub fn form(&mut self) -> Option<&mut InputForm> {
        match &mut self.overlay {
            Some(Overlay::Prompt(prompt)) => Some(&mut prompt.form),
            _ => None,
        }
    }

    /// The fields that have the keyboard.
    pub fn active_form(&mut self) -> Option<&mut InputForm> {
        match self.is_editing() {
            true => Some(&mut self.integrate.form),
            false => self.form(),
        }
    }

    /// Closes the open prompt, and keeps its text for the next time.
    pub fn leave_prompt(&mut self) {
        if let Some(Overlay::Prompt(prompt)) = self.overlay.take() {
            self.drafts.leave(*prompt);
        }
    }

    /// Shows a message under the open prompt's field.
    pub fn object(&mut self, complaint: Complaint) {
        if let Some(form) = self.form() {
            form.complaint = Some(complaint);
        }
    }
}

pub fn update(model: &mut Model, command: Command) {
    match (&mut model.overlay, command) {
        (Some(Overlay::Prompt(prompt)), command) => {
            let stage = match command {
                Command::Accept => Stage::Accepted,
                Command::Back => Stage::Abandoned,
                Command::Move(_) if matches!(prompt.purpose, Purpose::Search) => {
                    return update::in_view(model, command);
                }
                Command::Move(motion) => match drafts::recall(model, motion) {
                    true => Stage::Typed,
                    false => return,
                },
                Command::Scroll(_) => return update::in_view(model, command),
                _ if prompt.form.edit(&command) => Stage::Typed,
                _ => return,
            };
            answer(model, stage);
        }
        (_, Command::Back) | (Some(Overlay::Help(_)), Command::Help) => model.overlay = None,
        (_, Command::Help) => model.overlay = Some(Overlay::Help(Scroll::default())),
        (Some(Overlay::Help(scroll)), Command::Scroll(direction)) => scroll.turn(direction.sign()),
        (Some(Overlay::Help(scroll)), Command::Move(motion)) => match motion {
            Motion::Up => scroll.by(-1),
            Motion::Down => scroll.by(1),
            Motion::First => scroll.to(0),
            Motion::Last => scroll.to(usize::MAX),
        },
        (Some(Overlay::Menu(Menu { list, choices, .. })), Command::Move(motion)) => {
            list.selected = motion.from(list.selected, choices.len());
        }
        (Some(Overlay::Menu(menu)), Command::Accept) => {
            if let Some(choice) = menu.choices.get(menu.list.selected) {
                let command = choice.command.clone();
                model.overlay = None;
                update::command(model, command);
            }
        }
        _ => {}
    }
}

fn answer(model: &mut Model, stage: Stage) {
    let Some(Overlay::Prompt(prompt)) = &mut model.overlay else {
        return;
    };
    prompt.form.complaint = None;
    let (purpose, text) = (prompt.purpose.clone(), prompt.form.text(0).into_owned());
    let text = text.trim();
    if stage == Stage::Abandoned {
        model.leave_prompt();
    }
    let outcome = match (purpose, stage) {
        (Purpose::Explore(ask), _) => return explore::answer(model, ask, stage),
        (Purpose::Search, Stage::Abandoned) => return update::filter(model, ""),
        (Purpose::Search, _) => {
            update::filter(model, text);
            Ok(())
        }
        (Purpose::Parameters(before) | Purpose::Interval(before), Stage::Abandoned) => {
            return integrate::give(model, before);
        }
        (Purpose::Parameters(before), _) => integrate::give_parameters(model, before),
        (Purpose::Interval(before), _) => integrate::give_interval(model, before, stage),
        (_, Stage::Typed | Stage::Abandoned) => return,
        (Purpose::EquationName, _) => explore::save(model, text),
        (Purpose::Note(id), _) => notebook::annotate(model, id, text),
        (Purpose::File(extent, format), _) => share::write(model, extent, format, text),
    };
    match outcome {
        Err(complaint) => model.object(complaint),
        Ok(()) if stage == Stage::Accepted && model.open_prompt().is_some() => model.overlay = None,
        Ok(()) => {}
    }
}
