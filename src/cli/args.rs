//! The commands and their options. The comments here are the text of `--help`.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand};

use super::examples;
use crate::export::Format;

/// Indefinite integrals of special functions, derived, proved and checked.
///
/// If y'' + p y' + q y = 0 and f = exp(integral of p), then for any h the integral of
/// f (h'' + p h' + q h) y is f (h' y - h y') (J. T. Conway, arXiv:1504.06072).
/// With no command, fragmint opens its explorer.
#[derive(Parser)]
#[command(name = "fragmint", version, verbatim_doc_comment, after_help = examples::OVERVIEW)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Invocation>,
    #[command(flatten)]
    pub options: GeneralOptions,
}

#[derive(Args)]
#[command(next_help_heading = "General options")]
pub struct GeneralOptions {
    /// How results are written
    #[arg(
        long,
        global = true,
        value_enum,
        ignore_case = true,
        default_value = "pretty"
    )]
    pub format: Format,
    /// Write only ASCII characters
    #[arg(long, global = true)]
    pub ascii: bool,
    /// Time for each piece of symbolic work [default: 5]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Your equations, in place of the file in the configuration folder
    #[arg(long, global = true, value_name = "FILE")]
    pub equations: Option<PathBuf>,
    /// Your notebook, in place of the file in the data folder
    #[arg(long, global = true, value_name = "FILE")]
    pub notebook: Option<PathBuf>,
}

#[derive(Subcommand)]
pub enum Invocation {
    /// List the equations, with their ids and numbered terms
    List,
    /// Derive the integrals for one choice of h
    #[command(after_help = examples::DERIVE)]
    Derive(DeriveArgs),
    /// Solve a linear equation of first or second order, with initial values if it has any
    #[command(after_help = examples::SOLVE)]
    Solve(SolveArgs),
    /// Decide whether an integral is true
    #[command(after_help = examples::CHECK)]
    Check(CheckArgs),
    /// Find an antiderivative, or a definite integral
    #[command(after_help = examples::INTEGRATE)]
    Integrate(IntegrateArgs),
    /// Find a reduction formula, which links integrals at shifted values of a parameter
    #[command(after_help = examples::REDUCE)]
    Reduce(ReduceArgs),
    /// Give the value of a formula
    #[command(after_help = examples::EVAL)]
    Eval(EvalArgs),
    /// List the functions, with their spellings and conventions
    #[command(after_help = examples::FUNCTIONS)]
    Functions {
        /// A name in any system, or a word of a title, such as jv or Kummer
        word: Option<String>,
    },
    /// Search an equation for its simplest integrals
    #[command(after_help = examples::SWEEP)]
    Sweep(SweepArgs),
    /// Derive the paper's numbered integrals, and show its misprints
    #[command(after_help = examples::PAPER)]
    Paper(PaperArgs),
    /// List, export or rearrange the integrals that you have kept
    #[command(after_help = examples::NOTEBOOK)]
    Notebook {
        #[command(subcommand)]
        action: Option<NotebookAction>,
    },
    /// Write a completion script for a shell
    #[command(after_help = examples::COMPLETIONS)]
    Completions { shell: clap_complete::Shell },
    /// Write the manual page
    #[command(after_help = examples::MAN)]
    Man,
}

#[derive(Args)]
pub struct DeriveArgs {
    /// An id from `fragmint list`, or an equation such as "y'' - x*y = 0"
    #[arg(allow_hyphen_values = true)]
    pub equation: String,
    /// The solution to integrate [default: the equation's first]
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true)]
    pub y: Option<String>,
    /// First transform the equation, and y with it, to this p
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    pub to_p: Option<String>,
    /// First transform the equation, and y with it, to this q
    #[arg(
        long,
        value_name = "Q",
        allow_hyphen_values = true,
        conflicts_with = "to_p"
    )]
    pub to_q: Option<String>,
    /// Show the derivation
    #[arg(long)]
    pub steps: bool,
    #[command(flatten)]
    pub keep: Keep,
    #[command(
        flatten,
        next_help_heading = "Choice of h (with none, the result is the Wronskian)"
    )]
    pub method: MethodArgs,
    #[command(flatten)]
    pub setting: SettingArgs,
}

#[derive(Args)]
#[group(multiple = false)]
pub struct MethodArgs {
    /// h solves the equation without these terms, such as 2,4
    #[arg(long, value_name = "TERMS")]
    pub drop: Option<String>,
    /// h is this formula
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true)]
    pub h: Option<String>,
    /// h makes the integrand R times y
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    pub forcing: Option<String>,
    /// h solves this second equation, transformed to the same p
    #[arg(long, value_name = "EQUATION", allow_hyphen_values = true)]
    pub conjugate: Option<String>,
    /// The energy integral, which is quadratic in y
    #[arg(long)]
    pub energy: bool,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Variable and parameters")]
pub struct SettingArgs {
    /// The variable [default: the equation's or formula's own, else x]
    #[arg(long, value_name = "NAME")]
    pub var: Option<String>,
    /// The working interval: it fixes branches and signs, and the check runs on it
    #[arg(long, value_name = "LO..HI", allow_hyphen_values = true)]
    pub on: Option<String>,
    /// A sample value for a parameter; results stay symbolic
    #[arg(long, value_name = "NAME=VALUE")]
    pub at: Vec<String>,
    /// An exact value to substitute for a parameter
    #[arg(long, value_name = "NAME=VALUE")]
    pub set: Vec<String>,
    /// What is known of the parameters, such as "a > 0", "m < n" or "n whole"
    #[arg(long, value_name = "FACT", allow_hyphen_values = true)]
    pub assume: Vec<String>,
    /// Letters that are parameters whatever they usually mean, such as e,I
    #[arg(long, value_name = "LETTERS")]
    pub parameters: Vec<String>,
}

