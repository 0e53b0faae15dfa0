//! Expressions, apart from calls and the operators that skip a side.

use msipl_code::{Expr, Gives, Query, Type, Value};
use msipl_diagnostics::{Code, Diagnostic, Span, message};
use msipl_syntax::ast::{Expression, Infix, Prefix, unescape};
use msipl_syntax::tree::Node;

use super::names::Wanted;
use super::scopes::{Lookup, Meaning, Symbol};
use super::{Lowerer, literals, typing};

impl<'a> Lowerer<'a, '_> {
    /// Resets the count of operators, unless this expression stands inside another.
    pub(super) fn start_expression(&mut self) {
        if self.current.depth == 0 {
            self.current.operators = 0;
        }
    }

    /// Lowers a whole expression, as a statement holds it.
    pub(super) fn expression(&mut self, node: Node<'a>) -> Option<Expr> {
        self.expression_for(node, None)
    }

    pub(super) fn expression_for(&mut self, node: Node<'a>, wanted: Option<Type>) -> Option<Expr> {
        self.start_expression();
        self.operand_for(node, wanted)
    }

    pub(super) fn expression_as(&mut self, node: Node<'a>, ty: Type) -> Option<Expr> {
        self.start_expression();
        self.operand_as(node, ty)
    }

    pub(super) fn operand(&mut self, node: Node<'a>) -> Option<Expr> {
        self.operand_for(node, None)
    }

    /// Lowers an operand, and converts it to `ty`.
    pub(super) fn operand_as(&mut self, node: Node<'a>, ty: Type) -> Option<Expr> {
        let value = self.operand_for(node, Some(ty))?;
        self.converted(value, ty)
    }

    pub(super) fn converted(&mut self, value: Expr, ty: Type) -> Option<Expr> {
        match ty {
            Type::Part => self.require(value, ty, |found| message!("part-needed", found = found)),
            _ => Some(value.converted(ty)),
        }
    }

    /// Lowers an operand. `wanted` is the type that its place calls for, which a read of a cell takes. Nothing is
    /// converted.
    pub(super) fn operand_for(&mut self, node: Node<'a>, wanted: Option<Type>) -> Option<Expr> {
        let value = self.value_or_array(node, wanted)?;
        match value.variable().filter(|_| value.ty.is_array()) {
            Some(id) => {
                let message = message!("whole-array", name = &*self.body.variable(id).name);
                self.error(self.mismatch_about(id, value.span, message))
            }
            None => self.check_task(value, wanted),
        }
    }

    /// Checks that a task goes only where one is wanted, and that nothing else goes there.
    pub(super) fn check_task(&mut self, value: Expr, wanted: Option<Type>) -> Option<Expr> {
        let message = match (value.ty, wanted) {
            (Type::Task(_), Some(wanted)) if wanted == value.ty => return Some(value),
            (Type::Task(_), Some(Type::Task(Gives::Nothing))) => {
                let span = value.span;
                return Some(Expr::query(Query::PlainTask, [value], span));
            }
            (found, Some(wanted @ Type::Task(_))) => {
                message!("task-needed", wanted = wanted.name(), found = found.name())
            }
            (Type::Task(_), _) => message!("task-as-value"),
            _ => return Some(value),
        };
        self.error(Diagnostic::error(Code::TypeMismatch, value.span, message))
    }

    pub(super) fn value_or_array(&mut self, node: Node<'a>, wanted: Option<Type>) -> Option<Expr> {
        self.current.depth += 1;
        let value = self.lower_node(node, wanted);
        self.current.depth -= 1;
        value
    }

    fn lower_node(&mut self, node: Node<'a>, wanted: Option<Type>) -> Option<Expr> {
        let span = node.span();
        let mismatch = |message| Diagnostic::error(Code::TypeMismatch, span, message);
        match Expression::of(node)? {
            Expression::Number(number) => match literals::number(number) {
                Ok(value) => Some(Expr::literal_at(value, span)),
                Err(error) => self.error(error),
            },
            Expression::Boolean(flag) => Some(Expr::literal_at(Value::Bool(flag), span)),
            Expression::Character(quoted) => self.character(quoted),
            Expression::Text(_) | Expression::EscapedText(_) => {
                self.error(mismatch(message!("text-as-value")))
            }
            Expression::QuotedName(name) if name.is_ascii() => {
                self.error(mismatch(message!("character-as-value")))
            }
            Expression::QuotedName(_) => None,
            Expression::Name(name) => self.read(name, Wanted::Value),
            Expression::Group(inner) => self.value_or_array(inner, wanted),
            Expression::Prefix { operator: Prefix::Minus, operand }
                if literals::is_size_of_lowest_int(operand) =>
            {
                Some(Expr::literal_at(Value::Int(i64::MIN), span))
            }
            Expression::Prefix { operator, operand } => {
                self.current.operators += 1;
                let operand =
                    self.operand_for(operand, (operator == Prefix::Not).then_some(Type::Bool))?;
                Some(typing::prefix(operator, operand, span))
            }
            Expression::Infix { left, operator, right, .. } => {
                self.current.operators += 1;
                self.infix(operator, left, right, span)
            }
            Expression::Choice { condition, yes, no } => {
                self.current.operators += 1;
                self.choose(&[condition, yes, no], wanted, span)
            }
            Expression::Index { owner, index } => {
                let place = self.indexed_place(owner, index)?;
                self.read_place(place, wanted, node)
            }
            Expression::Await(_) => match self.call(node, wanted)? {
                Some(value) => Some(value),
                None => self.error(mismatch(message!("task-gives-nothing"))),
            },
            Expression::Call { .. } | Expression::MethodCall { .. } | Expression::Spawn(_) => {
                match self.call(node, wanted)? {
                    Some(value) => Some(value),
                    None => self.error(mismatch(message!("call-gives-nothing"))),
                }
            }
            Expression::Member { .. } if let Some(error) = literals::letters_after_number(node) => {
                self.error(error)
            }
            Expression::Member { owner, name } => match self.habits().library_member(owner, name) {
                Some(error) => self.error(error),
                None => self.member(owner, name, span),
            },
        }
    }

    fn infix(
        &mut self,
        operator: Infix,
        left: Node<'a>,
        right: Node<'a>,
        span: Span,
    ) -> Option<Expr> {
        if matches!(operator, Infix::And | Infix::Or) {
            return self.logical(operator, left, right, span);
        }
        if operator == Infix::Divide
            && let Some(error) = self.habits().size_ratio(left, right)
        {
            return self.error(error);
        }
        let left = self.operand(left);
        let left = self.before(left, right);
        let right = self.operand(right);
        Some(typing::infix(operator, left?, right?, span))
    }

    fn character(&mut self, quoted: Node<'a>) -> Option<Expr> {
        let text = unescape(quoted).map_err(|error| self.diagnostics.push(error)).ok()?;
        if let Lookup::Found(Symbol { meaning: Meaning::Variable(id), visible: true, .. }) =
            self.scopes.lookup(&text)
            && self.body.variable(id).ty == Type::Int
        {
            self.notes.shadowing_characters.push((quoted.span(), id));
        }
        Some(Expr::literal_at(Value::Int(u32::from(text.chars().next()?).into()), quoted.span()))
    }

    /// Lowers an array and an index, or a cell and an address.
    pub(super) fn indexed_place(&mut self, owner: Node<'a>, index: Node<'a>) -> Option<[Expr; 2]> {
        let container =
            self.value_or_array(owner, Some(Type::Part)).and_then(|container| match container.ty {
                Type::Array(_) => Some(container),
                _ => self.require(container, Type::Part, |found| {
                    message!("not-indexable", found = found)
                }),
            });
        let container = self.before(container, index);
        let index = self.operand_as(index, Type::Int);
        Some([container?, index?])
    }

    pub(super) fn read_place(
        &mut self,
        place: [Expr; 2],
        wanted: Option<Type>,
        node: Node,
    ) -> Option<Expr> {
        let query = match (place[0].ty, wanted) {
            (Type::Array(element), _) => Query::Element(element),
            (_, Some(Type::Task(_))) => Query::CellGet(Type::Int),
            (_, Some(ty)) => Query::CellGet(ty),
            (_, None) => {
                let error = Diagnostic::error(
                    Code::TypeMismatch,
                    node.span(),
                    message!("cell-read-needs-type"),
                );
                let wrapped = |ty: &str| format!("{ty}({})", node.text());
                return self.error(
                    error
                        .with_fix(node.span(), wrapped("float"))
                        .with_fix(node.span(), wrapped("int")),
                );
            }
        };
        Some(Expr::query(query, place, node.span()))
    }
}
