//! The check pane: the right side over quadrature, their gap, and the definite value.

use num_complex::Complex64;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::check::{Check, Doubt, PlotPoint, Verdict};
use crate::formula::{Ends, Interval, Setting};
use crate::notation::{print, print_end};
use crate::tui::draw::plot::{self, Plot, Stroke, Trace, decimal};
use crate::tui::draw::{Canvas, Pane, cut_left, cut_top, math, theme};
use crate::tui::model::Model;
use crate::tui::shown::Shown;

/// The rows of a pane with the smallest plots worth reading, its borders included.
pub const LEAST_ROWS: u16 = 7;
/// In fewer columns than this, a plot does not share the pane.
const TWO_PLOTS: u16 = 48;
const FLAT_COLUMNS: u16 = 14;
/// log₁₀ of the rounding error of a double.
const ROUNDING: f64 = -16.0;

pub fn verdict(check: &Check) -> Span<'static> {
    match &check.verdict {
        Verdict::Holds => Span::styled(format!("agrees to {} digits", check.digits), theme::GOOD),
        Verdict::Fails => Span::styled("the sides differ", theme::BAD),
        Verdict::Undecided(Doubt::NoRightSide) => Span::styled("quadrature only", theme::CAUTION),
        Verdict::Undecided(_) => Span::styled("undecided", theme::CAUTION),
    }
}

/// A plot with its legend.
pub struct Figure {
    pub legend: Line<'static>,
    plot: Plot,
    /// Whether there is little to see, so that it needs little room.
    is_flat: bool,
}

impl Figure {
    fn line(name: String, points: Vec<(f64, f64)>, style: Style, on: Interval) -> Self {
        Self {
            legend: Line::from_iter([Span::styled("─ ", style), name.into()]),
            plot: Plot {
                on,
                series: vec![Trace {
                    points,
                    stroke: Stroke::Line,
                    style,
                }],
                range: None,
            },
            is_flat: false,
        }
    }

    /// The right side, with the quadrature of the left side (or a Wronskian's constant) on it.
    pub fn sides(check: &Check, on: Interval, is_constant: bool) -> Self {
        let (line, marks) = match is_constant {
            true => ("f (h′y − hy′)", "constant"),
            false => ("right side", "quadrature"),
        };
        let quadrature = points(check, |point| point.quadrature);
        if check.verdict == Verdict::Undecided(Doubt::NoRightSide) {
            return Self::line(
                "integral, by quadrature".into(),
                quadrature,
                theme::ACCENT,
                on,
            );
        }
        let right_side = points(check, |point| point.right_side);
        let mut figure = Self::line(line.into(), right_side, theme::ACCENT, on);
        let key = Span::styled("  ╌ ", theme::QUADRATURE);
        figure.legend.extend([key, marks.into()]);
        figure.plot.series.push(Trace {
            points: quadrature,
            stroke: Stroke::Dashes,
            style: theme::QUADRATURE,
        });
        figure
    }

    fn gap(check: &Check, on: Interval) -> Self {
        let gaps = points(check, |point| point.gap.log10().clamp(ROUNDING, f64::MAX));
        let worst = gaps.iter().map(|point| point.1).fold(ROUNDING, f64::max);
        let style = if check.verdict == Verdict::Fails {
            theme::BAD
        } else {
            theme::GOOD
        };
        let mut figure = Self::line("log₁₀ gap".into(), gaps, style, on);
        figure.is_flat = check.verdict != Verdict::Fails;
        let hi = ((worst / 4.0).ceil() * 4.0).max(ROUNDING / 2.0);
        figure.plot.range = Some(Interval { lo: ROUNDING, hi });
        figure
    }

    pub fn integrand(points: &[(f64, f64)], on: Interval) -> Self {
        Self::line("integrand".into(), points.to_vec(), theme::ACCENT, on)
    }
}

fn points(check: &Check, value: impl Fn(&PlotPoint) -> f64) -> Vec<(f64, f64)> {
    check
        .points
        .iter()
        .map(|point| (point.x, value(point)))
        .collect()
}

/// The plots of a result: its check, or if `parts` its integrand and h.
pub fn figures(shown: &Shown, parts: bool) -> Vec<Figure> {
    let (integral, on) = (&shown.integral, shown.integral.setting.on);
    if !parts && integral.definite().is_none() {
        let is_constant =
            integral.is_wronskian() && !integral.antiderivative.depends_on(&integral.setting.var);
        let sides = Figure::sides(&integral.check, on, is_constant);
        return vec![sides, Figure::gap(&integral.check, on)];
    }
    let [integrand, h] = shown.curves();
    let h = integral
        .h
        .as_ref()
        .map(|_| Figure::line("h".into(), h.clone(), theme::PAPER, on));
    [Figure::integrand(integrand, on)]
        .into_iter()
        .chain(h)
        .collect()
}

