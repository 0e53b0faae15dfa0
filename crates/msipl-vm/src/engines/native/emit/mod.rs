//! Turns a region into Cranelift's functions.

mod arithmetic;
mod arrays;
mod calls;
mod control_flow;
mod expressions;
mod memory;
mod parts;
mod requests;
mod returns;
mod statements;
mod switch;

use std::collections::HashMap;

use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{
    AbiParam, Block, BlockArg, Function, InstBuilder, MemFlagsData, Signature, Type, UserFuncName,
    Value,
};
use cranelift_codegen::isa::{CallConv, TargetIsa};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use msipl_code::{Body, MemberId, VariableId};

use self::returns::ReturnGroup;
use super::cache::Cache;
use super::plan::Plan;
use super::region::Region;
use super::services::Service;
use super::vm_context::{SERVICE_ARGUMENTS, VmContext};
use crate::analysis::layout::Layout;

/// What the two functions of a region share.
pub(super) struct Unit<'a> {
    isa: &'a dyn TargetIsa,
    trampoline: usize,
    body: &'a Body,
    layout: &'a Layout,
    region: &'a Region,
    services: Vec<Service>,
    /// The rows of each [`Lookup`](super::lookup::Lookup).
    tables: Vec<Box<[u64]>>,
    /// The variable that holds the part, and the property unless it is a cell.
    links: Vec<(Option<VariableId>, Option<MemberId>)>,
}

/// Writes Cranelift's IR for one function of a region.
struct Emitter<'a, 'u> {
    unit: &'a mut Unit<'u>,
    body: &'u Body,
    plan: &'a Plan,
    builder: FunctionBuilder<'a>,
    vm_context: Value,
    slots: Value,
    path: Path,
    /// The block that leaves the function. It takes the fuel and an exit's bits.
    exit: Block,
    /// For each place that is a join, once it is needed: where paths go, and where its instruction starts.
    joins: Vec<Option<[Block; 2]>>,
    /// Instructions that have a block and no code yet.
    pending: Vec<(usize, Block, Path)>,
    landings: HashMap<ReturnGroup, Block>,
    /// The instruction that is being emitted, and the block that hands it back once that is needed.
    index: usize,
    hand_back: Option<Block>,
    /// The values of a callee's parameters while its base case is emitted at the call, or of a lookup's stand-ins.
    substitutes: Vec<(VariableId, Value)>,
}

/// What is known at one point of the code.
#[derive(Clone)]
struct Path {
    fuel: Value,
    /// What has been taken from `fuel` for instructions that have not run yet. Their sum is what is left.
    credit: i16,
    cache: Cache,
}

impl<'u> Unit<'u> {
    pub(super) fn new(
        isa: &'u dyn TargetIsa,
        trampoline: usize,
        body: &'u Body,
        layout: &'u Layout,
        region: &'u Region,
    ) -> Self {
        Self {
            isa,
            trampoline,
            body,
            layout,
            region,
            services: Vec::new(),
            tables: Vec::new(),
            links: Vec::new(),
        }
    }

    /// The services and the tables, whose addresses the code holds.
    pub(super) fn into_referents(self) -> (Vec<Service>, Vec<Box<[u64]>>) {
        (self.services, self.tables)
    }

    /// Emits one function for the region. It takes the VM context and a place in the region, and returns an exit.
    pub(super) fn emit(&mut self, plan: &Plan) -> Function {
        let isa = self.isa;
        let mut draft = FunctionDraft::new(signature(isa.default_call_conv(), &[I64, I32], &[I64]));
        let (mut builder, given) = draft.start();
        let vm_context = given[0];
        let exit = builder.create_block();
        let mut emitter = Emitter {
            body: self.body,
            unit: self,
            plan,
            builder,
            vm_context,
            // These two are loaded first of all.
            slots: vm_context,
            path: Path { fuel: vm_context, credit: 0, cache: Cache::default() },
            exit,
            joins: vec![None; plan.points.len()],
            pending: Vec::new(),
            landings: HashMap::new(),
            index: 0,
            hand_back: None,
            substitutes: Vec::new(),
        };
        emitter.function(given[1]);
        finish(emitter.builder, isa);
        draft.function
    }
}

