//! `Temperature`: its range, its units, printing and parsing.

use ds1620_3wire::ParseTemperatureError::{InvalidNumber, OutOfRange, UnknownUnit};
use ds1620_3wire::Temperature;
use ds1620_3wire::Unit::{Celsius, Fahrenheit};

fn halves(half_degrees: i16) -> Temperature {
    Temperature::from_half_degrees(half_degrees).unwrap()
}

#[test]
fn all_361_convert_print_and_parse_in_both_units() {
    for half_degrees in -110..=250 {
        let temperature = halves(half_degrees);
        let celsius = f64::from(half_degrees) / 2.0;
        let fahrenheit = celsius * 1.8 + 32.0;
        assert_eq!(f64::from(temperature.millicelsius()), celsius * 1000.0);
        let tenths = f64::from(temperature.tenths_fahrenheit());
        assert_eq!(tenths, (fahrenheit * 10.0).round());
        for (unit, degrees, symbol) in [(Celsius, celsius, "°C"), (Fahrenheit, fahrenheit, "°F")]
        {
            let text = temperature.display(unit).to_string();
            assert_eq!(text, format!("{degrees:.1}{symbol}"));
            assert_eq!(unit.to_string(), symbol);
            assert_eq!(text.parse(), Ok(temperature));
            let float = temperature.to_f32(unit);
            assert!((f64::from(float) - degrees).abs() < 1e-4);
            assert_eq!(Temperature::from_f32(float, unit), Some(temperature));
        }
    }
    assert_eq!(halves(-1).display(Fahrenheit).to_string(), "31.1°F");
}

#[test]
fn nothing_outside_the_range_can_be_made() {
    assert_eq!(Temperature::from_celsius(-55), Some(Temperature::MIN));
    assert_eq!(Temperature::from_celsius(125), Some(Temperature::MAX));
    for outside in [i16::MIN, -111, 251, i16::MAX] {
        assert_eq!(Temperature::from_half_degrees(outside), None);
        assert_eq!(Temperature::from_celsius(outside), None);
    }
    for outside in [f32::NAN, f32::INFINITY, f32::MIN, 257.1, -67.1] {
        assert_eq!(Temperature::from_f32(outside, Celsius), None);
        assert_eq!(Temperature::from_f32(outside, Fahrenheit), None);
    }
    let stepped = [i16::MIN, -3, i16::MAX].map(|by| halves(2).saturating_add_half_degrees(by));
    assert_eq!(stepped, [Temperature::MIN, halves(-1), Temperature::MAX]);
    assert!(stepped.is_sorted());
}

#[test]
fn printing_honours_the_format() {
    let (warm, cold, hot) = (halves(43), halves(-1), Temperature::MAX);
    let nearly_zero = halves(-36).display(Fahrenheit);
    for (printed, expected) in [
        (format!("{warm:?}"), "21.5°C"),
        (format!("{warm:#}"), "21.5"),
        (format!("{warm:+} {cold:+}"), "+21.5°C -0.5°C"),
        (format!("{warm:8}|{cold:8}"), "  21.5°C|  -0.5°C"),
        (format!("{hot:8}|{hot:3}"), " 125.0°C|125.0°C"),
        (format!("{warm:<8}|{warm:·^11}"), "21.5°C  |··21.5°C···"),
        (format!("{warm:+08}|{cold:#06}"), "+021.5°C|-000.5"),
        (format!("{warm:5.0}|{cold:.0}"), " 22°C|-1°C"),
        (format!("{warm:9.3}|{warm:#.8}"), " 21.500°C|21.50000000"),
        (format!("{nearly_zero}|{nearly_zero:.0}"), "-0.4°F|0°F"),
    ] {
        assert_eq!(printed, expected);
    }
}

