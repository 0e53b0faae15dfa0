//! What each pass saves, and that optimised code does the same.

use std::fs;

use msipl_code::{Action, Body, Expr, Form, FunctionId, Instruction};
use msipl_ir::{Code, Compiled, Options, Program, compile};
use msipl_vm::{ChatMessage, Host, Machine, Script, Setup};

use crate::support::{files_under, in_workspace, with_script};

/// More than any script here needs to end, if it ends.
const FRAMES: u64 = 2_000;

#[derive(Debug, Default, PartialEq)]
struct Behaviour {
    messages: Vec<String>,
    /// With its line.
    error: Option<(Code, usize)>,
    classic_lines_run: u64,
}

impl Host for Behaviour {
    fn message(&mut self, message: &ChatMessage) {
        self.messages.push(message.text.into());
    }
}

/// What the VM takes on trust.
fn assert_is_whole(body: &Body) {
    let functions = body.functions.iter().enumerate();
    let routines = functions.map(|(index, it)| (Some(FunctionId::new(index)), it.code.clone()));
    for (owner, code) in routines.chain([(None, body.main())]) {
        assert!(owner.is_none() || !body.instructions[code.end - 1].action.goes_on());
        for Instruction { action, .. } in &body.instructions[code.clone()] {
            if let Action::Jump { target, .. } = action {
                assert!(code.contains(target) || (owner.is_none() && *target == code.end));
            }
            let reads = action.expressions().flat_map(Expr::nodes).filter_map(Expr::variable);
            for id in reads.chain(action.stored_variable()) {
                assert!([None, owner].contains(&body.variable(id).owner));
            }
        }
    }
    assert!(body.labels.iter().all(|label| label.target <= body.instructions.len()));
}

/// Also gives the instructions that it took.
fn run(program: &Program, compiled: &Compiled, setup: Setup) -> (Behaviour, u64) {
    assert_is_whole(program.body());
    let mut machine = Machine::new();
    let mut behaviour = Behaviour::default();
    let setup = setup.budget(1_000).profile(true);
    let processor = machine.add_processor(&Script::new(program), &setup).unwrap();
    machine.run(FRAMES, &mut behaviour);
    behaviour.error = machine.failure(processor).map(|failure| {
        (failure.diagnostic.code(), compiled.sources.position(failure.diagnostic.span()).line)
    });
    let counts = machine.profile(processor).unwrap();
    let counted = program.body().instructions.iter().zip(counts);
    behaviour.classic_lines_run =
        counted.filter(|(it, _)| it.form == Form::Classic).map(|(_, count)| count).sum();
    (behaviour, counts.iter().sum())
}

/// Checks that they all do the same, and gives the instructions run as written, for the VM and for the game.
#[track_caller]
fn costs_with(script: &str, setup: &Setup) -> [u64; 3] {
    let plain = compile("", script, &Options::lone().optimize(false));
    let compiled = compile("", script, &Options::lone());
    let program = compiled.program.as_ref().unwrap_or_else(|| panic!("{:?}", compiled.diagnostics));
    let (expected, written) = run(plain.program.as_ref().unwrap(), &plain, setup.clone());
    let (actual, vm) = run(&msipl_ir::optimise::for_running(program), &compiled, setup.clone());
    assert_eq!(actual, expected, "{script}");
    let (actual, game) = run(&msipl_ir::optimise::for_game(program), &compiled, setup.clone());
    if expected.error.is_none() {
        assert_eq!((actual.messages, actual.error), (expected.messages, None), "{script}");
    }
    [written, vm, game]
}

#[track_caller]
fn costs(script: &str) -> [u64; 3] {
    costs_with(script, &Setup::new().one_pass(true))
}

fn for_running(script: &str) -> Program {
    msipl_ir::optimise::for_running(&compile("", script, &Options::lone()).program.unwrap())
}

