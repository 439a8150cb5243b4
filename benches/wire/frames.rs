//! Bus time of whole frames, drawn from a `Screen` with the default timing on the slowest chip.

use std::time::Duration;

use fastrand::Rng;
use hd44780_wo::screen::{Align, Area};
use hd44780_wo::sim::{Line, Panel};
use hd44780_wo::{Geometry, Lcd};

use crate::drivers::{Chip, PEERS, Start, assert_shows, time};
use crate::table::{Table, Target};
use crate::{TEXT, micros};

/// An hour of them, one a second.
const FRAMES: u32 = 3600;

type Frame = Vec<String>;

pub fn dashboard(table: &mut Table) {
    let (drifting, jumping) = (dashboard_frames(drift), dashboard_frames(jump));
    let repaints = PEERS.map(|(name, start)| Some((repaint(start, &drifting[0])?, name)));
    let (repaint, peer) = repaints.into_iter().flatten().min().unwrap();

    for (readings, frames, goal) in [("drift", drifting, Some(10.0)), ("jump", jumping, None)] {
        // The first frame is a full one for any driver.
        let times = draw(Geometry::C20_R4, Panel::new(20, 4), &frames);
        let mean = times[1..].iter().sum::<Duration>() / FRAMES;
        let gain = repaint.div_duration_f64(mean);
        table.row(
            &format!("20x4 dashboard, a clock and two readings that {readings}, mean frame"),
            &format!("{:.0} µs, {gain:.1} times less", micros(mean)),
            &format!("{peer} repaints in {:.0} µs", micros(repaint)),
            goal.map(|goal| Target::new(format_args!("≥ {goal} times less"), gain >= goal)),
        );
    }
}

pub fn forty_by_four(table: &mut Table) {
    let rows = TEXT.map(|row| row.repeat(2));
    let full = |geometry, rows: &[String]| {
        draw(geometry, Panel::new(40, rows.len() as u8), &[rows.to_vec()])[0]
    };
    let together = full(Geometry::C40_R4, &rows);
    let halves = rows.chunks(2).map(|half| full(Geometry::C40_R2, half));
    let in_turn: Duration = halves.sum();
    let share = together.div_duration_f64(in_turn);
    table.row(
        "Full 40x4 frame",
        &format!("{:.0} µs, {share:.3} of the halves", micros(together)),
        &format!("the halves in turn take {:.0} µs", micros(in_turn)),
        Some(Target::new("≤ 0.55", share <= 0.55)),
    );
}

/// The time of each frame, every one of which is checked on the glass.
fn draw(geometry: Geometry, panel: Panel, frames: &[Frame]) -> Vec<Duration> {
    let bench = Chip::Slowest.bench(panel);
    let second_enable = bench.pin(Line::SecondEnable);
    let bus = bench.four_bit().with_second_enable(second_enable);
    let builder = Lcd::builder(bus, bench.delay()).geometry(geometry);
    let mut lcd = builder.init().unwrap();
    let mut screen = lcd.screen();
    let times = frames.iter().map(|frame| {
        let text = frame.join("\n");
        screen.text(Area::ALL, Align::Left, text).unwrap();
        let taken = time(&bench, || lcd.draw(&mut screen).unwrap());
        assert_shows(&bench.module(), frame);
        taken
    });
    times.collect()
}

/// A peer's four addresses and 80 characters, on the chip that it is meant for, if they arrive.
fn repaint(start: Start, frame: &Frame) -> Option<Duration> {
    let bench = Chip::Nominal.bench(Panel::new(20, 4));
    let mut driver = start(&bench);
    let taken = time(&bench, || {
        for (row, text) in (0..).zip(frame) {
            driver.go_to_row(row);
            driver.print(text);
        }
    });
    (&bench.module().rows() == frame).then_some(taken)
}

/// Moves by one to three of its last digit, so it changes in every frame.
fn drift(random: &mut Rng, reading: i32) -> i32 {
    let step = random.i32(1..=3);
    reading + if random.bool() { step } else { -step }
}

/// The worst case: all three digits are new.
fn jump(random: &mut Rng, _: i32) -> i32 {
    random.i32(100..1000)
}

fn dashboard_frames(change: fn(&mut Rng, i32) -> i32) -> Vec<Frame> {
    let mut random = Rng::with_seed(44780);
    let mut tenths = [215, 480];
    let frames = (0..=FRAMES).map(|second| {
        tenths = tenths.map(|reading| change(&mut random, reading));
        let [temperature, humidity] = tenths.map(|reading| f64::from(reading) / 10.0);
        let (hours, minutes, seconds) = (12 + second / 3600, second / 60 % 60, second % 60);
        vec![
            format!("Greenhouse  {hours:02}:{minutes:02}:{seconds:02}"),
            format!("Temperature {temperature:6.1} C"),
            format!("Humidity    {humidity:6.1} %"),
            "Vents open, pump off".into(),
        ]
    });
    frames.collect()
}
