//! The command line. Results go to standard output and messages to standard error.

mod args;
mod console;
mod definite;
mod derive;
mod eval;
mod examples;
mod failure;
mod functions;
mod input;
mod integrate;
mod list;
mod notebook;
mod paper;
mod session;
mod solve;
mod sweep;
mod usage;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use self::args::{GeneralOptions, Invocation};
use self::failure::{Failure, Status};
use self::session::Session;
use crate::{export, limits, tui};

type CommandResult = Result<Status, Failure>;

pub fn run() -> ExitCode {
    ask_for_reports();
    let thread = std::thread::Builder::new().stack_size(limits::STACK_BYTES);
    match thread.spawn(main).map(|running| running.join()) {
        Ok(Ok(code)) => code,
        // The panic has been reported already.
        Ok(Err(_)) => Status::Undecided.into(),
        Err(error) => {
            let failure =
                Failure::new(Status::Undecided, format!("cannot start a thread: {error}"));
            console::Console::default().complain(&failure);
            failure.status.into()
        }
    }
}

/// Every panic is a bug, also one that a budget catches.
fn ask_for_reports() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        report(panic);
        let arguments = std::env::args_os().skip(1);
        let command = export::shell_line(arguments.map(|it| it.to_string_lossy().into_owned()));
        console::Console::default().tell(&format!("This is a bug. {}", export::plea(&command)));
    }));
}

fn main() -> ExitCode {
    let cli = match usage::parse(&std::env::args_os().collect::<Vec<_>>()) {
        Ok(cli) => cli,
        Err(status) => return status.into(),
    };
    let session = Session::new(cli.options);
    let outcome = match &cli.command {
        Some(command) => dispatch(&session, command).map(ExitCode::from),
        None => explore(&session.options),
    };
    outcome.unwrap_or_else(|failure| {
        session.console.complain(&failure);
        failure.status.into()
    })
}

fn dispatch(session: &Session, command: &Invocation) -> CommandResult {
    let print = |text: &str| session.console.print(text).map(|()| Status::Done);
    match command {
        Invocation::List => list::run(session),
        Invocation::Derive(args) => derive::run(session, args),
        Invocation::Solve(args) => solve::run(session, args),
        Invocation::Check(args) => integrate::check(session, args),
        Invocation::Integrate(args) => integrate::run(session, args),
        Invocation::Reduce(args) => integrate::reduce(session, args),
        Invocation::Eval(args) => eval::run(session, args),
        Invocation::Functions { word } => functions::run(session, word.as_deref()),
        Invocation::Sweep(args) => sweep::run(session, args),
        Invocation::Paper(args) => paper::run(session, args),
        Invocation::Notebook { action } => notebook::run(session, action.as_ref()),
        Invocation::Completions { shell } => print(&usage::completions(*shell)),
        Invocation::Man => print(&usage::manual().map_err(Failure::bad_input)?),
    }
}

fn explore(options: &GeneralOptions) -> Result<ExitCode, Failure> {
    if !(io::stdin().is_terminal() && io::stdout().is_terminal()) {
        let help = "`fragmint --help` lists the commands for scripts".to_owned();
        return Err(Failure::bad_input("the explorer needs a terminal").help(help));
    }
    let options = tui::Options {
        equations: options.equations.clone(),
        notebook: options.notebook.clone(),
        history: None,
        ascii: options.ascii,
        timeout: options.timeout.unwrap_or(limits::TIME),
    };
    tui::run(options).map_err(|error| Failure::bad_input(format!("the terminal failed: {error}")))
}
