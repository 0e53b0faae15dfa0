//! A chat line that is longer than the input stream cannot switch off a script that asks before it reads.

mod support;

use msipl_ir::Options;
use msipl_vm::{ChatMessage, Error, Host, Limits, Machine, Refused, Setup, Status};

use self::support::{Way, load};

#[derive(Default)]
struct Game(Vec<String>);

impl Host for Game {
    fn message(&mut self, message: &ChatMessage) {
        self.0.extend((message.text.len() < 9).then(|| message.text.into()));
    }

    fn refused(&mut self, message: &Refused) {
        assert_eq!(*message.reason, Error::MessageTooLong(1_024));
        self.0.push(format!("refused `{}`", message.sender));
    }
}

#[test]
fn it_is_dropped_and_the_host_is_told() {
    let echo = r#"console.filter_in("*");
        while (console.can_read()) { console.clear_in(); console.read(); print(console.pop_int()); }
        yield;"#;
    let line = |number: u8, length: usize| format!("{number}{}", "я".repeat(length - 1));
    for (way, threads) in [(Way::TreeWalk, 1), (Way::FAST[0], 2), (Way::FAST[1], 1)] {
        let mut machine = Machine::new();
        let setup = way.setup(Setup::new().budget(20_000));
        let strangers = setup.clone().limits(Limits::for_strangers());
        let processor = machine.add_processor(&load(echo, &Options::lone()), &strangers).unwrap();
        let shout = format!("print(\"{}\"); while (true) yield;", line(1, 2_000));
        machine.add_processor(&load(&shout, &Options::lone()), &setup).unwrap();
        let mut game = Game::default();
        machine.step(&mut game);
        machine.say("troll", &line(2, 1_025), &mut game);
        machine.say("ada", &line(3, 1_024), &mut game);
        machine.send(processor, line(4, 1_025)).unwrap();
        machine.send(processor, "5").unwrap();

        let mut machine = Machine::load(&machine.save()).unwrap();
        if let Way::With(engine) = way {
            let _ = machine.set_engine(engine);
        }
        machine.set_threads(threads).unwrap();
        machine.step(&mut game);
        assert_eq!(game.0, ["refused `ship`", "refused `troll`", "refused ``", "3", "5"]);
        assert_eq!(machine.status(processor), Some(Status::On));
    }
}
