//! Small look-up tables, written as text and packed when they are compiled.

/// The `N` characters of `text` as 16-bit keys. Any other number of them does not compile.
pub(super) const fn keys<const N: usize>(text: &str) -> [u16; N] {
    let (mut keys, mut count) = ([0; N], 0);
    let mut rest = text.as_bytes();
    while let [byte, after @ ..] = rest {
        rest = after;
        let (bits, begins) = match *byte {
            0x00..=0x7F => (0x7F, true),
            0x80..=0xBF => (0x3F, false),
            0xC0..=0xDF => (0x1F, true),
            0xE0..=0xEF => (0x0F, true),
            _ => panic!("a key has 16 bits"),
        };
        count += begins as usize;
        keys[count - 1] = keys[count - 1] << 6 | (*byte & bits) as u16;
    }
    assert!(count == N, "the table's length is not that of its text");
    keys
}

/// The low bytes of the `N` characters of `text`.
pub(super) const fn low_bytes<const N: usize>(text: &str) -> [u8; N] {
    let (keys, mut bytes, mut index) = (keys::<N>(text), [0; N], 0);
    while index < N {
        bytes[index] = keys[index] as u8;
        index += 1;
    }
    bytes
}

/// Where `character` is among `keys`.
pub(super) fn find(keys: &[u16], character: char) -> Option<usize> {
    let character = u32::from(character);
    keys.iter().position(|&key| u32::from(key) == character)
}
