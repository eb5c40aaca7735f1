//! Times work. A *median* is the middle one of several times, so one slow run does not move it.

use std::time::{Duration, Instant};

pub fn time_of(work: impl FnOnce()) -> Duration {
    let started = Instant::now();
    work();
    started.elapsed()
}

pub fn median(mut times: Vec<Duration>) -> Duration {
    times.sort();
    times[times.len() / 2]
}

pub fn median_time_of(repeats: usize, mut work: impl FnMut()) -> Duration {
    let mut times = Vec::new();
    for _ in 0..repeats {
        times.push(time_of(&mut work));
    }
    median(times)
}
