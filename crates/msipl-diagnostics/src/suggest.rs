//! Guesses at what a misspelt word was meant to be.

/// Longer words are not compared: the distance takes time that grows with the square of the length.
const LONGEST_WORD: usize = 40;
/// How many candidates are compared. Only names that were made to be slow have more with nearly the same letters.
const MOST_COMPARED: usize = 100;

/// The candidate nearest to `word`, if it is near enough to be a slip. Of two as near, the first in
/// the alphabet wins, so that the order of the candidates does not matter.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let wanted = latinised(word).unwrap_or_else(|| word.into()).to_lowercase();
    let allowed = match wanted.chars().count() {
        0..=1 => 0,
        2..=4 => 1,
        5..=8 => 2,
        9..=LONGEST_WORD => 3,
        _ => return None,
    };
    let letters = tally(&wanted);
    // One edit takes out a letter and puts in another, at most.
    let may_be_near = |candidate: &&str| {
        let differences = letters.iter().zip(tally(candidate)).map(|(a, b)| a.abs_diff(b));
        differences.map(usize::from).sum::<usize>() <= 2 * allowed
    };
    candidates
        .into_iter()
        .filter(|&candidate| candidate != word && candidate.len().abs_diff(wanted.len()) <= allowed)
        .filter(may_be_near)
        .take(MOST_COMPARED)
        .map(|candidate| (strsim::osa_distance(&wanted, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

/// How often each letter is in a word, in either case. Other characters share their counts.
fn tally(word: &str) -> [u8; 64] {
    let mut counts = [0; 64];
    word.chars().flat_map(char::to_lowercase).for_each(|c| counts[c as usize % 64] += 1);
    counts
}

/// The Latin letter that a Cyrillic one looks like.
pub fn latin_twin(letter: char) -> Option<char> {
    const CYRILLIC: &str = "аеорсухкіјѕАВЕКМНОРСТУХІЈЅ";
    const LATIN: &str = "aeopcyxkijsABEKMHOPCTYXIJS";
    CYRILLIC.chars().zip(LATIN.chars()).find(|pair| pair.0 == letter).map(|pair| pair.1)
}

/// The Latin word that `word` looks like, if all its other letters have twins.
pub fn latinised(word: &str) -> Option<String> {
    word.chars().map(|c| if c.is_ascii() { Some(c) } else { latin_twin(c) }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slips_are_found_and_other_words_are_not() {
        let names = ["count", "speed", "x"];
        assert_eq!(closest("cuont", names), Some("count"));
        assert_eq!(closest("SPEED", names), Some("speed"));
        assert_eq!(closest("х", names), Some("x"));
        assert_eq!(closest("y", names), None);
        assert_eq!(closest("total", names), None);
    }
}
