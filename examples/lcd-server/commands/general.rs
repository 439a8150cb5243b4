//! The commands about the connection, the client as a whole, and its keys.

use hd44780_wo::Switch;

use super::{Call, Outcome, refuse, undashed};
use crate::model::{CELL_HEIGHT, CELL_WIDTH, Claim, Effect, Light, Size};
use crate::parse::whole_number;

pub(super) fn hello(call: &mut Call, args: &[&str]) -> Outcome {
    if !args.is_empty() {
        call.complain("extra parameters ignored");
    }
    call.client().is_greeted = true;
    let Size { width, height } = call.server.size();
    // Clients read this by position, and some refuse any other version.
    call.reply(format_args!(
        "connect LCDproc 0.5.9 protocol 0.3 lcd wid {width} hgt {height} \
         cellwid {CELL_WIDTH} cellhgt {CELL_HEIGHT}"
    ))
}

pub(super) fn noop(call: &mut Call, _: &[&str]) -> Outcome {
    call.reply("noop complete")
}

pub(super) fn info(call: &mut Call, args: &[&str]) -> Outcome {
    if !args.is_empty() {
        call.complain("Extra arguments ignored...");
    }
    call.reply("HD44780 character display, driven by lcd-server")
}

pub(super) fn test_func(call: &mut Call, args: &[&str]) -> Outcome {
    let mut words = ["test_func"].iter().chain(args).enumerate();
    words.try_for_each(|(index, word)| {
        call.reply(format_args!("test_func_func:  {index} -> {word}"))
    })
}

/// LCDd does not sleep either.
pub(super) fn sleep(call: &mut Call, args: &[&str]) -> Outcome {
    let [seconds] = args else {
        return refuse("Usage: sleep <secs>");
    };
    let seconds = whole_number(seconds).ok_or("invalid parameter...")?;
    call.reply(format_args!("sleeping {} seconds", seconds.clamp(1, 60)))?;
    refuse("ignored (not fully implemented)")
}

/// No wiring has spare outputs, so this only checks.
pub(super) fn output(call: &mut Call, args: &[&str]) -> Outcome {
    match args {
        ["on" | "off"] => call.succeed(),
        [pins] if whole_number(pins).is_some() => call.succeed(),
        [_] => refuse("invalid parameter..."),
        _ => refuse("Usage: output {on|off|<num>}"),
    }
}

pub(super) fn backlight(call: &mut Call, args: &[&str]) -> Outcome {
    let [mode] = args else {
        return refuse("Usage: backlight {on|off|toggle|blink|flash}");
    };
    let light = &mut call.client().light;
    *light = light_after(mode, *light).unwrap_or(*light);
    call.succeed()
}

/// What `mode` makes of `light`, if it is a mode.
pub(super) fn light_after(mode: &str, light: Light) -> Option<Light> {
    Some(match mode {
        "on" => Light::steady(Switch::On),
        "off" => Light::steady(Switch::Off),
        "toggle" => Light::steady(light.inverted()),
        "blink" => light.with(Effect::Blink),
        "flash" => light.with(Effect::Flash),
        _ => return None,
    })
}

pub(super) fn client_set(call: &mut Call, args: &[&str]) -> Outcome {
    let [option, value] = args else {
        return refuse("Usage: client_set -name <name>");
    };
    if undashed(option) != "name" {
        // LCDd takes the value of an unknown option for a second option.
        for word in [option, value] {
            call.complain(format_args!("invalid parameter ({})", undashed(word)));
        }
        return Ok(());
    }
    call.client().name = Some(call.label(value));
    call.succeed()
}

pub(super) fn client_add_key(call: &mut Call, args: &[&str]) -> Outcome {
    let (claim, keys) = match args {
        [] => return refuse("Usage: client_add_key [-exclusively|-shared] {<key>}+"),
        ["-exclusively", keys @ ..] => (Claim::Exclusive, keys),
        ["-shared", keys @ ..] => (Claim::Shared, keys),
        [option, keys @ ..] if option.starts_with('-') => {
            call.complain(format_args!("Invalid option: {option}"));
            (Claim::Shared, keys)
        }
        keys => (Claim::Shared, keys),
    };
    for key in keys {
        if call.server.can_grant(key, claim) {
            call.client().claim_key(key, claim)?;
        } else {
            call.complain(format_args!("Could not reserve key \"{key}\""));
        }
    }
    call.succeed()
}

pub(super) fn client_del_key(call: &mut Call, keys: &[&str]) -> Outcome {
    if keys.is_empty() {
        return refuse("Usage: client_del_key {<key>}+");
    }
    keys.iter().for_each(|key| call.client().release_key(key));
    call.succeed()
}
