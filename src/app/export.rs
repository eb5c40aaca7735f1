//! Files that the window writes for use elsewhere.

use super::action::Export;
use crate::debug::{Session, trace_csv};
use crate::media::Picture;

const SCALE: u32 = 8;
const GIF_SECONDS: u64 = 10;
/// A GIF counts in hundredths of a second, so every third frame of sixty is the best that divides evenly.
const GIF_STRIDE: usize = 3;
const TRACE_LENGTH: u64 = 100_000;

impl Export {
    /// `None` if the machine has no such thing.
    pub fn extension(self, session: &Session) -> Option<&'static str> {
        let model = session.program().model;
        match self {
            Self::Binary => model.binary.as_ref().map(|format| format.extensions[0]),
            Self::Screenshot => model.arcade.as_ref().map(|_| "png"),
            Self::Gif => model.arcade.as_ref().map(|_| "gif"),
            Self::Trace => Some("csv"),
        }
    }

    pub fn render(self, session: &mut Session) -> Option<Vec<u8>> {
        let model = session.program().model;
        match self {
            Self::Binary => Some((model.binary.as_ref()?.write)(&session.program().image)),
            Self::Screenshot => Some(
                Picture::of(session.machine(), model.arcade.as_ref()?)
                    .enlarged(SCALE)
                    .to_png(),
            ),
            Self::Gif => {
                let rate = model.arcade.as_ref()?.frames_per_second;
                gif(&session.last_frames(GIF_SECONDS * u64::from(rate)), rate)
            }
            Self::Trace => Some(trace_csv(&session.trace(TRACE_LENGTH))),
        }
    }
}

fn gif(pictures: &[Picture], rate: u32) -> Option<Vec<u8>> {
    let mut colours: Vec<_> = pictures
        .iter()
        .flat_map(|picture| picture.pixels.iter().copied())
        .collect::<std::collections::BTreeSet<_>>()
        .into_iter()
        .collect();
    colours.truncate(256);
    let first = pictures.first()?;
    let [width, height] = [first.width, first.height].map(|length| (length * SCALE) as u16);
    let mut encoder = gif::Encoder::new(Vec::new(), width, height, colours.as_flattened()).ok()?;
    encoder.set_repeat(gif::Repeat::Infinite).ok()?;
    for picture in pictures.iter().step_by(GIF_STRIDE) {
        let indexes: Vec<_> = picture
            .enlarged(SCALE)
            .pixels
            .iter()
            .map(|it| colours.binary_search(it).unwrap_or(0) as u8)
            .collect();
        let delay = (100 * GIF_STRIDE as u32 / rate) as u16;
        encoder
            .write_frame(&gif::Frame {
                delay,
                ..gif::Frame::from_indexed_pixels(width, height, indexes, None)
            })
            .ok()?;
    }
    encoder.into_inner().ok()
}
