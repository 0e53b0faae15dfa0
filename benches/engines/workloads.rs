//! `auto` against LuaJIT and `interpreter` against Lua 5.4, and what budget and notation cost each.

use crate::Result;
use crate::race::race;
use crate::scripts::Script;

const ROUNDS: usize = 5;
const HEADLINE: [&str; 6] = ["autopilot", "calls", "mandelbrot", "primes", "sieve", "sort"];
const LARGE_BUDGET: u32 = 1_000_000;
const DEFAULT_BUDGET: u32 = 100;

/// Whether the project's targets are stated for this workload.
pub(crate) fn is_headline(name: &str) -> bool {
    HEADLINE.contains(&name)
}

/// The best milliseconds of an engine and of the Lua that it is set against.
struct Times {
    peer: f64,
    large_budget: f64,
    default_budget: f64,
}

impl Times {
    fn ratio_to_peer(&self) -> f64 {
        self.large_budget / self.peer
    }

    fn cost_of_default_budget(&self) -> f64 {
        self.default_budget / self.large_budget
    }
}

struct Row<'a> {
    script: &'a Script,
    /// The times of `auto`, then those of `interpreter`.
    engines: [Times; 2],
}

pub(crate) fn report(scripts: &[Script]) -> Result<()> {
    println!(
        "| Workload | LuaJIT | `auto` | Ratio | Budget 100 | Lua 5.4 | `interpreter` | Ratio | Budget 100 |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    let mut rows = Vec::new();
    for script in scripts {
        let row = measure(script)?;
        let cells = row.engines.each_ref().map(|times| {
            let ratio = times.ratio_to_peer();
            let cost = times.cost_of_default_budget();
            format!("{:.0} ms | {:.0} ms | {ratio:.2} | {cost:.2}×", times.peer, times.large_budget)
        });
        println!("| {} | {} |", script.name, cells.join(" | "));
        rows.push(row);
    }
    let headline: Vec<_> = rows.iter().filter(|row| is_headline(&row.script.name)).collect();
    if headline.len() == HEADLINE.len() {
        print_means("the headline six", &headline);
    }
    print_means(&format!("all {}", rows.len()), &Vec::from_iter(&rows));
    println!();
    print_structured_ratios(&rows);
    Ok(())
}

fn measure(script: &Script) -> Result<Row<'_>> {
    let commands = [
        script.luajit(),
        script.msipl("auto", LARGE_BUDGET),
        script.msipl("auto", DEFAULT_BUDGET),
        script.lua(),
        script.msipl("interpreter", LARGE_BUDGET),
        script.msipl("interpreter", DEFAULT_BUDGET),
    ];
    let best = race(commands, script.generate_input()?.as_deref(), ROUNDS)?.map(|times| times[0]);
    let engines = [0, 3].map(|first| Times {
        peer: best[first],
        large_budget: best[first + 1],
        default_budget: best[first + 2],
    });
    Ok(Row { script, engines })
}

fn print_means(of: &str, rows: &[&Row]) {
    let cells = [0, 1].map(|engine| {
        let mean = |ratio: fn(&Times) -> f64| {
            let product: f64 = rows.iter().map(|row| ratio(&row.engines[engine])).product();
            product.powf(1.0 / rows.len() as f64)
        };
        let ratio = mean(Times::ratio_to_peer);
        let cost = mean(Times::cost_of_default_budget);
        format!("| | **{ratio:.2}** | **{cost:.2}×**")
    });
    println!("| **Geometric mean of {of}** | {} |", cells.join(" | "));
}

fn print_structured_ratios(rows: &[Row]) {
    let line = |row: &Row| {
        let original = row.script.original()?;
        let classic = rows.iter().find(|other| other.script.name == original)?;
        let [auto, interpreter] = [0, 1]
            .map(|engine| row.engines[engine].large_budget / classic.engines[engine].large_budget);
        Some(format!("| {original} | {auto:.2} | {interpreter:.2} |\n"))
    };
    let lines: String = rows.iter().filter_map(line).collect();
    if !lines.is_empty() {
        println!("| Structured against classic | `auto` | `interpreter` |\n|---|--:|--:|\n{lines}");
    }
}
