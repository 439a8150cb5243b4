//! The walks of `walks.txt`.

pub struct Walk {
    /// The menu's jobs that have no key.
    pub lacks: Vec<&'static str>,
    /// Each with the lines that it brings.
    pub steps: Vec<(Step, Vec<&'static str>)>,
}

#[derive(Clone, Copy, Debug)]
pub enum Step {
    Command(&'static str),
    Keys(&'static str),
}

pub fn walks() -> Vec<Walk> {
    let mut walks = Vec::new();
    for line in include_str!("walks.txt").lines() {
        let (mark, rest) = line.split_once(' ').unwrap_or((line, ""));
        match (mark, walks.last_mut()) {
            ("" | "#", _) => {}
            ("=", _) | (_, None) => walks.push(Walk {
                lacks: rest.split_whitespace().collect(),
                steps: Vec::new(),
            }),
            (">", Some(walk)) => walk.steps.push((Step::Command(rest), Vec::new())),
            ("*", Some(walk)) => walk.steps.push((Step::Keys(rest), Vec::new())),
            (_, Some(walk)) => walk.steps.last_mut().unwrap().1.push(line),
        }
    }
    walks
}

/// An event may come before or after a reply, so the file has the replies first.
pub fn replies_first(mut lines: Vec<String>) -> Vec<String> {
    lines.sort_by_key(|line| !line.starts_with("success") && !line.starts_with("huh?"));
    lines
}
