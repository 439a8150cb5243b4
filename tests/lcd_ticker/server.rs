//! A web server on the loopback interface, with or without TLS.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::Arc;
use std::thread;

use base64::prelude::{BASE64_STANDARD, Engine};
use rustls::crypto::ring::sign::any_eddsa_type;
use rustls::pki_types::PrivatePkcs8KeyDer;
use rustls::{ServerConfig, ServerConnection, SignatureScheme, StreamOwned};

/// Gives each connection and its number to `handle`, in turn. Returns the host and port.
pub fn listen(handle: impl Fn(TcpStream, usize) + Send + 'static) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string();
    thread::spawn(move || {
        for (number, stream) in listener.incoming().enumerate() {
            handle(stream.unwrap(), number);
        }
    });
    address
}

/// Answers one request. `head` is the status and any headers. The client is free to hang up.
pub fn answer(mut stream: impl Read + Write, head: &str, body: impl AsRef<[u8]>) {
    let mut request = BufReader::new(&mut stream).lines().map_while(Result::ok);
    request.find(String::is_empty);
    let length = body.as_ref().len();
    let head = format!("HTTP/1.1 {head}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n");
    let _ = stream.write_all(&[head.as_bytes(), body.as_ref()].concat());
    let _ = stream.flush();
}

/// A server's key, and the certificate for 127.0.0.1 that it has signed itself.
pub struct Identity {
    pub pem: String,
    config: Arc<ServerConfig>,
}

impl Identity {
    pub fn from_seed(seed: u8) -> Self {
        let sequence = |parts: &[&[u8]]| der(0x30, &parts.concat());
        let ed25519 = sequence(&[&der(0x06, &[0x2B, 0x65, 0x70])]);
        let secret = der(0x04, &der(0x04, &[seed; 32]));
        let key = PrivatePkcs8KeyDer::from(sequence(&[&der(0x02, &[0]), &ed25519, &secret]));
        let pair = any_eddsa_type(&key).unwrap();

        // The fields of RFC 5280, section 4.1.
        let common_name = sequence(&[&der(0x06, &[0x55, 4, 3]), &der(0x0C, b"test")]);
        let name = sequence(&[&der(0x31, &common_name)]);
        let address = der(0x04, &sequence(&[&der(0x87, &[127, 0, 0, 1])]));
        let alternative_name = sequence(&[&der(0x06, &[0x55, 0x1D, 17]), &address]);
        let signed = sequence(&[
            &der(0xA0, &der(0x02, &[2])),
            &der(0x02, &[1]),
            &ed25519,
            &name,
            &sequence(&[&der(0x17, b"000101000000Z"), &der(0x18, b"99991231235959Z")]),
            &name,
            &pair.public_key().unwrap(),
            &der(0xA3, &sequence(&[&alternative_name])),
        ]);
        let signer = pair.choose_scheme(&[SignatureScheme::ED25519]).unwrap();
        let signature = [vec![0], signer.sign(&signed).unwrap()].concat();
        let certificate = sequence(&[&signed, &ed25519, &der(0x03, &signature)]);

        let text = BASE64_STANDARD.encode(&certificate);
        #[allow(deprecated, reason = "it picks ring, which the program uses too")]
        let builder = ServerConfig::builder().with_no_client_auth();
        let config = builder.with_single_cert(vec![certificate.into()], key.into());
        Self {
            pem: format!("-----BEGIN CERTIFICATE-----\n{text}\n-----END CERTIFICATE-----\n"),
            config: Arc::new(config.unwrap()),
        }
    }

    pub fn secure(&self, stream: TcpStream) -> impl Read + Write + use<> {
        StreamOwned::new(ServerConnection::new(self.config.clone()).unwrap(), stream)
    }
}

/// A tag, a length and the content.
fn der(tag: u8, content: &[u8]) -> Vec<u8> {
    let head = match u16::try_from(content.len()).unwrap().to_be_bytes() {
        [0, low @ ..0x80] => vec![tag, low],
        [0, low] => vec![tag, 0x81, low],
        [high, low] => vec![tag, 0x82, high, low],
    };
    [&head, content].concat()
}
