//! The game's one namespace, which all variables, labels and parts share.

use std::collections::{HashMap, HashSet};

use msipl_code::{Body, Role, Type, VariableId};

use super::term::Term;

/// The game refuses a name that .NET can read as a number.
pub(crate) const NUMBER_WORDS: [&str; 2] = ["Infinity", "NaN"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct LabelId(pub(super) usize);

pub(super) struct GameVariable {
    pub(super) name: String,
    /// An int, a float or a bool.
    pub(super) ty: Type,
    pub(super) is_read_only: bool,
    /// Whether it may be left out when nothing reads it.
    pub(super) is_disposable: bool,
}

/// The body's variables keep their ids, and added ones follow.
pub(super) struct Names {
    pub(super) variables: Vec<GameVariable>,
    /// Wishes, until the labels that are used have been settled.
    labels: Vec<(String, bool)>,
    taken: HashSet<String>,
    last_suffix: HashMap<String, usize>,
}

/// A part is held as the number of its connection, and an array as its first address.
pub(super) fn game_type(ty: Type) -> Type {
    if matches!(ty, Type::Float | Type::Bool) { ty } else { Type::Int }
}

impl Names {
    /// `is_used` says which of the body's variables need a name.
    pub(super) fn new(body: &Body, is_used: &[bool]) -> Self {
        let variables = body.variables.iter().map(|variable| GameVariable {
            name: if variable.role == Role::Connection {
                (*variable.name).into()
            } else {
                String::new()
            },
            ty: game_type(variable.ty),
            is_read_only: variable.role == Role::ReadOnly,
            is_disposable: variable.role == Role::Temporary
                || variable.ty != game_type(variable.ty),
        });
        let variables: Vec<_> = variables.collect();
        let reserved = ["this", "mem"].into_iter().chain(NUMBER_WORDS).map(String::from);
        let taken = variables.iter().map(|it| it.name.clone()).chain(reserved);
        let mut names = Self {
            taken: taken.collect(),
            variables,
            labels: Vec::new(),
            last_suffix: HashMap::new(),
        };
        let mut unnamed: Vec<_> = (body.variables.iter().enumerate())
            .filter(|(index, variable)| is_used[*index] && variable.role != Role::Connection)
            .collect();
        unnamed.sort_by_key(|(_, it)| (it.role == Role::Temporary, it.owner.is_some()));
        // Whoever can have the very name that was written gets it before any suffix is handed out.
        unnamed.retain(|(index, variable)| {
            let is_free = variable.role != Role::Temporary
                && plain(&variable.name) == *variable.name
                && names.taken.insert((*variable.name).into());
            if is_free {
                names.variables[*index].name = (*variable.name).into();
            }
            !is_free
        });
        for label in &body.labels {
            let name = names.unique(&label.name);
            names.labels.push((name, true));
        }
        for (index, variable) in unnamed {
            names.variables[index].name = names.unique(&variable.name);
        }
        names
    }

    fn unique(&mut self, wish: &str) -> String {
        let stem = plain(wish);
        let mut name = stem.clone();
        while !self.taken.insert(name.clone()) {
            let suffix = self.last_suffix.entry(stem.clone()).or_insert(1);
            *suffix += 1;
            name = format!("{stem}_{suffix}");
        }
        name
    }

    pub(super) fn add_variable(&mut self, wish: &str, ty: Type) -> VariableId {
        let name = self.unique(wish);
        let ty = game_type(ty);
        self.variables.push(GameVariable { name, ty, is_read_only: false, is_disposable: true });
        VariableId::new(self.variables.len() - 1)
    }

    /// The body's labels come first, in their order.
    pub(super) fn add_label(&mut self, wish: &str) -> LabelId {
        self.labels.push((wish.into(), false));
        LabelId(self.labels.len() - 1)
    }

    pub(super) fn label_count(&self) -> usize {
        self.labels.len()
    }

    /// A label takes its name when it is first printed, so that suffixes have no gaps.
    pub(super) fn label(&mut self, id: LabelId) -> String {
        if let (wish, false) = self.labels[id.0].clone() {
            self.labels[id.0] = (self.unique(&wish), true);
        }
        self.labels[id.0].0.clone()
    }

    pub(super) fn variable(&self, id: VariableId) -> &GameVariable {
        &self.variables[id.index()]
    }

    pub(super) fn read(&self, id: VariableId) -> Term {
        let GameVariable { name, ty, .. } = self.variable(id);
        let is_misread = name.starts_with(|c: char| c.is_ascii_digit())
            || ["and", "or", "not", "e"].iter().any(|word| name.eq_ignore_ascii_case(word));
        let text = if is_misread { format!("[{name}]") } else { name.clone() };
        Term { reads: vec![id], ..Term::atom(text, *ty) }
    }
}

/// Names that the compiler made, or that came from IL, can hold anything.
fn plain(wish: &str) -> String {
    let name: String =
        wish.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).collect();
    if msipl_syntax::scan::is_name(&name) { name } else { format!("t{name}") }
}
