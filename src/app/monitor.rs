//! Fits the window to the monitor.

use eframe::egui::{Vec2, vec2};

/// What the title bar and a task bar are allowed, in points.
const ROOM_FOR_BARS: Vec2 = vec2(16.0, 90.0);
/// The share of a large monitor that the window takes at first.
const SHARE: f32 = 0.86;
/// With less than this, all of the monitor is needed.
const COMFORTABLE: Vec2 = vec2(1440.0, 860.0);

/// Sizes are in the system's points, before our zoom.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FirstStart {
    pub size: Vec2,
    pub zoom: f32,
}

impl FirstStart {
    pub fn on(monitor: Vec2) -> Self {
        // A monitor with this many points is a 4K one for which the system does not scale.
        let zoom = match monitor.min_elem() {
            2000.0.. => 2.0,
            1600.0.. => 1.5,
            _ => 1.0,
        };
        let size = (monitor * SHARE).max(COMFORTABLE).min(largest_on(monitor));
        Self {
            size: size.round(),
            zoom,
        }
    }
}

pub fn largest_on(monitor: Vec2) -> Vec2 {
    monitor - ROOM_FOR_BARS
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_monitor_is_filled_and_a_dense_one_gets_a_zoom() {
        let cases = [
            (vec2(1366.0, 768.0), vec2(1350.0, 678.0), 1.0),
            (vec2(1920.0, 1080.0), vec2(1651.0, 929.0), 1.0),
            (vec2(3840.0, 2160.0), vec2(3302.0, 1858.0), 2.0),
        ];
        for (monitor, size, zoom) in cases {
            assert_eq!(FirstStart::on(monitor), FirstStart { size, zoom });
        }
    }
}
