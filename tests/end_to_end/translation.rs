//! The Russian wording has all that the English has, and every plural form.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use fluent_syntax::ast::{
    Entry, Expression, InlineExpression, Pattern, PatternElement, VariantKey,
};
use msipl_ir::{Code, Language};

use crate::support::files_under;

/// What a message's value, or one of its attributes, is made of.
#[derive(Default)]
struct Shape {
    variables: BTreeSet<String>,
    /// The named keys of each selector.
    selectors: Vec<BTreeSet<String>>,
}

impl Shape {
    fn add_pattern(&mut self, pattern: &Pattern<&str>) {
        for element in &pattern.elements {
            if let PatternElement::Placeable { expression } = element {
                self.add_expression(expression);
            }
        }
    }

    fn add_expression(&mut self, expression: &Expression<&str>) {
        let (Expression::Inline(inline) | Expression::Select { selector: inline, .. }) = expression;
        match inline {
            InlineExpression::VariableReference { id } => _ = self.variables.insert(id.name.into()),
            InlineExpression::Placeable { expression } => self.add_expression(expression),
            _ => {}
        }
        if let Expression::Select { variants, .. } = expression {
            let keys = variants.iter().filter_map(|variant| match variant.key {
                VariantKey::Identifier { name } => Some(name.into()),
                VariantKey::NumberLiteral { .. } => None,
            });
            self.selectors.push(keys.collect());
            variants.iter().for_each(|variant| self.add_pattern(&variant.value));
        }
    }
}

/// By `file: id` and `file: id.attribute`.
fn shapes(language: &str) -> BTreeMap<String, Shape> {
    let mut shapes = BTreeMap::<String, Shape>::new();
    for path in files_under(&format!("crates/msipl-diagnostics/wording/{language}"), "ftl") {
        let text = fs::read_to_string(&path).unwrap();
        for entry in fluent_syntax::parser::parse(&*text).unwrap().body {
            let Entry::Message(message) = entry else { continue };
            let id = format!("{}: {}", path.file_name().unwrap().display(), message.id.name);
            let attributes = message.attributes.iter();
            let attributes = attributes.map(|it| (format!("{id}.{}", it.id.name), &it.value));
            for (name, pattern) in attributes.chain(message.value.iter().map(|it| (id.clone(), it)))
            {
                shapes.entry(name).or_default().add_pattern(pattern);
            }
        }
    }
    assert!(!shapes.is_empty());
    shapes
}

#[test]
fn both_languages_have_the_same_messages_attributes_and_arguments() {
    let names_in = |language: &str| {
        let mut names = BTreeSet::new();
        for (id, shape) in shapes(language) {
            names.extend(shape.variables.iter().map(|variable| format!("{id} ${variable}")));
            names.insert(id);
        }
        names
    };
    let english = names_in("en");
    let russian = names_in("ru");
    let only_english = Vec::from_iter(english.difference(&russian));
    let only_russian = Vec::from_iter(russian.difference(&english));
    assert!(english == russian, "only in en: {only_english:#?}\nonly in ru: {only_russian:#?}");
}

#[test]
fn a_russian_plural_has_all_three_forms() {
    for (id, shape) in shapes("ru") {
        for keys in shape.selectors {
            let forms = ["one", "few", "many"].iter().filter(|form| keys.contains(**form)).count();
            assert!(matches!(forms, 0 | 3), "{id} has only {keys:?}");
        }
    }
}

#[test]
fn an_explanation_has_the_same_scripts_with_russian_comments() {
    let is_prose = |line: &str| line.starts_with("# ") && line.ends_with('.');
    for code in Code::ALL {
        let english = code.explanation();
        let russian = english.in_language(Language::Russian);
        assert_ne!(english.details.unwrap().to_string(), russian.details.unwrap().to_string());
        for (english, russian) in [(english.wrong, russian.wrong), (english.right, russian.right)] {
            assert_eq!(english.lines().count(), russian.lines().count(), "{code}");
            for (english, russian) in english.lines().zip(russian.lines()) {
                assert_eq!(is_prose(english), english != russian, "{code}: {russian}");
            }
        }
    }
}
