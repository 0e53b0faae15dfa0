//! `msipl explain`.

use std::io::Write;

use clap::builder::styling::Style;
use msipl_diagnostics::suggest::closest;
use msipl_diagnostics::{lint_codes, message};
use msipl_ir::Code;

use crate::arguments::Explain;
use crate::outcome::{Outcome, Problem};

const BOLD: Style = Style::new().bold();

pub(crate) fn explain(arguments: &Explain) -> Result<Outcome, Problem> {
    let mut out = anstream::stdout().lock();
    let Some(name) = &arguments.code else {
        let width = Code::ALL.iter().map(|code| code.name().len()).max().unwrap_or(0);
        for code in Code::ALL {
            writeln!(out, "{BOLD}{code:width$}{BOLD:#}  {}", code.explanation().summary)?;
        }
        return Ok(Outcome::Success);
    };
    let code = find_code(name)?;
    let explanation = code.explanation();
    writeln!(out, "{BOLD}{code}{BOLD:#}: {}", explanation.summary)?;
    if let Some((_, is_default)) = lint_codes::all().find(|(lint, _)| *lint == code) {
        let name = code.name();
        let kind = if is_default {
            message!("lint-is-on", name = name)
        } else {
            message!("lint-is-off", name = name)
        };
        writeln!(out, "\n{kind}")?;
    }
    if let Some(details) = explanation.details {
        writeln!(out, "\n{details}")?;
    }
    for (heading, script) in [
        (message!("example-wrong"), explanation.wrong),
        (message!("example-right"), explanation.right),
    ] {
        writeln!(out, "\n{BOLD}{heading}{BOLD:#}\n")?;
        for line in script.lines() {
            writeln!(out, "    {line}")?;
        }
    }
    Ok(Outcome::Success)
}

/// Finds a code by its name, which may have the brackets that a report puts around it.
fn find_code(name: &str) -> Result<Code, Problem> {
    let tidied = name.trim_matches(['[', ']']).to_lowercase().replace('_', "-");
    Code::from_name(&tidied).ok_or_else(|| {
        match closest(&tidied, Code::ALL.iter().map(|code| code.name())) {
            Some(nearest) => message!("unknown-code-near", name = name, nearest = nearest),
            None => message!("unknown-code", name = name),
        }
        .into()
    })
}
