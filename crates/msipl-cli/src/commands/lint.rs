//! `msipl lint`.

use std::path::Path;

use msipl_ir::lints::{self, Fixed, Selection};
use msipl_ir::{Code, Options, compile_bytes, message};
use msipl_syntax::decode;

use super::subjects;
use super::survey::{Report, survey};
use crate::arguments::{Lint, Target};
use crate::outcome::{Outcome, Problem};
use crate::{files, rewrite};

pub(crate) fn lint(arguments: &Lint) -> Result<Outcome, Problem> {
    let mut warn = codes(&arguments.warn)?;
    warn.extend((arguments.target == Some(Target::Game)).then_some(Code::NotInGame));
    let selection = Selection::new(&warn, &codes(&arguments.allow)?);
    if arguments.fix && arguments.paths.iter().any(|path| files::is_stdin(path)) {
        return Err(message!("fix-needs-a-file").into());
    }
    let subjects = subjects::gather(&arguments.paths, arguments.world.as_deref())?;
    let totals = survey(subjects, &arguments.reporting, |path, options| {
        examine(path, options, &selection, arguments.fix)
    })?;
    Ok(totals.outcome(totals.errors + totals.warnings > 0))
}

fn examine(
    path: &Path,
    options: &Options,
    selection: &Selection,
    fixes: bool,
) -> Result<Report, Problem> {
    let bytes = files::read_script(path)?;
    let compile = |bytes: &[u8]| compile_bytes(&files::display_name(path), bytes, options);
    let compiled = compile(&bytes);
    if !fixes {
        return Ok(Report { lints: lints::lint(&compiled, selection), compiled, fixes_made: 0 });
    }
    let encoding = decode(&bytes).encoding;
    let recompile = |text: &str| compile(&encoding.encode(text));
    let Fixed { compiled, fixes_made, remaining } = lints::fix(compiled, selection, recompile);
    if fixes_made > 0 {
        rewrite::replace(path, compiled.sources.main().text(), encoding)?;
    }
    Ok(Report { compiled, lints: remaining, fixes_made })
}

fn codes(names: &[String]) -> Result<Vec<Code>, Problem> {
    let code = |name: &String| {
        lints::named(name).ok_or_else(|| match lints::nearest(name) {
            _ if Code::from_name(name).is_some() => {
                message!("lint-flag-is-no-lint", name = name.as_str())
            }
            Some(nearest) => message!("unknown-lint-near", name = name.as_str(), nearest = nearest),
            None => message!("unknown-lint-flag", name = name.as_str()),
        })
    };
    Ok(names.iter().map(code).collect::<Result<_, _>>()?)
}
