//! Chromium, through `chromedriver` on loopback.

use super::*;
use fantoccini::{Client, ClientBuilder, Locator};
use hyper_util::client::legacy::connect::HttpConnector;
use std::cell::Cell;

/// A place in the window.
pub type Point = [f64; 2];

/// After this long, a click in the same place is no longer part of a double click.
const DOUBLE_CLICK: Duration = Duration::from_millis(600);

pub struct Browser {
    client: Client,
    runtime: tokio::runtime::Runtime,
    last_click: Cell<Option<(Instant, Option<Point>)>>,
    _driver: Process,
}

/// A command of the DevTools protocol. WebDriver's own fix the size of the paper and the time of an input.
#[derive(Debug)]
struct DevTools(&'static str, Value);

impl fantoccini::wd::WebDriverCompatibleCommand for DevTools {
    fn endpoint(&self, base: &url::Url, session: Option<&str>) -> Result<url::Url, url::ParseError> {
        base.join(&format!("session/{}/goog/cdp/execute", session.unwrap()))
    }

    fn method_and_body(&self, _: &url::Url) -> (http::Method, Option<String>) {
        (http::Method::POST, Some(json!({"cmd": self.0, "params": self.1}).to_string()))
    }
}

fn clickable(words: &str) -> String {
    format!("//*[self::a or self::button or self::label[input]][starts-with(normalize-space(), '{words}')]")
}

impl Drop for Browser {
    fn drop(&mut self) {
        let _ = self.runtime.block_on(self.client.clone().close());
    }
}

impl Browser {
    pub fn start() -> Self {
        // Left to itself, the driver picks a port that is free for IPv6, and gives up if IPv4 has it in use.
        let port = std::net::TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let driver = Process::spawn(Command::new("chromedriver").arg(format!("--port={port}")));
        driver.prints("successfully on port");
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
        Self { client, runtime, last_click: Cell::default(), _driver: driver }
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

    fn devtools(&self, command: &'static str, parameters: Value) -> Value {
        self.runtime.block_on(self.client.issue_cmd(DevTools(command, parameters))).unwrap()
    }

    /// As a PDF, on paper of the size that the page asks for.
    pub fn print(&self) -> Vec<u8> {
        use base64::Engine;
        let answer = self.devtools("Page.printToPDF", json!({"preferCSSPageSize": true}));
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
            assert!(start.elapsed() < REPLY_TIMEOUT, "no {words:?} in:\n{}", self.text());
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
            assert!(start.elapsed() < REPLY_TIMEOUT, "cannot use {path} in:\n{}", self.text());
            std::thread::sleep(Duration::from_millis(50));
        }
    }

    /// Its middle, unless that is outside the window.
    async fn middle(
        &self,
        element: &fantoccini::elements::Element,
    ) -> Result<Option<Point>, fantoccini::error::CmdError> {
        let script = "const box = arguments[0].getBoundingClientRect(), y = box.y + box.height / 2;
                      return y > 0 && y < innerHeight ? [box.x + box.width / 2, y] : null";
        Ok(serde_json::from_value(self.client.execute(script, vec![json!(element)]).await?).unwrap())
    }

    /// A button, a link or a checkbox, by how its words start. As a person would, it lets a moment pass
    /// before it clicks in the same place again.
    #[track_caller]
    pub fn click(&self, words: &str) {
        self.with(&clickable(words), async |element| {
            let point = self.middle(element).await?;
            if let Some((time, last)) = self.last_click.get()
                && point.zip(last).is_none_or(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1]) < 30.0)
            {
                std::thread::sleep(DOUBLE_CLICK.saturating_sub(time.elapsed()));
            }
            element.click().await.map(|()| self.last_click.set(Some((Instant::now(), point))))
        });
    }

    /// Waits out the last input, and tells where a button is.
    #[track_caller]
    pub fn aim(&self, words: &str) -> Point {
        std::thread::sleep(DOUBLE_CLICK);
        let point = Cell::new(None);
        self.with(&clickable(words), async |element| {
            self.client
                .execute("arguments[0].scrollIntoView({block: 'nearest'})", vec![json!(element)])
                .await?;
            self.middle(element).await.map(|middle| point.set(middle))
        });
        point.get().unwrap()
    }

    /// The words of the button or link at a point.
    pub fn under(&self, [x, y]: Point) -> String {
        let script =
            format!("return document.elementFromPoint({x}, {y}).closest('a, button')?.textContent ?? ''");
        self.run(&script).as_str().unwrap().into()
    }

    /// `kind` is `mousePressed` or `mouseReleased`, and `count` is 2 in the second half of a double click.
    pub fn mouse(&self, kind: &str, point: Point, count: u8) {
        let event =
            json!({"type": kind, "x": point[0], "y": point[1], "button": "left", "clickCount": count});
        self.devtools("Input.dispatchMouseEvent", event);
        self.last_click.set(Some((Instant::now(), Some(point))));
    }

    pub fn click_at(&self, point: Point, count: u8) {
        ["mousePressed", "mouseReleased"].iter().for_each(|kind| self.mouse(kind, point, count));
    }

    /// The second click comes once the first is answered and `between` has returned.
    #[track_caller]
    pub fn double_click(&self, words: &str, between: impl FnOnce(Point)) {
        let point = self.aim(words);
        self.click_at(point, 1);
        between(point);
        self.settle();
        self.click_at(point, 2);
        self.settle();
    }

    /// A tap that bears this time, however slow the machine is.
    pub fn tap(&self, [x, y]: Point, time: jiff::Timestamp) {
        for (kind, points) in [("touchStart", json!([{"x": x, "y": y}])), ("touchEnd", json!([]))] {
            let event =
                json!({"type": kind, "touchPoints": points, "timestamp": time.as_duration().as_secs_f64()});
            self.devtools("Input.dispatchTouchEvent", event);
        }
        self.settle();
    }

    /// A press of Enter that bears this time, or the repeat of a key that is held.
    pub fn enter(&self, time: jiff::Timestamp, is_held: bool) {
        let event = json!({
            "type": "keyDown", "key": "Enter", "text": "\r", "windowsVirtualKeyCode": 13,
            "autoRepeat": is_held, "timestamp": time.as_duration().as_secs_f64(),
        });
        self.devtools("Input.dispatchKeyEvent", event);
        self.settle();
    }

    /// Types wherever the focus is.
    pub fn type_text(&self, text: &str) {
        self.runtime.block_on(async { self.client.active_element().await?.send_keys(text).await }).unwrap();
    }

    /// Waits until the page is loaded and every form that was sent is answered.
    pub fn settle(&self) {
        let script = "return document.readyState === 'complete' && !document.querySelector('[aria-busy]')";
        eventually("the page is idle", || {
            self.runtime
                .block_on(self.client.execute(script, Vec::new()))
                .is_ok_and(|is_idle| is_idle == true)
        });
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
        self.fill("Repeat the password", &format!("{}\n", console::PASSWORD));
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
