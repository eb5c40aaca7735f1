//! From a machine's whole numbers to a drawing's points.

use crate::app::drawing::Text;
use crate::machine::data_path::{DataPath, Point, Tag, Unit};
use eframe::egui::{Pos2, Rect, pos2, vec2};

/// A value that has the room is a little larger than other code.
const VALUE_SIZE: f32 = 13.0;
const VALUE_HEIGHT: f32 = 15.0;
const VALUE_PADDING: f32 = 2.0;

pub fn position((x, y): Point) -> Pos2 {
    pos2(x.into(), y.into())
}

pub fn rect_of(unit: Unit) -> Rect {
    Rect::from_min_max(position(unit.top_left), position(unit.bottom_right))
}

pub fn value_text(value: &str, centre: Pos2, room: f32) -> Text {
    let text = Text::code(value, centre).within(room);
    let larger = text.clone().sized(VALUE_SIZE);
    if larger.natural_width() <= room {
        larger
    } else {
        text
    }
}

/// What a value stands on, when it is this wide.
pub fn backing(centre: Pos2, width: f32) -> Rect {
    let width = (width + 2.0 * VALUE_PADDING).max(VALUE_HEIGHT + VALUE_PADDING);
    Rect::from_center_size(centre, vec2(width, VALUE_HEIGHT))
}

/// All that any instruction can draw on, so that the picture keeps its scale.
pub fn extent(data_path: &DataPath) -> Rect {
    let mut extent = Rect::NOTHING;
    for wire in data_path.wires {
        extent = extent.union(rect_of(wire.from)).union(rect_of(wire.to));
        for &point in wire.route {
            extent.extend_with(position(point));
        }
        if let Some(Tag { centre, room }) = wire.tag {
            extent = extent.union(backing(position(centre), room.into()));
        }
    }
    extent
}
