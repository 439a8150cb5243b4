//! From the HTML in a title to one short line that is safe to show.

use encoding_rs::WINDOWS_1252;
use html_escape::decode_html_entities;
use support::text::harmless;

/// The most characters in a line.
pub const LONGEST: usize = 200;

/// Plenty for one line, and it bounds the search for the ends of tags.
const LONGEST_HTML_BYTES: usize = 16 * 1024;

/// Only known tags are taken out, since titles also speak of such things as `Vec<T>`.
const WITHIN_A_LINE: &str = "a abbr b bdi big cite code del em font i img ins kbd mark q s small \
    span strike strong sub sup time tt u var wbr";
const BETWEEN_LINES: &str = "blockquote br center dd div dl dt figcaption figure h1 h2 h3 h4 h5 \
    h6 hr iframe li ol p pre svg table tbody td th thead tr ul video";

/// The text that a browser would show for `html`.
pub fn text_of(html: &str) -> String {
    let html = &html[..html.floor_char_boundary(LONGEST_HTML_BYTES)];
    let lower_case = html.to_ascii_lowercase();
    let (mut text, mut at) = (String::new(), 0);
    while let Some(offset) = html[at..].find('<') {
        text += &html[at..at + offset];
        at += offset;
        let (length, stand_in) = tag(&lower_case[at..]).unwrap_or((1, "<"));
        text += stand_in;
        at += length;
    }
    decode_html_entities(&(text + &html[at..])).into_owned()
}

/// The length of the tag that `html` starts with, and what takes its place.
fn tag(html: &str) -> Option<(usize, &'static str)> {
    // A tag without an end is text after all, as in `a<b and b<c`.
    let past = |end: &str| html.find(end).map(|at| at + end.len());
    if html.starts_with("<!--") {
        return Some((past("-->")?, ""));
    }
    let inside = html.strip_prefix("</").unwrap_or(&html[1..]);
    let (name, after) = inside.split_at(inside.find(|c: char| !c.is_ascii_alphanumeric())?);
    if !after.starts_with(['>', '/', ' ', '\t', '\r', '\n']) {
        return None;
    }
    match name {
        "script" | "style" => Some((past(&format!("</{name}>"))?, "")),
        _ if is_in(WITHIN_A_LINE, name) || is_in(BETWEEN_LINES, name) => {
            Some((past(">")?, space_for(name)))
        }
        _ => None,
    }
}

/// A space if the tag `name` parts the words on either side of it, else nothing.
pub fn space_for(name: &str) -> &'static str {
    if is_in(BETWEEN_LINES, name) { " " } else { "" }
}

fn is_in(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

/// `text` with single spaces, without what a terminal would act on, and cut to [`LONGEST`].
pub fn one_line(text: &str) -> String {
    let text = harmless(&text.chars().map(as_meant).collect::<String>());
    let words = text.split_whitespace().flat_map(|word| [" ", word]).skip(1);
    let mut characters: Vec<char> = words.flat_map(str::chars).take(LONGEST + 1).collect();
    if characters.len() > LONGEST {
        characters.splice(LONGEST - 3.., "...".chars());
    }
    characters.into_iter().collect()
}

/// Feeds write `&#146;` for `’`: browsers read these control codes as Windows-1252.
fn as_meant(character: char) -> char {
    match u8::try_from(character) {
        Ok(byte @ 0x80..=0x9F) => {
            let bytes = [byte];
            let (text, _) = WINDOWS_1252.decode_without_bom_handling(&bytes);
            text.chars().next().unwrap_or(character)
        }
        _ => character,
    }
}
