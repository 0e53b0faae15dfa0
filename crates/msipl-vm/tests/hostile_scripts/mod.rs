//! The scripts that a hostile player would write, and a game that takes strangers' scripts. The benchmark `hostile`
//! times the same ones.

use msipl_ir::{Code, Options, compile};
use msipl_vm::{Error, Limits, Machine, NewPart, ProcessorId, Script, Setup};

const SOURCE_BYTES: usize = 1 << 16;

/// How a hostile script's run ends.
#[derive(Debug, PartialEq)]
pub(crate) enum Ending {
    RunsOn,
    Fails(Code),
    DoesNotCompile(Code),
    IsRefused,
}

pub(crate) fn load(text: &str) -> Result<Script, Ending> {
    let compiled =
        compile("ship.msipl", text, &Options::hosted(["bank"]).source_bytes(SOURCE_BYTES));
    let first_error = || Ending::DoesNotCompile(compiled.diagnostics.to_vec()[0].code());
    compiled.program.as_ref().map(Script::new).ok_or_else(first_error)
}

/// Adds a processor for the script on a ship of its own, with a cell, at the budget of 100.
pub(crate) fn admit(machine: &mut Machine, script: &Script) -> Result<ProcessorId, Error> {
    let ship = machine.add_ship("ship", "pilot");
    let part = machine.add_part(&NewPart::on(ship))?;
    let bank = machine.add_part(&NewPart::on(ship).memory(4096))?;
    machine.add_processor(
        script,
        &Setup::new().in_part(part).connect("bank", bank).limits(Limits::for_strangers()),
    )
}

