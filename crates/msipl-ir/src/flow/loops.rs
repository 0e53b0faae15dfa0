//! Natural loops and how they nest. Wrapping from the end to the start makes no loop here.

use std::ops::Range;

use petgraph::graph::EdgeIndex;
use petgraph::visit::EdgeRef;

use super::dominators::Dominators;
use super::graph::{BlockId, Edge, FlowGraph};

/// The index of a loop in [`Loops`].
pub(crate) type LoopId = usize;

struct Loop {
    header: BlockId,
    back_edges: Vec<EdgeIndex>,
    parent: Option<LoopId>,
    outermost: LoopId,
    /// The numbers of this loop and of the loops inside it, in a depth-first numbering.
    nest: Range<usize>,
}

/// All the loops of a [`FlowGraph`].
pub(crate) struct Loops {
    /// An inner loop comes before the one around it.
    loops: Vec<Loop>,
    innermost: Vec<Option<LoopId>>,
}

impl Loops {
    pub(crate) fn new(graph: &FlowGraph, dominators: &Dominators) -> Self {
        let mut found = Self { loops: Vec::new(), innermost: vec![None; graph.block_count()] };
        for &header in dominators.order().iter().rev() {
            let back_edges = graph.incoming(header).filter(|edge| {
                *edge.weight() != Edge::Wrap && dominators.dominates(header, edge.source())
            });
            let (back_edges, mut pending): (Vec<_>, Vec<_>) =
                back_edges.map(|edge| (edge.id(), edge.source())).unzip();
            if back_edges.is_empty() {
                continue;
            }
            let id = found.loops.len();
            found.loops.push(Loop { header, back_edges, parent: None, outermost: id, nest: 0..1 });
            found.innermost[header.index()] = Some(id);
            while let Some(block) = pending.pop() {
                if let Some(entry) = found.absorb(block, id) {
                    let sources = graph.incoming(entry).map(|edge| edge.source());
                    pending.extend(sources.filter(|&source| dominators.has_path_to(source)));
                }
            }
        }
        found.number_the_nest();
        found
    }

    /// Puts a block, or the whole loop that it is in, into loop `id`. Returns the block to go on from.
    fn absorb(&mut self, block: BlockId, id: LoopId) -> Option<BlockId> {
        let Some(mut inner) = self.innermost[block.index()] else {
            self.innermost[block.index()] = Some(id);
            return Some(block);
        };
        while self.loops[inner].outermost != inner {
            inner = std::mem::replace(&mut self.loops[inner].outermost, id);
        }
        if inner == id {
            return None;
        }
        self.loops[inner].parent = Some(id);
        self.loops[inner].outermost = id;
        self.loops[id].nest.end += self.loops[inner].nest.len();
        Some(self.loops[inner].header)
    }

    fn number_the_nest(&mut self) {
        let mut next_free = vec![0; self.loops.len() + 1];
        for id in (0..self.loops.len()).rev() {
            let parent = self.loops[id].parent;
            let slot = parent.unwrap_or(self.loops.len());
            let size = self.loops[id].nest.len();
            self.loops[id].nest = next_free[slot]..next_free[slot] + size;
            self.loops[id].outermost = parent.map_or(id, |parent| self.loops[parent].outermost);
            next_free[id] = next_free[slot] + 1;
            next_free[slot] += size;
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.loops.len()
    }

    /// The block through which a loop is entered.
    pub(crate) fn header(&self, id: LoopId) -> BlockId {
        self.loops[id].header
    }

    /// The loop around this one, whose number is higher.
    pub(crate) fn parent(&self, id: LoopId) -> Option<LoopId> {
        self.loops[id].parent
    }

    /// The edges that go back to a loop's header.
    pub(crate) fn back_edges(&self, id: LoopId) -> &[EdgeIndex] {
        &self.loops[id].back_edges
    }

    /// The loops that a block is in, from the innermost out.
    pub(crate) fn around(&self, block: BlockId) -> impl Iterator<Item = LoopId> {
        std::iter::successors(self.innermost[block.index()], |&id| self.loops[id].parent)
    }

    /// The outermost loop that a block is in.
    pub(crate) fn outermost(&self, block: BlockId) -> Option<LoopId> {
        Some(self.loops[self.innermost[block.index()]?].outermost)
    }

    pub(crate) fn contains(&self, id: LoopId, block: BlockId) -> bool {
        self.innermost[block.index()]
            .is_some_and(|inner| self.loops[id].nest.contains(&self.loops[inner].nest.start))
    }
}
