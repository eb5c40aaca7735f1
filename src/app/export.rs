//! Files that the window writes for use elsewhere.

use super::action::Export;
use crate::debug::{Session, trace_csv};
use crate::media::Picture;
use gif::{Encoder, Frame, Repeat};
use std::collections::BTreeSet;

const SCALE: u32 = 8;
const GIF_SECONDS: u64 = 10;
/// A GIF counts in hundredths of a second, so every third frame of sixty is the best that divides
/// evenly.
const GIF_STRIDE: usize = 3;
const GIF_COLOURS: usize = 256;
const TRACE_LENGTH: u64 = 100_000;

impl Export {
    /// `None` if the machine has no such thing.
    pub fn extension(self, session: &Session) -> Option<&'static str> {
        let model = session.program().model;
        let has_screen = model.arcade.is_some();
        match self {
            Self::Binary => Some(model.binary.as_ref()?.extensions[0]),
            Self::Screenshot => has_screen.then_some("png"),
            Self::Gif => has_screen.then_some("gif"),
            Self::Trace => Some("csv"),
        }
    }

    /// The bytes of the file. `None` if the machine has no such thing.
    pub fn render(self, session: &mut Session) -> Option<Vec<u8>> {
        let model = session.program().model;
        match self {
            Self::Binary => {
                let format = model.binary.as_ref()?;
                Some((format.write)(&session.program().image))
            }
            Self::Screenshot => {
                let picture = Picture::of(session.machine(), model.arcade.as_ref()?);
                Some(picture.enlarged(SCALE).to_png())
            }
            Self::Gif => {
                let rate = model.arcade.as_ref()?.frames_per_second;
                let pictures = session.last_frames(GIF_SECONDS * u64::from(rate));
                gif(&pictures, rate)
            }
            Self::Trace => {
                let trace = session.trace(TRACE_LENGTH);
                Some(trace_csv(&trace))
            }
        }
    }
}

/// A GIF has one table of colours, and each pixel is an index into it.
fn gif(pictures: &[Picture], frames_per_second: u32) -> Option<Vec<u8>> {
    let first = pictures.first()?;
    let width = (first.width * SCALE) as u16;
    let height = (first.height * SCALE) as u16;
    let colours = sorted_colours(pictures);
    let mut encoder = Encoder::new(Vec::new(), width, height, colours.as_flattened()).ok()?;
    encoder.set_repeat(Repeat::Infinite).ok()?;

    for picture in pictures.iter().step_by(GIF_STRIDE) {
        let mut indexes = Vec::new();
        for colour in &picture.enlarged(SCALE).pixels {
            let index = colours.binary_search(colour).unwrap_or(0);
            indexes.push(index as u8);
        }
        let mut frame = Frame::from_indexed_pixels(width, height, indexes, None);
        frame.delay = (100 * GIF_STRIDE as u32 / frames_per_second) as u16;
        encoder.write_frame(&frame).ok()?;
    }
    encoder.into_inner().ok()
}

fn sorted_colours(pictures: &[Picture]) -> Vec<[u8; 3]> {
    let mut colours = BTreeSet::new();
    for picture in pictures {
        colours.extend(picture.pixels.iter().copied());
    }
    colours.into_iter().take(GIF_COLOURS).collect()
}
