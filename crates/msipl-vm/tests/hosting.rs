//! The machine as a game's code meets it.

use msipl_ir::{Code, Options, compile};
use msipl_vm::{Error, Limits, Machine, Script, Setup, Status};

fn load(text: &str, options: &Options) -> Script {
    Script::new(&compile("test", text, options).program.expect("the script compiles"))
}

fn messages(text: &str) -> Vec<String> {
    let mut machine = Machine::new();
    let mut messages = Vec::new();
    let setup = Setup::new().one_pass(true);
    let processor = machine.add_processor(&load(text, &Options::lone()), &setup).unwrap();
    machine.run(u64::MAX, &mut messages);
    assert_eq!(machine.status(processor), Some(Status::Finished));
    messages
}

#[test]
fn a_directive_cannot_add_to_what_the_host_gives() {
    let hosted = Options::hosted(["bank"]);
    let codes = |text| -> Vec<_> {
        compile("test", text, &hosted)
            .diagnostics
            .to_vec()
            .iter()
            .map(|error| error.code())
            .collect()
    };
    assert_eq!(codes("#! connect more memory\nmemory more.set(0, 1)"), [Code::MissingConnection]);
    assert_eq!(codes("memory mem.set(0, 1)"), [Code::UndefinedName]);

    let text = "#! budget 1000\n#! connect bank memory size=999\nvar int n 0\n\
                prop get(bank.memory.size) n\nconsole push(n)\nconsole write()\nstop";
    let mut machine = Machine::new();
    let mut messages = Vec::new();
    let bank = machine.add_cell(8).unwrap();
    machine
        .add_processor(&load(text, &hosted), &Setup::new().budget(1).connect("bank", bank))
        .unwrap();
    assert_eq!(machine.run(100, &mut messages), 5);
    assert_eq!(messages, ["8"]);
}

#[test]
fn a_wrong_request_is_refused() {
    let script = load("stop", &Options::hosted(["bank"]));
    let mut other = Machine::new();
    let foreign = other.add_cell(1).unwrap();
    let stranger = other.add_processor(&script, &Setup::new().connect("bank", foreign)).unwrap();

    let mut machine = Machine::new();
    let mut add = |setup: Setup| machine.add_processor(&script, &setup);
    assert_eq!(add(Setup::new()), Err(Error::MissingConnection("bank".into())));
    assert_eq!(add(Setup::new().connect("bank", foreign)), Err(Error::NoSuchPart));
    assert_eq!(add(Setup::new().budget(0)), Err(Error::BadBudget));
    assert_eq!(machine.send(stranger, "hello"), Err(Error::NoSuchProcessor));
    assert_eq!(machine.add_cell(usize::MAX), Err(Error::BadCellSize));
    assert_eq!(machine.set_frame_length(f64::NAN), Err(Error::BadFrameLength));

    assert!((0..1024).all(|_| other.send(stranger, "hello").is_ok()));
    assert_eq!(other.send(stranger, "hello"), Err(Error::InboxFull));
}

#[test]
fn an_error_stops_only_its_own_processor() {
    let hosted = Options::hosted(["bank"]);
    let writer = load("memory bank.set(0, 7)\nmemory bank.set(1, 1%0)", &hosted);
    let reader = load(
        "var int n 0\nmemory bank.get(0) n\nconsole push(n)\nconsole write()\ntime wait(9)",
        &hosted,
    );
    let mut machine = Machine::new();
    let mut messages = Vec::new();
    let setup = Setup::new().connect("bank", machine.add_cell(2).unwrap());
    let writer = machine.add_processor(&writer, &setup).unwrap();
    let reader = machine.add_processor(&reader, &setup).unwrap();
    assert_eq!(machine.run(11, &mut messages), 11);
    assert_eq!(messages, ["7", "77"]);
    assert_eq!(
        machine.failure(writer).map(|failure| failure.diagnostic.code()),
        Some(Code::DivisionByZero)
    );
    assert_eq!(machine.status(reader), Some(Status::On));
}

