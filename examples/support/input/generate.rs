//! `--generate`: a program's man page and its completions, made from its flags.

use std::ffi::OsString;

use anyhow::{Context, Result};
use clap::{Command, ValueEnum};
use clap_complete::Shell;

/// Prints what `--generate man` or `--generate SHELL` asks for, if `words` are just that.
pub(crate) fn on_request(words: &[OsString], command: &Command) -> Option<Result<()>> {
    match words {
        [_, flag, kind] if flag == "--generate" => Some(print(&kind.to_string_lossy(), command)),
        _ => None,
    }
}

fn print(kind: &str, command: &Command) -> Result<()> {
    // The builder's environment must not find its way into a package.
    let mut command = command.clone().mut_args(|arg| arg.hide_env_values(true));
    let mut text = Vec::new();
    if kind == "man" {
        // Keys and examples are laid out in lines, which a man page would run together.
        let end = command.get_after_help().map(ToString::to_string);
        let page = clap_mangen::Man::new(command.after_help(None));
        page.render(&mut text)?;
        if let Some(end) = end {
            let lines = end
                .lines()
                .map(|line| line.replace('\\', "\\e").replace('-', "\\-"));
            let lines = String::from_iter(lines.map(|line| format!("\\&{line}\n")));
            text.extend(format!(".SH NOTES\n.nf\n{lines}.fi\n").bytes());
        }
    } else {
        let shell = Shell::from_str(kind, true).ok();
        let shell = shell.context("--generate makes man, bash, zsh, fish, elvish or powershell")?;
        let name = command.get_name().to_owned();
        clap_complete::generate(shell, &mut command, name, &mut text);
    }
    crate::say(String::from_utf8_lossy(&text).trim_end())
}
