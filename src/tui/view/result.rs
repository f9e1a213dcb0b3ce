//! A result as every view shows it: the integral with its conditions, above its check.

use ratatui::layout::{Alignment, Margin, Rect};
use ratatui::text::{Line, Span};

use super::check;
use crate::export;
use crate::formula::{Expr, Symbol};
use crate::integral::{Integral, Standing};
use crate::notation::{Part, print_condition};
use crate::ode::{MathError, Severity};
use crate::tui::draw::plot::{self, decimal};
use crate::tui::draw::{Canvas, Page, Pane, cut_top, math, theme};
use crate::tui::model::{Currency, Model, View};
use crate::tui::share;
use crate::tui::shown::Shown;
use crate::tui::whole::Sought;

/// On a tall terminal, the plots get what a short result leaves beyond these rows.
const STEADY_ROWS: u16 = 15;

/// Draws the page that `write` gives, and returns the room left for a check pane under it.
pub fn upper(
    model: &Model,
    pane: Pane,
    area: Rect,
    canvas: &mut Canvas,
    write: impl Fn(&mut Page),
) -> Rect {
    let fitted = |most| {
        canvas
            .page(area.width.saturating_sub(4))
            .fitted(most, &write)
    };
    let beside_plots = area.height.saturating_sub(1 + check::LEAST_ROWS);
    let (mut page, mut rows) = match fitted(beside_plots) {
        page if page.height() <= beside_plots => {
            // A steady height keeps the plots still from one result to the next.
            let steady = (area.height / 2).saturating_sub(2).min(STEADY_ROWS);
            let rows = page.height().max(steady).min(beside_plots);
            (page, rows)
        }
        // The formula comes first. The check keeps only its borders, which hold the verdict and the value.
        _ => {
            let rows = area.height.saturating_sub(3);
            (fitted(rows), rows)
        }
    };
    let padding = (rows.saturating_sub(page.height()) + 1) / 3;
    page.lines
        .splice(..0, vec![Line::default(); padding.into()]);
    // It comes later than the result, which must not move for it.
    if let Some(found) = model.whole() {
        let spare = rows.saturating_sub(page.height());
        let below = canvas.page(area.width.saturating_sub(4));
        let below = below.fitted(spare, |page| write_whole(page, found));
        page.lines.extend(below.lines);
        rows = rows.max(page.height().min(area.height.saturating_sub(3)));
    }
    let mut rest = area;
    let top = cut_top(&mut rest, rows + 1);
    let inside = canvas.pane(
        pane,
        Rect {
            height: top.height + 1,
            ..top
        },
    );
    page.draw(inside.inner(Margin::new(1, 0)), &model.scroll, canvas);
    rest
}

fn write_whole(page: &mut Page, found: &Sought) {
    match found {
        Sought::Nothing => {}
        Sought::Lacking(why) => page.say(sentence(why), theme::CAUTION),
        Sought::Value(value, _) => {
            abbreviate(page, value);
            let statement = value.statement();
            let conditions = value.conditions.iter();
            let conditions = conditions.map(|it| print_condition(it, math::syntax(page.ascii)));
            let mut remark = match Vec::from_iter(conditions) {
                none if none.is_empty() => String::new(),
                conditions => format!("   for {}", conditions.join(", ")),
            };
            if value.right_side().is_some() && !value.standing().is_proved() {
                remark += "   (not proved)";
            }
            page.lines.extend(page.airy.then(Line::default));
            page.remarked(&statement, &value.setting.var, &remark);
        }
    }
}

/// The result's two panes.
pub fn draw(
    model: &Model,
    shown: &Shown,
    pane: Pane,
    area: Rect,
    canvas: &mut Canvas,
    write: impl Fn(&mut Page),
) {
    let pane = match model.currency() {
        Currency::Current => pane.marked(marks(shown, model.view != View::Paper)),
        Currency::Working | Currency::Outdated => pane,
    };
    let rest = upper(model, pane, area, canvas, write);
    let Integral { check, setting, .. } = &shown.integral;
    check::draw(
        model,
        check,
        setting,
        shown.integral.definite().map(|it| &it.ends),
        check::figures(shown, model.plots_parts),
        rest,
        canvas,
    );
}

