//! `msipl repl`, on a pipe.

use crate::support::{Folder, Output};

fn session(entries: &str) -> Output {
    Folder::new().run("repl --message-format short", entries)
}

#[track_caller]
fn check(entries: &str, printed: &str) {
    assert_eq!(session(entries).all(), (Some(0), printed, ""));
}

#[test]
fn an_expression_prints_its_value() {
    check(
        "1 + 2\n7 / 2;\n1 < 2\n\"a\", 1\nthis\nSqrt(2) // root\n",
        "3\n3.5\ntrue\na1\npart 1\n1.4142135623731\n",
    );
}

#[test]
fn variables_functions_and_cells_are_kept() {
    check(
        "int n = 5\nint twice(int x) { n++; return 2 * x; }\ntwice(n)\nn\ntwice(1);\nn += 10\nn",
        "10\n6\n17\n",
    );
    check(
        "int xs[] = {1, 2};\nxs[0] = 5;\nmem[1] = 2.5\n1\nxs\nmem[1]\npart p = mem;\np[1]",
        "1\n{5, 2}\n2.5\n2.5\n",
    );
    check(
        "var float task 1.5\nset task task*2\ntask\nconsole push(task)\n2\nconsole write()",
        "3\n2\n3\n",
    );
    check(
        "const int size = 3;\nconst float far = -1 / 0.0, read = float(mem[0]) + 0.5;\nint a[size];\na.length + read\nfar",
        "3.5\n-Infinity\n",
    );
    check(
        "int next() { var int n 0\nn++; return n; }\nnext()\nnext()\nint first = next();\nfirst\nfirst",
        "1\n2\n3\n3\n",
    );
}

#[test]
fn a_name_can_be_declared_again() {
    check(
        "int n = 1;\nint f() { return n + 1; }\nint n = 7;\nf()\nint f() { return -n; }\nf()\nfloat n = 0.5;\nn",
        "8\n-7\n0.5\n",
    );
}

#[test]
fn an_import_keeps_its_state() {
    let folder = Folder::new();
    folder.write("count.msipl", "int counted = 10;\nint count() { counted++; return counted; }");
    let output = folder
        .run("repl", "int counted = 5\nimport \"count.msipl\";\ncounted\ncount()\nimport std.math\nlerp(0, count(), 0.5)");
    assert_eq!(output.all(), (Some(0), "5\n11\n6\n", ""));
}

#[test]
fn an_entry_may_take_several_lines() {
    check(
        "int sum(int n)\n{\n    int all = 0;\n\n    for (int i = 1; i <= n; i++) all += i;\n    return all;\n}\nsum(\n4)\nif (true)\nprint(1);\nif(true, 2, 3)",
        "10\n1\n2\n",
    );
}

#[test]
fn errors_lose_nothing() {
    let output = session(
        "int n = 1;\nint m = nope;\nn = 2; n = Div(n, n - 2);\n1 +\n:what\nconsole read()\nstop;\nn\nm",
    );
    assert_eq!((output.code, &*output.stdout), (Some(0), "2\n"));
    let lines: Vec<_> = output.stderr.lines().collect();
    let expected = [
        "<input>:1:9: error[undefined-name]",
        "<input>:1:12: error[division-by-zero]",
        "<input>:1:",
        "error: there is no command",
        "<input>:1:1: error[no-message]",
        "<input>:1:1: error[undefined-name]",
    ];
    assert!(
        lines.len() == expected.len()
            && lines.iter().zip(expected).all(|(line, start)| line.starts_with(start)),
        "{lines:#?}"
    );
}

#[test]
fn commands_say_list_and_forget() {
    check(
        ":say 41\nconsole.read();\nint n = console.pop_int() + 1;\nvoid f(int x) {}\n:vars\n:reset\n:vars\n:quit\n1",
        "int n = 42\nvoid f(int x)\n",
    );
}

#[test]
#[cfg(unix)]
fn an_interrupted_loop_keeps_its_variables() {
    use std::io::Write;

    let folder = Folder::new();
    let mut process = crate::support::Process::start(&mut folder.command("repl"));
    let mut input = process.stdin();
    writeln!(input, "int n = 0;\nwhile (true) {{ n++; if (n == 9) print(\"looping\"); }}\nn >= 9")
        .unwrap();
    let mut lines = process.lines();
    assert_eq!(lines.next().unwrap(), "looping");
    process.press_ctrl_c();
    assert_eq!(lines.next().unwrap(), "true");
    drop(input);
    assert_eq!(process.finish().all(), (Some(0), "", "Interrupted.\n"));
}

#[test]
fn a_head_waits_for_its_body_whatever_commas_it_has() {
    check("int x = 1\nif (Max(x, 2) > 5) // a, b\nx = 99;\nx; // Still.", "1\n");
}

#[test]
fn an_entry_cannot_switch_the_next_ones_off() {
    check("this.enabled = false\n1 + 1", "2\n");
}

#[test]
fn what_cannot_be_kept_or_changed_is_an_error() {
    let output = session(
        "const int a[] = {1, 2}\na[0] = 5\nint f() { return 3; }\ntask<int> t = spawn f()\nawait t\nint x = 1 +\na",
    );
    assert_eq!(output.stdout, "{1, 2}\n");
    let codes: Vec<_> = output
        .stderr
        .lines()
        .filter_map(|it| it.strip_prefix("<input>:1:")?.split(['[', ']']).nth(1))
        .collect();
    assert_eq!(codes, ["read-only", "undefined-name", "syntax"], "{}", output.stderr);
}

#[test]
fn no_entry_spoils_the_later_ones() {
    check("int x = 0\ndo { x++; while (false) {} }\nwhile (x < 3);\nx", "3\n");
    check("task<int> t; int g() { return await t; }\n1 + 1", "2\n");
    check("void print(int x) { }\n1 + 1", "2\n");
    check("const float n = 0.0 * -1\n1 / n", "-Infinity\n");
    check("1\nexit\n2", "1\n");
    check("int exit = 4\nexit", "4\n");
}

#[test]
fn a_file_that_changes_takes_only_what_depends_on_it() {
    use std::io::Write;

    for (file, new_text) in [("lib.msipl", None), ("deep.msipl", None), ("lib.msipl", Some(""))] {
        let folder = Folder::new();
        folder.write("deep.msipl", "const int unit = 1;");
        folder.write("lib.msipl", "import \"deep.msipl\";\nint one() { return unit; }");
        let mut process = crate::support::Process::start(&mut folder.command("repl"));
        let mut input = process.stdin();
        let functions = "int two() { return one() + 1; }\nint four() { return 2 * two(); }\n\
                         int own() { return n; }";
        writeln!(input, "import \"lib.msipl\"\nint n = 7\n{functions}\nfour()").unwrap();
        let mut lines = process.lines();
        assert_eq!(lines.next().unwrap(), "4");
        match new_text {
            Some(text) => _ = folder.write(file, text),
            None => std::fs::remove_file(folder.path(file)).unwrap(),
        }
        writeln!(input, "own() + 1\nn + 2").unwrap();
        drop(input);
        assert_eq!(Vec::from_iter(lines), ["8", "9"]);
        let told = process.finish().stderr;
        assert_eq!(told.lines().count(), 2 + usize::from(new_text.is_none()), "{told}");
        assert!(told.contains("`two` is forgotten") && told.contains("`four` is forgotten"));
    }
}
