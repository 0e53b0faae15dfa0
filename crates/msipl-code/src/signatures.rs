//! How operations are spelled, and which operands each takes.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::Type::{self, Array, Bool, Float, Int, Part, Task};
use crate::{Binary, Element, Expr, Gives, Operation, Popped, Query, Unary};

/// The spelling of a property's read. Its first operand is a member, which decides its type, so it is in no table.
pub(crate) const PROPERTY: &str = "property";

/// Defines `QUERIES` and `signature`. The latter is a match, so a query that is left out does not compile.
macro_rules! queries {
    ($($spelling:literal $variant:ident $(($($detail:tt)+))? $([$($operand:expr),*])|+;)*) => {
        const QUERIES: &[Query] = &[$(Query::$variant $(($($detail)+))?),*];

        fn signature(query: Query) -> (&'static str, &'static [&'static [Type]]) {
            match query {
                $(Query::$variant $(($($detail)+))? => ($spelling, &[$(&[$($operand),*]),+]),)*
                Query::Property(..) => (PROPERTY, &[]),
                // No cell holds an array or a task, so this has no spelling that reads.
                Query::CellGet(Array(_) | Task(_)) => ("cell-array", &[]),
            }
        }
    };
}

queries! {
    "frame" FrameNumber [];
    "seconds" Seconds [];
    "delta-time" DeltaTime [];
    "can-read" CanRead [];
    "can-pop-int" CanPop(Popped::Int) [];
    "can-pop-float" CanPop(Popped::Float) [];
    "can-pop-char" CanPop(Popped::Character) [];
    "part-id" PartId [Part];
    "exists" Exists [Part];
    "same-part" SamePart [Part, Part];
    "cell-size" CellSize [Part];
    "cell-type" CellType [Part, Int];
    "cell-int" CellGet(Int) [Part, Int];
    "cell-float" CellGet(Float) [Part, Int];
    "cell-bool" CellGet(Bool) [Part, Int];
    "cell-part" CellGet(Part) [Part, Int];
    "length" Length [Array(Element::Int)] | [Array(Element::Float)]
        | [Array(Element::Bool)] | [Array(Element::Part)]
        | [Array(Element::Task(Gives::Nothing))]
        | [Array(Element::Task(Gives::Int))]
        | [Array(Element::Task(Gives::Float))]
        | [Array(Element::Task(Gives::Bool))]
        | [Array(Element::Task(Gives::Part))];
    "element" Element(Element::Int) [Array(Element::Int), Int];
    "element" Element(Element::Float) [Array(Element::Float), Int];
    "element" Element(Element::Bool) [Array(Element::Bool), Int];
    "element" Element(Element::Part) [Array(Element::Part), Int];
    "element" Element(Element::Task(Gives::Nothing)) [Array(Element::Task(Gives::Nothing)), Int];
    "element" Element(Element::Task(Gives::Int)) [Array(Element::Task(Gives::Int)), Int];
    "element" Element(Element::Task(Gives::Float)) [Array(Element::Task(Gives::Float)), Int];
    "element" Element(Element::Task(Gives::Bool)) [Array(Element::Task(Gives::Bool)), Int];
    "element" Element(Element::Task(Gives::Part)) [Array(Element::Task(Gives::Part)), Int];
    "done" TaskDone [Task(Gives::Nothing)] | [Task(Gives::Int)] | [Task(Gives::Float)]
        | [Task(Gives::Bool)] | [Task(Gives::Part)];
    "task" PlainTask [Task(Gives::Int)] | [Task(Gives::Float)] | [Task(Gives::Bool)]
        | [Task(Gives::Part)];
}

static BY_SPELLING: LazyLock<BTreeMap<&str, Vec<Operation>>> = LazyLock::new(|| {
    let all = [Operation::And, Operation::Or, Operation::Choose, Operation::OneOf]
        .into_iter()
        .chain(Unary::ALL.iter().copied().map(Operation::Unary))
        .chain(Binary::ALL.iter().copied().map(Operation::Binary))
        .chain(QUERIES.iter().copied().map(Operation::Query));
    let mut table = BTreeMap::<_, Vec<_>>::new();
    for operation in all {
        table.entry(spelling(operation)).or_default().push(operation);
    }
    table
});

/// The word or symbol by which IL names an operation.
pub(crate) fn spelling(operation: Operation) -> &'static str {
    match operation {
        Operation::Unary(operator) => operator.spelling(),
        Operation::Binary(operator) => operator.spelling(),
        Operation::And => "&&",
        Operation::Or => "||",
        Operation::Choose => "if",
        Operation::OneOf => "in",
        Operation::Query(query) => signature(query).0,
    }
}

/// The spelling of every operation.
pub(crate) fn spellings() -> impl Iterator<Item = &'static str> {
    BY_SPELLING.keys().copied().chain([PROPERTY])
}

/// The operations that have this spelling. They differ in their operands.
pub(crate) fn spelled(word: &str) -> Option<&'static [Operation]> {
    BY_SPELLING.get(word).map(Vec::as_slice)
}

/// The lists of types that an operation's operands may have. `in` also takes more than two.
pub(crate) fn forms(operation: Operation) -> impl Iterator<Item = &'static [Type]> {
    let only = |form| Some(form).into_iter().chain([].iter().copied());
    let several = |forms: &'static [&[Type]]| None.into_iter().chain(forms.iter().copied());
    match operation {
        Operation::Unary(operator) => only(operator.operands()),
        Operation::Binary(operator) => only(operator.operands()),
        Operation::Query(query) => several(signature(query).1),
        Operation::And | Operation::Or => only(&[Bool, Bool]),
        Operation::Choose => several(&[
            &[Bool, Int, Int],
            &[Bool, Float, Float],
            &[Bool, Bool, Bool],
            &[Bool, Part, Part],
            &[Bool, Task(Gives::Nothing), Task(Gives::Nothing)],
            &[Bool, Task(Gives::Int), Task(Gives::Int)],
            &[Bool, Task(Gives::Float), Task(Gives::Float)],
            &[Bool, Task(Gives::Bool), Task(Gives::Bool)],
            &[Bool, Task(Gives::Part), Task(Gives::Part)],
        ]),
        Operation::OneOf => several(&[&[Int, Int], &[Int, Float], &[Float, Float], &[Part, Part]]),
    }
}

/// Whether an operation takes operands of these types.
pub(crate) fn takes(operation: Operation, operands: &[Expr]) -> bool {
    match (operation, operands) {
        (Operation::OneOf, [subject, candidates @ ..]) if !candidates.is_empty() => candidates
            .iter()
            .all(|candidate| forms(operation).any(|form| form == [subject.ty, candidate.ty])),
        _ => forms(operation).any(|form| form.iter().eq(operands.iter().map(|it| &it.ty))),
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn a_spelling_and_its_operands_mean_one_operation() {
        let mut seen = HashSet::new();
        for (spelling, operations) in BY_SPELLING.iter() {
            assert!(!spelling.contains([' ', '(', ')', '"', ';', '#']), "{spelling}");
            for form in operations.iter().copied().flat_map(forms) {
                assert!(seen.insert((spelling, form)), "{spelling} {form:?}");
            }
        }
    }
}
