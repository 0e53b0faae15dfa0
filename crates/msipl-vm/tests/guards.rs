//! What `Exists` guards runs in the frame of its test, and the next frames pay for it.

mod support;

use msipl_code::il;
use msipl_ir::{Code, Component, HostPart, Options, ValueType, compile};
use msipl_vm::{
    ChatMessage, Engine, Failure, Host, Invocation, Machine, NewPart, PartId, ProcessorId, Script,
    Setup, ShipId, Value,
};

use self::support::{Way, load};

const WAYS: [Way; 3] = [Way::TreeWalk, Way::FAST[0], Way::FAST[1]];

fn engine() -> Component {
    Component::new("engine").control("throttle", 0.0..=1.0).method(
        "heat",
        &[],
        Some(ValueType::Int),
    )
}

fn options() -> Options {
    Options::hosted(["a", "b"].map(|name| HostPart::new(name, ["engine"]))).component(engine())
}

#[derive(Debug, Default, PartialEq)]
struct Game {
    messages: Vec<(u64, String)>,
    failures: Vec<Code>,
}

impl Host for Game {
    fn message(&mut self, message: &ChatMessage) {
        self.messages.push((message.frame, message.text.into()));
    }

    fn failure(&mut self, failure: &Failure) {
        self.failures.push(failure.diagnostic.code());
    }

    fn invoke(&mut self, _: &Invocation) -> Result<Option<Value>, String> {
        Ok(Some(Value::Int(1)))
    }
}

fn start(script: &Script, way: Way, budget: u32) -> (Machine, ProcessorId, [PartId; 2]) {
    let mut machine = way.machine();
    machine.declare(&engine()).unwrap();
    let part = NewPart::on(ShipId::FIRST).with("engine");
    let [a, b] = [(); 2].map(|()| machine.add_part(&part).unwrap());
    let setup = way.setup(Setup::new().budget(budget).connect("a", a).connect("b", b));
    let processor = machine.add_processor(script, &setup).unwrap();
    (machine, processor, [a, b])
}

/// Whether losing either part after any of the first frames makes the script fail.
fn can_lose_its_part(script: &Script, budget: u32) -> bool {
    let (mut machine, _, parts) = start(script, Way::With(Engine::Interpreter), budget);
    let mut game = Game::default();
    for _ in 0..40 {
        machine.step(&mut game);
        for part in parts {
            let mut copy = machine.duplicate();
            copy.destroy_part(part).unwrap();
            copy.run(u64::from(60 / budget + 2), &mut game);
        }
    }
    assert!(game.failures.iter().all(|&code| code == Code::NoPart), "{game:?}");
    !game.failures.is_empty()
}

const GUARDED: &[&str] = &[
    "while (true) { if (Exists(a)) a.throttle = 1; }",
    "if (Exists(a)) a.throttle = 1; if (Exists(b)) b.throttle = 1; else n++;",
    "if (Exists(a) && Exists(b)) { n++; a.throttle = b.throttle; b.throttle = 1; }",
    "while (true) { n++; if (!Exists(a)) continue; n++; if (n % 3 == 0) continue; a.throttle = 1; }",
    "void go(part e) { if (!Exists(e)) return; n++; e.throttle = 1; } go(a); go(b);",
    "if (!Exists(a)) n++; else { n--; a.throttle = 1; }",
    "n += Exists(a) ? a.heat() : 0;",
    "bool hot = false; hot = Exists(a) && a.heat() > 0; print(hot);",
    "if (Exists(a) && a.heat() > 0) a.throttle = 0;",
    "while (Exists(a)) { n++; a.throttle = 1; }",
    "while (Exists(a)) { if (Exists(b)) b.throttle = a.throttle; a.throttle = 1; yield; }",
    "while (Exists(a)) { if (Exists(b)) b.throttle = 1; }",
    "part all[] = {a, b}; for (int i = 0; i < 2; i++) if (Exists(all[i])) { part e = all[i]; n++; e.throttle = 1; }",
    "void set_to(part e, float x) { if (x > 1) x = 1; e.throttle = x; } if (Exists(a)) set_to(a, n); if (Exists(b)) set_to(b, 2);",
    "int heat(part e) { return e.heat(); } int ask(part e) { if (!Exists(e)) return 0; return heat(e); } n += ask(a) + ask(b);",
    "bool alive(part e) { return Exists(e) && e.heat() > 0; } if (alive(a)) a.throttle = 1; if (alive(b)) b.throttle = 1;",
    "{ bool ok = Exists(a); n++; if (ok) a.throttle = 1; }",
    "if (Exists(a)) { a.throttle = 1; wait(1); n++; }",
    "if (Exists(a)) switch (time.frames_since_launch() % 3) { case 0: a.throttle = 0; break; case 1: a.throttle = 1; break; default: print(a.id); }",
    "void keep(part e) { while (true) if (Exists(e)) { n++; e.throttle = 1; } } task s = spawn keep(a); task t = spawn keep(b); yield;",
];

