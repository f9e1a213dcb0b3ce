//! What is said about a result, in every format but JSON.

use num_complex::Complex64;

use super::{Block, Exported, Passage, Statement, Tone};
use crate::check::{Start, Verdict};
use crate::formula::{Expr, Interval, Setting, Symbol};
use crate::integral::{Integral, Method, Recipe, Standing};
use crate::notation::{Syntax, print_sample};
use crate::store::Agreement;

impl Exported<'_> {
    /// Each result in full; the gallery's under their sections. What is read the same way in
    /// all of a list is said once, before it.
    pub fn passages(items: &[Self]) -> Vec<Passage> {
        let first = items.first().filter(|_| items.len() > 1);
        let mut shared = first
            .map(|item| item.integral.reading.clone())
            .unwrap_or_default();
        shared.retain(|sentence| {
            items
                .iter()
                .all(|item| item.integral.reading.contains(sentence))
        });
        let preface = first.filter(|_| !shared.is_empty()).map(|item| {
            let blocks = shared.iter().cloned().map(Block::Reading);
            Passage::new(&item.integral.setting.var, blocks.collect())
        });
        let mut section = None;
        let passages = items.iter().map(|item| {
            let own = item.case.map(|case| &case.section);
            let heading = own.filter(|_| std::mem::replace(&mut section, own) != own);
            let mut blocks = Vec::from_iter(heading.cloned().map(Block::Section));
            blocks.extend(item.blocks());
            blocks.retain(|block| !matches!(block, Block::Reading(said) if shared.contains(said)));
            Passage::within(&item.integral.setting, blocks)
        });
        preface.into_iter().chain(passages).collect()
    }

    /// The identity and what it needs to be true; the verdict only if that is not good.
    pub(super) fn brief(&self) -> Passage {
        let mut blocks = vec![Block::Result(self.statement())];
        if self.integral.is_wronskian() {
            blocks.push(self.names());
        }
        blocks.push(Block::Conditions(self.integral.conditions.to_vec()));
        blocks.extend(self.definitions());
        blocks.extend(self.reading());
        blocks.extend(
            Some(self.verdict()).filter(|block| !matches!(block, Block::Text(Tone::Good, _))),
        );
        Passage::within(&self.integral.setting, blocks)
    }

    fn blocks(&self) -> Vec<Block> {
        let mut blocks = Vec::from_iter(self.title().map(Block::Title));
        blocks.extend(self.case.map(|case| {
            let words = [case.equation_id.clone()].into_iter().chain(self.method());
            Block::Command(Vec::from_iter(words).join(" "))
        }));
        for step in &self.steps {
            blocks.push(Block::text(&step.caption));
            blocks.extend(step.lines.iter().cloned().map(Block::Aside));
        }
        // The last step is the result, which follows in full.
        match blocks.last() {
            Some(Block::Aside(last)) if *last == self.statement() => drop(blocks.pop()),
            Some(Block::Aside(_)) => blocks.push(Block::text("The result")),
            _ => {}
        }
        blocks.extend([
            Block::Result(self.statement()),
            self.names(),
            Block::Conditions(self.integral.conditions.to_vec()),
        ]);
        blocks.extend(self.definitions());
        blocks.extend(self.reading());
        blocks.push(self.verdict());
        blocks.extend(self.pieces());
        blocks.extend(self.in_print());
        blocks.extend(
            self.note
                .lines()
                .filter(|line| !line.trim().is_empty())
                .map(|line| Block::Note(line.to_owned())),
        );
        blocks
    }

    fn title(&self) -> Option<String> {
        if let Some(case) = self.case {
            return Some(format!("({}) in the paper", case.case));
        }
        let paper = self.paper.map(|number| format!("({number}) in the paper"));
        let paper = paper.or(self
            .case_of
            .map(|number| format!("a case of ({number}) in the paper")));
        let words: Vec<String> = self.remark.clone().into_iter().chain(paper).collect();
        let words = words.join("; ");
        match self.place {
            Some(place) => Some(format!("{place}. {words}").trim_end().to_owned()),
            None => Some(words).filter(|words| !words.is_empty()),
        }
    }

    /// The option that chooses h, unless h itself says all.
    fn method(&self) -> Option<String> {
        let Recipe::Derive(derivation) = &self.integral.recipe else {
            return None;
        };
        match &derivation.method {
            Method::Drop(terms) if !terms.is_empty() => {
                let terms: Vec<String> = terms.iter().map(usize::to_string).collect();
                Some(format!("--drop={}", terms.join(",")))
            }
            Method::Forcing(forcing) => Some(format!("--forcing={forcing}")),
            Method::Energy => Some("--energy".into()),
            Method::Drop(_) | Method::H(_) | Method::Conjugate(_) => None,
        }
    }

    fn statement(&self) -> Statement {
        let antiderivative = self.integral.antiderivative.clone();
        match (&self.integral.h, &self.integral.y, &self.integral.f) {
            (Some(h), Some(y), Some(f)) if self.integral.is_wronskian() => {
                let slope = |expr: &Expr| match expr {
                    Expr::Unknown(name, 0) => Expr::Unknown(name.clone(), 1),
                    _ => expr.clone().diff(&self.integral.setting.var),
                };
                Statement::Equality(f * (y * slope(h) - h * slope(y)), antiderivative)
            }
            _ => self.integral.statement(),
        }
    }

    fn names(&self) -> Block {
        let names = [
            ("h", &self.integral.h),
            ("y", &self.integral.y),
            ("f", &self.integral.f),
        ]
        .into_iter();
        let closed = names.filter_map(|(name, value)| {
            let value = value
                .as_ref()
                .filter(|value| !matches!(value, Expr::Unknown(..)))?;
            Some((Expr::symbol(name), value.clone()))
        });
        Block::Names("from", closed.collect())
    }

    fn definitions(&self) -> Vec<Block> {
        let define = |(name, start): (&Symbol, &Start)| {
            let equation = self.integral.equation_of(name);
            let has_second =
                |equation: &Expr| equation.any(&|node| matches!(node, Expr::Unknown(_, 2)));
            let values = start.describe(name, equation.as_ref().is_none_or(has_second));
            let opening = format!(
                "No closed form was found for {name}. It is the numerical solution, with {values}, of"
            );
            match equation {
                Some(equation) if self.integral.is_any_solution(name) => vec![
                    Block::text(format!(
                        "Here {name} is any solution of this equation. The check takes the one with {values}."
                    )),
                    Block::Aside(Statement::equation(equation)),
                ],
                Some(equation) => vec![
                    Block::text(opening),
                    Block::Aside(Statement::equation(equation)),
                ],
                None => vec![Block::text(format!(
                    "{opening} f (h″ + p h′ + q h) y = the integrand."
                ))],
            }
        };
        self.integral.starts.iter().flat_map(define).collect()
    }

    fn verdict(&self) -> Block {
        let Integral { check, setting, .. } = self.integral.as_ref();
        let (definite, digits) = (self.integral.definite(), check.digits);
        if definite.is_some_and(|it| !it.is_exact) {
            let at = samples(setting);
            let text =
                format!("No closed form was found. The number is by quadrature{at}, to 10 digits.");
            return Block::Text(Tone::Doubtful, text);
        }
        let place = match definite {
            Some(_) => samples(setting),
            None => format!(" {}", place(setting)),
        };
        let is_number = self.integral.antiderivative.as_number().is_some();
        let number = definite.and_then(|it| it.number).filter(|_| !is_number);
        let number = number.map(|number| {
            let there = if setting.at.is_empty() {
                "It"
            } else {
                "There it"
            };
            format!(" {there} is {}.", rounded(number))
        });
        let agrees = format!(
            "the check agrees to {digits} digits{place}.{}",
            number.unwrap_or_default()
        );
        let (tone, text) = match (self.integral.standing(), &check.verdict) {
            (Standing::Faulty, _) => (
                Tone::Bad,
                format!("BUG: this result fails its check{place}. Do not use it."),
            ),
            (Standing::False, _) => {
                let near = (digits > 1).then(|| format!(" They agree to only {digits} digits."));
                let near = near.unwrap_or_default();
                (
                    Tone::Bad,
                    format!("False: the two sides differ{place}.{near}"),
                )
            }
            (standing, Verdict::Undecided(why)) => {
                let proof = if standing.is_proved() {
                    "Proved"
                } else {
                    "Not proved"
                };
                let text = format!("{proof}. The check is undecided{place}: {why}.");
                (Tone::Doubtful, text)
            }
            (Standing::Proved, _) => (Tone::Good, format!("Proved, and {agrees}")),
            (Standing::Checked | Standing::Undecided, _) => {
                (Tone::Doubtful, format!("Not proved, but {agrees}"))
            }
        };
        Block::Text(tone, text)
    }

    fn reading(&self) -> impl Iterator<Item = Block> {
        self.integral.reading.iter().cloned().map(Block::Reading)
    }

    fn pieces(&self) -> Option<Block> {
        let others =
            (self.integral.pieces.iter()).filter(|piece| **piece != self.integral.setting.on);
        let others: Vec<String> = others.map(|piece| range(*piece)).collect();
        let text = format!(
            "The interval was cut where the result is singular or not real. Other pieces: {}.",
            others.join(", ")
        );
        (!others.is_empty()).then(|| Block::text(text))
    }

    fn in_print(&self) -> Vec<Block> {
        let Some(case) = self.case else {
            return Vec::new();
        };
        let correct = Block::Aside(Statement::integral(&case.integrand, &case.antiderivative));
        let Some(misprint) = &case.misprint else {
            let same = case.integrand.to_string() == self.integral.integrand.to_string()
                && case.antiderivative.to_string() == self.integral.antiderivative.to_string();
            return match same {
                true => vec![Block::text("The paper prints it so.")],
                false => vec![Block::text("In print:"), correct],
            };
        };
        let heading = match self.printed_check {
            Some(Agreement::Fails { .. }) => "Misprint. The form in print fails the check:",
            _ => "Misprint. The form in print:",
        };
        vec![
            Block::Text(Tone::Bad, heading.into()),
            Block::Aside(Statement::integral(
                &misprint.integrand,
                &misprint.antiderivative,
            )),
            Block::text(format!("{} Corrected:", misprint.difference)),
            correct,
        ]
    }
}

