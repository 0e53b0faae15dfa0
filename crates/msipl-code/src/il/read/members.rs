//! Components and their members. IL only says which it needs, and the host's declarations decide.

use msipl_diagnostics::{Code, Diagnostic, message};

use super::line::Word;
use super::{Checked, Reader, bad_il, only_once};
use crate::il::literals::parse_value;
use crate::il::names::{COMPONENT, MEMBER};
use crate::verify::require;
use crate::{Action, Component, Fitting, Member, MemberId, MemberKind, Provider, Type};

fn member_of<'c>(component: &'c Component, word: Word) -> Checked<&'c Member> {
    let name = word.name(MEMBER)?.text;
    component.members().iter().find(|member| *member.name == *name).ok_or_else(|| {
        let message = message!("unknown-member", name = &*name);
        Diagnostic::error(Code::UnknownMember, word.span, message)
    })
}

impl<'a> Reader<'a> {
    fn component(&mut self) -> Checked<&'a Component> {
        let word = self.line.word();
        let name = word.name(COMPONENT)?.text;
        self.components.iter().copied().find(|it| it.name() == name).ok_or_else(|| {
            let known: Vec<_> = self.components.iter().map(|it| it.name()).collect();
            let message = message!("unknown-component", name = &*name, known = known.join(", "));
            Diagnostic::error(Code::UnknownMember, word.span, message)
        })
    }

    pub(super) fn fitting(&mut self) -> Checked<()> {
        let word = self.line.word();
        let variable = self.variable(word)?;
        let component = self.component()?;
        let connections = &self.body.connections;
        let Ok(index) = connections.binary_search_by_key(&variable, |it| it.variable) else {
            return word.expected("connection");
        };
        let connection = &connections[index];
        let name = component.name();
        let part = &*self.body.variable(variable).name;
        if connection.fittings.iter().any(|fitting| *fitting.component == *name) {
            return Err(bad_il(word.span, message!("il-second-component", name = name)));
        }
        let given = self.host_parts.and_then(|parts| parts.iter().find(|it| it.name == part));
        let goes_without_saying =
            name == "part" || (name == "processor" && connection.provider == Provider::Processor);
        if let Some(has) = given.and_then(|given| given.components.as_ref())
            && !goes_without_saying
            && !has.iter().any(|own| own == name)
        {
            let message = message!("missing-component", name = part, component = name);
            return Err(Diagnostic::error(Code::MissingConnection, word.span, message));
        }
        let mut settings = Vec::new();
        while self.line.has_operand() {
            let key = self.line.word();
            let word = self.line.word();
            let member = member_of(component, key)?;
            let MemberKind::Property { ty, .. } = member.kind else {
                return key.expected("property");
            };
            let Some(value) = parse_value(word.text) else { return word.expected("literal") };
            require(ty, value.ty(), word.span)?;
            settings.push((member.name.clone(), value));
        }
        self.body.connections[index].fittings.push(Fitting { component: name.into(), settings });
        Ok(())
    }

    pub(super) fn declare_property(&mut self) -> Checked<()> {
        let word = self.line.word();
        let component = self.component()?;
        let ty = self.member_type()?;
        self.declare_member(
            word,
            component,
            MemberKind::Property { ty, is_writable: false, range: None },
        )
    }

    pub(super) fn declare_method(&mut self) -> Checked<()> {
        let word = self.line.word();
        let component = self.component()?;
        let result = if self.line.take(&["void"]) { None } else { Some(self.member_type()?) };
        let mut parameters = Vec::new();
        while self.line.has_operand() {
            parameters.push(self.member_type()?);
        }
        self.declare_member(
            word,
            component,
            MemberKind::Method { parameters: parameters.into(), result },
        )
    }

    fn member_type(&mut self) -> Checked<Type> {
        let word = self.line.word();
        Type::from_name(word.text).map_or_else(|| word.expected("type"), Ok)
    }

    fn declare_member(
        &mut self,
        word: Word<'a>,
        component: &Component,
        kind: MemberKind,
    ) -> Checked<()> {
        let provided = member_of(component, word)?;
        if !(Member { kind, ..provided.clone() }).is_met_by(provided) {
            let name = &*provided.name;
            let component = component.name();
            return Err(bad_il(
                word.span,
                message!("il-other-member", name = name, component = component),
            ));
        }
        let Ok(id) = self.body.members.len().try_into().map(MemberId) else {
            let limit = usize::from(u16::MAX) + 1;
            return Err(bad_il(word.span, message!("il-too-many-members", limit = limit)));
        };
        self.body.members.push(provided.clone());
        let first = self.members.insert(word.name(MEMBER)?, (id, word.span)).map(|(_, span)| span);
        only_once(first, word.span, || message!("il-duplicate-name", name = word.text))
    }

    fn named_member(&mut self) -> Checked<(MemberId, MemberKind)> {
        let word = self.line.word();
        let Some(&(id, _)) = self.members.get(&word.name(MEMBER)?) else {
            return Err(bad_il(word.span, message!("il-undefined-name", name = word.text)));
        };
        Ok((id, self.body.members[usize::from(id.0)].kind.clone()))
    }

    /// Reads a property's name, and gives its id, its type, and whether scripts may write it.
    pub(super) fn named_property(&mut self) -> Checked<(MemberId, Type, bool)> {
        let word = self.line.peek();
        match self.named_member()? {
            (id, MemberKind::Property { ty, is_writable, .. }) => Ok((id, ty, is_writable)),
            (_, MemberKind::Method { .. }) => word.expected("property"),
        }
    }

    pub(super) fn set_property(&mut self) -> Checked<Action> {
        let word = self.line.peek();
        let (member, _, is_writable) = self.named_property()?;
        if !is_writable {
            let Member { component, name, .. } = &self.body.members[usize::from(member.0)];
            let message = message!("store-into-property", name = &**name, component = &**component);
            return Err(bad_il(word.span, message));
        }
        let operands = self.expressions()?;
        Ok(Action::SetProperty { member, operands })
    }

    pub(super) fn invoke(&mut self) -> Checked<Action> {
        let target = self.optional_target()?;
        let word = self.line.peek();
        let (member, MemberKind::Method { parameters, result }) = self.named_member()? else {
            return word.expected("method");
        };
        match (target, result) {
            (Some((.., word)), None) => return Err(bad_il(word.span, message!("il-no-result"))),
            // The result is converted, and nothing converts to these.
            (Some((_, ty @ (Type::Part | Type::Task(_)), word)), Some(given)) => {
                require(given, ty, word.span)?
            }
            _ => {}
        }
        // The part comes before the arguments.
        let operands = (0..=parameters.len()).map(|_| self.expression()).collect::<Checked<_>>()?;
        Ok(Action::Invoke { member, operands, result: target.map(|it| it.0) })
    }
}
