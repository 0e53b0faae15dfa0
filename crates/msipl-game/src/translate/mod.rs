//! Gives each instruction its lines of game text.
//!
//! Spelling an expression may write lines ahead of the one that uses it, such as a read of a cell into a
//! scratch variable. Expressions change nothing, so only what is evaluated lazily needs care.

#![warn(clippy::wildcard_enum_match_arm)]

mod arrays;
mod bits;
mod calls;
mod checks;
mod devices;
mod expressions;
mod instructions;
mod integers;
mod lazy;
mod members;
mod output;
mod scratch;
mod shifts;

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use msipl_code::{Action, Body, CallGraph, FunctionId, Provider, Type, VariableId};
use msipl_diagnostics::{Code, Diagnostic, Diagnostics, Message, Sources, Span};
use msipl_ir::flow::{Dominators, FlowGraph};

use self::calls::Linkage;
use self::scratch::Scratch;
use super::Options;
use super::dead_code::DeadCode;
use super::line::{Line, LineKind, Listing};
use super::namespace::{LabelId, Namespace};
use super::ranges::{Facts, Ranges};
use super::storage::Storage;
use super::term::Term;
use super::unsupported::Unsupported;

/// The state of one translation. Each file of this folder adds the methods for its subject.
struct Translator<'a> {
    body: &'a Body,
    sources: &'a Sources,
    options: Options,
    names: Namespace,
    storage: Storage,
    linkage: Linkage,
    scratch: Scratch,
    /// The connected parts that a part variable may hold.
    passed_parts: Vec<(VariableId, Provider)>,
    /// The labels of the instructions that are jumped to.
    targets: HashMap<usize, LabelId>,
    /// The variables that hold the lengths of array parameters.
    lengths: HashMap<VariableId, VariableId>,
    /// The variables with more than one `var`, as inlining leaves them.
    initialised_twice: HashSet<VariableId>,
    /// The flag that says whether a `var` has run, for each `var` that cannot be a `var` line.
    has_run: HashMap<VariableId, VariableId>,
    /// The variables that the lines so far name.
    mentioned: HashSet<VariableId>,
    /// The latest of those variables of each type.
    last_mentioned: HashMap<Type, VariableId>,
    /// The label of each failed check, by what it says.
    failures: HashMap<String, LabelId>,
    failure_lines: Vec<Line>,
    lines: Vec<Line>,
    diagnostics: Diagnostics,
    reported: HashSet<(Code, Span)>,
    unsupported: Unsupported,
    dead_code: &'a DeadCode,
    // These three describe the current instruction.
    function: Option<FunctionId>,
    span: Span,
    facts: Facts<'a>,
}

/// Translates a body into lines, and reports what the game cannot do.
pub(super) fn translate(
    body: &Body,
    sources: &Sources,
    options: Options,
    dead_code: &DeadCode,
) -> (Listing, Diagnostics, Unsupported) {
    let graph = FlowGraph::new(body);
    let runs = instructions_that_run(body, &graph);
    let ranges = Ranges::new(body, &graph);
    let mut translator = Translator::new(body, sources, options, &runs, dead_code);
    translator.check_storage();
    translator.code(body.main(), &runs, &ranges);
    translator.place_target(body.instructions.len());
    let main = std::mem::take(&mut translator.lines);
    for (index, function) in body.functions.iter().enumerate().filter(|(_, it)| runs[it.code.start])
    {
        translator.enter(FunctionId::new(index));
        translator.code(function.code.clone(), &runs, &ranges);
    }
    translator.shared_returns();
    let Translator { lines: mut routines, failure_lines, names, diagnostics, unsupported, .. } =
        translator;
    routines.extend(failure_lines);
    (Listing { main, routines, names }, diagnostics, unsupported)
}

/// Whether each instruction can be reached, in the script and in the functions that it comes to call.
fn instructions_that_run(body: &Body, graph: &FlowGraph) -> Vec<bool> {
    let dominators = Dominators::new(graph);
    let mut runs = vec![false; body.instructions.len()];
    let mut pending = vec![body.main()];
    let mut is_called = vec![false; body.functions.len()];
    while let Some(code) = pending.pop() {
        for index in code.filter(|&index| dominators.has_path_to(graph.block_of(index))) {
            runs[index] = true;
            if let Some(callee) = body.instructions[index].action.callee()
                && !std::mem::replace(&mut is_called[callee.index()], true)
            {
                pending.push(body.function(callee).code.clone());
            }
        }
    }
    runs
}

fn used_variables(body: &Body, actions: &[&Action]) -> Vec<bool> {
    let mut is_used = vec![false; body.variables.len()];
    for &action in actions {
        let reads = action.read_variables();
        let parameters =
            action.callee().into_iter().flat_map(|id| body.function(id).parameters.iter().copied());
        for variable in reads.chain(parameters).chain(action.named_variable()) {
            is_used[variable.index()] = true;
        }
    }
    is_used
}

