//! The languages of `--wiring`, `--size`, `--port` and `--seconds`.

use std::collections::BTreeSet;
use std::time::Duration;

use embedded_hal::digital::PinState;
use hd44780_wo::Geometry;
use parport_hal::PinNumber;
use proptest::prelude::*;
use support::describe;
use support::flags::{PortName, Size, parse_seconds};
use support::wiring::{Controllers, Wiring};

fn wiring(text: &str) -> Wiring {
    Wiring::parse(text, Controllers::One).unwrap()
}

fn numbers(pins: impl IntoIterator<Item = PinNumber>) -> Vec<u8> {
    pins.into_iter().map(PinNumber::get).collect()
}

#[test]
fn named_wirings_have_their_published_pins() {
    let eight: Vec<u8> = (2..=9).collect();
    // RS, E, and R/W where it is wired.
    for (name, data, control) in [
        ("k134", &eight[..], &[14, 1][..]),
        ("hantronix", &eight, &[17, 1]),
        ("winamp", &eight, &[16, 1, 14]),
        ("lcdtime", &eight, &[1, 16, 14]),
        ("4bit", &[2, 3, 4, 5], &[6, 8, 7]),
    ] {
        let wiring = wiring(name);
        assert_eq!(
            numbers([wiring.rs, wiring.e].into_iter().chain(wiring.rw)),
            control,
            "{name}"
        );
        assert_eq!(numbers(wiring.data), data, "{name}");
    }
    let sensor = wiring("k134").sensor.unwrap();
    assert_eq!(
        numbers([sensor.rst, sensor.clk, sensor.dq_out, sensor.dq_in]),
        [16, 17, 14, 10]
    );
    assert_eq!(wiring("hantronix").power.unwrap().pin.get(), 16);
    for (name, e2) in [("hantronix", 14), ("winamp", 17), ("4bit", 9)] {
        assert_eq!(
            numbers(Wiring::parse(name, Controllers::Two).unwrap().e2),
            [e2]
        );
    }
}

#[test]
fn pins_may_follow_a_name_and_are_read_as_people_type_them() {
    assert_eq!(wiring("winamp").backlight.unwrap().on, PinState::Low);
    assert_eq!(
        wiring("winamp,backlight=17").backlight.unwrap().on,
        PinState::High
    );
    assert_eq!(
        wiring(" E = 1, RS=16, data=2–9, R/W=autofd, "),
        wiring("winamp,backlight=none")
    );
    assert_eq!(numbers(wiring("4bit,data=5-3+9").data), [5, 4, 3, 9]);
}

#[test]
fn a_refusal_names_the_pin_or_the_signal() {
    for (text, complaint) in [
        ("e=1,rs=1,data=2-9", "pin 1 is used twice"),
        ("e=5,rs=14,data=2-9", "pin 5 is used twice"),
        ("e=1,rs=14,data=2+3+4+4", "pin 4 is used twice"),
        ("k134,rw=16", "pin 16 is used twice"),
        ("e=11,rs=14,data=2-9", "pin 11 is an input"),
        ("e=1,rs=14,data=7-10", "pin 10 is an input"),
        ("k134,dq-in=2", "pin 2 is an output"),
        ("e=20,rs=14,data=2-9", "ground"),
        ("e=1,data=2-9", "rs has no pin"),
        ("e=1,rs=14", "data has no pin"),
        ("e=1,rs=14,data=2-8", "not 7"),
        ("winamp,clk=17,backlight=none", "rst has no pin"),
        ("e=!1,rs=14,data=2-9", "only backlight and power"),
        ("e=1,e=16,rs=14,data=2-9", "e is given twice"),
        ("winam", "k134, hantronix, winamp, lcdtime, 4bit"),
    ] {
        let message = describe(&Wiring::parse(text, Controllers::One).unwrap_err());
        assert!(message.contains(complaint), "{text}: {message}");
    }
    let message = describe(&Wiring::parse("k134", Controllers::Two).unwrap_err());
    assert!(message.contains("e2 has no pin"), "{message}");
}

