//! A name for each label of the assembly, all different.

use super::instruction::{Entry, Label};
use super::layout::Layout;
use super::tree::{Contents, DataId, FunctionId, Program};
use std::collections::{BTreeMap, HashMap};

#[derive(Default)]
pub struct Labels {
    pub functions: HashMap<FunctionId, String>,
    pub jumps: HashMap<(FunctionId, usize), String>,
    /// By offset. The assembler cannot add to a label, so each word that is used has its own.
    pub data: BTreeMap<(DataId, u16), String>,
    /// How often each name has been asked for.
    taken: HashMap<String, usize>,
}

impl Labels {
    /// The program's own names go first, so that it is the made-up ones that give way.
    pub fn of(program: &Program, layout: &Layout) -> Self {
        let mut labels = Self::default();
        labels.taken.extend(
            layout
                .helpers
                .iter()
                .flat_map(|(helper, _)| helper.labels())
                .map(|name| (name.to_owned(), 1)),
        );
        for (routine, _) in &layout.routines {
            let name = labels.claim(program.functions[routine.function].name.to_owned());
            labels.functions.insert(routine.function, name);
        }
        let mut data: Vec<_> = layout.data.keys().copied().collect();
        data.sort_by_key(|&id| matches!(program.data[id].contents, Contents::Text(_)));
        for id in data {
            let name = labels.claim(match program.data[id].contents {
                Contents::Global { name, .. } => name.to_owned(),
                Contents::Text(_) => "text".to_owned(),
            });
            labels.data.insert((id, 0), name);
        }
        for &(id, offset) in layout.referenced.iter().filter(|&&(_, offset)| offset > 0) {
            let path = program.types.path(program.data[id].type_id, offset.into());
            let name = labels.claim(format!("{}_{}", labels.data[&(id, 0)], path.join("_")));
            labels.data.insert((id, offset), name);
        }
        for (routine, _) in &layout.routines {
            for entry in &routine.entries {
                if let &Entry::Label(Label(label)) = entry {
                    let (purpose, line) = routine.labels[label];
                    let name = labels.claim(format!("{purpose}_{line}"));
                    labels.jumps.insert((routine.function, label), name);
                }
            }
        }
        labels
    }

    fn claim(&mut self, wanted: String) -> String {
        let count = self.taken.entry(wanted.clone()).or_default();
        *count += 1;
        match *count {
            1 => wanted,
            count => self.claim(format!("{wanted}_{count}")),
        }
    }
}
