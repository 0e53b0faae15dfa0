//! Runs a script to its end in each engine, and gives its answer.

use std::cell::{Cell, RefCell};
use std::hint::black_box;
use std::rc::Rc;

use mlua::chunk::Compiler;
use mlua::{Lua, VmState};
use msipl_ir::Options;
use msipl_peers::{Result, load};
use msipl_vm::{Engine, Machine, Setup};

const BUDGET: u32 = 1_000_000;
/// A limit that the peers check as they run, and that no workload reaches.
const ALLOWANCE: u64 = 1 << 60;

pub(crate) fn msipl(text: &str, engine: Engine) -> Result<String> {
    let mut machine = Machine::new();
    machine.set_engine(engine)?;
    machine.add_processor(&load(text, &Options::lone())?, &Setup::new().budget(BUDGET))?;
    let mut messages: Vec<String> = Vec::new();
    machine.run(u64::MAX, &mut messages);
    Ok(messages.concat())
}

pub(crate) fn luau(text: &str) -> Result<String> {
    run_luau(&Lua::new(), text)
}

/// Luau calls the interrupt at calls, returns and the ends of loops, so that is what it counts.
pub(crate) fn metered_luau(text: &str) -> Result<String> {
    let lua = Lua::new();
    let left = Cell::new(black_box(ALLOWANCE));
    lua.set_interrupt(move |_| {
        left.set(left.get().checked_sub(1).ok_or_else(|| mlua::Error::runtime("out of budget"))?);
        Ok(VmState::Continue)
    });
    run_luau(&lua, text)
}

fn run_luau(lua: &Lua, text: &str) -> Result<String> {
    let answer = Rc::new(RefCell::new(String::new()));
    let printed = Rc::clone(&answer);
    let print = lua.create_function(move |_, text: String| {
        printed.borrow_mut().push_str(&text);
        Ok(())
    })?;
    lua.globals().set("print", print)?;
    // Only a sandbox lets Luau take its fast paths for `math`.
    lua.sandbox(true)?;
    lua.set_compiler(Compiler::new().set_optimization_level(2));
    lua.load(text).exec()?;
    Ok(answer.take())
}

pub(crate) fn metered_rhai(text: &str) -> Result<String> {
    let mut engine = rhai::Engine::new();
    engine.set_max_operations(ALLOWANCE);
    Ok(engine.eval::<i64>(text)?.to_string())
}
