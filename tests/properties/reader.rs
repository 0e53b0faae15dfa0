//! Text to model, through the real parser and its typed views.

use msipl_diagnostics::{Diagnostics, Sources};
use msipl_syntax::ast::{self, Expression, Infix, Prefix, Statement};
use msipl_syntax::parse::parse;
use msipl_syntax::tree::Node;

use crate::model::{Device, Expr, INFIXES, Line, PREFIXES, Type, call, infix, jump, prefix, set};

/// The script's lines, or what the parser has against it.
pub(crate) fn read(text: &str) -> Result<Vec<Line>, String> {
    let sources = Sources::new("read.msipl", text);
    let mut diagnostics = Diagnostics::default();
    let tree = parse(sources.main(), &mut diagnostics);
    if let Some(first) = diagnostics.to_vec().first() {
        return Err(format!("{} at {:?}", first.message(), sources.position(first.span())));
    }
    Ok(ast::statements(tree.root()).map(|(_, statement)| line(statement)).collect())
}

fn line(statement: Statement) -> Line {
    match statement {
        Statement::Var { type_name, name, read_only, value } => Line::Var {
            ty: Type::ALL.into_iter().find(|ty| ty.name() == type_name.text()).unwrap(),
            name: name.text().into(),
            read_only,
            value: expression(value),
        },
        Statement::Set { name, value } => set(name.text(), expression(value)),
        Statement::Jump { label, condition } => jump(label.text(), expression(condition)),
        Statement::Label { name } => Line::Label(name.text().into()),
        Statement::Stop => Line::Stop,
        Statement::Device(device) => Line::Device(Device {
            keyword: device.keyword.text().into(),
            cell: device.owners().next().map(|cell| cell.text().into()),
            method: device.method.text().into(),
            arguments: device.arguments.parts().map(expression).collect(),
            result: device.result.map(expression),
        }),
        Statement::Broken { .. } => panic!("a statement is broken, with no diagnostic"),
        _ => panic!("only classic lines are read"),
    }
}

fn expression(node: Node) -> Expr {
    let boxed = |node| Box::new(expression(node));
    match Expression::of(node).unwrap() {
        Expression::Number(number) => self::number(number.text()),
        Expression::Boolean(value) => Expr::Bool(value),
        Expression::Text(text) => Expr::Text(text.into()),
        Expression::QuotedName(name) => Expr::QuotedName(name.into()),
        Expression::Name(name) => Expr::Name(name.text().into()),
        Expression::Group(inner) => expression(inner),
        Expression::Member { owner, name } => Expr::Member(boxed(owner), name.text().into()),
        Expression::Prefix { operator, operand } => {
            let spelling = PREFIXES.iter().find(|text| Prefix::of(text) == Some(operator));
            prefix(spelling.unwrap(), expression(operand))
        }
        Expression::Infix { left, operator, right, .. } => {
            let mut spellings = INFIXES.iter().copied().flatten();
            let spelling = spellings.find(|text| Infix::of(text) == Some(operator));
            infix(expression(left), spelling.unwrap(), expression(right))
        }
        Expression::Choice { condition, yes, no } => {
            Expr::Choice(boxed(condition), boxed(yes), boxed(no))
        }
        Expression::Call { name, arguments } => {
            call(&name.text().to_lowercase(), Vec::from_iter(arguments.parts().map(expression)))
        }
        _ => panic!("only classic lines are read"),
    }
}

fn number(text: &str) -> Expr {
    match text.split_at_checked(2) {
        Some(("0x", digits)) => Expr::Int(i64::from_str_radix(digits, 16).unwrap()),
        Some(("0b", digits)) => Expr::Int(i64::from_str_radix(digits, 2).unwrap()),
        _ => text.parse().map_or_else(|_| Expr::Float(text.parse().unwrap()), Expr::Int),
    }
}
