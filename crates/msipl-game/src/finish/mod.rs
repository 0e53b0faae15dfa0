//! Makes one script of the translated lines, clear of the game's traps.

mod declare;
mod graph;
mod print;
mod tidy;

use msipl_code::Body;
use msipl_diagnostics::Sources;

use self::graph::LineGraph;
use super::line::{Line, LineKind, Listing};
use super::namespace::Namespace;
use super::term::Term;

/// The most taken jumps in a row, before a no-op goes between. The game follows taken jumps by recursion.
const LONGEST_JUMP_CHAIN: usize = 500;

/// Gives the text and its number of instructions. With `sources`, each of their lines is shown as a comment.
pub(super) fn finish(listing: Listing, body: &Body, sources: Option<&Sources>) -> (String, usize) {
    let Listing { main, routines, mut names } = listing;
    let mut lines = arrange(main, routines, &mut names);
    tidy::tidy(&mut lines, &names);
    let mut lines = break_jump_chains(lines, &names);
    // The game takes neither an empty script nor a label with nothing after it.
    if lines.last().is_none_or(Line::is_label) {
        lines.push(Line::no_op());
    }
    let lines = declare::declare(lines, &mut names);
    let instruction_count = lines.iter().filter(|line| !line.is_label()).count();
    (print::print(&lines, &mut names, body, sources), instruction_count)
}

/// Puts the routines below the script's `var` lines, with a jump over them so that the script still wraps.
fn arrange(mut main: Vec<Line>, routines: Vec<Line>, names: &mut Namespace) -> Vec<Line> {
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

/// Puts a no-op into each loop of jumps alone, and into each very long chain of them.
fn break_jump_chains(lines: Vec<Line>, names: &Namespace) -> Vec<Line> {
    let graph = LineGraph::new(&lines, names);
    let loops = graph.loops(|line| line.is_label() || line.target().is_some());
    let mut chain = vec![0; lines.len() + 1];
    let mut needs_no_op = vec![false; lines.len()];
    for (index, line) in lines.iter().enumerate() {
        if line.is_label() {
            chain[index + 1] = chain[index + 1].max(chain[index]);
        } else if let Some(target) = graph.target(index) {
            let closes_loop =
                target <= index && loops[index].is_some() && loops[index] == loops[target];
            needs_no_op[index] = closes_loop || chain[index] >= LONGEST_JUMP_CHAIN;
            chain[target] =
                chain[target].max(if needs_no_op[index] { 1 } else { chain[index] + 1 });
        }
    }
    let marked = lines.into_iter().zip(needs_no_op);
    marked
        .flat_map(|(line, is_needed)| is_needed.then(Line::no_op).into_iter().chain([line]))
        .collect()
}
