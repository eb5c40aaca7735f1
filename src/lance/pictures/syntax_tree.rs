//! The syntax tree, for drawing.

use crate::lance::capacity::Capacity;
use crate::lance::edition::Edition;
use crate::lance::parse::parse;
use crate::lance::tree::{
    Action, Expression, Guarded, Place, Statement, Variable, VariableId, VariableKind,
};
use crate::machine::{NodeId, NodeKind, SyntaxTree};
use crate::source::Report;

/// `None` if `source` has errors.
pub fn syntax_tree(source: &str, edition: Edition, capacity: Capacity) -> Option<SyntaxTree> {
    let mut report = Report::default();
    let parsed = parse(source, edition, capacity, &mut report);
    if report.has_errors() {
        return None;
    }
    let mut copier = Copier {
        source,
        variables: &parsed.variables,
        tree: SyntaxTree::default(),
    };
    let mut children = copier.declarations();
    children.extend(copier.statements(&parsed.statements));
    copier.tree.group("program", children);
    Some(copier.tree)
}

struct Copier<'a> {
    source: &'a str,
    variables: &'a [Variable],
    tree: SyntaxTree,
}

impl Copier<'_> {
    /// A node for each line that declares variables.
    fn declarations(&mut self) -> Vec<NodeId> {
        let mut nodes = Vec::new();
        for together in self
            .variables
            .chunk_by(|left, right| left.line == right.line)
        {
            let mut declared = Vec::new();
            for variable in together {
                declared.push(self.declarator(variable));
            }
            let kind = NodeKind::Statement(together[0].line);
            nodes.push(self.tree.add(kind, "int", declared));
        }
        nodes
    }

    fn declarator(&mut self, variable: &Variable) -> NodeId {
        let name = self.tree.name(&variable.name);
        match variable.kind {
            VariableKind::ZERO_SCALAR => name,
            VariableKind::Scalar { initial } => {
                let value = self.tree.literal(initial);
                self.tree.operator("=", vec![name, value])
            }
            VariableKind::Array { length } => {
                let length = self.tree.literal(length);
                self.tree.operator("[ ]", vec![name, length])
            }
        }
    }

    fn statements(&mut self, statements: &[Statement]) -> Vec<NodeId> {
        let mut nodes = Vec::new();
        for statement in statements {
            nodes.push(self.statement(statement));
        }
        nodes
    }

    fn group(&mut self, label: &str, statements: &[Statement]) -> NodeId {
        let children = self.statements(statements);
        self.tree.group(label, children)
    }

    fn statement(&mut self, statement: &Statement) -> NodeId {
        match statement {
            Statement::Simple(position, action) => {
                self.action(NodeKind::Statement(position.line), action)
            }
            Statement::If { arms, otherwise } => self.ladder(arms, otherwise),
            Statement::While(guarded) => {
                let condition = self.expression(&guarded.condition);
                let body = self.group("body", &guarded.body);
                let kind = NodeKind::Statement(guarded.position.line);
                self.tree.add(kind, "while", vec![condition, body])
            }
            Statement::DoWhile(guarded) => {
                let body = self.group("body", &guarded.body);
                let condition = self.expression(&guarded.condition);
                let kind = NodeKind::Statement(guarded.position.line);
                self.tree.add(kind, "do while", vec![body, condition])
            }
        }
    }

    /// Each `else if` is an `if` inside the `else` before it, so the last is made first.
    fn ladder(&mut self, arms: &[Guarded], otherwise: &[Statement]) -> NodeId {
        let mut inside_else = self.statements(otherwise);
        for arm in arms.iter().rev() {
            let condition = self.expression(&arm.condition);
            let mut children = vec![condition, self.group("then", &arm.body)];
            if !inside_else.is_empty() {
                children.push(self.tree.group("else", inside_else));
            }
            let kind = NodeKind::Statement(arm.position.line);
            inside_else = vec![self.tree.add(kind, "if", children)];
        }
        self.tree.root()
    }

    fn action(&mut self, kind: NodeKind, action: &Action) -> NodeId {
        let (label, children) = match action {
            Action::Assign(place, value) => ("=", vec![self.place(place), self.expression(value)]),
            Action::Read(variable) => ("read", vec![self.variable(*variable)]),
            Action::Write(value) => ("write", vec![self.expression(value)]),
            Action::Return => ("return", Vec::new()),
        };
        self.tree.add(kind, label, children)
    }

    fn variable(&mut self, variable: VariableId) -> NodeId {
        self.tree.name(&self.variables[variable].name)
    }

    fn place(&mut self, place: &Place) -> NodeId {
        match place {
            Place::Scalar(variable) => self.variable(*variable),
            Place::Element { array, index, .. } => {
                let operands = vec![self.variable(*array), self.expression(index)];
                self.tree.operator("[ ]", operands)
            }
        }
    }

    fn expression(&mut self, expression: &Expression) -> NodeId {
        match expression {
            Expression::Number(number) => self.tree.literal(number),
            Expression::Place(place) => self.place(place),
            Expression::Not(operand) => self.prefix("!", operand),
            Expression::Negate(operand) => self.prefix("-", operand),
            Expression::Chain(chain) => {
                let mut operands = Vec::new();
                for operand in chain.operands() {
                    operands.push(self.expression(operand));
                }
                self.tree.chain(chain, &operands, self.source)
            }
        }
    }

    fn prefix(&mut self, operator: &str, operand: &Expression) -> NodeId {
        let operand = self.expression(operand);
        self.tree.operator(operator, vec![operand])
    }
}
