//! Components, filters and tasks in IL, in game text and under the lints.

use msipl_ir::lints::{self, Selection};
use msipl_ir::{Code, Compiled, Component, HostPart, Options, ValueType, compile};
use msipl_vm::{ChatMessage, Host, Invocation, Machine, Script, Setup, Value};

use crate::il::{framed, printed};

const SAMPLE: &str = r#"#! connect left engine max_thrust=30.5
#! connect right engine max_thrust=0.1
#! connect right memory size=4
#! connect this antenna
part engines(int n) { return n == 0 ? left : right; }
var int gap 0
console filter_in("a b", "*")
console.filter_out();
for (int i = 0; i < 2; i++) {
    engines(i).throttle = i + 0.25;
    print(engines(i).max_thrust, " ", engines(i).throttle, " ", left.gap_to(engines(i), i));
}
invoke right.engine.gap_to(this, 2) gap
print(gap, " ", right.free_count);
"#;

fn engine() -> Component {
    Component::new("engine")
        .control("throttle", 0.0..=1.0)
        .reading("max_thrust", ValueType::Float)
        .setting("twin", ValueType::Part)
        .method("gap_to", &[ValueType::Part, ValueType::Int], Some(ValueType::Float))
}

fn options() -> Options {
    Options::lone().component(engine())
}

fn compiled(script: &str) -> Compiled {
    let compiled = compile("script.msipl", script, &options());
    assert!(compiled.program.is_some(), "{:?}\n{script}", compiled.diagnostics);
    compiled
}

struct Log(Vec<String>);

impl Host for Log {
    fn message(&mut self, message: &ChatMessage) {
        self.0.push(message.text.into());
    }

    fn invoke(&mut self, call: &Invocation) -> Result<Option<Value>, String> {
        let apart = if call.arguments[0] == Value::Part(Some(call.part)) { 0.0 } else { 10.25 };
        Ok(call.arguments[1].as_float().map(|extra| Value::Float(apart + extra)))
    }
}

#[track_caller]
fn assert_runs_as_the_sample(compiled: &Compiled) {
    let mut machine = Machine::new();
    let mut log = Log(Vec::new());
    machine.declare(&engine()).unwrap();
    let script = Script::new(compiled.program.as_ref().unwrap());
    machine.add_processor(&script, &Setup::new().one_pass(true)).unwrap();
    machine.run(100, &mut log);
    assert_eq!(log.0, ["30.5 0.25 0", "0.1 1 11.25", "12 4"]);
}

fn read(text: &str, options: &Options) -> Compiled {
    msipl_ir::read_il("ship.mil", text.as_bytes(), options)
}

fn emit(script: &str, optimise: bool) -> msipl_game::Emitted {
    let compiled = compiled(script);
    let options = msipl_game::Options { optimise, ..Default::default() };
    msipl_game::emit(compiled.program.as_ref().unwrap(), &compiled.sources, options)
}

#[test]
fn members_run_the_same_through_il() {
    assert_runs_as_the_sample(&compiled(SAMPLE));
    let text = printed(&compiled(SAMPLE));
    assert_eq!(printed(&read(&text, &options())), text);
    assert_runs_as_the_sample(&read(&text, &options()));
}

#[test]
fn il_gets_only_what_its_host_gives() {
    let hosted = |has| Options::hosted([HostPart::new("eng", [has])]).component(engine());
    let text = printed(&compile("ship", "float t = 1; eng.throttle = t;", &hosted("engine")));
    assert!(text.contains("watched $t\n"), "{text}");
    assert_eq!(printed(&read(&text, &hosted("engine"))), text);
    let code = |options| read(&text, &options).diagnostics.to_vec()[0].code();
    assert_eq!(code(hosted("antenna")), Code::MissingConnection);
    assert_eq!(code(Options::hosted(["eng"])), Code::UnknownMember);
    let fixed = Component::new("engine").reading("throttle", ValueType::Float);
    assert_eq!(code(Options::hosted(["eng"]).component(fixed)), Code::BadIl);
}

