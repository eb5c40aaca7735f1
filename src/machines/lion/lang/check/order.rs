//! Items may be written in any order. This finds one in which each comes after those that it needs.

use crate::machines::lion::lang::ast::{Item, ItemKind, Namespace};
use crate::source::{Diagnostic, Report};
use std::collections::HashMap;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Unseen,
    Waiting,
    Placed,
}

/// Reports each item that needs itself. The search keeps its own stack, since a chain of needs can be long.
pub fn by_need(items: &[Item], report: &mut Report) -> Vec<usize> {
    let namespace = |item: &Item| match item.kind {
        ItemKind::Struct(_) => Namespace::Types,
        _ => Namespace::Values,
    };
    let by_name: HashMap<_, _> = items
        .iter()
        .enumerate()
        .rev()
        .map(|(index, item)| ((namespace(item), item.name.text), index))
        .collect();
    let mut progress = vec![Progress::Unseen; items.len()];
    let mut order = Vec::new();
    for root in 0..items.len() {
        if progress[root] != Progress::Unseen {
            continue;
        }
        let mut stack = vec![(root, items[root].needs.iter())];
        while let Some((index, needs)) = stack.last_mut() {
            progress[*index] = Progress::Waiting;
            let Some(&(namespace, name)) = needs.next() else {
                progress[*index] = Progress::Placed;
                order.push(*index);
                stack.pop();
                continue;
            };
            match by_name
                .get(&(namespace, name.text))
                .map(|&needed| (needed, progress[needed]))
            {
                Some((needed, Progress::Unseen)) => {
                    stack.push((needed, items[needed].needs.iter()))
                }
                Some((_, Progress::Waiting)) if namespace == Namespace::Types => {
                    let error = Diagnostic::error(
                        name.span,
                        format!("the struct `{}` contains itself", name.text),
                    );
                    report.push(error.hint(format!("use a pointer: `{}*`", name.text)));
                }
                Some((_, Progress::Waiting)) => {
                    report.error(
                        name.span,
                        format!("`{}` is defined in terms of itself", name.text),
                    );
                }
                Some((_, Progress::Placed)) | None => {}
            }
        }
    }
    order
}
