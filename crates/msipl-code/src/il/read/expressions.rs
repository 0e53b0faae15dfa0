//! Expressions, whose types are worked out from their leaves and never written.

use msipl_diagnostics::{Diagnostic, Message, message};

use super::line::Word;
use super::{Checked, Reader, bad_il};
use crate::il::literals::parse_value;
use crate::il::names::VARIABLE;
use crate::limits::{EXPRESSION_DEPTH, INSTRUCTION_NODES};
use crate::verify::wrong_operands;
use crate::{Expr, Operation, Query, VariableId, signatures};

impl<'a> Reader<'a> {
    pub(super) fn expression(&mut self) -> Checked<Expr> {
        self.operand(1)
    }

    pub(super) fn expressions<const COUNT: usize>(&mut self) -> Checked<Box<[Expr; COUNT]>> {
        let all = (0..COUNT).map(|_| self.expression()).collect::<Checked<Vec<_>>>()?;
        Ok(all.try_into().expect("one is read for each place"))
    }

    /// The variable that a word names, if the current line may name it.
    pub(super) fn variable(&self, word: Word) -> Checked<VariableId> {
        let id = self.variables.get(&word.name(VARIABLE)?).copied();
        let id =
            id.ok_or_else(|| bad_il(word.span, message!("il-undefined-name", name = word.text)))?;
        let variable = self.body.variable(id);
        if variable.owner.is_some_and(|owner| Some(owner) != self.builder.function()) {
            return Err(self.misused(id, word, message!("il-foreign-variable", name = word.text)));
        }
        if variable.ty.is_array() && variable.length.is_none() && !self.parameters.contains(&id) {
            return Err(self.misused(id, word, message!("il-no-length", name = word.text)));
        }
        Ok(id)
    }

    pub(super) fn misused(&self, id: VariableId, word: Word, message: Message) -> Diagnostic {
        let declared = message!("declared-here", name = word.text);
        bad_il(word.span, message).with_related(self.body.variable(id).span, declared)
    }

    /// Takes the next word, and counts it as a node. An instruction costs 1 whatever its size, so this bounds a
    /// frame's time.
    pub(super) fn node(&mut self) -> Checked<Word<'a>> {
        let word = self.line.word();
        self.nodes += 1;
        match self.nodes > INSTRUCTION_NODES {
            true => Err(bad_il(word.span, message!("il-too-long", limit = INSTRUCTION_NODES))),
            false => Ok(word),
        }
    }

    fn operand(&mut self, depth: usize) -> Checked<Expr> {
        let first = self.node()?;
        if depth > EXPRESSION_DEPTH {
            return Err(bad_il(first.span, message!("il-too-deep", limit = EXPRESSION_DEPTH)));
        }
        if first.text != "(" {
            return self.leaf(first);
        }
        let head = self.line.word();
        if head.text == signatures::PROPERTY {
            let (member, ty, _) = self.named_property()?;
            let part = self.operand(depth + 1)?;
            self.line.close()?;
            let query = Query::Property(member, ty.as_element());
            return Ok(Expr::query(query, [part], first.span.to(self.line.here())));
        }
        let candidates = operations_spelled(head)?;
        let mut operands = Vec::new();
        while self.line.has_operand() {
            operands.push(self.operand(depth + 1)?);
        }
        self.line.close()?;
        let span = first.span.to(self.line.here());
        match candidates.iter().find(|operation| signatures::takes(**operation, &operands)) {
            Some(operation) => Ok(Expr::apply(*operation, operands, span)),
            None => Err(wrong_operands(candidates, &operands, span)),
        }
    }

    fn leaf(&self, word: Word) -> Checked<Expr> {
        if !word.text.starts_with(VARIABLE) {
            let literal = parse_value(word.text).map(|value| Expr::literal_at(value, word.span));
            return literal.map_or_else(|| word.expected("value"), Ok);
        }
        let id = self.variable(word)?;
        Ok(Expr::read(id, self.body.variable(id).ty, word.span))
    }
}

fn operations_spelled(head: Word) -> Checked<&'static [Operation]> {
    match signatures::spelled(head.text) {
        Some(operations) => Ok(operations),
        None if head.text.is_empty() => head.expected("operation"),
        None => head.unknown(signatures::spellings()),
    }
}