/// The pane where there is nothing to check.
pub fn draw_plots(
    model: &Model,
    setting: &Setting,
    figures: Vec<Figure>,
    area: Rect,
    canvas: &mut Canvas,
) {
    let mut pane = Pane::new("Plot").joined();
    if !setting.at.is_empty() {
        pane.title
            .extend([" ".into()].into_iter().chain(samples(model, setting)));
    }
    let inside = canvas.pane(pane, area).inner(Margin::new(1, 0));
    side_by_side(figures, setting, inside, canvas);
}

/// The pane, joined to the one above it. The quadrature is between the `ends`, if there are any.
pub fn draw(
    model: &Model,
    check: &Check,
    setting: &Setting,
    ends: Option<&Ends>,
    figures: Vec<Figure>,
    area: Rect,
    canvas: &mut Canvas,
) {
    let mut pane = Pane::new("Check").joined().marked(verdict(check));
    let mut notes = canvas.page(area.width.saturating_sub(4));
    if !setting.at.is_empty() {
        let samples = samples(model, setting);
        let taken = canvas.width(&pane.title) + canvas.width(&pane.mark) + 7;
        match taken.saturating_add(canvas.width(&samples)) <= area.width {
            true => pane.title.extend([" ".into()].into_iter().chain(samples)),
            false => notes.text(samples),
        }
    }
    match &check.verdict {
        Verdict::Undecided(doubt) if *doubt != Doubt::NoRightSide => {
            notes.say(doubt, theme::CAUTION)
        }
        _ if !check.real => notes.say(
            "The values are complex; real parts are drawn.",
            theme::CAUTION,
        ),
        _ => {}
    }
    let mut inside = canvas.pane(pane, area).inner(Margin::new(1, 0));
    let noted = cut_top(&mut inside, notes.height());
    notes.draw(noted, &Default::default(), canvas);
    let last_row = area.height.saturating_sub(1);
    let mut free = area;
    if let Some(value) = check.definite {
        let end = |end| print_end(end, math::syntax(canvas.ascii));
        let (lo, hi) = ends.map_or_else(
            || plot::labels(setting.on),
            |it| (end(&it.from), end(&it.to)),
        );
        let digits = if check.verdict == Verdict::Holds {
            check.digits.clamp(6, 12)
        } else {
            check.assured.min(10) as u32
        };
        let value = complex(value, digits as usize);
        let line = Line::raw(format!("∫ from {lo} to {hi} = {value}"));
        cut_left(&mut free, canvas.inscribe(line, area, last_row));
    }
    if let Some(name) = model
        .stepped_parameter()
        .filter(|_| model.overlay.is_none() && !model.is_editing())
    {
        let name = print(&(&name).into(), math::syntax(canvas.ascii));
        let hint = Line::from_iter([Span::styled("+ -", theme::KEY), format!(" {name}").into()]);
        if canvas.width(&hint) + 5 <= free.width {
            canvas.inscribe(hint.right_aligned(), free, last_row);
        }
    }
    side_by_side(figures, setting, inside, canvas);
}

/// "at n = 13/10, …", with the one that + and − step underlined.
fn samples(model: &Model, setting: &Setting) -> Line<'static> {
    let stepped = model.stepped_parameter();
    let mut line = Line::raw("at ");
    for (place, (name, value)) in setting.at.iter().enumerate() {
        let text = math::values(&[(name.clone(), value.clone())].into(), model.ascii);
        let is_stepped = Some(name) == stepped.as_ref();
        let style = if is_stepped {
            theme::ACCENT.underlined()
        } else {
            theme::PLAIN
        };
        line.extend([
            if place > 0 { ", " } else { "" }.into(),
            Span::styled(text, style),
        ]);
    }
    line
}

fn side_by_side(mut figures: Vec<Figure>, setting: &Setting, mut area: Rect, canvas: &mut Canvas) {
    if area.height < 4 {
        return;
    }
    figures.truncate(if area.width < TWO_PLOTS { 1 } else { 2 });
    let var = print(&(&setting.var).into(), math::syntax(canvas.ascii));
    let first = match figures.get(1) {
        Some(second) if second.is_flat => area.width - 2 - (area.width / 5).max(FLAT_COLUMNS),
        Some(_) => area.width / 2 + 2,
        None => area.width,
    };
    for (Figure { legend, plot, .. }, width) in figures.into_iter().zip([first, area.width]) {
        let mut room = cut_left(&mut area, width);
        cut_left(&mut area, 2);
        canvas.put(legend.centered(), cut_top(&mut room, 1), 0);
        plot.draw(&var, room, canvas);
    }
}

fn complex(Complex64 { re, im }: Complex64, digits: usize) -> String {
    if im.abs() <= 1e-13 * re.abs() {
        return decimal(re, digits);
    }
    let sign = if im < 0.0 { '−' } else { '+' };
    format!(
        "{} {sign} {} i",
        decimal(re, digits.min(8)),
        decimal(im.abs(), digits.min(8))
    )
}
