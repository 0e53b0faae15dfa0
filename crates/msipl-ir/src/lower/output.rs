//! The arguments of `push` and `print`.

use msipl_code::{Action, Binary, Expr, Form, Piece, Query, Type, Value};
use msipl_diagnostics::{Code, Diagnostic, message};
use msipl_syntax::ast::{Expression, Infix, unescape};
use msipl_syntax::tree::{Kind, Node};

use super::builtin_calls::argument_count;
use super::names::Wanted;
use super::scopes::Callable;
use super::{Lowerer, literals, typing};

/// What `get_type` gives for a float.
const FLOAT_CODE: i64 = 2;

impl<'a> Lowerer<'a, '_> {
    pub(super) fn print(&mut self, arguments: Node<'a>) -> Option<()> {
        self.current.form = Form::Structured;
        let pieces = self.pieces(arguments)?;
        self.emit(Action::Print(pieces))
    }

    pub(super) fn push(&mut self, arguments: Node<'a>) -> Option<()> {
        let pieces = self.pieces(arguments)?;
        self.emit(Action::Push(pieces))
    }

    fn pieces(&mut self, arguments: Node<'a>) -> Option<Box<[Piece]>> {
        if let Some((span, number)) = literals::decimal_comma(arguments) {
            let message = message!("decimal-comma", number = number.as_str());
            self.diagnostics.push(
                Diagnostic::warning(Code::DecimalComma, span, message).with_fix(span, number),
            );
        }
        Some(
            self.in_order(
                arguments.parts(),
                |lowerer, _, argument| lowerer.piece(argument),
                Piece::expressions_mut,
            )?
            .into(),
        )
    }

    fn piece(&mut self, argument: Node<'a>) -> Option<Piece> {
        if let Some(error) = joined_text(argument) {
            return self.error(error);
        }
        self.start_expression();
        let value = match Expression::of(argument)? {
            Expression::Text(text) => return Some(Piece::Text(text.into())),
            Expression::EscapedText(text) => {
                return unescape(text)
                    .map_or_else(|error| self.error(error), |text| Some(Piece::Text(text.into())));
            }
            Expression::QuotedName(_) => {
                return self.character_code(argument).map(Piece::Character);
            }
            Expression::Call { name, arguments }
                if name.text() == "char" && self.scopes.function("char") == Callable::None =>
            {
                return match arguments.parts().collect::<Vec<_>>()[..] {
                    [code] => self.operand_as(code, Type::Int).map(Piece::Character),
                    _ => self.error(argument_count("char(code)", name, arguments)),
                };
            }
            _ if let Some((owner, index)) = cell_read(argument)
                && !self.calls_host_method(argument) =>
            {
                match self.indexed_place(owner, index)? {
                    place if place[0].ty == Type::Part => return Some(as_stored(place, argument)),
                    place => {
                        let element = self.read_place(place, None, argument)?;
                        self.check_task(element, None)?
                    }
                }
            }
            _ => self.operand(argument)?,
        };
        Some(Piece::Value(if value.ty == Type::Part { value.converted(Type::Int) } else { value }))
    }

    pub(super) fn character_code(&mut self, quoted: Node<'a>) -> Option<Expr> {
        let code = self.read(quoted, Wanted::Character)?;
        self.require(code, Type::Int, |found| message!("character-needs-int", found = found))
    }
}

/// The owner and the index of what may be a read of a cell.
fn cell_read(node: Node<'_>) -> Option<(Node<'_>, Node<'_>)> {
    match Expression::of(node)? {
        Expression::Group(inner) => cell_read(inner),
        Expression::Index { owner, index } => Some((owner, index)),
        Expression::MethodCall { owner, name, arguments }
            if name.text() == "get" && arguments.parts().count() == 1 =>
        {
            Some((owner, arguments.parts().next()?))
        }
        _ => None,
    }
}

fn as_stored(place: [Expr; 2], argument: Node) -> Piece {
    let span = argument.span();
    let ask = |query| Expr::query(query, place.clone(), span);
    let int = |int| Expr::literal_at(Value::Int(int), span);
    let is_float = Expr::binary(Binary::EqualInt, ask(Query::CellType), int(FLOAT_CODE), span);
    // Reading a float as an int could fail.
    let whole = typing::choice(is_float.clone(), int(0), ask(Query::CellGet(Type::Int)), span);
    Piece::Either(Box::new([is_float, ask(Query::CellGet(Type::Float)), whole]))
}

/// The error for `"x is " + x`. Every `+` from the first text on was meant as a comma.
fn joined_text(argument: Node) -> Option<Diagnostic> {
    let mut rest = argument;
    let mut signs = Vec::new();
    let mut joining = 0;
    while let Some(Expression::Infix { left, operator: Infix::Add, token, right }) =
        Expression::of(rest)
    {
        signs.push((left.span().after().to(right.span().before()), token.span()));
        if [left, right].iter().any(|side| matches!(side.kind(), Kind::Text | Kind::EscapedText)) {
            joining = signs.len();
        }
        rest = left;
    }
    let &(_, first_sign) = signs[..joining].last()?;
    let commas = signs[..joining].iter().rev().map(|&(gap, _)| (gap, ", ".into()));
    let error = Diagnostic::error(Code::TypeMismatch, first_sign, message!("text-joined"));
    Some(error.with_edits(message!("fix-commas"), commas))
}
