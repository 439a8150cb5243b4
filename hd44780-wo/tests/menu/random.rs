//! Any keys, on any menu, on any size.

use fastrand::Rng;
use hd44780_wo::input::{Key, Millis};
use hd44780_wo::menu::{Menu, Outcome, Scale, Ui};
use hd44780_wo::{Font, Geometry, Rom, Screen, alphabets};

use crate::desk::keys;

const GEOMETRIES: [Geometry; 9] = [
    Geometry::C8_R1,
    Geometry::C16_R1_SPLIT,
    Geometry::C40_R1,
    Geometry::C8_R2,
    Geometry::C16_R2,
    Geometry::C40_R2,
    Geometry::C16_R4,
    Geometry::C20_R4,
    Geometry::C40_R4,
];
const ENDINGS: [&str; 6] = [
    "",
    " x",
    " a label longer than the widest row of all",
    " Щёлочь",
    " ½€\n\t\u{301}",
    " ダイ",
];

#[derive(Debug, Clone, PartialEq)]
enum Kind {
    Action(u32),
    Back,
    Value,
    Toggle(bool),
    Choice {
        value: u8,
        options: u8,
    },
    Number {
        value: i32,
        least: i32,
        most: i32,
        step: i32,
    },
    Text(heapless::String<5>),
    Submenu(Vec<Item>),
}

#[derive(Debug, Clone, PartialEq)]
struct Item {
    /// It begins with two characters that no other item's does.
    label: String,
    kind: Kind,
    is_hidden: bool,
}

fn any_items(random: &mut Rng, depth: u8, serial: &mut u8) -> Vec<Item> {
    let count = if *serial > 200 { 0 } else { random.usize(..9) };
    let item = |_| {
        *serial += 1;
        let label = format!("{serial:02X}{}", ENDINGS[random.usize(..ENDINGS.len())]);
        let kind = match random.u8(..if depth < 5 { 9 } else { 7 }) {
            0 => Kind::Action(0),
            1 => Kind::Back,
            2 => Kind::Value,
            3 => Kind::Toggle(random.bool()),
            4 => Kind::Choice {
                value: 0,
                options: random.u8(1..6),
            },
            5 => {
                let mut ends =
                    [0; 2].map(|_| random.i32(..) >> random.choice([0, 16, 28]).unwrap());
                ends.sort();
                let [least, most] = ends;
                let (value, step) = (random.i32(least..=most), random.i32(..) >> random.u8(..32));
                Kind::Number {
                    value,
                    least,
                    most,
                    step,
                }
            }
            6 => Kind::Text(heapless::String::new()),
            _ => Kind::Submenu(any_items(random, depth + 1, serial)),
        };
        Item {
            label,
            kind,
            is_hidden: false,
        }
    };
    (0..count).map(item).collect()
}

/// Gives how many items have said that they changed.
fn offer(ui: &mut Ui, items: &mut [Item]) -> u32 {
    let mut changes = 0;
    for Item { label, kind, .. } in items.iter_mut().filter(|it| !it.is_hidden) {
        let label = label.as_str();
        match kind {
            Kind::Action(count) => *count += u32::from(ui.action(label)),
            Kind::Back => ui.back(label),
            Kind::Value => ui.value(label, ENDINGS[label.len() % ENDINGS.len()]),
            Kind::Toggle(value) => changes += u32::from(ui.toggle(label, value)),
            Kind::Choice { value, options } => {
                let options = Vec::from_iter((0..*options).zip(ENDINGS));
                changes += u32::from(ui.choice(label, value, &options));
            }
            Kind::Number {
                value,
                least,
                most,
                step,
            } => {
                let scale = Scale::new(*least..=*most)
                    .with_step(*step)
                    .with_decimals(*step as u8 % 4);
                changes += u32::from(ui.number(label, value, scale));
            }
            Kind::Text(value) => changes += u32::from(ui.text(label, value, "Xé".chars())),
            Kind::Submenu(items) => ui.submenu(label, |ui| changes += offer(ui, items)),
        }
    }
    changes
}

/// All but the submenus, in order.
fn leaves(items: &[Item]) -> Vec<Item> {
    let of = |item: &Item| match &item.kind {
        Kind::Submenu(items) => leaves(items),
        _ => vec![item.clone()],
    };
    items.iter().flat_map(of).collect()
}

fn is_in_range(item: &Item) -> bool {
    match &item.kind {
        Kind::Choice { value, options } => value < options,
        Kind::Number {
            value, least, most, ..
        } => (least..=most).contains(&value),
        Kind::Text(text) => text.chars().all(|it| "Xé".contains(it)),
        _ => true,
    }
}

