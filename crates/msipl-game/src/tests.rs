//! Small scripts, each with its game text. The end-to-end tests check that such text does what its script does.

use msipl_code::il::is_il;
use msipl_code::operators::FUNCTIONS;
use msipl_ir::lints::{Selection, lint};
use msipl_ir::{Code, Compiled, compile, read_il};

use crate::functions::game_has;
use crate::{NOT_IN_GAME, Options, emit};

/// Checks the game text of a script or of IL. Each error and warning comes first, as `code: message`.
#[track_caller]
fn check(source: &str, expected: &str) {
    assert_eq!(game_text(&compiled(&unindented(source))), unindented(expected));
}

fn unindented(text: &str) -> String {
    text.trim().lines().flat_map(|line| [line.trim(), "\n"]).collect()
}

fn compiled(source: &str) -> Compiled {
    let options = msipl_ir::Options::lone();
    let compiled = if is_il(source.as_bytes()) {
        read_il("test.mil", source.as_bytes(), &options)
    } else {
        compile("test.msipl", source, &options)
    };
    assert!(compiled.program.is_some(), "{:?}", compiled.diagnostics);
    compiled
}

fn game_text(compiled: &Compiled) -> String {
    let emitted = emit(compiled.program.as_ref().unwrap(), &compiled.sources, Options::default());
    let diagnostics = emitted.diagnostics.to_vec();
    let reports = diagnostics.iter().map(|it| format!("{}: {}\n", it.code(), it.message()));
    reports.chain(emitted.script.map(|script| script.text)).collect()
}

#[test]
fn a_numeric_function_is_called_only_if_the_game_has_it() {
    let selection = Selection::new(&[Code::NotInGame], &[]).offering(NOT_IN_GAME);
    for function in FUNCTIONS {
        let name = function.operator.spelling();
        let arguments = if function.usage.contains(',') { "x, x" } else { "x" };
        let script = compiled(&format!("var float x 2\nset x {name}({arguments})\n"));
        let text = game_text(&script);
        let findings = lint(&script, &selection).into_iter();
        let findings = findings.filter(|finding| finding.code() == Code::NotInGame);
        let findings: Vec<_> = findings.map(|finding| finding.message().to_string()).collect();
        if game_has(name) {
            assert!(text.contains(&format!("set x {name}(x")), "{text}");
            assert!(findings.is_empty(), "{findings:?}");
        } else {
            let lack = format!("the game has no `{name}`");
            let is_respelled = !text.contains(name) && !text.contains("not-expressible");
            assert!(is_respelled || text == format!("not-expressible: {lack}\n"), "{text}");
            assert_eq!(findings, [lack]);
        }
    }
}

#[test]
fn a_classic_line_gets_the_games_spelling() {
    check(
        "
        var int  x 0x10
        set x -x + 1  # One more.
        console push(x + 1)
        ",
        "
        var int x 16
        set x 0-x+1
        console push(x+1)
        ",
    );
}

#[test]
fn a_classic_constant_keeps_its_name() {
    check(
        "
        var float {gain} 0.5
        console push(gain*2)
        ",
        "
        var float {gain} 0.5
        console push(gain*2.0)
        ",
    );
}

#[test]
fn print_is_push_write_and_clear() {
    check(
        r#"
        print("fuel ", 3);
        "#,
        r#"
        console push("fuel ", 3)
        console write()
        console clear_out()
        "#,
    );
}

#[test]
fn a_quote_is_pushed_as_its_code() {
    check(
        r#"
        print("say \"hi\"");
        "#,
        r#"
        var int int1 0
        set int1 34
        console push("say ", 'int1', "hi", 'int1')
        console write()
        console clear_out()
        "#,
    );
}

#[test]
fn a_loop_is_a_jump() {
    check(
        "
        for (int i = 0; i < 3; i++) mem[i] = i;
        stop;
        ",
        "
        var int i 0
        label loop
        memory mem.set(i, i)
        set i i+1
        jump loop i<3
        stop
        ",
    );
}

#[test]
fn a_function_that_the_game_lacks_is_respelled() {
    check(
        "
        var float x 2
        set x Abs(x)
        set x Clamp(x, 0, 1)
        set x Round(x)**2
        ",
        "
        var float x 2.0
        set x Max(x,0-x)
        set x Min(Max(x,0.0),1.0)
        set x Pow(Round(x,0),2.0)
        ",
    );
}

#[test]
fn max_starts_with_a_float() {
    check(
        "
        var int n 1
        var float x 2.5
        set x Max(n, x)
        ",
        "
        var int n 1
        var float x 2.5
        set x Max(n*1.0,x)
        ",
    );
}

#[test]
fn a_conversion_to_int_is_a_store() {
    check(
        "
        var float x 2.5
        console push(int(x)+1)
        ",
        "
        var int int1 0
        var float x 2.5
        set int1 x
        console push(int1+1)
        ",
    );
}

#[test]
fn div_takes_out_the_remainder() {
    check(
        "
        var int n 0
        memory mem.get(0) n
        set n Div(n%100, 7)
        ",
        "
        var int n 0
        memory mem.get(0) n
        set n (n%100-n%100%7)/7
        ",
    );
}

