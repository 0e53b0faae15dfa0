//! Compares a `switch` of many cases with one of few.

use std::path::Path;

use crate::Result;
use crate::race::race;
use crate::scripts::Script;

const FEW: usize = 4;
const MANY: usize = 256;
const ROUNDS: usize = 5;
/// How many times a script runs its `switch`. It is a multiple of both numbers of cases.
const CHOICES: usize = 100_000 * MANY;

/// Each kind of case, with `N` for its number, and what the `switch` chooses by.
const KINDS: [(&str, &str, &str); 3] = [
    ("Alike, in turn", "sum += N;", "i"),
    ("Two statements, at random", "sum += N; last = N;", "seed >> 16"),
    ("Two statements, in turn", "sum += N; last = N;", "i"),
];

/// Writes a script with this many cases. What it prints does not depend on their number.
fn script(cases: usize, statements: &str, subject: &str) -> Result<Script> {
    let case = |value: usize| {
        format!(
            "case {value}: {} break;\n",
            statements.replace('N', &(value % FEW + 1).to_string())
        )
    };
    let body: String = (0..cases).map(case).collect();
    let text = format!(
        "int sum = 0, last = 0, seed = 1;
        for (int i = 0; i < {CHOICES}; i++) {{
            seed = (seed * 1103515245 + 12345) & 2147483647;
            switch (({subject}) % {cases}) {{ {body} }}
        }}
        print(sum + last + seed);
        stop;"
    );
    let name = format!("switch_{cases}");
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(&name).with_extension("msipl");
    std::fs::write(&path, text)?;
    Ok(Script { name, path })
}

pub(crate) fn report() -> Result<()> {
    println!("| Cases | Engine | {FEW} cases | {MANY} cases | Ratio |\n|---|---|--:|--:|--:|");
    for (kind, statements, subject) in KINDS {
        let scripts = [script(FEW, statements, subject)?, script(MANY, statements, subject)?];
        for engine in ["auto", "interpreter"] {
            let commands = scripts.each_ref().map(|script| script.msipl(engine, 1_000_000));
            let [few, many] = race(commands, None, ROUNDS)?.map(|times| times[0]);
            println!("| {kind} | `{engine}` | {few:.0} ms | {many:.0} ms | {:.2} |", many / few);
        }
    }
    Ok(())
}
