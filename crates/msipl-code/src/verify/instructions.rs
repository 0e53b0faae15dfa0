//! What each instruction needs of its operands, its result and its place.

use msipl_diagnostics::{Span, message};

use super::{Checked, Verifier, bad_il, ensure, expected, require};
use crate::{
    Action, Expr, Function, FunctionId, Gives, Instruction, MemberId, MemberKind, Piece, Popped,
    Role, Type, VariableId,
};

impl<'a> Verifier<'a> {
    pub(super) fn instruction(&self, instruction: &Instruction) -> Checked<()> {
        let span = instruction.span;
        let calls = self.body.inlined_calls.len();
        ensure(instruction.inlined.is_none_or(|call| (call as usize) < calls), span)?;
        self.expressions(instruction)?;
        for &target in instruction.action.targets() {
            ensure(target <= self.body.instructions.len(), span)?;
            if self.body.function_at(target) != self.function {
                return Err(bad_il(span, message!("il-jump-leaves")));
            }
        }
        self.action(&instruction.action, span)
    }

    fn action(&self, action: &Action, span: Span) -> Checked<()> {
        match action {
            Action::Initialise { variable, value } => {
                let declared = self.variable(*variable, span)?;
                if declared.owner.is_some() {
                    return Err(bad_il(span, message!("il-owned-var", name = &*declared.name)));
                }
                match declared.role == Role::ReadOnly && !declared.ty.is_array() {
                    true => typed(value, declared.ty),
                    false => typed(value, self.writable(*variable, span)?),
                }
            }
            Action::Set { variable, value } => typed(value, self.writable(*variable, span)?),
            Action::Jump { condition, .. } => typed(condition, Type::Bool),
            Action::Switch { index, first, targets } => {
                let last = (targets.len() as u64).checked_sub(1);
                if last.and_then(|last| first.checked_add_unsigned(last)).is_none() {
                    return Err(bad_il(span, message!("il-switch-range")));
                }
                typed(index, Type::Int)
            }
            Action::Wait(frames) => typed(frames, Type::Int),
            Action::Push(pieces) | Action::Print(pieces) => pieces.iter().try_for_each(piece),
            Action::Pop { what, variable } => match (what, self.writable(*variable, span)?) {
                (Popped::Int, Type::Bool) => Ok(()),
                (Popped::Int | Popped::Character, ty) => require(Type::Int, ty, span),
                (Popped::Float, ty) => require(Type::Float, ty, span),
            },
            Action::CellSet(operands) => {
                all_typed(&operands[..2], &[Type::Part, Type::Int], span)?;
                scalar(&operands[2])
            }
            Action::CellClear(operands) => all_typed(&operands[..], &[Type::Part, Type::Int], span),
            Action::SetElement(operands) => {
                let Type::Array(element) = operands[0].ty else {
                    return expected("array", operands[0].span);
                };
                all_typed(&operands[1..], &[Type::Int, element.ty()], span)
            }
            Action::ClearArray(array) => match self.variable(*array, span)?.length {
                Some(_) => Ok(()),
                None => expected("own-array", span),
            },
            Action::Call { function, arguments, result } => {
                self.result(*result, self.call(*function, arguments, span)?.result, span)
            }
            Action::TailCall { function, arguments } => self.tail_call(*function, arguments, span),
            Action::Return(value) => match (value, self.own_result(span)?) {
                (Some(value), Some(ty)) => typed(value, ty),
                (value, ty) => ensure(value.is_none() && ty.is_none(), span),
            },
            Action::SetProperty { member, operands } => {
                let (ty, is_writable) = self.property(*member, span)?;
                ensure(is_writable, span)?;
                all_typed(&operands[..], &[Type::Part, ty], span)
            }
            Action::Invoke { member, operands, result } => {
                self.invoke(*member, operands, *result, span)
            }
            // Inlining can bring a local array here, so it is the VM that refuses one.
            Action::Spawn { function, arguments, result } => {
                let gives = self.call(*function, arguments, span)?.result.and_then(Gives::of);
                self.result(*result, Some(Type::Task(gives.unwrap_or(Gives::Nothing))), span)
            }
            Action::Await { task, result } => self.result(*result, awaited(task)?, span),
            Action::Cancel(task) => awaited(task).map(drop),
            Action::Stop
            | Action::Yield
            | Action::Write
            | Action::Read
            | Action::ClearInput
            | Action::ClearOutput
            | Action::Filter(..) => Ok(()),
        }
    }

