//! `msipl lint`.

use std::io::{self, Write};
use std::path::Path;

use msipl_diagnostics::{decode, lint_codes, message};
use msipl_ir::lints::{self, Fixed, Selection};
use msipl_ir::{Code, Diagnostic, Options, Sources, compile_bytes};

use super::checker::{Report, check_all};
use super::inputs;
use crate::arguments::{Lint, MessageFormat, Reporting, Target};
use crate::escape::for_quoting;
use crate::outcome::{Outcome, Problem};
use crate::render::Printer;
use crate::{files, rewrite};

/// How many of one file's fixes are told one by one.
const FIXES_LISTED: usize = 100;

pub(crate) fn lint(arguments: &Lint) -> Result<Outcome, Problem> {
    let mut warn = codes(&arguments.warn)?;
    warn.extend((arguments.target == Some(Target::Game)).then_some(Code::NotInGame));
    let selection =
        Selection::new(&warn, &codes(&arguments.allow)?).offering(msipl_game::NOT_IN_GAME);
    if arguments.fix && arguments.paths.iter().any(|path| files::is_stdin(path)) {
        return Err(message!("fix-needs-a-file").into());
    }
    let inputs = inputs::gather(&arguments.paths, arguments.world.as_deref())?;
    let is_selected = |code| selection.has(code);
    let totals = check_all(inputs, &arguments.reporting, is_selected, |path, options| {
        examine(path, options, &selection, arguments)
    })?;
    Ok(totals.outcome(totals.errors + totals.warnings > 0))
}

fn examine(
    path: &Path,
    options: &Options,
    selection: &Selection,
    arguments: &Lint,
) -> Result<Report, Problem> {
    let bytes = files::read_script(path)?;
    let compile = |bytes: &[u8]| compile_bytes(&files::display_name(path), bytes, options);
    let compiled = compile(&bytes);
    if !arguments.fix {
        return Ok(Report { lints: lints::lint(&compiled, selection), compiled });
    }
    let encoding = decode(&bytes).encoding;
    let recompile = |text: &str| compile(&encoding.encode(text));
    let Fixed { compiled, original, made, remaining } = lints::fix(compiled, selection, recompile);
    if !made.is_empty() {
        rewrite::replace(path, compiled.sources.main().text(), encoding)?;
        tell_of_fixes(&made, &original, &arguments.reporting);
    }
    Ok(Report { compiled, lints: remaining })
}

/// Lists the fixes. The file is already written, so a closed stderr is no reason to fail.
fn tell_of_fixes(made: &[Diagnostic], original: &Sources, reporting: &Reporting) {
    if reporting.message_format == MessageFormat::Json {
        let _ = Printer::stderr(reporting).print(made, original);
        return;
    }
    let file = original.main().name();
    let listed = made
        .iter()
        .take(FIXES_LISTED)
        .map(|note| format!("{file}:{}: {}", original.position(note.span()).line, note.message()));
    let total = match made.len() > FIXES_LISTED {
        true => message!("fixes-made-and-listed", count = made.len(), listed = FIXES_LISTED),
        false => message!("fixes-made", count = made.len()),
    };
    for line in listed.chain([format!("{file}: {total}")]) {
        let _ = writeln!(io::stderr(), "{}", for_quoting(&line));
    }
}

fn codes(names: &[String]) -> Result<Vec<Code>, Problem> {
    let code = |name: &String| {
        lint_codes::named(name).ok_or_else(|| match lint_codes::nearest(name) {
            _ if Code::from_name(name).is_some() => {
                message!("lint-flag-is-no-lint", name = name.as_str())
            }
            Some(nearest) => message!("unknown-lint-near", name = name.as_str(), nearest = nearest),
            None => message!("unknown-lint-flag", name = name.as_str()),
        })
    };
    Ok(names.iter().map(code).collect::<Result<_, _>>()?)
}
