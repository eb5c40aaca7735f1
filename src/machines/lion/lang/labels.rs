//! A name for each label of the assembly, all different.
//!
//! A name that is taken gets a number: `text`, `text_2`, `text_3`.

use super::instruction::Label;
use super::layout::Layout;
use super::routine::{Entry, Routine};
use super::tree::{Contents, DataAddress, DataId, FunctionId, Program};
use std::collections::{BTreeMap, HashMap};

#[derive(Default)]
pub struct Labels {
    functions: HashMap<FunctionId, String>,
    jumps: HashMap<FunctionId, HashMap<Label, String>>,
    /// The assembler cannot add to a label, so each word that is used has its own.
    data: BTreeMap<DataAddress, String>,
    /// How often each name has been asked for.
    requests: HashMap<String, usize>,
}

impl Labels {
    /// The helpers' names are fixed in their text. The program's own names go next, so that it is
    /// the made-up ones that give way.
    pub fn new(program: &Program, layout: &Layout) -> Self {
        let mut labels = Self::default();
        labels.reserve_helpers(layout);
        labels.name_functions(program, layout);
        labels.name_data(program, layout);
        labels.name_words_inside_data(program, layout);
        for placed in &layout.routines {
            labels.name_jumps(&placed.routine);
        }
        labels
    }

    pub fn of_function(&self, function: FunctionId) -> &str {
        &self.functions[&function]
    }

    pub fn of_jump(&self, function: FunctionId, label: Label) -> &str {
        &self.jumps[&function][&label]
    }

    pub fn of_data(&self, address: DataAddress) -> &str {
        &self.data[&address]
    }

    /// The addresses in `data` that have a label, in order. The first is its start.
    pub fn addresses_in(&self, data: DataId) -> Vec<DataAddress> {
        let labelled = self.data.range(DataAddress::all_in(data));
        labelled.map(|(&address, _)| address).collect()
    }

    fn reserve_helpers(&mut self, layout: &Layout) {
        for placed in &layout.helpers {
            for name in placed.helper.labels() {
                self.requests.insert(name.to_owned(), 1);
            }
        }
    }

    fn name_functions(&mut self, program: &Program, layout: &Layout) {
        for placed in &layout.routines {
            let id = placed.routine.function;
            let name = self.claim(program.functions[id].name);
            self.functions.insert(id, name);
        }
    }

    /// Globals go before strings, whose names are made up.
    fn name_data(&mut self, program: &Program, layout: &Layout) {
        let mut strings = Vec::new();
        for &id in layout.data.keys() {
            match program.data[id].contents {
                Contents::Global { name, .. } => self.name_word(DataAddress::start_of(id), name),
                Contents::Text(_) => strings.push(id),
            }
        }
        for id in strings {
            self.name_word(DataAddress::start_of(id), "text");
        }
    }

    /// `balls[2].y` gets the label `balls_2_y`.
    fn name_words_inside_data(&mut self, program: &Program, layout: &Layout) {
        for &address in &layout.referenced {
            if address.offset == 0 {
                continue;
            }
            let type_id = program.data[address.data].type_id;
            let path = program.types.path(type_id, address.offset.into());
            let whole = self.of_data(DataAddress::start_of(address.data));
            let wanted = format!("{whole}_{}", path.join("_"));
            self.name_word(address, &wanted);
        }
    }

    fn name_word(&mut self, address: DataAddress, wanted: &str) {
        let name = self.claim(wanted);
        self.data.insert(address, name);
    }

    fn name_jumps(&mut self, routine: &Routine) {
        let mut names = HashMap::new();
        for entry in &routine.entries {
            if let Entry::Label(label) = *entry {
                let purpose = routine.labels[label.0];
                let name = self.claim(&format!("{}_{}", purpose.stem, purpose.line));
                names.insert(label, name);
            }
        }
        self.jumps.insert(routine.function, names);
    }

    /// `wanted` if that is free, or else a name like it.
    fn claim(&mut self, wanted: &str) -> String {
        let requests = self.requests.entry(wanted.to_owned()).or_default();
        *requests += 1;
        if *requests == 1 {
            return wanted.to_owned();
        }
        // The program may have used the numbered name too, so that is claimed in its turn.
        let numbered = format!("{wanted}_{requests}");
        self.claim(&numbered)
    }
}
