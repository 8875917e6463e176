//! The app's end of its connection to `paxc run`. The other is `packages/dev-server/src/native/channel.ts`.

use std::io::{Error, Read, Result, Write};
use std::net::{Ipv4Addr, TcpStream};

use super::wire::{self, Swap};

const VARIABLE: &str = "PAXC_LIVE_EDITS";

/// Any user of the machine can reach a port on loopback, or open one, so each end shows the other a secret.
pub struct Invitation {
    port: u16,
    own_secret: String,
    servers_secret: String,
}

impl Invitation {
    pub fn from_environment() -> Option<Self> {
        let text = std::env::var(VARIABLE).ok()?;
        let mut parts = text.split(':');
        Some(Self {
            port: parts.next()?.parse().ok()?,
            own_secret: parts.next()?.into(),
            servers_secret: parts.next()?.into(),
        })
    }

    /// Answers each swap with why it failed, or with nothing, until paxc or the app has gone.
    pub fn serve(
        &self,
        program: &[u8],
        apply: impl Fn(Swap) -> Option<std::result::Result<(), String>>,
    ) -> Result<()> {
        let mut stream = self.connect()?;
        wire::write_message(&mut stream, program)?;
        while let Ok(message) = wire::read_bytes(&mut stream) {
            let Some(outcome) = apply(wire::read_swap(&message)?) else {
                break;
            };
            wire::write_message(&mut stream, outcome.err().unwrap_or_default().as_bytes())?;
        }
        Ok(())
    }

    fn connect(&self) -> Result<TcpStream> {
        let mut stream = TcpStream::connect((Ipv4Addr::LOCALHOST, self.port))?;
        stream.set_nodelay(true)?;
        stream.write_all(self.own_secret.as_bytes())?;
        let mut shown = vec![0; self.servers_secret.len()];
        stream.read_exact(&mut shown)?;
        match shown == self.servers_secret.as_bytes() {
            true => Ok(stream),
            false => Err(Error::other("another program has paxc's port")),
        }
    }
}
