//! Pins against the model of the port, and against the register bits of the IBM PC.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState::{self, High, Low};
use embedded_hal::digital::{InputPin, OutputPin, StatefulOutputPin};
use parport_hal::sim::{Bench, Port, Rule};
use parport_hal::{Error, Input, Output, OutputGroup, ParallelPort, PinNumber};
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::time::Duration;

const OUTPUTS: [u8; 12] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 14, 16, 17];
const INPUTS: [u8; 5] = [10, 11, 12, 13, 15];

fn pin(number: u8) -> PinNumber {
    PinNumber::new(number).unwrap()
}

fn level(bench: &Bench, number: u8) -> PinState {
    bench.with_port(|port| port.level(pin(number)))
}

fn writes(bench: &Bench) -> u64 {
    bench.with_port(|port| port.writes())
}

fn setup() -> (Bench, ParallelPort) {
    let bench = Bench::default();
    (bench.clone(), ParallelPort::boxed(bench))
}

#[test]
fn one_pin_high_gives_the_documented_register_values() {
    let data = (2..=9).map(|number| (number, 1 << (number - 2), 0x0B));
    let control = [(1, 0, 0x0A), (14, 0, 0x09), (16, 0, 0x0F), (17, 0, 0x03)];
    for (high, data, control) in data.chain(control) {
        let (bench, port) = setup();
        for number in OUTPUTS {
            port.output(pin(number))
                .unwrap()
                .set_state((number == high).into())
                .unwrap();
        }
        let registers = bench.with_port(|port| (port.read_data(), port.read_control() & 0x3F));
        assert_eq!(registers, (data, control), "pin {high}");
    }
}

#[test]
fn each_input_reads_its_own_wire() {
    let status = [0x38, 0xF8, 0x58, 0x68, 0x70];
    for (low, status) in INPUTS.into_iter().zip(status) {
        let (bench, port) = setup();
        let mut inputs = INPUTS.map(|number| port.input(pin(number)).unwrap());
        bench.with_port(|port| port.drive(pin(low), Low));
        assert_eq!(bench.with_port(|port| port.read_status() & 0xF8), status);
        let levels = port.levels().unwrap();
        for input in &mut inputs {
            let high = input.number().get() != low;
            assert_eq!(
                (input.is_high().unwrap(), input.is_low().unwrap()),
                (high, !high)
            );
            assert_eq!(levels.get(input.number()), high.into());
        }
        bench.with_port(|port| port.float(pin(low)));
        assert!(inputs.iter_mut().all(|input| input.is_high().unwrap()));
    }
}

#[test]
fn names_lead_to_the_right_numbers() {
    let pins = setup().1.split().unwrap();
    let control: [Output; 4] = [pins.strobe, pins.auto_feed, pins.init, pins.select_in];
    let status: [Input; 5] = [pins.ack, pins.busy, pins.paper_out, pins.select, pins.error];
    assert_eq!(control.map(|pin| pin.number().get()), [1, 14, 16, 17]);
    assert_eq!(status.map(|pin| pin.number().get()), INPUTS);
    assert_eq!(
        pins.data.into_array().map(|pin| pin.number().get()),
        [2, 3, 4, 5, 6, 7, 8, 9]
    );
}

#[test]
fn random_calls_move_only_their_pin_and_write_only_changes() {
    let mut random = fastrand::Rng::with_seed(1);
    let bench = Bench::default();
    let port = ParallelPort::new(bench.clone());
    let mut outputs = OUTPUTS.map(|number| port.output(pin(number)).unwrap());
    let mut expected = OUTPUTS.map(|number| level(&bench, number));
    let mut changes = 0;
    for _ in 0..5000 {
        let index = random.usize(..12);
        let (output, old) = (&mut outputs[index], expected[index]);
        expected[index] = match random.u8(..3) {
            0 => output.set_low().map(|()| Low),
            1 => output.set_high().map(|()| High),
            _ => output.toggle().map(|()| !old),
        }
        .unwrap();
        changes += u64::from(expected[index] != old);
        assert_eq!(output.is_set_low().unwrap(), expected[index] == Low);
        assert_eq!(OUTPUTS.map(|number| level(&bench, number)), expected);
        assert_eq!(
            OUTPUTS.map(|number| port.levels().unwrap().get(pin(number))),
            expected
        );
        assert_eq!(writes(&bench), changes);
    }
    assert_eq!(writes(&port.release()), changes);
}

