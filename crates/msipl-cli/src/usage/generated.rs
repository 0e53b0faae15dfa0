//! `msipl completions` and `msipl man`, which say what the help says.

use std::io::{self, Write};

use clap_complete::Shell;
use clap_mangen::Man;

use super::help;
use crate::outcome::{Outcome, Problem};

pub(crate) fn print_completions(shell: Shell) -> Result<Outcome, Problem> {
    // It would panic on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut help::command(), "msipl", &mut script);
    io::stdout().write_all(&script)?;
    Ok(Outcome::Success)
}

/// One page, with a section for each command.
pub(crate) fn print_man_page() -> Result<Outcome, Problem> {
    let command = help::command();
    let mut page = Vec::new();
    let top = Man::new(command.clone());
    top.render_title(&mut page)?;
    for render in
        [Man::render_name_section, Man::render_synopsis_section, Man::render_options_section]
    {
        render(&top, &mut page)?;
    }
    let mut exit_codes = Vec::new();
    top.render_extra_section(&mut exit_codes)?;
    writeln!(page, ".SH \"EXIT STATUS\"")?;
    page.extend(without_headings(&exit_codes));
    for inner in command.get_subcommands().filter(|inner| inner.get_name() != "help") {
        let is_shared =
            |argument: &clap::Arg| argument.is_global_set() || argument.get_id() == "help";
        let man =
            Man::new(inner.clone().mut_args(|it| if is_shared(&it) { it.hide(true) } else { it }));
        let mut section = Vec::new();
        for render in [Man::render_description_section, Man::render_options_section] {
            render(&man, &mut section)?;
        }
        writeln!(page, ".SH \"msipl {}\"", inner.get_name())?;
        page.extend(without_headings(&section));
    }
    io::stdout().write_all(&page)?;
    Ok(Outcome::Success)
}

fn without_headings(roff: &[u8]) -> impl Iterator<Item = &u8> {
    let lines = roff.split_inclusive(|&byte| byte == b'\n');
    lines.filter(|line| !line.starts_with(b".SH")).flatten()
}
