//! The components that a machine knows, and how each member is carried out.

use msipl_code::{Member, MemberKind, Type};
use msipl_diagnostics::float_mode::with_standard_floats;
use msipl_ir::Component;

use crate::types::error::Error;
use crate::types::ids::MemberKey;
use crate::types::limits::MOST_DECLARED;

// In the order of `Component::built_in`.
pub(crate) const PART: u16 = 0;
pub(crate) const PROCESSOR: u16 = 1;
pub(crate) const MEMORY: u16 = 2;
pub(crate) const ANTENNA: u16 = 3;

const fn key(component: u16, index: u16) -> MemberKey {
    MemberKey { component, index }
}

pub(crate) const ID: MemberKey = key(PART, 0);
pub(crate) const MASS: MemberKey = key(PART, 1);
pub(crate) const HEALTH: MemberKey = key(PART, 2);
pub(crate) const ENABLED: MemberKey = key(PROCESSOR, 0);
pub(crate) const BUDGET: MemberKey = key(PROCESSOR, 1);
pub(crate) const FAILED: MemberKey = key(PROCESSOR, 2);
pub(crate) const RESTART: MemberKey = key(PROCESSOR, 3);
pub(crate) const SIZE: MemberKey = key(MEMORY, 0);
pub(crate) const FREE_COUNT: MemberKey = key(MEMORY, 1);
pub(crate) const FIRST_FREE: MemberKey = key(MEMORY, 2);

/// The built-in components, and then the host's.
#[derive(Clone, Debug)]
pub(crate) struct Registry(pub(crate) Vec<Component>);

impl Default for Registry {
    fn default() -> Self {
        Self(Component::built_in().into())
    }
}

impl Registry {
    /// Adds or updates a component. Returns its number if an existing one has changed.
    pub(crate) fn declare(&mut self, component: &Component) -> Result<Option<u16>, Error> {
        if let Some(name) = msipl_ir::component_flaw(component) {
            return Err(Error::BadComponent(name.into()));
        }
        let built_in = Component::built_in().len();
        let place = self.0.iter().position(|known| known.name() == component.name());
        let known = place.map(|place| &self.0[place]);
        let updated = known.map_or(Ok(component.clone()), |known| known.updated(component));
        let updated = updated
            .map_err(|it| Error::ComponentExists(format!("{}.{}", it.component, it.name)))?;
        match place {
            _ if known == Some(&updated) => return Ok(None),
            _ if updated.members().len() > MOST_DECLARED => return Err(Error::TooManyComponents),
            Some(place) if place < built_in => {
                return Err(Error::ComponentExists(component.name().into()));
            }
            Some(place) => self.0[place] = updated,
            None if self.0.len() - built_in >= MOST_DECLARED => {
                return Err(Error::TooManyComponents);
            }
            None => self.0.push(updated),
        }
        Ok(place.map(|place| place as u16))
    }

    pub(crate) fn component(&self, name: &str) -> Result<u16, Error> {
        let index = self.0.iter().position(|component| component.name() == name);
        index.map(|index| index as u16).ok_or_else(|| Error::Undeclared(name.into()))
    }

    pub(crate) fn members(&self, component: u16) -> &[Member] {
        self.0.get(usize::from(component)).map_or(&[], Component::members)
    }

    pub(crate) fn member(&self, key: MemberKey) -> Option<&Member> {
        self.members(key.component).get(usize::from(key.index))
    }

    pub(crate) fn find(&self, component: &str, name: &str) -> Option<MemberKey> {
        let component = self.component(component).ok()?;
        Some(key(
            component,
            self.members(component).iter().position(|member| *member.name == *name)? as u16,
        ))
    }

    /// This machine's member for one that a script was compiled against.
    pub(crate) fn bind(&self, needed: &Member) -> Result<MemberKey, Error> {
        let is_met =
            |&key: &MemberKey| self.member(key).is_some_and(|member| needed.is_met_by(member));
        let found = self.find(&needed.component, &needed.name).filter(is_met);
        found.ok_or_else(|| Error::Undeclared(format!("{}.{}", needed.component, needed.name)))
    }

    /// A property's type, and the range that it is clamped to.
    pub(crate) fn property(&self, key: MemberKey) -> Option<(Type, Option<(f64, f64)>)> {
        match self.member(key)?.kind {
            MemberKind::Property { ty, range, .. } => Some((ty, range)),
            MemberKind::Method { .. } => None,
        }
    }
}

/// Clamps a value to a range. `f64::max` is not used because it may give either of two zeros, so machines could
/// differ.
pub(super) fn clamp(value: f64, low: f64, high: f64) -> f64 {
    let raised = if value > low { value } else { low };
    if raised < high { raised } else { high }
}

/// The nearest bits to these that a member can hold. Zero is not in the range of every control.
pub(crate) fn within_range(member: &Member, bits: u64) -> u64 {
    let MemberKind::Property { range: Some((low, high)), .. } = member.kind else { return bits };
    with_standard_floats(|| match bits {
        0 if (low..=high).contains(&0.0) => 0,
        _ => clamp(f64::from_bits(bits), low, high).to_bits(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_keys_are_those_of_the_built_in_members() {
        let registry = Registry::default();
        let keys =
            [ID, MASS, HEALTH, ENABLED, BUDGET, FAILED, RESTART, SIZE, FREE_COUNT, FIRST_FREE];
        let names = keys.map(|key| &*registry.member(key).unwrap().name);
        assert_eq!(
            names.join(" "),
            "id mass health enabled budget failed restart size free_count first_free"
        );
        assert_eq!(registry.component("antenna"), Ok(ANTENNA));
    }
}
