//! Tests of loading worlds.

use msipl_diagnostics::{Code, Encoding};
use msipl_ir::Importer;

use super::{FileKind, LoadedWorld, World, limits, load_world};

struct Files;

impl Importer for Files {
    fn read(&self, name: &str) -> Result<Vec<u8>, String> {
        match name {
            "idle.msipl" | "scripts/idle.msipl" => Ok("yield;".into()),
            "large.msipl" => Ok("int samples[16000000];\nsamples[0] = 1;".into()),
            _ => Err("missing".into()),
        }
    }
}

fn load(text: &str) -> LoadedWorld {
    load_world("world.toml", text.as_bytes(), Files, true)
}

fn model(loaded: LoadedWorld) -> String {
    assert_eq!(loaded.diagnostics.to_vec(), []);
    let mut world = World { file: msipl_ir::Sources::new("", ""), ..loaded.world.unwrap() };
    let parts = world.ships.iter_mut().flat_map(|ship| &mut ship.parts);
    parts.for_each(|part| part.span = Default::default());
    format!("{world:?}")
}

fn codes(body: &str) -> Vec<Code> {
    load(&format!("format = 1\n{body}")).diagnostics.to_vec().iter().map(|it| it.code()).collect()
}

fn repeated(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

const HEADERS: &str = r#"format = 1
frames = 10
[ships.z]
angle = 0
[ships.z.parts.tail]
mass = 16
[ships.z.parts.tail.processor]
script = "scripts/idle.msipl"
[ships.z.parts.nose]
at = [0, 0]
[ships.a.parts.hull]
[[events]]
frame = 2
say = """Привет
все"""
"#;

#[test]
fn every_way_to_write_a_world_gives_the_same() {
    let inline = r#"format = 1.0
        frames = 1e1
        events = [{ say = "Привет\nвсе", frame = 2.0 }]
        ships = { z = { angle = -0.0, parts = {
            tail = { mass = 0x10, processor = { script = 'scripts\idle.msipl' } },
            nose = { at = [0.0, 0] },
        } }, a.parts.hull = {} }"#;
    let shuffled = r#"format = 1
        frames = +10
        events = [{ say = "Привет\nвсе", frame = 2, from = "pilot" }]
        [ships.z.parts.tail.processor]
        script = "./scripts/idle.msipl"
        [ships."a"]
        parts.hull.mass = 1
        [ships.z.parts.nose]
        at = [0, 0]
        [ships.z.parts.tail]
        mass = 1_6.0
        [ships.z]"#;
    assert_eq!(model(load(inline)), model(load(HEADERS)));
    assert_eq!(model(load(shuffled)), model(load(HEADERS)));
}

#[test]
fn encodings_and_line_endings_change_nothing() {
    for encoding in [Encoding::Utf8WithMark, Encoding::Utf16Le, Encoding::Utf16Be] {
        for ending in ["\n", "\r\n", "\r"] {
            let bytes = encoding.encode(&HEADERS.replace('\n', ending));
            assert!(FileKind::of(&bytes).is_world);
            assert_eq!(model(load_world("world.toml", &bytes, Files, true)), model(load(HEADERS)));
        }
    }
}

#[test]
fn parts_without_a_square_fill_the_free_ones() {
    let world = load("format = 1\n[ships.s.parts]\na = {}\nb = {}\nc.at = [1, 0]").world.unwrap();
    let squares: Vec<_> = world.ships[0].parts.iter().map(|part| part.at).collect();
    assert_eq!(squares, [[0, 0], [2, 0], [1, 0]]);
}

#[test]
fn a_script_is_compiled_once_for_each_way_that_it_is_connected() {
    let ship = |number| {
        let other = if number == 0 { "sensor" } else { "antenna" };
        format!(
            "[ships.s{number}.parts]\nother.{other} = {{}}\n\
             cpu.processor = {{ script = 'idle.msipl', connect.it = 'other' }}"
        )
    };
    let loaded = load(&format!("format = 1\n{}", repeated(5, ship)));
    let counts: Vec<_> = loaded.scripts.iter().map(|script| script.processors.len()).collect();
    assert_eq!(counts, [1, 4]);
}

#[test]
fn each_limit_can_be_reached_but_not_passed() {
    const SHIP: &str = "[ships.s.parts.p]\n";
    let check = |limit: usize, head: &str, line: fn(usize) -> String| {
        assert_eq!(codes(&format!("{head}{}", repeated(limit, line))), [], "{}", line(0));
        assert_eq!(codes(&format!("{head}{}", repeated(limit + 1, line))), [Code::Limit]);
    };
    check(limits::SHIPS, "", |n| format!("[ships.s{n}.parts.p]"));
    check(limits::PARTS_IN_SHIP, "", |n| format!("[ships.s.parts.p{n}]"));
    check(limits::EXPECTATIONS, SHIP, |_| "[[expect]]\nsays = 'x'".into());
    check(limits::CONNECTIONS, "[ships.s.parts.p.processor]\nscript = 'idle.msipl'\n", |n| {
        format!("connect.c{n} = 'p'")
    });
    check(2, "", |n| format!("ships.s.parts.p{n}.memory.size = 8388608"));
    check(4, "", |n| format!("ships.s.parts.p{n}.processor.script = 'large.msipl'"));
}

#[test]
fn too_many_parts_or_events_are_refused() {
    let parts = repeated(limits::PARTS + 1, |n| format!("[ships.s{}.parts.p{n}]", n / 500));
    assert_eq!(codes(&parts), [Code::Limit]);
    let events = "{frame=1,say=''},".repeat(limits::EVENTS + 1);
    assert_eq!(codes(&format!("events = [{events}]\n[ships.s.parts.p]")), [Code::Limit]);
}

#[test]
fn worlds_are_told_from_other_toml() {
    let file_kind = |text: &str| {
        let FileKind { is_world, has_expectations } = FileKind::of(text.as_bytes());
        (is_world, has_expectations)
    };
    assert_eq!(file_kind("[package]\nname = 'ships'"), (false, false));
    assert_eq!(file_kind("format = 'json'\n[[expect]]"), (false, false));
    assert_eq!(file_kind(HEADERS), (true, false));
    assert_eq!(file_kind("format = 1\n[ship.a]\n[[expect]]"), (true, true));
    assert_eq!(file_kind("gravity = [0,\n[ships.a]\n[[expect]]"), (true, true));
}

#[test]
fn damaged_text_gives_a_world_or_an_error() {
    for (at, character) in HEADERS.char_indices() {
        for put in ["", "\"", "'", "\\", "[", "{", ".", "=", "\n", "-", "я"] {
            let text = [&HEADERS[..at], put, &HEADERS[at + character.len_utf8()..]].concat();
            let loaded = load(&text);
            assert_eq!(loaded.world.is_some(), loaded.diagnostics.error_count() == 0, "{text}");
        }
    }
}

#[test]
fn an_error_inside_a_line_break_is_reported() {
    for line in ["\"", "\"я", "'", "name = \"open\\", "[ships.\"a"] {
        for end in ["\r\n", "\r", "\n", "\r\r\n"] {
            // The line without `=` has the text read a second time.
            assert!(
                codes(&format!("0\n{line}{end}frames = 1")).contains(&Code::BadWorld),
                "{line}"
            );
        }
    }
}