#[test]
fn sizes_mean_the_usual_modules() {
    for (text, geometry) in [
        ("8x1", Geometry::C8_R1),
        ("16x1", Geometry::C16_R1_SPLIT),
        ("16x1-linear", Geometry::C16_R1_LINEAR),
        ("20x1", Geometry::C20_R1_LINEAR),
        ("20x1-split", Geometry::C20_R1_SPLIT),
        ("16 × 2", Geometry::C16_R2),
        ("16X4", Geometry::C16_R4),
        ("20x4", Geometry::C20_R4),
        ("40x4", Geometry::C40_R4),
    ] {
        assert_eq!(text.parse::<Size>().unwrap().geometry, geometry, "{text}");
    }
    assert!(
        "2x16"
            .parse::<Size>()
            .unwrap_err()
            .to_string()
            .contains("try 16x2")
    );
    for text in ["", "16", "0x2", "16x3", "41x2", "24x4", "16x2-split"] {
        assert!(text.parse::<Size>().is_err(), "{text}");
    }
}

#[test]
fn an_address_needs_its_prefix() {
    assert_eq!(
        "0X3bc".parse::<PortName>().unwrap(),
        PortName::Address(0x3BC)
    );
    assert_eq!("SIM".parse::<PortName>().unwrap(), PortName::Simulator);
    for text in ["378", "378h", "0x10000", "0x", ""] {
        assert!(
            text.parse::<PortName>()
                .unwrap_err()
                .to_string()
                .contains("0x378"),
            "{text}"
        );
    }
}

proptest! {
    #![proptest_config(crate::common::seeded(500))]

    #[test]
    fn no_accepted_wiring_uses_a_pin_twice_or_drives_an_input(
        text in "(k134|winamp|4bit|e=1,rs=14,data=2-5)(,(e|e2|rs|rw|power|backlight|rst|data)=(!?1?[0-9]|[2-9]-1?[0-9]|none)){0,2}"
    ) {
        if let Ok(wiring) = Wiring::parse(&text, Controllers::One) {
            let mut pins = [wiring.data.clone(), vec![wiring.rs]].concat();
            pins.extend(wiring.enables().chain(wiring.rw));
            pins.extend([wiring.power, wiring.backlight].iter().flatten().map(|switch| switch.pin));
            pins.extend(wiring.sensor.iter().flat_map(|sensor| [sensor.rst, sensor.clk]));
            prop_assert!(pins.iter().all(|pin| pin.is_output()));
            prop_assert_eq!(BTreeSet::from_iter(&pins).len(), pins.len());
        }
    }

    #[test]
    fn an_accepted_size_is_the_size_that_was_typed(columns in 0..90u8, rows in 0..6u8) {
        if let Ok(Size { geometry, panel }) = format!("{columns}x{rows}").parse() {
            prop_assert_eq!([geometry.columns(), geometry.rows()], [columns, rows]);
            prop_assert_eq!([panel.columns(), panel.rows()], [columns, rows]);
        }
    }

    #[test]
    fn ports_and_seconds_survive_being_written_down(base: u16, halves in 0..100_000u64) {
        let port = PortName::Address(base);
        prop_assert_eq!(port.to_string().parse::<PortName>().unwrap(), port);
        let text = format!("{},{} s", halves / 2, halves % 2 * 5);
        prop_assert_eq!(parse_seconds(&text).unwrap(), Duration::from_millis(500 * halves));
    }

    #[test]
    fn every_refusal_has_a_message(text in "[-0-9a-fx=,+!. ×é]{0,12}|\\PC{0,12}") {
        let refusals = [
            Wiring::parse(&text, Controllers::One).err(),
            text.parse::<Size>().err(),
            text.parse::<PortName>().err(),
            parse_seconds(&text).err(),
        ];
        prop_assert!(refusals.iter().flatten().all(|error| describe(error).len() > 10));
    }
}
