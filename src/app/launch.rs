//! Opens the real window, with the real devices.

use super::devices::{Gamepads, Speaker};
use super::fonts::SystemFonts;
use super::monitor::{FirstStart, largest_on};
use super::state::App;
use super::storage::{Folders, SettingsFile};
use crate::open::Options;
use eframe::egui::{Context, Ui, Vec2, ViewportBuilder, ViewportCommand, vec2};
use eframe::{CreationContext, NativeOptions, icon_data};
use rfd::{MessageDialog, MessageLevel};
use std::env;
use std::io::{self, IsTerminal};
use std::path::Path;

const ICON: &[u8] = include_bytes!("../../assets/cyclescope.png");
const SMALLEST_WINDOW: [f32; 2] = [640.0, 400.0];
const NO_OPENGL: &str = "it needs OpenGL 2.0 or later, and found none. Install the driver of your \
    graphics card, or in a virtual machine switch on 3D acceleration";

/// Why there could be no window.
#[derive(Debug, thiserror::Error)]
#[error(
    "cannot open a window: {}. `cyclescope run` and `cyclescope debug` need none",
    cause_of(.0)
)]
pub struct LaunchError(eframe::Error);

/// Returns when the window closes.
pub fn launch(file: Option<&Path>, how: Options) -> Result<(), LaunchError> {
    let has_started_again = leave_console();
    if has_started_again {
        return Ok(());
    }
    let folders = Folders::of_platform();
    let options = window_options(&folders);
    let create = |creation: &CreationContext| {
        let context = &creation.egui_ctx;
        let mut app = App::new(context, folders);
        SystemFonts::install(context);
        app.speaker = Speaker::with_device(context);
        app.gamepads = Gamepads::listen(context);
        app.has_native_dialogs = true;
        fit_to_monitor(&mut app, creation);
        if let Some(file) = file {
            app.open(file, how);
        }
        let app: Box<dyn eframe::App> = Box::new(app);
        Ok(app)
    };
    let outcome = eframe::run_native("Cyclescope", options, Box::new(create)).map_err(LaunchError);
    if let Err(error) = &outcome {
        show_in_a_box(error);
    }
    outcome
}

/// After a double click there is no terminal to read the error in. The system's own message box
/// needs no OpenGL.
fn show_in_a_box(error: &LaunchError) {
    let has_terminal = !cfg!(windows) && io::stderr().is_terminal();
    if has_terminal || has_no_display() {
        return;
    }
    MessageDialog::new()
        .set_level(MessageLevel::Error)
        .set_title("Cyclescope")
        .set_description(format!("Cyclescope {error}."))
        .show();
}

/// At the first start, and whenever the window was last on a larger monitor.
fn fit_to_monitor(app: &mut App, creation: &CreationContext) {
    let Some(window) = creation.winit_window() else {
        return;
    };
    // Under Wayland a window is on no monitor until it has been drawn, and none is the primary one.
    let monitor = window.current_monitor();
    let monitor = monitor.or_else(|| window.primary_monitor());
    let monitor = monitor.or_else(|| window.available_monitors().next());
    let Some(monitor) = monitor else {
        return;
    };
    let pixels = vec2(monitor.size().width as f32, monitor.size().height as f32);
    let points = pixels / monitor.scale_factor() as f32;
    let settings = &mut app.settings;
    let mut size = Vec2::from(settings.window_size).min(largest_on(points));
    if !app.settings_file.exists() {
        let first = FirstStart::on(points);
        size = first.size;
        settings.zoom = first.zoom;
        settings.presentation_zoom = (first.zoom * settings.presentation_zoom).min(3.0);
    }
    size = size.max(SMALLEST_WINDOW.into());
    if size != settings.window_size.into() {
        settings.window_size = size.into();
        creation
            .egui_ctx
            .send_viewport_cmd(ViewportCommand::InnerSize(size));
    }
}

fn window_options(folders: &Folders) -> NativeOptions {
    // If they cannot be read, the window says so once it is open.
    let settings = SettingsFile::within(&folders.settings).read();
    let icon = icon_data::from_png_bytes(ICON).unwrap_or_default();
    let viewport = ViewportBuilder::default()
        .with_app_id("cyclescope")
        .with_inner_size(settings.unwrap_or_default().window_size)
        .with_min_inner_size(SMALLEST_WINDOW)
        .with_icon(icon);
    NativeOptions {
        viewport,
        dithering: false,
        ..NativeOptions::default()
    }
}

fn has_no_display() -> bool {
    cfg!(target_os = "linux") && !is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY")
}

fn cause_of(error: &eframe::Error) -> String {
    use eframe::Error::{Glutin, NoGlutinConfigs, OpenGL};

    if has_no_display() {
        return "there is no display".to_owned();
    }
    if matches!(error, Glutin(_) | NoGlutinConfigs(..) | OpenGL(_)) {
        return NO_OPENGL.to_owned();
    }
    // winit's messages start with the place in its own source.
    let message = error.to_string();
    match message.rsplit_once(": ") {
        Some((_, cause)) => cause.to_owned(),
        None => message,
    }
}

fn is_set(variable: &str) -> bool {
    env::var_os(variable).is_some_and(|value| !value.is_empty())
}

/// On Windows a program that can print gets a console window when it is double-clicked. So it
/// starts itself again without one. Answers whether it has.
#[cfg(windows)]
fn leave_console() -> bool {
    use std::os::windows::process::CommandExt;
    use std::process::{Command, Stdio};

    const DETACHED_PROCESS: u32 = 0x8;
    /// Tells the second process that it is the second.
    const MARK: &str = "CYCLESCOPE_DETACHED";
    if is_set(MARK) {
        return false;
    }
    let Ok(program) = env::current_exe() else {
        return false;
    };
    let mut command = Command::new(program);
    command.args(env::args_os().skip(1));
    command.env(MARK, "1");
    command.stdin(Stdio::null());
    command.stdout(Stdio::null());
    command.stderr(Stdio::null());
    command.creation_flags(DETACHED_PROCESS);
    command.spawn().is_ok()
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
        let is_closing = ui.input(|input| input.viewport().close_requested());
        if self.may_close || is_closing {
            let size = ui.content_rect().size() * ui.zoom_factor();
            self.settings.window_size = size.round().into();
        }
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.keep_drafts_now();
        // The window is gone, so there is nobody left to tell.
        let _ = self.settings_file.keep(&self.settings);
    }
}
