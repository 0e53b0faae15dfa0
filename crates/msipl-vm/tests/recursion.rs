//! Recursion takes the same frames however it is run.

use msipl_ir::{Code, Options, compile};
use msipl_vm::{Failure, Host, Machine, Message, Script, Setup};

/// Each message and failure, with its frame.
#[derive(Default)]
struct Events(Vec<(u64, Result<String, Code>)>);

impl Host for Events {
    fn message(&mut self, message: &Message) {
        self.0.push((message.frame, Ok(message.text.into())));
    }

    fn failure(&mut self, failure: &Failure) {
        self.0.push((failure.frame, Err(failure.diagnostic.code())));
    }
}

fn play(script: &Script, traces: bool, budget: u32) -> Vec<(u64, Result<String, Code>)> {
    let (mut machine, mut events) = (Machine::new(), Events::default());
    machine.add_processor(script, &Setup::new().budget(budget).trace(traces)).unwrap();
    machine.run(1000, &mut events);
    events.0
}

/// The interpreter answers these without a frame, and tracing makes each real call.
#[test]
fn a_base_case_costs_what_its_call_does() {
    let script = "
        int fib(int n) { if (n < 2) return n; return fib(n - 1) + fib(n - 2); }
        float swap(float a, float b, int n) { if (n == 0) return a - b; return swap(b, a, n - 1) * 2; }
        void walk(int n) { if (n > 0) { walk(n - 1); print(n); walk(n - 1); } }
        int fall(int n) { if (n == 0) return 1 % n; return fall(n - 1) + 1; }
        for (int i = 0; i < 6; i++) print(fib(i), swap(i, 0.5, i));
        walk(3);
        print(fall(2));";
    let script = Script::load(&compile("ship.msipl", script, &Options::lone()).program.unwrap());
    for budget in 1..40 {
        let [fast, traced] = [false, true].map(|traces| play(&script, traces, budget));
        assert_eq!(fast, traced, "budget {budget}");
        assert!(matches!(fast[..], [.., (_, Err(Code::DivisionByZero))]), "{fast:?}");
    }
}
