//! The graph of basic blocks.

use std::ops::Range;

use msipl_code::Body;
use petgraph::Direction;
use petgraph::graph::{DiGraph, EdgeIndex, EdgeReference, NodeIndex};

/// A basic block of a [`FlowGraph`].
pub type BlockId = NodeIndex;

/// How control gets from one block to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    Next,
    Jump,
    /// The edge from the end of the script to its first instruction.
    Wrap,
    /// An edge from the launch to a function. A call is no edge: each function is looked at by itself, as if it could
    /// be called with anything.
    Entry,
}

/// The control-flow graph of a body. A block is a range of instructions. Two empty ones stand for the launch and for
/// the script's end.
pub struct FlowGraph {
    pub(crate) blocks: DiGraph<Range<usize>, Edge>,
    /// The block of each instruction, and of the script's end.
    owners: Vec<BlockId>,
}

impl FlowGraph {
    pub fn new(body: &Body) -> Self {
        let count = body.instructions.len();
        let mut starts_block = vec![false; count + 1];
        starts_block[0] = true;
        starts_block[count] = true;
        for (index, instruction) in body.instructions.iter().enumerate() {
            let targets = instruction.action.targets();
            targets.iter().for_each(|&target| starts_block[target] = true);
            starts_block[index + 1] |= !targets.is_empty() || !instruction.action.goes_on();
        }
        let mut blocks = DiGraph::default();
        let mut current = blocks.add_node(0..0);
        let mut owners = Vec::with_capacity(count + 1);
        for (index, starts) in starts_block.into_iter().enumerate() {
            if starts {
                current = blocks.add_node(index..index);
            }
            blocks[current].end = count.min(index + 1);
            owners.push(current);
        }
        let mut graph = Self { blocks, owners };
        graph.add_edges(body);
        graph
    }

    fn add_edges(&mut self, body: &Body) {
        let start = self.owners[body.main().start];
        self.blocks.add_edge(self.launch(), start, Edge::Next);
        self.blocks.add_edge(self.end(), start, Edge::Wrap);
        for function in &body.functions {
            self.blocks.add_edge(self.launch(), self.owners[function.code.start], Edge::Entry);
        }
        for block in self.blocks.node_indices() {
            let Some(last) = self.last_instruction(block) else { continue };
            let action = &body.instructions[last].action;
            let mut targets = action.possible_targets().to_vec();
            targets.sort_unstable();
            targets.dedup();
            for target in targets {
                self.blocks.add_edge(block, self.owners[target], Edge::Jump);
            }
            if action.goes_on() {
                self.blocks.add_edge(block, self.owners[last + 1], Edge::Next);
            }
        }
    }

    /// The empty block where the program starts.
    pub fn launch(&self) -> BlockId {
        BlockId::new(0)
    }

    /// The empty block after the script's last instruction.
    pub(crate) fn end(&self) -> BlockId {
        self.owners[self.owners.len() - 1]
    }

    pub fn block_count(&self) -> usize {
        self.blocks.node_count()
    }

    /// The block that holds an instruction.
    pub fn block_of(&self, instruction: usize) -> BlockId {
        self.owners[instruction]
    }

    /// The indices of a block's instructions.
    pub fn instructions(&self, block: BlockId) -> Range<usize> {
        self.blocks[block].clone()
    }

    pub(crate) fn last_instruction(&self, block: BlockId) -> Option<usize> {
        self.instructions(block).next_back()
    }

    pub fn outgoing(
        &self,
        block: BlockId,
    ) -> impl Iterator<Item = EdgeReference<'_, Edge>> + Clone {
        self.blocks.edges_directed(block, Direction::Outgoing)
    }

    pub(crate) fn incoming(
        &self,
        block: BlockId,
    ) -> impl Iterator<Item = EdgeReference<'_, Edge>> + Clone {
        self.blocks.edges_directed(block, Direction::Incoming)
    }

    /// The block that an edge leaves, and the one that it enters.
    pub(crate) fn ends_of(&self, edge: EdgeIndex) -> (BlockId, BlockId) {
        let edge = &self.blocks.raw_edges()[edge.index()];
        (edge.source(), edge.target())
    }
}
