//! What the server does with each message.

use std::collections::{BTreeMap, HashSet};

use jsonpath_grammar::editor::Workspace;
use jsonpath_grammar::lint::UncheckedReason;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde::Deserialize;
use serde_json::{Value, json};

use super::files::{self, Change, OpenFile};
use super::positions::{Encoding, Position, Positions, Range};
use super::{actions, replies};
use crate::terminal;

#[derive(Default)]
pub(super) struct Server {
    workspace: Workspace,
    /// By their URIs.
    files: BTreeMap<String, OpenFile>,
    encoding: Encoding,
    /// What has been said to go unchecked, so that it is said once.
    said: HashSet<String>,
    pub(super) outbox: Vec<Message>,
    pub(super) is_shut_down: bool,
    pub(super) has_exited: bool,
}

type Reply = Result<Value, (ErrorCode, String)>;

fn field<'p, T: Deserialize<'p>>(
    params: &'p Value,
    pointer: &str,
) -> Result<T, (ErrorCode, String)> {
    let value = params.pointer(pointer).unwrap_or(&Value::Null);
    T::deserialize(value).map_err(|error| (ErrorCode::InvalidParams, format!("{pointer}: {error}")))
}

impl Server {
    pub(super) fn receive(&mut self, body: &[u8]) {
        match serde_json::from_slice(body).and_then(serde_json::from_value) {
            Ok(Message::Request(Request { id, method, params })) => {
                let response = match self.answer(&method, &params) {
                    Ok(result) => Response::new_ok(id, result),
                    Err((code, message)) => Response::new_err(id, code as i32, message),
                };
                self.outbox.push(response.into());
            }
            Ok(Message::Notification(Notification { method, params })) => {
                if let Err((_, why)) = self.take_note(&method, &params) {
                    terminal::say(&format!("note: {method} is ignored: {why}"));
                }
            }
            Ok(Message::Response(_)) => {}
            Err(error) => terminal::say(&format!("note: a malformed message is ignored: {error}")),
        }
    }

    fn answer(&mut self, method: &str, params: &Value) -> Reply {
        match method {
            _ if self.is_shut_down => {
                Err((ErrorCode::InvalidRequest, "the server is shut down".into()))
            }
            "initialize" => {
                let offered: Vec<&str> =
                    field(params, "/capabilities/general/positionEncodings").unwrap_or_default();
                self.encoding = if offered.contains(&"utf-8") {
                    Encoding::Utf8
                } else {
                    Encoding::Utf16
                };
                self.add_folders(params);
                let about = json!({"name": "jsonpath", "version": env!("CARGO_PKG_VERSION")});
                let capabilities = replies::capabilities(self.encoding);
                Ok(json!({"capabilities": capabilities, "serverInfo": about}))
            }
            "shutdown" => {
                self.is_shut_down = true;
                Ok(Value::Null)
            }
            "textDocument/codeAction"
            | "textDocument/codeLens"
            | "textDocument/completion"
            | "textDocument/definition"
            | "textDocument/hover"
            | "textDocument/semanticTokens/full" => {
                self.look_at_disk();
                self.serve(method, params)
            }
            _ => Err((ErrorCode::MethodNotFound, format!("{method} is not served"))),
        }
    }

    /// Tells the workspace of the folders that the client has open, in either of two forms.
    fn add_folders(&self, params: &Value) {
        let folders = params["workspaceFolders"].as_array().into_iter().flatten();
        let uris = folders
            .map(|folder| &folder["uri"])
            .chain([&params["rootUri"]]);
        for path in uris.filter_map(Value::as_str).filter_map(files::path_of) {
            self.workspace.add_folder(&path);
        }
    }

    fn serve(&self, method: &str, params: &Value) -> Reply {
        let uri: &str = field(params, "/textDocument/uri")?;
        let Some(OpenFile { path, text, .. }) = self.files.get(uri) else {
            return Ok(Value::Null);
        };
        let (workspace, positions) = (&self.workspace, &Positions::new(text, self.encoding));
        let offset = || Ok(positions.offset(field::<Position>(params, "/position")?));
        Ok(match method {
            "textDocument/completion" => {
                let all = workspace.complete(path, text, offset()?);
                all.iter()
                    .enumerate()
                    .filter_map(|(rank, it)| replies::completion(rank, it, positions))
                    .collect()
            }
            "textDocument/codeLens" => {
                replies::code_lenses(&workspace.check(path, text).not_checked, positions)
            }
            "textDocument/hover" => workspace
                .hover(path, text, offset()?)
                .map(|it| replies::hover(&it, positions))
                .into(),
            "textDocument/definition" => workspace
                .definition(path, text, offset()?)
                .and_then(|it| replies::locations(&it, self.encoding))
                .into(),
            "textDocument/semanticTokens/full" => {
                replies::semantic_tokens(&workspace.tokens(path, text), positions)
            }
            _ => self.code_actions(uri, params, positions)?,
        })
    }

