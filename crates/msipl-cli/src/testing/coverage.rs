//! Which script lines the tests ran.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};

use msipl_code::Form;
use msipl_diagnostics::message;
use msipl_ir::{Compiled, Span, catalogue};

use super::discovery::test_name;
use crate::escape::for_quoting;
use crate::files;

const LINES_SHOWN: usize = 50;
const CHARACTERS_SHOWN: usize = 90;

/// The covered files, by their identities.
#[derive(Default)]
pub(crate) struct Coverage(BTreeMap<PathBuf, File>);

struct File {
    name: String,
    /// Each line on which an instruction starts, with its text for as long as none has run.
    lines: BTreeMap<usize, Option<String>>,
}

impl Coverage {
    /// Adds a run. `script` must not be optimised, and `run` holds the spans of its instructions that ran.
    pub(super) fn add(&mut self, script: &Compiled, run: &HashSet<Span>) {
        let Some(program) = &script.program else { return };
        let mut identities = HashMap::new();
        for instruction in program.body().instructions.iter().filter(|it| it.form != Form::Glue) {
            let source = script.sources.file(instruction.span);
            if catalogue::source(source.name()).is_some() {
                continue;
            }
            let path = Path::new(source.name());
            let identity = identities.entry(source.name()).or_insert_with(|| files::identity(path));
            let line = source.position(instruction.span.start()).line;
            let text = || {
                let text = source.line_span(line).map_or("", |span| source.slice(span));
                Some(text.trim_start().chars().take(CHARACTERS_SHOWN).collect())
            };
            let file = self.file(identity.clone(), || test_name(path));
            let unrun = file.lines.entry(line).or_insert_with(text);
            unrun.take_if(|_| run.contains(&instruction.span));
        }
    }

    fn file(&mut self, identity: PathBuf, name: impl FnOnce() -> String) -> &mut File {
        self.0.entry(identity).or_insert_with(|| File { name: name(), lines: BTreeMap::new() })
    }

    pub(crate) fn merge(&mut self, other: Self) {
        for (identity, File { name, lines }) in other.0 {
            let file = self.file(identity, || name);
            for (line, unrun) in lines {
                let has_run = unrun.is_none();
                file.lines.entry(line).or_insert(unrun).take_if(|_| has_run);
            }
        }
    }

    /// The report. `scripts` are all that the search found, since a script that no test reaches matters most.
    pub(crate) fn report(&self, scripts: &[PathBuf]) -> String {
        let mut report = String::new();
        let mut all = 0;
        let mut all_run = 0;
        for File { name, lines } in self.0.values() {
            let unrun = lines.iter().filter_map(|(line, text)| Some((line, text.as_ref()?)));
            let unrun = unrun.collect::<Vec<_>>();
            let name = for_quoting(name);
            let run = lines.len() - unrun.len();
            all += lines.len();
            all_run += run;
            report +=
                &format!("{name}: {}\n", message!("coverage-file", run = run, lines = lines.len()));
            for (line, text) in unrun.iter().take(LINES_SHOWN) {
                report += &format!("{line:>6} | {}\n", for_quoting(text.trim_end()));
            }
            if unrun.len() > LINES_SHOWN {
                let more = message!("coverage-more", count = unrun.len() - LINES_SHOWN);
                report += &format!("{:>6} | {more}\n", "");
            }
        }
        for path in scripts.iter().filter(|path| !self.0.contains_key(&files::identity(path))) {
            let name = test_name(path);
            report += &format!("{}: {}\n", for_quoting(&name), message!("coverage-untouched"));
        }
        // Rounded down, so that 100% means all.
        let total = match (100 * all_run).checked_div(all) {
            Some(percent) => {
                message!("coverage-total", run = all_run, lines = all, percent = percent)
            }
            None => message!("coverage-none"),
        };
        format!("{report}{total}\n")
    }
}
