//! The Fluent files of each language, which are parsed when that language is first printed.

use std::sync::LazyLock;

use fluent_bundle::FluentResource;
use fluent_bundle::concurrent::FluentBundle;

use crate::Language;

type Bundle = FluentBundle<FluentResource>;

macro_rules! files {
    ($($name:literal)*) => {
        const ENGLISH: &[&str] = &[$(include_str!(concat!("../wording/en/", $name, ".ftl"))),*];
        const RUSSIAN: &[&str] = &[$(include_str!(concat!("../wording/ru/", $name, ".ftl"))),*];
    };
}

files! {
    "syntax" "compile" "structured" "parts" "worlds" "il" "emit" "lints" "game" "run" "profile"
    "report" "explanations" "cli" "help" "catalog" "fmt" "testing" "editor" "debugger" "saves"
    "ffi"
}

pub(crate) fn bundle(language: Language) -> &'static Bundle {
    static IN_ENGLISH: LazyLock<Bundle> = LazyLock::new(|| load("en", ENGLISH));
    static IN_RUSSIAN: LazyLock<Bundle> = LazyLock::new(|| load("ru", RUSSIAN));
    match language {
        Language::English => &IN_ENGLISH,
        Language::Russian => &IN_RUSSIAN,
    }
}

fn load(tag: &str, files: &[&str]) -> Bundle {
    let mut bundle = FluentBundle::new_concurrent(vec![tag.parse().unwrap_or_default()]);
    // Terminals draw Fluent's direction marks as boxes.
    bundle.set_use_isolating(false);
    for file in files {
        let resource = FluentResource::try_new((*file).into()).unwrap_or_else(|(rest, _)| rest);
        bundle.add_resource_overriding(resource);
    }
    bundle
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_language_parses_and_defines_nothing_twice() {
        for files in [ENGLISH, RUSSIAN] {
            let mut bundle = FluentBundle::new_concurrent(Vec::new());
            for file in files {
                let resource = FluentResource::try_new((*file).into());
                let resource = resource.map_err(|(_, errors)| errors).unwrap();
                assert_eq!(bundle.add_resource(resource), Ok(()));
            }
        }
    }
}
