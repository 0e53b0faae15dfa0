//! Which blocks every path to a block goes through, after Lengauer and Tarjan.
//!
//! petgraph has only the iterative algorithm, which takes quadratic time when many jumps share a label.

use std::ops::Range;

use petgraph::visit::EdgeRef;

use super::graph::{BlockId, FlowGraph};

const NONE: usize = usize::MAX;

/// The dominator tree of a [`FlowGraph`].
pub struct Dominators {
    parents: Vec<Option<BlockId>>,
    /// For each block, the places in `order` of all that it dominates. It is empty if no path leads there.
    subtrees: Vec<Range<usize>>,
    order: Vec<BlockId>,
}

impl Dominators {
    pub fn new(graph: &FlowGraph) -> Self {
        let (blocks, parent_numbers) = immediate_dominators(graph);
        let mut sizes = vec![1; blocks.len()];
        for number in (1..blocks.len()).rev() {
            sizes[parent_numbers[number]] += sizes[number];
        }
        let count = graph.block_count();
        let mut tree =
            Self { parents: vec![None; count], subtrees: vec![0..0; count], order: blocks.clone() };
        let mut next_free = vec![0; blocks.len()];
        for (number, &block) in blocks.iter().enumerate() {
            let parent = parent_numbers[number];
            let start = next_free[parent];
            next_free[parent] += sizes[number];
            next_free[number] = start + 1;
            tree.parents[block.index()] = (number > 0).then_some(blocks[parent]);
            tree.subtrees[block.index()] = start..start + sizes[number];
            tree.order[start] = block;
        }
        tree
    }

    /// The immediate dominator of a block.
    pub(crate) fn parent(&self, block: BlockId) -> Option<BlockId> {
        self.parents[block.index()]
    }

    /// Whether the text has any path to this block, whatever the variables hold.
    pub fn has_path_to(&self, block: BlockId) -> bool {
        !self.subtrees[block.index()].is_empty()
    }

    /// Whether every path to `below` goes through `above`. A block dominates itself.
    pub(crate) fn dominates(&self, above: BlockId, below: BlockId) -> bool {
        self.has_path_to(below)
            && self.subtrees[above.index()].contains(&self.subtrees[below.index()].start)
    }

    /// The blocks that have a path, each followed by all that it dominates.
    pub(crate) fn order(&self) -> &[BlockId] {
        &self.order
    }
}

/// The blocks in depth-first order, and for each the number of its immediate dominator.
fn immediate_dominators(graph: &FlowGraph) -> (Vec<BlockId>, Vec<usize>) {
    let mut numbers = vec![NONE; graph.block_count()];
    let mut blocks = Vec::new();
    let mut parents = Vec::new();
    let mut pending = vec![(graph.launch(), 0)];
    while let Some((block, parent)) = pending.pop() {
        if numbers[block.index()] == NONE {
            numbers[block.index()] = blocks.len();
            pending.extend(graph.outgoing(block).map(|edge| (edge.target(), blocks.len())));
            blocks.push(block);
            parents.push(parent);
        }
    }
    let count = blocks.len();
    let mut forest = Forest {
        ancestors: vec![NONE; count],
        best: (0..count).collect(),
        semi: (0..count).collect(),
    };
    let mut dominators = vec![0; count];
    let mut waiting = vec![Vec::new(); count];
    for number in (1..count).rev() {
        let sources = graph.incoming(blocks[number]).map(|edge| numbers[edge.source().index()]);
        for source in sources.filter(|&source| source != NONE) {
            let best = forest.lowest_above(source);
            forest.semi[number] = forest.semi[number].min(forest.semi[best]);
        }
        waiting[forest.semi[number]].push(number);
        let parent = parents[number];
        forest.ancestors[number] = parent;
        for below in std::mem::take(&mut waiting[parent]) {
            let best = forest.lowest_above(below);
            dominators[below] = if forest.semi[best] < forest.semi[below] { best } else { parent };
        }
    }
    for number in 1..count {
        if dominators[number] != forest.semi[number] {
            dominators[number] = dominators[dominators[number]];
        }
    }
    (blocks, dominators)
}

struct Forest {
    ancestors: Vec<usize>,
    best: Vec<usize>,
    /// Each block's semidominator.
    semi: Vec<usize>,
}

impl Forest {
    /// The block with the lowest semidominator on the way to the root, which is shortened as it goes.
    fn lowest_above(&mut self, number: usize) -> usize {
        let above =
            |&below: &usize| Some(self.ancestors[below]).filter(|&ancestor| ancestor != NONE);
        let path: Vec<_> = std::iter::successors(Some(number), above).collect();
        for &below in path.iter().rev().skip(2) {
            let ancestor = self.ancestors[below];
            if self.semi[self.best[ancestor]] < self.semi[self.best[below]] {
                self.best[below] = self.best[ancestor];
            }
            self.ancestors[below] = self.ancestors[ancestor];
        }
        self.best[number]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Options, compile};

    #[test]
    fn they_agree_with_petgraph_on_tangles_of_jumps() {
        for seed in 1..200usize {
            let line = |n: usize| {
                let mixed = (n + 1) * (seed * 31 + n * n) / 7;
                format!(
                    "label l{n}\njump l{} {}\n",
                    mixed % 20,
                    if mixed % 23 < 4 { "true" } else { "b" }
                )
            };
            let text = format!("var bool b true\n{}", (0..20).map(line).collect::<String>());
            let program = compile("", &text, &Options::lone()).program.unwrap();
            let graph = FlowGraph::new(program.body());
            let ours = Dominators::new(&graph);
            let theirs = petgraph::algo::dominators::simple_fast(&graph.blocks, graph.launch());
            for below in graph.blocks.node_indices() {
                assert_eq!(ours.parent(below), theirs.immediate_dominator(below));
                for above in graph.blocks.node_indices() {
                    let dominates = theirs
                        .dominators(below)
                        .is_some_and(|mut all| all.any(|block| block == above));
                    assert_eq!(ours.dominates(above, below), dominates);
                }
            }
        }
    }
}
