fn main() {
    println!("cargo::rerun-if-changed=src/avr.c");
    cc::Build::new().file("src/avr.c").compile("avr_shim");
    println!("cargo::rustc-link-lib=simavr");
    println!("cargo::rustc-link-lib=elf");
}
