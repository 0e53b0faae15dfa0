//! What a host tells the compiler: the parts, the importer and the limits.

use std::sync::Arc;

use msipl_code::{Component, HostPart};
use msipl_diagnostics::{Code, Diagnostic, Span, message};
use msipl_syntax::tree::{Kind, Node};

use crate::importer::Importer;

/// Says where a script will run, and so which parts it may name.
#[derive(Clone, Default)]
pub struct Options {
    pub(crate) importer: Option<Arc<dyn Importer>>,
    pub(crate) host_parts: Option<Vec<HostPart>>,
    pub(crate) components: Vec<Component>,
    pub(crate) skips_optimiser: bool,
    source_bytes: Option<usize>,
}

impl Options {
    /// Options for a script that runs by itself. It gets the cells that its `#! connect` lines ask for, and a cell
    /// `mem`.
    pub fn lone() -> Self {
        Self::default()
    }

    /// Options for a script in a game, which connects parts under these names. A `#! connect` line that names any other
    /// is an error.
    pub fn hosted(parts: impl IntoIterator<Item = impl Into<HostPart>>) -> Self {
        Self { host_parts: Some(parts.into_iter().map(Into::into).collect()), ..Self::default() }
    }

    /// Lets scripts use a component of the host's. It replaces an earlier one of that name, but cannot
    /// replace `part`, `processor`, `memory` or `antenna`.
    pub fn component(mut self, component: Component) -> Self {
        self.components.retain(|earlier| earlier.name() != component.name());
        self.components.push(component);
        self
    }

    /// Calls [`component`](Self::component) for each of several components.
    pub fn components(self, components: impl IntoIterator<Item = Component>) -> Self {
        components.into_iter().fold(self, Self::component)
    }

    /// The built-in components, and then the host's.
    pub(crate) fn all_components(&self) -> impl Iterator<Item = &Component> + Clone {
        let built_in = Component::built_in();
        let is_new =
            |component: &&Component| built_in.iter().all(|own| own.name() != component.name());
        built_in.iter().chain(self.components.iter().filter(is_new))
    }

    /// Lets scripts import files. Without this they can import only the catalogue.
    pub fn importer(self, importer: impl Importer + 'static) -> Self {
        Self { importer: Some(Arc::new(importer)), ..self }
    }

    /// Refuses a script whose text, with its imports, is longer than this in UTF-8. It also refuses a name
    /// of more than 100 characters. That bounds the time and memory that compiling, running and saving it take.
    pub fn source_bytes(self, most: usize) -> Self {
        Self { source_bytes: Some(most), ..self }
    }

    /// Checks the host's limit on size. `all` is the text so far, and `blamed` is what brought in the last of it.
    pub(crate) fn check_size(&self, all: Span, blamed: Span) -> Result<(), Diagnostic> {
        match self.source_bytes {
            Some(most) if all.end() > most => Err(Diagnostic::error(
                Code::Limit,
                blamed,
                message!("source-past-hosts-limit", bytes = most),
            )),
            _ => Ok(()),
        }
    }

    /// Checks the length of names. Inlining copies names, so long ones could multiply what the limit on text allows.
    pub(crate) fn check_names(&self, script: Node) -> Result<(), Diagnostic> {
        const LONGEST: usize = 100;
        let is_long = |it: &Node| it.kind() == Kind::Name && it.text().len() > LONGEST;
        match self.source_bytes.and_then(|_| script.leaves().find(is_long)) {
            Some(name) => Err(Diagnostic::error(
                Code::Limit,
                name.span(),
                message!("name-past-hosts-limit", limit = LONGEST),
            )),
            None => Ok(()),
        }
    }

    /// Whether structured code is optimised before it runs, as it is by default. Classic lines never are.
    pub fn optimize(self, optimizes: bool) -> Self {
        Self { skips_optimiser: !optimizes, ..self }
    }
}

impl std::fmt::Debug for Options {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Options").field("host_parts", &self.host_parts).finish_non_exhaustive()
    }
}
