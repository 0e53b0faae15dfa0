//! Times `msipl run` against Lua 5.4 on each workload and its twin: whole processes, side by side.
//!
//! `cargo bench --bench lua [-- NAME…]` needs `lua5.4` on the path, or its path in `LUA`.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

const ROUNDS: usize = 5;
/// The workloads that the project's target is stated for.
const HEADLINE: [&str; 4] = ["autopilot", "mandelbrot", "primes", "sieve"];
/// Ends the name of a workload that does what a classic one does, and shares its Lua file.
const STRUCTURED: &str = "_structured";

struct Row {
    name: String,
    lua: f64,
    large_budget: f64,
    default_budget: f64,
}

fn main() -> Result<(), Box<dyn Error>> {
    let filters: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    println!(
        "| Workload | Lua 5.4 | Budget 1,000,000 | Ratio to Lua | Budget 100 | Ratio to 1,000,000 |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    let mut rows = Vec::new();
    for script in workloads()? {
        let name = script.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        if filters.is_empty() || filters.iter().any(|filter| name.contains(filter)) {
            let row = measure(name, &script)?;
            let Row { name, lua, large_budget: large, default_budget: default } = &row;
            println!(
                "| {name} | {lua:.0} ms | {large:.0} ms | {:.2} | {default:.0} ms | {:.2} |",
                large / lua,
                default / large
            );
            rows.push(row);
        }
    }
    print_mean(
        "the headline four",
        rows.iter().filter(|row| HEADLINE.contains(&&*row.name)).collect(),
    );
    print_mean("all", rows.iter().collect());
    print_structured_ratios(&rows);
    Ok(())
}

fn workloads() -> std::io::Result<Vec<PathBuf>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../benches/workloads");
    let mut paths =
        folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "msipl"));
    paths.sort();
    Ok(paths)
}

/// The three take turns, so that a slow spell of the machine falls on all of them.
fn measure(name: String, script: &Path) -> Result<Row, Box<dyn Error>> {
    let mut lua = Command::new(std::env::var_os("LUA").unwrap_or("lua5.4".into()));
    let original = name.strip_suffix(STRUCTURED).unwrap_or(&name);
    lua.arg(script.with_file_name(original).with_extension("lua"));
    let msipl = |budget| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_msipl"));
        command.arg("run").arg(script).args(["--engine", "interpreter", "--budget", budget]);
        command
    };
    let mut commands = [lua, msipl("1000000"), msipl("100")];
    let mut best = [f64::INFINITY; 3];
    let mut answer = None;
    for _ in 0..ROUNDS {
        for (command, best) in commands.iter_mut().zip(&mut best) {
            let start = Instant::now();
            let output = command
                .stdin(Stdio::null())
                .output()
                .map_err(|error| format!("{command:?}: {error}"))?;
            *best = best.min(start.elapsed().as_secs_f64() * 1000.0);
            if !output.status.success()
                || *answer.get_or_insert_with(|| output.stdout.clone()) != output.stdout
            {
                return Err(format!("{command:?} failed or gave another answer than Lua").into());
            }
        }
    }
    let [lua, large_budget, default_budget] = best;
    Ok(Row { name, lua, large_budget, default_budget })
}

fn print_mean(of: &str, rows: Vec<&Row>) {
    let mean = |ratio: fn(&Row) -> f64| {
        rows.iter().map(|row| ratio(row)).product::<f64>().powf(1.0 / rows.len() as f64)
    };
    if !rows.is_empty() {
        let (to_lua, to_large) = (
            mean(|row| row.large_budget / row.lua),
            mean(|row| row.default_budget / row.large_budget),
        );
        println!("| **Geometric mean of {of}** | | | **{to_lua:.2}** | | **{to_large:.2}** |");
    }
}

fn print_structured_ratios(rows: &[Row]) {
    println!("\n| Structured workload | Ratio to classic, budget 1,000,000 | Budget 100 |");
    println!("|---|--:|--:|");
    for row in rows {
        let original = row.name.strip_suffix(STRUCTURED);
        if let Some(classic) = rows.iter().find(|other| Some(&*other.name) == original) {
            let large = row.large_budget / classic.large_budget;
            let default = row.default_budget / classic.default_budget;
            println!("| {} | {large:.2} | {default:.2} |", row.name);
        }
    }
}
