//! Goes from one piece of machine code to the next.

use super::board::Reason;
use super::plan::Pace;
use crate::Engine;
use crate::turn::Turn;

impl Turn<'_> {
    /// Nothing if the next instruction has no machine code, and false if one has been handed back.
    #[inline]
    pub(crate) fn run_native(&mut self) -> Option<bool> {
        let native = self.script.native();
        let mut next = self.state.next_instruction;
        if self.stage.engine == Engine::Jit && native.entry(next).is_none() {
            self.compile_now();
        }
        let (mut entry, mut code) = native.entry(next)?;
        if code.hands_back(entry.place()) {
            return Some(false);
        }
        self.lay_out_board();
        let mut fuel = (self.fuel - self.spent) as i64;
        let mut reason = Reason::Elsewhere;
        loop {
            let is_fast = entry.is_fast() && reason != Reason::LowFuel;
            self.workspace.board.fuel = fuel;
            let exit =
                code.run(if is_fast { Pace::Fast } else { Pace::Careful }, entry.place(), self);
            fuel = self.workspace.board.fuel + i64::from(exit.credit);
            next = exit.instruction as usize;
            reason = exit.reason;
            if fuel == 0 || reason == Reason::HandedBack {
                break;
            }
            let Some(found) = native.entry(next) else { break };
            // Each region numbers its links in its own way.
            if found.0.region() != entry.region() {
                self.workspace.board.forget_links();
            }
            (entry, code) = found;
        }
        self.workspace.board.forget_links();
        self.read_board();
        self.state.next_instruction = next;
        self.spent = self.fuel - fuel as u64;
        Some(fuel == 0 || reason != Reason::HandedBack)
    }
}
