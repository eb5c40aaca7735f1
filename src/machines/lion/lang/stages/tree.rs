//! The typed tree as an outline: a node a line, its children indented below it.

use crate::machine::TypeId;
use crate::machines::lion::lang::ast::Operator;
use crate::machines::lion::lang::tree::{
    Action, Call, Callee, Constant, Contents, Expression, ExpressionKind, Function,
};
use crate::machines::lion::lang::tree::{
    Link, Loop, Operation, Place, Program, Sign, Statement, StatementKind,
};
use crate::machines::lion::lang::types::Types;

pub fn render(program: &Program) -> String {
    let mut outline = Outline {
        program,
        function: &program.functions[program.main],
        depth: 0,
        text: String::new(),
    };
    for constant in &program.constants {
        let value = outline.constant(constant.value, constant.type_id);
        outline.leaf(&format!(
            "const {}: {} = {value}",
            constant.name,
            program.types.name(constant.type_id)
        ));
    }
    for data in &program.data {
        if let Contents::Global { name, .. } = data.contents {
            outline.leaf(&format!(
                "global {name}: {}",
                program.types.name(data.type_id)
            ));
        }
    }
    for function in &program.functions {
        outline.function = function;
        let parameters: Vec<_> = (0..function.parameter_count)
            .map(|local| outline.local(local))
            .collect();
        let result = function
            .result
            .map(|result| format!(" -> {}", program.types.name(result)))
            .unwrap_or_default();
        outline.block(
            &format!("fn {}({}){result}", function.name, parameters.join(", ")),
            &function.body,
        );
    }
    outline.text
}

struct Outline<'p> {
    program: &'p Program<'p>,
    function: &'p Function<'p>,
    depth: usize,
    text: String,
}

