//! Pin numbers as text.

use parport_hal::PinNumber;

#[test]
fn pin_numbers_parse_as_people_type_them() {
    for number in 0..=u8::MAX {
        let parsed = format!(" {number}\r\n").parse::<PinNumber>();
        assert_eq!(
            parsed.map(u8::from).ok(),
            (1..=17).contains(&number).then_some(number)
        );
        assert_eq!(parsed, PinNumber::try_from(number));
        assert_eq!(
            parsed.is_err_and(|e| e.to_string().contains("ground")),
            (18..=25).contains(&number)
        );
    }
    let names = "strobe d0 d1 d2 d3 d4 d5 d6 d7 Ack BUSY paperout select autofd error init slctin";
    assert!(
        names
            .split(' ')
            .map(|name| name.parse::<PinNumber>().unwrap())
            .eq(PinNumber::all())
    );
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..2000 {
        let text: String = (0..random.usize(..4))
            .map(|_| random.char('\u{80}'..))
            .collect();
        assert!(text.parse::<PinNumber>().is_err(), "{text:?}");
    }
}
