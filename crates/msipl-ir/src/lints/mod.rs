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
mod switches;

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
mod not_in_game;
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

use msipl_syntax::parse::parse;
use msipl_syntax::{Code, Diagnostic, Diagnostics};

use self::context::Context;
use self::findings::Findings;
pub use self::fixing::{Fixed, fix};
use self::switches::Switches;
use crate::Compiled;
pub use crate::flow::Effort;
use crate::limits::with_deep_stack;

struct Lint {
    code: Code,
    is_default: bool,
    check: fn(&Context, &mut Findings),
}

const fn on(code: Code, check: fn(&Context, &mut Findings)) -> Lint {
    Lint { code, is_default: true, check }
}

const fn off(code: Code, check: fn(&Context, &mut Findings)) -> Lint {
    Lint { code, is_default: false, check }
}

const LINTS: &[Lint] = &[
    on(Code::UnreachableCode, unreachable_code::check),
    on(Code::UnusedVariable, unused_variable::check),
    on(Code::UnusedLabel, unused_label::check),
    on(Code::UnusedFunction, unused_function::check),
    on(Code::UnusedImport, unused_import::check),
    on(Code::DeadStore, dead_store::check),
    on(Code::EndlessLoop, endless_loop::check),
    on(Code::ConstantCondition, constant_condition::check),
    on(Code::VarInLoop, var_in_loop::check),
    on(Code::SkippedVar, skipped_var::check),
    on(Code::RoundedDivision, rounded_division::check),
    on(Code::OutputNeverCleared, output_never_cleared::check),
    on(Code::CertainError, certain_error::check),
    on(Code::NeedlessJump, needless_jump::check),
    on(Code::SelfAssignment, self_assignment::check),
    on(Code::CharShadowsVariable, char_shadows_variable::check),
    on(Code::StaleReading, stale_reading::check),
    on(Code::XorAsPower, xor_as_power::check),
    on(Code::FractionalWait, fractional_wait::check),
    on(Code::ChainedComparison, chained_comparison::check),
    on(Code::MaskPrecedence, mask_precedence::check),
    on(Code::PointlessTest, pointless_test::check),
    on(Code::CoveredBranch, covered_branch::check),
    on(Code::OffByOne, off_by_one::check),
    on(Code::RunawayCounter, runaway_counter::check),
    on(Code::MissingBreak, missing_break::check),
    on(Code::MisleadingIndentation, misleading_indentation::check),
    on(Code::HiddenVariable, hidden_variable::check),
    on(Code::LostFraction, lost_fraction::check),
    on(Code::ControlOutOfRange, control_out_of_range::check),
    on(Code::DegreesAsRadians, degrees_as_radians::check),
    on(Code::SwappedBounds, swapped_bounds::check),
    on(Code::EndlessRecursion, endless_recursion::check),
    on(Code::RepeatedSpawn, repeated_spawn::check),
    on(Code::MissingYield, missing_yield::check),
    off(Code::UncheckedInput, unchecked_input::check),
    off(Code::FloatEquality, float_equality::check),
    off(Code::CouldBeConstant, could_be_constant::check),
    off(Code::NotInGame, not_in_game::check),
    // Last, since it asks what the others found.
    on(Code::UnusedAllow, unused_allow::check),
];

/// The lints of world files, which `msipl-sim` finds. All are on by default.
pub const OF_WORLDS: [Code; 2] = [Code::NoFuel, Code::NoAntenna];

/// Every lint, and whether it is on by default.
pub fn all() -> impl Iterator<Item = (Code, bool)> {
    LINTS.iter().map(|lint| (lint.code, lint.is_default)).chain(OF_WORLDS.map(|code| (code, true)))
}

pub fn named(name: &str) -> Option<Code> {
    all().map(|(code, _)| code).find(|code| code.name() == name)
}

pub fn nearest(name: &str) -> Option<&'static str> {
    msipl_syntax::suggest::closest(name, all().map(|(code, _)| code.name()))
}

/// The lints to run.
#[derive(Clone, Debug)]
pub struct Selection(Vec<Code>);

impl Selection {
    /// The default ones and `warn`, without `allow`.
    pub fn new(warn: &[Code], allow: &[Code]) -> Self {
        let chosen = all().filter(|(code, is_default)| {
            (*is_default || warn.contains(code)) && !allow.contains(code)
        });
        Self(chosen.map(|(code, _)| code).collect())
    }

    pub fn has(&self, code: Code) -> bool {
        self.0.contains(&code)
    }
}

/// What the lints find, in the order of the text. A script with errors has none.
pub fn lint(compiled: &Compiled, selection: &Selection) -> Vec<Diagnostic> {
    lint_with(compiled, selection, Effort::Full).0
}

/// Also says whether more effort could find more, as it can in a long tangle of jumps.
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
        let Switches { unset, used_allows } = Switches::find(&context);
        let with_switches_unset = unset.as_ref().map(context_of);
        let may_miss = effort == Effort::Hasty && context.flow.ssa.is_cut_short;
        let mut findings = Findings::new(used_allows);
        // An allow may be there for what is missed.
        let runs = |code| selection.has(code) && !(may_miss && code == Code::UnusedAllow);
        for lint in LINTS.iter().filter(|lint| runs(lint.code)) {
            findings.start(lint.code, &context);
            (lint.check)(&context, &mut findings);
            if let Some(unset) = &with_switches_unset
                && switches::SILENCED.contains(&lint.code)
            {
                findings.start_again(&context);
                (lint.check)(unset, &mut findings);
            }
        }
        (findings.finish(&context), may_miss)
    })
}
