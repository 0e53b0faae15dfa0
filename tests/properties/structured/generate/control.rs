//! Blocks, branches, loops, and the ways out of them.

use super::statements::TWO;
use super::{Generator, Role};
use crate::model::Type;
use crate::structured::model::{Case, Expr, Kind, Statement, Storage, infix};

const DEEPEST_NESTING: usize = 3;

impl Generator<'_> {
    pub(super) fn statement(&mut self) -> Statement {
        let choices = if self.context.nesting < DEEPEST_NESTING { 20 } else { 12 };
        let kind = match self.dice.below(choices) {
            ..7 => return self.simple_statement(),
            7..10 => return self.declaration(),
            10 | 11 => return self.early_exit(),
            12 | 13 => self.branch(),
            14 => self.switch(),
            15 => self.block_with_a_label_below(),
            _ => self.scoped(Self::counted_loop),
        };
        self.numbered(kind)
    }

    fn statements(&mut self, least: usize, most: usize) -> Vec<Statement> {
        self.scoped(|this| {
            this.context.nesting += 1;
            this.several(least, most, Self::statement)
        })
    }

    fn block(&mut self) -> Statement {
        let statements = self.statements(1, 3);
        self.numbered(Kind::Block(statements))
    }

    fn block_or_simple(&mut self) -> Box<Statement> {
        if self.dice.below(3) == 0 { self.simple_statement() } else { self.block() }.into()
    }

    fn condition(&mut self) -> Expr {
        self.stored_value(Type::Bool, 2)
    }

    fn branch(&mut self) -> Kind {
        let condition = self.condition();
        let yes = self.block_or_simple();
        let no = match self.dice.below(5) {
            ..2 => None,
            2 | 3 => Some(self.block_or_simple()),
            _ => {
                let chained = Kind::If(
                    self.condition(),
                    self.block_or_simple(),
                    Some(self.block_or_simple()),
                );
                Some(self.numbered(chained).into())
            }
        };
        Kind::If(condition, yes, no)
    }

    fn early_exit(&mut self) -> Statement {
        let exit = match self.dice.below(4) {
            0 if !self.context.labels_below.is_empty() => {
                let label = self.dice.pick(&self.context.labels_below);
                let jump = Kind::Jump(label, self.expression(Type::Bool, 2));
                return self.numbered(jump);
            }
            ..2 if self.context.can_continue => self.numbered(Kind::Continue),
            ..3 if self.context.can_break => self.numbered(Kind::Break),
            _ if self.context.function.is_some() => self.return_statement(),
            _ => self.simple_statement(),
        };
        let guarded = Kind::If(self.condition(), exit.into(), None);
        self.numbered(guarded)
    }

    fn switch(&mut self) -> Kind {
        let subject = self.below(Expr::Int(4), 2);
        let minus_one = Expr::Prefix("-", Expr::Int(1).into());
        let values = [Expr::Int(0), Expr::Int(1), Expr::Name(TWO.into()), Expr::Int(3), minus_one];
        let mut unused = Vec::from_iter(values.map(Some).into_iter().chain([None]));
        let cases = self.scoped(|this| {
            this.context.can_break = true;
            this.several(1, 6, |this| {
                let value = unused.remove(this.dice.below(unused.len()));
                let mut body = this.statements(0, 2);
                if this.dice.one_in(2) {
                    body.push(this.numbered(Kind::Break));
                }
                Case { value, body }
            })
        });
        Kind::Switch(subject, cases)
    }

    fn block_with_a_label_below(&mut self) -> Kind {
        self.scoped(|this| {
            let label = this.unique("skip");
            let jump = Kind::Jump(label.clone(), this.expression(Type::Bool, 1));
            this.context.labels_below.push(label.clone());
            Kind::Block(vec![this.numbered(jump), this.block(), this.numbered(Kind::Label(label))])
        })
    }

    fn counted_loop(&mut self) -> Kind {
        let name = self.unique("i");
        self.introduce(&name, Type::Int, Role::ReadOnly);
        let counter = Expr::Name(name.clone());
        let mut condition =
            infix(counter.clone(), "<", Expr::Int(self.dice.pick(&[2, 3, 4, 1, 0])));
        if self.dice.one_in(4) {
            condition = infix(self.any_value(2), "&&", condition);
        }
        let storage = Storage::Plain;
        let value = Some(Expr::Int(0));
        let start = self.numbered(Kind::Declare { storage, ty: Type::Int, name, value });
        let step = self.numbered(Kind::Step { place: counter, operator: "+", is_prefix: false });

        if self.dice.one_in(6) {
            let label = self.unique("again");
            let top = self.numbered(Kind::Label(label.clone()));
            let body = self.block();
            let jump = self.numbered(Kind::Jump(label, condition));
            return Kind::Block(vec![start, top, step, body, jump]);
        }
        self.context.can_break = true;
        self.context.can_continue = true;
        if self.dice.below(5) < 2 {
            let body = self.block_or_simple();
            return Kind::For { start: start.into(), condition, step: step.into(), body };
        }
        // The step comes first, where no `continue` can pass it.
        let mut body = [vec![step], self.statements(1, 3)].concat();
        let repeat = match self.dice.below(5) {
            ..2 => Kind::While(condition, self.numbered(Kind::Block(body)).into()),
            2 | 3 => Kind::DoWhile(self.numbered(Kind::Block(body)).into(), condition),
            _ => {
                let is_done = Expr::Prefix("!", condition.into());
                let exit = self.numbered(Kind::Break);
                body.insert(0, self.numbered(Kind::If(is_done, exit.into(), None)));
                Kind::While(Expr::Bool(true), self.numbered(Kind::Block(body)).into())
            }
        };
        Kind::Block(vec![start, self.numbered(repeat)])
    }
}
