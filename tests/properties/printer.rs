//! Model to text, either plainly or in any of the ways that mean the same.

use crate::dice::Dice;
use crate::model::{BANK, BANK_SIZE, Device, Expr, INFIXES, Line, SPELLINGS};

const BLANKS: &[&str] = &[" ", "  ", "\t", "\u{a0}", " \t "];
const BLOCK_COMMENTS: &[&str] =
    &["/**/", "/* set x 1; */", "/* \" ' ( # // */", "/* два\nряда */", "/*\r\n*\r*/"];
const LINE_COMMENTS: &[&str] = &["#", "# stop; \"", "// /* (", "//топливо", "#!no directive"];
const LINE_ENDINGS: &[&str] = &["\n", "\r\n", "\r"];

const CHOICE_LEVEL: usize = 0;
const POWER_LEVEL: usize = INFIXES.len() + 1;
const PREFIX_LEVEL: usize = POWER_LEVEL - 1;
const ATOM_LEVEL: usize = POWER_LEVEL + 1;

/// A statement to a line, with single blanks and as few brackets as will do.
pub(crate) fn plain(lines: &[Line]) -> String {
    untidy(lines, Dice::default())
}

/// Where [`plain`] puts the statement at `index`: below the one directive.
pub(crate) fn plain_line_number(index: usize) -> usize {
    index + 2
}

/// With comments, odd spacing, spare brackets and other spellings wherever `dice` say.
pub(crate) fn untidy(lines: &[Line], dice: Dice) -> String {
    let mut printer = Printer { text: format!("#! connect {BANK} memory size={BANK_SIZE}"), dice };
    printer.line_ending();
    for (index, line) in lines.iter().enumerate() {
        printer.statement(line);
        if index + 1 < lines.len() || !printer.dice.one_in(3) {
            printer.end_statement();
        }
    }
    printer.text
}

struct Printer {
    text: String,
    dice: Dice,
}

impl Printer {
    fn statement(&mut self, line: &Line) {
        match line {
            Line::Var { ty, name, read_only, value } => {
                self.field("var");
                self.field(ty.name());
                if *read_only {
                    self.token("{");
                    self.token(name);
                    self.field("}");
                } else {
                    self.field(name);
                }
                self.expression(value, CHOICE_LEVEL);
            }
            Line::Set { name, value } => {
                self.field("set");
                self.field(name);
                self.expression(value, CHOICE_LEVEL);
            }
            Line::Jump { label, condition } => {
                self.field("jump");
                self.field(label);
                self.expression(condition, CHOICE_LEVEL);
            }
            Line::Label(name) => {
                self.field("label");
                self.token(name);
            }
            Line::Stop => self.token("stop"),
            Line::Device(device) => self.device(device),
        }
    }

    fn device(&mut self, device: &Device) {
        self.field(&device.keyword);
        if let Some(cell) = &device.cell {
            self.token(cell);
            self.token(".");
        }
        self.token(&device.method);
        self.token("(");
        for (index, argument) in device.arguments.iter().enumerate() {
            if index > 0 {
                self.field(",");
            }
            if device.keyword == "prop" || device.method == "can_pop" {
                self.reference(argument);
            } else {
                self.expression(argument, CHOICE_LEVEL);
            }
        }
        self.token(")");
        if let Some(result) = &device.result {
            self.gap();
            match result {
                Expr::Name(name) => self.token(name),
                _ => self.bare_expression(result),
            }
        }
    }

    /// An argument that stands for a place and not for its value, and so takes no spare brackets.
    fn reference(&mut self, place: &Expr) {
        match place {
            Expr::Name(name) if !is_operator(name) => self.token(name),
            _ => self.bare_expression(place),
        }
    }

    /// Brackets the expression if it binds more loosely than `level`.
    fn expression(&mut self, expression: &Expr, level: usize) {
        let is_value = !matches!(expression, Expr::Text(_) | Expr::QuotedName(_));
        if level_of(expression) < level || is_value && self.dice.one_in(8) {
            self.token("(");
            self.bare_expression(expression);
            self.token(")");
        } else {
            self.bare_expression(expression);
        }
    }

