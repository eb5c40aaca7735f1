//! Breakpoints and watchpoints. Saves store these, so their shape is a file format.

use super::expression::{Expression, parse};
use super::watch::Watch;
use super::{Refusal, View};
use crate::machine::{Address, LabelKind, Program, Space};
use crate::source::LineNumber;
use serde::{Deserialize, Serialize};
use std::fmt;

pub type BreakpointId = u32;

/// A place in the code, as the user named it, so that it can be found again after a rebuild.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Site {
    Line(LineNumber),
    Name(String),
    Address(Address),
}

impl Site {
    pub fn addresses(&self, program: &Program) -> Result<Vec<Address>, Refusal> {
        let debug = &program.debug;
        match *self {
            Self::Line(line) => {
                let no_source =
                    "this program has no source lines; name a label, or an address such as `*4`";
                let sites = debug
                    .listing()
                    .ok_or_else(|| Refusal::new(no_source))?
                    .breakpoint_sites(line);
                sites
                    .map(|sites| sites.addresses)
                    .ok_or_else(|| Refusal(format!("there is no code on or after line {line}")))
            }
            Self::Name(ref name) => {
                let routines = debug
                    .routines
                    .iter()
                    .map(|routine| (routine.name.as_str(), routine.body));
                let labels = debug
                    .labels
                    .iter()
                    .filter(|label| label.kind == LabelKind::Code);
                let known =
                    routines.chain(labels.map(|label| (label.name.as_str(), label.address)));
                known
                    .clone()
                    .find(|&(known, _)| known == name)
                    .map(|(_, address)| vec![address])
                    .ok_or_else(|| {
                        Refusal(format!("there is no routine or code label `{name}`"))
                            .suggest(name, known.map(|(name, _)| name))
                    })
            }
            Self::Address(address) if address <= program.model.memory(Space::Code).last_address => {
                Ok(vec![address])
            }
            Self::Address(address) => {
                Err(Refusal(format!("address {address} is outside the memory")))
            }
        }
    }
}

