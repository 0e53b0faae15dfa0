//! Turns instructions into register code.
//!
//! An instruction's ops change nothing but temporaries until none of them can fail any more. That is
//! what lets any of them hand the whole instruction back.
#![warn(clippy::wildcard_enum_match_arm)]

use std::collections::HashMap;

use msipl_code::fold::fold;
use msipl_code::{
    Action, Binary, Body, Expr, ExprKind, Operation, Query, Type, Unary, Value, VariableId,
};

use super::ThreadedCode;
use super::op::Operands;
use super::registers::{CONSTANTS, Register, TEMPORARIES, register_of};
use super::select_handlers::{DraftOp, finish};
use super::steps::Kind;
use crate::analysis::layout::Layout;
use crate::engines::division::{exact_reciprocal, multiplier_and_shift};

/// An instruction that needs more ops runs from its tree.
const LONGEST_INSTRUCTION: usize = 256;
/// How many handlers may be on the stack if none of them makes a tail call.
const DEEPEST_CHAIN: usize = if cfg!(debug_assertions) { 512 } else { 8192 };

pub(crate) fn translate(body: &Body, layout: &Layout) -> ThreadedCode {
    let mut translator = Translator::new(body, layout);
    let mut first_ops = Vec::with_capacity(body.instructions.len() + 1);
    let mut routes = Vec::with_capacity(body.instructions.len());
    let mut longest = 1;
    for (index, instruction) in body.instructions.iter().enumerate() {
        let first = translator.start(index);
        let jumps = translator.jumps.len();
        let is_threaded = translator.action(&instruction.action).is_some();
        if !is_threaded {
            translator.drafts.truncate(first);
            translator.jumps.truncate(jumps);
            translator.drafts.push(translator.draft(Kind::HandBack, Operands::default()));
        }
        routes.push(is_threaded);
        first_ops.push(first as u32);
        longest = longest.max(translator.drafts.len() - first);
    }
    let end = body.instructions.len();
    first_ops.push(translator.start(end) as u32);
    translator.drafts.extend(
        [Kind::Wrap, Kind::HandBack].map(|kind| translator.draft(kind, Operands::default())),
    );
    // Wrapping is no instruction, so the fuel left is the same on both sides of it.
    translator.drafts[first_ops[end] as usize].operands.wide =
        [first_ops[body.main().start], (body.main().len() as u32).wrapping_neg()];
    let jump =
        |owner: u32, target: usize| [first_ops[target], (target as u32).wrapping_sub(owner + 1)];
    for &(op, target) in &translator.jumps {
        let draft = &mut translator.drafts[op];
        draft.operands.wide = jump(draft.owner, target);
    }
    let entries = translator.switch_entries.iter();
    let switch_tables: Box<_> = entries.map(|&(owner, target)| jump(owner, target)).collect();
    ThreadedCode {
        owners: translator.drafts.iter().map(|draft| draft.owner).collect(),
        ops: finish(translator.drafts, &switch_tables),
        switch_tables,
        slice_ends: first_ops.into_iter().map(|first| first + 1).collect(),
        is_threaded: routes.into(),
        constants: translator.constants.into(),
        stride: (DEEPEST_CHAIN / (longest + 1)) as u64,
    }
}

/// Ops that jump to one place, which is not known yet.
pub(super) type PendingJumps = Vec<usize>;

/// Emits the ops of each instruction. Its methods return `None` when the instruction needs something that threaded
/// code lacks.
pub(super) struct Translator<'a> {
    pub(super) body: &'a Body,
    pub(super) layout: &'a Layout,
    drafts: Vec<DraftOp>,
    /// Each op that jumps to an instruction, with that instruction.
    pub(super) jumps: Vec<(usize, usize)>,
    /// The entries of every `Switch`, each as its own instruction and the one that it goes to.
    switch_entries: Vec<(u32, usize)>,
    constants: Vec<u64>,
    constant_registers: HashMap<u64, Register>,
    /// Where parameters are to be found while a callee's code is run ahead of the call.
    pub(super) substitutes: HashMap<VariableId, Register>,
    pub(super) instruction: usize,
    first_op: usize,
    temporaries: usize,
}

impl<'a> Translator<'a> {
    fn new(body: &'a Body, layout: &'a Layout) -> Self {
        Self {
            body,
            layout,
            drafts: Vec::new(),
            jumps: Vec::new(),
            switch_entries: Vec::new(),
            constants: Vec::new(),
            constant_registers: HashMap::new(),
            substitutes: HashMap::new(),
            instruction: 0,
            first_op: 0,
            temporaries: 0,
        }
    }

