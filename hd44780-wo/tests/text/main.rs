//! Alphabets, ROMs, users' glyphs and wrapping, judged by what the modelled display shows.

mod alphabets;
mod bindings;
mod glass;
mod languages;
mod numbers;
mod phrases;
mod reading;
mod roms;
mod slots;
mod transliteration;
mod wrap;
