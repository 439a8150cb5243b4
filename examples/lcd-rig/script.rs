//! What a line that the user types means.

use anyhow::{Context, Result, bail, ensure};
use hd44780_wo::sim::Mask;

#[derive(Debug, PartialEq, Eq)]
pub enum Command {
    /// Bytes for the register that RS selects.
    Strobe(Register, Vec<u8>),
    Init,
    Help,
    Quit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Register {
    /// RS low.
    Instruction = 0,
    /// RS high.
    Data = 1,
}

/// The command on `line`, or `None` if it is blank or a comment. Characters are those of `rom`.
pub fn parse(line: &str, rom: Mask) -> Result<Option<Command>> {
    let line = line.trim();
    let command = match without_comment(line).to_lowercase().as_str() {
        "" => return Ok(None),
        "init" => Command::Init,
        "help" | "?" => Command::Help,
        "quit" | "exit" | "q" => Command::Quit,
        _ => {
            let (register, value) = split_register(line).with_context(|| {
                format!("\"{line:.24}\" is not RS (0 or 1), a space and a byte; nor init or help")
            })?;
            Command::Strobe(register, parse_value(value, register, rom)?)
        }
    };
    Ok(Some(command))
}

fn split_register(line: &str) -> Option<(Register, &str)> {
    let line = ["RS=", "rs="]
        .iter()
        .find_map(|name| line.strip_prefix(name))
        .unwrap_or(line);
    match line.split_once(|c: char| c.is_whitespace() || c == ',')? {
        ("0", value) => Some((Register::Instruction, value.trim())),
        ("1", value) => Some((Register::Data, value.trim())),
        _ => None,
    }
}

fn parse_value(value: &str, register: Register, rom: Mask) -> Result<Vec<u8>> {
    let mut characters = value.chars();
    let first = characters.next().context("a byte must follow RS")?;
    let rest = characters.as_str();
    let stands_alone = without_comment(rest).is_empty() && !rest.starts_with('#');
    if let Some(text) = quoted(first, rest) {
        return text.chars().map(|each| code_of(each, rom)).collect();
    }
    if register == Register::Data && stands_alone {
        return Ok(vec![code_of(first, rom)?]);
    }
    ensure!(
        closing_quotes(first).is_none(),
        "{value:.24} is not text between two quotes"
    );
    Ok(vec![parse_byte(without_comment(value))?])
}

/// The text up to the first closing quote that has nothing but a comment after it.
fn quoted(opening: char, rest: &str) -> Option<&str> {
    let mut ends = rest.match_indices(closing_quotes(opening)?);
    let (end, _) =
        ends.find(|&(at, quote)| at > 0 && without_comment(&rest[at + quote.len()..]).is_empty())?;
    Some(&rest[..end])
}

/// Word processors curl them.
fn closing_quotes(opening: char) -> Option<[char; 3]> {
    let kinds = [['\'', '‘', '’'], ['"', '“', '”']];
    kinds.into_iter().find(|quotes| quotes.contains(&opening))
}

fn parse_byte(text: &str) -> Result<u8> {
    let packed = text
        .replace(|c: char| c.is_whitespace() || c == '_', "")
        .to_lowercase();
    let hex = packed
        .strip_prefix("0x")
        .or(packed.strip_prefix('$'))
        .or(packed.strip_suffix('h'));
    let (digits, radix) = match (hex, packed.strip_prefix("0b"), packed.len()) {
        (Some(digits), ..) => (digits, 16),
        (.., 1 | 2) => (packed.as_str(), 16),
        (_, Some(digits), _) => (digits, 2),
        (.., 8) => (packed.as_str(), 2),
        _ => ("", 2),
    };
    // Spaces may group bits, but `3 8` is more likely two bytes than one.
    let is_one_byte = radix == 2 || !text.contains(char::is_whitespace);
    match u8::from_str_radix(digits, radix) {
        Ok(byte) if is_one_byte && !digits.starts_with('+') => Ok(byte),
        _ => bail!("\"{text:.24}\" is not a byte; write eight bits, two hex digits, or 'text'"),
    }
}

fn code_of(character: char, rom: Mask) -> Result<u8> {
    // From the space on, since some other codes are blank too.
    let mut codes = (b' '..=u8::MAX).chain(0..b' ');
    codes
        .find(|&code| rom.character(code) == Some(character))
        .with_context(|| format!("ROM {rom:?} has no '{character}'; lcd-glyphs shows what it has"))
}

fn without_comment(text: &str) -> &str {
    text.split('#').next().unwrap_or_default().trim()
}
