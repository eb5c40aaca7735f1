//! Draws a machine's screen.

use crate::media::Picture;
use eframe::egui::{Color32, Mesh, Painter, Rect, Ui, Vec2, vec2};
use eframe::emath::GuiRounding;

/// The largest size within `room` at which each pixel of `picture` is a whole number of the
/// display's. Sizes are in points, of which egui has more or fewer than the display has pixels.
pub fn whole_pixels(ui: &Ui, picture: &Picture, room: Vec2) -> Vec2 {
    let size = vec2(picture.width as f32, picture.height as f32);
    let room_in_pixels = room * ui.pixels_per_point();
    let largest_scale = (room_in_pixels / size).min_elem();
    let scale = largest_scale.floor().max(1.0);
    size * scale / ui.pixels_per_point()
}

/// Flat rectangles are crisp at any size, and cheaper than a texture where there is no graphics
/// card. Neighbours of one colour share a rectangle.
pub fn paint_picture(painter: &Painter, rect: Rect, picture: &Picture) {
    let origin = rect.min.round_to_pixels(painter.pixels_per_point());
    let pixel_size = rect.width() / picture.width as f32;
    let mut mesh = Mesh::default();
    for (y, row) in picture.pixels.chunks(picture.width as usize).enumerate() {
        let mut x = 0;
        for run in row.chunk_by(|left, right| left == right) {
            let corner = origin + vec2(x as f32, y as f32) * pixel_size;
            let size = vec2(run.len() as f32, 1.0) * pixel_size;
            let [red, green, blue] = run[0];
            let colour = Color32::from_rgb(red, green, blue);
            mesh.add_colored_rect(Rect::from_min_size(corner, size), colour);
            x += run.len();
        }
    }
    painter.add(mesh);
}