#[test]
fn a_bit_operator_is_kept_only_for_small_ints() {
    check(
        "
        var int n 0
        memory mem.get(0) n
        set n n&255
        set n n|4
        ",
        "
        var int n 0
        memory mem.get(0) n
        set n (n%256+256)%256
        set n n|4
        ",
    );
}

#[test]
fn a_cell_is_read_only_if_the_left_side_allows() {
    check(
        "
        int n = mem[0];
        if (n > 0 && int(mem[n]) > 0) stop;
        ",
        "
        jump start true
        var bool has_n false
        var int int1 0
        var int n 0
        label start
        jump skip has_n
        memory mem.get(0) int1
        set n int1
        set has_n true
        label skip
        jump skip_2 n<=0
        memory mem.get(n) int1
        jump skip_2 int1<=0
        stop
        label skip_2
        time wait(0)
        ",
    );
}

#[test]
fn yield_watches_the_frame_number() {
    check(
        "
        yield;
        ",
        "
        jump start true
        var int int1 0
        var int int2 0
        label start
        time frames_since_launch() int1
        label same_frame
        time frames_since_launch() int2
        jump same_frame int2==int1
        ",
    );
}

#[test]
fn a_loop_of_jumps_gets_a_no_op() {
    check(
        "
        label again
        jump again true
        ",
        "
        label again
        time wait(0)
        jump again true
        ",
    );
}

#[test]
fn only_an_unknown_index_is_checked() {
    check(
        "
        #! stack mem first=8
        int xs[] = {4, 5};
        int i = mem[0];
        mem[1] = xs[Clamp(i, 0, 1)];
        mem[2] = xs[i];
        stop;
        ",
        r#"
        jump start true
        var bool has_i false
        var int int1 0
        label start
        memory mem.set(8, 4)
        memory mem.set(9, 5)
        jump skip has_i
        memory mem.get(0) int1
        var int i int1
        set has_i true
        label skip
        memory mem.get(Min(Max(i,0),1)+8) int1
        memory mem.set(1, int1)
        jump bad_index i<0||i>=2
        memory mem.get(i+8) int1
        memory mem.set(2, int1)
        stop
        label bad_index
        console clear_out()
        console push("Stopped: an index is outside xs, on line 5")
        console write()
        stop
        "#,
    );
}

#[test]
fn recursion_saves_its_variables_in_the_cell() {
    check(
        "
        #! stack mem
        int sum(int n) { return n < 1 ? 0 : sum(n - 1) + n; }
        mem[200] = sum(9);
        stop;
        ",
        r#"
        var int n 9
        var int sum_caller 1
        jump sum true
        var int sum_result 0
        label after_sum
        var int temp sum_result
        memory mem.set(200, temp)
        stop
        label sum
        jump skip n>=1
        set sum_result 0
        jump after_sum_2 sum_caller==0
        jump after_sum true
        var int stack_depth 0
        label skip
        jump stack_full stack_depth>254
        memory mem.set(stack_depth, sum_caller)
        memory mem.set(stack_depth+1, n)
        set n n-1
        set stack_depth stack_depth+2
        set sum_caller 0
        jump sum true
        var int temp_2 0
        label after_sum_2
        set stack_depth stack_depth-2
        memory mem.get(stack_depth) sum_caller
        memory mem.get(stack_depth+1) n
        set temp_2 sum_result
        set sum_result temp_2+n
        jump after_sum_2 sum_caller==0
        jump after_sum true
        label stack_full
        console clear_out()
        console push("Stopped: the stack is full")
        console write()
        stop
        "#,
    );
}

#[test]
fn tail_recursion_needs_no_cell() {
    check(
        "
        int gcd(int a, int b) { return b == 0 ? a : gcd(b, a % b); }
        mem[0] = gcd(12, 18);
        stop;
        ",
        "
        var int a 12
        var int b 18
        jump skip true
        label loop
        var int temp a
        jump skip_2 true
        var int next_a 0
        label skip
        set next_a b
        set b a%b
        set a next_a
        jump skip b!=0
        jump loop true
        label skip_2
        memory mem.set(0, temp)
        stop
        ",
    );
}

#[test]
fn a_return_tests_the_number_of_its_call() {
    check(
        "
        msipl-il 1
        function &f void
        begin &f
          write
          return
        end
          call &f
          call &f
          stop
        end-il
        ",
        "
        var int f_caller 0
        jump f true
        label after_f
        set f_caller 1
        jump f true
        label after_f_2
        stop
        label f
        console write()
        jump after_f f_caller==0
        jump after_f_2 true
        ",
    );
}

#[test]
fn a_name_that_the_game_refuses_gets_a_suffix() {
    check(
        "
        var int NaN 1
        console push(NaN)
        ",
        "
        var int NaN_2 1
        console push(NaN_2)
        ",
    );
}

#[test]
fn what_the_game_cannot_run_gets_a_warning() {
    check(
        "
        console read()
        ",
        "
        may-differ: `console read()` crashes the game today
        console read()
        ",
    );
}

#[test]
fn an_array_needs_a_cell() {
    check(
        "
        int xs[4];
        xs[int(mem[0])] = 1;
        print(xs[0]);
        ",
        "
        not-expressible: the game has no arrays, and no cell is named to hold `xs`
        ",
    );
}

#[test]
fn a_task_is_not_expressible() {
    check(
        "
        void work() { yield; }
        spawn work();
        ",
        "
        not-expressible: the game has no tasks
        ",
    );
}
