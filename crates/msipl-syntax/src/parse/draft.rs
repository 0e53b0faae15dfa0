//! Turns pest's pairs into nodes, applying precedence to its flat expressions.

use std::iter::Peekable;

use msipl_grammar::Rule;
use pest::iterators::{Pair, Pairs};

use crate::Span;
use crate::ast::{CHOICE_PRECEDENCE, Infix, Prefix};
use crate::tree::{Builder, Kind};

/// `offset` is where the text that pest was given starts.
pub(super) fn add(pairs: Pairs<Rule>, offset: usize, builder: &mut Builder) {
    for pair in pairs.filter(|pair| pair.as_rule() != Rule::EOI) {
        Drafter { offset }.draft(pair).add_to(builder);
    }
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

    fn add_to(self, builder: &mut Builder) {
        if self.children.is_empty() {
            return builder.leaf(self.kind, self.span);
        }
        let node = builder.open(self.kind, self.span.start());
        for child in self.children {
            child.add_to(builder);
        }
        builder.close(node);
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
        while let Some(item) =
            items.next_if(|item| matches!(item.as_rule(), Rule::arguments | Rule::member))
        {
            operand = match item.as_rule() {
                Rule::arguments => Draft::over(Kind::Call, vec![operand, self.draft(item)]),
                _ => Draft::over(
                    Kind::Member,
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
        | Rule::device_keyword => Kind::Keyword,
        Rule::type_name => Kind::TypeName,
        Rule::name | Rule::variable => Kind::Name,
        Rule::number => Kind::Number,
        Rule::boolean => Kind::Boolean,
        Rule::text => Kind::Text,
        Rule::quoted_name => Kind::QuotedName,
        Rule::prefix | Rule::infix => Kind::Operator,
        Rule::group => Kind::Group,
        Rule::bracketed_name => Kind::BracketedName,
        Rule::arguments => Kind::Arguments,
        _ => Kind::Punctuation,
    }
}
