//! Notes what each name resolves to, when an editor asks. A plain compile has no recorder.
//!
//! Lowering gives up on a statement at its first error, so the names that are left are looked up
//! afterwards, while the same scopes are open.

use std::collections::BTreeMap;

use msipl_diagnostics::Span;
use msipl_syntax::ast::Statement;
use msipl_syntax::lexemes::{Lexeme, lexemes};
use msipl_syntax::tree::{Kind, Node};

use super::Lowerer;
use super::scopes::{Lookup, Meaning};

/// A name and where it is declared. The span is empty for a part that the script is given.
pub(super) type Declared = (Box<str>, Span);

#[derive(Default)]
pub(super) struct Recorder {
    cursor: Option<usize>,
    pub(super) uses: BTreeMap<Span, Declared>,
    pub(super) visible: Vec<Declared>,
    /// The names that broken statements seem to declare.
    pub(super) unfinished: Vec<Declared>,
}

impl Recorder {
    pub(super) fn new(cursor: Option<usize>) -> Self {
        Self { cursor, ..Self::default() }
    }
}

impl<'a> Lowerer<'a, '_> {
    /// Records a use of a name. `written` may have quotes around the name.
    pub(super) fn record(&mut self, name: &str, written: Span, declared: Span) {
        if let Some(recorder) = &mut self.recorder {
            let quote = (written.range().len() - name.len()) / 2;
            let span = Span::new(written.start() + quote, written.end() - quote);
            recorder.uses.entry(span).or_insert_with(|| (name.into(), declared));
        }
    }

    /// Records the names of a statement that has just been lowered. The statements inside it are already recorded.
    pub(super) fn record_statement(&mut self, node: Node<'a>, statement: Statement<'a>) {
        if self.recorder.is_none() {
            return;
        }
        match statement {
            Statement::Block | Statement::Function(_) | Statement::Import(_) => {}
            // Its head is recorded before its counter's scope ends.
            Statement::For(_) => {}
            Statement::If | Statement::While(_) | Statement::DoWhile(_) => self.record_heads(node),
            Statement::Switch(branch) => {
                self.record_heads(node);
                let lines = branch.body.into_iter().flat_map(Node::parts);
                lines.filter(|it| it.kind() == Kind::Case).for_each(|case| self.record_rest(case));
            }
            Statement::Broken(_) => {
                let declared = self.seemingly_declared(node);
                declared.for_each(|name| self.record_unfinished(name.text(), name.span()));
                self.record_rest(node);
                match node.child(Kind::Block) {
                    Some(body) if self.scopes.is_at_top_level() => {
                        self.scoped(|lowerer| lowerer.record_broken_function(node, body));
                    }
                    Some(block) => _ = self.statement(block),
                    None => {}
                }
            }
            _ => self.record_rest(node),
        }
    }

    /// The names that a broken statement seems to declare. The compiler guesses generously at what a broken statement
    /// declares, to spare its author more errors. In an editor, a half-typed `fuel = ` must not hide the variable that
    /// it stores into.
    pub(super) fn seemingly_declared(
        &self,
        broken: Node<'a>,
    ) -> impl Iterator<Item = Node<'a>> + use<'a> {
        let is_recording = self.recorder.is_some();
        let is_use = move |name: &Node| {
            let (before, rest) =
                broken.text().split_at(name.span().start() - broken.span().start());
            let lead = before.trim_end();
            let after = rest[name.text().len()..].trim_start();
            ((lead.is_empty() || lead.ends_with('(')) && after.starts_with('='))
                || matches!(lead, "await" | "spawn" | "cancel")
                || before[lead.len()..].contains(['\r', '\n'])
        };
        Statement::Broken(broken).declared_names().filter(move |it| !(is_recording && is_use(it)))
    }

    fn record_unfinished(&mut self, name: &str, span: Span) {
        self.recorder.get_or_insert_default().unfinished.push((name.into(), span));
    }

    /// Records the body of a function whose head is being typed. A plain compile skips it.
    fn record_broken_function(&mut self, function: Node<'a>, body: Node<'a>) {
        let words = lexemes(function);
        let head = words.iter().take_while(|word| word.span < body.span().before());
        let parameters: Vec<_> = head.skip_while(|word| word.text != "(").collect();
        for pair in parameters.windows(2) {
            let follows_type =
                pair[0].kind == Kind::TypeName || matches!(pair[0].text, "task" | ">");
            if follows_type && pair[1].kind == Kind::Name {
                self.scopes.add_local(pair[1].text.into(), Meaning::Unknown, pair[1].span);
                self.record_unfinished(pair[1].text, pair[1].span);
            }
        }
        self.scopes.function_labels = Some(Default::default());
        self.declare_labels_of_block(body);
        self.statement_list(body);
        self.scopes.function_labels = None;
    }

    pub(super) fn record_heads(&mut self, statement: Node<'a>) {
        if self.recorder.is_some() {
            let heads = statement.children().filter(|child| child.kind() == Kind::Head);
            heads.for_each(|head| self.record_rest(head));
        }
    }

    fn record_rest(&mut self, node: Node<'a>) {
        let end = node.child(Kind::Block).map_or(node.span().end(), |block| block.span().start());
        let mut words = lexemes(node);
        words.retain(|word| word.kind != Kind::Comment && word.span.end() <= end);
        for (at, word) in words.iter().enumerate() {
            let name = match word.kind {
                Kind::Name => word.text,
                Kind::QuotedName => word.text.trim_matches('\''),
                _ => continue,
            };
            if let Some(declared) = self.declaration_by_place(name, &words, at) {
                self.record(name, word.span, declared);
            }
        }
        let cursor = self.recorder.as_ref().and_then(|recorder| recorder.cursor);
        if cursor.is_some_and(|cursor| (node.span().start()..=end).contains(&cursor)) {
            let mut visible = self.scopes.all_visible();
            // A `for` uses its own counter, but no other statement uses what it declares.
            visible.retain(|(_, declared)| {
                node.kind() == Kind::Head
                    || Self::declared_at(*declared).is_none_or(|it| !node.span().contains(it))
            });
            self.recorder.get_or_insert_default().visible = visible;
        }
    }

    fn declaration_by_place(&self, name: &str, words: &[Lexeme], at: usize) -> Option<Span> {
        let text = |at: usize| words.get(at).map_or("", |word| word.text);
        let line = if words[0].starts_classic_line() { words[0].text } else { "" };
        let is_target = matches!((line, at), ("set" | "jump", 1) | ("var", 2));
        match (line, at, text(at + 1)) {
            _ if text(0) == "import" && !text(1).starts_with('"') => None,
            _ if at > 0 && text(at - 1) == "." => None,
            ("console" | "time" | "prop", 1, _) => None,
            (.., ".") if matches!(name, "console" | "time") => None,
            ("jump", 1, _) => self.scopes.label(name).map(|symbol| symbol.span),
            (.., "(") if !is_target => self.scopes.function_declared_at(name),
            _ => match self.scopes.lookup(name) {
                Lookup::Found(symbol) => Some(symbol.span),
                Lookup::Ambiguous(..) | Lookup::Missing => None,
            },
        }
    }
}
