//! The machine's screen and keypad.

use super::inspector::{Subject, find_origin};
use crate::app::devices::Purpose;
use crate::app::document::Face;
use crate::app::look::{Palette, paint_picture, whole_pixels};
use crate::app::scene::{Panel, Scene};
use crate::debug::Value;
use crate::machine::{Arcade, Keys};
use crate::media::Picture;
use eframe::egui::{
    Align2, FontId, Pos2, Rect, Role, Sense, StrokeKind, Ui, Vec2, WidgetInfo, vec2,
};

const KEYPAD_HEIGHT: f32 = 22.0;
const WIDEST_KEY: f32 = 24.0;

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
    let border = (1.0, Palette::of(ui).line);
    ui.painter()
        .rect_stroke(rect, 0.0, border, StrokeKind::Outside);
    paint_picture(ui.painter(), rect, &picture);

    let pixels = Pixels { rect, arcade };
    if scene.session().is_running() {
        scene.links.pixel = None;
    }
    if let Some(asked) = scene.links.pixel {
        pixels.outline(ui, asked);
    }

    let response = ui.interact(rect, ui.scope_id().with("screen"), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "The machine's screen"));
    let can_ask = scene.face == Face::Debug || scene.is_calm();
    if can_ask && let Some(pointer) = response.hover_pos() {
        let [x, y] = pixels.under(pointer);
        pixels.outline(ui, [x, y]);
        let name = format!("pixel ({x}, {y})");
        let address = arcade.screen + y * arcade.width + x;
        let tip = format!("The {name}, at address {address}.\nClick to ask who wrote it.");
        if response.on_hover_text_at_pointer(tip).clicked() {
            scene.links.pixel = Some([x, y]);
            find_origin(scene, Subject::fixed(&name, Value::cell_at(address)));
        }
    }
}

/// Where the machine's pixels are in the window. Each is known by its column and row.
struct Pixels<'a> {
    rect: Rect,
    arcade: &'a Arcade,
}

impl Pixels<'_> {
    fn size(&self) -> f32 {
        self.rect.width() / self.arcade.width as f32
    }

    fn under(&self, pointer: Pos2) -> [u32; 2] {
        let position = (pointer - self.rect.min) / self.size();
        let x = (position.x as u32).min(self.arcade.width - 1);
        let y = (position.y as u32).min(self.arcade.height - 1);
        [x, y]
    }

    fn outline(&self, ui: &Ui, [x, y]: [u32; 2]) {
        let corner = self.rect.min + vec2(x as f32, y as f32) * self.size();
        let pixel = Rect::from_min_size(corner, Vec2::splat(self.size()));
        let stroke = (1.5, Palette::of(ui).current);
        ui.painter()
            .rect_stroke(pixel, 0.0, stroke, StrokeKind::Outside);
    }
}

/// The sixteen keys in a row, lit while they are held. The pointer can hold them too.
pub fn keypad(ui: &mut Ui, scene: &mut Scene) {
    let size = vec2(ui.available_width(), KEYPAD_HEIGHT - 4.0);
    let (area, _) = ui.allocate_exact_size(size, Sense::hover());
    let width = (area.width() / f32::from(Keys::COUNT)).min(WIDEST_KEY);
    let middle = f32::from(Keys::COUNT - 1) / 2.0;
    let held_by_user = scene.keypad.keys(&scene.settings.bindings);
    let held = scene.session().held_keys().union(held_by_user);
    scene.keypad.touched = Keys::default();
    for key in 0..Keys::COUNT {
        let centre = area.center() + vec2((f32::from(key) - middle) * width, 0.0);
        let rect = Rect::from_center_size(centre, vec2(width - 2.0, area.height()));
        show_key(ui, scene, key, rect, held);
    }
}

fn show_key(ui: &Ui, scene: &mut Scene, key: u8, mut rect: Rect, held: Keys) {
    let is_held = held.contains(key);
    let name = format!("Key {key:X}");
    let id = ui.scope_id().with(("key", key));
    let response = ui.interact(rect, id, Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_held, &name));
    if response.is_pointer_button_down_on() || response.clicked() {
        scene.keypad.touched = scene.keypad.touched.with(key);
    }

    let palette = Palette::of(ui);
    let fill = if is_held {
        palette.accent
    } else {
        palette.control
    };
    let ink = if is_held { palette.chrome } else { palette.dim };
    if is_held {
        // It sinks, as well as lighting up.
        rect = rect.translate(vec2(0.0, 2.0));
    }
    let painter = ui.painter();
    painter.rect_filled(rect, 3.0, fill);
    let font = FontId::monospace(11.0);
    painter.text(
        rect.center(),
        Align2::CENTER_CENTER,
        format!("{key:X}"),
        font,
        ink,
    );

    response.on_hover_ui(|ui| {
        let controls = scene.settings.bindings.controls_for(Purpose::Keypad(key));
        let names: Vec<String> = controls.iter().map(ToString::to_string).collect();
        ui.label(format!("{name}: {}", names.join(", ")));
    });
}
