//! Notes the imports that give the script no name, with the parts that they connect all the same.

use std::collections::HashSet;

use msipl_code::VariableId;
use msipl_syntax::directive::Directive;

use super::Lowerer;
use super::scopes::Meaning;
use crate::imports::File;
use crate::notes::UnusedImport;

impl Lowerer<'_, '_> {
    /// The unused imports of the script's own file. An import that repeats an earlier one is among them.
    pub(super) fn unused_imports(&self, files: &[File]) -> Vec<UnusedImport> {
        let imports = files[0].imports.iter().filter_map(|&(span, file)| Some((span, file?)));
        let mut used = self.scopes.used_files();
        let (needed, unused): (Vec<_>, Vec<_>) = imports.partition(|(_, file)| used.remove(file));
        if unused.is_empty() {
            return Vec::new();
        }
        let mut seen = HashSet::from([0]);
        for (_, file) in needed {
            self.parts_brought(files, file, &mut seen);
        }
        let describe = |(statement, file)| UnusedImport {
            statement,
            parts: self.parts_brought(files, file, &mut seen),
        };
        unused.into_iter().map(describe).collect()
    }

    /// The parts that a file and its imports connect, leaving out the files that are `seen` already.
    fn parts_brought(
        &self,
        files: &[File],
        first: usize,
        seen: &mut HashSet<usize>,
    ) -> Vec<VariableId> {
        let mut parts = Vec::new();
        let mut pending = vec![first];
        while let Some(index) = pending.pop() {
            if !seen.insert(index) {
                continue;
            }
            let file = &files[index];
            pending.extend(file.imports.iter().filter_map(|&(_, imported)| imported));
            let directives = file.tree.root().leaves().filter_map(Directive::of);
            for directive in directives.filter(|it| it.spaced && it.name.text == "connect") {
                let name = directive.arguments.first();
                let symbol = name.and_then(|name| self.scopes.connections.get(name.text));
                if let Some(Meaning::Variable(part)) = symbol.map(|symbol| symbol.meaning) {
                    parts.push(part);
                }
            }
        }
        parts
    }
}