impl Outline<'_> {
    fn leaf(&mut self, label: &str) {
        /// Deeper levels are not indented further, which keeps the text linear in the size of the tree.
        const DEEPEST: usize = 40;
        self.text += &format!("{}{label}\n", "  ".repeat(self.depth.min(DEEPEST)));
    }

    fn node(&mut self, label: &str, children: impl FnOnce(&mut Self)) {
        self.leaf(label);
        self.depth += 1;
        children(self);
        self.depth -= 1;
    }

    fn block<'s>(&mut self, label: &str, statements: impl IntoIterator<Item = &'s Statement>) {
        self.node(label, |outline| {
            statements
                .into_iter()
                .for_each(|statement| outline.statement(statement))
        });
    }

    fn over<'e>(&mut self, label: &str, children: impl IntoIterator<Item = &'e Expression>) {
        self.node(label, |outline| {
            children
                .into_iter()
                .for_each(|child| outline.expression(child))
        });
    }

    fn local(&self, local: usize) -> String {
        let local = &self.function.locals[local];
        format!("{}: {}", local.name, self.program.types.name(local.type_id))
    }

    fn statement(&mut self, Statement { line, kind }: &Statement) {
        let on_line = |label: &str| format!("{label}   (line {line})");
        match kind {
            StatementKind::Let(local, actions) => self.node(
                &on_line(&format!("let {}", self.local(*local))),
                |outline| {
                    actions.iter().for_each(|action| outline.action(action, ""));
                },
            ),
            StatementKind::Do(action) => self.action(action, &on_line("")),
            StatementKind::If { arms, otherwise } => self.node(&on_line("if"), |outline| {
                for arm in arms {
                    outline.over("condition", [&arm.condition]);
                    outline.block("then", &arm.body);
                }
                if !otherwise.is_empty() {
                    outline.block("else", otherwise);
                }
            }),
            StatementKind::Loop(repeat) => self.node(&on_line("loop"), |outline| {
                let Loop {
                    first,
                    condition,
                    step,
                    body,
                } = &**repeat;
                first
                    .iter()
                    .for_each(|first| outline.block("first", [first]));
                outline.over("while", [condition]);
                outline.block("body", body);
                step.iter().for_each(|step| outline.block("step", [step]));
            }),
            StatementKind::Break => self.leaf(&on_line("break")),
            StatementKind::Continue => self.leaf(&on_line("continue")),
            StatementKind::Return(value) => self.over(&on_line("return"), value),
            StatementKind::Block(statements) => self.block(&on_line("block"), statements),
        }
    }

    fn action(&mut self, action: &Action, line: &str) {
        match action {
            Action::Assign(place, value) => self.node(&format!("assign{line}"), |outline| {
                outline.place(place);
                outline.expression(value);
            }),
            Action::Update(place, link) => self.node(&format!("update{line}"), |outline| {
                outline.place(place);
                outline.link(link);
            }),
            Action::Copy { to, from, words } => self.over(
                &format!("copy {words} words, to and from{line}"),
                [to, from],
            ),
            Action::Clear { address, words } => {
                self.over(&format!("clear {words} words at{line}"), [address])
            }
            Action::Call(call) => self.call(call, line),
        }
    }

    fn place(&mut self, place: &Place) {
        match place {
            Place::Local(local) => self.leaf(&self.local(*local)),
            Place::Memory(address) => self.over("memory at", [address]),
        }
    }

    fn call(&mut self, Call { callee, arguments }: &Call, suffix: &str) {
        let name = match *callee {
            Callee::Function(id) => self.program.functions[id].name,
            Callee::Builtin(builtin) => builtin.name(),
        };
        self.over(&format!("call {name}{suffix}"), arguments);
    }

    fn expression(&mut self, Expression { type_id, kind }: &Expression) {
        let typed = format!(": {}", self.program.types.name(*type_id));
        match kind {
            ExpressionKind::Constant(value) => {
                self.leaf(&(self.constant(*value, *type_id) + &typed))
            }
            ExpressionKind::Local(local) if self.function.locals[*local].type_id == *type_id => {
                self.leaf(&self.local(*local))
            }
            ExpressionKind::Local(local) => self.leaf(&format!(
                "{} as {}",
                self.local(*local),
                self.program.types.name(*type_id)
            )),
            ExpressionKind::AddressOf(local) => {
                self.leaf(&format!("&{}{typed}", self.function.locals[*local].name))
            }
            ExpressionKind::Load(address) => self.over(&format!("load{typed}"), [&**address]),
            ExpressionKind::Call(call) => self.call(call, &typed),
            ExpressionKind::Not(inner) => self.over(&format!("!{typed}"), [&**inner]),
            ExpressionKind::Logical(connective, operands) => {
                self.over(
                    &format!("{}{typed}", Operator::Logical(*connective).spelling()),
                    operands,
                );
            }
            ExpressionKind::Chain(first, links) => {
                self.node(&format!("in turn{typed}"), |outline| {
                    outline.expression(first);
                    links.iter().for_each(|link| outline.link(link));
                })
            }
        }
    }

    fn link(&mut self, Link { operation, operand }: &Link) {
        let (operator, sign) = match *operation {
            Operation::Add => (Operator::Add, None),
            Operation::Subtract => (Operator::Subtract, None),
            Operation::Multiply => (Operator::Multiply, None),
            Operation::Divide(sign) => (Operator::Divide, Some(sign)),
            Operation::Remainder(sign) => (Operator::Remainder, Some(sign)),
            Operation::ShiftLeft => (Operator::ShiftLeft, None),
            Operation::ShiftRight(sign) => (Operator::ShiftRight, Some(sign)),
            Operation::And => (Operator::And, None),
            Operation::Or => (Operator::Or, None),
            Operation::Xor => (Operator::Xor, None),
            Operation::Compare(relation, sign) => (Operator::Compare(relation), Some(sign)),
        };
        let note = if sign == Some(Sign::Unsigned) {
            " unsigned"
        } else {
            ""
        };
        self.over(&format!("{}{note}", operator.spelling()), [operand]);
    }

    fn constant(&self, constant: Constant, type_id: TypeId) -> String {
        match (constant, type_id) {
            (Constant::Number(word), Types::INT) => word.cast_signed().to_string(),
            (Constant::Number(word), Types::UINT) => word.to_string(),
            (Constant::Number(word), Types::BOOL) => (word != 0).to_string(),
            (Constant::Number(word), Types::CHAR)
                if let Some(character) = char::from_u32(word.into()) =>
            {
                format!("{character:?}")
            }
            (Constant::Number(word), _) => format!("{word:#06X}"),
            (Constant::Address { data, offset, .. }, _) => {
                let start = match &self.program.data[data].contents {
                    Contents::Global { name, .. } => format!("&{name}"),
                    Contents::Text(text) => format!(
                        "{:?}",
                        String::from_utf16_lossy(&text[..text.len().min(60)])
                    ),
                };
                if offset == 0 {
                    start
                } else {
                    format!("{start} + {offset}")
                }
            }
        }
    }
}
