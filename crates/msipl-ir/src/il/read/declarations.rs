//! The lines that are not instructions.

use msipl_syntax::{Code, Diagnostic, message};

use super::line::Word;
use super::{Checked, LabelUser, Reader, bad, only_once};
use crate::code::{Connection, Label, Provider, Role, Type, VariableId};
use crate::il::names::{LABEL, VARIABLE};
use crate::limits;

type Declare = fn(&mut Reader) -> Checked<()>;

pub(super) const DECLARATIONS: &[(&str, Declare)] = &[
    ("budget", |reader| reader.budget()),
    ("variable", |reader| reader.typed_variable(Role::Writable)),
    ("read-only", |reader| reader.typed_variable(Role::ReadOnly)),
    ("connection", |reader| reader.connection()),
    ("label-index", |reader| reader.label_index()),
    ("label", |reader| reader.label()),
    ("source", |reader| reader.source()),
];

impl<'a> Reader<'a> {
    fn budget(&mut self) -> Checked<()> {
        let word = self.line.word();
        let (budget, limit) = (word.count()?, limits::BUDGET as usize);
        if !(1..=limit).contains(&budget) {
            return Err(bad(word.span, message!("budget-range", limit = limit)));
        }
        self.body.budget = Some(budget as u32);
        only_once(self.budget.replace(word.span), word.span, || message!("il-second-budget"))
    }

    fn declare(&mut self, word: Word<'a>, ty: Type, role: Role) -> Checked<VariableId> {
        let name = word.name(VARIABLE)?;
        let id = self.body.add_variable(&name.text, ty, role, word.span);
        let first = self.variables.insert(name, id).map(|first| self.body.variable(first).span);
        only_once(first, word.span, || message!("il-duplicate-name", name = word.text))?;
        Ok(id)
    }

    fn typed_variable(&mut self, role: Role) -> Checked<()> {
        let (name, ty) = (self.line.word(), self.line.word());
        let ty = Type::from_name(ty.text).map_or_else(|| ty.is_not("type"), Ok)?;
        self.declare(name, ty, role).map(drop)
    }

    /// As with `#! connect`, a host gives its own parts and nothing can add to them.
    fn connection(&mut self) -> Checked<()> {
        let word = self.line.word();
        let variable = self.declare(word, Type::Part, Role::Connection)?;
        let provider = self.provider()?;
        let name = &*self.body.variable(variable).name;
        let provider = match (provider, self.host_parts) {
            (Provider::Processor, _) | (Provider::Cell { .. }, None) => provider,
            (_, Some(given)) if given.iter().any(|part| part == name) => Provider::Host,
            _ => {
                let message = message!("missing-connection", name = name);
                return Err(Diagnostic::error(Code::MissingConnection, word.span, message));
            }
        };
        self.body.connections.push(Connection { variable, provider });
        Ok(())
    }

    fn provider(&mut self) -> Checked<Provider> {
        let word = self.line.word();
        match word.text {
            "host" => Ok(Provider::Host),
            "memory" => Ok(Provider::Cell { size: self.cell_size()? }),
            "processor" => {
                let first = self.processor.replace(word.span);
                only_once(first, word.span, || message!("il-second-processor"))?;
                Ok(Provider::Processor)
            }
            _ => word.is_not("provider"),
        }
    }

    fn cell_size(&mut self) -> Checked<usize> {
        let (word, limit) = (self.line.word(), limits::ADDRESSES);
        match word.count()? {
            0 => Err(bad(word.span, message!("empty-cell"))),
            size if size > limit - self.addresses => {
                Err(bad(word.span, message!("too-many-addresses", limit = limit)))
            }
            size => {
                self.addresses += size;
                Ok(size)
            }
        }
    }

    fn label_index(&mut self) -> Checked<()> {
        let name = self.line.word();
        let variable = self.declare(name, Type::Int, Role::LabelIndex)?;
        self.use_label(LabelUser::Index(variable))
    }

    pub(super) fn use_label(&mut self, user: LabelUser) -> Checked<()> {
        let word = self.line.word();
        self.label_uses.push((word, user));
        word.name(LABEL).map(drop)
    }

    fn label(&mut self) -> Checked<()> {
        let word = self.line.word();
        let (name, target) = (word.name(LABEL)?, self.body.instructions.len());
        let labels = &mut self.body.labels;
        labels.push(Label { name: (*name.text).into(), span: word.span, target });
        let first = self.labels.insert(name, labels.len() - 1).map(|first| labels[first].span);
        only_once(first, word.span, || message!("il-duplicate-name", name = word.text))
    }

    fn source(&mut self) -> Checked<()> {
        self.source = Some(self.line.word().unquoted()?.into());
        Ok(())
    }
}
