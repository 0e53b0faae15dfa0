//! Compiling a script.

use std::collections::HashMap;
use std::ffi::{c_char, c_void};

use msipl_diagnostics::message;
use msipl_diagnostics::stack::sparing_own_stack;
use msipl_ir::{HostPart, Importer, Options, compile_bytes};
use msipl_vm::Script;

use crate::diagnostics::{MsiplDiagnostic, lend};
use crate::handles::Table;
use crate::pointers::{language, list, one, optional_string, output, string};
use crate::status::{MSIPL_SCRIPT_HAS_ERRORS, MsiplStatus, Outcome, Refusal, guard};
use crate::{MsiplComponent, MsiplScript};

pub(crate) static SCRIPTS: Table<Script> = Table::new();

/// A script's text, or that of a file which it may import.
#[repr(C)]
pub struct MsiplFile {
    /// The file's name in diagnostics. Imports are relative to it, with `/` between folders.
    pub name: *const c_char,
    /// The contents, in UTF-8 or as a file is saved: UTF-16 with its mark, or Windows-1251.
    pub bytes: *const c_char,
    /// The number of bytes.
    pub length: usize,
}

/// A name under which a script will be given a part.
#[repr(C)]
pub struct MsiplSocket {
    /// The name, as the script writes it. It may be `this`.
    pub name: *const c_char,
    /// The part's components, with spaces between, so that a wrong member is a compile error. With null it
    /// is found out when the line runs.
    pub components: *const c_char,
}

/// Where a script will run. All zeros is a good start.
#[repr(C)]
pub struct MsiplOptions {
    /// The host's components.
    pub components: *const MsiplComponent,
    /// The number of components.
    pub component_count: usize,
    /// The only parts that the script can name.
    pub sockets: *const MsiplSocket,
    /// The number of sockets.
    pub socket_count: usize,
    /// The only files that the script can import, besides the catalogue.
    pub imports: *const MsiplFile,
    /// The number of files in `imports`.
    pub import_count: usize,
    /// The most text that the script may have with its imports, or 0 for the language's limit. With one, a name has
    /// at most 100 characters.
    pub source_bytes: usize,
    /// A tag such as `ru-RU` for the language of diagnostics, or null for English.
    pub locale: *const c_char,
    /// A callback that is told each error and warning, in order. It may be null.
    pub diagnostic:
        Option<unsafe extern "C" fn(user: *mut c_void, diagnostic: *const MsiplDiagnostic)>,
    /// A pointer that is passed to `diagnostic`.
    pub user: *mut c_void,
}

/// The bytes of each file, by its tidied name. A list and no callback, since the compiler may change threads.
#[derive(Default)]
struct Files(HashMap<String, Vec<u8>>);

impl Importer for Files {
    fn read(&self, name: &str) -> Result<Vec<u8>, String> {
        self.0
            .get(&self.identity(name)?)
            .cloned()
            .ok_or_else(|| message!("no-such-file").to_string())
    }
}

impl MsiplFile {
    unsafe fn read<'a>(&self) -> Outcome<(&'a str, &'a [u8])> {
        unsafe { Ok((string(self.name, "name")?, list(self.bytes.cast(), self.length, "bytes")?)) }
    }
}

impl MsiplSocket {
    unsafe fn read(&self) -> Outcome<HostPart> {
        let name = unsafe { string(self.name, "name") }?;
        let components = unsafe { optional_string(self.components, "components") }?;
        Ok(components.map_or_else(
            || name.into(),
            |components| HostPart::new(name, components.split_whitespace()),
        ))
    }
}

impl MsiplOptions {
    unsafe fn read(&self) -> Outcome<Options> {
        let sockets = unsafe { list(self.sockets, self.socket_count, "sockets") }?;
        let mut options = Options::hosted(
            sockets.iter().map(|it| unsafe { it.read() }).collect::<Outcome<Vec<_>>>()?,
        );
        for component in unsafe { list(self.components, self.component_count, "components") }? {
            options = options.component(unsafe { component.read() }?.0);
        }
        let mut files = Files::default();
        for file in unsafe { list(self.imports, self.import_count, "imports") }? {
            let (name, bytes) = unsafe { file.read() }?;
            files.0.insert(files.identity(name).unwrap_or_default(), bytes.into());
        }
        if self.import_count > 0 {
            options = options.importer(files);
        }
        Ok(if self.source_bytes > 0 { options.source_bytes(self.source_bytes) } else { options })
    }
}

/// Compiles a script, on any thread. With errors it gives `MSIPL_SCRIPT_HAS_ERRORS` and no script.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn msipl_compile(
    file: *const MsiplFile,
    options: *const MsiplOptions,
    script: *mut MsiplScript,
) -> MsiplStatus {
    guard(|| {
        let (name, bytes) = unsafe { one(file, "file")?.read() }?;
        let options = unsafe { one(options, "options") }?;
        let script = unsafe { output(script, "script") }?;
        let settings = unsafe { options.read() }?;
        let language = unsafe { language(options.locale) }?;
        let compiled = sparing_own_stack(|| compile_bytes(name, bytes, &settings));
        if let Some(tell) = options.diagnostic {
            for diagnostic in compiled.diagnostics.to_vec() {
                lend(&diagnostic, &compiled.sources, language, |lent| unsafe {
                    tell(options.user, lent)
                });
            }
        }
        let program = compiled.program.ok_or_else(|| {
            Refusal::new(
                MSIPL_SCRIPT_HAS_ERRORS,
                message!("ffi-script-has-errors").in_language(language),
            )
        })?;
        script.write(SCRIPTS.insert(Script::new(&program)));
        Ok(())
    })
}

/// Does now, on any thread, what the script's first `msipl_replace_script` would. It takes about as long as compiling.
#[unsafe(no_mangle)]
pub extern "C" fn msipl_script_prepare_to_replace(script: MsiplScript) -> MsiplStatus {
    guard(|| SCRIPTS.get(script).map(|script| script.prepare_to_replace()))
}

/// Ends the handle. Processors that run the script go on.
#[unsafe(no_mangle)]
pub extern "C" fn msipl_script_free(script: MsiplScript) -> MsiplStatus {
    guard(|| SCRIPTS.remove(script).map(drop))
}
