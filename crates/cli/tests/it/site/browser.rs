//! Chromium, through `chromedriver` on loopback.

use super::*;
use fantoccini::{Client, ClientBuilder, Locator};
use hyper_util::client::legacy::connect::HttpConnector;

pub struct Browser {
    client: Client,
    runtime: tokio::runtime::Runtime,
    _driver: Process,
}

/// WebDriver's own printing fixes the size of the paper.
#[derive(Debug)]
struct PrintToPdf;

impl fantoccini::wd::WebDriverCompatibleCommand for PrintToPdf {
    fn endpoint(&self, base: &url::Url, session: Option<&str>) -> Result<url::Url, url::ParseError> {
        base.join(&format!("session/{}/goog/cdp/execute", session.unwrap()))
    }

    fn method_and_body(&self, _: &url::Url) -> (http::Method, Option<String>) {
        (
            http::Method::POST,
            Some(json!({"cmd": "Page.printToPDF", "params": {"preferCSSPageSize": true}}).to_string()),
        )
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        let _ = self.runtime.block_on(self.client.clone().close());
    }
}

impl Browser {
    pub fn start() -> Self {
        let driver = Process::spawn(Command::new("chromedriver").arg("--port=0"));
        let port: String =
            driver.prints("successfully on port").chars().filter(char::is_ascii_digit).collect();
        let flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                     --disable-component-update --disable-sync --disable-dev-shm-usage --window-size=1440,1000";
        let flags =
            flags.split_whitespace().chain(rustix::process::getuid().is_root().then_some("--no-sandbox"));
        let mut builder = ClientBuilder::new(HttpConnector::new());
        builder.capabilities(
            [("goog:chromeOptions".into(), json!({"args": Vec::from_iter(flags)}))].into_iter().collect(),
        );
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
        let client = runtime.block_on(builder.connect(&format!("http://127.0.0.1:{port}"))).unwrap();
        Self { client, runtime, _driver: driver }
    }

    /// A path, or a line that ends with a link.
    pub fn go(&self, place: &str) {
        self.runtime.block_on(self.client.goto(place.rsplit(' ').next().unwrap())).unwrap();
    }

    pub fn run(&self, script: &str) -> Value {
        self.runtime.block_on(self.client.execute(script, Vec::new())).unwrap()
    }

    pub fn resize(&self, width: u32) {
        self.runtime.block_on(self.client.set_window_size(width, 1000)).unwrap();
    }

    pub fn screenshot(&self) -> Vec<u8> {
        self.runtime.block_on(self.client.screenshot()).unwrap()
    }

    /// As a PDF, on paper of the size that the page asks for.
    pub fn print(&self) -> Vec<u8> {
        use base64::Engine;
        let answer = self.runtime.block_on(self.client.issue_cmd(PrintToPdf)).unwrap();
        base64::engine::general_purpose::STANDARD.decode(answer["data"].as_str().unwrap()).unwrap()
    }

    pub fn text(&self) -> String {
        let text = self.runtime.block_on(self.client.execute("return document.body.innerText", Vec::new()));
        text.unwrap_or_default().as_str().unwrap_or_default().into()
    }

    #[track_caller]
    pub fn sees(&self, words: &str) {
        let start = Instant::now();
        while !self.text().contains(words) {
            assert!(start.elapsed() < PATIENCE, "no {words:?} in:\n{}", self.text());
            std::thread::sleep(Duration::from_millis(50));
        }
    }

    /// Does something to the first visible element that fits, once there is one.
    #[track_caller]
    fn with(
        &self,
        path: &str,
        act: impl AsyncFn(&fantoccini::elements::Element) -> Result<(), fantoccini::error::CmdError>,
    ) {
        let attempt = async || {
            for element in self.client.find_all(Locator::XPath(path)).await.ok()? {
                if element.is_displayed().await.ok()? {
                    return act(&element).await.ok();
                }
            }
            None
        };
        let start = Instant::now();
        while self.runtime.block_on(attempt()).is_none() {
            assert!(start.elapsed() < PATIENCE, "cannot use {path} in:\n{}", self.text());
            std::thread::sleep(Duration::from_millis(50));
        }
    }

    /// A button, a link or a checkbox, by how its words start.
    #[track_caller]
    pub fn click(&self, words: &str) {
        let path = format!(
            "//*[self::a or self::button or self::label[input]][starts-with(normalize-space(), '{words}')]"
        );
        self.with(&path, async |element| element.click().await);
    }

    /// Types into the field with this label, or chooses there.
    #[track_caller]
    pub fn fill(&self, label: &str, text: &str) {
        self.with(
            &format!("//*[@id = //label[. = '{label}']/@for or @aria-label = '{label}']"),
            async |field| {
                if field.tag_name().await? == "select" {
                    // Choosing by the driver's click would fire no `input` event.
                    return field.send_keys(text.split(' ').next().unwrap()).await;
                }
                field.clear().await?;
                field.send_keys(text).await
            },
        );
    }

    pub fn choose_password(&self) {
        self.fill("Password", console::PASSWORD);
        self.fill("The same again", &format!("{}\n", console::PASSWORD));
        self.sees("Your password is saved");
    }

    /// Has axe-core look for what WCAG 2.2 AA forbids, in both themes, and checks that the page fits.
    #[track_caller]
    pub fn audit(&self) {
        let axe = std::fs::read_to_string(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/../web/node_modules/axe-core/axe.min.js"
        ));
        let audit = "return (async () => {
            const faults = document.documentElement.scrollWidth > innerWidth ? ['it scrolls sideways'] : [];
            for (const theme of ['light', 'dark']) {
                document.documentElement.dataset.theme = theme;
                const runOnly = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];
                // Axe misjudges the ground of a row that comes, goes or fades while it looks.
                let before, found;
                do {
                    document.getAnimations().forEach((animation) => animation.cancel());
                    before = document.body.innerHTML;
                    found = (await axe.run({ runOnly })).violations;
                } while (found.length > 0 && before !== document.body.innerHTML);
                faults.push(...found.map(({ id, nodes }) => [theme, id, nodes[0].html, nodes[0].failureSummary]));
            }
            return faults.map((fault) => [location.href, fault]);
        })()";
        assert_eq!(self.run(&format!("{};{audit}", axe.expect("run `npm ci` in crates/web"))), json!([]));
    }
}
