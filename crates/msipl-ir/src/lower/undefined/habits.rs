//! What other languages have built in, and where MSIPL keeps the same thing.

use msipl_code::{Body, Type};
use msipl_diagnostics::{Code, Diagnostic, Span, message};
use msipl_syntax::ast::Expression;
use msipl_syntax::tree::{Kind, Node};

use crate::builtins::Builtin;
use crate::catalogue;
use crate::lower::scopes::{Callable, Lookup, Meaning, Scopes, Symbol};

/// What stands before the dot in `Math.PI`, `random.randint(1, 6)` and `Thread.Sleep(500)`.
const LIBRARIES: [&str; 6] = ["math", "mathf", "random", "thread", "np", "numpy"];
const LENGTHS: [&str; 5] = ["len", "length", "size", "sizeof", "count"];
/// The generator that a fix declares.
const DICE: &str = "dice";

/// Functions of the catalogue that take the same arguments under another name.
const SYNONYMS: [(&str, &str); 7] = [
    ("radians", "angle_from_degrees"),
    ("rad", "angle_from_degrees"),
    ("degrees", "angle_to_degrees"),
    ("deg", "angle_to_degrees"),
    ("hypot", "vec_length"),
    ("map", "remap"),
    ("inverselerp", "unlerp"),
];

/// Hints for habits from other languages. Each method adds a help and a fix to an error about a name, or returns `None`
/// if it has no hint.
#[derive(Clone, Copy)]
pub(in crate::lower) struct Habits<'a> {
    pub(in crate::lower) body: &'a Body,
    pub(in crate::lower) scopes: &'a Scopes<'a>,
}

