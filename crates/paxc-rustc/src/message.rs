//! Lines for paxc among cargo's own JSON. They are printed, since a file would keep an environment's secrets.

use std::ffi::OsStr;

pub fn variable(name: &OsStr, value: &OsStr) -> String {
    let [name, value] = [name, value].map(OsStr::to_string_lossy);
    format!("variable\0{name}={value}\0")
}

pub fn print(reason: &str, fields: &str) {
    let hex: String = fields.bytes().map(|byte| format!("{byte:02x}")).collect();
    println!("{{\"reason\":\"{reason}\",\"fields\":\"{hex}\"}}");
}
