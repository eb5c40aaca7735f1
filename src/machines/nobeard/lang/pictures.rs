//! What the window can draw of the compiler's work: the syntax tree.

use super::parse::parse;
use super::tree::{Action, Expression, Form, Reference, Statement, Variable};
use crate::machine::{NodeId, NodeKind, Pictures, SyntaxTree};
use crate::machines::nobeard::isa::Opcode;
use crate::source::{LineIndex, Report};

pub const PICTURES: Pictures = Pictures {
    tree: Some(syntax_tree),
    intervals: None,
};

fn syntax_tree(source: &str) -> Option<SyntaxTree> {
    let unit = parse(source, &mut Report::default())?;
    let mut copier = Copier {
        source,
        lines: LineIndex::new(source),
        variables: &unit.variables,
        tree: SyntaxTree::default(),
    };
    copier.group(&format!("unit {}", unit.name.text), &unit.body);
    Some(copier.tree)
}

struct Copier<'a> {
    source: &'a str,
    lines: LineIndex,
    variables: &'a [Variable<'a>],
    tree: SyntaxTree,
}

impl Copier<'_> {
    fn group(&mut self, label: &str, statements: &[Statement]) -> NodeId {
        let children = self.statements(statements);
        self.tree.group(label, children)
    }

    fn statements(&mut self, statements: &[Statement]) -> Vec<NodeId> {
        let mut nodes = Vec::new();
        for statement in statements {
            let children = self.children_of(&statement.action);
            let kind = NodeKind::Statement(self.lines.line_of(statement.span.start));
            let label = self.label_of(&statement.action);
            nodes.push(self.tree.add(kind, label, children));
        }
        nodes
    }

    fn label_of(&self, action: &Action) -> String {
        let word = match action {
            Action::Declare { variable, .. } => {
                return self.variables[*variable].of_type.to_string();
            }
            Action::Assign { .. } => "=",
            Action::If { .. } => "if",
            Action::Block(_) => "do",
            Action::Put { .. } => "put",
            Action::PutLine => "putln",
            Action::Get { .. } => "get",
        };
        word.to_owned()
    }

    fn children_of(&mut self, action: &Action) -> Vec<NodeId> {
        let mut children = Vec::new();
        match action {
            Action::Declare { variable, value } => {
                children.push(self.tree.name(self.variables[*variable].name));
                if let Some(value) = value {
                    children.push(self.expression(value));
                }
            }
            Action::Assign { target, value } => {
                children.push(self.reference(target));
                children.push(self.expression(value));
            }
            Action::If {
                condition,
                then,
                otherwise,
            } => {
                children.push(self.expression(condition));
                children.push(self.group("then", then));
                if !otherwise.is_empty() {
                    children.push(self.group("else", otherwise));
                }
            }
            Action::Block(statements) => children = self.statements(statements),
            Action::Put { value, width } => {
                children.push(self.expression(value));
                if let Some(width) = width {
                    children.push(self.expression(width));
                }
            }
            Action::PutLine => {}
            Action::Get { target, flag } => {
                children.push(self.reference(target));
                if let Some(flag) = flag {
                    children.push(self.reference(flag));
                }
            }
        }
        children
    }

    fn reference(&mut self, reference: &Reference) -> NodeId {
        let name = self.tree.name(self.variables[reference.variable].name);
        let Some(index) = &reference.index else {
            return name;
        };
        let index = self.expression(index);
        self.tree.operator("[ ]", vec![name, index])
    }

    fn expression(&mut self, expression: &Expression) -> NodeId {
        match &expression.form {
            Form::Constant(_) | Form::String(_) => {
                self.tree.literal(&self.source[expression.span.range()])
            }
            Form::Reference(reference) => self.reference(reference),
            Form::Unary(opcode, operand) => {
                let label = if *opcode == Opcode::Neg { "-" } else { "!" };
                let operand = self.expression(operand);
                self.tree.operator(label, vec![operand])
            }
            Form::Chain(chain) => {
                let mut operands = Vec::new();
                for operand in chain.operands() {
                    operands.push(self.expression(operand));
                }
                self.tree.chain(chain, &operands, self.source)
            }
        }
    }
}
