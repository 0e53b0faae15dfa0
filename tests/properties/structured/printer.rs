//! Model to text, either plainly or with comments and odd spacing.

use std::collections::BTreeMap;
use std::fmt;

use super::model::{Expr, Flavour, Function, Kind, Program, Statement, StatementId, Storage};
use crate::dice::Dice;
use crate::model::{INFIXES, Type};

const PORTABLE_DIRECTIVES: &str = "#! connect stack memory size=16384\n#! stack stack\n";
const GAPS: &[&str] = &["  ", "\t", "\u{a0}", " /**/", " /* } \" ; // */ ", " /* два\nряда */"];
/// These would end a classic line.
const LINE_BREAKS: &[&str] = &["\n", "\r\n", "\r", "\n\n\n", " // if (\n", " # топливо }\n"];

const PREFIX_LEVEL: usize = INFIXES.len();
const ATOM_LEVEL: usize = PREFIX_LEVEL + 2;

/// A statement to a line, with single blanks and few brackets.
pub(crate) fn plain(program: &Program) -> String {
    untidy(program, Dice::default())
}

/// With comments, odd spacing and other line breaks wherever `dice` say.
pub(crate) fn untidy(program: &Program, mut dice: Dice) -> String {
    let mut text = String::from(directives(program));
    for line in layout(program) {
        text += &"    ".repeat(if dice.one_in(3) { dice.below(4) } else { line.depth });
        // No text literal holds a blank or one of these marks.
        for character in line.text.chars() {
            if character != ' ' {
                text.push(character);
            }
            if " ([,".contains(character) && dice.one_in(4) {
                let breaks = !line.is_classic && dice.one_in(4);
                text += dice.pick(if breaks { LINE_BREAKS } else { GAPS });
            } else if character == ' ' {
                text.push(' ');
            }
        }
        text += match dice.below(5) {
            3 => dice.pick(LINE_BREAKS),
            4 if line.is_classic => "; ",
            4 => " ",
            _ => "\n",
        };
    }
    text
}

/// The line on which [`plain`] puts each statement's own expressions.
pub(super) fn plain_line_numbers(program: &Program) -> BTreeMap<StatementId, usize> {
    let first = directives(program).lines().count() + 1;
    let numbered = layout(program).into_iter().zip(first..);
    numbered.filter_map(|(line, number)| Some((line.owner?, number))).collect()
}

impl fmt::Debug for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{}# chat: {:?}\n", plain(self), self.chat)
    }
}

fn directives(program: &Program) -> &'static str {
    if program.flavour == Flavour::Portable { PORTABLE_DIRECTIVES } else { "" }
}

struct Line {
    depth: usize,
    text: String,
    owner: Option<StatementId>,
    is_classic: bool,
}

fn layout(program: &Program) -> Vec<Line> {
    let mut printer = Printer { functions: &program.functions, lines: Vec::new(), depth: 0 };
    program.globals.iter().for_each(|statement| printer.statement(statement));
    program.functions.iter().for_each(|function| printer.function(function));
    program.main.iter().for_each(|statement| printer.statement(statement));
    printer.lines
}

struct Printer<'a> {
    functions: &'a [Function],
    lines: Vec<Line>,
    depth: usize,
}

