//! Writes an expression as the game takes it.

use msipl_code::Type;
use msipl_ir::builtins::Builtin;
use msipl_syntax::ast::{Expression, Infix, Prefix};
use msipl_syntax::scan::is_name_character;
use msipl_syntax::tree::{Kind, Node};

use super::types::Types;
use crate::functions::game_has;

/// The most bytes in a spelling. `Abs` repeats its argument, so nested ones would double the text each time.
const LONGEST_SPELLING: usize = 2_000;

struct Spelled {
    text: String,
    /// Whether it needs brackets beside an operator.
    is_compound: bool,
}

impl Spelled {
    fn atom(text: String) -> Self {
        Self { text, is_compound: false }
    }

    fn compound(text: String) -> Self {
        Self { text, is_compound: true }
    }

    fn operand(self) -> String {
        if self.is_compound { format!("({})", self.text) } else { self.text }
    }

    fn into_float(self) -> Self {
        match self.text.bytes().all(|byte| byte.is_ascii_digit()) {
            true => Self::atom(self.text + ".0"),
            false => Self::compound(self.operand() + "*1.0"),
        }
    }
}

pub(super) fn has_radix(number: Node) -> bool {
    number.text().starts_with("0x") || number.text().starts_with("0b")
}

pub(super) fn is_arithmetic(operator: Infix) -> bool {
    use Infix::{Add, Divide, Multiply, Remainder, Subtract};
    matches!(operator, Add | Subtract | Multiply | Divide | Remainder)
}

/// Rewrites syntax for the game. Each method gives `None` where the game has no spelling.
pub(super) struct Speller<'a> {
    types: &'a Types<'a>,
}

impl<'a> Speller<'a> {
    pub(super) fn new(types: &'a Types<'a>) -> Self {
        Self { types }
    }

    /// The text to put in a node's place, in brackets if it is an operand that needs them.
    pub(super) fn in_place(&self, node: Node, is_operand: bool) -> Option<String> {
        let spelled = self.spell(node)?;
        Some(self.set_apart(node, if is_operand { spelled.operand() } else { spelled.text }))
    }

    pub(super) fn in_place_as_number(&self, node: Node) -> Option<String> {
        Some(self.set_apart(node, self.number(node)?.operand()))
    }

    /// Whether the game would take a bare name for the start or the end of a number.
    pub(super) fn is_misread(&self, name: Node) -> bool {
        let starts_with_digit = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
        let is_exponent = matches!(name.text(), "e" | "E")
            && self.types.around(name).1.strip_prefix(['+', '-']).is_some_and(starts_with_digit);
        is_exponent || starts_with_digit(name.text())
    }

    /// Adds a space before a text that would join the name before it. In `set x-1`, the `0` of `0-1` must not.
    fn set_apart(&self, node: Node, text: String) -> String {
        let joins = self.types.around(node).0.ends_with(is_name_character);
        if joins && text.starts_with(is_name_character) { format!(" {text}") } else { text }
    }

    fn spell(&self, node: Node) -> Option<Spelled> {
        let spelled = match Expression::of(node)? {
            Expression::Number(_) if has_radix(node) => {
                Spelled::atom(self.types.literal(node)?.to_string())
            }
            _ if self.types.of(node)? == Type::Part => return None,
            Expression::Name(_) if self.is_misread(node) => {
                Spelled::atom(format!("[{}]", node.text()))
            }
            Expression::Number(_) | Expression::Boolean(_) | Expression::Name(_) => {
                Spelled::atom(node.text().into())
            }
            Expression::Group(inner) => Spelled::atom(format!("({})", self.spell(inner)?.text)),
            Expression::Prefix { operator, operand } => self.prefix(operator, operand)?,
            Expression::Infix { left, operator, token, right } => {
                let left = self.side(left, operator)?;
                let right = self.side(right, operator)?;
                let token = match operator {
                    Infix::And => "&&",
                    Infix::Or => "||",
                    _ => token.text(),
                };
                let is_exponent = matches!(token, "+" | "-") && left.ends_with(['e', 'E']);
                let left = if is_exponent { format!("({left})") } else { left };
                Spelled::compound(format!("{left}{token}{right}"))
            }
            Expression::Choice { condition, yes, no } => {
                let yes = self.outcome(yes, node)?;
                let no = self.outcome(no, node)?;
                let condition = self.spell(condition)?.operand();
                Spelled::compound(format!("{condition}?{}:{}", yes.operand(), no.operand()))
            }
            Expression::Call { name, arguments } => {
                let arguments: Vec<_> = arguments.parts().collect();
                self.call(node, Builtin::named(name.text())?.name(), &arguments)?
            }
            _ => return None,
        };
        (spelled.text.len() <= LONGEST_SPELLING).then_some(spelled)
    }

