//! What each instruction does to control, to variables and to the budget.
//!
//! The analyses ask here, and no match has a catch-all arm. So a new instruction cannot be left out of one.

use crate::limits::ZEROED_PER_UNIT;
use crate::{Action, Body, Expr, FunctionId, Value, VariableId};

/// The instructions that only use the streams, the cells, the parts and the clock. They go on to the next
/// instruction, call nothing, and name no variable outside their expressions.
macro_rules! plain {
    () => {
        Action::Wait(_)
            | Action::Yield
            | Action::Write
            | Action::Read
            | Action::ClearInput
            | Action::ClearOutput
            | Action::CellSet(_)
            | Action::CellClear(_)
            | Action::SetElement(_)
            | Action::SetProperty { .. }
            | Action::Cancel(_)
    };
}

/// The instructions that are like [`plain!`], but hold a list that adds to their work.
macro_rules! listing {
    () => {
        Action::Push(_) | Action::Print(_) | Action::Filter(..)
    };
}

/// The instructions that always store into a variable.
macro_rules! storing {
    ($variable:pat) => {
        Action::Initialise { variable: $variable, .. }
            | Action::Set { variable: $variable, .. }
            | Action::Pop { variable: $variable, .. }
    };
}

/// The instructions that have a result, which may be dropped.
macro_rules! giving {
    ($result:pat) => {
        Action::Call { result: $result, .. }
            | Action::Invoke { result: $result, .. }
            | Action::Spawn { result: $result, .. }
            | Action::Await { result: $result, .. }
    };
}

/// The instructions that may go to a target.
macro_rules! branching {
    () => {
        Action::Jump { .. } | Action::Switch { .. }
    };
}

/// The instructions after which nothing of their function runs.
macro_rules! leaving {
    () => {
        Action::Stop | Action::TailCall { .. } | Action::Return(_)
    };
}

impl Action {
    /// The instructions that it names as targets, whether or not it can go there.
    #[inline]
    pub fn targets(&self) -> &[usize] {
        match self {
            Self::Jump { target, .. } => std::slice::from_ref(target),
            Self::Switch { targets, .. } => targets,
            plain!() | listing!() | storing!(_) | giving!(_) | leaving!() | Self::ClearArray(_) => {
                &[]
            }
        }
    }

    /// Its [targets](Self::targets), for moving code.
    pub fn targets_mut(&mut self) -> &mut [usize] {
        match self {
            Self::Jump { target, .. } => std::slice::from_mut(target),
            Self::Switch { targets, .. } => targets,
            plain!() | listing!() | storing!(_) | giving!(_) | leaving!() | Self::ClearArray(_) => {
                &mut []
            }
        }
    }

    /// The targets that it may go to, as far as its own text says.
    pub fn possible_targets(&self) -> &[usize] {
        let never = Some(Value::Bool(false));
        let is_never_taken =
            matches!(self, Self::Jump { condition, .. } if condition.literal() == never);
        if is_never_taken { &[] } else { self.targets() }
    }

    /// Whether the instruction after it may be the next to run, as far as its own text says.
    pub fn goes_on(&self) -> bool {
        match self {
            Self::Jump { condition, .. } => condition.literal() != Some(Value::Bool(true)),
            Self::Switch { .. } => true,
            leaving!() => false,
            plain!() | listing!() | storing!(_) | giving!(_) | Self::ClearArray(_) => true,
        }
    }

    /// The target that it goes to when its condition or its index has this value, if any.
    #[inline]
    pub fn chosen_target(&self, value: Value) -> Option<usize> {
        let place = match *self {
            Self::Jump { .. } => u64::from(value != Value::Bool(true)),
            Self::Switch { first, .. } => value.to_bits().wrapping_sub(first as u64),
            plain!() | listing!() | storing!(_) | giving!(_) | leaving!() | Self::ClearArray(_) => {
                return None;
            }
        };
        self.targets().get(usize::try_from(place).ok()?).copied()
    }

    /// The target of a jump that is always taken.
    pub fn sure_target(&self) -> Option<usize> {
        self.targets().first().copied().filter(|_| !self.goes_on())
    }

