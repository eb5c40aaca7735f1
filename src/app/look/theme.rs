//! Two themes with one scheme: teal for what can be done, amber for where the machine is, violet for what
//! has just changed and red for what stops it.

use eframe::egui::{
    Color32, Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Margin,
};
use eframe::egui::{Stroke, Style, TextStyle, Theme, ThemePreference, Ui, Visuals, vec2};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum ThemeChoice {
    #[default]
    System,
    Light,
    Dark,
}

impl From<ThemeChoice> for ThemePreference {
    fn from(choice: ThemeChoice) -> Self {
        match choice {
            ThemeChoice::System => Self::System,
            ThemeChoice::Light => Self::Light,
            ThemeChoice::Dark => Self::Dark,
        }
    }
}

pub struct Palette {
    /// Behind the toolbars and between the panels.
    pub chrome: Color32,
    pub panel: Color32,
    pub control: Color32,
    pub line: Color32,
    pub text: Color32,
    pub dim: Color32,
    pub accent: Color32,
    pub current: Color32,
    pub changed: Color32,
    pub danger: Color32,
    pub keyword: Color32,
    pub literal: Color32,
    pub quoted: Color32,
    pub register: Color32,
}

const fn rgb(code: u32) -> Color32 {
    Color32::from_rgb((code >> 16) as u8, (code >> 8) as u8, code as u8)
}

static DARK: Palette = Palette {
    chrome: rgb(0x0D131B),
    panel: rgb(0x151D28),
    control: rgb(0x243040),
    line: rgb(0x2C394A),
    text: rgb(0xDDE5EE),
    dim: rgb(0x8C9BAE),
    accent: rgb(0x45D6BF),
    current: rgb(0xFFC454),
    changed: rgb(0xD6A2FF),
    danger: rgb(0xFF7A7A),
    keyword: rgb(0xFF94B8),
    literal: rgb(0xFFB380),
    quoted: rgb(0xA8DC86),
    register: rgb(0x82BCFF),
};

static LIGHT: Palette = Palette {
    chrome: rgb(0xECEAE3),
    panel: rgb(0xFDFCF9),
    control: rgb(0xDDDAD0),
    line: rgb(0xCFCBBF),
    text: rgb(0x1C2530),
    dim: rgb(0x5C6673),
    accent: rgb(0x00756A),
    current: rgb(0xA86400),
    changed: rgb(0x7B2FC4),
    danger: rgb(0xC42B2B),
    keyword: rgb(0xB0205F),
    literal: rgb(0xA34A00),
    quoted: rgb(0x35720F),
    register: rgb(0x1559B7),
};

