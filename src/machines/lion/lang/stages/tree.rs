//! The typed tree as an outline: a node a line, its children indented below it.

use crate::machine::TypeId;
use crate::machines::lion::lang::operator::Operator;
use crate::machines::lion::lang::tree::{
    Action, Arm, Call, Callee, Constant, Contents, DataId, Expression, ExpressionKind, Function,
    Link, LocalId, Loop, Operation, Place, Program, Sign, Statement, StatementKind,
};
use crate::machines::lion::lang::types::Types;
use std::slice;

/// Deeper levels are not indented further, which keeps the text linear in the size of the tree.
const DEEPEST_INDENT: usize = 40;
/// No more bytes of a string are shown.
const LONGEST_STRING: usize = 60;

pub fn render(program: &Program) -> String {
    let mut outline = Outline {
        program,
        function: &program.functions[program.main],
        depth: 0,
        text: String::new(),
    };
    outline.constants_and_globals();
    for function in &program.functions {
        outline.function(function);
    }
    outline.text
}

struct Outline<'p> {
    program: &'p Program<'p>,
    /// The one whose locals the nodes refer to.
    function: &'p Function<'p>,
    depth: usize,
    text: String,
}

impl<'p> Outline<'p> {
    /// A node with no children.
    fn leaf(&mut self, label: &str) {
        let indentation = "  ".repeat(self.depth.min(DEEPEST_INDENT));
        self.text += &format!("{indentation}{label}\n");
    }

    /// A node whose children are all that is written until the matching [`Self::close`].
    fn open(&mut self, label: &str) {
        self.leaf(label);
        self.depth += 1;
    }

    fn close(&mut self) {
        self.depth -= 1;
    }

    fn node_of_statements(&mut self, label: &str, children: &[Statement]) {
        self.open(label);
        for child in children {
            self.statement(child);
        }
        self.close();
    }

    fn node_of_expressions(&mut self, label: &str, children: &[Expression]) {
        self.open(label);
        for child in children {
            self.expression(child);
        }
        self.close();
    }

    fn node_of_expression(&mut self, label: &str, child: &Expression) {
        self.open(label);
        self.expression(child);
        self.close();
    }

    fn constants_and_globals(&mut self) {
        let program = self.program;
        for constant in &program.constants {
            let type_name = program.types.name(constant.type_id);
            let value = self.constant_text(constant.value, constant.type_id);
            self.leaf(&format!("const {}: {type_name} = {value}", constant.name));
        }
        for data in &program.data {
            if let Contents::Global { name, .. } = data.contents {
                let type_name = program.types.name(data.type_id);
                self.leaf(&format!("global {name}: {type_name}"));
            }
        }
    }

    fn function(&mut self, function: &'p Function<'p>) {
        self.function = function;
        let parameters: Vec<_> = (0..function.parameter_count)
            .map(|parameter| self.local_text(parameter))
            .collect();
        let mut label = format!("fn {}({})", function.name, parameters.join(", "));
        if let Some(result) = function.result {
            label += &format!(" -> {}", self.program.types.name(result));
        }
        self.node_of_statements(&label, &function.body);
    }

    fn statement(&mut self, statement: &Statement) {
        let line = format!("   (line {})", statement.line);
        match &statement.kind {
            StatementKind::Let(local, actions) => {
                self.open(&format!("let {}{line}", self.local_text(*local)));
                for action in actions {
                    self.action(action, "");
                }
                self.close();
            }
            StatementKind::Do(action) => self.action(action, &line),
            StatementKind::If { arms, otherwise } => self.if_statement(arms, otherwise, &line),
            StatementKind::Loop(repeat) => self.loop_statement(repeat, &line),
            StatementKind::Break => self.leaf(&format!("break{line}")),
            StatementKind::Continue => self.leaf(&format!("continue{line}")),
            StatementKind::Return(None) => self.leaf(&format!("return{line}")),
            StatementKind::Return(Some(value)) => {
                self.node_of_expression(&format!("return{line}"), value);
            }
            StatementKind::Block(statements) => {
                self.node_of_statements(&format!("block{line}"), statements);
            }
        }
    }

    /// Here and below, `suffix` goes at the end of the node's label.
    fn if_statement(&mut self, arms: &[Arm], otherwise: &[Statement], suffix: &str) {
        self.open(&format!("if{suffix}"));
        for arm in arms {
            self.node_of_expression("condition", &arm.condition);
            self.node_of_statements("then", &arm.body);
        }
        if !otherwise.is_empty() {
            self.node_of_statements("else", otherwise);
        }
        self.close();
    }

    fn loop_statement(&mut self, repeat: &Loop, suffix: &str) {
        self.open(&format!("loop{suffix}"));
        if let Some(first) = &repeat.first {
            self.node_of_statements("first", slice::from_ref(first));
        }
        self.node_of_expression("while", &repeat.condition);
        self.node_of_statements("body", &repeat.body);
        if let Some(step) = &repeat.step {
            self.node_of_statements("step", slice::from_ref(step));
        }
        self.close();
    }

