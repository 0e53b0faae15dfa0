//! What the two benchmarks share.

use msipl_ir::{Options, compile};
use msipl_vm::Script;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

pub fn load(text: &str, options: &Options) -> Result<Script> {
    let compiled = compile("benchmark.msipl", text, options);
    let program = compiled.program.ok_or_else(|| format!("{:?}", compiled.diagnostics))?;
    Ok(Script::new(&program))
}

/// The items that the command line names, or all if it names none.
pub fn chosen<T>(items: &[T], name: impl Fn(&T) -> &str) -> Result<Vec<&T>> {
    let find = |word: String| {
        let item = items.iter().find(|item| name(item) == word);
        item.ok_or_else(|| {
            let names: Vec<_> = items.iter().map(&name).collect();
            format!("`{word}` is not one of {}", names.join(", ")).into()
        })
    };
    let named = std::env::args().skip(1).map(find).collect::<Result<Vec<_>>>()?;
    Ok(if named.is_empty() { items.iter().collect() } else { named })
}
