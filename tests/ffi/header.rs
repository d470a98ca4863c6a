//! The committed header is the one that cbindgen makes of today's source.

#[test]
fn the_committed_header_is_current() {
    let generated = include_str!(concat!(env!("OUT_DIR"), "/stripfit.h"));
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/include/stripfit.h");
    if std::env::var_os("UPDATE_HEADER").is_some() {
        std::fs::write(path, generated).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap().lines().eq(generated.lines()),
        "include/stripfit.h is stale; run: UPDATE_HEADER=1 cargo test --features header --test ffi header"
    );
}