/// Emits a function that takes the VM context, and makes the call that is written there.
pub(super) fn trampoline(isa: &dyn TargetIsa) -> Function {
    let mut draft = FunctionDraft::new(signature(CallConv::PreserveAll, &[I64], &[]));
    let (mut builder, given) = draft.start();
    let [arguments @ .., function]: [_; SERVICE_ARGUMENTS + 1] = std::array::from_fn(|place| {
        builder.ins().load(
            I64,
            MemFlagsData::trusted(),
            given[0],
            VmContext::slow_path_offset(place) as i32,
        )
    });
    call(&mut builder, isa.default_call_conv(), function, &arguments, None);
    builder.ins().return_(&[]);
    finish(builder, isa);
    draft.function
}

struct FunctionDraft {
    function: Function,
    context: FunctionBuilderContext,
}

impl FunctionDraft {
    fn new(signature: Signature) -> Self {
        let function = Function::with_name_signature(UserFuncName::default(), signature);
        Self { function, context: FunctionBuilderContext::new() }
    }

    /// Starts the entry block, and also returns the function's parameters.
    fn start(&mut self) -> (FunctionBuilder<'_>, Vec<Value>) {
        let mut builder = FunctionBuilder::new(&mut self.function, &mut self.context);
        let start = builder.create_block();
        builder.append_block_params_for_function_params(start);
        builder.switch_to_block(start);
        let given = builder.block_params(start).to_vec();
        (builder, given)
    }
}

fn finish(mut builder: FunctionBuilder, isa: &dyn TargetIsa) {
    builder.seal_all_blocks();
    builder.finalize(isa.frontend_config());
}

fn signature(convention: CallConv, takes: &[Type], gives: &[Type]) -> Signature {
    let list = |types: &[Type]| types.iter().copied().map(AbiParam::new).collect();
    Signature { params: list(takes), returns: list(gives), call_conv: convention }
}

fn call(
    builder: &mut FunctionBuilder,
    convention: CallConv,
    function: Value,
    with: &[Value],
    gives: Option<Type>,
) -> Option<Value> {
    let takes: Vec<_> = with.iter().map(|&value| builder.func.dfg.value_type(value)).collect();
    let signature = builder.import_signature(signature(convention, &takes, gives.as_slice()));
    let call = builder.ins().call_indirect(signature, function, with);
    builder.inst_results(call).first().copied()
}

fn arguments(values: &[Value]) -> Vec<BlockArg> {
    values.iter().copied().map(BlockArg::Value).collect()
}

impl Emitter<'_, '_> {
    fn block(&mut self, parameters: &[Type]) -> Block {
        let block = self.builder.create_block();
        parameters.iter().for_each(|&ty| _ = self.builder.append_block_param(block, ty));
        block
    }

    fn cold_block(&mut self) -> Block {
        let block = self.block(&[]);
        self.builder.set_cold_block(block);
        block
    }

    /// Marks the current block, which follows a rare one.
    fn stay_cold(&mut self) {
        self.builder
            .current_block()
            .into_iter()
            .for_each(|block| self.builder.set_cold_block(block));
    }

    /// Goes on in a block, and gives its parameters.
    fn enter(&mut self, block: Block) -> Vec<Value> {
        self.builder.switch_to_block(block);
        self.builder.block_params(block).to_vec()
    }

    fn jump(&mut self, block: Block, values: &[Value]) {
        self.builder.ins().jump(block, &arguments(values));
    }

    /// Jumps to `block` if the condition holds. Otherwise the code goes straight on.
    fn jump_if(&mut self, condition: Value, block: Block, values: &[Value]) {
        let next = self.block(&[]);
        self.builder.ins().brif(condition, block, &arguments(values), next, &[]);
        self.builder.switch_to_block(next);
    }

    fn int(&mut self, number: i64) -> Value {
        self.builder.ins().iconst(I64, number)
    }

    fn plus(&mut self, value: Value, number: i64) -> Value {
        if number == 0 { value } else { self.builder.ins().iadd_imm_s(value, number) }
    }
}
