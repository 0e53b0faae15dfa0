//! Parts, reach, chat and processors that control each other, as a game's code meets them.

use msipl_ir::{Code, Component, Options, ValueType, compile};
use msipl_vm::{
    ChatMessage, Host, Invocation, Machine, NewPart, PartId, ProcessorId, Refused, Script, Setup,
    ShipId, Status, Value,
};

fn engine() -> Component {
    Component::new("engine").control("throttle", 0.0..=1.0).method(
        "boost",
        &[ValueType::Int],
        Some(ValueType::Float),
    )
}

#[derive(Default)]
struct Log {
    messages: Vec<String>,
    refused: usize,
}

impl Host for Log {
    fn message(&mut self, message: &ChatMessage) {
        self.messages.push(message.text.into());
    }

    fn invoke(&mut self, call: &Invocation) -> Result<Option<Value>, String> {
        match call.arguments {
            [Value::Int(level @ 0..)] => Ok(Some(Value::Float(*level as f64 * 1.5))),
            _ => Err("too low".into()),
        }
    }

    fn refused(&mut self, _: &Refused) {
        self.refused += 1;
    }
}

struct Game {
    machine: Machine,
    log: Log,
}

impl Game {
    fn new() -> Self {
        let mut machine = Machine::new();
        machine.declare(&engine()).unwrap();
        Self { machine, log: Log::default() }
    }

    fn ship(&mut self, name: &str) -> ShipId {
        self.machine.add_ship(name, "pilot")
    }

    fn part(&mut self, part: NewPart) -> PartId {
        self.machine.add_part(&part).unwrap()
    }

    fn start(
        &mut self,
        ship: ShipId,
        text: &str,
        parts: &[(&str, PartId)],
    ) -> (ProcessorId, PartId) {
        let options = Options::hosted(parts.iter().map(|(name, _)| *name)).component(engine());
        let compiled = compile("test", text, &options);
        let program = compiled.program.unwrap_or_else(|| panic!("{:?}", compiled.diagnostics));
        let own = self.part(NewPart::on(ship));
        let setup = Setup::new().in_part(own).budget(10_000);
        let setup = parts.iter().fold(setup, |setup, &(name, part)| setup.connect(name, part));
        (self.machine.add_processor(&Script::new(&program), &setup).unwrap(), own)
    }

    /// Returns the frame's messages.
    fn step(&mut self) -> Vec<String> {
        self.machine.step(&mut self.log);
        std::mem::take(&mut self.log.messages)
    }

    fn error(&self, processor: ProcessorId) -> Option<Code> {
        Some(self.machine.failure(processor)?.diagnostic.code())
    }
}

const SILENCE: [&str; 0] = [];
const ECHO: &str =
    r#"while (console.can_read()) { console.read(); print("got ", console.pop_int()); } yield;"#;

#[test]
fn destruction_empties_every_reference() {
    let mut game = Game::new();
    let ship = ShipId::FIRST;
    let doomed = game.part(NewPart::on(ship));
    let bank = game.part(NewPart::on(ship).memory(2));
    let text = r#"part kept = doomed, all[] = {doomed}, none;
        bank[0] = doomed;
        for (int i = 0; i < 2; i++) {
            print(Exists(doomed), Exists(kept), Exists(all[0]), bank.get_type(0), kept == none, bank.free_count);
            yield;
        }
        bank.clear(0);
        print(bank.free_count);
        print(kept.mass);"#;
    let (processor, _) = game.start(ship, text, &[("doomed", doomed), ("bank", bank)]);
    assert_eq!(game.step(), ["111501"]);
    game.machine.destroy_part(doomed).unwrap();
    let successor = game.part(NewPart::on(ship));
    assert!(!game.machine.exists(doomed) && successor != doomed);
    assert_eq!(game.step(), ["000011"]);
    assert_eq!(game.step(), ["2"]);
    assert_eq!(game.error(processor), Some(Code::NoPart));
}

#[test]
fn another_ship_is_in_reach_while_both_have_an_antenna() {
    for (text, lost) in [("print(far[0]); yield;", 0), ("print(far.free_count - 1); yield;", 1)] {
        let mut game = Game::new();
        let ships = [game.ship("a"), game.ship("b")];
        let antennas = ships.map(|ship| game.part(NewPart::on(ship).with("antenna")));
        let far = game.part(NewPart::on(ships[1]).memory(1));
        let (processor, _) = game.start(ships[0], text, &[("far", far)]);
        assert_eq!(game.step(), ["0"]);
        game.machine.destroy_part(antennas[lost]).unwrap();
        assert_eq!(game.step(), SILENCE);
        assert_eq!(game.error(processor), Some(Code::OutOfReach));
    }
}

#[test]
fn a_directive_gives_a_hosted_processor_no_antenna() {
    let mut game = Game::new();
    let ship = game.ship("far");
    let far = game.part(NewPart::on(ship).with("antenna").memory(1));
    let compiled =
        compile("test", "#! connect this antenna\nfar[0] = 1;", &Options::hosted(["far"]));
    let script = Script::new(&compiled.program.unwrap());
    let processor = game.machine.add_processor(&script, &Setup::new().connect("far", far)).unwrap();
    game.step();
    assert_eq!(game.error(processor), Some(Code::OutOfReach));
}

