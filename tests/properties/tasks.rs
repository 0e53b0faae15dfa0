//! Whatever the other tasks do with the budget, each keeps getting some.

use msipl_ir::{Options, compile};
use msipl_vm::{Machine, Script, Setup};
use proptest::prelude::*;

use crate::runner::check;

/// What a task does between two signs of life.
pub(crate) const HABITS: [&str; 8] = [
    "",
    "yield;",
    "wait(2);",
    "for (int i = 0; i < 3; i++) shared++;",
    "await spawn brief();",
    "{ task t = spawn hog(); yield; cancel t; }",
    "{ int zeroed[200]; zeroed[shared & 1] = 1; }",
    "{ task t = spawn brief(); while (!t.done) {} }",
];
/// No habit takes more turns than this to come round, even at one instruction a turn.
const TURNS: usize = 30;

pub(crate) fn script(habits: &[&str]) -> String {
    let forever = |index: usize| format!("while (true) {{ print({index}); {} }}", habits[index]);
    let mut text = "int shared;\nvoid brief() {}\nvoid hog() { while (true) {} }\n".to_owned();
    for index in 1..habits.len() {
        text += &format!("void work{index}() {{ {} }}\nspawn work{index}();\n", forever(index));
    }
    text + &forever(0)
}

#[test]
fn no_task_starves() {
    let habits = prop::collection::vec(prop::sample::select(&HABITS[..]), 2..7);
    let budget = prop_oneof![1..6u32, 6..60u32];
    check(100, (habits, budget, any::<bool>()), |(habits, budget, optimizes)| {
        let compiled = compile("tasks", &script(&habits), &Options::lone().optimize(optimizes));
        let script = Script::new(&compiled.program.unwrap());
        let mut machine = Machine::new();
        let processor = machine.add_processor(&script, &Setup::new().budget(budget)).unwrap();
        // Each task may have one more of its own, and each of them may take a whole frame.
        let frames = (TURNS * 2 * habits.len()) as u64;
        for _ in 0..3 {
            let mut seen: Vec<String> = Vec::new();
            machine.run(frames, &mut seen);
            prop_assert!(machine.failure(processor).is_none());
            for index in 0..habits.len() {
                prop_assert!(seen.contains(&index.to_string()), "task {index} starves");
            }
        }
        Ok(())
    });
}
