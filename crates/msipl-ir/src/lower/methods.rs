//! Which calls the devices have, and what to say when a line fits none of them.

use msipl_code::{Direction, Query};
use msipl_diagnostics::suggest::closest;
use msipl_diagnostics::{Code, Diagnostic, Span, message};
use msipl_syntax::ast::DeviceLine;
use msipl_syntax::tree::{Kind, Node};

use super::builtin_calls::argument_count;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Method {
    Push,
    Write,
    Read,
    ClearInput,
    ClearOutput,
    Pop,
    CanPop,
    Ask(Query),
    Wait,
    CellSet,
    CellGet,
    CellType,
    CellClear,
    PropertyGet,
    PropertySet,
    Filter(Direction),
}

/// The usage of each device call. The keyword, the method and its arguments, and whether a name follows are all read
/// from the usage.
const METHODS: [(&str, Method); 20] = [
    ("console push(value, …)", Method::Push),
    ("console write()", Method::Write),
    ("console read()", Method::Read),
    ("console can_read() flag", Method::Ask(Query::CanRead)),
    ("console pop() name", Method::Pop),
    ("console can_pop(name) flag", Method::CanPop),
    ("console clear_in()", Method::ClearInput),
    ("console clear_out()", Method::ClearOutput),
    ("console filter_in(\"name\", …)", Method::Filter(Direction::In)),
    ("console filter_out(\"name\", …)", Method::Filter(Direction::Out)),
    ("memory cell.set(address, value)", Method::CellSet),
    ("memory cell.get(address) name", Method::CellGet),
    ("memory cell.get_type(address) name", Method::CellType),
    ("memory cell.clear(address)", Method::CellClear),
    ("time frames_since_launch() name", Method::Ask(Query::FrameNumber)),
    ("time seconds_since_launch() name", Method::Ask(Query::Seconds)),
    ("time delta_time() name", Method::Ask(Query::DeltaTime)),
    ("time wait(frames)", Method::Wait),
    ("prop get(part.component.property) name", Method::PropertyGet),
    ("prop set(part.component.property, value)", Method::PropertySet),
];

/// How each `console`, `memory`, `time` and `prop` line is written.
pub fn classic_calls() -> impl Iterator<Item = &'static str> {
    METHODS.into_iter().map(|(usage, _)| usage)
}

#[derive(Clone, Copy)]
struct Usage(&'static str);

impl Usage {
    fn of_keyword(keyword: &str) -> impl Iterator<Item = (Self, Method)> {
        let all = METHODS.into_iter().map(|(usage, method)| (Self(usage), method));
        all.filter(move |(usage, _)| usage.0.starts_with(keyword))
    }

    fn name(self) -> &'static str {
        self.0.split('(').next().and_then(|head| head.rsplit([' ', '.']).next()).unwrap_or_default()
    }

    fn takes(self, count: usize) -> bool {
        match (self.0.contains("()"), self.0.contains('…')) {
            (true, _) => count == 0,
            (_, true) => count > 0 || self.0.contains("filter"),
            _ => count == self.0.split(',').count(),
        }
    }

    fn has_result(self) -> bool {
        !self.0.ends_with(')')
    }
}

pub(super) fn find_method(line: DeviceLine) -> Result<Method, Diagnostic> {
    let keyword = line.keyword.text();
    let name = line.method.text();
    let syntax = |span, message| Diagnostic::error(Code::Syntax, span, message);
    let Some((usage, method)) = Usage::of_keyword(keyword).find(|(usage, _)| usage.name() == name)
    else {
        return Err(unknown_method(line));
    };
    if keyword == "memory" && line.owners().count() == 0 {
        let error = syntax(line.method.span(), message!("memory-without-cell"));
        return Err(error.with_fix(line.method.span().before(), "mem."));
    }
    if line.owners().count() != usize::from(keyword == "memory") {
        let head = line.owners().fold(line.method.span(), |span, owner| span.to(owner.span()));
        return Err(syntax(head, message!("call-shape", usage = usage.0)));
    }
    let count = line.arguments.parts().count();
    if !usage.takes(count) {
        let error = argument_count(usage.0, line.method, line.arguments);
        if method == Method::Write {
            return Err(error.with_help(message!("push-then-write")));
        }
        let misplaced =
            usage.has_result() && line.result.is_none() && count > 0 && usage.takes(count - 1);
        return Err(if misplaced { move_result_out(error, line.arguments) } else { error });
    }
    match line.result {
        None if usage.has_result() => Err(syntax(
            line.arguments.span().after(),
            message!("result-missing", name = name, usage = usage.0),
        )),
        Some(result) if !usage.has_result() => {
            let error =
                syntax(result.span(), message!("result-unwanted", name = name, usage = usage.0));
            Err(if method == Method::Read {
                error.with_help(message!("read-then-pop", name = result.text()))
            } else {
                error
            })
        }
        Some(result) if result.kind() == Kind::QuotedName && method != Method::Pop => {
            Err(syntax(result.span(), message!("call-shape", usage = usage.0)))
        }
        _ => Ok(method),
    }
}

fn unknown_method(line: DeviceLine) -> Diagnostic {
    let keyword = line.keyword.text();
    let name = line.method.text();
    let known: Vec<_> = Usage::of_keyword(keyword).map(|(usage, _)| usage.name()).collect();
    let message =
        message!("unknown-method", keyword = keyword, name = name, known = known.join(", "));
    let error = Diagnostic::error(Code::UnknownFunction, line.method.span(), message);
    match (keyword, name) {
        ("console", "print" | "println" | "log" | "say" | "WriteLine" | "writeln") => {
            error.with_help(message!("push-then-write"))
        }
        ("time", "sleep" | "delay") => error.with_help(message!("sleep-is")),
        _ => error.with_suggestion(closest(name, known)),
    }
}

/// Adds a fix for `console pop(x)` and `memory mem.get(0, x)`, whose result belongs after the brackets.
fn move_result_out(error: Diagnostic, arguments: Node) -> Diagnostic {
    let parts: Vec<_> = arguments.parts().collect();
    let (kept, name) = match parts[..] {
        [name] => (arguments.span().start() + 1, name),
        [.., before, name] => (before.span().end(), name),
        [] => return error,
    };
    if !matches!(name.kind(), Kind::Name | Kind::QuotedName) {
        return error;
    }
    let edit = (Span::new(kept, arguments.span().end()), format!(") {}", name.text()));
    error.with_edits(message!("fix-move-result", name = name.text()), [edit])
}
