//! The human languages of messages.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

/// A language that messages can be given in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// English.
    #[default]
    English,
    /// Russian.
    Russian,
}

static IS_RUSSIAN: AtomicBool = AtomicBool::new(false);

impl Language {
    /// The language's tag: `en` or `ru`.
    pub fn tag(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::Russian => "ru",
        }
    }

    /// The language for a locale such as `ru`, `ru-RU` or `ru_RU.UTF-8`. Any language but Russian gives English.
    pub fn for_locale(locale: &str) -> Self {
        let code = locale.split(['-', '_', '.', '@']).next().unwrap_or_default();
        if code.eq_ignore_ascii_case("ru") { Self::Russian } else { Self::English }
    }
}

#[doc(hidden)]
impl Language {
    /// Every language.
    pub const ALL: [Self; 2] = [Self::English, Self::Russian];

    /// Makes `Display` use this language in the whole process. Only a program that speaks to one person may call it.
    pub fn make_current(self) {
        IS_RUSSIAN.store(self == Self::Russian, Relaxed);
    }

    /// The language that `Display` uses in this process.
    pub fn current() -> Self {
        if IS_RUSSIAN.load(Relaxed) { Self::Russian } else { Self::English }
    }
}
