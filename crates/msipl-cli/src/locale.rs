//! The language that the system asks for.

use std::env;

use msipl_ir::Language;

/// Finds the language by gettext's rules. Windows and macOS seldom set its variables, and have a setting of their
/// own.
pub(crate) fn system_language() -> Language {
    let variable = |name| env::var(name).ok().filter(|value| !value.is_empty());
    let has_own_setting = cfg!(any(windows, target_os = "macos"));
    let locale = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().find_map(variable);
    let locale = locale.or_else(|| has_own_setting.then(sys_locale::get_locale).flatten());
    // Scripts set the C locale to get untranslated output, whatever `LANGUAGE` says.
    let Some(locale) = locale.filter(|locale| !matches!(code(locale), "C" | "POSIX")) else {
        return Language::English;
    };
    let preferences = variable("LANGUAGE").unwrap_or_default();
    let preferred = preferences.split(':').find(|tag| matches!(code(tag), "en" | "ru"));
    Language::for_locale(preferred.unwrap_or(&locale))
}

fn code(locale: &str) -> &str {
    locale.split(['-', '_', '.', '@']).next().unwrap_or(locale)
}
