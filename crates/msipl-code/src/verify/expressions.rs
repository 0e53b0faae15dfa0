//! Expressions: their size, the variables that they name, and the type of each node.

use msipl_diagnostics::{Diagnostic, Span, message};

use super::{Checked, Verifier, bad_il, ensure, expected, require};
use crate::limits::{EXPRESSION_DEPTH, INSTRUCTION_NODES};
use crate::{
    Expr, ExprKind, Instruction, MemberId, MemberKind, Operation, Query, Type, Variable,
    VariableId, signatures,
};

impl<'a> Verifier<'a> {
    /// Checks an instruction's expressions. It does not recurse, since their depth is not known to be safe yet.
    pub(super) fn expressions(&self, instruction: &Instruction) -> Checked<()> {
        let mut pending = Vec::new();
        let mut count = 0;
        for root in instruction.action.expressions() {
            let mut next = Some((root, 1));
            while let Some((node, depth)) = next {
                count += 1;
                if count > INSTRUCTION_NODES {
                    return Err(bad_il(
                        node.span,
                        message!("il-too-long", limit = INSTRUCTION_NODES),
                    ));
                }
                if depth > EXPRESSION_DEPTH {
                    return Err(bad_il(
                        node.span,
                        message!("il-too-deep", limit = EXPRESSION_DEPTH),
                    ));
                }
                require(self.type_of(node)?, node.ty, node.span)?;
                pending.extend(node.operands().iter().rev().map(|operand| (operand, depth + 1)));
                next = pending.pop();
            }
        }
        Ok(())
    }

    /// The type that a node has, given those that its operands say they have.
    fn type_of(&self, node: &Expr) -> Checked<Type> {
        let operation = match &node.kind {
            ExprKind::Literal(value) => {
                // Only the VM can make a reference, so a literal one refers to nothing.
                let is_reference = !matches!(value.ty(), Type::Int | Type::Float | Type::Bool);
                let is_forged = is_reference && value.to_bits() != 0;
                ensure(!value.ty().is_array() && !is_forged, node.span)?;
                return Ok(value.ty());
            }
            ExprKind::Variable(id) => return Ok(self.variable(*id, node.span)?.ty),
            ExprKind::Apply(operation, _) => *operation,
        };
        let operands = node.operands();
        if let Operation::Query(Query::Property(member, element)) = operation {
            let [part] = operands else { return expected("value", node.span) };
            require(Type::Part, part.ty, part.span)?;
            require(self.property(member, node.span)?.0, element.ty(), node.span)?;
        } else if !signatures::takes(operation, operands) {
            return Err(wrong_operands(&[operation], operands, node.span));
        }
        Ok(operation.result(operands))
    }

    /// The variable with this id, if the current function may name it.
    pub(super) fn variable(&self, id: VariableId, span: Span) -> Checked<&'a Variable> {
        ensure(id.index() < self.body.variables.len(), span)?;
        let variable = self.body.variable(id);
        let name = &*variable.name;
        if variable.owner.is_some_and(|owner| Some(owner) != self.function) {
            return Err(bad_il(span, message!("il-foreign-variable", name = name)));
        }
        if variable.ty.is_array() && variable.length.is_none() && !self.is_parameter[id.index()] {
            return Err(bad_il(span, message!("il-no-length", name = name)));
        }
        Ok(variable)
    }

    pub(super) fn member(&self, id: MemberId, span: Span) -> Checked<&'a MemberKind> {
        match self.body.members.get(usize::from(id.0)) {
            Some(member) => Ok(&member.kind),
            None => expected("member", span),
        }
    }

    /// A property's type, and whether scripts may write it.
    pub(super) fn property(&self, id: MemberId, span: Span) -> Checked<(Type, bool)> {
        match *self.member(id, span)? {
            MemberKind::Property { ty, is_writable, .. } => Ok((ty, is_writable)),
            MemberKind::Method { .. } => expected("property", span),
        }
    }
}

/// The error for operands that fit none of the `known` operations, which share a spelling.
pub(crate) fn wrong_operands(known: &[Operation], operands: &[Expr], span: Span) -> Diagnostic {
    let head = known.first().map_or("", |&operation| signatures::spelling(operation));
    let show = |types: &[Type]| {
        format!("({head}{})", types.iter().flat_map(|ty| [" ", ty.name()]).collect::<String>())
    };
    let found: Vec<_> = operands.iter().map(|operand| operand.ty).collect();
    let forms: Vec<_> = known.iter().copied().flat_map(signatures::forms).map(show).collect();
    bad_il(span, message!("il-wrong-operands", found = show(&found), forms = forms.join(", ")))
}
