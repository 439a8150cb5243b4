//! The widgets on their own, in an area.

use hd44780_wo::input::Key;
use hd44780_wo::menu::{List, NumberEditor, Outcome, Scale, Text, TextEditor};
use hd44780_wo::screen::{Align, Area, Fit, Number, ScreenError};
use hd44780_wo::{Geometry, label};

use crate::desk::{Desk, keys};

/// A 16x4 display that is full of dots, and an area in its middle.
fn dotted() -> (Desk, Area) {
    let mut desk = Desk::new(Geometry::C16_R4);
    desk.screen.write_str(&".".repeat(64));
    (desk, Area::new(2..14, 1..3))
}

#[track_caller]
fn assert_middle(desk: &mut Desk, [first, second]: [&str; 2]) {
    let dots = ".".repeat(16);
    desk.shows([
        &dots,
        &format!("..{first}.."),
        &format!("..{second}.."),
        &dots,
    ]);
}

#[test]
fn a_list_keeps_to_its_area_and_follows_its_length() {
    let ((mut desk, area), mut list) = (dotted(), List::new());
    let mut render = |list: &mut List, length, rows| {
        let items = (0..length).map(|index| ("Row", Number::new(index)));
        let now = desk.millis();
        assert_eq!(
            list.render(&mut desk.screen, area, now, items),
            Ok(Fit::Whole)
        );
        assert_middle(&mut desk, rows);
    };
    list.select(700);
    render(&mut list, 1000, [" Row    699↑", ">Row    700↓"]);
    list.select(699);
    render(&mut list, 1000, [">Row    699↑", " Row    700↓"]);
    render(&mut list, 2, [" Row      0 ", ">Row      1 "]);
    render(&mut list, 0, ["            "; 2]);
}

#[test]
fn a_list_says_what_each_key_did() {
    use Outcome::*;
    let mut list = List::new();
    let outcomes = Vec::from_iter(keys("ud+-erlbX").map(|key| list.handle(key, 2)));
    assert_eq!(
        outcomes,
        [
            Unchanged, Changed, Unchanged, Changed, Confirmed, Confirmed, Cancelled, Cancelled,
            Unchanged
        ]
    );
    assert_eq!(list.handle(Key::Enter, 0), Unchanged);
}

#[test]
fn a_list_says_when_its_selected_item_runs() {
    let (mut desk, area) = dotted();
    let (now, items) = (desk.millis(), [("Short", ""), ("Much too long", "")]);
    for (selected, fit) in [(0, Fit::Whole), (1, Fit::Cut)] {
        let mut list = List::new();
        list.select(selected);
        assert_eq!(
            list.render(&mut desk.screen, area, now, items.into_iter()),
            Ok(fit)
        );
    }
}

#[test]
fn a_number_editor_stops_at_its_ends() {
    use Outcome::*;
    let ((mut desk, area), scale) = (dotted(), Scale::new(-5..=5).with_step(4).with_decimals(2));
    let mut editor = NumberEditor::new(9, &scale);
    let outcomes = Vec::from_iter(keys("ud-reb").map(|key| editor.handle(key, &scale)));
    assert_eq!(
        outcomes,
        [Unchanged, Changed, Changed, Unchanged, Confirmed, Cancelled]
    );
    let now = desk.millis();
    editor
        .render(&mut desk.screen, area, now, "Trim", &scale)
        .unwrap();
    assert_middle(&mut desk, ["Trim        ", "      -0.03↕"]);
    assert_eq!((editor.value(), desk.cursor()), (-3, Some((13, 2))));
}

fn edited(text: &str, letters: &str, longest: usize) -> TextEditor<32> {
    let mut editor = TextEditor::new(text).unwrap();
    keys(letters).for_each(|key| _ = editor.handle(key, "AÖC".chars(), longest));
    editor
}

#[test]
fn a_text_editor_turns_through_its_characters_and_the_end() {
    for (letters, text) in [
        ("u", "ÖxC"),
        ("uu", "CxC"),
        ("uuu", ""),
        ("uuuu", "AxC"),
        ("dd", "CxC"),
        ("eu", "AAC"),
        ("euuuu", "A"),
        ("euuuu lu", "Ö"),
        ("CCCCCC", "CCCC"),
        ("rrrr ue u", "AxCA"),
    ] {
        assert_eq!(edited("AxC", letters, 4).text(), text, "{letters}");
    }
    assert_eq!(TextEditor::<3>::new("ÖÖ"), None);
}