    /// The instructions that may run next in the same call, when it stands at `index`. One may come twice.
    pub fn successors(&self, index: usize) -> impl Iterator<Item = usize> {
        self.goes_on()
            .then_some(index + 1)
            .into_iter()
            .chain(self.possible_targets().iter().copied())
    }

    /// The function that it calls or spawns.
    #[inline]
    pub fn started_function(&self) -> Option<FunctionId> {
        match self {
            Self::Call { function, .. }
            | Self::TailCall { function, .. }
            | Self::Spawn { function, .. } => Some(*function),
            plain!()
            | listing!()
            | storing!(_)
            | branching!()
            | Self::Stop
            | Self::Return(_)
            | Self::ClearArray(_)
            | Self::Invoke { .. }
            | Self::Await { .. } => None,
        }
    }

    /// The function that it calls, in the same task.
    #[inline]
    pub fn callee(&self) -> Option<FunctionId> {
        self.started_function().filter(|_| !matches!(self, Self::Spawn { .. }))
    }

    /// The variable that it stores a value into.
    #[inline]
    pub fn stored_variable(&self) -> Option<VariableId> {
        match self {
            storing!(variable) => Some(*variable),
            giving!(result) => *result,
            plain!() | listing!() | branching!() | leaving!() | Self::ClearArray(_) => None,
        }
    }

    /// The variable and the value, if all that it does is to store an expression's value.
    pub fn assignment(&self) -> Option<(VariableId, &Expr)> {
        match self {
            Self::Initialise { variable, value } | Self::Set { variable, value } => {
                Some((*variable, value))
            }
            plain!()
            | listing!()
            | giving!(_)
            | branching!()
            | leaving!()
            | Self::Pop { .. }
            | Self::ClearArray(_) => None,
        }
    }

    /// The variable that it names outside its expressions: the one that it stores into, or an array that it clears.
    pub fn named_variable(&self) -> Option<VariableId> {
        match self {
            storing!(variable) | Self::ClearArray(variable) => Some(*variable),
            giving!(result) => *result,
            plain!() | listing!() | branching!() | leaving!() => None,
        }
    }

    /// Its [named variable](Self::named_variable), for renumbering variables.
    pub fn named_variable_mut(&mut self) -> Option<&mut VariableId> {
        match self {
            storing!(variable) | Self::ClearArray(variable) => Some(variable),
            giving!(result) => result.as_mut(),
            plain!() | listing!() | branching!() | leaving!() => None,
        }
    }

    /// The variable for its result, if it is an action whose result may be dropped.
    pub fn result_mut(&mut self) -> Option<&mut Option<VariableId>> {
        match self {
            giving!(result) => Some(result),
            plain!()
            | listing!()
            | storing!(_)
            | branching!()
            | leaving!()
            | Self::ClearArray(_) => None,
        }
    }

    /// The variables that its expressions read, in order and with repeats.
    pub fn read_variables(&self) -> impl Iterator<Item = VariableId> {
        self.expressions().flat_map(Expr::nodes).filter_map(Expr::variable)
    }

    /// The units of budget that it takes.
    #[inline]
    pub fn cost(&self, body: &Body) -> u64 {
        match self {
            Self::ClearArray(array) => {
                1 + (body.variable(*array).length.unwrap_or(0) / ZEROED_PER_UNIT) as u64
            }
            plain!() | listing!() | storing!(_) | giving!(_) | branching!() | leaving!() => 1,
        }
    }

    /// The number of operations in it, for a host that limits them in each instruction.
    pub fn operations(&self) -> usize {
        let listed = match self {
            Self::Push(pieces) | Self::Print(pieces) => {
                pieces.len() + self.expressions().map(Expr::printing_weight).sum::<usize>()
            }
            Self::Filter(_, names) => names.len(),
            plain!()
            | storing!(_)
            | giving!(_)
            | branching!()
            | leaving!()
            | Self::ClearArray(_) => self.expressions().count(),
        };
        listed + self.expressions().flat_map(Expr::nodes).map(Expr::own_weight).sum::<usize>()
    }
}
