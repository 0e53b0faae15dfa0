//! Finds the variables that `--watch` names.

use std::collections::HashSet;

use msipl_diagnostics::message;
use msipl_diagnostics::suggest::closest;
use msipl_ir::Message;
use msipl_vm::{ProcessorId, Script};

use crate::{Flight, PartName};

pub(super) struct Variable<'w> {
    pub processor: PartName<'w>,
    pub id: ProcessorId,
    pub name: &'w str,
}

impl Variable<'_> {
    fn spellings(&self) -> [String; 3] {
        let Self { processor, name, .. } = self;
        [(*name).into(), format!("{}.{name}", processor.ship), format!("{processor}.{name}")]
    }
}

/// Finds each watched variable once, in the order of the world file and of the declarations.
pub(super) fn find<'w>(
    flight: &'w Flight,
    watches: &[String],
) -> Result<Vec<Variable<'w>>, Message> {
    if watches.is_empty() {
        return Ok(Vec::new());
    }
    let (mut plain, others): (Vec<_>, Vec<_>) =
        top_level(flight).partition(|it| flight.machine().variable(it.id, it.name).is_some());
    let known: HashSet<_> = plain.iter().flat_map(Variable::spellings).collect();
    if let Some(unknown) = watches.iter().find(|watch| !known.contains(*watch)) {
        let name = unknown.as_str();
        let bare = name.rsplit('.').next().unwrap_or(name);
        let nearest = closest(name, known.iter().map(String::as_str))
            .or_else(|| known.get(bare).map(String::as_str));
        return Err(match nearest {
            _ if others.iter().any(|it| it.spellings().contains(unknown)) => {
                message!("watch-not-one-value", name = name)
            }
            Some(nearest) => message!("watch-unknown-near", name = name, nearest = nearest),
            None => message!("watch-unknown", name = name),
        });
    }
    plain.retain(|variable| variable.spellings().iter().any(|it| watches.contains(it)));
    Ok(plain)
}

fn top_level<'f>(flight: &'f Flight) -> impl Iterator<Item = Variable<'f>> {
    flight.processors().flat_map(move |(processor, id)| {
        flight.machine().script(id).map(Script::body).into_iter().flat_map(move |body| {
            body.top_level().map(move |it| Variable {
                processor,
                id,
                name: &body.variable(it).name,
            })
        })
    })
}
