//! Declarations, and the statements that hold no others.

use super::{Flavour, Generator, Role, TYPES};
use crate::model::Type;
use crate::structured::model::{Expr, Kind, Statement, Storage, built_in};

/// Few, so that they often shadow each other and parameters.
const NAMES: &[&str] = &["a", "b", "c", "d"];
/// A constant 2, for `case` values.
pub(super) const TWO: &str = "two";

impl Generator<'_> {
    /// A variable and an array of each type, which nothing shadows.
    pub(super) fn permanent_names(&mut self) -> Vec<Statement> {
        let storage = Storage::Const;
        let value = Some(Expr::Int(2));
        let mut kinds = vec![Kind::Declare { storage, ty: Type::Int, name: TWO.into(), value }];
        self.introduce(TWO, Type::Int, Role::ReadOnly);
        for (ty, name) in [(Type::Int, "n"), (Type::Float, "x"), (Type::Bool, "flag")] {
            let value = Some(self.literal(ty));
            kinds.push(Kind::Declare { storage: Storage::Plain, ty, name: name.into(), value });
            self.introduce(name, ty, Role::Variable);

            let name = format!("{name}s");
            let values = self.several(1, 4, |this| this.literal(ty));
            self.introduce(&name, ty, Role::Array);
            kinds.push(Kind::DeclareArray { ty, name, length: values.len(), values });
        }
        kinds.into_iter().map(|kind| self.numbered(kind)).collect()
    }

    pub(super) fn declaration(&mut self) -> Statement {
        let ty = self.dice.pick(TYPES);
        let mut name = self.dice.pick(NAMES).to_string();
        if self.context.names[self.context.scope_start..].iter().any(|taken| taken.text == name) {
            name = self.unique(&name);
        }
        self.introduce(&name, ty, Role::Unfinished);
        let scalar = |storage, value| Kind::Declare { storage, ty, name: name.clone(), value };
        let (role, kind) = match self.dice.below(10) {
            0 => (Role::Variable, scalar(Storage::Plain, None)),
            1..4 => (Role::Variable, scalar(Storage::Plain, Some(self.stored_value(ty, 2)))),
            4 => (Role::ReadOnly, scalar(Storage::Const, Some(self.expression(ty, 1)))),
            5 | 6 => {
                // The language does not say what a `var` does if its value's call reaches it again.
                let size = if self.is_in_recursion() { 0 } else { 2 };
                (Role::Variable, scalar(Storage::Var, Some(self.any_value(size))))
            }
            7 => {
                let length = self.dice.pick(&[1, 2, 3, 5, 70]);
                (Role::Array, Kind::DeclareArray { ty, name, length, values: Vec::new() })
            }
            _ => {
                let values = self.several(1, 3, |this| this.expression(ty, 1));
                (Role::Array, Kind::DeclareArray { ty, name, length: values.len(), values })
            }
        };
        self.context.names.last_mut().unwrap().role = role;
        self.numbered(kind)
    }

    pub(super) fn simple_statement(&mut self) -> Statement {
        let ty = self.dice.pick(TYPES);
        let kind = match self.dice.below(28) {
            ..5 | 22.. => self.print(),
            5..8 => Kind::Assign(self.place(ty), None, self.stored_value(ty, 3)),
            8..11 => self.compound_assignment(),
            11 => {
                let ty = self.dice.pick(&[Type::Int, Type::Float]);
                let operator = self.dice.pick(&["+", "-"]);
                let is_prefix = self.dice.one_in(2);
                Kind::Step { place: self.place(ty), operator, is_prefix }
            }
            12..16 => self.call(None, 2).map_or_else(|| self.print(), Kind::Call),
            16 => Kind::Assign(Expr::Cell(self.address(1).into()), None, self.any_value(2)),
            17 => Kind::Set(self.variable(ty), self.any_value(2)),
            18 => Kind::MemorySet(self.address(1), self.any_value(1)),
            19 => Kind::MemoryGet(self.address(1), self.variable(ty)),
            20 => Kind::Call(built_in("wait", [Expr::Int(self.dice.pick(&[0, 1, 2]))])),
            _ if self.dice.one_in(12) => Kind::Stop,
            _ => Kind::Yield,
        };
        self.numbered(kind)
    }

    fn print(&mut self) -> Kind {
        let pairs = self.several(1, 3, |this| {
            let ty = this.dice.pick(TYPES);
            [this.stored_value(ty, 2), Expr::Text(this.dice.pick(&[":", "|", "_"]))]
        });
        Kind::Print(pairs.concat())
    }

    fn compound_assignment(&mut self) -> Kind {
        let ty = self.dice.pick(&[Type::Int, Type::Int, Type::Float]);
        let (operator, value) = match self.dice.below(8) {
            ..5 => (self.dice.pick(&["+", "-", "*"]), self.any_value(2)),
            7 if ty == Type::Int && self.flavour == Flavour::Anything => {
                (self.dice.pick(&["&", "|", "^", "<<", ">>"]), self.below(Expr::Int(8), 1))
            }
            _ => (self.dice.pick(&["/", "%"]), self.divisor(1)),
        };
        Kind::Assign(self.place(ty), Some(operator), value)
    }

    fn variable(&mut self, ty: Type) -> String {
        self.visible(|name| name.ty == ty && name.role == Role::Variable).text
    }

    fn place(&mut self, ty: Type) -> Expr {
        if self.dice.one_in(3) { self.element(ty, 1) } else { Expr::Name(self.variable(ty)) }
    }
}
