//! `msipl check`.

use super::checker::{Report, check_all};
use super::inputs;
use crate::arguments::Check;
use crate::files;
use crate::outcome::{Outcome, Problem};

pub(crate) fn check(arguments: &Check) -> Result<Outcome, Problem> {
    let inputs = inputs::gather(&arguments.paths, arguments.world.as_deref())?;
    let totals = check_all(
        inputs,
        &arguments.reporting,
        |_| false,
        |path, options| Ok(Report { compiled: files::compile(path, options)?, lints: Vec::new() }),
    )?;
    Ok(totals.outcome(totals.errors > 0))
}
