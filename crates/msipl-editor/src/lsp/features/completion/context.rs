//! What the words before the cursor call for.

use msipl_code::Type;
use msipl_code::symbols::DefinitionKind;
use msipl_syntax::scan::is_blank;
use msipl_syntax::tree::Kind;

use crate::lsp::language::glossary::{self, Device, Group};
use crate::lsp::language::word_view::WordView;

pub(super) enum Context<'a> {
    Statement,
    Expression {
        is_classic: bool,
    },
    Label,
    /// A variable to store into.
    Target,
    Part,
    /// A function that `spawn` can start.
    Function,
    Type {
        is_classic: bool,
    },
    /// All of one group of the language's own words.
    Group(Group),
    Member(Members<'a>),
    /// A module's name, with or without its `std.`.
    Module {
        is_whole: bool,
    },
    /// An import's path, with what is typed of it.
    File(&'a str),
    Lint,
    /// A setting of this component, in `#! connect`.
    Setting(&'a str),
}

impl Context<'_> {
    /// Whether a list that the user has not asked for is welcome after this character.
    pub(super) fn is_opened_by(&self, trigger: &str) -> bool {
        match self {
            Self::File(_) => true,
            Self::Label | Self::Group(Group::Line(_) | Group::Directive) | Self::Lint => {
                matches!(trigger, "." | " ")
            }
            _ => trigger == ".",
        }
    }
}

pub(super) struct Members<'a> {
    /// The components that the part is known to have. With none, it may have any.
    pub(super) components: Vec<&'a str>,
    pub(super) has_no_others: bool,
    /// Whether the one component has been written already.
    pub(super) is_narrowed: bool,
    pub(super) wanted: Wanted,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Any,
    Property,
    WritableProperty,
    Method,
}

/// The context of the word that is being typed. That word starts at `start`, and is not empty.
pub(super) fn context<'a>(view: &WordView<'a>, start: usize) -> Option<Context<'a>> {
    if let Some(comment) = view.comments.iter().find(|it| it.span.range().contains(&start)) {
        return in_directive(comment.text[..start - comment.span.start()].strip_prefix("#!")?);
    }
    let at = view.words.partition_point(|word| word.span.start() <= start).checked_sub(1)?;
    let word = view.words[at];
    match word.kind {
        Kind::Text | Kind::EscapedText if view.text_before(at) == "import" => {
            let typed = word.text.get(1..start - word.span.start())?;
            return Some(Context::File(typed));
        }
        Kind::Text | Kind::EscapedText | Kind::Character | Kind::Number => return None,
        Kind::QuotedName => return Some(Context::Target),
        _ => {}
    }
    let before = &view.words[view.statement_start(at)..at];
    let Some(last) = before.last() else { return Some(Context::Statement) };
    let texts: Vec<_> = before.iter().map(|word| word.text).collect();
    match texts[..] {
        ["import"] => Some(Context::Module { is_whole: true }),
        ["import", "std", "."] => Some(Context::Module { is_whole: false }),
        ["import", ..] => None,
        _ if before[0].starts_classic_line() => in_classic_line(view, at, &texts),
        [.., "."] => after_dot(view, at - 1, Wanted::Any),
        // The statement above lacks its `;`, and was read together with this one.
        _ if ends_value(last.kind, last.text) && view.has_line_break(last.span.end(), start) => {
            Some(Context::Statement)
        }
        [.., "const"] | [.., "task", "<"] => Some(Context::Type { is_classic: false }),
        ["for", "("] => Some(Context::Statement),
        [.., "spawn"] => Some(Context::Function),
        [.., "void" | "task"] | [.., "task", "<", _, ">"] => None,
        _ if last.kind == Kind::TypeName => None,
        [.., "(" | ","] if is_function_head(&texts) => Some(Context::Type { is_classic: false }),
        // The next name of `int a = 1, b`.
        ["const" | "int" | "float" | "bool" | "part" | "task", .., ","]
            if view.open_bracket(at).is_none() && !is_in_list(&texts) =>
        {
            None
        }
        _ => Some(Context::Expression { is_classic: false }),
    }
}

fn ends_value(kind: Kind, text: &str) -> bool {
    matches!(kind, Kind::Name | Kind::Number | Kind::Boolean) || matches!(text, ")" | "]")
}

