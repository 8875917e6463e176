//! The messages of `packages/dev-server/src/native/wire.ts`, which describes them.

use std::io::{Error, Read, Result, Write};

use pax_engine::pax_manifest::TemplateNodeId;

use crate::patch::{Item, ListPatch, Patches, Rebind};

pub struct Swap {
    pub program: Vec<u8>,
    pub patches: Patches,
}

pub fn write_message(output: &mut impl Write, bytes: &[u8]) -> Result<()> {
    let length = u32::try_from(bytes.len()).map_err(Error::other)?;
    output.write_all(&[&length.to_le_bytes(), bytes].concat())
}

pub fn read_bytes(input: &mut impl Read) -> Result<Vec<u8>> {
    let mut bytes = vec![0; number(input)?];
    input.read_exact(&mut bytes)?;
    Ok(bytes)
}

pub fn read_swap(mut message: &[u8]) -> Result<Swap> {
    let input = &mut message;
    Ok(Swap {
        program: read_bytes(input)?,
        patches: many(input, |input| Ok((text(input)?, list(input)?)))?,
    })
}

fn list(input: &mut &[u8]) -> Result<ListPatch> {
    Ok(ListPatch {
        old_length: number(input)?,
        items: many(input, item)?,
    })
}

fn item(input: &mut &[u8]) -> Result<Item> {
    Ok(Item {
        node: TemplateNodeId::build(number(input)?),
        from: optional(input, number)?,
        rebind: optional(input, |input| {
            let names = optional(input, |input| many(input, text))?;
            Ok(names.map_or(Rebind::All, Rebind::Only))
        })?,
        children: optional(input, list)?,
    })
}

fn number(input: &mut impl Read) -> Result<usize> {
    let mut bytes = [0; 4];
    input.read_exact(&mut bytes)?;
    Ok(u32::from_le_bytes(bytes) as usize)
}

fn text(input: &mut impl Read) -> Result<String> {
    String::from_utf8(read_bytes(input)?).map_err(Error::other)
}

fn many<R: Read, T, C: FromIterator<T>>(
    input: &mut R,
    read: impl Fn(&mut R) -> Result<T>,
) -> Result<C> {
    (0..number(input)?).map(|_| read(input)).collect()
}

fn optional<R: Read, T>(input: &mut R, read: impl Fn(&mut R) -> Result<T>) -> Result<Option<T>> {
    (number(input)? > 0).then(|| read(input)).transpose()
}
