//! The classic lines that the game lacks, or takes in fewer forms.

use msipl_code::{Role, Type};
use msipl_diagnostics::message;
use msipl_syntax::ast::{DeviceLine, Expression, Statement};
use msipl_syntax::tree::{Kind, Node};

use super::expressions;
use super::reports::{Cause, Reports};
use super::types::Types;
use crate::namespace::NUMBER_WORDS;

pub(super) fn check(node: Node, types: &Types, reports: &mut Reports) {
    match Statement::of(node) {
        Some(Statement::Var { type_name, .. }) if type_name.text() == Type::Part.name() => {
            reports.add(Cause::Part, type_name.span(), message!("game-var-part"));
        }
        Some(
            Statement::Var { value, .. }
            | Statement::Set { value, .. }
            | Statement::Jump { condition: value, .. },
        ) => expressions::check(value, types, reports),
        Some(Statement::Device(line)) => check_device(line, types, reports),
        _ => {}
    }
}

/// Checks the names that a line declares. A `label` line has no instruction, so this is apart from the rest.
pub(super) fn check_names(node: Node, reports: &mut Reports) {
    let declared = Statement::of(node).into_iter().flat_map(Statement::declared_names);
    for name in declared.filter(|name| NUMBER_WORDS.contains(&name.text())) {
        reports.add(
            Cause::NumberWord,
            name.span(),
            message!("game-number-word", name = name.text()),
        );
    }
}

/// Reports the calls in structured code that `--emit game` cannot mend either.
pub(super) fn check_structured(node: Node, reports: &mut Reports) {
    for call in node.descendants().filter(|node| node.kind() == Kind::Call) {
        if let Some(Expression::MethodCall { owner, name, .. }) = Expression::of(call)
            && (owner.text(), name.text()) == ("console", "read")
        {
            reports.add(Cause::Device, call.span(), message!("game-read"));
        }
    }
}

fn check_device(line: DeviceLine, types: &Types, reports: &mut Reports) {
    let keyword = line.keyword;
    let method = line.method;
    let unsupported = match (keyword.text(), method.text()) {
        ("prop" | "invoke", _) => Some(keyword),
        (_, "can_read" | "filter_in" | "filter_out") => Some(method),
        _ => None,
    };
    if let Some(word) = unsupported {
        return reports.add(Cause::Device, word.span(), message!("game-lacks", name = word.text()));
    }
    if (keyword.text(), method.text()) == ("console", "read") {
        return reports.add(Cause::Device, method.span(), message!("game-read"));
    }
    if let Some(cell) = line.owners().next()
        && (cell.text() == "this" || types.role(cell).is_some_and(|role| role != Role::Connection))
    {
        reports.add(Cause::Device, cell.span(), message!("game-cell", name = cell.text()));
    }
    for argument in line.arguments.parts() {
        match Expression::of(argument) {
            Some(Expression::Text(text)) if !brackets_pair_up(text) => {
                reports.add(Cause::Text, argument.span(), message!("game-text-brackets"));
            }
            Some(Expression::Text(_) | Expression::QuotedName(_)) => {}
            Some(Expression::Name(name)) if method.text() == "can_pop" => {
                if argument.kind() == Kind::BracketedName {
                    let message = message!("game-bare-name");
                    let bare = || Some(name.text().into());
                    reports.add_with_spelling(Cause::Name, argument.span(), message, bare);
                }
            }
            _ => expressions::check(argument, types, reports),
        }
    }
    if let Some(result) = line.result {
        check_result(method.text(), result, types, reports);
    }
}

fn check_result(method: &str, result: Node, types: &Types, reports: &mut Reports) {
    if result.kind() == Kind::QuotedName {
        return reports.add(Cause::Device, result.span(), message!("game-pop-character"));
    }
    let wanted = match (method, types.stored()) {
        ("can_pop", Some(Type::Int | Type::Float)) => Type::Bool,
        ("frames_since_launch", Some(Type::Bool)) => Type::Int,
        ("seconds_since_launch" | "delta_time", Some(Type::Int | Type::Bool)) => Type::Float,
        _ => return,
    };
    let message = message!("game-result-type", name = method, wanted = wanted.name());
    reports.add(Cause::ResultType, result.span(), message);
}

fn brackets_pair_up(text: &str) -> bool {
    let open = text.chars().try_fold(0usize, |open, c| match c {
        '(' => Some(open + 1),
        ')' => open.checked_sub(1),
        _ => Some(open),
    });
    open == Some(0)
}
