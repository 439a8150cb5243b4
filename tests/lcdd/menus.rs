//! Menus worked with keys: beside LCDd's, and under Debian's unchanged clients.

use std::time::Duration;
use std::{fs, thread};

use crate::common::eventually;
use crate::debian;
use crate::harness::Client;
use crate::keyboard::{Keyboard, typed};
use crate::walks::{Step, replies_first, walks};

/// All that a step brings. The client has claimed `~`, which marks the end of the keys.
fn take(step: Step, server: &mut Keyboard, client: &mut Client) -> Vec<String> {
    let mut lines = Vec::new();
    let mut read_to = |client: &mut Client, end: &str| {
        let all = std::iter::repeat_with(|| client.read().unwrap());
        lines.extend(all.take_while(|line| line != end));
    };
    match step {
        Step::Command(command) => client.write(typed(command) + "\n").unwrap(),
        Step::Keys(keys) => {
            server.press(&format!("{keys} ~"));
            read_to(client, "key ~");
        }
    }
    // Screens change at a tick. This outlasts one, by the clock and by LCDd's four answers to it.
    for _ in 0..6 {
        thread::sleep(Duration::from_millis(25));
        client.write("noop\n").unwrap();
        read_to(client, "noop complete");
    }
    replies_first(lines)
}

#[test]
fn both_give_the_replies_and_events_of_the_walks() {
    let play = |mut server: Keyboard, steps: &[(Step, Vec<&str>)]| {
        let mut client = server.client();
        client.order("client_set name walker\nclient_add_key -exclusively ~");
        for (step, lines) in steps {
            let lines = Vec::from_iter(lines.iter().map(|line| typed(line)));
            assert_eq!(take(*step, &mut server, &mut client), lines, "{step:?}");
        }
    };
    let walks = walks();
    thread::scope(|scope| {
        for walk in &walks {
            for server in [Keyboard::lcdd(&walk.lacks), Keyboard::ours(&walk.lacks)] {
                scope.spawn(move || play(server, &walk.steps));
            }
        }
    });
}

#[test]
fn lcdexec_runs_the_command_that_is_chosen_with_keys() {
    let folder = tempfile::tempdir().unwrap();
    let settings = "[lcdexec]\nShell=/bin/sh\nDisplayName=Jobs\n\
        [MainMenu]\nEntry=First\nEntry=Second\nEntry=More\n\
        [First]\nExec=\"echo first >>ran\"\n\
        [Second]\nExec=\"echo second >>ran\"\n\
        [More]\nEntry=Third\n\
        [Third]\nExec=\"echo third >>ran\"\n";
    fs::write(folder.path().join("lcdexec.conf"), settings).unwrap();
    let mut server = Keyboard::ours(&[]);
    let _client = debian::lcdexec(server.address, folder.path());
    let has_run = |lines: &str| {
        let ran = || fs::read_to_string(folder.path().join("ran")).ok();
        assert!(
            eventually(|| ran().filter(|ran| ran == lines)).is_some(),
            "{:?}",
            ran()
        );
    };

    server.press("Escape");
    server.terminal.wait_for("Jobs");
    server.press("Down Enter");
    server.terminal.wait_for("More");
    server.press("Down Enter");
    has_run("second\n");

    server.press("Escape Down Enter Up Enter");
    server.terminal.wait_for("Third");
    server.press("Enter");
    has_run("second\nthird\n");
}

#[test]
fn lcdprocs_own_menu_turns_a_screen_off() {
    let mut server = Keyboard::ours(&[]);
    let _client = debian::lcdproc(server.address, &["C"]);
    server.terminal.wait_for("Usr");
    server.press("Escape Down Enter");
    let shows_cpu = |shown: &str, state| {
        let mut rows = shown.lines();
        rows.any(|row| row.contains(">CPU ") && row.contains(state))
    };
    server
        .terminal
        .wait_until("CPU on", |shown| shows_cpu(shown, "[x]"));
    server.press("Enter");
    server
        .terminal
        .wait_until("CPU off", |shown| shows_cpu(shown, "[ ]"));
    server.press("Escape Escape");
    server.terminal.wait_for("Screens: 0");
    server.press("Escape Down Enter Enter Escape Escape");
    server.terminal.wait_for("Usr");
}
