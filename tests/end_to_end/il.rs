//! The IL format: what is printed, what is read, and what is refused.

use msipl_code::il;
use msipl_ir::{Code, Compiled, Options, compile};
use msipl_vm::{Machine, Script, Setup};

const SAMPLE: &str = r#"#! budget 200
#! connect bank memory size=16
var float {limit} 0.1+2
var int n 0; var bool ok false
var part cell n>0 ? mem : bank
label again
set n n+limit*Sin(-n)
memory cell.set(n%16, cell)
memory bank.get(0) cell
memory bank.get_type(0) n
memory bank.clear(true)
console can_pop('n') ok
console read()
console pop() n
console pop() 'n'
console pop() ok
console push("тяга\	#;(", 'n', again, cell, in(n, 1, 2.5) or cell==this, 1e300, 1e-7)
console write()
console clear_in()
console clear_out()
time wait(ok)
jump again n<10
jump done !Exists(cell)
stop
label done
"#;

pub(crate) fn printed(compiled: &Compiled) -> String {
    let program = compiled.program.as_ref();
    il::print(program.unwrap_or_else(|| panic!("{:?}", compiled.diagnostics)), &compiled.sources)
}

pub(crate) fn build(script: &str) -> String {
    printed(&compile("ship.msipl", script, &Options::lone()))
}

pub(crate) fn read(text: impl AsRef<[u8]>) -> Compiled {
    msipl_ir::read_il("ship.mil", text.as_ref(), &Options::lone())
}

pub(crate) fn framed(lines: &str) -> String {
    format!("msipl-il 1\n{lines}\nend-il\n")
}

fn messages(compiled: &Compiled) -> Vec<String> {
    let mut machine = Machine::new();
    let mut messages = Vec::new();
    let script = Script::new(compiled.program.as_ref().unwrap());
    machine.add_processor(&script, &Setup::new().one_pass(true)).unwrap();
    machine.step(&mut messages);
    messages
}

/// The code, the words pointed at, and the message.
pub(crate) fn refusal(text: &str) -> String {
    let Compiled { program, diagnostics, sources, .. } = read(text);
    assert!(program.is_none(), "{text}");
    let error = &diagnostics.to_vec()[0];
    format!("{} at `{}`: {}", error.code(), sources.slice(error.span()), error.message())
}

#[test]
fn sample() {
    let text = build(SAMPLE);
    insta::assert_snapshot!(text);
    assert_eq!(printed(&read(&text)), text);
}

#[test]
fn the_manual_shows_what_is_printed() {
    let manual = std::fs::read_to_string(crate::support::in_workspace("docs/il.md")).unwrap();
    let blocks: Vec<_> =
        manual.split("```").filter_map(|it| Some(it.split_once('\n')?.1)).collect();
    assert_eq!(build(blocks[1]), blocks[3]);
}