    fn code_actions(&self, uri: &str, params: &Value, positions: &Positions<'_>) -> Reply {
        let OpenFile { path, text, .. } = &self.files[uri];
        let only: Option<Vec<&str>> = field(params, "/context/only")?;
        let is_wanted = |kind: &str| {
            only.as_ref()
                .is_none_or(|only| only.iter().any(|it| kind.starts_with(it)))
        };
        let findings = self.workspace.check(path, text).findings;
        let mut all = Vec::new();
        if is_wanted(actions::QUICK_FIX) {
            all = actions::quick_fixes(
                uri,
                &findings,
                positions.span(field::<Range>(params, "/range")?),
                positions,
            );
        }
        let has_safe_fix = findings
            .iter()
            .any(|it| it.fixes.first().is_some_and(|fix| fix.is_safe()));
        if has_safe_fix && is_wanted(actions::FIX_ALL) {
            all.extend(
                self.workspace
                    .fix_all(path, text)
                    .map(|fixed| actions::fix_all(uri, &fixed, positions)),
            );
        }
        Ok(all.into())
    }

    fn take_note(&mut self, method: &str, params: &Value) -> Result<(), (ErrorCode, String)> {
        let uri = || field::<&str>(params, "/textDocument/uri");
        let version = field(params, "/textDocument/version").ok();
        match method {
            "exit" => self.has_exited = true,
            "textDocument/didOpen" => {
                let language = field(params, "/textDocument/languageId").unwrap_or_default();
                let file = OpenFile::new(
                    uri()?,
                    language,
                    field(params, "/textDocument/text")?,
                    version,
                );
                self.files.insert(uri()?.to_owned(), file);
                self.has_changed(uri()?);
            }
            "textDocument/didChange" => {
                let Some(file) = self.files.get_mut(uri()?) else {
                    return Ok(());
                };
                field::<Vec<Change>>(params, "/contentChanges")?
                    .into_iter()
                    .for_each(|change| file.change(change, self.encoding));
                file.version = version;
                self.has_changed(uri()?);
            }
            "textDocument/didClose" => {
                let Some(file) = self.files.remove(uri()?) else {
                    return Ok(());
                };
                self.notify(
                    "textDocument/publishDiagnostics",
                    json!({"uri": uri()?, "diagnostics": []}),
                );
                if self.workspace.set_unsaved(&file.path, None) {
                    self.publish_others("");
                }
            }
            "textDocument/didSave"
            | "workspace/didChangeWatchedFiles"
            | "workspace/didChangeConfiguration" => self.look_at_disk(),
            _ => {}
        }
        Ok(())
    }

    pub(super) fn look_at_disk(&mut self) {
        if self.workspace.has_changed_on_disk() {
            // New settings can give queries to a file that had none.
            self.files
                .values_mut()
                .for_each(|file| file.has_queries = true);
            self.publish_others("");
        }
    }

    fn has_changed(&mut self, uri: &str) {
        let file = &self.files[uri];
        let bears_on_others = self
            .workspace
            .set_unsaved(&file.path, Some(file.text.clone()));
        let is_disk_newer = self.workspace.has_changed_on_disk();
        self.publish(uri);
        if bears_on_others || is_disk_newer {
            self.publish_others(uri);
        }
    }

    fn publish_others(&mut self, except: &str) {
        let others = self
            .files
            .iter()
            .filter(|(uri, file)| file.has_queries && *uri != except);
        others
            .map(|(uri, _)| uri.clone())
            .collect::<Vec<_>>()
            .iter()
            .for_each(|uri| self.publish(uri));
    }

    fn publish(&mut self, uri: &str) {
        const WARNING: u8 = 2;
        let Some(file) = self.files.get_mut(uri) else {
            return;
        };
        let checked = self.workspace.check(&file.path, &file.text);
        file.has_queries = checked.queries > 0;
        let positions = Positions::new(
            if checked.findings.is_empty() {
                ""
            } else {
                &file.text
            },
            self.encoding,
        );
        let diagnostics: Vec<_> = checked
            .findings
            .iter()
            .map(|it| replies::diagnostic(it, &positions))
            .collect();
        let params = json!({"uri": uri, "version": file.version, "diagnostics": diagnostics});
        self.notify("textDocument/publishDiagnostics", params);
        // While a file is being typed, each key can make a new sentence.
        if self.said.len() > 1000 {
            self.said.clear();
        }
        for unchecked in checked.not_checked {
            // Broken settings change every result, so they are worth a pop-up.
            let is_about_settings = unchecked.reason == UncheckedReason::UnusableSettings;
            let method = if is_about_settings {
                "window/showMessage"
            } else {
                "window/logMessage"
            };
            let message = if is_about_settings {
                unchecked.message
            } else {
                format!(
                    "{}: {}\nhelp: {}",
                    unchecked.file, unchecked.message, unchecked.help
                )
            };
            if !self.said.insert(message.clone()) {
                continue;
            }
            self.notify(method, json!({"type": WARNING, "message": message}));
        }
    }

    fn notify(&mut self, method: &str, params: Value) {
        self.outbox.push(
            Notification {
                method: method.to_owned(),
                params,
            }
            .into(),
        );
    }
}
