//! A script's words beside what the compiler made of its names. It works by words, not by the tree's
//! shape, so a statement that is half typed reads like any other.

use msipl_code::symbols::Definition;
use msipl_diagnostics::{Code, Diagnostics, Source, Span};
use msipl_ir::catalogue;
use msipl_ir::index::Index;
use msipl_syntax::directive::Directive;
use msipl_syntax::lexemes::{Lexeme, lexemes};
use msipl_syntax::parse::parse;
use msipl_syntax::tree::{Kind, Node};

use super::glossary::{self, Device, Entry, Group};

pub(crate) struct WordView<'a> {
    pub(crate) index: &'a Index,
    root: Node<'a>,
    pub(crate) words: Vec<Lexeme<'a>>,
    pub(crate) comments: Vec<Lexeme<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) enum Symbol<'a> {
    Declared(&'a Definition),
    OfLanguage(&'static Entry),
    Module(&'static catalogue::Module),
    /// A function of the catalogue whose module is not imported yet.
    Unimported(&'static catalogue::Function),
    Lint(Code),
}

pub(crate) fn with_tree<T>(source: &Source, work: impl FnOnce(Node) -> T) -> T {
    work(parse(source, &mut Diagnostics::default()).root())
}

pub(crate) fn read<T>(index: &Index, work: impl FnOnce(&WordView) -> T) -> T {
    with_tree(index.sources.main(), |root| {
        let (comments, words) = lexemes(root).into_iter().partition(|it| it.kind == Kind::Comment);
        work(&WordView { index, root, words, comments })
    })
}

/// The number of the definition that is named at a cursor, and the name's span.
pub(crate) fn mention_at(index: &Index, offset: usize) -> Option<(usize, Span)> {
    let mentions = &index.names.mentions;
    let mention = mentions[..mentions.partition_point(|it| it.span.start() <= offset)].last()?;
    (offset <= mention.span.end()).then_some((mention.definition, mention.span))
}

pub(crate) fn is_wordlike(word: &Lexeme) -> bool {
    word.text.starts_with(msipl_syntax::scan::is_name_character) || word.kind == Kind::QuotedName
}

impl<'a> WordView<'a> {
    /// The text of a word. It is empty if there is no such word.
    pub(crate) fn text(&self, at: usize) -> &'a str {
        self.words.get(at).map_or("", |word| word.text)
    }

    /// The text of the word before this one in its statement.
    pub(crate) fn text_before(&self, at: usize) -> &'a str {
        if at == 0 || self.words[at].starts_statement { "" } else { self.words[at - 1].text }
    }

    /// The word at a cursor. A cursor just after a name is still on it, unless another word starts there.
    pub(crate) fn word_at(&self, offset: usize) -> Option<usize> {
        let started = self.words.partition_point(|word| word.span.start() <= offset);
        let touching = (started.saturating_sub(2)..started).rev();
        let mut touching = touching.filter(|&at| offset <= self.words[at].span.end());
        touching.clone().find(|&at| is_wordlike(&self.words[at])).or(touching.next())
    }

    pub(crate) fn statement_start(&self, at: usize) -> usize {
        self.words[..=at].iter().rposition(|word| word.starts_statement).unwrap_or(0)
    }

    pub(crate) fn directives(&self) -> impl Iterator<Item = Directive<'a>> {
        self.root.leaves().filter_map(Directive::of)
    }

    pub(crate) fn definition(&self, at: usize) -> Option<&'a Definition> {
        let word = self.words.get(at)?;
        let start = word.span.start() + usize::from(word.kind == Kind::QuotedName);
        Some(&self.index.names.definitions[self.index.definition_at(start)?])
    }

    /// What the cursor is on, in a statement or in a directive.
    pub(crate) fn symbol_at(&self, offset: usize) -> Option<(Symbol<'a>, Span)> {
        if let Some((definition, span)) = mention_at(self.index, offset) {
            return Some((Symbol::Declared(&self.index.names.definitions[definition]), span));
        }
        let touches = |span: Span| (span.start()..=span.end()).contains(&offset);
        let Some(directive) = self.directives().find(|directive| touches(directive.span)) else {
            let at = self.word_at(offset)?;
            return Some((self.symbol(at)?, self.words[at].span));
        };
        let word =
            directive.arguments.iter().chain([&directive.name]).find(|it| touches(it.span))?;
        let symbol = match directive.name.text {
            name if word.span == directive.name.span => {
                Symbol::OfLanguage(glossary::find(Group::Directive, name)?)
            }
            "allow" | "allow-file" => {
                Symbol::Lint(msipl_diagnostics::lint_codes::named(word.text)?)
            }
            _ => Symbol::OfLanguage(
                glossary::find(Group::Component, word.text).or_else(|| member(word.text))?,
            ),
        };
        Some((symbol, word.span))
    }

    pub(crate) fn symbol(&self, at: usize) -> Option<Symbol<'a>> {
        if let Some(definition) = self.definition(at) {
            return Some(Symbol::Declared(definition));
        }
        let word = self.words[at];
        if word.kind != Kind::Name {
            let keyword = Some(word).filter(is_wordlike)?;
            return glossary::find(Group::Keyword, keyword.text).map(Symbol::OfLanguage);
        }
        if self.text_before(at) == "." && self.text(at.wrapping_sub(3)) == "import" {
            let name = format!("{}.{}", self.text(at - 2), word.text);
            return catalogue::modules().iter().find(|it| it.name == name).map(Symbol::Module);
        }
        self.entry(at).map(Symbol::OfLanguage).or_else(|| {
            let is_called = self.text(at + 1) == "(" && self.text_before(at) != ".";
            is_called.then(|| catalogue::function(word.text)).flatten().map(Symbol::Unimported)
        })
    }

    /// The glossary's entry for a name that the script does not declare.
    fn entry(&self, at: usize) -> Option<&'static Entry> {
        let name = self.text(at);
        let next = self.text(at + 1);
        let line_of = |back: usize| {
            let first = self.words.get(at.checked_sub(back)?)?;
            Device::named(first.text).filter(|_| first.starts_classic_line())
        };
        let find = |group| glossary::find(group, name);
        if self.text_before(at) != "." {
            return match (line_of(1), next) {
                (Some(device), _) => find(Group::Line(device)),
                (_, "(") => find(Group::Intrinsic).or_else(|| find(Group::Builtin)),
                (_, ".") if matches!(name, "console" | "time") => find(Group::Keyword),
                _ => None,
            };
        }
        match (self.text(at.wrapping_sub(2)), next) {
            ("console", _) => find(Group::Dotted(Device::Console)),
            ("time", _) => find(Group::Dotted(Device::Time)),
            _ if line_of(3) == Some(Device::Memory) => find(Group::Line(Device::Memory)),
            (_, "(") => find(Group::Dotted(Device::Memory)).or_else(|| member(name)),
            _ => (member(name).or_else(|| find(Group::Component)))
                .or_else(|| find(Group::OfArray))
                .or_else(|| find(Group::OfTask)),
        }
    }

    /// The `(` or `[` that is still open after a word, and how many commas stand directly inside it.
    pub(crate) fn open_bracket(&self, after: usize) -> Option<(usize, usize)> {
        let mut depth = 0;
        let mut commas = 0;
        for (at, word) in self.words[..=after].iter().enumerate().rev() {
            match (word.text, depth) {
                ("(" | "[", 0) => return Some((at, commas)),
                ("(" | "[", _) => depth -= 1,
                (")" | "]", _) => depth += 1,
                (",", 0) => commas += 1,
                (";" | "{" | "}", _) => return None,
                _ if word.starts_statement => return None,
                _ => {}
            }
        }
        None
    }

    pub(crate) fn has_line_break(&self, from: usize, to: usize) -> bool {
        self.index.sources.main().slice(Span::new(from, to)).contains(['\r', '\n'])
    }
}

/// Finds a member by its name. No two components have a member of the same name.
fn member(name: &str) -> Option<&'static Entry> {
    glossary::entries().find(|entry| entry.component.is_some() && entry.name == name)
}
