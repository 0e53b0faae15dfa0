//! The words of a search, in English or in Russian.

use msipl_ir::Language;

/// Shorter stems would match too much.
const SHORTEST_STEM: usize = 3;

pub(crate) struct Query {
    stems: Vec<String>,
}

impl Query {
    pub(crate) fn new(words: &str) -> Self {
        Self { stems: folded(words).split_whitespace().map(stem).collect() }
    }

    pub(crate) fn language(&self) -> Language {
        match self.stems.iter().any(|stem| stem.contains(|c| matches!(c, 'а'..='я'))) {
            true => Language::Russian,
            false => Language::English,
        }
    }

    /// Whether each word is in one of the texts.
    pub(crate) fn is_in(&self, texts: &[&str]) -> bool {
        let text = folded(&texts.join("\n"));
        self.stems.iter().all(|stem| {
            text.contains(stem) || without_fleeting_vowel(stem).is_some_and(|it| text.contains(&it))
        })
    }
}

/// Text in lower case and with `е` for `ё`, as most people type it.
fn folded(text: &str) -> String {
    text.to_lowercase().replace('ё', "е")
}

/// A word without its ending. A Russian word changes its ending with its case, so `скорость` must find `скорости`.
fn stem(word: &str) -> String {
    let stem = word.trim_end_matches(|c| "аеийоуыьэюя".contains(c));
    word.chars().take(stem.chars().count().max(SHORTEST_STEM)).collect()
}

/// A stem without the vowel that it drops in other cases, as `угол` does in `угла`.
fn without_fleeting_vowel(stem: &str) -> Option<String> {
    let (at, last) = stem.char_indices().next_back()?;
    let start = stem[..at].strip_suffix(['о', 'е'])?;
    (stem.chars().count() > SHORTEST_STEM).then(|| format!("{start}{last}"))
}
