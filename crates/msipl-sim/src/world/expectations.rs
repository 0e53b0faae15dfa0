//! The shape of `[[expect]]`.

use super::model::{Expectation, ExpectationKind};
use super::reader::{Field, Reader, Table};
use super::{keys, limits};

pub(super) fn read<'a>(reader: &mut Reader<'a>, field: Field<'a>) -> Vec<Expectation> {
    let tables = reader.tables(field, &keys::EXPECT, limits::EXPECTATIONS);
    tables.iter().filter_map(|table| expectation(reader, table)).collect()
}

fn expectation<'a>(reader: &mut Reader<'a>, table: &Table<'a>) -> Option<Expectation> {
    let field = reader.one_of(table, keys::EXPECT.keys)?;
    let kind = match field.key {
        "always" => ExpectationKind::Always,
        "eventually" => ExpectationKind::Eventually,
        "finally" => ExpectationKind::Finally,
        _ => ExpectationKind::Says,
    };
    Some(Expectation { kind, text: reader.text(field)?, span: field.span })
}
