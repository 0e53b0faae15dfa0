//! The `console`, `memory`, `time` and `prop` lines.

use msipl_syntax::ast::{DeviceLine, Expression};
use msipl_syntax::suggest::closest;
use msipl_syntax::tree::{Kind, Node};
use msipl_syntax::{Code, Diagnostic, Span, message};

use super::calls::argument_count;
use super::names::Wanted;
use super::{Lowerer, literals};
use crate::code::{Action, Expr, Piece, Popped, Query, Type, VariableId};

#[derive(Clone, Copy, PartialEq)]
enum Method {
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
}

/// The keyword, the method and its arguments, and whether a name follows are all read from the usage.
const METHODS: [(&str, Method); 18] = [
    ("console push(value, …)", Method::Push),
    ("console write()", Method::Write),
    ("console read()", Method::Read),
    ("console can_read() flag", Method::Ask(Query::CanRead)),
    ("console pop() name", Method::Pop),
    ("console can_pop(name) flag", Method::CanPop),
    ("console clear_in()", Method::ClearInput),
    ("console clear_out()", Method::ClearOutput),
    ("memory cell.set(address, value)", Method::CellSet),
    ("memory cell.get(address) name", Method::CellGet),
    ("memory cell.get_type(address) name", Method::CellType),
    ("memory cell.clear(address)", Method::CellClear),
    ("time frames_since_launch() name", Method::Ask(Query::FrameNumber)),
    ("time seconds_since_launch() name", Method::Ask(Query::Seconds)),
    ("time delta_time() name", Method::Ask(Query::DeltaTime)),
    ("time wait(frames)", Method::Wait),
    ("prop get(cell.memory.size) name", Method::PropertyGet),
    ("prop set(part.component.property, value)", Method::PropertySet),
];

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
            (_, true) => count > 0,
            _ => count == self.0.split(',').count(),
        }
    }

    fn has_result(self) -> bool {
        !self.0.ends_with(')')
    }
}

