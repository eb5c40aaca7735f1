//! What the window can draw of the compiler's work: the syntax tree, as the parser made it.

use super::ast::{
    Arm, Assignment, Binding, Block, Expression, ExpressionKind, Item, ItemKind, Loop, Name,
    Prefix, Statement, StatementKind, TypedName,
};
use super::parse::parse;
use crate::machine::{NodeId, NodeKind, Pictures, SyntaxTree};
use crate::source::{LineIndex, Report, Span};

pub const PICTURES: Pictures = Pictures {
    tree: Some(syntax_tree),
    intervals: None,
};

/// A part of the parser's tree is an `Err` only after an error, so there is none to draw.
fn syntax_tree(source: &str) -> Option<SyntaxTree> {
    let lines = LineIndex::new(source);
    let mut report = Report::default();
    let file = parse(source, &lines, &mut report);
    if report.has_errors() {
        return None;
    }
    let mut copier = Copier {
        source,
        lines: &lines,
        tree: SyntaxTree::default(),
    };
    let mut items = Vec::new();
    for item in &file.items {
        items.push(copier.item(item));
    }
    copier.tree.group("program", items);
    Some(copier.tree)
}

struct Copier<'a> {
    source: &'a str,
    lines: &'a LineIndex,
    tree: SyntaxTree,
}

