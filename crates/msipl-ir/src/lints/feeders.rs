//! The variables that are read only to work out an unused one.
//!
//! They go in the same fix. Otherwise a chain of them would take a round of `--fix` for each link.

use std::collections::{HashMap, HashSet};

use msipl_code::{Expr, Query, VariableId};
use msipl_diagnostics::Code;
use msipl_syntax::scan::is_name_character;

use super::context::{Context, opts_out};

pub(super) struct Feeders<'a> {
    context: &'a Context<'a>,
    /// How often each variable is read.
    reads: Vec<usize>,
    /// The names inside `can_pop(name)`, which needs the name though it reads nothing.
    asked_names: HashSet<&'a str>,
    /// Where the statements start that must stay: the allowed ones, and the last that is jumped to.
    kept: HashSet<usize>,
}

impl<'a> Feeders<'a> {
    pub(super) fn new(context: &'a Context<'a>) -> Self {
        let instructions = &context.body.instructions;
        let mut reads = vec![0; context.body.variables.len()];
        let mut asked_names = HashSet::new();
        let mut last_target = None;
        for instruction in instructions {
            for node in instruction.action.expressions().flat_map(Expr::nodes) {
                if let Some(variable) = node.variable() {
                    reads[variable.index()] += 1;
                } else if matches!(node.query_kind(), Some(Query::CanPop(_))) {
                    let text = context.sources.slice(node.span);
                    asked_names.extend(text.split(|c| !is_name_character(c)));
                }
            }
            last_target = last_target.max(instruction.action.targets().iter().copied().max());
        }
        let allows = context.notes.allows.iter().filter(|allow| allow.lint == Code::UnusedVariable);
        let jumped_to = last_target.and_then(|target| instructions.get(target));
        let kept = allows.map(|allow| allow.scope).chain(jumped_to.map(|it| it.span));
        Self { context, reads, asked_names, kept: kept.map(|span| span.start()).collect() }
    }

    /// The stores into an unused variable and into all that only feed it, in order.
    pub(super) fn stores_with(&self, unused: VariableId) -> Vec<usize> {
        let mut stores = self.context.stores(unused).to_vec();
        let mut removed_reads: HashMap<VariableId, usize> = HashMap::new();
        let mut next = 0;
        while let Some(&store) = stores.get(next) {
            next += 1;
            let nodes = self.context.body.instructions[store].action.expressions();
            for read in nodes.flat_map(Expr::nodes).filter_map(Expr::variable) {
                let removed = removed_reads.entry(read).or_default();
                *removed += 1;
                if *removed == self.reads[read.index()] && self.can_go(read) {
                    stores.extend(self.context.stores(read));
                }
            }
        }
        stores.sort_unstable();
        stores
    }

    fn can_go(&self, variable: VariableId) -> bool {
        let context = self.context;
        let name = &*context.body.variable(variable).name;
        let can_remove = |&store: &usize| {
            context.is_quiet(store)
                && !self.kept.contains(&context.body.instructions[store].span.start())
        };
        // A parameter has no declaration to remove.
        let is_declared_by_store =
            context.stores(variable).iter().any(|&store| context.is_declaration(store));
        is_declared_by_store
            && !context.is_for_importers(variable)
            && !opts_out(name)
            && !self.asked_names.contains(name)
            && context.stores(variable).iter().all(can_remove)
    }
}
