//! The command line. Its help is in the catalogue, under ids that `usage/help.rs` makes of the names here.

use std::path::{Path, PathBuf};

use clap::{Args, Parser, Subcommand, ValueEnum};
use msipl_code::limits;

#[derive(Parser)]
#[command(name = "msipl", version)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[arg(
        long,
        global = true,
        value_name = "WHEN",
        default_value = "auto",
        overrides_with = "color"
    )]
    pub(crate) color: Color,
    #[arg(long, global = true, value_name = "LANG", overrides_with = "lang")]
    pub(crate) lang: Option<Lang>,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Lang {
    En,
    Ru,
}

impl From<Lang> for msipl_ir::Language {
    fn from(lang: Lang) -> Self {
        match lang {
            Lang::En => Self::English,
            Lang::Ru => Self::Russian,
        }
    }
}

#[derive(Subcommand)]
pub(crate) enum Command {
    New(New),
    Run(Run),
    Build(Build),
    Check(Check),
    Lint(Lint),
    Test(Test),
    Fmt(Fmt),
    Repl(Reporting),
    Dap,
    Explain(Explain),
    #[command(alias = "catalogue")]
    Catalog(Catalog),
    Lsp(Lsp),
    Completions(Completions),
    Man,
}

#[derive(Args)]
pub(crate) struct New {
    pub(crate) name: PathBuf,
}

#[derive(Args)]
pub(crate) struct Completions {
    pub(crate) shell: clap_complete::Shell,
}

#[derive(Args)]
pub(crate) struct Lsp {
    // Some editors always pass this, and there is no other transport.
    #[arg(long = "stdio", hide = true)]
    _stdio: bool,
}

#[derive(Args)]
#[command(args_override_self = true)]
pub(crate) struct Run {
    pub(crate) file: Option<PathBuf>,
    #[arg(long, value_name = "N")]
    pub(crate) frames: Option<u64>,
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=i64::from(limits::BUDGET)))]
    pub(crate) budget: Option<u32>,
    #[arg(long = "message", value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) messages: Vec<String>,
    #[arg(long)]
    pub(crate) realtime: bool,
    #[arg(long)]
    pub(crate) trace: bool,
    #[arg(long)]
    pub(crate) profile: bool,
    #[arg(long, value_name = "FILE")]
    pub(crate) report: Option<PathBuf>,
    #[arg(long, value_name = "FILE")]
    pub(crate) csv: Option<PathBuf>,
    #[arg(long = "watch", value_name = "NAME")]
    pub(crate) watches: Vec<String>,
    #[arg(long, value_name = "FILE")]
    pub(crate) save: Option<PathBuf>,
    #[arg(long, value_name = "FILE", conflicts_with_all = ["file", "budget", "no_optimize"])]
    pub(crate) resume: Option<PathBuf>,
    #[arg(long)]
    pub(crate) hash: bool,
    #[arg(long)]
    pub(crate) no_optimize: bool,
    #[arg(long, default_value = "auto")]
    pub(crate) engine: Engine,
    #[command(flatten)]
    pub(crate) reporting: Reporting,
}

impl Run {
    /// The path of the script, the world or the save.
    pub(crate) fn file(&self) -> &Path {
        self.file.as_deref().or(self.resume.as_deref()).unwrap_or(Path::new(""))
    }
}

#[derive(Args)]
#[command(args_override_self = true)]
pub(crate) struct Build {
    #[arg(default_value = ".")]
    pub(crate) file: PathBuf,
    #[arg(long, value_name = "WORLD")]
    pub(crate) world: Option<PathBuf>,
    #[arg(long, value_name = "SHIP.PART")]
    pub(crate) processor: Option<String>,
    #[arg(long, value_name = "FORM", default_value = "il")]
    pub(crate) emit: Emit,
    #[arg(long)]
    pub(crate) no_optimize: bool,
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    #[arg(long)]
    pub(crate) annotate: bool,
    #[arg(long)]
    pub(crate) unchecked: bool,
    #[command(flatten)]
    pub(crate) reporting: Reporting,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Emit {
    Il,
    Game,
    Dot,
    Mermaid,
}

#[derive(Args)]
pub(crate) struct Check {
    #[arg(value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
    #[arg(long, value_name = "WORLD", overrides_with = "world")]
    pub(crate) world: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) reporting: Reporting,
}

#[derive(Args)]
pub(crate) struct Lint {
    #[arg(value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
    #[arg(long, value_name = "WORLD", overrides_with = "world")]
    pub(crate) world: Option<PathBuf>,
    #[arg(long, overrides_with = "fix")]
    pub(crate) fix: bool,
    #[arg(long, value_name = "LINT", value_delimiter = ',')]
    pub(crate) allow: Vec<String>,
    #[arg(long, value_name = "LINT", value_delimiter = ',')]
    pub(crate) warn: Vec<String>,
    #[arg(long, value_enum, overrides_with = "target")]
    pub(crate) target: Option<Target>,
    #[command(flatten)]
    pub(crate) reporting: Reporting,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Target {
    Game,
}

#[derive(Args)]
pub(crate) struct Fmt {
    #[arg(default_value = ".", value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
    #[arg(long, overrides_with = "check")]
    pub(crate) check: bool,
    #[command(flatten)]
    pub(crate) reporting: Reporting,
}

#[derive(Args)]
pub(crate) struct Test {
    #[arg(value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
    #[arg(short, long = "filter", value_name = "TEXT")]
    pub(crate) filters: Vec<String>,
    #[arg(long, value_name = "FILE", overrides_with = "junit")]
    pub(crate) junit: Option<PathBuf>,
    #[arg(long, overrides_with = "coverage")]
    pub(crate) coverage: bool,
    #[arg(
        long,
        value_name = "N",
        default_value_t = 100_000_000,
        value_parser = clap::value_parser!(u64).range(1..),
        overrides_with = "max_instructions"
    )]
    pub(crate) max_instructions: u64,
    #[arg(long, overrides_with = "deny_warnings")]
    pub(crate) deny_warnings: bool,
    #[command(flatten)]
    pub(crate) reporting: Reporting,
}

#[derive(Args)]
pub(crate) struct Explain {
    pub(crate) code: Option<String>,
}

#[derive(Args)]
#[command(args_conflicts_with_subcommands = true, disable_help_subcommand = true)]
pub(crate) struct Catalog {
    pub(crate) word: Option<String>,
    #[command(subcommand)]
    pub(crate) action: Option<CatalogAction>,
}

#[derive(Subcommand)]
pub(crate) enum CatalogAction {
    Show { name: String },
}

#[derive(Args)]
pub(crate) struct Reporting {
    #[arg(long, value_name = "FORMAT", default_value = "rich", overrides_with = "message_format")]
    pub(crate) message_format: MessageFormat,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum MessageFormat {
    Rich,
    Rustc,
    Short,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Engine {
    Auto,
    Interpreter,
    Jit,
}

impl From<Engine> for msipl_vm::Engine {
    fn from(engine: Engine) -> Self {
        match engine {
            Engine::Auto => Self::Auto,
            Engine::Interpreter => Self::Interpreter,
            Engine::Jit => Self::Jit,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Color {
    Auto,
    Always,
    Never,
}

impl Color {
    pub(crate) fn apply(self) {
        match self {
            Self::Auto => anstream::ColorChoice::Auto,
            Self::Always => anstream::ColorChoice::Always,
            Self::Never => anstream::ColorChoice::Never,
        }
        .write_global();
    }
}
