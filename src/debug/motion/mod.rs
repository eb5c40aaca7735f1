//! Moving through time. Every motion is a search for the nearest moment that something wants to stop at,
//! done in slices of a few milliseconds so that a window stays responsive.
//!
//! Forwards, the present runs until it finds one. Backwards, a scout runs forwards through ever earlier
//! stretches of history, and the present then goes to the last one that the scout saw.

mod backward;
mod forward;
mod goal;
mod scanner;

use super::history::History;
use super::watch::Watch;
use super::{Breakpoints, Frame, Moment, Pause, Refusal, Site};
use crate::machine::{Limit, Program};
use backward::Backward;
use forward::Forward;
use goal::Goal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stride {
    Instruction,
    InstructionOverCalls,
    /// An instruction, where there are no lines.
    Line,
    LineOverCalls,
}

#[derive(Clone, Debug)]
pub enum Motion {
    Continue(Direction),
    Step(Direction, Stride, u64),
    /// Out of the selected call.
    Finish(Direction),
    RunTo(Direction, Site),
    /// Past any breakpoints, as is `Origin`.
    GoTo(Moment),
    /// Back to the instruction that last changed this.
    Origin(Watch),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// Call again.
    Working,
    /// The motion has got as far as the pace allows.
    OnPace,
    Paused,
}

/// What a search works with.
pub struct Context<'a> {
    pub program: &'a Program,
    pub history: &'a mut History,
    pub breakpoints: &'a Breakpoints,
    /// Present if warnings pause.
    pub analysis: Option<&'a mut super::analysis::Analysis>,
}

pub enum Search {
    Forward(Forward),
    Backward(Box<Backward>),
    /// The moment is known, and so is the reason for pausing there.
    Travel(Moment, Pause),
}

impl Search {
    pub fn first_run() -> Self {
        Self::Forward(Forward::new(Goal::nowhere(), None, Moment::MAX))
    }

    pub fn plan(motion: Motion, context: &Context, selected: &Frame) -> Result<Self, Refusal> {
        let (program, machine, now) = (
            context.program,
            context.history.machine(),
            context.history.now(),
        );
        let (direction, goal, bound) = match motion {
            Motion::GoTo(moment) => return Ok(Self::Travel(moment, Pause::Arrived)),
            Motion::Origin(watch) => {
                return Ok(Self::Backward(Box::new(Backward::for_origin(watch, now))));
            }
            Motion::Continue(direction) => (direction, Goal::nowhere(), None),
            Motion::RunTo(direction, site) => (direction, Goal::at(site.addresses(program)?), None),
            Motion::Step(direction, stride, count)
                if count == 0 || Goal::is_any_instruction(stride, program) =>
            {
                let bound = if direction == Direction::Forward {
                    now.saturating_add(count)
                } else {
                    now.saturating_sub(count)
                };
                (direction, Goal::nowhere(), Some(bound))
            }
            Motion::Step(direction, stride, count) => (
                direction,
                Goal::stride(stride, count, program, machine, selected),
                None,
            ),
            Motion::Finish(direction) => {
                let (called, _) = selected
                    .entered
                    .ok_or_else(|| Refusal::new("the program is not in a call"))?;
                match direction {
                    Direction::Forward => {
                        (direction, Goal::in_frame(machine, selected.index + 1), None)
                    }
                    Direction::Backward => (direction, Goal::nowhere(), Some(called)),
                }
            }
        };
        Ok(match (direction, bound) {
            (Direction::Forward, _) => {
                Self::Forward(Forward::new(goal, Some(now), bound.unwrap_or(Moment::MAX)))
            }
            (Direction::Backward, Some(bound))
                if context.breakpoints.enabled().next().is_none() =>
            {
                Self::Travel(
                    bound,
                    if bound == 0 {
                        Pause::AtStart
                    } else {
                        Pause::Arrived
                    },
                )
            }
            (Direction::Backward, _) => {
                Self::Backward(Box::new(Backward::new(goal, now, bound.unwrap_or(0))))
            }
        })
    }

    /// Does one slice of the search, never beyond `limit`. Gives the reason for pausing once it is over.
    pub fn advance(&mut self, context: &mut Context, limit: Limit) -> Option<Pause> {
        match self {
            Self::Forward(forward) => forward.advance(context, limit),
            Self::Backward(backward) => {
                let (moment, pause) = backward.advance(context)?;
                *self = Self::Travel(moment, pause);
                None
            }
            Self::Travel(moment, pause) => {
                let stop = context.history.approach(Limit {
                    steps: limit.steps.min(*moment),
                    ..limit
                })?;
                match (context.history.now() == *moment, Pause::from_stop(stop)) {
                    (true, Some(Pause::Halted)) => Some(Pause::Halted),
                    (true, _) => Some(pause.clone()),
                    (false, pause) => Some(pause.unwrap_or(Pause::Limit)),
                }
            }
        }
    }
}
