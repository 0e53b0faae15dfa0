//! `msipl check`.

use super::subjects;
use super::survey::{Report, survey};
use crate::arguments::Check;
use crate::files;
use crate::outcome::{Outcome, Problem};

pub(crate) fn check(arguments: &Check) -> Result<Outcome, Problem> {
    let subjects = subjects::gather(&arguments.paths, arguments.world.as_deref())?;
    let totals = survey(
        subjects,
        &arguments.reporting,
        |_| false,
        |path, options| Ok(Report { compiled: files::compile(path, options)?, lints: Vec::new() }),
    )?;
    Ok(totals.outcome(totals.errors > 0))
}