impl Printer<'_> {
    fn line(&mut self, owner: Option<StatementId>, text: impl Into<String>) {
        self.lines.push(Line { depth: self.depth, text: text.into(), owner, is_classic: false });
    }

    fn function(&mut self, function: &Function) {
        let parameters = Vec::from_iter(function.parameters.iter().map(|parameter| {
            let brackets = if parameter.is_array { "[]" } else { "" };
            format!("{} {}{brackets}", parameter.ty.name(), parameter.name)
        }));
        let result = function.result.map_or("void", Type::name);
        self.line(None, format!("{result} {}({}) {{", function.name, parameters.join(", ")));
        self.indented(&function.body);
        self.line(None, "}");
    }

    fn indented(&mut self, statements: &[Statement]) {
        self.depth += 1;
        statements.iter().for_each(|statement| self.statement(statement));
        self.depth -= 1;
    }

    fn headed(&mut self, owner: Option<StatementId>, head: &str, body: &Statement) {
        if let Kind::Block(statements) = &body.kind {
            self.line(owner, format!("{head} {{"));
            self.indented(statements);
            self.line(None, "}");
        } else {
            self.line(owner, head);
            self.indented(std::slice::from_ref(body));
        }
    }

    fn statement(&mut self, statement: &Statement) {
        let owner = Some(statement.id);
        match &statement.kind {
            Kind::Block(statements) => {
                self.line(None, "{");
                self.indented(statements);
                self.line(None, "}");
            }
            Kind::If(condition, yes, no) => {
                self.headed(owner, &format!("if ({})", self.expression(condition)), yes);
                no.iter().for_each(|no| self.headed(None, "else", no));
            }
            Kind::While(condition, body) => {
                self.headed(owner, &format!("while ({})", self.expression(condition)), body);
            }
            Kind::DoWhile(body, condition) => {
                self.headed(None, "do", body);
                self.line(owner, format!("while ({});", self.expression(condition)));
            }
            Kind::For { start, condition, step, body } => {
                let start = self.simple(&start.kind);
                let step = self.simple(&step.kind);
                let head = format!("for ({start}; {}; {step})", self.expression(condition));
                self.headed(owner, &head, body);
            }
            Kind::Switch(subject, cases) => {
                self.line(owner, format!("switch ({}) {{", self.expression(subject)));
                for case in cases {
                    match &case.value {
                        Some(value) => self.line(None, format!("case {}:", self.expression(value))),
                        None => self.line(None, "default:"),
                    }
                    self.indented(&case.body);
                }
                self.line(None, "}");
            }
            kind => match self.classic(kind) {
                Some(text) => {
                    self.lines.push(Line { depth: self.depth, text, owner, is_classic: true });
                }
                None => self.line(owner, self.simple(kind) + ";"),
            },
        }
    }

    fn classic(&self, kind: &Kind) -> Option<String> {
        let show = |expression| self.expression(expression);
        Some(match kind {
            Kind::Declare { storage: Storage::Var, ty, name, value: Some(value) } => {
                format!("var {} {name} {}", ty.name(), show(value))
            }
            Kind::Set(name, value) => format!("set {name} {}", show(value)),
            Kind::MemorySet(address, value) => {
                format!("memory mem.set({}, {})", show(address), show(value))
            }
            Kind::MemoryGet(address, name) => format!("memory mem.get({}) {name}", show(address)),
            Kind::Label(name) => format!("label {name}"),
            Kind::Jump(label, condition) => format!("jump {label} {}", show(condition)),
            _ => return None,
        })
    }

    fn simple(&self, kind: &Kind) -> String {
        let show = |expression| self.expression(expression);
        match kind {
            Kind::Declare { storage, ty, name, value } => {
                let keyword = if *storage == Storage::Const { "const " } else { "" };
                let value = value.as_ref().map(|value| format!(" = {}", show(value)));
                format!("{keyword}{} {name}{}", ty.name(), value.unwrap_or_default())
            }
            Kind::DeclareArray { ty, name, length, values } if values.is_empty() => {
                format!("{} {name}[{length}]", ty.name())
            }
            Kind::DeclareArray { ty, name, values, .. } => {
                format!("{} {name}[] = {{{}}}", ty.name(), self.list(values))
            }
            Kind::Assign(place, operator, value) => {
                format!("{} {}= {}", show(place), operator.unwrap_or_default(), show(value))
            }
            Kind::Step { place, operator, is_prefix: true } => operator.repeat(2) + &show(place),
            Kind::Step { place, operator, .. } => show(place) + &operator.repeat(2),
            Kind::Call(call) => show(call),
            Kind::Print(arguments) => format!("print({})", self.list(arguments)),
            Kind::Return(Some(value)) => format!("return {}", show(value)),
            Kind::Return(None) => "return".into(),
            Kind::Break => "break".into(),
            Kind::Continue => "continue".into(),
            Kind::Yield => "yield".into(),
            Kind::Stop => "stop".into(),
            _ => unreachable!("not a simple statement"),
        }
    }

    fn list(&self, expressions: &[Expr]) -> String {
        Vec::from_iter(expressions.iter().map(|item| self.expression(item))).join(", ")
    }

    /// Brackets the expression if it binds more loosely than `level`.
    fn operand(&self, expression: &Expr, level: usize) -> String {
        let text = self.expression(expression);
        if level_of(expression) < level { format!("({text})") } else { text }
    }

    fn expression(&self, expression: &Expr) -> String {
        match expression {
            Expr::Int(value) => value.to_string(),
            Expr::Float(value) => format!("{value:?}"),
            Expr::Bool(value) => value.to_string(),
            Expr::Text(text) => format!("\"{text}\""),
            Expr::Name(name) => name.clone(),
            Expr::Element(array, index) => format!("{array}[{}]", self.expression(index)),
            Expr::Length(array) => format!("{array}.length"),
            Expr::Cell(address) => format!("mem[{}]", self.expression(address)),
            Expr::Prefix(operator, operand) => {
                format!("{operator}{}", self.operand(operand, ATOM_LEVEL))
            }
            Expr::Infix(left, operator, right) => {
                let level = level_of(expression);
                let left = self.operand(left, level);
                let right = self.operand(right, level + 1);
                format!("{left} {operator} {right}")
            }
            Expr::Choice(_, parts) => {
                let [condition, yes, no] = &**parts;
                let condition = self.operand(condition, 1);
                let yes = self.expression(yes);
                format!("{condition} ? {yes} : {}", self.expression(no))
            }
            Expr::BuiltIn(name, arguments) => format!("{name}({})", self.list(arguments)),
            Expr::Call(index, arguments) => {
                format!("{}({})", self.functions[*index].name, self.list(arguments))
            }
        }
    }
}

fn level_of(expression: &Expr) -> usize {
    match expression {
        Expr::Choice(..) => 0,
        Expr::Prefix(..) => PREFIX_LEVEL,
        Expr::Infix(_, operator, _) => {
            1 + INFIXES.iter().position(|level| level.contains(operator)).unwrap()
        }
        _ => ATOM_LEVEL,
    }
}