impl fmt::Display for Site {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Line(line) => write!(formatter, "line {line}"),
            Self::Name(name) => write!(formatter, "{name}"),
            Self::Address(address) => write!(formatter, "address {address}"),
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Trigger {
    Reach(Site),
    Change(Watch),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Breakpoint {
    pub id: BreakpointId,
    pub trigger: Trigger,
    pub is_enabled: bool,
    condition: Option<String>,
    /// Each address with the condition as it reads in that scope.
    #[serde(skip)]
    sites: Vec<(Address, Option<Expression>)>,
}

impl Breakpoint {
    pub fn condition(&self) -> Option<&str> {
        self.condition.as_deref()
    }

    /// Empty for a watchpoint, and for a site that this build does not have.
    pub fn addresses(&self) -> impl Iterator<Item = Address> {
        self.sites.iter().map(|&(address, _)| address)
    }

    /// Such as "line 6 if i == 4" or "watch total".
    pub fn describe(&self) -> String {
        let condition = self
            .condition()
            .map(|condition| format!(" if {condition}"))
            .unwrap_or_default();
        match &self.trigger {
            Trigger::Reach(site) => format!("{site}{condition}"),
            Trigger::Change(watch) => format!("watch {}{condition}", watch.text),
        }
    }

    /// Whether it stops a machine that is at `view`. A watchpoint is only asked once its value has changed.
    pub(super) fn holds(&self, view: &View) -> Result<bool, Refusal> {
        let is_true = |condition: &Expression| Ok(condition.number(view)? != 0);
        match (
            &self.trigger,
            self.sites
                .iter()
                .find(|&&(address, _)| address == view.frame.pc),
        ) {
            (Trigger::Change(_), _) => self.condition().map_or(Ok(true), |text| {
                is_true(&parse(text, view.program, view.frame.pc)?)
            }),
            (_, Some((_, condition))) => condition.as_ref().map_or(Ok(true), is_true),
            (_, None) => Ok(false),
        }
    }

    /// Finds its addresses in `program`. If its condition makes no sense there, it stops regardless.
    fn bind(&mut self, program: &Program) -> Result<(), Refusal> {
        self.sites.clear();
        let addresses = match &mut self.trigger {
            Trigger::Reach(site) => site.addresses(program)?,
            Trigger::Change(watch) => {
                watch.rebind(program);
                return Ok(());
            }
        };
        self.sites = addresses.iter().map(|&address| (address, None)).collect();
        if let Some(text) = &self.condition {
            // The variable of a `for` is in scope at only some of its line's stops.
            let bound = addresses
                .iter()
                .filter_map(|&at| Some((at, Some(parse(text, program, at).ok()?))));
            match bound.collect::<Vec<_>>() {
                bound if bound.is_empty() => return parse(text, program, addresses[0]).map(drop),
                bound => self.sites = bound,
            }
        }
        Ok(())
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Breakpoints {
    list: Vec<Breakpoint>,
    last_id: BreakpointId,
}

impl Breakpoints {
    pub fn iter(&self) -> impl Iterator<Item = &Breakpoint> {
        self.list.iter()
    }

    pub fn enabled(&self) -> impl Iterator<Item = &Breakpoint> {
        self.iter().filter(|breakpoint| breakpoint.is_enabled)
    }

    pub fn get_mut(&mut self, id: BreakpointId) -> Result<&mut Breakpoint, Refusal> {
        self.list
            .iter_mut()
            .find(|it| it.id == id)
            .ok_or_else(|| Refusal(format!("there is no breakpoint {id}")))
    }

    pub fn add(
        &mut self,
        trigger: Trigger,
        condition: Option<&str>,
        program: &Program,
    ) -> Result<&Breakpoint, Refusal> {
        let mut breakpoint = self.unbound(trigger);
        breakpoint.condition = condition.map(str::to_owned);
        breakpoint.bind(program)?;
        Ok(self.push(breakpoint))
    }

    /// Adds one on a line of a text that has yet to be built.
    pub fn add_pending(&mut self, line: LineNumber) {
        self.push(self.unbound(Trigger::Reach(Site::Line(line))));
    }

    fn unbound(&self, trigger: Trigger) -> Breakpoint {
        Breakpoint {
            id: self.last_id.wrapping_add(1),
            trigger,
            is_enabled: true,
            condition: None,
            sites: Vec::new(),
        }
    }

    fn push(&mut self, breakpoint: Breakpoint) -> &Breakpoint {
        self.last_id = breakpoint.id;
        self.list.push_mut(breakpoint)
    }

    pub fn set_condition(
        &mut self,
        id: BreakpointId,
        condition: Option<&str>,
        program: &Program,
    ) -> Result<(), Refusal> {
        let breakpoint = self.get_mut(id)?;
        let mut changed = Breakpoint {
            condition: condition.map(str::to_owned),
            ..breakpoint.clone()
        };
        changed.bind(program)?;
        *breakpoint = changed;
        Ok(())
    }

    pub fn retain(&mut self, keep: impl FnMut(&Breakpoint) -> bool) {
        self.list.retain(keep);
    }

    /// Follows an edit of the source. The addresses stay until the next build.
    pub fn move_lines(&mut self, moved: impl Fn(LineNumber) -> LineNumber) {
        for breakpoint in &mut self.list {
            if let Trigger::Reach(Site::Line(line)) = &mut breakpoint.trigger {
                *line = moved(*line);
            }
        }
    }

    /// Finds every site in `program`, and says what is amiss.
    pub(super) fn bind(&mut self, program: &Program) -> Vec<String> {
        let problem = |it: &mut Breakpoint| {
            it.bind(program)
                .err()
                .map(|why| format!("Breakpoint {}: {why}.", it.id))
        };
        self.list.iter_mut().filter_map(problem).collect()
    }

    /// As [`Self::bind`], for a new build in which addresses and calls are not what they were.
    pub(super) fn carry_over(&mut self, view: &View) -> Vec<String> {
        let mut problems = Vec::new();
        self.list.retain_mut(|breakpoint| {
            let Trigger::Change(watch) = &mut breakpoint.trigger else {
                return true;
            };
            let renewed = Watch::new(&watch.text, view).map(|renewed| *watch = renewed);
            renewed
                .map_err(|why| {
                    problems.push(format!("Watchpoint {} is gone: {why}.", breakpoint.id))
                })
                .is_ok()
        });
        problems.extend(self.bind(view.program));
        problems
    }
}
