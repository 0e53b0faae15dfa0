//! `--report`, `--csv` and `--watch`. What the page does in a browser is tested in `tests/page`.

use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};

use crate::support::{Folder, Output, Process};

const WORLD: &str = r#"format = 1
frames = 10
gravity = [0.0, -2.0]
ground = 0.0

[ships.lander]
position = [0.0, 100.0]
parts.cpu = { processor = { script = "script.msipl", connect = { eng = "main" } } }
parts.main = { engine = { max_thrust = 30.0, fuel_rate = 1.0 }, tank = { capacity = 4.0 } }
"#;
const FAILING: &str = "yield;\nconsole read()\n";
const COUNTER: &str = "int count = 0;\nint list[3];\nwhile (true) { count += 1; yield; }\n";

struct Hangar {
    folder: Folder,
    world: PathBuf,
}

impl Hangar {
    fn new(world: &str, script: &str) -> Self {
        let folder = Folder::with_script(script);
        Self { world: folder.write("trip.toml", world), folder }
    }

    fn run(&self, flags: &str) -> Output {
        self.folder.run(&format!("run trip.toml {flags}"), "")
    }

    fn fly(&self, flags: &str) {
        let output = self.run(flags);
        assert_eq!(output.code, Some(0), "{}", output.stderr);
    }

    fn assert_refused(&self, flags: &str, reason: &str) {
        let output = self.run(flags);
        assert_eq!((output.code, &*output.stdout), (Some(2), ""), "{flags}: {output:?}");
        assert!(output.stderr.contains(reason), "{flags}: {}", output.stderr);
    }

