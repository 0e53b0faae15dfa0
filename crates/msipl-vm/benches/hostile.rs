//! Times hostile scripts: what each takes to compile, and the slowest frame that it can cause.
//!
//! `cargo bench -p msipl-vm --features jit --bench hostile`
#![allow(clippy::disallowed_methods, clippy::disallowed_macros, reason = "it times, and prints")]

#[path = "../tests/hostile_scripts/mod.rs"]
mod hostile_scripts;

use std::hint::black_box;
use std::time::Instant;

use msipl_vm::debugging::wait_for_the_compiler;
use msipl_vm::{ChatMessage, Engine, Host, Machine, Script};

use self::hostile_scripts::{admit, load};

/// Enough frames for `auto` to start compiling, and for the results of ended tasks to pile up.
const FRAMES: usize = 10_000;
const ROUNDS: usize = 3;

struct Chat;

impl Host for Chat {
    fn message(&mut self, message: &ChatMessage) {
        black_box(message.text);
    }
}

fn milliseconds<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let started = Instant::now();
    let result = work();
    (started.elapsed().as_secs_f64() * 1e3, result)
}

/// Each frame counts with its best time of several runs, which leaves out the system's interruptions.
fn slowest_frame(script: &Script, engine: Engine) -> Option<f64> {
    let listener = load("console.filter_in(\"*\"); wait(1000000);").ok()?;
    let mut best = [f64::INFINITY; FRAMES];
    for _ in 0..ROUNDS {
        let mut machine = Machine::new();
        machine.set_engine(engine).ok()?;
        admit(&mut machine, &listener).and(admit(&mut machine, script)).ok()?;
        best.iter_mut()
            .for_each(|best| *best = best.min(milliseconds(|| machine.step(&mut Chat)).0));
    }
    best.into_iter().reduce(f64::max)
}

/// The longest that the script keeps the compiler's thread from other scripts, which take turns on it.
fn longest_compilation(script: &Script) -> Option<f64> {
    let mut machine = Machine::new();
    admit(&mut machine, script).ok()?;
    let wait = |_| {
        machine.step(&mut Chat);
        milliseconds(wait_for_the_compiler).0
    };
    (0..FRAMES).map(wait).reduce(f64::max)
}

/// Every ship floods the chat, and every ship listens.
fn crowd_frame(ships: usize) -> Option<f64> {
    let flood = format!(
        "console filter_in(\"*\")\nlabel top\n{}jump top true",
        "console write()\n".repeat(99)
    );
    let script = load(&flood).ok()?;
    let mut machine = Machine::new();
    (0..ships).try_for_each(|_| admit(&mut machine, &script).map(drop)).ok()?;
    (0..100).map(|_| milliseconds(|| machine.step(&mut Chat)).0).skip(50).reduce(f64::min)
}

fn main() {
    println!(
        "| Script | Compile and load | Slowest frame: `interpreter` | `auto` | Longest turn of the JIT |"
    );
    println!("|---|--:|--:|--:|--:|");
    for (name, text, _) in hostile_scripts::all() {
        let (loading, script) = milliseconds(|| load(&text).ok());
        let interpreted = script.as_ref().and_then(|it| slowest_frame(it, Engine::Interpreter));
        let auto = script.as_ref().and_then(|it| slowest_frame(it, Engine::Auto));
        let turn = load(&text).ok().as_ref().and_then(longest_compilation);
        match interpreted.zip(auto).zip(turn) {
            Some(((interpreted, auto), turn)) => {
                println!("| {name} | {loading:.1} | {interpreted:.3} | {auto:.3} | {turn:.0} |")
            }
            None => println!("| {name} | {loading:.1} | refused | | |"),
        }
    }
    println!("\n| Ships that flood and listen | A frame |\n|--:|--:|");
    for ships in [10, 50, 200] {
        println!("| {ships} | {:.2} |", crowd_frame(ships).unwrap_or(f64::NAN));
    }
}
