//! The headlines of an RSS or Atom document.

use anyhow::{Context, Result, bail};
use encoding_rs::{Encoding, UTF_8};
use html_escape::decode_html_entities;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use support::text;

use crate::markup::{one_line, space_for, text_of};

/// Every text in it is [one harmless line](one_line).
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Feed {
    pub title: String,
    pub headlines: Vec<String>,
}

impl Feed {
    /// Reads the first `count` headlines. `charset` is what a web server says of the bytes.
    pub fn parse(bytes: &[u8], charset: Option<&str>, count: usize) -> Result<Self> {
        let xml = decode(bytes, charset)?;
        let mut parser = Parser::new(&xml, count);
        let root = parser.next_child().ok().flatten();
        let root = root.context("this is not an RSS or Atom feed")?;
        match root.local_name().as_ref() {
            "rss" | "RDF" => {}
            "feed" => parser.is_atom = true,
            other => bail!("this is not an RSS or Atom feed: it starts with <{other:.24}>"),
        }
        let mut feed = Self::default();
        parser.container(&root, &mut feed).with_context(|| {
            let read = xml.bytes().take(parser.reader.buffer_position() as usize);
            let line = 1 + read.filter(|&byte| byte == b'\n').count();
            format!("the feed is damaged or cut short, by line {line}")
        })?;
        Ok(feed)
    }
}

/// Labels are often wrong, so they count only where the bytes do not speak for themselves.
fn decode(bytes: &[u8], charset: Option<&str>) -> Result<String> {
    let is_utf8 = str::from_utf8(bytes).is_ok() && !bytes.is_ascii();
    let is_utf16 = text::Encoding::detect(bytes) != text::Encoding::Utf8;
    let unlabelled = text::decode(bytes);
    if is_utf8 || is_utf16 {
        return Ok(unlabelled);
    }
    let declared = match Reader::from_str(unlabelled.trim_start()).read_event() {
        Ok(Event::Decl(declaration)) => declaration
            .encoding()
            .and_then(Result::ok)
            .map(String::from),
        _ => None,
    };
    for label in declared.as_deref().into_iter().chain(charset) {
        match Encoding::for_label_no_replacement(label.trim_matches('"').as_bytes()) {
            Some(encoding) if encoding.output_encoding() != UTF_8 => {
                return Ok(encoding.decode(bytes).0.into());
            }
            None if !bytes.is_ascii() => bail!("the encoding \"{label:.24}\" is not known"),
            _ => {}
        }
    }
    Ok(unlabelled)
}

/// Looks only at the elements that it needs, so stray HTML and `&` elsewhere do no harm.
struct Parser<'a> {
    reader: Reader<&'a [u8]>,
    count: usize,
    is_atom: bool,
}

impl<'a> Parser<'a> {
    fn new(xml: &'a str, count: usize) -> Self {
        Self {
            reader: lenient_reader(xml),
            count,
            is_atom: false,
        }
    }

    /// The root, or the `channel` in it. RSS 1.0 has its items beside that, the others within.
    fn container(&mut self, parent: &BytesStart, feed: &mut Feed) -> Result<()> {
        while let Some(child) = self.next_child()? {
            match child.local_name().as_ref() {
                "channel" if parent.local_name().as_ref() != "channel" => {
                    self.container(&child, feed)?;
                }
                "item" | "entry" if feed.headlines.len() < self.count => {
                    feed.headlines.extend(self.headline(&child)?);
                }
                "title" if is_own(parent, &child) => feed.title = self.text(&child)?,
                _ => _ = self.reader.read_to_end(child.name())?,
            }
        }
        Ok(())
    }

    /// An item's title or, as microblogs give none, the start of its text.
    fn headline(&mut self, item: &BytesStart) -> Result<Option<String>> {
        let (mut title, mut summary) = (String::new(), String::new());
        while let Some(child) = self.next_child()? {
            match (child.local_name().as_ref(), is_own(item, &child)) {
                ("title", true) => title = self.text(&child)?,
                ("description" | "summary" | "content", true) if summary.is_empty() => {
                    summary = self.text(&child)?;
                }
                _ => _ = self.reader.read_to_end(child.name())?,
            }
        }
        Ok([title, summary].into_iter().find(|text| !text.is_empty()))
    }

    /// The next element within the present one, or `None` at the present one's end.
    fn next_child(&mut self) -> Result<Option<BytesStart<'a>>> {
        loop {
            match self.reader.read_event()? {
                Event::Start(child) => return Ok(Some(child)),
                Event::End(_) => return Ok(None),
                Event::Eof => bail!("an end tag is missing"),
                _ => {}
            }
        }
    }

    /// RSS does not say whether a text is HTML, and much of it is. Atom does.
    fn text(&mut self, element: &BytesStart) -> Result<String> {
        let kind = element.try_get_attribute("type").ok().flatten();
        let is_html =
            !self.is_atom || kind.is_some_and(|kind| matches!(&*kind.value, "html" | "text/html"));
        let xml = self.reader.read_text(element.name())?;
        let (mut reader, mut text) = (lenient_reader(&xml), String::new());
        loop {
            match reader.read_event()? {
                Event::Text(piece) => text += &piece,
                Event::CData(piece) => text += &piece,
                Event::GeneralRef(name) => text += &decode_html_entities(&format!("&{};", &*name)),
                // A tag that was not escaped: XHTML, or a careless feed.
                Event::Start(tag) | Event::Empty(tag) => {
                    text += space_for(tag.local_name().as_ref())
                }
                Event::End(tag) => text += space_for(tag.local_name().as_ref()),
                Event::Eof => return Ok(one_line(&if is_html { text_of(&text) } else { text })),
                _ => {}
            }
        }
    }
}

/// Not an extension's element of the same name, such as `media:title`.
fn is_own(parent: &BytesStart, child: &BytesStart) -> bool {
    child.name().prefix() == parent.name().prefix()
}

fn lenient_reader(xml: &str) -> Reader<&[u8]> {
    let mut reader = Reader::from_str(xml);
    let config = reader.config_mut();
    config.allow_dangling_amp = true;
    config.allow_unmatched_ends = true;
    config.check_end_names = false;
    reader
}