#[test]
fn a_text_editor_keeps_its_cursor_in_sight_and_can_mask_the_rest() {
    let (mut desk, area) = dotted();
    for (letters, mask, row, column) in [
        ("rr", None, "abcdefghijkl", 4),
        ("rrrrrrrrrrrrr", None, "cdefghijklmn", 13),
        ("rrrrrrrrrrrrrrrr", None, "efghijklmno<", 13),
        ("rr", Some('*'), "**c*********", 4),
    ] {
        let editor = edited("abcdefghijklmno", letters, 20);
        editor.render(&mut desk.screen, area, "Key", mask).unwrap();
        assert_middle(&mut desk, ["Key         ", row]);
        assert_eq!(desk.cursor(), Some((column, 2)));
    }
}

#[test]
fn a_text_alone_replaces_its_area() {
    let (mut desk, area) = dotted();
    assert_eq!(
        ("Too long for", " this").render(&mut desk.screen, area),
        Ok(Fit::Cut)
    );
    assert_eq!(
        (Number::new(-5), Some(" m")).render(&mut desk.screen, area),
        Ok(Fit::Whole)
    );
    assert_middle(&mut desk, ["-5 m        ", "            "]);
}

#[test]
fn integers_strings_and_labels_go_in_as_they_are() {
    let screen = &mut Desk::new(Geometry::C20_R4).screen;
    let (owned, fixed) = (
        String::from(" a "),
        heapless::String::<4>::try_from(" b ").unwrap(),
    );
    let text = (((255u8, &owned), (-128i8, &fixed)), 65535u16);
    text.render(screen, Area::row(0)).unwrap();
    screen.number(Area::row(1), Align::Left, 200u8).unwrap();
    screen.number(Area::row(2), Align::Left, 65535u16).unwrap();
    let label = label!("Größer als 16 Bytes");
    screen.text(Area::row(3), Align::Right, label).unwrap();
    assert_eq!(
        Vec::from_iter(screen.to_string().lines().map(str::trim_end)),
        ["255 a -128 b 65535", "200", "65535", " Größer als 16 Bytes"]
    );
}

#[test]
fn a_screen_reads_the_arrows_back() {
    let (mut desk, scale) = (Desk::new(Geometry::C8_R1), Scale::new(0..=2));
    for (value, text) in [(0, "N     0↑"), (1, "N     1↕"), (2, "N     2↓")] {
        let now = desk.millis();
        NumberEditor::new(value, &scale)
            .render(&mut desk.screen, Area::ALL, now, "N", &scale)
            .unwrap();
        assert_eq!(desk.screen.to_string(), text);
    }
}

#[test]
fn no_area_however_small_is_overstepped_and_one_off_the_display_is_refused() {
    let scale = Scale::new(0..=999);
    for (columns, rows) in (0..5).flat_map(|columns| (0..3).map(move |rows| (columns, rows))) {
        for widget in 0..4 {
            let (mut desk, area) = (dotted().0, Area::new(2..2 + columns, 1..1 + rows));
            let now = desk.millis();
            let mut render = |area| match (widget, &mut desk.screen) {
                (0, screen) => List::new()
                    .render(screen, area, now, [("Label", "12"); 3].into_iter())
                    .err(),
                (1, screen) => NumberEditor::new(500, &scale)
                    .render(screen, area, now, "Label", &scale)
                    .err(),
                (2, screen) => edited("abcdef", "rrr", 9)
                    .render(screen, area, "Label", None)
                    .err(),
                (_, screen) => "Label".render(screen, area).err(),
            };
            assert_eq!(render(Area::row(4)), Some(ScreenError::OffDisplay));
            assert_eq!(render(area), None);
            let picture = desk.picture();
            assert_eq!(
                picture.concat().matches('.').count(),
                usize::from(64 - columns * rows),
                "{picture:?}"
            );
        }
    }
}
