//! A system monitor: load, address, temperature, disk, network, a clock in big digits, and new mail.

mod monitor;
mod network;
mod pages;
mod probes;
mod rates;

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::Result;
use support::flags::parse_interval;
use support::{Event, Flags, Key, ServerFlag};

use monitor::Monitor;

const REFRESH: Duration = Duration::from_secs(1);

/// Show this machine's load, address, temperature, disk, network, time and mail
///
/// The pages take turns. The figures and the time are this machine's own, also when the display is
/// simulated.
#[derive(clap::Parser)]
#[command(
    name = "lcd-sysmon",
    version,
    after_help = "Keys:
  → or space next page   ← previous page   h hold the page   q quit

Examples:
  lcd-sysmon --port /dev/parport0 --maildir ~/Maildir
  lcd-sysmon --server --page address,temperature,disk,network"
)]
struct Args {
    /// The pages to show, in order [default: load,clock, and mail with --maildir]
    #[arg(long, value_name = "PAGES", value_delimiter = ',', ignore_case = true)]
    page: Vec<Page>,

    /// Seconds for each page
    #[arg(long, value_name = "N", default_value = "4", value_parser = parse_interval)]
    interval: Duration,

    /// A folder that holds cur, new and tmp; the messages in new are counted
    #[arg(long, value_name = "DIR", required_if_eq("page", "mail"))]
    maildir: Option<PathBuf>,

    /// A path on the file system that the disk page shows
    #[arg(long, value_name = "PATH", default_value = "/")]
    disk: PathBuf,

    /// Where Linux's proc file system is, as for a host's in a container
    #[arg(
        long,
        value_name = "DIR",
        default_value = "/proc",
        help_heading = "Machine"
    )]
    proc: PathBuf,

    /// The same for the sys file system
    #[arg(
        long,
        value_name = "DIR",
        default_value = "/sys",
        help_heading = "Machine"
    )]
    sys: PathBuf,

    #[command(flatten)]
    server: ServerFlag,

    #[command(flatten)]
    flags: Flags,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum)]
enum Page {
    /// Processor and memory; on one row, they take turns
    Load,
    /// The local time
    Clock,
    /// New mail
    Mail,
    /// The host's name and IP addresses
    Address,
    /// The processor's temperature
    Temperature,
    /// How full --disk is
    Disk,
    /// Bytes a second in and out, on the default route's interface
    Network,
}

fn main() -> ExitCode {
    support::main(run)
}

fn run(args: Args) -> Result<()> {
    if args.server.server.is_none() && args.flags.lcd.size.geometry.columns() < 8 {
        return Err(support::wrong_call("--size: this needs 8 columns or more"));
    }
    let mut order = args.page.clone();
    if order.is_empty() {
        order = vec![Page::Load, Page::Clock];
        order.extend(args.maildir.as_ref().map(|_| Page::Mail));
    }
    let mut monitor = Monitor::start(&args, &order)?;

    let mut display = args.server.open(&args.flags)?;
    display.session().set_keys("→ next  ← previous  h hold");
    let one_round = args.interval.saturating_mul(order.len().try_into()?);
    display.session().set_unattended_run(one_round);
    let (mut index, mut shown_for, mut is_held) = (0, Duration::ZERO, false);
    loop {
        monitor.paint(order[index], &mut *display)?;
        let session = display.session();
        if session.is_live() {
            let held = if is_held { ", held" } else { "" };
            session.set_status(format_args!("page {} of {}{held}", index + 1, order.len()));
        }

        let turn = match display.next(REFRESH)? {
            Some(Event::Tick) => {
                shown_for += REFRESH;
                usize::from(!is_held && shown_for >= args.interval)
            }
            Some(Event::Key(Key::Right | Key::Char(' '))) => 1,
            Some(Event::Key(Key::Left)) => order.len() - 1,
            Some(Event::Key(Key::Char('h'))) => {
                is_held = !is_held;
                0
            }
            Some(_) => 0,
            None => return display.finish(),
        };
        if turn % order.len() != 0 {
            (index, shown_for) = ((index + turn) % order.len(), Duration::ZERO);
        }
    }
}
