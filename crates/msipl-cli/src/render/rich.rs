//! The `rich` format, drawn by ariadne.

use std::cmp::Reverse;
use std::io;

use ariadne::{Color, Config, FnCache, IndexType, Label, Report, ReportKind};
use msipl_diagnostics::message;
use msipl_ir::{Diagnostic, Severity, Sources};

use super::excerpt::{Excerpt, excerpts};
use super::{advice, safe, severity_word};

/// The character that ends a file's name in a heading. Quoted text cannot hold it, since it is a control character.
const NAME_END: char = '\u{1}';
/// The characters that start each line of the help and of the notes. Quoted text cannot hold them either.
const HELP_START: char = '\u{2}';
const NOTE_START: char = '\u{3}';
/// The characters that can end the margin of a line.
const FRAME: [char; 5] = ['╭', '│', '┆', '├', '╯'];

pub(super) fn render(
    diagnostic: &Diagnostic,
    sources: &Sources,
    colored: bool,
) -> io::Result<String> {
    let severity = severity_word(diagnostic.severity());
    let color = match diagnostic.severity() {
        Severity::Error => Color::Red,
        Severity::Warning => Color::Yellow,
        _ => return Ok(format!("{severity}: {}\n", safe(diagnostic.message()))),
    };
    let heading = format!("{severity}[{}]", diagnostic.code());
    let excerpts = excerpts(diagnostic, sources);
    let id = |index: usize| format!("{index}{NAME_END}");
    let mut report = Report::build(ReportKind::Custom(&heading, color), (id(0), 0..0))
        .with_config(Config::default().with_color(colored).with_index_type(IndexType::Byte))
        .with_message(safe(diagnostic.message()));
    let mut order = 0..;
    for (index, excerpt) in excerpts.iter().enumerate() {
        // Right to left on each line, so that no arrow crosses another.
        let mut marks: Vec<_> = excerpt.marks.iter().collect();
        marks.sort_by_key(|mark| {
            let line = excerpt.text[..mark.range.start].matches('\n').count();
            (line, Reverse(mark.range.start + mark.range.end))
        });
        report.add_labels(marks.into_iter().zip(&mut order).map(|(mark, order)| {
            let label = Label::new((id(index), mark.range.clone()));
            let label =
                if mark.message.is_empty() { label } else { label.with_message(&mark.message) };
            label
                .with_color(if mark.is_primary { color } else { Color::Cyan })
                .with_priority(-(mark.range.len() as i32))
                .with_order(order)
        }));
    }
    if let Some(help) = marked(HELP_START, &advice(diagnostic, sources)) {
        report.add_help(help);
    }
    if let Some(notes) = marked(NOTE_START, &Vec::from_iter(diagnostic.notes().iter().map(safe))) {
        report.add_note(notes);
    }
    let texts = FnCache::new(|name: &String| {
        (0..excerpts.len())
            .find(|&index| id(index) == *name)
            .map(|index| &excerpts[index].text)
            .ok_or(())
    });
    let mut drawn = Vec::new();
    report.finish().write(texts, &mut drawn)?;
    let drawn = renumber(&String::from_utf8_lossy(&drawn), &excerpts);
    // ariadne colours a custom heading even when it is asked not to.
    Ok(if colored { drawn } else { anstream::adapter::strip_str(&drawn).to_string() })
}

fn marked(start: char, paragraphs: &[String]) -> Option<String> {
    let lines = paragraphs.iter().flat_map(|paragraph| paragraph.split('\n'));
    let lines: Vec<_> = lines.map(|line| format!("{start}{line}")).collect();
    (!lines.is_empty()).then(|| lines.join("\n"))
}

/// Replaces ariadne's `Help` and `Note`, which cannot be set, and keeps the lines below aligned.
fn with_own_heading(line: &str) -> String {
    let Some((before, text)) = line.split_once([HELP_START, NOTE_START]) else {
        return line.into();
    };
    let (drawn, heading) = match line.contains(HELP_START) {
        true => ("Help", message!("heading-help").to_string()),
        false => ("Note", message!("heading-note").to_string()),
    };
    match before.contains(drawn) {
        true => before.replacen(drawn, &heading, 1) + text,
        false => {
            let indent = heading.chars().count().saturating_sub(drawn.len());
            format!("{before}{:indent$}{text}", "")
        }
    }
}

/// Puts the files' line numbers in place of those of the excerpts, which ariadne draws.
fn renumber(drawn: &str, excerpts: &[Excerpt]) -> String {
    let widest = excerpts.iter().flat_map(|excerpt| &excerpt.line_numbers).max();
    let width = widest.map_or(1, |number| number.to_string().len());
    let mut lines = drawn.lines();
    let mut out = format!("{}\n", lines.next().unwrap_or_default());
    let mut current = &excerpts[0];
    for line in lines {
        let (margin, rest) = line.split_at(line.find(FRAME).unwrap_or(0));
        let colour = margin.rfind('\u{1B}').and_then(|at| margin[at..].split_inclusive('m').next());
        let gutter = anstream::adapter::strip_str(margin).to_string();
        let gutter = match gutter.trim().parse::<usize>() {
            Ok(number) => {
                format!(" {:width$} ", current.line_numbers.get(number - 1).unwrap_or(&0))
            }
            Err(_) => gutter.chars().take(1).collect::<String>().repeat(width + 2),
        };
        let rest = match rest.split_once(NAME_END) {
            Some((before, after)) => {
                let (frame, index) = before.rsplit_once(' ').unwrap_or_default();
                current = index
                    .parse()
                    .ok()
                    .and_then(|index: usize| excerpts.get(index))
                    .unwrap_or(current);
                let Excerpt { file_name, position, .. } = current;
                let close = after.split_once(' ').unwrap_or_default().1;
                format!("{frame} {file_name}:{}:{} {close}", position.line, position.column)
            }
            None => with_own_heading(rest).trim_end().into(),
        };
        out.extend([colour.unwrap_or_default(), &gutter, &rest, "\n"]);
    }
    out
}