    fn side(&self, node: Node, operator: Infix) -> Option<String> {
        let spelled = if is_arithmetic(operator) { self.number(node)? } else { self.spell(node)? };
        // It bound tightly enough as it was written.
        Some(if node.kind() == Kind::Infix { spelled.text } else { spelled.operand() })
    }

    fn outcome(&self, side: Node, choice: Node) -> Option<Spelled> {
        if self.types.of(choice)? == Type::Bool { self.spell(side) } else { self.number(side) }
    }

    fn number(&self, node: Node) -> Option<Spelled> {
        let spelled = self.spell(node)?;
        Some(match self.types.of(node)? {
            Type::Bool => Spelled::atom(format!("if({}, 1, 0)", spelled.text)),
            _ => spelled,
        })
    }

    fn whole(&self, node: Node) -> Option<Spelled> {
        let number = self.number(node)?;
        Some(match self.types.of(node)? {
            Type::Float => Spelled::atom(format!("Round({}, 0)", number.text)),
            _ => number,
        })
    }

    fn prefix(&self, operator: Prefix, operand: Node) -> Option<Spelled> {
        Some(Spelled::compound(match operator {
            Prefix::Minus => format!("0-{}", self.number(operand)?.operand()),
            Prefix::Plus => self.number(operand)?.text,
            Prefix::BitNot => format!("0-1-{}", self.whole(operand)?.operand()),
            Prefix::Not => {
                let zero = if self.types.of(operand)? == Type::Bool { "false" } else { "0" };
                format!("{}=={zero}", self.spell(operand)?.operand())
            }
        }))
    }

    fn call(&self, node: Node, name: &str, arguments: &[Node]) -> Option<Spelled> {
        Some(Spelled::atom(match (name, arguments) {
            ("int", &[x]) => return self.whole(x),
            ("float", &[x]) => return Some(self.number(x)?.into_float()),
            ("bool", &[x]) if self.types.of(x)? == Type::Bool => return self.spell(x),
            ("bool", &[x]) => return Some(Spelled::compound(self.spell(x)?.operand() + "!=0")),
            ("Round", &[x]) => format!("Round({}, 0)", self.number(x)?.text),
            ("Div", &[a, b]) => {
                format!("Truncate({}/{})", self.whole(a)?.operand(), self.whole(b)?.operand())
            }
            ("Abs", &[x]) => {
                let x = self.number(x)?;
                format!("Max({}, 0-{})", x.text.clone(), x.operand())
            }
            ("Max" | "Min", &[_, b]) => {
                format!("{name}({}, {})", self.leading(arguments)?, self.number(b)?.text)
            }
            ("Clamp", &[_, low, high]) => {
                let low = self.number(low)?.text;
                let high = self.number(high)?.text;
                format!("Min(Max({}, {low}), {high})", self.leading(arguments)?)
            }
            ("if" | "ifs", [pairs @ .., otherwise]) => {
                let mut text = String::new();
                for pair in pairs.chunks_exact(2) {
                    let test = self.spell(pair[0])?;
                    let value = self.outcome(pair[1], node)?;
                    text += &format!("if({}, {}, ", test.text, value.text);
                }
                text + &self.outcome(*otherwise, node)?.text + &")".repeat(pairs.len() / 2)
            }
            _ if !game_has(name) => return None,
            _ => {
                let each = arguments.iter().map(|&argument| Some(self.spell(argument)?.text));
                format!("{name}({})", each.collect::<Option<Vec<_>>>()?.join(", "))
            }
        }))
    }

    /// The first argument of `Max` or `Min`, as a float if another may be one.
    fn leading(&self, arguments: &[Node]) -> Option<String> {
        let (&first, others) = arguments.split_first()?;
        // These give an int, and their spellings a float.
        let turns_float = |node: Node| {
            node.kind() == Kind::Name
                && ["Div", "int"].iter().any(|name| node.text().eq_ignore_ascii_case(name))
                || node.text() == "~"
        };
        let meets_float = others
            .iter()
            .any(|&other| self.types.may_be(other, Type::Float) || other.leaves().any(turns_float));
        let is_float =
            !self.types.may_be(first, Type::Int) && !self.types.may_be(first, Type::Bool);
        let number = self.number(first)?;
        Some(if meets_float && !is_float { number.into_float() } else { number }.text)
    }
}
