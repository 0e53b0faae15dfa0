//! Tests of formatting classic lines.

use msipl_diagnostics::{Code, Sources, limits};

use super::format;

pub(super) fn formatted(text: &str) -> Result<String, Vec<Code>> {
    format(Sources::new("", text).main())
        .map_err(|errors| errors.to_vec().iter().map(|error| error.code()).collect())
}

#[track_caller]
pub(super) fn check(before: &str, after: &str) {
    assert_eq!(formatted(before).as_deref(), Ok(after));
    assert_eq!(formatted(after).as_deref(), Ok(after), "it does not settle");
}

#[track_caller]
pub(super) fn check_line(before: &str, after: &str) {
    check(before, &format!("{after}\n"));
}

#[test]
fn fields_have_one_space_between_them() {
    check_line("\t var  int\u{A0}{ k }(1)  ", "var int {k} (1)");
    check_line("set x-1", "set x -1");
    check_line("set x.5", "set x .5");
    check_line("memory  mem . get ( 0 )x", "memory mem.get(0) x");
    check_line("console pop ( )'c'", "console pop() 'c'");
    check_line("console push( \" a ,b \" ,'c',1 )", "console push(\" a ,b \", 'c', 1)");
    check_line("prop get( mem . size ) n", "prop get(mem.size) n");
}

#[test]
fn only_logic_and_choices_have_spaces() {
    check_line("set x ( a + [ b ] ) * - 2 ** Max ( 1 ,2 )", "set x (a+[b])*-2**Max(1, 2)");
    check_line("jump l a < 1&&! b||c <> 2", "jump l a<1 && !b || c<>2");
    check_line("set x a?1.:.5", "set x a ? 1. : .5");
    check_line("set x (a)AND(b)or not(c)", "set x (a) AND (b) or not (c)");
}

#[test]
fn an_argument_has_spaces_only_inside_brackets() {
    check_line("console push(a && b, c ? 1 : 2)", "console push(a&&b, c?1:2)");
    check_line("time wait((a&&b) ? if(c||d,1,2) : 0)", "time wait((a && b)?if(c || d, 1, 2):0)");
}

#[test]
fn words_in_an_argument_gain_no_space() {
    check_line("console push((a)and[b], a  or  b)", "console push((a)and[b], a or b)");
    check_line("console push(a\t\tand(b), e\t+1)", "console push(a\tand(b), e\t+1)");
}

#[test]
fn nothing_runs_together() {
    check_line("set x x--1+ +2- - -3", "set x x - -1 + +2 - - -3");
    check_line("set x 1e -3", "set x 1e - 3");
    check_line("set x 2*E+1", "set x 2*E + 1");
    check_line("set x size + 1 + 0x1e + 1 + [e] + 1 + e + x", "set x size+1+0x1e+1+[e]+1+e+x");
    check_line("console push(1e  -3)", "console push(1e -3)");
    check_line("set x 1 . y", "set x 1 .y");
    check_line("set x a/ /**/b*/**/c", "set x a/ /**/ b* /**/ c");
}

#[test]
fn each_statement_gets_a_line() {
    check(";label a;;set x 1 ; stop; # end", "label a\nset x 1\nstop # end\n");
}

#[test]
fn paragraphs_are_kept_with_one_empty_line() {
    check("\n \nlabel a\n\n \n\nstop\n\n\n", "label a\n\nstop\n");
    check(" \n;\n", "");
}

#[test]
fn comments_keep_their_words_and_places() {
    check("  #!  budget 5 \n\t//a  b\nstop#c\t\n", "#!  budget 5\n//a  b\nstop #c\n");
    check_line("/*a*//*b*/stop/*c*/#d", "/*a*/ /*b*/ stop /*c*/ #d");
    check_line(
        "set/* a \n  b */x Max( /*c*/1/*d*/ ,2)",
        "set /* a \n  b */ x Max(/*c*/ 1 /*d*/, 2)",
    );
}

#[test]
fn the_first_line_ending_is_used_throughout() {
    check("stop;stop\r\n\r\n\r\nstop\nstop", "stop\r\nstop\r\n\r\nstop\r\nstop\r\n");
    check("stop\rstop", "stop\rstop\r");
    check("\n/*\r\n*/", "/*\r\n*/\n");
    check("/*\r\n*/", "/*\r\n*/\r\n");
}

#[test]
fn the_longest_expression_is_formatted() {
    let powers = |operator: &str| format!("set x 1{}", operator.repeat(limits::OPERATORS));
    check_line(&powers(" ** 1"), &powers("**1"));
}

#[test]
fn what_does_not_parse_is_refused() {
    assert_eq!(formatted("set x (1\nstop\n/*"), Err(vec![Code::Syntax, Code::Syntax]));
}

#[test]
fn a_script_is_not_pushed_past_the_size_limit() {
    assert_eq!(formatted(&"#".repeat(limits::SOURCE_BYTES)), Err(vec![Code::Limit]));
}