#[test]
fn il_cannot_forge_a_part_or_a_task() {
    const DECLARED: &str = "function &f int\nproperty .id :part int\n\
        method .restart :processor void\nmethod .gap_to :engine float part int\n\
        connection $m memory 4\nvariable $n int\nvariable $p part\nvariable $t task<int>\n\
        variable $u task\nvariable $v task<part>\nvariable $a int[] in &f\nvariable $own int[2] in &f";
    let is_read = |line: &str| {
        let text = framed(&format!("{DECLARED}\nbegin &f $a\n{line}\nreturn 1\nend"));
        read(&text, &options()).program.is_some()
    };
    #[rustfmt::skip]
    let fine = ["spawn $t &f $a", "await $t", "await $n $t", "await (task $t)", "set $t no-task<int>",
         "invoke $n .gap_to $m $p 1", "set $n (property .id $p)", "filter-in"];
    let refused = [
        "spawn $v &f $a",
        "spawn $n &f $a",
        "spawn &f",
        "spawn &f 1",
        "await $p $t",
        "await $n $u",
        "await $n",
        "cancel 1",
        "set $v $t",
        "set $t no-task",
        "print $t",
        "cell-set $m 0 $t",
        "invoke $p .gap_to $m $p 1",
        "invoke $t .gap_to $m $p 1",
        "invoke .gap_to $m 1 1",
        "invoke .gap_to $m $p",
        "invoke $n .restart $m",
        "invoke .id $m",
        "set-property .id $m 1",
        "set $n (property .restart $m)",
        "set $n (property .id 1)",
        "set $n (property .mass $m)",
        "property .mass :part part",
        "property .id :part int",
        "method .mass :part float",
        "component $p :engine",
        "component $m :warp",
        "component $m :engine .twin 1",
        "filter-out 1",
        "watched $a",
    ];
    fine.into_iter().for_each(|line| assert!(is_read(line), "{line}"));
    refused.into_iter().for_each(|line| assert!(!is_read(line), "{line}"));
}

#[test]
fn members_and_filters_pass_into_game_text_with_a_warning() {
    for optimise in [true, false] {
        let emitted = emit(SAMPLE, optimise);
        let warnings = emitted.diagnostics.to_vec();
        assert!(warnings.len() > 5 && warnings.iter().all(|it| it.code() == Code::MayDiffer));
        let text = emitted.script.unwrap().text;
        assert!(text.contains("console filter_in(\"a b\", \"*\")\n"), "{text}");
        assert!(text.contains("#! connect this antenna\n"), "{text}");
        assert_runs_as_the_sample(&compiled(&text));
    }
}

#[test]
fn what_game_text_refuses() {
    for script in [
        "void f() {} spawn f();",
        "task t; print(t.done);",
        "task t; await t; cancel t;",
        r#"console.filter_out("a\"b");"#,
        "part p; print(p.mass);",
        "part p = this.twin; print(Exists(p));",
    ] {
        let emitted = emit(script, false);
        let is_refused =
            emitted.diagnostics.to_vec().iter().any(|it| it.code() == Code::NotExpressible);
        assert!(is_refused && emitted.script.is_none(), "{script}");
    }
}

fn findings(script: &str, selected: &[Code]) -> Vec<Code> {
    lints::lint(&compiled(script), &Selection::new(selected, &[]).offering(msipl_game::NOT_IN_GAME))
        .iter()
        .map(|it| it.code())
        .collect()
}

#[test]
fn the_game_lacks_members_and_filters() {
    for line in [
        "console filter_in(\"a\")",
        "console filter_out()",
        "prop set(this.processor.enabled, true)",
        "invoke this.processor.restart()",
    ] {
        assert_eq!(findings(line, &[Code::NotInGame]), [Code::NotInGame], "{line}");
    }
}

#[test]
fn lints_allow_for_other_tasks_and_for_changing_properties() {
    for script in [
        "bool go = false; void f() { go = true; } spawn f(); go = false; while (!go) {}",
        "int n = 0; void f() { while (n == 0) {} } spawn f(); n = 1; n = 0;",
        "void f() {} task t = spawn f(); while (!t.done) {}",
        "void f() { console.clear_out(); } spawn f(); console.push(1); console.write(); console.write();",
        "#! connect e engine\ne.throttle = 1; while (e.throttle > 0) {}",
    ] {
        assert_eq!(findings(script, &[]), [], "{script}");
    }
}
