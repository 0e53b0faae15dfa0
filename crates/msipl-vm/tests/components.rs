//! A game's components: the names of their members, the ranges of their controls, and whose fault an error is.

mod support;

use msipl_ir::{Code, Component, Diagnostic, HostPart, Language, Options, ValueType, compile};
use msipl_vm::{ChatMessage, Error, Host, Invocation, Machine, NewPart, Setup, ShipId, Value};

use self::support::load;

fn rack() -> Component {
    use ValueType::{Bool, Int};
    let methods = Component::new("rack")
        .method("get", &[Int], Some(Int))
        .method("set", &[Int, Int], None)
        .method("get_type", &[], Some(Int))
        .method("clear", &[], None)
        .method("jam", &[], None);
    let words = ["if", "return", "stop", "wait", "spawn", "await", "int", "jump"];
    let methods = words.iter().fold(methods, |rack, word| rack.method(word, &[], Some(Int)));
    methods.reading("length", Int).setting("done", Bool)
}

/// It notes each call and each message, and a method gives how many notes there are.
#[derive(Default)]
struct Game(Vec<String>);

impl Host for Game {
    fn message(&mut self, message: &ChatMessage) {
        self.0.push(message.text.into());
    }

    fn invoke(&mut self, call: &Invocation) -> Result<Option<Value>, String> {
        if call.method == "jam" {
            call.blame_host();
            return Err("a loose wire".into());
        }
        self.0.push(call.method.into());
        Ok(Some(Value::Int(self.0.len() as i64)))
    }
}

/// `r` and `time` are a rack, and `both` is a rack and a cell.
fn play(text: &str) -> (String, Option<Diagnostic>) {
    let parts = [
        HostPart::new("r", ["rack"]),
        HostPart::new("time", ["rack"]),
        HostPart::new("both", ["rack", "memory"]),
    ];
    let script = load(text, &Options::hosted(parts).component(rack()));
    let mut machine = Machine::new();
    machine.declare(&rack()).unwrap();
    let part = NewPart::on(ShipId::FIRST).with("rack");
    let r = machine.add_part(&part).unwrap();
    let both = machine.add_part(&part.memory(4)).unwrap();
    let setup =
        Setup::new().one_pass(true).connect("r", r).connect("time", r).connect("both", both);
    let processor = machine.add_processor(&script, &setup).unwrap();
    let mut game = Game::default();
    machine.run(9, &mut game);
    (game.0.join(" "), machine.failure(processor).map(|it| it.diagnostic.clone()))
}

#[test]
fn a_method_may_have_the_name_of_a_cells_call() {
    for (text, expected) in [
        (
            "r.set(1, 2); r.clear(); print(r.get(0)); print((r.get_type()));",
            "set clear get 3 get_type 5",
        ),
        ("print(r.rack.get(0)); print(both.rack.get(0));", "get 1 get 3"),
        ("int n = r.get(0) * 10 + r.get(0); print(n);", "get get 12"),
        ("bool b = r.length > 0 && r.get(0) > 0; print(b);", "0"),
        ("both.set(1, 2.5); both.clear(); print(both.get(1), both.get_type(1));", "clear 2.52"),
        (
            "part p = r; p.clear(); p.rack.set(1, 2); p = both; p.set(0, 4); print(p.get(0));",
            "clear set 4",
        ),
        (
            "r.done = true; print(r.length, r.done, time.length, time.frames_since_launch());",
            "0101",
        ),
        ("time.clear(); time.done = true; print(time.done);", "clear 1"),
        ("r.if(); r.return(); r.stop(); r.wait(); r.jump();", "if return stop wait jump"),
        ("print(r.spawn() + r.await() + r.int() );", "spawn await int 6"),
    ] {
        let (heard, failure) = play(text);
        assert_eq!((&*heard, failure.map(|it| it.to_string())), (expected, None), "{text}");
    }
    let failure = play("part p = r; p.set(1, 2);").1.unwrap();
    assert!(failure.notes()[0].to_string().contains("`.rack.set(…)`"), "{failure:?}");
}

#[test]
fn a_fault_of_the_host_is_not_blamed_on_the_script() {
    let failure = play("r.jam();").1.unwrap();
    assert_eq!(failure.code(), Code::BadArgument);
    assert_eq!(
        failure.message().to_string(),
        "`jam` failed because of a fault in the host: a loose wire"
    );
    assert!(
        failure.help().unwrap().in_language(Language::Russian).to_string().contains("не в скрипте")
    );

    let options = Options::hosted([HostPart::new("r", ["rakc"])]).component(rack());
    for (text, code) in [
        ("r.done = true;", Code::UnknownMember),
        ("r.rack.clear();", Code::UnknownMember),
        ("#! connect r rack", Code::MissingConnection),
    ] {
        let error = &compile("a", text, &options).diagnostics.to_vec()[0];
        assert_eq!(error.code(), code);
        assert_eq!(
            error.message().to_string(),
            "the host gives `r` a component `rakc` that it has not declared"
        );
        assert_eq!(error.notes()[0].to_string(), "The host may mean `rack`.");
    }
    let mut machine = Machine::new();
    let part = machine.add_part(&NewPart::on(ShipId::FIRST)).unwrap();
    let refusal =
        machine.add_processor(&load("", &options), &Setup::new().connect("r", part)).unwrap_err();
    assert_eq!(refusal, Error::Undeclared("rakc".into()));
    assert!(refusal.to_string().starts_with("the host has not declared `rakc`"));
}

#[test]
fn a_control_is_never_outside_its_range() {
    let pump = Component::new("pump").control("rate", 2.0..=5.0).control("tilt", -3.0..=-1.0);
    let mut machine = Machine::new();
    machine.declare(&pump.clone().control("trim", -1.0..=1.0)).unwrap();
    let part = machine.add_part(&NewPart::on(ShipId::FIRST).with("pump")).unwrap();
    let read = |machine: &Machine, name| {
        machine.get(part, machine.property("pump", name).unwrap()).unwrap().to_string()
    };
    assert_eq!(["rate", "tilt", "trim"].map(|name| read(&machine, name)), ["2", "-1", "0"]);

    let mut machine = Machine::load(&machine.save()).unwrap();
    machine.declare(&pump.clone().control("trim", 0.5..=1.0).control("new", 7.0..=8.0)).unwrap();
    assert_eq!(["rate", "trim", "new"].map(|name| read(&machine, name)), ["2", "0.5", "7"]);

    let text = "#! connect p pump\n#! connect q pump rate=9\nprint(p.rate, q.rate, q.tilt); stop;";
    machine.add_processor(&load(text, &Options::lone().component(pump)), &Setup::new()).unwrap();
    let mut messages = Vec::<String>::new();
    machine.step(&mut messages);
    assert_eq!(messages, ["25-1"]);
}
