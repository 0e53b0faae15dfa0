//! What a host tells the compiler about its parts.

use std::ops::RangeInclusive;
use std::sync::{Arc, LazyLock};

use msipl_diagnostics::float_mode::with_standard_floats;

use crate::{Member, MemberKind, Type};

/// The type of a property, or of a method's parameter or result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ValueType {
    /// `int`
    Int,
    /// `float`
    Float,
    /// `bool`
    Bool,
    /// `part`
    Part,
}

#[doc(hidden)]
impl From<ValueType> for Type {
    fn from(ty: ValueType) -> Self {
        match ty {
            ValueType::Int => Self::Int,
            ValueType::Float => Self::Float,
            ValueType::Bool => Self::Bool,
            ValueType::Part => Self::Part,
        }
    }
}

/// Something that a part can be, such as an engine: a name, with properties and methods.
///
/// Give the same declaration to `Options::component` and to the machine.
#[derive(Clone, Debug, PartialEq)]
pub struct Component {
    name: String,
    members: Arc<Vec<Member>>,
}

impl Component {
    /// A component with no members yet.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), members: Arc::default() }
    }

    /// Adds a property that scripts can only read.
    pub fn reading(self, name: &str, ty: ValueType) -> Self {
        self.with(name, MemberKind::Property { ty: ty.into(), is_writable: false, range: None })
    }

    /// Adds a property that scripts can write.
    pub fn setting(self, name: &str, ty: ValueType) -> Self {
        self.with(name, MemberKind::Property { ty: ty.into(), is_writable: true, range: None })
    }

    /// Adds a float that scripts can write. It is clamped to `range`, and NaN is `bad-argument`. It starts at the
    /// value of the range that is nearest to zero.
    pub fn control(self, name: &str, range: RangeInclusive<f64>) -> Self {
        self.with(
            name,
            MemberKind::Property {
                ty: Type::Float,
                is_writable: true,
                range: Some(range.into_inner()),
            },
        )
    }

    /// Adds a method, which the machine's host carries out.
    pub fn method(self, name: &str, parameters: &[ValueType], result: Option<ValueType>) -> Self {
        let parameters = parameters.iter().map(|&ty| ty.into()).collect();
        self.with(name, MemberKind::Method { parameters, result: result.map(Into::into) })
    }

    /// Adds a member, in place of any earlier one of the same name.
    fn with(mut self, name: &str, kind: MemberKind) -> Self {
        let members = Arc::make_mut(&mut self.members);
        members.retain(|member| *member.name != *name);
        members.push(Member { component: self.name.as_str().into(), name: name.into(), kind });
        self
    }

    /// The name by which scripts know it.
    pub fn name(&self) -> &str {
        &self.name
    }
}

#[doc(hidden)]
impl Component {
    /// Its properties and methods.
    pub fn members(&self) -> &[Member] {
        &self.members
    }

    /// The first of its names that no script could write, or that is a control's with no range.
    pub fn flaw(&self, is_name: fn(&str) -> bool) -> Option<&str> {
        let is_flawed = |member: &&Member| match member.kind {
            MemberKind::Property { range: Some((low, high)), .. }
                if with_standard_floats(|| (low..=high).is_empty()) =>
            {
                true
            }
            MemberKind::Property { .. } | MemberKind::Method { .. } => !is_name(&member.name),
        };
        let own = Some(self.name()).filter(|name| !is_name(name));
        own.or_else(|| Some(&self.members.iter().find(is_flawed)?.name))
    }

    /// This component with the members of `newer`. Its own all stay in their places, for the scripts that use them.
    /// The error is a member that those scripts could not use any more.
    pub fn updated<'a>(&self, newer: &'a Self) -> Result<Self, &'a Member> {
        let mut members = Vec::clone(&self.members);
        for member in newer.members() {
            match members.iter_mut().find(|own| own.name == member.name) {
                Some(own) if own.is_met_by(member) => *own = member.clone(),
                Some(_) => return Err(member),
                None => members.push(member.clone()),
            }
        }
        Ok(Self { name: self.name.clone(), members: members.into() })
    }

    /// This component with every property writable, for a debugger, which may set what scripts can only read.
    pub fn all_writable(mut self) -> Self {
        for member in Arc::make_mut(&mut self.members) {
            if let MemberKind::Property { is_writable, .. } = &mut member.kind {
                *is_writable = true;
            }
        }
        self
    }

    /// The components that the VM provides itself.
    pub fn built_in() -> &'static [Self] {
        use ValueType::{Bool, Float, Int};
        static ALL: LazyLock<[Component; 4]> = LazyLock::new(|| {
            [
                Component::new("part")
                    .reading("id", Int)
                    .reading("mass", Float)
                    .reading("health", Float),
                (Component::new("processor").setting("enabled", Bool).reading("budget", Int))
                    .reading("failed", Bool)
                    .method("restart", &[], None),
                Component::new("memory")
                    .reading("size", Int)
                    .reading("free_count", Int)
                    .reading("first_free", Int),
                Component::new("antenna"),
            ]
        });
        &*ALL
    }
}

/// A part that a host connects to a script. A bare name is a part of which nothing is known until the
/// script runs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HostPart {
    /// The name by which the script knows the part.
    #[doc(hidden)]
    pub name: String,
    /// The names of all its components, if they are known.
    #[doc(hidden)]
    pub components: Option<Vec<String>>,
    /// The number of addresses of its `memory`, if that is known.
    #[doc(hidden)]
    pub cell_size: Option<usize>,
}

impl HostPart {
    /// A part that has just these components, besides `part`. The name may be `this`.
    pub fn new(
        name: impl Into<String>,
        components: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        Self {
            name: name.into(),
            components: Some(components.into_iter().map(Into::into).collect()),
            cell_size: None,
        }
    }

    /// Says how many addresses its `memory` has, so that a script that needs more is refused.
    pub fn cell_size(self, size: usize) -> Self {
        Self { cell_size: Some(size), ..self }
    }
}

impl From<String> for HostPart {
    fn from(name: String) -> Self {
        Self { name, components: None, cell_size: None }
    }
}

impl From<&str> for HostPart {
    fn from(name: &str) -> Self {
        name.to_owned().into()
    }
}
