//! `msipl catalog`.

use std::io::{self, Write};

use clap::builder::styling::Style;
use msipl_diagnostics::message;
use msipl_diagnostics::suggest::closest;
use msipl_ir::catalogue::{self, Docs, Function, Module};

use crate::arguments::{Catalog, CatalogAction};
use crate::outcome::{Outcome, Problem};
use crate::query::Query;

const BOLD: Style = Style::new().bold();

pub(crate) fn catalog(arguments: &Catalog) -> Result<Outcome, Problem> {
    let out = &mut anstream::stdout().lock();
    match &arguments.action {
        Some(CatalogAction::Show { name }) => show(out, name)?,
        None => list(out, arguments.word.as_deref().unwrap_or_default())?,
    }
    Ok(Outcome::Success)
}

fn list(out: &mut impl Write, word: &str) -> Result<(), Problem> {
    let query = Query::new(word);
    // The words may be in another language than the listing.
    let searched = catalogue::modules_in(query.language());
    let mut has_listed = false;
    for (module, searched) in catalogue::modules().iter().zip(searched) {
        let is_match = |Function { module, name, docs, .. }: &Function| {
            query.is_in(&[module, name, docs.summary, &docs.details])
        };
        let pairs = module.functions.iter().zip(&searched.functions);
        let mut found: Vec<_> = pairs.filter(|(_, it)| is_match(it)).map(|(it, _)| it).collect();
        if found.is_empty()
            && (query.is_in(&[searched.docs.summary]) || has_constant(module, &word.to_lowercase()))
        {
            found.extend(&module.functions);
        }
        let Some(width) = found.iter().map(|function| function.name.len()).max() else { continue };
        writeln!(out, "{BOLD}{}{BOLD:#}: {}", module.name, module.docs.summary)?;
        for function in found {
            writeln!(out, "  {:width$}  {}", function.name, function.docs.summary)?;
        }
        writeln!(out)?;
        has_listed = true;
    }
    if !has_listed {
        return Err(not_found(word));
    }
    Ok(writeln!(out, "{}", message!("catalog-how-to-show"))?)
}

/// Shows a page. It takes `lerp`, `std.math.lerp`, `std.math` and `math`. A constant gives its module.
fn show(out: &mut impl Write, name: &str) -> Result<(), Problem> {
    let tidied = name.to_lowercase();
    let short = last_word(&tidied);
    if let Some(Function { signature, module, docs, source, .. }) = catalogue::function(short) {
        return Ok(write_page(out, signature, module, docs, source)?);
    }
    let module = catalogue::modules()
        .iter()
        .find(|module| last_word(module.name) == short || has_constant(module, short));
    let Module { name, docs, source, .. } = module.ok_or_else(|| not_found(name))?;
    Ok(write_page(out, name, name, docs, source)?)
}

fn write_page(
    out: &mut impl Write,
    title: &str,
    module: &str,
    docs: &Docs,
    source: &str,
) -> io::Result<()> {
    writeln!(out, "{BOLD}{title}{BOLD:#}\n\n{}", docs.summary)?;
    if !docs.details.is_empty() {
        writeln!(out, "\n{}", docs.details)?;
    }
    let sections = [
        (message!("catalog-import"), &*catalogue::import_line(module)),
        (message!("catalog-example"), &docs.example),
        (message!("catalog-source"), source),
    ];
    for (heading, code) in sections.iter().filter(|(_, code)| !code.is_empty()) {
        writeln!(out, "\n{BOLD}{heading}{BOLD:#}\n")?;
        for line in code.lines() {
            writeln!(out, "{}", format!("    {line}").trim_end())?;
        }
    }
    Ok(())
}

fn has_constant(module: &Module, name: &str) -> bool {
    let declarations = module.source.lines().filter_map(|line| line.strip_prefix("const "));
    declarations.filter_map(|declaration| declaration.split(' ').nth(1)).any(|it| it == name)
}

fn last_word(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(_, word)| word)
}

fn not_found(name: &str) -> Problem {
    let word = last_word(name);
    let is_it =
        |usage: &&str| usage.split('(').next().is_some_and(|it| it.eq_ignore_ascii_case(word));
    if let Some(usage) = msipl_ir::index::builtins().find(is_it) {
        return message!("catalog-built-in", usage = usage).into();
    }
    let functions = || catalogue::functions().map(|function| function.name);
    let is_unprefixed = |known: &&str| known.split_once('_').is_some_and(|(_, rest)| rest == word);
    let nearest = functions()
        .find(is_unprefixed)
        .or_else(|| closest(word, functions().chain(catalogue::names().map(last_word))));
    match nearest {
        Some(nearest) => message!("catalog-lacks-near", name = name, nearest = nearest),
        None => message!("catalog-lacks", name = name),
    }
    .into()
}