#[test]
fn shared_and_odd_names_and_several_sources_survive() {
    let text = framed(
        r#"variable $i int
variable $i.2 part
variable $"" float
variable $"a.b \"c\"".2 bool

source "a.msipl"
label @"да"
    set $i.2 no-part
source "b.msipl"
    set $"" nan:fff8000000000001             ; 7 "x"
    jump @"да" false"#,
    );
    let canonical = text.replace(r#"".2 bool"#, r#"" bool"#).replace("source \"a.msipl\"\n", "");
    assert_eq!(printed(&read(&text)), canonical);
    assert_eq!(printed(&read(&canonical)), canonical);
}

#[test]
fn refusals() {
    const DECLARED: &str = "variable $n int\nvariable $p part\nread-only $k int\n\
        connection $this processor\nconnection $m memory 1\nlabel-index $at @at\nlabel @at";
    let whole_files =
        ["", "stop", "msipl-il 3", "msipl-il 0", "msipl-il 1", "msipl-il 1\nend-il 1"];
    #[rustfmt::skip]
    let lines = [
        "end-il", "halt", "stop 1", "set", "set $n", "set n 1", "set $x 1", "set $n 1.0",
        "set $n 9223372036854775808", "push 1e999", "push nan:0", "set $p 1", "set $p (part 1)",
        "set $k 1", "set $this $p", "var $m $p", "var $at 1", "pop-int $k", "pop-float $n",
        "pop-int $p", "jump @nowhere true",
        "jump 0 true", "jump @at 1", "wait 1.0", "wait (+ 1 2", "wait (", "wait (+ 1)",
        "wait (+ 1 2.0)", "wait (if true 1 2.0)", "push (in 1)", "push (in 1.0 1)",
        "push (in true true)", "push (cell-int 1 1)", "push $p", "push (char 1.0)", "push \"a",
        "push \"\\q\"", "push \"\\u{d800}\"", "cell-set $m 0", "cell-clear 0 0", "variable $n bool",
        "variable $n.1 int", "variable $v text", "label @at", "label-index $i @nowhere", "budget 0",
        "budget 1000000001", "budget -1", "budget 1\nbudget 1", "connection $c memory 0",
        "connection $c memory 16777216", "connection $c engine", "connection $c processor",
        "connection $c host", "stop ; 1 \"stop\"", "source \"a\"\nstop ; 1",
    ];
    let whole_files = whole_files.map(|text| format!("{text:?}\n    {}\n", refusal(text)));
    let lines = lines.map(|line| {
        let refusal = refusal(&framed(&format!("{DECLARED}\n{line}")));
        format!("{}\n    {refusal}\n", line.replace('\n', " / "))
    });
    insta::assert_snapshot!(whole_files.concat() + &lines.concat());
}

#[test]
fn a_cut_at_any_byte_is_refused() {
    let text = build(SAMPLE);
    for length in 0..text.trim_end().len() {
        let Compiled { program, diagnostics, .. } = read(&text.as_bytes()[..length]);
        let last = diagnostics.to_vec().pop().map(|error| error.code());
        assert_eq!((program.is_some(), last), (false, Some(Code::BadIl)), "{length}");
    }
}

#[test]
fn a_read_only_whose_var_is_jumped_over_is_no_constant() {
    let lines = "read-only $k int\njump @past true\nvar $k 5\nlabel @past\npush $k\nwrite";
    assert_eq!(messages(&read(framed(lines))), ["0"]);
}

#[test]
fn il_cannot_add_to_a_hosts_parts() {
    let read = |lines| msipl_ir::read_il("", framed(lines).as_bytes(), &Options::hosted(["bank"]));
    assert!(printed(&read("connection $bank memory 9")).contains("connection $bank host"));
    let errors = read("connection $other memory 9").diagnostics.to_vec();
    assert_eq!(errors[0].code(), Code::MissingConnection);
}

#[test]
fn depth_and_size_at_their_limits_and_past_them() {
    let deep = |depth: usize| {
        let open = "(+ $n ".repeat(depth - 1);
        let close = ")".repeat(depth - 1);
        framed(&format!("variable $n int\nset $n 1\nset $n {open}1{close}\npush $n\nwrite"))
    };
    assert_eq!(
        messages(&read(deep(msipl_code::limits::EXPRESSION_DEPTH))),
        [msipl_code::limits::EXPRESSION_DEPTH.to_string()]
    );
    assert!(
        refusal(&deep(msipl_code::limits::EXPRESSION_DEPTH + 1)).ends_with("more than 3500 deep")
    );
    let long = |nodes| framed(&format!("push{}", " 1".repeat(nodes)));
    assert!(read(long(msipl_code::limits::INSTRUCTION_NODES)).program.is_some());
    assert!(
        refusal(&long(msipl_code::limits::INSTRUCTION_NODES + 1))
            .contains("more than 1000000 operations")
    );
}

#[test]
fn the_deepest_expression_of_a_script_is_read() {
    let choices = format!("ifs({}this{})", "false, 0, ".repeat(1_000), "<1.5".repeat(1_000));
    let deepest = format!("{}{choices}{}", "Clamp(".repeat(99), ", 0, 9.5)".repeat(99));
    let text = build(&format!("var int n {deepest}\nconsole push(n)\nconsole write()"));
    assert_eq!(messages(&read(&text)), ["1"]);
    assert_eq!(printed(&read(&text)), text);
}

/// The limit on the size of IL allows for twice this.
#[test]
fn the_densest_scripts_grow_less_than_sixteen_times() {
    for line in [format!("set b p{};", "<p/p".repeat(500)), "stop;".into(), "set b p<p/p;".into()] {
        let script = format!("var part p this;var bool b 0\n{}", line.repeat(50));
        assert!(build(&script).len() < 16 * script.len(), "{line}");
    }
}
