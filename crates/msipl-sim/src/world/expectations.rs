//! Reads `[[expect]]`.

use msipl_diagnostics::{Code, Diagnostic, Span, message};
use msipl_ir::Component;

use super::directory::Directory;
use super::model::{Expectation, ExpectationKind};
use super::reader::{Field, Reader, Table};
use super::readings::Readings;
use super::{keys, limits};
use crate::expect::{Condition, Spelt, rewrite};

/// The length of the longest condition. It is limited because each is evaluated in every frame.
const CONDITION_CHARACTERS: usize = 4_096;

pub(super) fn read<'a>(
    reader: &mut Reader<'a>,
    field: Field<'a>,
    directory: &Directory,
) -> Vec<Expectation> {
    let components = [Component::built_in(), &crate::components()].concat();
    let tables = reader.tables(field, &keys::EXPECT, limits::EXPECTATIONS);
    let mut readings = Readings { reader, directory, components: &components };
    tables.iter().filter_map(|table| expectation(&mut readings, table)).collect()
}

fn expectation<'a>(readings: &mut Readings<'a, '_>, table: &Table<'a>) -> Option<Expectation> {
    let field = readings.reader.one_of(table, keys::EXPECT.keys)?;
    let kind = match field.key {
        "always" => ExpectationKind::Always,
        "eventually" => ExpectationKind::Eventually,
        "finally" => ExpectationKind::Finally,
        _ => ExpectationKind::Says,
    };
    let text = readings.reader.text(field)?;
    let condition = match kind {
        ExpectationKind::Says => None,
        _ => Some(condition(readings, &text, field.span)?),
    };
    Some(Expectation { kind, text, span: field.span, key_span: field.key_span, condition })
}

fn condition(readings: &mut Readings, text: &str, span: Span) -> Option<Condition> {
    if text.chars().count() > CONDITION_CHARACTERS {
        let message = message!("expect-too-long", limit = CONDITION_CHARACTERS);
        return readings.reader.error(Diagnostic::error(Code::Limit, span, message));
    }
    let written = Spelt::of_string(text, readings.reader.source.slice(span), span);
    Condition::compile(rewrite(&written, readings)?, readings.reader.diagnostics)
}
