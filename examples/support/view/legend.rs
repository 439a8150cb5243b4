//! Which character a glyph from CGRAM stands for.

pub(super) fn depicted(dots: &[u8]) -> char {
    bar(dots).unwrap_or('▒')
}

/// The block element that is nearest to a piece of a bar.
fn bar(dots: &[u8]) -> Option<char> {
    const FULL: u8 = 0x1F;
    let count = |row: u8| dots.iter().filter(|&&other| other == row).count();
    let (blank, full) = (count(0), count(FULL));
    if blank + full == dots.len() && dots.is_sorted() {
        return " ▁▂▃▄▅▆▇█".chars().nth((full * 8).div_ceil(dots.len()));
    }
    let widest = dots.iter().copied().max()?;
    let from_left = [0x10, 0x18, 0x1C, 0x1E]
        .iter()
        .position(|&row| row == widest)?;
    let is_upright = blank <= 2 && blank + count(widest) == dots.len();
    "▎▍▋▊".chars().nth(from_left).filter(|_| is_upright)
}
