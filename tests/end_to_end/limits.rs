//! A script at each limit, and one just past it.

use msipl_ir::{Code, Options, compile};
use msipl_vm::{Machine, Script, Setup};

use crate::support::{Folder, diagnostics, text, with_script};

/// `script` is given the limit, and then one more.
#[track_caller]
fn check(limit: usize, code: &str, script: impl Fn(usize) -> String) {
    let run = |size| with_script("run script.msipl --message-format json", script(size));
    assert_eq!(run(limit).all(), (Some(0), "", ""));
    let past = run(limit + 1);
    let errors = diagnostics(&past.stderr);
    assert_eq!(errors.iter().map(|error| text(&error["code"])).collect::<Vec<_>>(), [code]);
    assert_eq!(past.code, Some(1));
}

fn nested(open: &str, inner: &str, close: &str, depth: usize) -> String {
    format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn source_size() {
    check(16 << 20, "limit", |bytes| format!("stop /*{}*/", "x".repeat(bytes - 9)));
}

#[test]
fn nesting() {
    for (open, close) in [("(", ")"), ("Abs(", ")"), ("-", ""), ("not ", ""), ("1?", ":0")] {
        check(100, "limit", |depth| format!("var int n {}", nested(open, "1", close, depth)));
    }
}

#[test]
fn operators() {
    for link in ["+1", "**1", "||1", "?1:1"] {
        check(1_000, "limit", |count| format!("var int n 1{}", link.repeat(count)));
    }
    check(1_000, "limit", |count| format!("var bool b in(1{})", ", 2".repeat(count)));
}

#[test]
fn each_argument_of_push_has_its_own_operators() {
    check(1_000, "limit", |count| format!("console push(1{0}, 1{0})", "+1".repeat(count)));
}

#[test]
fn statement_tokens() {
    // Five tokens, two for each further argument, and a sign or two.
    check(250_000, "limit", |tokens| {
        format!("console push({}1{})", "-".repeat(tokens - 249_999), ", \"\"".repeat(124_997))
    });
}

#[test]
fn output_stream() {
    check(65_536, "stream-full", |length| format!("console push(\"{}\")", "я".repeat(length)));
}

#[test]
fn input_stream() {
    let folder = Folder::with_script("console read()");
    let run = |length| folder.run("run script.msipl", "я".repeat(length));
    assert_eq!(run(65_536).all(), (Some(0), "", ""));
    assert!(run(65_537).stderr.starts_with("error[stream-full]"));
}

#[test]
fn budget() {
    check(1_000_000_000, "limit", |budget| format!("#! budget {budget}\nstop"));
    assert!(with_script("run script.msipl", "#! budget 0").stderr.starts_with("error[limit]"));
}

#[test]
fn addresses() {
    check(1 << 24, "limit", |all| {
        let size = all - 256;
        format!(
            "#! connect bank memory size={size}\nmemory bank.set({size}-1, 1)\nmemory mem.clear(0)"
        )
    });
}

#[test]
fn statement_nesting() {
    for (open, close) in
        [("{", "}"), ("if (true) ", ""), ("while (false) {", "}"), ("do ", " while (false);")]
    {
        check(100, "limit", |depth| nested(open, "yield;", close, depth));
    }
}

#[test]
fn call_depth() {
    check(10_000, "stack-overflow", |depth| {
        format!("int down(int n) {{ return n == 1 ? 1 : down(n - 1) + 1; }}\ndown({depth});")
    });
}

#[test]
fn values() {
    check(1 << 24, "limit", |all| format!("int few[16];\nint many[{}];", all - 16));
    check(15, "out-of-memory", |depth| {
        format!("void f(int n) {{ int xs[1 << 20]; if (n > 1) f(n - 1); }}\nf({depth});")
    });
}

#[test]
fn zeroing_an_array_is_paid_for_over_frames() {
    for (length, frame) in [(64, "1\n"), (64_000, "11\n")] {
        let script = format!("{{ int xs[{length}]; print(time.frames_since_launch()); }}");
        assert_eq!(with_script("run script.msipl", script).all(), (Some(0), frame, ""));
    }
}

/// The messages and the failure of a script that a host compiles, runs and drops on a small stack.
fn on_a_small_stack(script: String) -> (Vec<String>, Option<Code>) {
    let host = move || {
        let program = compile("deep", &script, &Options::lone()).program.unwrap();
        let mut machine = Machine::new();
        let mut messages = Vec::new();
        let setup = Setup::new().one_pass(true);
        let processor = machine.add_processor(&Script::new(&program), &setup).unwrap();
        machine.run(10, &mut messages);
        (messages, machine.failure(processor).map(|failure| failure.diagnostic.code()))
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(host).unwrap().join().unwrap()
}

#[test]
fn the_deepest_expressions_need_little_of_the_hosts_stack() {
    // The trees lean left, lean right, and convert at every level. `1%x` is the deepest leaf.
    for (chain, value) in [
        (format!("1%x{}", "+x".repeat(999)), "1999"),
        (format!("{}1%x", "x<0?0:".repeat(499)), "1"),
        (format!("{}Sign(1%x)", "1**".repeat(999)), "1"),
        (format!("1%x{}", "&&x".repeat(999)), "1"),
        (format!("1%x{}", "<x".repeat(999)), "1"),
    ] {
        let deep = nested("Abs(", &chain, ")", 100 - usize::from(chain.contains(['(', '?'])));
        let script =
            |x| format!("var int x {x}\nvar int n {deep}\nconsole push(n)\nconsole write()");
        assert_eq!(on_a_small_stack(script(2)), (vec![value.into()], None));
        assert_eq!(on_a_small_stack(script(0)), (Vec::new(), Some(Code::DivisionByZero)));
    }
}

#[test]
fn the_deepest_statements_need_little_of_the_hosts_stack() {
    let deep = nested("Abs(", &format!("x{}", "+x".repeat(999)), ")", 99);
    let script = format!("int x = 1;\n{}print({deep});", format!("if ({deep}) ").repeat(100));
    assert_eq!(on_a_small_stack(script), (vec!["1000".into()], None));
}

#[test]
fn long_lists_of_branches_and_functions_are_flat() {
    let branches: String = (1..50_000).map(|n| format!("else if (x == {n}) x = 0;\n")).collect();
    let functions: String =
        (0..50_000).map(|n| format!("int f{n}() {{ return {n}; }}\n")).collect();
    for script in
        [format!("int x = 7;\nif (x == 0) {{}}\n{branches}print(x);"), functions + "print(f0());"]
    {
        assert_eq!(on_a_small_stack(script), (vec!["0".into()], None));
    }
}

#[test]
fn endless_mistakes_are_refused_on_a_small_stack() {
    for (piece, count) in
        [("(", 1_000_000), ("{", 1_000_000), ("x = 1\n", 200_000), ("f(x\n", 2_000)]
    {
        let host =
            move || compile("wrong", &piece.repeat(count), &Options::lone()).program.is_none();
        assert!(
            std::thread::Builder::new().stack_size(256 << 10).spawn(host).unwrap().join().unwrap()
        );
    }
}
