//! Writes a photo as PNG, with more pixels than the screen gave it.
//!
//! A second egui, with no window, lays the text out anew at that sharpness and turns all into
//! triangles. Those are filled here, as a graphics card would: each pixel whose centre is inside a
//! triangle gets a mix of its corners' colours, times the font's texture.

use super::photo::Photo;
use crate::media::Picture;
use eframe::egui::{
    Color32, ColorImage, Context, Pos2, RawInput, Rect, Shape, Vec2, ViewportId, pos2,
};
use eframe::epaint::{ClippedShape, Primitive, Vertex};

const PIXELS_A_POINT: f32 = 3.0;
/// A very large picture gets fewer pixels a point, so that it has no more than this.
const MOST_PIXELS: f32 = 16e6;

/// `window` lends its fonts.
pub fn to_png(photo: &Photo, window: &Context) -> Vec<u8> {
    let scale = PIXELS_A_POINT.min((MOST_PIXELS / photo.rect.area()).sqrt());
    let context = Context::default();
    context.set_fonts(window.fonts(|fonts| fonts.definitions().clone()));
    context.set_theme(window.theme());
    let mut input = RawInput::default();
    input
        .viewports
        .entry(ViewportId::ROOT)
        .or_default()
        .native_pixels_per_point = Some(scale);
    let mut shapes = Vec::new();
    let mut output = context.run_ui(input, |ui| shapes = laid_out_anew(photo, ui));
    output.textures_delta.clear();

    let size = (photo.rect.size() * scale).ceil().max(Vec2::splat(1.0));
    let primitives = context.tessellate(shapes, scale);
    let [red, green, blue, _] = photo.background.to_array();
    let mut raster = Raster {
        picture: Picture {
            width: size.x as u32,
            height: size.y as u32,
            pixels: vec![[red, green, blue]; size.x as usize * size.y as usize],
        },
        texture: context.fonts(|fonts| fonts.image()),
        scale,
    };
    for clipped in primitives {
        if let Primitive::Mesh(mesh) = clipped.primitive {
            for triangle in mesh.triangles() {
                let vertices = triangle.map(|index| mesh.vertices[index as usize]);
                raster.fill(vertices, clipped.clip_rect);
            }
        }
    }
    raster.picture.to_png()
}

/// With the photo's corner at the origin.
fn laid_out_anew(photo: &Photo, context: &Context) -> Vec<ClippedShape> {
    let shift = -photo.rect.min.to_vec2();
    let mut shapes = Vec::new();
    for (clip, shape) in photo.single_shapes() {
        let mut shape = shape.clone();
        if let Shape::Text(text) = &mut shape {
            let job = (*text.galley.job).clone();
            text.galley = context.fonts_mut(|fonts| fonts.layout_job(job));
        }
        shape.translate(shift);
        let clip = clip.intersect(photo.rect).translate(shift);
        shapes.push(ClippedShape::new(clip, shape));
    }
    shapes
}

struct Raster {
    picture: Picture,
    texture: ColorImage,
    scale: f32,
}

impl Raster {
    fn fill(&mut self, vertices: [Vertex; 3], clip: Rect) {
        let corners = vertices.map(|vertex| vertex.pos * self.scale);
        let area = Rect::from_points(&corners).intersect(clip * self.scale);
        let right = self.picture.width.min(area.right().ceil() as u32);
        let bottom = self.picture.height.min(area.bottom().ceil() as u32);
        for y in area.top() as u32..bottom {
            for x in area.left() as u32..right {
                // A little off centre, so that no edge between two triangles is filled twice.
                let centre = pos2(x as f32 + 0.503, y as f32 + 0.507);
                if let Some(weights) = weights_at(centre, corners) {
                    let colour = self.colour_at(vertices, weights);
                    self.blend((y * self.picture.width + x) as usize, colour);
                }
            }
        }
    }

    fn colour_at(&self, vertices: [Vertex; 3], weights: [f32; 3]) -> Color32 {
        let mut place = Vec2::ZERO;
        let mut channels = [0.0; 4];
        for (vertex, weight) in vertices.iter().zip(weights) {
            place += vertex.uv.to_vec2() * weight;
            for (channel, own) in channels.iter_mut().zip(vertex.color.to_array()) {
                *channel += f32::from(own) * weight;
            }
        }
        let [width, height] = self.texture.size;
        let x = ((place.x * width as f32) as usize).min(width - 1);
        let y = ((place.y * height as f32) as usize).min(height - 1);
        let [red, green, blue, alpha] = channels.map(|channel| channel.round() as u8);
        Color32::from_rgba_premultiplied(red, green, blue, alpha) * self.texture[(x, y)]
    }

    fn blend(&mut self, index: usize, colour: Color32) {
        let [red, green, blue] = self.picture.pixels[index];
        let mixed = Color32::from_rgb(red, green, blue).blend(colour);
        self.picture.pixels[index] = [mixed.r(), mixed.g(), mixed.b()];
    }
}

/// How much of each corner there is in `point`. `None` if it is outside the triangle.
fn weights_at(point: Pos2, [first, second, third]: [Pos2; 3]) -> Option<[f32; 3]> {
    let twice_area = |left: Pos2, right: Pos2| (left - point).rot90().dot(right - point);
    let parts = [
        twice_area(second, third),
        twice_area(third, first),
        twice_area(first, second),
    ];
    let whole: f32 = parts.iter().sum();
    let weights = parts.map(|part| part / whole);
    let is_inside = whole != 0.0 && weights.iter().all(|&weight| weight >= 0.0);
    is_inside.then_some(weights)
}
