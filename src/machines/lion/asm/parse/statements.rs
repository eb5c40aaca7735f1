//! Reads a line: its labels, and its instruction or macro.

use super::parser::{Form, Parser};
use crate::machines::lion::asm::directives::Directive;
use crate::machines::lion::asm::macros::{Argument, MACROS, Macro};
use crate::machines::lion::asm::statement::{Operation, StatementKind, Value, ValueKind};
use crate::machines::lion::isa::{Opcode, Operand, TABLE};
use crate::machines::lion::registers::AT;
use crate::source::{Diagnostic, Parsed, Reported, Span, Token, TokenKind};

impl<'a> Parser<'a, '_> {
    /// Reads up to the line end, and leaves that untaken.
    pub fn line(&mut self) -> Parsed<()> {
        self.form = None;
        while let Some(name) = self.peek_label() {
            let label = self.tokens.advance();
            // The colon is optional.
            self.tokens.eat(":");
            self.add_statement(label.span, StatementKind::Label(name));
        }
        if self.at_line_end() {
            return Ok(());
        }
        self.statement()?;
        if !self.at_line_end() {
            return Err(self.expected("the end of the line"));
        }
        Ok(())
    }

    fn statement(&mut self) -> Parsed<()> {
        let wanted = "an instruction, a directive or a label";
        let word = self.tokens.expect_kind(TokenKind::Word, wanted)?;
        // `jal` with no register is another name for `call`.
        let is_call = word.text.eq_ignore_ascii_case("jal") && !self.at_register();
        let name = if is_call { "call" } else { word.text };
        self.form = Form::named(name);
        match self.form {
            Some(Form::Instruction(opcode)) => self.instruction(opcode, word.span),
            Some(Form::Macro(definition)) => self.macro_use(definition, word),
            Some(Form::Directive(directive)) => self.directive(directive, word.span),
            None => Err(self.unknown_instruction(word)),
        }
    }

    fn unknown_instruction(&mut self, word: Token) -> Reported {
        let message = format!("there is no instruction called {}", word.describe());
        let error = Diagnostic::error(word.span, message);
        if self.tokens.at(":") {
            let hint = format!("a label starts with a dot: `.{}`", word.text);
            return self.tokens.fail(error.hint(hint));
        }
        let instructions = TABLE.iter().map(|definition| definition.mnemonic);
        let macros = MACROS.iter().map(|definition| definition.name);
        let directives = Directive::ALL.map(Directive::name);
        let known_names = instructions.chain(macros).chain(directives);
        self.tokens.fail(error.suggest(word.text, known_names))
    }

    fn instruction(&mut self, opcode: Opcode, span: Span) -> Parsed<()> {
        let mut values = Vec::new();
        for &operand in opcode.definition().operands {
            if !values.is_empty() && operand != Operand::Base {
                self.punctuation(",")?;
            }
            let value = match operand {
                Operand::Rd | Operand::Rs | Operand::Rt => self.register()?,
                Operand::Base => self.base_register()?,
                Operand::Immediate | Operand::Target | Operand::Distance => self.value()?,
            };
            values.push(value);
        }
        let operation = Operation { opcode, values };
        self.add_statement(span, StatementKind::Instructions(vec![operation]));
        Ok(())
    }

    fn macro_use(&mut self, definition: &Macro, name: Token<'a>) -> Parsed<()> {
        let span = name.span;
        let mut given = Vec::new();
        for parameter in definition.parameters {
            if !given.is_empty() {
                self.punctuation(",")?;
            }
            let value = match parameter {
                Argument::I | Argument::L => self.value()?,
                _ => self.register()?,
            };
            given.push(value);
        }
        if definition.name == "xor" {
            self.warn_if_xor_is_given_at(&given);
        }
        for step in definition.expansion {
            for &argument in step.arguments {
                if let Argument::Fixed(register) = argument {
                    self.note_use(register, name);
                }
            }
        }
        let operations = expand(definition, &given, span);
        self.add_statement(span, StatementKind::Instructions(operations));
        Ok(())
    }

    /// `xor` keeps a part of its result in `$at` while it still needs its operands.
    fn warn_if_xor_is_given_at(&mut self, registers: &[Value]) {
        let temporary = ValueKind::Number(AT.into());
        if let Some(clash) = registers.iter().find(|register| register.kind == temporary) {
            let message = "`xor` uses `$at` itself, so this gives a wrong result";
            let warning = Diagnostic::warning(clash.span, message).hint("use another register");
            self.tokens.report.push(warning);
        }
    }
}

/// The instructions that a macro stands for, with the `given` values in place of its parameters.
/// `span` is that of its name.
fn expand<'a>(definition: &Macro, given: &[Value<'a>], span: Span) -> Vec<Operation<'a>> {
    let mut operations = Vec::with_capacity(definition.expansion.len());
    for step in definition.expansion {
        let mut values = Vec::with_capacity(step.arguments.len());
        for &argument in step.arguments {
            let value = match argument {
                Argument::Fixed(register) => Value::of_number(register.into(), span),
                Argument::Number(number) => Value::of_number(number.into(), span),
                parameter => given[position_of(parameter, definition)],
            };
            values.push(value);
        }
        operations.push(Operation {
            opcode: step.opcode,
            values,
        });
    }
    operations
}

fn position_of(parameter: Argument, definition: &Macro) -> usize {
    let position = definition
        .parameters
        .iter()
        .position(|&known| known == parameter);
    position.expect("a macro's expansion uses only its own parameters")
}
