//! Every way to build a program gives the evaluator's messages and error, however it is driven.

use std::cell::RefCell;
use std::collections::BTreeSet;

use msipl_ir::{Compiled, Options, compile};
use msipl_vm::Script;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestCaseResult;

use super::evaluator::{Run, evaluate};
use super::generate::{self, Flavour, Program};
use super::model::{Outcome, PASSES};
use super::printer;
use super::vm::{self, Drive};
use crate::dice::dice;
use crate::engines::Engines;
use crate::runner::check;

/// A name, and a way from text to something that runs.
type Variant = (&'static str, fn(&str) -> Compiled);

/// These keep every program's messages, and its error's code and line.
const VARIANTS: &[Variant] = &[("optimised", as_written), ("not optimised", not_optimised)];
/// These need only keep the messages of portable programs.
const PORTABLE_VARIANTS: &[Variant] = &[
    ("game text", |text| as_game_text(text, true)),
    ("game text, not optimised", |text| as_game_text(text, false)),
];

fn as_written(text: &str) -> Compiled {
    compile("generated.msipl", text, &Options::lone())
}

fn not_optimised(text: &str) -> Compiled {
    compile("generated.msipl", text, &Options::lone().optimize(false))
}

fn as_game_text(text: &str, optimise: bool) -> Compiled {
    let Compiled { program, sources, .. } = as_written(text);
    let options = msipl_game::Options { optimise, ..msipl_game::Options::default() };
    let emitted = msipl_game::emit(&program.unwrap(), &sources, options);
    as_written(&emitted.script.unwrap_or_else(|| panic!("{:?}", emitted.diagnostics)).text)
}

#[test]
fn any_program_agrees_with_the_evaluator() {
    check(150, (generate::program(Flavour::Anything), 2..40_u32), |(program, budget)| {
        VARIANTS.iter().try_for_each(|variant| agrees(&program, variant, budget))
    });
}

#[test]
fn a_portable_program_agrees_with_the_evaluator() {
    check(80, (generate::program(Flavour::Portable), 2..40_u32), |(program, budget)| {
        let mut variants = VARIANTS.iter().chain(PORTABLE_VARIANTS);
        variants.try_for_each(|variant| agrees(&program, variant, budget))
    });
}

#[test]
fn both_engines_stand_at_the_same_place_after_every_frame() {
    check_engines(40);
}

#[test]
#[ignore = "takes minutes with --release"]
fn very_many_programs_agree_under_both_engines() {
    check_engines(40_000);
}

fn check_engines(programs: u32) {
    let budget = prop_oneof![1..5_u32, 5..50_u32, 50..2000_u32];
    let cases = (generate::program(Flavour::Anything), select(VARIANTS), budget, any::<u64>());
    check(programs, cases, |(program, (_, build), budget, changing)| {
        let compiled = build(&printer::plain(&program));
        let found =
            vm::race(&compiled, &load(&compiled)?, &program.chat, budget, Engines(changing))?;
        prop_assert_eq!(found, evaluate(&program, 1).outcome);
        Ok(())
    });
}

/// One drive for each build, so that very many programs can be tried.
#[test]
#[ignore = "takes a quarter of an hour with --release"]
fn very_many_programs_print_the_same_in_every_build() {
    check(100_000, generate::program(Flavour::Portable), |program| {
        let text = printer::plain(&program);
        let expected = evaluate(&program, 1).outcome;
        for (name, build) in VARIANTS.iter().chain(&PORTABLE_VARIANTS[..1]) {
            let compiled = build(&text);
            let drive = Drive { budget: 100, is_traced: false, wraps_for: None };
            let found = vm::play(&compiled, &load(&compiled)?, &program.chat, drive);
            prop_assert_eq!(&found.messages, &expected.messages, "{}", name);
            prop_assert_eq!(found.failure, expected.failure, "{}", name);
        }
        Ok(())
    });
}

#[test]
fn untidy_text_behaves_the_same() {
    check(50, (generate::program(Flavour::Anything), dice(200)), |(program, layout)| {
        let text = printer::untidy(&program, layout);
        let compiled = as_written(&text);
        let drive = Drive { budget: 100, is_traced: false, wraps_for: None };
        let found = vm::play(&compiled, &load(&compiled)?, &program.chat, drive);
        let without_line =
            |outcome: Outcome| (outcome.messages, outcome.failure.map(|(code, _)| code));
        prop_assert_eq!(
            without_line(found),
            without_line(evaluate(&program, 1).outcome),
            "{}",
            text
        );
        Ok(())
    });
}

/// The others would pass, and prove nothing, if most programs did little or failed at once.
#[test]
fn generated_programs_print_call_loop_and_fail_in_many_ways() {
    const SAMPLE: u32 = 200;
    for (flavour, least_errors) in [(Flavour::Anything, 4), (Flavour::Portable, 0)] {
        let runs = RefCell::new(Vec::new());
        check(SAMPLE, generate::program(flavour), |program| {
            runs.borrow_mut().push(evaluate(&program, 1));
            Ok(())
        });
        let runs = runs.into_inner();
        if runs.len() < SAMPLE as usize {
            continue;
        }
        let percent = |holds: fn(&Run) -> bool| {
            100 * runs.iter().filter(|run| holds(run)).count() / runs.len()
        };
        let shares = [
            ("print", percent(|run| run.outcome.messages.len() >= 3), 40),
            ("call", percent(|run| run.calls >= 3), 40),
            ("loop", percent(|run| run.iterations >= 3), 35),
            ("recurse", percent(|run| run.recursive_calls > 0), 15),
            ("succeed", percent(|run| run.outcome.failure.is_none()), 50),
        ];
        let failures = runs.iter().filter_map(|run| run.outcome.failure);
        let errors = BTreeSet::from_iter(failures.map(|(code, _)| code.to_string()));
        assert!(shares.iter().all(|(_, share, least)| share >= least), "{shares:?}");
        assert!(errors.len() >= least_errors, "{errors:?}");
    }
}

fn agrees(program: &Program, (name, build): &Variant, budget: u32) -> TestCaseResult {
    let compiled = build(&printer::plain(program));
    let script = load(&compiled)?;
    let once = evaluate(program, 1).outcome;
    let wrapped = evaluate(program, PASSES).outcome;
    // A pass ends with a message, so without a failure the last message is the last event.
    let wraps_for = Some(wrapped.messages.len() + usize::from(wrapped.failure.is_some()));
    for (expected, drive) in [
        (&once, Drive { budget: 1, is_traced: false, wraps_for: None }),
        (&once, Drive { budget: 100_000, is_traced: false, wraps_for: None }),
        (&once, Drive { budget, is_traced: true, wraps_for: None }),
        (&wrapped, Drive { budget, is_traced: false, wraps_for }),
    ] {
        let found = vm::play(&compiled, &script, &program.chat, drive);
        prop_assert_eq!(&found.messages, &expected.messages, "{}, {:?}", name, drive);
        prop_assert_eq!(found.failure, expected.failure, "{}, {:?}", name, drive);
    }
    Ok(())
}

fn load(compiled: &Compiled) -> Result<Script, TestCaseError> {
    let refused = || TestCaseError::fail(format!("{:?}", compiled.diagnostics));
    compiled.program.as_ref().map(Script::new).ok_or_else(refused)
}
