//! Shows what formatting would change, as a unified diff.

use std::fmt::Write;

use clap::builder::styling::{AnsiColor, Style};
use similar::algorithms::{Capture, DiffHook, Replace};
use similar::udiff::UnifiedHunkHeader;
use similar::{ChangeTag, DiffOp, DiffableStr, group_diff_ops};

use crate::escape::{for_quoting, for_terminal};

const CONTEXT_LINES: usize = 3;
/// The mark of a missing line end. It is part of the format, and `patch` reads it.
const NO_LINE_ENDING: &str = "\n\\ No newline at end of file\n";

pub(crate) fn unified(name: &str, old: &str, new: &str, colored: bool) -> String {
    let old = old.tokenize_lines();
    let new = new.tokenize_lines();
    let paint = |color: AnsiColor| if colored { color.on_default() } else { Style::new() };
    let name = for_quoting(name);
    let mut diff = format!("--- {name}\n+++ {name}\n");
    for hunk in group_diff_ops(align(&old, &new), CONTEXT_LINES) {
        let style = paint(AnsiColor::Cyan);
        let _ = writeln!(diff, "{style}{}{style:#}", UnifiedHunkHeader::new(&hunk));
        for change in hunk.iter().flat_map(|op| op.iter_changes(&old, &new)) {
            let style = match change.tag() {
                ChangeTag::Equal => Style::new(),
                ChangeTag::Delete => paint(AnsiColor::Red),
                ChangeTag::Insert => paint(AnsiColor::Green),
            };
            let (line, ending) = split_ending(change.value());
            let _ = write!(diff, "{style}{}{}{style:#}{ending}", change.tag(), for_terminal(line));
        }
    }
    diff
}

fn split_ending(line: &str) -> (&str, &str) {
    let (text, ending) = line.split_at(line.trim_end_matches(['\r', '\n']).len());
    match ending {
        "" => (text, NO_LINE_ENDING),
        // Alone, it would have the terminal print the next line over this one.
        "\r" => (text, "\n"),
        _ => (text, ending),
    }
}

/// Lines up the old and the new text. A general diff takes quadratic time when most lines change. Formatting keeps
/// the words in their order, so two lines belong together when as much substance stands before each.
fn align(old: &[&str], new: &[&str]) -> Vec<DiffOp> {
    let mut ops = Replace::new(Capture::new());
    let mut old_index = 0;
    let mut new_index = 0;
    let mut old_passed = 0;
    let mut new_passed = 0;
    let old_sizes = substance(old);
    let new_sizes = substance(new);
    while old_index < old.len() || new_index < new.len() {
        let old_place = old_sizes.get(old_index).map(|size| (old_passed, size));
        let new_place = new_sizes.get(new_index).map(|size| (new_passed, size));
        if old_place == new_place && old[old_index] == new[new_index] {
            let Ok(()) = ops.equal(old_index, new_index, 1);
            old_index += 1;
            new_index += 1;
        } else if old_place.is_some_and(|old| new_place.is_none_or(|new| old <= new)) {
            let Ok(()) = ops.delete(old_index, 1, new_index);
            old_passed += old_sizes[old_index];
            old_index += 1;
        } else {
            let Ok(()) = ops.insert(old_index, new_index, 1);
            new_passed += new_sizes[new_index];
            new_index += 1;
        }
    }
    let Ok(()) = ops.finish();
    ops.into_inner().into_ops()
}

/// The number of characters on each line that formatting cannot add or remove.
fn substance(lines: &[&str]) -> Vec<usize> {
    let is_kept = |c: &char| !c.is_whitespace() && *c != ';';
    lines.iter().map(|line| line.chars().filter(is_kept).count()).collect()
}
