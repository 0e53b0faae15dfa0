//! What a debugger needs: frames an instruction at a time, copies of a machine, and a way into every value.

mod evaluating;
mod places;
mod stepping;
mod threads;

pub use self::places::Place;
pub use self::threads::{Console, TaskState, Thread};
pub use crate::engines::native::wait_for_the_compiler;
pub use crate::engines::task_view::Activation;