impl Palette {
    pub fn of(ui: &Ui) -> &'static Self {
        if ui.visuals().dark_mode {
            &DARK
        } else {
            &LIGHT
        }
    }

    /// A background tinted with `colour`, on which text stays readable.
    pub fn wash(&self, colour: Color32) -> Color32 {
        self.panel.lerp_to_gamma(colour, 0.2)
    }

    pub fn dock_style(ui: &Ui) -> egui_dock::Style {
        let (palette, mut style) = (Self::of(ui), egui_dock::Style::from_egui(ui.style()));
        style.main_surface_border_stroke = Stroke::NONE;
        style.overlay.overlay_type = egui_dock::OverlayType::HighlightedAreas;
        style.overlay.selection_color = palette.accent.gamma_multiply(0.3);
        (
            style.separator.width,
            style.separator.color_idle,
            style.separator.extra,
        ) = (3.0, palette.chrome, 60.0);
        (style.separator.color_hovered, style.separator.color_dragged) =
            (palette.accent, palette.accent);
        (style.tab_bar.bg_fill, style.tab_bar.hline_color) = (palette.chrome, palette.chrome);
        (style.tab_bar.height, style.tab_bar.corner_radius) = (22.0, CornerRadius::ZERO);
        let tab = &mut style.tab;
        (tab.tab_body.bg_fill, tab.tab_body.stroke) = (palette.panel, Stroke::NONE);
        (tab.tab_body.inner_margin, tab.tab_body.corner_radius) =
            (Margin::same(5), CornerRadius::ZERO);
        for (look, fill, text, outline) in [
            (&mut tab.active, palette.panel, palette.text, palette.panel),
            (&mut tab.focused, palette.panel, palette.text, palette.panel),
            (
                &mut tab.inactive,
                palette.chrome,
                palette.dim,
                palette.chrome,
            ),
            (
                &mut tab.hovered,
                palette.panel,
                palette.accent,
                palette.panel,
            ),
            (
                &mut tab.active_with_kb_focus,
                palette.panel,
                palette.accent,
                palette.accent,
            ),
            (
                &mut tab.focused_with_kb_focus,
                palette.panel,
                palette.accent,
                palette.accent,
            ),
            (
                &mut tab.inactive_with_kb_focus,
                palette.chrome,
                palette.accent,
                palette.accent,
            ),
        ] {
            (look.bg_fill, look.text_color, look.outline_color) = (fill, text, outline);
            look.corner_radius = CornerRadius {
                nw: 4,
                ne: 4,
                sw: 0,
                se: 0,
            };
        }
        style
    }

    fn dress(&self, style: &mut Style, mut visuals: Visuals) {
        (visuals.panel_fill, visuals.window_fill) = (self.chrome, self.panel);
        (visuals.extreme_bg_color, visuals.faint_bg_color) =
            (self.chrome, self.panel.lerp_to_gamma(self.chrome, 0.5));
        (visuals.window_stroke, visuals.weak_text_color) =
            (Stroke::new(1.0, self.line), Some(self.dim));
        (
            visuals.hyperlink_color,
            visuals.warn_fg_color,
            visuals.error_fg_color,
        ) = (self.accent, self.current, self.danger);
        visuals.selection.bg_fill = self.panel.lerp_to_gamma(self.accent, 0.3);
        visuals.selection.stroke = Stroke::new(1.0, self.text);
        // A blinking cursor would repaint an idle window.
        (visuals.text_cursor.blink, visuals.text_cursor.stroke) =
            (false, Stroke::new(2.0, self.accent));
        visuals.slider_trailing_fill = true;
        let (widgets, lit) = (
            &mut visuals.widgets,
            self.control.lerp_to_gamma(self.accent, 0.2),
        );
        for (look, fill, outline) in [
            (
                &mut widgets.noninteractive,
                self.panel,
                Stroke::new(1.0, self.line),
            ),
            (&mut widgets.inactive, self.control, Stroke::NONE),
            (&mut widgets.hovered, lit, Stroke::NONE),
            (&mut widgets.active, lit, Stroke::new(1.0, self.accent)),
            (&mut widgets.open, lit, Stroke::NONE),
        ] {
            (look.bg_fill, look.weak_bg_fill, look.bg_stroke) = (fill, fill, outline);
            (look.fg_stroke.color, look.corner_radius, look.expansion) =
                (self.text, CornerRadius::same(4), 0.0);
        }
        style.visuals = visuals;
        style.text_styles = [
            (TextStyle::Small, FontId::proportional(11.0)),
            (TextStyle::Body, FontId::proportional(13.0)),
            (TextStyle::Button, FontId::proportional(13.0)),
            (TextStyle::Heading, FontId::proportional(18.0)),
            (TextStyle::Monospace, FontId::monospace(12.5)),
        ]
        .into();
        (style.spacing.item_spacing, style.spacing.button_padding) =
            (vec2(6.0, 4.0), vec2(7.0, 3.0));
        style.spacing.scroll.dormant_handle_opacity = 0.25;
        style.interaction.selectable_labels = false;
    }
}

pub fn install(context: &Context) {
    let mut fonts = FontDefinitions::default();
    fonts.font_data.insert(
        "Inter".into(),
        FontData::from_static(damascene_fonts_inter::INTER_VARIABLE).into(),
    );
    fonts
        .families
        .entry(FontFamily::Proportional)
        .or_default()
        .insert(0, "Inter".into());
    fonts
        .families
        .entry(FontFamily::Monospace)
        .or_default()
        .push("Inter".into());
    context.set_fonts(fonts);
    context.style_mut_of(Theme::Dark, |style| DARK.dress(style, Visuals::dark()));
    context.style_mut_of(Theme::Light, |style| LIGHT.dress(style, Visuals::light()));
    context.options_mut(|options| {
        options.zoom_with_keyboard = false;
        options.quit_shortcuts.clear();
    });
}
