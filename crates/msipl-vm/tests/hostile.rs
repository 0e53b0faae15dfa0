//! Strangers' scripts harm nobody, and a long game holds its memory flat. No other test may share this
//! process, whose memory is capped and counted.

mod hostile_scripts;

use std::alloc::System;
use std::sync::Mutex;

use cap::Cap;
use msipl_ir::{Code, Importer, Options, compile};
use msipl_vm::debugging::wait_for_the_compiler;
use msipl_vm::{
    ChatMessage, Engine, Error, Host, Limits, LoadLimits, Machine, NewPart, Script, Setup, Value,
};

use self::hostile_scripts::{Ending, admit, load};

#[global_allocator]
static MEMORY: Cap<System> = Cap::new(System, 96 << 20);
static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());

struct SilentHost;

impl Host for SilentHost {
    fn message(&mut self, _: &ChatMessage) {}
}

/// A machine with this engine. Where nothing can be compiled, it interprets.
fn machine(engine: Engine) -> Machine {
    let mut machine = Machine::new();
    let _ = machine.set_engine(engine);
    machine
}

/// Runs a script beside a neighbour, which must lose no frame and keep its inbox.
fn stay(name: &str, script: &Script, engine: Engine) -> Result<(), Ending> {
    const FRAMES: i64 = 60;
    let mut machine = machine(engine);
    let hostile = admit(&mut machine, script).or(Err(Ending::IsRefused))?;
    let neighbour = load("int frames; frames++; bank[0] = frames; yield;").unwrap();
    let neighbour = admit(&mut machine, &neighbour).unwrap();
    let before = MEMORY.allocated();
    // The compiler has a region in hand, and perhaps its thread another.
    let most = if engine == Engine::Interpreter { 2 << 20 } else { 32 << 20 };
    for _ in 0..FRAMES {
        machine.step(&mut SilentHost);
        // What the first frame has compiled stays in use. More would take minutes in a test build.
        machine.set_engine(if engine == Engine::Jit { Engine::Auto } else { engine }).unwrap();
        assert!(machine.budget_used(hostile) <= 100, "{name}");
        assert!(MEMORY.allocated().saturating_sub(before) < most, "{name}");
    }
    assert_eq!(machine.variable(neighbour, "frames"), Some(Value::Int(FRAMES)), "{name}");
    assert_eq!(machine.send(neighbour, "There is room."), Ok(()), "{name}");
    assert!(machine.save().len() < 4 << 20, "{name}");
    machine.failure(hostile).map_or(Ok(()), |it| Err(Ending::Fails(it.diagnostic.code())))
}

#[test]
fn no_hostile_script_outruns_its_budget_or_disturbs_a_neighbour() {
    let _alone = ONE_AT_A_TIME.lock();
    // The interpreter goes first, while no other thread takes memory.
    for engine in [Engine::Interpreter, Engine::Jit] {
        for (name, text, expected) in hostile_scripts::all() {
            let fate = load(&text).and_then(|script| stay(name, &script, engine));
            assert_eq!(fate.err().unwrap_or(Ending::RunsOn), expected, "{name}, {engine:?}");
        }
    }
    wait_for_the_compiler();
}

#[test]
fn the_limit_on_operations_names_the_line_and_holds_for_a_new_script() {
    let _alone = ONE_AT_A_TIME.lock();
    let sum =
        |terms: usize| load(&format!("var float x 0\nset x {}x", "x+".repeat(terms - 1))).unwrap();
    let mut machine = Machine::new();
    let processor = admit(&mut machine, &sum(300)).unwrap();
    for refusal in [
        admit(&mut machine, &sum(301)).map(drop),
        machine.replace_script(processor, &sum(301), &[]),
    ] {
        assert!(matches!(refusal, Err(Error::TooManyOperations { line: 2, limit: 300, .. })));
    }
    // What the optimiser joins is no fault of the player's.
    let steps = "float f(float x) {".to_owned()
        + &"x = Sin(x) + 1;".repeat(900)
        + "return x; } print(f(bank.size));";
    assert!(admit(&mut machine, &load(&steps).unwrap()).is_ok());
    let opens = |limits| Machine::load_within(&machine.save(), &LoadLimits::new().limits(limits));
    assert!(opens(Limits::for_strangers()).is_ok());
    assert!(opens(Limits::for_strangers().operations(299)).is_err());
}

