//! Tests of lowering, from a script to its IL before any optimising.

use crate::testing::{assert_il, program_of};
use crate::{Options, compile};

/// Checks that a script lowers to `expected`. Lowering ends with the verifier, so the code is valid too.
#[track_caller]
fn check(script: &str, expected: &str) {
    assert_il(&program_of(compile("test.msipl", script, &Options::lone())), expected);
}

#[test]
fn a_classic_line_is_one_instruction() {
    check(
        "
        var int n 0
        label again
        set n n+1
        jump again n<3
        ",
        "
        variable $n int
        var $n 0
        label @again
        set $n (+ $n 1)
        jump @again (< $n 3)
        ",
    );
}

#[test]
fn every_conversion_is_explicit() {
    check(
        "
        int n = 1;
        n = n * 0.5;
        ",
        "
        variable $n int
        + var $n 1
        + set $n (int (* (float $n) 0.5))
        ",
    );
}

#[test]
fn a_loop_is_a_test_and_a_jump_back() {
    check(
        "
        int n = 0;
        while (n < 3) n++;
        ",
        "
        variable $n int
        + var $n 0
        label @1
        + jump @4 (! (< $n 3))
        + set $n (+ $n 1)
        ~ jump @1 true
        label @4
        ",
    );
}

#[test]
fn an_operand_is_saved_before_a_call_that_could_change_it() {
    check(
        "
        int n = 0;
        int next() { n++; return n; }
        print(n + next());
        ",
        "
        function &next int
        variable $n int
        temporary $temp int
        temporary $temp.2 int
        begin &next
        + set $n (+ $n 1)
        + return $n
        end
        + var $n 0
        ~ set $temp $n
        ~ call $temp.2 &next
        + print (+ $temp $temp.2)
        ",
    );
}

#[test]
fn a_returned_call_is_a_tail_call() {
    check(
        "
        int one() { return 1; }
        int same() { return one(); }
        ",
        "
        function &one int
        function &same int
        temporary $temp int in &same
        begin &one
        + return 1
        end
        begin &same
        + tail-call &one
        end
        ",
    );
}
