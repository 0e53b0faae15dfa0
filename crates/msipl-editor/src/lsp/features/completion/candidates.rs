//! The candidates for each kind of context.

use msipl_code::Type;
use msipl_code::symbols::{DefinitionKind, Home};
use msipl_diagnostics::lint_codes;
use msipl_ir::catalogue;
use msipl_ir::index::Index;
use msipl_syntax::parse::TYPES;

use super::context::{Context, Members, Wanted};
use crate::lsp::language::glossary::{self, Device, Entry, Group};
use crate::lsp::language::word_view::Symbol;

pub(super) struct Candidate<'a> {
    pub(super) symbol: Symbol<'a>,
    pub(super) label: String,
    pub(super) rank: Rank,
}

/// How likely a candidate is. The likeliest comes first.
#[derive(Clone, Copy)]
pub(super) enum Rank {
    Near,
    Own,
    OfLanguage,
    Unlikely,
}

/// The keywords that never start a statement.
const VALUE_KEYWORDS: [&str; 5] = ["true", "false", "and", "or", "not"];
const TASK_KEYWORDS: [&str; 2] = ["spawn", "await"];

pub(super) fn candidates<'a>(context: &Context, index: &'a Index) -> Vec<Candidate<'a>> {
    use DefinitionKind::{Connection, Function, Label, Unfinished, Variable};
    let keywords = |is_wanted: &dyn Fn(&str) -> bool| -> Vec<_> {
        glossary::of_group(Group::Keyword).filter(|it| is_wanted(&it.name)).map(own_word).collect()
    };
    match *context {
        Context::Statement => {
            let mut candidates = declared(index, |kind| match kind {
                Variable(facts) => !facts.is_read_only || facts.ty == Type::Part,
                kind => !matches!(kind, Label),
            });
            candidates.extend(keywords(&|word| !VALUE_KEYWORDS.contains(&word)));
            let intrinsics = glossary::of_group(Group::Intrinsic).filter(|it| it.name != "char");
            candidates.extend(intrinsics.map(own_word));
            candidates.extend(unimported(index));
            candidates
        }
        Context::Expression { is_classic } => {
            let mut candidates = declared(index, |kind| !matches!(kind, Label));
            candidates.extend(keywords(&|word| {
                VALUE_KEYWORDS.contains(&word)
                    || matches!(word, "console" | "time")
                    || (!is_classic && TASK_KEYWORDS.contains(&word))
            }));
            candidates.extend(glossary::of_group(Group::Builtin).map(own_word));
            let character = glossary::find(Group::Intrinsic, "char").filter(|_| !is_classic);
            candidates.extend(character.map(own_word));
            candidates.extend(unimported(index));
            candidates
        }
        Context::Label => declared(index, |kind| matches!(kind, Label)),
        Context::Target => declared(index, |kind| match kind {
            Variable(facts) => !facts.is_read_only && !facts.ty.is_array(),
            kind => matches!(kind, Unfinished),
        }),
        Context::Part => declared(index, |kind| match kind {
            Variable(facts) => facts.ty == Type::Part,
            kind => matches!(kind, Connection { .. }),
        }),
        Context::Function => declared(index, |kind| matches!(kind, Function { .. })),
        Context::Type { is_classic } => keywords(&|word| {
            TYPES.contains(&word) || (!is_classic && matches!(word, "task" | "const"))
        }),
        Context::Group(group) => glossary::of_group(group).map(own_word).collect(),
        Context::Member(ref members) => {
            glossary::entries().filter_map(|it| member(it, members)).collect()
        }
        Context::Module { is_whole } => {
            let modules = catalogue::modules().iter().map(|module| {
                let name =
                    if is_whole { module.name } else { module.name.trim_start_matches("std.") };
                Candidate { symbol: Symbol::Module(module), label: name.into(), rank: Rank::Own }
            });
            modules.collect()
        }
        Context::Lint => {
            let candidate = |code: msipl_diagnostics::Code| Candidate {
                symbol: Symbol::Lint(code),
                label: code.name().into(),
                rank: Rank::Own,
            };
            lint_codes::all().map(|(code, _)| candidate(code)).collect()
        }
        Context::Setting(component) => {
            glossary::entries().filter(|it| is_setting(it, component)).map(own_word).collect()
        }
        Context::File(_) => Vec::new(),
    }
}

fn own_word<'a>(entry: &'static Entry) -> Candidate<'a> {
    Candidate {
        symbol: Symbol::OfLanguage(entry),
        label: entry.name.clone(),
        rank: Rank::OfLanguage,
    }
}

fn declared(index: &Index, is_wanted: impl Fn(&DefinitionKind) -> bool) -> Vec<Candidate<'_>> {
    let visible = index.names.visible.iter().map(|&number| &index.names.definitions[number]);
    let candidates = visible.filter(|definition| is_wanted(&definition.kind)).map(|definition| {
        let rank = match &definition.kind {
            DefinitionKind::Variable(facts) if facts.home != Home::TopLevel => Rank::Near,
            _ => Rank::Own,
        };
        Candidate { symbol: Symbol::Declared(definition), label: definition.name.to_string(), rank }
    });
    candidates.collect()
}

/// The catalogue's functions that an import would bring in, which excludes names that the script uses for a
/// function.
fn unimported(index: &Index) -> impl Iterator<Item = Candidate<'_>> {
    let taken = declared(index, |kind| matches!(kind, DefinitionKind::Function { .. }));
    let taken: std::collections::HashSet<_> =
        taken.into_iter().map(|candidate| candidate.label).collect();
    catalogue::functions().filter(move |function| !taken.contains(function.name)).map(|function| {
        let label = function.name.into();
        Candidate { symbol: Symbol::Unimported(function), label, rank: Rank::Unlikely }
    })
}

fn member<'a>(entry: &'static Entry, members: &Members) -> Option<Candidate<'a>> {
    let component = match (entry.group, members.wanted) {
        (Group::Component, _) if !members.is_narrowed => entry.name.as_str(),
        (Group::Dotted(Device::Memory), Wanted::Any) => "memory",
        (Group::Method, Wanted::Any | Wanted::Method)
        | (Group::Property { .. }, Wanted::Any | Wanted::Property)
        | (Group::Property { is_writable: true }, Wanted::WritableProperty) => {
            entry.component.as_deref()?
        }
        _ => return None,
    };
    // A script that has named what it needs of a part is offered just that. `this` it seldom describes.
    let is_open = members.components.is_empty()
        || (!members.has_no_others && members.components.contains(&"processor"));
    let rank = match members.components.contains(&component) {
        true if entry.group == Group::Component => Rank::OfLanguage,
        true if component == "part" => Rank::Own,
        true => Rank::Near,
        false if is_open => Rank::Unlikely,
        false => return None,
    };
    Some(Candidate { rank, ..own_word(entry) })
}

/// Whether `#! connect` can set a property. The VM computes the other properties of its own components.
fn is_setting(entry: &Entry, component: &str) -> bool {
    let is_built_in = msipl_ir::Component::built_in().iter().any(|it| it.name() == component);
    matches!(entry.group, Group::Property { .. })
        && entry.component.as_deref() == Some(component)
        && (!is_built_in || matches!(entry.name.as_str(), "mass" | "health" | "size"))
}