#[test]
fn imports_count_towards_the_limit_on_text() {
    struct Endless;
    impl Importer for Endless {
        fn read(&self, name: &str) -> Result<Vec<u8>, String> {
            Ok(format!("import \"x{name}\"; import \"y{name}\";").into())
        }
    }
    let _alone = ONE_AT_A_TIME.lock();
    let compiled =
        compile("a", "import \"b.msipl\";", &Options::lone().importer(Endless).source_bytes(1000));
    assert_eq!(
        Vec::from_iter(compiled.diagnostics.to_vec().iter().map(|it| it.code())),
        [Code::Limit]
    );
}

#[test]
fn a_deep_expression_runs_on_a_small_stack() {
    let _alone = ONE_AT_A_TIME.lock();
    let text = format!("float x; x++; print({}x); stop;", "x/".repeat(990));
    let script = Script::new(&compile("a", &text, &Options::lone()).program.unwrap());
    let mut machine = Machine::new();
    let mut said = Vec::<String>::new();
    machine.add_processor(&script, &Setup::new()).unwrap();
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(128 << 10);
        thread.spawn_scoped(scope, || machine.step(&mut said)).unwrap();
    });
    assert_eq!(said, ["1"]);
}

#[test]
fn a_message_that_many_inboxes_hold_is_saved_once() {
    let _alone = ONE_AT_A_TIME.lock();
    let mut machine = Machine::new();
    let listener = load("wait(1000);").unwrap();
    (0..100).for_each(|_| _ = admit(&mut machine, &listener).unwrap());
    let before = machine.save().len();
    machine.say("pilot", &"x".repeat(1_000), &mut SilentHost);
    assert!((1_000..2_000).contains(&(machine.save().len() - before)));
}

#[test]
fn a_million_frames_of_coming_and_going_hold_memory_flat() {
    let _alone = ONE_AT_A_TIME.lock();
    const TEXTS: [&str; 3] = [
        "int one() { wait(7); return 1; } task<int> t = spawn one(); t = spawn one(); bank[0] = await t;",
        "console.filter_in(\"*\"); while (console.can_read()) { console.read(); console.clear_in(); } wait(20);",
        "int n; int a[50]; a[n] += 1; n++; print(\"tick \", a[0]); wait(15);",
    ];
    let mut machine = Machine::new();
    let mut residents = Vec::new();
    let mut peaks = [0; 4];
    let script = |visit: usize| load(TEXTS[visit % 3]).unwrap();
    for visit in 0..2000 {
        // Compiling every script would take minutes in a test build.
        let _ = machine.set_engine(if visit % 50 == 0 { Engine::Jit } else { Engine::Auto });
        let ship = machine.add_ship("visitor", "pilot");
        let blank = NewPart::on(ship);
        let parts = [blank.clone(), blank.memory(64)].map(|it| machine.add_part(&it).unwrap());
        let setup = Setup::new().in_part(parts[0]).connect("bank", parts[1]);
        residents.push((machine.add_processor(&script(visit), &setup).unwrap(), ship));
        if residents.len() > 6 {
            machine.destroy_ship(residents.remove(visit % 6).1).unwrap();
            machine.replace_script(residents[0].0, &script(visit + 1), &[]).unwrap();
        }
        (0..500).for_each(|_| machine.step(&mut SilentHost));
        wait_for_the_compiler();
        peaks[visit / 500] = MEMORY.allocated().max(peaks[visit / 500]);
    }
    assert_eq!(machine.frame(), 1_000_000);
    assert!(peaks[3] <= peaks[1] + (32 << 10), "{peaks:?}");
}
