//! "Did you mean …?"
//!
//! The *edit distance* between two words is the fewest slips that turn one into the other, where a
//! slip is a letter added, dropped or changed, or two neighbours swapped. We suggest the name at
//! the least distance from what was typed, whatever its letter case, but only if the distance is
//! small for a word of that length: a wild guess is worse than none. A slip changes the length by
//! at most one, so a name whose length is too different is ruled out without being measured.

/// Longer names are not typing slips, and comparing them is slow.
const LONGEST_NAME: usize = 64;
const LETTERS_PER_SLIP: usize = 3;

/// The candidate that `typed` is most likely a slip for, if any is close. Of several that are
/// equally close, it is the one that sorts first.
pub fn nearest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if typed.len() > LONGEST_NAME {
        return None;
    }
    let tolerance = most_slips_in(typed);
    let lower_case = typed.to_lowercase();
    let mut near_names = Vec::new();
    for name in candidates {
        if name == typed || name.len().abs_diff(typed.len()) > tolerance {
            continue;
        }
        let distance = strsim::osa_distance(&lower_case, &name.to_lowercase());
        if distance <= tolerance {
            near_names.push((distance, name));
        }
    }
    // Pairs are compared by their first part, and then by their second.
    let (_, name) = near_names.into_iter().min()?;
    Some(name)
}

fn most_slips_in(word: &str) -> usize {
    // One slip would turn a single letter into any other.
    if word.len() < 2 {
        return 0;
    }
    (word.len() / LETTERS_PER_SLIP).max(1)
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
