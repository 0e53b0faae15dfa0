//! Reading and writing properties, for scripts and for the host.

use msipl_code::{PartRef, Value};
use msipl_diagnostics::float_mode::with_standard_floats;

use crate::parts::control::Control;
use crate::parts::registry::{
    BUDGET, ENABLED, FAILED, FIRST_FREE, FREE_COUNT, ID, MEMORY, SIZE, clamp,
};
use crate::parts::table::{Part, Parts};
use crate::types::error::Error;
use crate::types::ids::{MemberKey, PartId, PropertyId, ShipId};

pub(crate) enum Refusal {
    NoComponent,
    /// NaN for a control, or any value for what the VM works out itself.
    BadValue,
}

impl Parts {
    /// A property's bits, or `None` if the part lacks the component.
    #[inline]
    pub(crate) fn property(&self, part: &Part, key: MemberKey) -> Option<u64> {
        let kept = part.value(key)?.get();
        Some(if key.component > MEMORY { kept } else { self.worked_out(part, key).unwrap_or(kept) })
    }

    /// Where a property lies, unless the VM works it out.
    #[cfg(all(feature = "jit", target_arch = "x86_64"))]
    #[inline]
    pub(crate) fn kept_property<'a>(
        &self,
        part: &'a Part,
        key: MemberKey,
    ) -> Option<&'a crate::parts::atomics::Word> {
        part.value(key).filter(|_| key.component > MEMORY || self.worked_out(part, key).is_none())
    }

    /// Reads a property for a script, in the engines that hand back whatever fails.
    #[inline]
    pub(crate) fn try_property(&self, part: PartRef, from: ShipId, key: MemberKey) -> Option<u64> {
        self.property(self.reach(part, from).ok()?, key)
    }

    /// Stores into a property for a script, in the engines that hand back whatever fails. It refuses `enabled`,
    /// which can end the turn.
    #[inline]
    pub(crate) fn try_set_property(
        &self,
        part: PartRef,
        from: ShipId,
        key: MemberKey,
        value: Value,
    ) -> Option<()> {
        self.reach(part, from).ok().filter(|_| key != ENABLED)?;
        self.set_property(part, key, value).ok()
    }

    fn worked_out(&self, part: &Part, key: MemberKey) -> Option<u64> {
        let control = self.control(part);
        let cell = part.cell.as_deref();
        let size = cell.map_or(0, |cell| cell.view().size());
        Some(match key {
            ID => part.id as u64,
            ENABLED => control.is_some_and(Control::is_on).into(),
            BUDGET => control.map_or(0, |control| control.budget.into()),
            FAILED => control.is_some_and(Control::has_failed).into(),
            SIZE => size as u64,
            FREE_COUNT => (size - cell?.occupancy().used()) as u64,
            FIRST_FREE => Some(cell?.occupancy().first_free())
                .filter(|&first| first < size)
                .map_or(-1, |first| first as i64) as u64,
            _ => return None,
        })
    }

    /// Stores into a property. The value must have the property's type.
    #[inline]
    pub(crate) fn set_property(
        &self,
        reference: PartRef,
        key: MemberKey,
        value: Value,
    ) -> Result<(), Refusal> {
        let (_, range) = self.registry.property(key).ok_or(Refusal::BadValue)?;
        let part = self.find(reference).ok_or(Refusal::NoComponent)?;
        let place = part.value(key).ok_or(Refusal::NoComponent)?;
        let bits = match (key, value, range) {
            (ID | BUDGET | FAILED | SIZE | FREE_COUNT | FIRST_FREE, ..) => {
                return Err(Refusal::BadValue);
            }
            (_, Value::Float(float), Some(_)) if float.is_nan() => return Err(Refusal::BadValue),
            (_, Value::Float(float), Some((low, high))) => clamp(float, low, high).to_bits(),
            _ => value.to_bits(),
        };
        if key == ENABLED
            && let Some(control) = self.control(part)
        {
            control.enable(bits != 0);
        }
        place.set(bits);
        Ok(())
    }
}

/// Properties as a host sees them.
impl Parts {
    pub(crate) fn property_id(&self, component: &str, name: &str) -> Option<PropertyId> {
        let key = self.registry.find(component, name)?;
        self.registry.property(key).map(|_| PropertyId(key))
    }

    pub(crate) fn get(
        &self,
        part: PartId,
        property: PropertyId,
    ) -> Result<crate::types::value::Value, Error> {
        let bits = self.property(self.find(part.0).ok_or(Error::NoSuchPart)?, property.0);
        let value = bits.zip(self.registry.property(property.0));
        let value = value.map(|(bits, (ty, _))| Value::from_bits(ty, bits));
        value
            .and_then(|value| crate::types::value::Value::from_script(value, self))
            .ok_or(Error::NoSuchComponent)
    }

    pub(crate) fn set(
        &self,
        part: PartId,
        property: PropertyId,
        value: crate::types::value::Value,
    ) -> Result<(), Error> {
        self.id(part.0).ok_or(Error::NoSuchPart)?;
        let (ty, _) = self.registry.property(property.0).ok_or(Error::NoSuchComponent)?;
        with_standard_floats(|| {
            let value = value.for_script(ty, self).ok_or(Error::BadValue)?;
            self.set_property(part.0, property.0, value).map_err(|refusal| match refusal {
                Refusal::NoComponent => Error::NoSuchComponent,
                Refusal::BadValue => Error::BadValue,
            })
        })
    }
}
