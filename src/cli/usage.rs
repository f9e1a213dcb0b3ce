//! Reading the arguments, and describing them to shells and to `man`.

use std::ffi::OsString;
use std::io;

use clap::{CommandFactory, FromArgMatches};
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use super::args::Cli;
use super::failure::{Failure, Status, clipped};
use crate::notation::near_name;

const NAME: &str = "fragmint";

/// Prints help or a complaint itself, and then returns the status to end with.
pub fn parse(args: &[OsString]) -> Result<Cli, Status> {
    let mut command = Cli::command();
    if let Some(failure) = misspelt_option(&command, args) {
        super::console::Console::default().complain(&failure);
        return Err(failure.status);
    }
    let matches = command.try_get_matches_from_mut(args);
    let cli = matches.and_then(|mut matches| Cli::from_arg_matches_mut(&mut matches));
    cli.map_err(|error| {
        if !error.use_stderr() {
            drop(error.print());
            return Status::Done;
        }
        // The complaint quotes the argument, which may hold anything.
        let complaint = error.render().to_string();
        let lines = complaint.lines().take(20).map(|line| clipped(line, 200));
        super::console::Console::default().tell(&lines.collect::<Vec<_>>().join("\n"));
        Status::BadInput
    })
}

/// A formula may begin with a minus sign, so clap would take `--stesp` for one.
fn misspelt_option(command: &clap::Command, args: &[OsString]) -> Option<Failure> {
    let words = || args.iter().skip(1).filter_map(|arg| arg.to_str());
    words().find(|word| word.starts_with("--"))?;
    let chosen = words().find_map(|word| command.find_subcommand(word))?;
    let takes_formula = (chosen.get_positionals()).any(clap::Arg::is_allow_hyphen_values_set);
    let options = || command.get_arguments().chain(chosen.get_arguments());
    let known = options().filter_map(clap::Arg::get_long);
    let aliases = options().filter_map(clap::Arg::get_all_aliases);
    let known: Vec<&str> = known.chain(aliases.flatten()).chain(["help"]).collect();
    let pairs = std::iter::once("").chain(words()).zip(words());
    let mut unknown = pairs
        .take_while(|&(_, word)| word != "--")
        .filter_map(|(before, word)| {
            let name = word.strip_prefix("--")?.split('=').next()?;
            let is_word =
                name.len() > 1 && name.chars().all(|c| c.is_ascii_alphabetic() || c == '-');
            (is_word && before != "--note" && !known.contains(&name)).then_some(name)
        });
    let name = unknown.next().filter(|_| takes_formula)?;
    let (shown, command) = (clipped(name, 40), chosen.get_name());
    let help = match near_name(name, known.iter().copied()) {
        Some(near) => format!("did you mean `--{near}`?"),
        None => format!("`{NAME} {command} --help` lists the options"),
    };
    Some(Failure::bad_input(format!("`{command}` has no option `--{shown}`")).help(help))
}

pub fn completions(shell: clap_complete::Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), NAME, &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

/// One page, with a section for each command.
pub fn manual() -> io::Result<String> {
    let command = Cli::command();
    let (man, mut page) = (Man::new(command.clone()), Vec::new());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_description_section(&mut page)?;
    man.render_options_section(&mut page)?;
    let mut roff = Roff::new();
    let mut verbatim = |heading: &str, text: String| {
        roff.control("SH", [heading]).control("nf", []);
        for line in text.lines() {
            roff.text([roman(line)]);
        }
        roff.control("fi", []);
    };
    for sub in command.get_subcommands() {
        let title = format!("{NAME} {}", sub.get_name());
        let help = sub.clone().bin_name(&title).render_help();
        verbatim(&title.to_uppercase(), help.to_string());
    }
    verbatim(
        "EXAMPLES AND EXIT CODES",
        super::examples::OVERVIEW.to_owned(),
    );
    roff.to_writer(&mut page)?;
    Ok(String::from_utf8_lossy(&page).into_owned())
}
