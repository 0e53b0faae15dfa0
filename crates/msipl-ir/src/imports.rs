//! Finds, reads and parses all the files of a script, each once.

use std::collections::HashMap;

use msipl_diagnostics::suggest::closest;
use msipl_diagnostics::{
    Code, Diagnostic, Diagnostics, Severity, Source, Span, decode, file_names, limits, message,
};
use msipl_syntax::ast::{Import, Statement, statements, unescape};
use msipl_syntax::parse::parse;
use msipl_syntax::scan::{Scanner, TokenKind};
use msipl_syntax::tree::{Kind, Node, Tree};
use typed_arena::Arena;

use crate::catalogue;
use crate::options::Options;

/// One parsed file of a script.
pub(crate) struct File<'a> {
    source: &'a Source,
    pub(crate) tree: Tree<'a>,
    /// Each `import` statement, and the file that it names unless that had an error.
    pub(crate) imports: Vec<(Span, Option<usize>)>,
}

/// Reads and parses a script's file and all that it imports. The script's own file is the first.
pub(crate) fn load<'a>(
    main: &'a Source,
    arena: &'a Arena<Source>,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Vec<File<'a>> {
    let importer = options.importer.as_deref();
    let mut loader = Loader {
        arena,
        options,
        diagnostics,
        files: Vec::new(),
        known: HashMap::new(),
        end: main.span(),
    };
    loader.add(main);
    let mut next = 0;
    while let Some(file) = loader.files.get(next) {
        let from = file.source.name();
        let wanted = statements(file.tree.root()).filter_map(|(node, statement)| match statement {
            Statement::Import(import) => Some((node.span(), ImportRequest::of(import, from))),
            Statement::Broken(_) => {
                Some((node.span(), Ok(ImportRequest::of_unfinished(node, from)?)))
            }
            _ => None,
        });
        let wanted: Vec<_> = wanted.collect();
        if next == 0 && !wanted.is_empty() {
            let identity = importer.and_then(|importer| importer.identity(from).ok());
            loader.known.extend(identity.map(|identity| (identity, Some(0))));
        }
        for (statement, wanted) in wanted {
            let file = wanted.and_then(|wanted| loader.find(&wanted)).unwrap_or_else(|error| {
                loader.diagnostics.push(error);
                None
            });
            loader.files[next].imports.push((statement, file));
        }
        next += 1;
    }
    loader.files
}

/// The order in which the files' declarations run: depth first, each after all that it imports.
pub(crate) fn running_order(files: &[File]) -> Vec<usize> {
    let mut is_entered = vec![false; files.len()];
    is_entered[0] = true;
    let mut order = Vec::new();
    let mut path = vec![(0, files[0].imports.iter())];
    while let Some((file, imports)) = path.last_mut() {
        match imports.find_map(|(_, imported)| imported.filter(|&imported| !is_entered[imported])) {
            Some(imported) => {
                is_entered[imported] = true;
                path.push((imported, files[imported].imports.iter()));
            }
            None => {
                order.push(*file);
                path.pop();
            }
        }
    }
    order
}

/// The file or the module that an `import` asks for.
struct ImportRequest {
    name: String,
    span: Span,
    is_module: bool,
}

impl ImportRequest {
    /// Reads a broken `import` statement. An `import` that lacks its `;` still says what it means. Without the file, an
    /// editor could not tell what the script's names refer to.
    fn of_unfinished(broken: Node, from: &str) -> Option<Self> {
        let mut words = Scanner::new(broken.text(), 0).structured().filter(|it| !it.is_trivia());
        words.next().filter(|first| first.text == "import")?;
        let path = words.next().filter(|second| second.kind == TokenKind::Text);
        let head = path.map_or(broken.text(), |path| &broken.text()[..path.span.end()]);
        let finished = Source::new(from, format!("{head};"), broken.span().start());
        let tree = parse(&finished, &mut Diagnostics::default());
        match statements(tree.root()).next()? {
            (_, Statement::Import(import)) => Self::of(import, from).ok(),
            _ => None,
        }
    }

