//! The values of expressions, and the places that hold them.

use msipl_ir::Code;

use super::statements::NOTHING;
use super::{Evaluator, Halt, Variable};
use crate::evaluator::arithmetic::{float_function, int_function, on_floats, on_ints, round};
use crate::evaluator::value::Value;
use crate::model::{MEM_SIZE, Type};
use crate::structured::model::Expr;

/// The game's bit operators take no more.
const GAME_BITS: std::ops::RangeInclusive<i64> = 0..=65_535;
/// Below this an int is the same as a float, which the game sometimes makes of it.
const GAME_MAGNITUDE: f64 = 1e14;

/// Its index is checked only when it is read or written.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Element(Variable, i64),
    Address(i64),
}

impl Evaluator<'_> {
    pub(super) fn place(&mut self, place: &Expr) -> Result<Place, Halt> {
        Ok(match place {
            Expr::Name(name) => Place::Element(self.find(name), 0),
            Expr::Element(array, index) => {
                Place::Element(self.find(array), self.value(index)?.int()?)
            }
            Expr::Cell(address) => Place::Address(self.value(address)?.int()?),
            _ => unreachable!("not a place"),
        })
    }

    pub(super) fn read(&self, place: Place) -> Result<Value, Code> {
        match place {
            Place::Element(variable, index) => {
                let index = usize::try_from(index).map_err(|_| Code::BadIndex)?;
                self.variables[variable].get(index).copied().ok_or(Code::BadIndex)
            }
            Place::Address(address @ 0..MEM_SIZE) => {
                Ok(self.cell.get(&address).copied().unwrap_or(Value::Int(0)))
            }
            Place::Address(_) => Err(Code::BadAddress),
        }
    }

    pub(super) fn write(&mut self, place: Place, value: Value) -> Result<(), Code> {
        match place {
            Place::Element(variable, index) => {
                let value = value.to(self.variables[variable][0].ty())?;
                self.read(place)?;
                self.variables[variable][index as usize] = value;
            }
            Place::Address(address) => {
                self.read(place)?;
                self.cell.insert(address, value);
            }
        }
        Ok(())
    }

    pub(super) fn value(&mut self, expression: &Expr) -> Result<Value, Halt> {
        let value = match expression {
            Expr::Int(value) => Value::Int(*value),
            Expr::Float(value) => Value::Float(*value),
            Expr::Bool(value) => Value::Bool(*value),
            Expr::Name(_) | Expr::Element(..) | Expr::Cell(_) => {
                let place = self.place(expression)?;
                self.read(place)?
            }
            Expr::Length(array) => Value::Int(self.variables[self.find(array)].len() as i64),
            Expr::Prefix("!", operand) => Value::Bool(!self.value(operand)?.bool()?),
            Expr::Prefix("~", operand) => Value::Int(!self.value(operand)?.int()?),
            Expr::Prefix(operator, operand) => self.operate(Value::Int(0), operator, operand)?,
            Expr::Infix(left, operator, right) => {
                let left = self.value(left)?;
                self.operate(left, operator, right)?
            }
            Expr::Choice(ty, parts) => {
                let [condition, yes, no] = &**parts;
                let chosen = if self.value(condition)?.bool()? { yes } else { no };
                self.value(chosen)?.to(*ty)?
            }
            Expr::BuiltIn("in", arguments) => self.is_among(&arguments[0], &arguments[1..])?,
            Expr::BuiltIn(name, arguments) => {
                let values: Result<Vec<_>, _> = arguments.iter().map(|x| self.value(x)).collect();
                self.built_in(name, &values?)?
            }
            Expr::Call(index, arguments) => self.call(*index, arguments)?,
            Expr::Text(_) => unreachable!("not a value"),
        };
        Ok(self.watched(value))
    }

    fn watched(&mut self, value: Value) -> Value {
        self.run.may_differ_in_game |=
            value.float().is_ok_and(|x| x.is_nan() || x.abs() > GAME_MAGNITUDE);
        value
    }

    pub(super) fn operate(
        &mut self,
        left: Value,
        operator: &str,
        right: &Expr,
    ) -> Result<Value, Halt> {
        match operator {
            "||" => return Ok(Value::Bool(left.bool()? || self.value(right)?.bool()?)),
            "&&" => return Ok(Value::Bool(left.bool()? && self.value(right)?.bool()?)),
            _ => {}
        }
        let right = self.value(right)?;
        let are_whole = left.ty() != Type::Float && right.ty() != Type::Float;
        let value = match operator {
            "&" | "|" | "^" | "<<" | ">>" => {
                let a = left.int()?;
                let b = right.int()?;
                let result = on_ints(a, operator, b)?;
                self.run.may_differ_in_game |=
                    ![a, b, result].iter().all(|x| GAME_BITS.contains(x));
                Value::Int(result)
            }
            "+" | "-" | "*" | "%" if are_whole => {
                Value::Int(on_ints(left.int()?, operator, right.int()?)?)
            }
            "+" | "-" | "*" | "%" | "/" => {
                Value::Float(on_floats(left.float()?, operator, right.float()?))
            }
            _ if are_whole => Value::Bool(compare(left.int()?, operator, right.int()?)),
            _ => Value::Bool(compare(left.float()?, operator, right.float()?)),
        };
        Ok(self.watched(value))
    }

    fn is_among(&mut self, sought: &Expr, candidates: &[Expr]) -> Result<Value, Halt> {
        let sought = self.value(sought)?;
        for candidate in candidates {
            if self.operate(sought, "==", candidate)?.bool()? {
                return Ok(Value::Bool(true));
            }
        }
        Ok(Value::Bool(false))
    }

    fn built_in(&mut self, name: &str, arguments: &[Value]) -> Result<Value, Code> {
        let are_whole = arguments.iter().all(|argument| argument.ty() != Type::Float);
        Ok(match (name, arguments) {
            ("int", [x]) => x.to(Type::Int)?,
            ("float", [x]) => x.to(Type::Float)?,
            ("bool", [x]) => x.to(Type::Bool)?,
            ("Div", [a, b]) => Value::Int(on_ints(a.int()?, "div", b.int()?)?),
            ("Round", [x, places]) => Value::Float(round(x.float()?, places.int()?)?),
            ("wait", _) => NOTHING,
            ("console.read", _) => {
                self.input += self.program.chat.get(self.messages_read).ok_or(Code::NoMessage)?;
                self.messages_read += 1;
                NOTHING
            }
            ("console.can_pop_int" | "console.can_pop_float", _) => {
                Value::Bool(self.input.contains(|c: char| c.is_ascii_digit()))
            }
            ("console.pop_int", _) => Value::Int(self.pop(false)?.parse().unwrap()),
            ("console.pop_float", _) => Value::Float(self.pop(true)?.parse().unwrap()),
            ("Abs" | "Min" | "Max" | "Clamp", _) if are_whole => {
                let ints: Result<Vec<_>, _> = arguments.iter().map(|x| x.int()).collect();
                Value::Int(int_function(&name.to_lowercase(), &ints?)?)
            }
            _ => {
                let floats: Result<Vec<_>, _> = arguments.iter().map(|x| x.float()).collect();
                Value::Float(float_function(&name.to_lowercase(), &floats?))
            }
        })
    }

    fn pop(&mut self, takes_fraction: bool) -> Result<String, Code> {
        let input = &self.input;
        let after_digits =
            |from| from + input[from..].bytes().take_while(u8::is_ascii_digit).count();
        let start = input.find(|c: char| c.is_ascii_digit()).ok_or(Code::NothingToPop)?;
        let mut end = after_digits(start);
        if takes_fraction && input[end..].starts_with('.') {
            end = after_digits(end + 1);
        }
        Ok(self.input.drain(..end).as_str()[start..].into())
    }
}

fn compare<T: PartialOrd>(a: T, operator: &str, b: T) -> bool {
    match operator {
        "==" => a == b,
        "!=" => a != b,
        "<" => a < b,
        "<=" => a <= b,
        ">" => a > b,
        ">=" => a >= b,
        _ => unreachable!("{operator} is no comparison"),
    }
}
