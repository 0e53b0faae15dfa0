//! Calls as jumps. The caller leaves the number of its call in a variable, and a return tests that.
//!
//! Functions that can reach each other share this variable, so a tail call among them is a bare jump.
//! Any other call among them saves it on the stack, with the caller's variables that are still needed.

use std::collections::HashMap;

use msipl_code::{Action, Body, CallGraph, Expr, FunctionId, Type, VariableId};
use msipl_diagnostics::message;

use super::Translator;
use crate::line::LineKind;
use crate::liveness::live_across_calls;
use crate::namespace::{LabelId, Namespace};
use crate::term::Term;

/// The most places to return to that each `return` tests one by one.
const FEW_SITES: usize = 3;

/// Functions that can all reach each other.
struct Group {
    /// The variable that holds the number of the call to return to.
    caller: VariableId,
    /// The label after each call, by the call's number.
    sites: Vec<LabelId>,
    /// The label of the one return that all share, where there are many calls.
    shared_return: LabelId,
    /// The variable that holds a result, by its type.
    results: HashMap<Type, VariableId>,
}

/// The labels and variables through which calls and returns go.
pub(super) struct Linkage {
    graph: CallGraph,
    groups: Vec<Group>,
    group_of: Vec<usize>,
    entries: Vec<LabelId>,
    /// The number of each call that comes back, by its instruction.
    site_numbers: HashMap<usize, usize>,
    /// The variables that the current function must save, by the call's instruction.
    live: HashMap<usize, Vec<VariableId>>,
    /// The variable that counts the addresses that the calls in progress have taken. It starts as zero, so it needs
    /// no setting up.
    pub(super) depth: VariableId,
}

impl Linkage {
    pub(super) fn new(body: &Body, graph: CallGraph, runs: &[bool], names: &mut Namespace) -> Self {
        let mut groups = Vec::new();
        let mut group_of = vec![0; body.functions.len()];
        for members in graph.groups() {
            members.iter().for_each(|member| group_of[member.index()] = groups.len());
            let name = members.iter().min().map_or("", |&first| &body.function(first).name);
            groups.push(Group {
                caller: names.add_variable(&format!("{name}_caller"), Type::Int),
                sites: Vec::new(),
                shared_return: names.add_label(&format!("{name}_return")),
                results: HashMap::new(),
            });
        }
        let mut site_numbers = HashMap::new();
        let mut last_results = vec![None; groups.len()];
        for (index, instruction) in
            body.instructions.iter().enumerate().filter(|(index, _)| runs[*index])
        {
            let Some(callee) = instruction.action.callee() else { continue };
            let stays =
                body.function_at(index).is_some_and(|caller| graph.same_group(caller, callee));
            if !stays || matches!(instruction.action, Action::Call { .. }) {
                let sites = &mut groups[group_of[callee.index()]].sites;
                site_numbers.insert(index, sites.len());
                sites.push(names.add_label(&format!("after_{}", body.function(callee).name)));
                last_results[group_of[callee.index()]] = instruction.action.stored_variable();
            }
        }
        // With one caller, a result can go straight to where it is wanted.
        for (group, result) in
            groups.iter_mut().zip(last_results).filter(|(group, _)| group.sites.len() == 1)
        {
            group.results.extend(result.map(|variable| (body.variable(variable).ty, variable)));
        }
        let entries =
            body.functions.iter().map(|function| names.add_label(&function.name)).collect();
        let depth = names.add_variable("stack_depth", Type::Int);
        Self { graph, groups, group_of, entries, site_numbers, live: HashMap::new(), depth }
    }

    fn group(&self, function: FunctionId) -> &Group {
        &self.groups[self.group_of[function.index()]]
    }
}

