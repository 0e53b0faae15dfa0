//! A script's use of properties and methods.

use msipl_code::{Expr, Fault, MemberId, MemberKind, PartRef, Type, Value};
use msipl_diagnostics::message;
use msipl_ir::Span;

use crate::engines::trap::{Cause, Outcome, Trap, at};
use crate::engines::turn::Turn;
use crate::host::Invocation;
use crate::parts::atomics::Flag;
use crate::parts::properties::Refusal;
use crate::parts::registry::{ENABLED, RESTART};
use crate::types::ids::{MemberKey, PartId};

impl Turn<'_> {
    #[inline]
    pub(crate) fn member_key(&self, member: MemberId) -> MemberKey {
        self.state.config.members[usize::from(member.0)]
    }

    /// The machine's key for a member, once the part is known to be in reach and to have it.
    fn locate(&self, member: MemberId, part: PartRef, span: Span) -> Outcome<MemberKey> {
        let key = self.member_key(member);
        if self.parts.reach(part, self.state.config.ship).map_err(at(span))?.has(key.component) {
            return Ok(key);
        }
        Err(Box::new(Trap { cause: Cause::NoComponent(member), span }))
    }

    pub(crate) fn property(
        &mut self,
        member: MemberId,
        part: PartRef,
        span: Span,
        ty: Type,
    ) -> Outcome<Value> {
        let key = self.locate(member, part, span)?;
        Ok(Value::from_bits(
            ty,
            self.parts.find(part).and_then(|part| self.parts.property(part, key)).unwrap_or(0),
        ))
    }

    /// Stores into a property, and returns whether the processor may go on.
    pub(crate) fn set_property(
        &mut self,
        member: MemberId,
        [owner, value]: &[Expr; 2],
    ) -> Outcome<bool> {
        let part = self.part(owner)?;
        let stored = self.evaluate(value)?;
        let key = self.locate(member, part, owner.span)?;
        if let Err(Refusal::BadValue) = self.parts.set_property(part, key, stored) {
            return Err(at(value.span)(Fault::NanControl));
        }
        Ok(!(key == ENABLED && part == self.state.config.part && stored == Value::Bool(false)))
    }

    /// Calls a method. Returns its result, and whether the processor may go on.
    pub(crate) fn invoke(
        &mut self,
        member: MemberId,
        operands: &[Expr],
        span: Span,
    ) -> Outcome<(Option<Value>, bool)> {
        let values = self.evaluate_all(operands)?;
        let part = PartRef(values[0].to_bits());
        if self.locate(member, part, operands[0].span)? == RESTART {
            if let Some(control) = self.parts.find(part).and_then(|it| self.parts.control(it)) {
                control.ask_to_restart();
            }
            return Ok((None, part != self.state.config.part));
        }
        let arguments = values.iter().zip(operands).skip(1).map(|(&value, operand)| {
            let argument = crate::types::value::Value::from_script(value, self.parts)
                .filter(|argument| *argument != crate::types::value::Value::Part(None));
            argument.ok_or_else(|| at(operand.span)(Fault::NoPart))
        });
        let arguments = arguments.collect::<Outcome<Vec<_>>>()?;
        let declared = &self.script.body().members[usize::from(member.0)];
        let component = &*declared.component;
        let method = &*declared.name;
        let refused = |reason| Box::new(Trap { cause: Cause::Refused(member, reason), span });
        let host_fault = |reason| Box::new(Trap { cause: Cause::HostFault(member, reason), span });
        let call = Invocation {
            is_hosts_fault: Flag::default(),
            processor: self.state.config.id,
            part: PartId(part),
            component,
            method,
            arguments: &arguments,
            parts: self.parts,
            ship: self.state.config.ship,
        };
        let given = self.host.invoke(&call).map_err(|reason| match reason.is_empty() {
            true => host_fault(message!("no-such-method").into()),
            false if call.is_hosts_fault.get() => host_fault(reason.into()),
            false => refused(reason.into()),
        })?;
        let MemberKind::Method { result: Some(ty), .. } = declared.kind else {
            return Ok((None, true));
        };
        let result = given.and_then(|given| given.for_script(ty, self.parts));
        Ok((Some(result.ok_or_else(|| host_fault(message!("wrong-result").into()))?), true))
    }
}
