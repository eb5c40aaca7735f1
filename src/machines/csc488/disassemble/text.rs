//! Writes sections of statements as assembly.

use super::pool::Pool;
use super::sections::Section;
use super::statements::Statement;
use crate::machine::{Address, Labels};
use crate::machines::csc488::asm::macros::PUSHSTR;
use crate::machines::csc488::isa::Word;

/// `sections` are in the order of memory.
pub fn write(sections: &[Section], code: &[Word], pool: &Pool, labels: &Labels) -> String {
    let mut writer = Writer {
        pool,
        labels,
        text: String::new(),
        strings_written: 0,
    };
    // Sections are laid out as they are first named, but strings as they are first used. Where the
    // two orders differ, empty sections at the top settle the first.
    if !sections.is_sorted_by_key(|section| section.first_rank) {
        for section in sections {
            writer.heading(section);
        }
    }
    let mut in_pool_order: Vec<&Section> = sections.iter().collect();
    in_pool_order.sort_by_key(|section| section.first_rank);
    for section in in_pool_order {
        writer.heading(section);
        for statement in &section.statements {
            writer.statement(statement);
        }
        let is_last_in_memory = section.number + 1 == sections.len();
        if is_last_in_memory {
            writer.labels_at(code.len());
        }
    }
    writer.text
}

struct Writer<'a> {
    pool: &'a Pool,
    labels: &'a Labels,
    text: String,
    /// How many strings the assembler will have pooled, once it has read the text so far.
    strings_written: usize,
}

impl Writer<'_> {
    fn heading(&mut self, section: &Section) {
        match section.number {
            0 => self.text += "SECTION .code\n",
            number => self.text += &format!("SECTION .part{number}\n"),
        }
    }

    fn labels_at(&mut self, address: usize) {
        for label in self.labels.all_at(address as Address) {
            self.text += &label.name;
            self.text += ":\n";
        }
    }

    fn statement(&mut self, statement: &Statement) {
        self.labels_at(statement.address);
        let line = match statement.pushed_string(self.pool) {
            // A string whose turn has not come would be pooled too early, so it stays a number.
            Some(string) if string.rank <= self.strings_written => {
                self.strings_written = self.strings_written.max(string.rank + 1);
                format!("{} \"{}\"", PUSHSTR.name(), string.text)
            }
            _ => self.without_string(statement),
        };
        self.text += &format!("    {line:<27} ; {}\n", statement.address);
    }

    fn without_string(&self, statement: &Statement) -> String {
        let form = statement
            .form
            .expect("a program with other words is written as a dump");
        let name = form.operation.name();
        if let Some(target) = statement.target()
            && let Some(label) = self.labels.name_at(target)
        {
            return format!("{name} {label}");
        }
        let mut line = name.to_owned();
        let operand_count = form.operation.operands().len();
        for argument in &form.arguments[..operand_count] {
            line += " ";
            line += &argument.to_string();
        }
        line
    }
}
