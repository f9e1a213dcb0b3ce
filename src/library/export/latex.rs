//! LaTeX that pdflatex compiles with amsmath alone.

use super::{Block, Passage, Statement};
use crate::formula::{Expr, Syntax, parse, print, printable};

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=2.5cm]{geometry}
\usepackage{amsmath}
\allowdisplaybreaks[1]
\raggedright
\raggedbottom
\begin{document}
";

/// Letters that LaTeX's default fonts have, or build from an accent.
const ACCENTED: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
                        ĀāĂăĆćČčĎďĒēĖėĚěĞğĪīİıŁłŃńŇňŌōŐőŒœŘřŚśŞşŠšŢţŤťŪūŮůŰűŸŹźŻżŽž‘’“”–—…";

#[rustfmt::skip]
const SIGNS: &[(char, &str)] = &[
    ('\\', r"\backslash"), ('<', "<"), ('>', ">"), ('|', "|"), ('−', "-"), ('′', "{}'"),
    ('″', "{}''"), ('·', r"\cdot"), ('×', r"\times"), ('±', r"\pm"), ('√', r"\surd"),
    ('∫', r"\int"), ('∑', r"\sum"), ('∞', r"\infty"), ('∂', r"\partial"), ('≠', r"\neq"),
    ('≤', r"\leq"), ('≥', r"\geq"), ('≈', r"\approx"), ('∈', r"\in"), ('∉', r"\notin"),
    ('→', r"\to"), ('↦', r"\mapsto"), ('°', r"{}^\circ"), ('§', r"\S"), ('½', r"\tfrac12"),
];

pub fn document(body: &str) -> String {
    // Without a box on a page, pdflatex writes no file.
    let body = if body.is_empty() { "\\mbox{}\n" } else { body };
    format!("{PREAMBLE}\n{body}\n\\end{{document}}\n")
}

pub fn passage(passage: &Passage) -> String {
    let mut latex = String::new();
    let mut after_text = false;
    for block in &passage.blocks {
        let (text, is_text) = match block {
            Block::Section(text) => (format!("\\section*{{{}}}", escaped(text)), false),
            Block::Title(text) => (format!("\\subsubsection*{{{}}}", escaped(text)), false),
            Block::Text(_, text) | Block::Note(text) => (escaped(text), true),
            Block::Result(statement) | Block::Aside(statement) => {
                (display(passage, statement), false)
            }
            Block::Names(..) | Block::Conditions(_) => {
                match passage.phrase(block, Syntax::Latex, |formula| format!("${formula}$")) {
                    Some(phrase) => (phrase, true),
                    None => continue,
                }
            }
        };
        if std::mem::replace(&mut after_text, is_text) && is_text {
            latex.push('\n');
        }
        latex.extend([text.trim_end(), "\n"]);
    }
    latex
}

fn display(passage: &Passage, statement: &Statement) -> String {
    match statement {
        Statement::Integral {
            integrand,
            antiderivative,
            remainder,
        } => (passage.notation).latex_display(
            integrand,
            &passage.var,
            antiderivative,
            remainder.as_ref(),
        ),
        _ => format!("\\[\n{}\n\\]", passage.line(statement, Syntax::Latex)),
    }
}

/// Any text as LaTeX text. A character that the fonts lack is shown by its number.
fn escaped(text: &str) -> String {
    let mut latex = String::new();
    let mut previous = ' ';
    for sign in printable(text).chars() {
        match sign {
            '#' | '%' | '&' | '_' | '{' | '}' | '$' => latex.extend(['\\', sign]),
            '^' | '~' | '"' | '`' => latex += &format!("\\texttt{{\\symbol{{{}}}}}", sign as u32),
            // Two would merge into a dash or a quotation mark.
            '-' | '\'' if previous == sign => latex.extend(['{', '}', sign]),
            _ => match in_math(sign) {
                Some(math) => latex += &format!("\\({math}\\)"),
                None if sign.is_ascii() || ACCENTED.contains(sign) => latex.push(sign),
                None if sign.is_whitespace() => latex.push(' '),
                None => latex += &format!("[U+{:04X}]", sign as u32),
            },
        }
        previous = sign;
    }
    latex
}

fn in_math(sign: char) -> Option<String> {
    let digit = |digits: &str| digits.chars().position(|digit| digit == sign);
    if let Some((_, math)) = SIGNS.iter().find(|entry| entry.0 == sign) {
        return Some((*math).to_owned());
    } else if let Some(power) = digit("⁰¹²³⁴⁵⁶⁷⁸⁹") {
        return Some(format!("{{}}^{power}"));
    } else if let Some(index) = digit("₀₁₂₃₄₅₆₇₈₉") {
        return Some(format!("{{}}_{index}"));
    }
    let is_greek = ('\u{370}'..='\u{3ff}').contains(&sign);
    match is_greek.then(|| parse(&sign.to_string()))? {
        Ok(letter @ (Expr::Symbol(_) | Expr::Pi)) => Some(print(&letter, Syntax::Latex)),
        _ => None,
    }
}