#[test]
fn a_random_group_takes_one_write_for_each_register_that_changes() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..300 {
        let (bench, port) = setup();
        let mut members = OUTPUTS.to_vec();
        random.shuffle(&mut members);
        let others = members.split_off(random.usize(1..=12));
        let outputs = members
            .iter()
            .map(|&number| port.output(pin(number)).unwrap());
        let mut group = OutputGroup::new(outputs).unwrap();
        let registers = || bench.with_port(|port| [port.read_data(), port.read_control()]);
        let other_levels = || {
            others
                .iter()
                .map(|&other| level(&bench, other))
                .collect::<Vec<_>>()
        };
        for _ in 0..10 {
            let (word, old, count, untouched) =
                (random.u16(..), registers(), writes(&bench), other_levels());
            group.write(word).unwrap();
            for (bit, &number) in members.iter().enumerate() {
                assert_eq!(level(&bench, number), (word >> bit & 1 == 1).into());
            }
            let changed = old
                .iter()
                .zip(registers())
                .filter(|(old, new)| *old != new)
                .count();
            assert_eq!(writes(&bench) - count, changed as u64);
            assert_eq!(other_levels(), untouched);
        }
        assert!(
            group
                .release()
                .map(|output| output.number().get())
                .eq(members)
        );
    }
}

#[test]
fn a_group_refuses_twins_strangers_and_nothing() {
    let (ours, theirs) = (setup().1.split().unwrap(), setup().1.split().unwrap());
    let shared = ours.init.shared();
    let twins = OutputGroup::new([shared.clone().into(), shared.into()]);
    assert!(matches!(twins, Err(Error::Taken(PinNumber::INIT))));
    assert!(matches!(
        OutputGroup::new([ours.strobe, theirs.init]),
        Err(Error::NotOnePort)
    ));
    assert!(matches!(
        OutputGroup::new(Vec::<Output>::new()),
        Err(Error::NotOnePort)
    ));

    let ports = [(); 2].map(|()| ParallelPort::new(Bench::default()));
    let strangers = [
        ports[0].output(pin(1)).unwrap(),
        ports[1].output(pin(2)).unwrap(),
    ];
    assert_eq!(OutputGroup::new(strangers).unwrap_err(), Error::NotOnePort);
    OutputGroup::new([3, 4].map(|number| ports[0].output(pin(number)).unwrap())).unwrap();
}

#[test]
fn a_byte_or_a_nibble_is_one_write() {
    let (bench, port) = setup();
    let seen = || bench.with_port(|port| (port.read_data(), port.writes()));
    let mut data = port.data().unwrap();
    data.write(0xA5).unwrap();
    data.write(0xA5).unwrap();
    assert_eq!(seen(), (0xA5, 1));
    let [mut low, mut high] = data.into_nibbles();
    low.write(0xFC).unwrap();
    assert_eq!(seen(), (0xAC, 2));
    high.write(0x3).unwrap();
    assert_eq!(seen(), (0x3C, 3));
}

#[test]
fn a_pin_is_taken_once_and_only_for_what_it_can_do() {
    let port = ParallelPort::new(Bench::default());
    assert_eq!(
        port.output(pin(11)).unwrap_err(),
        Error::NotAnOutput(pin(11))
    );
    assert_eq!(port.input(pin(2)).unwrap_err(), Error::NotAnInput(pin(2)));
    port.output(pin(5)).unwrap();
    assert_eq!(port.output(pin(5)).unwrap_err(), Error::Taken(pin(5)));
    assert_eq!(port.data().unwrap_err(), Error::Taken(pin(5)));
    assert_eq!(
        port.split().unwrap_err().to_string(),
        "pin 5 (D3) is already in use"
    );
    port.output(pin(2))
        .expect("a refused request takes nothing");
    assert_eq!(writes(&port.release()), 0);
}

#[test]
fn owners_of_a_shared_pin_see_each_other() {
    let (bench, port) = setup();
    let mut first = port.split().unwrap().auto_feed.shared();
    let mut second = Output::from(first.clone());
    first.set_low().unwrap();
    second.set_high().unwrap();
    assert!(first.is_set_high().unwrap());
    first.set_low().unwrap();
    assert_eq!((level(&bench, 14), first.number()), (Low, pin(14)));
}

