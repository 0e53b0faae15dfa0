//! Prints the lines as text.

use msipl_code::{Body, Connection, Fitting, Provider, Value, Variable};
use msipl_diagnostics::{Sources, Span};

use crate::line::{Line, LineKind};
use crate::namespace::Namespace;

/// How many characters of a source line an annotation shows.
const LONGEST_COMMENT: usize = 120;

pub(super) fn print(
    lines: &[Line],
    names: &mut Namespace,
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
    let connections = body.connections.iter().flat_map(|it| connect_lines(body, it));
    connections.chain(body.budget.map(|budget| format!("#! budget {budget}"))).collect()
}

fn connect_lines(body: &Body, connection: &Connection) -> Vec<String> {
    let Variable { name, span, .. } = body.variable(connection.variable);
    let mut lines = Vec::new();
    for Fitting { component, settings } in &connection.fittings {
        // A host may list what no directive can ask for.
        let is_implied = connection.provider == Provider::Processor
            && matches!(&**component, "processor" | "memory");
        if !is_implied {
            let settings: String =
                settings.iter().map(|(key, value)| setting(key, *value)).collect();
            lines.push(format!("#! connect {name} {component}{settings}"));
        }
    }
    if let Provider::Cell { size } = connection.provider
        && *span != Span::default()
    {
        lines.push(format!("#! connect {name} memory size={size}"));
    }
    lines
}

fn setting(key: &str, value: Value) -> String {
    match value {
        // A printed float has only 15 digits.
        Value::Float(float) => format!(" {key}={}", ryu::Buffer::new().format(float)),
        other => format!(" {key}={}", other.spelling()),
    }
}

fn annotation(sources: &Sources, line: Span, number: usize) -> String {
    let characters = sources.slice(line).trim().chars().take(LONGEST_COMMENT);
    let text: String = characters.map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("# {number}: {text}")
}

fn spelled(kind: &LineKind, names: &mut Namespace) -> String {
    match kind {
        LineKind::Label(label) => format!("label {}", names.label(*label)),
        LineKind::Var(id, value) => {
            let variable = names.variable(*id);
            let name = &variable.name;
            let name = if variable.is_read_only { format!("{{{name}}}") } else { name.clone() };
            format!("var {} {name} {}", variable.ty.name(), value.text)
        }
        LineKind::Set(id, value) => format!("set {} {}", names.variable(*id).name, value.text),
        LineKind::Jump(label, condition) => {
            format!("jump {} {}", names.label(*label), condition.text)
        }
        LineKind::Stop => "stop".into(),
        LineKind::Device { text, .. } => text.clone(),
    }
}
