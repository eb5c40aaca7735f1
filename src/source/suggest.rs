//! "Did you mean …?"

/// Longer names are not typing slips, and comparing them is slow.
const LONGEST_NAME: usize = 64;

/// The candidate that `typed` is most likely a slip for, if any is close.
pub fn nearest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if typed.len() > LONGEST_NAME {
        return None;
    }
    let lower = typed.to_lowercase();
    let tolerance = if typed.len() < 2 {
        0
    } else {
        (typed.len() / 3).max(1)
    };
    candidates
        .into_iter()
        .filter(|name| *name != typed && name.len().abs_diff(typed.len()) <= tolerance)
        .map(|name| (strsim::osa_distance(&lower, &name.to_lowercase()), name))
        .filter(|&(distance, _)| distance <= tolerance)
        .min()
        .map(|(_, name)| name)
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn only_near_misses_are_suggested() {
        assert_eq!(nearest("sepde", ["spend", "speed", "x"]), None);
        assert_eq!(nearest("sped", ["speed", "x"]), Some("speed"));
        assert_eq!(nearest("TOTAL", ["total"]), Some("total"));
        assert_eq!(nearest("y", ["x"]), None);
    }
}
