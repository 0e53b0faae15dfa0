//! The words that the language has of itself, gathered from the compiler's own tables.

use std::sync::LazyLock;

use msipl_code::{Member, MemberKind};
use msipl_diagnostics::Message;
use msipl_ir::{Component, index};
use msipl_syntax::parse::{CLASSIC_KEYWORDS, KEYWORDS};

use super::meanings;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Group {
    Keyword,
    Builtin,
    /// `print`, `wait` and `char`, which unlike a built-in function have one spelling.
    Intrinsic,
    /// The call of a classic line.
    Line(Device),
    /// A call after a dot.
    Dotted(Device),
    Component,
    Property {
        is_writable: bool,
    },
    Method,
    OfArray,
    OfTask,
    Directive,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Device {
    Console,
    Time,
    Memory,
    Prop,
}

impl Device {
    pub(crate) fn named(word: &str) -> Option<Self> {
        Some(match word {
            "console" => Self::Console,
            "time" => Self::Time,
            "memory" => Self::Memory,
            "prop" => Self::Prop,
            _ => return None,
        })
    }
}

#[derive(Debug)]
pub(crate) struct Entry {
    pub(crate) group: Group,
    pub(crate) name: String,
    /// How it is written, with its parameters.
    pub(crate) usage: String,
    /// The component of a property or a method.
    pub(crate) component: Option<String>,
}

impl Entry {
    pub(crate) fn meaning(&self) -> Option<Message> {
        let name = self.name.as_str();
        match self.group {
            Group::Keyword => meanings::keyword(name),
            Group::Builtin | Group::Intrinsic => meanings::function(name),
            Group::Line(device) | Group::Dotted(device) => meanings::call(device, name),
            Group::Component => meanings::component(name),
            Group::Directive => meanings::directive(name),
            Group::Property { .. } | Group::Method | Group::OfArray | Group::OfTask => {
                meanings::member(name)
            }
        }
    }

    pub(crate) fn is_call(&self) -> bool {
        use Group::{Builtin, Dotted, Intrinsic, Line, Method};
        matches!(self.group, Builtin | Intrinsic | Line(_) | Dotted(_) | Method)
    }
}

static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let word = |group, name: &str| entry(group, name, name);
    let mut entries = Vec::new();
    let classic = CLASSIC_KEYWORDS.into_iter().filter(|word| !KEYWORDS.contains(word));
    let keywords = KEYWORDS.into_iter().chain(classic).chain(["true", "false", "and", "or", "not"]);
    entries.extend(keywords.map(|name| entry(Group::Keyword, name, meanings::shape(name))));
    entries.extend(index::builtins().map(|usage| call(Group::Builtin, usage)));
    let intrinsics = ["print(value, …)", "wait(frames)", "char(code)"];
    entries.extend(intrinsics.map(|usage| call(Group::Intrinsic, usage)));
    let device = |usage: &str| {
        usage.split([' ', '.']).next().and_then(Device::named).unwrap_or(Device::Memory)
    };
    entries.extend(index::classic_calls().map(|usage| call(Group::Line(device(usage)), usage)));
    entries.extend(index::dotted_calls().map(|usage| call(Group::Dotted(device(&usage)), &usage)));
    for component in Component::built_in().iter().chain(&msipl_sim::components()) {
        entries.push(word(Group::Component, component.name()));
        entries.extend(component.members().iter().map(member));
    }
    entries.push(entry(Group::OfArray, "length", "int length"));
    entries.push(entry(Group::OfTask, "done", "bool done"));
    let directive = |name| entry(Group::Directive, name, meanings::directive_shape(name));
    entries.extend(index::DIRECTIVES.map(directive));
    entries
});

fn entry(group: Group, name: &str, usage: &str) -> Entry {
    Entry { group, name: name.into(), usage: usage.into(), component: None }
}

fn call(group: Group, usage: &str) -> Entry {
    let name = usage.split('(').next().and_then(|head| head.rsplit([' ', '.']).next());
    entry(group, name.unwrap_or(usage), usage)
}

fn member(Member { component, name, kind }: &Member) -> Entry {
    let (group, usage) = match kind {
        &MemberKind::Property { ty, is_writable, .. } => {
            (Group::Property { is_writable }, format!("{} {component}.{name}", ty.name()))
        }
        MemberKind::Method { parameters, result } => {
            let parameters: Vec<_> = parameters.iter().map(|ty| ty.name()).collect();
            let result = result.map_or("void", |ty| ty.name());
            (Group::Method, format!("{result} {component}.{name}({})", parameters.join(", ")))
        }
    };
    Entry { component: Some(component.to_string()), ..entry(group, name, &usage) }
}

pub(crate) fn entries() -> impl Iterator<Item = &'static Entry> {
    ENTRIES.iter()
}

pub(crate) fn of_group(group: Group) -> impl Iterator<Item = &'static Entry> {
    entries().filter(move |entry| entry.group == group)
}

pub(crate) fn find(group: Group, name: &str) -> Option<&'static Entry> {
    of_group(group).find(|entry| match group {
        Group::Builtin | Group::Keyword => entry.name.eq_ignore_ascii_case(name),
        _ => entry.name == name,
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_word_of_the_language_is_explained() {
        let unexplained: Vec<_> = super::entries().filter(|it| it.meaning().is_none()).collect();
        assert!(unexplained.is_empty(), "{unexplained:?}");
    }
}
