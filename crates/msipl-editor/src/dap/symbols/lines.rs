//! Which line each instruction is on, and when running it counts as coming to that line.

use std::collections::{BTreeSet, HashMap};

use msipl_code::{Action, Body, Form, Instruction};
use msipl_ir::Span;

use super::File;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::dap) struct Line {
    pub(in crate::dap) file: usize,
    pub(in crate::dap) number: usize,
}

/// One of the lines that an instruction is on. An inlined instruction is on several lines at once: that of each
/// call around it, and last its own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::dap) struct Level {
    pub(in crate::dap) line: Line,
    /// The inlined call that this line is inside.
    pub(in crate::dap) within: Option<u32>,
}

/// What a thread did last, as far as lines go.
#[derive(Clone, Copy)]
pub(in crate::dap) enum Previous {
    Ran(usize),
    Returned,
}

pub(in crate::dap) struct Lines {
    chains: Vec<Vec<Level>>,
    /// The chain of each instruction, and the start of the unbroken stretch of that chain.
    places: Vec<(usize, usize)>,
    running: BTreeSet<Line>,
    written: BTreeSet<Line>,
}

/// Whether an instruction is a jump that only closes a block or a loop. It has the span of the head, so a stop
/// there would be puzzling.
fn is_unseen(index: usize, Instruction { action, form, .. }: &Instruction) -> bool {
    *form == Form::Glue && action.sure_target().is_some_and(|target| target != index)
}

fn line_of(files: &[File], span: Span) -> Line {
    let file =
        files.partition_point(|file| file.source.span().start() <= span.start()).saturating_sub(1);
    Line { file, number: files[file].source.position(span.start()).line }
}

impl Lines {
    pub(super) fn new(body: &Body, written: &Body, files: &[File]) -> Self {
        let seen =
            written.instructions.iter().enumerate().filter(|&(index, it)| !is_unseen(index, it));
        let mut lines = Self {
            chains: Vec::new(),
            places: Vec::new(),
            running: BTreeSet::new(),
            written: seen.map(|(_, it)| line_of(files, it.span)).collect(),
        };
        let mut numbers = HashMap::new();
        for (index, instruction) in body.instructions.iter().enumerate() {
            let own = Level { line: line_of(files, instruction.span), within: instruction.inlined };
            let chain = *numbers.entry(own).or_insert_with(|| {
                let calls = body
                    .inlined_around(index)
                    .map(|call| Level { line: line_of(files, call.span), within: call.within });
                lines.chains.push(
                    Vec::from_iter([own].into_iter().chain(calls)).into_iter().rev().collect(),
                );
                lines.chains.len() - 1
            });
            let same = lines.places.last().filter(|(last, _)| *last == chain);
            lines.places.push((chain, same.map_or(index, |&(_, start)| start)));
            if !is_unseen(index, instruction) {
                lines.running.extend(lines.chains[chain].iter().map(|level| level.line));
            }
        }
        lines
    }

    /// The levels of an instruction, from the outermost call in. There are none at the end of the script.
    pub(in crate::dap) fn levels(&self, instruction: usize) -> &[Level] {
        self.places.get(instruction).map_or(&[], |&(chain, _)| &self.chains[chain])
    }

    /// The first level whose line an instruction comes to; it comes to all further ones too. That is past the last
    /// if it only goes on with a line, and `None` if no step may end there.
    pub(in crate::dap) fn arrival(
        &self,
        body: &Body,
        index: usize,
        previous: Option<Previous>,
    ) -> Option<usize> {
        if is_unseen(index, &body.instructions[index]) {
            return None;
        }
        let before = match previous {
            Some(Previous::Ran(before)) => before,
            Some(Previous::Returned) if index > 0 => index - 1,
            _ => return Some(0),
        };
        let levels = self.levels(index);
        let (chain, start) = self.places[before];
        let is_loop_in_line = chain == self.places[index].0 && (start..=before).contains(&index);
        let shared =
            levels.iter().zip(&self.chains[chain]).take_while(|(new, old)| new == old).count();
        Some(if is_loop_in_line { levels.len() - 1 } else { shared })
    }

    /// The instruction that a thread is about to come to, past any that cannot be seen.
    pub(in crate::dap) fn visible(body: &Body, index: usize) -> usize {
        const MOST_JUMPS: usize = 8;
        let target = |&at: &usize| {
            body.instructions.get(at).filter(|it| is_unseen(at, it))?.action.sure_target()
        };
        std::iter::successors(Some(index), target).take(MOST_JUMPS).last().unwrap_or(index)
    }

    /// What to remember of an instruction that has run.
    pub(in crate::dap) fn after(
        body: &Body,
        index: usize,
        previous: Option<Previous>,
    ) -> Option<Previous> {
        let instruction = &body.instructions[index];
        match (&instruction.action, previous) {
            (Action::Call { .. } | Action::TailCall { .. }, _) => None,
            (Action::Return(_), _) => Some(Previous::Returned),
            (_, Some(Previous::Returned)) if is_unseen(index, instruction) => {
                index.checked_sub(1).map(Previous::Ran)
            }
            _ if is_unseen(index, instruction) => previous,
            _ => Some(Previous::Ran(index)),
        }
    }

    /// The first line with code from this one on, and whether the optimiser has left any of that code.
    pub(in crate::dap) fn nearest(&self, line: Line) -> Option<(Line, bool)> {
        let found = *self.written.range(line..).next().filter(|found| found.file == line.file)?;
        Some((found, self.running.contains(&found)))
    }
}
