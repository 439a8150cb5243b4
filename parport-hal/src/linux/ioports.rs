//! Which device has an I/O address, by `/proc/ioports`.

use std::ops::RangeInclusive;

/// The device other than a parallel port to which `table` gives any of `addresses`.
pub(super) fn foreign_device<'a>(
    table: &'a str,
    addresses: &RangeInclusive<u16>,
) -> Option<&'a str> {
    table.lines().filter_map(entry).find_map(|(range, name)| {
        let overlaps = range.start() <= addresses.end() && addresses.start() <= range.end();
        (overlaps && !may_hold_a_port(name)).then_some(name)
    })
}

/// Whether `table` tells nothing. Without `CAP_SYS_ADMIN` the kernel shows every address as zero.
pub(super) fn is_hidden(table: &str) -> bool {
    table
        .lines()
        .filter_map(entry)
        .all(|(range, _)| *range.end() == 0)
}

/// Reads a line such as `  03f8-03ff : serial`.
fn entry(line: &str) -> Option<(RangeInclusive<u16>, &str)> {
    let (range, name) = line.trim().split_once(" : ")?;
    let (first, last) = range.split_once('-')?;
    let address = |text| u16::from_str_radix(text, 16).ok();
    Some((address(first)?..=address(last)?, name))
}

/// A port, a bus, a firmware reservation, or a PCI card's window such as `0000:03:00.0`. A driver
/// that uses such a window has a line of its own inside it.
fn may_hold_a_port(name: &str) -> bool {
    ["parport", "PCI Bus", "PCI CardBus", "pnp "]
        .iter()
        .any(|prefix| name.starts_with(prefix))
        || name.contains(':')
            && name
                .chars()
                .all(|c| c.is_ascii_hexdigit() || ":.".contains(c))
}

#[cfg(test)]
mod tests {
    use std::format;

    use super::*;

    #[test]
    fn a_table_of_zeros_tells_nothing() {
        assert!(is_hidden("") && is_hidden("0000-0000 : dma1\n0000-0000 : serial\n"));
        assert!(!is_hidden("0000-0000 : dma1\n03f8-03ff : serial\n"));
    }

    #[test]
    fn only_an_overlap_with_another_driver_counts() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..2000 {
            let first = random.u16(0x100..0xFF00);
            let (last, base) = (first + random.u16(..8), first - 8 + random.u16(..24));
            let table = |driver| {
                format!(
                    "0000-ffff : PCI Bus 0000:00\nnonsense\n  {first:04x}-{last:04x} : 0000:03:00.0\n    \
                     {first:04x}-{last:04x} : {driver}\n"
                )
            };
            let addresses = base..=base + 2;
            let overlaps = addresses
                .clone()
                .any(|address| (first..=last).contains(&address));
            assert_eq!(
                foreign_device(&table("serial"), &addresses),
                overlaps.then_some("serial")
            );
            // A name of hexadecimal digits alone is no PCI address.
            assert_eq!(
                foreign_device(&table("fdc"), &addresses).is_some(),
                overlaps
            );
            assert_eq!(foreign_device(&table("parport1"), &addresses), None);
        }
    }
}
