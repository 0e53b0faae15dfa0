//! Works out an expression of one script with the arrays, streams and clock of another.

use msipl_code::{Expr, Value, VariableId};
use msipl_diagnostics::float_mode::with_standard_floats;
use msipl_diagnostics::message;
use msipl_ir::Message;

use super::threads::Thread;
use crate::engines::processor::Processor;
use crate::engines::script::Script;
use crate::engines::threaded::registers::Variables;
use crate::machine::Machine;

#[doc(hidden)]
impl Machine {
    /// Evaluates `expr` in a stopped thread. It comes from `script`, whose variables get the values `given`. It
    /// changes nothing.
    pub fn evaluate(
        &mut self,
        thread: Thread,
        script: &Script,
        given: &[(VariableId, Value)],
        expr: &Expr,
    ) -> Result<Value, Message> {
        let gone = || message!("debug-thread-gone");
        let members = script
            .body()
            .members
            .iter()
            .map(|it| self.parts.registry.find(&it.component, &it.name));
        let mut members = members.collect::<Option<Box<[_]>>>().ok_or_else(gone)?;
        let mut variables =
            Variables::new(script.body(), script.layout(), script.threaded_code().constants());
        for &(id, value) in given {
            variables.values_mut()[script.layout().slot(id)] = value.to_bits();
        }
        let index = self.index_of(thread.processor).ok_or_else(gone)?;
        let (context, processors, worker) = self.frame_context(1);
        let processor = processors[index].as_mut().ok_or_else(gone)?;
        let resting = processor.resting_task(thread.task).ok_or_else(gone)?;
        let mut script = script.clone();
        // `can_read` must drop no message here.
        let mut has_too_long = false;
        let mut exchange = |processor: &mut Processor| {
            let Processor { script: own_script, variables: own_variables, state } = processor;
            std::mem::swap(own_script, &mut script);
            std::mem::swap(&mut state.mailbox.has_too_long, &mut has_too_long);
            std::mem::swap(own_variables, &mut variables);
            std::mem::swap(&mut state.config.members, &mut members);
            if let Some((tasks, index)) = state.tasks.as_mut().zip(resting) {
                std::mem::swap(&mut tasks.all[index].stack, &mut state.memory.stack);
            }
        };
        exchange(processor);
        let mut host = Vec::<String>::new();
        let mut turn = context.turn(&context.parts.controls[index], processor, worker, &mut host);
        let outcome = with_standard_floats(|| turn.evaluate(expr));
        let outcome = outcome.map_err(|trap| turn.describe(&trap).message().clone());
        exchange(processor);
        outcome
    }
}
