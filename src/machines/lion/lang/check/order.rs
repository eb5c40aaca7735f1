//! Items may be written in any order. This finds one in which each comes after those that it needs.
//!
//! That is a *topological sort*, done by a *depth-first search*. To place an item, first place all
//! that it needs. Meanwhile the item waits on a stack, where each item is needed by the one below
//! it. So a need for an item that is waiting closes a circle, which no order can satisfy, and is
//! reported. The invariant is that an item is placed only when each of its needs has been placed
//! or reported. The search keeps its own stack, since a chain of needs can be long.

use crate::machines::lion::lang::ast::{Item, ItemId, ItemKind, Namespace, Need};
use crate::source::{Diagnostic, Report};
use std::collections::HashMap;
use std::slice;

pub fn by_need(items: &[Item], report: &mut Report) -> Vec<ItemId> {
    let mut search = Search {
        items,
        by_name: index_by_name(items),
        progress: vec![Progress::Unseen; items.len()],
        waiting: Vec::new(),
        order: Vec::new(),
    };
    for id in 0..items.len() {
        if search.progress[id] == Progress::Unseen {
            search.place(id, report);
        }
    }
    search.order
}

struct Search<'i> {
    items: &'i [Item<'i>],
    by_name: HashMap<Key<'i>, ItemId>,
    /// How far each item has got, in the order of `items`.
    progress: Vec<Progress>,
    waiting: Vec<WaitingItem<'i>>,
    order: Vec<ItemId>,
}

#[derive(PartialEq, Eq, Hash)]
struct Key<'i> {
    namespace: Namespace,
    name: &'i str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Unseen,
    Waiting,
    Placed,
}

struct WaitingItem<'i> {
    id: ItemId,
    /// The needs that are still to be looked at. The iterator remembers where to go on.
    needs: slice::Iter<'i, Need<'i>>,
}

impl Search<'_> {
    /// Places `root`, after whatever it needs that is not yet placed.
    fn place(&mut self, root: ItemId, report: &mut Report) {
        self.start(root);
        while let Some(item) = self.waiting.last_mut() {
            if let Some(&need) = item.needs.next() {
                self.follow(need, report);
            } else {
                self.progress[item.id] = Progress::Placed;
                self.order.push(item.id);
                self.waiting.pop();
            }
        }
    }

    fn start(&mut self, id: ItemId) {
        self.progress[id] = Progress::Waiting;
        let needs = self.items[id].needs.iter();
        self.waiting.push(WaitingItem { id, needs });
    }

    fn follow(&mut self, need: Need, report: &mut Report) {
        let key = Key {
            namespace: need.namespace,
            name: need.name.text,
        };
        // A name that is no item's is built in, or else is reported when it is looked up.
        let Some(&needed) = self.by_name.get(&key) else {
            return;
        };
        match self.progress[needed] {
            Progress::Unseen => self.start(needed),
            Progress::Waiting => report.push(circle_error(need)),
            Progress::Placed => {}
        }
    }
}

/// Of two items with one name, the first counts.
fn index_by_name<'i>(items: &[Item<'i>]) -> HashMap<Key<'i>, ItemId> {
    let mut by_name = HashMap::new();
    for (id, item) in items.iter().enumerate() {
        let namespace = match item.kind {
            ItemKind::Struct(_) => Namespace::Types,
            _ => Namespace::Values,
        };
        let name = item.name.text;
        by_name.entry(Key { namespace, name }).or_insert(id);
    }
    by_name
}

fn circle_error(need: Need) -> Diagnostic {
    let name = need.name.text;
    let span = need.name.span;
    match need.namespace {
        Namespace::Types => {
            let error = Diagnostic::error(span, format!("the struct `{name}` contains itself"));
            error.hint(format!("use a pointer: `{name}*`"))
        }
        Namespace::Values => {
            Diagnostic::error(span, format!("`{name}` is defined in terms of itself"))
        }
    }
}
