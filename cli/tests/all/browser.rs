//! Just enough of the WebDriver protocol to drive headless Chromium through `chromedriver`.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

pub(crate) const LEFT: &str = "\u{E012}";
pub(crate) const RIGHT: &str = "\u{E014}";
pub(crate) const ENTER: &str = "\u{E007}";

/// A browser, which is closed when dropped.
pub(crate) struct Browser {
    driver: Child,
    port: u16,
    /// The start of every request's path.
    session: String,
}

impl Browser {
    pub(crate) fn open(page: &Path) -> Self {
        let mut driver =
            Command::new("chromedriver").arg("--port=0").stdout(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(driver.stdout.as_mut().unwrap()).lines().map(Result::unwrap);
        let port_in = |line: String| {
            line.split_once("successfully on port ")?.1.trim_end_matches('.').parse().ok()
        };
        let port = lines.find_map(port_in).expect("chromedriver says its port");
        let mut browser = Self { driver, port, session: "/session".into() };
        // Chromium's sandbox cannot start as root, which is how containers run.
        let args =
            ["--headless", "--no-sandbox", "--disable-dev-shm-usage", "--window-size=1400,2400"];
        let wishes =
            json!({"capabilities": {"alwaysMatch": {"goog:chromeOptions": {"args": args}}}});
        browser.session += &format!("/{}", browser.post("", wishes)["sessionId"].as_str().unwrap());
        browser.post("/url", json!({"url": format!("file://{}", page.display())}));
        browser
    }

    pub(crate) fn press(&self, selector: &str, keys: &str) {
        self.post(&format!("/element/{}/value", self.element(selector)), json!({"text": keys}));
    }

    pub(crate) fn click(&self, selector: &str) {
        self.post(&format!("/element/{}/click", self.element(selector)), json!({}));
    }

    /// The text of each element that `selector` picks.
    pub(crate) fn texts(&self, selector: &str) -> Vec<String> {
        let script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)";
        serde_json::from_value(
            self.post("/execute/sync", json!({"script": script, "args": [selector]})),
        )
        .unwrap()
    }

    fn element(&self, selector: &str) -> String {
        let found = self.post("/element", json!({"using": "css selector", "value": selector}));
        found.as_object().unwrap().values().next().unwrap().as_str().unwrap().to_owned()
    }

    fn post(&self, path: &str, body: Value) -> Value {
        let reply: Value =
            serde_json::from_slice(&self.request("POST", path, &body).unwrap()).unwrap();
        assert!(reply["value"]["error"].is_null(), "{path}: {reply}");
        reply["value"].clone()
    }

    fn request(&self, method: &str, path: &str, body: &Value) -> std::io::Result<Vec<u8>> {
        let (mut stream, body) =
            (TcpStream::connect((Ipv4Addr::LOCALHOST, self.port))?, body.to_string());
        let head = format!("{method} {}{path} HTTP/1.1\r\nHost: localhost", self.session);
        stream.write_all(
            format!("{head}\r\nContent-Length: {}\r\n\r\n{body}", body.len()).as_bytes(),
        )?;
        let (mut reader, mut reply) = (BufReader::new(stream), Vec::new());
        for line in
            reader.by_ref().lines().map_while(Result::ok).take_while(|line| !line.is_empty())
        {
            if let Some(length) = line.to_lowercase().strip_prefix("content-length:") {
                reply.resize(length.trim().parse().unwrap(), 0);
            }
        }
        reader.read_exact(&mut reply).map(|()| reply)
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        _ = self.request("DELETE", "", &json!({}));
        _ = self.driver.kill();
        _ = self.driver.wait();
    }
}