    fn action(&mut self, action: &Action, suffix: &str) {
        match action {
            Action::Assign(place, value) => {
                self.open(&format!("assign{suffix}"));
                self.place(place);
                self.expression(value);
                self.close();
            }
            Action::Update(place, link) => {
                self.open(&format!("update{suffix}"));
                self.place(place);
                self.link(link);
                self.close();
            }
            Action::Copy { to, from, words } => {
                self.open(&format!("copy {words} words, to and from{suffix}"));
                self.expression(to);
                self.expression(from);
                self.close();
            }
            Action::Clear { address, words } => {
                self.node_of_expression(&format!("clear {words} words at{suffix}"), address);
            }
            Action::Call(call) => self.call(call, suffix),
        }
    }

    fn place(&mut self, place: &Place) {
        match place {
            Place::Local(local) => self.leaf(&self.local_text(*local)),
            Place::Memory(address) => self.node_of_expression("memory at", address),
        }
    }

    fn call(&mut self, call: &Call, suffix: &str) {
        let name = match call.callee {
            Callee::Function(id) => self.program.functions[id].name,
            Callee::Builtin(builtin) => builtin.name(),
        };
        self.node_of_expressions(&format!("call {name}{suffix}"), &call.arguments);
    }

    fn expression(&mut self, expression: &Expression) {
        let type_name = self.program.types.name(expression.type_id);
        match &expression.kind {
            ExpressionKind::Constant(value) => {
                let value = self.constant_text(*value, expression.type_id);
                self.leaf(&format!("{value}: {type_name}"));
            }
            ExpressionKind::Local(local) => {
                let mut label = self.local_text(*local);
                if self.function.locals[*local].type_id != expression.type_id {
                    label += &format!(" as {type_name}");
                }
                self.leaf(&label);
            }
            ExpressionKind::AddressOf(local) => {
                let name = self.function.locals[*local].name;
                self.leaf(&format!("&{name}: {type_name}"));
            }
            ExpressionKind::Load(address) => {
                self.node_of_expression(&format!("load: {type_name}"), address);
            }
            ExpressionKind::Element(element) => {
                self.open(&format!("element, at the sum of: {type_name}"));
                self.expression(&element.start);
                self.expression(&element.distance);
                self.close();
            }
            ExpressionKind::Call(call) => self.call(call, &format!(": {type_name}")),
            ExpressionKind::Not(inner) => {
                self.node_of_expression(&format!("!: {type_name}"), inner);
            }
            ExpressionKind::Logical(connective, operands) => {
                let spelling = Operator::Logical(*connective).spelling();
                self.node_of_expressions(&format!("{spelling}: {type_name}"), operands);
            }
            ExpressionKind::Chain(first, links) => {
                self.open(&format!("in turn: {type_name}"));
                self.expression(first);
                for link in links {
                    self.link(link);
                }
                self.close();
            }
        }
    }

    fn link(&mut self, link: &Link) {
        let mut label = operator_of(link.operation).spelling().to_owned();
        if sign_of(link.operation) == Some(Sign::Unsigned) {
            label += " unsigned";
        }
        self.node_of_expression(&label, &link.operand);
    }

    fn local_text(&self, id: LocalId) -> String {
        let local = &self.function.locals[id];
        format!("{}: {}", local.name, self.program.types.name(local.type_id))
    }

    fn constant_text(&self, constant: Constant, type_id: TypeId) -> String {
        match constant {
            Constant::Number(word) => word_text(word, type_id),
            Constant::Address { data, offset, .. } => self.address_text(data, offset),
        }
    }

    fn address_text(&self, data: DataId, offset: u16) -> String {
        let start = match &self.program.data[data].contents {
            Contents::Global { name, .. } => format!("&{name}"),
            Contents::Text(text) => {
                let shown = &text[..text.len().min(LONGEST_STRING)];
                let bytes: Vec<u8> = shown.iter().map(|&word| word as u8).collect();
                format!("{:?}", String::from_utf8_lossy(&bytes))
            }
        };
        match offset {
            0 => start,
            _ => format!("{start} + {offset}"),
        }
    }
}

fn word_text(word: u16, type_id: TypeId) -> String {
    match type_id {
        Types::INT => word.cast_signed().to_string(),
        Types::UINT => word.to_string(),
        Types::BOOL => (word != 0).to_string(),
        Types::CHAR if let Some(character) = char::from_u32(word.into()) => {
            format!("{character:?}")
        }
        _ => format!("{word:#06X}"),
    }
}

fn operator_of(operation: Operation) -> Operator {
    match operation {
        Operation::Add => Operator::Add,
        Operation::Subtract => Operator::Subtract,
        Operation::Multiply => Operator::Multiply,
        Operation::Divide(_) => Operator::Divide,
        Operation::Remainder(_) => Operator::Remainder,
        Operation::ShiftLeft => Operator::ShiftLeft,
        Operation::ShiftRight(_) => Operator::ShiftRight,
        Operation::And => Operator::And,
        Operation::Or => Operator::Or,
        Operation::Xor => Operator::Xor,
        Operation::Compare(relation, _) => Operator::Compare(relation),
    }
}

fn sign_of(operation: Operation) -> Option<Sign> {
    match operation {
        Operation::Divide(sign)
        | Operation::Remainder(sign)
        | Operation::ShiftRight(sign)
        | Operation::Compare(_, sign) => Some(sign),
        _ => None,
    }
}
