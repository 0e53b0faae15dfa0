//! The modules that `import std.NAME;` brings in, and an index of their functions. They are MSIPL,
//! built into the library.

mod russian;

use std::sync::LazyLock;

use crate::Language;

const SOURCES: &[(&str, &str)] = &[
    ("std.angles", include_str!("../../catalogue/angles.msipl")),
    ("std.filter", include_str!("../../catalogue/filter.msipl")),
    ("std.guidance", include_str!("../../catalogue/guidance.msipl")),
    ("std.math", include_str!("../../catalogue/math.msipl")),
    ("std.pid", include_str!("../../catalogue/pid.msipl")),
    ("std.queue", include_str!("../../catalogue/queue.msipl")),
    ("std.random", include_str!("../../catalogue/random.msipl")),
    ("std.sort", include_str!("../../catalogue/sort.msipl")),
    ("std.text", include_str!("../../catalogue/text.msipl")),
    ("std.timer", include_str!("../../catalogue/timer.msipl")),
    ("std.vec", include_str!("../../catalogue/vec.msipl")),
];

static ENGLISH: LazyLock<Vec<Module>> =
    LazyLock::new(|| SOURCES.iter().map(|&(name, source)| Module::read(name, source)).collect());

static RUSSIAN: LazyLock<Vec<Module>> = LazyLock::new(|| {
    let read = |&(name, source)| Module::read(name, russian::translate(name, source).leak());
    SOURCES.iter().map(read).collect()
});

/// The names of all the modules, such as `std.math`.
pub fn names() -> impl Iterator<Item = &'static str> {
    SOURCES.iter().map(|(name, _)| *name)
}

/// The text of a module as it is compiled, which is the same in every language.
pub fn source(name: &str) -> Option<&'static str> {
    SOURCES.iter().find(|(known, _)| *known == name).map(|(_, text)| *text)
}

/// All the modules, with their docs in the current language.
pub fn modules() -> &'static [Module] {
    modules_in(Language::current())
}

/// All the modules, with their docs in `language`. Every language has the same modules and functions, in the same
/// order.
pub fn modules_in(language: Language) -> &'static [Module] {
    if language == Language::Russian { &RUSSIAN } else { &ENGLISH }
}

/// The functions of all the modules.
pub fn functions() -> impl Iterator<Item = &'static Function> {
    modules().iter().flat_map(|module| &module.functions)
}

/// The function that has this name. No two modules have a function of the same name.
pub fn function(name: &str) -> Option<&'static Function> {
    functions().find(|function| function.name == name)
}

pub(crate) fn module_of_constant(name: &str) -> Option<&'static str> {
    let declares = |line: &str| line.starts_with("const ") && line.split(' ').nth(2) == Some(name);
    SOURCES.iter().find(|(_, text)| text.lines().any(declares)).map(|(module, _)| *module)
}

/// The statement that imports a module.
pub fn import_line(module: &str) -> String {
    format!("import {module};")
}

/// A module of the catalogue.
#[derive(Debug)]
pub struct Module {
    pub name: &'static str,
    pub docs: Docs,
    /// All the text that follows the module's own doc comment.
    pub source: &'static str,
    pub functions: Vec<Function>,
}

/// A function of the catalogue.
#[derive(Debug)]
pub struct Function {
    pub module: &'static str,
    pub name: &'static str,
    pub signature: &'static str,
    pub docs: Docs,
    /// The definition, without its doc comment.
    pub source: &'static str,
}

/// A `///` comment split into its parts. A missing part is empty.
#[derive(Debug)]
pub struct Docs {
    /// The first line.
    pub summary: &'static str,
    /// The rest of the prose, as Markdown.
    pub details: String,
    /// The indented lines: a script, less its import, with `// input:` and `// expect:` comments.
    pub example: String,
}

impl Module {
    /// Indexes a module by its layout, so that an unknown function's error does not wait for every module to be parsed.
    /// A test checks the index against the parser.
    fn read(name: &'static str, text: &'static str) -> Self {
        let (docs, rest) = Docs::split_off(text);
        let source = rest.trim();
        let mut functions = Vec::new();
        let mut rest = source;
        while !rest.is_empty() {
            let (docs, code) = Docs::split_off(rest);
            functions.extend(Function::read(name, docs, code));
            rest = split_line(code).1;
        }
        Self { name, docs, source, functions }
    }
}

impl Function {
    /// The function that `code` starts with, if any.
    fn read(module: &'static str, docs: Docs, code: &'static str) -> Option<Self> {
        let signature = split_line(code).0.strip_suffix(" {")?;
        let (result, name) = signature.split_once('(')?.0.split_once(' ')?;
        if result.is_empty() {
            return None;
        }
        let source = &code[..code.find("\n}")? + "\n}".len()];
        Some(Self { module, name, signature, docs, source })
    }
}

impl Docs {
    /// The comment that `text` starts with, and what follows it.
    fn split_off(mut text: &'static str) -> (Self, &'static str) {
        let mut prose = Vec::new();
        let mut example = Vec::new();
        while let Some(comment) = text.strip_prefix("///") {
            let (line, rest) = split_line(comment);
            match line.strip_prefix("     ") {
                Some(code) => example.push(code),
                None => prose.push(line.trim()),
            }
            text = rest;
        }
        let (summary, details) = prose.split_first().unwrap_or((&"", &[]));
        let details = details.join("\n").trim().into();
        (Self { summary, details, example: example.join("\n") }, text)
    }
}

fn split_line(text: &str) -> (&str, &str) {
    let (line, rest) = text.split_once('\n').unwrap_or((text, ""));
    (line.trim_end(), rest)
}

#[cfg(test)]
mod tests {
    use msipl_diagnostics::{Diagnostics, Source};
    use msipl_syntax::ast::{Statement, statements};
    use msipl_syntax::parse::parse;

    use super::*;

    #[test]
    fn the_index_has_the_functions_that_the_parser_finds() {
        for (module, (name, text)) in modules().iter().zip(SOURCES) {
            let source = Source::new(*name, *text, 0);
            let tree = parse(&source, &mut Diagnostics::default());
            let parsed = statements(tree.root()).filter_map(|(node, statement)| match statement {
                Statement::Function(function) => Some((function.name.text(), node.text())),
                _ => None,
            });
            let indexed = module.functions.iter().map(|function| (function.name, function.source));
            assert_eq!(indexed.collect::<Vec<_>>(), parsed.collect::<Vec<_>>());
        }
    }
}
