//! Posts entries one by one, signed as Standard Webhooks specifies.

use super::integration::Integration;
use super::tls;
use crate::config::WebhookConfig;
use crate::model::Entry;
use badgewire_messages::{Message, message};
use base64::prelude::{BASE64_STANDARD, Engine};
use hmac::{Hmac, KeyInit, Mac};
use http_body_util::{BodyExt, Full, Limited};
use hyper::body::Bytes;
use hyper::{Request, StatusCode, header};
use hyper_rustls::{HttpsConnector, HttpsConnectorBuilder};
use hyper_util::client::legacy::connect::HttpConnector;
use hyper_util::rt::TokioExecutor;
use std::time::Duration;

const FIRST_WAIT: Duration = Duration::from_millis(500);
const MAX_WAIT: Duration = Duration::from_secs(300);
const MAX_RETRY_AFTER: Duration = Duration::from_secs(3600);

/// This client follows no redirects and uses no proxy.
type Client = hyper_util::client::legacy::Client<HttpsConnector<HttpConnector>, Full<Bytes>>;

/// Why a request failed, and the minimum time to wait before the next attempt.
type Failure = (Message, Duration);

fn signature(key: &[u8], id: &str, time: i64, body: &str) -> Option<String> {
    let mac = Hmac::<sha2::Sha256>::new_from_slice(key).ok()?.chain_update(format!("{id}.{time}.{body}"));
    Some(format!("v1,{}", BASE64_STANDARD.encode(mac.finalize().into_bytes())))
}

async fn post(client: &Client, config: &WebhookConfig, entry: &Entry, time: i64) -> Result<(), Failure> {
    let failed = |error: &(dyn std::error::Error + 'static)| (tls::cause(error), Duration::ZERO);
    let (id, body) =
        (format!("msg_{}_{}", entry.epoch, entry.seq), serde_json::to_string(entry).unwrap_or_default());
    let signatures: Vec<_> =
        config.keys.0.iter().filter_map(|key| signature(key, &id, time, &body)).collect();
    let request = Request::post(&config.url.0)
        .header(header::CONTENT_TYPE, "application/json")
        .header(header::USER_AGENT, concat!("badgewire/", env!("CARGO_PKG_VERSION")))
        .header("webhook-id", id)
        .header("webhook-timestamp", time)
        .header("webhook-signature", signatures.join(" "));
    let request = request.body(body.into()).map_err(|error| failed(&error))?;
    let silent = |_| (message!(webhook_silent, timeout = format!("{:?}", config.timeout)), Duration::ZERO);
    let answer = tokio::time::timeout(config.timeout, client.request(request)).await.map_err(silent)?;
    let (head, body) = answer.map_err(|error| failed(&error))?.into_parts();
    // Read the response body, so that the connection can be reused.
    let _ = tokio::time::timeout(Duration::from_secs(1), Limited::new(body, 1 << 16).collect()).await;
    let retry_after =
        head.headers.get(header::RETRY_AFTER).and_then(|value| value.to_str().ok()?.parse().ok());
    match head.status {
        status if status.is_success() => Ok(()),
        StatusCode::GONE => Err((message!(webhook_gone), Duration::MAX)),
        status if status.is_redirection() => Err((message!(webhook_moved, status), Duration::ZERO)),
        status => Err((
            message!(webhook_refuses, status),
            Duration::from_secs(retry_after.unwrap_or(0)).min(MAX_RETRY_AFTER),
        )),
    }
}

/// Sends the journal's entries to a webhook. It never returns.
pub(super) async fn run(integration: &Integration, config: &WebhookConfig) {
    let tls = match tls::config(config.ca.as_deref()) {
        Ok(tls) => tls,
        Err(error) => return (integration.fail(error.in_full()), std::future::pending().await).1,
    };
    let mut tcp = HttpConnector::new();
    tcp.enforce_http(false);
    tcp.set_nodelay(true);
    let connector =
        HttpsConnectorBuilder::new().with_tls_config(tls).https_or_http().enable_http1().wrap_connector(tcp);
    let client = hyper_util::client::legacy::Client::builder(TokioExecutor::new()).build(connector);
    loop {
        for entry in integration.next(500).await {
            if config.kinds.as_ref().is_none_or(|kinds| kinds.contains(&entry.kind())) {
                let (mut entry, mut wait) = (Some(entry.clone()), FIRST_WAIT);
                while let Some(unsent) = &entry
                    && let Err((why, retry_after)) =
                        post(&client, config, unsent, integration.live.site.now().as_second()).await
                {
                    integration.fail(why);
                    tokio::time::sleep(wait.mul_f64(0.8 + 0.4 * fastrand::f64()).max(retry_after)).await;
                    wait = MAX_WAIT.min(2 * wait);
                    // Read the entry again, because its person may have been erased meanwhile.
                    if let Ok(mut fresh) = integration.read(unsent.seq - 1, Some(unsent.seq + 1), 1).await {
                        entry = fresh.pop();
                    }
                }
                integration.recover();
                if wait > FIRST_WAIT {
                    integration.advance_cursor(entry.map_or(integration.seq(), |entry| entry.seq));
                    break;
                }
            }
            integration.advance_cursor(entry.seq);
        }
    }
}
