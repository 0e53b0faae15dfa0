//! The lines as text.

use msipl_syntax::{Sources, Span};

use crate::code::{Body, Provider};
use crate::game::line::{Line, LineKind};
use crate::game::names::Names;

/// An annotation shows this many characters of a line.
const LONGEST_COMMENT: usize = 120;

pub(super) fn print(
    lines: &[Line],
    names: &mut Names,
    body: &Body,
    sources: Option<&Sources>,
) -> String {
    let mut texts = directives(body);
    let mut last_shown = None;
    for line in lines {
        if let Some((sources, span)) = sources.zip(line.span) {
            let number = sources.position(span).line;
            let whole = sources.file(span).line_span(number);
            if let Some(whole) = whole.filter(|&whole| last_shown.replace(whole) != Some(whole)) {
                texts.push(annotation(sources, whole, number));
            }
        }
        texts.push(spelled(&line.kind, names));
    }
    texts.join("\n") + "\n"
}

fn directives(body: &Body) -> Vec<String> {
    let connections = body.connections.iter().filter_map(|connection| {
        let variable = body.variable(connection.variable);
        match connection.provider {
            Provider::Cell { size } if variable.span != Span::default() => {
                Some(format!("#! connect {} memory size={size}", variable.name))
            }
            Provider::Cell { .. } | Provider::Part | Provider::Processor | Provider::Host => None,
        }
    });
    connections.chain(body.budget.map(|budget| format!("#! budget {budget}"))).collect()
}

fn annotation(sources: &Sources, line: Span, number: usize) -> String {
    let characters = sources.slice(line).trim().chars().take(LONGEST_COMMENT);
    let text: String = characters.map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("# {number}: {text}")
}

fn spelled(kind: &LineKind, names: &mut Names) -> String {
    match kind {
        LineKind::Label(label) => format!("label {}", names.label(*label)),
        LineKind::Var(id, value) => {
            let variable = names.variable(*id);
            let (open, close) = if variable.is_read_only { ("{", "}") } else { ("", "") };
            format!("var {} {open}{}{close} {}", variable.ty.name(), variable.name, value.text)
        }
        LineKind::Set(id, value) => format!("set {} {}", names.variable(*id).name, value.text),
        LineKind::Jump(label, condition) => {
            format!("jump {} {}", names.label(*label), condition.text)
        }
        LineKind::Stop => "stop".into(),
        LineKind::Device { text, .. } => text.clone(),
    }
}
