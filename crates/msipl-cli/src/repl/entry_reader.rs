//! Reads entries: from a terminal with editing, history and completion, and else as they come.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use msipl_diagnostics::message;
use msipl_ir::{Component, catalogue, index};
use msipl_syntax::parse::KEYWORDS;
use msipl_syntax::scan::{Scanner, Token, TokenKind, is_name_character};
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Context, Editor};

use crate::chat;
use crate::outcome::Problem;

const COMMANDS: [&str; 5] = [":help", ":quit", ":reset", ":say", ":vars"];

pub(super) enum EntryReader {
    Typed(Box<Editor<Words, FileHistory>>),
    Piped(chat::Lines),
}

impl EntryReader {
    pub(super) fn open() -> Result<Self, Problem> {
        if !io::stdin().is_terminal() {
            return Ok(Self::Piped(chat::Lines::new()));
        }
        let mut editor =
            Editor::with_config(Config::builder().completion_type(CompletionType::List).build())
                .map_err(terminal_problem)?;
        // There is none the first time.
        let _ = history_file().map(|file| editor.load_history(&file));
        super::print(&message!("repl-greeting", version = env!("CARGO_PKG_VERSION")).to_string())?;
        Ok(Self::Typed(Box::new(editor)))
    }

    /// Reads an entry, which is as many lines as belong together. `words` gives the names to complete.
    pub(super) fn next(
        &mut self,
        words: impl Fn() -> Vec<String>,
    ) -> Result<Option<String>, Problem> {
        let mut entry = String::new();
        loop {
            let line = match self {
                Self::Piped(lines) => lines.next(),
                Self::Typed(editor) => {
                    editor.set_helper(Some(Words(words())));
                    match editor.readline(if entry.is_empty() { "> " } else { "… " }) {
                        Ok(line) => Some(line),
                        Err(ReadlineError::Eof) => None,
                        Err(ReadlineError::Interrupted) => {
                            entry.clear();
                            continue;
                        }
                        Err(error) => return Err(terminal_problem(error)),
                    }
                }
            };
            let Some(line) = line else {
                return Ok(Some(entry).filter(|entry| !entry.trim().is_empty()));
            };
            entry += &line;
            if entry.trim().is_empty() {
                entry.clear();
            } else if entry.trim_start().starts_with(':')
                || !goes_on(&entry, line.trim().is_empty())
            {
                self.remember(&entry);
                return Ok(Some(entry));
            } else {
                entry.push('\n');
            }
        }
    }

    /// Adds an entry to the history. That is a convenience, so a file that cannot be written is no error.
    fn remember(&mut self, entry: &str) {
        if let Self::Typed(editor) = self {
            let _ = editor.add_history_entry(entry);
            let _ = history_file().map(|file| editor.append_history(&file));
        }
    }
}

fn history_file() -> Option<PathBuf> {
    Some(std::env::home_dir()?.join(".msipl_history"))
}

fn terminal_problem(error: ReadlineError) -> Problem {
    message!("repl-no-terminal", reason = error.to_string()).into()
}

/// Whether the next line belongs to the entry too. Outside a block or a comment, a blank line ends anything.
fn goes_on(entry: &str, ends_with_blank_line: bool) -> bool {
    let tokens: Vec<_> = Scanner::new(entry, 0)
        .structured()
        .filter(|it| !it.is_trivia() || it.kind == TokenKind::UnclosedComment)
        .collect();
    let open = |opening, closing| depths(&tokens, opening, closing).last() > Some(0);
    let Some(first) = tokens.first() else { return false };
    let last = tokens.last().unwrap_or(first);
    // The head of a statement or a function has one pair of brackets. `if(a, b, c)` is a call.
    let in_brackets = || tokens.iter().map(|it| it.text).zip(depths(&tokens, "(", ")"));
    let pairs = in_brackets().filter(|&it| it == (")", 0)).count();
    let has_arguments = in_brackets().any(|it| it == (",", 1));
    let is_function = matches!(first.text, "int" | "float" | "bool" | "part" | "task" | "void")
        && tokens
            .iter()
            .take_while(|it| it.text != "(")
            .skip(1)
            .fold(false, |_, it| it.kind == TokenKind::Word)
        && tokens.iter().all(|it| it.text != "=");
    let starts_head = is_function
        || matches!(first.text, "while" | "for" | "switch")
        || (first.text == "if" && !has_arguments);
    let is_head = starts_head && last.text == ")" && pairs == 1;
    let ends_do = |(pair, blocks): (&[Token], isize)| {
        blocks == 0 && matches!(pair[0].text, "}" | ";") && pair[1].text == "while"
    };
    let lacks_while =
        first.text == "do" && !tokens.windows(2).zip(depths(&tokens, "{", "}")).any(ends_do);
    let is_unfinished = lacks_while
        || open("(", ")")
        || open("[", "]")
        || is_head
        || matches!(last.text, "else" | "do" | ",");
    open("{", "}")
        || last.kind == TokenKind::UnclosedComment
        || (is_unfinished && !ends_with_blank_line)
}

/// How many brackets of one kind are open after each token.
fn depths(tokens: &[Token], opening: &str, closing: &str) -> impl Iterator<Item = isize> {
    tokens.iter().scan(0, move |depth, token| {
        *depth += isize::from(token.text == opening) - isize::from(token.text == closing);
        Some(*depth)
    })
}

/// The names that the entries so far have declared, for completion.
pub(super) struct Words(Vec<String>);

impl Completer for Words {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let before = line[..cursor].trim_end_matches(is_name_character);
        let owner = before
            .strip_suffix('.')
            .map(|rest| &rest[rest.trim_end_matches(is_name_character).len()..]);
        let (start, mut words): (_, Vec<String>) = match owner {
            _ if before == ":" => (0, COMMANDS.map(String::from).into()),
            Some("std") => {
                (before.len() - "std.".len(), catalogue::names().map(String::from).collect())
            }
            Some(owner) => (before.len(), members(owner)),
            None => {
                let builtins = index::builtins().filter_map(|usage| usage.split('(').next());
                let own = KEYWORDS
                    .into_iter()
                    .chain(builtins)
                    .chain(["print", "wait", "console", "time", "mem", "true", "false", "std"]);
                (before.len(), own.map(String::from).chain(self.0.iter().cloned()).collect())
            }
        };
        words.retain(|word| word.starts_with(&line[start..cursor]));
        words.sort();
        words.dedup();
        Ok((start, words))
    }
}

/// The members of a device, or else of any part, array or task.
fn members(owner: &str) -> Vec<String> {
    let is_device = |name: &str| matches!(name, "console" | "time");
    let calls = index::dotted_calls().filter_map(|usage| {
        let (own, name) = usage.split('(').next()?.split_once('.')?;
        (own == owner || !(is_device(own) || is_device(owner))).then(|| name.into())
    });
    let components = Component::built_in().iter().cloned().chain(msipl_sim::components());
    let declared = components
        .flat_map(|it| Vec::from_iter(it.members().iter().map(|member| member.name.to_string())));
    calls
        .chain(declared.chain(["length".into(), "done".into()]).filter(|_| !is_device(owner)))
        .collect()
}

impl rustyline::Helper for Words {}
impl rustyline::highlight::Highlighter for Words {}
impl rustyline::validate::Validator for Words {}
impl rustyline::hint::Hinter for Words {
    type Hint = String;
}
