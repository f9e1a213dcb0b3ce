//! From input to a command, and from a command to the part of the model that it changes.

use crossterm::event::{Event, KeyEventKind};

use tui_input::InputRequest;

use super::command::{Command, Direction, Motion};
use super::draw::Scroll;
use super::form::{InputForm, TextField};
use super::list::Selector;
use super::model::{Model, View};
use super::overlay::{self, Overlay, Purpose};
use super::worker::Lane;
use super::{
    discover, drafts, explore, finder, integrate, keys, notebook, paper, samples, share, whole,
};

pub fn input(model: &mut Model, event: Event) {
    model.jobs.abandon(Lane::Rest);
    match event {
        Event::Key(key) if key.kind != KeyEventKind::Release => {
            model.status = None;
            if let Some(Overlay::Menu(menu)) = &model.overlay
                && model.finder.is_none()
                && let Some(chosen) = menu.shortcut(key)
            {
                model.overlay = None;
                command(model, chosen);
            } else if let Some(asked) = keys::command(key, &model.scopes()) {
                command(model, asked);
            }
        }
        Event::Paste(text) => command(model, Command::Paste(text)),
        Event::Resize(columns, _) => {
            let had_steps = model.shows_steps();
            model.columns = columns;
            if model.shows_steps() && !had_steps {
                explore::retry(model);
            }
        }
        _ => {}
    }
}

pub fn command(model: &mut Model, command: Command) {
    if model.finder.is_some() && !matches!(command, Command::Quit | Command::Suspend) {
        return finder::update(model, command);
    }
    if let Command::Accept
    | Command::Back
    | Command::Quit
    | Command::Edit(InputRequest::DeleteLine) = command
    {
        drafts::remember(model);
    }
    match command {
        Command::Quit => model.quitting = true,
        Command::Suspend => model.suspending = true,
        Command::Functions => finder::open(model),
        Command::Field(Direction::Next) if model.completion().is_some() => finder::complete(model),
        Command::Field(direction) if model.leaves_form(direction) => {
            drafts::remember(model);
            turn(model, direction);
        }
        Command::NextView => turn(model, Direction::Next),
        Command::PreviousView => turn(model, Direction::Previous),
        _ if model.overlay.is_some() => overlay::update(model, command),
        Command::Help => model.overlay = Some(Overlay::Help(Scroll::default())),
        Command::Zoom => model.zoomed = !model.zoomed,
        Command::Plot => model.plots_parts = !model.plots_parts,
        Command::NextParameter => samples::choose_next(model),
        Command::Sample(direction) => samples::step(model, direction),
        Command::Identity => integrate::ask_identity(model),
        Command::Limits if model.view != View::Integrate => whole::open(model),
        Command::Share(sharing) => share::update(model, sharing),
        Command::Notebook(keeping) => notebook::update(model, keeping),
        _ => in_view(model, command),
    }
}

/// A command whose meaning depends on the view.
pub fn in_view(model: &mut Model, command: Command) {
    let (busy, zoomed) = (model.is_busy(), model.zoomed && !model.is_editing());
    match (command, list(model)) {
        (Command::Scroll(direction), _) => {
            model.scroll.turn(direction.sign());
            model.steps_scroll.turn(direction.sign());
        }
        (Command::Back, _) if busy => model.jobs.cancel(model.view),
        (Command::Back, Some(list)) if !list.filter.is_empty() => filter(model, ""),
        (Command::Search, Some(list)) => {
            let field = TextField::new("find", "words, in any order")
                .of_words()
                .with(&list.filter);
            model.prompt("Search", Purpose::Search, InputForm::new([field]));
        }
        (Command::Move(motion), Some(_)) => select(model, Some(motion)),
        (Command::Back, _) if zoomed => model.zoomed = false,
        (command, _) => match model.view {
            View::Explore => explore::update(model, command),
            View::Integrate => integrate::update(model, command),
            View::Discover => discover::update(model, command),
            View::Paper if command == Command::Accept => paper::open(model),
            View::Notebook if command == Command::Accept => notebook::open(model),
            View::Paper | View::Notebook => {}
        },
    }
}

impl Model {
    /// Whether Tab goes on to the next view. The fields of Integrate lie on the way there.
    pub fn leaves_form(&self, direction: Direction) -> bool {
        let form = &self.integrate.form;
        match (self.open_prompt(), direction) {
            (Some(prompt), _) => prompt.purpose == Purpose::Search,
            (None, Direction::Previous) => form.focus == 0,
            (None, Direction::Next) => {
                form.focus + 1 == form.fields.len() || form.text(0).is_empty()
            }
        }
    }
}

fn list(model: &mut Model) -> Option<&mut Selector> {
    match model.view {
        View::Explore => Some(&mut model.explore.list),
        View::Paper => Some(&mut model.paper.list),
        View::Discover => Some(&mut model.discover.list),
        View::Notebook => Some(&mut model.notebook.list),
        View::Integrate => None,
    }
}

pub fn filter(model: &mut Model, words: &str) {
    if let Some(list) = list(model) {
        list.filter = words.to_owned();
        if words.is_empty() {
            model.discover.reveal();
        }
        select(model, None);
    }
}

fn select(model: &mut Model, motion: Option<Motion>) {
    let (matches, show): (_, fn(&mut Model)) = match model.view {
        View::Explore => (model.explore.matches(), explore::refresh),
        View::Paper => (model.paper.matches(), paper::refresh),
        View::Discover => (model.discover.matches(), Model::rewind),
        View::Notebook => (model.notebook.matches(), notebook::refresh),
        View::Integrate => return,
    };
    if list(model).is_some_and(|list| list.go(motion, &matches)) {
        show(model);
    }
}

fn turn(model: &mut Model, direction: Direction) {
    if model.overlay.is_some() {
        overlay::update(model, Command::Back);
    }
    model.view = View::ALL[direction.around(model.view as usize, View::ALL.len())];
    model.rewind();
    match model.view {
        View::Explore => {}
        View::Paper => paper::refresh(model),
        View::Discover => discover::enter(model),
        View::Integrate => model.integrate.editing |= model.integrate.form.text(0).is_empty(),
        View::Notebook => notebook::enter(model),
    }
}
