//! From the model to the screen.

mod check;
mod discover;
mod explore;
mod finder;
mod form;
mod fragment;
mod help;
mod integrate;
mod notebook;
mod paper;
mod result;
mod steps;
mod story;

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::command::Direction;
use super::draw::rows::Rows;
use super::draw::{Canvas, Pane, Scroll, cut_bottom, cut_left, cut_top, theme};
use super::list::Selector;
use super::model::{Message, Model, View};
use super::overlay::{Menu, Overlay};

pub use result::farewell;

const SMALLEST: (u16, u16) = (30, 8);
/// In fewer columns than this, a list has no room beside a result.
const LIST_BESIDE: u16 = 60;
/// From this many columns on, a list of whole integrals stands beside the result, not above it.
const INTEGRALS_BESIDE: u16 = 150;

pub fn draw(model: &Model, frame: &mut Frame) {
    let area = frame.area();
    let mut canvas = Canvas {
        buffer: frame.buffer_mut(),
        ascii: model.ascii,
        cursor: None,
    };
    if area.width < SMALLEST.0 || area.height < SMALLEST.1 {
        let mut page = canvas.page(area.width);
        page.say("The terminal is too small. Ctrl-C quits.", theme::PLAIN);
        for (line, row) in page.lines.into_iter().zip(0..) {
            canvas.put(line, area, row);
        }
    } else {
        screen(model, area, &mut canvas);
    }
    canvas.finish(model.colour);
    if let Some(cursor) = canvas.cursor {
        frame.set_cursor_position(cursor);
    }
}

fn screen(model: &Model, mut area: Rect, canvas: &mut Canvas) {
    tabs(model, cut_top(&mut area, 1), canvas);
    footer(model, &mut area, canvas);
    if let Some(open) = &model.finder {
        return finder::draw(open, area, canvas);
    }
    match &model.overlay {
        Some(Overlay::Help(scroll)) => return help::draw(model, scroll, area, canvas),
        Some(Overlay::Prompt(prompt)) => form::prompt(prompt, &mut area, canvas),
        _ => {}
    }
    match model.view {
        View::Explore => explore::draw(model, area, canvas),
        View::Paper => paper::draw(model, area, canvas),
        View::Discover => discover::draw(model, area, canvas),
        View::Integrate => integrate::draw(model, area, canvas),
        View::Notebook => notebook::draw(model, area, canvas),
    }
    if let Some(Overlay::Menu(open)) = &model.overlay {
        menu(open, area, canvas);
    }
}

fn tabs(model: &Model, area: Rect, canvas: &mut Canvas) {
    let tab = |view: View| {
        let style = if view == model.view {
            theme::SELECTED.bold()
        } else {
            theme::PLAIN
        };
        [Span::styled(format!(" {view:?} "), style), Span::raw(" ")]
    };
    let mut tabs = Line::from_iter(View::ALL.into_iter().flat_map(tab));
    if canvas.width(&tabs) > area.width {
        tabs = Line::from_iter(tab(model.view));
    }
    let fields = (model.open_prompt()).map(|prompt| prompt.form.fields.len());
    let keys: &[_] = match fields {
        _ if model.finder.is_some() || model.completion().is_some() => &[("Ctrl-C", "quit")],
        None if !model.is_editing() => &[("Tab", "view"), ("?", "help"), ("q", "quit")],
        _ if model.leaves_form(Direction::Next) => &[("Tab", "view"), ("Ctrl-C", "quit")],
        Some(1) => &[("Ctrl-C", "quit")],
        _ => &[("Tab", "next field"), ("Ctrl-C", "quit")],
    };
    let room = area.width.saturating_sub(canvas.width(&tabs));
    let fitting = (0..keys.len()).map(|skipped| help::keys(keys[skipped..].iter().copied()));
    let keys = fitting.into_iter().find(|keys| canvas.width(keys) <= room);
    canvas.put(keys.unwrap_or_default().right_aligned(), area, 0);
    canvas.put(tabs, area, 0);
}

