//! What a debugger needs: frames an instruction at a time, copies of a machine, and a way into every value.

mod evaluating;
mod places;
mod stepping;
mod threads;

pub use self::places::Place;
pub(crate) use self::stepping::Suspension;
pub(crate) use self::threads::TaskView;
pub use self::threads::{Activation, Console, Doing, Thread};
pub use crate::native::wait_for_the_compiler;
