//! Any bytes as a script: the parser, the compiler, the lints, the formatter and game text.
#![no_main]

use msipl_diagnostics::lint_codes;
use msipl_fuzz::show;
use msipl_ir::{Options, compile, compile_bytes, lints};
use msipl_syntax::format::format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let compiled = compile_bytes("ship.msipl", bytes, &Options::lone());
    let every_lint = Vec::from_iter(lint_codes::all().map(|(code, _)| code));
    show(&compiled.diagnostics.to_vec(), &compiled.sources);
    show(
        &lints::lint(
            &compiled,
            &lints::Selection::new(&every_lint, &[]).offering(msipl_game::NOT_IN_GAME),
        ),
        &compiled.sources,
    );
    let Some(program) = &compiled.program else { return };
    if let Ok(tidy) = format(compiled.sources.main()) {
        assert!(compile("ship.msipl", &tidy, &Options::lone()).program.is_some(), "{tidy}");
    }
    show(
        &msipl_game::emit(program, &compiled.sources, msipl_game::Options::default())
            .diagnostics
            .to_vec(),
        &compiled.sources,
    );
});
