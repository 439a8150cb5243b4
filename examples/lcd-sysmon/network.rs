//! The machine's addresses and its traffic, from `/proc/net`.

use std::fs;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use std::path::Path;
use std::time::Duration;

use anyhow::Result;

use super::probes::read;

/// Bytes since an interface came up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Traffic {
    pub interface: String,
    pub received: u64,
    pub sent: u64,
}

impl Traffic {
    /// Bytes a second, in and out. There are none across a change of interface, or its restart.
    pub fn rates_since(&self, earlier: &Self, time: Duration) -> Option<[f64; 2]> {
        let received = self.received.checked_sub(earlier.received)?;
        let sent = self.sent.checked_sub(earlier.sent)?;
        let is_fair = self.interface == earlier.interface && !time.is_zero();
        is_fair.then(|| [received, sent].map(|bytes| bytes as f64 / time.as_secs_f64()))
    }
}

struct Route {
    interface: String,
    destination: u32,
    mask: u32,
    metric: u64,
}

pub fn host_name(proc: &Path) -> Result<String> {
    read(&proc.join("sys/kernel/hostname"), |name| {
        Some(name.trim().into())
    })
}

/// The addresses that other machines can reach: those on the default route's interface, then other
/// IPv4 ones, then IPv6.
pub fn addresses(proc: &Path) -> Result<Vec<IpAddr>> {
    let mut own = read(&proc.join("net/fib_trie"), |text| Some(parse_trie(text)))?;
    let routes = routes(proc);
    let main = main_interface(&routes);
    let is_on_main = |address: &Ipv4Addr| {
        let address = u32::from_ne_bytes(address.octets());
        let mut networks = routes.iter().filter(|route| route.mask != 0);
        networks.any(|route| {
            Some(&*route.interface) == main && address & route.mask == route.destination
        })
    };
    own.sort_by_key(|address| (!is_on_main(address), address.is_link_local(), *address));
    own.dedup();
    // A kernel without IPv6 has no such file.
    let six = fs::read_to_string(proc.join("net/if_inet6")).unwrap_or_default();
    let six = six
        .lines()
        .filter_map(|line| u128::from_str_radix(line.get(..32)?, 16).ok());
    let six = six
        .map(Ipv6Addr::from)
        .filter(|each| !each.is_loopback() && !each.is_unicast_link_local());
    Ok(own
        .into_iter()
        .map(IpAddr::from)
        .chain(six.map(IpAddr::from))
        .collect())
}

/// That of the default route's interface, or else of the busiest. Loopback does not count.
pub fn traffic(proc: &Path) -> Result<Option<Traffic>> {
    let all = read(&proc.join("net/dev"), parse_dev)?;
    let routes = routes(proc);
    let main = main_interface(&routes);
    let others = all.into_iter().filter(|each| each.interface != "lo");
    Ok(others.max_by_key(|each| (Some(&*each.interface) == main, each.received)))
}

/// An address stands on the line before the one that calls it local.
fn parse_trie(text: &str) -> Vec<Ipv4Addr> {
    let (mut leaf, mut own) = (None::<Ipv4Addr>, Vec::new());
    for line in text.lines().map(str::trim) {
        if let Some(address) = line.strip_prefix("|-- ") {
            leaf = address.parse().ok();
        } else if line == "/32 host LOCAL" {
            own.extend(leaf.filter(|address| !address.is_loopback()));
        }
    }
    own
}

fn parse_dev(text: &str) -> Option<Vec<Traffic>> {
    let traffic = |line: &str| {
        let (interface, counters) = line.rsplit_once(':')?;
        let counter = |index| counters.split_whitespace().nth(index)?.parse().ok();
        Some(Traffic {
            interface: interface.trim().into(),
            received: counter(0)?,
            sent: counter(8)?,
        })
    };
    text.lines().skip(2).map(traffic).collect()
}

/// They only decide what comes first, so any that cannot be read are left out.
fn routes(proc: &Path) -> Vec<Route> {
    let route = |line: &str| {
        let words = Vec::from_iter(line.split_whitespace());
        let [interface, destination, _, _, _, _, metric, mask, ..] = words[..] else {
            return None;
        };
        Some(Route {
            interface: interface.into(),
            destination: u32::from_str_radix(destination, 16).ok()?,
            mask: u32::from_str_radix(mask, 16).ok()?,
            metric: metric.parse().ok()?,
        })
    };
    let text = fs::read_to_string(proc.join("net/route")).unwrap_or_default();
    text.lines().filter_map(route).collect()
}

fn main_interface(routes: &[Route]) -> Option<&str> {
    let defaults = routes.iter().filter(|route| route.mask == 0);
    Some(&defaults.min_by_key(|route| route.metric)?.interface)
}
