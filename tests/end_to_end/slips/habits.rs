//! What a newcomer brings from another language gets a hint, and a fix that does what was meant.

use crate::game::with_fix;
use crate::support::{diagnostics, text, with_script};

fn check(script: &str) -> Vec<serde_json::Value> {
    diagnostics(&with_script("check script.msipl --message-format json", script).stdout)
}

#[test]
fn one_report_names_the_right_thing_and_its_fix_runs() {
    for (script, hint, printed) in [
        ("float g = 9,81; print(g);", "`9.81`", "9.81"),
        ("float g = 9,81f; print(g);", "`9.81`", "9.81"),
        ("float a = -1,5, b = 2,5; print(a + b);", "`1.5`", "1"),
        ("float g; g = 1,5e3; print(g);", "`1.5e3`", "1500"),
        ("for (float t = 0.5; t < 1; t += 0,5) print(t);", "`0.5`", "0.5"),
        ("float ys[] = {1,5; 2,5}; print(ys[1]);", "{1.5, 2.5}", "2.5"),
        ("int n = 1,000,000; print(n);", "one dot", "1000000"),
        ("print(1.5f);", "no suffix", "1.5"),
        ("print(len(xs));", "`xs.length`", "3"),
        ("print(xs.size());", "`xs.length`", "3"),
        ("print(#xs);", "`xs.length`", "3"),
        ("print(sizeof(xs) / sizeof(xs[0]));", "`xs.length`", "3"),
        ("print(sizeof(xs) / sizeof(int));", "`xs.length`", "3"),
        ("print(int(PI));", "std.angles", "3"),
        ("print(int(M_PI));", "std.angles", "3"),
        ("print(int(math.tau));", "std.angles", "6"),
        ("import std.angles; print(int(Math.PI));", "`pi`", "3"),
        ("print(pid_size);", "std.pid", "8"),
        ("print(rand());", "std.random", "48270"),
        ("import std.random; print(Math.random() < 1);", "std.random", "1"),
        ("print(random.randint(4, 4));", "std.random", "4"),
        ("print(Mathf.Lerp(0, 4, 0.5));", "std.math", "2"),
        ("sleep(1); print(int(time.seconds_since_launch()));", "timer_sleep", "1"),
        ("delay(2000); print(int(time.seconds_since_launch()));", "timer_sleep", "2"),
        ("time.sleep(1); print(int(time.seconds_since_launch()));", "timer_sleep", "1"),
        ("int n = 7 // 2;\nprint(n);", "`Div(a, b)`", "3"),
        ("print(1 + 3 * (xs[0] + 5) // -2 * 2); // Why.", "`Div(a, b)`", "-13"),
        ("int n = 7;\nn //= 2;\nprint(n);", "`Div(a, b)`", "3"),
        ("int n = 7 // 2\nprint(n);", "`Div(a, b)`", "3"),
        ("if (7 // 2 == 3) {\nprint(1);\n} else print(2);", "`Div(a, b)`", "1"),
        ("if (7 // 2 == 3) print(1);\nelse print(2);", "`Div(a, b)`", "1"),
        ("int n = 7 // seven\nprint(n);", "ends with `;`", "7"),
        ("var int n 7 div 2\nprint(n);", "`Div(a, b)`", "3"),
        ("int n = 7 mod 4; print(n);", "`%`", "3"),
        ("int a = 7, b = 4; print(a MOD b);", "`%`", "3"),
        ("print(2 * mod(5 + 2, 4));", "`a % b`", "6"),
        ("#define N 10\nprint(N);", "`const int N = 10;`", "10"),
        ("#define g 9.81f // Earth.\nprint(g);", "`const float g = 9.81;", "9.81"),
        ("#define PI (22 / 7)\nprint(PI > 3);", "`const float PI", "1"),
    ] {
        let script = format!("int xs[3];\n{script}\n");
        let found = check(&script);
        assert_eq!(found.len(), 1, "{script}{found:?}");
        assert!(text(&found[0]["help"]).contains(hint), "{script}{found:?}");
        let fixed = with_fix(&script, &found[0]);
        let output = with_script("run script.msipl", &fixed);
        assert_eq!(output.all(), (Some(0), &*format!("{printed}\n"), ""), "{fixed}");
    }
}

#[test]
fn a_line_break_or_a_leading_digit_is_no_mistake() {
    for script in [
        "for (int i = 2; i < 3;\n++i) print(i);",
        "int j = 9; for (int i = 2; i < 3; ++i,\n--j) print(i);",
        "int i = 1; for (\n++i; i < 3; i++) print(i);",
        "int i = 1; ++\ni; print(i);",
        "int 2nd[2]; print(2nd.length);",
        "#! connect 2nd memory size=2\nprint(2nd.memory.size);",
        "print(1 // one\n+ 1);",
    ] {
        assert_eq!(with_script("run script.msipl", script).all(), (Some(0), "2\n", ""), "{script}");
    }
}

#[test]
fn a_fix_that_adds_a_line_is_put_in_words() {
    for (command, script) in [
        ("check", "print(lerp(0, 1, 0.5));"),
        ("check", "sleep(1);"),
        ("lint --target game", "set_up(); void set_up() {}"),
        ("lint --target game", "stop # why"),
        ("lint --target game", "var bool b true\njump end b\nstop\nlabel end"),
    ] {
        for format in ["rich", "rustc", "short", "json"] {
            let output =
                with_script(&format!("{command} script.msipl --message-format {format}"), script);
            assert!(output.code == Some(1) && !output.stdout.contains("\\u{"), "{output:?}");
        }
    }
}

#[test]
fn a_later_dialect_gets_one_error() {
    for (script, name) in [
        ("var int x 0\ncomp create(\"m\", \"memory\")\ncomp m.set_value(0, y)\n", "later version"),
        ("comp m.get_value(0) x\nconsole push(x)\n", "later version"),
        ("int i = 0\nfor i = 1, i <= 5, i += 1\n    std.print(\"ш;\" + i)\ncls\n", "MS2IPL"),
        ("int n = 3\nwhile n > 0\n    n -= 1\ncls\n", "MS2IPL"),
        ("std.print(\"hi\")", "MS2IPL"),
    ] {
        let found = check(script);
        assert_eq!((found.len(), text(&found[0]["code"])), (1, "syntax"), "{found:?}");
        assert!(text(&found[0]["message"]).contains(name), "{found:?}");
    }
    for script in [
        "int comp = 1\ncomp = 2\n",
        "comp create(int n) { }\n",
        "cls\nprint(1)\n",
        "for i = 1, 5, 2 do\n    print(i)\nend\n",
        "int n = 1;\nstd.print(n)\n",
        "/*\ncomp create(\"m\", \"memory\")\n*/\nprint(1)\n",
    ] {
        let found = check(script);
        assert!(!found.is_empty() && !format!("{found:?}").contains("later"), "{found:?}");
    }
}
