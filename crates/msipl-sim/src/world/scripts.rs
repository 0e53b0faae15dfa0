//! Reads `processor = { … }`, and compiles its script against its connections.

use std::collections::HashMap;
use std::sync::Arc;

use msipl_code::limits::BUDGET;
use msipl_diagnostics::{Code, Diagnostic, Diagnostics, Message, Span, file_names, message};
use msipl_ir::{Compiled, Importer, Options, Program, compile_bytes};
use msipl_syntax::scan::is_name;

use super::directory::{Directory, Equipment};
use super::document::backslash_in_path;
use super::model::{PartIndex, Processor};
use super::reader::{Field, Reader, bad};
use super::ships::PendingShips;
use super::{keys, limits};
use crate::advice::how_to_add;

/// A script of a world, compiled once for all the processors that connect it alike.
#[derive(Debug)]
#[non_exhaustive]
pub struct WorldScript {
    /// The script's diagnostics, and the text in which its run-time errors lie.
    pub compiled: Compiled,
    /// The options that it was compiled with, to compile a changed text in the same way.
    pub options: Options,
    /// The names of the ship and the part of each of those processors.
    pub processors: Vec<(String, String)>,
    world: String,
    /// The keys of `connect` in the world file, for the first of those processors.
    wires: Vec<(String, Span)>,
    /// The ship and the part behind each of that processor's names, `this` included.
    targets: HashMap<String, (String, String)>,
}

impl WorldScript {
    /// The name of the world file.
    pub fn world(&self) -> &str {
        &self.world
    }

    /// Where the world file connects a part under this name.
    pub fn connection_span(&self, name: &str) -> Option<Span> {
        self.wires.iter().find(|(wired, _)| wired == name).map(|(_, span)| *span)
    }

    /// A script's diagnostics, with advice on those that a change to the world could mend.
    pub fn explain(&self, diagnostics: &Diagnostics) -> Vec<Diagnostic> {
        let explained = diagnostics.to_vec().into_iter().map(|diagnostic| {
            if let Some(advice) = self.how_to_add_component(&diagnostic) {
                let help = match diagnostic.message().quotation("has") {
                    Some(has) => {
                        message!("world-components-and-advice", has = has, advice = advice)
                    }
                    None => advice,
                };
                return diagnostic.with_help(help);
            }
            let may_be_wiring = match diagnostic.code() {
                Code::MissingConnection => true,
                Code::UndefinedName | Code::UnknownMember => diagnostic.fixes().is_empty(),
                _ => false,
            };
            let Some((ship, part)) = self.processors.first().filter(|_| may_be_wiring) else {
                return diagnostic;
            };
            let processor = format!("{ship}.{part}");
            let world = self.world.as_str();
            diagnostic.with_note(message!(
                "world-compiled-for",
                processor = processor,
                world = world
            ))
        });
        explained.collect()
    }

    /// The advice for an error about a connected part that lacks a component.
    fn how_to_add_component(&self, error: &Diagnostic) -> Option<Message> {
        let is_about_part = matches!(error.code(), Code::UnknownMember | Code::MissingConnection);
        let component = error.message().quotation("component").filter(|_| is_about_part)?;
        let (ship, part) = self.targets.get(error.message().quotation("name")?)?;
        how_to_add(component, ship, part, &self.world)
    }
}

/// The names that a script is given, in order, and what is behind each.
type ConnectedParts = Vec<(String, Equipment)>;

pub(super) struct Scripts<'a> {
    optimizes: bool,
    files: Arc<dyn Importer>,
    /// The name of the world file, which scripts' paths are relative to.
    world: &'a str,
    pub compiled: Vec<WorldScript>,
    known: HashMap<(String, ConnectedParts), usize>,
    /// The identity of each file, by its name. A file that cannot be read has none.
    identities: HashMap<String, Option<String>>,
    bytes: usize,
    room: usize,
}