fn script_text(body: &str) -> String {
    format!("int n;\n{body}")
}

#[test]
fn a_guarded_part_is_never_lost_between_test_and_use() {
    let chain =
        "if (!Exists(a)) continue; a.throttle = 1; if (!Exists(b)) continue; b.throttle = 1; ";
    let many = |each: &str| {
        format!(
            "void run(part e) {{ e.throttle = 1; }} part all[] = {{a, b}}; while (true) {{ {} }}",
            each.repeat(12)
        )
    };
    let long = [
        many(chain),
        many("if (Exists(a)) run(a); if (Exists(b)) run(b); "),
        many(
            "if (Exists(a) && a.throttle < 2) a.throttle = 1; if (Exists(a) && Exists(b)) { n++; b.throttle = a.throttle; } ",
        ),
        many(
            "if (!Exists(all[0])) continue; all[0].throttle = 1; if (!Exists(all[1])) continue; n++; all[1].throttle = 1; ",
        ),
        many("n += Exists(a) ? a.id : 0; if (Exists(b)) { n++; if (Exists(a)) run(a); run(b); } "),
        format!("if (Exists(a)) {{ {} a.throttle = 1; }}", "print(n); ".repeat(19)),
        format!("if (Exists(a)) {{ n++; a.throttle = 1; {} }}", "print(n); ".repeat(60)),
    ];
    for body in GUARDED.iter().copied().chain(long.iter().map(String::as_str)) {
        for optimizes in [true, false] {
            let script = load(&script_text(body), &options().optimize(optimizes));
            for budget in [1, 2, 3, 5, 7, 11] {
                assert!(!can_lose_its_part(&script, budget), "{body}, {budget}, {optimizes}");
            }
        }
    }
}

#[test]
fn waits_loops_long_blocks_and_classic_lines_are_not_guarded() {
    let long = format!("if (Exists(a)) {{ {} a.throttle = 1; }}", "print(n); ".repeat(30));
    for body in [
        "if (Exists(a)) { yield; a.throttle = 1; }",
        "if (Exists(a)) for (int i = 0; i < 9; i++) a.throttle = i;",
        "jump done !Exists(a)\nprop set(a.engine.throttle, 1)\nlabel done",
        &long,
    ] {
        assert!(can_lose_its_part(&load(&script_text(body), &options()), 1), "{body}");
    }
}

#[test]
fn a_short_block_sees_one_frame_even_if_it_uses_no_part() {
    let body = "if (Exists(a)) { int first = time.frames_since_launch(); n++; print(time.frames_since_launch() - first); }";
    let script = load(&script_text(body), &options());
    for budget in 1..9 {
        let (mut machine, ..) = start(&script, Way::With(Engine::Interpreter), budget);
        let mut game = Game::default();
        machine.run(50, &mut game);
        assert!(
            game.messages.len() > 5 && game.messages.iter().all(|(_, text)| text == "0"),
            "{game:?}"
        );
    }
}

