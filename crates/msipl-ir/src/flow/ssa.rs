//! Links each read of a variable to the one definition that it sees, with a merge where paths meet.
//!
//! This is static single assignment form, kept beside the instructions. It is what lets the other
//! analyses touch a variable only where it is used, and not in every block.

use msipl_code::{Body, VariableId};
use petgraph::graph::EdgeIndex;
use petgraph::visit::EdgeRef;

use super::dominators::Dominators;
use super::graph::{BlockId, FlowGraph};
use super::lists::Lists;

/// The index of a [`Definition`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct DefinitionId(u32);

impl DefinitionId {
    pub(super) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// One value of a variable: its value at launch, a store, or a merge.
#[derive(Clone, Copy)]
pub(crate) struct Definition {
    pub(crate) variable: VariableId,
    pub(crate) block: BlockId,
    origin: Origin,
}

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Launch,
    /// A store. `previous` is what the variable held, which a `var` that has already run leaves there.
    Store {
        previous: DefinitionId,
    },
    Merge,
}

/// What a merge gets along one edge.
#[derive(Clone, Copy)]
pub(crate) struct Input {
    pub(crate) merge: DefinitionId,
    pub(crate) edge: EdgeIndex,
    pub(crate) value: DefinitionId,
}

/// The definitions of a body, and the reads that see each.
pub(crate) struct Ssa {
    /// All the definitions. The first are the variables at launch, in their order.
    definitions: Vec<Definition>,
    /// The definitions that each instruction reads, sorted by variable.
    reads: Lists<DefinitionId>,
    stores: Vec<Option<DefinitionId>>,
    pub(crate) inputs: Vec<Input>,
    /// For each variable, whether it is the script's and a function reads it. Those reads are not linked.
    pub(super) is_read_by_functions: Vec<bool>,
    /// Whether a variable is untracked because the allowance of work ran out.
    pub(crate) is_cut_short: bool,
}

/// What functions do with the variables that are not their own. One that they store into can change at
/// any call, and is not tracked.
pub(super) struct Sharing {
    is_read: Vec<bool>,
    is_stored: Vec<bool>,
}

impl Sharing {
    pub(super) fn distrusting_reads(mut self) -> Self {
        self.is_stored.iter_mut().zip(&self.is_read).for_each(|(stored, read)| *stored |= read);
        self
    }

    /// Keeps every store into these variables, as if a function could read it.
    pub(super) fn keeping(mut self, variables: &[VariableId]) -> Self {
        variables.iter().for_each(|variable| self.is_read[variable.index()] = true);
        self
    }

    pub(super) fn of(body: &Body) -> Self {
        let mut sharing = Self {
            is_read: body.variables.iter().map(|it| it.is_handed_over).collect(),
            is_stored: body.variables.iter().map(|it| it.is_handed_over).collect(),
        };
        let is_shared = |&variable: &VariableId| body.variable(variable).owner.is_none();
        for action in
            body.instructions[..body.main().start].iter().map(|instruction| &instruction.action)
        {
            let reads = action.read_variables();
            reads.filter(is_shared).for_each(|variable| sharing.is_read[variable.index()] = true);
            if let Some(variable) = action.stored_variable().filter(is_shared) {
                sharing.is_stored[variable.index()] = true;
            }
        }
        sharing
    }
}

/// The limits on the work spent on merges, which can grow with the square of a script's length.
const BASE_EFFORT: usize = 2_000_000;
const EFFORT_PER_INSTRUCTION: usize = 12;
/// An allowance that takes under 10 ms, whatever the script's length.
const HASTY_EFFORT: usize = 50_000;

/// How much work an analysis may do before it stops tracking variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    Full,
    /// What the optimiser can spend on each of some sixty analyses, while a game waits.
    Repeated,
    /// What an editor can spend after each key.
    Hasty,
}

