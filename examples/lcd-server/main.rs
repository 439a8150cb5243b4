//! A server for LCDproc's clients.
//!
//! | Module | Job |
//! |---|---|
//! | `setup`, `config` | the flags and LCDd.conf to settings |
//! | `keys` | buttons and input devices to names, each on a thread of its own |
//! | `net` | sockets, on a thread of their own |
//! | `parse` | bytes to lines and words |
//! | `commands` | words to changes of the model, and replies |
//! | `model` | clients, screens and widgets, and the scene that is on show |
//! | `render` | a scene and a moment to the driver's screen |

mod commands;
mod config;
mod flags;
mod keys;
mod limits;
mod listen;
mod model;
mod net;
mod parse;
mod render;
mod setup;

use std::process::ExitCode;
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use anyhow::Result;
use hd44780_wo::Switch;
use support::{Display, Event, Flags, Key};

use flags::ServerFlags;
use model::{Scene, Server, Size, ticks_in, time_until};
use net::Network;
use render::MenuPainter;
use setup::SetupFlags;

/// Changes that follow each other more closely than this are drawn together.
const FRAME_GAP: Duration = Duration::from_millis(4);

/// Let LCDproc's clients use the display, in place of LCDd
///
/// Kodi, MPD, MythTV, lcdproc and others can connect, several at a time. It runs until it is
/// stopped. A key goes to the client that has claimed it.
#[derive(clap::Parser)]
#[command(
    name = "lcd-server",
    version,
    after_help = "Keys:
  → next screen   ← previous screen   Enter hold   Backspace menu   q quit

Examples:
  lcd-server --size 20x4
  lcdproc -f C M    (in another terminal: CPU and memory)"
)]
struct Args {
    #[command(flatten)]
    setup: SetupFlags,

    #[command(flatten)]
    server: ServerFlags,

    #[command(flatten)]
    flags: Flags,
}

fn main() -> ExitCode {
    support::main(run)
}

fn run(mut args: Args) -> Result<()> {
    let setup = args.setup.resolve(&args.server, &mut args.flags)?;
    let settings = setup.settings;
    // First, so that a second server fails before it disturbs the display of the first.
    let listener = net::listen(settings.listen)?;
    let mut display = Display::open_or_await(&args.flags, setup.connection)?;
    let address = listener.local_addr()?;
    support::note(format_args!("listening on {address}"));
    if let Some(warning) = listen::warning(address) {
        display.session.warn(warning);
    }
    display
        .session
        .set_keys("←→ screen  Enter hold  Backspace menu");

    let server = Server::new(cells_of(&display), settings);
    let (first_scene, last_scene) = (server.scene(), server.last_scene());
    let network = Network::start(listener, server, display.session.waker())?;
    let keypad = network.keypad();
    let press = move |key: &str| keypad.press(key);
    let key_troubles = setup.keys.start(press, display.session.waker());

    let outcome = serve(&mut display, first_scene, &network, &key_troubles);
    // However it has ended, no client's screen may stay.
    let saved = display.session.save_screenshot();
    let cleared = show(
        &mut display,
        &mut MenuPainter::default(),
        &last_scene,
        &network,
    );
    outcome.and(saved).and(cleared)?;
    display.finish()
}

/// Keeps the display up with the network's scenes, until the user stops the server.
fn serve(
    display: &mut Display,
    mut scene: Scene,
    network: &Network,
    key_troubles: &Receiver<String>,
) -> Result<()> {
    let (keypad, mut menus) = (network.keypad(), MenuPainter::default());
    let mut changed_at = Instant::now();
    loop {
        let still_for = show(display, &mut menus, &scene, network)?;
        display.session.restart_period();
        match display.wait(still_for)? {
            Some(Event::Key(key)) => key_name(key).iter().for_each(|key| keypad.press(key)),
            Some(Event::FunctionKey(number)) => keypad.press(&format!("F{number}")),
            Some(_) => {}
            None => return Ok(()),
        }
        std::thread::sleep(FRAME_GAP.saturating_sub(changed_at.elapsed()));
        let news = network.news();
        if let Some(failure) = news.failure {
            return Err(failure);
        }
        for warning in news.warning.into_iter().chain(key_troubles.try_iter()) {
            display.session.warn(warning);
        }
        for mistake in news.mistakes {
            display.session.note(mistake);
        }
        if let Some(new) = news.scene {
            (scene, changed_at) = (new, Instant::now());
        }
    }
}

/// Draws `scene` as it looks now, and says how long it will look so.
fn show(
    display: &mut Display,
    menus: &mut MenuPainter,
    scene: &Scene,
    network: &Network,
) -> Result<Duration> {
    let frame = render::render(scene, cells_of(display), ticks_in(network.now()));
    frame.paint(&mut display.screen)?;
    let menu_rests = menus.paint(scene.menu.as_ref(), &mut display.screen, network.now())?;
    // A dark OLED would hide the very menu that can light it again.
    let needs_light = scene.menu.is_some() && display.is_self_lit();
    display.set_light(if needs_light {
        Switch::On
    } else {
        frame.backlight
    })?;
    display.draw()?;
    // The simulator's clock lags a little, and a wait that ends before the tick costs a second one.
    let until = |tick| time_until(tick, network.now()) + FRAME_GAP;
    Ok(frame
        .next_change
        .map_or(Duration::MAX, until)
        .min(menu_rests))
}

fn cells_of(display: &Display) -> Size {
    let geometry = display.screen.geometry();
    Size {
        width: geometry.columns().into(),
        height: geometry.rows().into(),
    }
}

/// What LCDd's drivers call `key`.
fn key_name(key: Key) -> Option<String> {
    Some(match key {
        Key::Up => "Up".into(),
        Key::Down => "Down".into(),
        Key::Left => "Left".into(),
        Key::Right => "Right".into(),
        Key::Enter => "Enter".into(),
        // The terminal's own Esc ends the program.
        Key::Back => "Escape".into(),
        Key::Char(character) if character.is_ascii_graphic() => character.into(),
        _ => return None,
    })
}
