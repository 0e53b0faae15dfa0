//! The properties and methods of components, as a program records them.

use crate::{Type, Value};

/// An index into [`Body::members`](crate::Body::members).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MemberId(pub u16);

/// A property or a method of a component. A machine finds its own by these names.
#[derive(Clone, Debug, PartialEq)]
pub struct Member {
    /// The name of its component.
    pub component: Box<str>,
    /// Its own name.
    pub name: Box<str>,
    /// Its types.
    pub kind: MemberKind,
}

/// The signature of a property or a method.
#[derive(Clone, Debug, PartialEq)]
pub enum MemberKind {
    /// A value that scripts read, and may be able to write.
    Property {
        /// The type of the value.
        ty: Type,
        /// Whether scripts may write it.
        is_writable: bool,
        /// The lowest and highest value, to which a written float is clamped. Only the machine's own declaration
        /// decides this.
        range: Option<(f64, f64)>,
    },
    /// An action that scripts invoke.
    Method {
        /// The type of each argument.
        parameters: Box<[Type]>,
        /// The type of its result, if it has one.
        result: Option<Type>,
    },
}

impl Member {
    /// Whether code that was compiled for this member can use `provided`.
    pub fn is_met_by(&self, provided: &Self) -> bool {
        use MemberKind::Property;
        match (&self.kind, &provided.kind) {
            (
                Property { ty, is_writable, .. },
                Property { ty: given, is_writable: can_write, .. },
            ) => ty == given && (*can_write || !is_writable),
            (needed, given) => needed == given,
        }
    }
}

/// A component that a connected part has. `memory` is one only where a host gives the part.
#[derive(Clone, Debug, PartialEq)]
pub struct Fitting {
    /// The name of the component.
    pub component: Box<str>,
    /// The names and first values of its properties, where the part is made for a script that runs with no host.
    pub settings: Vec<(Box<str>, Value)>,
}
