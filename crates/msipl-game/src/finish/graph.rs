//! The control-flow graph of the lines: which line can follow which.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::line::{Line, LineKind};
use crate::namespace::Namespace;

pub(super) struct LineGraph<'a> {
    lines: &'a [Line],
    /// The index of each label's line.
    label_lines: Vec<Option<usize>>,
}

impl<'a> LineGraph<'a> {
    pub(super) fn new(lines: &'a [Line], names: &Namespace) -> Self {
        let mut label_lines = vec![None; names.label_count()];
        for (index, line) in lines.iter().enumerate() {
            if let LineKind::Label(label) = line.kind {
                label_lines[label.0] = Some(index);
            }
        }
        Self { lines, label_lines }
    }

    /// The index of the line that the line at `index` may jump to.
    pub(super) fn target(&self, index: usize) -> Option<usize> {
        self.label_lines[self.lines[index].target()?.0]
    }

    /// The lines that can run next. The last line wraps to the first.
    fn after(&self, index: usize) -> impl Iterator<Item = usize> + use<> {
        let next = self.lines[index].goes_on().then_some((index + 1) % self.lines.len());
        self.target(index).into_iter().chain(next)
    }

    /// Whether each line can be reached from the first.
    pub(super) fn reachable(&self) -> Vec<bool> {
        let mut is_reached = vec![false; self.lines.len()];
        let mut pending = Vec::from_iter((!self.lines.is_empty()).then_some(0));
        while let Some(index) = pending.pop() {
            if !std::mem::replace(&mut is_reached[index], true) {
                pending.extend(self.after(index));
            }
        }
        is_reached
    }

    /// The number of the loop that each line lies in, if any. Only a loop of lines that `counts` accepts is one.
    pub(super) fn loops(&self, counts: impl Fn(&Line) -> bool) -> Vec<Option<usize>> {
        let mut graph = DiGraph::<(), ()>::new();
        self.lines.iter().for_each(|_| _ = graph.add_node(()));
        for index in (0..self.lines.len()).filter(|&index| counts(&self.lines[index])) {
            self.after(index).for_each(|next| {
                _ = graph.add_edge(NodeIndex::new(index), NodeIndex::new(next), ())
            });
        }
        let mut loops = vec![None; self.lines.len()];
        for (number, group) in kosaraju_scc(&graph).iter().enumerate() {
            if group.len() > 1 || group.iter().any(|&line| graph.contains_edge(line, line)) {
                group.iter().for_each(|line| loops[line.index()] = Some(number));
            }
        }
        loops
    }
}