fn hide_or_show_one(random: &mut Rng, items: &mut [Item]) {
    match random.choice(items) {
        Some(Item {
            kind: Kind::Submenu(items),
            ..
        }) if random.bool() => hide_or_show_one(random, items),
        Some(item) => item.is_hidden ^= true,
        None => {}
    }
}

struct Walk {
    items: Vec<Item>,
    menu: Menu,
    screen: Screen,
    now: u32,
}

impl Walk {
    fn new(random: &mut Rng) -> Self {
        let mut screen = Screen::new(random.choice(GEOMETRIES).unwrap(), Rom::A00, Font::Dots5x8);
        if random.bool() {
            screen.set_glyphs(alphabets::All);
        }
        Self {
            items: any_items(random, 0, &mut 0),
            menu: Menu::new(),
            screen,
            now: random.u32(..),
        }
    }

    /// Checks that a change is told once, and keeps to its range. Gives the item that has acted.
    fn run(&mut self, key: Option<Key>) -> (Outcome, Option<Item>) {
        let (before, mut told) = (leaves(&self.items), 0);
        let items = |ui: &mut Ui| told += offer(ui, &mut self.items);
        let outcome = self
            .menu
            .run(&mut self.screen, key, Millis::new(self.now), items);
        let mut acted = leaves(&self.items)
            .into_iter()
            .zip(before)
            .filter(|(new, old)| new != old);
        let item = acted.next().map(|(new, _)| new);
        assert_eq!(acted.next(), None);
        assert!(item.iter().all(is_in_range), "{item:?}");
        let has_changed = item
            .as_ref()
            .is_some_and(|it| !matches!(it.kind, Kind::Action(_)));
        assert_eq!(
            (told, outcome == Outcome::Changed),
            (has_changed.into(), has_changed)
        );
        (outcome, item)
    }

    fn marked_rows(&self) -> Vec<String> {
        let text = self.screen.to_string();
        text.lines()
            .filter_map(|row| Some(row.strip_prefix('>')?.into()))
            .collect()
    }

    /// A screen does not tell of its cursor, and a menu of its editor only here.
    fn is_editing(&self) -> bool {
        format!("{:?}", self.menu).contains("editor: Number")
            || format!("{:?}", self.menu).contains("editor: Text")
    }
}

#[test]
fn values_stay_in_range_the_selection_in_sight_and_the_top_in_reach() {
    let all_keys = Vec::from_iter(keys("uuddd++-eeeeerlbXZ"));
    let (mut changes, mut edits) = (0, 0);
    for seed in 0..80 {
        let random = &mut Rng::with_seed(seed);
        let mut walk = Walk::new(random);
        for _ in 0..120 {
            walk.now = walk.now.wrapping_add(random.u32(..600));
            if random.u8(..25) == 0 {
                hide_or_show_one(random, &mut walk.items);
            }
            let key = random
                .choice(&all_keys)
                .copied()
                .filter(|_| random.u8(..8) > 0);
            changes += u32::from(walk.run(key).0 == Outcome::Changed);
            edits += u32::from(walk.is_editing());
            let has_list = !walk.is_editing() && walk.items.iter().any(|it| !it.is_hidden);
            assert_eq!(
                walk.marked_rows().len(),
                has_list.into(),
                "seed {seed}:\n{}",
                walk.screen
            );
        }
        // At most five characters and an editor, four lists, and the top.
        let way_out = random.choice([Key::Back, Key::Left]);
        let has_left = (0..11).any(|_| walk.run(way_out) == (Outcome::Cancelled, None));
        assert!(has_left && !walk.is_editing(), "seed {seed}");
    }
    assert!(
        changes > 250 && edits > 250,
        "{changes} changes, {edits} edits"
    );
}

#[test]
fn the_item_that_acts_is_the_one_with_the_mark() {
    let (all_keys, mut actions) = (Vec::from_iter(keys("uddd+-eeeb")), 0);
    for seed in 0..80 {
        let random = &mut Rng::with_seed(seed);
        let mut walk = Walk::new(random);
        walk.run(None);
        for _ in 0..60 {
            let marked = walk.marked_rows();
            if let Some(Item {
                label,
                kind: Kind::Action(_),
                ..
            }) = walk.run(random.choice(&all_keys).copied()).1
            {
                assert_eq!(marked[0].get(..2), label.get(..2), "seed {seed}");
                actions += 1;
            }
        }
    }
    assert!(actions > 50, "{actions}");
}