#[test]
fn every_way_of_running_takes_the_same_frames() {
    const FRAMES: u64 = 25;
    for body in GUARDED {
        let text = script_text(&format!("{body} print(time.frames_since_launch());"));
        let script = load(&text, &options());
        let outcome = |script: &Script, way, pass: &dyn Fn(&mut Machine, &mut Game)| {
            let (mut machine, ..) = start(script, way, 3);
            let mut game = Game::default();
            pass(&mut machine, &mut game);
            (machine.state_hash(), game)
        };
        let step =
            |machine: &mut Machine, game: &mut Game| (0..FRAMES).for_each(|_| machine.step(game));
        let expected = outcome(&script, Way::TreeWalk, &step);
        for way in WAYS {
            assert_eq!(
                outcome(&script, way, &|machine, game| _ = machine.run(FRAMES, game)),
                expected,
                "{body}"
            );
        }
        let save_often = |machine: &mut Machine, game: &mut Game| {
            for _ in 0..FRAMES {
                machine.step(game);
                *machine = Machine::load(&machine.save()).unwrap();
            }
        };
        let debug = |machine: &mut Machine, game: &mut Game| {
            for _ in 0..FRAMES {
                machine.begin_frame(game);
                while machine.next_thread().is_some() {
                    machine.run_instruction(game);
                }
                machine.end_frame(game);
            }
        };
        assert_eq!(outcome(&script, Way::FAST[0], &save_often), expected, "{body}");
        assert_eq!(outcome(&script, Way::FAST[0], &debug), expected, "{body}");
        let printed = il::print_bare(&msipl_ir::optimise::for_running(
            &compile("a", &text, &options()).program.unwrap(),
        ));
        let read = msipl_ir::read_il("a.mil", printed.as_bytes(), &options()).program.unwrap();
        assert_eq!(outcome(&Script::new(&read), Way::FAST[0], &step).1, expected.1, "{body}");
    }
}

#[test]
fn no_script_gains_budget_by_its_guards() {
    let prints = "print(1); ".repeat(15);
    let overlapping =
        "if (!Exists(a)) stop; print(b.id); if (!Exists(b)) stop; print(a.id); ".repeat(100);
    for body in [
        format!("if (Exists(a)) {{ {prints} }}"),
        format!("if (Exists(a)) {{ {prints} this.restart(); }}"),
        format!(
            "void work() {{ while (true) if (Exists(a)) {{ {prints} yield; }} }} task s = spawn work(); task t = spawn work();"
        ),
        overlapping,
    ] {
        let (mut machine, ..) = start(&load(&body, &options()), Way::FAST[0], 2);
        let mut game = Game::default();
        for frame in 1..=300 {
            machine.step(&mut game);
            assert!(game.messages.len() <= 2 * frame + 48, "{body}");
        }
        assert!(game.messages.len() > 200, "{body}");
    }
}

/// Guards of every shape, nested and in rows, from a fixed seed.
#[test]
fn guards_hold_in_any_arrangement() {
    fn statement(dice: &mut impl FnMut(u64) -> u64, known: &[&str], depth: u8) -> String {
        let part = ["a", "b", "all[0]", "all[1]"][dice(4) as usize];
        if depth == 0 || dice(3) == 0 {
            let Some(part) = known.get(dice(3) as usize) else { return "n++;".into() };
            return [format!("{part}.throttle = 1;"), format!("run({part});")][dice(2) as usize]
                .clone();
        }
        let shape = dice(5);
        let known = [&[part], known].concat();
        let block = [(); 2].map(|()| statement(dice, &known, depth - 1)).join(" ");
        match shape {
            0 => format!("if (Exists({part})) {{ {block} }}"),
            1 => format!("if (!Exists({part})) n--; else {{ {block} }}"),
            2 => format!("if (!Exists({part})) continue; {block}"),
            3 => format!("if (Exists({part}) && {part}.heat() > 0) {{ {block} }}"),
            _ => format!("if (n % 7 > 0 && Exists({part})) {{ {block} }} else n++;"),
        }
    }
    let mut seed = 1_u64;
    let mut dice = |sides| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (seed >> 33) % sides
    };
    for round in 0..44 {
        let body = [(); 10].map(|()| statement(&mut dice, &[], 2)).join("\n");
        let text = format!(
            "void run(part e) {{ e.throttle = 1; }} part all[] = {{a, b}}; while (true) {{ {body} }}"
        );
        let script = load(&script_text(&text), &options().optimize(round % 2 == 0));
        assert!(!can_lose_its_part(&script, 1 + round % 11), "{round}: {text}");
    }
}