impl<'a> Scripts<'a> {
    pub(super) fn new(world: &'a str, files: Arc<dyn Importer>, optimizes: bool) -> Self {
        Self {
            optimizes,
            files,
            world,
            compiled: Vec::new(),
            known: HashMap::new(),
            identities: HashMap::new(),
            bytes: 0,
            room: 0,
        }
    }

    pub(super) fn install<'t>(&mut self, reader: &mut Reader<'t>, pending: &mut PendingShips<'t>) {
        for &(index, field) in &pending.processors {
            let Some((script, processor)) =
                self.processor(reader, &pending.directory, index, field)
            else {
                continue;
            };
            let ship = &mut pending.ships[index.ship];
            let part = &mut ship.parts[index.part];
            self.compiled[script].processors.push((ship.name.clone(), part.name.clone()));
            part.processor = processor;
        }
    }

    /// Reads a processor. Gives the number of its script, and the processor unless that script has errors.
    fn processor<'t>(
        &mut self,
        reader: &mut Reader<'t>,
        directory: &Directory,
        index: PartIndex,
        field: Field<'t>,
    ) -> Option<(usize, Option<Processor>)> {
        let table = reader.table(field, &keys::PROCESSOR)?;
        let budget = table.get("budget").and_then(|it| reader.whole(it, 1..=BUDGET.into()));
        let wires = match table.get("connect") {
            Some(connect) => connections(reader, directory, index.ship, connect),
            None => Some(Vec::new()),
        };
        let script = reader.required(&table, "script")?;
        let name = self.name_of(reader, script)?;
        let identity = self.identify(reader, &name, script.span)?;
        // Without its connections, a script would get an error for every use of one.
        let wires = wires.filter(|_| !table.has_unknown_keys || table.get("connect").is_some())?;

        let equipment =
            |part: Option<_>| part.map(|it| directory.equipment(it).clone()).unwrap_or_default();
        let given = wires.iter().map(|wire| (wire.name, wire.part)).chain([("this", Some(index))]);
        let mut given: ConnectedParts =
            given.map(|(name, part)| (name.into(), equipment(part))).collect();
        given.sort_by(|first, second| first.0.cmp(&second.0));
        let number = self.compile(reader, &name, (identity, given), script.span)?;
        if self.compiled[number].processors.is_empty() {
            let keys = wires.iter().map(|wire| (wire.name.into(), wire.span));
            self.compiled[number].wires = keys.collect();
            let parts = wires.iter().filter_map(|wire| Some((wire.name, wire.part?)));
            let targets = parts.chain([("this", index)]).map(|(name, index)| {
                let (ship, part) = directory.names_of(index);
                (name.into(), (ship.into(), part.into()))
            });
            self.compiled[number].targets = targets.collect();
        }

        let program = self.compiled[number].compiled.program.clone();
        let processor = program.map(|program| {
            self.make_room(reader, &program, script.span);
            let connections = wires.iter().filter_map(|wire| Some((wire.name.into(), wire.part?)));
            let budget = budget.map(|budget| budget as u32);
            Processor { program, budget, connections: connections.collect() }
        });
        Some((number, processor))
    }

    /// The name of a script's file. Paths follow the rules of `import`, so that a world works wherever its folder
    /// is put.
    fn name_of(&self, reader: &mut Reader, script: Field) -> Option<String> {
        let path = reader.text(script)?.replace('\\', "/");
        let written = reader.source.slice(script.span);
        if path.contains(char::is_control) && written.contains('\\') {
            return reader.error(backslash_in_path(script.span, written));
        }
        if path.starts_with('/') || path.contains(':') {
            return reader.error(bad(script.span, message!("world-absolute-path")));
        }
        if !path.to_ascii_lowercase().ends_with(".msipl") {
            return reader.error(bad(script.span, message!("world-script-extension")));
        }
        Some(file_names::beside(self.world, &path))
    }

    /// The identity of a script's file. A missing file is reported for the first processor that names it.
    fn identify(&mut self, reader: &mut Reader, name: &str, span: Span) -> Option<String> {
        let identity = self.identities.entry(name.into()).or_insert_with(|| {
            let identity = self.files.identity(name);
            identity.map_err(|reason| reader.diagnostics.push(unreadable(span, name, reason))).ok()
        });
        identity.clone()
    }

    fn compile(
        &mut self,
        reader: &mut Reader,
        name: &str,
        key: (String, ConnectedParts),
        span: Span,
    ) -> Option<usize> {
        if let Some(&number) = self.known.get(&key) {
            return Some(number);
        }
        if self.bytes > limits::SCRIPT_BYTES {
            return None;
        }
        let bytes = match self.files.read(name) {
            Ok(bytes) => bytes,
            Err(reason) => {
                self.identities.insert(name.into(), None);
                return reader.error(unreadable(span, name, reason));
            }
        };
        let parts = key.1.iter().map(|(name, equipment)| equipment.host_part(name));
        let options = Options::hosted(parts).importer(self.files.clone());
        let options = options.components(crate::components());
        let options = options.optimize(self.optimizes);
        let compiled = compile_bytes(name, &bytes, &options);
        let imported = compiled.sources.imported().iter().map(|file| file.text().len());
        self.bytes += bytes.len() + imported.sum::<usize>();
        if self.bytes > limits::SCRIPT_BYTES {
            let message =
                message!("world-scripts-too-large", mebibytes = limits::SCRIPT_BYTES >> 20);
            return reader.error(Diagnostic::error(Code::Limit, span, message));
        }
        self.known.insert(key, self.compiled.len());
        self.compiled.push(WorldScript {
            compiled,
            options,
            processors: Vec::new(),
            world: reader.source.name().into(),
            wires: Vec::new(),
            targets: HashMap::new(),
        });
        Some(self.compiled.len() - 1)
    }

    /// Counts a processor toward the world's limit. Each script fits in one processor, but a thousand copies of it
    /// might not fit.
    fn make_room(&mut self, reader: &mut Reader, program: &Program, span: Span) {
        if self.room > limits::PROCESSOR_ROOM {
            return;
        }
        let sizes = program.body().variables.iter().map(|variable| variable.length.unwrap_or(1));
        self.room = sizes.fold(self.room + program.instruction_count(), usize::saturating_add);
        if self.room > limits::PROCESSOR_ROOM {
            reader.too_many(span, "room", limits::PROCESSOR_ROOM);
        }
    }
}

