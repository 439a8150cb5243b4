//! A news ticker: a title row, and the headlines of RSS and Atom feeds scrolling below it.

mod feed;
mod markup;
mod reel;
mod source;
mod subscription;

use std::process::ExitCode;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use support::flags::{number_in, parse_interval, parse_speed, whole_number_in};
use support::{Event, Flags, Key, ServerFlag};

use reel::Reel;
use source::{Limits, Source};
use subscription::Subscription;

/// How soon `--list` hands a free reader to the next source.
const LIST_POLL: Duration = Duration::from_millis(20);

/// Scroll the headlines of RSS and Atom feeds across a character LCD
///
/// The sources take turns, each under its own title. One that fails keeps its last headlines, gets
/// a ! before its title and a warning, and is tried again within a minute. A damaged one gives
/// the headlines that are whole, and a warning. Four sources are read at a time.
#[derive(clap::Parser)]
#[command(
    name = "lcd-ticker",
    version,
    after_help = "Keys: space skips a headline, q quits
Limits: a feed has up to 8 MiB unpacked, and a headline 200 characters

Examples:
  lcd-ticker --port /dev/i2c-1 https://example.org/feed.xml weather.atom
  lcd-ticker --list news.rss"
)]
struct Args {
    /// A file, or an http or https URL [default: a built-in sample]
    #[arg(value_name = "SOURCE", value_parser = Source::parse)]
    sources: Vec<Source>,

    /// The top row [default: the title of the feed on show]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,

    /// Characters a second, from 0.1 to 50
    #[arg(long, value_name = "N", default_value = "5", value_parser = parse_speed)]
    speed: f64,

    /// Headlines from each feed, up to 1000
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = whole_number_in(1..=1000_u16, ""))]
    headlines: u16,

    /// Read each source again after N seconds
    #[arg(long, value_name = "N", default_value = "600", value_parser = parse_interval)]
    interval: Duration,

    /// Seconds to wait for a source, up to 600
    #[arg(long, value_name = "N", default_value = "20", value_parser = number_in(1.0..=600.0, "s"))]
    timeout: f64,

    /// Print the headlines once, and leave the display alone
    #[arg(long)]
    list: bool,

    #[command(flatten)]
    server: ServerFlag,

    #[command(flatten)]
    flags: Flags,
}

fn main() -> ExitCode {
    support::main(|mut args: Args| {
        if args.sources.is_empty() {
            args.sources.push(Source::Sample);
        }
        let limits = Limits {
            time: Duration::from_secs_f64(args.timeout),
            headlines: args.headlines.into(),
        };
        let subscribe = |source| Subscription::new(source, limits);
        let mut subscriptions: Vec<_> = args.sources.drain(..).map(subscribe).collect();
        if args.list {
            list(&mut subscriptions)
        } else {
            scroll(&mut subscriptions, &args)
        }
    })
}

fn scroll(subscriptions: &mut [Subscription], args: &Args) -> Result<()> {
    let mut display = args.server.open(&args.flags)?;
    display.session().set_keys("space next headline");
    display
        .session()
        .set_unattended_run(Duration::from_secs(30));
    let title = args.title.as_deref().map(markup::one_line);
    let step = Duration::from_secs_f64(1.0 / args.speed);
    // Virtual time would be over before any answer came. While one is due, a step takes real time.
    let is_virtual = display.session().board().is_simulated() && !display.session().is_live();
    let patience = if is_virtual { step } else { Duration::ZERO };

    let mut reel = Reel::default();
    // A file that has never been a feed is a mistake, but a server may yet come up.
    let is_hopeless =
        |each: &Subscription| has_failed(each) && !matches!(each.source, Source::Url(_));
    loop {
        let (now, deadline) = (display.session().now(), Instant::now() + patience);
        subscription::renew(subscriptions, now, args.interval);
        for (index, each) in subscriptions.iter_mut().enumerate() {
            if each.collect(now, deadline) {
                let subject = format!("source {index}");
                display.session().set_trouble(&subject, each.trouble());
            }
        }
        if display.session().is_live() {
            let lines: Vec<_> = subscriptions.iter().map(status).collect();
            display.session().set_status(lines.join("\n"));
        }
        reel.paint(display.canvas(), subscriptions, title.as_deref())?;
        if subscriptions.iter().all(is_hopeless) {
            break;
        }
        match display.next(step)? {
            Some(Event::Tick) => reel.step(),
            Some(Event::Key(Key::Char(' '))) => reel.skip(),
            Some(_) => {}
            None => break,
        }
    }
    display.finish()?;
    ensure!(
        !subscriptions.iter().all(has_failed),
        "no source could be read"
    );
    Ok(())
}

fn list(subscriptions: &mut [Subscription]) -> Result<()> {
    for index in 0..subscriptions.len() {
        while subscriptions[index].is_loading() {
            subscription::renew(subscriptions, Duration::ZERO, Duration::MAX);
            let deadline = Instant::now() + LIST_POLL;
            for each in subscriptions.iter_mut().filter(|each| each.is_loading()) {
                each.collect(Duration::ZERO, deadline);
            }
        }
        let each = &subscriptions[index];
        each.trouble().into_iter().for_each(support::warn);
        if each.feed.is_some() {
            support::say(each.title())?;
        }
        for headline in each.headlines() {
            support::say(format_args!("  {headline}"))?;
        }
    }
    ensure!(
        !subscriptions.iter().any(has_failed),
        "a source could not be read"
    );
    Ok(())
}

fn has_failed(subscription: &Subscription) -> bool {
    subscription.feed.is_none() && subscription.failure.is_some()
}

fn status(subscription: &Subscription) -> String {
    let state = match &subscription.failure {
        Some(failure) => failure.clone(),
        None if subscription.is_loading() => "loading".into(),
        None => format!("{} on the ticker", subscription.headlines().len()),
    };
    format!("{}: {state}", subscription.source)
}
