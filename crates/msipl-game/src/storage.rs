//! Where arrays lie in the cell that `#! stack` names. The call stack starts after them.

use std::collections::HashMap;

use msipl_code::{Body, CallGraph, FunctionId, Provider, VariableId, limits};

/// Where an array starts.
#[derive(Clone, Copy)]
pub(super) enum ArrayStart {
    /// The array starts at this address.
    Fixed(i64),
    /// The array starts this far into the frame of a function that can be entered again while it runs.
    InFrame(i64),
}

/// The layout of the stack's cell.
pub(super) struct Storage {
    pub(super) array_starts: HashMap<VariableId, ArrayStart>,
    /// The number of addresses that the arrays in each function's frame take.
    frame_sizes: Vec<i64>,
    /// The first address after the fixed arrays.
    pub(super) stack_start: i64,
    /// The cell's size, unless a host gives the cell and does not say.
    pub(super) end: Option<i64>,
}

impl Storage {
    pub(super) fn new(body: &Body, calls: &CallGraph, is_used: &[bool]) -> Self {
        let cell = body
            .stack
            .and_then(|stack| body.connections.iter().find(|it| it.variable == stack.cell));
        let end = cell.and_then(|connection| match connection.provider {
            Provider::Cell { size } => Some(size as i64),
            _ => {
                let memory = connection.fittings.iter().find(|it| &*it.component == "memory")?;
                let (_, size) = memory.settings.iter().find(|(key, _)| &**key == "size")?;
                Some(size.to_bits().min(limits::ADDRESSES as u64) as i64)
            }
        });
        let mut stack_start =
            body.stack.map_or(0, |stack| stack.first.min(u32::MAX as usize) as i64);
        let mut array_starts = HashMap::new();
        let mut frame_sizes = vec![0; body.functions.len()];
        for (index, array) in body.variables.iter().enumerate().filter(|(index, _)| is_used[*index])
        {
            let Some(length) = array.length else { continue };
            let take = |next: &mut i64| std::mem::replace(next, *next + length as i64);
            let place = match array.owner.filter(|&owner| calls.is_reentrant(owner)) {
                Some(owner) => ArrayStart::InFrame(take(&mut frame_sizes[owner.index()])),
                None => ArrayStart::Fixed(take(&mut stack_start)),
            };
            array_starts.insert(VariableId::new(index), place);
        }
        Self { array_starts, frame_sizes, stack_start, end }
    }

    /// The number of addresses that the arrays in a function's frame take. The script itself has no frame.
    pub(super) fn frame_size(&self, function: Option<FunctionId>) -> i64 {
        function.map_or(0, |id| self.frame_sizes[id.index()])
    }
}
