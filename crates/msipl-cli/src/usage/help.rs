//! Gives clap's commands and arguments their words from `help.ftl`.
//!
//! `msipl run` is `help-run`, its `--engine` is `help-run-engine`, and the value `jit` is
//! `help-run-engine-jit`. An argument that several commands share has `any` for the command. The
//! placeholder `FILE` is `help-value-file`.

use clap::builder::styling::Style;
use clap::builder::{PossibleValue, StyledStr};
use clap::{Arg, Command, CommandFactory};
use msipl_diagnostics::message;
use msipl_ir::Message;

use crate::arguments::Arguments;

const BOLD: Style = Style::new().bold();
/// The display order that puts the global options below a command's own, and above `--help`, which clap has at 999.
const AFTER_OWN: usize = 900;

pub(super) fn command() -> Command {
    let mut command = Arguments::command();
    // This adds clap's own `help`, `--help` and `--version`.
    command.build();
    let command = with_words(command, "help");
    command
        .about(message!("help-msipl").to_string())
        .after_help(message!("usage-exit-codes").to_string())
}

/// clap's usage lines, whose two English words cannot be set.
pub(super) fn usage(drawn: &StyledStr) -> String {
    let english = "Usage:";
    let heading = message!("usage-heading").to_string();
    let next_line = |heading: &str| format!("\n {}", " ".repeat(heading.chars().count()));
    (drawn.ansi().to_string())
        .replacen(english, &heading, 1)
        .replace(&next_line(english), &next_line(&heading))
        .replace("[OPTIONS]", &format!("[{}]", message!("usage-any-options")))
}

fn with_words(command: Command, id: &str) -> Command {
    // clap repeats every command under `help`.
    let parent = if command.get_name() == "help" { "help" } else { id };
    let mut command = command
        .about(words(id.into()).unwrap_or_default())
        .long_about(None)
        .subcommand_help_heading(leaked(message!("usage-commands").to_string()))
        .subcommand_value_name(placeholder("COMMAND"))
        .mut_args(|argument| argument_with_words(argument, id))
        .mut_subcommands(|inner| {
            let id = format!("{parent}-{}", inner.get_name());
            with_words(inner, &id)
        });
    let usage = usage(&command.render_usage());
    command.help_template(format!("{{about-with-newline}}\n{usage}\n\n{{all-args}}{{after-help}}"))
}

fn argument_with_words(argument: Arg, command: &str) -> Arg {
    let heading = match argument.is_positional() {
        true => message!("usage-arguments"),
        false => message!("usage-options"),
    };
    let help = argument_help(&argument, command);
    let argument =
        if argument.is_global_set() { argument.display_order(AFTER_OWN) } else { argument };
    let argument = argument.help_heading(leaked(heading.to_string())).help(help).long_help(None);
    if !argument.get_action().takes_values() {
        return argument;
    }
    let names = argument.get_value_names().unwrap_or_default().iter();
    let names: Vec<_> = names.map(|name| placeholder(name)).collect();
    argument.value_names(names).hide_default_value(true).hide_possible_values(true)
}

fn argument_help(argument: &Arg, command: &str) -> String {
    let name = argument_name(argument);
    let mut help = argument_words(command, &name).unwrap_or_default();
    if !argument.get_action().takes_values() {
        return help;
    }
    if let [default] = argument.get_default_values() {
        help += &format!(" {}", message!("usage-default", value = &*default.to_string_lossy()));
    }
    let values = argument.get_possible_values();
    let width = values.iter().map(|value| value.get_name().len()).max().unwrap_or(0);
    for value in values.iter().map(PossibleValue::get_name) {
        let meaning = argument_words(command, &format!("{name}-{value}")).unwrap_or_default();
        help += &format!("\n  {BOLD}{value:width$}{BOLD:#}  {meaning}");
    }
    help
}

fn argument_name(argument: &Arg) -> String {
    argument.get_long().unwrap_or(argument.get_id().as_str()).replace('_', "-")
}

fn argument_words(command: &str, name: &str) -> Option<String> {
    // The top level has only shared arguments, and `help-help` is the command.
    let own = words(format!("{command}-{name}")).filter(|_| command != "help");
    own.or_else(|| words(format!("help-any-{name}")))
}

fn placeholder(name: &str) -> &'static str {
    leaked(placeholder_words(name).unwrap_or_else(|| name.into()))
}

fn placeholder_words(name: &str) -> Option<String> {
    words(format!("help-value-{}", name.to_lowercase().replace(['.', '_'], "-")))
}

fn words(id: String) -> Option<String> {
    Message::find(id).map(|message| message.to_string())
}

/// Leaks a name, since clap takes only static ones. The process ends once they are printed.
fn leaked(text: String) -> &'static str {
    text.leak()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn missing_from(command: &Command, id: &str) -> Vec<String> {
        let mut missing = Vec::new();
        for argument in command.get_arguments().filter(|argument| !argument.is_hide_set()) {
            let mut names = vec![argument_name(argument)];
            if argument.get_action().takes_values() {
                let values = argument.get_possible_values();
                names.extend(
                    values
                        .iter()
                        .map(|it| format!("{}-{}", argument_name(argument), it.get_name())),
                );
                let placeholders = argument.get_value_names().unwrap_or_default().iter();
                let unknown = placeholders.filter(|name| placeholder_words(name).is_none());
                missing.extend(unknown.map(|name| format!("help-value-{}", name.to_lowercase())));
            }
            names.retain(|name| argument_words(id, name).is_none());
            missing.extend(names.iter().map(|name| format!("{id}-{name}")));
        }
        for inner in command.get_subcommands().filter(|inner| inner.get_name() != "help") {
            let id = format!("{id}-{}", inner.get_name());
            missing.extend(missing_from(inner, &id));
            missing.extend(words(id.clone()).is_none().then_some(id));
        }
        missing
    }

    /// Another test holds the Russian entries to the English ones.
    #[test]
    fn every_command_argument_and_value_has_its_entry() {
        let mut command = Arguments::command();
        command.build();
        assert_eq!(missing_from(&command, "help"), [""; 0], "these belong in help.ftl");
    }
}
