//! Functions, and the graph of their calls.

use std::ops::Range;

use msipl_diagnostics::Span;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::{Action, Body, Type, VariableId};

/// An index into [`Body::functions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FunctionId(u32);

impl FunctionId {
    /// The id of the function at this index.
    #[inline]
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// The function's index.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A function's signature, and where its code is.
#[derive(Clone, Debug)]
pub struct Function {
    /// Its name, for people. Several functions may share one.
    pub name: Box<str>,
    /// Its name where it is defined.
    pub span: Span,
    /// The variables that a call stores its arguments into. The function [owns](crate::Variable::owner) each.
    pub parameters: Vec<VariableId>,
    /// The type of its result, if it has one. It is never an array.
    pub result: Option<Type>,
    /// The indices of its instructions. The range is never empty, its jumps stay inside it, and its last
    /// instruction does not go on to the next.
    pub code: Range<usize>,
}

/// A call that the optimiser has replaced with the function's body. Errors and profiles still show it.
#[derive(Clone, Debug)]
pub struct InlinedCall {
    /// The name of the function that was called.
    pub function: Box<str>,
    /// The call in the text.
    pub span: Span,
    /// The index of the inlined call that this one lies in, which comes earlier in the list.
    pub within: Option<u32>,
}

/// Which functions can call which, as strongly connected groups.
pub struct CallGraph {
    /// The groups of functions that can all reach each other.
    groups: Vec<Vec<FunctionId>>,
    /// The index of each function's group.
    group_of: Vec<usize>,
    /// Whether each group has a cycle with a call that comes back.
    is_reentrant: Vec<bool>,
}

impl CallGraph {
    /// The graph of a body's calls and tail calls. Spawning a task is no call.
    pub fn new(body: &Body) -> Self {
        let mut graph = DiGraph::<(), bool>::new();
        body.functions.iter().for_each(|_| _ = graph.add_node(()));
        for (caller, function) in body.functions.iter().enumerate() {
            for instruction in &body.instructions[function.code.clone()] {
                if let Some(callee) = instruction.action.callee() {
                    let comes_back = matches!(instruction.action, Action::Call { .. });
                    graph.add_edge(
                        NodeIndex::new(caller),
                        NodeIndex::new(callee.index()),
                        comes_back,
                    );
                }
            }
        }
        let ids = |group: Vec<NodeIndex>| {
            group.into_iter().map(|node| FunctionId::new(node.index())).collect()
        };
        let groups: Vec<Vec<_>> = kosaraju_scc(&graph).into_iter().map(ids).collect();
        let mut group_of = vec![0; body.functions.len()];
        for (index, group) in groups.iter().enumerate() {
            group.iter().for_each(|function| group_of[function.index()] = index);
        }
        let mut is_reentrant = vec![false; groups.len()];
        for edge in graph.raw_edges() {
            let group = group_of[edge.source().index()];
            is_reentrant[group] |= edge.weight && group == group_of[edge.target().index()];
        }
        Self { groups, group_of, is_reentrant }
    }

    /// The groups of functions that can all reach each other. A group comes after every group that it calls.
    pub fn groups(&self) -> &[Vec<FunctionId>] {
        &self.groups
    }

    /// Whether the two are one function, or can each reach the other.
    pub fn same_group(&self, a: FunctionId, b: FunctionId) -> bool {
        self.group_of[a.index()] == self.group_of[b.index()]
    }

    /// Whether a function can be called while an earlier call of it still needs its variables. A cycle of tail
    /// calls alone does not count.
    pub fn is_reentrant(&self, function: FunctionId) -> bool {
        self.is_reentrant[self.group_of[function.index()]]
    }
}

impl Body {
    /// Declares a function with no parameters and no code yet.
    pub fn add_function(&mut self, name: &str, span: Span, result: Option<Type>) -> FunctionId {
        let function =
            Function { name: name.into(), span, parameters: Vec::new(), result, code: 0..0 };
        self.functions.push(function);
        FunctionId::new(self.functions.len() - 1)
    }

    /// The function with this id.
    #[inline]
    pub fn function(&self, id: FunctionId) -> &Function {
        &self.functions[id.index()]
    }

    /// The indices of the script's own instructions, which come after all the functions'.
    #[inline]
    pub fn main(&self) -> Range<usize> {
        self.functions.last().map_or(0, |function| function.code.end)..self.instructions.len()
    }

    /// The function that holds the instruction at this index, or `None` if the script itself does.
    #[inline]
    pub fn function_at(&self, instruction: usize) -> Option<FunctionId> {
        let index = self.functions.partition_point(|function| function.code.end <= instruction);
        (index < self.functions.len()).then(|| FunctionId::new(index))
    }

    /// The calls that were inlined around an instruction, from the innermost out.
    pub fn inlined_around(&self, instruction: usize) -> impl Iterator<Item = &InlinedCall> {
        let call = |index: Option<u32>| self.inlined_calls.get(index? as usize);
        std::iter::successors(call(self.instructions[instruction].inlined), move |inner| {
            call(inner.within)
        })
    }

    /// Whether any instruction spawns a task.
    pub fn has_tasks(&self) -> bool {
        self.instructions
            .iter()
            .any(|instruction| matches!(instruction.action, Action::Spawn { .. }))
    }

    /// Whether the script can come to call or spawn each function, by the function's index.
    pub fn functions_in_use(&self) -> Vec<bool> {
        let mut is_used = vec![false; self.functions.len()];
        let mut pending = vec![self.main()];
        while let Some(code) = pending.pop() {
            for callee in self.instructions[code]
                .iter()
                .filter_map(|instruction| instruction.action.started_function())
            {
                if !std::mem::replace(&mut is_used[callee.index()], true) {
                    pending.push(self.function(callee).code.clone());
                }
            }
        }
        is_used
    }
}
