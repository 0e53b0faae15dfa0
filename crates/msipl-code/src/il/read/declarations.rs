//! The lines that are not instructions.

use msipl_diagnostics::{Code, Diagnostic, message};

use super::line::Word;
use super::{Checked, LabelName, Reader, bad_il, only_once};
use crate::il::literals::{parse_count, parse_type, parse_value};
use crate::il::names::{LABEL, VARIABLE};
use crate::{Connection, Provider, Role, Stack, Target, Type, VariableId, limits};

type Declare = fn(&mut Reader) -> Checked<()>;

pub(super) const DECLARATIONS: &[(&str, Declare)] = &[
    ("budget", |reader| reader.budget()),
    ("variable", |reader| reader.typed_variable(Role::Writable)),
    ("read-only", |reader| reader.typed_variable(Role::ReadOnly)),
    ("temporary", |reader| reader.typed_variable(Role::Temporary)),
    ("constant", |reader| reader.constant()),
    ("connection", |reader| reader.connection()),
    ("component", |reader| reader.fitting()),
    ("property", |reader| reader.declare_property()),
    ("method", |reader| reader.declare_method()),
    ("watched", |reader| reader.watched()),
    ("label-index", |reader| reader.label_index()),
    ("label", |reader| reader.label()),
    ("stack", |reader| reader.stack()),
    ("function", |reader| reader.declare_function()),
    ("begin", |reader| reader.begin()),
    ("end", |reader| reader.end()),
    ("inlined", |reader| reader.declare_inlined()),
    ("source", |reader| reader.source()),
];

impl<'a> Reader<'a> {
    fn budget(&mut self) -> Checked<()> {
        let word = self.line.word();
        let budget = word.count()?;
        let limit = limits::BUDGET as usize;
        if !(1..=limit).contains(&budget) {
            return Err(bad_il(word.span, message!("budget-range", limit = limit)));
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
        let name = self.line.word();
        let type_word = self.line.word();
        let parsed = parse_variable_type(type_word.text);
        // Only a `var` could store into a read-only, and none stores into an array or a function's own.
        let is_writable = role != Role::ReadOnly;
        let Some((ty, length)) = parsed.filter(|(ty, _)| is_writable || !ty.is_array()) else {
            return type_word.expected("type");
        };
        let id = self.declare(name, ty, role)?;
        let is_owned = is_writable && self.line.take(&["in"]);
        let owner = is_owned.then(|| self.named_function()).transpose()?;
        if let Some(length) = length {
            let used = self.array_values.entry(owner).or_default();
            let limit = limits::VALUES;
            if length == 0 {
                return Err(bad_il(type_word.span, message!("empty-array", length = "0")));
            } else if length > limit - *used {
                return Err(bad_il(type_word.span, message!("too-many-values", limit = limit)));
            }
            *used += length;
        }
        let variable = &mut self.body.variables[id.index()];
        variable.owner = owner;
        variable.length = length;
        Ok(())
    }

    fn constant(&mut self) -> Checked<()> {
        let name = self.line.word();
        let word = self.line.word();
        let Some(value) = parse_value(word.text) else { return word.expected("literal") };
        let id = self.declare(name, value.ty(), Role::Constant)?;
        self.body.variables[id.index()].constant = Some(value);
        Ok(())
    }

    fn watched(&mut self) -> Checked<()> {
        let word = self.line.word();
        let id = self.variable(word)?;
        if self.body.variable(id).owner.is_some() {
            return Err(self.misused(id, word, message!("il-foreign-variable", name = word.text)));
        }
        self.body.watched.push(id);
        Ok(())
    }

    fn stack(&mut self) -> Checked<()> {
        let name = self.line.word();
        let number = self.line.word();
        let cell = self.variable(name)?;
        let first = number.count()?;
        let span = name.span.to(number.span);
        let earlier = self.body.stack.replace(Stack { cell, first, span });
        only_once(earlier.map(|stack| stack.span), span, || message!("il-second-stack"))?;
        let connection = self.body.connections.iter().find(|it| it.variable == cell);
        let size = match connection.map(|it| it.provider) {
            Some(Provider::Cell { size }) => size,
            Some(Provider::Host) => limits::ADDRESSES,
            Some(Provider::Processor | Provider::Part) | None => return name.expected("cell"),
        };
        if first >= size {
            return Err(bad_il(span, message!("stack-past-cell", name = name.text, size = size)));
        }
        Ok(())
    }

    /// Reads a connection. As with `#! connect`, a host gives its own parts and nothing can add to them.
    fn connection(&mut self) -> Checked<()> {
        let word = self.line.word();
        let variable = self.declare(word, Type::Part, Role::Connection)?;
        let provider = self.provider()?;
        let name = &*self.body.variable(variable).name;
        let provider = match (provider, self.host_parts) {
            (Provider::Processor, _) | (Provider::Cell { .. } | Provider::Part, None) => provider,
            (_, Some(given)) if given.iter().any(|part| part.name == name) => Provider::Host,
            _ => {
                let message = message!("missing-connection", name = name);
                return Err(Diagnostic::error(Code::MissingConnection, word.span, message));
            }
        };
        self.body.connections.push(Connection { variable, provider, fittings: Vec::new() });
        Ok(())
    }

    fn provider(&mut self) -> Checked<Provider> {
        let word = self.line.word();
        match word.text {
            "host" => Ok(Provider::Host),
            "part" => Ok(Provider::Part),
            "memory" => Ok(Provider::Cell { size: self.cell_size()? }),
            "processor" => {
                let first = self.processor.replace(word.span);
                only_once(first, word.span, || message!("il-second-processor"))?;
                Ok(Provider::Processor)
            }
            _ => word.expected("provider"),
        }
    }

    fn cell_size(&mut self) -> Checked<usize> {
        let word = self.line.word();
        let limit = limits::ADDRESSES;
        match word.count()? {
            0 => Err(bad_il(word.span, message!("empty-cell"))),
            size if size > limit - self.addresses => {
                Err(bad_il(word.span, message!("too-many-addresses", limit = limit)))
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
        let target = self.used_label()?;
        self.builder.number_target(variable, target);
        Ok(())
    }

    /// The target of the label that the next word names.
    pub(super) fn used_label(&mut self) -> Checked<Target> {
        let word = self.line.word();
        Ok(self.label_named(word)?.target)
    }

    fn label_named(&mut self, word: Word<'a>) -> Checked<&mut LabelName<'a>> {
        let new =
            || LabelName { target: self.builder.target(), first_mention: word, declaration: None };
        Ok(self.labels.entry(word.name(LABEL)?).or_insert_with(new))
    }

    fn label(&mut self) -> Checked<()> {
        let word = self.line.word();
        let label = self.label_named(word)?;
        let target = label.target;
        let first = label.declaration.replace(word.span);
        self.builder.add_label(&mut self.body, &word.name(LABEL)?.text, word.span, target);
        self.unplaced.push(target);
        only_once(first, word.span, || message!("il-duplicate-name", name = word.text))
    }

    fn source(&mut self) -> Checked<()> {
        self.source = Some(self.line.word().unquoted()?.into());
        Ok(())
    }
}

/// Parses `int`, `int[]` or `int[16]` into the type, and the length if there is one.
fn parse_variable_type(word: &str) -> Option<(Type, Option<usize>)> {
    let Some((element, length)) = word.strip_suffix(']').and_then(|it| it.split_once('[')) else {
        return Some((parse_type(word)?, None));
    };
    let length = if length.is_empty() { None } else { Some(parse_count(length)?) };
    Some((parse_type(element)?.array(), length))
}
