//! Writes a photo as SVG, in which text stays text.

use super::photo::Photo;
use eframe::egui::{Color32, FontFamily, Mesh, Pos2, Rect, Shape, Stroke, TextFormat};
use eframe::epaint::{ColorMode, PathShape, RectShape, TextShape};
use quick_xml::escape::escape;

/// The fonts of the window come first, for whoever has them.
const PROSE_FONTS: &str = "Inter, Helvetica, Arial, sans-serif";
const CODE_FONTS: &str = "Hack, 'DejaVu Sans Mono', Menlo, 'Courier New', monospace";

pub fn to_svg(photo: &Photo) -> String {
    let min = photo.rect.min;
    let size = photo.rect.size();
    let mut svg = String::from(r#"<svg xmlns="http://www.w3.org/2000/svg" "#);
    svg += &format!(r#"width="{}" height="{}" "#, size.x, size.y);
    svg += &format!(r#"viewBox="{} {} {} {}">"#, min.x, min.y, size.x, size.y);
    svg += &format!(
        "\n<rect {} {}/>\n",
        place(photo.rect),
        paint("fill", photo.background)
    );

    let shapes = photo.single_shapes();
    let groups = shapes.chunk_by(|left, right| left.0 == right.0);
    for (number, group) in groups.enumerate() {
        let clip = place(group[0].0.intersect(photo.rect));
        svg += &format!("<clipPath id=\"c{number}\"><rect {clip}/></clipPath>\n");
        svg += &format!("<g clip-path=\"url(#c{number})\">\n");
        for (_, shape) in group {
            svg += &element(shape);
        }
        svg += "</g>\n";
    }
    svg + "</svg>\n"
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Rect(rect) => rectangle(rect),
        Shape::Circle(circle) => format!(
            "<circle cx=\"{}\" cy=\"{}\" r=\"{}\" {} {}/>\n",
            circle.center.x,
            circle.center.y,
            circle.radius,
            paint("fill", circle.fill),
            outline(circle.stroke)
        ),
        Shape::LineSegment { points, stroke } => path(&PathShape::line(points.to_vec(), *stroke)),
        Shape::Path(line) => path(line),
        Shape::Mesh(mesh) => triangles(mesh),
        Shape::Text(text) => texts(text),
        // No panel paints any of the others.
        _ => String::new(),
    }
}

fn place(rect: Rect) -> String {
    let Pos2 { x, y } = rect.min;
    let width = rect.width().max(0.0);
    let height = rect.height().max(0.0);
    format!(r#"x="{x}" y="{y}" width="{width}" height="{height}""#)
}

/// `attribute` is "fill" or "stroke".
fn paint(attribute: &str, colour: Color32) -> String {
    let [red, green, blue, alpha] = colour.to_srgba_unmultiplied();
    let opaque = format!(r##"{attribute}="#{red:02x}{green:02x}{blue:02x}""##);
    match alpha {
        0 => format!(r#"{attribute}="none""#),
        u8::MAX => opaque,
        _ => format!(
            r#"{opaque} {attribute}-opacity="{:.2}""#,
            f32::from(alpha) / 255.0
        ),
    }
}

fn outline(stroke: Stroke) -> String {
    if stroke.is_empty() {
        return String::new();
    }
    format!(
        r#"{} stroke-width="{}""#,
        paint("stroke", stroke.color),
        stroke.width
    )
}

fn rectangle(shape: &RectShape) -> String {
    format!(
        "<rect {} rx=\"{}\" {} {}/>\n",
        place(shape.rect),
        shape.corner_radius.nw,
        paint("fill", shape.fill),
        outline(shape.stroke)
    )
}

fn point_list(points: &[Pos2]) -> String {
    let pairs: Vec<String> = points
        .iter()
        .map(|at| format!("{:.2},{:.2}", at.x, at.y))
        .collect();
    pairs.join(" ")
}

fn path(shape: &PathShape) -> String {
    let name = if shape.closed { "polygon" } else { "polyline" };
    let stroke = match shape.stroke.color {
        ColorMode::Solid(colour) => Stroke::new(shape.stroke.width, colour),
        ColorMode::UV(_) => Stroke::NONE,
    };
    format!(
        "<{name} points=\"{}\" {} {} stroke-linejoin=\"round\"/>\n",
        point_list(&shape.points),
        paint("fill", shape.fill),
        outline(stroke)
    )
}

/// A hair of outline hides the seams between them.
fn triangles(mesh: &Mesh) -> String {
    let mut svg = String::new();
    for triangle in mesh.triangles() {
        let vertices = triangle.map(|index| mesh.vertices[index as usize]);
        let colour = vertices[0].color;
        let corners = vertices.map(|vertex| vertex.pos).to_vec();
        svg += &path(&PathShape::convex_polygon(corners, colour, (0.4, colour)));
    }
    svg
}

/// Characters in a row that look alike.
struct Run<'a> {
    format: &'a TextFormat,
    /// On the baseline.
    start: Pos2,
    text: String,
}

fn texts(shape: &TextShape) -> String {
    let mut svg = String::new();
    for Run {
        format,
        start,
        text,
    } in runs(shape)
    {
        let colour = match shape.override_text_color {
            Some(colour) => colour,
            None if format.color == Color32::PLACEHOLDER => shape.fallback_color,
            None => format.color,
        };
        let fonts = match format.font_id.family {
            FontFamily::Monospace => CODE_FONTS,
            _ => PROSE_FONTS,
        };
        svg += &format!(
            r#"<text x="{:.2}" y="{:.2}" font-family="{fonts}" "#,
            start.x, start.y
        );
        svg += &format!(
            r#"font-size="{}" {} "#,
            format.font_id.size,
            paint("fill", colour)
        );
        svg += &format!("xml:space=\"preserve\">{}</text>\n", escape(text));
    }
    svg
}

/// The glyphs are in the order of the text, so counting their bytes tells each one's format.
fn runs(shape: &TextShape) -> Vec<Run<'_>> {
    let sections = &shape.galley.job.sections;
    let mut runs = Vec::new();
    let mut offset = 0;
    for row in &shape.galley.rows {
        let mut in_row: Vec<Run> = Vec::new();
        for glyph in &row.glyphs {
            let ended =
                sections.partition_point(|section| usize::from(section.byte_range.end) <= offset);
            let Some(section) = sections.get(ended).or(sections.last()) else {
                break;
            };
            offset += glyph.chr.len_utf8();
            // XML has no way to write a control character.
            let character = if glyph.chr.is_control() {
                ' '
            } else {
                glyph.chr
            };
            match in_row.last_mut() {
                Some(run) if *run.format == section.format => run.text.push(character),
                _ => in_row.push(Run {
                    format: &section.format,
                    start: shape.pos + row.pos.to_vec2() + glyph.pos.to_vec2(),
                    text: character.to_string(),
                }),
            }
        }
        offset += usize::from(row.ends_with_newline);
        runs.extend(in_row);
    }
    runs
}
