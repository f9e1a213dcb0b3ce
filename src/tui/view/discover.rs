//! Discover: the options, the progress, the ranked list and the selected result.

use ratatui::layout::{Alignment, Rect};
use ratatui::text::{Line, Span};

use super::{filtered, list_room, result};
use crate::tui::discover::{Discover, State};
use crate::tui::draw::math::Statement;
use crate::tui::draw::{Canvas, Pane, Scroll, cut_left, cut_top, theme};
use crate::tui::model::Model;

const BAR: usize = 16;

pub fn draw(model: &Model, mut area: Rect, canvas: &mut Canvas) {
    let discover = &model.discover;
    options(discover, &mut area, canvas);
    let matches = discover.matches();
    if let Some(room) = list_room(model, &mut area, discover.found.len()) {
        let pane = Pane::new(&discover.subject).marked(progress(discover));
        filtered(&discover.list, &matches, pane, room, canvas, |place| {
            let shown = &discover.found[place].shown;
            let number = shown.paper.map(|number| format!("({number})"));
            Line::from_iter([
                Span::styled(format!("{:<6}", number.unwrap_or_default()), theme::PAPER),
                Statement::from(&shown.integral)
                    .on_one_line(model.ascii)
                    .into(),
            ])
        });
    }
    let pane = Pane::new("Integral");
    match (discover.selected(), &discover.state) {
        (Some(found), _) => {
            let mut pane = pane;
            if found.shown.paper.is_none() {
                pane.title
                    .push_span(Span::styled(" not in the paper", theme::FAINT));
            }
            result::draw(model, &found.shown, pane, area, canvas, |page| {
                result::write(page, &found.shown, Default::default());
            });
        }
        (None, state) => result::sole(model, pane, area, canvas, |page| match state {
            State::Failed(error) => result::explain(page, error),
            State::Idle => page.say(
                "Choose an equation in Explore, or press a for all.",
                theme::PLAIN,
            ),
            State::Running { .. } => {
                page.say("Trying fragments, splits and families of h…", theme::FAINT)
            }
            _ => page.say("Nothing was found. r sweeps again.", theme::PLAIN),
        }),
    }
}

fn options(discover: &Discover, area: &mut Rect, canvas: &mut Canvas) {
    let option = |(key, on, name): (&'static str, bool, &str)| {
        let (switch, style) = if on {
            ("[x]", theme::PLAIN)
        } else {
            ("[ ]", theme::FAINT)
        };
        Line::from_iter([
            Span::styled(key, theme::KEY),
            Span::styled(format!(" {switch} {name}"), style),
        ])
    };
    let options = [
        ("a", discover.all_equations, "all equations"),
        ("o", discover.both_solutions, "both solutions"),
        ("c", discover.conjugates, "conjugates"),
    ];
    let mut page = canvas.page(area.width - 1);
    page.flow(options.map(option).into(), "    ", Alignment::Left);
    let mut room = cut_top(area, page.height());
    cut_left(&mut room, 1);
    page.draw(room, &Scroll::default(), canvas);
}

fn progress(discover: &Discover) -> Line<'static> {
    let mut line = Line::raw(format!("{} integrals", discover.found.len()));
    match discover.state {
        State::Running { done, total } => {
            let full = (BAR * done / total.max(1)).min(BAR);
            line.push_span(Span::styled(
                format!(" {}", "█".repeat(full)),
                theme::ACCENT,
            ));
            line.push_span(Span::styled("░".repeat(BAR - full), theme::FAINT));
        }
        State::Cancelled => {
            line.push_span(Span::styled(", cancelled (r starts again)", theme::CAUTION))
        }
        State::Finished(0) => line.push_span(", simplest first"),
        State::Finished(tries) => {
            line.push_span(Span::styled(
                format!(", {tries} tries out of time"),
                theme::CAUTION,
            ));
        }
        State::Idle | State::Failed(_) => {}
    }
    line
}