impl<'a> Lowerer<'a, '_> {
    pub(super) fn device_line(&mut self, line: DeviceLine<'a>) -> Option<Action> {
        let method = match find_method(line) {
            Ok(method) => method,
            Err(error) => return self.error(error),
        };
        let call = line.keyword.span().to(line.arguments.span());
        let mut arguments = line.arguments.parts();
        match method {
            Method::Push => self.push(line.arguments),
            Method::Write => Some(Action::Write),
            Method::Read => Some(Action::Read),
            Method::ClearInput => Some(Action::ClearInput),
            Method::ClearOutput => Some(Action::ClearOutput),
            Method::Pop => self.pop(line.result?),
            Method::CanPop => {
                let asked = self.asked_to_pop(arguments.next()?);
                self.answer(line, asked.map(|what| Expr::query(Query::CanPop(what), [], call)))
            }
            Method::Ask(query) => self.answer(line, Some(Expr::query(query, [], call))),
            Method::Wait => {
                Some(Action::Wait(self.expression(arguments.next()?)?.converted(Type::Int)))
            }
            Method::CellSet => {
                let (place, value) =
                    (self.cell_and_address(line), self.expression(arguments.nth(1)?));
                let [cell, address] = place?;
                Some(Action::CellSet(Box::new([cell, address, value?])))
            }
            Method::CellClear => Some(Action::CellClear(Box::new(self.cell_and_address(line)?))),
            Method::CellGet => {
                let (place, variable) = (self.cell_and_address(line), self.writable(line.result?));
                let query = Query::CellGet(self.body.variable(variable?).ty);
                Some(Action::Set { variable: variable?, value: Expr::query(query, place?, call) })
            }
            Method::CellType => {
                let (place, variable) =
                    (self.cell_and_address(line), self.writable_int(line.result?));
                Some(Action::Set {
                    variable: variable?,
                    value: Expr::query(Query::CellType, place?, call),
                })
            }
            Method::PropertyGet => {
                let size = self.cell_size(arguments.next()?);
                self.answer(line, size)
            }
            Method::PropertySet => {
                let size = self.cell_size(arguments.next()?)?;
                self.error(Diagnostic::error(
                    Code::ReadOnly,
                    size.span,
                    message!("store-into-size"),
                ))
            }
        }
    }

    fn answer(&mut self, line: DeviceLine<'a>, value: Option<Expr>) -> Option<Action> {
        let (variable, value) = (self.writable(line.result?)?, value?);
        self.check_store(value.ty, variable, line.result?.span())?;
        Some(Action::Set { variable, value: value.converted(self.body.variable(variable).ty) })
    }

    fn push(&mut self, arguments: Node<'a>) -> Option<Action> {
        if let Some((span, number)) = literals::decimal_comma(arguments) {
            let message = message!("decimal-comma", number = number.as_str());
            self.diagnostics.push(
                Diagnostic::warning(Code::DecimalComma, span, message).with_fix(span, number),
            );
        }
        let pieces: Vec<_> = arguments.parts().map(|argument| self.piece(argument)).collect();
        Some(Action::Push(pieces.into_iter().collect::<Option<_>>()?))
    }

    fn piece(&mut self, argument: Node<'a>) -> Option<Piece> {
        Some(match Expression::of(argument)? {
            Expression::Text(text) => Piece::Text(text.into()),
            Expression::QuotedName(_) => Piece::Character(self.character_code(argument)?),
            _ => match self.expression(argument)? {
                part if part.ty == Type::Part => Piece::Value(part.converted(Type::Int)),
                value => Piece::Value(value),
            },
        })
    }

    fn character_code(&mut self, quoted: Node<'a>) -> Option<Expr> {
        let code = self.read(quoted, Wanted::Character)?;
        self.require(code, Type::Int, |found| message!("character-needs-int", found = found))
    }

    fn pop(&mut self, target: Node<'a>) -> Option<Action> {
        if target.kind() == Kind::QuotedName {
            return Some(Action::Pop {
                what: Popped::Character,
                variable: self.writable_int(target)?,
            });
        }
        let variable = self.writable(target)?;
        self.check_store(Type::Int, variable, target.span())?;
        Some(Action::Pop { what: Popped::number_for(self.body.variable(variable).ty), variable })
    }

    fn asked_to_pop(&mut self, argument: Node<'a>) -> Option<Popped> {
        match Expression::of(argument)? {
            Expression::QuotedName(_) => self.character_code(argument).and(Some(Popped::Character)),
            Expression::Name(name) => Some(Popped::number_for(self.read(name, Wanted::Target)?.ty)),
            _ => self.error(Diagnostic::error(
                Code::Syntax,
                argument.span(),
                message!("can-pop-needs-name"),
            )),
        }
    }

    fn writable_int(&mut self, name: Node<'a>) -> Option<VariableId> {
        let variable = self.writable(name)?;
        let found = match self.body.variable(variable).ty {
            Type::Int => return Some(variable),
            other => other.name(),
        };
        let message = match name.kind() {
            Kind::QuotedName => message!("character-needs-int", found = found),
            _ => message!("type-code-needs-int", found = found),
        };
        self.error(self.mismatch_about(variable, name.span(), message))
    }

    fn cell(&mut self, name: Node<'a>) -> Option<Expr> {
        let cell = self.read(name, Wanted::Cell)?;
        self.require(cell, Type::Part, |found| message!("cell-needs-part", found = found))
    }

    fn cell_and_address(&mut self, line: DeviceLine<'a>) -> Option<[Expr; 2]> {
        let (cell, address) =
            (self.cell(line.owners().next()?), self.expression(line.arguments.parts().next()?));
        Some([cell?, address?.converted(Type::Int)])
    }

    /// `cell.memory.size`, or `cell.size`.
    fn cell_size(&mut self, path: Node<'a>) -> Option<Expr> {
        let is_path = path.descendants().all(|node| {
            node.kind().is_trivia()
                || matches!(node.kind(), Kind::Member | Kind::Name)
                || node.text() == "."
        });
        let names: Vec<_> =
            path.leaves().filter(|leaf| leaf.kind() == Kind::Name).take(4).collect();
        let expected: &[&str] = match names.len() {
            2 if is_path && names[1].text() != "memory" => &["size"],
            3 if is_path => &["memory", "size"],
            _ => {
                return self.error(Diagnostic::error(
                    Code::Syntax,
                    path.span(),
                    message!("property-path"),
                ));
            }
        };
        let cell = self.cell(names[0]);
        if let Some((name, known)) =
            names[1..].iter().zip(expected).find(|(name, known)| name.text() != **known)
        {
            let error = Diagnostic::error(
                Code::UnknownMember,
                name.span(),
                message!("unknown-member", name = name.text()),
            );
            return self.error(error.with_suggestion(closest(name.text(), [*known])));
        }
        Some(Expr::query(Query::CellSize, [cell?], path.span()))
    }
}

fn find_method(line: DeviceLine) -> Result<Method, Diagnostic> {
    let (keyword, name) = (line.keyword.text(), line.method.text());
    let syntax = |span, message| Diagnostic::error(Code::Syntax, span, message);
    if keyword == "invoke" {
        return Err(Diagnostic::error(
            Code::UnknownMember,
            line.method.span(),
            message!("unknown-member", name = name),
        ));
    }
    let Some((usage, method)) = Usage::of_keyword(keyword).find(|(usage, _)| usage.name() == name)
    else {
        return Err(unknown_method(line));
    };
    if line.owners().count() != usize::from(keyword == "memory") {
        let head = line.owners().fold(line.method.span(), |span, owner| span.to(owner.span()));
        return Err(syntax(head, message!("call-shape", usage = usage.0)));
    }
    let count = line.arguments.parts().count();
    if !usage.takes(count) {
        let error = argument_count(usage.0, line.method, line.arguments);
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
    let (keyword, name) = (line.keyword.text(), line.method.text());
    let known: Vec<_> = Usage::of_keyword(keyword).map(|(usage, _)| usage.name()).collect();
    let message =
        message!("unknown-method", keyword = keyword, name = name, known = known.join(", "));
    let error = Diagnostic::error(Code::UnknownFunction, line.method.span(), message);
    match (keyword, name) {
        ("console", "print" | "log" | "say") => error.with_help(message!("push-then-write")),
        ("time", "sleep" | "delay") => error.with_suggestion(Some("wait")),
        _ => error.with_suggestion(closest(name, known)),
    }
}

/// For `console pop(x)` and `memory mem.get(0, x)`.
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
