//! Which names are in force where: in blocks, in a function, in a file, in its imports, and last the
//! connected parts.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use msipl_code::{FunctionId, VariableId};
use msipl_diagnostics::Span;

use crate::imports::File;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Meaning {
    Variable(VariableId),
    /// An index into the body's labels.
    Label(usize),
    /// The cell `mem`, which is made when it is first named.
    DefaultCell,
    /// A name whose declaration has an error, so any use of it passes in silence.
    Unknown,
}

#[derive(Clone, Copy)]
pub(super) struct Symbol {
    pub(super) meaning: Meaning,
    pub(super) span: Span,
    /// Whether the name can be used. A variable is hidden until its declaration has been passed.
    pub(super) visible: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Callable {
    Function(FunctionId),
    Unknown,
    /// Two imports declare the name, at these places.
    Ambiguous(Span, Span),
    None,
}

pub(super) enum Lookup {
    Found(Symbol),
    Ambiguous(Span, Span),
    Missing,
}

pub(super) type Table<'a> = HashMap<Cow<'a, str>, Symbol>;

#[derive(Default)]
pub(super) struct FileScope<'a> {
    /// The file's top-level variables, and all the labels outside its functions.
    pub(super) names: Table<'a>,
    /// The file's functions. One with no id has a broken head.
    pub(super) functions: HashMap<&'a str, (Option<FunctionId>, Span)>,
    imports: HashSet<usize>,
    /// Whether an import has failed, so that any unknown name may have been meant to come from it.
    pub(super) has_failed_import: bool,
    /// The empty span where a fix puts an import.
    pub(super) top: Span,
}

#[derive(Default)]
pub(super) struct Scopes<'a> {
    pub(super) file: usize,
    files: Vec<FileScope<'a>>,
    /// The files that declare each name, of either kind. It is empty for a script with no imports.
    declaring_files: HashMap<&'a str, Vec<usize>>,
    /// The files from which the script's own file has taken a name.
    used_files: std::cell::RefCell<HashSet<usize>>,
    pub(super) connections: Table<'a>,
    /// The labels of the function that is being lowered.
    pub(super) function_labels: Option<Table<'a>>,
    /// Each name's declarations in the open blocks, with their depths.
    locals: HashMap<Cow<'a, str>, Vec<(usize, Symbol)>>,
    blocks: Vec<Vec<Cow<'a, str>>>,
    ended: HashMap<Cow<'a, str>, Span>,
    /// Names that a misspelt `#! connect` was meant to give, with that word. It is only a warning,
    /// so the first use must still be an error.
    pub(super) nearly_connected: HashMap<&'a str, Span>,
}

impl<'a> Scopes<'a> {
    pub(super) fn new(files: &[File]) -> Self {
        let scope = |file: &File| FileScope {
            imports: file.imports.iter().filter_map(|(_, imported)| *imported).collect(),
            has_failed_import: file.imports.iter().any(|(_, imported)| imported.is_none()),
            top: file.tree.root().span().before(),
            ..FileScope::default()
        };
        Self { files: files.iter().map(scope).collect(), ..Self::default() }
    }

