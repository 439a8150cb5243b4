//! What the programs print of the libraries' errors is a sentence, whatever the causes.

use std::error::Error;
use std::io;

use anyhow::Context;
use support::describe;

type PortError = parport_hal::Error<io::Error>;

fn sentence(error: impl Error + Send + Sync + 'static) -> String {
    describe(&error.into())
}

/// Each kind of `io::Error` has another `Debug` form.
fn causes() -> [(io::Error, String); 3] {
    let causes = [
        io::Error::from_raw_os_error(5),
        io::ErrorKind::TimedOut.into(),
        io::Error::other(parport_hal::sim::BenchError),
    ];
    causes.map(|cause| {
        let words = cause.to_string();
        (cause, words)
    })
}

#[test]
fn a_failed_port_is_one_sentence_from_either_driver() {
    const PORT: &str = "cannot reach the port's registers";
    for (cause, words) in causes() {
        let message = sentence(PortError::Registers(cause));
        assert_eq!(message, format!("{PORT}: {words}"));
    }
    for (cause, words) in causes() {
        let message = sentence(hd44780_wo::Error::Bus(PortError::Registers(cause)));
        assert_eq!(
            message,
            format!("cannot drive the display's bus: {PORT}: {words}")
        );
    }
    for (cause, words) in causes() {
        let failed = Err::<(), _>(ds1620_3wire::Error::Pin(PortError::Registers(cause)));
        assert_eq!(
            describe(&failed.context("the limits are not stored").unwrap_err()),
            format!("the limits are not stored: a pin of the DS1620's bus failed: {PORT}: {words}")
        );
    }
}

#[test]
fn any_other_error_of_the_port_keeps_its_own_words_under_a_driver() {
    use parport_hal::Error::*;
    let pin = parport_hal::PinNumber::ACK;
    let errors: [PortError; 7] = [
        Taken(pin),
        NotAnOutput(pin),
        NotAnInput(parport_hal::PinNumber::INIT),
        NoTristate,
        NotOnePort,
        Reentered,
        NoInterrupt,
    ];
    for error in errors {
        let expected = format!("cannot drive the display's bus: {error}");
        assert_eq!(sentence(hd44780_wo::Error::Bus(error)), expected);
    }
}

#[test]
fn an_error_without_a_cause_is_said_once_and_in_words() {
    use ds1620_3wire::{Error as Sensor, Limits, Temperature};
    use hd44780_wo::Error as Lcd;

    fn assert_plain(error: impl Error + Send + Sync + 'static) {
        let (words, debug) = (error.to_string(), format!("{error:?}"));
        assert!(
            !words.contains(&debug) && !words.contains(['{', '"']),
            "{words}"
        );
        assert_eq!(sentence(error), words);
    }

    let crossed = Limits::new(Temperature::MAX, Temperature::MIN).unwrap_err();
    let of_the_sensor: [Sensor<PortError>; 10] = [
        Sensor::NoAnswer,
        Sensor::DqStuckLow,
        Sensor::Garbled,
        Sensor::NoConversion,
        Sensor::Timeout,
        Sensor::OutOfRange,
        Sensor::InvalidCounts,
        Sensor::CrossedLimits(crossed),
        Sensor::WriteFailed,
        Sensor::StandaloneDisabled,
    ];
    of_the_sensor.into_iter().for_each(assert_plain);
    let of_the_display: [Lcd<PortError>; 10] = [
        Lcd::OffDisplay,
        Lcd::NoFreeSlot,
        Lcd::NoSuchSlot,
        Lcd::NoSecondEnable,
        Lcd::NoBacklight,
        Lcd::NoBrightness,
        Lcd::FontNeedsOneLine,
        Lcd::TimeTooLong,
        Lcd::WrongScreen,
        Lcd::Format,
    ];
    of_the_display.into_iter().for_each(assert_plain);
    assert_plain("warm".parse::<Temperature>().unwrap_err());
    assert_plain("26".parse::<parport_hal::PinNumber>().unwrap_err());
}

#[cfg(target_os = "linux")]
#[test]
fn a_port_that_cannot_be_opened_ends_with_the_cure_also_under_a_context() {
    let folder = tempfile::tempdir().unwrap();
    let error = parport_hal::ParallelPort::open(folder.path().join("parport0")).unwrap_err();
    let expected = format!("cannot start: {error}");
    assert_eq!(
        describe(&anyhow::Error::new(error).context("cannot start")),
        expected
    );
}