#[derive(Args)]
pub struct Keep {
    /// Add the results to the notebook
    #[arg(long)]
    pub keep: bool,
    /// A note to keep with them
    #[arg(
        long,
        value_name = "TEXT",
        requires = "keep",
        allow_hyphen_values = true
    )]
    pub note: Option<String>,
}

#[derive(Args)]
pub struct SolveArgs {
    /// An id from `fragmint list`, or an equation such as "y'' - x*y = 0"
    #[arg(allow_hyphen_values = true)]
    pub equation: String,
    #[command(flatten)]
    pub setting: SettingArgs,
}

#[derive(Args)]
pub struct CheckArgs {
    /// The formula under the integral sign, or the whole integral
    #[arg(allow_hyphen_values = true)]
    pub integrand: String,
    /// The right side, unless the first argument is a whole identity
    #[arg(allow_hyphen_values = true)]
    pub antiderivative: Option<String>,
    /// The integrand may have this equation's unknown, which stands for any solution
    #[arg(long = "where", value_name = "EQUATION", allow_hyphen_values = true)]
    pub equation: Option<String>,
    #[command(flatten)]
    pub keep: Keep,
    #[command(flatten)]
    pub setting: SettingArgs,
}

#[derive(Args)]
pub struct IntegrateArgs {
    /// The formula under the integral sign, or the whole integral
    #[arg(allow_hyphen_values = true)]
    pub integrand: String,
    /// The lower end of a definite integral: a formula, inf or -inf
    #[arg(long, value_name = "END", allow_hyphen_values = true, requires = "to")]
    pub from: Option<String>,
    /// The upper end
    #[arg(
        long,
        value_name = "END",
        allow_hyphen_values = true,
        requires = "from"
    )]
    pub to: Option<String>,
    /// The integrand may have this equation's unknown, which stands for any solution
    #[arg(long = "where", value_name = "EQUATION", allow_hyphen_values = true)]
    pub equation: Option<String>,
    /// Show the derivation
    #[arg(long)]
    pub steps: bool,
    #[command(flatten)]
    pub keep: Keep,
    #[command(flatten)]
    pub setting: SettingArgs,
}

#[derive(Args)]
pub struct ReduceArgs {
    /// The formula under the integral sign, or the whole integral
    #[arg(allow_hyphen_values = true)]
    pub integrand: String,
    /// The parameter that is shifted
    #[arg(long = "in", value_name = "NAME")]
    pub parameter: String,
    /// The integrand may have this equation's unknown, which stands for any solution
    #[arg(long = "where", value_name = "EQUATION", allow_hyphen_values = true)]
    pub equation: Option<String>,
    #[command(flatten)]
    pub keep: Keep,
    #[command(flatten)]
    pub setting: SettingArgs,
}

#[derive(Args)]
pub struct EvalArgs {
    /// The formula
    #[arg(allow_hyphen_values = true)]
    pub formula: String,
    /// The value of a variable or parameter
    #[arg(long, value_name = "NAME=VALUE", alias = "set")]
    pub at: Vec<String>,
    /// Letters that are parameters whatever they usually mean, such as e,I
    #[arg(long, value_name = "LETTERS")]
    pub parameters: Vec<String>,
}

#[derive(Args)]
pub struct SweepArgs {
    /// An id from `fragmint list`, or an equation such as "y'' - x*y = 0"
    #[arg(allow_hyphen_values = true, required_unless_present = "all")]
    pub equation: Option<String>,
    /// Search the paper's equations and your own
    #[arg(long, conflicts_with = "equation")]
    pub all: bool,
    /// Show only the N simplest
    #[arg(long, value_name = "N")]
    pub top: Option<std::num::NonZeroUsize>,
    /// Use both solutions y
    #[arg(long)]
    pub both: bool,
    /// Also take h from each of the paper's equations and your own
    #[arg(long)]
    pub conjugates: bool,
    #[command(flatten)]
    pub setting: SettingArgs,
}

#[derive(Args)]
pub struct PaperArgs {
    /// An integral's number, such as 181, or one case of it, such as 65a [default: all]
    #[arg(value_name = "N")]
    pub number: Option<String>,
    /// Only those that are false as printed
    #[arg(long)]
    pub misprints: bool,
    /// Show the derivations
    #[arg(long)]
    pub steps: bool,
}

#[derive(Subcommand)]
pub enum NotebookAction {
    /// Write the entries in the chosen --format (the default action)
    #[command(visible_alias = "export")]
    List {
        /// Only these entries, counted from 1
        #[arg(value_name = "N")]
        numbers: Vec<usize>,
    },
    /// Derive and check an entry again from its recipe
    Open {
        #[arg(value_name = "N")]
        number: usize,
        /// Show the derivation
        #[arg(long)]
        steps: bool,
    },
    /// Remove an entry
    Delete {
        #[arg(value_name = "N")]
        number: usize,
    },
    /// Give an entry another place
    Move {
        #[arg(value_name = "N")]
        number: usize,
        to: usize,
    },
    /// Replace an entry's note
    Note {
        #[arg(value_name = "N")]
        number: usize,
        #[arg(allow_hyphen_values = true)]
        text: String,
    },
    /// Print where the notebook is
    Path,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.trim().trim_end_matches('s').parse().ok();
    let time = number.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    (time.filter(|time| !time.is_zero())).ok_or("give a positive number of seconds")
}