/// One pane that holds only a page.
pub fn sole(model: &Model, pane: Pane, area: Rect, canvas: &mut Canvas, write: impl Fn(&mut Page)) {
    let inside = canvas.pane(pane, area).inner(Margin::new(1, 0));
    let mut page = canvas.page(inside.width).fitted(inside.height, write);
    if page.height() < inside.height {
        page.lines.insert(0, Line::default());
    }
    page.draw(inside, &model.scroll, canvas);
}

/// Greys a result that is not current, and says why in its top border.
pub fn grey_if_stale(model: &Model, area: Rect, canvas: &mut Canvas) {
    let why = match model.currency() {
        Currency::Current => return,
        Currency::Working => working(),
        Currency::Outdated => Line::styled("of an earlier text", theme::CAUTION),
    };
    canvas.buffer.set_style(area, theme::STALE);
    canvas.inscribe(why.right_aligned(), area, 0);
}

pub fn working() -> Line<'static> {
    Line::styled("working…", theme::CAUTION)
}

pub fn explain(page: &mut Page, error: &MathError) {
    let style = if error.severity() == Severity::BadInput {
        theme::BAD
    } else {
        theme::CAUTION
    };
    page.say(sentence(&error.to_string()), style);
}

/// A message with a capital and a full stop, unless it starts with a letter of mathematics.
pub fn sentence(message: &str) -> String {
    let is_word = message
        .bytes()
        .take(2)
        .all(|letter| letter.is_ascii_lowercase());
    let mut text = message.to_owned();
    if let Some(first) = text.get_mut(..1).filter(|_| is_word) {
        first.make_ascii_uppercase();
    }
    // A message of several lines ends with a command.
    if !text.ends_with(['.', '?']) && !text.contains('\n') {
        text.push('.');
    }
    text
}

pub fn marks(shown: &Shown, numbered: bool) -> Line<'static> {
    let standing = shown.integral.standing();
    let mut marks = Line::from(match standing {
        Standing::False => Span::styled("false", theme::BAD),
        Standing::Faulty => Span::styled("BUG", theme::BAD.reversed()),
        Standing::Proved => Span::styled("proved", theme::GOOD.bold()),
        _ if shown.integral.right_side().is_none() => Span::styled("a number only", theme::CAUTION),
        Standing::Checked | Standing::Undecided => Span::styled("not proved", theme::CAUTION),
    });
    if let Some(number) = shown.paper.filter(|_| numbered && standing.is_true()) {
        marks.extend([
            " · ".into(),
            Span::styled(format!("({number}) in the paper"), theme::PAPER),
        ]);
    }
    marks
}

/// h, y and f, where the result has them, with a remark after h and one after y.
pub fn ingredients(page: &mut Page, integral: &Integral, remarks: &[String; 2]) {
    let names = ["h", "y", "f"].map(Expr::symbol);
    let formulas = [&integral.h, &integral.y, &integral.f];
    let remarks = remarks.iter().map(String::as_str).chain([""]);
    let items = names.iter().zip(formulas).zip(remarks);
    page.abreast(items.filter_map(|((name, formula), remark)| {
        let (name, remark) = (Part::Formula(name), Part::Text(remark));
        Some(match formula.as_ref()? {
            Expr::Unknown(own, _) if integral.is_any_solution(own) => {
                vec![name, Part::Text(" is any solution"), remark]
            }
            Expr::Unknown(..) => vec![name, Part::Text(" is numerical"), remark],
            formula => vec![name, Part::Equals, Part::Formula(formula), remark],
        })
    }));
}

