//! The `msipl` command.

mod arguments;
mod chat;
mod checkpoint;
mod commands;
mod diff;
mod files;
mod interrupt;
mod locale;
mod losses;
mod messages;
mod outcome;
mod pace;
mod polling;
mod profile;
mod progress;
mod project;
mod query;
mod recording;
mod render;
mod repl;
mod rewrite;
mod saves;
mod search;
mod status;
mod testing;
mod trace;
mod usage;
mod worlds;

use std::process::ExitCode;

use msipl_diagnostics::escape;

use crate::arguments::Command;

fn main() -> ExitCode {
    let arguments = usage::parse();
    arguments.color.apply();
    let chosen_language = arguments.lang.map(msipl_ir::Language::from);
    chosen_language.unwrap_or_else(locale::system_language).make_current();
    let result = match arguments.command {
        Command::New(new) => commands::new::new(&new),
        Command::Run(run) => commands::run::run(run),
        Command::Build(build) => {
            project::locate_script(build).and_then(|build| commands::build::build(&build))
        }
        Command::Check(mut check) => {
            project::locate_inputs(&mut check.paths, &mut check.world);
            commands::check::check(&check)
        }
        Command::Lint(mut lint) => {
            project::locate_inputs(&mut lint.paths, &mut lint.world);
            commands::lint::lint(&lint)
        }
        Command::Lsp(_) => commands::lsp::lsp(chosen_language.is_some()),
        Command::Test(test) => commands::test::test(test),
        Command::Fmt(fmt) => commands::fmt::fmt(&fmt),
        Command::Explain(explain) => commands::explain::explain(&explain),
        Command::Repl(reporting) => repl::repl(&reporting),
        Command::Dap => commands::dap::dap(chosen_language.is_some()),
        Command::Catalog(catalog) => commands::catalog::catalog(&catalog),
        Command::Completions(completions) => usage::print_completions(completions.shell),
        Command::Man => usage::print_man_page(),
    };
    result.unwrap_or_else(|problem| problem.report()).into()
}
