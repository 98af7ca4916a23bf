//! `cargo +nightly fuzz run readers fuzz/corpus/readers grammars -- -dict=fuzz/signs.dict`
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| unleft::fuzz_readers(text));
