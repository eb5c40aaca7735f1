//! Functions: their signatures, their bodies, and `main`.

use super::checker::{Checker, CurrentFunction, Meaning, Signature};
use crate::machine::TypeId;
use crate::machines::lion::lang::ast::{self, Item, ItemKind, Name, TypeName};
use crate::machines::lion::lang::tree::{Callee, Function, FunctionId};
use crate::source::{Diagnostic, Parsed, Reported, Span, nearest};
use std::mem;

impl<'a> Checker<'a, '_> {
    pub(super) fn signature(
        &mut self,
        id: FunctionId,
        name: Name<'a>,
        function: &ast::Function<'a>,
    ) -> Signature {
        let mut parameters = Vec::new();
        for parameter in &function.parameters {
            let type_id = match &parameter.type_name {
                Ok(type_name) => self.passable_type(type_name, "take"),
                Err(Reported) => Err(Reported),
            };
            parameters.push(type_id);
        }
        let mut result = None;
        if let Some(type_name) = &function.result {
            result = Some(self.passable_type(type_name, "return"));
        }
        Signature {
            callee: Callee::Function(id),
            parameters,
            result,
            span: Some(name.span),
        }
    }

    /// A type that fits a register. An error says that a function cannot `verb` any other.
    fn passable_type(&mut self, type_name: &TypeName<'a>, verb: &str) -> Parsed<TypeId> {
        let id = self.resolve_type(type_name)?;
        if self.types.is_scalar(id) {
            return Ok(id);
        }
        let what = if self.types.is_array(id) {
            "an array"
        } else {
            "a struct"
        };
        let message = format!("a function cannot {verb} {what}, only scalars and pointers");
        let target = self.types.element(id).unwrap_or(id);
        let hint = format!("use a pointer: `{}*`", self.types.name(target));
        Err(self.fail(Diagnostic::error(type_name.span, message).hint(hint)))
    }

    pub(super) fn define_function(
        &mut self,
        name: Name<'a>,
        function: &ast::Function<'a>,
        signature: &Signature,
    ) {
        self.current = CurrentFunction {
            name: name.text,
            result: signature.result,
            locals: Vec::new(),
            indexings: Vec::new(),
            loops: Vec::new(),
            is_reachable: true,
        };
        self.names.open();
        for (parameter, &type_id) in function.parameters.iter().zip(&signature.parameters) {
            let local = self.new_local(parameter.name, type_id);
            self.name_local(parameter.name, local);
        }
        let body = self.block(&function.body);
        self.names.close();

        let result = match signature.result {
            Some(Ok(type_id)) => Some(type_id),
            Some(Err(Reported)) | None => None,
        };
        if let Some(result) = result
            && body.can_finish
            && self.is_whole
        {
            self.report_missing_return(name, result, function.body.end);
        }
        let finished = mem::take(&mut self.current);
        self.functions.push(Function {
            name: name.text,
            span: name.span,
            result,
            parameter_count: function.parameters.len(),
            locals: finished.locals,
            indexings: finished.indexings,
            body: body.statements,
            line: self.lines.line_of(name.span.start),
            last_line: self.lines.line_of(function.body.end.start),
        });
    }

    fn report_missing_return(&mut self, name: Name, result: TypeId, end: Span) {
        if name.text == "main" {
            self.warn_of_main_without_value(end);
            return;
        }
        let message = format!(
            "`{}` must return a value of type `{}`, but can reach its end",
            name.text,
            self.types.name(result)
        );
        let error = Diagnostic::error(name.span, message)
            .related(end, "no value is returned here")
            .hint("end every path with `return` and a value");
        self.fail(error);
    }

    /// Nothing uses the result of `main`, so it may be left out, as the report's own sample does.
    pub(super) fn warn_of_main_without_value(&mut self, span: Span) {
        let message = "`main` is declared to return a value, and returns none here";
        let hint = "the machine only halts when `main` returns, so leave out its `->` and type";
        self.report
            .push(Diagnostic::warning(span, message).hint(hint));
    }

    /// Gives `None` only after an error.
    pub(super) fn find_main(&mut self, items: &[Item<'a>]) -> Option<FunctionId> {
        let Some(&id) = self.names.get("main") else {
            // If a syntax error lost an item, that may have been `main`.
            if self.is_whole {
                self.fail(no_main(items));
            }
            return None;
        };
        let message = match &self.meanings[id] {
            Ok(Meaning::Function(signature)) => match signature.callee {
                Callee::Function(main) if signature.parameters.is_empty() => return Some(main),
                _ => "`main` cannot take parameters",
            },
            Ok(_) => "`main` must be a function",
            Err(Reported) => return None,
        };
        let error = Diagnostic::error(items[id].name.span, message);
        self.fail(error.hint("write `fn main() { … }`"));
        None
    }
}

fn no_main(items: &[Item]) -> Diagnostic {
    let message = "the program has no `main` function";
    match misspelt_main(items) {
        Some(name) => Diagnostic::error(name.span, message).hint("call this one `main`"),
        None => {
            let error = Diagnostic::error(Span::new(0, 0), message);
            error.hint("add `fn main() { … }`, where it starts")
        }
    }
}

fn misspelt_main<'a>(items: &[Item<'a>]) -> Option<Name<'a>> {
    let mut names = Vec::new();
    for item in items {
        if let ItemKind::Function(_) = item.kind {
            names.push(item.name);
        }
    }
    let near = nearest("main", names.iter().map(|name| name.text))?;
    names.into_iter().find(|name| name.text == near)
}
