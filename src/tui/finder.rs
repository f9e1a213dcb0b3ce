//! The list of functions, which is searched by typing, and the completion of their names.

use tui_input::InputRequest;

use super::command::Command;
use super::form::{InputForm, TextField};
use super::list::Selector;
use super::model::{Model, View};
use super::update;
use crate::formula::Expr;
use crate::functions::{Description, descriptions};
use crate::notation::parse;

/// Fewer letters are more likely a product, as in ab.
const SHORTEST_BEGINNING: usize = 3;

/// It lies over any view or prompt, which waits for what is chosen.
pub struct Finder {
    pub form: InputForm,
    pub list: Selector,
    pub functions: Vec<&'static Description>,
}

impl Finder {
    fn new(words: &str) -> Self {
        let field = TextField::new("find", "a name, such as Whittaker, or a spelling");
        let mut finder = Self {
            form: InputForm::new([field.of_words().with(words)]),
            list: Selector::default(),
            functions: Vec::new(),
        };
        finder.search();
        finder
    }

    /// Any part of a title or a call will do, but what is named so comes first.
    fn search(&mut self) {
        let typed = self.form.text(0);
        let words = typed.trim();
        self.list = Selector {
            filter: words.to_owned(),
            ..Selector::default()
        };
        let texts = descriptions().map(|it| format!("{} {}", it.title, it.usage()));
        let loose = self.list.matches(texts);
        let found = descriptions()
            .enumerate()
            .filter(|(at, it)| loose.contains(at) || it.matches(words));
        self.functions = found.map(|(_, it)| it).collect();
        (self.functions).sort_by_cached_key(|it| (it.function.name() != words, !it.matches(words)));
    }

    pub fn selected(&self) -> Option<&'static Description> {
        self.functions.get(self.list.selected).copied()
    }
}

/// The functions whose name is being typed.
pub struct Completion {
    /// The letters so far.
    pub typed: usize,
    /// At least one. Tab takes the first.
    pub functions: Vec<&'static Description>,
}

impl InputForm {
    pub fn completion(&self) -> Option<Completion> {
        let field = self
            .fields
            .get(self.focus)
            .filter(|field| field.holds_formulas)?;
        let text = field.input.value();
        let cursor = text.char_indices().nth(field.input.cursor());
        let (before, after) = text.split_at(cursor.map_or(text.len(), |at| at.0));
        let rest = before.trim_end_matches(|sign: char| sign.is_ascii_alphanumeric());
        let word = before[rest.len()..].trim_start_matches(|sign: char| sign.is_ascii_digit());
        let is_inside =
            after.starts_with(|sign: char| sign.is_alphanumeric() || "([".contains(sign));
        if word.len() < SHORTEST_BEGINNING || is_inside || rest.ends_with(['\\', '_']) {
            return None;
        }
        let beginning = word.to_lowercase();
        let is_begun =
            |it: &&Description| it.function.name().starts_with(&beginning) && it.usage() != word;
        let mut functions = Vec::from_iter(descriptions().filter(is_begun));
        functions.sort_by_key(|it| it.function.name() != beginning);
        // A Greek letter is whole already, even if a function has its name.
        (!functions.is_empty() && !matches!(parse(word), Ok(Expr::Symbol(_)))).then_some(
            Completion {
                typed: word.len(),
                functions,
            },
        )
    }
}

pub fn open(model: &mut Model) {
    let completion = model.completion();
    let begun = completion.map(|it| &it.functions[0].function.name()[..it.typed]);
    model.finder = Some(Finder::new(begun.unwrap_or_default()));
}

pub fn update(model: &mut Model, command: Command) {
    let Some(finder) = &mut model.finder else {
        return;
    };
    let count = finder.functions.len();
    match command {
        Command::Back | Command::Functions => model.finder = None,
        Command::Move(motion) => finder.list.selected = motion.from(finder.list.selected, count),
        Command::Scroll(direction) => {
            let place = (finder.list.selected).saturating_add_signed(10 * direction.sign());
            finder.list.selected = place.min(count.saturating_sub(1));
        }
        Command::Accept => {
            if let Some(chosen) = finder.selected() {
                model.finder = None;
                insert(model, chosen);
            }
        }
        _ if finder.form.edit(&command) => finder.search(),
        _ => {}
    }
}

/// Into the field that has the keyboard, or else into a new integrand.
fn insert(model: &mut Model, function: &Description) {
    if model.active_form().is_none() {
        (model.overlay, model.view) = (None, View::Integrate);
        (model.integrate.editing, model.integrate.form.focus) = (true, 0);
        update::command(model, Command::Edit(InputRequest::DeleteLine));
    }
    let var = (model
        .explore
        .row()
        .filter(|_| model.has_formula_of_equation()))
    .map(|row| &row.equation.var);
    let usage = shortest_call(function);
    let call = match (usage.strip_suffix("x)"), var) {
        (Some(opening), Some(var)) => format!("{opening}{var})"),
        _ => usage,
    };
    replace_beginning(model, &call);
}

/// Without the argument that may be left out: `legendrep(nu, x)`.
pub fn shortest_call(function: &Description) -> String {
    let usage = function.usage();
    let parts = usage.split(['[', ']']).step_by(2);
    parts.map(str::trim_start).collect()
}

/// Takes the first function whose name is being typed.
pub fn complete(model: &mut Model) {
    if let Some(completion) = model.completion() {
        let usage = completion.functions[0].usage();
        replace_beginning(model, usage.split_inclusive('(').next().unwrap_or_default());
    }
}

fn replace_beginning(model: &mut Model, text: &str) {
    let typed = model.completion().map_or(0, |it| it.typed);
    let Some(form) = model.active_form() else {
        return;
    };
    for _ in 0..typed {
        form.edit(&Command::Edit(InputRequest::DeletePrevChar));
    }
    let input = form.fields.get(form.focus).map(|field| &field.input);
    let last = input.and_then(|it| it.value().chars().nth(it.cursor().checked_sub(1)?));
    let space = if last.is_some_and(char::is_alphanumeric) {
        " "
    } else {
        ""
    };
    update::command(model, Command::Paste(format!("{space}{text}")));
}

impl Model {
    pub fn completion(&self) -> Option<Completion> {
        match self.open_prompt() {
            _ if self.finder.is_some() => None,
            Some(prompt) => prompt.form.completion(),
            None => self
                .integrate
                .form
                .completion()
                .filter(|_| self.is_editing()),
        }
    }
}
