//! Opens the real window, with the real devices.

use super::devices::{Gamepads, Speaker};
use super::storage::{Folders, SettingsFile};
use crate::app::state::App;
use crate::machine::Model;
use eframe::egui::{Context, Ui, ViewportBuilder};
use std::path::Path;

const ICON: &[u8] = include_bytes!("../../assets/cyclescope.png");

/// Why there could be no window.
#[derive(Debug, thiserror::Error)]
#[error("cannot open a window: {}. `cyclescope run` and `cyclescope debug` need none", cause_of(.0))]
pub struct LaunchError(eframe::Error);

/// Returns when the window closes.
pub fn launch(file: Option<&Path>, machine: Option<&'static Model>) -> Result<(), LaunchError> {
    if leave_console() {
        return Ok(());
    }
    let folders = Folders::of_platform();
    let size = SettingsFile::within(&folders.settings)
        .read()
        .unwrap_or_default()
        .window_size;
    let viewport = ViewportBuilder::default()
        .with_app_id("cyclescope")
        .with_inner_size(size)
        .with_min_inner_size([640.0, 400.0]);
    let viewport = viewport.with_icon(eframe::icon_data::from_png_bytes(ICON).unwrap_or_default());
    let options = eframe::NativeOptions {
        viewport,
        dithering: false,
        ..Default::default()
    };
    let create = |creation: &eframe::CreationContext| {
        let context = &creation.egui_ctx;
        let mut app = App::new(context, folders);
        (app.speaker, app.gamepads, app.has_native_dialogs) = (
            Speaker::with_device(context),
            Gamepads::listen(context),
            true,
        );
        file.into_iter().for_each(|file| app.open(file, machine));
        Ok(Box::new(app) as Box<dyn eframe::App>)
    };
    eframe::run_native("Cyclescope", options, Box::new(create)).map_err(LaunchError)
}

fn cause_of(error: &eframe::Error) -> String {
    let has_display = !cfg!(target_os = "linux")
        || ["DISPLAY", "WAYLAND_DISPLAY"]
            .iter()
            .any(|it| std::env::var_os(it).is_some_and(|it| !it.is_empty()));
    // winit's messages start with the place in its own source.
    if has_display {
        error
            .to_string()
            .rsplit(": ")
            .next()
            .unwrap_or_default()
            .to_owned()
    } else {
        "there is no display".to_owned()
    }
}

/// On Windows a program that can print gets a console window when it is double-clicked. So it
/// starts itself again without one. Answers whether it has.
#[cfg(windows)]
fn leave_console() -> bool {
    use std::os::windows::process::CommandExt;
    const DETACHED_PROCESS: u32 = 0x8;
    const MARK: &str = "CYCLESCOPE_DETACHED";
    let start = |program: std::path::PathBuf| {
        std::process::Command::new(program)
            .args(std::env::args_os().skip(1))
            .env(MARK, "1")
            .creation_flags(DETACHED_PROCESS)
            .spawn()
    };
    std::env::var_os(MARK).is_none() && std::env::current_exe().and_then(start).is_ok()
}

#[cfg(not(windows))]
const fn leave_console() -> bool {
    false
}

impl eframe::App for App {
    fn logic(&mut self, context: &Context, _: &mut eframe::Frame) {
        self.guard(context);
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.show(ui);
        if self.may_close || ui.input(|input| input.viewport().close_requested()) {
            self.settings.window_size =
                (ui.content_rect().size() * ui.zoom_factor()).round().into();
        }
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.keep_drafts_now();
        // The window is gone, so there is nobody left to tell.
        let _ = self.settings_file.keep(&self.settings);
    }
}
