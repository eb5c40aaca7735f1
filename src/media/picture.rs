//! One frame of a machine's screen.

use crate::machine::{Arcade, Machine, Space};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    pub width: u32,
    pub height: u32,
    /// Row by row.
    pub pixels: Vec<[u8; 3]>,
}

impl Picture {
    pub fn of(machine: &dyn Machine, arcade: &Arcade) -> Self {
        let addresses = arcade.screen..arcade.screen + arcade.width * arcade.height;
        let pixels = addresses
            .map(|address| (arcade.colour)(machine.peek(Space::Data, address).unwrap_or(0)));
        Self {
            width: arcade.width,
            height: arcade.height,
            pixels: pixels.collect(),
        }
    }

    #[must_use]
    pub fn enlarged(&self, scale: u32) -> Self {
        let (width, height) = (self.width * scale, self.height * scale);
        let pixel = |index: u32| {
            self.pixels[(index / width / scale * self.width + index % width / scale) as usize]
        };
        Self {
            width,
            height,
            pixels: (0..width * height).map(pixel).collect(),
        }
    }

    pub fn to_png(&self) -> Vec<u8> {
        let mut png = Vec::new();
        let mut encoder = png::Encoder::new(&mut png, self.width, self.height);
        encoder.set_color(png::ColorType::Rgb);
        let written = encoder
            .write_header()
            .and_then(|mut writer| writer.write_image_data(self.pixels.as_flattened()));
        written.expect("a picture has as many pixels as its size says");
        png
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn enlarging_repeats_whole_pixels() {
        let [a, b] = [[1; 3], [2; 3]];
        let picture = Picture {
            width: 2,
            height: 1,
            pixels: vec![a, b],
        }
        .enlarged(2);
        assert_eq!(
            picture,
            Picture {
                width: 4,
                height: 2,
                pixels: vec![a, a, b, b, a, a, b, b]
            }
        );
    }
}