    pub(super) fn own(&self) -> &FileScope<'a> {
        &self.files[self.file]
    }

    pub(super) fn own_mut(&mut self) -> &mut FileScope<'a> {
        &mut self.files[self.file]
    }

    /// Makes a name of the current file known to those that import it.
    pub(super) fn export(&mut self, name: &'a str) {
        if self.files.len() > 1 {
            let files = self.declaring_files.entry(name).or_default();
            if files.last() != Some(&self.file) {
                files.push(self.file);
            }
        }
    }

    pub(super) fn is_at_top_level(&self) -> bool {
        self.blocks.is_empty()
    }

    /// Whether a declaration here shares its namespace with the current function's labels.
    pub(super) fn is_outermost_in_function(&self) -> bool {
        self.function_labels.is_some() && self.blocks.len() == 1
    }

    pub(super) fn open_block(&mut self) {
        self.blocks.push(Vec::new());
    }

    pub(super) fn close_block(&mut self) {
        for name in self.blocks.pop().unwrap_or_default() {
            if let Some((_, symbol)) = self.locals.get_mut(&name).and_then(Vec::pop) {
                self.ended.insert(name, symbol.span);
            }
        }
    }

    /// What the innermost block already has under this name.
    pub(super) fn in_this_block(&mut self, name: &str) -> Option<&mut Symbol> {
        let (depth, symbol) = self.locals.get_mut(name)?.last_mut()?;
        (*depth == self.blocks.len()).then_some(symbol)
    }

    pub(super) fn add_local(&mut self, name: Cow<'a, str>, meaning: Meaning, span: Span) {
        let depth = self.blocks.len();
        if let Some(block) = self.blocks.last_mut() {
            block.push(name.clone());
            self.locals
                .entry(name)
                .or_default()
                .push((depth, Symbol { meaning, span, visible: true }));
        }
    }

    /// Where a name was declared in a block that is over.
    pub(super) fn ended(&self, name: &str) -> Option<Span> {
        self.ended.get(name).copied()
    }

    /// Looks up a label, even one that a variable hides, as a `jump` does.
    pub(super) fn label(&self, name: &str) -> Option<Symbol> {
        let symbol = self.function_labels.as_ref().unwrap_or(&self.own().names).get(name)?;
        matches!(symbol.meaning, Meaning::Label(_) | Meaning::Unknown).then_some(*symbol)
    }

    pub(super) fn knows(&self, name: &str) -> bool {
        !matches!(self.lookup(name), Lookup::Missing)
    }

    pub(super) fn lookup(&self, name: &str) -> Lookup {
        let is_no_label = |symbol: &&Symbol| !matches!(symbol.meaning, Meaning::Label(_));
        let local = self
            .locals
            .get(name)
            .and_then(|declarations| declarations.last())
            .map(|(_, symbol)| symbol);
        let own = || match &self.function_labels {
            Some(labels) => {
                labels.get(name).or_else(|| self.own().names.get(name).filter(is_no_label))
            }
            None => self.own().names.get(name),
        };
        if let Some(symbol) = local.or_else(own) {
            return Lookup::Found(*symbol);
        }
        match self.imported(name, |file| file.names.get(name).filter(is_no_label).copied()) {
            [Some(first), Some(second)] => Lookup::Ambiguous(first.span, second.span),
            [Some(only), None] => Lookup::Found(Symbol { visible: true, ..only }),
            _ => {
                self.connections.get(name).map_or(Lookup::Missing, |symbol| Lookup::Found(*symbol))
            }
        }
    }

    pub(super) fn function(&self, name: &str) -> Callable {
        let found = match self.own().functions.get(name) {
            Some(own) => [Some(*own), None],
            None => self.imported(name, |file| file.functions.get(name).copied()),
        };
        match found {
            [Some((_, first)), Some((_, second))] => Callable::Ambiguous(first, second),
            [Some((id, _)), None] => id.map_or(Callable::Unknown, Callable::Function),
            _ => Callable::None,
        }
    }

    /// Where a function is declared, even if its head is broken.
    pub(super) fn function_declared_at(&self, name: &str) -> Option<Span> {
        let declared = |file: &FileScope| file.functions.get(name).map(|(_, span)| *span);
        declared(self.own()).or_else(|| match self.imported(name, declared) {
            [only, None] => only,
            _ => None,
        })
    }

    /// Every name that means something here, with the place of its declaration.
    pub(super) fn all_visible(&self) -> Vec<(Box<str>, Span)> {
        let tables = self.files.iter().map(|file| &file.names);
        let tables = tables.chain(&self.function_labels).chain([&self.connections]);
        let names = tables.flat_map(HashMap::keys).chain(self.locals.keys()).map(|name| &**name);
        let functions = self.files.iter().flat_map(|file| file.functions.keys().copied());
        let mut visible = Vec::new();
        for name in names.chain(functions) {
            let value = match self.lookup(name) {
                Lookup::Found(symbol) if symbol.visible => Some(symbol.span),
                _ => None,
            };
            let label = self.label(name).map(|symbol| symbol.span);
            let places = [value, label, self.function_declared_at(name)];
            visible.extend(places.into_iter().flatten().map(|span| (name.into(), span)));
        }
        visible.sort_unstable();
        visible.dedup();
        visible
    }

    /// What `find` returns for the first two imports that have this name.
    fn imported<T>(&self, name: &str, find: impl Fn(&FileScope) -> Option<T>) -> [Option<T>; 2] {
        let files = self.declaring_files.get(name).into_iter().flatten();
        let mut found =
            files.filter(|file| self.own().imports.contains(file)).filter_map(|&file| {
                let found = find(&self.files[file])?;
                if self.file == 0 {
                    self.used_files.borrow_mut().insert(file);
                }
                Some(found)
            });
        [found.next(), found.next()]
    }

    /// The files from which the script's own file has taken a name.
    pub(super) fn used_files(&self) -> HashSet<usize> {
        self.used_files.borrow().clone()
    }

    /// The variable of this file that a new declaration of `name` in a block would hide.
    pub(super) fn hidden_by(&self, name: &str) -> Option<VariableId> {
        let local = self.locals.get(name).and_then(|declarations| declarations.last());
        let symbol = local.map(|(_, symbol)| symbol).or_else(|| self.own().names.get(name))?;
        match symbol.meaning {
            Meaning::Variable(id) if symbol.visible => Some(id),
            _ => None,
        }
    }
}
