//! Reading the command line, in which text may start with a hyphen.

use std::ffi::{OsStr, OsString};

use clap::{Arg, Command};

use super::{generate, help};
use crate::ServerFlag;

/// As [`clap::Parser::parse`], with this project's help.
pub(crate) fn parse<Args: clap::Parser>() -> Args {
    let mut words: Vec<_> = std::env::args_os().collect();
    let mut command = help::with_flags(Args::command());
    if let Some(outcome) = generate::on_request(&words, &command) {
        std::process::exit(crate::exit::status(outcome).into());
    }
    if !words.contains(&format!("--{}", help::ALL).into()) {
        command = help::on_one_screen(command);
    }
    if command.get_positionals().next().is_some()
        && command.get_arguments().any(|arg| arg.get_id() == "server")
    {
        ServerFlag::spell_out(&mut words);
    }
    if words.iter().any(|word| is_hyphenated_text(word)) {
        words = spelled_out(&mut command, words);
    }
    let matches = command.try_get_matches_from_mut(words);
    let args = matches.and_then(|matches| Args::from_arg_matches(&matches));
    args.unwrap_or_else(|error| error.format(&mut command).exit())
}

/// Whether `word` starts with a hyphen, but could not even be a misspelt flag: `-5°C`, `-> on`.
fn is_hyphenated_text(word: &OsStr) -> bool {
    let word = word.to_string_lossy();
    let is_flag = match (word.strip_prefix("--"), word.strip_prefix('-')) {
        (Some(name), _) => name.chars().next().is_none_or(|c| c.is_ascii_alphabetic()),
        (_, Some(letters)) => letters.chars().all(|c| c.is_ascii_alphabetic()),
        _ => return false,
    };
    !is_flag
}

/// The same call in the form that leaves clap no doubt: `--flag=value`, and `--` before the rest.
///
/// Clap's own `allow_hyphen_values` would make text of all flags that follow, and of misspelt ones.
fn spelled_out(command: &mut Command, words: Vec<OsString>) -> Vec<OsString> {
    command.build();
    let takes_a_value = |word: &OsStr| {
        let name = word.to_str().and_then(|word| word.strip_prefix("--"));
        let is_named = |arg: &&Arg| name.is_some() && arg.get_long() == name;
        let flag = command.get_arguments().find(is_named);
        flag.is_some_and(|flag| flag.get_action().takes_values())
    };
    let is_flag = |word: &OsString| {
        word.len() > 1 && word.as_encoded_bytes().starts_with(b"-") && !is_hyphenated_text(word)
    };
    let mut words = words.into_iter().peekable();
    let (mut flags, mut rest) = (Vec::from_iter(words.next()), Vec::new());
    while let Some(mut word) = words.next() {
        if word == "--" {
            rest.extend(&mut words);
        } else if is_flag(&word) {
            if let Some(value) = words.next_if(|next| takes_a_value(&word) && !is_flag(next)) {
                word.push("=");
                word.push(value);
            }
            flags.push(word);
        } else {
            rest.push(word);
        }
    }
    [flags, vec!["--".into()], rest].concat()
}
