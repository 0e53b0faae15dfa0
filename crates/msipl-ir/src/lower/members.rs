//! The properties and methods of parts, in both notations.

use msipl_code::{Action, Element, Expr, Member, MemberId, MemberKind, Query, Type};
use msipl_diagnostics::suggest::closest;
use msipl_diagnostics::{Code, Diagnostic, Span, message};
use msipl_syntax::ast::Expression;
use msipl_syntax::tree::{Kind, Node};

use super::Lowerer;
use super::builtin_calls::argument_count;
use super::calls::Called;
use crate::Component;

/// A part and one of its members.
pub(super) struct Selected<'a> {
    pub(super) part: Expr,
    pub(super) member: &'a Member,
    name: Node<'a>,
}

impl<'a> Lowerer<'a, '_> {
    /// Splits what stands before a member's name into the part and, if it is written, the component.
    pub(super) fn split_component(&self, owner: Node<'a>) -> (Node<'a>, Option<Node<'a>>) {
        let gives_part = |name: Node| {
            let mut members = self.components().flat_map(Component::members);
            members.any(|member| {
                *member.name == *name.text()
                    && matches!(member.kind, MemberKind::Property { ty: Type::Part, .. })
            })
        };
        // In `p.dock.engine.throttle`, `engine` is a property of `dock`, though a component has that name too.
        let follows_its_component = |owner: Node, name: Node| {
            let Some(Expression::Member { name: before, .. }) = Expression::of(owner) else {
                return false;
            };
            let mut members = self
                .components()
                .filter(|it| it.name() == before.text())
                .flat_map(Component::members);
            members.any(|member| *member.name == *name.text())
        };
        let is_component = |owner: Node, name: Node| {
            self.components().any(|it| it.name() == name.text())
                && !follows_its_component(owner, name)
        };
        match Expression::of(owner) {
            Some(Expression::Member { owner, name })
                if is_component(owner, name) || !gives_part(name) =>
            {
                (owner, Some(name))
            }
            _ => (owner, None),
        }
    }

    pub(super) fn select(
        &mut self,
        part: Expr,
        component: Option<Node<'a>>,
        name: Node<'a>,
    ) -> Option<Selected<'a>> {
        let part =
            self.require(part, Type::Part, |found| message!("member-needs-part", found = found))?;
        // The parser has already spoken about letters that are not Latin.
        if !name.text().is_ascii()
            || component.is_some_and(|component| !component.text().is_ascii())
        {
            return None;
        }
        match self.find_member(&part, component, name) {
            Ok(member) => Some(Selected { part, member, name }),
            Err(error) => {
                let error = match part.variable() {
                    Some(part) => self.blame_host(part, error),
                    None => error,
                };
                self.error(error)
            }
        }
    }

    fn find_member(
        &self,
        part: &Expr,
        written: Option<Node>,
        name: Node,
    ) -> Result<&'a Member, Diagnostic> {
        let (has, is_all) =
            part.variable().and_then(|id| self.known_components(id)).unwrap_or_default();
        let unknown =
            |node: Node, message| Diagnostic::error(Code::UnknownMember, node.span(), message);
        let mut components: Vec<_> = self.components().collect();
        if let Some(written) = written {
            let names: Vec<_> = components.iter().map(|component| component.name()).collect();
            components.retain(|component| component.name() == written.text());
            if components.is_empty() {
                let error = unknown(
                    written,
                    message!("unknown-component", name = written.text(), known = names.join(", ")),
                );
                return Err(error.with_suggestion(closest(written.text(), names)));
            }
        }
        let members = || components.iter().flat_map(|component| component.members());
        let is_there = |member: &&Member| has.contains(&&*member.component);
        let named = members().filter(|member| *member.name == *name.text());
        let (there, elsewhere): (Vec<_>, Vec<_>) = named.partition(is_there);
        match (&there[..], &elsewhere[..]) {
            ([only], _) => Ok(only),
            ([], [only]) if !is_all => Ok(only),
            ([], [lacking, ..]) if is_all => {
                let owner = part.variable().map_or("", |id| &self.body.variable(id).name);
                let message = message!(
                    "member-of-another-part",
                    name = owner,
                    component = &*lacking.component,
                    has = has.join(", ")
                );
                Err(unknown(written.unwrap_or(name), message))
            }
            ([first, second, ..], _) | ([], [first, second, ..]) => {
                let message = message!(
                    "ambiguous-member",
                    name = name.text(),
                    first = &*first.component,
                    second = &*second.component
                );
                Err(unknown(name, message)
                    .with_fix(name.span().before(), format!("{}.", first.component)))
            }
            _ => {
                let is_narrowed = written.is_some() || !has.is_empty();
                let offered = members()
                    .filter(|member| written.is_some() || has.is_empty() || is_there(member));
                let known: Vec<_> = offered.map(|member| &*member.name).collect();
                let synonym = matches!(name.text(), "length" | "len" | "count")
                    .then_some("size")
                    .filter(|size| known.contains(size));
                let error = unknown(name, message!("unknown-member", name = name.text()));
                let error = if is_narrowed {
                    error.with_help(message!("members-are", known = known.join(", ")))
                } else {
                    error
                };
                Err(error.with_suggestion(closest(name.text(), known).or(synonym)))
            }
        }
    }

    fn member_id(&mut self, member: &Member) -> MemberId {
        let members = &mut self.body.members;
        let index = members.iter().position(|known| known == member).unwrap_or_else(|| {
            members.push(member.clone());
            members.len() - 1
        });
        MemberId(index as u16)
    }

    fn property_type(&mut self, selected: &Selected) -> Option<(Element, bool)> {
        match selected.member.kind {
            MemberKind::Property { ty, is_writable, .. } => Some((ty.as_element(), is_writable)),
            MemberKind::Method { .. } => {
                let message = message!("method-as-property", name = selected.name.text());
                self.error(Diagnostic::error(Code::TypeMismatch, selected.name.span(), message))
            }
        }
    }

    pub(super) fn property(&mut self, selected: &Selected, span: Span) -> Option<Expr> {
        let query = match (&*selected.member.component, &*selected.member.name) {
            ("memory", "size") => Query::CellSize,
            _ => {
                let (ty, _) = self.property_type(selected)?;
                Query::Property(self.member_id(selected.member), ty)
            }
        };
        Some(Expr::query(query, [selected.part.clone()], span))
    }

    /// The type that a store into this property takes.
    pub(super) fn writable_property(&mut self, selected: &Selected) -> Option<Type> {
        let (ty, is_writable) = self.property_type(selected)?;
        if is_writable {
            return Some(ty.ty());
        }
        let Member { component, name, .. } = selected.member;
        let error = Diagnostic::error(
            Code::ReadOnly,
            selected.name.span(),
            message!("store-into-property", name = &**name, component = &**component),
        );
        self.error(if &**component == "memory" {
            error.with_help(message!("size-comes-from-connect"))
        } else {
            error
        })
    }

    pub(super) fn set_property(&mut self, selected: Selected, value: Expr, ty: Type) -> Option<()> {
        let value = self.converted(value, ty)?;
        let member = self.member_id(selected.member);
        self.emit(Action::SetProperty { member, operands: Box::new([selected.part, value]) })
    }

    pub(super) fn invoke(
        &mut self,
        selected: Selected<'a>,
        arguments: Node<'a>,
        span: Span,
    ) -> Called {
        let Selected { mut part, member, name } = selected;
        let MemberKind::Method { parameters, result } = &member.kind else {
            let error = Diagnostic::error(
                Code::TypeMismatch,
                name.span(),
                message!("property-as-method", name = name.text()),
            );
            return self.error(if arguments.parts().next().is_none() {
                error.with_fix(arguments.span(), "")
            } else {
                error
            });
        };
        if arguments.parts().count() != parameters.len() {
            let types: Vec<_> = parameters.iter().map(|ty| ty.name()).collect();
            return self.error(argument_count(
                &format!("{}({})", name.text(), types.join(", ")),
                name,
                arguments,
            ));
        }
        if self.has_effects(arguments) {
            part = self.spill(part);
        }
        let lower =
            |lowerer: &mut Self, index: usize, node| lowerer.operand_as(node, parameters[index]);
        let operands = [part]
            .into_iter()
            .chain(self.in_order(arguments.parts(), lower, std::slice::from_mut)?)
            .collect();
        let member = self.member_id(member);
        let value = result.map(|ty| self.temporary(ty, span));
        self.emit_giving(
            Action::Invoke { member, operands, result: value.as_ref().and_then(Expr::variable) },
            span,
        );
        Some(value)
    }

    /// Resolves `part.component.member` or `part.member`, as a classic line writes it.
    pub(super) fn select_path(&mut self, path: Node<'a>) -> Option<Selected<'a>> {
        let Some(Expression::Member { owner, name }) = Expression::of(path) else {
            return self.error(Diagnostic::error(
                Code::Syntax,
                path.span(),
                message!("property-path"),
            ));
        };
        let (part, component) = self.split_component(owner);
        let part = if part.kind() == Kind::Name {
            self.read(part, super::names::Wanted::Part)
        } else {
            self.operand_for(part, Some(Type::Part))
        };
        self.select(part?, component, name)
    }
}