impl Copier<'_> {
    fn statement_at(&mut self, start: Span, label: &str, children: Vec<NodeId>) -> NodeId {
        let kind = NodeKind::Statement(self.lines.line_of(start.start));
        self.tree.add(kind, label, children)
    }

    fn item(&mut self, item: &Item) -> NodeId {
        let name = item.name;
        let mut children = Vec::new();
        let keyword = match &item.kind {
            ItemKind::Constant(binding) => return self.binding("const", name, binding),
            ItemKind::Global(binding) => return self.binding("let", name, binding),
            ItemKind::Struct(fields) => {
                for field in fields.iter().flatten() {
                    children.push(self.typed_name(field));
                }
                "struct"
            }
            ItemKind::Function(function) => {
                if let Ok(function) = function {
                    for parameter in &function.parameters {
                        children.push(self.typed_name(parameter));
                    }
                    children.push(self.group("body", &function.body));
                }
                "fn"
            }
        };
        self.statement_at(name.span, &format!("{keyword} {}", name.text), children)
    }

    fn typed_name(&mut self, typed: &TypedName) -> NodeId {
        let mut span = typed.name.span;
        if let Ok(type_name) = &typed.type_name {
            span = span.to(type_name.span);
        }
        self.tree.name(&self.source[span.range()])
    }

    fn binding(&mut self, keyword: &str, name: Name, binding: &Binding) -> NodeId {
        let mut span = name.span;
        if let Some(Ok(type_name)) = &binding.type_name {
            span = span.to(type_name.span);
        }
        let mut children = vec![self.tree.name(&self.source[span.range()])];
        if let Some(Ok(value)) = &binding.value {
            children.push(self.expression(value));
        }
        self.statement_at(name.span, keyword, children)
    }

    fn statements(&mut self, block: &Block) -> Vec<NodeId> {
        let mut nodes = Vec::new();
        for statement in &block.statements {
            nodes.push(self.statement(statement));
        }
        nodes
    }

    fn group(&mut self, label: &str, block: &Block) -> NodeId {
        let children = self.statements(block);
        self.tree.group(label, children)
    }

    fn statement(&mut self, statement: &Statement) -> NodeId {
        let start = statement.start;
        let (label, children) = match &statement.kind {
            StatementKind::Let(declared) => {
                return self.binding("let", declared.name, &declared.binding);
            }
            StatementKind::Assign(assignment) => return self.assignment(start, assignment),
            StatementKind::If { arms, otherwise } => return self.ladder(arms, otherwise.as_ref()),
            StatementKind::Evaluate(call) => {
                // The call is the statement, and needs no node above it.
                let node = self.expression(call);
                self.tree.nodes[node].kind = NodeKind::Statement(self.lines.line_of(start.start));
                return node;
            }
            StatementKind::Loop(repeat) => (&self.source[start.range()], self.parts_of(repeat)),
            StatementKind::Break => ("break", Vec::new()),
            StatementKind::Continue => ("continue", Vec::new()),
            StatementKind::Return(None) => ("return", Vec::new()),
            StatementKind::Return(Some(value)) => ("return", vec![self.expression(value)]),
            StatementKind::Block(block) => ("{ }", self.statements(block)),
            StatementKind::Unreadable => ("?", Vec::new()),
        };
        self.statement_at(start, label, children)
    }

    /// `x++` shows as the `x += 1` that the parser makes of it.
    fn assignment(&mut self, start: Span, assignment: &Assignment) -> NodeId {
        let label = match assignment.operator {
            Some(at) => format!("{}=", at.operator.spelling()),
            None => "=".to_owned(),
        };
        let target = self.expression(&assignment.target);
        let value = self.expression(&assignment.value);
        self.statement_at(start, &label, vec![target, value])
    }

    /// Each `else if` is an `if` inside the `else` before it, so the last is made first.
    fn ladder(&mut self, arms: &[Arm], otherwise: Option<&Block>) -> NodeId {
        let mut inside_else = otherwise.map(|block| self.statements(block));
        for arm in arms.iter().rev() {
            let mut children = Vec::new();
            if let Ok(condition) = &arm.condition {
                children.push(self.expression(condition));
            }
            children.push(self.group("then", &arm.body));
            if let Some(statements) = inside_else {
                children.push(self.tree.group("else", statements));
            }
            inside_else = Some(vec![self.statement_at(arm.start, "if", children)]);
        }
        self.tree.root()
    }

    fn parts_of(&mut self, repeat: &Loop) -> Vec<NodeId> {
        let mut parts = Vec::new();
        if let Some(first) = &repeat.first {
            parts.push(self.statement(first));
        }
        if let Some(Ok(condition)) = &repeat.condition {
            parts.push(self.expression(condition));
        }
        if let Some(step) = &repeat.step {
            parts.push(self.statement(step));
        }
        parts.push(self.group("body", &repeat.body));
        parts
    }

    fn expression(&mut self, expression: &Expression) -> NodeId {
        match &expression.kind {
            ExpressionKind::Number(number) => self.tree.literal(number),
            ExpressionKind::Bool(truth) => self.tree.literal(truth),
            ExpressionKind::Character(_) | ExpressionKind::Text(_) => {
                self.tree.literal(&self.source[expression.span.range()])
            }
            ExpressionKind::Name(name) => self.tree.name(name.text),
            ExpressionKind::List(elements) => self.operator("list", elements),
            ExpressionKind::Call(name, arguments) => {
                self.operator(&format!("{}()", name.text), arguments)
            }
            ExpressionKind::Index(array, index) => self.operator("[ ]", [&**array, &**index]),
            ExpressionKind::Field(record, name) => {
                self.operator(&format!(".{}", name.text), [&**record])
            }
            ExpressionKind::Prefix(prefix, operand) => {
                self.operator(spelling_of(*prefix), [&**operand])
            }
            ExpressionKind::Cast(value, type_name) => {
                let label = format!("as {}", &self.source[type_name.span.range()]);
                self.operator(&label, [&**value])
            }
            ExpressionKind::Chain(chain) => {
                let operands = self.expressions(chain.operands());
                self.tree.chain(chain, &operands, self.source)
            }
        }
    }

    fn operator<'e>(
        &mut self,
        label: &str,
        operands: impl IntoIterator<Item = &'e Expression<'e>>,
    ) -> NodeId {
        let operands = self.expressions(operands);
        self.tree.operator(label, operands)
    }

    fn expressions<'e>(
        &mut self,
        expressions: impl IntoIterator<Item = &'e Expression<'e>>,
    ) -> Vec<NodeId> {
        let mut nodes = Vec::new();
        for expression in expressions {
            nodes.push(self.expression(expression));
        }
        nodes
    }
}

const fn spelling_of(prefix: Prefix) -> &'static str {
    match prefix {
        Prefix::Negate => "-",
        Prefix::Not => "!",
        Prefix::Invert => "~",
        Prefix::Address => "&",
        Prefix::Follow => "*",
    }
}
