//! The VM agrees with the evaluator on messages, errors and frames, however it is driven.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestCaseResult;

use crate::engines::Engines;
use crate::evaluator::evaluate;
use crate::generate;
use crate::runner::check;
use crate::scenario::{Event, Processor, Scenario};
use crate::vm::{self, Pace};

/// About how many instructions a processor that wraps gets to run.
const WORK: u32 = 600;
const LARGEST_BUDGET: u32 = 1_000_000_000;

#[rustfmt::skip]
const CHAT: &[&str] = &[
    "12", "", "go 3.75 -4", "1.2.3", "7.", ".5e3", "007 ", "тяга 🚀 80%", "no digits", "٣",
    "9223372036854775807 ", "9223372036854775808 ",
];

#[test]
fn a_lone_processor_agrees_with_the_evaluator() {
    check(600, (scenario(1..=1), interpreted()), |(scenario, paces)| agrees(&scenario, &paces));
}

#[test]
fn processors_that_share_a_cell_agree_with_the_evaluator() {
    check(150, (scenario(2..=2), interpreted()), |(scenario, paces)| agrees(&scenario, &paces));
}

/// There are few, since Cranelift is slow in a build for tests.
#[test]
fn machine_code_agrees_with_the_evaluator() {
    check(80, (scenario(1..=2), compiled()), |(scenario, paces)| agrees(&scenario, &paces));
}

#[test]
#[ignore = "takes minutes with --release"]
fn very_many_programs_agree_under_both_engines() {
    check(60_000, (scenario(1..=1), interpreted(), compiled()), |(scenario, some, others)| {
        agrees(&scenario, &[some, others].concat())
    });
}

/// Those above would pass, and prove nothing, if most programs failed on their first lines.
#[test]
fn generated_programs_run_for_a_while_and_end_in_many_ways() {
    const SAMPLE: u32 = 400;
    let lengths = RefCell::new(Vec::new());
    let endings = RefCell::new(BTreeMap::new());
    check(SAMPLE, scenario(1..=1), |scenario| {
        let (outcome, instructions) = evaluate(&scenario);
        let ending = match outcome.events.last() {
            Some(Event::Failure { code, .. }) => code.to_string(),
            _ => format!("{:?}", outcome.statuses[0]),
        };
        *endings.borrow_mut().entry(ending).or_insert(0) += 1;
        lengths.borrow_mut().push(instructions);
        Ok(())
    });
    let mut lengths = lengths.into_inner();
    let endings = endings.into_inner();
    lengths.sort_unstable();
    let median = lengths[lengths.len() / 2];
    println!("the median run is {median} instructions; endings: {endings:?}");
    let is_too_small_to_judge = lengths.len() < SAMPLE as usize;
    assert!(is_too_small_to_judge || median >= 100 && endings.len() >= 8);
}

fn interpreted() -> impl Strategy<Value = [Pace; 4]> {
    (1..20_u64).prop_map(|batch| {
        let always = Engines::INTERPRETER;
        [
            Pace::Steps(always),
            Pace::Batches(batch, always),
            Pace::Batches(u64::MAX, always),
            Pace::TracedSteps,
        ]
    })
}

fn compiled() -> impl Strategy<Value = [Pace; 4]> {
    (1..20_u64, any::<u64>().prop_map(Engines)).prop_map(|(batch, changing)| {
        let always = Engines::JIT;
        [
            Pace::Steps(always),
            Pace::Steps(changing),
            Pace::Batches(batch, changing),
            Pace::Batches(u64::MAX, always),
        ]
    })
}

fn agrees(scenario: &Scenario, paces: &[Pace]) -> TestCaseResult {
    let (expected, _) = evaluate(scenario);
    let loaded = vm::load(scenario);
    for &pace in paces {
        let found = loaded.play(pace);
        // The first difference is easier to read than two whole lists.
        for index in 0..found.events.len().max(expected.events.len()) {
            prop_assert_eq!(found.events.get(index), expected.events.get(index), "{:?}", pace);
        }
        prop_assert_eq!(&found.statuses, &expected.statuses, "{:?}", pace);
        prop_assert_eq!(found.frames, expected.frames, "{:?}", pace);
        let mut later = expected.sights.iter();
        for mut sight in found.sights {
            let same = later.find(|it| (it.frame, it.processor) == (sight.frame, sight.processor));
            // The VM also has the labels, and the variables whose `var` has not run.
            sight
                .variables
                .retain(|name, _| same.is_some_and(|it| it.variables.contains_key(name)));
            prop_assert_eq!(Some(&sight), same, "{:?}", pace);
        }
    }
    Ok(())
}

fn scenario(processors: RangeInclusive<usize>) -> impl Strategy<Value = Scenario> {
    (vec(processor(), processors), 2..10_u32).prop_map(|(processors, spare_frames)| {
        let wrapping = processors.iter().filter(|processor| !processor.one_pass);
        let budget = wrapping.map(|processor| processor.budget).max().unwrap_or(1);
        Scenario { processors, frames: (WORK / budget + spare_frames).into() }
    })
}

fn processor() -> impl Strategy<Value = Processor> {
    let budget = prop_oneof![2 => 1..=4_u32, 3 => 5..=40_u32, 2 => 41..=300_u32];
    let budget_and_one_pass = prop_oneof![
        9 => (budget, prop::bool::weighted(0.25)),
        1 => Just((LARGEST_BUDGET, true)),
    ];
    let chat = vec(select(CHAT).prop_map(String::from), 0..8);
    (generate::program(), budget_and_one_pass, chat).prop_map(
        |(program, (budget, one_pass), chat)| Processor { program, budget, one_pass, chat },
    )
}
