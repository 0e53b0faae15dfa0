//! The state hash depends neither on the engine nor on the floating-point mode of the host's thread.

mod support;

use msipl_ir::{Code, Options};
use msipl_vm::{Limits, Setup};

use self::support::{Way, load};

#[test]
fn a_call_that_fails_has_no_effect_in_any_engine() {
    let functions =
        "void f(int a, int b) { mem[a] = b; } int g(int a, int b, int c) { return a + b + c; }
        void tail(int z) { return f(7, 5 % z); }
        int down(int n) { g(n, n + 1, 3); return down(n + 1) + 1; }
        int z = mem[9];";
    for (call, code) in [
        ("f(7, 5 % z);", Code::DivisionByZero),
        ("print(g(z + 1, 5 % z, 2));", Code::DivisionByZero),
        ("tail(z);", Code::DivisionByZero),
        ("spawn f(7, 5 % z);", Code::DivisionByZero),
        ("down(1);", Code::StackOverflow),
    ] {
        let script = load(&format!("{functions} {call}"), &Options::lone().optimize(false));
        let hash = |way: Way| {
            let mut machine = way.machine();
            let setup = way.setup(Setup::new().limits(Limits::new().call_depth(5)));
            let processor = machine.add_processor(&script, &setup).unwrap();
            machine.run(9, &mut Vec::<String>::new());
            assert_eq!(machine.failure(processor).unwrap().diagnostic.code(), code, "{call}");
            machine.state_hash()
        };
        assert_eq!(Way::FAST.map(hash), [hash(Way::TreeWalk); 2], "{call}");
    }
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code, reason = "the test changes the mode as a game's C code would")]
mod float_modes {
    use std::arch::asm;

    use msipl_ir::{Component, HostPart, Importer, Options};
    use msipl_vm::{ChatMessage, Host, Machine, NewPart, Setup, ShipId, Value};

    use super::support::{Way, load};

    const STANDARD: u32 = 0x1F80;
    /// Flush to zero, denormals as zero, rounding down, up and towards zero, and a trap on overflow and the like.
    const OTHERS: [u32; 6] = [0x9F80, 0x1FC0, 0x3F80, 0x5F80, 0x7F80, 0x1100];

    fn set_mode(mode: u32) {
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const mode) };
    }

    fn mode() -> u32 {
        let mut mode = 0_u32;
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut mode) };
        mode & !0x3F
    }

    /// It expects its own mode in each callback, and leaves another behind.
    struct Game {
        mode: u32,
        next_mode: u32,
        messages: Vec<String>,
    }

    impl Host for Game {
        fn message(&mut self, message: &ChatMessage) {
            assert_eq!(mode(), self.mode);
            self.mode = self.next_mode;
            set_mode(self.mode);
            self.messages.push(message.text.into());
        }
    }

    struct Library(u32);

    impl Importer for Library {
        fn read(&self, _: &str) -> Result<Vec<u8>, String> {
            set_mode(self.0);
            Ok(b"const float third = 1 / 3.0; const float tiny = 1e-300 * 1e-15;".into())
        }
    }

    fn play(way: Way, threads: usize, first_mode: u32, next_mode: u32) -> (u64, Vec<String>) {
        let text = r#"import "lib.msipl"; float v = 1e-305; float w = 0.1;
            v *= 0.03; w = w / 3 + third; dial.level = v;
            print(v, " ", w, " ", tiny, " ", Round(w * 7), " ", 1 / (w - w), " ", time.seconds_since_launch());
            w += 0.7; yield;"#;
        let mut game = Game { mode: first_mode, next_mode, messages: Vec::new() };
        set_mode(first_mode);
        let dial = Component::new("dial").control("level", 1e-320..=1e30);
        let options = Options::hosted([HostPart::new("dial", ["dial"])]).component(dial.clone());
        let script = load(text, &options.importer(Library(next_mode)));
        let mut machine = way.machine();
        machine.set_threads(threads).unwrap();
        machine.declare(&dial).unwrap();
        let level = machine.property("dial", "level").unwrap();
        for frame_length in [0.1, 0.07, 1e-310, 0.3] {
            machine.set_frame_length(frame_length).unwrap();
            let part = machine.add_part(&NewPart::on(ShipId::FIRST).with("dial")).unwrap();
            let setup = Setup::new().budget(20_000).connect("dial", part);
            machine.add_processor(&script, &way.setup(setup)).unwrap();
            machine.run(3, &mut game);
            machine.step(&mut game);
            game.messages.push(machine.get(part, level).unwrap().to_string());
            machine.set(part, level, Value::Int(i64::MAX - 700)).unwrap();
            game.messages.push(format!("{:x}", machine.state_hash()));
        }
        let hash = Machine::load(&machine.save()).unwrap().state_hash();
        assert_eq!(mode(), game.mode);
        set_mode(STANDARD);
        (hash, game.messages)
    }

    #[test]
    fn the_hosts_mode_changes_nothing_and_is_kept() {
        let expected = play(Way::TreeWalk, 1, STANDARD, STANDARD);
        assert!(expected.1[3].contains("E-312"), "{expected:?}");
        for other in OTHERS {
            for (way, threads) in [(Way::TreeWalk, 1), (Way::FAST[0], 3), (Way::FAST[1], 1)] {
                assert_eq!(play(way, threads, other, other), expected, "{other:x}, {way:?}");
                assert_eq!(play(way, threads, STANDARD, other), expected, "{other:x}, {way:?}");
            }
        }
    }
}
