//! Clients' text, in whatever bytes it comes.

use hd44780_wo::Position;
use hd44780_wo::sim::Cell;

use crate::desk::Desk;

/// The cells of the first row, once a client has sent `text`.
fn look(flags: &str, text: &[u8]) -> Vec<Cell> {
    let mut desk = Desk::flagged(flags).with(&["string 1 1 x"]);
    let line = [b"widget_set s 0 1 1 {", text, b"}"].concat();
    assert_eq!(desk.say(line), ["success"]);
    let module = desk.module();
    Vec::from_iter((0..20).map(|column| module.cell(Position::new(column, 0))))
}

#[test]
fn eight_bit_text_shows_as_its_utf_8_does() {
    let cases: [(_, &[u8], _); 8] = [
        ("", b"\xBBGru\xDF\xAB", "»Gruß«"),
        ("", b"Gru\xDF\xAB", "Gruß«"),
        ("", b"\xC9\xA0 21\xB0C", "É\u{A0} 21°C"),
        ("", b"it\x92s 5 \x96 7 \x80", "it’s 5 – 7 €"),
        ("--charset CP1251", b"\xCA\xE8\xED\xEE", "Кино"),
        ("--charset koi8_r", b"\xEB\xC9\xCE\xCF", "Кино"),
        ("--charset ISO-8859-5", b"\xBA\xD8\xDD\xDE", "Кино"),
        ("--charset latin-2", b"\xA3\xF3d\xBC", "Łódź"),
    ];
    for (flags, bytes, text) in cases {
        assert_eq!(look(flags, bytes), look("", text.as_bytes()), "{text}");
        assert_eq!(look(flags, text.as_bytes()), look("", text.as_bytes()));
        assert_ne!(look(flags, bytes), look("", b""));
    }
}

#[test]
fn raw_codes_reach_the_display_as_they_are() {
    let codes = b"A \xB1\xDF\x7E\x7F\xFF\x1B\x80\xA0";
    assert_eq!(look("--charset rom", codes)[..10], codes.map(Cell::Rom));
    assert_eq!(look("--charset rom", b"\x7E"), look("", "→".as_bytes()));
    assert_eq!(
        look("--charset rom", "21°C".as_bytes()),
        look("", b"21\xB0C")
    );
    assert_eq!(look("--charset rom", b"a\x01b"), look("", b"ab"));
}

#[test]
fn new_text_starts_at_its_beginning() {
    for (kind, place) in [
        ("scroller", "1 1 4 1 h 1"),
        ("scroller", "1 1 4 1 m 1"),
        ("scroller", "1 1 4 1 v 1"),
        ("title", ""),
    ] {
        let new = format!("{place} {{The next song, which is long}}");
        let mut desk = Desk::showing(&[&format!("{kind} {place} {{An old one, just as long}}")]);
        desk.pass(5);
        desk.order(&format!("widget_set s 0 {new}"));
        assert!(desk.rows()[0].contains("The"), "{kind} {place}");
        desk.pass(1);
        assert_eq!(
            desk.film(9),
            Desk::showing(&[&format!("{kind} {new}")]).film(9)
        );
    }
}

#[test]
fn text_that_is_sent_again_or_only_counts_scrolls_on() {
    for text in ["abcdefgh 1:59", "abcdefgh 2:00"] {
        let mut desk = Desk::showing(&["scroller 1 1 4 1 m 1 {abcdefgh 1:59}"]);
        desk.pass(3);
        desk.order(&format!("widget_set s 0 1 1 4 1 m 1 {{{text}}}"));
        assert_eq!(desk.film(2), ["defg", "efgh"]);
    }
}
