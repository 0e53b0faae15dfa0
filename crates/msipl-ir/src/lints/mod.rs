//! Finds what is probably a mistake in a script that compiles. A false alarm is worse than a miss.
//!
//! To add a lint:
//!
//! 1. Write its file here, with a `check` function, and its `mod` line below.
//! 2. Add its line to the list in `msipl-diagnostics/src/code.rs`.
//! 3. Add its wording to both `lints.ftl`, and a wrong and a right script to `wording/examples.txt`.
//! 4. Add its test script to `tests/lints`. Running the tests with `UPDATE_DOCS=1` then writes `docs/lints.md`.

mod analysis;
mod context;
mod feeders;
mod findings;
mod fixing;
mod layout;
mod library;
mod removal;
mod toggles;

// The lints.
mod certain_error;
mod chained_comparison;
mod char_shadows_variable;
mod constant_condition;
mod control_out_of_range;
mod could_be_constant;
mod covered_branch;
mod dead_store;
mod degrees_as_radians;
mod endless_loop;
mod endless_recursion;
mod float_equality;
mod fractional_wait;
mod hidden_variable;
mod lost_fraction;
mod mask_precedence;
mod misleading_indentation;
mod missing_break;
mod missing_yield;
mod needless_jump;
mod off_by_one;
mod output_never_cleared;
mod pointless_test;
mod repeated_spawn;
mod rounded_division;
mod runaway_counter;
mod self_assignment;
mod skipped_var;
mod stale_reading;
mod swapped_bounds;
mod unchecked_input;
mod unreachable_code;
mod unused_allow;
mod unused_function;
mod unused_import;
mod unused_label;
mod unused_variable;
mod var_in_loop;
mod xor_as_power;

use msipl_diagnostics::stack::with_deep_stack;
use msipl_diagnostics::{Code, Diagnostic, Diagnostics, lint_codes};
use msipl_syntax::parse::parse;

pub use self::context::Context;
pub use self::findings::Findings;
pub use self::fixing::{Fixed, fix};
use self::toggles::Toggles;
use crate::Compiled;
pub use crate::flow::Effort;

/// A lint of scripts.
#[derive(Clone, Copy, Debug)]
pub struct Lint {
    /// The code of its findings.
    pub code: Code,
    /// Looks through a script, and adds what it finds.
    pub check: fn(&Context, &mut Findings),
}

/// Defines `LINTS` from the lines of the list of codes that name a module.
macro_rules! define_lints {
    ($($variant:ident = $name:literal $(lint $default:ident $(in $module:ident)?)?,)*) => {
        /// The lints of this crate, in the order in which they run. `unused-allow` runs after all others.
        const LINTS: &[Lint] = &[$($($(Lint { code: Code::$variant, check: $module::check },)?)?)*];
    };
}

msipl_diagnostics::list_codes!(define_lints);

/// The lints of world files, which `msipl-sim` finds. All are on by default.
pub const OF_WORLDS: [Code; 2] = [Code::NoFuel, Code::NoAntenna];

/// The lints to run.
#[derive(Clone, Debug)]
pub struct Selection {
    codes: Vec<Code>,
    /// Lints of other crates.
    offered: Vec<Lint>,
}

impl Selection {
    /// Selects the default lints and those in `warn`, except those in `allow`.
    pub fn new(warn: &[Code], allow: &[Code]) -> Self {
        let chosen = lint_codes::all().filter(|(code, is_default)| {
            (*is_default || warn.contains(code)) && !allow.contains(code)
        });
        Self { codes: chosen.map(|(code, _)| code).collect(), offered: Vec::new() }
    }

    /// Adds a lint that another crate has. It runs if its code is selected.
    pub fn offering(mut self, lint: Lint) -> Self {
        self.offered.push(lint);
        self
    }

    /// Whether a lint is to run.
    pub fn has(&self, code: Code) -> bool {
        self.codes.contains(&code)
    }
}

/// What the lints find, in the order of the text. A script with errors has none.
pub fn lint(compiled: &Compiled, selection: &Selection) -> Vec<Diagnostic> {
    lint_with(compiled, selection, Effort::Full).0
}

/// Like [`lint`], but also returns whether more effort could find more, as it can in a long tangle of jumps.
pub fn lint_with(
    compiled: &Compiled,
    selection: &Selection,
    effort: Effort,
) -> (Vec<Diagnostic>, bool) {
    let Some(program) = &compiled.program else { return (Vec::new(), false) };
    with_deep_stack(|| {
        let Compiled { sources, notes, .. } = compiled;
        let tree = parse(sources.main(), &mut Diagnostics::default());
        let context_of = |body| Context::new(body, tree.root(), sources, notes, selection, effort);
        let body = library::as_importers_may_use_it(program.body(), notes);
        let context = context_of(&body);
        let Toggles { unset, used_allows } = Toggles::find(&context);
        let with_toggles_unset = unset.as_ref().map(context_of);
        let may_miss = effort == Effort::Hasty && context.flow.ssa.is_cut_short;
        let mut findings = Findings::new(used_allows);
        // An allow may be there for what is missed.
        let runs = |code| selection.has(code) && !(may_miss && code == Code::UnusedAllow);
        // `unused-allow` is last, since it asks what the others found.
        let last = Lint { code: Code::UnusedAllow, check: unused_allow::check };
        let all = LINTS.iter().chain(&selection.offered).chain([&last]);
        for lint in all.filter(|lint| runs(lint.code)) {
            findings.start(lint.code, &context);
            (lint.check)(&context, &mut findings);
            if let Some(unset) = &with_toggles_unset
                && toggles::SILENCED.contains(&lint.code)
            {
                findings.start_again(&context);
                (lint.check)(unset, &mut findings);
            }
        }
        (findings.finish(&context), may_miss)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The codes of the lints that this crate runs.
    fn checked_here() -> Vec<Code> {
        LINTS.iter().map(|lint| lint.code).chain([Code::UnusedAllow]).collect()
    }

    #[test]
    fn every_lint_code_has_a_check() {
        let checked = [&checked_here()[..], &OF_WORLDS, &[Code::NotInGame]].concat();
        let codes = lint_codes::all().map(|(code, _)| code);
        let unchecked: Vec<_> = codes.filter(|code| !checked.contains(code)).collect();
        assert_eq!(unchecked, [], "add `in MODULE` to their lines in code.rs");
    }

    #[test]
    fn every_check_has_the_lint_code_of_its_name() {
        let lines = include_str!("mod.rs").lines().skip_while(|line| *line != "// The lints.");
        let modules = lines.skip(1).map_while(|line| line.strip_prefix("mod ")?.strip_suffix(';'));
        let modules: Vec<_> = modules.map(|module| module.replace('_', "-")).collect();
        let codes: Vec<_> = checked_here().iter().map(Code::to_string).collect();
        let without_code: Vec<_> = modules.iter().filter(|name| !codes.contains(name)).collect();
        assert!(without_code.is_empty(), "add lines to code.rs for {without_code:?}");
        let without_module: Vec<_> = codes.iter().filter(|name| !modules.contains(name)).collect();
        assert!(without_module.is_empty(), "no module has the name of {without_module:?}");
    }
}
