//! Reading and writing properties, for scripts and for the host.

use msipl_ir::code::{PartRef, Value};

use crate::parts::{Part, Parts};
use crate::registry::{BUDGET, ENABLED, FAILED, FIRST_FREE, FREE_COUNT, ID, MemberKey, SIZE};

pub(crate) enum Refusal {
    NoComponent,
    /// NaN for a control, or any value for what the VM works out itself.
    BadValue,
}

impl Part {
    /// Nothing if the part lacks the component.
    pub(crate) fn property(&self, key: MemberKey) -> Option<u64> {
        let kept = self.value(key)?;
        let (control, size) = (self.processor.as_ref(), self.cell.view().size());
        Some(match key {
            ID => self.id as u64,
            ENABLED => {
                control.is_some_and(|control| control.is_enabled && !control.is_halted).into()
            }
            BUDGET => control.map_or(0, |control| control.budget.into()),
            FAILED => control.is_some_and(|control| control.has_failed).into(),
            SIZE => size as u64,
            FREE_COUNT => (size - self.cell.occupancy().used()) as u64,
            FIRST_FREE => Some(self.cell.occupancy().first_free())
                .filter(|&first| first < size)
                .map_or(-1, |first| first as i64) as u64,
            _ => kept,
        })
    }
}

impl Parts {
    /// The value has the property's type.
    pub(crate) fn set_property(
        &mut self,
        reference: PartRef,
        key: MemberKey,
        value: Value,
    ) -> Result<(), Refusal> {
        let (_, range) = self.registry.property(key).ok_or(Refusal::BadValue)?;
        let part = self
            .find_mut(reference)
            .filter(|part| part.has(key.component))
            .ok_or(Refusal::NoComponent)?;
        let bits = match (key, value, range) {
            (ID | BUDGET | FAILED | SIZE | FREE_COUNT | FIRST_FREE, ..) => {
                return Err(Refusal::BadValue);
            }
            (_, Value::Float(float), Some(_)) if float.is_nan() => return Err(Refusal::BadValue),
            (_, Value::Float(float), Some((low, high))) => float.max(low).min(high).to_bits(),
            _ => value.to_bits(),
        };
        if let Some(control) = part.processor.as_mut().filter(|_| key == ENABLED) {
            control.is_enabled = bits != 0;
        }
        *part.value_mut(key).ok_or(Refusal::NoComponent)? = bits;
        Ok(())
    }
}
