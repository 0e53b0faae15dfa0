//! Drops the lines that translating one instruction at a time could not know to be needless.

use super::graph::LineGraph;
use crate::line::{Line, LineKind};
use crate::namespace::Namespace;

/// The most rounds. Each can uncover more needless lines, and few scripts need a third.
const ROUNDS: usize = 4;

pub(super) fn tidy(lines: &mut Vec<Line>, names: &Namespace) {
    for _ in 0..ROUNDS {
        let before = lines.len();
        let mut is_reached = LineGraph::new(lines, names).reachable().into_iter();
        lines.retain(|_| is_reached.next() == Some(true));
        drop_jumps_to_next(lines, names);
        drop_unused(lines, names);
        if lines.len() == before {
            break;
        }
    }
}

fn drop_jumps_to_next(lines: &mut Vec<Line>, names: &Namespace) {
    let graph = LineGraph::new(lines, names);
    let mut is_kept = vec![true; lines.len()];
    let mut next_instruction = lines.len();
    for index in (0..lines.len()).rev().filter(|&index| !lines[index].is_label()) {
        is_kept[index] =
            !graph.target(index).is_some_and(|target| (index..next_instruction).contains(&target));
        if is_kept[index] {
            next_instruction = index;
        }
    }
    let mut is_kept = is_kept.into_iter();
    lines.retain(|_| is_kept.next() == Some(true));
}

fn drop_unused(lines: &mut Vec<Line>, names: &Namespace) {
    let mut is_read = vec![false; names.variables.len()];
    let mut is_target = vec![false; names.label_count()];
    for line in lines.iter() {
        line.reads().iter().for_each(|variable| is_read[variable.index()] = true);
        line.target().into_iter().for_each(|label| is_target[label.0] = true);
    }
    lines.retain(|line| match line.kind {
        LineKind::Label(label) => is_target[label.0],
        LineKind::Var(variable, _) | LineKind::Set(variable, _) => {
            is_read[variable.index()] || !names.variable(variable).is_disposable
        }
        _ => true,
    });
}
