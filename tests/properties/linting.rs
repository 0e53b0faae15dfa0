//! What the lints claim is true, and their safe fixes change nothing.

use std::collections::HashSet;

use msipl_diagnostics::lint_codes;
use msipl_ir::lints::{self, Selection};
use msipl_ir::{Code, Compiled, Options, Span, compile};
use msipl_vm::{ChatMessage, Host, Machine, Script, Setup, Status, Trace};
use proptest::prelude::*;

use crate::dice::dice;
use crate::model::Line;
use crate::runner::check;
use crate::{generate, printer};

const INSTRUCTIONS: u64 = 3_000;

#[derive(Default)]
struct Watcher {
    ran: HashSet<Span>,
    /// Messages, and stores into cells.
    effects: Vec<String>,
    failure: Option<Code>,
    is_over: bool,
}

impl Host for Watcher {
    fn message(&mut self, message: &ChatMessage) {
        self.effects.push(message.text.into());
    }

    fn trace(&mut self, step: &Trace) {
        self.ran.insert(step.span);
        let stored = step.stored.iter().filter(|stored| stored.address.is_some());
        self.effects.extend(stored.map(|stored| format!("{stored:?}")));
    }
}

fn compiled(text: &str) -> Compiled {
    compile("generated.msipl", text, &Options::lone())
}

fn watch(compiled: &Compiled, one_pass: bool) -> Watcher {
    let mut machine = Machine::new();
    let mut watcher = Watcher::default();
    let script = Script::new(compiled.program.as_ref().unwrap());
    let id = machine
        .add_processor(&script, &Setup::new().budget(1).trace(true).one_pass(one_pass))
        .unwrap();
    ["12", "go 3.75 -4", "7."].into_iter().for_each(|chat| machine.send(id, chat).unwrap());
    machine.run(INSTRUCTIONS, &mut watcher);
    watcher.failure = machine.failure(id).map(|failure| failure.diagnostic.code());
    watcher.is_over = machine.status(id) != Some(Status::On);
    watcher
}

pub(crate) fn every_lint() -> Selection {
    Selection::new(&lint_codes::all().map(|(code, _)| code).collect::<Vec<_>>(), &[])
        .offering(msipl_game::NOT_IN_GAME)
}

#[test]
fn what_is_called_unreachable_never_runs_and_a_certain_error_never_passes() {
    let claims = std::cell::Cell::new(0);
    check(400, (generate::program(), dice(500)), |(program, layout)| {
        let text = printer::untidy(&program.0, layout);
        let compiled = compiled(&text);
        let ran = watch(&compiled, false).ran;
        let mut claimed = Vec::new();
        for lint in lints::lint(&compiled, &every_lint()) {
            if matches!(lint.code(), Code::UnreachableCode | Code::CertainError) {
                claimed.push(lint.span());
            }
            if lint.code() == Code::UnreachableCode {
                claimed
                    .extend(lint.fixes().iter().flat_map(|fix| &fix.edits).map(|edit| edit.span));
            }
        }
        claims.set(claims.get() + claimed.len());
        for claim in claimed {
            let overlaps = |span: &&Span| span.start() < claim.end() && claim.start() < span.end();
            prop_assert_eq!(ran.iter().find(overlaps), None, "{}", text);
        }
        Ok(())
    });
    assert!(claims.get() > 0);
}

#[test]
fn fixes_settle_and_keep_what_a_script_does() {
    let fixes = std::cell::Cell::new(0);
    check(
        300,
        (generate::program(), dice(500), any::<bool>()),
        |(mut program, layout, is_blind)| {
            // Most generated scripts look at the clock, and then no instruction may be taken out.
            let can_tell = |line: &Line| matches!(line, Line::Device(it) if ["time", "prop"].contains(&&*it.keyword) || it.method == "can_read");
            program.0.retain(|line| !(is_blind && can_tell(line)));
            let text = printer::untidy(&program.0, layout);
            let fixed = lints::fix(compiled(&text), &every_lint(), compiled);
            let texts = format!("{text}\n--- became ---\n{}", fixed.compiled.sources.main().text());
            prop_assert!(
                !fixed.remaining.iter().flat_map(|lint| lint.fixes()).any(|fix| fix.is_safe),
                "{texts}"
            );
            fixes.set(fixes.get() + fixed.made.len());
            for one_pass in [true, false] {
                let before = watch(&compiled(&text), one_pass);
                let mut after = watch(&fixed.compiled, one_pass);
                if before.is_over {
                    prop_assert_eq!(
                        (after.is_over, after.failure),
                        (true, before.failure),
                        "{}",
                        texts
                    );
                } else {
                    // A shorter script gets further in the same number of instructions.
                    after.effects.truncate(before.effects.len());
                }
                prop_assert_eq!(after.effects, before.effects, "{}", texts);
            }
            Ok(())
        },
    );
    assert!(fixes.get() > 0);
}
