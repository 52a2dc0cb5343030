//! Misuse does not compile. `TRYBUILD=overwrite` refreshes the expected messages.

#[test]
fn misuse_does_not_compile() {
    let cases = trybuild::TestCases::new();
    // With a case that passes, trybuild builds and does not only check, so constants are evaluated.
    cases.pass("allowed/*.rs");
    cases.compile_fail("refused/*.rs");
}
