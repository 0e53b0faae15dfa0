//! Scripts take the same frames, and meet their limits at the same instruction, however they are run.

mod support;

use msipl_ir::{Code, Options};
use msipl_vm::{Limits, Setup};

use self::support::{Way, load};

/// Runs a script in every way, and returns how it ends.
fn agrees(
    text: &str,
    limits: Limits,
    budgets: impl IntoIterator<Item = u32>,
) -> Result<String, Code> {
    let script = load(text, &Options::lone());
    let mut ending = None;
    for budget in budgets {
        let setup = Setup::new().budget(budget).limits(limits).one_pass(true);
        let mut expected = Way::TreeWalk.play(&script, &setup, 1_000_000);
        for way in Way::FAST {
            assert_eq!(way.play(&script, &setup, 1_000_000), expected, "{way:?}, budget {budget}");
        }
        ending = expected.0.pop();
    }
    ending.unwrap().1
}

/// Both engines answer these without a frame, and tracing makes each real call.
#[test]
fn a_base_case_costs_what_its_call_does() {
    let script = "
        int fib(int n) { if (n < 2) return n; return fib(n - 1) + fib(n - 2); }
        float swap(float a, float b, int n) { if (n == 0) return a - b; return swap(b, a, n - 1) * 2; }
        void walk(int n) { if (n > 0) { walk(n - 1); print(n); walk(n - 1); } }
        int fall(int n) { if (n == 0) return 1 % n; return fall(n - 1) + 1; }
        for (int i = 0; i < 6; i++) print(fib(i), swap(i, 0.5, i));
        walk(3);
        print(fall(2));";
    assert_eq!(agrees(script, Limits::new(), 1..40), Err(Code::DivisionByZero));
}

#[test]
fn the_deepest_recursion_needs_none_of_the_hosts_stack() {
    let script =
        "int down(int n) { if (n % 1000 == 0) print(n); return down(n + 1) + 1; } down(0);";
    let on_a_small_stack = std::thread::Builder::new().stack_size(128 << 10);
    let ending = on_a_small_stack.spawn(|| agrees(script, Limits::new(), [1_000_000]));
    assert_eq!(ending.unwrap().join().unwrap(), Err(Code::StackOverflow));
}

#[test]
fn calls_with_arrays_run_out_of_memory_at_the_same_depth() {
    let script = "
        int wide(int n, int above[]) { int own[9]; own[n % 9] = above[0] + 1; print(n); return narrow(n + 1, own) + own[1]; }
        int narrow(int n, int above[]) { if (n < 0) return 0; int own[] = {n, above[1]}; return plain(n + own[1]) + 1; }
        int plain(int n) { int first[1]; return wide(n, first) + n; }
        int shallow(int n) { if (n == 0) return 0; return shallow(n - 1) + 1; }
        print(shallow(40));
        plain(0);";
    for values in 150..190 {
        assert_eq!(agrees(script, Limits::new().values(values), [7, 1000]), Err(Code::OutOfMemory));
    }
}

