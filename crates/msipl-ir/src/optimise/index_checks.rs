//! Which reads and stores of arrays have an index that game text must check.

use msipl_code::{Body, Expr, Query};

/// Whether an expression reads an element of any array.
pub fn reads_element(expr: &Expr) -> bool {
    expr.nodes().any(|node| matches!(node.query_kind(), Some(Query::Element(_))))
}

/// Whether an index is a literal that lies inside its array.
pub fn is_surely_inside(body: &Body, array: &Expr, index: &Expr) -> bool {
    let length = array.variable().and_then(|id| body.variable(id).length);
    index.literal().zip(length).is_some_and(|(index, length)| index.to_bits() < length as u64)
}
