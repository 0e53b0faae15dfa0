//! A fleet in Lua 5.4: one state, one compiled chunk, and a coroutine for each ship that a count hook
//! preempts. Parts are plain tables and the collector is off, which is the best case for Lua.

use std::ffi::c_int;

use mlua::debug::HookTriggers;
use mlua::{Lua, Thread, VmState, ffi};
use msipl_peers::Result;

use crate::processors::{Hull, READINGS};
use crate::timing::{Fleet, Progress};

/// The first of the hidden locals of a `for` loop, which is its index.
const LOOP_INDEX: &str = "(for state)";

/// How the host sets the hook and resumes a coroutine.
#[derive(Clone, Copy)]
pub(crate) enum Api {
    /// Through mlua's safe interface, as a Rust game would.
    Mlua,
    /// Through Lua's C interface, without the cost of mlua's safety.
    C,
}

pub(crate) struct Coroutines {
    lua: Lua,
    threads: Vec<Thread>,
    api: Api,
}

impl Coroutines {
    /// Each coroutine gets `count` of Lua's instructions in a frame.
    pub(crate) fn new(text: &str, hull: Hull, ships: usize, count: u32, api: Api) -> Result<Self> {
        // SAFETY: only `peek.lua` uses the debug library, and it only reads.
        let lua = unsafe { Lua::unsafe_new() };
        lua.gc_stop();
        let chunk = lua.load(text).into_function()?;
        let mut threads = Vec::with_capacity(ships);
        for _ in 0..ships {
            let thread = lua.create_thread(chunk.clone())?;
            let triggers = HookTriggers::new().every_nth_instruction(count);
            thread.set_hook(triggers, |_, _| Ok(VmState::Yield))?;
            match hull {
                Hull::Bare => thread.resume::<()>(())?,
                Hull::Fitted => thread.resume::<()>((
                    lua.create_table_from(READINGS)?,
                    lua.create_table_from([("throttle", 0.0)])?,
                    lua.create_table_from([("turn", 0.0)])?,
                ))?,
            }
            if let Api::C = api {
                let count = c_int::try_from(count)?;
                // SAFETY: the thread is alive and suspended.
                unsafe {
                    ffi::lua_sethook(thread.state(), Some(preempt), ffi::LUA_MASKCOUNT, count)
                }
            }
            threads.push(thread);
        }
        Ok(Self { lua, threads, api })
    }

    /// Starting a coroutine runs its first frame.
    pub(crate) const FRAMES_AHEAD: u32 = 1;
}

unsafe extern "C-unwind" fn preempt(state: *mut ffi::lua_State, _: *mut ffi::lua_Debug) {
    // SAFETY: a count hook may yield no values as its last act.
    unsafe { ffi::lua_yield(state, 0) };
}

impl Fleet for Coroutines {
    fn step(&mut self) -> Result<()> {
        for thread in &self.threads {
            match self.api {
                Api::Mlua => thread.resume::<()>(())?,
                Api::C => {
                    // SAFETY: the thread is alive and not running, and no values go in or come out.
                    let status =
                        unsafe { ffi::lua_resume(thread.state(), std::ptr::null_mut(), 0, &mut 0) };
                    if status != ffi::LUA_YIELD {
                        return Err(format!("a coroutine ended with status {status}").into());
                    }
                }
            }
        }
        Ok(())
    }

    fn progress(&self, witness: &str) -> Result<Vec<Progress>> {
        let peek = self.lua.load(include_str!("../../scripts/peek.lua")).into_function()?;
        let progress = |thread| {
            let index: usize = peek.call((thread, LOOP_INDEX))?;
            Ok(Progress { iterations: index - 1, witness: peek.call((thread, witness))? })
        };
        self.threads.iter().map(progress).collect()
    }
}
