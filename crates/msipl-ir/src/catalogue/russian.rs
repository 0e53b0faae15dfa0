//! Puts Russian prose into a module's doc comments. The examples and the code stay as they are.

/// The Russian docs, in sections that start `=== NAME`, for a module, a function or a constant.
const DOCS: &str = include_str!("../../catalogue/ru.txt");

pub(super) fn translate(module: &str, source: &str) -> String {
    let mut text = String::new();
    let mut comment = Vec::new();
    for line in source.lines() {
        if line.starts_with("///") {
            comment.push(line);
            continue;
        }
        let name = if text.is_empty() { module } else { declared_name(line) };
        if !comment.is_empty()
            && let Some(prose) = prose(name)
        {
            text.extend(
                prose.lines().map(|line| format!("/// {line}").trim_end().to_owned() + "\n"),
            );
            let example = comment.iter().position(|line| line.starts_with("///     "));
            // The blank line above the example stays too.
            comment.drain(..example.map_or(comment.len(), |start| start.saturating_sub(1)));
        }
        text.extend(comment.drain(..).chain([line]).flat_map(|line| [line, "\n"]));
    }
    text
}

fn declared_name(line: &str) -> &str {
    line.split(['(', '='])
        .next()
        .and_then(|head| head.split_whitespace().last())
        .unwrap_or_default()
}

fn sections() -> impl Iterator<Item = (&'static str, &'static str)> {
    let sections = DOCS.split("=== ").filter_map(|section| section.split_once('\n'));
    sections.map(|(name, prose)| (name.trim_end(), prose.trim_end()))
}

fn prose(name: &str) -> Option<&'static str> {
    sections().find(|(known, _)| *known == name).map(|(_, prose)| prose)
}

#[cfg(test)]
mod tests {
    use super::super::{SOURCES, modules_in};
    use super::*;
    use crate::Language;

    #[test]
    fn there_is_a_section_for_each_doc_comment_and_no_other() {
        let mut documented = Vec::new();
        for (module, source) in SOURCES {
            let pairs = source.lines().zip(source.lines().skip(1));
            let below =
                pairs.filter(|(above, line)| above.starts_with("///") && !line.starts_with("///"));
            documented.push(*module);
            documented.extend(below.skip(1).map(|(_, line)| declared_name(line)));
        }
        assert_eq!(sections().map(|(name, _)| name).collect::<Vec<_>>(), documented);
    }

    #[test]
    fn only_the_prose_differs() {
        let [english, russian] = [Language::English, Language::Russian].map(|language| {
            let modules = modules_in(language).iter();
            let pages = modules.flat_map(|module| {
                let functions = module.functions.iter().map(|it| (it.name, it.source, &it.docs));
                functions.chain([(module.name, "", &module.docs)])
            });
            pages.collect::<Vec<_>>()
        });
        assert_eq!(english.len(), russian.len());
        for ((name, source, original), (_, same_source, docs)) in english.into_iter().zip(russian) {
            assert_eq!((source, &original.example), (same_source, &docs.example));
            assert!(docs.summary.contains(|c| matches!(c, 'а'..='я')), "the summary of {name}");
            assert_eq!(
                original.details.is_empty(),
                docs.details.is_empty(),
                "the details of {name}"
            );
        }
    }
}
