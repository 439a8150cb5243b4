//! How much a client may take. The values are in `docs/lcd-server.md`.

/// Connections at one time.
pub const CLIENTS: usize = 512;
/// Bytes in a line, without its end.
pub const LINE: usize = 16 * 1024;
/// Words in a line. This one is LCDd's.
pub const WORDS: usize = 39;
/// Screens of one client.
pub const SCREENS: usize = 128;
/// Widgets on one screen, those in frames included.
pub const WIDGETS: usize = 1024;
/// Frames, one inside the other.
pub const FRAME_DEPTH: usize = 8;
/// Keys that one client has claimed.
pub const KEYS: usize = 256;
/// Menu items of one client.
pub const MENU_ITEMS: usize = 1024;
/// Characters that the user can edit in a menu item. This one is the library's.
pub const MENU_TEXT: usize = 255;
/// Bytes that one client's screens, widgets, keys and menu items take together.
pub const MEMORY: usize = 1024 * 1024;
/// Mistakes of all clients that are logged in a minute.
pub const MISTAKES: usize = 10;
/// Bytes of replies that wait for one client, beyond those that the kernel holds.
pub const UNREAD: usize = 256 * 1024;