#[test]
fn each_pass_saves_instructions() {
    let mut report = String::new();
    for (pass, script) in [
        ("constants", "{ int a = 2; int b = a * 3; if (b > 5) print(b); else print(0); }"),
        ("dead stores", "{ int a = mem[0]; float b = a; b = 2.0 * a; print(a); }"),
        ("dead code that may fail", "{ int a = mem[0]; int b = a + 1; print(a); }"),
        ("copies", "{ int a = mem[0]; int b = a; print(b); print(b); }"),
        ("forwarding", "{ float a = mem[0]; float b = a * 2; print(b + a); }"),
        ("rotation", "for (int i = 0; i < 10; i++) mem[i] = i;"),
        ("jump over a jump", "int i; while (true) { i++; if (i == 10) break; }"),
        ("jumps to one place", "int k = mem[0]; switch (k) { case 1: case 2: case 0: print(k); }"),
        (
            "threading",
            "bool odd(int n) { if (n % 2 == 1) return true; return false; }
             for (int i = 0; i < 10; i++) if (odd(i)) print(i);",
        ),
        (
            "inlining",
            "float sq(float x) { return x * x; }
             float first(float xs[]) { return xs[0]; }
             float ks[] = {3}; print(sq(first(ks)) + sq(2));",
        ),
        (
            "tail calls",
            "int sum(int n, int s) { if (n == 0) return s; return sum(n - 1, s); } print(sum(9, 1));",
        ),
        ("pushes", "console.push(1); console.push(2); print(3);"),
        ("classic lines", "var int a 1\nset a 2\njump b true\nlabel b\nprint(a);"),
    ] {
        let [written, vm, game] = costs(script);
        report += &format!("{pass}: {written} as written, {vm} in the VM, {game} for the game\n");
    }
    insta::assert_snapshot!(report);
}

#[test]
fn optimised_scripts_do_the_same() {
    let paths = files_under("tests/scripts/optimiser", "msipl");
    assert!(!paths.is_empty());
    for path in paths {
        let script = fs::read_to_string(path).unwrap();
        let wraps = script.contains("# frames:");
        let [written, vm, _] = costs_with(&script, &Setup::new().one_pass(!wraps));
        assert!(vm <= written, "{script}");
    }
}

#[test]
fn structured_workloads_run_no_more_instructions_than_classic_ones() {
    for (name, scales) in [
        ("primes", &[("1500000", "3000")][..]),
        ("mandelbrot", &[("700", "12")]),
        ("sieve", &[("65536", "2000"), ("250", "3")]),
        ("autopilot", &[("8000000", "4000"), ("8000", "4")]),
    ] {
        let scaled = |suffix| {
            let path = in_workspace(&format!("benches/workloads/{name}{suffix}.msipl"));
            let script = fs::read_to_string(path).unwrap();
            scales.iter().fold(script, |script, (from, to)| script.replace(from, to))
        };
        let classic = scaled("");
        let structured = scaled("_structured");
        let [limit, ..] = costs(&classic);
        let [_, vm, game] = costs(&structured);
        assert!(vm <= limit && game <= limit, "{name}: {vm} and {game} against {limit}");
        let printed = |script| with_script("run script.msipl", script).stdout;
        assert_eq!(printed(structured), printed(classic), "{name}");
    }
}

#[test]
fn an_error_in_inlined_code_shows_the_same_calls() {
    let script = "int inner(int n) { return 10 % n; }
        int outer(int n) { return inner(n) + 1; }
        int n = mem[0];
        print(outer(n));";
    assert!(for_running(script).body().functions.is_empty());
    let report = |flag| with_script(&format!("run {flag} script.msipl"), script).stderr;
    assert!(report("").contains("inner, outer"), "{}", report(""));
    assert_eq!(report(""), report("--no-optimize"));
}

#[test]
fn unused_functions_and_variables_go() {
    let program = for_running("int spare; void f(int n) { f(n); print(n); } print(1);");
    let body = program.body();
    assert!(body.functions.is_empty());
    assert_eq!(body.variables.len(), body.connections.len());
}

#[test]
fn an_empty_loop_keeps_an_instruction() {
    assert_eq!(costs("while (true) { int unused = 1; }"), [FRAMES * 1_000; 3]);
}

#[test]
fn inlining_and_forwarding_do_not_grow_exponentially() {
    let doubling =
        |n: usize| format!("float f{}(float x) {{ return f{n}(x) * f{n}(x + 1); }}\n", n + 1);
    let functions: String = (0..60).map(doubling).collect();
    let script = format!("float f0(float x) {{ return x * x; }}\n{functions}print(f60(mem[0]));");
    let squares = format!("{{ float x = mem[0]; {} print(x); }}", "x = x * x;".repeat(100));
    for script in [script, squares] {
        let program = compile("", &script, &Options::lone()).program.unwrap();
        for program in
            [msipl_ir::optimise::for_running(&program), msipl_ir::optimise::for_game(&program)]
        {
            let code = program.body().instructions.iter();
            let nodes = code.flat_map(|it| it.action.expressions()).flat_map(|it| it.nodes());
            assert!(nodes.count() < 100_000);
        }
    }
}
