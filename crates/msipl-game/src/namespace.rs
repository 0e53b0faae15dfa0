//! The game's one namespace, which all variables, labels and parts share.

use std::collections::{HashMap, HashSet};

use msipl_code::{Body, Role, Type, VariableId};

use super::term::Term;

/// The names that the game refuses, because .NET can read them as numbers.
pub(crate) const NUMBER_WORDS: [&str; 2] = ["Infinity", "NaN"];

/// A label of the game text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct LabelId(pub(super) usize);

/// A variable of the game text.
pub(super) struct GameVariable {
    pub(super) name: String,
    /// Its type in the game: an int, a float or a bool.
    pub(super) ty: Type,
    pub(super) is_read_only: bool,
    /// Whether it may be left out when nothing reads it.
    pub(super) is_disposable: bool,
}

/// The variables and labels of the game text, each with a name that no other has.
pub(super) struct Namespace {
    /// The body's variables, which keep their ids, and then the added ones.
    pub(super) variables: Vec<GameVariable>,
    /// The name of each label, and whether that name is final. Until then it is only the base of one.
    labels: Vec<(String, bool)>,
    taken: HashSet<String>,
    /// The highest suffix that each base name has been given.
    last_suffix: HashMap<String, usize>,
}

/// The type that holds a value in the game. A part is held as the number of its connection, and an array as its
/// first address.
pub(super) fn game_type(ty: Type) -> Type {
    if matches!(ty, Type::Float | Type::Bool) { ty } else { Type::Int }
}

impl Namespace {
    /// Names the body's labels, and those of its variables that `is_used` marks.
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

    /// Takes a free name: the base name, with a suffix if it needs one.
    fn unique(&mut self, base_name: &str) -> String {
        let stem = plain(base_name);
        let mut name = stem.clone();
        while !self.taken.insert(name.clone()) {
            let suffix = self.last_suffix.entry(stem.clone()).or_insert(1);
            *suffix += 1;
            name = format!("{stem}_{suffix}");
        }
        name
    }

    /// Adds a variable, which is left out if nothing reads it.
    pub(super) fn add_variable(&mut self, base_name: &str, ty: Type) -> VariableId {
        let name = self.unique(base_name);
        let ty = game_type(ty);
        self.variables.push(GameVariable { name, ty, is_read_only: false, is_disposable: true });
        VariableId::new(self.variables.len() - 1)
    }

    /// Adds a label. The body's labels have the first ids, in their order.
    pub(super) fn add_label(&mut self, base_name: &str) -> LabelId {
        self.labels.push((base_name.into(), false));
        LabelId(self.labels.len() - 1)
    }

    pub(super) fn label_count(&self) -> usize {
        self.labels.len()
    }

    /// A label's name. It is chosen when the label is first printed, so that suffixes have no gaps.
    pub(super) fn label(&mut self, id: LabelId) -> String {
        if let (base_name, false) = self.labels[id.0].clone() {
            self.labels[id.0] = (self.unique(&base_name), true);
        }
        self.labels[id.0].0.clone()
    }

    pub(super) fn variable(&self, id: VariableId) -> &GameVariable {
        &self.variables[id.index()]
    }

    /// The term that reads a variable, in square brackets if the game would misread the bare name.
    pub(super) fn read(&self, id: VariableId) -> Term {
        let GameVariable { name, ty, .. } = self.variable(id);
        let is_misread = name.starts_with(|c: char| c.is_ascii_digit())
            || ["and", "or", "not", "e"].iter().any(|word| name.eq_ignore_ascii_case(word));
        let text = if is_misread { format!("[{name}]") } else { name.clone() };
        Term { reads: vec![id], ..Term::atom(text, *ty) }
    }
}

/// A name that the game takes. Names that the compiler made, or that came from IL, can hold anything.
fn plain(base_name: &str) -> String {
    let name: String =
        base_name.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).collect();
    if msipl_syntax::scan::is_name(&name) { name } else { format!("t{name}") }
}
