//! Carrying out a client's lines, with the replies that LCDd gives.
//!
//! Clients count replies, so their number is kept even where it is odd.

mod general;
mod menu_options;
mod menus;
mod notices;
mod screens;
mod shapes;
mod widgets;

use std::fmt::Display;

use crate::model::{Client, ClientId, Limit, Server};
use crate::parse::{self, Line};

/// Whether the conversation goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Continue,
    Bye,
}

/// Carries out `line`, and queues the replies on its client.
pub fn execute(server: &mut Server, id: ClientId, line: Line) -> Flow {
    let mut call = Call {
        server,
        id,
        command: String::new(),
        replies: Vec::new(),
    };
    let flow = call.run(line).unwrap_or_else(|Refusal(reason)| {
        call.complain(reason);
        Flow::Continue
    });
    for reply in std::mem::take(&mut call.replies) {
        call.client().tell(reply);
    }
    flow
}

/// The line that refuses something.
pub fn huh(reason: impl Display) -> String {
    format!("huh? {reason}")
}

/// Why a command was not carried out. It becomes the last reply.
#[derive(Debug)]
struct Refusal(String);

impl From<&str> for Refusal {
    fn from(reason: &str) -> Self {
        Self(reason.into())
    }
}

impl From<Limit> for Refusal {
    fn from(limit: Limit) -> Self {
        Self(limit.to_string())
    }
}

type Outcome<T = ()> = Result<T, Refusal>;

fn refuse<T>(reason: impl Display) -> Outcome<T> {
    Err(Refusal(reason.to_string()))
}

/// One line of one client, while it is carried out.
struct Call<'a> {
    server: &'a mut Server,
    id: ClientId,
    /// For the log. It is empty until the command is known to be one.
    command: String,
    replies: Vec<String>,
}

impl Call<'_> {
    fn run(&mut self, line: Line) -> Outcome<Flow> {
        let Line::Whole(line) = line else {
            let limit = crate::limits::LINE;
            return refuse(format_args!("Line too long: the limit is {limit} bytes"));
        };
        let words = parse::words(&line).ok_or("Could not parse command")?;
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        // This is how LCDd names the command of a line that has only spaces.
        let (&name, args) = words.split_first().unwrap_or((&"(null)", &[]));
        let command = match name {
            "bye" => return Ok(Flow::Bye),
            "hello" => general::hello,
            "test_func" => general::test_func,
            "noop" => general::noop,
            "info" => general::info,
            "sleep" => general::sleep,
            "output" => general::output,
            "backlight" => general::backlight,
            "client_set" => general::client_set,
            "client_add_key" => general::client_add_key,
            "client_del_key" => general::client_del_key,
            "screen_add" => screens::add,
            "screen_set" => screens::set,
            "screen_del" => screens::delete,
            "widget_add" => widgets::add,
            "widget_set" => widgets::set,
            "widget_del" => widgets::delete,
            "menu_add_item" => menus::add_item,
            "menu_set_item" => menus::set_item,
            "menu_del_item" => menus::delete_item,
            "menu_goto" => menus::goto,
            "menu_set_main" => menus::set_main,
            "row_set" => notices::set_row,
            "alert" => notices::alert,
            _ => return refuse(format_args!("Invalid command \"{name:.40}\"")),
        };
        self.command = format!("{name}: ");
        if !self.client().is_greeted && !matches!(name, "hello" | "test_func") {
            return refuse(format_args!("Function returned error \"{name}\""));
        }
        command(self, args).map(|()| Flow::Continue)
    }

    fn client(&mut self) -> &mut Client {
        let client = self.server.client(self.id);
        client.expect("only a connected client sends lines")
    }

    /// What `word` says, as a menu shows it.
    fn label(&self, word: &str) -> String {
        self.server.settings.charset.label(word)
    }

    fn reply(&mut self, line: impl Display) -> Outcome {
        self.replies.push(line.to_string());
        Ok(())
    }

    fn succeed(&mut self) -> Outcome {
        self.reply("success")
    }

    /// A `huh?` after which the command goes on.
    fn complain(&mut self, reason: impl Display) {
        self.log(&reason);
        self.replies.push(huh(reason));
    }

    /// The same, about a word that the log does not get. It may be a password in the wrong place.
    fn complain_of(&mut self, reason: &str, word: &str) {
        self.log(reason);
        self.replies
            .push(huh(format_args!("{reason}: \"{word:.40}\"")));
    }

    fn log(&mut self, reason: impl Display) {
        let what = format_args!("{}{reason}", self.command);
        self.server.log_mistake(self.id, what);
    }
}

/// The name of an option whose dash may be left out.
fn undashed(word: &str) -> &str {
    word.strip_prefix('-').unwrap_or(word)
}