impl<'a> Translator<'a> {
    fn new(
        body: &'a Body,
        sources: &'a Sources,
        options: Options,
        runs: &[bool],
        dead_code: &'a DeadCode,
    ) -> Self {
        let running = body.instructions.iter().zip(runs).filter(|(_, runs)| **runs);
        let actions: Vec<_> = running.map(|(instruction, _)| &instruction.action).collect();
        let mut is_used = used_variables(body, &actions);
        dead_code.arrays().for_each(|array| is_used[array.index()] = false);
        let mut names = Namespace::new(body, &is_used);
        let calls = CallGraph::new(body);
        let written = body.labels.iter().enumerate().rev();
        let mut targets: HashMap<_, _> =
            written.map(|(index, label)| (label.target, LabelId(index))).collect();
        let mut initialised = HashSet::new();
        let mut initialised_twice = HashSet::new();
        for (index, instruction) in
            body.instructions.iter().enumerate().filter(|(index, _)| runs[*index])
        {
            for &target in instruction.action.possible_targets() {
                targets.entry(target).or_insert_with(|| {
                    names.add_label(if target <= index { "loop" } else { "skip" })
                });
            }
            if let Action::Initialise { variable, .. } = instruction.action
                && !initialised.insert(variable)
            {
                initialised_twice.insert(variable);
            }
        }
        Self {
            body,
            sources,
            options,
            storage: Storage::new(body, &calls, &is_used),
            linkage: Linkage::new(body, calls, runs, &mut names),
            names,
            scratch: Scratch::default(),
            passed_parts: devices::passed_parts(body, &actions),
            targets,
            lengths: HashMap::new(),
            initialised_twice,
            has_run: HashMap::new(),
            mentioned: HashSet::new(),
            last_mentioned: HashMap::new(),
            failures: HashMap::new(),
            failure_lines: Vec::new(),
            lines: Vec::new(),
            diagnostics: Diagnostics::default(),
            reported: HashSet::new(),
            unsupported: Unsupported::default(),
            dead_code,
            function: None,
            span: Span::default(),
            facts: Facts::none(body),
        }
    }

    fn code(&mut self, code: Range<usize>, runs: &[bool], ranges: &Ranges<'a>) {
        let mut facts = Facts::none(self.body);
        for index in code.filter(|&index| runs[index]) {
            ranges.advance(&mut facts, index);
            self.span = self.body.instructions[index].span;
            self.facts = facts.clone();
            self.scratch.release_all();
            self.place_target(index);
            self.instruction(index);
        }
    }

    fn place_target(&mut self, instruction: usize) {
        if let Some(&label) = self.targets.get(&instruction) {
            self.place(label);
        }
    }

    fn line(&mut self, kind: LineKind) {
        let line = Line { kind, span: Some(self.span) };
        for variable in line.reads().iter().copied().chain(line.stored()) {
            self.mentioned.insert(variable);
            self.last_mentioned.insert(self.names.variable(variable).ty, variable);
        }
        self.lines.push(line);
    }

    /// Writes a label's line.
    fn place(&mut self, label: LabelId) {
        self.lines.push(Line::added(LineKind::Label(label)));
    }

    fn set(&mut self, variable: VariableId, value: Term) {
        if value.text != self.names.read(variable).text {
            self.line(LineKind::Set(variable, value));
        }
    }

    fn jump_if(&mut self, label: LabelId, condition: Term) {
        if condition.text != "false" {
            self.line(LineKind::Jump(label, condition));
        }
    }

    fn jump(&mut self, label: LabelId) {
        self.jump_if(label, Term::bool(true));
    }

    /// Writes the line `head(arguments) result`.
    fn device(&mut self, head: &str, arguments: &[Term], result: Option<VariableId>) {
        let texts: Vec<_> = arguments.iter().map(|argument| &*argument.text).collect();
        let mut text = format!("{head}({})", texts.join(", "));
        if let Some(result) = result {
            text.extend([" ", &self.names.variable(result).name]);
        }
        let reads = arguments.iter().flat_map(|argument| argument.reads.iter().copied()).collect();
        self.line(LineKind::Device { text, reads, result });
    }

    /// Reports a `not-expressible` error.
    fn refuse(&mut self, span: Span, message: Message) {
        self.report(Diagnostic::error(Code::NotExpressible, span, message));
    }

    /// Reports a `may-differ` warning.
    fn warn(&mut self, span: Span, message: Message) {
        self.report(Diagnostic::warning(Code::MayDiffer, span, message));
    }

    /// Warns of a feature that is written as the manual has it, and that the published game cannot run.
    fn warn_unsupported(&mut self, span: Span, what: &'static str) {
        let warning = self.unsupported.add(what, span);
        self.warn(span, warning);
    }

    /// Reports a diagnostic once, although inlining can bring one place here many times.
    fn report(&mut self, diagnostic: Diagnostic) {
        if self.reported.insert((diagnostic.code(), diagnostic.span())) {
            self.diagnostics.push(diagnostic);
        }
    }
}
