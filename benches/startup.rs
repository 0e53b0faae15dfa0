//! Times `msipl` on generated scripts of growing size, and takes its peak memory from GNU `time`.
//!
//! `cargo bench --bench startup`

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

const LINES: [usize; 3] = [50_000, 100_000, 200_000];
const COMMANDS: [&[&str]; 3] = [&["run"], &["lint", "--message-format=short"], &["fmt", "--check"]];
const ROUNDS: usize = 3;

/// A quarter of the lines declare variables and a quarter labels.
fn classic(lines: usize) -> String {
    let mut text = String::new();
    let groups = lines / 4;
    for n in 0..groups {
        let half = n / 2;
        let third = n / 3;
        let target = (n + 2).min(groups - 1);
        let _ = writeln!(text, "var int value{n} {n}\nlabel place{n}");
        let _ = writeln!(text, "set value{n} (value{half}*3+{n})%1000+Max(value{n}, 7)");
        let _ = writeln!(text, "jump place{target} value{n}>5000000 && value{third}<0");
    }
    text
}

/// Functions of ten lines, each with a loop and a call of an earlier one.
fn structured(lines: usize) -> String {
    let mut text = String::from("int total = 0;\nint step0(int n) { return n; }\n");
    for n in 1..lines / 10 {
        let half = n / 2;
        let _ = writeln!(text, "int step{n}(int n) {{\n    int sum = step{half}(n);");
        let _ = writeln!(text, "    for (int i = 0; i < n; i++) {{\n        sum += i * {n};");
        let _ = writeln!(text, "        if (sum > 1000) sum %= 7;\n    }}\n    return sum;\n}}");
        let _ = writeln!(text, "total += step{n}(2);\n");
    }
    text + "print(total);\n"
}

type Generator = fn(usize) -> String;
const NOTATIONS: [(&str, Generator); 2] = [("classic", classic), ("structured", structured)];

fn main() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("long.msipl");
    let memory = folder.path().join("memory");
    println!("| Command | Notation | Lines | Time | Peak memory |\n|---|---|--:|--:|--:|");
    for command in COMMANDS {
        for ((notation, script), lines) in
            NOTATIONS.iter().flat_map(|notation| LINES.map(|lines| (notation, lines)))
        {
            std::fs::write(&file, script(lines))?;
            let times = (0..ROUNDS)
                .map(|_| seconds(command, &file, &memory))
                .collect::<Result<Vec<_>, _>>()?;
            let best = times.into_iter().fold(f64::INFINITY, f64::min);
            let kibibytes: f64 =
                std::fs::read_to_string(&memory)?.lines().last().unwrap_or_default().parse()?;
            println!(
                "| `{}` | {notation} | {lines} | {best:.2} s | {:.0} MB |",
                command.join(" "),
                kibibytes * 1024.0 / 1e6
            );
        }
    }
    Ok(())
}

fn seconds(arguments: &[&str], file: &Path, memory: &Path) -> Result<f64, Box<dyn Error>> {
    let mut command = Command::new("time");
    command
        .args(["-f", "%M", "-o"])
        .arg(memory)
        .arg(env!("CARGO_BIN_EXE_msipl"))
        .args(arguments)
        .arg(file);
    let start = Instant::now();
    let status =
        command.stdout(Stdio::null()).status().map_err(|error| format!("GNU time: {error}"))?;
    // Lints and formatting end with 1 when they have something to say.
    let is_fine = status.success() || (status.code() == Some(1) && arguments[0] != "run");
    if is_fine {
        Ok(start.elapsed().as_secs_f64())
    } else {
        Err(format!("{command:?}: {status}").into())
    }
}
