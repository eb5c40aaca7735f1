//! One frame of a machine's screen.

use crate::machine::{Arcade, Machine, Space};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    pub width: u32,
    pub height: u32,
    /// Row by row. Each is its red, green and blue.
    pub pixels: Vec<[u8; 3]>,
}

impl Picture {
    /// What the screen shows now. Each cell of the screen's memory is one pixel.
    pub fn of(machine: &dyn Machine, arcade: &Arcade) -> Self {
        let colour_of = arcade.colour;
        let pixel_count = arcade.width * arcade.height;
        let mut pixels = Vec::with_capacity(pixel_count as usize);
        for address in arcade.screen..arcade.screen + pixel_count {
            let cell = machine.peek(Space::Data, address).unwrap_or(0);
            pixels.push(colour_of(cell));
        }
        Self {
            width: arcade.width,
            height: arcade.height,
            pixels,
        }
    }

    /// Each pixel becomes a square whose side is `scale`.
    #[must_use]
    pub fn enlarged(&self, scale: u32) -> Self {
        let width = self.width * scale;
        let height = self.height * scale;
        let mut pixels = Vec::with_capacity((width * height) as usize);
        for row in 0..height {
            for column in 0..width {
                pixels.push(self.pixel(row / scale, column / scale));
            }
        }
        Self {
            width,
            height,
            pixels,
        }
    }

    fn pixel(&self, row: u32, column: u32) -> [u8; 3] {
        let index = row * self.width + column;
        self.pixels[index as usize]
    }

    pub fn to_png(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.write_png(&mut bytes)
            .expect("a picture has as many pixels as its size says");
        bytes
    }

    fn write_png(&self, bytes: &mut Vec<u8>) -> Result<(), png::EncodingError> {
        let mut encoder = png::Encoder::new(bytes, self.width, self.height);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(self.pixels.as_flattened())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn enlarging_repeats_whole_pixels() {
        let left = [1; 3];
        let right = [2; 3];
        let small = Picture {
            width: 2,
            height: 1,
            pixels: vec![left, right],
        };
        let large = Picture {
            width: 4,
            height: 2,
            pixels: vec![left, left, right, right, left, left, right, right],
        };
        assert_eq!(small.enlarged(2), large);
    }
}
