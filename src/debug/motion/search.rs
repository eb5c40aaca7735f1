//! Turns a motion into the search that carries it out.

use super::backward::Backward;
use super::forward::Forward;
use super::goal::Goal;
use super::{Context, Direction, Motion, Stride};
use crate::debug::{Breakpoints, Moment, Pause, Refusal, View, Watch};
use crate::machine::Limit;

/// A motion that is under way.
pub enum Search {
    Forward(Forward),
    Backward(Box<Backward>),
    /// Becomes a backward search, once it has looked up how far back that may go.
    Origin(Box<Watch>),
    /// Nothing is left to look for: it only remains to get there.
    Travel {
        moment: Moment,
        pause: Pause,
    },
}

/// What ends a motion, if no breakpoint comes first.
enum End {
    /// Meeting the goal this many times.
    Goal(Goal, u64),
    Moment(Moment),
}

impl Search {
    /// Runs from reset, and may stop even before the first instruction.
    pub fn first_run() -> Self {
        Self::Forward(Forward::new(Goal::nowhere(), 1, None, Moment::MAX))
    }

    /// `view` is the present, from the selected frame.
    pub fn plan(motion: Motion, view: &View, breakpoints: &Breakpoints) -> Result<Self, Refusal> {
        let now = view.machine.counters().steps;
        let (direction, end) = match motion {
            Motion::GoTo(moment) => {
                let pause = Pause::Arrived;
                return Ok(Self::Travel { moment, pause });
            }
            Motion::Origin(watch) => return Ok(Self::Origin(watch)),
            Motion::Continue(direction) => (direction, End::Goal(Goal::nowhere(), 1)),
            Motion::RunTo(direction, site) => {
                let goal = Goal::at(site.addresses(view.program)?);
                (direction, End::Goal(goal, 1))
            }
            Motion::RunToAnyOf(direction, addresses) => {
                (direction, End::Goal(Goal::at(addresses), 1))
            }
            Motion::Step(direction, stride, count) => {
                (direction, end_of_steps(direction, stride, count, view))
            }
            Motion::Finish(direction) => (direction, end_of_call(direction, view)?),
        };
        Ok(match direction {
            Direction::Forward => Self::forward(end, now),
            Direction::Backward => Self::backward(end, now, breakpoints),
        })
    }

    fn forward(end: End, now: Moment) -> Self {
        Self::Forward(match end {
            End::Goal(goal, count) => Forward::new(goal, count, Some(now), Moment::MAX),
            End::Moment(moment) => Forward::new(Goal::nowhere(), 1, Some(now), moment),
        })
    }

    fn backward(end: End, now: Moment, breakpoints: &Breakpoints) -> Self {
        let has_breakpoints = breakpoints.enabled().next().is_some();
        let search = match end {
            End::Goal(goal, count) => Backward::new(goal, count, now, 0),
            End::Moment(moment) if has_breakpoints => {
                Backward::new(Goal::nowhere(), 1, now, moment)
            }
            End::Moment(moment) => {
                let pause = Pause::on_going_back_to(moment);
                return Self::Travel { moment, pause };
            }
        };
        Self::Backward(Box::new(search))
    }

    /// Does one slice, never beyond `limit`. Gives the reason for pausing once it is over.
    pub fn advance(&mut self, context: &mut Context, limit: Limit) -> Option<Pause> {
        match self {
            Self::Forward(forward) => forward.advance(context, limit),
            Self::Origin(watch) => {
                let search = Backward::for_origin(Watch::clone(watch), context);
                *self = Self::Backward(Box::new(search));
                None
            }
            Self::Backward(backward) => {
                let found = backward.advance(context)?;
                *self = Self::Travel {
                    moment: found.moment,
                    pause: found.pause,
                };
                None
            }
            Self::Travel { moment, pause } => {
                let target = limit.sooner(Limit::steps(*moment));
                let stop = context.history.approach(target)?;
                let has_arrived = context.history.now() == *moment;
                match Pause::from_stop(stop) {
                    Some(Pause::Halted) => Some(Pause::Halted),
                    _ if has_arrived => Some(pause.clone()),
                    Some(obstacle) => Some(obstacle),
                    None => Some(Pause::Limit),
                }
            }
        }
    }
}

fn end_of_steps(direction: Direction, stride: Stride, count: u64, view: &View) -> End {
    let has_lines = view.program.debug.listing().is_some();
    let is_by_instruction = stride == Stride::Instruction || (stride == Stride::Line && !has_lines);
    if count > 0 && !is_by_instruction {
        let goal = Goal::of_stride(stride, view.program, view.machine, view.frame);
        return End::Goal(goal, count);
    }
    // Moments count instructions, so there is nothing to look for.
    let now = view.machine.counters().steps;
    End::Moment(match direction {
        Direction::Forward => now.saturating_add(count),
        Direction::Backward => now.saturating_sub(count),
    })
}

fn end_of_call(direction: Direction, view: &View) -> Result<End, Refusal> {
    let Some(call) = view.frame.call else {
        return Err(Refusal::NotInCall);
    };
    Ok(match direction {
        Direction::Forward => {
            let caller = view.frame.index + 1;
            End::Goal(Goal::in_frame(view.machine, caller), 1)
        }
        Direction::Backward => End::Moment(call.step),
    })
}
