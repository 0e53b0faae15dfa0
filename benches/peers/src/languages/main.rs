//! Times the headline workloads in msipl, Luau, Rhai and plain Rust, all inside this process. A time
//! includes making the engine and compiling the script.

mod engines;
mod native;
mod workloads;

use std::time::Instant;

use msipl_peers::{Result, chosen};
use msipl_vm::Engine;
use workloads::{WORKLOADS, Workload};

const ROUNDS: usize = 5;

struct Contender {
    title: &'static str,
    rounds: usize,
    run: fn(&Workload) -> Result<String>,
}

/// The others' answers and times are set against the first's.
const CONTENDERS: [Contender; 6] = [
    Contender { title: "Rust", rounds: ROUNDS, run: |it| Ok((it.rust)().to_string()) },
    Contender { title: "`auto`", rounds: ROUNDS, run: |it| engines::msipl(it.msipl, Engine::Auto) },
    Contender {
        title: "`interpreter`",
        rounds: ROUNDS,
        run: |it| engines::msipl(it.msipl, Engine::Interpreter),
    },
    Contender { title: "Luau", rounds: ROUNDS, run: |it| engines::metered_luau(it.lua) },
    Contender { title: "Luau, unmetered", rounds: ROUNDS, run: |it| engines::luau(it.lua) },
    // A run takes so long that one is steady enough.
    Contender { title: "Rhai", rounds: 1, run: |it| engines::metered_rhai(it.rhai) },
];

fn main() -> Result<()> {
    let workloads = chosen(&WORKLOADS, |workload| workload.name)?;
    println!("| Workload | {} |", CONTENDERS.map(|contender| contender.title).join(" | "));
    println!("|---|{}", "--:|".repeat(CONTENDERS.len()));
    let mut products = [1.0; CONTENDERS.len()];
    for workload in &workloads {
        let best = best_milliseconds(workload)?;
        println!(
            "| {} | {} |",
            workload.name,
            best.map(|time| format!("{time:.0} ms")).join(" | ")
        );
        products.iter_mut().zip(best).for_each(|(product, time)| *product *= time / best[0]);
    }
    let means = products.map(|it| format!("**{:.2}**", it.powf(1.0 / workloads.len() as f64)));
    println!("| **Geometric mean of the ratios to Rust** | {} |\n", means.join(" | "));
    Ok(())
}

/// The contenders take turns, so that a slow spell of the machine falls on all of them.
fn best_milliseconds(workload: &Workload) -> Result<[f64; CONTENDERS.len()]> {
    let mut best = [f64::INFINITY; CONTENDERS.len()];
    let mut first_answer = None;
    for round in 0..ROUNDS {
        for (contender, best) in CONTENDERS.iter().zip(&mut best) {
            if round >= contender.rounds {
                continue;
            }
            let place = format!("{} in {}", workload.name, contender.title);
            let start = Instant::now();
            let answer = (contender.run)(workload).map_err(|error| format!("{place}: {error}"))?;
            *best = best.min(start.elapsed().as_secs_f64() * 1e3);
            let expected = first_answer.get_or_insert_with(|| answer.clone());
            if answer != *expected {
                return Err(format!("{place} gave {answer:?}, not {expected:?}").into());
            }
        }
    }
    Ok(best)
}