#[test]
fn tail_calls_return_for_each_other() {
    let script = "
        float even(int n) { int pad[3]; pad[1] = n; if (n == 0) return 0.5; return odd(pad[1] - 1); }
        float odd(int n) { if (n == 0) return 1.5; if (n % 5 == 0) return even(n - 1) * 2; return even(n - 1); }
        for (int i = 0; i < 12; i++) print(even(i), \" \", odd(i));";
    assert_eq!(agrees(script, Limits::new(), 1..20), Ok("3 1".into()));
}

#[test]
fn a_push_that_does_not_fit_leaves_nothing_behind() {
    let script =
        "for (int i = 0; true; i++) { console.push(\"ab\", i, \"c\", i / 2); console.write(); }";
    for characters in 20..32 {
        assert_eq!(
            agrees(script, Limits::new().stream_characters(characters), [5, 100]),
            Err(Code::StreamFull)
        );
    }
}

#[test]
fn the_clock_is_read_at_the_right_instruction() {
    let script = "int sum; for (int i = 0; i < 50; i++) { sum += time.frames_since_launch(); if (i % 3 == 0) sum += i; } print(sum);";
    assert!(agrees(script, Limits::new(), 1..12).is_ok());
}

#[test]
fn cells_that_change_hands_and_types_are_read_rightly() {
    let script = "#! connect a memory size=4\n#! connect b memory size=8
        float sum(part cell) { float all; for (int i = 0; i < cell.size; i++) all += cell[i]; return all; }
        for (int i = 0; true; i++) {
            part cell = i % 3 == 0 ? a : b;
            if (i % 4 == 0) cell[i % 4] = i / 8; else if (i % 4 == 1) cell[Div(i, 4)] = i; else b[i % 8] = i % 5 > 1;
            if (i % 7 == 0) a.clear(i % 4);
            bool set = b[2];
            int whole = b[0];
            print(sum(cell), \" \", set, \" \", whole, \" \", a.free_count);
        }";
    assert_eq!(agrees(script, Limits::new(), [1, 3, 11, 1000]), Err(Code::BadAddress));
}

#[test]
fn a_script_of_many_regions_calls_and_returns_across_them() {
    let function = |n: usize| {
        let lines = (0..12)
            .map(|line| format!("if (x % {} == 1) x = (x * {n} + {line}) % 9973;\n", line + 2));
        format!(
            "int f{n}(int x, int depth) {{\n{}return depth == 0 ? x : f{}(x, depth - 1) + 1; }}\n",
            String::from_iter(lines),
            (n * 7 + 1) % 20
        )
    };
    let script = String::from_iter((0..20).map(function))
        + "for (int i = 0; i < 20; i++) print(f0(i, i) + f5(i, 3) + f19(i, 7));";
    assert!(agrees(&script, Limits::new(), [13, 100, 100_000]).is_ok());
}

#[test]
#[cfg(all(feature = "jit", target_arch = "x86_64"))]
fn only_what_is_hot_is_compiled_unless_the_host_says_otherwise() {
    use msipl_vm::Engine;

    let fleet = load("var int n 0\nset n (n*3+1)%1000", &Options::lone());
    let mut machine = msipl_vm::Machine::new();
    for _ in 0..2 {
        machine.add_processor(&fleet, &Setup::new()).unwrap();
    }
    machine.run(2_000, &mut Vec::<String>::new());
    let compiles = |engine, frames| {
        let script = load("int n; while (true) n++;", &Options::lone());
        Way::With(engine).play(&script, &Setup::new(), frames);
        script
    };
    let [never, cold, asked, hot] = [
        (Engine::Interpreter, 10_000),
        (Engine::Auto, 10),
        (Engine::Jit, 1),
        (Engine::Auto, 10_000),
    ]
    .map(|(engine, frames)| compiles(engine, frames));
    assert!(asked.compiled_instructions() > 0);
    // Orders are carried out in turn, so any for the others would have been by now.
    let is_compiled = (0..60_000).any(|_| {
        std::thread::park_timeout(std::time::Duration::from_millis(5));
        hot.compiled_instructions() > 0
    });
    assert!(is_compiled);
    assert!(fleet.compiled_instructions() > 0, "each of its frames ends at the end of the script");
    assert_eq!([never, cold].map(|script| script.compiled_instructions()), [0, 0]);
}

#[test]
fn a_switch_picks_the_same_case_at_the_ends_of_its_table_and_of_the_ints() {
    for first in [-2, 0, 1 << 32, i64::MIN + 1, i64::MAX - 6] {
        let case = |offset: i64| format!("case {}:", first + offset);
        let [a, b, c, d] = [0, 1, 3, 6].map(case);
        // The last two are far from the table, and the same as a case in their low 32 bits.
        let others = [-1, 7, 1 << 32, i64::MIN].map(|offset| first.wrapping_add(offset));
        let values = (0..7).map(|offset| first + offset).chain(others);
        let values: Vec<_> = values.map(|it| format!("{} * 2 + {}", it / 2, it % 2)).collect();
        let script = format!(
            "int values[] = {{{}}};
            int digits = 0;
            for (int i = 0; i < 11; i++) {{
                digits *= 10;
                switch (values[i]) {{
                    {a} digits += 1;
                    {b} digits += 2; break;
                    default: digits += 9; break;
                    {c} continue;
                    {d} digits += 5;
                }}
            }}
            print(digits);",
            values.join(", ")
        );
        assert_eq!(agrees(&script, Limits::new(), 1..12), Ok("32909959999".into()), "{first}");
    }
}

#[test]
fn a_switch_too_large_for_one_region_takes_every_case() {
    let cases: String = (0..1500).map(|it| format!("case {it}: sum += {it}; break;")).collect();
    let script = format!(
        "int sum = 0; for (int i = -1; i < 1502; i++) switch (i) {{ {cases} }} print(sum);"
    );
    assert_eq!(agrees(&script, Limits::new(), [100]), Ok((1499 * 750).to_string()));
}

/// Machine code runs such cases from a table of their numbers.
#[test]
fn cases_that_differ_only_in_numbers_keep_their_values_costs_and_errors() {
    // Case 5 is missing, and case 7 is unlike the others.
    let cases = |statement: &str| -> String {
        let values = (0..16).filter(|&value| value != 5);
        let case = |value: i32| match value {
            7 => "case 7: x++; break;".into(),
            _ => format!("case {value}: {}", statement.replace('N', &(value + 2).to_string())),
        };
        values.map(case).collect()
    };
    for (statement, ending) in [
        ("x = x * 3 % 1000 + N; break;", None),
        ("y = y / 1.N - N.5; break;", None),
        ("b = x < N; break;", None),
        ("x = 4; break;", None),
        ("x = Div(x + 900, N) << N; break;", None),
        ("return x + N;", None),
        ("x = (x + 1) * N000; break;", Some(Code::Overflow)),
        ("return 100 % (i - N + 2 + x - 11);", Some(Code::DivisionByZero)),
    ] {
        let script = format!(
            "int x = 9; float y = 1; bool b = false;
            int pick(int i) {{ if (i < -5) return pick(i + 1) + 1; switch (i) {{ {} }} return 0; }}
            for (int i = 0; i < 60; i++) print(pick(i % 20 - 2), \" \", x, \" \", y, \" \", b);",
            cases(statement)
        );
        assert_eq!(
            agrees(&script, Limits::new(), [1, 2, 3, 5, 7, 11, 13, 1000]).err(),
            ending,
            "{statement}"
        );
    }
}
