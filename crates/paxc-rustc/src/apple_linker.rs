//! A linker for a machine without Apple's SDK. It links against empty stubs to learn which symbols are needed,
//! lists each in the stub of the system library that has it, and links again.

use crate::files;
use crate::invocation::Invocation;
use std::collections::{BTreeMap, BTreeSet};
use std::io::{Error, Result};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};

/// rustc tells a linker's kind by its name.
pub const NAME: &str = "rust-lld";

/// Apple prefixes what a library exports. `^` stands for a capital letter, `~` for a small one, `$` for the end.
const OWNERS: [(&str, &str); 11] = [
    ("CoreFoundation", "_CF^ _kCF ___CF"),
    ("CoreGraphics", "_CG^ _kCG"),
    ("CoreText", "_CT^ _kCT"),
    ("CoreVideo", "_CV^ _kCV"),
    ("QuartzCore", "_CA^~ _kCA^"),
    ("Metal", "_MTL"),
    ("Security", "_Sec^ _kSec _SSL^"),
    ("SystemConfiguration", "_SC^ _kSC"),
    ("Foundation", "_NS^"),
    (
        "objc",
        "_objc_ __objc_ _sel_ _class_ _object_ _method_ _ivar_ _protocol_ _property_",
    ),
    ("iconv", "_iconv$ _iconv_"),
];

type Symbols = BTreeSet<String>;

pub fn link(args: Vec<String>) -> Result<ExitStatus> {
    let stubs = std::env::temp_dir().join(format!("paxc-stubs-{}", std::process::id()));
    let status = link_with_stubs(args, &stubs);
    let _ = std::fs::remove_dir_all(&stubs);
    status
}

fn link_with_stubs(args: Vec<String>, stubs: &Path) -> Result<ExitStatus> {
    let setting =
        |name| std::env::var(name).map_err(|_| Error::other(format!("{name} is not set")));
    let (lld, platform) = (setting("PAXC_LLD")?, setting("PAXC_APPLE_PLATFORM")?);
    let command = || {
        let mut command = Command::new(&lld);
        command.args(&args).arg("--error-limit=0");
        command.args(["-L", "-F"].map(|flag| format!("{flag}{}", stubs.display())));
        command
    };

    let given = Invocation::new(&args)?;
    let frameworks = given
        .values("-framework")
        .chain(given.values("-weak_framework"));
    for library in ["System", "c", "m", "objc", "iconv"]
        .into_iter()
        .chain(frameworks)
    {
        write_stub(stubs, &platform, library, &Symbols::new())?;
    }
    let trial = files::at(Path::new(&lld), command().output())?;

    // The linker itself needs this one, and says so only when nothing else is missing.
    let mut needed = BTreeMap::from([("System", Symbols::from(["dyld_stub_binder".to_owned()]))]);
    for line in String::from_utf8_lossy(&trial.stderr).lines() {
        if let Some((_, symbol)) = line.split_once("error: undefined symbol: ") {
            needed
                .entry(owner_of(symbol))
                .or_default()
                .insert(symbol.to_owned());
        }
    }
    // libSystem has no prefix to be known by, so paxc checks what was left to it.
    if let Some(list) = std::env::var_os("PAXC_SYSTEM_SYMBOLS")
        .filter(|_| std::env::var_os("CARGO_PRIMARY_PACKAGE").is_some())
    {
        let lines: Vec<_> = needed["System"]
            .iter()
            .map(|it| format!("{it}\n"))
            .collect();
        files::write(Path::new(&list), &lines.concat())?;
    }
    let mut real = command();
    for (library, symbols) in &needed {
        real.arg(write_stub(stubs, &platform, library, symbols)?);
    }
    files::run(&mut real)
}

fn owner_of(symbol: &str) -> &'static str {
    let begins_with = |pattern: &str| {
        let mut letters = symbol.chars();
        pattern
            .chars()
            .all(|wanted| match (wanted, letters.next()) {
                ('^', Some(letter)) => letter.is_ascii_uppercase(),
                ('~', Some(letter)) => letter.is_ascii_lowercase(),
                ('$', letter) => letter.is_none(),
                (_, letter) => letter == Some(wanted),
            })
    };
    let owner = OWNERS
        .iter()
        .find(|(_, patterns)| patterns.split(' ').any(begins_with));
    owner.map_or("System", |(library, _)| library)
}

fn write_stub(stubs: &Path, platform: &str, library: &str, symbols: &Symbols) -> Result<PathBuf> {
    let dylib = |name| {
        (
            format!("lib{library}.tbd"),
            format!("/usr/lib/{name}.dylib"),
        )
    };
    let (file, install_name) = match library {
        "System" | "c" | "m" => dylib("libSystem.B"),
        "objc" => dylib("libobjc.A"),
        "iconv" => dylib("libiconv.2"),
        _ => {
            let version = match library {
                _ if platform != "macos" => "",
                "Foundation" | "AppKit" => "Versions/C/",
                _ => "Versions/A/",
            };
            let name = format!("/System/Library/Frameworks/{library}.framework/{version}{library}");
            (format!("{library}.framework/{library}.tbd"), name)
        }
    };
    let targets = format!("targets: [arm64-{platform}, x86_64-{platform}]");
    let mut text =
        format!("--- !tapi-tbd\ntbd-version: 4\n{targets}\ninstall-name: {install_name}\n");
    if !symbols.is_empty() {
        let names: Vec<_> = symbols.iter().map(String::as_str).collect();
        text += &format!(
            "exports:\n  - {targets}\n    symbols: [{}]\n",
            names.join(",")
        );
    }
    let path = stubs.join(file);
    files::write(&path, &(text + "...\n"))?;
    Ok(path)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gives_each_symbol_to_the_library_that_has_it() {
        let symbols = [
            "_CFRelease",
            "_CACurrentMediaTime",
            "_CAFE",
            "_iconv",
            "_iconvert",
            "_malloc",
        ];
        assert_eq!(
            symbols.map(owner_of),
            [
                "CoreFoundation",
                "QuartzCore",
                "System",
                "iconv",
                "System",
                "System"
            ]
        );
    }
}
