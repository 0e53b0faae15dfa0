//! An expression as the game spells it, and what the game will make of it.

use msipl_code::{Type, Value, VariableId};

/// The most `||` and `|` in a term. The game's compiler recurses on them, and takes seconds on a long chain.
const MOST_SLOW_OPERATORS: usize = 30;
/// The most tokens in a term. This leaves room for the few words that a conversion puts around it.
const MOST_TOKENS: usize = 1700;
/// How deep the brackets of a term may nest, with the same room left.
const DEEPEST: usize = 85;

/// The precedence of the game's operators, from loosest to tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Choice,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Order,
    Shift,
    Sum,
    Product,
    Atom,
}

impl Precedence {
    fn of(symbol: &str) -> Self {
        match symbol {
            "||" => Self::Or,
            "&&" => Self::And,
            "|" => Self::BitOr,
            "^" => Self::BitXor,
            "&" => Self::BitAnd,
            "==" | "!=" => Self::Equality,
            "<" | "<=" | ">" | ">=" => Self::Order,
            "<<" | ">>" => Self::Shift,
            "+" | "-" => Self::Sum,
            _ => Self::Product,
        }
    }
}

/// A term's precedence, and its size by each of the game's limits.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    precedence: Precedence,
    tokens: usize,
    slow_operators: usize,
    depth: usize,
}

/// An expression of the game text.
#[derive(Clone)]
pub(super) struct Term {
    pub(super) text: String,
    /// The type that it has in the game, whichever side of a choice is taken.
    pub(super) ty: Type,
    /// Whether the game may hold it in 32 bits, as it does small literals and what two of them give.
    pub(super) is_narrow: bool,
    pub(super) reads: Vec<VariableId>,
    pub(super) shape: Shape,
}

impl Term {
    /// A term that needs no brackets, and reads no variable.
    pub(super) fn atom(text: String, ty: Type) -> Self {
        let shape = Shape { precedence: Precedence::Atom, tokens: 1, slow_operators: 0, depth: 0 };
        Self { text, ty, is_narrow: false, reads: Vec::new(), shape }
    }

    pub(super) fn literal(value: Value) -> Self {
        match value {
            Value::Float(float) => Self::float(float),
            Value::Bool(flag) => Self::bool(flag),
            _ => Self::int(value.to_bits() as i64),
        }
    }

    pub(super) fn bool(flag: bool) -> Self {
        Self::atom(flag.to_string(), Type::Bool)
    }

    pub(super) fn int(int: i64) -> Self {
        match int {
            i64::MIN => Self::int(-i64::MAX).infix("-", Self::int(1)),
            _ if int < 0 => Self::int(0).infix("-", Self::int(-int)),
            _ => {
                Self { is_narrow: int <= i32::MAX.into(), ..Self::atom(int.to_string(), Type::Int) }
            }
        }
    }

    pub(super) fn float(float: f64) -> Self {
        if float.is_nan() {
            Self::float(0.0).infix("/", Self::float(0.0))
        } else if float == 0.0 && float.is_sign_negative() {
            Self::float(0.0).infix("*", Self::float(-1.0))
        } else if float < 0.0 {
            Self::int(0).infix("-", Self::float(-float))
        } else if float.is_infinite() {
            Self::float(1.0).infix("/", Self::float(0.0))
        } else {
            Self::atom(ryu::Buffer::new().format_finite(float).into(), Type::Float)
        }
    }

