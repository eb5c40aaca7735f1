//! Finds files that need each other.
//!
//! Each folder is judged alone. Its *members* are its files and its subfolders, and its `mod.rs` is
//! one of them. With no circle among them, they can be read in an order in which none needs a
//! later one.

use crate::imports::{Crate, Import, ModulePath};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;

/// For each member, the members that it uses, each with one import that shows it.
type Graph<'a> = BTreeMap<&'a str, BTreeMap<&'a str, &'a Import>>;

/// A line for each link that is part of a circle.
pub fn find(imports: &BTreeSet<Import>) -> Vec<String> {
    let mut folders: BTreeMap<&[String], Graph> = BTreeMap::new();
    for import in imports {
        let pairs = import.from.iter().zip(&import.to);
        let depth = pairs.take_while(|(from, to)| from == to).count();
        let graph = folders.entry(&import.from[..depth]).or_default();
        let used = graph.entry(member(&import.from, depth)).or_default();
        used.entry(member(&import.to, depth)).or_insert(import);
    }

    let mut found = Vec::new();
    for graph in folders.values() {
        for (user, used) in graph {
            for (target, import) in used {
                if leads_to(graph, target, user) {
                    found.push(import.to_string());
                }
            }
        }
    }
    found
}

/// Which member of the folder at `depth` holds `module`.
fn member(module: &ModulePath, depth: usize) -> &str {
    module.get(depth).map_or("mod.rs", String::as_str)
}

fn leads_to(graph: &Graph, start: &str, goal: &str) -> bool {
    let mut seen = BTreeSet::new();
    let mut unexplored = vec![start];
    while let Some(member) = unexplored.pop() {
        if member == goal {
            return true;
        }
        let is_new = seen.insert(member);
        if is_new && let Some(used) = graph.get(member) {
            unexplored.extend(used.keys());
        }
    }
    false
}

#[test]
fn a_circle_is_found_through_a_re_export_and_a_subfolder() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("b")).unwrap();
    let files = [
        ("lib.rs", "mod a; mod b; mod c; pub use a::A;"),
        ("a.rs", "pub struct A(crate::b::B);"),
        ("b/mod.rs", "mod inner; pub use inner::B;"),
        ("b/inner.rs", "use crate::A; pub struct B(Box<A>);"),
        ("c.rs", "use super::A;"),
    ];
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let found = find(&Crate::read(folder.path()).imports());
    assert_eq!(found, ["a uses `B` of b/inner", "b/inner uses `A` of a"]);
}