    fn start(&mut self, instruction: usize) -> usize {
        self.instruction = instruction;
        self.first_op = self.drafts.len();
        self.temporaries = 0;
        self.first_op
    }

    fn action(&mut self, action: &Action) -> Option<()> {
        let variables = &self.body.variables;
        match action {
            Action::Initialise { variable, .. } => {
                self.emit(
                    Kind::AlreadyInitialised,
                    Operands::default().with_number(variable.index() as u64),
                )?;
            }
            Action::Set { variable, value } => {
                self.value_into(&fold(value, variables), self.register(*variable)?)?
            }
            Action::Jump { target, condition } => {
                let taken = self.branch(&fold(condition, variables), true)?;
                self.jumps.extend(taken.into_iter().map(|op| (op, *target)));
            }
            Action::Switch { index, first, targets } => {
                let a = self.value(&fold(index, variables))?;
                let b = self.constant(*first as u64)?;
                let wide = [self.switch_entries.len() as u32, targets.len() as u32];
                self.emit(Kind::Switch, Operands { a, b, wide, ..Operands::default() })?;
                let owner = self.instruction as u32;
                self.switch_entries.extend(targets.iter().map(|&target| (owner, target)));
            }
            Action::CellSet(operands) if operands[2].ty != Type::Part => {
                self.store(Kind::CellSet(operands[2].ty), operands)?
            }
            Action::SetElement(operands) => {
                self.store(Kind::ElementSet(moved_as(operands[2].ty)), operands)?
            }
            Action::SetProperty { member, operands } => {
                let [c, b] =
                    operands.each_ref().map(|operand| self.value(&fold(operand, variables)));
                let operands_of_op = Operands { b: b?, c: c?, ..Operands::default() };
                self.emit(
                    Kind::PropertySet(moved_as(operands[1].ty)),
                    operands_of_op.with_number(member.0.into()),
                )?;
            }
            Action::Call { function, arguments, result } => {
                self.call(*function, arguments, *result)?
            }
            Action::TailCall { function, arguments } => self.tail_call(*function, arguments)?,
            Action::Return(value) => self.return_value(value.as_ref())?,
            Action::Stop
            | Action::Wait(_)
            | Action::Yield
            | Action::Push(_)
            | Action::Print(_)
            | Action::Write
            | Action::Read
            | Action::ClearInput
            | Action::ClearOutput
            | Action::Pop { .. }
            | Action::CellSet(_)
            | Action::CellClear(_)
            | Action::ClearArray(_)
            | Action::Invoke { .. }
            | Action::Filter(..)
            | Action::Spawn { .. }
            | Action::Await { .. }
            | Action::Cancel(_) => return None,
        }
        Some(())
    }

    fn store(&mut self, kind: Kind, operands: &[Expr; 3]) -> Option<()> {
        let [c, a, b] =
            operands.each_ref().map(|operand| self.value(&fold(operand, &self.body.variables)));
        self.emit(kind, Operands { a: a?, b: b?, c: c?, ..Operands::default() }).map(drop)
    }

    pub(super) fn register(&self, variable: VariableId) -> Option<Register> {
        self.substitutes.get(&variable).copied().or_else(|| register_of(self.layout.slot(variable)))
    }

    fn draft(&self, kind: Kind, operands: Operands) -> DraftOp {
        DraftOp { kind, operands, owner: self.instruction as u32 }
    }

    pub(super) fn emit(&mut self, kind: Kind, operands: Operands) -> Option<usize> {
        let op = self.drafts.len();
        self.drafts.push(self.draft(kind, operands));
        (op - self.first_op < LONGEST_INSTRUCTION).then_some(op)
    }

    /// Makes these jumps land on the next op.
    pub(super) fn land(&mut self, pending: PendingJumps) {
        let target = self.drafts.len() as u32;
        for op in pending {
            self.drafts[op].operands.wide = [target, 0];
        }
    }

    pub(super) fn temporary(&mut self) -> Option<Register> {
        self.temporaries += 1;
        TEMPORARIES.clone().nth(self.temporaries - 1).map(|register| register as Register)
    }

