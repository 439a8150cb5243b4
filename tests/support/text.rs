//! Text as people save it gives the same characters as clean text.

use std::io::{self, Read};

use proptest::prelude::*;
use support::text::{Decoder, Encoding, Reader, decode, harmless};

/// A stream that hands out `piece` bytes at a time.
struct Trickle<'a> {
    bytes: &'a [u8],
    piece: usize,
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.bytes.read(&mut buffer[..self.piece])
    }
}

fn read(bytes: &[u8], piece: usize) -> String {
    Reader::new(Trickle { bytes, piece })
        .map(Result::unwrap)
        .collect()
}

#[test]
fn windows_1252_is_read_even_beside_utf8() {
    assert_eq!(
        decode(b"21.5\xB0C Gr\xF6\xDFe \x80 caf\xE9"),
        "21.5°C Größe € café"
    );
    assert_eq!(decode(b"caf\xE9 caf\xC3\xA9"), "café café");
}

#[test]
fn utf16_is_known_without_its_mark() {
    assert_eq!(decode(b"H\0i\0\xB0\0"), "Hi°");
    assert_eq!(decode(b"\0H\0i\0\xB0"), "Hi°");
}

#[test]
fn a_first_byte_is_not_held_back() {
    assert_eq!(Decoder::default().decode(b"A"), "A");
}

#[test]
fn escape_sequences_vanish() {
    let text = "\x1b[1;31mred\x1b[0m\x1b(B \x1b]0;title\x07a\x1b]8;;x\x1b\\b\x1b7\u{9b}2Jc";
    for piece in [1, 2, 100] {
        assert_eq!(read(text.as_bytes(), piece), "red abc");
    }
}

#[test]
fn an_unfinished_sequence_ends_with_its_line() {
    assert_eq!(read(b"a\x1b]0;never ends\nb\x1b[\nc", 100), "a\nb\nc");
}

#[test]
fn tabs_line_up_whatever_the_accents() {
    assert_eq!(
        read("a\tb\ne\u{301}e\t\tc".as_bytes(), 1),
        "a   b\ne\u{301}e      c"
    );
}

#[test]
fn lines_end_in_any_of_the_three_ways() {
    let bytes = b"a\r\nb\rc\n\nd";
    for piece in [1, 100] {
        let lines: Vec<_> = Reader::new(Trickle { bytes, piece })
            .lines()
            .flatten()
            .collect();
        assert_eq!(lines, ["a", "b", "c", "", "d"]);
    }
}

#[test]
fn an_overlong_line_is_one_error_and_reading_goes_on() {
    let text = format!("a\n{}\nb", "x".repeat(100_000));
    let lines = Reader::new(text.as_bytes()).lines();
    let lines: Vec<_> = lines
        .map(|line| line.unwrap_or_else(|error| error.to_string()))
        .collect();
    assert_eq!(lines, ["a", "a line is longer than 4096 bytes", "b"]);
}

proptest! {
    #![proptest_config(crate::common::seeded(200))]

    #[test]
    fn any_encoding_in_any_pieces_gives_the_text(text in "[ -~°ßżЖ€ア😀\n]{0,40}", piece in 1..6usize) {
        prop_assert_eq!(&read(text.as_bytes(), piece), &text);
        for encoding in [Encoding::Utf8, Encoding::Utf16Le, Encoding::Utf16Be, Encoding::Utf32Le, Encoding::Utf32Be] {
            prop_assert_eq!(&read(&encoding.encode(&format!("\u{FEFF}{text}")), piece), &text);
        }
    }

    #[test]
    fn any_bytes_read_the_same_in_pieces(bytes in any::<Vec<u8>>(), piece in 4..9usize) {
        prop_assert_eq!(read(&bytes, piece), read(&bytes, 1000));
    }

    #[test]
    fn harmless_text_has_nothing_for_a_terminal_to_act_on(text in "[\0-\u{A0}\u{202A}-\u{202E}]{0,60}") {
        let is_printable = |c| matches!(c, ' '..='~' | '\u{A0}');
        prop_assert!(harmless(&text).chars().all(is_printable));
    }
}
