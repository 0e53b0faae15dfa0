//! `msipl check`.

use super::survey::{Report, survey};
use crate::arguments::Check;
use crate::files;
use crate::outcome::{Outcome, Problem};

pub(crate) fn check(arguments: &Check) -> Result<Outcome, Problem> {
    let totals = survey(&arguments.paths, &arguments.reporting, |path| {
        Ok(Report { compiled: files::compile(path, false)?, lints: Vec::new(), fixes_made: 0 })
    })?;
    Ok(totals.outcome(totals.errors > 0))
}