    fn bare_expression(&mut self, expression: &Expr) {
        match expression {
            Expr::Int(value) => {
                let spelling = match self.dice.below(8) {
                    ..5 => value.to_string(),
                    5 => format!("00{value}"),
                    6 => format!("0x{}", self.any_case(&format!("{value:x}"))),
                    _ => format!("0b{value:b}"),
                };
                self.token(&spelling);
            }
            Expr::Float(value) => {
                let usual = format!("{value:?}");
                let spelling = match self.dice.below(5) {
                    1 => format!("{value:e}"),
                    2 => format!("{value:E}"),
                    3 if usual.ends_with(".0") => usual[..usual.len() - 1].into(),
                    4 if usual.starts_with("0.") => usual[1..].into(),
                    _ => usual,
                };
                self.token(&spelling);
            }
            Expr::Bool(value) => self.token_in_any_case(&value.to_string()),
            Expr::Name(name) => {
                if is_operator(name) || self.dice.one_in(8) {
                    ["[", name, "]"].into_iter().for_each(|token| self.token(token));
                } else {
                    self.token(name);
                }
            }
            Expr::Text(text) => self.token(&format!("\"{text}\"")),
            Expr::QuotedName(name) => self.token(&format!("'{name}'")),
            Expr::Member(owner, name) => {
                self.reference(owner);
                self.token(".");
                self.token(name);
            }
            Expr::Prefix(operator, operand) => {
                self.operator(operator);
                self.expression(operand, PREFIX_LEVEL);
            }
            Expr::Infix(left, operator, right) => {
                let (left_level, right_level) = match level_of(expression) {
                    POWER_LEVEL => (ATOM_LEVEL, PREFIX_LEVEL),
                    level => (level, level + 1),
                };
                self.expression(left, left_level);
                self.operator(operator);
                self.expression(right, right_level);
            }
            Expr::Choice(condition, yes, no) => {
                self.expression(condition, CHOICE_LEVEL + 1);
                self.token("?");
                self.expression(yes, CHOICE_LEVEL);
                self.token(":");
                self.expression(no, CHOICE_LEVEL);
            }
            Expr::Call(function, arguments) => {
                self.token_in_any_case(function);
                self.token("(");
                for (index, argument) in arguments.iter().enumerate() {
                    if index > 0 {
                        self.token(",");
                    }
                    self.expression(argument, CHOICE_LEVEL);
                }
                self.token(")");
            }
        }
    }

    fn operator(&mut self, operator: &str) {
        let spellings = SPELLINGS.iter().find(|spellings| spellings[0] == operator);
        let spelling = spellings.map_or(operator, |spellings| self.dice.pick(spellings));
        self.token_in_any_case(spelling);
    }

    fn any_case(&mut self, word: &str) -> String {
        word.chars().map(|c| if self.dice.one_in(3) { c.to_ascii_uppercase() } else { c }).collect()
    }

    fn token_in_any_case(&mut self, word: &str) {
        let word = self.any_case(word);
        self.token(&word);
    }

    /// A token that a blank must follow.
    fn field(&mut self, token: &str) {
        self.token(token);
        self.gap();
    }

    fn token(&mut self, token: &str) {
        if would_merge(&self.text, token) || self.dice.one_in(3) {
            self.gap();
        }
        self.text.push_str(token);
    }

    fn gap(&mut self) {
        if self.dice.one_in(5) {
            if self.text.ends_with('/') {
                self.text.push(' ');
            }
            self.text.push_str(self.dice.pick(BLOCK_COMMENTS));
        } else {
            self.text.push_str(self.dice.pick(BLANKS));
        }
    }

    fn end_statement(&mut self) {
        if self.dice.one_in(6) {
            return self.token(";");
        }
        for _ in 0..self.dice.pick(&[1, 1, 1, 2, 3]) {
            if self.dice.one_in(4) {
                let comment = self.dice.pick(LINE_COMMENTS);
                self.token(comment);
            }
            self.line_ending();
        }
    }

    fn line_ending(&mut self) {
        self.text.push_str(self.dice.pick(LINE_ENDINGS));
    }
}

fn level_of(expression: &Expr) -> usize {
    match expression {
        Expr::Choice(..) => CHOICE_LEVEL,
        Expr::Prefix(..) => PREFIX_LEVEL,
        Expr::Infix(_, "**", _) => POWER_LEVEL,
        Expr::Infix(_, operator, _) => {
            1 + INFIXES.iter().position(|level| level.contains(operator)).unwrap()
        }
        _ => ATOM_LEVEL,
    }
}

fn is_operator(name: &str) -> bool {
    SPELLINGS.iter().any(|[_, word]| word.eq_ignore_ascii_case(name))
}

/// Whether `token` would run into the word or number that `text` ends with.
fn would_merge(text: &str, token: &str) -> bool {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let is_digit = |c: char| c.is_ascii_digit();
    let ends_word =
        text.ends_with(is_word) || text.strip_suffix('.').is_some_and(|t| t.ends_with(is_digit));
    ends_word && (token.starts_with(is_word) || token.starts_with('.') && token != ".")
}
