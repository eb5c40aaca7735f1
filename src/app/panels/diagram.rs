//! A machine's parts in two rows along a bus, with those in use lit and the flow between them drawn.

use crate::app::look::Palette;
use crate::machine::Part;
use eframe::egui::{
    Align2, FontId, Rect, Role, Sense, Shape, Stroke, StrokeKind, Ui, WidgetInfo, pos2, vec2,
};

pub const HEIGHT: f32 = 2.0 * BOX_HEIGHT + BUS_HEIGHT;
const BOX_HEIGHT: f32 = 30.0;
const BUS_HEIGHT: f32 = 20.0;

pub fn diagram(ui: &mut Ui, parts: &[(Part, &str)], lit: &[(Part, String)]) {
    let size = vec2(ui.available_width().min(620.0), HEIGHT);
    let (area, response) = ui.allocate_exact_size(size, Sense::hover());
    let name_of = |part| {
        parts
            .iter()
            .find(|&&(known, _)| known == part)
            .map_or("", |&(_, name)| name)
    };
    let in_use: Vec<_> = lit
        .iter()
        .map(|(part, holds)| format!("{} {holds}", name_of(*part)))
        .collect();
    response.widget_info(|| {
        WidgetInfo::labeled(
            Role::Image,
            true,
            format!("Diagram. In use: {}", in_use.join(", ")),
        )
    });

    let (palette, painter, bus) = (Palette::of(ui), ui.painter(), area.center().y);
    let columns = parts.len().div_ceil(2);
    let width = area.width() / columns as f32;
    let box_of = |index: usize| {
        let top = if index < columns {
            area.top()
        } else {
            area.bottom() - BOX_HEIGHT
        };
        Rect::from_min_size(
            pos2(area.left() + (index % columns) as f32 * width, top),
            vec2(width - 5.0, BOX_HEIGHT),
        )
    };
    let port = |rect: Rect| {
        if rect.top() < bus {
            rect.center_bottom()
        } else {
            rect.center_top()
        }
    };
    painter.hline(
        port(box_of(0)).x..=port(box_of(columns.saturating_sub(1))).x,
        bus,
        (2.0, palette.line),
    );
    for (index, &(part, name)) in parts.iter().enumerate() {
        let rect = box_of(index);
        painter.line_segment([port(rect), pos2(port(rect).x, bus)], (2.0, palette.line));
        let painter = painter.with_clip_rect(rect.expand(1.0));
        match lit.iter().rfind(|(used, _)| *used == part) {
            Some((_, holds)) => {
                painter.rect(
                    rect,
                    4.0,
                    palette.wash(palette.current),
                    (1.5, palette.current),
                    StrokeKind::Inside,
                );
                painter.text(
                    rect.center() - vec2(0.0, 7.0),
                    Align2::CENTER_CENTER,
                    name,
                    FontId::proportional(10.5),
                    palette.current,
                );
                let size = (rect.width() / (holds.chars().count() as f32 * 0.63))
                    .min(11.5)
                    .floor();
                painter.text(
                    rect.center() + vec2(0.0, 7.0),
                    Align2::CENTER_CENTER,
                    holds,
                    FontId::monospace(size),
                    palette.text,
                );
            }
            None => {
                painter.rect_stroke(rect, 4.0, (1.0, palette.line), StrokeKind::Inside);
                painter.text(
                    rect.center(),
                    Align2::CENTER_CENTER,
                    name,
                    FontId::proportional(11.0),
                    palette.dim,
                );
            }
        }
    }
    let ports: Vec<_> = lit
        .iter()
        .filter_map(|(part, _)| {
            Some(port(box_of(
                parts.iter().position(|(known, _)| known == part)?,
            )))
        })
        .collect();
    for &[from, to] in ports.array_windows().filter(|[from, to]| from != to) {
        painter.line(
            vec![from, pos2(from.x, bus), pos2(to.x, bus), to],
            (2.0, palette.current),
        );
        let back = (bus - to.y).signum() * 7.0;
        painter.add(Shape::convex_polygon(
            vec![to, to + vec2(5.0, back), to + vec2(-5.0, back)],
            palette.current,
            Stroke::NONE,
        ));
    }
}
