//! IL with functions, arrays and inlined calls.

use msipl_code::il;
use msipl_ir::{Compiled, Options, compile};
use msipl_vm::{ChatMessage, Failure, Host, Machine, Script, Setup};

use crate::il::{build, framed, printed, read, refusal};

const SAMPLE: &str = include_str!("../samples/functions.msipl");

/// Messages and failures with their frames, and the calls that a failure lists.
#[derive(Default)]
struct Events(Vec<String>);

impl Host for Events {
    fn message(&mut self, message: &ChatMessage) {
        self.0.push(format!("{}: {}", message.frame, message.text));
    }

    fn failure(&mut self, failure: &Failure) {
        let shown = format!("{:?}", failure.diagnostic);
        let calls = shown.matches("called-here").count();
        self.0.push(format!("{}: {} in {calls} calls", failure.frame, failure.diagnostic.code()));
    }
}

fn play(compiled: &Compiled) -> Vec<String> {
    let mut machine = Machine::new();
    let mut events = Events::default();
    let script = Script::new(compiled.program.as_ref().unwrap());
    machine.add_processor(&script, &Setup::new().budget(20)).unwrap();
    machine.run(100, &mut events);
    events.0
}

#[test]
fn a_script_with_every_instruction_runs_the_same() {
    let script = compile("ship.msipl", SAMPLE, &Options::lone());
    let text = printed(&script);
    assert_eq!(printed(&read(&text)), text);
    let events = play(&script);
    assert!(events.last().unwrap().ends_with("bad-index in 2 calls"), "{events:?}");
    assert_eq!(play(&read(&text)), events);
    insta::assert_snapshot!(text + &events.join("\n"));
}

#[test]
fn inlined_calls_survive_and_are_reported() {
    let text = framed(
        r#"variable $n int
source "a.msipl"
inlined %outer                               ; 9 "outer()"
inlined %inner in %outer                     ; 5 "inner()"

  ~ %outer set $n 0
  + %inner set $n (Div 1 $n)                 ; 2 "Div(1, n)""#,
    );
    assert_eq!(printed(&read(&text)), text);
    assert_eq!(play(&read(&text)), ["1: division-by-zero in 2 calls"]);
}

#[test]
fn inlined_calls_at_their_limit_and_past_it() {
    let nested = |depth| {
        let inner = (2..=depth).map(|it| format!("\ninlined %f.{it} in %f.{}", it - 1));
        framed(&format!("inlined %f{}", inner.collect::<String>()))
    };
    assert!(read(nested(il::INLINED_DEPTH)).program.is_some());
    assert!(refusal(&nested(il::INLINED_DEPTH + 1)).ends_with("more than 1000 deep"));
}

#[test]
fn a_variable_may_be_read_above_its_var_and_have_several() {
    let lines = "read-only $k int\nprint $k\nvar $k 5\nvar $k 6\nprint $k\nstop";
    assert_eq!(play(&read(framed(lines))), ["1: 0", "1: 5"]);
}

#[test]
fn a_label_index_under_another_name_keeps_its_value() {
    let text = printed(&read(framed("label-index $i @l\nstop\nlabel @l")));
    assert!(text.contains("constant $i 1\n"), "{text}");
}

#[test]
fn a_long_name_does_not_make_the_text_quadratic() {
    let script = format!("int {}[] = {{{}}};", "x".repeat(10_000), "1,".repeat(1_000));
    assert!(build(&script).len() < 30 * script.len());
}

#[test]
fn refusals() {
    const DECLARED: &str = "function &f int\nfunction &g void\nconnection $m memory 4\n\
        variable $n int\nvariable $p part\nconstant $k 1\nvariable $xs int[2]\nvariable $ps part[2]\n\
        variable $a int[] in &f\nvariable $own int[2] in &f\nvariable $i int in &f\n\
        variable $loose int[] in &f\nvariable $j int in &g";
    const G: &str = "begin &g $j\nlabel @g\nreturn\nend";
    #[rustfmt::skip]
    let in_function = [
        "", "set $n 1", "jump @f (can-read)", "jump @g true", "jump @main true",
        "jump @last false\nreturn 1\nlabel @last", "return", "return 1.0", "return $a", "return $j",
        "var $i 1",
        "return (length $loose)", "clear-array $a", "set $a $own", "tail-call &g 1",
        "tail-call &f $own", "tail-call &f", "begin &g $j",
    ];
    #[rustfmt::skip]
    let in_script = [
        "return", "tail-call &g 1", "end", "begin &f $a", "jump @f true", "set $n $i", "set $k 2",
        "call &h", "call f", "call &g", "call &g 1 2", "call &g $p", "call &f $ps", "call &f 1",
        "call &f (if true $xs $xs)", "call $p &f $xs", "call $n &g 1", "call $k &f $xs",
        "call $xs &f $xs", "var $xs $xs", "print $xs", "print (either true 1 1)", "cell-set $m 0 $xs",
        "set $n (int $xs)", "set $p (element $xs 0)", "set-element $ps 0 1", "set-element $m 0 1",
        "clear-array $n", "variable $v int[0]", "variable $v int[16777213]",
        "variable $v int[16777215] in &f", "variable $v int[-1]", "read-only $v int[1]",
        "read-only $v int in &f", "constant $v $n", "function &h void", "function &f int",
        "function &h int[]", "function &h void\nstop\nbegin &h", "function &h void\nbegin &h $n",
        "function &h void\nvariable $v int in &h\nbegin &h $v $v",
        "function &h void\nvariable $v int[1] in &h\nbegin &h $v", "stack $p 0", "stack $m 4",
        "stack $m 0\nstack $m 1", "inlined %a in %a", "inlined %a\ninlined %a", "%a stop", "+",
    ];
    let text = |function: &str, script: &str| {
        framed(&format!(
            "{DECLARED}\nbegin &f $a\nlabel @f\n{function}\nend\n{G}\nlabel @main\n{script}"
        ))
    };
    assert!(read(text("tail-call &f $a", "variable $v int[16777212]")).program.is_some());
    let shown = |line: &str, text: String| {
        format!("{}\n    {}\n", line.replace('\n', " / "), refusal(&text))
    };
    let in_function = in_function.map(|line| shown(line, text(line, "")));
    let in_script = in_script.map(|line| shown(line, text("return 1", line)));
    insta::assert_snapshot!(in_function.concat() + &in_script.concat());
}
