//! Finds what is probably a mistake in a script that compiles. A false alarm is worse than a miss.
//!
//! A lint is one file here, one line of the list below, its wording, and its test script.

mod analysis;
mod context;
mod feeders;
mod findings;
mod fixing;
mod layout;
mod library;
mod removal;
mod toggles;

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

const LINTS: &[Lint] = &[
    Lint { code: Code::UnreachableCode, check: unreachable_code::check },
    Lint { code: Code::UnusedVariable, check: unused_variable::check },
    Lint { code: Code::UnusedLabel, check: unused_label::check },
    Lint { code: Code::UnusedFunction, check: unused_function::check },
    Lint { code: Code::UnusedImport, check: unused_import::check },
    Lint { code: Code::DeadStore, check: dead_store::check },
    Lint { code: Code::EndlessLoop, check: endless_loop::check },
    Lint { code: Code::ConstantCondition, check: constant_condition::check },
    Lint { code: Code::VarInLoop, check: var_in_loop::check },
    Lint { code: Code::SkippedVar, check: skipped_var::check },
    Lint { code: Code::RoundedDivision, check: rounded_division::check },
    Lint { code: Code::OutputNeverCleared, check: output_never_cleared::check },
    Lint { code: Code::CertainError, check: certain_error::check },
    Lint { code: Code::NeedlessJump, check: needless_jump::check },
    Lint { code: Code::SelfAssignment, check: self_assignment::check },
    Lint { code: Code::CharShadowsVariable, check: char_shadows_variable::check },
    Lint { code: Code::StaleReading, check: stale_reading::check },
    Lint { code: Code::XorAsPower, check: xor_as_power::check },
    Lint { code: Code::FractionalWait, check: fractional_wait::check },
    Lint { code: Code::ChainedComparison, check: chained_comparison::check },
    Lint { code: Code::MaskPrecedence, check: mask_precedence::check },
    Lint { code: Code::PointlessTest, check: pointless_test::check },
    Lint { code: Code::CoveredBranch, check: covered_branch::check },
    Lint { code: Code::OffByOne, check: off_by_one::check },
    Lint { code: Code::RunawayCounter, check: runaway_counter::check },
    Lint { code: Code::MissingBreak, check: missing_break::check },
    Lint { code: Code::MisleadingIndentation, check: misleading_indentation::check },
    Lint { code: Code::HiddenVariable, check: hidden_variable::check },
    Lint { code: Code::LostFraction, check: lost_fraction::check },
    Lint { code: Code::ControlOutOfRange, check: control_out_of_range::check },
    Lint { code: Code::DegreesAsRadians, check: degrees_as_radians::check },
    Lint { code: Code::SwappedBounds, check: swapped_bounds::check },
    Lint { code: Code::EndlessRecursion, check: endless_recursion::check },
    Lint { code: Code::RepeatedSpawn, check: repeated_spawn::check },
    Lint { code: Code::MissingYield, check: missing_yield::check },
    Lint { code: Code::UncheckedInput, check: unchecked_input::check },
    Lint { code: Code::FloatEquality, check: float_equality::check },
    Lint { code: Code::CouldBeConstant, check: could_be_constant::check },
];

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