    fn of(import: Import, from: &str) -> Result<Self, Diagnostic> {
        match import {
            Import::Module(statement) => {
                let names = statement.parts().filter(|part| part.kind() == Kind::Name);
                let span = names.clone().map(Node::span).reduce(Span::to).unwrap_or_default();
                Ok(Self {
                    name: names.map(Node::text).collect::<Vec<_>>().join("."),
                    span,
                    is_module: true,
                })
            }
            Import::File(text) => {
                let path = unescape(text)?.replace('\\', "/");
                let span = text.span();
                let bad = |message| Diagnostic::error(Code::BadImport, span, message);
                if !path.to_ascii_lowercase().ends_with(".msipl") {
                    return Err(bad(message!("import-extension")));
                }
                if path.starts_with('/') || path.contains(':') {
                    return Err(bad(message!("import-absolute")));
                }
                Ok(Self { name: file_names::beside(from, &path), span, is_module: false })
            }
        }
    }
}

struct Loader<'a, 'd> {
    arena: &'a Arena<Source>,
    options: &'d Options,
    diagnostics: &'d mut Diagnostics,
    files: Vec<File<'a>>,
    /// The index of each file, by its identity. A file that could not be read has no index.
    known: HashMap<String, Option<usize>>,
    /// The span of the last file that was read.
    end: Span,
}

impl<'a> Loader<'a, '_> {
    fn add(&mut self, source: &'a Source) -> usize {
        let tree = parse(source, self.diagnostics);
        self.options.check_names(tree.root()).unwrap_or_else(|error| self.diagnostics.push(error));
        self.files.push(File { source, tree, imports: Vec::new() });
        self.files.len() - 1
    }

    /// Loads a file, and returns its index. Returns `None` for a file whose error has been reported.
    fn find(&mut self, wanted: &ImportRequest) -> Result<Option<usize>, Diagnostic> {
        let ImportRequest { name, span, .. } = wanted;
        let bad = |message| Diagnostic::error(Code::BadImport, *span, message);
        if wanted.is_module {
            let text = catalogue::source(name).ok_or_else(|| {
                let full = format!("std.{}", name.trim_start_matches("std."));
                let nearest = catalogue::names()
                    .find(|known| *known == full)
                    .or(closest(&full, catalogue::names()));
                bad(message!("unknown-module", name = name.as_str())).with_suggestion(nearest)
            })?;
            return self.once(wanted, format!("\0{name}"), || Ok(text.into()));
        }
        let importer =
            self.options.importer.as_deref().ok_or_else(|| bad(message!("no-importer")))?;
        let unreadable = |reason: String| {
            bad(message!("import-unreadable", name = name.as_str(), reason = reason))
        };
        self.once(wanted, importer.identity(name).map_err(unreadable)?, || {
            importer.read(name).map_err(unreadable)
        })
    }

    /// Checks the size of all the text so far, against the host's limit and the language's.
    fn check_size(&self, blamed: &ImportRequest) -> Result<(), Diagnostic> {
        self.options.check_size(self.end, blamed.span)?;
        if self.end.end() > limits::SOURCE_BYTES {
            let message = message!("imports-too-large", mebibytes = limits::SOURCE_BYTES >> 20);
            return Err(Diagnostic::error(Code::Limit, blamed.span, message));
        }
        Ok(())
    }

    fn once(
        &mut self,
        wanted: &ImportRequest,
        identity: String,
        read: impl FnOnce() -> Result<Vec<u8>, Diagnostic>,
    ) -> Result<Option<usize>, Diagnostic> {
        if let Some(&file) = self.known.get(&identity) {
            return Ok(file);
        }
        if self.check_size(wanted).is_err() {
            return Ok(None);
        }
        self.known.insert(identity.clone(), None);
        let decoded = decode(&read()?);
        // One offset lies between files, so that the end of one is not the start of the next.
        let source =
            &*self.arena.alloc(Source::new(&wanted.name, decoded.text, self.end.end() + 1));
        self.end = source.span();
        self.check_size(wanted)?;
        if let Some(diagnostic) =
            decoded.diagnostic.map(|diagnostic| diagnostic.moved_by(self.end.start()))
        {
            if diagnostic.severity() == Severity::Error {
                return Err(diagnostic);
            }
            self.diagnostics.push(diagnostic);
        }
        let file = self.add(source);
        self.known.insert(identity, Some(file));
        Ok(Some(file))
    }
}