#[test]
fn time_counts_from_a_launch_and_follows_the_frame_length() {
    let text = "var float s 0\nvar int f 0\ntime seconds_since_launch() s\ntime frames_since_launch() f\n\
                console push(f, \" \", s)\nconsole write()\nconsole clear_out()\ntime wait(1)";
    let mut machine = Machine::new();
    let mut messages = Vec::new();
    machine.set_frame_length(0.5).unwrap();
    machine.step(&mut messages);
    machine.add_processor(&load(text, &Options::lone()), &Setup::new()).unwrap();
    machine.run(3, &mut messages);
    machine.set_frame_length(2.0).unwrap();
    machine.run(2, &mut messages);
    assert_eq!(messages, ["1 0.5", "3 1.5", "5 5.5"]);
}

#[test]
fn more_variables_and_constants_than_registers() {
    for count in [3_000, 70_000] {
        let declarations: String =
            (0..count).map(|n| format!("var int v{n} 0\nset v{n} v0+{n}\n")).collect();
        let last = count - 1;
        let text = format!(
            "{declarations}label again\nset v{last} v{last}+v1\nset v0 v0+1\njump again v0<1000\n\
             console push(v{last})\nconsole write()"
        );
        assert_eq!(messages(&text), [(last + 1000).to_string()]);
    }
}

#[test]
fn one_instruction_serves_many_cells() {
    let connections: String = (0..6).map(|n| format!("#! connect c{n} memory size=1\n")).collect();
    let stores: String =
        (0..6).map(|n| format!("memory mem.set({n}, c{n})\nmemory c{n}.set(0, {n})\n")).collect();
    let text = format!(
        "{connections}{stores}var part p mem\nvar int i 0\nvar int n 0\nlabel next\nmemory mem.get(i) p\n\
         memory p.get(0) n\nconsole push(n)\nset i i+1\njump next i<6\nconsole write()"
    );
    assert_eq!(messages(&text), ["012345"]);
}

#[test]
fn a_lowered_limit_holds_exactly() {
    let setup = |limits| Setup::new().one_pass(true).limits(limits);
    let failure = |text: &str, limits| {
        let mut machine = Machine::new();
        let processor =
            machine.add_processor(&load(text, &Options::lone()), &setup(limits)).unwrap();
        machine.send(processor, "12345").unwrap();
        machine.run(1000, &mut Vec::<String>::new());
        machine.failure(processor).map(|failure| failure.diagnostic.code())
    };
    let holds = |text, limit: fn(Limits, usize) -> Limits, needed, code| {
        assert_eq!(failure(text, limit(Limits::new(), needed)), None, "{text}");
        assert_eq!(failure(text, limit(Limits::new(), needed - 1)), Some(code), "{text}");
    };
    let recursion =
        "int down(int n) { if (n == 0) return 0; return down(n - 1) + 1; } print(down(39));";
    holds(recursion, Limits::call_depth, 40, Code::StackOverflow);
    holds("console.read();", Limits::stream_characters, 5, Code::StreamFull);
    holds("print(\"тяга\");", Limits::stream_characters, 4, Code::StreamFull);
    holds(
        "void nap() { wait(5); } spawn nap(); spawn nap();",
        Limits::tasks,
        2,
        Code::TooManyTasks,
    );
    assert_eq!(failure(recursion, Limits::new().values(20)), Some(Code::OutOfMemory));

    let arrays = load("int xs[9]; xs[1] = 2; print(xs[1]);", &Options::lone());
    let add =
        |values| Machine::new().add_processor(&arrays, &setup(Limits::new().values(values))).err();
    assert_eq!((add(9), add(8)), (None, Some(Error::TooManyValues(8))));
    assert_eq!(Limits::new().tasks(usize::MAX), Limits::new());
}
