//! Breakpoints as the margins show and set them, even while the source is being edited.

use super::Run;
use crate::debug::{Breakpoint, BreakpointId, Site, Trigger};
use crate::machine::{Address, Listing};
use crate::source::LineNumber;

impl Run {
    /// The program's lines. `None` if it has none, or the source has been edited away from them.
    pub fn current_listing(&self) -> Option<&Listing> {
        if self.is_stale() {
            return None;
        }
        self.session.program().debug.listing()
    }

    /// The line on which a breakpoint shows: where it will stop, or where it was put while that is
    /// unknown.
    pub fn line_of(&self, breakpoint: &Breakpoint) -> Option<LineNumber> {
        if !self.is_stale()
            && let Some(address) = breakpoint.addresses().next()
        {
            return self.session.program().debug.line_at(address);
        }
        match breakpoint.trigger {
            Trigger::Reach(Site::Line(line)) => Some(line),
            _ => None,
        }
    }

    /// A click on a line with no code counts for the next line that has some.
    pub fn toggle_line_breakpoint(&mut self, clicked: LineNumber) {
        let mut line = clicked;
        if let Some(listing) = self.current_listing()
            && let Some(sites) = listing.breakpoint_sites(clicked)
        {
            line = sites.line;
        }
        let existing = self.breakpoints_where(|breakpoint| self.line_of(breakpoint) == Some(line));
        self.toggle(existing, Site::Line(line));
    }

    pub fn toggle_address_breakpoint(&mut self, address: Address) {
        let existing =
            self.breakpoints_where(|breakpoint| breakpoint.addresses().any(|at| at == address));
        self.toggle(existing, self.site_at(address));
    }

    /// A line survives edits better than an address does, so it is used where it means the same.
    fn site_at(&self, address: Address) -> Site {
        if let Some(listing) = self.current_listing()
            && let Some(line) = listing.line_at(address)
            && let Some(sites) = listing.breakpoint_sites(line)
            && sites.addresses == [address]
        {
            return Site::Line(sites.line);
        }
        Site::Address(address)
    }

    fn breakpoints_where(&self, is_wanted: impl Fn(&Breakpoint) -> bool) -> Vec<BreakpointId> {
        let mut ids = Vec::new();
        for breakpoint in self.session.breakpoints().iter() {
            if is_wanted(breakpoint) {
                ids.push(breakpoint.id);
            }
        }
        ids
    }

    /// Removes the `existing` breakpoints, or if there are none, adds one at `site`.
    fn toggle(&mut self, existing: Vec<BreakpointId>, site: Site) {
        if !existing.is_empty() {
            for id in existing {
                self.session.remove_breakpoint(id);
            }
        } else if let Site::Line(line) = site
            && self.is_stale()
        {
            self.session.add_pending_breakpoint(line);
        } else {
            let added = self.session.add_breakpoint(Trigger::Reach(site), None);
            self.mention(added);
        }
    }
}
