//! Integrate: the fields, and the antiderivative or the reason that there is none.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::check::{self, Figure};
use super::form::Sheet;
use super::{result, steps};
use crate::integral::Recipe;
use crate::tui::draw::{Canvas, Page, Pane, cut_top, theme};
use crate::tui::integrate::Response;
use crate::tui::model::{Currency, Model};

const WELCOME: &str = "Type an integrand, and it is integrated as you type. Try:

    x^3 J0(x)            x Ai(x)^2           k K(k) ln k
    x J_n(a x)^2         legendreP(n, x)     x e^x sin x

With limits, the result is the definite integral. After Enter, r finds a reduction formula, as for x^m Ai(x).

Mathematica, SymPy and LaTeX can be pasted as they are. Letters other than the variable are parameters. F1 lists the functions.";

pub fn draw(model: &Model, mut area: Rect, canvas: &mut Canvas) {
    let view = &model.integrate;
    // A result repeats the integrand, so the echo is needed only where there is none.
    let echoed =
        model.currency() != Currency::Current || !matches!(view.outcome, Some(Response::Found(..)));
    let sheet = Sheet::new(
        &view.form,
        model.is_editing(),
        echoed.then_some(0),
        area,
        canvas,
    );
    let room = cut_top(&mut area, sheet.height());
    sheet.draw(Pane::new("Integrate, or check an identity"), room, canvas);
    match &view.outcome {
        None => result::sole(model, Pane::default(), area, canvas, |page| {
            page.say(WELCOME, theme::PLAIN)
        }),
        Some(Response::Found(shown, taken)) => {
            let integral = &shown.integral;
            if view.shows_steps {
                let write = |page: &mut Page| steps::write(model, page, integral, taken, 1);
                steps::draw(model, &mut area, canvas, write);
                if area.is_empty() {
                    return;
                }
            }
            let title = match (&integral.recipe, &integral.remainder) {
                (Recipe::Check(..), _) => "Identity",
                (Recipe::Definite(..), _) => "Definite integral",
                (Recipe::Reduce(..), _) => "Reduction formula",
                (_, Some(_)) => "Partly integrated",
                (_, None) => "Integral",
            };
            result::draw(
                model,
                shown,
                Pane::new(title),
                area,
                canvas,
                |page: &mut Page| {
                    result::write(page, shown, Default::default());
                },
            );
        }
        Some(Response::NoValue(lack, curve, reading)) => {
            let pane = Pane::new(if lack.diverges() {
                "Diverges"
            } else {
                "No value"
            });
            let rest = result::upper(model, pane, area, canvas, |page| {
                page.say(result::sentence(&lack.to_string()), theme::PLAIN);
                for sentence in reading {
                    page.say(sentence, theme::CAUTION);
                }
            });
            let figure = Figure::integrand(curve, lack.setting.on);
            check::draw_plots(model, &lack.setting, vec![figure], rest, canvas);
        }
        Some(Response::NotFound(failure, curve, reading)) => {
            let mark = if failure.why.is_impossible() {
                "none in these functions"
            } else {
                "search stopped"
            };
            let mark = if model.currency() == Currency::Current {
                mark
            } else {
                ""
            };
            let pane = Pane::new("No antiderivative").marked(Span::styled(mark, theme::CAUTION));
            let rest = result::upper(model, pane, area, canvas, |page| {
                page.say(result::sentence(&failure.why.to_string()), theme::PLAIN);
                for sentence in reading.iter().chain(&failure.reading) {
                    page.say(sentence, theme::CAUTION);
                }
            });
            let on = failure.setting.on;
            let figures = vec![
                Figure::sides(&failure.check, on, false),
                Figure::integrand(curve, on),
            ];
            check::draw(
                model,
                &failure.check,
                &failure.setting,
                None,
                figures,
                rest,
                canvas,
            );
        }
    }
    result::grey_if_stale(model, area, canvas);
}