impl Habits<'_> {
    /// The hint for `PI`, `M_PI`, or any constant of the catalogue.
    pub(in crate::lower) fn constant(
        self,
        error: &Diagnostic,
        name: &str,
        span: Span,
    ) -> Option<Diagnostic> {
        let name = name.to_ascii_lowercase();
        let name = match name.strip_prefix("m_").unwrap_or(&name) {
            "two_pi" | "twopi" => "tau",
            other => other,
        };
        let import = catalogue::import_line(catalogue::module_of_constant(name)?);
        if self.scopes.knows(name) {
            let help = message!("did-you-mean", name = name);
            return Some(error.clone().with_help(help).with_fix(span, name));
        }
        let help = message!("constant-needs-import", name = name, import = import.as_str());
        Some(self.with_lines_at_top(error.clone().with_help(help), &[import], span, name.into()))
    }

    /// The hint for a member such as `Math.PI`.
    pub(in crate::lower) fn library_member(self, owner: Node, name: Node) -> Option<Diagnostic> {
        let span = self.library_prefix(owner, name)?.to(name.span());
        let written = format!("{}.{}", owner.text(), name.text());
        let error = Diagnostic::error(
            Code::UndefinedName,
            span,
            message!("undefined-variable", name = written),
        );
        match name.text() {
            "E" | "e" => Some(error.with_suggestion(Some("Exp(1)"))),
            name => self.constant(&error, name, span),
        }
    }

    /// The hint for a call such as `Math.random()`, `time.sleep(1)` or `xs.size()`.
    pub(in crate::lower) fn method(
        self,
        owner: Node,
        name: Node,
        arguments: Node,
    ) -> Option<Diagnostic> {
        if LENGTHS.iter().any(|word| word.eq_ignore_ascii_case(name.text()))
            && arguments.parts().next().is_none()
            && self.type_of(owner).is_some_and(Type::is_array)
        {
            let error = Diagnostic::error(
                Code::UnknownMember,
                name.span(),
                message!("no-methods", name = name.text()),
            );
            let error = error.with_help(message!("length-is-member", name = owner.text()));
            return Some(error.with_fix(name.span().to(arguments.span()), "length"));
        }
        let span = self.library_prefix(owner, name)?.to(name.span());
        let written = format!("{}.{}", owner.text(), name.text());
        let error = Diagnostic::error(
            Code::UnknownFunction,
            span,
            message!("unknown-function", name = written),
        );
        let habit = match (owner.text(), name.text()) {
            ("Random" | "random", "Range" | "Next" | "randrange") => "randrange",
            ("random", "seed") => "srand",
            (_, name) => name,
        };
        self.function(&error, habit, arguments).or_else(|| {
            Some(error.clone().with_suggestion(Some(Builtin::called_elsewhere(habit)?)))
        })
    }

    /// The hint for a call of an unknown function. The error's span is all that comes before the arguments.
    pub(in crate::lower) fn function(
        self,
        error: &Diagnostic,
        name: &str,
        arguments: Node,
    ) -> Option<Diagnostic> {
        let error = error.clone();
        let call = error.span().to(arguments.span());
        let listed: Vec<_> = arguments.parts().collect();
        let small = name.to_ascii_lowercase();
        Some(match (small.as_str(), &listed[..]) {
            (word, [array]) if LENGTHS.contains(&word) => self.length(error, *array, call),
            ("mod" | "fmod", [left, right]) => {
                let remainder = format!("({} % {})", as_operand(*left), as_operand(*right));
                error.with_help(message!("remainder-is-operator")).with_fix(call, remainder)
            }
            ("pi", []) => return self.constant(&error, name, call),
            ("millis" | "micros" | "clock" | "time", []) => error.with_help(message!("clock-is")),
            ("sleep" | "delay" | "usleep", _) => self.sleep(error, name, &listed, call),
            (
                "rand" | "random" | "rnd" | "randint" | "randrange" | "uniform" | "srand"
                | "randomseed" | "randomize",
                _,
            ) => self.random(error, &small, &listed, call),
            (word, _) => {
                let synonym = SYNONYMS.iter().find(|(foreign, _)| *foreign == word);
                let function = catalogue::function(synonym.map_or(word, |(_, ours)| ours))?;
                let import = catalogue::import_line(function.module);
                let span = error.span();
                if self.scopes.function(function.name) != Callable::None {
                    return Some(error.with_suggestion(Some(function.name)));
                }
                let help = message!(
                    "function-needs-import",
                    name = function.name,
                    import = import.as_str()
                );
                self.with_lines_at_top(error.with_help(help), &[import], span, function.name.into())
            }
        })
    }

    /// The hint for `sizeof(xs) / sizeof(xs[0])`.
    pub(in crate::lower) fn size_ratio(self, left: Node, right: Node) -> Option<Diagnostic> {
        let sized = |node| match Expression::of(node)? {
            Expression::Call { name, arguments } if name.text() == "sizeof" => {
                Some((name, arguments.parts().next()?))
            }
            _ => None,
        };
        let (name, array) = sized(right).and_then(|_| sized(left))?;
        let error = Diagnostic::error(
            Code::UnknownFunction,
            name.span(),
            message!("unknown-function", name = name.text()),
        );
        (self.scopes.function(name.text()) == Callable::None)
            .then(|| self.length(error, array, left.span().to(right.span())))
    }

    fn length(self, error: Diagnostic, array: Node, call: Span) -> Diagnostic {
        let name = array.text();
        match self.type_of(array) {
            Some(Type::Array(_)) => error
                .with_help(message!("length-is-member", name = name))
                .with_fix(call, format!("{name}.length")),
            Some(Type::Part) => error.with_help(message!("size-is-member", name = name)),
            _ => error.with_help(message!("length-is-member", name = "xs")),
        }
    }

    fn sleep(self, error: Diagnostic, name: &str, arguments: &[Node], call: Span) -> Diagnostic {
        let error = error.with_help(message!("sleep-is"));
        let [time] = arguments else { return error };
        let per_second = match name {
            "sleep" => 1.0,
            "usleep" => 1e6,
            _ => 1e3,
        };
        let seconds = match time.text().parse::<f64>() {
            _ if per_second == 1.0 => time.text().into(),
            // Less than a frame's worth of milliseconds was meant as seconds.
            Ok(number) if number <= 10.0 => time.text().into(),
            Ok(number) if time.kind() == Kind::Number => (number / per_second).to_string(),
            _ => format!("{} / {per_second}", as_operand(*time)),
        };
        let import = Vec::from_iter(self.missing_import("timer_sleep"));
        self.with_lines_at_top(error, &import, call, format!("timer_sleep({seconds})"))
    }

    fn random(self, error: Diagnostic, name: &str, arguments: &[Node], call: Span) -> Diagnostic {
        let error = error.with_help(message!("random-is"));
        let texts: Vec<_> = arguments.iter().map(|argument| argument.text()).collect();
        let (function, rest) = match (name, &texts[..]) {
            ("rand", []) => ("random_next", String::new()),
            ("random" | "rnd", []) => ("random_float", ", 0, 1".into()),
            ("uniform", [low, high]) => ("random_float", format!(", {low}, {high}")),
            ("rand" | "random" | "randint", [low, high]) => {
                ("random_int", format!(", {low}, {high}"))
            }
            ("srand" | "randomseed", [seed]) if !seed.contains('(') => {
                ("random_seed", format!(", {seed}"))
            }
            // Languages disagree on whether the end is included.
            _ => return error,
        };
        let mut lines = Vec::from_iter(self.missing_import(function));
        match self.type_of_name(DICE) {
            Some(ty) if ty == Type::Int.array() => {}
            _ if self.scopes.knows(DICE) => return error,
            _ => lines.push(format!("int {DICE}[random_size];")),
        }
        self.with_lines_at_top(error, &lines, call, format!("{function}({DICE}{rest})"))
    }

    fn missing_import(self, function: &str) -> Option<String> {
        let module = catalogue::function(function)?.module;
        (self.scopes.function(function) == Callable::None).then(|| catalogue::import_line(module))
    }

    /// A fix that writes `text` at `span`, and adds these lines to the file.
    fn with_lines_at_top(
        self,
        error: Diagnostic,
        lines: &[String],
        span: Span,
        text: String,
    ) -> Diagnostic {
        if lines.is_empty() {
            return error.with_fix(span, text);
        }
        let message = message!("fix-add-and-write", lines = lines.join(" "), text = text.as_str());
        error.with_edits(message, [(self.scopes.own().top, lines.join("\n") + "\n"), (span, text)])
    }

    fn library_prefix(self, owner: Node, name: Node) -> Option<Span> {
        let is_python_time = owner.text() == "time" && matches!(name.text(), "sleep" | "time");
        let is_library = LIBRARIES.iter().any(|word| word.eq_ignore_ascii_case(owner.text()));
        (is_python_time || (is_library && !self.scopes.knows(owner.text()))).then(|| owner.span())
    }

    fn type_of(self, node: Node) -> Option<Type> {
        (node.kind() == Kind::Name).then(|| self.type_of_name(node.text()))?
    }

    fn type_of_name(self, name: &str) -> Option<Type> {
        match self.scopes.lookup(name) {
            Lookup::Found(Symbol { meaning: Meaning::Variable(id), .. }) => {
                Some(self.body.variable(id).ty)
            }
            Lookup::Found(Symbol { meaning: Meaning::DefaultCell, .. }) => Some(Type::Part),
            _ => None,
        }
    }
}

fn as_operand(node: Node) -> String {
    match node.kind() {
        Kind::Infix | Kind::Choice => format!("({})", node.text()),
        _ => node.text().into(),
    }
}
