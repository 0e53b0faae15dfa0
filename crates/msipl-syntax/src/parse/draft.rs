//! Turns pest's pairs into nodes, applying precedence to its flat expressions.

use std::iter::Peekable;

use msipl_diagnostics::Span;
use msipl_grammar::Rule;
use pest::iterators::{Pair, Pairs};

use crate::ast::{CHOICE_PRECEDENCE, Infix, Prefix};
use crate::tree::{Builder, Kind};

/// One step of adding a statement to the tree.
#[derive(Clone, Copy)]
pub(super) enum Event {
    Open(Kind),
    Leaf(Kind, Span),
    Close,
}

impl Event {
    pub(super) fn leaf_span(self) -> Option<Span> {
        if let Self::Leaf(_, span) = self { Some(span) } else { None }
    }

    /// The same event in a statement whose leaves lie at `spans`.
    pub(super) fn at(self, spans: &mut impl Iterator<Item = Span>) -> Self {
        if let Self::Leaf(kind, _) = self {
            Self::Leaf(kind, spans.next().unwrap_or_default())
        } else {
            self
        }
    }

    pub(super) fn replay(events: impl Iterator<Item = Self>, builder: &mut Builder) {
        for event in events {
            match event {
                Self::Open(kind) => builder.open(kind),
                Self::Leaf(kind, span) => builder.leaf(kind, span),
                Self::Close => builder.close(),
            }
        }
    }
}

/// Turns pest's pairs into events. `offset` is where the text that pest was given starts.
pub(super) fn events(pairs: Pairs<Rule>, offset: usize) -> Vec<Event> {
    let mut events = Vec::new();
    for pair in pairs.filter(|pair| pair.as_rule() != Rule::EOI) {
        Drafter { offset }.draft(pair).add_to(&mut events);
    }
    events
}

/// A node that can still become the child of a later one, as a left operand does.
struct Draft {
    kind: Kind,
    span: Span,
    children: Vec<Draft>,
}

impl Draft {
    fn over(kind: Kind, children: Vec<Self>) -> Self {
        let span = children.iter().map(|child| child.span).reduce(Span::to).unwrap_or_default();
        Self { kind, span, children }
    }

    fn add_to(self, events: &mut Vec<Event>) {
        if self.children.is_empty() {
            return events.push(Event::Leaf(self.kind, self.span));
        }
        events.push(Event::Open(self.kind));
        for child in self.children {
            child.add_to(events);
        }
        events.push(Event::Close);
    }
}

#[derive(Clone, Copy)]
struct Drafter {
    offset: usize,
}

impl Drafter {
    fn draft(self, pair: Pair<Rule>) -> Draft {
        let span =
            Span::new(self.offset + pair.as_span().start(), self.offset + pair.as_span().end());
        let kind = match pair.as_rule() {
            Rule::expression => {
                let tree = self.operation(&mut pair.into_inner().peekable(), 0);
                return tree.unwrap_or(Draft { kind: Kind::Skipped, span, children: Vec::new() });
            }
            rule => kind_of(rule),
        };
        let children = self.children(pair).collect::<Vec<_>>();
        if children.is_empty() {
            Draft { kind, span, children }
        } else {
            Draft::over(kind, children)
        }
    }

    fn children(self, pair: Pair<Rule>) -> impl Iterator<Item = Draft> {
        pair.into_inner().map(move |child| self.draft(child))
    }

    /// Takes operands for as long as their operators bind at least as tightly as `loosest`.
    fn operation(self, items: &mut Peekable<Pairs<Rule>>, loosest: u8) -> Option<Draft> {
        let mut left = self.operand(items)?;
        while let Some(item) = items.next_if(|item| precedence(item) >= loosest) {
            let precedence = precedence(&item);
            let nests_right = precedence == CHOICE_PRECEDENCE || item.as_str() == "**";
            let right = self.operation(items, precedence + u8::from(!nests_right))?;
            left = if item.as_rule() == Rule::when_true {
                let children = [left].into_iter().chain(self.children(item)).chain([right]);
                Draft::over(Kind::Choice, children.collect())
            } else {
                Draft::over(Kind::Infix, vec![left, self.draft(item), right])
            };
        }
        Some(left)
    }

    fn operand(self, items: &mut Peekable<Pairs<Rule>>) -> Option<Draft> {
        let mut operand = self.draft(items.next()?);
        if operand.kind == Kind::Operator {
            let inner = self.operation(items, Prefix::PRECEDENCE)?;
            return Some(Draft::over(Kind::Prefix, vec![operand, inner]));
        }
        while let Some(item) = items
            .next_if(|item| matches!(item.as_rule(), Rule::arguments | Rule::member | Rule::index))
        {
            operand = match item.as_rule() {
                Rule::arguments => Draft::over(Kind::Call, vec![operand, self.draft(item)]),
                rule => Draft::over(
                    if rule == Rule::index { Kind::Index } else { Kind::Member },
                    [operand].into_iter().chain(self.children(item)).collect(),
                ),
            };
        }
        Some(operand)
    }
}

fn precedence(operator: &Pair<Rule>) -> u8 {
    Infix::of(operator.as_str()).map_or(CHOICE_PRECEDENCE, Infix::precedence)
}

fn kind_of(rule: Rule) -> Kind {
    match rule {
        Rule::var_line => Kind::VarLine,
        Rule::set_line => Kind::SetLine,
        Rule::jump_line => Kind::JumpLine,
        Rule::label_line => Kind::LabelLine,
        Rule::stop_line => Kind::StopLine,
        Rule::device_line => Kind::DeviceLine,
        Rule::var_keyword
        | Rule::set_keyword
        | Rule::jump_keyword
        | Rule::label_keyword
        | Rule::stop_keyword
        | Rule::device_keyword
        | Rule::condition_keyword
        | Rule::for_keyword
        | Rule::case_keyword
        | Rule::default_keyword
        | Rule::return_keyword
        | Rule::break_keyword
        | Rule::continue_keyword
        | Rule::yield_keyword
        | Rule::import_keyword
        | Rule::const_keyword
        | Rule::cancel_keyword
        | Rule::task_keyword
        | Rule::void_keyword => Kind::Keyword,
        Rule::return_statement => Kind::Return,
        Rule::break_statement => Kind::Break,
        Rule::continue_statement => Kind::Continue,
        Rule::yield_statement => Kind::Yield,
        Rule::import_statement => Kind::Import,
        Rule::declaration_statement | Rule::declaration => Kind::Declaration,
        Rule::effect_statement | Rule::effect => Kind::Effect,
        Rule::declarator => Kind::Declarator,
        Rule::dimension => Kind::Dimension,
        Rule::list => Kind::List,
        Rule::for_start => Kind::ForStart,
        Rule::for_test => Kind::ForTest,
        Rule::for_step => Kind::ForStep,
        Rule::parameters => Kind::Parameters,
        Rule::parameter => Kind::Parameter,
        Rule::escaped_text => Kind::EscapedText,
        Rule::character => Kind::Character,
        Rule::cancel_statement => Kind::Cancel,
        Rule::type_name | Rule::task_type => Kind::TypeName,
        Rule::name | Rule::variable => Kind::Name,
        Rule::number => Kind::Number,
        Rule::boolean => Kind::Boolean,
        Rule::text => Kind::Text,
        Rule::quoted_name => Kind::QuotedName,
        Rule::prefix | Rule::infix | Rule::equals | Rule::assignment | Rule::step => Kind::Operator,
        Rule::group => Kind::Group,
        Rule::bracketed_name => Kind::BracketedName,
        Rule::arguments => Kind::Arguments,
        _ => Kind::Punctuation,
    }
}
