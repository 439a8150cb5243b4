//! Where a feed comes from, and reading it within the limits.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use ureq::Agent;
use ureq::http::Uri;
use ureq::tls::{RootCerts, TlsConfig};

use crate::feed::Feed;

const LARGEST_MIB: u64 = 8;

#[derive(Clone, Debug)]
pub enum Source {
    /// Built in, so that the program works wherever it is installed.
    Sample,
    File(PathBuf),
    Url(Uri),
}

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub time: Duration,
    pub headlines: usize,
}

impl Limits {
    pub fn too_slow(self) -> anyhow::Error {
        anyhow::anyhow!("it took more than {:?}, the limit of --timeout", self.time)
    }
}

impl Source {
    pub fn parse(text: &str) -> Result<Self> {
        let Some((scheme, _)) = text.trim().split_once("://") else {
            return Ok(Self::File(text.into()));
        };
        match scheme.to_lowercase().as_str() {
            "http" | "https" => Ok(Self::Url(
                text.trim().parse().context("this is no valid URL")?,
            )),
            _ => bail!("give the path of a file, or a URL that starts with http:// or https://"),
        }
    }

    /// Blocks until the feed has been read. Only a URL keeps to the limit of time by itself.
    pub fn fetch(&self, limits: Limits) -> Result<Feed> {
        let (bytes, charset) = match self {
            Self::Sample => (include_bytes!("sample.xml").into(), None),
            Self::File(path) => (read_limited(File::open(path)?)?, None),
            Self::Url(url) => download(url, limits.time).map_err(|error| {
                let error = match error.downcast::<std::io::Error>() {
                    Ok(error) => ureq::Error::from(error).into(),
                    Err(other) => other,
                };
                match error.downcast_ref() {
                    Some(ureq::Error::Timeout(_)) => limits.too_slow(),
                    _ => error,
                }
            })?,
        };
        Feed::parse(&bytes, charset.as_deref(), limits.headlines)
    }
}

/// The body, and the character set that the server names.
fn download(url: &Uri, timeout: Duration) -> Result<(Vec<u8>, Option<String>)> {
    #[allow(
        deprecated,
        reason = "ring has no post-quantum key exchange, but is quick to build"
    )]
    let ciphers = rustls::crypto::ring::default_provider();
    let tls = TlsConfig::builder()
        .unversioned_rustls_crypto_provider(Arc::new(ciphers))
        .root_certs(RootCerts::PlatformVerifier);
    let config = Agent::config_builder()
        .user_agent(concat!("lcd-ticker/", env!("CARGO_PKG_VERSION")))
        .timeout_global(Some(timeout))
        .tls_config(tls.build());
    let body = config.build().new_agent().get(url).call()?.into_body();
    let charset = body.charset().map(String::from);
    Ok((read_limited(body.into_reader())?, charset))
}

/// The limit counts unpacked bytes, so a small download cannot grow past it.
fn read_limited(reader: impl Read) -> Result<Vec<u8>> {
    let (largest, mut bytes) = (LARGEST_MIB << 20, Vec::new());
    let length = reader.take(largest + 1).read_to_end(&mut bytes)?;
    ensure!(
        length as u64 <= largest,
        "it is larger than the limit of {LARGEST_MIB} MiB"
    );
    Ok(bytes)
}

impl fmt::Display for Source {
    /// A URL is named without its password and query, which often holds a key: this goes to logs.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sample => f.write_str("the built-in sample"),
            Self::File(path) => path.display().fmt(f),
            Self::Url(url) => {
                let authority = url.authority().map_or("", |authority| authority.as_str());
                let host = authority.rsplit('@').next().unwrap_or_default();
                write!(f, "{host}{}", url.path())
            }
        }
    }
}
