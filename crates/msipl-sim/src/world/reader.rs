//! Walks the tables of a world file. What is wrong is reported and read as absent, so that one pass
//! finds every mistake.

use msipl_diagnostics::suggest::closest;
use msipl_diagnostics::{Code, Diagnostic, Diagnostics, Message, Source, Span, message};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::keys::{Schema, home_of};

pub(super) fn bad(span: Span, message: Message) -> Diagnostic {
    Diagnostic::error(Code::BadWorld, span, message)
}

pub(super) fn quoted_list<'n>(names: impl IntoIterator<Item = &'n str>) -> String {
    names.into_iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ")
}

pub(super) struct Reader<'a> {
    pub source: &'a Source,
    pub diagnostics: &'a mut Diagnostics,
}

/// A value and its key. An element of an array has the array's key.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    pub key: &'a str,
    pub key_span: Span,
    pub value: &'a DeValue<'a>,
    pub span: Span,
}

impl<'a> Field<'a> {
    pub(super) fn element(self, element: &'a Spanned<DeValue<'a>>) -> Self {
        let span = span_of(element);
        Self { key: self.key, key_span: span, value: element.get_ref(), span }
    }
}

/// A table whose keys have been checked.
pub(super) struct Table<'a> {
    name: &'static str,
    pub span: Span,
    fields: Vec<Field<'a>>,
    /// The keys that unknown ones seem to be slips for.
    meant: Vec<&'static str>,
    pub has_unknown_keys: bool,
}

impl<'a> Table<'a> {
    pub(super) fn get(&self, key: &str) -> Option<Field<'a>> {
        self.fields.iter().find(|field| field.key == key).copied()
    }

    /// Whether the key is absent, and no slip for it has been reported.
    pub(super) fn lacks(&self, key: &str) -> bool {
        self.get(key).is_none() && !self.meant.contains(&key)
    }
}

fn span_of<T>(spanned: &Spanned<T>) -> Span {
    Span::new(spanned.span().start, spanned.span().end)
}

/// A table's fields, in the order in which the file first mentions them. TOML's own order changes when a table's
/// header comes after that of a table inside it.
pub(super) fn fields_of<'a>(table: &'a DeTable<'a>) -> Vec<Field<'a>> {
    fn first_mention(key: Span, value: &DeValue) -> usize {
        let inner = value.as_table().into_iter().flatten();
        inner
            .map(|(key, value)| first_mention(span_of(key), value.get_ref()))
            .fold(key.start(), usize::min)
    }
    let mut fields: Vec<_> = (table.iter())
        .map(|(key, value)| Field {
            key: key.get_ref(),
            key_span: span_of(key),
            value: value.get_ref(),
            span: span_of(value),
        })
        .collect();
    fields.sort_by_cached_key(|field| first_mention(field.key_span, field.value));
    fields
}

