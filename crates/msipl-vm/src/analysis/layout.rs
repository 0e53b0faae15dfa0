//! Where a script's variables and arrays lie.
//!
//! Every variable has one slot, a function's too, so code reaches them all in the same way. A function
//! that can be entered again saves its slots on the stack first, and puts them back when it returns.

use std::ops::Range;

use msipl_code::{Body, CallGraph, Element, FunctionId, Type, Value, VariableId};

use crate::state::memory::array_reference;

pub(crate) struct Layout {
    slots: Box<[u32]>,
    /// The variable in each slot.
    variables: Box<[VariableId]>,
    functions: Box<[FunctionLayout]>,
    /// Where each array starts: among the script's arrays, or among those of one call.
    array_offsets: Box<[usize]>,
    pub(crate) array_values: usize,
    /// The functions' slots come first, and each task has its own of these.
    pub(crate) local_slots: usize,
    pub(crate) has_task_arrays: bool,
}

#[derive(Clone, Default)]
pub(crate) struct FunctionLayout {
    /// The slots that a call must save. It is empty if the function cannot be entered again.
    pub(crate) saved: Range<usize>,
    pub(crate) arrays: Vec<VariableId>,
    pub(crate) array_values: usize,
}

impl Layout {
    pub(crate) fn new(body: &Body) -> Self {
        let mut order: Vec<_> = (0..body.variables.len()).map(VariableId::new).collect();
        // Functions first: theirs are the slots that must be inside the interpreter's window.
        order.sort_by_key(|&id| body.variable(id).owner.map_or(usize::MAX, FunctionId::index));
        let calls = CallGraph::new(body);
        let mut layout = Self {
            slots: vec![0; order.len()].into(),
            variables: order[..].into(),
            functions: vec![FunctionLayout::default(); body.functions.len()].into(),
            array_offsets: vec![0; order.len()].into(),
            array_values: 0,
            local_slots: body.variables.iter().filter(|variable| variable.owner.is_some()).count(),
            has_task_arrays: body
                .variables
                .iter()
                .any(|variable| matches!(variable.ty, Type::Array(Element::Task(_)))),
        };
        for (slot, id) in order.into_iter().enumerate() {
            let variable = body.variable(id);
            layout.slots[id.index()] = slot as u32;
            let mut array_values = &mut layout.array_values;
            if let Some(owner) = variable.owner {
                let function = &mut layout.functions[owner.index()];
                if calls.is_reentrant(owner) {
                    function.saved = slot - function.saved.len()..slot + 1;
                }
                function.arrays.extend(variable.length.and(Some(id)));
                array_values = &mut function.array_values;
            }
            if let Some(length) = variable.length {
                layout.array_offsets[id.index()] = *array_values;
                *array_values += length;
            }
        }
        layout
    }

    #[inline]
    pub(crate) fn slot(&self, variable: VariableId) -> usize {
        self.slots[variable.index()] as usize
    }

    pub(crate) fn variable(&self, slot: usize) -> VariableId {
        self.variables[slot]
    }

    pub(crate) fn function(&self, id: FunctionId) -> &FunctionLayout {
        &self.functions[id.index()]
    }

    pub(crate) fn array_offset(&self, array: VariableId) -> usize {
        self.array_offsets[array.index()]
    }

    /// What a variable holds at launch, unless it is a connection.
    pub(crate) fn initial_bits(&self, body: &Body, id: VariableId) -> u64 {
        let variable = body.variable(id);
        match variable.fixed_length() {
            Some(length) => array_reference(self.array_offset(id), length, false),
            None => variable.constant.map_or(0, Value::to_bits),
        }
    }
}
