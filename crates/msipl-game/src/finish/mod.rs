//! Makes one script of the translated lines, clear of the game's traps.

mod declare;
mod paths;
mod print;
mod tidy;

use msipl_code::Body;
use msipl_diagnostics::Sources;

use self::paths::Paths;
use super::line::{Line, LineKind, Listing};
use super::names::Names;
use super::term::Term;

/// The game follows taken jumps by recursion, so it gets a rest after this many.
const LONGEST_JUMP_CHAIN: usize = 500;

/// Gives the text and its number of instructions. With `sources`, each of their lines is shown as a comment.
pub(super) fn finish(listing: Listing, body: &Body, sources: Option<&Sources>) -> (String, usize) {
    let Listing { main, routines, mut names } = listing;
    let mut lines = arrange(main, routines, &mut names);
    tidy::tidy(&mut lines, &names);
    let mut lines = break_jump_chains(lines, &names);
    // The game takes neither an empty script nor a label with nothing after it.
    if lines.last().is_none_or(Line::is_label) {
        lines.push(Line::idle());
    }
    let lines = declare::declare(lines, &mut names);
    let instruction_count = lines.iter().filter(|line| !line.is_label()).count();
    (print::print(&lines, &mut names, body, sources), instruction_count)
}

/// Routines stand below the script's `var` lines, and are jumped over so that the script still wraps.
fn arrange(mut main: Vec<Line>, routines: Vec<Line>, names: &mut Names) -> Vec<Line> {
    if routines.is_empty() {
        return main;
    }
    // The last line can be what the jump lands on, unless that puts the jump in a loop.
    let last = main.pop_if(|line| matches!(line.kind, LineKind::Set(..) | LineKind::Device { .. }));
    let end = names.add_label("end");
    main.push(Line::added(LineKind::Jump(end, Term::bool(true))));
    main.extend(routines);
    main.push(Line::added(LineKind::Label(end)));
    main.extend(last);
    main
}

/// Puts an idle instruction into each loop of jumps alone, and into each very long chain of them.
fn break_jump_chains(lines: Vec<Line>, names: &Names) -> Vec<Line> {
    let paths = Paths::new(&lines, names);
    let loops = paths.loops(|line| line.is_label() || line.target().is_some());
    let mut chain = vec![0; lines.len() + 1];
    let mut needs_rest = vec![false; lines.len()];
    for (index, line) in lines.iter().enumerate() {
        if line.is_label() {
            chain[index + 1] = chain[index + 1].max(chain[index]);
        } else if let Some(target) = paths.target(index) {
            let closes_loop =
                target <= index && loops[index].is_some() && loops[index] == loops[target];
            needs_rest[index] = closes_loop || chain[index] >= LONGEST_JUMP_CHAIN;
            chain[target] = chain[target].max(if needs_rest[index] { 1 } else { chain[index] + 1 });
        }
    }
    let rested = lines.into_iter().zip(needs_rest);
    rested.flat_map(|(line, rests)| rests.then(Line::idle).into_iter().chain([line])).collect()
}