fn unreadable(span: Span, name: &str, reason: String) -> Diagnostic {
    bad(span, message!("world-script-unreadable", name = name, reason = reason))
}

struct Wire<'t> {
    name: &'t str,
    span: Span,
    part: Option<PartIndex>,
}

/// Reads `connect`. A name whose part is not found stays, so that the script gets no error for using it.
fn connections<'t>(
    reader: &mut Reader<'t>,
    directory: &Directory,
    ship: usize,
    connect: Field<'t>,
) -> Option<Vec<Wire<'t>>> {
    let entries = reader.entries(connect)?;
    let is_all = entries.len() <= limits::CONNECTIONS;
    let mut wires = Vec::new();
    for field in reader.at_most(entries, limits::CONNECTIONS, "connections") {
        let part = reader.path(field).and_then(|words| match words[..] {
            [part] => directory.find_on(reader, ship, part),
            [ship, part] => directory.find(reader, ship, part),
            _ => reader.error(bad(field.span, message!("world-part-path"))),
        });
        match field.key {
            "this" => reader.diagnostics.push(bad(field.key_span, message!("world-connect-this"))),
            name if is_name(name) => wires.push(Wire { name, span: field.key_span, part }),
            name => {
                let message = message!("world-connection-name", name = name);
                reader.diagnostics.push(bad(field.key_span, message));
            }
        }
    }
    is_all.then_some(wires)
}