#[test]
fn controls_are_clamped_and_outlast_an_error() {
    for wrong in ["eng.throttle = 0 / 0;", "eng.boost(-1);"] {
        let mut game = Game::new();
        let ship = ShipId::FIRST;
        let eng = game.part(NewPart::on(ship).with("engine"));
        let text = format!(
            "float before = eng.throttle;\neng.throttle = 7;\nvar int n 0\n\
             invoke eng.engine.boost(3) n\nprint(before, eng.throttle, n);\n{wrong}"
        );
        let (processor, _) = game.start(ship, &text, &[("eng", eng)]);
        assert_eq!(game.step(), ["014"]);
        assert_eq!(game.error(processor), Some(Code::BadArgument));
        let throttle = game.machine.property("engine", "throttle").unwrap();
        assert_eq!(game.machine.get(eng, throttle), Ok(Value::Float(1.0)));
    }
}

#[test]
fn a_loop_sees_a_property_change_between_frames() {
    let mut game = Game::new();
    let ship = ShipId::FIRST;
    let eng = game.part(NewPart::on(ship).with("engine"));
    let text = "{ float old = eng.throttle; while (eng.throttle == old) {} print(old); } stop;";
    game.start(ship, text, &[("eng", eng)]);
    assert_eq!(game.step(), SILENCE);
    let throttle = game.machine.property("engine", "throttle").unwrap();
    game.machine.set(eng, throttle, Value::Float(0.5)).unwrap();
    assert_eq!(game.step(), ["0"]);
}

#[test]
fn by_default_only_the_pilot_is_heard() {
    let mut game = Game::new();
    let own = game.ship("own");
    let impostor = game.ship("pilot");
    game.start(own, ECHO, &[]);
    game.start(impostor, "print(1); stop;", &[]);
    assert_eq!(game.step(), ["1"]);
    game.machine.say("stranger", "2", &mut game.log);
    game.machine.say("pilot", "3", &mut game.log);
    assert_eq!(game.step(), ["got 3"]);
}

#[test]
fn filters_choose_senders_and_recipients() {
    let cases = [
        (r#""*""#, "", true),
        (r#""c", "a""#, r#""b""#, true),
        (r#""c""#, "", false),
        (r#""a""#, r#""c""#, false),
        ("", "", false),
    ];
    for (senders, recipients, is_heard) in cases {
        let mut game = Game::new();
        let a = game.ship("a");
        let b = game.ship("b");
        game.start(a, &format!("console.filter_out({recipients}); print(1); stop;"), &[]);
        game.start(b, &format!("console.filter_in({senders}); {ECHO}"), &[]);
        assert_eq!(game.step(), ["1"], "a message arrives when the frame ends");
        assert_eq!(game.step(), Vec::from_iter(is_heard.then_some("got 1")));
        assert_eq!(game.step(), SILENCE, "a sender does not hear itself");
    }
}

#[test]
fn an_inbox_fills_only_with_what_its_filter_takes() {
    let mut game = Game::new();
    let [a, b, c] = ["a", "b", "c"].map(|name| game.ship(name));
    for ship in [a, b] {
        game.start(ship, "for (int i = 0; i < 1030; i++) print(i); stop;", &[]);
    }
    game.start(c, &format!("console.filter_in(\"b\"); {ECHO}"), &[]);
    game.step();
    assert_eq!(game.log.refused, 6);
    assert_eq!(game.step().last().unwrap(), "got 1023");
}

#[test]
fn a_disabled_processor_goes_on_where_it_was() {
    let mut game = Game::new();
    let ship = ShipId::FIRST;
    let (worker, cpu) = game.start(ship, "int n = 0; n++; print(n); yield;", &[]);
    game.start(ship, "cpu.enabled = false; wait(1); cpu.enabled = true; stop;", &[("cpu", cpu)]);
    assert_eq!(game.step(), ["1"]);
    assert_eq!(game.machine.status(worker), Some(Status::Disabled));
    assert_eq!([game.step(), game.step()], [SILENCE, SILENCE]);
    assert_eq!(game.step(), ["2"]);
}

#[test]
fn only_a_restart_resumes_after_an_error() {
    let mut game = Game::new();
    let ship = ShipId::FIRST;
    let text = "int n = 0; void late() { yield; print(9); } spawn late(); n++; print(n); n = Div(1, n - 1);";
    let (worker, cpu) = game.start(ship, text, &[]);
    let guard =
        "cpu.enabled = true; yield; print(cpu.failed); cpu.restart(); print(cpu.failed); stop;";
    game.start(ship, guard, &[("cpu", cpu)]);
    assert_eq!([game.step(), game.step(), game.step()].concat(), ["1", "1", "0", "1"]);
    game.machine.destroy_part(cpu).unwrap();
    assert_eq!(game.machine.status(worker), Some(Status::Destroyed));
}
