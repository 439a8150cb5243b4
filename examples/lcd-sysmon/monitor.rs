//! Reading what a page needs, and painting it.

use std::collections::BTreeSet;

use anyhow::{Context, Result};
use jiff::ZonedDateTime;
use support::AnyDisplay;

use crate::network::{self, Traffic};
use crate::probes::{self, Usage};
use crate::rates::{SHORTEST_SAMPLE, Samples};
use crate::{Args, Page, pages};

pub struct Monitor<'a> {
    args: &'a Args,
    load: Option<Samples<Usage>>,
    traffic: Option<Samples<Option<Traffic>>>,
    /// On one row, each gauge of the load page stays for two turns of four.
    turn: u8,
    /// The pages that the user has been warned of.
    failing: BTreeSet<Page>,
}

impl<'a> Monitor<'a> {
    /// What cannot be read now is a mistake. Later on it is a warning, and a `?` on its page.
    pub fn start(args: &'a Args, order: &[Page]) -> Result<Self> {
        if let Some(maildir) = &args.maildir {
            probes::new_mail(maildir)
                .context("--maildir must be a folder that holds cur, new and tmp")?;
        }
        let (mut load, mut traffic) = (None, None);
        for page in order {
            match page {
                Page::Load => {
                    probes::memory(&args.proc).context("the load page needs Linux's /proc")?;
                    load = Some(Samples::start(probes::processor_time, &args.proc)?);
                }
                Page::Network => traffic = Some(Samples::start(network::traffic, &args.proc)?),
                Page::Address => _ = network::addresses(&args.proc)?,
                Page::Temperature => _ = probes::temperature(&args.sys)?,
                Page::Disk => _ = probes::disk(&args.disk)?,
                Page::Clock | Page::Mail => {}
            }
        }
        if load.is_some() || traffic.is_some() {
            std::thread::sleep(SHORTEST_SAMPLE);
        }
        Ok(Self {
            args,
            load,
            traffic,
            turn: 0,
            failing: BTreeSet::new(),
        })
    }

    pub fn paint(&mut self, page: Page, display: &mut dyn AnyDisplay) -> Result<()> {
        let Args {
            proc,
            sys,
            disk,
            maildir,
            ..
        } = self.args;
        let mut trouble = Trouble(None);
        let screen = display.canvas();
        screen.clear();
        match (page, &mut self.load, &mut self.traffic, maildir) {
            (Page::Load, Some(load), ..) => {
                let busy = trouble
                    .catch(load.renew(proc))
                    .and_then(|(old, new, _)| new.since(*old).percent());
                let memory = trouble.catch(probes::memory(proc)).and_then(Usage::percent);
                let mut gauges = [("CPU", busy), ("Mem", memory)];
                if screen.rows() == 1 && self.turn >= 2 {
                    gauges.reverse();
                }
                self.turn = (self.turn + 1) % 4;
                pages::gauges(screen, &gauges)?;
            }
            (Page::Network, _, Some(traffic), _) => match trouble.catch(traffic.renew(proc)) {
                Some((old, Some(new), time)) => {
                    let rates = old.as_ref().and_then(|old| new.rates_since(old, time));
                    pages::network(screen, &new.interface, rates)?;
                }
                _ => pages::network(screen, "offline", None)?,
            },
            (Page::Mail, .., Some(maildir)) => {
                pages::mail(screen, trouble.catch(probes::new_mail(maildir)))?
            }
            (Page::Address, ..) => {
                let name = trouble
                    .catch(network::host_name(proc))
                    .unwrap_or("?".into());
                let addresses = trouble.catch(network::addresses(proc)).unwrap_or_default();
                pages::address(screen, &name, &addresses)?;
            }
            (Page::Temperature, ..) => {
                pages::temperature(screen, trouble.catch(probes::temperature(sys)))?
            }
            (Page::Disk, ..) => pages::disk(screen, trouble.catch(probes::disk(disk)))?,
            _ => pages::clock(screen, &ZonedDateTime::now())?,
        }
        let has_changed = match trouble.0 {
            Some(_) => self.failing.insert(page),
            None => self.failing.remove(&page),
        };
        if has_changed {
            display
                .session()
                .set_trouble(&format!("{page:?}"), trouble.0);
        }
        Ok(())
    }
}

/// Why a figure of the page is missing.
struct Trouble(Option<String>);

impl Trouble {
    fn catch<T>(&mut self, reading: Result<T>) -> Option<T> {
        reading
            .map_err(|error| self.0 = Some(support::describe(&error)))
            .ok()
    }
}
