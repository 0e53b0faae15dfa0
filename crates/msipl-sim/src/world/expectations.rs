//! Reads `[[expect]]`.

use msipl_diagnostics::{Code, Diagnostic, Span, message};
use msipl_ir::Component;

use super::directory::Directory;
use super::model::{Expectation, ExpectationKind};
use super::paths::PathResolver;
use super::reader::{Field, Reader, Table};
use super::{keys, limits};
use crate::expect::{Condition, MappedText, rewrite};

/// The length of the longest condition. It is limited because each is evaluated in every frame.
const CONDITION_CHARACTERS: usize = 4_096;

pub(super) fn read<'a>(
    reader: &mut Reader<'a>,
    field: Field<'a>,
    directory: &Directory,
) -> Vec<Expectation> {
    let components = [Component::built_in(), &crate::components()].concat();
    let tables = reader.tables(field, &keys::EXPECT, limits::EXPECTATIONS);
    let mut resolver = PathResolver { reader, directory, components: &components };
    tables.iter().filter_map(|table| expectation(&mut resolver, table)).collect()
}

fn expectation<'a>(resolver: &mut PathResolver<'a, '_>, table: &Table<'a>) -> Option<Expectation> {
    let field = resolver.reader.one_of(table, keys::EXPECT.keys)?;
    let kind = match field.key {
        "always" => ExpectationKind::Always,
        "eventually" => ExpectationKind::Eventually,
        "finally" => ExpectationKind::Finally,
        _ => ExpectationKind::Says,
    };
    let text = resolver.reader.text(field)?;
    let condition = match kind {
        ExpectationKind::Says => None,
        _ => Some(condition(resolver, &text, field.span)?),
    };
    Some(Expectation { kind, text, span: field.span, key_span: field.key_span, condition })
}

fn condition(resolver: &mut PathResolver, text: &str, span: Span) -> Option<Condition> {
    if text.chars().count() > CONDITION_CHARACTERS {
        let message = message!("expect-too-long", limit = CONDITION_CHARACTERS);
        return resolver.reader.error(Diagnostic::error(Code::Limit, span, message));
    }
    let written = MappedText::of_string(text, resolver.reader.source.slice(span), span);
    Condition::compile(rewrite(&written, resolver)?, resolver.reader.diagnostics)
}