impl<'a> Reader<'a> {
    pub(super) fn error<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.push(error);
        None
    }

    /// Reports a value of the wrong type. `wanted` selects the words for what should have been there.
    pub(super) fn wrong_type<T>(&mut self, field: Field, wanted: &str) -> Option<T> {
        self.error(wrong_type(field, wanted))
    }

    /// The fields of a table whose keys are the author's own names.
    pub(super) fn entries(&mut self, field: Field<'a>) -> Option<Vec<Field<'a>>> {
        match field.value {
            DeValue::Table(table) => Some(fields_of(table)),
            _ => self.wrong_type(field, "table"),
        }
    }

    pub(super) fn table(&mut self, field: Field<'a>, schema: &Schema) -> Option<Table<'a>> {
        let fields = self.entries(field)?;
        Some(self.check_keys(fields, field.key_span, schema))
    }

    pub(super) fn check_keys(
        &mut self,
        fields: Vec<Field<'a>>,
        span: Span,
        schema: &Schema,
    ) -> Table<'a> {
        let (fields, unknown): (Vec<_>, Vec<_>) =
            fields.into_iter().partition(|field| schema.keys.contains(&field.key));
        let has_unknown_keys = !unknown.is_empty();
        let mut table =
            Table { name: schema.name, span, fields, meant: Vec::new(), has_unknown_keys };
        for field in unknown {
            let absent = schema.keys.iter().copied().filter(|key| table.get(key).is_none());
            // `thrust` is too far from `max_thrust` to count as a slip.
            let nearest = closest(field.key, absent.clone()).or_else(|| {
                absent.clone().find(|key| key.split('_').any(|word| word == field.key))
            });
            table.meant.extend(nearest.filter(|key| !table.meant.contains(key)));
            self.diagnostics
                .push_error_with(field.key_span, || unknown_key(field, schema, nearest));
        }
        table
    }

    pub(super) fn required(&mut self, table: &Table<'a>, key: &str) -> Option<Field<'a>> {
        if table.lacks(key) {
            let message = message!("world-missing-key", place = table.name, key = key);
            return self.error(bad(table.span, message));
        }
        table.get(key)
    }

    /// The one field among `keys` that says what a table is for.
    pub(super) fn one_of(&mut self, table: &Table<'a>, keys: &[&str]) -> Option<Field<'a>> {
        let mut given = table.fields.iter().filter(|field| keys.contains(&field.key));
        let place = table.name;
        let choices = || quoted_list(keys.iter().copied());
        match (given.next(), given.next()) {
            (Some(only), None) => Some(*only),
            (Some(first), Some(second)) => {
                let message = message!("world-several-of", place = place, keys = choices());
                let error = bad(second.key_span, message);
                self.error(error.with_related(first.key_span, message!("world-first-of")))
            }
            _ if table.has_unknown_keys => None,
            _ => self
                .error(bad(table.span, message!("world-none-of", place = place, keys = choices()))),
        }
    }

    /// The tables of `[[events]]` or `[[expect]]`, up to the limit.
    pub(super) fn tables(
        &mut self,
        field: Field<'a>,
        schema: &Schema,
        limit: usize,
    ) -> Vec<Table<'a>> {
        let DeValue::Array(elements) = field.value else {
            self.diagnostics.push(wrong_type(field, "tables"));
            return Vec::new();
        };
        let elements = elements.iter().map(|element| field.element(element)).collect();
        let elements = self.at_most(elements, limit, schema.name);
        elements.into_iter().filter_map(|element| self.table(element, schema)).collect()
    }

    pub(super) fn at_most(
        &mut self,
        mut fields: Vec<Field<'a>>,
        limit: usize,
        what: &str,
    ) -> Vec<Field<'a>> {
        if let Some(first_over) = fields.get(limit) {
            self.too_many(first_over.key_span, what, limit);
        }
        fields.truncate(limit);
        fields
    }

    pub(super) fn too_many(&mut self, span: Span, what: &str, limit: usize) {
        let message = message!("world-too-many", what = what, limit = limit);
        self.diagnostics.push(Diagnostic::error(Code::Limit, span, message));
    }
}

pub(super) fn wrong_type(field: Field, wanted: &str) -> Diagnostic {
    let found = field.value.type_str();
    bad(field.span, message!("world-wrong-type", key = field.key, wanted = wanted, found = found))
}

fn unknown_key(field: Field, schema: &Schema, nearest: Option<&str>) -> Diagnostic {
    let keys = quoted_list(schema.keys.iter().copied());
    let message = message!(
        "world-unknown-key",
        place = schema.name,
        key = field.key,
        keys = keys,
        count = schema.keys.len()
    );
    let error = Diagnostic::error(Code::UnknownKey, field.key_span, message);
    match home_of(field.key) {
        Some(home) if nearest.is_none() => {
            error.with_help(message!("world-misplaced-key", key = field.key, place = home))
        }
        _ => error.with_suggestion(nearest),
    }
}
