//! Properties, methods and chat filters, which are written as the game's manual plans them.

use msipl_code::{Direction, Expr, Member, MemberId, Type, VariableId};
use msipl_diagnostics::message;

use super::Translator;
use crate::term::Term;

/// The most part variables in a line. Each multiplies the line's copies by the number of parts.
const MOST_PART_VARIABLES: usize = 2;

/// Text that stands among a line's arguments as it is.
fn verbatim(text: String) -> Term {
    Term::atom(text, Type::Int)
}

impl Translator<'_> {
    /// The text `.component.member` that follows the part's name.
    fn path(&self, member: MemberId) -> String {
        let Member { component, name, .. } = &self.body.members[usize::from(member.0)];
        format!(".{component}.{name}")
    }

    pub(super) fn get_property(&mut self, member: MemberId, read: &Expr, answer: VariableId) {
        if read.ty == Type::Part {
            return self.refuse(read.span, message!("emit-part-in-member"));
        }
        self.warn_unsupported(read.span, "prop");
        let path = self.path(member);
        self.with_operands(read.operands(), &|translator, terms| {
            translator.device("prop get", &[verbatim(terms[0].text.clone() + &path)], Some(answer))
        });
    }

    pub(super) fn set_property(&mut self, member: MemberId, operands: &[Expr; 2]) {
        // A variable may be empty, and the empty part has no name.
        if operands[1].ty == Type::Part && self.connected_name(&operands[1]).is_none() {
            return self.refuse(operands[1].span, message!("emit-part-in-member"));
        }
        self.warn_unsupported(self.span, "prop");
        let path = self.path(member);
        self.with_operands(operands, &|translator, terms| {
            let property = verbatim(terms[0].text.clone() + &path);
            translator.device("prop set", &[property, terms[1].clone()], None)
        });
    }

    pub(super) fn invoke(
        &mut self,
        member: MemberId,
        operands: &[Expr],
        result: Option<VariableId>,
    ) {
        if result.is_some_and(|result| self.body.variable(result).ty == Type::Part) {
            return self.refuse(self.span, message!("emit-part-in-member"));
        }
        self.warn_unsupported(self.span, "invoke");
        let path = self.path(member);
        self.with_operands(operands, &|translator, terms| {
            translator.device(&format!("invoke {}{path}", terms[0].text), &terms[1..], result)
        });
    }

    /// Writes a line for each set of connected names that the parts among `operands` can stand for.
    fn with_operands(&mut self, operands: &[Expr], write: &dyn Fn(&mut Self, &[Term])) {
        let mut terms = Vec::new();
        let mut open = Vec::new();
        for (index, operand) in operands.iter().enumerate() {
            terms.push(match self.connected_name(operand) {
                Some(name) => verbatim(name.into()),
                None if operand.ty == Type::Part => {
                    open.push((index, operand));
                    Term::int(0)
                }
                None => self.unconverted(operand),
            });
        }
        match open.get(MOST_PART_VARIABLES) {
            Some((_, extra)) => {
                let message = message!("emit-many-part-variables", limit = MOST_PART_VARIABLES);
                self.refuse(extra.span, message)
            }
            None => self.name_parts(&open, &terms, write),
        }
    }

    fn name_parts(
        &mut self,
        open: &[(usize, &Expr)],
        terms: &[Term],
        write: &dyn Fn(&mut Self, &[Term]),
    ) {
        let Some((&(index, part), rest)) = open.split_first() else { return write(self, terms) };
        let with_name = |translator: &mut Self, name: &str| {
            let mut terms = terms.to_vec();
            terms[index] = verbatim(name.into());
            translator.name_parts(rest, &terms, write);
        };
        if !self.with_part_name(part, |_| true, &with_name) {
            self.refuse(part.span, message!("emit-unknown-part"));
        }
    }

    pub(super) fn filter(&mut self, direction: Direction, names: &[String]) {
        if names.iter().any(|name| name.contains(['"', '\n', '\r'])) {
            return self.refuse(self.span, message!("emit-filter-name"));
        }
        let method = if direction == Direction::In { "filter_in" } else { "filter_out" };
        self.warn_unsupported(self.span, method);
        let names: Vec<_> = names.iter().map(|name| verbatim(format!("\"{name}\""))).collect();
        self.device(&format!("console {method}"), &names, None);
    }
}
