//! Generates the lexers that are timed beside logos.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "peers")]
    for (name, folder) in [
        ("json", "../matcher/examples"),
        ("rust", "../matcher/examples"),
        ("log", "rules"),
        ("query", "rules"),
    ] {
        let path = format!("{folder}/{name}.lex");
        println!("cargo::rerun-if-changed={path}");
        let lexer = kleene_matcher::Lexer::new(&std::fs::read_to_string(path).unwrap()).unwrap();
        let out = std::env::var("OUT_DIR").unwrap();
        std::fs::write(format!("{out}/{name}.rs"), lexer.to_rust()).unwrap();
    }
}
