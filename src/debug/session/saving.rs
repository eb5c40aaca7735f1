//! From a session to its saved form, and back. The format itself is in `debug/save.rs`.

use super::Session;
use crate::debug::save::{LATEST_MOMENT, Saved, VERSION};
use crate::debug::user_setup::UserSetup;
use crate::debug::{LoadError, Moment, Motion, OnWarning, Pause, SaveError};
use crate::machine::{Limit, Model, Program};
use std::path::Path;

/// A session that has been read from a save. It is at reset, with a motion to the saved moment
/// under way: [`Session::advance`] replays it there.
pub struct Restored {
    pub session: Session,
    pub saved_at: Moment,
}

impl Session {
    /// Replaces an earlier session, but no other file.
    pub fn save(&self, path: &Path) -> Result<(), SaveError> {
        self.saved_form().write(path)
    }

    /// What [`Self::save`] writes.
    #[cfg(test)]
    pub fn to_ron(&self) -> String {
        self.saved_form().to_ron()
    }

    fn saved_form(&self) -> Saved {
        Saved {
            version: VERSION,
            machine: self.program.model.id.to_owned(),
            name: self.program.name.clone(),
            note: self.note().to_owned(),
            position: self.now(),
            has_faulted: matches!(self.pause(), Some(Pause::Fault(_))),
            end: self.end(),
            breakpoints: self.breakpoints().clone(),
            watches: self.watch_expressions().to_vec(),
            pauses_on_warnings: self.on_warning() == OnWarning::Pause,
            setup: self.setup.clone(),
            events: self.history.log.clone(),
            image: self.program.image.clone(),
            debug: self.program.debug.clone(),
        }
    }

    /// Reads a save for one of `models`. Nothing in it is trusted.
    pub fn restore(bytes: &[u8], models: &[&'static Model]) -> Result<Restored, LoadError> {
        let saved = Saved::read(bytes)?;
        let Some(model) = models
            .iter()
            .find_map(|model| model.with_id(&saved.machine))
        else {
            return Err(LoadError::UnknownMachine(saved.machine));
        };
        check_run(&saved, model)?;
        let program = Program {
            model,
            name: saved.name,
            image: saved.image,
            debug: saved.debug,
        };
        if !program.fits() {
            return Err(LoadError::ProgramDoesNotFit);
        }

        let mut session = Self::with_log(program, saved.setup, saved.events, saved.end);
        session.user_setup = UserSetup {
            breakpoints: saved.breakpoints,
            watch_expressions: saved.watches,
            on_warning: if saved.pauses_on_warnings {
                OnWarning::Pause
            } else {
                OnWarning::GoOn
            },
            note: saved.note,
            limit: Limit::NONE,
        };
        session.user_setup.breakpoints.bind(&session.program);

        // Aiming one further tries the faulting instruction again, and so pauses with its fault.
        let target = saved.position + Moment::from(saved.has_faulted);
        session
            .start(Motion::GoTo(target))
            .expect("any moment can be aimed at");
        Ok(Restored {
            session,
            saved_at: saved.position,
        })
    }
}

/// Refuses a run that could not have happened.
fn check_run(saved: &Saved, model: &Model) -> Result<(), LoadError> {
    if saved.position > saved.end || saved.end > LATEST_MOMENT {
        let claimed = saved.position.max(saved.end);
        return Err(LoadError::ImpossiblePosition(claimed));
    }
    if !saved.events.is_ordered() || !saved.setup.keys.is_ordered() {
        return Err(LoadError::InputOutOfOrder);
    }
    if let Some(clock) = saved.setup.clock {
        let arcade = model.arcade.as_ref();
        if !arcade.is_some_and(|arcade| arcade.clock.contains(&clock)) {
            return Err(LoadError::ImpossibleClock);
        }
    }
    Ok(())
}
