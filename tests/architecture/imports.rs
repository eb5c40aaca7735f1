//! Reads a crate's source, and works out which of its files use which.
//!
//! A name is followed through every `use` and `pub use` to the file that defines it, so going by
//! way of a `mod.rs` hides nothing. Test code is left out.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::{fmt, fs};
use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};

/// From the crate's root, such as `["debug", "history"]`.
pub type ModulePath = Vec<String>;
/// A path as the code writes it, such as `["super", "Frame", "new"]`.
type WrittenPath = Vec<String>;

/// The file of one module uses `name`, which the file of another defines.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Import {
    pub from: ModulePath,
    pub to: ModulePath,
    pub name: String,
}

impl fmt::Display for Import {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let from = self.from.join("/");
        let to = self.to.join("/");
        write!(formatter, "{from} uses `{}` of {to}", self.name)
    }
}

/// What one file says.
#[derive(Default)]
pub struct Module {
    pub path: ModulePath,
    children: BTreeSet<String>,
    /// What each name that a `use` brings in stands for.
    aliases: BTreeMap<String, WrittenPath>,
    /// Every path in its code and its private `use`s. A `pub use` only passes a name on.
    paths: Vec<WrittenPath>,
    strings: BTreeSet<String>,
}

impl Module {
    /// Whether any of its paths starts with `name`.
    pub fn mentions(&self, name: &str) -> bool {
        let mut all = self.paths.iter().chain(self.aliases.values());
        all.any(|path| path[0] == name)
    }

    pub fn quotes(&self, text: &str) -> bool {
        self.strings.contains(text)
    }

    fn note_use(&mut self, prefix: &[String], tree: &syn::UseTree, visibility: &syn::Visibility) {
        let mut path = prefix.to_vec();
        let alias = match tree {
            syn::UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.note_use(&path, &step.tree, visibility);
            }
            syn::UseTree::Group(group) => {
                for tree in &group.items {
                    self.note_use(prefix, tree, visibility);
                }
                return;
            }
            syn::UseTree::Glob(_) => None,
            syn::UseTree::Name(name) if name.ident == "self" => path.last().cloned(),
            syn::UseTree::Name(name) => {
                path.push(name.ident.to_string());
                Some(name.ident.to_string())
            }
            syn::UseTree::Rename(rename) => {
                path.push(rename.ident.to_string());
                Some(rename.rename.to_string())
            }
        };
        // `use name;` exports a macro that this very file defines.
        if let Some(alias) = alias
            && path.len() > 1
        {
            self.aliases.insert(alias, path.clone());
        }
        if let syn::Visibility::Inherited = visibility {
            self.paths.push(path);
        }
    }
}

impl Visit<'_> for Module {
    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        if item.attrs.iter().any(is_only_for_tests) {
            return;
        }
        if item.content.is_none() {
            self.children.insert(item.ident.to_string());
        }
        visit::visit_item_mod(self, item);
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        if !item.attrs.iter().any(is_only_for_tests) {
            self.note_use(&[], &item.tree, &item.vis);
        }
    }

    /// `pub(super)` names a module without using it.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        let names = path.segments.iter().map(|step| step.ident.to_string());
        self.paths.push(names.collect());
        visit::visit_path(self, path);
    }

    /// Looks inside those macros that take expressions, such as `format!` and `vec!`.
    fn visit_macro(&mut self, call: &syn::Macro) {
        let expressions = Punctuated::<syn::Expr, syn::Token![,]>::parse_terminated;
        for expression in call.parse_body_with(expressions).unwrap_or_default() {
            self.visit_expr(&expression);
        }
        visit::visit_macro(self, call);
    }

    fn visit_lit_str(&mut self, literal: &syn::LitStr) {
        self.strings.insert(literal.value());
    }
}

fn is_only_for_tests(attribute: &syn::Attribute) -> bool {
    match &attribute.meta {
        syn::Meta::List(list) => list.path.is_ident("cfg") && list.tokens.to_string() == "test",
        _ => false,
    }
}

pub struct Crate {
    modules: BTreeMap<ModulePath, Module>,
}

impl Crate {
    /// `folder` holds `lib.rs`.
    pub fn read(folder: &Path) -> Self {
        let mut modules = BTreeMap::new();
        let mut unread = vec![ModulePath::new()];
        while let Some(path) = unread.pop() {
            let module = read_module(folder, &path);
            for child in &module.children {
                unread.push(child_of(&path, child));
            }
            modules.insert(path, module);
        }
        Self { modules }
    }

    pub fn modules(&self) -> impl Iterator<Item = &Module> {
        self.modules.values()
    }

    pub fn imports(&self) -> BTreeSet<Import> {
        let mut imports = BTreeSet::new();
        for module in self.modules() {
            for path in &module.paths {
                let Some(definition) = self.resolve(&module.path, path) else {
                    continue;
                };
                // Naming a module uses nothing of it yet.
                if let Some(name) = definition.item
                    && definition.module != module.path
                {
                    imports.insert(Import {
                        from: module.path.clone(),
                        to: definition.module,
                        name,
                    });
                }
            }
        }
        imports
    }

    /// Where `path` leads when it is written in the module `start`.
    fn resolve(&self, start: &ModulePath, path: &[String]) -> Option<Definition> {
        let mut here = start.clone();
        for name in path {
            let module = &self.modules[&here];
            if name == "crate" {
                here.clear();
            } else if name == "super" {
                here.pop()?;
            } else if name == "self" {
                continue;
            } else if module.children.contains(name) && !is_item(module, name, path) {
                here.push(name.clone());
            } else if let Some(target) = module.aliases.get(name) {
                let definition = self.resolve_alias(&here, target)?;
                if definition.item.is_some() {
                    return Some(definition);
                }
                here = definition.module;
            } else {
                return Some(Definition {
                    module: here,
                    item: Some(name.clone()),
                });
            }
        }
        Some(Definition {
            module: here,
            item: None,
        })
    }

    /// `None` for what comes from another crate.
    fn resolve_alias(&self, here: &ModulePath, target: &[String]) -> Option<Definition> {
        let first = &target[0];
        let module = &self.modules[here];
        let is_keyword = ["crate", "super", "self"].contains(&first.as_str());
        let is_other_alias = module.aliases.get(first).is_some_and(|path| path != target);
        if is_keyword || module.children.contains(first) || is_other_alias {
            self.resolve(here, target)
        } else {
            None
        }
    }
}

struct Definition {
    module: ModulePath,
    /// `None` if the path names the module itself.
    item: Option<String>,
}

/// A function may share its name with the file that it comes from, as in `pub use render::render`.
/// At the end of a path, the name means the function.
fn is_item(module: &Module, name: &String, path: &[String]) -> bool {
    let is_last = path.last().is_some_and(|last| std::ptr::eq(last, name));
    is_last && module.aliases.contains_key(name)
}

fn child_of(parent: &ModulePath, name: &str) -> ModulePath {
    let mut child = parent.clone();
    child.push(name.to_owned());
    child
}

fn read_module(root: &Path, path: &ModulePath) -> Module {
    let stem = root.join(path.join("/"));
    let file = if path.is_empty() {
        root.join("lib.rs")
    } else if stem.join("mod.rs").is_file() {
        stem.join("mod.rs")
    } else {
        stem.with_extension("rs")
    };
    let text = fs::read_to_string(&file).unwrap();
    let syntax = syn::parse_file(&text).unwrap();
    let mut module = Module {
        path: path.clone(),
        ..Module::default()
    };
    module.visit_file(&syntax);
    module
}
