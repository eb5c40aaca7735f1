//! Gives egui and the dock our colours, fonts and spacing.

use super::palette::{DARK, LIGHT, Palette};
use eframe::egui::style::{WidgetVisuals, Widgets};
use eframe::egui::{
    Color32, Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Margin, Stroke,
    Style, TextStyle, Theme, ThemePreference, Ui, Visuals, vec2,
};
use egui_dock::{OverlayType, TabInteractionStyle, TabStyle};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::Arc;

const FONT_NAME: &str = "Inter";
const ROUND_AT_TOP: CornerRadius = CornerRadius {
    nw: 4,
    ne: 4,
    sw: 0,
    se: 0,
};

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

pub fn install(context: &Context) {
    context.set_fonts(fonts());
    context.style_mut_of(Theme::Dark, |style| dress(style, Visuals::dark(), &DARK));
    context.style_mut_of(Theme::Light, |style| dress(style, Visuals::light(), &LIGHT));
    // These keys are actions of ours, which keep the zoom and ask about unsaved work.
    context.options_mut(|options| {
        options.zoom_with_keyboard = false;
        options.quit_shortcuts.clear();
    });
}

fn fonts() -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    let inter = FontData::from_static(damascene_fonts_inter::INTER_VARIABLE);
    fonts.font_data.insert(FONT_NAME.into(), Arc::new(inter));

    let proportional = fonts.families.entry(FontFamily::Proportional).or_default();
    proportional.insert(0, FONT_NAME.into());
    // Last, for the characters that the monospace font lacks.
    let monospace = fonts.families.entry(FontFamily::Monospace).or_default();
    monospace.push(FONT_NAME.into());
    fonts
}

fn dress(style: &mut Style, base: Visuals, palette: &Palette) {
    style.visuals = visuals(base, palette);
    style.text_styles = BTreeMap::from([
        (TextStyle::Small, FontId::proportional(11.0)),
        (TextStyle::Body, FontId::proportional(13.0)),
        (TextStyle::Button, FontId::proportional(13.0)),
        (TextStyle::Heading, FontId::proportional(18.0)),
        (TextStyle::Monospace, FontId::monospace(12.5)),
    ]);
    style.spacing.item_spacing = vec2(6.0, 4.0);
    style.spacing.button_padding = vec2(7.0, 3.0);
    style.spacing.scroll.dormant_handle_opacity = 0.25;
    style.interaction.selectable_labels = false;
}

fn visuals(mut visuals: Visuals, palette: &Palette) -> Visuals {
    visuals.panel_fill = palette.chrome;
    visuals.window_fill = palette.panel;
    visuals.window_stroke = Stroke::new(1.0, palette.line);
    visuals.extreme_bg_color = palette.chrome;
    visuals.faint_bg_color = palette.tint(palette.chrome, 0.5);

    visuals.weak_text_color = Some(palette.dim);
    visuals.hyperlink_color = palette.accent;
    visuals.warn_fg_color = palette.current;
    visuals.error_fg_color = palette.danger;

    visuals.selection.bg_fill = palette.tint(palette.accent, 0.3);
    visuals.selection.stroke = Stroke::new(1.0, palette.text);
    visuals.text_cursor.stroke = Stroke::new(2.0, palette.accent);
    // A blinking cursor would repaint an idle window.
    visuals.text_cursor.blink = false;

    visuals.slider_trailing_fill = true;
    dress_widgets(&mut visuals.widgets, palette);
    visuals
}

fn dress_widgets(widgets: &mut Widgets, palette: &Palette) {
    let dress = |look: &mut WidgetVisuals, fill: Color32, outline: Stroke| {
        look.bg_fill = fill;
        look.weak_bg_fill = fill;
        look.bg_stroke = outline;
        look.fg_stroke.color = palette.text;
        look.corner_radius = CornerRadius::same(4);
        look.expansion = 0.0;
    };
    let lit = palette.control.lerp_to_gamma(palette.accent, 0.2);
    let faint_outline = Stroke::new(1.0, palette.line);
    let bright_outline = Stroke::new(1.0, palette.accent);
    dress(&mut widgets.noninteractive, palette.panel, faint_outline);
    dress(&mut widgets.inactive, palette.control, Stroke::NONE);
    dress(&mut widgets.hovered, lit, Stroke::NONE);
    dress(&mut widgets.active, lit, bright_outline);
    dress(&mut widgets.open, lit, Stroke::NONE);
}

pub fn dock_style(ui: &Ui) -> egui_dock::Style {
    let palette = Palette::of(ui);
    let mut style = egui_dock::Style::from_egui(ui.style());
    style.main_surface_border_stroke = Stroke::NONE;
    style.overlay.overlay_type = OverlayType::HighlightedAreas;
    style.overlay.selection_color = palette.accent.gamma_multiply(0.3);

    style.separator.width = 3.0;
    // No panel can be dragged smaller than this.
    style.separator.extra = 60.0;
    style.separator.color_idle = palette.chrome;
    style.separator.color_hovered = palette.accent;
    style.separator.color_dragged = palette.accent;

    style.tab_bar.bg_fill = palette.chrome;
    style.tab_bar.hline_color = palette.chrome;
    style.tab_bar.height = 22.0;
    style.tab_bar.corner_radius = CornerRadius::ZERO;
    dress_tabs(&mut style.tab, palette);
    style
}

fn dress_tabs(tab: &mut TabStyle, palette: &Palette) {
    tab.tab_body.bg_fill = palette.panel;
    tab.tab_body.stroke = Stroke::NONE;
    tab.tab_body.inner_margin = Margin::same(5);
    tab.tab_body.corner_radius = CornerRadius::ZERO;

    let plain = |fill: Color32, text: Color32| TabInteractionStyle {
        bg_fill: fill,
        text_color: text,
        outline_color: fill,
        corner_radius: ROUND_AT_TOP,
    };
    tab.active = plain(palette.panel, palette.text);
    tab.focused = plain(palette.panel, palette.text);
    tab.inactive = plain(palette.chrome, palette.dim);
    tab.hovered = plain(palette.panel, palette.accent);

    let outlined = |fill: Color32| TabInteractionStyle {
        outline_color: palette.accent,
        ..plain(fill, palette.accent)
    };
    tab.active_with_kb_focus = outlined(palette.panel);
    tab.focused_with_kb_focus = outlined(palette.panel);
    tab.inactive_with_kb_focus = outlined(palette.chrome);
}
