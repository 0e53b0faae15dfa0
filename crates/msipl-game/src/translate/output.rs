//! `console push`. What the game cannot have between quotes is pushed as a character's code.

use std::collections::HashMap;
use std::mem::take;

use msipl_code::{Expr, ExprKind, Operation, Piece, Type, VariableId};
use msipl_diagnostics::message;

use super::Translator;
use crate::term::Term;

/// The highest code of a character in the game, where characters have 16 bits.
const LAST_CHARACTER: i64 = 0xFFFF;

impl Translator<'_> {
    pub(super) fn print(&mut self, pieces: &[Piece]) {
        self.push(pieces);
        self.device("console write", &[], None);
        self.device("console clear_out", &[], None);
    }

    pub(super) fn push(&mut self, pieces: &[Piece]) {
        let mut arguments = Vec::new();
        let mut codes = HashMap::new();
        for piece in pieces {
            match piece {
                Piece::Text(text) => self.text(text, &mut arguments, &mut codes),
                Piece::Value(value) => arguments.push(self.term(value)),
                Piece::Character(code) => match self.known_character(code) {
                    Some(character) => {
                        self.text(&character.to_string(), &mut arguments, &mut codes)
                    }
                    None => arguments.push(self.character(code)),
                },
                Piece::Either(operands) => {
                    self.push_arguments(&take(&mut arguments));
                    self.push_as_stored(operands);
                }
            }
        }
        self.push_arguments(&arguments);
    }

    fn push_arguments(&mut self, arguments: &[Term]) {
        if !arguments.is_empty() {
            self.device("console push", arguments, None);
        }
    }

    fn push_as_stored(&mut self, [is_float, float, int]: &[Expr; 3]) {
        let int = if let ExprKind::Apply(Operation::Choose, operands) = &int.kind
            && operands[0] == *is_float
        {
            &operands[2]
        } else {
            int
        };
        let test = self.term(is_float);
        let [yes, no] =
            [float, int].map(|value| self.buffered(|it| it.push(&[Piece::Value(value.clone())])).0);
        self.either(test, yes, no);
    }

    /// The character that `code` is known to be. An int variable stays as it was written, unless its character is
    /// too wide for the game.
    fn known_character(&self, code: &Expr) -> Option<char> {
        let known = self.facts.range(code).only_value();
        let known = known.filter(|&known| code.variable().is_none() || known > LAST_CHARACTER)?;
        char::from_u32(known.try_into().ok()?)
    }

    fn character(&mut self, code: &Expr) -> Term {
        if self.facts.range(code).high > LAST_CHARACTER {
            self.warn(code.span, message!("emit-wide-character"));
        }
        let variable = code.variable().unwrap_or_else(|| {
            let variable = self.scratch(Type::Int);
            self.assign(variable, code);
            variable
        });
        self.quoted(variable)
    }

    /// The argument `'name'`, which is the character whose code is in a variable.
    pub(super) fn quoted(&self, variable: VariableId) -> Term {
        Term {
            text: format!("'{}'", self.names.variable(variable).name),
            ..self.names.read(variable)
        }
    }

    /// Adds the arguments that push a text. `codes` has the variables that already hold a character for this
    /// instruction.
    fn text(
        &mut self,
        text: &str,
        arguments: &mut Vec<Term>,
        codes: &mut HashMap<char, VariableId>,
    ) {
        let in_quotes =
            |run: &str| (!run.is_empty()).then(|| Term::atom(format!("\"{run}\""), Type::Int));
        let mut start = 0;
        for (at, character) in unquotable(text) {
            arguments.extend(in_quotes(&text[start..at]));
            let variable = *codes.entry(character).or_insert_with(|| {
                let variable = self.scratch(Type::Int);
                self.set(variable, Term::int(u32::from(character).into()));
                variable
            });
            arguments.push(self.quoted(variable));
            start = at + character.len_utf8();
        }
        arguments.extend(in_quotes(&text[start..]));
    }
}

/// The characters that the game cannot have in quotes, with their offsets: quotes, line breaks and other controls,
/// and each bracket with no partner between two of those.
fn unquotable(text: &str) -> Vec<(usize, char)> {
    let mut found = Vec::new();
    let mut open = Vec::new();
    for (at, character) in text.char_indices() {
        let is_unquotable = match character {
            '(' => {
                open.push((at, character));
                false
            }
            ')' => open.pop().is_none(),
            '\t' => false,
            _ => character == '"' || character.is_control(),
        };
        if is_unquotable {
            found.append(&mut open);
            found.push((at, character));
        }
    }
    found.append(&mut open);
    found
}