fn is_in_list(words: &[&str]) -> bool {
    words.iter().rfind(|word| matches!(**word, "{" | "}")) == Some(&"{")
}

fn is_function_head(words: &[&str]) -> bool {
    matches!(
        words,
        ["void" | "int" | "float" | "bool" | "part" | "task", _, "(", ..]
            | ["task", "<", _, ">", _, "(", ..]
    )
}

fn in_classic_line<'a>(view: &WordView<'a>, at: usize, before: &[&str]) -> Option<Context<'a>> {
    let is_in_brackets = view.open_bracket(at).is_some();
    Some(match *before {
        ["jump"] => Context::Label,
        ["set"] => Context::Target,
        ["var"] => Context::Type { is_classic: true },
        ["label" | "stop", ..] | ["var", _] | ["var", _, "{"] => return None,
        ["memory" | "invoke"] | ["prop", _, "("] => Context::Part,
        [keyword] => Context::Group(Group::Line(Device::named(keyword)?)),
        ["memory", _, "."] => Context::Group(Group::Line(Device::Memory)),
        [.., "."] => {
            let wanted = match *before {
                ["invoke", ..] if !is_in_brackets => Wanted::Method,
                ["prop", "get", ..] => Wanted::Property,
                ["prop", "set", ..] if !before.contains(&",") => Wanted::WritableProperty,
                _ => Wanted::Any,
            };
            return after_dot(view, at - 1, wanted);
        }
        ["var" | "set" | "jump", ..] => Context::Expression { is_classic: true },
        [.., ")"] if !is_in_brackets => Context::Target,
        _ => Context::Expression { is_classic: true },
    })
}

fn after_dot<'a>(view: &WordView<'a>, dot: usize, wanted: Wanted) -> Option<Context<'a>> {
    let last = dot.checked_sub(1)?;
    let members = |components, has_no_others, is_narrowed| {
        Some(Context::Member(Members { components, has_no_others, is_narrowed, wanted }))
    };
    let (owner, closer) = match view.text(last) {
        name if view.text_before(last) == "." => {
            return members(vec![&glossary::find(Group::Component, name)?.name], true, true);
        }
        "console" => return Some(Context::Group(Group::Dotted(Device::Console))),
        "time" => return Some(Context::Group(Group::Dotted(Device::Time))),
        closer @ (")" | "]") => {
            let (bracket, _) = view.open_bracket(last.checked_sub(1)?)?;
            (view.definition(bracket.checked_sub(1)?), closer)
        }
        // `1._` reads as a member of a name.
        digits if digits.bytes().all(|byte| byte.is_ascii_digit()) => return None,
        _ if view.words[last].kind == Kind::Name => (view.definition(last), ""),
        _ => return None,
    };
    let ty = match (owner.map(|owner| &owner.kind), closer) {
        (Some(DefinitionKind::Connection { components, has_no_others, .. }), "") => {
            return members(components.iter().map(String::as_str).collect(), *has_no_others, false);
        }
        (Some(DefinitionKind::Variable(facts)), "") => facts.ty,
        (Some(DefinitionKind::Variable(facts)), "]") if facts.ty.is_array() => {
            facts.ty.as_element().ty()
        }
        (Some(DefinitionKind::Function { result, .. }), ")") => (*result)?,
        (Some(DefinitionKind::Label), _) => return None,
        // It may be a part whose `#! connect` is not written yet, or one that is read from a cell.
        _ => Type::Part,
    };
    match ty {
        Type::Part => members(Vec::new(), false, false),
        Type::Array(_) => Some(Context::Group(Group::OfArray)),
        Type::Task(_) => Some(Context::Group(Group::OfTask)),
        Type::Int | Type::Float | Type::Bool => None,
    }
}

/// The context in a directive. `before` is what stands between the `#!` and the word.
fn in_directive(before: &str) -> Option<Context<'_>> {
    let words: Vec<_> = before.split(is_blank).filter(|word| !word.is_empty()).collect();
    Some(match words[..] {
        _ if !before.starts_with(is_blank) || before.trim_end().ends_with('=') => return None,
        [] => Context::Group(Group::Directive),
        ["connect", _] => Context::Group(Group::Component),
        ["connect", _, component, ..] => Context::Setting(component),
        ["stack"] => Context::Part,
        ["allow" | "allow-file", ..] => Context::Lint,
        _ => return None,
    })
}
