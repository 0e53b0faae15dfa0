//! Functions, the instructions that enter and leave them, and inlined calls.

use msipl_syntax::message;

use super::line::Word;
use super::{Checked, Reader, bad, only_once};
use crate::code::{Action, Expr, Function, FunctionId, InlinedCall, Type};
use crate::il::INLINED_DEPTH;
use crate::il::literals::parse_type;
use crate::il::names::{FUNCTION, INLINED, VARIABLE};

impl Reader<'_> {
    pub(super) fn declare_function(&mut self) -> Checked<()> {
        let (word, type_word) = (self.line.word(), self.line.word());
        let (name, result) = (word.name(FUNCTION)?, parse_type(type_word.text));
        if result.is_none() && type_word.text != "void" {
            return type_word.is_not("result");
        }
        let (id, span) = (FunctionId::new(self.body.functions.len()), word.span);
        let (parameters, code) = Default::default();
        let function = Function { name: (*name.text).into(), span, parameters, result, code };
        self.body.functions.push(function);
        let first = self.functions.insert(name, id).map(|first| self.body.function(first).span);
        only_once(first, span, || message!("il-duplicate-name", name = word.text))
    }

    pub(super) fn named_function(&mut self) -> Checked<FunctionId> {
        let word = self.line.word();
        let id = self.functions.get(&word.name(FUNCTION)?).copied();
        id.ok_or_else(|| bad(word.span, message!("il-undefined-name", name = word.text)))
    }

    pub(super) fn begin(&mut self) -> Checked<()> {
        let (word, id) = (self.line.peek(), self.named_function()?);
        let start = self.body.functions[..self.functions_ended].last().map_or(0, |it| it.code.end);
        let is_next = id.index() == self.functions_ended && start == self.body.instructions.len();
        if self.function.replace(id).is_some() || !is_next {
            return Err(bad(word.span, message!("il-misplaced-begin", name = word.text)));
        }
        self.body.functions[id.index()].code = start..start;
        while self.line.has_operand() {
            self.parameter(id)?;
        }
        Ok(())
    }

    fn parameter(&mut self, function: FunctionId) -> Checked<()> {
        let word = self.line.word();
        let id = self.variables.get(&word.name(VARIABLE)?).copied();
        let id =
            id.ok_or_else(|| bad(word.span, message!("il-undefined-name", name = word.text)))?;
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
        let code = &mut self.body.functions[id.index()].code;
        code.end = self.body.instructions.len();
        if self.body.instructions[code.clone()].last().is_none_or(|last| last.action.goes_on()) {
            return Err(bad(self.keyword, message!("il-falls-off")));
        }
        (self.function, self.functions_ended) = (None, id.index() + 1);
        Ok(())
    }

    fn current_function(&self) -> Checked<FunctionId> {
        self.function.ok_or_else(|| bad(self.keyword, message!("il-outside-function")))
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
        let (function, arguments) = (self.function_giving(result)?, self.arguments()?);
        let is_freed = |argument: &&Expr| {
            let variable = argument.variable().map(|id| self.body.variable(id));
            variable.is_some_and(|it| it.owner.is_some() && it.length.is_some())
        };
        match arguments.iter().find(is_freed) {
            Some(array) => Err(bad(array.span, message!("il-tail-call-array"))),
            None => Ok(Action::TailCall { function, arguments }),
        }
    }

    fn function_giving(&mut self, wanted: Option<Type>) -> Checked<FunctionId> {
        let (word, id) = (self.line.peek(), self.named_function()?);
        let [wanted, found] =
            [wanted, self.body.function(id).result].map(|ty| ty.map_or("void", Type::name));
        if wanted != found {
            let message =
                message!("il-wrong-result", name = word.text, wanted = wanted, found = found);
            return Err(bad(word.span, message));
        }
        Ok(id)
    }

    /// They are checked at the end, since the callee's parameters may stand below.
    pub(super) fn arguments(&mut self) -> Checked<Box<[Expr]>> {
        let mut arguments = Vec::new();
        while self.line.has_operand() {
            arguments.push(self.expression()?);
        }
        Ok(arguments.into())
    }

    pub(super) fn return_value(&mut self) -> Checked<Action> {
        let result = self.body.function(self.current_function()?).result;
        result.map(|ty| self.typed(ty)).transpose().map(Action::Return)
    }

    pub(super) fn declare_inlined(&mut self) -> Checked<()> {
        let word = self.line.word();
        let name = word.name(INLINED)?;
        let outer = self.line.take(&["in"]).then(|| self.line.word());
        let outer = outer.map(|outer| self.inlined_call(outer)).transpose()?;
        let depth = outer.map_or(0, |(_, depth)| depth) + 1;
        if depth > INLINED_DEPTH {
            return Err(bad(word.span, message!("il-inlined-too-deep", limit = INLINED_DEPTH)));
        }
        let calls = &mut self.body.inlined_calls;
        let (index, within) = (calls.len() as u32, outer.map(|(index, _)| index));
        calls.push(InlinedCall { function: (*name.text).into(), span: word.span, within });
        let first = self.inlined.insert(name, (index, depth));
        let first = first.map(|(first, _)| calls[first as usize].span);
        only_once(first, word.span, || message!("il-duplicate-name", name = word.text))?;
        self.origin(word.span)
    }

    /// Its index, and how deep it lies.
    pub(super) fn inlined_call(&self, word: Word) -> Checked<(u32, usize)> {
        let found = self.inlined.get(&word.name(INLINED)?).copied();
        found.ok_or_else(|| bad(word.span, message!("il-undefined-name", name = word.text)))
    }
}
