//! The results as JUnit XML, which CI services show.

use std::io;
use std::time::Duration;

use msipl_ir::Diagnostic;
use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};

use super::Record;
use crate::escape::for_terminal;
use crate::render;

type Xml = Writer<Vec<u8>>;

pub(crate) fn document(records: &[Record], duration: Duration) -> io::Result<Vec<u8>> {
    let count = |is: fn(&&Record) -> bool| records.iter().filter(is).count().to_string();
    let totals = [
        ("name", "msipl".into()),
        ("tests", records.len().to_string()),
        ("failures", count(|record| !record.failures.is_empty())),
        ("errors", count(|record| record.problem.is_some())),
        ("time", seconds(duration)),
    ];
    let totals = || totals.iter().map(|(name, value)| (*name, value.as_str()));
    let mut xml = Writer::new_with_indent(Vec::new(), b' ', 2);
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    xml.create_element("testsuites").with_attributes(totals()).write_inner_content(|xml| {
        let suite = xml.create_element("testsuite").with_attributes(totals());
        suite.write_inner_content(|xml| records.iter().try_for_each(|it| case(xml, it))).map(drop)
    })?;
    let mut bytes = xml.into_inner();
    bytes.push(b'\n');
    Ok(bytes)
}

fn case(xml: &mut Xml, record: &Record) -> io::Result<()> {
    let name = legal(&record.name);
    let time = seconds(record.duration);
    let attributes = [("name", &*name), ("classname", "msipl"), ("file", &name), ("time", &time)];
    let case = xml.create_element("testcase").with_attributes(attributes);
    match (&record.problem, record.failures.first()) {
        (Some(problem), _) => case.write_inner_content(|xml| {
            let error = xml.create_element("error").with_attribute(("message", &*legal(problem)));
            error.write_empty().map(drop)
        }),
        (_, Some((first, _))) => case.write_inner_content(|xml| failure(xml, first, record)),
        _ => case.write_empty(),
    }
    .map(drop)
}

fn failure(xml: &mut Xml, first: &Diagnostic, record: &Record) -> io::Result<()> {
    let reports = record.failures.iter().map(|(failure, sources)| render::plain(failure, sources));
    let text = legal(&reports.collect::<io::Result<String>>()?);
    let title = legal(&first.message().to_string());
    let attributes = [("message", &*title), ("type", first.code().name())];
    let failure = xml.create_element("failure").with_attributes(attributes);
    failure.write_text_content(BytesText::new(text.trim_end())).map(drop)
}

fn seconds(duration: Duration) -> String {
    format!("{:.3}", duration.as_secs_f64())
}

/// Escapes what XML cannot hold at all: control characters, U+FFFE and U+FFFF.
fn legal(text: &str) -> String {
    for_terminal(text).replace('\u{FFFE}', "\\u{fffe}").replace('\u{FFFF}', "\\u{ffff}")
}