impl Translator<'_> {
    pub(super) fn enter(&mut self, function: FunctionId) {
        self.function = Some(function);
        if self.linkage.graph.is_reentrant(function) {
            self.linkage.live = live_across_calls(self.body, &self.linkage.graph, function);
        }
        self.place(self.linkage.entries[function.index()]);
    }

    fn result_of(&mut self, id: FunctionId) -> Option<VariableId> {
        let function = self.body.function(id);
        let ty = function.result?;
        let group = &mut self.linkage.groups[self.linkage.group_of[id.index()]];
        let add = || self.names.add_variable(&format!("{}_result", function.name), ty);
        Some(*group.results.entry(ty).or_insert_with(add))
    }

    pub(super) fn call(
        &mut self,
        index: usize,
        callee: FunctionId,
        arguments: &[Expr],
        result: Option<VariableId>,
    ) {
        let Some(&number) = self.linkage.site_numbers.get(&index) else { return };
        let saved = self.saved_across(index, callee);
        let depth = self.linkage.depth;
        let arrays = self.storage.frame_size(self.function);
        let first = self.storage.stack_start + arrays;
        let frame = arrays + saved.len() as i64;
        if !saved.is_empty() {
            self.check_stack(frame);
        }
        for (&variable, offset) in saved.iter().zip(first..) {
            self.stack_memory(
                "set",
                &[self.names.read(depth).plus(offset), self.names.read(variable)],
                None,
            );
        }
        self.pass(&self.body.function(callee).parameters, arguments);
        self.set(depth, self.names.read(depth).plus(frame));
        let Group { caller, ref sites, .. } = *self.linkage.group(callee);
        let site = sites[number];
        let is_only_site = sites.len() == 1;
        if !is_only_site {
            self.set(caller, Term::int(number as i64));
        }
        self.jump(self.linkage.entries[callee.index()]);
        self.place(site);
        self.set(depth, self.names.read(depth).plus(-frame));
        for (&variable, offset) in saved.iter().zip(first..) {
            self.stack_memory("get", &[self.names.read(depth).plus(offset)], Some(variable));
        }
        if let Some((result, returned)) = result.zip(self.result_of(callee)) {
            self.set(result, self.names.read(returned));
        }
    }

    fn is_recursive(&self, callee: FunctionId) -> bool {
        self.function.is_some_and(|caller| self.linkage.graph.same_group(caller, callee))
    }

    fn saved_across(&mut self, index: usize, callee: FunctionId) -> Vec<VariableId> {
        if !self.is_recursive(callee) {
            return Vec::new();
        }
        if self.body.stack.is_none() {
            self.refuse(
                self.span,
                message!("emit-recursion-needs-stack", name = &*self.body.function(callee).name),
            );
        }
        let mut saved = vec![self.linkage.group(callee).caller];
        for variable in self.linkage.live.remove(&index).unwrap_or_default() {
            saved.push(variable);
            if self.body.variable(variable).ty.is_array() {
                saved.push(self.length_variable(variable));
            }
        }
        saved
    }

    /// Stores all the arguments as if at once, since they may read the parameters.
    pub(super) fn pass(&mut self, parameters: &[VariableId], arguments: &[Expr]) {
        let mut last_reader = HashMap::new();
        for (position, argument) in arguments.iter().enumerate() {
            last_reader
                .extend(argument.nodes().filter_map(Expr::variable).map(|read| (read, position)));
        }
        let mut deferred = Vec::new();
        for (position, (&parameter, argument)) in parameters.iter().zip(arguments).enumerate() {
            if argument.variable() == Some(parameter) {
                continue;
            }
            let is_still_read =
                last_reader.get(&parameter).is_some_and(|&reader| reader > position);
            let stores = match argument.variable().filter(|_| argument.ty.is_array()) {
                Some(array) => vec![
                    (parameter, self.address(array, None, 0)),
                    (self.length_variable(parameter), self.length(argument)),
                ],
                None if is_still_read => vec![(parameter, self.unconverted(argument))],
                None => {
                    self.assign(parameter, argument);
                    continue;
                }
            };
            for (variable, value) in stores {
                if !is_still_read {
                    self.set(variable, value);
                } else if value.reads.iter().all(|read| *read == variable) {
                    deferred.push((variable, value));
                } else {
                    deferred.push((variable, self.spill(value)));
                }
            }
        }
        deferred.into_iter().for_each(|(variable, value)| self.set(variable, value));
    }

    pub(super) fn tail_call(&mut self, index: usize, callee: FunctionId, arguments: &[Expr]) {
        if self.is_recursive(callee) {
            self.pass(&self.body.function(callee).parameters, arguments);
            return self.jump(self.linkage.entries[callee.index()]);
        }
        let result = self.function.and_then(|function| self.result_of(function));
        self.call(index, callee, arguments, result);
        self.return_with(None);
    }

    pub(super) fn return_with(&mut self, value: Option<&Expr>) {
        let Some(function) = self.function else { return self.line(LineKind::Stop) };
        if let Some((value, result)) = value.zip(self.result_of(function)) {
            self.assign(result, value);
        }
        let group = self.linkage.group(function);
        if group.sites.len() > FEW_SITES {
            self.jump(group.shared_return);
        } else {
            self.dispatch(group.caller, &group.sites.clone(), 0);
        }
    }

    pub(super) fn shared_returns(&mut self) {
        for group in std::mem::take(&mut self.linkage.groups) {
            if group.sites.len() > FEW_SITES {
                let start = self.lines.len();
                self.place(group.shared_return);
                self.dispatch(group.caller, &group.sites, 0);
                self.lines[start..].iter_mut().for_each(|line| line.span = None);
            }
        }
    }

    /// Writes a binary search among the sites to return to, whose numbers start at `first`.
    fn dispatch(&mut self, caller: VariableId, sites: &[LabelId], first: usize) {
        if sites.len() > FEW_SITES {
            let (lower, upper) = sites.split_at(sites.len() / 2);
            let label = self.names.add_label("later_call");
            let middle = first + lower.len();
            self.jump_if(label, self.names.read(caller).infix(">=", Term::int(middle as i64)));
            self.dispatch(caller, lower, first);
            self.place(label);
            return self.dispatch(caller, upper, middle);
        }
        let Some((&last, others)) = sites.split_last() else { return };
        for (&site, number) in others.iter().zip(first as i64..) {
            self.jump_if(site, self.names.read(caller).infix("==", Term::int(number)));
        }
        self.jump(last);
    }
}
