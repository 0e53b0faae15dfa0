//! `msipl build --emit game`. Game text is itself a script, so it is run here beside its source.

mod bits;

use std::fs;

use msipl_game::Emitted;
use msipl_ir::lints::{self, Selection};
use msipl_ir::{Code, Compiled, Options, compile};
use msipl_vm::{ChatMessage, Host, Machine, Script, Setup};

use crate::support::{diagnostics, in_workspace, text, with_script};

const OPTIMISED: msipl_game::Options =
    msipl_game::Options { optimise: true, checks: true, annotate: false };
const AS_WRITTEN: msipl_game::Options = msipl_game::Options { optimise: false, ..OPTIMISED };

/// Values that no analysis can see through.
const UNKNOWNS: &str = "#! stack mem first=8
mem[0] = 7; mem[1] = -3; mem[2] = 2.5; mem[3] = 4611686018427387905;
int a = mem[0], b = mem[1], huge = mem[3]; float x = mem[2]; bool p = mem[0], q = mem[4];
";

#[derive(Default)]
struct Run {
    messages: Vec<String>,
    instructions: u64,
}

impl Host for Run {
    fn message(&mut self, message: &ChatMessage) {
        self.messages.push(message.text.into());
    }
}

fn compiled(script: &str) -> Compiled {
    let compiled = compile("script.msipl", script, &Options::lone());
    assert!(compiled.program.is_some(), "{:?}\n{script}", compiled.diagnostics);
    compiled
}

fn run(script: &str, one_pass: bool) -> Run {
    let mut machine = Machine::new();
    let mut run = Run::default();
    let setup = Setup::new().one_pass(one_pass).budget(1_000).profile(true);
    let loaded = Script::new(&compiled(script).program.unwrap());
    let processor = machine.add_processor(&loaded, &setup).unwrap();
    machine.send(processor, "go 12.5 3").unwrap();
    machine.run(if one_pass { 1_000 } else { 5 }, &mut run);
    assert!(machine.failure(processor).is_none(), "{script}");
    run.instructions = machine.profile(processor).unwrap().iter().sum();
    run
}

fn emit(script: &str, options: msipl_game::Options) -> Emitted {
    let compiled = compiled(script);
    msipl_game::emit(compiled.program.as_ref().unwrap(), &compiled.sources, options)
}

fn codes(script: &str) -> Vec<Code> {
    emit(script, AS_WRITTEN).diagnostics.to_vec().iter().map(|found| found.code()).collect()
}

/// Text that was built with no warning, and in which the lint finds nothing that the game lacks.
fn game_text(script: &str, options: msipl_game::Options) -> String {
    let emitted = emit(script, options);
    assert_eq!(emitted.diagnostics.to_vec().len(), 0, "{:?}\n{script}", emitted.diagnostics);
    let text = emitted.script.unwrap().text;
    let mut found = lints::lint(
        &compiled(&text),
        &Selection::new(&[Code::NotInGame], &[]).offering(msipl_game::NOT_IN_GAME),
    );
    found.retain(|found| found.code() == Code::NotInGame);
    assert!(found.is_empty(), "{found:?}\n{text}");
    text
}

/// Gives the text that was not optimised.
fn assert_prints_the_same(script: &str) -> String {
    let expected = run(script, true).messages;
    assert!(!expected.is_empty(), "{script}");
    let checked_text = |options| {
        let text = game_text(script, options);
        assert_eq!(run(&text, true).messages, expected, "{text}");
        text
    };
    checked_text(OPTIMISED);
    checked_text(AS_WRITTEN)
}