#[test]
fn parsing_takes_what_people_type() {
    for (half_degrees, spellings) in [
        (
            43,
            "21.5|21,5|+21.5 °C|21.5c| 21.50\r\n|021.5ºC|21.5℃|21.5°",
        ),
        (
            43,
            "\u{FEFF}21.5|21.5\u{A0}°C|21,5\u{202F}° C|２１．５|21.5 C°",
        ),
        (43, "21.5 Celsius|21.5 degrees C|21.5degC|70.7℉|70.7 DEG. F"),
        (42, "70F|70 °f|70 Fahrenheit|21.|21 degrees"),
        (-10, "-5|−5|–5|- 5|－５|\u{200E}-5|23F"),
        (1, ".5|,5|0.25|0.7499999999999999999999|32.45F"),
        (0, "-0|0.2499999999999999999999|-0.24|32.449F|31.551F"),
        (-1, "-.5|-0.25|31.55F"),
        (250, "125|125.000|257F"),
        (-110, "-55|-67F"),
    ] {
        for text in spellings.split('|') {
            assert_eq!(text.parse(), Ok(halves(half_degrees)), "{text:?}");
        }
    }
}

#[test]
fn the_default_unit_applies_only_where_none_is_named() {
    for (text, half_degrees) in [("70", 42), ("70°", 42), ("70F", 42), ("70C", 140)] {
        assert_eq!(
            Temperature::parse(text, Fahrenheit),
            Ok(halves(half_degrees))
        );
    }
}

#[test]
fn parsing_names_what_is_wrong() {
    for (error, words, texts) in [
        (
            InvalidNumber,
            "such as",
            "| |-|.|C|warm|NaN|--5|+-5|1.2.3|1 000|1,2,",
        ),
        (
            UnknownUnit,
            "C or F",
            "300K|1e2|21 CF|5-|0x10|21°5|21 dégrés",
        ),
        (
            OutOfRange,
            "-55 to 125",
            "126|-55.1|125.0000001|257.01F|-67.001F",
        ),
        (
            OutOfRange,
            "-67 to 257",
            "4294967296|-99999999999999999999F",
        ),
    ] {
        assert!(error.to_string().contains(words));
        for text in texts.split('|') {
            assert_eq!(text.parse::<Temperature>(), Err(error), "{text:?}");
        }
    }
}

#[test]
fn any_number_in_any_spelling_parses_to_the_nearest_step() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..20_000 {
        let decimals = random.u32(0..6);
        let one = 10_i64.pow(decimals);
        let value = random.i64(-80 * one..280 * one);
        let (unit, names, freezing, step) = match random.bool() {
            true => (Celsius, ["", "C", "°C", "celsius"], 0, 5 * one),
            false => (Fahrenheit, ["", "f", "° F", "℉"], 320 * one, 9 * one),
        };
        let signs = if value < 0 { ["-", "−"] } else { ["", "+"] };
        let mut pick = |options: &[&'static str]| options[random.usize(..options.len())];
        let (sign, point) = (pick(&signs), pick(&[".", ","]));
        let (space, name) = (pick(&["", " ", "\u{A0}"]), pick(&names));
        let (whole, fraction, width) = (value.abs() / one, value.abs() % one, decimals as usize);
        let text = format!("{space}{sign}{whole}{point}{fraction:0width$}{space}{name}");

        // The reference tries every step, and of two equally near takes the one farther from 0.
        let target = value * 10 - freezing;
        let nearness = |&n: &i16| ((i64::from(n) * step - target).abs(), -n.abs());
        let expected = match (-110 * step..=250 * step).contains(&target) {
            true => Ok(halves((-110..=250).min_by_key(nearness).unwrap())),
            false => Err(OutOfRange),
        };
        assert_eq!(Temperature::parse(&text, unit), expected, "{text:?}");
    }
}

#[test]
fn random_text_never_panics_and_parses_only_with_a_number_in_it() {
    let mut random = fastrand::Rng::with_seed(8);
    let alphabet: Vec<char> = "00125９9..,+-− \t°º℃CFdegé\u{FEFF}\0🌡".chars().collect();
    let mut accepted = 0;
    for _ in 0..50_000 {
        let text: String = (0..random.usize(..9))
            .map(|_| alphabet[random.usize(..alphabet.len())])
            .collect();
        if let Ok(temperature) = text.parse::<Temperature>() {
            accepted += 1;
            assert!(text.chars().any(char::is_numeric), "{text:?}");
            assert!(!text.contains(['é', '\0', '🌡']), "{text:?}");
            assert_eq!(temperature.to_string().parse(), Ok(temperature));
        }
    }
    assert!(accepted > 1000);
}