    fn constant(&mut self, bits: u64) -> Option<Register> {
        if let Some(&register) = self.constant_registers.get(&bits) {
            return Some(register);
        }
        let Some(register) = CONSTANTS.clone().nth(self.constants.len()) else {
            let result = self.temporary()?;
            self.emit(
                Kind::LoadNumber,
                Operands { result, ..Operands::default() }.with_number(bits),
            )?;
            return Some(result);
        };
        self.constants.push(bits);
        self.constant_registers.insert(bits, register as Register);
        Some(register as Register)
    }

    /// The register that holds the value once the ops so far have run.
    pub(super) fn value(&mut self, expr: &Expr) -> Option<Register> {
        match &expr.kind {
            ExprKind::Literal(value) => self.constant(value.to_bits()),
            ExprKind::Variable(id) => self.register(*id),
            ExprKind::Apply(Operation::Unary(Unary::BoolToInt), operands) => {
                self.value(&operands[0])
            }
            ExprKind::Apply(..) => {
                let result = self.temporary()?;
                self.value_into(expr, result).and(Some(result))
            }
        }
    }

    /// Emits ops that leave the expression's value in `result`.
    pub(super) fn value_into(&mut self, expr: &Expr, result: Register) -> Option<()> {
        let to = Operands { result, ..Operands::default() };
        let ExprKind::Apply(operation, operands) = &expr.kind else {
            let a = self.value(expr)?;
            return self.emit(Kind::Copy, Operands { a, ..to }).map(drop);
        };
        let (kind, operands) = match *operation {
            Operation::Unary(Unary::BoolToInt) => return self.value_into(&operands[0], result),
            Operation::Unary(operator) => {
                (Kind::Unary(operator), Operands { a: self.value(&operands[0])?, ..to })
            }
            Operation::Binary(operator) => {
                let a = self.value(&operands[0])?;
                self.binary(operator, Operands { a, ..to }, &operands[1])?
            }
            Operation::Choose => {
                return self.choose(&operands[0], [&operands[1], &operands[2]], result);
            }
            Operation::And | Operation::Or | Operation::OneOf => {
                let yes = Expr::literal_at(Value::Bool(true), expr.span);
                let no = Expr::literal_at(Value::Bool(false), expr.span);
                return self.choose(expr, [&yes, &no], result);
            }
            Operation::Query(query) => return self.query(query, operands, result),
        };
        self.emit(kind, operands).map(drop)
    }

    fn query(&mut self, query: Query, operands: &[Expr], result: Register) -> Option<()> {
        let to = Operands { result, ..Operands::default() };
        let (kind, operands) = match query {
            Query::CellGet(Type::Part) => return None,
            Query::CellGet(ty) => (
                Kind::CellGet(ty),
                Operands { c: self.value(&operands[0])?, a: self.value(&operands[1])?, ..to },
            ),
            Query::Element(element) => (
                Kind::ElementGet(moved_as(element.ty())),
                Operands { c: self.value(&operands[0])?, a: self.value(&operands[1])?, ..to },
            ),
            Query::Property(member, ty) => (
                Kind::PropertyGet(moved_as(ty.ty())),
                Operands { c: self.value(&operands[0])?, ..to }.with_number(member.0.into()),
            ),
            Query::PlainTask => return self.value_into(&operands[0], result),
            Query::Length => (Kind::Length, Operands { c: self.value(&operands[0])?, ..to }),
            Query::FrameNumber
            | Query::Seconds
            | Query::DeltaTime
            | Query::CanRead
            | Query::CanPop(_)
            | Query::PartId
            | Query::Exists
            | Query::CellSize
            | Query::SamePart
            | Query::CellType
            | Query::TaskDone => return None,
        };
        self.emit(kind, operands).map(drop)
    }

    fn binary(&mut self, operator: Binary, to: Operands, right: &Expr) -> Option<(Kind, Operands)> {
        Some(match (operator, right.literal()) {
            (Binary::RemainderInt | Binary::DivideInt, Some(Value::Int(divisor @ 2..))) => {
                let (multiplier, c) = multiplier_and_shift(divisor as u64);
                let kind = if operator == Binary::DivideInt {
                    Kind::DivideByConstant
                } else {
                    Kind::RemainderByConstant
                };
                (kind, Operands { b: self.value(right)?, c, ..to }.with_number(multiplier))
            }
            (Binary::DivideFloat, Some(Value::Float(divisor)))
                if let Some(factor) = exact_reciprocal(divisor) =>
            {
                (
                    Kind::Binary(Binary::MultiplyFloat),
                    Operands { b: self.constant(factor.to_bits())?, ..to },
                )
            }
            (Binary::Power, Some(Value::Float(2.0))) => {
                (Kind::Binary(Binary::MultiplyFloat), Operands { b: to.a, ..to })
            }
            _ => (Kind::Binary(operator), Operands { b: self.value(right)?, ..to }),
        })
    }