#[test]
fn each_expression_is_respelled() {
    for (written, spelled) in [
        ("-a, -x, -5, -2.5", "0-a, 0.0-x, 0-5, 0-2.5"),
        ("!p, !a, !(a < b), !(x < 1)", "p==false, a==0, a>=b, (x<1.0)==false"),
        ("~a", "0-1-a"),
        ("Abs(b), Abs(x)", "Max(b,0-b), Max(x,0-x)"),
        ("Clamp(x, 0, 1)", "Min(Max(x,0.0),1.0)"),
        ("Max(a, x), Max(0, huge)", "Max(a*1.0,x), Max(huge,0)"),
        ("Round(x), sqrt(a), a ** 2", "Round(x,0), Sqrt(a), Pow(a,2.0)"),
        ("p + q, p == q", "(p?1:0)+(q?1:0), p==q"),
        ("p ? a : x, q ? 1 : p ? 2 : 3", "p?a*1.0:x, q?1:(p?2:3)"),
        ("ifs(q, 1, p, 2, 3)", "q?1:(p?2:3)"),
        ("float(huge) + a, a / b, bool(x)", "huge*1.0+a, a/b, x!=0"),
        ("(p ? 100000 : 1) * 100000", "((p?100000:1)+(2147483648-2147483648))*100000"),
        ("(p ? 1000 : 1) * 1000", "(p?1000:1)*1000"),
        ("0xFF, 1 << 40, 2147483647 + 1", "255, 1099511627776, 2147483648"),
        ("-9223372036854775807 - 1", "0-9223372036854775807-1"),
        (
            "1 / 0, -1 / 0, 0 / 0, 0.1 + 0.2, 1e300",
            "1.0/0.0, 0-1.0/0.0, 0.0/0.0, 0.30000000000000004, 1e300",
        ),
        ("(a % 8 + 8) & 3", "a%8+8&3"),
        ("a - (b - 1), in(a, 1, x)", "a-(b-1), in(a,1,x)"),
        (r#""a:) (b) (", "\"\n""#, r#""a:", 'int1', " (b) ", 'int2', 'int3', 'int4'"#),
    ] {
        let text = assert_prints_the_same(&format!("{UNKNOWNS}print({written});"));
        assert!(text.contains(&format!("console push({spelled})\n")), "{written}\n{text}");
    }
}

#[test]
fn statements_keep_their_meaning() {
    for script in [
        "print(Div(a, 2), Div(b, 2), Div(a % 100, b), Div(huge, 3), Div(huge, b), Div(-huge, 1));",
        "print(Div(huge, 4) * int(x), int(x + 1) % 3);",
        "mem[5] = float(a); mem[6] = int(x); mem[7] = !a; print(mem.get_type(5), mem.get_type(6), mem.get_type(7));",
        "print(mem[2], mem[3], mem[4], \"!\");",
        "int xs[2]; print(a < 2 && xs[a] > 0, a > 1 || xs[a] > 0, a < 2 ? xs[a] : b, in(a, 7, xs[a]));",
        "int xs[2]; if (b >= 0 && xs[b] == 0 || xs[0] == 0) print(1); else print(2);",
        "int e = a, or = b, 2nd = 1; { int e = 2; print(e + 1); } print(e + 1, [or], 2nd);",
        "int NaN = a; float Infinity(int Infinity) { label NaN\n return Infinity < 1 ? 0.5 : Infinity(Infinity - 1) + 1; } print(NaN, Infinity(a));",
        "for (int i = 0; i < 2; i++) { int xs[27] = {i}; print(xs[0], xs[1], xs[26]); xs[1] = xs[26] + 1; xs[26] = 5; }",
        "int f(int n, int l, int r) { return n == 0 ? l * 10 + r : f(n - 1, r, l); } print(f(a, 1, 2));",
        "int f(int n) { return n < 2 ? n : f(n - 1) + f(n - 2); } print(f(a), f(1), f(2), f(3), f(4));",
        "int g(int n) { return n + 1; } int f(int n) { if (g(n) > 3) return g(n); return 0; } print(f(a), f(b));",
        "int f(int up[], int n) { int own[2]; own[1] = n; if (n > 0) up[0] = f(own, n - 1); return own[0] + own[1] + up.length; } int top[3]; print(f(top, 4), top[0]);",
        "int f(int l[], int r[], int n) { if (n == 0) return l.length; return f(r, l, n - 1); } int u[2], v[3]; print(f(u, v, a));",
        "int next() { var int count 10\n count++; return count; } print(next(), next(), next());",
        "#! connect other memory\nvoid put(part cell, int n) { cell[5] = n; } put(mem, 1); put(other, 2); part none; print(mem[5], other[5], Exists(none), none == mem);",
        "yield; int first = time.frames_since_launch(); wait(2); print(first, time.frames_since_launch());",
    ] {
        assert_prints_the_same(&format!("{UNKNOWNS}{script}"));
    }
}

#[test]
fn long_expressions_are_split_and_nothing_doubles() {
    let chain = |link: &str, count| {
        (0..count).map(|n: u32| link.replace('#', &n.to_string())).collect::<String>()
    };
    for expression in [
        chain("a == 1# || ", 200) + "p",
        chain("a + ", 990) + "b",
        format!("in(a, {}7)", chain("1#, ", 950)),
        format!("ifs({}0)", chain("a == 300 - #, #, ", 300)),
        chain("Abs(1 - ", 40) + "b" + &chain(")", 40),
        chain("Div(", 40) + "huge" + &chain(", b)", 40),
    ] {
        let text = assert_prints_the_same(&format!("{UNKNOWNS}print({expression});"));
        assert!(text.len() < 30 * expression.len(), "{text}");
    }
}

#[test]
fn the_script_wraps_and_declarations_run_as_often_as_they_should() {
    let script = "#! stack mem
        int f(int n) { return n < 1 ? 0 : f(n - 1) + 1; }
        int passes = f(2), seen[1], first = mem[200];
        { int fresh = 1; fresh += passes; passes++; print(fresh, seen[0], first); }
        seen[0]++;";
    for options in [OPTIMISED, AS_WRITTEN] {
        assert_eq!(run(&game_text(script, options), false).messages[..3], ["300", "410", "520"]);
    }
}

#[test]
fn the_traps_of_jumps_get_an_idle_instruction() {
    for (script, expected) in [
        ("", "time wait(0)\n"),
        ("label spin\njump spin true", "label spin\ntime wait(0)\njump spin true\n"),
        (
            "var bool b true\njump end b\nstop\nlabel end",
            "var bool b true\njump end b\nstop\nlabel end\ntime wait(0)\n",
        ),
    ] {
        assert_eq!(game_text(script, OPTIMISED), expected);
    }
}

#[test]
fn a_script_that_the_game_takes_comes_out_as_it_went_in() {
    let script = "#! connect log memory size=16\n#! budget 50\nvar int {limit} 5\nvar int i 0\n\
        var bool more false\nlabel again\nmemory log.set(i, i*1.5)\nconsole can_pop(i) more\nset i i+1\n\
        jump again i<limit\nconsole push(\"done (all), \", i)\nconsole write()\n";
    assert_eq!(game_text(script, OPTIMISED), script);
}

#[test]
fn only_an_index_that_may_be_outside_is_checked() {
    for (code, checks) in [
        ("xs[0] = xs[3];", 0),
        ("for (int i = 0; i < 4; i++) for (int j = i; j > 0; j--) xs[j - 1] = xs[i];", 0),
        ("void f(int ys[]) { for (int i = 0; i < ys.length; i++) ys[i] = i; } f(xs);", 0),
        ("void f(int ys[]) { for (int i = ys.length - 1; i >= 0; i--) ys[i] = i; } f(xs);", 0),
        ("if (a >= 0 && a < 4) xs[a] = 1;", 0),
        ("xs[Abs(a) % 4] = xs[Clamp(b, 0, 3)];", 0),
        ("xs[a] += 1;", 1),
        ("xs[a % 4] = 1;", 1),
        ("for (int i = 0; i <= 4; i++) xs[i] = 1;", 1),
        ("void f() { a++; } if (a >= 0 && a < 4) { f(); xs[a] = 1; }", 1),
    ] {
        for options in [OPTIMISED, AS_WRITTEN] {
            let text = game_text(&format!("{UNKNOWNS}int xs[4];\n{code}\nprint(xs[0]);"), options);
            assert_eq!(text.matches("jump bad_index").count(), checks, "{code}\n{text}");
        }
    }
}

#[test]
fn a_failed_check_says_so_and_stops() {
    for (code, said) in [
        (
            "int xs[4];\nconsole.push(1); xs[a] = 1; print(xs[0]);",
            "Stopped: an index is outside xs, on line 5",
        ),
        ("int f(int n) { return f(n + 1) + n; } print(f(0));", "Stopped: the stack is full"),
    ] {
        let script = format!("{UNKNOWNS}{code}");
        assert_eq!(run(&game_text(&script, OPTIMISED), false).messages, [said]);
        assert!(
            !game_text(&script, msipl_game::Options { checks: false, ..OPTIMISED })
                .contains("Stopped")
        );
    }
}

#[test]
fn what_cannot_be_expressed_is_an_error_and_what_may_differ_is_a_warning() {
    for script in [
        "int xs[2]; print(xs[0]);",
        "int f(int n) { return n < 1 ? 0 : f(n - 1) + 1; } print(f(3));",
        "#! stack mem first=250\nint xs[7]; print(xs[0]);",
        "print(int(this));",
        "mem[0] = this;",
        "part cell; cell[0] = 1;",
    ] {
        assert_eq!(codes(script), [Code::NotExpressible], "{script}");
    }
    for code in [
        "print(a << 64);",
        "console.read();",
        "print(char(a));",
        "print(console.can_read());",
        "print(Exists(mem));",
        "a = console.pop_char();",
        "prop get(mem.memory.size) a",
        "wait(1 << 40);",
    ] {
        assert_eq!(codes(&format!("{UNKNOWNS}{code}")), [Code::MayDiffer], "{code}");
    }
    assert_eq!(
        codes("int unused(int n) { int xs[2]; return unused(n & xs[0]) + 1; } print(1);"),
        []
    );
}

#[test]
fn structured_twins_run_no_more_instructions_than_the_classic_workloads() {
    for (name, smaller) in [
        ("primes", &[("1500000", "500")][..]),
        ("mandelbrot", &[("700", "10")]),
        ("sieve", &[("65536", "200"), ("250", "3")]),
        ("autopilot", &[("8000000", "3000"), ("8000", "3")]),
    ] {
        let workload = |suffix: &str| {
            let script = fs::read_to_string(in_workspace(&format!(
                "benches/workloads/{name}{suffix}.msipl"
            )));
            smaller.iter().fold(script.unwrap(), |script, (from, to)| script.replace(from, to))
        };
        let classic = workload("");
        let twin = workload("_structured");
        let classic = run(&classic, true);
        let twin = run(&game_text(&twin, OPTIMISED), true);
        assert_eq!((twin.messages.len(), &twin.messages), (1, &classic.messages), "{name}");
        assert!(
            twin.instructions <= classic.instructions,
            "{name}: {} > {}",
            twin.instructions,
            classic.instructions
        );
    }
}

#[test]
fn the_command_annotates_and_reports_the_count() {
    let script = "#! stack mem
int depth(int n) {
    if (n < 2) return 0;
    return depth(Div(n % 100, 2)) + 1;
}
float gains[] = {0.5, -2};
print(\"gain :) \", gains[depth(3)]);
";
    let output = with_script(
        "build script.msipl --emit game --annotate --no-optimize --message-format json",
        script,
    );
    insta::assert_snapshot!(output.stdout);
    let count = output
        .stdout
        .lines()
        .filter(|line| !line.starts_with('#') && !line.starts_with("label "))
        .count();
    let notes = diagnostics(&output.stderr);
    assert_eq!((output.code, notes.len(), text(&notes[0]["severity"])), (Some(0), 1, "note"));
    assert_eq!(text(&notes[0]["message"]), format!("the game text has {count} instructions"));

    assert!(
        !with_script("build script.msipl --emit game --unchecked", script)
            .stdout
            .contains("Stopped")
    );
    let refused = with_script("build script.msipl --emit game", &script[13..]);
    assert_eq!((refused.code, &*refused.stdout), (Some(1), ""));
}

#[test]
fn an_array_that_nothing_reads_needs_no_cell() {
    let text = game_text("int table[] = {1, 2}; table[0] = 3; print(1);", OPTIMISED);
    assert_eq!(run(&text, true).messages, ["1"]);
}

#[test]
fn an_address_that_an_array_takes_gets_a_warning() {
    let script = |first| {
        format!(
            "#! stack mem first={first}\nint a[2]; mem[3] = 9; a[1] = 5; print(mem[3], a[console.pop_int()]);"
        )
    };
    assert_eq!(codes(&script(2)), [Code::MayDiffer; 2]);
    assert_eq!(codes(&script(1)), []);
    assert_eq!(codes(&script(4)), []);
}

#[test]
fn popped_numbers_keep_their_meaning() {
    let script = "console.read(); float x = console.pop_int(); int a = 7;
        while (console.can_pop_float()) a += console.pop_float(); print(x, a);";
    for options in [OPTIMISED, AS_WRITTEN] {
        assert_eq!(run(&emit(script, options).script.unwrap().text, true).messages, ["1215"]);
    }
}

#[test]
fn what_the_game_cannot_run_is_told_from_what_may_differ() {
    for (code, lacking) in [
        ("console.read();", Some("`console read()`")),
        ("console read()", Some("`console read()`")),
        ("print(console.pop_char(), console.pop_char(), mem.size);", Some("'c'`, `prop`")),
        ("print(char(mem[0]));", None),
    ] {
        let output = with_script("build script.msipl --emit game --message-format json", code);
        let found = diagnostics(&output.stderr);
        assert_eq!((output.code, text(&found[0]["code"])), (Some(0), "may-differ"), "{code}");
        let note = found.iter().find(|it| it["code"] == "cannot-run");
        assert_eq!(note.is_some(), lacking.is_some(), "{code}");
        assert!(note.zip(lacking).is_none_or(|(it, what)| text(&it["message"]).ends_with(what)));
    }
}

#[test]
fn names_that_the_game_reads_as_numbers_are_changed() {
    let script = "var int NaN 1\nlabel Infinity\nset NaN NaN+1\njump Infinity NaN<3\n";
    let renamed = script.replace("NaN", "NaN_2").replace("Infinity", "Infinity_2");
    assert_eq!(game_text(script, OPTIMISED), renamed);
}

#[test]
fn a_call_before_a_return_takes_no_stack() {
    for (function, expected) in [
        ("int f(int n) { return n == 0 ? 7 : f(n - 1); }", "7"),
        ("int f(int n) { return (n > 5 ? (f(n - 2)) : n > 0 ? f(n - 1) : 7); }", "7"),
        ("float f(int n) { return if(n == 0, 7, f(n - 1)); }", "7"),
        ("int f(int n) { return ifs(n > 5, f(n - 2), n > 0, f(n - 1), 7); }", "7"),
        ("bool f(int n) { return n == 0 || f(n - 1); }", "1"),
        ("bool f(int n) { return n < 0 || n > 0 && f(n - 1); }", "0"),
        (
            "int f(int n) { return n == 0 ? 7 : g(n); } int g(int n) { return n < 0 ? 0 : f(n - 1); }",
            "7",
        ),
        (
            "void g(int n) { if (n > 0) g(n - 1); else mem[0] = 7; } int f(int n) { g(n); return mem[0]; }",
            "7",
        ),
        (
            "void g(int n) { if (n == 0) return; g(n - 1); return; } int f(int n) { g(n); return 7; }",
            "7",
        ),
    ] {
        let script = format!("{function}\nprint(f(30000));");
        for flag in ["", " --no-optimize"] {
            let output = with_script(&format!("run script.msipl{flag}"), &script);
            assert_eq!(output.all(), (Some(0), &*format!("{expected}\n"), ""), "{function}");
        }
        assert_eq!(with_script("lint script.msipl", &script).all(), (Some(0), "", ""));
        assert_prints_the_same(&script.replace("30000", "300"));
    }
}

#[test]
fn other_calls_stay_on_the_stack() {
    for script in [
        "void f(int n) { print(); f(n + 1); } f(0);",
        "int f(int n) { return n == 0 ? 0.5 : f(n - 1); } print(f(30000));",
        "int f(int xs[], int n) { int own[1]; return n == 0 ? 0 : f(own, n - 1); } int top[1]; f(top, 30000);",
        "void f(int n) { if (n == 0) return; f(n - 1); jump end true\n label end\n} f(30000);",
    ] {
        assert!(
            with_script("run script.msipl", script).stderr.contains("stack-overflow"),
            "{script}"
        );
    }
    let script = "void fail() { mem[-1] = 0; }\nvoid outer() {\n    fail();\n}\nouter();";
    assert!(with_script("run script.msipl --no-optimize", script).stderr.contains("`outer`"));
}

#[test]
fn an_index_is_checked_though_nothing_uses_the_element() {
    for code in [
        "xs[i] = 1;",
        "xs[4] = 1;",
        "int unused = xs[i] + 1;",
        "{ int n = xs[i]; n = 2; mem[1] = n; }",
        "if (xs[i] > 0) {}",
        "int ys[2]; ys[0] = xs[i];",
        "void drop(int n) {} drop(xs[i]);",
        "void put(int ys[], int at) { ys[at] = 1; } put(xs, i);",
    ] {
        let script = |index| format!("mem[0] = {index}; int i = mem[0], xs[4]; {code} print(1);");
        let stopped = run(&game_text(&script(4), OPTIMISED), true).messages;
        assert_eq!(stopped, ["Stopped: an index is outside xs, on line 1"], "{code}");
        if code.contains("i") {
            assert_eq!(run(&game_text(&script(3), OPTIMISED), true).messages, ["1"], "{code}");
        }
        let unchecked = msipl_game::Options { checks: false, ..OPTIMISED };
        assert_eq!(run(&game_text(&script(4), unchecked), true).messages, ["1"], "{code}");
    }
}

#[test]
fn an_unused_element_is_checked_only_when_it_would_be_read() {
    let script = "#! stack mem first=1
        int i = mem[0], xs[2]; int once = xs[i];
        { bool skipped = i < 2 && xs[i] > 0; }
        i++; print(i); wait(0);";
    assert_eq!(run(&game_text(script, OPTIMISED), false).messages[..4], ["1", "2", "3", "4"]);
}