    /// Joins two terms with an operator. The result has the type that the game gives it.
    pub(super) fn infix(self, symbol: &str, right: Self) -> Self {
        let precedence = Precedence::of(symbol);
        let is_arithmetic = matches!(precedence, Precedence::Sum | Precedence::Product);
        let is_bitwise = matches!(
            precedence,
            Precedence::BitOr | Precedence::BitXor | Precedence::BitAnd | Precedence::Shift
        );
        let keeps_type = is_arithmetic && symbol != "/" && self.ty == right.ty;
        let ty = if keeps_type {
            self.ty
        } else if is_arithmetic {
            Type::Float
        } else if is_bitwise {
            Type::Int
        } else {
            Type::Bool
        };
        let is_narrow = is_bitwise || (keeps_type && self.is_narrow && right.is_narrow);
        // `a<b==false` would do for the game, but not for a reader.
        let tightest =
            if precedence == Precedence::Equality { Precedence::Order } else { precedence };
        let bracket_left = self.shape.precedence < precedence
            || (precedence != tightest && self.shape.precedence <= tightest);
        let bracket_right = right.shape.precedence <= tightest;
        let mut term =
            self.bracketed_if(bracket_left).joined(symbol, right.bracketed_if(bracket_right));
        term.shape.slow_operators +=
            usize::from(matches!(precedence, Precedence::Or | Precedence::BitOr));
        term.shape.precedence = precedence;
        Self { ty, is_narrow, ..term }
    }

    /// The term `self ? yes : no`. Both sides must have one type, since the game converts neither.
    pub(super) fn choose(self, yes: Self, no: Self) -> Self {
        let ty = yes.ty;
        let is_narrow = yes.is_narrow || no.is_narrow;
        let [test, yes, no] = [self, yes, no].map(|term| {
            let is_choice = term.shape.precedence == Precedence::Choice;
            term.bracketed_if(is_choice)
        });
        let mut term = test.joined("?", yes).joined(":", no);
        term.shape.precedence = Precedence::Choice;
        Self { ty, is_narrow, ..term }
    }

    /// A call of the game's function `name`, with this term as the first argument and a result of type `ty`.
    pub(super) fn call(self, name: &str, others: impl IntoIterator<Item = Self>, ty: Type) -> Self {
        let mut term =
            others.into_iter().fold(self, |list, next| list.joined(",", next)).bracketed_if(true);
        term.text.insert_str(0, name);
        term.shape.tokens += 1;
        Self { ty, is_narrow: false, ..term }
    }

    /// This term with a constant added.
    pub(super) fn plus(self, offset: i64) -> Self {
        match offset {
            0 => self,
            ..0 => self.infix("-", Self::int(offset.saturating_neg())),
            _ => self.infix("+", Self::int(offset)),
        }
    }

    /// The same int in 64 bits, by adding a zero that is too wide for 32.
    pub(super) fn widened(self) -> Self {
        let wide = || Self::int(1 << 31);
        if self.is_narrow { self.infix("+", wide().infix("-", wide())) } else { self }
    }

    /// Whether the term is short enough to be written twice. A term that holds it twice is not, so nothing doubles
    /// again.
    pub(super) fn is_short(&self) -> bool {
        self.shape.tokens <= 5
    }

    /// Whether one more operator can join these terms within the game's limits.
    pub(super) fn fit_together<'t>(terms: impl IntoIterator<Item = &'t Self>) -> bool {
        let mut tokens = 0;
        let mut slow_operators = 0;
        let mut depth = 0;
        for Self { shape, .. } in terms {
            tokens += shape.tokens + 1;
            slow_operators += shape.slow_operators;
            depth = shape.depth.max(depth);
        }
        tokens <= MOST_TOKENS && slow_operators < MOST_SLOW_OPERATORS && depth < DEEPEST
    }

    pub(super) fn is_too_long(&self) -> bool {
        self.shape.tokens > MOST_TOKENS || self.shape.depth > DEEPEST
    }

    fn joined(mut self, symbol: &str, right: Self) -> Self {
        self.text.extend([symbol, &right.text]);
        self.reads.extend(right.reads);
        self.shape.tokens += 1 + right.shape.tokens;
        self.shape.slow_operators += right.shape.slow_operators;
        self.shape.depth = self.shape.depth.max(right.shape.depth);
        self
    }

    fn bracketed_if(mut self, is_needed: bool) -> Self {
        if is_needed {
            self.text = format!("({})", self.text);
            let Shape { tokens, depth, .. } = self.shape;
            self.shape = Shape {
                precedence: Precedence::Atom,
                tokens: tokens + 2,
                depth: depth + 1,
                ..self.shape
            };
        }
        self
    }
}
