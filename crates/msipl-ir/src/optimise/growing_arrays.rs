//! Lets the declaration of a top-level array run over the elements that another script has handed over.
//!
//! When `int t[] = {1, 2};` is replaced with `int t[] = {7, 8, f()};`, the first two elements stay, and only running
//! the declaration can tell the third. So it asks a [count](Variable::KEPT) before each store.

use std::collections::HashMap;

use msipl_code::{
    Action, Binary, Body, Expr, Instruction, Operation, Query, Role, Type, Value, Variable,
    VariableId,
};

use super::edit::{Edits, glue};

pub(super) fn let_arrays_grow(body: &mut Body) {
    let mut counts = HashMap::new();
    for index in body.main() {
        let Some(array) = listed_into(body, &body.instructions[index]) else { continue };
        body.variables[array.index()].listed += 1;
        let kept = *counts.entry(array).or_insert_with(|| add_count(body, array));
        if let Action::SetElement(operands) = &mut body.instructions[index].action {
            let [array, place, value] = &mut **operands;
            let element = Query::Element(value.ty.as_element());
            let old = Expr::query(element, [array.clone(), place.clone()], value.span);
            let operands = [is_below(place.clone(), kept), old, value.clone()];
            *value = Expr::apply(Operation::Choose, operands, value.span);
        }
    }
    let mut edits = Edits::new(body);
    for index in body.main() {
        let clear = &mut body.instructions[index];
        if let Action::ClearArray(array) = clear.action
            && let Some(&kept) = counts.get(&array)
        {
            let condition = is_below(Expr::literal_at(Value::Int(0), clear.span), kept);
            let skip = glue(Action::Jump { target: index + 1, condition }, clear);
            edits.add_after(index, std::mem::replace(clear, skip));
        }
    }
    edits.apply(body);
}

/// The array whose declaration lists the value that an instruction stores, if that array can be handed over.
fn listed_into(body: &Body, instruction: &Instruction) -> Option<VariableId> {
    let Action::SetElement(operands) = &instruction.action else { return None };
    let id = operands[0].variable()?;
    let array = body.variable(id);
    let is_declaration = operands[0].span == array.span;
    (is_declaration && array.is_handed_over && !array.is_const_array).then_some(id)
}

fn add_count(body: &mut Body, array: VariableId) -> VariableId {
    let id =
        body.add_variable(Variable::KEPT, Type::Int, Role::Temporary, body.variable(array).span);
    body.variables[id.index()].is_handed_over = true;
    id
}

fn is_below(place: Expr, kept: VariableId) -> Expr {
    let span = place.span;
    Expr::binary(Binary::LessInt, place, Expr::read(kept, Type::Int, span), span)
}