impl Ssa {
    pub(super) fn new(
        body: &Body,
        graph: &FlowGraph,
        dominators: &Dominators,
        sharing: Sharing,
        effort: Effort,
    ) -> Self {
        let ids = (0..body.variables.len()).map(VariableId::new);
        let at_launch = ids.map(|variable| Definition {
            variable,
            block: graph.launch(),
            origin: Origin::Launch,
        });
        let mut definitions: Vec<_> = at_launch.collect();
        let allowance = match effort {
            Effort::Full => BASE_EFFORT + EFFORT_PER_INSTRUCTION * body.instructions.len(),
            Effort::Repeated => HASTY_EFFORT + EFFORT_PER_INSTRUCTION / 2 * body.instructions.len(),
            Effort::Hasty => HASTY_EFFORT,
        };
        let is_tracked =
            place_merges(body, graph, dominators, &sharing, allowance, &mut definitions);
        let merges = definitions.iter().enumerate().skip(body.variables.len());
        let merges = merges.map(|(id, merge)| (merge.block.index() as u32, DefinitionId::new(id)));
        let merges = Lists::new(graph.block_count(), merges.collect());

        let mut current: Vec<_> = (0..body.variables.len()).map(DefinitionId::new).collect();
        let mut hidden: Vec<(BlockId, VariableId, DefinitionId)> = Vec::new();
        let mut reads = Vec::new();
        let mut inputs = Vec::new();
        let mut read = Vec::new();
        let mut stores = vec![None; body.instructions.len()];
        for &block in dominators.order() {
            while let Some((_, variable, earlier)) =
                hidden.pop_if(|last| !dominators.dominates(last.0, block))
            {
                current[variable.index()] = earlier;
            }
            for &merge in merges.get(block.index()) {
                let variable = definitions[merge.index()].variable;
                hidden.push((
                    block,
                    variable,
                    std::mem::replace(&mut current[variable.index()], merge),
                ));
            }
            for index in graph.instructions(block) {
                let action = &body.instructions[index].action;
                read.extend(action.read_variables());
                read.sort_unstable();
                read.dedup();
                let in_script = index >= body.main().start;
                let tracked = read.drain(..).filter(|&variable| {
                    is_tracked[variable.index()]
                        && (in_script || body.variable(variable).owner.is_some())
                });
                reads.extend(tracked.map(|variable| (index as u32, current[variable.index()])));
                if let Some(variable) =
                    action.stored_variable().filter(|variable| is_tracked[variable.index()])
                {
                    let id = DefinitionId::new(definitions.len());
                    let previous = std::mem::replace(&mut current[variable.index()], id);
                    definitions.push(Definition {
                        variable,
                        block,
                        origin: Origin::Store { previous },
                    });
                    hidden.push((block, variable, previous));
                    stores[index] = Some(id);
                }
            }
            for edge in graph.outgoing(block) {
                inputs.extend(merges.get(edge.target().index()).iter().map(|&merge| Input {
                    merge,
                    edge: edge.id(),
                    value: current[definitions[merge.index()].variable.index()],
                }));
            }
        }
        Self {
            definitions,
            reads: Lists::new(body.instructions.len(), reads),
            stores,
            inputs,
            is_cut_short: is_tracked
                .iter()
                .zip(&sharing.is_stored)
                .any(|(tracked, stored)| !tracked && !stored),
            is_read_by_functions: sharing.is_read,
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.definitions.len()
    }

    pub(crate) fn definition(&self, id: DefinitionId) -> Definition {
        self.definitions[id.index()]
    }

    /// The definitions that an instruction reads.
    pub(crate) fn reads(&self, instruction: usize) -> &[DefinitionId] {
        self.reads.get(instruction)
    }

    /// The definition of a variable that an instruction reads. It is `None` if the variable is not tracked, or no path
    /// leads to the instruction.
    pub(crate) fn read_by(&self, instruction: usize, variable: VariableId) -> Option<DefinitionId> {
        let reads = self.reads(instruction);
        reads
            .binary_search_by_key(&variable, |&id| self.definition(id).variable)
            .ok()
            .map(|place| reads[place])
    }

    /// The definition that an instruction makes.
    pub(crate) fn stored_by(&self, instruction: usize) -> Option<DefinitionId> {
        self.stores[instruction]
    }

    /// What the variable held before an instruction stored into it.
    pub(crate) fn replaced_by(&self, instruction: usize) -> Option<DefinitionId> {
        match self.definition(self.stored_by(instruction)?).origin {
            Origin::Store { previous } => Some(previous),
            Origin::Launch | Origin::Merge => None,
        }
    }
}

/// Adds the merges, and says which variables have all of theirs.
fn place_merges(
    body: &Body,
    graph: &FlowGraph,
    dominators: &Dominators,
    sharing: &Sharing,
    allowance: usize,
    definitions: &mut Vec<Definition>,
) -> Vec<bool> {
    let Some(frontiers) = frontiers(graph, dominators, allowance) else {
        return vec![false; body.variables.len()];
    };
    let stores = body.instructions.iter().enumerate().filter_map(|(index, instruction)| {
        Some((instruction.action.stored_variable()?.index() as u32, graph.block_of(index)))
    });
    let stores = Lists::new(body.variables.len(), stores.collect());
    let edges_in: Vec<_> =
        graph.blocks.node_indices().map(|block| graph.incoming(block).count()).collect();
    let mut last_merged = vec![None; graph.block_count()];
    let mut effort = 0;
    let mut place = |variable: VariableId| {
        let before = definitions.len();
        let mut pending = stores.get(variable.index()).to_vec();
        pending.dedup();
        while let Some(source) = pending.pop() {
            for &block in frontiers.get(source.index()) {
                effort += 1;
                if effort > allowance {
                    definitions.truncate(before);
                    return false;
                }
                if last_merged[block.index()].replace(variable) != Some(variable) {
                    effort += edges_in[block.index()];
                    definitions.push(Definition { variable, block, origin: Origin::Merge });
                    pending.push(block);
                }
            }
        }
        true
    };
    (0..body.variables.len())
        .map(|index| !sharing.is_stored[index] && place(VariableId::new(index)))
        .collect()
}

/// The dominance frontier of each block: the blocks where a path through it first meets a path that avoids it.
fn frontiers(
    graph: &FlowGraph,
    dominators: &Dominators,
    allowance: usize,
) -> Option<Lists<BlockId>> {
    let mut pairs = Vec::new();
    let mut last_added = vec![None; graph.block_count()];
    for &block in dominators.order() {
        for edge in graph.incoming(block).filter(|edge| dominators.has_path_to(edge.source())) {
            let above =
                std::iter::successors(Some(edge.source()), |&below| dominators.parent(below));
            let new = above.take_while(|&source| {
                Some(source) != dominators.parent(block)
                    && last_added[source.index()].replace(block) != Some(block)
            });
            pairs.extend(new.map(|source| (source.index() as u32, block)));
        }
        if pairs.len() > allowance {
            return None;
        }
    }
    Some(Lists::new(graph.block_count(), pairs))
}
