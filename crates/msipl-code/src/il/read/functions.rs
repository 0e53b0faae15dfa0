//! Functions, the instructions that enter and leave them, and inlined calls.

use msipl_diagnostics::message;

use super::line::Word;
use super::{Checked, Reader, bad_il, only_once};
use crate::il::INLINED_DEPTH;
use crate::il::literals::parse_type;
use crate::il::names::{FUNCTION, INLINED, VARIABLE};
use crate::{Action, Expr, FunctionId, InlinedCall, Type};

impl Reader<'_> {
    pub(super) fn declare_function(&mut self) -> Checked<()> {
        let word = self.line.word();
        let type_word = self.line.word();
        let name = word.name(FUNCTION)?;
        let result = parse_type(type_word.text);
        if result.is_none() && type_word.text != "void" {
            return type_word.expected("result");
        }
        let span = word.span;
        let id = self.body.add_function(&name.text, span, result);
        let first = self.functions.insert(name, id).map(|first| self.body.function(first).span);
        only_once(first, span, || message!("il-duplicate-name", name = word.text))
    }

    pub(super) fn named_function(&mut self) -> Checked<FunctionId> {
        let word = self.line.word();
        let id = self.functions.get(&word.name(FUNCTION)?).copied();
        id.ok_or_else(|| bad_il(word.span, message!("il-undefined-name", name = word.text)))
    }

    pub(super) fn begin(&mut self) -> Checked<()> {
        let word = self.line.peek();
        let id = self.named_function()?;
        let is_next = id.index() == self.functions_ended && !self.has_script_code;
        if self.builder.function().is_some() || !is_next {
            return Err(bad_il(word.span, message!("il-misplaced-begin", name = word.text)));
        }
        self.builder.switch_to(Some(id));
        while self.line.has_operand() {
            self.parameter(id)?;
        }
        Ok(())
    }

    fn parameter(&mut self, function: FunctionId) -> Checked<()> {
        let word = self.line.word();
        let id = self.variables.get(&word.name(VARIABLE)?).copied();
        let id =
            id.ok_or_else(|| bad_il(word.span, message!("il-undefined-name", name = word.text)))?;
        let variable = self.body.variable(id);
        if variable.owner != Some(function)
            || variable.length.is_some()
            || !self.parameters.insert(id)
        {
            return Err(self.misused(id, word, message!("il-bad-parameter", name = word.text)));
        }
        self.body.functions[function.index()].parameters.push(id);
        Ok(())
    }

    pub(super) fn end(&mut self) -> Checked<()> {
        let id = self.current_function()?;
        if self.builder.is_open_ended() {
            return Err(bad_il(self.keyword, message!("il-falls-off")));
        }
        self.builder.switch_to(None);
        self.functions_ended = id.index() + 1;
        Ok(())
    }

    fn current_function(&self) -> Checked<FunctionId> {
        self.builder.function().ok_or_else(|| bad_il(self.keyword, message!("il-outside-function")))
    }

    pub(super) fn call(&mut self) -> Checked<Action> {
        let result = self.optional_target()?;
        let function = match result {
            Some((_, ty, _)) => self.function_giving(Some(ty))?,
            None => self.named_function()?,
        };
        Ok(Action::Call { function, arguments: self.arguments()?, result: result.map(|it| it.0) })
    }

    pub(super) fn tail_call(&mut self) -> Checked<Action> {
        let result = self.body.function(self.current_function()?).result;
        let function = self.function_giving(result)?;
        let arguments = self.arguments()?;
        Ok(Action::TailCall { function, arguments })
    }

    fn function_giving(&mut self, wanted: Option<Type>) -> Checked<FunctionId> {
        let word = self.line.peek();
        let id = self.named_function()?;
        let [wanted, found] =
            [wanted, self.body.function(id).result].map(|ty| ty.map_or("void", Type::name));
        if wanted != found {
            let message =
                message!("il-wrong-result", name = word.text, wanted = wanted, found = found);
            return Err(bad_il(word.span, message));
        }
        Ok(id)
    }

    pub(super) fn arguments(&mut self) -> Checked<Box<[Expr]>> {
        let mut arguments = Vec::new();
        while self.line.has_operand() {
            arguments.push(self.expression()?);
        }
        Ok(arguments.into())
    }

    pub(super) fn return_value(&mut self) -> Checked<Action> {
        let result = self.body.function(self.current_function()?).result;
        result.map(|_| self.expression()).transpose().map(Action::Return)
    }

    pub(super) fn declare_inlined(&mut self) -> Checked<()> {
        let word = self.line.word();
        let name = word.name(INLINED)?;
        let outer = self.line.take(&["in"]).then(|| self.line.word());
        let outer = outer.map(|outer| self.inlined_call(outer)).transpose()?;
        let depth = outer.map_or(0, |(_, depth)| depth) + 1;
        if depth > INLINED_DEPTH {
            return Err(bad_il(word.span, message!("il-inlined-too-deep", limit = INLINED_DEPTH)));
        }
        let calls = &mut self.body.inlined_calls;
        let index = calls.len() as u32;
        let within = outer.map(|(index, _)| index);
        calls.push(InlinedCall { function: (*name.text).into(), span: word.span, within });
        let first = self.inlined.insert(name, (index, depth));
        let first = first.map(|(first, _)| calls[first as usize].span);
        only_once(first, word.span, || message!("il-duplicate-name", name = word.text))?;
        self.origin(word.span)
    }

    /// The index of the inlined call that a word names, and how deep it lies.
    pub(super) fn inlined_call(&self, word: Word) -> Checked<(u32, usize)> {
        let found = self.inlined.get(&word.name(INLINED)?).copied();
        found.ok_or_else(|| bad_il(word.span, message!("il-undefined-name", name = word.text)))
    }
}