/// The hint line, or a message in its place.
fn footer(model: &Model, area: &mut Rect, canvas: &mut Canvas) {
    let (message, style) = match &model.status {
        Some(Message::Done(message)) => (message, theme::GOOD),
        Some(Message::Problem(message)) => (message, theme::BAD),
        None => return help::hints(model, cut_bottom(area, 1), canvas),
    };
    let mut page = canvas.page(area.width - 1);
    page.say(message, style);
    let mut rows = cut_bottom(area, page.height().clamp(1, area.height / 2));
    cut_left(&mut rows, 1);
    page.draw(rows, &Scroll::default(), canvas);
}

fn menu(menu: &Menu, area: Rect, canvas: &mut Canvas) {
    let line = |place: usize| {
        let key = Span::styled(format!("{}  ", menu.key(place).unwrap_or(' ')), theme::KEY);
        Line::from_iter([key, menu.choices[place].label.clone().into()])
    };
    let (count, pane) = (menu.choices.len(), Pane::new(&menu.title));
    let widths = (0..count).map(|place| canvas.width(&line(place)));
    let width = widths
        .fold(canvas.width(&pane.title), u16::max)
        .saturating_add(4);
    let height = u16::try_from(count + 2).unwrap_or(u16::MAX);
    let (width, height) = (width.max(30).min(area.width), height.min(area.height));
    let place = Rect::new(
        area.x + (area.width - width) / 2,
        area.y + (area.height - height) / 2,
        width,
        height,
    );
    canvas.buffer.set_style(area, theme::FAINT);
    let rows = Rows {
        count,
        cursor: Some(menu.list.selected),
        top: &menu.list.top,
    };
    rows.draw(pane, place, canvas, line);
}

/// Room at the left for a list of short names, unless the user has hidden it.
fn sidebar(model: &Model, area: &mut Rect, columns: u16) -> Option<Rect> {
    (!model.zoomed && area.width >= LIST_BESIDE).then(|| cut_left(area, columns))
}

/// Room for a list of whole integrals: beside the result on a wide terminal, else above it.
fn list_room(model: &Model, area: &mut Rect, count: usize) -> Option<Rect> {
    if model.zoomed {
        return None;
    }
    if area.width >= INTEGRALS_BESIDE {
        return Some(cut_left(area, area.width / 5 * 2));
    }
    let wanted = u16::try_from(count.max(1) + 2).unwrap_or(u16::MAX);
    Some(cut_top(area, wanted.min(area.height / 5 * 2 + 1)))
}

/// Draws the items of `list` that match its filter, which the border shows.
fn filtered(
    list: &Selector,
    matches: &[usize],
    pane: Pane,
    area: Rect,
    canvas: &mut Canvas,
    line: impl Fn(usize) -> Line<'static>,
) {
    headed(list, matches, pane, area, canvas, line, |_| None);
}

/// The same, with each heading above the first item that has it.
fn headed(
    list: &Selector,
    matches: &[usize],
    pane: Pane,
    area: Rect,
    canvas: &mut Canvas,
    line: impl Fn(usize) -> Line<'static>,
    heading: impl Fn(usize) -> Option<&'static str>,
) {
    enum ListRow {
        Heading(&'static str),
        Item(usize),
    }
    let (mut shown, mut current) = (Vec::new(), None);
    for &item in matches {
        if let Some(new) = heading(item).filter(|new| current.replace(*new) != Some(*new)) {
            shown.push(ListRow::Heading(new));
        }
        shown.push(ListRow::Item(item));
    }
    let is_selected = |row: &ListRow| matches!(row, ListRow::Item(item) if *item == list.selected);
    let rows = Rows {
        count: shown.len(),
        cursor: shown.iter().position(is_selected),
        top: &list.top,
    };
    rows.draw(pane, area, canvas, |row| match shown[row] {
        ListRow::Heading(words) => Span::styled(words, theme::FAINT.underlined()).into(),
        ListRow::Item(item) => line(item),
    });
    show_filter(list, matches.is_empty(), area, canvas);
}

fn show_filter(list: &Selector, nothing_matches: bool, area: Rect, canvas: &mut Canvas) {
    if list.filter.is_empty() {
        return;
    }
    if nothing_matches {
        canvas.put(Line::styled("no match", theme::CAUTION).centered(), area, 1);
    }
    let words = Line::styled(format!("/{}", list.filter), theme::CAUTION);
    let left = Rect {
        width: area.width / 3 * 2,
        ..area
    };
    canvas.inscribe(words, left, area.height.saturating_sub(1));
}
