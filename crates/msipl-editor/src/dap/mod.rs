//! The debug adapter.
//!
//! A run is a line of *points*: before each instruction, after a frame's last, and between frames. The VM is
//! deterministic, so going back is going forward again from a copy of an earlier point.

mod breakpoints;
mod client;
mod debuggee;
mod expressions;
mod hits;
mod launch;
mod requests;
mod session;
mod stepping;
mod symbols;
mod timeline;
mod transport;
mod values;
mod watches;

use std::io::{self, BufRead, Write};

pub use self::launch::{LaunchTarget, Launcher, WorldChoice};

/// Serves one client until it disconnects.
pub fn serve(
    input: impl BufRead + Send + 'static,
    output: impl Write,
    launcher: &dyn Launcher,
    may_choose_language: bool,
) -> io::Result<()> {
    let mut output = output;
    let mut client = client::Client::new(transport::listen(input)?, &mut output);
    if let Some(launch) = launch::wait_for_launch(&mut client, launcher, may_choose_language) {
        launch.debug(&mut client, launcher);
    }
    client.finish()
}