/// `[0.5, 2]`, to six significant digits.
fn range(Interval { lo, hi }: Interval) -> String {
    let short = |x: f64| {
        let rounded: f64 = format!("{x:.5e}").parse().unwrap_or(x);
        let x = if (rounded - x).abs() < 1e-3 * (hi - lo) {
            rounded
        } else {
            x
        };
        let text = format!("{x:?}");
        text.strip_suffix(".0").unwrap_or(&text).to_owned()
    };
    format!("[{}, {}]", short(lo), short(hi)).replace('-', "−")
}

/// "on [0.5, 2] at n = 13/10"
pub fn place(setting: &Setting) -> String {
    format!("on {}{}", range(setting.on), samples(setting))
}

/// " at n = 13/10", or nothing.
pub fn samples(setting: &Setting) -> String {
    let one = |(name, value): (&Symbol, &Expr)| print_sample(name, value, Syntax::Pretty);
    match Vec::from_iter(setting.at.iter().map(one)) {
        none if none.is_empty() => String::new(),
        samples => format!(" at {}", samples.join(", ")),
    }
}

/// To twelve digits.
pub fn rounded(value: Complex64) -> String {
    written(value, |x| format!("{:?}", to_digits(x, 12)))
}

/// To so many digits of its modulus, with no zeros that would pass for more.
pub fn assured(value: Complex64, digits: usize) -> String {
    let place = |x: f64| x.abs().log10().floor();
    written(value, |x| {
        let digits = (digits as f64 - (place(value.norm()) - place(x))) as usize;
        match to_digits(x, digits) {
            _ if digits == 0 => "0.0".into(),
            x if place(x) + 1.0 >= digits as f64 => format!("{x:e}"),
            x => format!("{x:?}"),
        }
    })
}

fn to_digits(x: f64, digits: usize) -> f64 {
    let decimals = digits.saturating_sub(1);
    format!("{x:.decimals$e}").parse().unwrap_or(x)
}

fn written(value: Complex64, part: impl Fn(f64) -> String) -> String {
    let sign = if value.im < 0.0 { '-' } else { '+' };
    match (part(value.re), part(value.im.abs())) {
        (re, im) if im == "0.0" => re,
        (re, im) => format!("{re} {sign} {im} i"),
    }
}