pub fn abbreviate(page: &mut Page, integral: &Integral) {
    let Integral {
        integrand,
        antiderivative,
        h,
        y,
        f,
        setting,
        ..
    } = integral;
    let formulas: Vec<&Expr> = [integrand, antiderivative]
        .into_iter()
        .chain(h)
        .chain(y)
        .chain(f)
        .collect();
    page.abbreviate(&formulas, &setting.var);
}

/// The whole result: `remarks` as for [`ingredients`].
pub fn write(page: &mut Page, shown: &Shown, remarks: [String; 2]) {
    write_around(page, shown, |page| {
        // Where rows are short, the formula comes first.
        if !page.terse {
            ingredients(page, &shown.integral, &remarks);
            page.gap();
        }
        statement(page, &shown.integral);
    });
    if page.terse {
        ingredients(page, &shown.integral, &remarks);
    }
}

pub fn statement(page: &mut Page, integral: &Integral) {
    match integral.is_wronskian() {
        true => page.equality(&wronskian(), &integral.antiderivative),
        false => page.statement(&integral.statement(), &integral.setting.var),
    }
}

/// All that must be said of a result, around the formula that `middle` writes.
pub fn write_around(page: &mut Page, shown: &Shown, middle: impl FnOnce(&mut Page)) {
    let integral = &shown.integral;
    abbreviate(page, integral);
    if integral.standing() == Standing::Faulty {
        let warning = "This result fails its numerical check. That is a bug: do not use it.";
        page.say(warning, theme::BAD);
        page.say(export::plea(&export::command(integral)), theme::BAD);
    }
    middle(page);
    page.gap();
    page.conditions(&integral.conditions);
    numerical(page, integral);
    for sentence in &integral.reading {
        page.say(sentence, theme::CAUTION);
    }
    if let Some(piece) = shown.piece() {
        let ((lo, hi), count) = (plot::labels(integral.setting.on), integral.pieces.len());
        let note = format!(
            "On {lo}..{hi}, piece {} of {count} of the interval; [ ] move.",
            piece + 1
        );
        page.say(note, theme::CAUTION);
    }
}

/// f (h′ y − h y′)
fn wronskian() -> Expr {
    let of = |name, primes| Expr::Unknown(Symbol::new(name), primes);
    of("f", 0) * (of("h", 1) * of("y", 0) - of("h", 0) * of("y", 1))
}

fn numerical(page: &mut Page, integral: &Integral) {
    for (name, solution) in &integral.numerical {
        let at = decimal(solution.start(), 10);
        let [value, slope] = solution
            .initial()
            .map(|v| decimal((v * 1e10).round() / 1e10, 10));
        let (what, start) = match name.name() {
            "f" => ("f = exp ∫p".into(), format!("f({at}) = {value}")),
            _ => (
                name.to_string(),
                format!("{name}({at}) = {value}, {name}′({at}) = {slope}"),
            ),
        };
        if integral.is_any_solution(name) {
            page.say(
                format!("{name} is any solution of its equation. The check has {start}."),
                theme::FAINT,
            );
            continue;
        }
        let sentences = [
            format!("No closed form was found for {what}."),
            format!("It is computed from {start}."),
        ];
        page.flow(
            sentences.map(|it| Line::styled(it, theme::CAUTION)).into(),
            " ",
            Alignment::Left,
        );
    }
}

/// The integral on screen, as text to leave in the terminal.
pub fn farewell(model: &Model) -> Option<String> {
    let shown = share::trusted(model).ok()?;
    let mut page = Page::new(usize::from(model.columns).clamp(60, 100) - 1, model.ascii);
    write(&mut page, shown, Default::default());
    let mut verdicts = marks(shown, true);
    verdicts.extend([" · ".into(), check::verdict(&shown.integral.check)]);
    page.text(verdicts);
    let lines = page
        .lines
        .iter()
        .map(|line| line.to_string().trim_end().to_owned());
    Some(lines.collect::<Vec<_>>().join("\n"))
}
