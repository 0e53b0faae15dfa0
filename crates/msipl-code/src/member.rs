use crate::{Type, Value};

/// An index into a body's members.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MemberId(pub u16);

/// A property or a method of a component. A machine finds its own by these names.
#[derive(Clone, Debug, PartialEq)]
pub struct Member {
    pub component: Box<str>,
    pub name: Box<str>,
    pub kind: MemberKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum MemberKind {
    /// Only the machine's own declaration decides the range.
    Property {
        ty: Type,
        is_writable: bool,
        range: Option<(f64, f64)>,
    },
    Method {
        parameters: Box<[Type]>,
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
    pub component: Box<str>,
    /// First values for its properties, where the part is made for a lone script.
    pub settings: Vec<(Box<str>, Value)>,
}
