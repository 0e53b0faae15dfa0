//! Gives each variable a `var` line above its first use, at the least cost.
//!
//! A `set` that runs at most once can be that line. Other variables are declared where nothing runs:
//! a `var` that is never reached still makes its variable, as zero.

use std::collections::BTreeMap;

use msipl_code::{Value, VariableId};

use super::graph::LineGraph;
use crate::line::{Line, LineKind};
use crate::namespace::Namespace;
use crate::term::Term;

/// Adds the `var` lines.
pub(super) fn declare(mut lines: Vec<Line>, names: &mut Namespace) -> Vec<Line> {
    let loops = LineGraph::new(&lines, names).loops(|_| true);
    let mut is_declared = vec![false; names.variables.len()];
    // The variables that still need a `var` line, by the line that it goes above.
    let mut missing = BTreeMap::<usize, Vec<VariableId>>::new();
    let mut unreached_index = 0;
    for (index, line) in lines.iter_mut().enumerate() {
        let mut is_new =
            |variable: VariableId| !std::mem::replace(&mut is_declared[variable.index()], true);
        let mut undeclared: Vec<_> =
            line.reads().iter().copied().filter(|&read| is_new(read)).collect();
        match (&line.kind, line.stored().map(|stored| (stored, is_new(stored)))) {
            (LineKind::Var(..), _) | (_, None) => {}
            (LineKind::Set(_, value), Some((stored, true))) if loops[index].is_none() => {
                line.kind = LineKind::Var(stored, value.clone());
            }
            (_, Some((stored, is_first))) => {
                names.variables[stored.index()].is_read_only = false;
                undeclared.extend(is_first.then_some(stored));
            }
        }
        missing.entry(unreached_index).or_default().extend(undeclared);
        if !line.goes_on() {
            unreached_index = index + 1;
        }
    }
    let start = missing.get(&0).filter(|at_top| at_top.len() > 1).map(|_| names.add_label("start"));
    let mut declared =
        Vec::from_iter(start.map(|label| Line::added(LineKind::Jump(label, Term::bool(true)))));
    for (index, line) in lines.into_iter().enumerate() {
        for variable in missing.remove(&index).unwrap_or_default() {
            let zero = Term::literal(Value::from_bits(names.variable(variable).ty, 0));
            declared.push(Line::added(LineKind::Var(variable, zero)));
        }
        declared
            .extend(start.filter(|_| index == 0).map(|label| Line::added(LineKind::Label(label))));
        declared.push(line);
    }
    declared
}
