//! Strangers' scripts harm nobody, and a long game holds its memory flat. No other test may share this
//! process, whose memory is capped and counted.

mod griefers;

use std::alloc::System;
use std::sync::Mutex;

use cap::Cap;
use msipl_ir::{Code, Importer, Options, compile};
use msipl_vm::debugging::wait_for_the_compiler;
use msipl_vm::{
    Engine, Error, Host, Limits, Machine, Message, NewPart, Script, Setup, ShipId, Value,
};

use self::griefers::{Fate, admit, load};

#[global_allocator]
static MEMORY: Cap<System> = Cap::new(System, 96 << 20);
static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());

struct Deaf;

impl Host for Deaf {
    fn message(&mut self, _: &Message) {}
}

/// Where nothing can be compiled, it interprets.
fn machine(engine: Engine) -> Machine {
    let mut machine = Machine::new();
    let _ = machine.set_engine(engine);
    machine
}

/// Beside a neighbour, which must lose no frame and keep its inbox.
fn stay(name: &str, script: &Script, engine: Engine) -> Result<(), Fate> {
    const FRAMES: i64 = 60;
    let mut machine = machine(engine);
    let griefer = admit(&mut machine, script).or(Err(Fate::IsRefused))?;
    let neighbour = load("int frames; frames++; bank[0] = frames; yield;").unwrap();
    let (neighbour, before) = (admit(&mut machine, &neighbour).unwrap(), MEMORY.allocated());
    // The compiler has a region in hand, and perhaps its thread another.
    let most = if engine == Engine::Interpreter { 2 << 20 } else { 32 << 20 };
    for _ in 0..FRAMES {
        machine.step(&mut Deaf);
        assert!(machine.budget_used(griefer) <= 100, "{name}");
        assert!(MEMORY.allocated().saturating_sub(before) < most, "{name}");
    }
    assert_eq!(machine.variable(neighbour, "frames"), Some(Value::Int(FRAMES)), "{name}");
    assert_eq!(machine.send(neighbour, "There is room."), Ok(()), "{name}");
    machine.failure(griefer).map_or(Ok(()), |it| Err(Fate::Fails(it.diagnostic.code())))
}

#[test]
fn no_griefer_outruns_its_budget_or_disturbs_a_neighbour() {
    let _alone = ONE_AT_A_TIME.lock();
    // The interpreter goes first, while no other thread takes memory.
    for engine in [Engine::Interpreter, Engine::Jit] {
        for (name, text, expected) in griefers::all() {
            let fate = load(&text).and_then(|script| stay(name, &script, engine));
            assert_eq!(fate.err().unwrap_or(Fate::RunsOn), expected, "{name}, {engine:?}");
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
    for refusal in
        [admit(&mut machine, &sum(301)).map(drop), machine.replace_script(processor, &sum(301))]
    {
        assert!(matches!(refusal, Err(Error::TooManyOperations { line: 2, limit: 300, .. })));
    }
    // What the optimiser joins is no fault of the player's.
    let steps = "float f(float x) {".to_owned()
        + &"x = Sin(x) + 1;".repeat(900)
        + "return x; } print(f(bank.size));";
    assert!(admit(&mut machine, &load(&steps).unwrap()).is_ok());
    assert!(Machine::load_within(&machine.save(), 100, Limits::for_strangers()).is_ok());
    assert!(
        Machine::load_within(&machine.save(), 100, Limits::for_strangers().operations(299))
            .is_err()
    );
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
fn a_deep_expression_calls_the_host_on_its_own_stack() {
    struct Places(Vec<usize>);
    impl Host for Places {
        fn message(&mut self, message: &Message) {
            self.0.push((&raw const message).addr());
        }
    }
    let _alone = ONE_AT_A_TIME.lock();
    let text = format!("float x; x++; print(x); print({}x); stop;", "x/".repeat(900));
    let (mut machine, mut places) = (Machine::new(), Places(Vec::new()));
    let script = Script::load(&compile("a", &text, &Options::lone()).program.unwrap());
    machine.add_processor(&script, &Setup::new()).unwrap();
    machine.step(&mut places);
    assert!(places.0[0].abs_diff(places.0[1]) < 1 << 16);
}

#[test]
fn a_million_frames_of_coming_and_going_hold_memory_flat() {
    let _alone = ONE_AT_A_TIME.lock();
    soak(Engine::Interpreter);
    soak(Engine::Jit);
}

fn soak(engine: Engine) {
    const TEXTS: [&str; 3] = [
        "int one() { wait(7); return 1; } task<int> t = spawn one(); t = spawn one(); bank[0] = await t;",
        "console.filter_in(\"*\"); while (console.can_read()) { console.read(); console.clear_in(); } wait(20);",
        "int n; int a[50]; a[n] += 1; n++; print(\"tick \", a[0]); wait(15);",
    ];
    let (mut machine, mut residents, mut peaks) = (machine(engine), Vec::new(), [0; 4]);
    let script = |visit: usize| load(TEXTS[visit % 3]).unwrap();
    for visit in 0..2000 {
        let blank = NewPart::on(ShipId::default());
        let parts = [blank.clone(), blank.memory(64)].map(|it| machine.add_part(&it).unwrap());
        let setup = Setup::new().in_part(parts[0]).connect("bank", parts[1]);
        residents.push((machine.add_processor(&script(visit), &setup).unwrap(), parts));
        if residents.len() > 6 {
            residents
                .remove(visit % 6)
                .1
                .into_iter()
                .for_each(|part| machine.destroy(part).unwrap());
            machine.replace_script(residents[0].0, &script(visit + 1)).unwrap();
        }
        (0..500).for_each(|_| machine.step(&mut Deaf));
        wait_for_the_compiler();
        peaks[visit / 500] = MEMORY.allocated().max(peaks[visit / 500]);
    }
    assert_eq!(machine.frame(), 1_000_000);
    assert!(peaks[3] <= peaks[1] + (32 << 10), "{engine:?}: {peaks:?}");
}
