//! What surrounds the panels: menus, tabs, the toolbar, banners and the status bar; and the pages
//! that stand in for the panels.

pub mod banners;
mod buttons;
mod card;
pub mod comparing;
mod icons;
pub mod lesson;
pub mod menu;
pub mod play;
pub mod side_by_side;
pub mod start;
pub mod status;
mod tabs;
mod timeline;
pub mod toolbar;
mod two_values;
