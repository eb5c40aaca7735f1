//! The shapes of one picture.

use crate::app::drawing::{Brush, Drawing};
use crate::app::look::Palette;
use eframe::egui::{Color32, Rect, Shape, Ui};
use eframe::emath::TSTransform;
use eframe::epaint::ClippedShape;

const BORDER: f32 = 6.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Photo {
    pub rect: Rect,
    pub background: Color32,
    pub shapes: Vec<ClippedShape>,
}

/// How the wish for a photo goes round in one repaint.
#[derive(Debug, Default, PartialEq)]
pub enum Camera {
    #[default]
    Idle,
    /// Of the panel that is attended to.
    Wanted,
    /// That panel is being drawn.
    Open,
    Taken(Photo),
}

impl Photo {
    /// All of it, even what is scrolled out of view.
    pub fn of_drawing(ui: &Ui, drawing: &Drawing) -> Self {
        let brush = Brush {
            painter: ui.painter(),
            palette: Palette::of(ui),
            placing: TSTransform::IDENTITY,
        };
        let rect = drawing.bounds().expand(BORDER);
        let mut shapes = brush.shapes(drawing, rect);
        if let Some(heading) = &drawing.heading {
            shapes.extend(brush.shapes(heading, rect));
        }
        let clipped = shapes
            .into_iter()
            .map(|shape| ClippedShape::new(rect, shape));
        Self {
            rect,
            background: Palette::of(ui).panel,
            shapes: clipped.collect(),
        }
    }

    /// How many shapes have been painted so far on the layer of `ui`.
    pub fn shape_count(ui: &Ui) -> usize {
        let layer = ui.layer_id();
        ui.graphics(|layers| layers.get(layer).map_or(0, |list| list.all_entries().len()))
    }

    /// What has been painted in `rect` since there were `earlier` shapes.
    pub fn of_painted(ui: &Ui, rect: Rect, earlier: usize) -> Self {
        let mut shapes = Vec::new();
        ui.graphics(|layers| {
            if let Some(list) = layers.get(ui.layer_id()) {
                shapes.extend(list.all_entries().skip(earlier).cloned());
            }
        });
        Self {
            rect: rect.expand(BORDER),
            background: Palette::of(ui).panel,
            shapes,
        }
    }

    /// Those that can be seen, in order, with no list of shapes among them.
    pub fn single_shapes(&self) -> Vec<(Rect, &Shape)> {
        let mut single = Vec::new();
        for clipped in &self.shapes {
            add_singly(clipped.clip_rect, &clipped.shape, &mut single);
        }
        single
    }
}

fn add_singly<'a>(clip: Rect, shape: &'a Shape, single: &mut Vec<(Rect, &'a Shape)>) {
    if let Shape::Vec(shapes) = shape {
        for shape in shapes {
            add_singly(clip, shape, single);
        }
    } else if shape.visual_bounding_rect().intersects(clip) {
        single.push((clip, shape));
    }
}
