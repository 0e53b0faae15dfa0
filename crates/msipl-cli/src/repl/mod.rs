//! `msipl repl`.

mod declarations;
mod entry_reader;
mod pruning;
mod session;

use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use msipl_diagnostics::message;

use self::entry_reader::EntryReader;
use self::session::Session;
use crate::arguments::Reporting;
use crate::escape::for_terminal;
use crate::outcome::{Outcome, Problem};
use crate::render::Printer;

pub(crate) fn repl(reporting: &Reporting) -> Result<Outcome, Problem> {
    let is_interrupted = Arc::new(AtomicBool::new(false));
    signal_hook::flag::register(signal_hook::consts::SIGINT, is_interrupted.clone())?;
    let mut reader = EntryReader::open()?;
    let mut session = Session::new()?;
    let mut printer = Printer::stderr(reporting);
    while let Some(entry) = reader.next(|| session.words())? {
        let is_command = |word: &&str| {
            matches!(*word, "help" | "quit" | "exit")
                && !session.words().iter().any(|it| it == word)
        };
        let Some(command) =
            entry.trim().strip_prefix(':').or(Some(entry.trim()).filter(is_command))
        else {
            is_interrupted.store(false, Ordering::Relaxed);
            session.enter(&entry, &mut printer, &is_interrupted)?;
            continue;
        };
        match command.split_once(' ').unwrap_or((command, "")) {
            ("help" | "h" | "?", _) => print(&message!("repl-help").to_string())?,
            ("quit" | "q" | "exit", _) => break,
            ("reset", _) => session = Session::new()?,
            ("vars", _) => session.listing().iter().try_for_each(|line| print(line))?,
            ("say", text) => _ = session.say(text).map_err(|problem| problem.report()),
            (name, _) => _ = Problem::from(message!("repl-unknown-command", name = name)).report(),
        }
    }
    Ok(Outcome::Success)
}

fn print(text: &str) -> io::Result<()> {
    writeln!(io::stdout(), "{}", for_terminal(text))
}