#[test]
fn data_pins_turn_round_and_back() {
    let (bench, port) = setup();
    let mut pins = port.split().unwrap();
    pins.data.write(0x0F).unwrap();
    let mut inputs = pins.data.into_inputs().unwrap();
    pins.strobe.set_low().unwrap();
    assert_eq!(inputs.read().unwrap(), 0xFF);
    bench.with_port(|port| port.drive(pin(3), Low));
    assert_eq!(inputs.read().unwrap(), 0xFD);
    assert_eq!(port.levels().unwrap().get(pin(3)), Low);
    bench.with_port(|port| port.float(pin(3)));
    inputs.into_outputs().unwrap();
    assert_eq!(
        bench.with_port(|port| (port.read_data(), port.violations().len())),
        (0x0F, 0)
    );
}

#[test]
fn data_inputs_are_single_pins_too() {
    let (bench, port) = setup();
    let inputs = port.data().unwrap().into_inputs().unwrap().into_array();
    bench.with_port(|port| port.drive(pin(8), Low));
    let lows = inputs.map(|mut input| input.is_low().unwrap());
    assert_eq!(
        lows,
        [false, false, false, false, false, false, true, false]
    );
}

#[test]
fn a_port_without_tristate_says_so_and_keeps_its_pins() {
    let bench = Bench::new(Port::without_tristate());
    let port = ParallelPort::new(bench.clone());
    port.output(pin(1)).unwrap();
    let boxed = ParallelPort::boxed(bench.clone()).data().unwrap();
    assert!(matches!(boxed.into_inputs(), Err(Error::NoTristate)));
    assert_eq!(
        port.data().unwrap().into_inputs().unwrap_err(),
        Error::NoTristate
    );
    assert_eq!(writes(&bench), 0);
    port.data().unwrap().write(0x42).unwrap();
    assert_eq!(bench.with_port(|port| port.read_data()), 0x42);
    assert_eq!(port.output(pin(1)).unwrap_err(), Error::Taken(pin(1)));
}

#[test]
fn a_port_that_was_left_reversed_is_driven_again() {
    let (bench, port) = setup();
    bench.with_port(|port| port.write_control(0x2C));
    // The floating wires already read 0xFF, but the latch holds 0x00.
    port.data().unwrap().write(0xFF).unwrap();
    assert_eq!(
        bench.with_port(|port| (port.read_data(), port.read_control() & 0x3F)),
        (0xFF, 0x0C)
    );
}

#[test]
fn two_threads_on_one_register_lose_no_update() {
    const TOGGLES: u64 = 1_000_000;
    let (bench, port) = setup();
    let pins = port.split().unwrap();
    let threads = [(pins.strobe, TOGGLES), (pins.init, TOGGLES + 1)].map(|(mut output, count)| {
        let bench = bench.clone();
        std::thread::spawn(move || {
            let mut expected = High;
            for _ in 0..count {
                output.toggle().unwrap();
                expected = !expected;
                assert_eq!(level(&bench, output.number().get()), expected);
            }
        })
    });
    threads
        .into_iter()
        .for_each(|thread| thread.join().unwrap());
    assert_eq!((level(&bench, 1), level(&bench, 16)), (High, Low));
    assert_eq!(writes(&bench), 2 * TOGGLES + 1);
}

#[test]
fn ports_and_pins_have_the_usual_traits() {
    fn has_all<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug>(value: T) -> String {
        format!("{value:?}")
    }
    let port = setup().1;
    assert!(has_all(port.split().unwrap()).contains("Boxed"));
    assert!(format!("{:?}", port.delay()).contains("Delay"));
    assert!(has_all(port).contains("Boxed"));
    assert!(format!("{:?}", ParallelPort::new(Bench::default())).contains("Local"));
}

#[test]
fn the_delay_is_the_back_ends() {
    let (bench, boxed) = setup();
    boxed.delay().delay_ms(10_000);
    ParallelPort::new(bench.clone()).delay().delay_ns(7);
    assert_eq!(bench.now(), Duration::new(10, 7));
}

#[test]
fn the_models_unused_control_bits_read_as_ones() {
    let mut port = Port::new();
    port.write_control(0x45);
    assert_eq!(port.read_control(), 0xC5);
}

#[test]
fn the_model_reports_contention_once() {
    let mut port = Port::without_tristate();
    port.drive(pin(2), Low);
    assert_eq!(port.violations(), []);
    port.write_control(0x2C);
    port.write_data(0x01);
    port.write_data(0x03);
    let [violation] = port.violations() else {
        panic!("{:?}", port.violations())
    };
    assert_eq!(violation.rule(), Rule::Contention);
    assert!(violation.to_string().contains("pin 2"));
}
