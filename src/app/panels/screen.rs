//! The machine's screen and keypad.

use super::inspector::{Subject, find_origin};
use crate::app::devices::Purpose;
use crate::app::document::Face;
use crate::app::look::{Palette, paint_picture, whole_pixels};
use crate::app::scene::Panel;
use crate::app::scene::Scene;
use crate::debug::Value;
use crate::machine::Keys;
use crate::media::Picture;
use eframe::egui::{Align2, FontId, Rect, Role, Sense, StrokeKind, Ui, Vec2, WidgetInfo, vec2};

const KEYPAD_HEIGHT: f32 = 22.0;

pub struct Screen;

impl Panel for Screen {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        screen(ui, scene, ui.available_size() - vec2(0.0, KEYPAD_HEIGHT));
        keypad(ui, scene);
    }
}

/// Centred in `room`. In the debugger, or while paused, a click on a pixel finds the instruction
/// that drew it.
pub fn screen(ui: &mut Ui, scene: &mut Scene, room: Vec2) {
    let Some(arcade) = &scene.session().program().model.arcade else {
        return;
    };
    let picture = Picture::of(scene.session().machine(), arcade);
    let (area, _) = ui.allocate_exact_size(room.max(Vec2::ZERO), Sense::hover());
    let rect = Rect::from_center_size(area.center(), whole_pixels(ui, &picture, room));
    let palette = Palette::of(ui);
    ui.painter()
        .rect_stroke(rect, 0.0, (1.0, palette.line), StrokeKind::Outside);
    paint_picture(ui.painter(), rect, &picture);

    let size = rect.width() / arcade.width as f32;
    let outline = |[x, y]: [u32; 2]| {
        let pixel = Rect::from_min_size(
            rect.min + vec2(x as f32, y as f32) * size,
            Vec2::splat(size),
        );
        ui.painter()
            .rect_stroke(pixel, 0.0, (1.5, palette.current), StrokeKind::Outside);
    };
    scene
        .links
        .pixel
        .take_if(|_| scene.run.session.is_running());
    scene.links.pixel.into_iter().for_each(outline);

    let response = ui.interact(rect, ui.scope_id().with("screen"), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "The machine's screen"));
    let can_ask = scene.face == Face::Debug || scene.is_calm();
    let Some(pointer) = response.hover_pos().filter(|_| can_ask) else {
        return;
    };
    let [x, y] = [
        (pointer.x - rect.left(), arcade.width),
        (pointer.y - rect.top(), arcade.height),
    ]
    .map(|(at, limit)| ((at / size) as u32).min(limit - 1));
    outline([x, y]);
    let (name, address) = (
        format!("pixel ({x}, {y})"),
        arcade.screen + y * arcade.width + x,
    );
    if response
        .on_hover_text_at_pointer(format!(
            "The {name}, at address {address}.\nClick to ask who wrote it."
        ))
        .clicked()
    {
        scene.links.pixel = Some([x, y]);
        find_origin(scene, Subject::Fixed(&name), Value::cell_at(address));
    }
}

/// The sixteen keys in a row, lit while they are held. The pointer can hold them too.
pub fn keypad(ui: &mut Ui, scene: &mut Scene) {
    let (area, _) = ui.allocate_exact_size(
        vec2(ui.available_width(), KEYPAD_HEIGHT - 4.0),
        Sense::hover(),
    );
    let width = (area.width() / f32::from(Keys::COUNT)).min(24.0);
    let bindings = &scene.settings.bindings;
    let (held, palette) = (
        scene
            .session()
            .held_keys()
            .union(scene.keypad.keys(bindings)),
        Palette::of(ui),
    );
    scene.keypad.touched = Keys::default();
    for key in 0..Keys::COUNT {
        let centre = area.center() + vec2((f32::from(key) - 7.5) * width, 0.0);
        let rect = Rect::from_center_size(centre, vec2(width - 2.0, area.height()));
        let response = ui.interact(
            rect,
            ui.scope_id().with(("key", key)),
            Sense::CLICK | Sense::DRAG,
        );
        response.widget_info(|| {
            WidgetInfo::selected(
                Role::Button,
                true,
                held.contains(key),
                format!("Key {key:X}"),
            )
        });
        if response.is_pointer_button_down_on() || response.clicked() {
            scene.keypad.touched = scene.keypad.touched.with(key);
        }
        // A held key sinks, as well as lighting up.
        let (rect, fill, ink) = if held.contains(key) {
            (
                rect.translate(vec2(0.0, 2.0)),
                palette.accent,
                palette.chrome,
            )
        } else {
            (rect, palette.control, palette.dim)
        };
        ui.painter().rect_filled(rect, 3.0, fill);
        ui.painter().text(
            rect.center(),
            Align2::CENTER_CENTER,
            format!("{key:X}"),
            FontId::monospace(11.0),
            ink,
        );
        response.on_hover_ui(|ui| {
            let controls: Vec<_> = bindings
                .controls_for(Purpose::Keypad(key))
                .map(|control| control.to_string())
                .collect();
            ui.label(format!("Key {key:X}: {}", controls.join(", ")));
        });
    }
}