fn many(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

/// A script in which nearly every instruction that runs has as many of `operation` as the limit allows.
fn heaviest_loop(operation: &str, weight: usize) -> String {
    let line = format!("set z {}0\n", format!("{operation}+").repeat(299 / (weight + 1)));
    format!(
        "var float x 0\nvar float y 0\nvar float z 0\nset x 1.7e308\nset y 3e-308\nlabel top\n{}jump top true",
        line.repeat(20)
    )
}

/// A script's name, its text and its expected ending.
type HostileScript = (&'static str, String, Ending);

pub(crate) fn all() -> impl Iterator<Item = HostileScript> {
    [at_run_time(), at_compile_time(), against_the_jit()].into_iter().flatten()
}

fn at_run_time() -> Vec<HostileScript> {
    use Ending::*;
    let flood = format!(
        "console push(\"{}\")\nlabel top\n{}jump top true",
        "🚀".repeat(1024),
        "console write()\n".repeat(99)
    );
    let names = many(299, |n| format!("\"shi{n}\", ")) + "\"ship\"";
    let locals = many(1500, |n| format!("int v{n}=n;"));
    let uses = many(1500, |n| format!("bank[0]=v{n};"));
    vec![
        ("Chat flood", flood.clone(), RunsOn),
        ("Chat flood, long filter", format!("console filter_out({names})\n{flood}"), RunsOn),
        ("Printing floats", format!("float x; x = 9.999999999999995e-308 * bank.health; while (true) {{ {} }}", format!("print({}x);", "x,".repeat(29)).repeat(20)), RunsOn),
        ("Filling a stream", "while (true) console.push(\"0123456789\");".into(), Fails(Code::StreamFull)),
        ("Spawning", "void hog() { while (true) yield; } while (true) spawn hog();".into(), Fails(Code::TooManyTasks)),
        ("Switching wide tasks", format!("void wide(int n) {{ {locals} yield; {uses} }} void nap() {{ while (true) yield; }} spawn wide(1); for (int i = 0; i < 30; i++) spawn nap(); while (true) cancel spawn nap();"), RunsOn),
        ("Hoarding results", "int one() { return 1; } task<int> all[60000]; int i; all[i * 7919 % 60000] = spawn one(); await all[i * 7919 % 60000]; i++;".into(), RunsOn),
        ("Recursion", "int down(int n) { return down(n + 1) + 1; } print(down(0));".into(), Fails(Code::StackOverflow)),
        ("Recursion with arrays", "int down(int n) { int a[9000]; a[n] = n; return down(n + 1) + a[1]; } print(down(0));".into(), Fails(Code::OutOfMemory)),
        ("Wide calls", format!("void wide(int n) {{ if (n > 1) {{ {locals} wide(n - 1); {uses} }} else bank[1] = n; }} int k; k = 1 - k; wide(k);"), RunsOn),
        ("A huge array", "int a[16000000]; a[0]++;".into(), IsRefused),
        ("Restarting with arrays", "this.restart(); int a[65000]; a[0]++;".into(), RunsOn),
        ("Searching a cell", format!("int n; n = {}0; bank[n & 4095] = 1;", "bank.first_free + bank.free_count + ".repeat(70)), RunsOn),
        ("`IEEERemainder`", heaviest_loop("IEEERemainder(x,y)", 10), RunsOn),
        ("`%` of floats", heaviest_loop("x%y", 10), RunsOn),
        ("`Tan` of a huge angle", heaviest_loop("Tan(x)", 10), RunsOn),
        ("Dividing down to subnormals", heaviest_loop("y/3.0", 1), RunsOn),
        ("`Pow`", heaviest_loop("Pow(x,y)", 10), RunsOn),
        ("One long instruction", format!("float x; x = {}1;", "Tan(x)+".repeat(28)), IsRefused),
    ]
}

fn at_compile_time() -> Vec<HostileScript> {
    use Ending::*;
    let doubling =
        many(1000, |n| format!("int f{}(int n) {{ return f{n}(n) + f{n}(n + 1); }}\n", n + 1));
    let web = many(1400, |n| format!("label l{n}\nset n n+1\njump l{} n%7<3\n", n * 733 % 1400));
    let declared = many(1800, |n| format!("int similar_{n};"));
    let loops = many(95, |n| format!("for (int i{n} = 0; i{n} < 2; i{n}++) "));
    vec![
        (
            "Calls that double",
            format!(
                "int f0(int n) {{ return n & 1; }}\n{doubling}bank[0] = f150(int(bank.size)); if (bank.size < 0) print(f1000(1));"
            ),
            RunsOn,
        ),
        ("A web of jumps", format!("var int n 0\n{web}"), RunsOn),
        ("Nested loops", format!("int n;{}", format!("{loops}n ^= 1;\n").repeat(18)), RunsOn),
        (
            "A long switch",
            format!(
                "int n; n++; switch (n % 2000) {{ {} }}",
                many(2000, |n| format!("case {n}: n += {}; break;", n % 9))
            ),
            RunsOn,
        ),
        (
            "Merges of many variables",
            format!(
                "void f(int x) {{ int {}z; {}{}{} }} f(bank.size);",
                many(4000, |n| format!("v{n},")),
                "while (x) {".repeat(97),
                many(4000, |n| format!("v{n}++;")),
                "}".repeat(97)
            ),
            RunsOn,
        ),
        (
            "Inlining a long filter",
            format!(
                "void f() {{ console.filter_in(\"{}\"); }} {}",
                "a".repeat(30_000),
                "f();".repeat(8000)
            ),
            RunsOn,
        ),
        (
            "A long name",
            format!("void {0}() {{}} {0}();", "a".repeat(101)),
            DoesNotCompile(Code::Limit),
        ),
        (
            "Misspelt names",
            declared + &many(1800, |n| format!("similer_{n}++;")),
            DoesNotCompile(Code::UndefinedName),
        ),
        ("Unclosed brackets", "x = (((((((1;\n".repeat(4000), DoesNotCompile(Code::Syntax)),
        ("Too much text", "yield;\n".repeat(10_000), DoesNotCompile(Code::Limit)),
        ("Importing a file", "import \"../secret.msipl\";".into(), DoesNotCompile(Code::BadImport)),
        (
            "Asking for a part",
            "#! connect theirs memory\ntheirs[0] = 1;".into(),
            DoesNotCompile(Code::MissingConnection),
        ),
    ]
}

/// These scripts are hot all over, in a shape that costs a register allocator or a planner most.
fn against_the_jit() -> Vec<HostileScript> {
    let variables = many(40, |n| format!("var int v{n} {n}\n"));
    let tangle = many(1200, |n| {
        format!(
            "label l{n}\nset v{} v{}+1\njump l{} v{}%3<1\n",
            n % 40,
            n * 7 % 40,
            n * 733 % 1200,
            n % 40
        )
    });
    let choices = format!("n = {}n + 1;\n", many(40, |n| format!("n%{}<0 ? {n} : ", n + 2)));
    let checks = format!("n = ({}1) & 7;\n", "a[a[n]]*n + ".repeat(50));
    let ring = many(700, |n| {
        format!(
            "int f{n}(int n) {{ return n < 1 ? 0 : f{}(n - 1) + f{}(n - 9); }}\n",
            (n + 1) % 700,
            n * 37 % 700
        )
    });
    [
        ("JIT: tangled jumps over many variables", variables + &tangle),
        ("JIT: chains of choices", format!("int n;{}", choices.repeat(100))),
        (
            "JIT: a check at every operator",
            format!("int n; int a[8]; a[7] = 1;{}", checks.repeat(100)),
        ),
        ("JIT: a ring of functions", ring + "bank[0] = f0(150);"),
    ]
    .map(|(name, text)| (name, text, Ending::RunsOn))
    .into()
}