    fn path(&self, name: &str) -> PathBuf {
        self.world.with_file_name(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// A block of JSON in `out.html`.
    fn data(&self, id: &str) -> Value {
        let page = self.read("out.html");
        let (_, rest) = page.split_once(&format!(r#"json" id="{id}">"#)).unwrap();
        serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
    }

    /// A column of `out.csv`.
    fn column(&self, heading: &str) -> Vec<String> {
        let mut reader = csv::Reader::from_path(self.path("out.csv")).unwrap();
        let index = reader.headers().unwrap().iter().position(|it| it == heading).expect(heading);
        reader.records().map(|row| row.unwrap()[index].into()).collect()
    }
}

fn watched(flight: &Value, name: &str) -> Vec<Value> {
    let mut series = flight["ships"][0]["series"].as_array().unwrap().iter();
    series.find(|it| it[2] == name).unwrap()[5].as_array().unwrap().clone()
}

#[test]
fn the_table_has_every_frame_and_stops_a_series_with_its_part() {
    let world = format!("{WORLD}[[events]]\nframe = 3\ndestroy = \"lander.cpu\"\n");
    let hangar = Hangar::new(&world, COUNTER);
    hangar.fly("--frames 4 --csv out.csv --watch count --watch lander.cpu.count");
    assert_eq!(
        hangar.read("out.csv").lines().next().unwrap(),
        "frame,time,lander.x,lander.y,lander.angle,lander.altitude,lander.speed,lander.vx,\
         lander.vy,lander.fuel,lander.cpu.processor.budget_used,lander.main.engine.throttle,\
         lander.main.engine.thrust,lander.cpu.count,events"
    );
    assert_eq!(hangar.column("lander.cpu.count"), ["0", "1", "2", "", ""]);
    assert_eq!(hangar.column("events"), ["", "", "", "lander.cpu: destroyed", ""]);
    let vy: f64 = hangar.column("lander.vy")[4].parse().unwrap();
    assert!((vy + 2.0 * 4.0 / 60.0).abs() < 1e-9, "{vy}");
}

#[test]
fn the_same_world_gives_the_same_bytes_from_anywhere() {
    let hangar = Hangar::new(WORLD, FAILING);
    hangar.run("--report out.html --csv out.csv");
    let mut command = hangar.folder.command("run --report again.html --csv again.csv");
    Output::of(command.arg(&hangar.world), "");
    assert_eq!(hangar.read("out.html"), hangar.read("again.html"));
    assert_eq!(hangar.read("out.csv"), hangar.read("again.csv"));
}

#[test]
fn a_failure_is_on_the_page() {
    let hangar = Hangar::new(WORLD, FAILING);
    assert_eq!(hangar.run("--report out.html").code, Some(1));
    let event = &hangar.data("events")[0];
    assert_eq!((&event[0], &event[1]), (&json!(2), &json!("error")));
    assert!(event[3].as_str().unwrap().ends_with("script.msipl:2)"), "{event}");
    assert_eq!(hangar.data("flight")["frames"], 10);
    assert!(hangar.read("out.html").contains("Permission is hereby granted"));
}

#[test]
fn a_reader_that_leaves_does_not_cost_the_report() {
    let hangar = Hangar::new(WORLD, "print(1234567890);\n");
    let mut command = hangar.folder.command("run trip.toml --frames 600 --report out.html");
    let mut process = Process::start(&mut command);
    drop(process.0.stdout.take());
    assert_eq!(process.finish().code, Some(0));
    assert_eq!(hangar.data("flight")["frames"], 600);
}

#[test]
fn the_table_escapes_control_characters() {
    let world = format!("{WORLD}[[events]]\nframe = 1\nsay = \"a\\u0000\\r\\u009B\\u202E\"\n");
    let hangar = Hangar::new(&world, "print(\"\u{1B}[2J\u{7}\");\nstop;\n");
    hangar.fly("--csv out.csv");
    let expected = "pilot: a\\u{0}\\u{d}\\u{9b}\\u{202e}\nlander: \\u{1b}[2J\\u{7}";
    assert_eq!(hangar.column("events")[1], expected);
}

#[test]
fn names_and_messages_stay_text() {
    let name = "=1+1</script><!--";
    let world = WORLD.replace("ships.lander", &format!("ships.\"{name}\""));
    let hangar = Hangar::new(&world, "print(\"<script>, x;@SUM(A1)\");\nstop;\n");
    hangar.fly("--report out.html --csv out.csv");
    assert_eq!(hangar.data("events"), json!([[1, "chat", name, "<script>, x;@SUM(A1)"]]));
    assert!(!hangar.read("out.html").contains("<!--"));
    assert_eq!(hangar.column(&format!("'{name}.x")).len(), 11);
    assert_eq!(hangar.column("events")[1], format!("'{name}: <script>, x;'@SUM(A1)"));
}

#[test]
fn values_that_are_not_finite_are_kept() {
    let script = "float odd = 10;\nfor (int i = 0; i < 10; i++) { odd *= odd; }\nyield;\n\
                  odd = -odd;\nyield;\nodd -= odd;\nstop;\n";
    let hangar = Hangar::new(WORLD, script);
    hangar.fly("--frames 3 --report out.html --csv out.csv --watch lander.odd");
    assert_eq!(hangar.column("lander.cpu.odd")[1..], ["inf", "-inf", "NaN"]);
    assert_eq!(watched(&hangar.data("flight"), "odd")[1..], ["Infinity", "-Infinity", "NaN"]);
}

#[test]
fn ten_busy_minutes_stay_under_five_megabytes_and_keep_what_matters() {
    let script = format!(
        "int count = 0;\nfloat noisy = 0;\nwhile (true) {{\n\
         count += 1;\nnoisy = Sin(count * 1.7);\nif (count == 12345) {{ noisy = 77; }}\n\
         if (count % 8 == 0) {{ print(count, \"{}\"); }}\n\
         if (count == 35999) {{ console.read(); }}\nyield;\n}}\n",
        "<".repeat(60)
    );
    let ship = |n| {
        format!(
            "[ships.s{n}]\nposition = [{n}00, 0]\nvelocity = [1.234, 5.678]\nspin = 0.3\n\
             parts.cpu.processor.script = \"script.msipl\"\n"
        )
    };
    let world = format!("format = 1\nframes = 36000\n{}", (1..=6).map(ship).collect::<String>());
    let hangar = Hangar::new(&world, &script);
    assert_eq!(hangar.run("--report out.html --watch noisy --watch count").code, Some(1));

    let size = hangar.read("out.html").len();
    assert!(size < 5_000_000, "{size}");
    let flight = hangar.data("flight");
    let events = hangar.data("events");
    assert!(flight["stride"].as_u64() > Some(1) && flight["omittedEvents"].as_u64() > Some(0));
    assert!(watched(&flight, "noisy").contains(&json!(77)));
    let events = events.as_array().unwrap();
    assert_eq!(events.iter().filter(|event| event[1] == "error").count(), 6);
    for minute in 0..10 {
        assert!(events.iter().any(|event| event[0].as_u64().unwrap() / 3600 == minute));
    }
}

#[test]
fn a_wrong_watch_is_refused_before_anything_is_written() {
    let hangar = Hangar::new(WORLD, COUNTER);
    hangar.assert_refused("--csv out.csv --watch cuont", "did you mean `count`?");
    hangar.assert_refused("--csv out.csv --watch landr.count", "did you mean `lander.count`?");
    hangar.assert_refused("--csv out.csv --watch list", "is an array or a task");
    hangar.assert_refused("--csv out.csv --watch elephant", "has a top-level variable `elephant`");
    hangar.assert_refused("--watch count", "give `--report FILE` or `--csv FILE` too");
    assert!(!hangar.path("out.csv").exists());
}

#[test]
fn a_wrong_output_is_refused_before_the_flight() {
    let script = "import \"library.msipl\";\nprint(one());\n";
    let hangar = Hangar::new(WORLD, script);
    let library = hangar.folder.write("library.msipl", "int one() { return 1; }\n");
    fs::hard_link(library, hangar.path("link")).unwrap();
    for flag in ["--report", "--csv"] {
        hangar.assert_refused(&format!("{flag} nowhere/out"), "there is no such folder");
        hangar.assert_refused(&format!("{flag} ."), "cannot be written");
        hangar.assert_refused(&format!("{flag} -"), "needs a file's name");
        for input in ["trip.toml", "./script.msipl", "library.msipl", "link"] {
            hangar.assert_refused(&format!("{flag} {input}"), "it is not overwritten");
        }
    }
    hangar.assert_refused("--report out --csv ./out", "cannot both write");
    assert_eq!((&*hangar.read("trip.toml"), &*hangar.read("script.msipl")), (WORLD, script));
}

#[test]
fn a_lone_script_has_no_flight_to_record() {
    for flag in ["--report", "--csv", "--watch"] {
        let output =
            Folder::with_script("print(1);").run(&format!("run script.msipl {flag} x"), "");
        assert_eq!((output.code, &*output.stdout), (Some(2), ""));
        assert!(output.stderr.contains(&format!("`{flag}` records the flight of a world")));
    }
}
