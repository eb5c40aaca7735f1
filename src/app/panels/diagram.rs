//! A machine's parts in two rows along a bus, with those in use lit and the flow between them
//! drawn.

use crate::app::look::Palette;
use crate::machine::Part;
use eframe::egui::{
    Align2, FontId, Painter, Pos2, Rect, Role, Sense, Shape, Stroke, StrokeKind, Ui, WidgetInfo,
    pos2, vec2,
};

pub const HEIGHT: f32 = 2.0 * BOX_HEIGHT + BUS_HEIGHT;
const BOX_HEIGHT: f32 = 30.0;
const BUS_HEIGHT: f32 = 20.0;
const WIDEST: f32 = 620.0;
const GAP: f32 = 5.0;
/// A character of the monospace font is about this wide for each point of its size.
const CHARACTER_WIDTH: f32 = 0.63;

/// `parts` has each box with its name. `lit` has those in use, each with what it holds.
pub fn diagram(ui: &mut Ui, parts: &[(Part, &str)], lit: &[(Part, String)]) {
    let size = vec2(ui.available_width().min(WIDEST), HEIGHT);
    let (area, response) = ui.allocate_exact_size(size, Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, in_words(parts, lit)));
    let drawing = Drawing {
        painter: ui.painter(),
        palette: Palette::of(ui),
        area,
        columns: parts.len().div_ceil(2),
    };

    drawing.bus();
    for (index, &(part, name)) in parts.iter().enumerate() {
        drawing.wire(index);
        match lit.iter().rfind(|(used, _)| *used == part) {
            Some((_, contents)) => drawing.lit_box(index, name, contents),
            None => drawing.idle_box(index, name),
        }
    }
    let mut path = Vec::new();
    for (part, _) in lit {
        if let Some(index) = parts.iter().position(|(known, _)| known == part) {
            path.push(index);
        }
    }
    for &[from, to] in path.array_windows() {
        if from != to {
            drawing.arrow(from, to);
        }
    }
}

/// Describes the diagram for a screen reader.
fn in_words(parts: &[(Part, &str)], lit: &[(Part, String)]) -> String {
    let mut in_use = Vec::new();
    for (part, contents) in lit {
        let found = parts.iter().find(|(known, _)| known == part);
        let name = found.map_or("", |&(_, name)| name);
        in_use.push(format!("{name} {contents}"));
    }
    format!("Diagram. In use: {}", in_use.join(", "))
}

/// Boxes are known by their index: along the top row first, and then along the bottom one.
struct Drawing<'a> {
    painter: &'a Painter,
    palette: &'a Palette,
    area: Rect,
    columns: usize,
}

impl Drawing<'_> {
    fn is_on_top(&self, index: usize) -> bool {
        index < self.columns
    }

    fn rect_of(&self, index: usize) -> Rect {
        let width = self.area.width() / self.columns as f32;
        let left = self.area.left() + (index % self.columns) as f32 * width;
        let top = if self.is_on_top(index) {
            self.area.top()
        } else {
            self.area.bottom() - BOX_HEIGHT
        };
        Rect::from_min_size(pos2(left, top), vec2(width - GAP, BOX_HEIGHT))
    }

    /// Where the box's wire leaves it.
    fn port(&self, index: usize) -> Pos2 {
        let rect = self.rect_of(index);
        if self.is_on_top(index) {
            rect.center_bottom()
        } else {
            rect.center_top()
        }
    }

    /// Where that wire meets the bus.
    fn junction(&self, index: usize) -> Pos2 {
        pos2(self.port(index).x, self.area.center().y)
    }

    fn bus(&self) {
        let first = self.junction(0);
        let last = self.junction(self.columns - 1);
        self.painter
            .hline(first.x..=last.x, first.y, (2.0, self.palette.line));
    }

    fn wire(&self, index: usize) {
        let ends = [self.port(index), self.junction(index)];
        self.painter.line_segment(ends, (2.0, self.palette.line));
    }

    fn idle_box(&self, index: usize, name: &str) {
        let rect = self.rect_of(index);
        let painter = self.painter.with_clip_rect(rect.expand(1.0));
        painter.rect_stroke(rect, 4.0, (1.0, self.palette.line), StrokeKind::Inside);
        let font = FontId::proportional(11.0);
        painter.text(
            rect.center(),
            Align2::CENTER_CENTER,
            name,
            font,
            self.palette.dim,
        );
    }

    fn lit_box(&self, index: usize, name: &str, contents: &str) {
        let rect = self.rect_of(index);
        let painter = self.painter.with_clip_rect(rect.expand(1.0));
        let colour = self.palette.current;
        let fill = self.palette.wash(colour);
        painter.rect(rect, 4.0, fill, (1.5, colour), StrokeKind::Inside);

        let above = rect.center() - vec2(0.0, 7.0);
        let font = FontId::proportional(10.5);
        painter.text(above, Align2::CENTER_CENTER, name, font, colour);

        let below = rect.center() + vec2(0.0, 7.0);
        let fitting_size = rect.width() / (contents.chars().count() as f32 * CHARACTER_WIDTH);
        let font = FontId::monospace(fitting_size.min(11.5).floor());
        painter.text(
            below,
            Align2::CENTER_CENTER,
            contents,
            font,
            self.palette.text,
        );
    }

    /// Out of one box, along the bus, and into another.
    fn arrow(&self, from: usize, to: usize) {
        let colour = self.palette.current;
        let tip = self.port(to);
        let route = vec![self.port(from), self.junction(from), self.junction(to), tip];
        self.painter.line(route, (2.0, colour));
        let towards_bus = if self.is_on_top(to) { 7.0 } else { -7.0 };
        let head = vec![
            tip,
            tip + vec2(5.0, towards_bus),
            tip + vec2(-5.0, towards_bus),
        ];
        self.painter
            .add(Shape::convex_polygon(head, colour, Stroke::NONE));
    }
}
