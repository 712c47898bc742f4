//! `jsonpath lsp`: the Language Server Protocol on stdio, over the library's `Workspace`.

mod actions;
mod files;
mod positions;
mod replies;
mod server;
mod transport;

use std::io::Write;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use self::server::Server;
use crate::exit::{Outcome, Status};

/// Not every editor tells of changes on disk, so they are looked for whenever it is quiet for this
/// long.
const PAUSE: Duration = Duration::from_millis(500);

pub(crate) fn run(out: &mut impl Write) -> Outcome {
    let (sender, messages) = mpsc::sync_channel(1);
    std::thread::spawn(move || {
        let mut input = std::io::stdin().lock();
        while let Some(body) = transport::next_body(&mut input)
            && sender.send(body).is_ok()
        {}
    });
    let mut server = Server::default();
    while !server.has_exited {
        match messages.recv_timeout(PAUSE) {
            Ok(body) => server.receive(&body),
            Err(RecvTimeoutError::Timeout) => server.look_at_disk(),
            Err(RecvTimeoutError::Disconnected) => break,
        }
        server
            .outbox
            .drain(..)
            .try_for_each(|message| message.write(out))?;
        out.flush()?;
    }
    Ok(if server.has_exited && !server.is_shut_down {
        Status::Rejected
    } else {
        Status::Fine
    })
}