    /// The type of a variable that any instruction may store into.
    fn writable(&self, id: VariableId, span: Span) -> Checked<Type> {
        let variable = self.variable(id, span)?;
        if variable.ty.is_array() {
            return Err(bad_il(span, message!("il-array-as-value")));
        }
        if !matches!(variable.role, Role::Writable | Role::Temporary) {
            return Err(bad_il(span, message!("il-not-writable", name = &*variable.name)));
        }
        Ok(variable.ty)
    }

    /// Checks that a result is dropped, or goes to a variable of exactly its type.
    fn result(&self, variable: Option<VariableId>, given: Option<Type>, span: Span) -> Checked<()> {
        match (variable, given) {
            (Some(variable), Some(ty)) => require(ty, self.writable(variable, span)?, span),
            (Some(_), None) => Err(bad_il(span, message!("il-no-result"))),
            (None, _) => Ok(()),
        }
    }

    fn own_result(&self, span: Span) -> Checked<Option<Type>> {
        let function =
            self.function.ok_or_else(|| bad_il(span, message!("il-outside-function")))?;
        Ok(self.body.function(function).result)
    }

    /// Checks the arguments, and gives the function.
    fn call(&self, id: FunctionId, arguments: &[Expr], span: Span) -> Checked<&'a Function> {
        ensure(id.index() < self.body.functions.len(), span)?;
        let function = self.body.function(id);
        let types: Vec<_> =
            function.parameters.iter().map(|&id| self.body.variable(id).ty).collect();
        all_typed(arguments, &types, span).and(Ok(function))
    }

    fn tail_call(&self, id: FunctionId, arguments: &[Expr], span: Span) -> Checked<()> {
        ensure(self.call(id, arguments, span)?.result == self.own_result(span)?, span)?;
        let is_freed = |argument: &&Expr| {
            let variable = argument.variable().map(|id| self.body.variable(id));
            variable.is_some_and(|it| it.owner.is_some() && it.length.is_some())
        };
        match arguments.iter().find(is_freed) {
            Some(array) => Err(bad_il(array.span, message!("il-tail-call-array"))),
            None => Ok(()),
        }
    }

    fn invoke(
        &self,
        member: MemberId,
        operands: &[Expr],
        variable: Option<VariableId>,
        span: Span,
    ) -> Checked<()> {
        let MemberKind::Method { parameters, result } = self.member(member, span)? else {
            return expected("method", span);
        };
        all_typed(operands, &[&[Type::Part], &parameters[..]].concat(), span)?;
        // The result is converted, and nothing converts to a part or a task.
        let stored = variable.map(|id| self.writable(id, span)).transpose()?;
        let converted = stored.filter(|ty| matches!(ty, Type::Int | Type::Float | Type::Bool));
        self.result(variable, result.map(|given| converted.unwrap_or(given)), span)
    }
}

fn typed(expr: &Expr, wanted: Type) -> Checked<()> {
    require(wanted, expr.ty, expr.span)
}

fn all_typed(operands: &[Expr], types: &[Type], span: Span) -> Checked<()> {
    if operands.len() != types.len() {
        let message = message!("il-argument-count", wanted = types.len(), found = operands.len());
        return Err(bad_il(span, message));
    }
    operands.iter().zip(types).try_for_each(|(operand, &ty)| typed(operand, ty))
}

/// Checks that a cell can hold the value.
fn scalar(value: &Expr) -> Checked<()> {
    match value.ty {
        Type::Array(_) => Err(bad_il(value.span, message!("il-array-as-value"))),
        Type::Task(_) => Err(bad_il(value.span, message!("task-as-value"))),
        Type::Int | Type::Float | Type::Bool | Type::Part => Ok(()),
    }
}

fn piece(piece: &Piece) -> Checked<()> {
    match piece {
        Piece::Text(_) => Ok(()),
        Piece::Value(part) if part.ty == Type::Part => {
            Err(bad_il(part.span, message!("il-pushed-part")))
        }
        Piece::Value(value) => scalar(value),
        Piece::Character(code) => typed(code, Type::Int),
        Piece::Either(operands) => {
            all_typed(&operands[..], &[Type::Bool, Type::Float, Type::Int], operands[0].span)
        }
    }
}

/// The type that awaiting a task gives.
fn awaited(task: &Expr) -> Checked<Option<Type>> {
    let Type::Task(gives) = task.ty else { return expected("task", task.span) };
    Ok(gives.ty())
}