    fn choose(&mut self, condition: &Expr, [yes, no]: [&Expr; 2], result: Register) -> Option<()> {
        let to_no = self.branch(condition, false)?;
        self.value_into(yes, result)?;
        let to_end = self.emit(Kind::Goto, Operands::default())?;
        self.land(to_no);
        self.value_into(no, result)?;
        self.land(vec![to_end]);
        Some(())
    }

    /// Ops that jump if `condition` is `when`, and otherwise go on.
    pub(super) fn branch(&mut self, condition: &Expr, when: bool) -> Option<PendingJumps> {
        let operation = match condition.kind {
            ExprKind::Literal(value) if value != Value::Bool(when) => return Some(Vec::new()),
            ExprKind::Literal(_) => return Some(vec![self.emit(Kind::Goto, Operands::default())?]),
            ExprKind::Variable(_) => None,
            ExprKind::Apply(operation, _) => Some(operation),
        };
        match (operation, condition.operands()) {
            (Some(Operation::Unary(Unary::Not)), [inner]) => self.branch(inner, !when),
            (Some(Operation::Binary(comparison)), [left, right]) => {
                let a = self.value(left)?;
                let b = self.value(right)?;
                self.compare(comparison, a, b, when)
            }
            (Some(operation @ (Operation::And | Operation::Or)), [left, right]) => {
                let decisive = operation == Operation::Or;
                let early = self.branch(left, decisive)?;
                let late = self.branch(right, when)?;
                Some(self.join(early, decisive == when, late))
            }
            (Some(Operation::OneOf), [subject, others @ .., last]) if subject.ty != Type::Part => {
                let subject = (self.value(subject)?, subject.ty);
                let early = others.iter().map(|other| self.match_candidate(subject, other, true));
                let early = early.collect::<Option<Vec<_>>>()?.concat();
                let late = self.match_candidate(subject, last, when)?;
                Some(self.join(early, when, late))
            }
            (Some(Operation::OneOf), _) => None,
            (Some(Operation::Unary(Unary::IntToBool)), [number]) => {
                self.compare_with_zero(number, when)
            }
            _ => self.compare_with_zero(condition, when),
        }
    }

    /// The early jumps of a short circuit go where the late ones do, or else past them.
    fn join(
        &mut self,
        mut early: PendingJumps,
        same_way: bool,
        late: PendingJumps,
    ) -> PendingJumps {
        if same_way {
            early.extend(late);
            return early;
        }
        self.land(early);
        late
    }

    fn match_candidate(
        &mut self,
        (mut a, ty): (Register, Type),
        candidate: &Expr,
        when: bool,
    ) -> Option<PendingJumps> {
        if ty != candidate.ty {
            let result = self.temporary()?;
            self.emit(
                Kind::Unary(Unary::IntToFloat),
                Operands { result, a, ..Operands::default() },
            )?;
            a = result;
        }
        let b = self.value(candidate)?;
        self.compare(
            if candidate.ty == Type::Int { Binary::EqualInt } else { Binary::EqualFloat },
            a,
            b,
            when,
        )
    }

    fn compare_with_zero(&mut self, expr: &Expr, when: bool) -> Option<PendingJumps> {
        let a = self.value(expr)?;
        let zero = self.constant(0)?;
        self.compare(Binary::NotEqualInt, a, zero, when)
    }

    fn compare(
        &mut self,
        comparison: Binary,
        a: Register,
        b: Register,
        when: bool,
    ) -> Option<PendingJumps> {
        let kind = match comparison.negated() {
            Some(opposite) if !when => Kind::Branch(opposite, true),
            _ => Kind::Branch(comparison, when),
        };
        Some(vec![self.emit(kind, Operands { a, b, ..Operands::default() })?])
    }
}

/// A step that only moves bits cares about nothing but the kind of machine register.
pub(super) fn moved_as(ty: Type) -> Type {
    if ty == Type::Float { ty } else { Type::Int }
}
