//! What no C host can test. `bindings/test` runs those.

use std::ffi::CStr;
use std::path::Path;

use crate::machines::with_machine;
use crate::*;

#[test]
#[expect(clippy::disallowed_methods, reason = "the header is a file")]
fn the_header_is_up_to_date() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let bindings = cbindgen::Builder::new()
        .with_config(config)
        .with_src(root.join("src/lib.rs"))
        .generate()
        .unwrap();
    let mut made = Vec::new();
    let path = root.join("include/msipl.h");
    bindings.write(&mut made);
    if std::env::var_os("MSIPL_WRITE_HEADER").is_some() {
        std::fs::write(&path, &made).unwrap();
    }
    assert!(std::fs::read(path).unwrap() == made, "run this test with MSIPL_WRITE_HEADER=1");
}

#[test]
fn a_panic_is_an_error_and_spoils_only_its_own_machine() {
    let [mut spoilt, mut other] = [0; 2];
    assert_eq!(
        unsafe { [msipl_machine_new(&mut spoilt), msipl_machine_new(&mut other)] },
        [MSIPL_OK; 2]
    );
    assert_eq!(with_machine(spoilt, |_| panic!("a fault")), MSIPL_PANIC);
    assert_eq!(unsafe { CStr::from_ptr(msipl_last_error()) }, c"msipl has panicked: a fault");
    assert_eq!([msipl_step(spoilt), msipl_step(other)], [MSIPL_PANIC, MSIPL_OK]);
    assert_eq!([msipl_machine_free(spoilt), msipl_step(spoilt)], [MSIPL_OK, MSIPL_BAD_HANDLE]);
}
