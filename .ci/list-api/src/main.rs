//! `list-api FILE.json` prints one public item a line.

/// Auto traits that a user's code is unlikely to depend on.
const NOISE: [&str; 4] = ["Freeze", "Unpin", "UnsafeUnpin", "UnwindSafe"];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let json = std::env::args().nth(1).ok_or("usage: list-api FILE.json")?;
    let api = public_api::Builder::from_rustdoc_json(json)
        .omit_blanket_impls(true)
        .build()?;
    let mut in_trait_impl = false;
    for line in api.items().map(ToString::to_string) {
        // The trait settles its methods' signatures, so the `impl` line says it all.
        let path = line.split('(').next().unwrap_or_default();
        let is_method = path.contains(" fn ") && path.contains(char::is_uppercase);
        if !is_method && !line.starts_with("pub type ") {
            in_trait_impl = line.starts_with("impl") && line.contains(" for ");
        }
        let is_noise = NOISE
            .iter()
            .any(|name| line.contains(&format!("{name} for ")));
        if !(is_noise || is_method && in_trait_impl) {
            println!("{line}");
        }
    }
    Ok(())
}
